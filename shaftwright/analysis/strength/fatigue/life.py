"""Record the S-N curve of a location: the cycles that a case requires, the life, and Miner's sum."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.strength.fatigue import sn_curve
from shaftwright.analysis.strength.fatigue.method import FatigueResult
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import Mask, nominal, stack
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_SOURCE = "S-N curve, straight on log-log axes from 1 to 1e3 to 1e6 cycles"


@frozen(eq=False)
class FatigueLife:
    """The points of the S-N curve of a location. It has an `exponent` only if there is no endurance limit."""

    single: Value
    low: Value
    knee: Value
    exponent: Value | None

    @cached_property
    def curve(self) -> sn_curve.SnCurve:
        # Credits for size and hardening can lift the knee past the low-cycle estimate.
        low = np.maximum(self.low.value, self.knee.value)
        exponent = self.exponent.value if self.exponent else np.inf
        return sn_curve.SnCurve(np.maximum(self.single.value, low), low, self.knee.value, exponent)

    @cached_property
    def inputs(self) -> dict[str, Value]:
        points = {"S(1)": self.single, "S(1e3)": self.low, "S(1e6)": self.knee}
        return points | ({"k": self.exponent} if self.exponent else {})

    def record_cycles(
        self, solution: LoadCaseSolution, part_recorder: Recorder, alternates: Mask, twisted: bool
    ) -> Value | None:
        """Record the cycles that the case requires here, or return None if it requires unlimited life."""
        case, recorder = solution.case, solution.recorder
        if case.cycles is not None:
            return part_recorder.given("cycles", case.cycles)
        if self.exponent is None:
            return None
        validity = "with no endurance limit, a case needs `cycles`, or a speed and a share of the life"
        if case.speed is None:
            return part_recorder.record(
                "cycles", 0.0, "not known", {}, "", valid=np.logical_not(alternates), validity=validity
            )
        inputs = {
            "L": recorder.given("service_life", case.requirements.life),
            "share": recorder.assumed("share", case.share, "the whole life", "the `share` of a load case"),
            "n": recorder["speed"],
        }
        per_turn = solution.shaft.cycles_per_turn(twisted)
        cycles = per_turn * math.prod(each.value for each in inputs.values()) / math.tau
        formula = f"{per_turn:g} L share n / rev"
        valid = np.greater(cycles, 0) | np.logical_not(alternates)
        return part_recorder.record(
            "cycles", cycles, formula, inputs, "the turns of the shaft", valid=valid, validity=validity
        )

    def record_strength(self, recorder: Recorder, cycles: Value) -> Value:
        strength = sn_curve.strength_at(self.curve, cycles.value)
        inputs = self.inputs | {"N": cycles}
        return recorder.record(
            "fatigue_strength", strength, self._stress_at(nominal(cycles.value)), inputs, _SOURCE
        )

    def record_life(self, recorder: Recorder, stress: Value) -> None:
        life = sn_curve.cycles_at(self.curve, stress.value)
        inputs = self.inputs | {"sigma_rev": stress}
        recorder.record("fatigue_life", life, self._cycles_at(nominal(stress.value)), inputs, _SOURCE)

    def _stress_at(self, cycles: float) -> Equation:
        """Return the stretch of the curve that holds at so many cycles."""
        if cycles <= sn_curve.LOW_CYCLES:
            return Equation("S(1) (S(1e3) / S(1))^(log10(max(N, 1)) / 3)")
        if cycles <= sn_curve.KNEE_CYCLES:
            return Equation("S(1e3) (S(1e6) / S(1e3))^(log10(N / 1e3) / 3)")
        return Equation("S(1e6) (1e6 / N)^(1 / k)" if "k" in self.inputs else "S(1e6)")

    def _cycles_at(self, stress: float) -> Equation:
        single, low, knee, _ = map(nominal, self.curve)
        if stress > single:
            return Equation("0", "the stress lies above the curve")
        if stress > low:
            return Equation("1e3^(ln(S(1) / sigma_rev) / ln(S(1) / S(1e3)))")
        if stress > knee:
            return Equation("1e3 * 1e3^(ln(S(1e3) / sigma_rev) / ln(S(1e3) / S(1e6)))")
        if "k" in self.inputs:
            return Equation("1e6 (S(1e6) / sigma_rev)^k")
        return Equation("1 / max(sigma_rev / S(1e6) - 1, 0)", "it is unlimited up to the endurance limit")

    def check_damage(self, recorder: Recorder, blocks: Sequence[tuple[Value, FatigueResult, float]]) -> None:
        """Check Miner's sum over the load cases.

        Each block is a case's cycles, its stress, and the safety factor that it needs.
        """
        stresses = stack([result.with_margin(safety) for _, result, safety in blocks])
        damage = sn_curve.miner_sum(self.curve, stresses, stack([cycles.value for cycles, *_ in blocks]))
        inputs = dict(self.inputs)
        for cycles, result, _ in blocks:
            inputs |= {
                f"cycles in {cycles.case}": cycles,
                f"sigma_rev in {cycles.case}": result.reversed_stress,
            }
        formula = Equation(
            "sum(n / N)", "over the cases, with each case's loads multiplied by its required safety"
        )
        total = recorder.record("fatigue_damage", damage, formula, inputs, "Palmgren-Miner rule")
        recorder.at_most(
            total, 1.0, "this is a fraction of the life, so a few per cent more load can double it"
        )
