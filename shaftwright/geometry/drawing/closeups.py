"""The sections through keyseats and cross holes, and the details of grooves and reliefs."""

from collections.abc import Sequence

import numpy as np

from shaftwright.geometry.drawing.block import Block, number
from shaftwright.geometry.drawing.contour import draw_curves, on_paper, traced
from shaftwright.geometry.drawing.sheet import scale_for, scale_text
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.features.records import Groove, Hole, Keyseat
from shaftwright.models.outline.curves import Curve
from shaftwright.models.shaft.notches import Notch
from shaftwright.models.shaft.profile import shaft_outline
from shaftwright.models.shaft.shaft import Shaft


def millimetres(length: Real) -> str:
    return number(nominal(length) * 1000)


def section(shaft: Shaft, cut: Keyseat | Hole, letter: str) -> Block:
    """Across the shaft, with +y up."""
    block = Block(scale_for(1000 * nominal(shaft.diameter_at(cut.at)), 50))
    radius, bore, half = (
        on_paper(block, d) / 2 for d in (shaft.diameter_at(cut.at), shaft.step_at(cut.at).bore, cut.width)
    )
    loops = (
        _keyed(block, cut, radius, bore, half) if isinstance(cut, Keyseat) else _drilled(radius, bore, half)
    )
    block.hatches.append(loops)
    for loop in loops:
        block.line([*loop, loop[0]])
    for way in (1, 1j):
        block.line((way * (radius + 3), -way * (radius + 3)), "centre")
    rim = 1j * np.sqrt(radius**2 - half**2)
    if isinstance(cut, Hole):
        block.circle(0j, radius)
        block.width(rim - half, rim + half, radius + 7, "Ø<> through")
    else:
        metric, floor = cut.standard == "din6885", 1j * (radius - on_paper(block, cut.depth))
        block.width(rim - half, rim + half, radius + 7, "<> P9" if metric else "<>")
        over = (
            "+0.1"
            if nominal(cut.key_height) < 0.0065
            else "+0.2"
            if nominal(cut.key_height) < 0.019
            else "+0.3"
        )
        block.height(floor + half, 1j * radius, radius + 12, f"<> {over}/0" if metric else "<>")
        said = f"R{millimetres(cut.floor_radius)} min" if nominal(cut.floor_radius) else "sharp"
        block.callout(said, floor - half, complex(-radius * 0.9 - 3, radius * 0.9 + 2))
    return block.titled(f"{letter}-{letter} ({scale_text(block.scale)})")


def detail(shaft: Shaft, notch: Notch, letter: str) -> Block:
    """The upper contour round a groove or a relief."""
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
    top, side = max(point.imag for point in points), points[-1 if outwards > 0 else 0].real
    tolerance = " H13" if isinstance(notch.part, Groove) and notch.part.ring else ""
    block.width(
        complex(start, surface if outwards else top), complex(end, surface), top + 6, f"<>{tolerance}"
    )
    block.height(
        deepest,
        complex(side, surface),
        side + outwards * 5 + 5 * (outwards > 0),
        "<>" if notch.relief else "(<>)",
    )
    if arc := min(
        (curve for curve in own if curve.centre),
        key=lambda curve: curve.start[1] + curve.end[1],
        default=None,
    ):
        tip = traced(block, [arc])[4]
        block.callout(f"R{millimetres(notch.radius)}", tip, complex(tip.real - 6, ground.imag - 7))
    root = f"root Ø{millimetres(notch.diameter)}{' h12' * bool(tolerance)}"
    low, high = block.bounds()
    block.text(
        notch.relief.designation if notch.relief else root, complex((low + high).real / 2, low.imag - 4)
    )
    return block.titled(f"{letter} ({scale_text(block.scale)})")


def _with_surroundings(own: Sequence[Curve], size: float) -> list[Curve]:
    """A stretch of the surface is added on each side, and a high shoulder is broken off."""
    ceiling = min(min(curve.start[1], curve.end[1]) for curve in own) + 1.3 * size

    def lowered(point: tuple[float, float]) -> tuple[float, float]:
        return point[0], min(point[1], ceiling)

    kept = [curve if curve.centre else Curve(lowered(curve.start), lowered(curve.end)) for curve in own]
    (x0, r0), (x1, r1) = kept[0].start, kept[-1].end
    return [Curve((x0 - size / 2, r0), (x0, r0)), *kept, Curve((x1, r1), (x1 + size / 2, r1))]


def _arc(radius: float, start: float, end: float, centre: complex = 0j) -> list[complex]:
    return list(centre + radius * np.exp(1j * np.linspace(start, end, 2 + int(20 * abs(end - start)))))


def _keyed(
    block: Block, keyseat: Keyseat, radius: float, bore: float, half: float
) -> list[Sequence[complex]]:
    opening, corner = np.arcsin(half / radius), on_paper(block, keyseat.floor_radius)
    centre = complex(half - corner, radius - on_paper(block, keyseat.depth) + corner)
    outer = _arc(radius, np.pi / 2 + opening, 2.5 * np.pi - opening)
    outer += _arc(corner, 0, -np.pi / 2, centre) + _arc(corner, -np.pi / 2, -np.pi, -centre.conjugate())
    return [outer, _arc(bore, 0, 2 * np.pi)] if bore else [outer]


def _drilled(radius: float, bore: float, half: float) -> list[Sequence[complex]]:
    def flank(r: float) -> list[complex]:
        return _arc(r, -np.arccos(half / r), np.arccos(half / r)) if r > half else []

    right = flank(radius) + flank(bore)[::-1]
    return [right, [-point for point in right]]
