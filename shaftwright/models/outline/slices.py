"""Find the volume of a cut by Gauss quadrature over slices at a distance z from its plane of symmetry."""

import math

import numpy as np

from shaftwright.models.base.samples import Array
from shaftwright.models.outline.curves import GAUSS

GAUSS_NODES, GAUSS_WEIGHTS = GAUSS


def slices(start: float, end: float) -> tuple[Array, Array]:
    """Return the positions z and the thicknesses of the slices, for both halves of a cut.

    They crowd towards `end`.
    """
    angles = (GAUSS_NODES + 1) * math.pi / 4
    return start + (end - start) * np.sin(angles), math.pi / 2 * (end - start) * GAUSS_WEIGHTS * np.cos(
        angles
    )


def area_under_surface(radius: float, slope: float, z: Array, start: Array, end: Array) -> Array:
    """Return the area of each slice between y = 0 and a cone that has `radius` at x = 0."""
    x = (start + end)[:, None] / 2 + (end - start)[:, None] / 2 * GAUSS_NODES
    heights = np.sqrt(np.maximum((radius + slope * x) ** 2 - z[:, None] ** 2, 0.0))
    return np.asarray(heights @ GAUSS_WEIGHTS * (end - start) / 2)
