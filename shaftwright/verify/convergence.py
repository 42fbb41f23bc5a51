"""From the values on finer and finer meshes to one value with its error."""

import math
from collections.abc import Sequence

from shaftwright.results.fea.estimates import Estimate

History = Sequence[tuple[int, float]]  # (unknowns, value), coarsest first


def estimate(
    history: History,
    method: str,
    gain: float,
    floor: float,
    limit: float,
    scale: float = 0.0,
    least_change: float = 0.0,
) -> Estimate:
    """Return the finest value, if its error is within `limit`.

    The error is `gain` times the last relative change (or `least_change`), plus `floor` for what refinement
    does not show. `scale` is as for `within_limit`.
    """
    steps = tuple(history)
    if len(steps) < 2 or not all(math.isfinite(value) for _, value in steps[-2:]):
        return Estimate(
            None, None, method, steps, "the value was found on fewer than two meshes, so its error is unknown"
        )
    (_, before), (_, value) = steps[-2:]
    if max(abs(before), abs(value)) <= 1e-7 * scale:
        return Estimate(0.0, 0.0, method, steps)
    error = gain * max(abs(value - before) / max(abs(value), 1e-7 * scale), least_change) + floor
    return within_limit(value, error, method, steps, limit, scale)


def within_limit(
    value: float, error: float, method: str, history: History, limit: float, scale: float = 0.0
) -> Estimate:
    """Return the value with its relative error, or no value if that error is above `limit`.

    A value that is small beside others of its kind is judged against their size, `scale`.
    """
    if error * abs(value) <= limit * max(abs(value), scale):
        return Estimate(value, error, method, tuple(history))
    unknowns = history[-1][0]
    cause = f"not converged: with {unknowns} unknowns its error is still {error:.1%}, above {100 * limit:g}%"
    return Estimate(None, None, method, tuple(history), cause)
