"""Build each part once, and put the built parts together."""

import io
from collections.abc import Sequence

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from shaftwright.geometry.built import Built, Placed
from shaftwright.geometry.parts import part_solid, toothed_shaft
from shaftwright.geometry.solid import building
from shaftwright.geometry.step import assembly_to_step, to_step
from shaftwright.models.assembly.component import Component
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.assembly import PartSurface

_CHORD_ERROR = 8e-4  # of a part's size: how far its triangles may lie from its faces
_TOOTH_FACE_TYPES = ("BSPLINE", "EXTRUSION")
_ANGLE_ERROR = 0.9  # in rad, from one triangle to the next


def build(shaft: Shaft, component: Component, cut_in: tuple[Component, ...]) -> Built:
    solid = toothed_shaft(shaft, cut_in) if component.kind == "shaft" else part_solid(shaft, component)
    with building(f'"{component.id}"'):
        has_teeth = component.kind == "gear" or bool(cut_in)
        step = to_step(solid, component.id, _fingerprint, heal=False) if has_teeth else None
        brep = io.BytesIO()
        solid.exportBrep(brep)
        radius = max(r for piece in component.shape.swept for _, r in piece)
        return Built(brep.getvalue(), _surface(solid, 2000 * radius * _CHORD_ERROR), step)


def assemble(name: str, parts: Sequence[Placed]) -> bytes:
    with building("the assembly"):
        return assembly_to_step(
            name,
            ((p.name, solid_of(p.built), _location(p), p.colour) for p in parts),
        )


def solid_of(built: Built) -> cq.Solid:
    return cq.Shape.importBrep(io.BytesIO(built.brep))


def _location(part: Placed) -> cq.Location:
    return cq.Location(cq.Plane(cq.Vector(*part.origin) * 1000, part.x_axis, part.z_axis))


def _fingerprint(solid: cq.Solid) -> float:
    """Return the number of faces times the largest radius of a vertex.

    It stands in for the volume, which takes seconds to integrate on a gear.
    """
    return len(solid.Faces()) * max(np.hypot(corner.Y, corner.Z) for corner in solid.Vertices())


def _surface(solid: cq.Solid, chord_error: float) -> PartSurface:
    """Triangulate the surface. cadquery's own `tessellate` would take seconds on a gear."""
    settings = IMeshTools_Parameters()
    settings.Deflection, settings.Angle = chord_error, _ANGLE_ERROR
    faces = solid.Faces()
    kinds = [face.geomType() for face in faces]
    for of_teeth in (True, False):
        # A tooth's faces are narrow, and need no inner points.
        settings.InternalVerticesMode = settings.ControlSurfaceDeflection = not of_teeth
        group = [
            face for face, kind in zip(faces, kinds, strict=True) if (kind in _TOOTH_FACE_TYPES) == of_teeth
        ]
        if group:
            BRepMesh_IncrementalMesh(cq.Compound.makeCompound(group).wrapped, settings)
    points: list[tuple[float, float, float]] = []
    triangles = []
    for face in faces:
        place = TopLoc_Location()
        mesh = BRep_Tool.Triangulation_s(face.wrapped, place)
        corners = np.array([mesh.Triangle(i + 1).Get() for i in range(mesh.NbTriangles())]) + len(points) - 1
        triangles.append(corners[:, ::-1] if face.wrapped.Orientation() == TopAbs_REVERSED else corners)
        move = place.Transformation()
        points += (mesh.Node(i + 1).Transformed(move).Coord() for i in range(mesh.NbNodes()))
    nodes, renumbered = np.unique(np.round(points, 4), axis=0, return_inverse=True)
    return PartSurface(nodes / 1000, renumbered.ravel()[np.concatenate(triangles)])
