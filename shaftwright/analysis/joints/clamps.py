"""Check each nut and end plate: its thread, the faces that it clamps, and the preload that remains.

The share of a thrust that reaches the thread is not calculated. All of it is taken to add to the force in the
thread, and all of it to relieve the faces. Both bounds are on the safe side.
"""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from shaftwright.analysis.beam.sections import area
from shaftwright.analysis.features.fit_pressure import EXPANSION_OF_STEEL, expansion_of
from shaftwright.analysis.features.joint_loads import recorded_loads
from shaftwright.analysis.joints import screw_formulas
from shaftwright.analysis.joints.end_plates import check_end_plate, record_bolt_engagement
from shaftwright.analysis.joints.preload_losses import (
    THREAD_EMBEDDING,
    TIGHTENING_SAFETY,
    Layer,
    preload_gain,
    record_least_preload,
    record_thread_force,
    required_safety,
    usual_embedding,
)
from shaftwright.analysis.joints.screw_formulas import SOURCE
from shaftwright.analysis.joints.thrusts import ThrustFlow
from shaftwright.models.assembly.retainers import nut_span
from shaftwright.models.base.samples import Real, any_true, nominal, ratio
from shaftwright.models.fasteners.bolts import BOLT_MODULUS
from shaftwright.models.features.thread import Thread
from shaftwright.models.shaft.ends import ShaftEnd, bore_within
from shaftwright.models.shaft.fitted_hubs import stated_material
from shaftwright.models.shaft.profile import plain_spans
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.shaft.stack_parts import Fastener, StackPart
from shaftwright.models.shaft.stacks import Clamp
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import SHAPE, THRUST
from shaftwright.results.values import Value

_TIGHTEN_TWICE = "the nut must be tightened, loosened and tightened again, so that its faces have settled"
_FINEST_PITCH = 0.15  # over the root of the diameter, both in mm. Standard lock nuts are coarser.


def is_checkable(clamp: Clamp) -> bool:
    """Return whether its forces are known. A nut that only sets a position needs no closed row of parts."""
    return bool(clamp.parts) and not (clamp.fault and clamp.fastener.is_preloaded)


def check_clamp(shaft_recorder: Recorder, flows: Sequence[ThrustFlow], clamp: Clamp) -> None:
    """Make the checks of one nut or end plate that depend on the diameters of the shaft."""
    shaft, fastener = flows[0].solution.shaft, clamp.fastener
    recorder, owner = shaft_recorder.part(fastener.name), fastener.owner
    stripping = "nut_safety" if isinstance(owner, Thread) else "stripping_safety"
    if not is_checkable(clamp):
        cure = "give a spacer for each gap, and a shoulder or a ring for the parts to lie against"
        recorder.skip(stripping, f"it clamps nothing that is described: {clamp.fault}; {cure}")
        return
    capacity = _record_stripping_force(shaft_recorder, shaft, clamp)
    if fastener.is_preloaded:
        _check_tightening(shaft_recorder, shaft, clamp)
        _record_least_preload(shaft_recorder, shaft, clamp)
    for flow in flows:
        in_case, needs = recorder.in_case(flow.solution.case.name), flow.solution.case.requirements
        thrust = flow.thrust_on(clamp.parts[0], -fastener.side, clamp.contacts[0])
        load = in_case.derived(
            "clamp_thrust", thrust, "the largest thrust towards it", _thrusts(in_case, flow), THRUST
        )
        force = record_thread_force(in_case, "Fa", load)
        inputs = {"Fs": capacity, "F": force}
        safety = in_case.record(stripping, ratio(capacity.value, force.value), "Fs / F", inputs, SOURCE)
        in_case.at_least(safety, required_safety(force.value, thrust, needs.static_safety))
        _check_faces(in_case, flow, clamp)
        if fastener.is_preloaded:
            _check_separation(in_case, flow, clamp)
    if isinstance(owner, ShaftEnd):
        check_end_plate(shaft_recorder, flows, clamp)


def _record_stripping_force(shaft_recorder: Recorder, shaft: Shaft, clamp: Clamp) -> Value:
    fastener, owner = clamp.fastener, clamp.fastener.owner
    recorder, of_shaft = shaft_recorder.part(fastener.name), shaft_recorder["yield_strength"]
    share: Real = 1.0
    if isinstance(owner, Thread):
        assert owner.nut
        length = _record_nut_engagement(recorder, shaft, owner, clamp)
        outer, inner = of_shaft, recorder.given("nut_yield_strength", fastener.strength)
        if owner.nut.washer:
            share = 1 - owner.nut.washer.slot_width / (np.pi * fastener.diameter)
    else:
        assert owner.plate
        length, bolt = record_bolt_engagement(recorder, owner, clamp), owner.plate.bolt
        outer, inner = (
            recorder.constant("bolt_yield_strength", bolt.yield_strength, f"class {bolt.grade}"),
            of_shaft,
        )
    listed = screw_formulas.thread_source("ISO 261", fastener.diameter)
    inputs = {
        "c": recorder.derived(
            "thread_share", share, "the share of the circumference that no slot cuts away", {}, SHAPE
        ),
        "d": recorder.constant("thread_diameter", fastener.diameter, listed),
        "P": recorder.constant("thread_pitch", fastener.pitch, listed),
        "L": length,
        "So": outer,
        "Si": inner,
    }
    share, *others = (each.value for each in inputs.values())
    formula = Equation(
        "0.6 * 0.577 c pi L min(0.75 (d - 1.0825 P) So, 0.875 d Si)",
        "0.6 allows for the tolerances and for the widening of the nut",
    )
    force = share * screw_formulas.stripping_force(*others)
    return recorder.record(
        "stripping_force",
        force,
        formula,
        inputs,
        "ISO 68-1, with our own planning value",
        valid=1000 * fastener.pitch >= _FINEST_PITCH * np.sqrt(1000 * fastener.diameter),
        validity=f"a pitch of at least {_FINEST_PITCH} sqrt(d), in mm, since tolerances leave little of a "
        "finer thread",
    )


def _record_nut_engagement(recorder: Recorder, shaft: Shaft, thread: Thread, clamp: Clamp) -> Value:
    (start, end), (first, last) = nut_span(thread, clamp), plain_spans(shaft)[shaft.step_at(thread.at).name]
    chamfer = nominal(thread.pitch) / 2
    length = max(min(end - chamfer, last) - max(start + chamfer, first), 0.0)
    formula = "the length of the nut that lies on full threads, less half a pitch at each of its ends"
    return recorder.record("engaged_length", length, formula, {}, "geometry")


def _check_tightening(shaft_recorder: Recorder, shaft: Shaft, clamp: Clamp) -> None:
    """Check that the outer thread does not yield under the preload and the torque of the wrench."""
    fastener, recorder = clamp.fastener, shaft_recorder.part(clamp.fastener.name)
    if isinstance(fastener.owner, Thread):
        thread, strength = fastener.owner, shaft_recorder["yield_strength"]
        bore = np.maximum(shaft.step_at(thread.at).bore, bore_within(shaft.ends, *thread.span))
        check_tightening(recorder, strength, bore)
    else:
        check_tightening(recorder, recorder["bolt_yield_strength"])


def check_tightening(recorder: Recorder, strength: Value, bore: Real = 0.0) -> None:
    """Check a thread whose size, friction and preload have been recorded."""
    names = {"F": "largest_preload", "d": "thread_diameter", "P": "thread_pitch", "mu": "thread_friction"}
    inputs = {symbol: recorder[name] for symbol, name in names.items()}
    preload, diameter, pitch, friction = (each.value for each in inputs.values())
    outer = screw_formulas.stress_diameter(diameter, pitch)
    sizes = {symbol: inputs[symbol] for symbol in ("d", "P")}
    inputs["ds"] = recorder.derived("stress_diameter", outer, "d - 0.938194 P", sizes, "ISO 898-1")
    lever = screw_formulas.thread_lever(diameter, pitch, friction)
    formula = "0.16 P + 0.58 (d - 0.649519 P) mu"
    inputs["l"] = recorder.derived("thread_lever", lever, formula, sizes | {"mu": inputs["mu"]}, SOURCE)
    inputs = {symbol: inputs[symbol] for symbol in ("F", "ds", "l")}
    formula = "F sqrt((4 / (pi ds^2))^2 + 3 (12 l / (pi ds^3))^2)"
    if any_true(bore):
        inputs["di"] = recorder.given("bore", bore)
        formula = "F sqrt((4 / (pi (ds^2 - di^2)))^2 + 3 (12 l / (pi (ds^3 - di^3)))^2)"
    stress = recorder.record(
        "tightening_stress",
        screw_formulas.tightening_stress(preload, diameter, pitch, friction, bore),
        formula,
        inputs,
        SOURCE,
    )
    inputs = {"Sy": strength, "sigma": stress}
    safety = recorder.record(
        "tightening_safety", ratio(strength.value, stress.value), "Sy / sigma", inputs, SOURCE
    )
    recorder.at_least(safety, TIGHTENING_SAFETY, "tightening may use 90 % of the yield strength")


def _record_least_preload(shaft_recorder: Recorder, shaft: Shaft, clamp: Clamp) -> None:
    """Record the preload that remains. A part of unknown size is taken as rigid, which loses the most."""
    fastener, recorder = clamp.fastener, shaft_recorder.part(clamp.fastener.name)
    assert clamp.abutment is not None
    modulus, owner = shaft_recorder["elastic_modulus"].value, fastener.owner
    thread_area = area(screw_formulas.stress_diameter(fastener.diameter, fastener.pitch), 0.0)
    faces = len(clamp.parts)
    if isinstance(owner, Thread):
        faces += bool(owner.nut and owner.nut.washer)
        stretched = 0.9 * fastener.diameter / (modulus * thread_area)
    else:
        assert owner.plate and owner.centre_hole
        faces += 1
        free = owner.plate.thickness + owner.centre_hole.counterbore_depth + 0.9 * fastener.diameter
        stretched = free / (BOLT_MODULUS * thread_area)
    widest = reduce(np.maximum, [part.bore for part in clamp.parts])
    lengths = [abs(clamp.abutment - clamp.face) / area(widest, 0.0)]
    lengths += [part.length / area(part.face_diameter, part.bore) for part in clamp.parts if part.length]
    formula = (
        "that of the thread, of the shaft under the parts, and of the parts, at the modulus of the shaft"
    )
    compliance = recorder.record("clamp_compliance", stretched + sum(lengths) / modulus, formula, {}, SOURCE)
    usual = usual_embedding(shaft.step_at(clamp.parts[-1].middle).surface.roughness, heads=1, faces=faces)
    if _is_tightened_twice(fastener):
        usual = THREAD_EMBEDDING, f"{SOURCE}: the thread alone; {_TIGHTEN_TWICE}"
    record_least_preload(recorder, fastener.tightening, compliance, usual, _layers(shaft, clamp))


def _is_tightened_twice(fastener: Fastener) -> bool:
    """Return whether it is taken to be mounted as a lock nut on a bearing is. That on a taper is not."""
    is_lock_nut = isinstance(fastener.owner, Thread) and fastener.locking != "none"
    return is_lock_nut and fastener.pushed_fit is None and fastener.tightening.embedding is None


def _layers(shaft: Shaft, clamp: Clamp) -> list[Layer]:
    """List the clamped lengths. An end plate and each part of unstated material are taken to be of steel."""
    layers, owner = [], clamp.fastener.owner
    for part in clamp.parts:
        material = None if part.bearing or part.spacer else stated_material(shaft, part.seat)
        expansions = expansion_of(shaft.material), expansion_of(material) if material else EXPANSION_OF_STEEL
        layers.append(Layer(2 * part.half_length, shaft.step_at(part.middle), *expansions))
    if isinstance(owner, ShaftEnd) and owner.plate:
        plate, seat = owner.plate, shaft.step_at(owner.face)
        layers.append(Layer(plate.thickness, seat, plate.bolt.thermal_expansion, EXPANSION_OF_STEEL))
    return layers


def _check_faces(recorder: Recorder, flow: ThrustFlow, clamp: Clamp) -> None:
    """Check the pressure on the face that has the least margin. A ring has checks of its own."""
    side, first = clamp.fastener.side, clamp.parts[0]
    faces = [(first, clamp.contacts[0], flow.force_on(first, -side, clamp.contacts[0]))]
    for part, contact in zip(clamp.parts, clamp.contacts[1:], strict=False):
        force = flow.force_on(part, side, contact)
        if isinstance(contact.other, StackPart):
            force = force + np.maximum(flow.thrust(contact.other, -side) - flow.thrust(part, side), 0.0)
        faces.append((part, contact, force))
    gain, static_safety = preload_gain(recorder), flow.solution.case.requirements.static_safety
    preload, added = recorder["largest_preload"].value, gain.value if gain else 0.0
    rated = [
        (part, contact, force + added, required_safety(force + added, force - preload, static_safety))
        for part, contact, force in faces
    ]
    part, contact, force, required = max(
        rated,
        key=lambda face: nominal(
            face[3] * face[2] / face[1].area / np.minimum(face[0].strength, face[1].strength)
        ),
    )
    where = f'between "{part.name}" and {contact.words}'
    forces = {"Fv": recorder["largest_preload"]} | _thrusts(recorder, flow)
    inputs = {
        "F": recorder.derived("face_force", force, f"the preload and the thrust {where}", forces, THRUST),
        "A": recorder.derived(
            "face_area", contact.area, "the ring that both faces share, outside the chamfers", {}, SHAPE
        ),
    }
    pressure = recorder.record("face_pressure", ratio(force, contact.area), "F / A", inputs, "statics")
    basis = f"the material of the weaker face {where}; an unknown one is taken as mild steel"
    strength = recorder.constant("face_strength", np.minimum(part.strength, contact.strength), basis)
    inputs = {"Sy": strength, "p": pressure}
    safety = recorder.record(
        "face_safety", ratio(strength.value, pressure.value), "Sy / p", inputs, "statics"
    )
    recorder.at_least(safety, required, f"the face {where} governs")


def _check_separation(recorder: Recorder, flow: ThrustFlow, clamp: Clamp) -> None:
    thrusts = [flow.thrust(part, side) for part in clamp.parts for side in (-1, 1)]
    inputs = {
        "F": recorder["least_preload"],
        "Fa": recorder.derived(
            "opening_thrust",
            reduce(np.maximum, thrusts),
            "the largest thrust on any of its faces",
            _thrusts(recorder, flow),
            THRUST,
        ),
    }
    safety = ratio(inputs["F"].value, inputs["Fa"].value)
    note = _TIGHTEN_TWICE if _is_tightened_twice(clamp.fastener) else ""
    if not nominal(inputs["F"].value):
        note = "embedding takes all of the preload"
        if recorder.in_case("").id("thermal_slack") in recorder.ledger.values:
            note = "embedding and thermal expansion take all of the preload"
    recorder.at_least(
        recorder.record("separation_safety", safety, "F / Fa", inputs, SOURCE),
        flow.solution.case.requirements.slip_safety,
        note,
    )


def _thrusts(recorder: Recorder, flow: ThrustFlow) -> dict[str, Value]:
    return recorded_loads(recorder, flow.solution.case.loads, "fx")
