"""What finite elements give for one tooth. It holds for any load and any module, so it is solved once."""

from dataclasses import dataclass

from shaftwright.models.base.samples import Array
from shaftwright.results.fea.estimates import Estimate


@dataclass(frozen=True, eq=False)
class ToothField:
    """In modules, with the loaded tooth along +y. Stresses are over Ft / (b mn)."""

    points: Array  # (nodes, 2)
    triangles: Array
    stress: Array  # the principal stress that is larger in size, with its sign
    load_point: Array
    load_direction: Array
    peak_point: Array


@dataclass(frozen=True, eq=False)
class ToothResult:
    factor: Estimate  # the largest tension in the root over Ft / (b mn): ISO's YF YS
    field: ToothField | None = None
