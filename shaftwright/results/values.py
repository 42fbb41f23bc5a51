"""One number with its derivation, and one judgement on a number."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from shaftwright.models.base.display import show
from shaftwright.models.base.samples import Mask, Real, all_true
from shaftwright.results.ids import bare_id

Origin = Literal["computed", "input", "override", "fea"]
_SHOWN_AS = {("", "margin"): "%", ("rad", "angle"): "large rad", ("s", "time"): "short s"}


@dataclass(frozen=True, eq=False, slots=True)
class Value:
    """A number in SI. Where `valid` is false, it or an input lies outside its method's range."""

    id: str
    value: Real
    unit: str
    formula: str = ""
    inputs: Mapping[str, "Value"] = field(default_factory=dict)
    source: str = ""
    validity: str = ""  # the method's range, in words
    valid: Mask = True
    doubt: str = ""  # why it is not valid
    origin: Origin = "computed"
    hand: "Value | None" = None  # what the hand method gave, if something else took its place
    case: str = ""

    @property
    def number(self) -> float | None:
        """The plain number of a single sample; None if it is not valid or not finite."""
        return float(self.value) if self.valid and np.isfinite(self.value) else None

    @property
    def text(self) -> str:
        if not all_true(self.valid):
            return "no value"
        return show(self.value, self.shown_as)

    @property
    def shown_as(self) -> str:
        """Its unit for `show`: margins read best in per cent, angles in degrees, and a stop in seconds."""
        return _SHOWN_AS.get((self.unit, bare_id(self.id).rpartition("_")[2]), self.unit)
