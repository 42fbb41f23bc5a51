"""Natural frequencies, the Campbell diagram, and the way from Rayleigh's estimate to the solid's value."""

import re
from typing import Any

from shaftwright.models.shaft.shaft import Shaft
from shaftwright.report.figures.rotor import campbell_diagram, mode_shapes, unbalance_response
from shaftwright.report.figures.svg import data_url
from shaftwright.results.review import Review
from shaftwright.results.rotordynamics import MODE_COUNTS, RotorResult, Rung

_CROSSING = re.compile(r"(?:order_(?P<order>[\dp]+)_)?(?P<whirl>critical|forward|backward|torsion)_speed")
_UNBALANCE = re.compile(r"\.(eccentricity|unbalance_\w+)$")
_FAMILIES = {
    "bending_frequency": "Bending at rest",
    "torsion_frequency": "Torsion",
    "axial_frequency": "Axial",
    "free_bending_frequency": "Bare shaft, bending",
    "free_torsion_frequency": "Bare shaft, torsion",
    "free_axial_frequency": "Bare shaft, axial",
}
_MODES_SHOWN = {"bending": 3, "torsion": 2}


def content(review: Review) -> dict[str, Any]:
    shafts = [_shaft(review, shaft, review.rotors.get(shaft.name)) for shaft in review.design.shafts]
    return {"shafts": shafts} if any(each["families"] for each in shafts) else {}


def ladder(review: Review, shaft: Shaft, rotor: RotorResult) -> list[tuple[Rung, float | None]]:
    """Each rung with its change from the one before. The solid's own value is the last."""
    rungs = list(rotor.ladder)
    solved = review.comparisons.get(f"{shaft.name}.critical_speed_1")
    if rungs and solved and solved.fea.value:
        rungs.append(Rung("the solid by FEA, with its fillets and cuts", solved.fea.value))
    return [
        (rung, rung.speed / rungs[index - 1].speed - 1 if index else None) for index, rung in enumerate(rungs)
    ]


def _shaft(review: Review, shaft: Shaft, rotor: RotorResult | None) -> dict[str, Any]:
    families: dict[str, list[str]] = {}
    crossings = []
    for id, value in review.values.items():
        numbered = re.fullmatch(rf"{re.escape(shaft.name)}\.(\w+)_\d+", id)
        if numbered and (crossing := _CROSSING.fullmatch(numbered[1])):
            order = float((crossing["order"] or "1").replace("p", "."))
            name = f"{order:g}× meets {crossing['whirl']}".replace("1× meets critical", "Critical speeds")
            families.setdefault(name, []).append(id)
            if speed := (value.hand or value).number:  # the diagram is the beam's
                crossings.append((speed, order))
        elif numbered and numbered[1] in _FAMILIES:
            families.setdefault(_FAMILIES[numbered[1]], []).append(id)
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
    rungs = ladder(review, shaft, rotor) if rotor else []
    return {
        "shaft": shaft,
        "families": families,
        "pictures": {name: data_url(figure) for name, figure in pictures.items()},
        "ladder": rungs,
        "solved": bool(rotor and len(rungs) > len(rotor.ladder)),
        "distorting": [mode for mode in solid.modes if mode.kind not in MODE_COUNTS] if solid else [],
        "unbalance": [
            id for id in review.values if id.startswith(f"{shaft.name}.") and _UNBALANCE.search(id)
        ],
    }
