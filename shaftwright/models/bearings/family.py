"""The protocol that every type of bearing follows."""

from abc import ABC, abstractmethod
from typing import ClassVar, Literal

from shaftwright.models.base.errors import KeyPath
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import Real
from shaftwright.models.bearings.factors import LoadFactors

BearingType = Literal["deep-groove", "angular-contact", "cylindrical", "tapered", "spherical", "plain"]
BORE_TOLERANCE = 2e-5  # in m. A seat this near to a bore is meant for it, as when it is typed in inches.


class BearingFamily(ABC):
    """What all bearings of one type have in common."""

    name: ClassVar[BearingType]
    is_rolling: ClassVar[bool]  # whether it has load ratings and can be chosen from a catalogue
    has_rollers: ClassVar[bool]
    has_one_way_rows: ClassVar[bool]  # whether a single row takes thrust in one direction only
    stiffness_per_bore: ClassVar[float]  # a rule of thumb for the radial stiffness, in kN/mm per mm of bore
    slope_limit: ClassVar[float | None]  # in rad: the upper end of the range in Shigley, 10th ed., Table 7-2

    @abstractmethod
    def usual_fit(self, seat_diameter: float) -> str:
        """Return the usual ISO 286 class of its seat."""


class RollingFamily(BearingFamily):
    """A type of rolling bearing."""

    is_rolling = True
    designation_pattern: ClassVar[str]  # a regular expression for the start of its ISO designations
    catalogue_word: ClassVar[str]  # a word by which a catalogue names the type
    fixed_factors: ClassVar[tuple[str, ...]] = ("X", "X0")  # ISO 281 and 76 fix these for the whole type

    def usual_fit(self, seat_diameter: float) -> str:
        return "m6" if seat_diameter > 0.1 + SAME_PLACE else "k6"

    @abstractmethod
    def usual_factors(self, path: KeyPath, rows: int, known: LoadFactors) -> tuple[LoadFactors, str]:
        """Return this type's load factors, consistent with the `known` ones, and their basis."""

    def usual_thrust_limit(
        self, designation: str, bore: float, static_rating: Real
    ) -> tuple[Real, str] | None:
        """Return the largest axial load and its basis, if the life does not limit it already."""
        return None
