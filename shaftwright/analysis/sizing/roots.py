"""Find the size at which a check is just met."""

import math
from collections.abc import Callable
from functools import cache

import numpy as np

Utilisation = Callable[[float], float]  # It returns NaN for a size at which the check has no answer.
_TOLERANCE = 1e-6  # This is relative to the size.


def size_at_unit_utilisation(utilisation: Utilisation, low: float, high: float) -> float | None:
    """Return the size between `low` and `high` at which the utilisation falls through 1, if it does."""
    from scipy.optimize import brentq  # This import takes 0.2 s, and only "auto" sizes need it.

    known = cache(utilisation)
    if not (known(low) > 1 and 0 < known(high) <= 1):
        return None
    ends = {math.log(low): low, math.log(high): high}

    def log_utilisation(log_size: float) -> float:
        """Most checks follow a power of the size, so this is nearly a straight line."""
        return math.log(min(known(ends.get(log_size, math.exp(log_size))), 1e300))

    try:
        return math.exp(brentq(log_utilisation, *ends, xtol=_TOLERANCE))
    except ValueError:  # The check has no answer at some size on the way.
        return None


def scale_at_unit_utilisation(utilisation: Utilisation) -> float | None:
    """Return the factor on the sizes at which the utilisation is 1. It is sought between 0.01 and 100."""
    known = cache(utilisation)
    scale = 1.0
    while 0.01 < scale < 100 and known(scale) > 0:
        # A stress falls with the cube of the size. The step overshoots by 2 %, so as to bracket the root.
        step = np.clip(known(scale) ** (1 / 3), 0.5, 2.0) * (1.02 if known(scale) > 1 else 0.98)
        next_scale = float(scale * step)
        if (known(next_scale) > 1) != (known(scale) > 1):
            return size_at_unit_utilisation(known, *sorted((scale, next_scale)))
        scale = next_scale
    return None
