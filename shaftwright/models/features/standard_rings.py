"""Retaining rings for shafts, to DIN 471."""

import math
from dataclasses import dataclass
from functools import cache

from shaftwright.models.base.bundled_tables import data_rows
from shaftwright.models.base.samples import Real, nominal

_NEAR = 2e-5  # in m: as near as a size that is typed in inches comes
_TO_SI = {"sharp_capacity": 1e3, "corner_capacity": 1e3, "speed_limit": math.pi / 30}


@dataclass(frozen=True)
class StandardRing:
    shaft: float
    thickness: float
    width: float  # of its groove
    depth: float
    edge: float  # the least land beyond the groove
    sharp_capacity: float
    corner: float
    corner_capacity: float  # against a part with that `corner`
    speed_limit: float | None = None  # at which it lifts out of its groove

    def fits(self, width: Real, depth: Real) -> bool:
        """Return whether the ring sits in such a groove.

        The groove may be twice as wide, since thrust acts on one side.
        """
        return abs(nominal(depth) - self.depth) < _NEAR and -_NEAR < nominal(width) - self.width < self.width


@cache
def standard_rings() -> tuple[StandardRing, ...]:
    return tuple(
        StandardRing(**{name: float(cell) * _TO_SI.get(name, 1e-3) for name, cell in row.items() if cell})
        for row in data_rows("din471_rings.csv")
    )


def standard_ring(diameter: Real) -> StandardRing | None:
    return next((ring for ring in standard_rings() if abs(ring.shaft - nominal(diameter)) < _NEAR), None)
