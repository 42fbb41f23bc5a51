"""Spare the samples the equilibrium of the rolling elements, by holding each computed bearing's stiffness.

On a statically determinate shaft the forces do not depend on that stiffness. The motions do, so each
limit state that depends on them is tried once more with the bearings solved.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from scipy.special import ndtri

from shaftwright.analysis.beam.assumed_stiffness import is_indeterminate
from shaftwright.analysis.prepare import prepare
from shaftwright.analysis.reliability.limit_states import COSTLY
from shaftwright.analysis.reliability.problem import ReliabilityProblem
from shaftwright.analysis.rolling_contact.springs import with_computed_bearings
from shaftwright.inputs.resolving.bearing_internals import COMPUTED_KEYS
from shaftwright.inputs.resolving.design import resolve
from shaftwright.models.base.errors import InputError, InputIssue, KeyPath
from shaftwright.models.base.key_paths import with_spec_values
from shaftwright.models.base.samples import nominal
from shaftwright.models.design.spec import Spec
from shaftwright.models.design.uncertainty import UncertainInput
from shaftwright.models.steps.context import Sizes
from shaftwright.results.ids import ResultId

HELD_NOTE = (
    "the samples hold each computed bearing at its least secant stiffness in service. Each check that "
    "depends on it was confirmed with the bearings solved, at one point near its failure"
)
_KEY = ("reliability", "bearing_stiffness")
_FIX = 'Set it to "solved".'
_STIFFNESS_KEYS = (*COMPUTED_KEYS, "preload", "static_rating")
_SLACK = 0.25  # in standard deviations: by so much, solved bearings may fail before held ones
_LEAST_REACH = 6.0  # the same: how far out a check is tried, if it fails only beyond that


def with_held_bearings(written: Spec, sizes: Sizes, uncertain: Iterable[UncertainInput]) -> Spec:
    """Return the design with a stated stiffness in place of each computed one."""
    design = resolve(prepare(written), sizes)
    changes: dict[KeyPath, object] = {}
    for shaft in (with_computed_bearings(each, design.methods.beam) for each in design.shafts):
        in_service = [case for case in shaft.cases if case.share > 0] or shaft.cases
        for name in shaft.cases[0].supports:
            if is_indeterminate(shaft):
                cause = f'the bearings of "{shaft.name}" share its load by their stiffness.'
                raise InputError(InputIssue(_KEY, cause, _FIX))
            path = ("shafts", shaft.name, "bearings", name)
            changes |= {(*path, key): None for key in COMPUTED_KEYS}
            changes[*path, "stiffness"] = min(nominal(case.supports[name].stiffness) for case in in_service)
    for input in uncertain:
        if (*input.path[:4], "stiffness") in changes and input.path[-1] in _STIFFNESS_KEYS:
            cause = f"{input.name} is uncertain, and a stiffness that is held would ignore that."
            raise InputError(InputIssue(_KEY, cause, _FIX))
    return with_spec_values(written, changes)


def unconfirmed(problem: ReliabilityProblem, written: Spec) -> dict[str, str]:
    """Return the checks that fail markedly earlier on solved bearings than on held ones, with the reason."""
    rows = [
        row
        for row, id in enumerate(problem.ids)
        if ResultId(id).quantity.is_a("displacement") or problem.families.get(id) in ("teeth", *COSTLY)
    ]
    reach = max(_LEAST_REACH, 1 - ndtri(written.reliability.target or 0.5))
    reasons: dict[str, str] = {}
    for is_costly in (False, True):
        group = [row for row in rows if bool(problem.per_sample_group(row)) == is_costly]
        points = [problem.points[row] for row in group]
        if not group:
            continue
        u = np.array([np.clip(each.index - _SLACK, -reach, reach) * each.direction for each in points])
        ids, samples = [problem.ids[row] for row in group], problem.space.at(np.nan_to_num(u))
        held = replace(problem.pruned_limit_states(group), surface=None)
        as_held, solved = (each.outcomes(samples, ids) for each in (held, replace(held, written=written)))
        is_worse = (solved.failed | solved.unknown) & ~(as_held.failed | as_held.unknown)
        why = 'it fails earlier on solved bearings than on held ones; set bearing_stiffness = "solved"'
        reasons |= {id: why for id, worse in zip(ids, np.diagonal(is_worse), strict=True) if worse}
    return reasons
