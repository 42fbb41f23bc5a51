"""The frames of the close-ups on a shaft's drawing: a cross-section, and an enlarged detail of
the contour.
"""

from collections.abc import Sequence

import numpy as np

from shaftwright.geometry.drawing.block import Block, number
from shaftwright.geometry.drawing.contour import draw_curves, on_paper, traced
from shaftwright.geometry.drawing.sheet import scale_for, scale_text
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.features.feature import Notch
from shaftwright.models.outline.curves import Curve
from shaftwright.models.shaft.profile import shaft_outline
from shaftwright.models.shaft.shaft import Shaft


def millimetres(length: Real) -> str:
    return number(nominal(length) * 1000)


def surface_on_paper(block: Block, shaft: Shaft, x: Real) -> complex:
    """Return the point of the upper contour at `x`, as it lies in the main view."""
    return complex(on_paper(block, x), on_paper(block, shaft.diameter_at(x)) / 2)


class CrossSection:
    """A section across the shaft through the middle of a notch, with +y up.

    Its sizes are those on the paper.
    """

    def __init__(self, notch: Notch) -> None:
        self.block = Block(scale_for(1000 * nominal(notch.diameter), 50))
        self.radius = on_paper(self.block, notch.diameter) / 2
        self.bore = on_paper(self.block, notch.step.bore) / 2
        self.half_width = on_paper(self.block, notch.width) / 2

    def hatch(self, loops: list[Sequence[complex]]) -> None:
        """Draw the metal that these loops enclose, and the centre lines."""
        self.block.hatches.append(loops)
        for loop in loops:
            self.block.line([*loop, loop[0]])
        for direction in (1, 1j):
            self.block.line((direction * (self.radius + 3), -direction * (self.radius + 3)), "centre")

    def dimension_width(self, pattern: str) -> None:
        """Dimension the width of the cut where it opens."""
        rim = 1j * np.sqrt(self.radius**2 - self.half_width**2)
        self.block.width(rim - self.half_width, rim + self.half_width, self.radius + 7, pattern)

    def titled(self, letter: str) -> Block:
        return self.block.titled(f"{letter}-{letter} ({scale_text(self.block.scale)})")


def detail(shaft: Shaft, notch: Notch, letter: str, is_toleranced: bool) -> Block:
    """Draw the upper contour round a groove or a relief.

    `is_toleranced` adds the classes of a ring groove.
    """
    own = [curve for curve in shaft_outline(shaft).outer if curve.notch == notch.name]
    size = nominal(notch.relief.width if notch.relief else max(notch.width, notch.depth, key=nominal))
    block = Block(scale_for(1000 * size, 34))
    contour = _with_surroundings(own, size)
    draw_curves(block, contour, sides=(1,))
    points = traced(block, contour)
    deepest = min(points, key=lambda point: point.imag)
    ground = 1j * (deepest.imag - 9)
    below = [points[-1], points[-1].real + ground, points[0].real + ground, points[0]]
    block.line(below, "thin")
    block.hatches.append([points + below[1:3]])

    surface = on_paper(block, notch.step.diameter_at(notch.span[0])) / 2
    start, end = (on_paper(block, x) for x in notch.span)
    outwards = 1 if points[-1].imag <= points[0].imag else -1  # towards the smaller step
    if notch.relief:
        end = start + outwards * on_paper(block, notch.relief.width)
    top = max(point.imag for point in points)
    side = points[-1 if outwards > 0 else 0].real
    tolerance = " H13" if is_toleranced else ""
    block.width(
        complex(start, surface if outwards else top), complex(end, surface), top + 6, f"<>{tolerance}"
    )
    block.height(
        deepest,
        complex(side, surface),
        side + 10 if outwards > 0 else side - 5,
        "<>" if notch.relief else "(<>)",
    )
    arcs = [curve for curve in own if curve.centre]
    if arcs:
        arc = min(arcs, key=lambda curve: curve.start[1] + curve.end[1])
        tip = traced(block, [arc])[4]
        block.callout(f"R{millimetres(notch.radius)}", tip, complex(tip.real - 6, ground.imag - 7))
    root = f"root Ø{millimetres(notch.diameter)}" + (" h12" if is_toleranced else "")
    low, high = block.bounds()
    block.text(
        notch.relief.designation if notch.relief else root, complex((low + high).real / 2, low.imag - 4)
    )
    return block.titled(f"{letter} ({scale_text(block.scale)})")


def _with_surroundings(own: Sequence[Curve], size: float) -> list[Curve]:
    """Add a length of plain surface on each side, and break off a high shoulder."""
    ceiling = min(min(curve.start[1], curve.end[1]) for curve in own) + 1.3 * size

    def lowered(point: tuple[float, float]) -> tuple[float, float]:
        return point[0], min(point[1], ceiling)

    kept = [curve if curve.centre else Curve(lowered(curve.start), lowered(curve.end)) for curve in own]
    (x0, r0), (x1, r1) = kept[0].start, kept[-1].end
    return [Curve((x0 - size / 2, r0), (x0, r0)), *kept, Curve((x1, r1), (x1 + size / 2, r1))]


def arc_points(radius: float, start: float, end: float, centre: complex = 0j) -> list[complex]:
    return list(centre + radius * np.exp(1j * np.linspace(start, end, 2 + int(20 * abs(end - start)))))
