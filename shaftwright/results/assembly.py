"""The surfaces of the built assembly, for the 3D view of the review."""

from dataclasses import dataclass

from shaftwright.models.base.samples import Array


@dataclass(frozen=True, eq=False)
class PartSurface:
    """The faces of an exported solid as triangles, in m, in its shaft's axes."""

    points: Array
    triangles: Array
