"""The colour scales of stress, and the bar that explains one."""

import numpy as np

from shaftwright.models.base.samples import Array
from shaftwright.report.figures.axis import Axis
from shaftwright.report.figures.plot import Plot
from shaftwright.report.figures.style import Fill, LineStyle
from shaftwright.report.figures.svg import Box, Figure

Colours = list[str]  # evenly spaced, from the low end of a scale to the high end

# Google's Turbo (A. Mikhailov, 2019), sampled at 33 points.
TURBO = [
    *("#30123b", "#392a73", "#4040a2", "#4456c7", "#466be3", "#4680f6", "#4294ff", "#37a8fa", "#28bceb"),
    *("#1ccdd8", "#18ddc2", "#1fe9af", "#32f298", "#4ef97d", "#6dfe62", "#8bff4b", "#a4fc3c", "#b9f635"),
    *("#cdec34", "#dfdf37", "#eecf3a", "#f8be39", "#fdac34", "#fe962b", "#fb7e21", "#f46617", "#eb500e"),
    *("#df3f08", "#d02f05", "#be2102", "#a91601", "#920b01", "#7a0403"),
]
# ColorBrewer's RdBu (C. Brewer), reversed so that tension is red.
BLUE_TO_RED = [
    *("#053061", "#2166ac", "#4393c3", "#92c5de", "#d1e5f0", "#f7f7f7"),
    *("#fddbc7", "#f4a582", "#d6604d", "#b2182b", "#67001f"),
]
_EDGE = LineStyle("#8b96a1", 0.6)


def rgb(colours: Colours) -> Array:
    """Return red, green and blue from 0 to 255, in one row for each colour given as "#rrggbb"."""
    return np.array([list(bytes.fromhex(colour[1:])) for colour in colours], dtype=float)


def graded(colours: Colours, levels: int) -> Array:
    """Return red, green and blue at so many even levels of the scale."""
    given, wanted = np.linspace(0, 1, len(colours)), np.linspace(0, 1, levels)
    return np.column_stack([np.interp(wanted, given, channel) for channel in rgb(colours).T])


def draw_horizontal_bar(figure: Figure, box: Box, colours: Colours, axis: Axis, open_ended: bool) -> None:
    """An `open_ended` bar ends in an arrow, which stands for the values above its scale."""
    if open_ended:
        tip = box.right, box.top + box.height / 2
        box = box._replace(width=0.95 * box.width)
        figure.polygon([(box.right, box.top), tip, (box.right, box.bottom)], Fill(colours[-1], _EDGE))
    figure.polygon(box.corners, Fill(figure.gradient(colours, upwards=False), _EDGE))
    Plot(figure, box, axis, Axis(0, 1), clipped=False).draw_x_axis()


def draw_vertical_bar(figure: Figure, box: Box, colours: Colours, axis: Axis) -> None:
    """The bar has an arrow beyond each end of the box, which stands for the values beyond its scale."""
    for end, outwards, colour in ((box.bottom, 1, colours[0]), (box.top, -1, colours[-1])):
        tip = box.left + box.width / 2, end + outwards * 0.05 * box.height
        figure.polygon([(box.left, end), tip, (box.right, end)], Fill(colour, _EDGE))
    figure.polygon(box.corners, Fill(figure.gradient(colours, upwards=True), _EDGE))
    Plot(figure, box, Axis(0, 1), axis, clipped=False).draw_y_axis(on_the_right=True)
