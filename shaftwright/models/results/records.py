"""One number with its derivation, and one judgement on a number."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from shaftwright.models.display import mm, show
from shaftwright.models.errors import KeyPath
from shaftwright.models.results.ids import bare_id
from shaftwright.models.samples import Mask, Real, all_true, any_true, is_single, ratio

Origin = Literal["computed", "input", "override", "fea"]
Status = Literal["pass", "fail", "inconclusive", "not checked"]
_FULL = 1 + 1e-12  # the most utilisation that passes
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


@dataclass(frozen=True, eq=False, slots=True)
class Check:
    """A value against its limit. One that could not be made has no `value`, and says why."""

    id: str
    value: Value | None
    limit: Real | None = None
    sense: Literal["at least", "at most"] = "at least"
    skipped: Literal["not checked", "inconclusive"] = "not checked"
    note: str = ""
    fit: bool = False  # a matter of fitting together, where meeting the limit exactly is no lack of margin

    @property
    def utilisation(self) -> Real:
        """The share of the limit that is used: above 1 fails. NaN where there is no valid value."""
        if self.value is None or self.limit is None:
            return np.nan
        pair = (self.limit, self.value.value)
        demand, capacity = pair if self.sense == "at least" else pair[::-1]
        used = ratio(demand, capacity)
        if any_true(capacity < 0):  # the quotient would be negative, and pass
            used = np.where((capacity < 0) & (demand > capacity), np.inf, used)
        if self.value.valid is True:
            return used
        return np.where(self.value.valid, used, np.nan)

    @property
    def worst_utilisation(self) -> float:
        """The largest utilisation, or 0 if there is none: for ranking checks."""
        used = self.utilisation
        worst = float(used if is_single(used) else np.max(used))
        return worst if math.isfinite(worst) else float(np.nan_to_num(worst))

    @property
    def passed(self) -> Mask:
        return np.less_equal(self.utilisation, _FULL)

    @property
    def failed(self) -> Mask:
        return np.greater(self.utilisation, _FULL)

    @property
    def status(self) -> Status:
        """Of all samples together."""
        if self.value is None:
            return self.skipped
        used = self.utilisation
        if is_single(used):
            used = float(used)
        if any_true(used > _FULL):
            return "fail"
        return "pass" if all_true(used <= _FULL) else "inconclusive"

    @property
    def reason(self) -> str:
        if self.value is None:
            return self.note
        if self.status == "inconclusive":
            return self.value.doubt
        if all_true(np.isinf(self.value.value)) and self.status == "pass":
            return self.note or "nothing loads it"
        said = f"{self.value.text}; needs {self.sense} {show(self.limit, self.value.shown_as)}"
        return (
            said
            + (f" in case {self.value.case}" if self.value.case else "")
            + (self.note and f"; {self.note}")
        )


@dataclass(frozen=True)
class SizeChoice:
    """What an "auto" became, and why it is no smaller."""

    id: str
    path: KeyPath
    value: float | int | str  # a length, a count, or a designation
    governed_by: str  # the id of a check, or empty if a rule of layout decides
    reason: str
    needed: float | None = None  # the exact size at which the governing check is just met

    @property
    def text(self) -> str:
        return mm(self.value) if isinstance(self.value, float) else str(self.value)
