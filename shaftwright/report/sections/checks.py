"""Every check in its governing case. Those that pass with the most margin are folded away."""

from typing import Any

from shaftwright.report import wording
from shaftwright.results.review import Review

_PASSES_SHOWN = 8


def content(review: Review) -> dict[str, Any]:
    checks = wording.ordered_checks(review)
    folded = review.checks_that("pass")[_PASSES_SHOWN:]
    return {"shown": checks[: len(checks) - len(folded)], "folded": folded}
