"""A figure as SVG. Positions are in points, with x to the right and y downwards.

The review writes its own SVG because a plotting library takes longer to draw these simple figures than
the whole calculation takes. The browser sets the text, so names in any script are shown.
"""

from collections.abc import Sequence
from functools import cache
from html import escape
from typing import NamedTuple

import numpy as np
from markupsafe import Markup
from numpy.typing import ArrayLike

from shaftwright.models.base.samples import Array
from shaftwright.report.figures.style import INK, Fill, LineStyle, Marker, TextStyle, text_width

_FONTS = "Arial, Helvetica, Liberation Sans, DejaVu Sans, sans-serif"
_CAPITAL_HEIGHT = 0.72  # as a share of the font size
_HATCHINGS = {
    "lines": f'<path d="M0 3h6" stroke="{INK}" stroke-width="0.5"/>',
    "dots": f'<circle cx="3" cy="3" r="0.8" fill="{INK}"/>',
}
# The corners of each marker, for a size of 1.
_MARKER_CORNERS: dict[str, list[tuple[float, float]]] = {
    "square": [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)],
    "diamond": [(0, -0.7), (0.7, 0), (0, 0.7), (-0.7, 0)],
    "triangle": [(0, -0.5), (0.5, 0.5), (-0.5, 0.5)],
    "support": [(0, 0), (0.5, 0.75), (-0.5, 0.75)],
    "tick": [(0, -0.5), (0, 0.5)],
    "cross": [(-0.5, -0.5), (0.5, 0.5), (0, 0), (0.5, -0.5), (-0.5, 0.5), (0, 0)],
    "bold cross": [
        *((-0.25, -0.5), (0, -0.25), (0.25, -0.5), (0.5, -0.25), (0.25, 0), (0.5, 0.25)),
        *((0.25, 0.5), (0, 0.25), (-0.25, 0.5), (-0.5, 0.25), (-0.25, 0), (-0.5, -0.25)),
    ],
}


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    @property
    def corners(self) -> list[tuple[float, float]]:
        return [
            (self.left, self.top),
            (self.right, self.top),
            (self.right, self.bottom),
            (self.left, self.bottom),
        ]


class Figure:
    """A higher `layer` covers a lower one. Within a layer, what is drawn later covers what came before.

    `view` is the part that is shown, and may be changed after drawing. Figures that stand inline in one
    page need different names, which keep their ids apart.
    """

    def __init__(self, width: float, height: float, name: str = "") -> None:
        self.view = Box(0.0, 0.0, width, height)
        self._id_prefix = f"figure-{name.encode().hex()}"
        self._definitions: list[str] = []
        self._elements: list[tuple[int, str]] = []

    def line(self, points: ArrayLike, style: LineStyle, layer: int = 2, clip: str = "") -> None:
        """A point that is not finite leaves a gap in the line."""
        self._add_path(_path(points), f'fill="none"{_stroke(style)}', layer, clip)

    def polygon(self, points: ArrayLike, style: Fill, layer: int = 1, clip: str = "") -> None:
        outline = _path(points) + "z"
        paint = f'fill="{style.colour}" fill-opacity="{style.opacity:g}"{_stroke(style.edge)}'
        self._add_path(outline, paint, layer, clip)
        if style.hatching:
            tile = 'width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(-45)"'
            pattern = self._define("pattern", _HATCHINGS[style.hatching], tile)
            self._add_path(outline, f'fill="{pattern}"', layer, clip)

    def markers(self, points: ArrayLike, style: Marker, layer: int = 2) -> None:
        shape = _marker_path(style)
        path = "".join(f"M{x:.2f} {y:.2f}{shape}" for x, y in np.reshape(points, (-1, 2)).tolist())
        self._add_path(path, f'fill="{style.colour}"{_stroke(style.edge)}', layer, "")

    def text(self, text: str, x: float, y: float, style: TextStyle, layer: int = 3, link: str = "") -> None:
        """The text is escaped here, so it may come from the user. `link` makes it open that address."""
        if style.backed:
            width = text_width(text, style.size) + 2
            left = x - {"start": 1, "middle": width / 2, "end": width - 1}[style.anchor]
            self.polygon(
                Box(left, y - 0.5 * style.size, width, 1.1 * style.size).corners, Fill("white"), layer
            )
        baseline = y + style.size * _CAPITAL_HEIGHT / 2
        attributes = f'x="{x:.2f}" y="{baseline:.2f}" font-size="{style.size:g}" fill="{style.colour}"'
        attributes += f' text-anchor="{style.anchor}"'
        if style.bold:
            attributes += ' font-weight="bold"'
        if style.angle:
            attributes += f' transform="rotate({-style.angle:.2f} {x:.2f} {y:.2f})"'
        element = f"<text {attributes}>{escape(text)}</text>"
        if link:
            element = f'<a href="{escape(link)}">{element}</a>'
        self._elements.append((layer, element))

    def image(self, source: str, box: Box, clip: str = "") -> None:
        """Stretch the picture at the data URL `source` over the box, below all else."""
        place = f'x="{box.left:.2f}" y="{box.top:.2f}" width="{box.width:.2f}" height="{box.height:.2f}"'
        self._elements.append(
            (0, f'<image {place} preserveAspectRatio="none" href="{source}"{_clipped(clip)}/>')
        )

    def clip_path(self, outline: ArrayLike) -> str:
        """Return the `clip` that confines a line, polygon or image to the inside of this outline."""
        return self._define("clipPath", f'<path d="{_path(outline)}z"/>')

    def gradient(self, colours: Sequence[str], upwards: bool) -> str:
        """Return a fill colour that runs evenly through `colours`, upwards or else to the right."""
        stops = "".join(
            f'<stop offset="{index / (len(colours) - 1):.4f}" stop-color="{colour}"/>'
            for index, colour in enumerate(colours)
        )
        return self._define("linearGradient", stops, 'x2="0" y1="1"' if upwards else "")

    def widen_to(self, x: float) -> None:
        """Widen the view, if that is needed to show this position."""
        left, right = min(self.view.left, x), max(self.view.right, x)
        self.view = self.view._replace(left=left, width=right - left)

    def heighten_to(self, y: float) -> None:
        """Heighten the view, if that is needed to show this position."""
        top, bottom = min(self.view.top, y), max(self.view.bottom, y)
        self.view = self.view._replace(top=top, height=bottom - top)

    def to_svg(self) -> Markup:
        """Return the figure as an element, which may stand inline in a page. There its links work."""
        left, top, width, height = (f"{size:.2f}" for size in self.view)
        elements = [element for _, element in sorted(self._elements, key=lambda each: each[0])]
        return Markup(
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
            f'viewBox="{left} {top} {width} {height}" font-family="{_FONTS}" stroke-linejoin="round">'
            f'<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="white"/>'
            f"<defs>{''.join(self._definitions)}</defs>{''.join(elements)}</svg>"
        )

    def _define(self, tag: str, content: str, attributes: str = "") -> str:
        id = f"{self._id_prefix}-{len(self._definitions)}"
        self._definitions.append(f'<{tag} id="{id}" {attributes}>{content}</{tag}>')
        return f"url(#{id})"

    def _add_path(self, path: str, paint: str, layer: int, clip: str) -> None:
        if path.startswith("M"):
            self._elements.append((layer, f'<path d="{path}" {paint}{_clipped(clip)}/>'))


def _clipped(clip: str) -> str:
    return f' clip-path="{clip}"' if clip else ""


def _path(points: ArrayLike) -> str:
    corners = np.asarray(points, dtype=float)
    finite = np.isfinite(corners).all(axis=1)
    if finite.all():
        return _unbroken_path(corners)
    gaps = np.flatnonzero(~finite)
    starts, ends = np.append(0, gaps + 1), np.append(gaps, len(corners))
    return "".join(_unbroken_path(corners[start:end]) for start, end in zip(starts, ends, strict=True))


def _unbroken_path(corners: Array) -> str:
    if len(corners) < 2:
        return ""
    if len(corners) > 20:
        corners = _without_straight_runs(corners)
    template = "M" + " ".join(["%.2f"] * corners.size)
    return template % tuple(corners.ravel().tolist())


def _without_straight_runs(corners: Array) -> Array:
    """Drop each point at which the line goes straight on, as a beam's diagrams do at most stations."""
    points = corners[:, 0] + 1j * corners[:, 1]
    moved = np.append(True, np.abs(np.diff(points)) > 1e-9)
    steps = np.diff(points[moved])
    turns = np.abs(np.angle(steps[1:] / steps[:-1])) > 1e-6
    return np.concatenate([corners[:1], corners[moved][1:-1][turns], corners[-1:]])


@cache
def _stroke(style: LineStyle | None) -> str:
    if style is None:
        return ""
    attributes = f' stroke="{style.colour}" stroke-width="{style.width:g}"'
    if style.dashes:
        lengths = " ".join(f"{length * style.width:.2f}" for length in style.dashes)
        attributes += f' stroke-dasharray="{lengths}"'
    if style.opacity < 1:
        attributes += f' stroke-opacity="{style.opacity:g}"'
    return attributes


@cache
def _marker_path(style: Marker) -> str:
    """Return the marker's outline, relative to its point."""
    if style.shape == "circle":
        half_circle = f"a{style.size / 2:g} {style.size / 2:g} 0 1 0"
        return f"m{-style.size / 2:g} 0{half_circle} {style.size:g} 0{half_circle} {-style.size:g} 0z"
    steps = style.size * np.diff(_MARKER_CORNERS[style.shape], axis=0, prepend=0)
    return "m" + " ".join(f"{step:.2f}" for step in steps.ravel()) + "z"
