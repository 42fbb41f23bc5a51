"""Standard parallel keys: their section for a shaft, and their lengths."""

import math
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np

from shaftwright.models.base.bundled_tables import data_rows, series
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.features.records import Keyseat, KeyStandard

KeyShape = Literal["square", "rectangular"]
STANDARD_NAMES: dict[KeyStandard, str] = {"din6885": "DIN 6885", "asme-b17.1": "ASME B17.1"}
_INCH = 0.0254
_LARGEST_SQUARE = 6.5  # in inches: ASME B17.1 prefers rectangular keys on larger shafts


@dataclass(frozen=True)
class StandardKey:
    over: float
    to: float
    width: float
    height: float
    depth: float | None = None  # DIN 6885 alone gives the seat's depth at its middle, and a floor radius
    radius: float | None = None
    largest_radius: float | None = None


@cache
def standard_keys(standard: KeyStandard, shape: KeyShape | None = None) -> tuple[StandardKey, ...]:
    if standard == "din6885":
        rows = data_rows("din6885_keys.csv")
        return tuple(StandardKey(**{name: float(cell) / 1000 for name, cell in row.items()}) for row in rows)
    keys = []
    for row in data_rows("asme_b17_keys.csv"):
        flat = shape == "rectangular" or (shape is None and float(row["to"]) > _LARGEST_SQUARE)
        if height := row["flat" if flat else "width"]:
            keys.append(
                StandardKey(*(float(n) * _INCH for n in (row["over"], row["to"], row["width"], height)))
            )
    return tuple(keys)


def standard_key(diameter: float, standard: KeyStandard, shape: KeyShape | None = None) -> StandardKey | None:
    """The key for a shaft, if the table reaches its diameter."""
    return next((k for k in standard_keys(standard, shape) if k.over < diameter - SAME_PLACE <= k.to), None)


def largest_floor_radius(diameter: float) -> float:
    """That which still clears the edge of a DIN 6885 key; 0 beyond its table."""
    key = standard_key(diameter, "din6885")
    return (key and key.largest_radius) or 0.0


def chord_height(diameter: Real, width: Real) -> Real:
    """How much less deep a keyseat is at its walls than at its middle."""
    return (diameter - np.sqrt(np.maximum(diameter**2 - width**2, 0.0))) / 2


def key_lengths(keyseat: Keyseat) -> list[float]:
    """The rising overall lengths of the seats for standard keys that bear over at least their own width.

    ASME B17.1 has no lengths, since its keys are cut from bar: they go by eighths of an inch.
    """
    width, run_outs = nominal(keyseat.width), nominal(keyseat.length - keyseat.straight_length)
    stock = series("key_lengths")
    if keyseat.standard == "asme-b17.1":
        stock = tuple(eighths * _INCH / 8 for eighths in range(2, round(96 * width / _INCH) + 1))
    # A round-ended key fills its seat. A sled-runner seat holds its key between the run-outs.
    extra = math.ceil(run_outs * 1000 - 1e-6) / 1000 if keyseat.form == "sled-runner" else 0.0
    shortest = width + run_outs
    return [key + extra for key in stock if key + extra >= shortest - SAME_PLACE] or [shortest]
