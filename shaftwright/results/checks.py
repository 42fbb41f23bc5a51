"""One check: a value judged against its limit."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from shaftwright.models.base.display import show
from shaftwright.models.base.samples import Mask, Real, all_true, any_true, is_single, ratio
from shaftwright.results.values import Value

Status = Literal["pass", "fail", "inconclusive", "not checked"]

_FULL = 1 + 1e-12  # the most utilisation that passes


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
