"""The command `explain`."""

from shaftwright.models.base.display import UnitSystem, display_units
from shaftwright.models.base.errors import InputError, InputIssue
from shaftwright.pipeline.commands.checking import size_and_check
from shaftwright.pipeline.loaded_design import open_design
from shaftwright.pipeline.loading import Changes, DesignLike
from shaftwright.pipeline.probabilities import study_for
from shaftwright.report.console.explain import Explanation, explanation
from shaftwright.results.ids import near_ids
from shaftwright.results.review import Review


def explain_value(
    design: DesignLike | Review,
    id: str,
    *,
    depth: int | None = None,
    changes: Changes | None = None,
    units: UnitSystem = "metric",
) -> Explanation:
    """Show how one number came about: its formula, the numbers put in, its source and its valid range.

    Args:
        design: A design, which is checked as by `check_design`, or a `Review`. The FEA values of a review are
            explained too.
        id: The id of the result, such as "main.static_safety".
        depth: How many levels of inputs are opened. None opens all.
        changes: Inputs to set for this run, by their path.
        units: "metric" or "us", for the text.

    Returns:
        The explanation, which prints as a tree.
    """
    if isinstance(design, Review):
        review = design
    else:
        with open_design(design, changes, units) as file:
            review = file.with_required_diameters(
                file.finalise_review(size_and_check(file), study=study_for([id])), [id]
            )
    known = {**review.values, **review.checks}
    if id not in known:
        place = str(review.source.path) if review.source else "the review"
        raise InputError(InputIssue((), f'no result has the id "{id}".', near_ids(id, known), place))
    with display_units(units):
        return explanation(review, id, depth)
