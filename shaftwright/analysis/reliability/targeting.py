"""Size for a target probability: one more check for the search, made by FORM and confirmed by sampling."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np

from shaftwright.analysis.reliability.estimating import Estimator
from shaftwright.analysis.reliability.methods.form import FARTHEST, series_estimate
from shaftwright.analysis.reliability.methods.sampling import Runner
from shaftwright.analysis.reliability.problem import ReliabilityProblem
from shaftwright.analysis.reliability.scaling import Scaling
from shaftwright.analysis.reliability.study import estimator_for, problem_of
from shaftwright.analysis.sizing.parts import FittedShafts
from shaftwright.analysis.sizing.search import Sizing, size
from shaftwright.analysis.sizing.trial import NotchFactors
from shaftwright.inputs.resolving.design import resolve
from shaftwright.inputs.resolving.prepared import PreparedSpec
from shaftwright.inputs.resolving.uncertainty import resolve_uncertainty
from shaftwright.models.base.defaults import Defaults
from shaftwright.models.base.display import show
from shaftwright.models.base.errors import InputError
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import Array
from shaftwright.models.design.design import Design
from shaftwright.models.design.spec import Spec
from shaftwright.models.steps.context import Sizes
from shaftwright.results.checks import Check
from shaftwright.results.ledger import FeaCorrection
from shaftwright.results.reliability import SYSTEM, probability_id
from shaftwright.results.sizes import SizeChoice
from shaftwright.results.values import Value

_MOST_ROUNDS = 4
_NEAR = 3.0  # a ratio of probabilities
_RADII = np.arange(-3, FARTHEST + 0.5)
_ID = probability_id(SYSTEM)


@frozen(eq=False)
class _ProbabilityCheck:
    """The share of the target that one shaft may use, as a check on its sizes.

    Design points move in and out with the sizes, but hardly turn. So each is sought along its direction at
    the sizes of `known`, which takes one evaluation on arrays instead of a search.
    """

    known: ReliabilityProblem
    limit: float
    note: str

    def __call__(self, shaft: str, sizes: Sizes) -> Check:
        known, points = self.known, self.known.points
        rows = [
            row
            for row, point in enumerate(points)
            if np.isfinite(point.index) and not (point.is_far and known.per_sample_group(row))
        ]
        limit_states = known.pruned_limit_states(rows)
        limit_states = replace(limit_states, sizes={**limit_states.sizes, **sizes}, shaft=shaft)
        space = replace(
            known.space, uncertainty=resolve_uncertainty(limit_states.written, limit_states.sizes, Defaults())
        )
        space = replace(space, variables=replace(space.variables, scatters=space.uncertainty.scatters))
        found = []
        if rows:
            u = np.vstack([_RADII[:, None] * points[row].direction for row in rows])
            outcomes = limit_states.outcomes(space.at(u), [known.ids[row] for row in rows])
            for n, row in enumerate(rows):
                cells = n, slice(n * len(_RADII), (n + 1) * len(_RADII))
                if not np.isnan(outcomes.reserves[cells]).all():  # else it is not this shaft's
                    index = _crossing(outcomes.margins[cells], outcomes.unknown[cells] & (_RADII >= 0))
                    found.append(replace(points[row], index=index))
        probability = series_estimate(found).probability if found else 0.0
        return Check(_ID, Value(_ID, probability, ""), self.limit, "at most", note=self.note)


def _crossing(margins: Array, unknown: Array) -> float:
    """Return the radius at which a margin first falls below zero, or the last one before it has no answer."""
    unsafe = (margins < 0) | unknown
    if not unsafe.any():
        return FARTHEST
    first = int(unsafe.argmax())
    pair = margins[[first, first - 1]]
    if first == 0 or unknown[first] or not np.isfinite(pair).all():
        return float(_RADII[max(first - 1, 0)])
    return float(np.interp(0.0, pair, _RADII[[first, first - 1]]))


def size_for_target(
    written: Spec,
    spec: PreparedSpec,
    corrections: Mapping[str, FeaCorrection] | None,
    factors: NotchFactors | None,
    fitted: FittedShafts,
) -> Sizing:
    """Size the shafts so that the system meets its target probability.

    `spec` is `written`, prepared. Shafts with "auto" steps get equal shares of the target.
    """
    target, corrections = written.reliability.target, corrections or {}
    sizing = size(spec, corrections, factors, fitted=fitted)
    shafts = len({choice.path[1] for choice in sizing.choices if choice.path[-1] == "diameter"})
    if target is None or not shafts:
        return sizing
    sampler = estimator_for(written, "importance", Runner())
    limit = target / shafts
    note = "that is this shaft's share of the target" if shafts > 1 else ""
    problem = problem_of(written, sizing.sizes, corrections)
    for attempt in range(_MOST_ROUNDS):
        before = sizing.sizes
        if attempt or not series_estimate(problem.points).probability <= limit:
            sizing = size(spec, corrections, factors, _ProbabilityCheck(problem, limit, note), fitted=fitted)
        if sizing.sizes != before:
            problem = problem_of(written, sizing.sizes, corrections)
        elif attempt:
            break
        form, upper_bound = confirmed_probability(problem, sampler)
        if upper_bound <= target or _ID in sizing.unmet_ids:
            break
        limit = 0.9 * min(limit, form * target / upper_bound)
        note = f"the limit was set below the target of {target:g}, because sampling rejected a smaller size"
    design = resolve(spec, sizing.sizes)
    choices = (_with_exact_size(each, problem, design, limit * shafts) for each in sizing.choices)
    return replace(sizing, choices=tuple(choices))


def confirmed_probability(problem: ReliabilityProblem, sampler: Estimator) -> tuple[float, float]:
    """Return the system's probability by FORM, and the upper end of its confidence interval by sampling."""
    if not (problem.ids or problem.certain):
        return 0.0, 0.0
    system = replace(sampler, system_only=True).estimate_all(problem).probabilities_by_check[SYSTEM]
    return system.form.probability, max(system.best.interval or (system.best.probability,))


def _with_exact_size(
    choice: SizeChoice, problem: ReliabilityProblem, design: Design, limit: float
) -> SizeChoice:
    if choice.governed_by != _ID or not problem.ids:
        return choice
    scale = Scaling(problem.likeliest(), design, [choice.path]).scale_for(limit)
    if scale is None or scale > 1:
        return choice
    needed = scale * float(choice.value)
    with suppress(InputError):  # a bearing fits no such size, and so stays as chosen
        at_needed_size = _ProbabilityCheck(problem, limit, "")(choice.path[1], {choice.path: needed}).value
        if (
            at_needed_size and at_needed_size.value > _NEAR * limit
        ):  # a smaller key, say, takes the place of the chosen one
            return choice
    return replace(choice, needed=needed, reason=f"{choice.reason}; FORM meets it at {show(needed, 'm')}")
