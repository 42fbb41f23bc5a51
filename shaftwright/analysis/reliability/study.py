"""Add the failure probabilities to a review, and judge them against the target."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from shaftwright.analysis.reliability.estimating import Estimator
from shaftwright.analysis.reliability.held_bearings import HELD_NOTE, unconfirmed, with_held_bearings
from shaftwright.analysis.reliability.limit_states import LimitStates, reserve
from shaftwright.analysis.reliability.methods.sampling import Runner
from shaftwright.analysis.reliability.problem import ReliabilityProblem
from shaftwright.analysis.reliability.recording import check_target, record_probabilities
from shaftwright.analysis.reliability.scaling import Scaling
from shaftwright.analysis.reliability.space import StandardNormalSpace
from shaftwright.inputs.resolving.uncertainty import resolve_uncertainty
from shaftwright.models.base import errors
from shaftwright.models.base.defaults import Defaults
from shaftwright.models.base.errors import InputError, suggest
from shaftwright.models.design.spec import Spec
from shaftwright.models.steps.context import Sizes
from shaftwright.results.ids import ResultId, matches
from shaftwright.results.ledger import FeaCorrection, Ledger
from shaftwright.results.reliability import (
    SYSTEM,
    Method,
    Reliability,
    SizeCurve,
    SystemCoverage,
    probability_id,
)
from shaftwright.results.review import Review


def problem_of(
    written: Spec,
    sizes: Sizes,
    corrections: Mapping[str, FeaCorrection],
    only: Sequence[str] = (),
    seed: int = 0,
) -> ReliabilityProblem:
    space = StandardNormalSpace.of(resolve_uncertainty(written, sizes, Defaults()), seed)
    is_held = written.reliability.bearing_stiffness == "held"
    sampled = with_held_bearings(written, sizes, space.uncertainty.inputs) if is_held else written
    problem = ReliabilityProblem.of(
        LimitStates(sampled, sizes, corrections), space, written.reliability.checks, only
    )
    return problem.with_open(unconfirmed(problem, written)) if is_held else problem


def estimator_for(written: Spec, method: Method, runner: Runner) -> Estimator:
    settings = written.reliability
    return Estimator(method, settings.precision, int(settings.budget) if settings.budget else None, runner)


def assess_probabilities(
    review: Review, written: Spec, method: Method, only: Sequence[str], runner: Runner
) -> Review:
    """Return the review with failure probabilities.

    Sizes stay as chosen, and FEA values keep their ratio to the hand values.
    """
    sizes = {choice.path: choice.value for choice in review.sizes}
    defaults = Defaults()
    uncertainty = resolve_uncertainty(written, sizes, defaults)
    target = written.reliability.target
    _validate_patterns(review, written.reliability.checks, only)
    problem = problem_of(written, sizes, review.fea_corrections(as_ratio=True), only, runner.seed)
    counted = [
        id for id, check in review.checks.items() if check.value and not (check.is_geometric or check.repeats)
    ]
    counted = [id for id in counted if matches(id, written.reliability.checks)]
    covers_all_checks, ledger = all(matches(id, only) for id in counted), Ledger()
    known = {ResultId(id).without_case for id in (*problem.ids, *problem.certain, *problem.open)}
    missed = [id for id in counted if matches(id, only) and ResultId(id).without_case not in known]
    if missed:
        why = 'this check cannot be sampled; leave it out with a pattern such as "!*.retention" in `checks`'
        problem = problem.with_open(dict.fromkeys(missed, why))
    # The samples know nothing of the band of a bearing's stiffness, or of the bounds on the beam.
    stated = (review.checks[id] for id in (*problem.ids, *problem.certain) if id in review.checks)
    problem = problem.with_open({each.id: each.reason for each in stated if each.status == "inconclusive"})
    if not (problem.ids or problem.certain):
        ledger.recorder(SYSTEM).skip(
            "failure_probability", "none of the system's checks has a value", "inconclusive"
        )
        return replace(review, checks={**review.checks, **ledger.checks})

    estimator = estimator_for(written, method, runner)
    estimates = estimator.estimate_all(problem)
    result = Reliability(
        method,
        runner.seed,
        uncertainty,
        estimates.probabilities_by_check,
        problem.space.units,
        _coverage(review, problem),
        target,
        estimates.over_time,
        accumulated=tuple(id for id in problem.ids if id in problem.limit_states.accumulated),
    )
    record_probabilities(ledger, review, problem, estimates, result)
    if written.reliability.bearing_stiffness == "held":
        ledger.recorder(SYSTEM).note(HELD_NOTE, "method")
    check_target(ledger, problem, result, covers_all_checks)
    if problem.ids and not any(problem.certain.values()) and SYSTEM not in estimates.invalid_reasons:
        result = replace(
            result, sizes=_record_sizes(ledger, review, problem, result, estimator, covers_all_checks)
        )
    defaults.note_fixed(("reliability",), written.reliability)
    return replace(
        review,
        design=replace(review.design, assumptions=(*review.design.assumptions, *defaults.assumptions)),
        values={**review.values, **ledger.values},
        checks={**review.checks, **ledger.checks},
        notes=(*review.notes, *ledger.notes),
        reliability=result,
    )


def _coverage(review: Review, problem: ReliabilityProblem) -> SystemCoverage:
    """Sort the review's checks by whether the probability counts them in all their load cases."""
    unseen = {id for row, id in enumerate(problem.ids) if problem.is_worst_at_low_levels(row)}
    assessed = {*problem.ids, *problem.certain} - unseen
    made = [check for check in review.checks.values() if check.status != "not checked"]
    by_case = {check.id.without_case for check in made if check.id.case}
    missed = {check.id.without_case for check in made if check.id not in assessed and check.id not in by_case}
    ranked = [check for status in ("fail", "inconclusive", "pass") for check in review.checks_that(status)]
    ids = [check.id for check in ranked if not check.is_geometric or check.id not in missed]
    return SystemCoverage(
        tuple(id for id in ids if id not in missed),
        tuple(id for id in ids if id in missed),
        len(review.open_failure_modes),
    )


def _record_sizes(
    ledger: Ledger,
    review: Review,
    problem: ReliabilityProblem,
    result: Reliability,
    estimator: Estimator,
    covers_all_checks: bool,
) -> SizeCurve | None:
    """Record the safety factor that the probability equals, and the diameters at which the
    target is just met.
    """
    recorder = ledger.recorder(SYSTEM)
    id = max(problem.ids, key=lambda id: result.probabilities_by_check[id].form.probability)
    check, found = review.checks[id], {"P": ledger.values[probability_id(SYSTEM)]}
    what = f"ratio of capacity to demand of {id} at the stated inputs"
    assert check.value
    recorder.record("equivalent_safety", float(reserve(check)), what, {"check": check.value}, "definition")
    steps = [choice for choice in review.sizes if choice.path[-1] == "diameter"]
    if not (steps and covers_all_checks) or problem.limit_states.surface:  # a surface knows only these sizes
        return None
    least = 0.01 * result.probabilities_by_check[SYSTEM].best.probability
    best = {id: result.probabilities_by_check[id].best for id in problem.ids}
    seen = {id for id, estimate in best.items() if not estimate.bound and estimate.probability > least}
    scaling = Scaling(problem.likeliest(seen), review.design, [choice.path for choice in steps])
    exact = scaling.confirmed_scale(result.target, estimator) if result.target else None
    if exact:
        scale, source = exact
        formula = 'where the target is just met, with the "auto" steps in proportion'
        for choice in steps:
            part_recorder = ledger.recorder(choice.id.place)
            part_recorder.record("target_diameter", scale * float(choice.value), formula, found, source)
        scaled = {input: np.array([scale * input.stated]) for input in scaling.inputs}
        safety = problem.limit_states.stated_reserve(scaled, id)
        recorder.record("target_safety", safety, f"{what} and the target diameters", found, source)
    scales, probabilities = scaling.curve()
    chosen: dict[str, float] = {choice.id: float(choice.value) for choice in steps}
    return SizeCurve(chosen, scales, probabilities) if len(scales) > 1 else None


def _validate_patterns(review: Review, checks: Sequence[str], only: Sequence[str]) -> None:
    ids = list(review.checks)
    for patterns, path, option in ((checks, ("reliability", "checks"), ""), (only, (), "--only")):
        unmatched = next(
            (p for p in patterns if not any(matches(id, [p.removeprefix("!")]) for id in ids)), None
        )
        if unmatched:
            fix = suggest(unmatched, ids, "checks")
            raise InputError(
                errors.InputIssue(path, f'"{unmatched}" matches no check that counts.', fix, option)
            )
        ids = [id for id in ids if matches(id, patterns)]
