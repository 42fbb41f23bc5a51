"""The last stage of every command: compare the user's claims, and find cures for the checks that fail."""

from collections.abc import Mapping
from dataclasses import replace

from shaftwright.analysis.checks import assess
from shaftwright.inputs.resolving.prepared import PreparedSpec
from shaftwright.models.base.progress import progress_stage
from shaftwright.models.design.spec import Spec
from shaftwright.models.steps.context import Sizes
from shaftwright.results.ledger import FeaCorrection
from shaftwright.results.reliability import SYSTEM, probability_id
from shaftwright.results.review import Review


def add_claims_and_cures(
    review: Review,
    spec: PreparedSpec,
    sizes: Sizes,
    corrections: Mapping[str, FeaCorrection],
    cures: bool,
    written: Spec | None = None,
) -> Review:
    """Return the review with its claims judged and, if `cures` is set, with cures for its failing checks.

    `sizes` holds what sizing chose, and `corrections` the FEA values that the checks use.
    `written` is `spec` before it was prepared. It is needed for cures that change a gear, a brake or a
    member.
    """
    if spec.claims and review.source:
        from shaftwright.analysis.audit.claims import judge_claims

        values = {**review.values, **assess(review.design).values} if corrections else review.values
        with progress_stage("judging the claims"):
            claims = judge_claims(review.source.text, replace(review, values=values), spec)
        review = replace(review, claims=claims)
    if cures and review.checks_that("fail"):
        from shaftwright.analysis.audit.cures import find_cures

        with progress_stage("searching for cures"):
            found = find_cures(review, spec, sizes, corrections, written)
            if written and probability_id(SYSTEM) in found:
                from shaftwright.analysis.audit.probability_cures import cure_probability

                found[probability_id(SYSTEM)] = cure_probability(review, written, sizes, corrections)
        review = replace(review, cures=found)
    return review
