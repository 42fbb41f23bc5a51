"""The shaft to scale with what sits on it, coloured by how much of its limits it uses."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import groupby
from unicodedata import east_asian_width

import numpy as np

from shaftwright.models.base.display import show, show_number
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import Array, nominal
from shaftwright.models.features.press_fit import PressFit
from shaftwright.models.features.weld import Weld
from shaftwright.models.loads.loads import Case, Load
from shaftwright.models.shaft.notches import shaft_notches
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.steps.step import Step
from shaftwright.report import utilisation, wording
from shaftwright.report.figures.body import draw_body, drawn, largest_radius
from shaftwright.report.figures.plot import Plot, plot_to_scale
from shaftwright.report.figures.style import (
    BLUE,
    FULL_WIDTH,
    INK,
    ORANGE,
    RED,
    SOFT,
    STEEL,
    Fill,
    Hatching,
    LineStyle,
    Marker,
    TextStyle,
)
from shaftwright.report.figures.svg import Box, Figure
from shaftwright.results.checks import Check
from shaftwright.results.review import Review

# Each band's upper end, name, colour and hatching. Lightness falls from one to the next.
BANDS: tuple[tuple[float, str, str, Hatching], ...] = (
    (0.5, "up to 50 %", "#e4edf4", ""),
    (0.8, "to 80 %", "#aecbe2", ""),
    (1 + 1e-12, "to 100 %", "#f0b455", ""),
    (np.inf, "over the limit", "#dd6a60", "lines"),
)
_NO_VALUE: tuple[str, str, Hatching] = ("no value", "white", "dots")
_LEADER = LineStyle(SOFT, 0.4)
_TOWARDS = Marker("circle", 3.7, INK)
_AWAY = Marker("cross", 5.5, edge=LineStyle(INK, 1))
_ARROW = np.array([0.09j, 3 + 0.09j, 3 + 0.45j, 4.35, 3 - 0.45j, 3 - 0.09j, -0.09j])  # its corners, as x + iy
_LINE_HEIGHT = 1.85  # the height of a line of text, in hundredths of the shaft's span
_PICTURE_WIDTH = 108  # in hundredths of the shaft's span too


@frozen
class _SketchLabel:
    x: float  # where it points
    y: float
    lines: tuple[str, ...]
    colour: str = INK
    check: Check | None = None  # It gets one more line of text, which links to its value.

    @property
    def all_lines(self) -> tuple[str, ...]:
        if self.check is None:
            return self.lines
        what = self.check.id.quantity.label
        share = wording.utilisation(self.check)
        finding = f"{what} {share}" if share else self.check.status
        return (*self.lines, f"{wording.MARKS[self.check.status]} {finding}")


def shaft_sketch(review: Review, shaft: Shaft, case: Case) -> Figure:
    length, top = drawn(shaft.length), largest_radius(shaft)
    reach = [0.0, length, *(drawn(disc.at + disc.offset) for disc in shaft.discs)]
    unit = max(np.ptp(reach), 9 * top) / 100  # symbols keep their size on the page, whatever the shaft's
    left = (min(reach) + max(reach) - _PICTURE_WIDTH * unit) / 2
    # The height is known only when the labels are placed, so the view is set at the end.
    figure = Figure(FULL_WIDTH, 1, shaft.name)
    centre = left + _PICTURE_WIDTH * unit / 2, 0.0
    plot = plot_to_scale(figure, figure.view, centre, FULL_WIDTH / (_PICTURE_WIDTH * unit), clipped=False)
    checks = utilisation.worst_checks(review, shaft)
    silhouette = draw_body(plot, shaft, STEEL)
    if not shaft.is_free:
        _colour(plot, review, shaft, checks, silhouette, unit)

    discs = {label.lines[0]: label for label in _discs(plot, shaft, unit)}
    above = []
    for label in _loads(plot, shaft, case, checks, unit):
        disc = discs.pop(label.lines[0], None)  # a gear is a mass and a load under one name
        above.append(replace(label, lines=(*disc.lines, *label.lines[1:])) if disc else label)
    above += discs.values()
    below = [*_bearings(plot, shaft, checks, unit), *_seals_and_welds(plot, shaft, checks, unit)]
    for notch in shaft_notches(shaft):
        x = drawn(notch.span[0] + notch.span[1]) / 2
        side = -1 if notch.kind == "shoulder" else 1
        label = _SketchLabel(x, side * drawn(notch.diameter) / 2, (notch.name,), INK, checks.get(notch.name))
        (above if side > 0 else below).append(label)
    height = _draw_labels(plot, above, top + 5 * unit, unit, left)
    depth = _draw_labels(plot, below, -top - 4.5 * unit, unit, left)

    ends = [0.0, *(drawn(step.end) for step in shaft.steps)]
    plot.line(ends, depth, LineStyle(SOFT, 0.6))
    plot.markers(ends, depth, Marker("tick", 8, edge=LineStyle(SOFT, 0.6)))
    steps = [
        _SketchLabel(drawn(step.start + step.length / 2), depth, (step.name, _size(step)), SOFT)
        for step in shaft.steps
    ]
    depth = _draw_labels(plot, steps, depth - 0.9 * unit, unit, left)
    upper, lower = plot.place(left, (height, depth))[:, 1]
    figure.view = Box(0, upper, FULL_WIDTH, lower - upper)
    return figure


def _size(step: Step) -> str:
    def without_unit(length: float) -> str:
        return show_number(length, "m", digits=5)

    taper = f"–{without_unit(nominal(step.end_diameter))}" if nominal(step.widening) else ""
    return f"Ø{without_unit(nominal(step.diameter))}{taper} × {without_unit(nominal(step.length))}"


def _band(share: float) -> tuple[str, str, Hatching]:
    return next((band[1:] for band in BANDS if share <= band[0]), _NO_VALUE)


def _colour(
    plot: Plot, review: Review, shaft: Shaft, checks: Mapping[str, Check], silhouette: Array, unit: float
) -> None:
    """Colour the shaft by its utilisation.

    A shoulder or a groove gets a stripe that is wide enough to see.
    """
    edges, shares = utilisation.along_shaft(review, shaft)
    edges = edges * drawn(1.0)
    middles = (edges[:-1] + edges[1:]) / 2
    for notch in shaft_notches(shaft):
        if notch.name in checks:
            start, end = map(drawn, notch.span)
            near = np.abs(middles - (start + end) / 2) <= max((end - start) / 2, 0.7 * unit)
            shares[near] = np.maximum(shares[near], nominal(checks[notch.name].utilisation))
    slender = largest_radius(shaft) < 0.8 * unit  # too thin to show a colour, which then spreads round it
    top, first = max(largest_radius(shaft), 1.2 * unit), 0
    clip = "" if slender else plot.figure.clip_path(silhouette)
    for (_, colour, hatching), run in groupby(map(_band, shares)):
        last = first + len(list(run))
        stripe = plot.place(edges[[first, last, last, first]], (-top, -top, top, top))
        plot.figure.polygon(stripe, Fill(colour, hatching=hatching), clip=clip)
        first = last


def _bearings(plot: Plot, shaft: Shaft, checks: Mapping[str, Check], unit: float) -> Iterable[_SketchLabel]:
    if shaft.axle:
        yield _frame_and_hub(plot, shaft, checks, unit)
    for bearing in shaft.seated_bearings:
        x, radius = drawn(bearing.at), drawn(shaft.diameter_at(bearing.middle)) / 2
        for side in (1, -1):
            corners = x + np.array([0, -1.2, 1.2]) * unit, side * (radius + np.array([0, 2, 2]) * unit)
            plot.polygon(*corners, Fill(BLUE if bearing.holds else "white", LineStyle(BLUE, 1)), layer=5)
        lines = (f"{bearing.name}: {bearing.designation or bearing.type}",)
        yield _SketchLabel(x, -radius - 2 * unit, lines, BLUE, checks.get(bearing.name))


def _frame_and_hub(plot: Plot, shaft: Shaft, checks: Mapping[str, Check], unit: float) -> _SketchLabel:
    """Draw the frame round the root of an axle, and its hub as a tube from the bearings to all they carry."""
    (clamp,) = shaft.bearings
    root = shaft.step_at(clamp.at)
    radius, span = drawn(root.diameter) / 2 + 2 * unit, (drawn(root.start), drawn(root.end))
    plot.rectangle(span, (-radius, radius), Fill(SOFT, LineStyle(INK, 0.7)), layer=0)
    ends = [drawn(bearing.at) for bearing in shaft.hub_bearings]
    ends += [drawn(disc.at + disc.offset) for disc in shaft.discs]
    tube = max(drawn(shaft.diameter_at(bearing.middle)) for bearing in shaft.hub_bearings) / 2 + 2.3 * unit
    for side in (1, -1):
        plot.line((min(ends) - 1.2 * unit, max(ends) + 1.2 * unit), side * tube, LineStyle(BLUE, 3), layer=5)
    return _SketchLabel(drawn(clamp.at), -radius, (clamp.name,), INK, checks.get(clamp.name))


def _discs(plot: Plot, shaft: Shaft, unit: float) -> Iterable[_SketchLabel]:
    for fit in shaft.features_of(PressFit):
        radius = drawn(shaft.diameter_at(fit.at)) / 2 + unit
        span = drawn(fit.span[0]), drawn(fit.span[0] + fit.width)
        plot.rectangle(span, (-radius, radius), Fill("#cccccc", LineStyle(SOFT, 0.6)), layer=0)
    for disc in shaft.discs:
        x = drawn(disc.at + disc.offset)
        radius = drawn(shaft.diameter_at(disc.at)) / 2 + 3 * unit
        span = x - 0.8 * unit, x + 0.8 * unit
        plot.rectangle(span, (-radius, radius), Fill("#b8b8b8", LineStyle(SOFT, 0.7)), layer=0)
        if not shaft.axle:
            plot.line((drawn(disc.at), x), 0, LineStyle(SOFT, 2.5), layer=0)
        yield _SketchLabel(x, radius, (disc.name, show(disc.mass, "kg", 3)), SOFT)


def _seals_and_welds(
    plot: Plot, shaft: Shaft, checks: Mapping[str, Check], unit: float
) -> Iterable[_SketchLabel]:
    """Draw each contact seal as a block on both sides of the shaft, and the bead of each weld as a dot."""
    for seal in shaft.rotor_parts.contact_seals:
        radius, span = drawn(shaft.diameter_at(seal.at)) / 2, (drawn(seal.span[0]), drawn(seal.span[1]))
        for side in (-1, 1):
            plot.rectangle(span, (side * radius, side * (radius + 1.2 * unit)), Fill(SOFT), layer=2)
        yield _SketchLabel(drawn(seal.at), -radius - 1.2 * unit, (seal.name,), INK, checks.get(seal.name))
    for weld in shaft.features_of(Weld):
        radius = drawn(shaft.diameter_at(weld.at)) / 2
        for toe in weld.span if weld.is_joint else (weld.at,):
            plot.markers(drawn(toe), (-radius, radius), Marker("circle", 5, INK), layer=6)


def _loads(
    plot: Plot, shaft: Shaft, case: Case, checks: Mapping[str, Check], unit: float
) -> Iterable[_SketchLabel]:
    """Draw the loads: arrows in the plane, a dot for a force towards the reader, and a cross for one away."""
    for load in case.loads:
        x = drawn(load.at)
        if load.spread:
            span = [drawn(end) for end in load.span]
            plot.line(span, 0, LineStyle(INK, 2), layer=6)
            plot.markers(span, 0, Marker("tick", 6, edge=LineStyle(INK, 1)), layer=6)
        for direction in (np.sign(load.fx), 1j * np.sign(load.fy)):
            if direction:
                arrow = x + direction * unit * _ARROW
                plot.polygon(arrow.real, arrow.imag, Fill(INK), layer=6)
        if load.fz:
            plot.markers(x, 0, Marker("circle", 9, "white", LineStyle(INK, 1)), layer=7)
            plot.markers(x, 0, _TOWARDS if load.fz > 0 else _AWAY, layer=8)
        else:
            plot.markers(x, 0, Marker("circle", 5, INK), layer=7)
        above = drawn(shaft.diameter_at(load.at)) / 2 + 3 * unit
        plot.line(x, (0, above), _LEADER, layer=5)
        yield _SketchLabel(x, above, (load.name, *_load_lines(load)), INK, checks.get(load.name))


def _load_lines(load: Load) -> list[str]:
    sizes = {
        "turning" if load.turning else "transverse": (np.hypot(load.fy, load.fz), "N"),
        "axial": (load.fx, "N"),
        "moment": (np.hypot(load.my, load.mz), "N*m"),
        "torque": (load.torque, "N*m"),
    }
    return [f"{name} {show(abs(size), unit, 3)}" for name, (size, unit) in sizes.items() if size]


def _draw_labels(plot: Plot, labels: Iterable[_SketchLabel], base: float, unit: float, left: float) -> float:
    """Draw the labels side by side in rows that start at `base`, and return how far out they reach."""
    side, ordered = np.sign(base), sorted(labels, key=lambda label: label.x)
    widths = np.array([0.72 * max(map(_width_in_letters, label.all_lines)) + 1.5 for label in ordered]) * unit
    rows = 1
    while rows < len(ordered) and max(widths[row::rows].sum() for row in range(rows)) > _PICTURE_WIDTH * unit:
        rows += 1
    for row in range(min(rows, len(ordered))):
        members, sizes = ordered[row::rows], widths[row::rows]
        packed = np.cumsum(sizes) - sizes / 2
        wanted = np.array([label.x for label in members]) - packed
        # Two labels that overlap each move half the distance, and all stay inside the picture.
        slack = (np.maximum.accumulate(wanted) + np.minimum.accumulate(wanted[::-1])[::-1]) / 2
        places = packed + np.clip(slack, left, left + _PICTURE_WIDTH * unit - sizes.sum())
        for label, place in zip(members, places, strict=True):
            plot.line((label.x, place), (label.y, base - side * 0.2 * unit), _LEADER)
            _write(plot, label, place, base + max(side, 0) * len(label.all_lines) * _LINE_HEIGHT * unit, unit)
        base += side * (_LINE_HEIGHT * max(len(label.all_lines) for label in members) + 1) * unit
    return base


def _width_in_letters(text: str) -> float:
    """Return the width of a text in average letters."""
    return sum(map(_width_of_letter, text))


def _width_of_letter(letter: str) -> float:
    if east_asian_width(letter) in "WF":
        return 2.0
    if letter in "mw":
        return 1.7
    return 1.3 if letter.isupper() else 1.15 if letter.isdigit() else 1.0


def _write(plot: Plot, label: _SketchLabel, x: float, top: float, unit: float) -> None:
    for index, line in enumerate(label.all_lines):
        y = top - (index + 0.47) * _LINE_HEIGHT * unit
        style = TextStyle(9, SOFT if index else label.colour, "middle", backed=True)
        link = ""
        if label.check and index == len(label.lines):
            colour = {"fail": RED, "inconclusive": ORANGE}.get(label.check.status)
            style = replace(style, colour=colour or SOFT, bold=colour is not None)
            link = wording.address(label.check.id)
        plot.text(line, x, y, style, link=link)
