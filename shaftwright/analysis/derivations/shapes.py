"""Show how the sizes of notches and the masses of parts follow from the shape of the shaft."""

from itertools import product

from shaftwright.analysis.derivations.restating import (
    by_id,
    input_at,
    is_same,
    record_derivation,
    try_candidates,
    try_equation,
    values_of,
)
from shaftwright.analysis.turbine.apply import DISC
from shaftwright.models.base.parts import Part
from shaftwright.models.design.spec import Spec
from shaftwright.models.features.spline import Spline
from shaftwright.models.features.thread import Thread
from shaftwright.models.shaft.notches import shaft_notches
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Ledger, Recorder
from shaftwright.results.review import ResolvedDesign
from shaftwright.results.solvers import SHAPE, TURBINE
from shaftwright.results.values import Value

_INERTIAS = ("mass", "polar_inertia", "diametral_inertia", "added_mass", "added_inertia")
_DIAMETERS = ("diameter", "shaft_diameter", "large_diameter", "ring_bore")


def derive_shapes(ledger: Ledger, written: Spec, design: ResolvedDesign) -> None:
    for shaft in design.shafts:
        recorder = ledger.recorder(shaft.name)
        lengths = {
            f"L {step.name}": recorder.part(step.name).given("length", step.length) for step in shaft.steps
        }
        record_derivation(ledger, recorder["length"], " + ".join(lengths), lengths, "geometry")
        _record_positions(recorder, written, shaft)
        _derive_inertias(recorder, written, design, shaft)
        _derive_notch_sizes(recorder, shaft)
        _derive_other_diameters(ledger, shaft)


def _record_positions(recorder: Recorder, written: Spec, shaft: Shaft) -> None:
    """Record where the bearings, masses and loads act, since the beam model starts from that too."""
    tables = {name: table for _, name, table in written.shafts[shaft.name].parts()}
    loads = (load for case in shaft.cases for load in case.loads)
    for part in {each.name: each for each in (*shaft.bearings, *shaft.discs, *loads)}.values():
        stated = getattr(tables.get(part.name), "at", None)
        if stated is not None and is_same(stated, part.at):
            recorder.part(part.name).given("position", part.at)
        else:
            what = "the middle of its seat, or the pressure centre of an inclined row"
            recorder.part(part.name).derived("position", part.at, what, {}, SHAPE)


def _derive_inertias(recorder: Recorder, written: Spec, design: ResolvedDesign, shaft: Shaft) -> None:
    of_shaft = written.shafts[shaft.name]
    tables = {name: table for _, name, table in of_shaft.parts()}
    for disc in (each for each in shaft.discs if each.name not in of_shaft.discs):
        part = recorder.part(disc.name)
        for quantity in _INERTIAS:
            value = input_at(part, quantity)
            if value is None or getattr(tables.get(disc.name), quantity, None) is not None:
                continue
            if disc.name == DISC and disc.name not in tables:
                _derive_from_rotor(part, value, design)
            else:
                _derive_from_ring(part, value, design)


def _derive_from_rotor(part: Recorder, value: Value, design: ResolvedDesign) -> None:
    ledger, of_rotor = part.ledger, values_of(design.derived.values, "rotor", value.unit)
    if try_candidates(ledger, value, of_rotor, {}, "the rotor") or _try_half_polar(part, value):
        return
    record_derivation(ledger, value, "that of the rotor, with any water", by_id(of_rotor), TURBINE)


def _derive_from_ring(part: Recorder, value: Value, design: ResolvedDesign) -> None:
    if _try_half_polar(part, value):
        return
    known = design.derived.values.values()
    sizes = by_id(each for each in known if each.id.place == part.name and each.unit == "m")
    what = f"that of a solid ring of its sizes; `{value.id.quantity.name}` sets it"
    record_derivation(part.ledger, value, what, sizes, SHAPE)


def _try_half_polar(recorder: Recorder, value: Value) -> bool:
    if value.id.quantity.name != "diametral_inertia":
        return False
    polar, formula = recorder["polar_inertia"], Equation("Ip / 2", "for a thin disc")
    return try_equation(recorder.ledger, value, polar.value / 2, formula, {"Ip": polar}, "geometry")


def _derive_notch_sizes(recorder: Recorder, shaft: Shaft) -> None:
    ledger = recorder.ledger
    for notch in shaft_notches(shaft):
        part, of_step = recorder.part(notch.name), recorder.part(notch.step.name)["diameter"]
        diameter, depth, radius = (input_at(part, quantity) for quantity in ("diameter", "depth", "radius"))
        if not (diameter and depth and radius):
            continue
        larger = ledger.values.get(part.id("large_diameter"))
        if larger:
            if any(step.widening for step in shaft.steps if step.name in notch.name.split("/")):
                record_derivation(ledger, larger, "the diameter of the larger step at this end", {}, SHAPE)
            inputs = {"D": larger, "d": diameter}
            try_equation(
                ledger, depth, (larger.value - diameter.value) / 2, "(D - d) / 2", inputs, "geometry"
            )
        elif isinstance(notch.feature, Thread):
            pitch = part.constant("thread_pitch", notch.feature.pitch, "ISO 261, for a coarse thread")
            record_derivation(ledger, depth, "0.613435 P", {"P": pitch}, "ISO 68-1")
            record_derivation(ledger, radius, "0.144338 P", {"P": pitch}, "ISO 68-1")
        elif isinstance(notch.feature, Spline) or not hasattr(notch.feature, "depth"):
            record_derivation(
                ledger, depth, "from the surface to the root of this feature", {"d": of_step}, SHAPE
            )
        if not larger and not is_same(diameter.value, of_step.value):
            inputs = {"D": of_step, "h": depth}
            try_equation(ledger, diameter, of_step.value - 2 * depth.value, "D - 2 h", inputs, "geometry")
        if is_same(radius.value, 0.0) and not larger:
            record_derivation(
                ledger, radius, Equation("0 mm", "this notch has no rounded root"), {}, "geometry"
            )


def _derive_other_diameters(ledger: Ledger, shaft: Shaft) -> None:
    """Explain each diameter and each bore that no step states, such as a diameter along a taper."""
    stated = [end for step in shaft.steps for end in (step.diameter, step.end_diameter)]
    parts: tuple[Part, ...] = (*shaft.features, *shaft.bearings, *shaft.discs)
    on_shaft = sorted({each.name for each in parts} | {notch.name for notch in shaft_notches(shaft)})
    cases = ["", *(case.name for case in shaft.cases)]
    recorders = [ledger.recorder(f"{shaft.name}.{part}", case) for part in on_shaft for case in cases]
    for recorder, quantity in product(recorders, _DIAMETERS):
        value = input_at(recorder, quantity)
        if value and value.case == recorder.case and not any(is_same(value.value, each) for each in stated):
            record_derivation(ledger, value, "the diameter of the shaft's outline at this place", {}, SHAPE)
    for recorder in recorders:
        bore = input_at(recorder, "bore")
        if (
            bore
            and bore.case == recorder.case
            and not any(is_same(bore.value, each.bore) for each in shaft.steps)
        ):
            record_derivation(ledger, bore, "that of the `centre_hole` in the end of the shaft", {}, SHAPE)
