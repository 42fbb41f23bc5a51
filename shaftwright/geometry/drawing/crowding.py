"""Keep the dimensions below a view, and the callouts above it, clear of each other."""

from collections.abc import Iterable, Sequence

import numpy as np

from shaftwright.geometry.drawing.block import LETTER, ROW, Block, text_place, text_width

Span = tuple[complex, complex, str]  # the two points that a dimension measures between, and its pattern
Callout = tuple[complex, str]  # where it points, and what it says


def stack_below(block: Block, tiers: Iterable[Iterable[Span]], top: float) -> None:
    """Draw the dimensions in tiers, each below the one before.

    A dimension takes the first level with room.
    """
    levels: list[list[tuple[float, float]]] = []
    for tier in tiers:
        first = len(levels)
        for start, end, pattern in sorted(tier, key=lambda span: abs((span[1] - span[0]).real)):
            left, right = sorted((start.real, end.real))
            if right - left < 1e-6:
                continue
            _, reach = text_place(left, right, text_width(block.dimension_text(pattern, right - left)))
            if right - left < 7:  # Its arrows stand outside the extension lines.
                left, reach = left - 5, max(reach, right + 5)
            free = (
                n
                for n in range(first, len(levels))
                if all(reach <= a + 1e-6 or b <= left + 1e-6 for a, b in levels[n])
            )
            level = next(free, len(levels))
            if level == len(levels):
                levels.append([])
            levels[level].append((left, reach))
            block.width(start, end, top - (level + 1) * 3 * LETTER, pattern)


def spread_above(
    block: Block, callouts: Sequence[Callout], base: float, left: float, right: float, height: float = LETTER
) -> None:
    """Draw the callouts in one row, in the order of their tips, so that no leader crosses
    another or any text.
    """
    if not callouts:
        return
    ordered = sorted(callouts, key=lambda callout: (callout[0].real, -callout[0].imag))
    widths = np.array([text_width(text, height) + 4 for _, text in ordered])
    packed = np.cumsum(widths) - widths
    wished = np.array([tip.real + 3 for tip, _ in ordered]) - packed
    # The mean of pushing neighbours to the right and of pushing them to the left.
    slack = (np.maximum.accumulate(wished) + np.minimum.accumulate(wished[::-1])[::-1]) / 2
    spare = right - left - widths.sum()
    starts = packed + (np.clip(slack, left, left + spare) if spare > 0 else left + spare / 2)
    rise = max(ROW, 0.3 * max(abs(start - tip.real) for start, (tip, _) in zip(starts, ordered, strict=True)))
    for (tip, text), start, width in zip(ordered, starts, widths - 3, strict=True):
        near, far = sorted((start, start + width), key=lambda x: abs(x - tip.real))
        block.leaders.append((tip, complex(near, base + rise), complex(far, base + rise)))
        block.text(text, complex(start + width / 2, base + rise + height), height=height)
