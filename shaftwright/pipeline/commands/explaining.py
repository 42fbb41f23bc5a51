"""The command `explain`."""

from shaftwright.models.base.display import UnitSystem, display_units
from shaftwright.models.base.errors import InputError, InputIssue
from shaftwright.pipeline.commands.checking import checked
from shaftwright.pipeline.loaded_design import opened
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
    """How one number came about: its formula, the numbers put in, its inputs, source and validity.

    `design` is a design file, which is checked as by `check_design`, or a `Review`, whose FEA values are
    then explained too. `depth` is how many levels of inputs are opened; None opens all.
    """
    if isinstance(design, Review):
        review = design
    else:
        with opened(design, changes, units) as file:
            review = file.with_needed(file.finished(checked(file), study=study_for([id])), [id])
    known = {**review.values, **review.checks}
    if id not in known:
        place = str(review.source.path) if review.source else "the review"
        raise InputError(InputIssue((), f'no result has the id "{id}".', near_ids(id, known), place))
    with display_units(units):
        return explanation(review, id, depth)
