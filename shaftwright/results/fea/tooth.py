"""What finite elements give for one tooth. It holds for any load and any module, so it is solved once."""

from dataclasses import dataclass

from shaftwright.models.base.samples import Array
from shaftwright.results.fea.estimates import Estimate
from shaftwright.results.ids import owner_of, quantity_of

OF_A_TOOTH = ("nominal_root_stress", "lewis_stress")  # the hand values that stand beside it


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


def tooth_of(id: str) -> str:
    """`STAGE.driver` or `STAGE.driven`, if this is the id of a root stress; else empty."""
    return owner_of(id) if quantity_of(id) in OF_A_TOOTH else ""
