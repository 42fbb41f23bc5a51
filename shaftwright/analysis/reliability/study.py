"""Add the failure probabilities to a review, and judge them against the target."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from shaftwright.analysis.reliability.estimating import Estimator
from shaftwright.analysis.reliability.limit_states import LimitStates, reserve
from shaftwright.analysis.reliability.methods.sampling import Runner
from shaftwright.analysis.reliability.problem import ReliabilityProblem
from shaftwright.analysis.reliability.recording import check_target, record_findings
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
from shaftwright.results.reliability import SYSTEM, Method, Reliability, SizeCurve, probability_id
from shaftwright.results.review import Review


def problem_of(
    written: Spec,
    sizes: Sizes,
    solved: Mapping[str, FeaCorrection],
    only: Sequence[str] = (),
    seed: int = 0,
) -> ReliabilityProblem:
    space = StandardNormalSpace.of(resolve_uncertainty(written, sizes, Defaults()), seed)
    return ReliabilityProblem.of(LimitStates(written, sizes, solved), space, written.reliability.checks, only)


def estimator_for(written: Spec, method: Method, runner: Runner) -> Estimator:
    settings = written.reliability
    return Estimator(method, settings.precision, int(settings.budget) if settings.budget else None, runner)


def studied(review: Review, written: Spec, method: Method, only: Sequence[str], runner: Runner) -> Review:
    """With its sizes held as chosen, and its FEA values carried along by their ratio to the hand values."""
    sizes, defaults = {choice.path: choice.value for choice in review.sizes}, Defaults()
    uncertainty, target = resolve_uncertainty(written, sizes, defaults), written.reliability.target
    _refuse_idle_patterns(review, written.reliability.checks, only)
    problem = problem_of(written, sizes, review.fea_corrections(as_ratio=True), only, runner.seed)
    counted = [id for id, check in review.checks.items() if check.value and not check.is_geometric]
    counted = [id for id in counted if matches(id, written.reliability.checks)]
    whole, ledger = all(matches(id, only) for id in counted), Ledger()
    known = {ResultId(id).without_case for id in (*problem.ids, *problem.certain, *problem.open)}
    if missed := [id for id in counted if matches(id, only) and ResultId(id).without_case not in known]:
        problem = replace(problem, open={**problem.open, **dict.fromkeys(missed, "it takes no samples")})
    if not (problem.ids or problem.certain):
        ledger.recorder(SYSTEM).skip("failure_probability", "none of its checks has a value", "inconclusive")
        return replace(review, checks={**review.checks, **ledger.checks})

    estimator = estimator_for(written, method, runner)
    findings = estimator.findings(problem)
    result = Reliability(
        method,
        runner.seed,
        uncertainty,
        findings.probabilities_by_check,
        problem.space.units,
        target,
        findings.over_time,
    )
    record_findings(ledger, review, problem, findings, result)
    check_target(ledger, problem, result, whole)
    if problem.ids and not any(problem.certain.values()) and SYSTEM not in findings.doubts:
        result = replace(result, sizes=_record_sizes(ledger, review, problem, result, estimator, whole))
    defaults.note_fixed(("reliability",), written.reliability)
    return replace(
        review,
        design=replace(review.design, assumptions=(*review.design.assumptions, *defaults.assumptions)),
        values={**review.values, **ledger.values},
        checks={**review.checks, **ledger.checks},
        notes=(*review.notes, *ledger.notes),
        reliability=result,
    )


def _record_sizes(
    ledger: Ledger,
    review: Review,
    problem: ReliabilityProblem,
    result: Reliability,
    estimator: Estimator,
    whole: bool,
) -> SizeCurve | None:
    """The safety factor that the probability equals, and the diameters at which the target is just met."""
    recorder, id = (
        ledger.recorder(SYSTEM),
        max(problem.ids, key=lambda id: result.probabilities_by_check[id].form.probability),
    )
    check, found = review.checks[id], {"P": ledger.values[probability_id(SYSTEM)]}
    what = f"capacity over demand of {id} at the stated inputs"
    assert check.value
    recorder.record("equivalent_safety", float(reserve(check)), what, {"check": check.value}, "definition")
    steps = [choice for choice in review.sizes if choice.path[-1] == "diameter"]
    if not (steps and whole):
        return None
    least = 0.01 * result.probabilities_by_check[SYSTEM].best.probability
    seen = {
        id
        for id in problem.ids
        if not (best := result.probabilities_by_check[id].best).bound and best.probability > least
    }
    scaling = Scaling(problem.likeliest(seen), review.design, [choice.path for choice in steps])
    if result.target and (exact := scaling.confirmed_scale(result.target, estimator)):
        scale, source = exact
        formula = 'where the target is just met, with the "auto" steps in proportion'
        for choice in steps:
            part_recorder = ledger.recorder(choice.id.place)
            part_recorder.record("target_diameter", scale * float(choice.value), formula, found, source)
        scaled = {input: np.array([scale * input.stated]) for input in scaling.inputs}
        safety = float(problem.solutions.outcomes(scaled, [id]).reserves[0, 0])
        recorder.record("target_safety", safety, f"{what} and the target diameters", found, source)
    scales, probabilities = scaling.curve()
    chosen: dict[str, float] = {choice.id: float(choice.value) for choice in steps}
    return SizeCurve(chosen, scales, probabilities) if len(scales) > 1 else None


def _refuse_idle_patterns(review: Review, checks: Sequence[str], only: Sequence[str]) -> None:
    ids = list(review.checks)
    for patterns, path, option in ((checks, ("reliability", "checks"), ""), (only, (), "--only")):
        if idle := next((p for p in patterns if not any(matches(id, [p]) for id in ids)), None):
            fix = suggest(idle, ids, "checks")
            raise InputError(errors.InputIssue(path, f'"{idle}" matches no check that counts.', fix, option))
        ids = [id for id in ids if matches(id, patterns)]
