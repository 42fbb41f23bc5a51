"""Check what only an end plate has: the bending of the plate, and the strength of its bolt."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from shaftwright.analysis.beam.sections import area
from shaftwright.analysis.joints import screw_formulas
from shaftwright.analysis.joints.screw_formulas import SOURCE
from shaftwright.analysis.joints.thrusts import ThrustFlow
from shaftwright.models.assembly.retainers import bolt_length
from shaftwright.models.base.samples import any_true, nominal, ratio
from shaftwright.models.fasteners.bolts import Bolt
from shaftwright.models.shaft.ends import ShaftEnd
from shaftwright.models.shaft.stacks import Clamp
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import SHAPE, THRUST
from shaftwright.results.values import Value

_PLATE_THEORY = "Kirchhoff's theory of annular plates"


def record_bolt_engagement(recorder: Recorder, end: ShaftEnd, clamp: Clamp) -> Value:
    assert end.plate and end.centre_hole
    outside = nominal(end.plate.thickness) + abs(clamp.face - end.face) + end.centre_hole.counterbore_depth
    length = max(bolt_length(end, clamp) - outside - end.plate.bolt.pitch, 0.0)
    formula = "the length of the listed bolt that lies beyond the counterbore, less a pitch for its tip"
    return recorder.record("engaged_length", length, formula, {}, "geometry")


def check_end_plate(shaft_recorder: Recorder, flows: Sequence[ThrustFlow], clamp: Clamp) -> None:
    """Check the plate and its bolt, once the force in the thread is recorded for each load case."""
    end = clamp.fastener.owner
    assert isinstance(end, ShaftEnd) and end.plate
    recorder, bolt, contact = shaft_recorder.part(end.name), end.plate.bolt, clamp.contacts[0]
    sizes = {
        "t": recorder.given("plate_thickness", end.plate.thickness),
        "dh": recorder.constant("bolt_hole", bolt.hole, f"the clearance hole for {bolt.thread}"),
        "dk": recorder["turning_face_diameter"],
        "ds": recorder.derived(
            "plate_seat_diameter",
            (contact.face_bore + contact.face_diameter) / 2,
            "the middle of its contact",
            {},
            SHAPE,
        ),
        "D": recorder.given("plate_diameter", clamp.fastener.face_diameter),
        "nu": shaft_recorder["poisson_ratio"],
    }
    strength = recorder.given("plate_yield_strength", end.plate.yield_strength)
    record_stress_area(recorder, bolt)
    for case in (flow.solution.case for flow in flows):
        in_case = recorder.in_case(case.name)
        inputs = {"F": in_case["thread_force"], **sizes}
        stress = in_case.record(
            "end_plate_stress",
            screw_formulas.end_plate_stress(*(each.value for each in inputs.values())),
            "3 F (2 (1 + nu) D^2 ln(ds / dk) + (1 - nu) (ds^2 - dk^2)) / (2 pi t^2 (D^2 - dh^2))",
            inputs,
            _PLATE_THEORY,
        )
        inputs = {"Sy": strength, "sigma": stress}
        safety = in_case.record(
            "plate_safety", ratio(strength.value, stress.value), "Sy / sigma", inputs, _PLATE_THEORY
        )
        in_case.at_least(safety, case.requirements.static_safety)
        check_bolt_yield(in_case, in_case["thread_force"])

    required = [flow.solution.case.requirements.fatigue_safety for flow in flows]
    if any(required):
        towards, away = (
            reduce(np.maximum, [flow.thrust(part, side) for flow in flows for part in clamp.parts])
            for side in (end.side, -end.side)
        )
        basis = "half the range of the thrust, over all load cases and standstill"
        amplitude = recorder.derived("bolt_force_amplitude", (towards + away) / 2, basis, {}, THRUST)
        check_bolt_fatigue(recorder, bolt, amplitude, max(filter(None, required)))


def record_stress_area(recorder: Recorder, bolt: Bolt) -> Value:
    stress_area = area(screw_formulas.stress_diameter(bolt.size, bolt.pitch), 0.0)
    return recorder.constant("stress_area", stress_area, f"{bolt.thread} of ISO 68-1")


def check_bolt_yield(recorder: Recorder, force: Value) -> None:
    """Check a bolt in service. Half of the torque in its thread is taken to remain."""
    names = {
        "Sy": "bolt_yield_strength",
        "As": "stress_area",
        "Fv": "largest_preload",
        "sigma": "tightening_stress",
    }
    inputs = {"F": force} | {symbol: recorder[name] for symbol, name in names.items()}
    tension, strength, section, preload, tightened = (each.value for each in inputs.values())
    stress = np.sqrt((tension / section) ** 2 + (tightened**2 - (preload / section) ** 2) * 4 / 9)
    formula = Equation(
        "Sy / sqrt((F / As)^2 + 4 (sigma^2 - (Fv / As)^2) / 9)",
        "half of the elastic torsion of tightening remains",
    )
    recorder.at_least(recorder.record("bolt_safety", ratio(strength, stress), formula, inputs, SOURCE), 1.0)


def check_bolt_fatigue(recorder: Recorder, bolt: Bolt, amplitude: Value, required: float) -> None:
    if bolt.is_stainless and any_true(amplitude.value):
        recorder.skip("bolt_fatigue_safety", "the endurance limit of a stainless bolt is not known")
        return
    formula = Equation("0.85 (150 mm / d + 45) * 1 MPa", "for a thread that is rolled before heat treatment")
    stress, size = screw_formulas.bolt_endurance_limit(bolt.size), {"d": recorder["thread_diameter"]}
    limit = recorder.derived("bolt_endurance_limit", stress, formula, size, SOURCE)
    inputs = {"Se": limit, "As": recorder["stress_area"], "Fa": amplitude}
    safety = ratio(limit.value * inputs["As"].value, amplitude.value)
    recorder.at_least(recorder.record("bolt_fatigue_safety", safety, "Se As / Fa", inputs, SOURCE), required)
