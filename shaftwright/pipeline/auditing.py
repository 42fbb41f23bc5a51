"""The last stage of every command: the user's claims, and the cures for what fails."""

from collections.abc import Mapping
from dataclasses import replace

from shaftwright.analysis.checks import assess
from shaftwright.inputs.resolving.prepared import PreparedSpec
from shaftwright.models.base.progress import progress_stage
from shaftwright.models.design.spec import Spec
from shaftwright.models.steps.context import Sizes
from shaftwright.results.ledger import FeaCorrection
from shaftwright.results.review import Review


def audited(
    review: Review,
    spec: PreparedSpec,
    sizes: Sizes,
    solved: Mapping[str, FeaCorrection],
    cures: bool,
    written: Spec | None = None,
) -> Review:
    """`review` with its claims judged and, if `cures` is set, with the cures for its failing checks.

    `sizes` is what sizing chose, and `solved` holds the FEA values that the checks use.
    `written` is `spec` before it was prepared, for the cures that change a gear, a brake or a member.
    """
    if spec.claims and review.source:
        from shaftwright.analysis.audit.claims import judge_claims

        values = {**review.values, **assess(review.design).values} if solved else review.values
        with progress_stage("judging the claims"):
            claims = judge_claims(review.source.text, replace(review, values=values), spec)
        review = replace(review, claims=claims)
    if cures and review.checks_that("fail"):
        from shaftwright.analysis.audit.cures import find_cures

        with progress_stage("searching for cures"):
            review = replace(review, cures=find_cures(review, spec, sizes, solved, written))
    return review
