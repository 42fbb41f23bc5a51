"""The ten-node tetrahedron on plain arrays: `points` (nodes, 3) and `cells` (elements, 10) in VTK's order."""

from itertools import product

import numpy as np
from skfem import ElementTetP2

from shaftwright.models.base.errors import Unsolved
from shaftwright.models.base.samples import Array

EDGE_ENDS = np.array([[0, 1], [1, 2], [0, 2], [0, 3], [1, 3], [2, 3]])  # of nodes 4 to 9
LEAST_JACOBIAN = 0.1
# A tetrahedron's faces as six-node triangles; they face outwards where its Jacobian is positive.
_FACES = np.array([[0, 2, 1, 6, 5, 4], [0, 1, 3, 4, 8, 7], [1, 2, 3, 5, 9, 8], [0, 3, 2, 7, 9, 6]])
_LATTICE = np.array([point for point in product(range(5), repeat=3) if sum(point) <= 4]).T / 4
# The gradients of the shape functions on that lattice, as (reference axis, points, nodes).
_SLOPES = np.stack([ElementTetP2().lbasis(_LATTICE, node)[1] for node in range(10)], axis=-1)


def scaled_jacobians(corners: Array) -> Array:
    """Return each element's least Jacobian over that of the straight-sided element, from nodes
    (elements, 10, 3).
    """
    edges = corners[:, EDGE_ENDS]
    bulge = np.abs(corners[:, 4:] - edges.mean(axis=2)).max(axis=(1, 2))
    straight = np.linalg.det(corners[:, 1:4] - corners[:, :1])
    quality = np.sign(straight)
    curved = np.flatnonzero((bulge**3 > 1e-27 * np.abs(straight)) & (straight > 0))
    a, b, c = _SLOPES[:, None] @ np.ascontiguousarray(corners[curved].T)  # each (axis, points, elements)
    quality[curved] = (a * np.cross(b, c, axis=0)).sum(axis=0).min(axis=0) / straight[curved]
    return np.asarray(quality)


def untangle_elements(points: Array, cells: Array) -> tuple[Array, float]:
    """Return points with which no element is inverted, and the least scaled Jacobian.

    Curving a thin element onto the surface can turn it inside out, which a solver accepts silently.
    Pulling its mid-side nodes towards their chords corrects that.
    """
    points = points.copy()
    quality = scaled_jacobians(points[cells])
    for _ in range(60):
        bad = cells[~(quality >= LEAST_JACOBIAN)]
        if not len(bad):
            return points, float(quality.min())
        points[bad[:, 4:]] = 0.75 * points[bad[:, 4:]] + 0.25 * points[bad[:, EDGE_ENDS]].mean(axis=2)
        moved = np.zeros(len(points), bool)
        moved[bad[:, 4:]] = True
        touched = moved[cells[:, 4:]].any(axis=1)
        quality[touched] = scaled_jacobians(points[cells[touched]])
    raise Unsolved(f"{len(bad)} elements of the mesh are inverted or flat, and cannot be corrected")


def surface_faces(cells: Array) -> Array:
    """Return the triangles that belong to one element only, as (faces, 6)."""
    faces = cells[:, _FACES].reshape(-1, 6)
    middles = np.sort(faces[:, 3:], axis=1).astype(np.int64)  # two edges tell a face from all others
    _, first, count = np.unique(
        middles[:, 0] * (cells.max() + 1) + middles[:, 1], return_index=True, return_counts=True
    )
    return np.asarray(faces[first[count == 1]])


def flat_triangles(faces: Array) -> Array:
    """Return each six-node triangle as four flat ones, for drawing."""
    return faces[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]].reshape(-1, 3)


def with_rising_corners(cells: Array) -> Array:
    """Return the same elements, each with its corners in rising order. Some of them are then left-handed."""
    corners = np.argsort(cells[:, :4], axis=1)
    middle_of = np.zeros((4, 4), dtype=int)
    first, second = EDGE_ENDS.T
    middle_of[first, second] = middle_of[second, first] = np.arange(4, 10)
    order = np.hstack([corners, middle_of[corners[:, first], corners[:, second]]])
    return np.take_along_axis(cells, order, axis=1)
