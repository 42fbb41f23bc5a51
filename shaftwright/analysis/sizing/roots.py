"""Find the size at which a check is just met. Most checks follow a power of the size."""

from collections.abc import Callable
from functools import cache

import numpy as np

Utilisation = Callable[[float], float]  # NaN where there is no answer


def where_met(utilisation: Utilisation, low: float, high: float) -> float | None:
    """Where it falls through 1 between the two sizes, if it does."""
    above = utilisation(low)
    if not above > 1:
        return None
    below = utilisation(high)
    if not 1 >= below > 0:
        return None
    for attempt in range(18):
        steady = attempt < 6 and np.isfinite(above)  # a jump, as between two sizes of key, needs bisection
        middle = low * (high / low) ** (np.log(above) / np.log(above / below) if steady else 0.5)
        used = utilisation(middle)
        if not used > 0:
            return None
        if abs(used - 1) < 1e-5:
            return float(middle)
        low, above, high, below = (middle, used, high, below) if used > 1 else (low, above, middle, used)
    return float(high)


def scale_where_met(utilisation: Utilisation) -> float | None:
    """The same for a factor on the sizes, searched outwards from 1 up to a hundredfold either way."""
    known = cache(utilisation)
    scale = 1.0
    while 0.01 < scale < 100 and known(scale) > 0:
        stride = np.clip(known(scale) ** (1 / 3), 0.5, 2.0) * (1.02 if known(scale) > 1 else 0.98)
        further = float(scale * stride)
        if (known(further) > 1) != (known(scale) > 1):
            return where_met(known, *sorted((scale, further)))
        scale = further
    return None
