"""Record the load factors of one stage in one case: those that the file gives, and estimates of the rest."""

from dataclasses import dataclass

import numpy as np

from shaftwright.analysis.gears.iso6336.load_factors import (
    LEAST_LINE_LOAD,
    dynamic_factor,
    face_load_factor,
    misalignment,
    pair_stiffness,
    resonance_speed,
    root_face_exponent,
    running_in,
    tolerances,
    transverse_load_factor,
)
from shaftwright.analysis.gears.iso6336.spectrum import record_spectrum_factor
from shaftwright.analysis.gears.mesh import GearMesh
from shaftwright.models.base.samples import Real, ratio
from shaftwright.models.loads.loads import Case
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value


@dataclass(frozen=True)
class StageLoading:
    """One stage in one case."""

    case: Case
    force: Value
    speed: Value
    flank_factor: Value  # all load factors together
    root_factor: Value


def record_loading(
    mesh: GearMesh, case: Case, flank_limits: list[Value | None], cycles: list[Value]
) -> StageLoading:
    recorder, service = mesh.recorder.in_case(case.name), mesh.conditions
    force, speed = recorder["tangential_force"], recorder["pitch_line_speed"]
    if np.any((surplus := mesh.surplus[case.name]) > 1):
        why = "the force on the driven gear, which gives the power here, over that on the driver"
        inputs = {"Ft": force, "k": recorder.given("loss_factor", surplus, why)}
        force = recorder.record("rated_force", force.value * surplus, "Ft k", inputs, "balance of power")
    shocks = recorder.given("application_factor", service.application_factor)
    dynamic, face, transverse = _Estimates(mesh, recorder, force, speed, shocks, flank_limits).factors()

    gear = mesh.contact.own.gear
    exponent = root_face_exponent(gear.addendum + gear.dedendum, mesh.width)
    words = "KHbeta to the power 1 / (1 + h/b + (h/b)^2), with the tooth's height h at most b/3"
    inputs = {"KHbeta": face, "b": recorder["shared_width"]}
    root_face = recorder.record(
        "root_face_load_factor", face.value**exponent, words, inputs, "ISO 6336-1, 7.6"
    )
    total, alpha = recorder["total_contact_ratio"], recorder["usable_contact_ratio"]
    root_transverse = transverse
    if service.transverse_load_factor is None:
        inputs = {"K": transverse, "eps_gamma": total, "eps_alpha": alpha}
        most = total.value / (0.25 * alpha.value + 0.75)
        formula = "max(min(K, eps_gamma / (0.25 eps_alpha + 0.75)), 1)"
        root_transverse = _bounded(recorder, "root_transverse_load_factor", most, formula, inputs)
        inputs = inputs | {"Zeps": recorder["contact_ratio_factor"]}
        most = ratio(total.value, alpha.value * inputs["Zeps"].value ** 2)
        formula = "max(min(K, eps_gamma / (eps_alpha Zeps^2)), 1)"
        transverse = _bounded(recorder, "transverse_load_factor", most, formula, inputs)

    def together(place: str, own: dict[str, Value], source: str) -> Value:
        factors = {"KA": shocks, "Kv": dynamic} | own
        if varying := record_spectrum_factor(mesh, case.name, place, cycles):
            factors["Ks"] = varying
        return record_product(recorder, f"{place}_load_factor", factors, source)

    return StageLoading(
        case,
        force,
        speed,
        together("flank", {"KHbeta": face, "KHalpha": transverse}, "ISO 6336-2"),
        together("root", {"KFbeta": root_face, "KFalpha": root_transverse}, "ISO 6336-3"),
    )


def record_product(recorder: Recorder, quantity: str, factors: dict[str, Value], source: str) -> Value:
    product: Real = 1.0
    for factor in factors.values():
        product = product * factor.value
    return recorder.record(quantity, product, " ".join(factors), factors, source)


def _bounded(recorder: Recorder, quantity: str, most: Real, formula: str, inputs: dict[str, Value]) -> Value:
    bounded = np.maximum(np.minimum(inputs["K"].value, most), 1.0)
    return recorder.record(quantity, bounded, formula, inputs, "ISO 6336-1, 8.3")


@dataclass(frozen=True)
class _Estimates:
    """Kv, KHβ and Kα, for those that the file does not give."""

    mesh: GearMesh
    recorder: Recorder
    force: Value
    speed: Value
    shocks: Value
    flank_limits: list[Value | None]

    def factors(self) -> tuple[Value, Value, Value]:
        service, plastic = self.mesh.conditions, any(side.wheel.is_plastic for side in self.mesh.sides)
        inputs = {"Ft": self.force, "b": self.recorder["shared_width"], "v": self.speed, "KA": self.shocks}
        inputs["grade"] = self.mesh.recorder.given("quality", service.quality)
        line_load = self.shocks.value * self.force.value / (1e3 * self.mesh.width)
        found = []
        for name, symbol, estimate in (
            ("dynamic_factor", "Kv", self._dynamic),
            ("face_load_factor", "KHbeta", self._face),
            ("transverse_load_factor", "Kalpha", self._transverse),
        ):
            if (given := getattr(service, name)) is not None:
                factor = self.recorder.given(name, given)
            elif plastic:
                factor = self.recorder.record(
                    name, 1.0, "one, as plastic teeth give way to errors", {}, "VDI 2736-2"
                )
            else:
                factor = estimate(line_load, dict(inputs))
            found.append(factor)
            inputs[symbol], line_load = factor, line_load * factor.value
        return found[0], found[1], found[2]

    def _dynamic(self, line_load: Real, inputs: dict[str, Value]) -> Value:
        contact = self.mesh.contact
        resonance = resonance_speed(contact.own.gear.teeth, contact.mate.gear.teeth, self.speed.value)
        overlap = self.recorder["overlap_ratio"]
        return self.recorder.record(
            "dynamic_factor",
            dynamic_factor(self.mesh.conditions.quality, line_load, resonance, overlap.value),
            "a rise with speed and with the count of teeth, by the grade, for a load of at least 100 N/mm",
            inputs | {"eps_beta": overlap},
            "DIN 3990-11, 3.3, which simplifies ISO 6336-1",
            valid=np.less(resonance, 10),
            validity="speeds well below the resonance of the mesh; else give `dynamic_factor`",
        )

    def _face(self, line_load: Real, inputs: dict[str, Value]) -> Value:
        load = np.maximum(line_load, LEAST_LINE_LOAD)
        pinion = np.minimum(
            self.mesh.contact.own.gear.reference_diameter, self.mesh.contact.mate.gear.reference_diameter
        )
        new = misalignment(load, self.mesh.width / pinion, self._tolerances()[1])
        words = "from the helix tolerance and the give of an uncrowned pinion midway between its bearings"
        gap = self.recorder.record(
            "misalignment",
            1e-6 * (new - self._worn(new)),
            f"{words}, after running in",
            inputs,
            "ISO 6336-1, 7.5",
        )
        factor = face_load_factor(0.85 * self._stiffness(), 1e6 * gap.value, load)
        words = "the peak of a load that rises evenly across the face, over its mean of at least 100 N/mm"
        return self.recorder.record(
            "face_load_factor", factor, words, inputs | {"Fbetay": gap}, "ISO 6336-1, 7.5, method C"
        )

    def _transverse(self, line_load: Real, inputs: dict[str, Value]) -> Value:
        total, error = self.recorder["total_contact_ratio"], self._tolerances()[0]
        factor = transverse_load_factor(
            total.value, self._stiffness(), error - self._worn(error) / 2, line_load
        )
        words = "from the pitch tolerance after running in, against the give of the teeth"
        return self.recorder.record(
            "pitch_error_factor",
            factor,
            words,
            inputs | {"eps_gamma": total},
            "ISO 6336-1, 8.3, method B",
        )

    def _tolerances(self) -> tuple[Real, Real]:
        """The larger pitch error, and both helix errors together."""
        quality, module = self.mesh.conditions.quality, self.mesh.contact.own.gear.module
        pitch, slope = zip(
            *(
                tolerances(quality, module, side.wheel.teeth.mean_diameter, self.mesh.width)
                for side in self.mesh.sides
            ),
            strict=True,
        )
        return np.maximum(*pitch), np.hypot(*slope)

    def _worn(self, error: Real) -> Real:
        each = (
            running_in(error, limit.value if limit else None, side.wheel.has_hard_flanks, self.speed.value)
            for side, limit in zip(self.mesh.sides, self.flank_limits, strict=True)
        )
        return sum(each) / 2

    def _stiffness(self) -> Real:
        """cγα, with CM = 0.8 and CB = 0.975 for the basic rack."""
        sides = self.mesh.sides
        one, other = (side.contact.normal_tooth.gear for side in sides)
        smaller = np.less_equal(one.teeth, other.teeth)
        pair = np.where(
            smaller,
            pair_stiffness(one.teeth, one.shift, other.teeth, other.shift),
            pair_stiffness(other.teeth, other.shift, one.teeth, one.shift),
        )
        modulus = 2 / sum(206e9 / side.wheel.material.elastic_modulus for side in sides)
        pairs = 0.75 * self.recorder["usable_contact_ratio"].value + 0.25
        return 0.8 * 0.975 * np.cos(sides[0].wheel.teeth.helix) * modulus * pair * pairs
