"""Natural frequencies, the Campbell diagram, and the way from Rayleigh's estimate to the solid's value."""

from typing import Any

from shaftwright.models.shaft.shaft import Shaft
from shaftwright.report.figures.picture import Picture
from shaftwright.report.figures.rotor import campbell_diagram, mode_shapes, unbalance_response
from shaftwright.results.quantities import Quantity
from shaftwright.results.review import Review
from shaftwright.results.rotordynamics import MODE_COUNTS, CriticalSpeedEstimate, RotorResult

_AT_REST = {"bending": "Bending at rest", "torsion": "Torsion", "axial": "Axial"}
_MODES_SHOWN = {"bending": 3, "torsion": 2}


def content(review: Review) -> dict[str, Any]:
    shafts = [_shaft(review, shaft, review.rotors.get(shaft.name)) for shaft in review.design.shafts]
    return {"shafts": shafts} if any(each["families"] for each in shafts) else {}


def critical_speed_estimates(
    review: Review, shaft: Shaft, rotor: RotorResult
) -> list[tuple[CriticalSpeedEstimate, float | None]]:
    """Return each estimate of the critical speed with its change from the one before.

    The FEA value is the last.
    """
    estimates = list(rotor.estimates)
    solved = review.comparisons.get(f"{shaft.name}.critical_speed_1")
    if estimates and solved and solved.fea.value:
        estimates.append(
            CriticalSpeedEstimate("the solid by FEA, with its fillets and cuts", solved.fea.value)
        )
    return [
        (estimate, estimate.speed / estimates[index - 1].speed - 1 if index else None)
        for index, estimate in enumerate(estimates)
    ]


def _shaft(review: Review, shaft: Shaft, rotor: RotorResult | None) -> dict[str, Any]:
    families: dict[str, list[str]] = {}
    crossings = []
    own = [value for value in review.values.values() if value.id.owner == shaft.name]
    for value in own:
        quantity = value.id.quantity
        heading = _heading(quantity)
        if not heading or value.id.part or value.id.case:
            continue
        families.setdefault(heading, []).append(value.id)
        speed = (value.hand or value).number  # the diagram is that of the beam
        if quantity.is_a("crossing") and speed:
            crossings.append((speed, quantity.order))
    pictures, solid = {}, review.solids.get(shaft.name)
    if rotor and rotor.campbell:
        pictures["campbell"] = campbell_diagram(
            shaft, rotor.campbell, solid.campbell if solid else None, crossings
        )
    if rotor and rotor.modes:
        modes = [[m for m in rotor.modes if m.kind == kind][:count] for kind, count in _MODES_SHOWN.items()]
        pictures["modes"] = mode_shapes(shaft, [mode for kind in modes for mode in kind])
    if rotor and rotor.unbalance:
        pictures["unbalance"] = unbalance_response(shaft, rotor.unbalance)
    estimates = critical_speed_estimates(review, shaft, rotor) if rotor else []
    return {
        "shaft": shaft,
        "families": families,
        "pictures": {name: Picture.of(f"{shaft.name}.{name}", figure) for name, figure in pictures.items()},
        "ladder": estimates,
        "solved": bool(rotor and len(estimates) > len(rotor.estimates)),
        "distorting": [mode for mode in solid.modes if mode.kind not in MODE_COUNTS] if solid else [],
        "unbalance": [value.id for value in own if value.id.quantity.is_a("unbalance") and not value.id.case],
        "has_fea_campbell": bool(solid and solid.campbell),
    }


def _heading(quantity: Quantity) -> str:
    """Return the row of the table in which a quantity stands, or an empty string if it stands in none."""
    if quantity.is_a("bare shaft"):
        return f"Bare shaft, {quantity.mode}"
    if quantity.is_a("natural frequency"):
        return _AT_REST[quantity.mode]
    if quantity.is_a("critical speed"):
        return "Critical speeds"
    if quantity.is_a("crossing") and quantity.whirl != "train":
        return f"{quantity.order:g}× meets {quantity.whirl or 'backward'}"
    return ""
