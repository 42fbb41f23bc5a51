"""A shaft with its parts, its colours and its diagrams, as the page draws them. Lengths are in mm."""

from collections.abc import Iterator, Mapping
from dataclasses import fields
from itertools import groupby
from typing import Any

import numpy as np

from shaftwright.editor.findings import check_view
from shaftwright.models.base.display import in_shown_unit, length_parts, mm, show, shown_unit
from shaftwright.models.base.parts import Part
from shaftwright.models.base.samples import Array, Real, nominal
from shaftwright.models.bearings.bearing import Bearing
from shaftwright.models.features.feature import Feature
from shaftwright.models.loads.loads import Case, Disc, Load
from shaftwright.models.shaft.notches import shaft_notches
from shaftwright.models.shaft.profile import shaft_outline
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.pipeline.live import standard_diameters
from shaftwright.pipeline.loaded_design import LoadedDesign
from shaftwright.report import utilisation
from shaftwright.report.figures.sketch import BANDS
from shaftwright.results.checks import Check
from shaftwright.results.ids import with_case
from shaftwright.results.review import Review

# By field of `Diagrams`: title, unit, the quantity of its peak, and the size in SI that is only round-off.
_DIAGRAMS = {
    "moment": ("Bending moment", "N*m", "max_moment", 1e-8),
    "torque": ("Torque", "N*m", "max_torque", 1e-8),
    "deflection": ("Deflection", "m", "max_deflection", 1e-13),
}
_MOST_CASES = 24  # Diagrams are sent for so many load cases, those with the least margin first.


def shaft_view(review: Review, shaft: Shaft, file: LoadedDesign) -> dict[str, Any]:
    worst, outline = utilisation.worst_checks(review, shaft), shaft_outline(shaft)
    shares = np.linspace(0, 1, 7)
    outer, inner = (
        np.concatenate([curve.trace(shares)[0] for curve in contour])
        for contour in (outline.outer, outline.inner)
    )
    mass = review.values.get(f"{shaft.name}.mass")
    return {
        "length": _mm(shaft.length),
        "summary": f"{shaft.material.name}, {mm(shaft.length)} long",
        "mass": mass and {"id": mass.id, "text": mass.text},
        "in_inches": file.written.shafts[shaft.name].sizes == "inch",
        "outer": _points(outer.real, outer.imag),
        "inner": _points(inner.real, inner.imag) if inner.imag.any() else [],
        "steps": list(_steps(shaft, file)),
        "parts": list(_parts(shaft, file)),
        "worst": {name: check_view(review, check) for name, check in worst.items()},
        "stripes": [] if shaft.is_free else list(_stripes(review, shaft, worst)),
        "cases": [
            _case(review, shaft, case) for case in utilisation.ranked_cases(review, shaft)[:_MOST_CASES]
        ],
    }


def _mm(length: Real) -> float:
    return round(1000 * float(nominal(length)), 5)


def _points(x: Array, y: Array) -> list[list[float]]:
    return (1000 * np.column_stack([x, y])).round(3).tolist()


def _steps(shaft: Shaft, file: LoadedDesign) -> Iterator[dict[str, Any]]:
    for index, step in enumerate(shaft.steps):
        sizes = standard_diameters(file.spec, shaft.name, index)
        yield {
            "name": step.name,
            "start": _mm(step.start),
            "length": _mm(step.length),
            "diameter": _mm(step.diameter),
            "radius": _mm(max(step.diameter, step.end_diameter) / 2),
            "label": f"Ø{length_parts(step.diameter)[0]} × {length_parts(step.length)[0]}",
            "standard": [round(1000 * size, 5) for size in sizes],
        }


def _parts(shaft: Shaft, file: LoadedDesign) -> Iterator[dict[str, Any]]:
    """Yield every part in the file. One of a kind that has no symbol of its own is drawn as a mark."""
    groups = [getattr(each, field.name) for each in (shaft, shaft.rotor_parts) for field in fields(each)]
    resolved: dict[str, Part] = {}
    for part in (part for group in groups if isinstance(group, tuple) for part in group):
        if isinstance(part, Part) and not (isinstance(part, Disc) and part.name in resolved):
            resolved[part.name] = part
    steps = {step.name: step for step in shaft.steps}
    for group, name, given in file.written.shafts[shaft.name].parts():
        part = resolved.get(name)
        at = given.at if given.on is None else steps[given.on].start + steps[given.on].length / 2
        at = part.seat_middle if part else at or 0.0
        view: dict[str, Any] = {
            "group": group,
            "name": name,
            "x": _mm(at),
            "radius": _mm(shaft.diameter_at(at) / 2),
            "width": _mm(part.width) if part else 0,
            "symbol": "load" if group == "loads" else "mark",
        }
        if isinstance(part, Bearing):
            view |= {"symbol": "bearing", "holds": bool(part.holds), "note": part.designation or part.type}
        elif isinstance(part, Feature):
            lines = part.side_view(shaft.step_at(part.at))
            cuts = [{"points": _points(*np.transpose(points)), "closed": closed} for points, closed in lines]
            view |= {"symbol": "feature" if part.traits.removes_material else "hub", "cuts": cuts}
        elif isinstance(part, Disc):
            view |= {"symbol": "disc", "note": show(part.mass, "kg", 3)}
        elif part in (*shaft.gears, *shaft.hubs, *shaft.spacers):
            view |= {"symbol": "hub"}
        yield view


def _stripes(review: Review, shaft: Shaft, worst: Mapping[str, Check]) -> Iterator[tuple[float, float, int]]:
    """Yield the start, the end and the band of each length of one colour. The last band is "no value"."""
    edges, shares = utilisation.along_shaft(review, shaft)
    middles = (edges[:-1] + edges[1:]) / 2
    for notch in shaft_notches(shaft):
        if notch.name in worst:
            start, end = map(nominal, notch.span)
            near = np.abs(middles - (start + end) / 2) <= max((end - start) / 2, 0.007 * edges[-1])
            shares[near] = np.maximum(shares[near], nominal(worst[notch.name].utilisation))
    first = 0
    for band, run in groupby(np.searchsorted([band[0] for band in BANDS], shares).tolist()):
        last = first + len(list(run))
        yield _mm(edges[first]), _mm(edges[last]), band
        first = last


def _case(review: Review, shaft: Shaft, case: Case) -> dict[str, Any]:
    diagrams = review.diagrams.get(shaft.name, {}).get(case.name)
    view: dict[str, Any] = {"name": case.name, "loads": list(map(_load, case.loads)), "diagrams": []}
    if diagrams is None:
        return view
    for name, (title, unit, peak_name, noise) in _DIAGRAMS.items():
        given = getattr(diagrams, name)
        curves = [np.hypot(*given), *given] if isinstance(given, tuple) else [given]
        # The checks trace the peak over the cycle, which includes the loads that turn or swing.
        curves[0] = review.curves.get(with_case(f"{shaft.name}.{name}", case.name), curves[0])
        shown = in_shown_unit(np.where(np.abs(curves) > noise, curves, 0.0), unit)
        peak = review.values.get(with_case(f"{shaft.name}.{peak_name}", case.name))
        view["diagrams"].append(
            {
                "title": title,
                "unit": shown_unit(unit)[0],
                "curves": shown.round(8).tolist(),
                "peak": peak and {"id": peak.id, "text": peak.text},
            }
        )
    return view | {"x": (1000 * diagrams.x).round(3).tolist()}


def _load(load: Load) -> dict[str, Any]:
    sizes = (
        (np.hypot(load.fy, load.fz), "N", ""),
        (load.fx, "N", " axial"),
        (np.hypot(load.my, load.mz), "N*m", " bending"),
        (load.torque, "N*m", ""),
    )
    return {
        "name": load.name,
        "x": _mm(load.at),
        "signs": [int(np.sign(each)) for each in (load.fx, load.fy, load.fz, load.torque)],
        "note": ", ".join(show(abs(size), unit, 3) + words for size, unit, words in sizes if size),
    }
