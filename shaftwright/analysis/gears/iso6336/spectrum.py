"""The steady torque that does the same fatigue damage to teeth as a spectrum, after ISO 6336-6, Annex A."""

import numpy as np

from shaftwright.analysis.gears.iso6336.limits import LifeCurve, flank_life, root_life
from shaftwright.analysis.gears.mesh import GearMesh, torque_levels
from shaftwright.analysis.spectrum.levels import Levels
from shaftwright.models.base.samples import Array, Real, along, stack
from shaftwright.results.formulas import Equation
from shaftwright.results.values import Value


def equivalent_level(loads: Array, weights: Array, cycles: Real, knee: float, exponent: float) -> Real:
    """Return the equivalent load level. `weights` are each level's share of `cycles`.

    It is the least endurance limit at which Miner's sum of the levels above it is at most 1. A life that ends
    before the `knee` is rated above the endurance limit, so there every level counts.
    """
    order = np.argsort(-loads)
    sums = np.cumsum(weights[order] * loads[order] ** exponent)
    needed = (along(np.maximum(cycles / knee, 1.0)) * sums) ** (1 / exponent)
    return np.maximum(np.minimum(loads[order], needed).max(axis=-1), sums[-1] ** (1 / exponent))


def record_spectrum_factor(mesh: GearMesh, case: str, place: str, cycles: list[Value]) -> Value | None:
    """Record the factor on the force at the "flank" or the "root", if a spectrum varies this case."""
    recorder = mesh.recorder.in_case(case)
    torques = torque_levels(recorder.ledger, case)
    levels = Levels.of(recorder.ledger)
    if torques is None or levels is None:
        return None
    loads, weights = np.abs(torques), levels.share * levels.speed_ratio
    factors: list[Real] = [1.0]
    for side, count in zip(mesh.sides, cycles, strict=True):
        treatment = side.rated.strength.treatment
        if treatment:
            curve = (flank_life if place == "flank" else root_life)(treatment)
            factors.append(equivalent_level(loads, weights, count.value, curve.knee, _exponent(curve, place)))
        else:  # with no life curve, only the highest level is safe
            factors.append(loads[weights > 0].max(initial=0.0))
    words = Equation(
        "max(T_eq / T, 1)", "T_eq is the steady torque that does the spectrum's damage, by Miner's sum"
    )
    inputs = {f"N{n}": count for n, count in enumerate(cycles, start=1)}
    factor = stack(factors).max(axis=-1)
    return recorder.record(f"{place}_spectrum_factor", factor, words, inputs, "after ISO 6336-6, Annex A")


def _exponent(curve: LifeCurve, place: str) -> float:
    """Return the exponent of the life curve in terms of torque.

    The flank stress is proportional to its square root.
    """
    return float(np.log(curve.knee / curve.static) / np.log(curve.peak)) / (2 if place == "flank" else 1)
