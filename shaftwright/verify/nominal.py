"""The nominal stress that a solved peak is set against."""

import numpy as np

from shaftwright.models.base.loadings import Loading


def section_property(loading: Loading, outer: float, inner: float) -> float:
    """Return the area or section modulus of a ring with these radii, which is the load over
    the nominal stress.
    """
    if loading == "tension":
        return np.pi * (outer**2 - inner**2)
    return np.pi * (outer**4 - inner**4) / outer / (4 if loading == "bending" else 2)
