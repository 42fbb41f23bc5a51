"""A shaft's body, to scale and in display units. Seen from +z, so y is up."""

import numpy as np

from shaftwright.models.base.samples import Array, Real, nominal
from shaftwright.models.features.records import Keyseat
from shaftwright.models.shaft.profile import shaft_outline
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.report.figures.plot import Plot
from shaftwright.report.figures.style import DASH_DOT, INK, Fill, Line, scaled


def drawn(length: Real) -> float:
    return float(scaled(nominal(length), "m"))


def largest_radius(shaft: Shaft) -> float:
    return max(drawn(each) for step in shaft.steps for each in (step.diameter, step.end_diameter)) / 2


def draw_body(plot: Plot, shaft: Shaft, colour: str) -> Array:
    """Draw the shaft, and return its silhouette on the figure, to which colours can be clipped."""
    outline, shares = shaft_outline(shaft), np.linspace(0, 1, 7)
    outer, inner = (
        np.concatenate([curve.trace(shares)[0] for curve in contour]) * drawn(1.0)
        for contour in (outline.outer, outline.inner)
    )
    around = np.concatenate([outer, outer[::-1].conj()])
    silhouette = plot.place(around.real, around.imag)
    plot.figure.polygon(silhouette, Fill(colour))
    plot.figure.polygon(silhouette, Fill("none", Line(INK, 1)), layer=3)
    if inner.imag.any():
        bore = np.concatenate([inner, inner[::-1].conj()])
        plot.polygon(bore.real, bore.imag, Fill("white", Line(INK, 0.6)), layer=2)
    for step in shaft.steps[:-1]:
        radius = drawn(shaft.diameter_at(step.end)) / 2
        plot.line(drawn(step.end), (-radius, radius), Line(INK, 0.4, opacity=0.6))
    cut_away = Fill("white", Line(INK, 0.7))
    for keyseat in shaft.keyseats:
        plot.polygon(*_keyseat_profile(shaft, keyseat), cut_away, layer=4)
    for hole in shaft.holes:
        start, radius = drawn(hole.span[0]), drawn(shaft.diameter_at(hole.at)) / 2
        plot.rectangle((start, start + drawn(hole.width)), (-radius, radius), cut_away, layer=4)
    for thread in shaft.threads:
        root = drawn(shaft.diameter_at(thread.at) / 2 - thread.depth)
        for side in (-1, 1):
            plot.line([drawn(end) for end in thread.span], side * root, Line(INK, 0.5), layer=4)
    plot.line(np.array([-0.012, 1.012]) * drawn(shaft.length), 0, Line(INK, 0.45, DASH_DOT), layer=4)
    return silhouette


def _keyseat_profile(shaft: Shaft, keyseat: Keyseat) -> tuple[Array, Array]:
    """Its cut through the middle plane. A sled-runner's closed ends rise along the cutter's arc."""
    start, end = map(drawn, keyseat.span)
    top = drawn(shaft.diameter_at(keyseat.at)) / 2
    x = np.linspace(start, end, 41 if keyseat.form == "sled-runner" else 2)
    floor = np.full(x.shape, top - drawn(keyseat.depth))
    if keyseat.form == "sled-runner":
        cutter, run_out = drawn(keyseat.cutter_radius), drawn(keyseat.run_out)
        for side, beyond in ((-1, start + run_out - x), (1, x - end + run_out)):
            if keyseat.open_end != side:
                floor += cutter - np.sqrt(cutter**2 - np.clip(beyond, 0, cutter) ** 2)
    return np.r_[start, x, end], np.r_[top, floor, top]
