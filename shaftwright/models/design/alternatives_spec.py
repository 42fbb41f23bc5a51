"""The table `[alternatives]`: other materials and bores for a shaft, compared like for like."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from shaftwright.models.base import units
from shaftwright.models.base.errors import BadValue
from shaftwright.models.base.schema import MaterialName, Number, Stress, Table, between, key, quantity

Range = Annotated[tuple[Stress, ...], Field(min_length=2, max_length=2)]
BoreRatio = Annotated[Number, between(0.0, 0.98, "Use at least 0 and less than 0.98.")]


class CandidateSpec(Table):
    """One candidate material. Its name is that of a built-in material, or of a table under `[materials]`."""

    price: Annotated[Number, between(0.0, 1e12, "Use 0 or more.")] | None = key(
        "Price for each `price_per`. Default: no cost is given.", None
    )
    yield_strength: Range | None = key("The two ends of a family's range; both are compared.", None)
    tensile_strength: Range | None = key("The tensile strengths at those two ends.", None)

    @model_validator(mode="after")
    def _has_both_ranges(self) -> Self:
        if (self.yield_strength is None) != (self.tensile_strength is None):
            raise BadValue(
                "a range needs both strengths.", "Give `yield_strength` and `tensile_strength`, two of each."
            )
        ranges = (sorted(each or ()) for each in (self.yield_strength, self.tensile_strength))
        if any(yielding > tensile for yielding, tensile in zip(*ranges, strict=True)):
            raise BadValue("a yield strength is above its tensile strength.", "Check the two ranges.")
        return self


class AlternativesSpec(Table):
    shaft: str = key("The shaft to be made of other materials.")
    materials: Annotated[dict[MaterialName, CandidateSpec], Field(min_length=1, max_length=50)] = key(
        "The candidates, by name. Savings are against the first."
    )
    bore_ratios: Annotated[tuple[BoreRatio, ...], Field(max_length=10)] = key(
        "Through bores to try, as fractions of the smallest diameter; 0 is solid. "
        "Default: the shaft's own bores.",
        (),
    )
    checks: tuple[str, ...] = key(
        'Checks to size by, as patterns such as "*.static_safety". Default: strength and stiffness.',
        (),
    )
    batch: Annotated[Number, between(1.0, 1e12, "Use at least 1.")] = key("Number of shafts.", 1)
    currency: Annotated[str, Field(max_length=20)] = key("Name of the prices' currency.", "")
    price_per: Annotated[float, quantity(units.MASS, "positive")] = key("The mass that a price buys.", "1 kg")
