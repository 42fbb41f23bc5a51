"""Record the load factors of one stage in one case: those that the file gives, and estimates of the rest."""

from functools import cached_property

import numpy as np

from shaftwright.analysis.gears.iso6336.face_load import record_face_load_factor
from shaftwright.analysis.gears.iso6336.load_factors import (
    DYNAMIC_FACTOR_RANGE,
    dynamic_factor,
    dynamic_factor_equation,
    is_dynamic_factor_valid,
    low_speed_factor,
    resonance_speed,
    root_face_exponent,
    running_in,
    transverse_load_factor,
)
from shaftwright.analysis.gears.iso6336.spectrum import record_spectrum_factor
from shaftwright.analysis.gears.iso6336.tooth_errors import record_mesh_stiffness, record_tolerances
from shaftwright.analysis.gears.mesh import GearMesh
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import Real, nominal, ratio
from shaftwright.models.loads.loads import Case
from shaftwright.results.formulas import Equation, Formula
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value


@frozen
class StageLoading:
    """The force, the speed and the load factors of one stage in one load case."""

    case: Case
    force: Value
    speed: Value
    flank_factor: Value  # all load factors together
    root_factor: Value


def record_loading(
    mesh: GearMesh, case: Case, flank_limits: list[Value | None], cycles: list[Value]
) -> StageLoading:
    recorder, conditions = mesh.recorder.in_case(case.name), mesh.conditions
    force, speed = recorder["tangential_force"], recorder["pitch_line_speed"]
    surplus = mesh.surplus[case.name]
    if np.any(surplus > 1):
        why = "ratio of the force on the driven gear, which delivers the power here, to that on the driver"
        inputs = {"Ft": force, "k": recorder.given("loss_factor", surplus, why)}
        force = recorder.record("rated_force", force.value * surplus, "Ft k", inputs, "balance of power")
    application_factor = recorder.given("application_factor", conditions.application_factor)
    dynamic, face, transverse = _Estimates(
        mesh, recorder, force, speed, application_factor, flank_limits
    ).factors()

    gear = mesh.contact.own.gear
    exponent = root_face_exponent(gear.addendum + gear.dedendum, mesh.width)
    driver = mesh.sides[0]
    sizes = {"mn": driver.sizes["mn"], "k": driver.gear_recorder["tip_shortening"]}
    height = mesh.recorder.derived("tooth_height", gear.addendum + gear.dedendum, "(2.25 - k) mn", sizes)
    formula: Formula = "KHbeta^(1 / (1 + min(h / b, 1 / 3) + min(h / b, 1 / 3)^2))"
    inputs = {"KHbeta": face, "h": height, "b": recorder["shared_width"]}
    root_face = recorder.record(
        "root_face_load_factor", face.value**exponent, formula, inputs, "ISO 6336-1, 7.6"
    )
    total = recorder["total_contact_ratio"]
    alpha = recorder["usable_contact_ratio"]
    root_transverse = transverse
    if conditions.transverse_load_factor is None:
        inputs = {"K": transverse, "eps_gamma": total, "eps_alpha": alpha}
        most = total.value / (0.25 * alpha.value + 0.75)
        formula = "max(min(K, eps_gamma / (0.25 eps_alpha + 0.75)), 1)"
        root_transverse = _bounded(recorder, "root_transverse_load_factor", most, formula, inputs)
        inputs = inputs | {"Zeps": recorder["contact_ratio_factor"]}
        most = ratio(total.value, alpha.value * inputs["Zeps"].value ** 2)
        formula = "max(min(K, eps_gamma / (eps_alpha Zeps^2)), 1)"
        transverse = _bounded(recorder, "transverse_load_factor", most, formula, inputs)

    def record_total(place: str, distribution_factors: dict[str, Value], source: str) -> Value:
        factors = {"KA": application_factor, "Kv": dynamic} | distribution_factors
        varying = record_spectrum_factor(mesh, case.name, place, cycles)
        if varying:
            factors["Ks"] = varying
        return record_product(recorder, f"{place}_load_factor", factors, source)

    return StageLoading(
        case,
        force,
        speed,
        record_total("flank", {"KHbeta": face, "KHalpha": transverse}, "ISO 6336-2"),
        record_total("root", {"KFbeta": root_face, "KFalpha": root_transverse}, "ISO 6336-3"),
    )


def record_product(recorder: Recorder, quantity: str, factors: dict[str, Value], source: str) -> Value:
    product: Real = 1.0
    for factor in factors.values():
        product = product * factor.value
    return recorder.record(quantity, product, " ".join(factors), factors, source)


def _bounded(
    recorder: Recorder, quantity: str, most: Real, formula: Formula, inputs: dict[str, Value]
) -> Value:
    """Record the transverse load factor `inputs["K"]`, limited to the range from 1 to `most`."""
    bounded = np.maximum(np.minimum(inputs["K"].value, most), 1.0)
    return recorder.record(quantity, bounded, formula, inputs, "ISO 6336-1, 8.3")


@frozen
class _Estimates:
    """Estimates Kv, KHβ and Kα where the design file does not give them."""

    mesh: GearMesh
    recorder: Recorder
    force: Value
    speed: Value
    application_factor: Value
    flank_limits: list[Value | None]

    def factors(self) -> tuple[Value, Value, Value]:
        conditions = self.mesh.conditions
        plastic = any(side.rated.is_plastic for side in self.mesh.sides)
        inputs = {
            "Ft": self.force,
            "b": self.recorder["shared_width"],
            "v": self.speed,
            "KA": self.application_factor,
        }
        inputs["grade"] = self.mesh.recorder.given("quality", conditions.quality)
        line_load = self.application_factor.value * self.force.value / (1e3 * self.mesh.width)
        found = []
        for name, symbol, estimate in (
            ("dynamic_factor", "Kv", self._dynamic),
            ("face_load_factor", "KHbeta", self._face),
            ("transverse_load_factor", "Kalpha", self._transverse),
        ):
            given = getattr(conditions, name)
            if given is not None:
                factor = self.recorder.given(name, given)
            elif plastic:
                factor = self.recorder.record(
                    name,
                    1.0,
                    Equation("1", "for plastic gears, whose compliance absorbs the errors"),
                    {},
                    "VDI 2736-2",
                )
            else:
                factor = estimate(line_load, dict(inputs))
            found.append(factor)
            inputs[symbol], line_load = factor, line_load * factor.value
        return found[0], found[1], found[2]

    def _dynamic(self, line_load: Real, inputs: dict[str, Value]) -> Value:
        one, other = self.mesh.contact.own.gear, self.mesh.contact.mate.gear
        source = "ISO 6336-1, method C, as IACS UR M56 restates it"
        x = self.recorder.record(
            "speed_parameter",
            resonance_speed(one.teeth, other.teeth, self.speed.value),
            "v z1 z2 / (100 sqrt(z1^2 + z2^2))",
            {"v": inputs.pop("v")} | self.mesh.of_both("z"),
            source,
        )
        formula = Equation("min(max(2.071 - 0.357 x / (1 m/s), 1), 2)")
        k3 = self.recorder.record("low_speed_factor", low_speed_factor(x.value), formula, {"x": x}, source)
        is_steel = all(side.rated.material.is_steel for side in self.mesh.sides)
        overlap = self.recorder["overlap_ratio"]
        return self.recorder.record(
            "dynamic_factor",
            dynamic_factor(self.mesh.conditions.quality, line_load, x.value, k3.value, overlap.value),
            dynamic_factor_equation(self.mesh.conditions.quality),
            inputs | {"x": x, "K3": k3, "eps_beta": overlap},
            source,
            valid=is_dynamic_factor_valid(x.value, np.minimum(one.teeth, other.teeth), one.helix, is_steel),
            validity=DYNAMIC_FACTOR_RANGE,
        )

    def _face(self, line_load: Real, inputs: dict[str, Value]) -> Value:
        recorder = self.mesh.recorder
        inputs["c"] = recorder.record(
            "face_stiffness",
            0.85 * self._stiffness.value,
            "0.85 c",
            {"c": self._stiffness},
            "ISO 6336-1, 9.3",
        )
        given = self.mesh.conditions.manufacturing_misalignment
        if given is None:
            slopes = {f"fHbeta{n}": slope for n, (_, slope) in enumerate(self._tolerances, start=1)}
            inputs["fma"] = recorder.record(
                "manufacturing_misalignment",
                np.hypot(slopes["fHbeta1"].value, slopes["fHbeta2"].value),
                "sqrt(fHbeta1^2 + fHbeta2^2)",
                slopes,
                "ISO 6336-1, 7.5",
            )
        else:
            inputs["fma"] = recorder.given("manufacturing_misalignment", given)
        return record_face_load_factor(
            self.mesh, self.recorder, line_load, inputs, self._running_in_allowance
        )

    def _transverse(self, line_load: Real, inputs: dict[str, Value]) -> Value:
        total, stiffness = self.recorder["total_contact_ratio"], self._stiffness
        pitches = {f"fpt{n}": pitch for n, (pitch, _) in enumerate(self._tolerances, start=1)}
        error = np.maximum(pitches["fpt1"].value, pitches["fpt2"].value)
        pitch_error = self.mesh.recorder.derived(
            "pitch_error", error, "max(fpt1, fpt2)", pitches, "ISO 6336-1, 8.3"
        )
        allowance = self._record_running_in(pitch_error)
        factor = transverse_load_factor(
            total.value, stiffness.value / 1e9, 1e6 * (error - allowance.value), line_load
        )
        share = "0.4 c (fpb - yalpha) / max(KA Kv KHbeta Ft / b, 1 N/mm)"
        formula = f"max(min(eps_gamma, 2) / 2 (0.9 + {share} sqrt(2 - 2 / max(eps_gamma, 2))), 1)"
        inputs = {symbol: inputs[symbol] for symbol in ("KA", "Kv", "KHbeta", "Ft", "b")}
        inputs |= {"c": stiffness, "fpb": pitch_error, "yalpha": allowance}
        return self.recorder.record(
            "pitch_error_factor",
            factor,
            formula,
            inputs | {"eps_gamma": total},
            "ISO 6336-1, 8.3, method B",
        )

    @cached_property
    def _tolerances(self) -> list[tuple[Value, Value]]:
        return [record_tolerances(self.mesh, side) for side in self.mesh.sides]

    @cached_property
    def _stiffness(self) -> Value:
        return record_mesh_stiffness(self.mesh)

    def _record_running_in(self, error: Value) -> Value:
        """Record yα, which is half of `_running_in_allowance`."""
        inputs, terms = {"fpb": error}, []
        for n, (side, limit) in enumerate(zip(self.mesh.sides, self.flank_limits, strict=True), start=1):
            if side.rated.has_hard_flanks or limit is None:
                terms.append("min(0.15 fpb, 6 um)")
            else:
                inputs[f"sigma_Hlim{n}"], speed = limit, nominal(self.speed.value)
                worn = "fpb" if speed <= 5 else f"min(fpb, {80 if speed <= 10 else 40} um)"
                terms.append(f"min(320 MPa / sigma_Hlim{n}, 1) {worn}")
        allowance = 1e-6 * self._running_in_allowance(1e6 * error.value) / 2
        formula = Equation(f"({' + '.join(terms)}) / 4", "the mean of both gears, at this pitch-line speed")
        return self.recorder.derived("running_in_allowance", allowance, formula, inputs, "ISO 6336-1, 8.3")

    def _running_in_allowance(self, error: Real) -> Real:
        """Return the part of an error in µm that wears away in running in, as the mean of both gears."""
        each = (
            running_in(error, limit.value if limit else None, side.rated.has_hard_flanks, self.speed.value)
            for side, limit in zip(self.mesh.sides, self.flank_limits, strict=True)
        )
        return sum(each) / 2
