"""Enter the probabilities in the ledger, with what a reader must know about them."""

from dataclasses import replace

import numpy as np
from scipy.special import ndtri

from shaftwright.analysis.reliability.estimating import ProbabilityEstimates
from shaftwright.analysis.reliability.problem import ReliabilityProblem
from shaftwright.models.design.uncertainty import YEAR
from shaftwright.results.ids import ResultId
from shaftwright.results.ledger import Ledger, Recorder
from shaftwright.results.reliability import (
    METHOD_NAMES,
    SYSTEM,
    FailureProbability,
    Reliability,
    probability_id,
)
from shaftwright.results.review import Review
from shaftwright.results.values import Value

_TOLD = 0.01  # of the system's probability: smaller ones get no note


def record_findings(
    ledger: Ledger,
    review: Review,
    problem: ReliabilityProblem,
    findings: ProbabilityEstimates,
    result: Reliability,
) -> None:
    system, whole = ledger.recorder(SYSTEM), result.probabilities_by_check[SYSTEM].best.probability
    for name, chance in result.probabilities_by_check.items():
        bare, case = ResultId(name).without_case, ResultId(name).case
        doubt = findings.doubts.get(name, "")
        doubt = doubt or next(
            (why for id, why in problem.open.items() if ResultId(id).without_case == name), ""
        )
        check = review.checks.get(name)
        inputs = {"stated": check.value} if check and check.value and check.value.valid else {}
        _record_chance(ledger.recorder(bare, case), chance, inputs, result, doubt)
        if not case and not doubt and (name == SYSTEM or chance.best.probability > _TOLD * whole):
            _note_chance(ledger.recorder(bare), chance, name == SYSTEM)
    for note in findings.notes:
        system.note(note)
    if problem.open:
        system.note(f"its probability leaves out the checks that have none: {_listed(list(problem.open))}")
    if curve := result.over_time:
        for time, probability in zip(curve.times[:-1], curve.form[:-1], strict=True):
            if (years := time / YEAR).is_integer() and np.isfinite(probability):
                quantity, formula = f"failure_probability_year_{years:.0f}", "FORM, with the peak up to then"
                system.record(quantity, float(probability), formula, {}, _form_source(result))
    lasting = [id for id in problem.ids if ResultId(id).quantity.is_a("cumulative")]
    if result.uncertainty.process and lasting:
        system.note(f"{_listed(lasting)}: the peak of the process is taken to act for the whole life")


def check_target(ledger: Ledger, problem: ReliabilityProblem, result: Reliability, whole: bool) -> None:
    """It passes only if all of the confidence interval does, and fails only if all of it does.

    FORM alone can fail it, but not pass it.
    """
    recorder, value, target = ledger.recorder(SYSTEM), ledger.values[probability_id(SYSTEM)], result.target
    best = result.probabilities_by_check[SYSTEM].best
    if not value.valid:
        return recorder.skip("failure_probability", value.invalid_reason, "inconclusive")
    if target is None:
        return None
    low, high = best.interval or (0.0 if best.bound else best.probability, best.probability)
    if low - best.out_of_range > target:
        return recorder.at_most(value, target)
    if low > target:
        doubt = "the target is passed only where a method is out of its range"
    elif high > target:
        doubt = (
            f"sampling puts it between {low:.3g} and {high:.3g}, and the target is {target:g}."
            " Use importance sampling, a finer `precision` or a larger `budget`"
        )
    elif problem.open or not whole:
        unknown = f"there is none for {_listed(list(problem.open))}" if problem.open else ""
        doubt = unknown or "--only leaves out some checks"
    elif result.method == "form" and best.evaluations:
        doubt = "FORM alone can be far too low. Confirm it by sampling, with another --method"
    else:
        return recorder.at_most(value, target)
    return recorder.at_most(replace(value, valid=False, invalid_reason=doubt), target)


def _record_chance(
    recorder: Recorder, chance: FailureProbability, inputs: dict[str, Value], result: Reliability, doubt: str
) -> None:
    def record(quantity: str, number: float, formula: str, source: str, doubt: str = doubt) -> None:
        id = recorder.id(quantity)
        recorder.ledger.enter(
            Value(
                id,
                number,
                "",
                formula,
                inputs,
                source,
                valid=not doubt,
                invalid_reason=doubt,
                case=recorder.case,
            )
        )

    form, sampled, source = chance.form, chance.sampled, _form_source(result)
    if not form.evaluations:
        formula = "it fails whatever the inputs are" if form.probability else "no uncertain input reaches it"
        return record("failure_probability", form.probability, formula, "the check itself")
    by_form = f"{'an upper bound: ' * form.bound}FORM, in {form.evaluations} evaluations"
    by_form += ", with what is out of a method's range counted as failed" * bool(form.out_of_range)
    unsettled = doubt or ("" if form.converged else "FORM did not converge")
    if 0 < form.probability < 1 and not form.bound:
        index = float(-ndtri(form.probability))
        record("reliability_index", index, "the normal score of FORM's probability", source, unsettled)
    if sampled is None or sampled.interval is None:
        return record("failure_probability", form.probability, by_form, source, unsettled)
    record("failure_probability_form", form.probability, by_form, source, unsettled)
    source = f"{METHOD_NAMES[result.method]}, seed {result.seed}"
    formula = f"the share of {sampled.evaluations} samples that fail or have no answer, by their weight"
    if sampled.bound:
        formula = f"an upper bound at 95 % confidence: none of {sampled.evaluations} samples failed"
    record("failure_probability", sampled.probability, formula, source)
    for end, number in zip(("low", "high"), sampled.interval, strict=True):
        record(f"failure_probability_{end}", number, "an end of the 95 % confidence interval", source)
    return None


def _note_chance(recorder: Recorder, chance: FailureProbability, is_system: bool) -> None:
    best, sampled = chance.best, chance.sampled
    if best.out_of_range > _TOLD * best.probability:
        share = best.out_of_range / best.probability
        recorder.note(f"{share:.0%} of its failure probability is where a method is out of its range")
    if sampled is None:
        return
    if chance.disagrees:
        found = f"{'at most ' * sampled.bound}{sampled.probability:.3g}"
        recorder.note(
            f"FORM ({chance.form.probability:.3g}) and sampling ({found}) disagree; sampling is used"
        )
    if is_system and sampled.variation and not sampled.converged:
        recorder.note(
            f"the `budget` of samples ended at a coefficient of variation of {sampled.variation:.1%}"
        )


def _form_source(result: Reliability) -> str:
    peak = ", with a saddlepoint distribution of sampled peaks (SAEVSP)" if result.uncertainty.process else ""
    return f"first-order reliability method{peak}"


def _listed(ids: list[str]) -> str:
    bare = list(dict.fromkeys(ResultId(id).without_case for id in ids))
    return ", ".join(bare[:3]) + (f" and {len(bare) - 3} more" if len(bare) > 3 else "")
