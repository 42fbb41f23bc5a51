"""Record the fatigue proof of DIN 743 at one location.

The standard folds notch, size and roughness into one factor K. So that `endurance_limit` and `kf` mean
what they do in Shigley's method, we record the limit of the plain section in bending first, and scale it
by the ratio of the two K. The result is the standard's.
"""

import math

import numpy as np

from shaftwright.analysis.strength.checked_sections import CheckedSection
from shaftwright.analysis.strength.fatigue import din743
from shaftwright.analysis.strength.fatigue.conditions import service_factors
from shaftwright.analysis.strength.fatigue.din743 import PART_1, PART_2
from shaftwright.analysis.strength.fatigue.din743_static import (
    record_safety,
    record_stresses,
    utilisation_expression,
    yield_limits,
)
from shaftwright.analysis.strength.fatigue.method import FatigueResult
from shaftwright.analysis.strength.stress import (
    Reals,
    Values,
    equivalent_stress,
    numbers,
    record_stress,
    usable,
)
from shaftwright.models.base.loadings import LOADINGS, Loading
from shaftwright.models.base.samples import Array, Real, along
from shaftwright.models.design.methods import Methods
from shaftwright.models.materials.material import Material
from shaftwright.results.formulas import Equation, Formula
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_ROOT_3 = math.sqrt(3)
_AMPLITUDE_STRENGTH = {
    1: "min({life}(WK - psi {mean}), FK - {mean})",
    2: "min({life}WK / (1 + psi {mean} / a), FK / (1 + {mean} / a))",
}


class Din743Method:
    def __init__(
        self, recorder: Recorder, location: CheckedSection, material: Material, methods: Methods
    ) -> None:
        part_recorder, self._location, self._overload_case = (
            location.recorder,
            location,
            methods.overload_case,
        )
        self._tensile, self._yield_limits = recorder["tensile_strength"], yield_limits(recorder, location)
        formula = "1 - 0.2 min(1, max(0, log10(d / (7.5 mm)) / log10(20)))"
        size = din743.size_factor(location.diameter.value)
        self._size_factor = part_recorder.record(
            "size_factor", size, formula, {"d": location.diameter}, PART_2
        )
        self._roughness_in_bending = self._roughness_factor("bending")
        self._roughness_in_torsion = self._roughness_factor("torsion")
        self._service_factors = service_factors(recorder, location, material, methods)
        inputs = self._service_factors | {"Se'": recorder["specimen_endurance_limit"]}
        self._unnotched_total_factor = din743.total_factor(
            1.0, self._size_factor.value, self._roughness_in_bending.value
        )
        self.endurance = part_recorder.record(
            "endurance_limit",
            math.prod(each.value for each in inputs.values()) / self._unnotched_total_factor,
            Equation(f"{' '.join(inputs)} / (1 / K2 + 1 / KF - 1)", "in bending, before the notch factor"),
            inputs | {"K2": self._size_factor, "KF": self._roughness_in_bending},
            PART_1,
            valid=material.is_steel,
            validity="DIN 743 is for steel; choose one of Shigley's criteria",
        )
        self._reversed_strengths: dict[Loading, Value] = {}
        self._psi: dict[Loading, Value] = {}
        for loading in LOADINGS:
            self._record_reversed_strength(loading)

    def low_cycle_strengths(self, twisted: bool) -> tuple[Value, Value]:
        """Record the strength at one and at a thousand cycles.

        Torsion has the flatter curve, which is the safe one for bending too.
        """
        exponent = 8 if twisted else 5
        corrosion_factors = {symbol: v for symbol, v in self._service_factors.items() if symbol == "kw"}
        low = self._location.recorder.record(
            "low_cycle_strength",
            1000 ** (1 / exponent)
            * self.endurance.value
            / math.prod(each.value for each in corrosion_factors.values()),
            Equation(
                f"1000^(1 / {exponent}) Se{' / kw' if corrosion_factors else ''}", "at a thousand cycles"
            ),
            {"Se": self.endurance} | corrosion_factors,
            "DIN 743-4",
        )
        return low, low

    def safety_along(self, amplitude: Reals, mean: Reals, section: Reals, strength: Real) -> Array:
        section = {loading: along(each.value) for loading, each in self._location.net.items()} or section
        stresses = {loading: each / section[loading] for loading, each in amplitude.items()}
        steady = equivalent_stress(mean, section, {})
        life = strength / along(self.endurance.value)
        reversed_strength = usable(self._reversed_strengths)
        psi = usable(self._psi)
        limit = usable(self._yield_limits)
        strengths: dict[Loading, Real] = {
            loading: din743.amplitude_strength(
                self._overload_case,
                a,
                _equivalent_mean_stress(loading, steady),
                reversed_strength[loading],
                psi[loading],
                limit[loading],
                life,
            )
            for loading, a in stresses.items()
        }
        with np.errstate(divide="ignore"):
            # Adding 0 * steady broadcasts the result to the shape of the mean stress.
            return 1 / (din743.utilisation(stresses, strengths) + 0 * steady)

    def judge(
        self, recorder: Recorder, amplitude: Values, mean: Values, section: Values, strength: Value
    ) -> FatigueResult:
        section = self._location.net or section
        steady = record_stress(
            recorder, "mean_stress", mean, section, {}, f"{PART_1}, equivalent mean stress"
        )
        stresses = record_stresses(recorder, "amplitude", amplitude, section)
        strengths = {
            loading: self._amplitude_strength(recorder, loading, a, steady, strength)
            for loading, a in stresses.items()
        }
        safety = record_safety(recorder, "fatigue_safety", stresses, strengths, "ADK")

        # As an amplitude of plain bending, the stress can stand on the S-N curve and in a Haigh diagram.
        limit, amplitudes = self.endurance.value, numbers(stresses)
        bending_amplitude = limit * din743.utilisation(amplitudes, numbers(self._reversed_strengths))
        root, inputs = utilisation_expression(stresses, self._reversed_strengths, "WK")
        inputs["Se"] = self.endurance
        recorder.record("stress_amplitude", bending_amplitude, f"Se {root}", inputs, PART_1)
        endurable_amplitudes: dict[Loading, Real] = {
            loading: din743.fatigue_line(
                self._overload_case,
                a,
                _equivalent_mean_stress(loading, steady.value),
                self._reversed_strengths[loading].value,
                self._psi[loading].value,
            )
            for loading, a in amplitudes.items()
        }
        equivalent = limit * din743.utilisation(amplitudes, endurable_amplitudes)
        endurable = {
            loading: self._record_endurable(recorder, loading, amplitude, stresses[loading], steady)
            for loading, amplitude in endurable_amplitudes.items()
        }
        root, inputs = utilisation_expression(stresses, endurable, "A")
        inputs["Se"] = self.endurance
        reversed_stress = recorder.record("reversed_stress", equivalent, f"Se {root}", inputs, PART_1)
        return FatigueResult(safety, reversed_stress, lambda factor: factor * reversed_stress.value)

    def _record_endurable(
        self, recorder: Recorder, loading: Loading, endurable: Real, a: Value, steady: Value
    ) -> Value:
        """Record the amplitude on the sloping line of the Haigh diagram, which leaves yield out."""
        mean = "(sigma_mv / sqrt(3))" if loading == "torsion" else "sigma_mv"
        inputs = {"WK": self._reversed_strengths[loading], "psi": self._psi[loading], "sigma_mv": steady}
        formula = f"max(WK - psi {mean}, 0 MPa)"
        if self._overload_case == 2:
            inputs["a"], formula = a, f"WK / (1 + psi {mean} / a)"
        return recorder.derived(f"endurable_amplitude_{loading}", endurable, formula, inputs, PART_1)

    def _amplitude_strength(
        self, recorder: Recorder, loading: Loading, a: Value, steady: Value, strength: Value
    ) -> Value:
        inputs = {
            "WK": self._reversed_strengths[loading],
            "psi": self._psi[loading],
            "FK": self._yield_limits[loading],
        }
        finite = strength is not self.endurance
        life = strength.value / self.endurance.value
        reversed_strength, psi, limit = (each.value for each in inputs.values())
        result = din743.amplitude_strength(
            self._overload_case,
            a.value,
            _equivalent_mean_stress(loading, steady.value),
            reversed_strength,
            psi,
            limit,
            life,
        )
        expression = _AMPLITUDE_STRENGTH[self._overload_case].format(
            life="(Sf / Se) " if finite else "",
            mean="(sigma_mv / sqrt(3))" if loading == "torsion" else "sigma_mv",
        )
        inputs |= {"sigma_mv": steady} | ({"a": a} if self._overload_case == 2 else {})
        inputs |= {"Sf": strength, "Se": self.endurance} if finite else {}
        return recorder.record(
            f"amplitude_strength_{loading}",
            result,
            Equation(expression, f"overload case {self._overload_case}"),
            inputs,
            PART_1,
        )

    def _roughness_factor(self, loading: Loading) -> Value:
        location = self._location
        name = "surface_factor_torsion" if loading == "torsion" else "surface_factor"
        tested = location.analysis.tested_roughness if location.analysis and location.measured else None
        if tested == "included":
            return location.recorder.record(
                name, 1.0, Equation("1", "the measured notch factor includes the finish"), {}, PART_2
            )
        roughness = location.recorder.given("roughness", location.step.surface.roughness)
        factor, valid = din743.roughness_factor(loading, roughness.value, self._tensile.value)
        slope = "0.575 * 0.22" if loading == "torsion" else "0.22"
        loss = f"1 - {slope} log10({{}}) (log10(Sut / (20 MPa)) - 1)"
        formula: Formula = loss.format("max(Rz / um, 1)")
        if isinstance(tested, float):
            factor = factor / din743.roughness_factor(loading, tested, self._tensile.value)[0]
            formula = Equation(
                f"({formula}) / ({loss.format(round(tested * 1e6))})",
                f"the tested parts had Rz = {tested * 1e6:g} µm",
            )
        inputs = {"Rz": roughness, "Sut": self._tensile}
        return location.recorder.record(
            name, factor, formula, inputs, PART_2, valid=valid, validity="Sut <= 2000 MPa"
        )

    def _record_reversed_strength(self, loading: Loading) -> None:
        location, recorder = self._location, self._location.recorder
        inputs = {"KF": self._roughness_in_torsion if loading == "torsion" else self._roughness_in_bending}
        beta: Real = 1.0
        notch = "1"
        if location.kf:
            inputs["Kf"], beta, notch = location.kf[loading], location.kf[loading].value, "Kf"
        if location.is_cut:
            inputs |= {"net": location.net[loading], "full": location.nominal[loading]}
            beta = beta * location.net[loading].value / location.nominal[loading].value
            notch = "Kf (net / full)"
        if loading != "tension":
            inputs["K2"], notch = self._size_factor, f"{notch} / K2"
        factor = din743.total_factor(
            beta, 1.0 if loading == "tension" else self._size_factor.value, inputs["KF"].value
        )
        total = recorder.record(f"total_factor_{loading}", factor, f"{notch} + 1 / KF - 1", inputs, PART_1)
        share = din743.REVERSED_SHARE[loading]
        strength = self._reversed_strengths[loading] = recorder.record(
            f"reversed_strength_{loading}",
            share * self.endurance.value * self._unnotched_total_factor / total.value,
            Equation(f"{share} Se (1 / K2 + 1 / KF - 1) / K", "WK"),
            {"Se": self.endurance, "K2": self._size_factor, "KF": self._roughness_in_bending, "K": total},
            PART_1,
        )
        psi = din743.mean_sensitivity(strength.value, self._tensile.value)
        inputs = {"WK": strength, "Sut": self._tensile}
        self._psi[loading] = recorder.record(
            f"mean_sensitivity_{loading}", psi, "WK / (2 Sut - WK)", inputs, PART_1
        )


def _equivalent_mean_stress(loading: Loading, equivalent: Real) -> Real:
    """Return DIN 743's equivalent mean stress for one loading: tau_mv in torsion, else sigma_mv."""
    return equivalent / _ROOT_3 if loading == "torsion" else equivalent
