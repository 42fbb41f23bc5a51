"""A shaft's body, to scale and in display units. Seen from +z, so y is up."""

import numpy as np

from shaftwright.models.base.samples import Array, Real, nominal
from shaftwright.models.shaft.profile import shaft_outline
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.report.figures.plot import Plot
from shaftwright.report.figures.style import DASH_DOT, INK, Fill, LineStyle, scaled


def drawn(length: Real) -> float:
    """Return a length in its display unit."""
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
    plot.figure.polygon(silhouette, Fill("none", LineStyle(INK, 1)), layer=3)
    if inner.imag.any():
        bore = np.concatenate([inner, inner[::-1].conj()])
        plot.polygon(bore.real, bore.imag, Fill("white", LineStyle(INK, 0.6)), layer=2)
    for step in shaft.steps[:-1]:
        radius = drawn(shaft.diameter_at(step.end)) / 2
        plot.line(drawn(step.end), (-radius, radius), LineStyle(INK, 0.4, opacity=0.6))
    cut_away = Fill("white", LineStyle(INK, 0.7))
    for feature in shaft.features:
        for points, is_closed in feature.side_view(shaft.step_at(feature.at)):
            x, y = np.transpose(points) * drawn(1.0)
            if is_closed:
                plot.polygon(x, y, cut_away, layer=4)
            else:
                plot.line(x, y, LineStyle(INK, 0.5), layer=4)
    plot.line(np.array([-0.012, 1.012]) * drawn(shaft.length), 0, LineStyle(INK, 0.45, DASH_DOT), layer=4)
    return silhouette
