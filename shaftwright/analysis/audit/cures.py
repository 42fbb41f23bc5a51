"""Find the smallest changes that make each failing check pass, by running the ordinary checks."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

from shaftwright.analysis.audit.design_variables import (
    KINDS,
    DesignVariable,
    RedesignTarget,
    shaft_variables,
)
from shaftwright.analysis.audit.machine import CLASH, machine_targets
from shaftwright.analysis.beam.load_case import selection_for
from shaftwright.analysis.checks import assess, run_shaft_checks
from shaftwright.analysis.prepare import prepare
from shaftwright.inputs.resolving.design import resolve, resolve_methods, resolve_shaft, shaft_problems
from shaftwright.inputs.resolving.prepared import PreparedSpec
from shaftwright.models.base.defaults import UnlistedDefaults
from shaftwright.models.base.errors import InputError, KeyPath
from shaftwright.models.base.key_paths import with_spec_values
from shaftwright.models.base.progress import report_progress
from shaftwright.models.design.design import Design
from shaftwright.models.design.spec import Spec
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.steps.context import Sizes
from shaftwright.results.audit.cures import Cure
from shaftwright.results.checks import Check
from shaftwright.results.ids import ResultId
from shaftwright.results.ledger import FeaCorrection, Ledger
from shaftwright.results.review import Review

# The search is bounded by its work and not by the clock, so that one input always gives one answer.
_MOST_TRIALS = 400
_MOST_WORK = 6000  # trials times steps times load cases
_LEAST_GAIN = 0.002  # A variable is given up once its next size gains less than this fraction.
# These need not improve steadily: a larger bearing may be weaker, and a tighter fit may still have clearance.
_NOT_MONOTONIC = ("bearing", "place", "fit")


def find_cures(
    review: Review,
    spec: PreparedSpec,
    sizes: Sizes,
    corrections: Mapping[str, FeaCorrection],
    written: Spec | None = None,
) -> dict[str, tuple[Cure, ...] | None]:
    """Return the smallest cure of each kind for each failing check, or None if no variable affects it.

    Sizes that were "auto" stay as chosen. `corrections` holds the FEA values in use, each beside its hand
    value, so that it follows a change of shape. Without the spec as `written`, only shafts are changed.
    """
    failing = [check.id for check in review.checks_that("fail")]
    ids_to_cure = [id for id in failing if not id.quantity.is_a("probability")]
    targets = list(_shaft_targets(spec, review, ids_to_cure))
    if written:
        written = with_spec_values(written, {each.path: each.value for each in review.design.derived.choices})
        targets += machine_targets(written, review, ids_to_cure)
    found: dict[str, list[tuple[str, Cure]]] = {}
    for target in targets:
        search = _CureSearch(review, spec, written, sizes, corrections, target, target.trials)
        for variable in (variable for variable in target.variables if variable.settings):
            for id in target.failing:
                found.setdefault(id, [])
            for cured_id, cure in search.along(variable):
                found[cured_id].append((variable.kind, cure))
    return {id: _smallest_of_each_kind(found[id]) if id in found else None for id in failing}


def _shaft_targets(spec: PreparedSpec, review: Review, failing: list[ResultId]) -> Iterator[RedesignTarget]:
    """Yield each shaft with the failing checks that its sizes can affect.

    Those of teeth and brakes are not among them.
    """
    derived_ids = {check.id.without_case for check in review.design.derived.checks.values()}
    for shaft in review.design.shafts:
        brakes = {brake.name for brake in shaft.brakes}
        shaft_failures = [
            id
            for id in failing
            if id.owner == shaft.name
            and not (
                id in derived_ids or id.part in brakes or id.quantity.name in ("undercut", "tip_thickness")
            )
        ]
        if shaft_failures:
            ordered = sorted(
                shaft_variables(spec, shaft), key=lambda variable: not _is_named(variable, shaft_failures)
            )
            yield RedesignTarget(
                shaft_failures,
                ordered,
                partial(_check_shaft, shaft.name),
                _trials_for(shaft),
                shaft=shaft.name,
            )


def _check_shaft(name: str, ledger: Ledger, design: Design) -> Iterator[object]:
    return run_shaft_checks(ledger, design.shaft(name), design.methods)


@dataclass
class _CureSearch:
    review: Review
    spec: PreparedSpec
    written: Spec | None
    sizes: Sizes
    fea_corrections: Mapping[str, FeaCorrection]
    target: RedesignTarget
    trials_left: int

    def along(self, variable: DesignVariable) -> Iterator[tuple[str, Cure]]:
        """Try a variable's settings for as long as that improves a check which it has not cured yet."""
        utilisations = {id: float(self.review.checks[id].utilisation) for id in self.target.failing}
        for setting in variable.settings:
            if not utilisations or self.trials_left <= 0:
                return
            self.trials_left -= 1
            report_progress(f"trying another {variable.what}")
            try:
                checks = self._run({variable.path: setting.value, **setting.along}, list(utilisations))
            except InputError:  # it cannot be built
                continue
            for id, before in list(utilisations.items()):
                utilisations[id] = float(checks[id].utilisation) if id in checks else math.nan
                if id in checks and checks[id].status == "pass":
                    if not harms(self.review, checks):
                        cure = Cure(
                            variable.path, variable.what, variable.old, setting.value, utilisations.pop(id)
                        )
                        carried = self._carries_fea(variable)
                        yield id, replace(cure, along=setting.along, carries_fea=carried, unit=variable.unit)
                elif variable.kind not in _NOT_MONOTONIC and math.inf > utilisations[id] > before * (
                    1 - _LEAST_GAIN
                ):
                    del utilisations[id]

    def _carries_fea(self, variable: DesignVariable) -> bool:
        """Return whether the change makes FEA values approximate.

        A gear or a brake changes the loads of its whole train.
        """
        if self.target.before_prepare:
            return bool(self.fea_corrections) and variable.path[0] == "shafts"
        return any(ResultId(id).owner == variable.path[1] for id in self.fea_corrections)

    def _run(self, changes: Mapping[KeyPath, object], wanted: list[ResultId]) -> Mapping[str, Check]:
        """Run the checks with these changes.

        The target's own come first, and the rest only if the change may be a cure.
        """
        if self.written and self.target.before_prepare:
            spec = prepare(with_spec_values(self.written, changes))
        else:
            spec = with_spec_values(self.spec, changes)
        if self.target.shaft:
            checks = self._run_wanted(spec, self.target.shaft, wanted)
            if _all_fail(checks, wanted):
                return checks
        design = resolve(spec, self.sizes)
        ledger = design.derived.continued(design.overrides, self.fea_corrections)
        for _ in self.target.screen(ledger, design):
            ledger.select_governing_cases()
            if _all_fail(ledger.checks, wanted):
                return ledger.checks
        if harms(self.review, ledger.checks):
            return ledger.checks
        if self.target.before_prepare:
            self.trials_left -= len(design.shafts)
        return assess(design, self.fea_corrections).checks

    def _run_wanted(self, spec: PreparedSpec, name: str, wanted: list[ResultId]) -> Mapping[str, Check]:
        """Make just the checks that are to be cured, on their shaft alone. Most changes get no further."""
        shaft = resolve_shaft(spec, name, self.sizes, UnlistedDefaults())
        problems = shaft_problems(shaft)
        if problems:
            raise InputError(*problems)
        ledger = spec.derived.continued(spec.overrides, self.fea_corrections)
        for _ in run_shaft_checks(ledger, shaft, resolve_methods(spec), selection_for(shaft, wanted)):
            ledger.select_governing_cases(only=wanted)
            if all(id in ledger.checks for id in wanted):
                break
        return ledger.checks


def harms(review: Review, checks: Mapping[str, Check]) -> bool:
    """Return whether any check newly fails or loses its answer, or a clash gets deeper."""
    if CLASH in checks and CLASH in review.checks:
        deepest = max(review.checks[CLASH].worst_utilisation, 1.0)
        if checks[CLASH].worst_utilisation > deepest * (1 + _LEAST_GAIN):
            return True
    for id, check in checks.items():
        old = review.checks[id].status if id in review.checks else None
        lost = check.status == "not checked" and old in ("pass", "fail")
        if lost or (check.status in ("fail", "inconclusive") and check.status != old):
            return True
    return False


def _all_fail(checks: Mapping[str, Check], ids: list[ResultId]) -> bool:
    return all(id in checks and checks[id].status == "fail" for id in ids)


def _trials_for(shaft: Shaft) -> int:
    return max(min(_MOST_TRIALS, _MOST_WORK // (len(shaft.steps) * max(len(shaft.cases), 1))), 20)


def _is_named(variable: DesignVariable, ids: list[ResultId]) -> bool:
    """Return whether a variable belongs to a failing feature.

    Those are tried first, in case the trials run out.
    """
    return any(variable.name in (id.part, *id.part_names) for id in ids)


def _smallest_of_each_kind(cures: list[tuple[str, Cure]]) -> tuple[Cure, ...]:
    def size(cure: Cure) -> tuple[float, float]:
        if isinstance(cure.old, str) or isinstance(cure.new, str):
            return 0.0, cure.utilisation
        return round(abs(cure.new - cure.old), 9), cure.utilisation

    by_kind = ([cure for cure_kind, cure in cures if cure_kind == kind] for kind in KINDS)
    return tuple(min(group, key=size) for group in by_kind if group)
