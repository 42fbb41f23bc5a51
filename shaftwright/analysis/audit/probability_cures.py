"""Find the least standard diameter of one step with which the system meets its target probability."""

from bisect import bisect_left
from collections.abc import Mapping

from shaftwright.analysis.audit.cures import harms
from shaftwright.analysis.audit.design_variables import DesignVariable, Setting, shaft_variables
from shaftwright.analysis.checks import assess
from shaftwright.analysis.prepare import prepare
from shaftwright.analysis.reliability.methods.form import series_estimate
from shaftwright.analysis.reliability.methods.sampling import Runner
from shaftwright.analysis.reliability.problem import MANY_CHECKS, ReliabilityProblem
from shaftwright.analysis.reliability.study import estimator_for, problem_of
from shaftwright.analysis.reliability.targeting import confirmed_probability
from shaftwright.inputs.resolving.design import resolve
from shaftwright.models.base.errors import InputError
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.key_paths import with_spec_values
from shaftwright.models.base.progress import report_progress
from shaftwright.models.base.samples import nominal
from shaftwright.models.design.spec import Spec
from shaftwright.models.steps.context import Sizes
from shaftwright.results.audit.cures import Cure
from shaftwright.results.ids import ResultId
from shaftwright.results.ledger import FeaCorrection
from shaftwright.results.review import Review

_MOST_STEPS = 2  # of the shaft, nearest to the likeliest failure
_MOST_SAMPLED = 3  # sizes, from the first that FORM accepts


def cure_probability(
    review: Review, written: Spec, sizes: Sizes, corrections: Mapping[str, FeaCorrection]
) -> tuple[Cure, ...] | None:
    """Return a cure for a failed target, or None if none is sought.

    Each trial is a study of its own, which would take minutes under a spectrum or with many checks.
    """
    result, target = review.reliability, written.reliability.target
    if not (result and result.ranked and target) or written.spectrum or len(result.ranked) > MANY_CHECKS:
        return None
    variables = _larger_diameters(review, written, sizes, ResultId(result.ranked[0]))
    if not variables:
        return None
    cures = (_Search(review, written, sizes, corrections, target, each).cure() for each in variables)
    return next(((cure,) for cure in cures if cure), ())


def _larger_diameters(
    review: Review, written: Spec, sizes: Sizes, likeliest: ResultId
) -> list[DesignVariable]:
    shaft = next((each for each in review.design.shafts if each.name == likeliest.owner), None)
    if shaft is None:
        return []
    parts = (*shaft.features, *shaft.bearings, *shaft.discs)
    place = next(
        (nominal(each.at) for each in parts if each.name == likeliest.part), nominal(shaft.length) / 2
    )
    distances = {
        step.name: 0.0
        if step.name in likeliest.part_names
        else abs(nominal(step.start + step.end) / 2 - place)
        for step in shaft.steps
    }
    larger = [
        each
        for each in shaft_variables(written, shaft)
        if each.kind == "diameter"
        and each.path not in sizes
        and float(each.settings[0].value) > float(each.old)
    ]
    return sorted(larger, key=lambda each: distances[each.name])[:_MOST_STEPS]


@frozen
class _Search:
    review: Review
    written: Spec
    sizes: Sizes
    corrections: Mapping[str, FeaCorrection]
    target: float
    variable: DesignVariable

    def cure(self) -> Cure | None:
        """Find the size by FORM, and confirm it by sampling."""
        variable, sampler = self.variable, estimator_for(self.written, "importance", Runner())
        first = bisect_left(variable.settings, True, key=self._is_enough_or_too_large)
        for setting in variable.settings[first : first + _MOST_SAMPLED]:
            try:
                design = resolve(prepare(self._changed(setting)), self.sizes)
                if harms(self.review, assess(design, self.corrections).checks):
                    return None
                problem = self._problem(setting)
            except InputError:
                return None
            _, upper_bound = confirmed_probability(problem, sampler)
            if upper_bound <= self.target and not problem.open:
                utilisation, has_fea = upper_bound / self.target, bool(self.corrections)
                return Cure(
                    variable.path,
                    variable.what,
                    variable.old,
                    setting.value,
                    utilisation,
                    setting.along,
                    has_fea,
                )
        return None

    def _is_enough_or_too_large(self, setting: Setting) -> bool:
        report_progress(f"trying another {self.variable.what}")
        try:
            points = self._problem(setting).points
        except InputError:  # The step no longer fits its hub or its neighbours.
            return True
        return not points or series_estimate(points).probability <= self.target

    def _problem(self, setting: Setting) -> ReliabilityProblem:
        return problem_of(self._changed(setting), self.sizes, self.corrections)

    def _changed(self, setting: Setting) -> Spec:
        return with_spec_values(self.written, {self.variable.path: setting.value, **setting.along})
