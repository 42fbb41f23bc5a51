"""Check the amplification of bending moments by a compressive thrust, which the linear beam model omits."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.strength.checked_sections import CheckedSection
from shaftwright.analysis.strength.static import SHEAR_WEIGHT, net_sections, record_yield_safety
from shaftwright.analysis.strength.stress import equivalent_stress
from shaftwright.models.base.samples import all_true, along, any_true, ratio
from shaftwright.results.formulas import Equation
from shaftwright.results.values import Value

_SOURCE = "the amplification factor of a beam-column"
_NEGLIGIBLE = 1.05
_NO_MOMENT = 1e-6  # N m; less is round-off


def check_second_order(solution: LoadCaseSolution, locations: Sequence[CheckedSection]) -> None:
    """Check strength with amplified moments.

    This must follow the checks of buckling and fatigue, whose values it reads.
    """
    recorder = solution.recorder
    if recorder.id("euler_load") not in recorder.ledger.values or not any_true(solution.moment > _NO_MOMENT):
        return
    thrust, euler = recorder["compression"], recorder["euler_load"]
    left = 1 - thrust.value / euler.value
    # Past the elastic load there is no bent shape to check, and `buckling_safety` fails.
    if all_true(left * _NEGLIGIBLE >= 1) or all_true(left <= 0):
        return
    inputs, factor = {"P": thrust, "Pe": euler}, ratio(1.0, np.maximum(left, 1e-9))
    amplification = recorder.record("bending_growth", factor, "1 / (1 - P / Pe)", inputs, _SOURCE)
    _check_yield(solution, amplification)
    required = solution.case.requirements.fatigue_safety
    if required is None:
        return
    safeties = {
        location.name: location.recorder.in_case(solution.case.name)["fatigue_safety"]
        for location in locations
    }
    least = reduce(np.minimum, [each.value for each in safeties.values()])
    formula = Equation("min(n_f) / amplification", "this is conservative, as it treats all stress as bending")
    inputs = safeties | {"amplification": amplification}
    safety = recorder.record(
        "second_order_fatigue_safety", least / amplification.value, formula, inputs, _SOURCE
    )
    recorder.at_least(safety, required, f"the thrust raises the bending moments {amplification.text} times")


def _check_yield(solution: LoadCaseSolution, amplification: Value) -> None:
    recorder, weight = solution.recorder, SHEAR_WEIGHT[solution.methods.static]
    loads = solution.peaks
    loads["bending"] = along(amplification.value) * solution.moment
    stress = recorder.record(
        "second_order_stress",
        equivalent_stress(loads, net_sections(solution.shaft, solution.beam)[1], {}, weight).max(axis=-1),
        "the largest equivalent stress along the shaft, with each moment multiplied by the "
        "amplification factor",
        solution.loads | {"amplification": amplification},
        _SOURCE,
    )
    safety = record_yield_safety(recorder, "second_order_static_safety", recorder["yield_strength"], stress)
    note = f"the thrust raises the bending moments {amplification.text} times"
    recorder.at_least(safety, solution.case.requirements.static_safety, note)
