"""Curves and faces through given points, at even steps of their parameters.

A high degree with few knots keeps closer to a smooth curve than the kernel's cubics, and is quicker to use.
"""

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface
from OCP.Geom2d import Geom2d_BSplineCurve
from OCP.gp import gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal

from shaftwright.models.base.samples import Array

_DEGREE = 7


def spline_edge(points: Array) -> cq.Edge:
    corners, *basis = _fitted(points)
    poles = TColgp_Array1OfPnt(1, len(corners))
    for index, corner in enumerate(corners, 1):
        poles.SetValue(index, gp_Pnt(*corner))
    return cq.Edge(BRepBuilderAPI_MakeEdge(Geom_BSplineCurve(poles, *basis)).Edge())


def flat_spline(points: Array) -> Geom2d_BSplineCurve:
    corners, *basis = _fitted(points)
    poles = TColgp_Array1OfPnt2d(1, len(corners))
    for index, corner in enumerate(corners, 1):
        poles.SetValue(index, gp_Pnt2d(*corner))
    return Geom2d_BSplineCurve(poles, *basis)


def spline_face(grid: Array) -> cq.Face:
    grid, *across = _fitted(grid)
    grid, *along = _fitted(grid.swapaxes(0, 1))
    poles = TColgp_Array2OfPnt(1, grid.shape[0], 1, grid.shape[1])
    for row, column in np.ndindex(grid.shape[:2]):
        poles.SetValue(row + 1, column + 1, gp_Pnt(*grid[row, column]))
    surface = Geom_BSplineSurface(poles, *(each for pair in zip(along, across, strict=True) for each in pair))
    return cq.Face(BRepBuilderAPI_MakeFace(surface, 1e-7).Face())


def _fitted(points: Array) -> tuple[Array, TColStd_Array1OfReal, TColStd_Array1OfInteger, int]:
    """Return the poles, the knots, their multiplicities and the degree of a spline through the points."""
    from scipy.interpolate import make_interp_spline  # It is slow to import, and only gears need it.

    spline = make_interp_spline(np.linspace(0, 1, len(points)), points, min(_DEGREE, len(points) - 1))
    values, repeats = np.unique(spline.t, return_counts=True)
    knots = TColStd_Array1OfReal(1, len(values))
    counts = TColStd_Array1OfInteger(1, len(values))
    for index, (value, repeat) in enumerate(zip(values.tolist(), repeats.tolist(), strict=True), 1):
        knots.SetValue(index, value)
        counts.SetValue(index, repeat)
    return spline.c, knots, counts, spline.k
