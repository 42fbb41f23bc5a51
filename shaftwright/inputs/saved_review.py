"""Read the parts of a `review.json` that a comparison of two runs needs."""

import json
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, ValidationError

from shaftwright.models.base.errors import InputError, InputIssue
from shaftwright.results.checks import Status

LARGEST_REVIEW = 500_000_000


class _Saved(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)


class SavedValue(_Saved):
    value: float | None
    unit: str


class SavedCheck(_Saved):
    status: Status
    limit: float | None = None
    utilisation: float | None = None


class SavedSize(_Saved):
    value: int | float | str  # a count, a length or a designation


class SavedClaim(_Saved):
    status: str


class SavedInput(_Saved):
    text: str


class SavedReview(_Saved):
    format: Literal[1]
    verdict: Literal["pass", "fail", "inconclusive"]
    values: dict[str, SavedValue]
    checks: dict[str, SavedCheck]
    comparisons: dict[str, Any] = {}
    claims: dict[str, SavedClaim] = {}
    sizes: dict[str, SavedSize] = {}
    input: SavedInput | None = None
    versions: dict[str, str] = {}


def read_review(text: str, path: Path) -> SavedReview:
    """Parse a saved review. Raises `InputError` unless `text` is a review in a known format."""
    fix = "Name a design file, or a review.json as `check -o` or `review` wrote it."
    try:
        document = json.loads(text)
        number = document.get("format") if isinstance(document, dict) else None
        if type(number) is int and number > 1:
            cause = f"this review is in format {number}, and this shaftwright reads format 1."
            raise InputError(InputIssue(("format",), cause, "Upgrade shaftwright.", str(path)))
        return SavedReview.model_validate(document)
    except ValidationError as error:
        first = error.errors()[0]
        cause = f"this is not a review in format 1 ({first['msg'].lower()})."
        raise InputError(InputIssue(tuple(map(str, first["loc"])), cause, fix, str(path))) from None
    except (ValueError, RecursionError) as error:
        cause = f"this is not valid JSON: {getattr(error, 'msg', error)}."
        raise InputError(InputIssue((), cause, fix, str(path), getattr(error, "lineno", None))) from None
