"""The command `diff`."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from shaftwright.inputs.text import read_text
from shaftwright.models.base.display import UnitSystem, display_units
from shaftwright.models.base.errors import BadValue, InputError, InputIssue
from shaftwright.pipeline.commands.checking import check_design
from shaftwright.pipeline.loading import DesignLike
from shaftwright.report.document import to_json
from shaftwright.results.audit.differences import Differences
from shaftwright.results.review import Review

if TYPE_CHECKING:
    from shaftwright.inputs.saved_review import SavedReview


def diff_designs(
    old: DesignLike | Review, new: DesignLike | Review, *, units: UnitSystem = "metric"
) -> Differences:
    """Compare two runs: which inputs changed, and which checks moved.

    Args:
        old: A design, which is checked as by `check_design`, a `Review`, a `review.json` or its folder.
        new: The same for the later run.
        units: "metric" or "us", for the text of the changes.

    Returns:
        The differences, with the checks that newly fail.
    """
    from shaftwright.analysis.audit.differences import differences

    runs = _saved(old), _saved(new)
    with display_units(units):
        return differences(*runs)


def _saved(run: DesignLike | Review) -> "SavedReview":
    from shaftwright.inputs.saved_review import LARGEST_REVIEW, read_review

    if not isinstance(run, str | os.PathLike):
        return read_review(
            to_json(run if isinstance(run, Review) else check_design(run)), Path("review.json")
        )
    path = Path(run)
    path = path / "review.json" if path.is_dir() else path
    try:
        text = read_text(path, LARGEST_REVIEW)
    except BadValue as error:
        raise InputError(InputIssue((), error.cause, error.fix, str(path))) from None
    if path.suffix.lower() != ".json" and not text.lstrip().startswith("{"):
        text = to_json(check_design(path))
    return read_review(text, path)
