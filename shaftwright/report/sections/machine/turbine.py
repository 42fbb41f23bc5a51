"""The turbine's rotor: its chain of values, the loads that it gives in each case, and its power curve."""

from typing import Any

import numpy as np

from shaftwright.models.base.samples import nominal
from shaftwright.models.loads.loads import Case
from shaftwright.report.figures.machine.turbine import coefficient_curves, power_curve
from shaftwright.report.figures.picture import Picture
from shaftwright.results.review import Review

_LOAD, _UNBALANCE = "rotor_load", "rotor_unbalance"
_IEC = "IEC 61400-2"
_UNSHOWN = ("day", "gravity", "peak_factor", "top_speed", "pitch", "tilt")
_MEANINGS = {
    "iec-A": "fatigue",
    "iec-B": "yawing",
    "iec-D": "greatest thrust",
    "iec-E": "greatest speed",
    "iec-F": "short circuit",
    "iec-H": "extreme wind",
}


def content(review: Review) -> dict[str, Any]:
    values = review.design.derived.values
    if "rotor.blades" not in values:
        return {}
    groups: dict[str, list[str]] = {"Given or assumed": [], "Worked out": [], _IEC: []}
    for id, value in values.items():
        if value.id.place == "rotor.iec":
            groups[_IEC].append(id)
        elif value.id.owner == "rotor" and value.id.quantity.name not in _UNSHOWN:
            groups["Given or assumed" if value.origin == "input" else "Worked out"].append(id)
    pictures = {}
    for name, draw, point in (
        ("power_curve", power_curve, ("flow_speed", "shaft_power")),
        ("coefficient_curve", coefficient_curves, ("tip_speed_ratio", "power_coefficient")),
    ):
        curve = review.curves.get(f"rotor.{name}")
        if curve is not None:
            x, y = (nominal(values[f"rotor.{each}"].value) for each in point)
            pictures[name] = {
                "source": Picture.of(f"rotor.{name}", draw(curve, (x, y))),
                "gaps": bool(np.isnan(curve).any()),
            }
    cases = [
        _row(shaft.name, case)
        for shaft in review.design.shafts
        for case in shaft.cases
        if any(load.name == _LOAD for load in case.loads)
    ]
    return {
        "groups": {title: ids for title, ids in groups.items() if ids},
        "iec_title": _IEC,
        "pictures": pictures,
        "cases": cases,
    }


def _row(shaft: str, case: Case) -> dict[str, Any]:
    """Return one row of the table, with the least and the greatest magnitude of each load over the cycle."""
    loads = {load.name: load for load in case.loads}
    ends = (loads[_LOAD], loads[_LOAD].at_trough)
    thrust, torque, moment = (
        sorted({abs(nominal(getattr(end, name))) for end in ends}) for name in ("fx", "torque", "mz")
    )
    unbalance = [nominal(loads[_UNBALANCE].fy) if _UNBALANCE in loads else 0.0]
    return {
        "shaft": shaft,
        "case": case,
        "meaning": _MEANINGS.get(case.name, ""),
        "speed": sorted({abs(nominal(end)) for end in case.speed or ()}),
        "loads": ((torque, "N*m"), (thrust, "N"), (moment[-1:], "N*m"), (unbalance, "N")),
    }
