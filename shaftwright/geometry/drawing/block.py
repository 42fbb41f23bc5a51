"""One view or table, in millimetres on the paper, before it has a place on a sheet. Points are x + iy."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Literal

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

Layer = Literal["outline", "thin", "hidden", "centre"]
Align = Literal["left", "center"]

LETTER = 2.5  # the height of capitals
ROW = 2.3 * LETTER
FONT = "DejaVu Sans"  # matplotlib brings it along
CAPITAL = 0.729  # the height of its capitals, over its size


@dataclass(frozen=True)
class Stroke:
    points: tuple[complex, ...]
    layer: Layer
    centre: complex | None = None  # makes it an arc, anticlockwise from the first point to the last


@dataclass(frozen=True)
class Label:
    text: str
    at: complex  # halfway up its capitals
    align: Align = "center"
    height: float = LETTER
    upright: bool = False  # read from the right

    @property
    def corners(self) -> tuple[complex, complex]:
        width, turn = text_width(self.text, self.height), 1j if self.upright else 1
        start = -width / 2 if self.align == "center" else 0.0
        return self.at + turn * complex(start, -0.7 * self.height), self.at + turn * complex(
            start + width, 0.7 * self.height
        )


@dataclass(frozen=True)
class Dimension:
    """A dimension along x or, if its label is upright, along y.

    In `pattern`, `<>` stands for the measurement.
    """

    ends: tuple[complex, complex]
    line: complex  # a point on its dimension line
    pattern: str
    scale: float
    label: Label


@dataclass
class Block:
    scale: float = 1.0  # paper over part
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    hatches: list[list[Sequence[complex]]] = field(default_factory=list)  # each an outer loop and its holes
    leaders: list[tuple[complex, ...]] = field(default_factory=list)  # from the arrow's tip

    def line(self, points: Iterable[complex], layer: Layer = "outline") -> None:
        self.strokes.append(Stroke(tuple(points), layer))

    def box(self, low: complex, high: complex, layer: Layer = "outline") -> None:
        self.line(rectangle(low, high), layer)

    def circle(self, centre: complex, radius: float, layer: Layer = "outline") -> None:
        self.strokes.append(Stroke((centre + radius, centre + radius), layer, centre))

    def text(self, text: str, at: complex, align: Align = "center", height: float = LETTER) -> None:
        self.labels.append(Label(text, at, align, height))

    def callout(self, text: str, tip: complex, knee: complex) -> None:
        """Add a leader from the `tip` to the `knee`, with the text on a horizontal line from there."""
        reach = (text_width(text) + 1) * (1 if knee.real >= tip.real else -1)
        self.leaders.append((tip, knee, knee + reach))
        self.text(text, knee + reach / 2 + 1j * LETTER)

    def width(self, start: complex, end: complex, level: float, pattern: str = "<>") -> None:
        """Add a dimension along x. Text that has no room between its ends goes to their right."""
        text = self.dimension_text(pattern, abs((end - start).real))
        x, _ = text_place(start.real, end.real, text_width(text))
        self._dimension(
            start, end, complex(end.real, level), pattern, Label(text, complex(x, level + LETTER))
        )

    def height(
        self, start: complex, end: complex, x: float, pattern: str = "<>", y: float | None = None
    ) -> None:
        """Add a dimension along y. The middle of its text is at `y`, or else it is placed as for `width`."""
        text = self.dimension_text(pattern, abs((end - start).imag))
        y = text_place(start.imag, end.imag, text_width(text))[0] if y is None else y
        self._dimension(
            start, end, complex(x, end.imag), pattern, Label(text, complex(x - LETTER, y), upright=True)
        )

    def dimension_text(self, pattern: str, on_paper: float) -> str:
        return pattern.replace("<>", number(on_paper / self.scale))

    def table(self, rows: Sequence[Sequence[str]], corner: complex = 0j, least: Sequence[float] = ()) -> None:
        """Draw a table downwards from its top left `corner`.

        A column is as wide as its text, or as its `least` width.
        """
        widths = [max(map(text_width, column)) + 4 for column in zip(*rows, strict=True)]
        edges = corner.real + np.cumsum([0.0, *(np.maximum(widths, least) if least else widths)])
        bottom = corner.imag - ROW * len(rows)
        self.box(corner, complex(edges[-1], bottom))
        for x in edges[1:-1]:
            self.line((complex(x, corner.imag), complex(x, bottom)), "thin")
        for index, row in enumerate(rows):
            y = corner.imag - ROW * index
            if index:
                self.line((complex(edges[0], y), complex(edges[-1], y)), "thin")
            for x, cell in zip(edges, row, strict=False):
                if cell:
                    self.text(cell, complex(x + 2, y - ROW / 2), "left")

    def bounds(self) -> tuple[complex, complex]:
        points = [corner for label in self.all_labels() for corner in label.corners]
        points += [point for leader in self.leaders for point in leader]
        points += [each.line + side for each in self.dimensions for side in (2 + 2j, -2 - 2j)]
        for stroke in self.strokes:
            whole = stroke.centre is not None and stroke.points[0] == stroke.points[-1]
            arm = (1 + 1j) * abs(stroke.points[0] - (stroke.centre or 0j))
            points += [(stroke.centre or 0j) + arm, (stroke.centre or 0j) - arm] if whole else stroke.points
        x, y = np.real(points), np.imag(points)
        return complex(x.min(), y.min()), complex(x.max(), y.max())

    def all_labels(self) -> list[Label]:
        return self.labels + [each.label for each in self.dimensions]

    def titled(self, title: str) -> "Block":
        low, high = self.bounds()
        self.text(title, complex((low.real + high.real) / 2, high.imag + 6), height=1.4 * LETTER)
        return self

    def _dimension(self, start: complex, end: complex, line: complex, pattern: str, label: Label) -> None:
        self.dimensions.append(Dimension((start, end), line, pattern, self.scale, label))
        direction, far = (1j, max(start.imag, end.imag)) if label.upright else (1, max(start.real, end.real))
        beyond = (label.corners[1] / direction).real - far
        if beyond > 0:  # the line runs on under text that stands outside
            foot = line + direction * (far - (line / direction).real)
            self.line((foot, foot + direction * beyond), "thin")


def text_place(start: float, end: float, width: float) -> tuple[float, float]:
    """Return the middle of a dimension's text, and how far the dimension reaches with it."""
    start, end = sorted((start, end))
    if end - start >= width + 2:
        return (start + end) / 2, end
    return end + 4 + width / 2, end + 4 + width


@cache
def text_width(text: str, height: float = LETTER) -> float:
    """Return the width of a text on the paper. A character that the font lacks counts as a square."""
    latin = "".join(sign if ord(sign) < 0x2E80 else "W" for sign in text)
    font = FontProperties(family=[FONT], size=100)
    width, _, _ = text_to_path.get_text_width_height_descent(latin, font, False)
    return float(width / 100 * height / CAPITAL)


def number(millimetres: float) -> str:
    return f"{millimetres:.3f}".rstrip("0").rstrip(".")


def rectangle(low: complex, high: complex) -> tuple[complex, ...]:
    return low, complex(high.real, low.imag), high, complex(low.real, high.imag), low
