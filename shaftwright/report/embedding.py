"""What the page's script reads: every value's derivation, and the surfaces for the 3D view.

Each is compressed inside the page, and unpacked only when the reader asks for it.
"""

import base64
import gzip
import hashlib
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np
from pydantic_core import to_json

from shaftwright.cache import cached
from shaftwright.models.base.display import show, show_number, shown_unit
from shaftwright.models.base.samples import Array
from shaftwright.report import wording
from shaftwright.report.figures.colour_scale import TURBO
from shaftwright.report.figures.machine.assembly import PartView
from shaftwright.report.figures.style import scaled
from shaftwright.report.figures.surface import StressView
from shaftwright.report.trail.free_body import free_body
from shaftwright.report.trail.origins import Origins
from shaftwright.results.fea.solid import Mode
from shaftwright.results.formulas import as_equation
from shaftwright.results.review import Review
from shaftwright.results.solvers import solver_of
from shaftwright.results.substitution import with_numbers
from shaftwright.results.values import Value

_LEVELS = 1000  # of stress, from zero to the peak
_GRID = 2**20  # places along the longest side of a surface: 0.3 µm on a shaft of 300 mm
_SHAPE_STEP = 0.004  # of the largest motion in a mode
_COMPRESSION = 4  # The usual level, 6, takes three times as long and saves 5 %.


class Library(NamedTuple):
    """A script as the page holds it."""

    packed: str
    permit: str


def packed(content: bytes) -> str:
    return base64.b64encode(gzip.compress(content, _COMPRESSION, mtime=0)).decode()


def packed_json(data: object) -> str:
    return packed(to_json(data, inf_nan_mode="null"))


def permit(script: str) -> str:
    """Return the entry of the Content-Security-Policy that lets just this script run."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"


def derivation(value: Value, text_of: Callable[[Value], str] = lambda each: each.text) -> dict[str, Any]:
    """Return how one value comes about, in words and in display units."""
    expression, remark, _ = as_equation(value.equation)
    expression = expression.replace(" * ", " × ")
    numbers = with_numbers(value, text_of)
    return {
        "text": text_of(value),
        "origin": value.origin,
        "solver": solver_of(value),
        "formula": wording.typeset(expression) if numbers else wording.typeset(value.formula),
        "numbers": wording.typeset(numbers),
        "remark": wording.typeset(remark) if numbers else "",
        "inputs": [(wording.typeset(name), each.id, text_of(each)) for name, each in value.inputs.items()],
        "source": value.source,
        "validity": wording.typeset(value.validity),
        "doubt": "" if np.all(value.valid) else value.invalid_reason,
    }


def free_body_table(review: Review, value: Value) -> dict[str, Any] | None:
    """Return the free body behind a bending moment as rows of text, with what is needed to draw it."""
    body = free_body(review, value)
    if body is None:
        return None

    def planes(amount: complex, unit: str) -> list[str]:
        return [show_number(part, unit) if part else "" for part in (amount.real, amount.imag)]

    force, length, moment = (shown_unit(unit)[0] for unit in ("N", "m", "N*m"))
    rows = [
        [
            each.name,
            *planes(each.force, "N"),
            show_number(body.x - each.at, "m"),
            *planes(each.couple, "N*m"),
            *planes(each.moment_about(body.x), "N*m"),
        ]
        for each in body.forces
    ]
    total = f"The resultant of both planes is {show(abs(body.moment), 'N*m')}."
    if body.from_cycle:
        total += f" The load cycle and a turn of the rotating loads add {show(body.from_cycle, 'N*m')}."
    return {
        "caption": f"The shaft up to x = {show(body.x, 'm')}. Each moment is force times arm, plus the "
        f"couple. Forces are in {force}, arms in {length}, and couples and moments in {moment}.",
        "head": ["", "Fy", "Fz", "Arm", "Couple, x-y", "Couple, x-z", "Moment, x-y", "Moment, x-z"],
        "rows": [*rows, ["sum", "", "", "", "", "", *planes(body.moment, "N*m")]],
        "total": total,
        "arrows": [(each.at / (body.x or 1.0), each.force.real, each.force.imag) for each in body.forces],
    }


def derivations(review: Review) -> dict[str, dict[str, Any]]:
    """Return the derivation of each value by id, with what the review says of it.

    Empty fields are left out.
    """
    text_of = cache(lambda value: value.text)  # Most values are inputs of several others.
    origins = Origins(review)
    entries = {id: derivation(value, text_of) | {"case": value.case} for id, value in review.values.items()}
    for id, value in review.values.items():
        entries[id]["words"] = " ".join(value.id.quantity.roles)
        entries[id]["body"] = free_body_table(review, value)
        entries[id]["is_model_input"] = value.is_model_input
        if value.origin == "input":
            entries[id]["source"] = origins.of(value).text
        if value.hand:
            entries[id]["hand"] = derivation(value.hand, text_of)
    for id in (*review.comparisons, *review.claims, *(id for id, each in review.values.items() if each.hand)):
        entries.setdefault(id, {})["others"] = wording.other_numbers(review, id)
    for id, check in review.checks.items():
        entries.setdefault(id, {})["check"] = (check.status, wording.MARKS[check.status], check.reason)
    for id, comparison in review.comparisons.items():
        hand, fea, error, gap = wording.comparison_cells(comparison)
        entries.setdefault(id, {})["fea"] = {
            "hand": comparison.by_hand and derivation(comparison.by_hand, text_of),
            "rows": [("Hand", hand), ("FEA", f"{fea} {error}"), ("Gap", gap)],
            "reason": wording.sentence(comparison.reason),
            "method": wording.sentence(comparison.fea.method),
            "meshes": [(f"{n:,} unknowns", show(v, comparison.unit, 5)) for n, v in comparison.fea.history],
        }
    return {
        id: {"title": wording.title(review, id)} | {key: field for key, field in entry.items() if field}
        for id, entry in entries.items()
    }


def model(
    title: str,
    views: Mapping[str, StressView],
    eye: Array,
    reach: float | None = None,
    modes: Sequence[Mode] = (),
) -> str:
    """Return one surface with its stress in each load case, packed for the 3D view.

    With `reach`, the view starts at that distance from the peak. Numbers are stored as small whole steps from
    one node to the next, because those compress best.
    """
    first = next(iter(views.values()))
    _, order = np.unique(first.triangles, return_index=True)
    nodes = first.triangles.ravel()[np.sort(order)]
    renumbered = np.zeros(len(first.points), int)
    renumbered[nodes] = np.arange(len(nodes))
    points = scaled(first.points[nodes], "m")
    grid = float(np.ptp(points, axis=0).max()) / _GRID

    def case(view: StressView) -> dict[str, Any]:
        stress = scaled(view.stress[nodes], "Pa")
        level = float(stress.max()) / _LEVELS or 1.0
        return {
            "stress": _delta_encoded(stress, level),
            "top": float(scaled(view.top, "Pa")),
            "peak": int(renumbered[view.peak]),
            "label": view.label,
            "normal": view.peak_normal.tolist(),
        }

    return packed_json(
        {
            "title": title,
            "points": [_delta_encoded(column, grid) for column in points.T],
            "triangles": [_delta_encoded(column, 1) for column in renumbered[first.triangles].T],
            "cases": [{"name": name} | case(view) for name, view in views.items()],
            "modes": [
                {
                    "name": f"{mode.kind.capitalize()} mode at {show(mode.frequency, 'Hz')}",
                    "shape": [_delta_encoded(column, _SHAPE_STEP) for column in mode.shape[nodes].T],
                }
                for mode in modes
            ],
            "eye": eye.tolist(),
            "reach": reach and float(scaled(reach, "m")),
            "unit": shown_unit("Pa")[0],
            "colours": list(zip(np.linspace(0, 1, len(TURBO)).tolist(), TURBO, strict=True)),
        }
    )


def assembly_model(parts: Sequence[PartView], eye: Array) -> str:
    points = [scaled(part.points, "m") for part in parts]
    grid = float(np.ptp(np.concatenate(points), axis=0).max()) / _GRID
    surfaces = [
        {
            "name": f"{part.item}: {part.name}",
            "colour": part.colour,
            "points": [_delta_encoded(column, grid) for column in part_points.T],
            "triangles": [_delta_encoded(column, 1) for column in part.triangles.T],
        }
        for part, part_points in zip(parts, points, strict=True)
    ]
    return packed_json({"title": "Assembly", "parts": surfaces, "cases": [{"name": ""}], "eye": eye.tolist()})


@cache
def plotly_library() -> Library:
    """Return plotly's script. It has 5 MB, so it is packed once and then kept in the disk cache."""

    def pack() -> Library:
        script = (files("plotly") / "package_data" / "plotly.min.js").read_text("utf-8")
        return Library(packed(script.encode()), permit(script))

    return cached("plotly.min.js", pack)


def _delta_encoded(numbers: Array, size: float) -> dict[str, Any]:
    """Round the numbers to multiples of `size`, and return the step from each to the next."""
    return {"size": size, "steps": np.diff(np.rint(numbers / size).astype(int), prepend=0).tolist()}
