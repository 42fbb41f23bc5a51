"""Where uncertain inputs enter a run. Their methods are slow to import, so they are loaded on demand."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import get_args

from shaftwright.analysis.sizing.parts import FittedShafts
from shaftwright.analysis.sizing.search import Sizing, size
from shaftwright.analysis.sizing.trial import NotchFactors
from shaftwright.inputs.resolving.prepared import PreparedSpec
from shaftwright.inputs.resolving.uncertainty import is_uncertain, resolve_uncertainty
from shaftwright.models.base.defaults import Defaults
from shaftwright.models.base.errors import InputError, InputIssue, suggest
from shaftwright.models.base.progress import progress_stage
from shaftwright.models.design.spec import Spec
from shaftwright.results.ids import ResultId
from shaftwright.results.ledger import FeaCorrection
from shaftwright.results.reliability import Method
from shaftwright.results.review import Review

_SECONDS_BEFORE_WORKERS = (
    4.0  # seconds of sampling before local workers are started, which takes about half as long
)


@dataclass(frozen=True)
class ReliabilityStudy:
    """How the failure probabilities are to be found."""

    method: Method = "importance"
    only: Sequence[str] = ()
    seed: int = 0
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if self.method not in get_args(Method):
            fix = suggest(str(self.method), get_args(Method), "methods")
            raise InputError(InputIssue((), f'"{self.method}" is not a method.', fix, "--method"))
        if not isinstance(self.seed, int) or self.seed < 0:
            raise InputError(
                InputIssue((), f"{self.seed} is not a seed.", "Use a whole number from 0.", "--seed")
            )


def choose_sizes(
    written: Spec,
    spec: PreparedSpec,
    corrections: Mapping[str, FeaCorrection] | None,
    factors: NotchFactors | None,
    frozen: Mapping[str, Sizing] | None,
    fitted: FittedShafts,
) -> Sizing:
    """Size for the checks, and for the target probability if the file has one.

    For a target, no shaft stays frozen.
    """
    if written.reliability.target is None:
        return size(spec, corrections, factors, frozen=frozen, fitted=fitted)
    from shaftwright.analysis.reliability.targeting import size_for_target

    with progress_stage("sizing for the target probability"):
        return size_for_target(written, spec, corrections, factors, fitted)


def usual_study(written: Spec) -> ReliabilityStudy | None:
    """Return the default study if the file has any uncertain input, and otherwise None."""
    return ReliabilityStudy() if is_uncertain(written) else None


def study_for(ids: Iterable[str]) -> ReliabilityStudy | None:
    """Return the default study if any of these ids or patterns is a failure probability,
    and otherwise None.
    """
    quantities = (ResultId(id.rstrip("*_")).quantity for id in ids)  # a pattern may end in a wildcard
    return ReliabilityStudy() if any(quantity.is_a("probability") for quantity in quantities) else None


def with_probabilities(review: Review, written: Spec, study: ReliabilityStudy | None) -> Review:
    """Add the failure probabilities.

    Without a `study` they are found only if the file sets a target or claims one.
    """
    if not (study or written.reliability.target or study_for(written.claims)):
        if is_uncertain(written):  # a mistyped path is an error in every command
            resolve_uncertainty(written, {choice.path: choice.value for choice in review.sizes}, Defaults())
        return review
    from shaftwright.analysis.reliability.methods.sampling import Runner
    from shaftwright.analysis.reliability.study import assess_probabilities
    from shaftwright.pipeline.executors import executor

    study = study or ReliabilityStudy()
    with executor(study.scheduler) as workers, progress_stage("finding failure probabilities"):
        runner = Runner(study.seed, workers, 0.0 if study.scheduler else _SECONDS_BEFORE_WORKERS)
        return assess_probabilities(review, written, study.method, study.only, runner)
