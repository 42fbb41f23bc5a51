"""Find many bracketed roots at once, with SciPy."""

from collections.abc import Callable

import numpy as np

from shaftwright.models.base.samples import Array, Real


def bracketed_roots(function: Callable[[Array], Real], low: Array, high: Array) -> Array:
    """Return a root of each element of `function` between `low` and `high`, or NaN if it has none there.

    `function` takes and returns whole arrays of the shape of `low`.
    """
    from scipy.optimize.elementwise import find_root  # This import takes 0.2 s, and most checks need none.

    def unconverged_elements(x: Array, indices: Array) -> Array:
        """SciPy asks only for the elements that have not converged yet."""
        arguments = np.array(low, dtype=float)
        arguments.flat[indices.ravel()] = x.ravel()
        return np.asarray(np.ravel(function(arguments))[indices])

    indices = np.arange(low.size).reshape(low.shape)
    found = find_root(unconverged_elements, (low, high), args=(indices,), tolerances={"xatol": 1e-10})
    return np.asarray(found.x)
