"""Check a rolling bearing: its equivalent loads, static safety, life, thrust, speed and seat."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.bearings.bearing_analysis import BearingAnalysis
from shaftwright.analysis.bearings.elements import (
    check_elements,
    note_idle_row,
    record_geometry,
    why_not_computed,
)
from shaftwright.analysis.bearings.iso281 import equivalent_load, static_load
from shaftwright.analysis.bearings.life import check_life, life_exponent
from shaftwright.analysis.bearings.loads import NO_FORCE, BearingDuty
from shaftwright.analysis.bearings.minimum_load import check_minimum_load
from shaftwright.analysis.bearings.refined_life import check_refined_lives
from shaftwright.analysis.bearings.seats import check_seat
from shaftwright.analysis.bearings.spectrum_load import running_load
from shaftwright.analysis.rolling_contact.loaded_elements import LoadedElements
from shaftwright.analysis.rolling_contact.single import tangent_under
from shaftwright.inputs.resolving.catalogue_lookup import least_limiting_speed
from shaftwright.models.base.display import mm, show
from shaftwright.models.base.samples import Array, Mask, Real, all_true, along, any_true, nominal, ratio
from shaftwright.models.bearings.bearing import Bearing
from shaftwright.models.bearings.coefficients import Coefficients
from shaftwright.models.loads.loads import Requirements
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

ISO_281, ISO_76 = "ISO 281:2007", "ISO 76:2006"


class AxialFactors(NamedTuple):
    """The factors e, Y and Y1 at each instant, and their recorded values by symbol."""

    e: Real
    y: Real
    y1: Real
    recorded: dict[str, Value]


class RollingAnalysis(BearingAnalysis):
    """The methods for a rolling bearing whose factors e and Y are constants."""

    def check(self, recorder: Recorder, loads: Sequence[tuple[LoadCaseSolution, BearingDuty]]) -> None:
        bearing, part_recorder = self.bearing, recorder.part(self.bearing.name)
        for solution, duty in loads:
            self.check_thrust(solution.recorder.part(bearing.name), duty.peak_axial)
            self._check_static_safety(solution, duty)
            _check_speed(solution, bearing)
        elements = self._check_elements(part_recorder, [solution for solution, _ in loads])
        first_case = loads[0][0]
        required = first_case.case.requirements
        reason = self.why_life_is_unknown(loads)
        if reason:
            _skip_for_lack_of_data(part_recorder, "life", "life", required, reason)
            part_recorder.skip("minimum_load", reason)
        else:
            equivalents = [
                running_load(solution, bearing, duty, self._record_dynamic_load)
                for solution, duty in loads
                if solution.case.speed is not None
            ]
            running = [each for each in equivalents if each.case.share > 0 and any_true(each.speed.value)]
            check_life(part_recorder, bearing, required, running)
            if running:
                check_minimum_load(part_recorder, first_case.shaft, bearing, running)
                note_idle_row(part_recorder, [elements[e.case.name] for e in running if elements])
                check_refined_lives(part_recorder, bearing, required, running, elements)
            if bearing.arrangement == "back-to-back" and not bearing.is_computed:
                why = 'this pair resists tilt, but its life omits that couple; set stiffness = "computed"'
                part_recorder.skip("tilt_couple", why)
            elif any_true(bearing.tilt_stiffness) and not bearing.is_computed:
                part_recorder.skip(
                    "tilt_couple",
                    "the life and static safety of this bearing omit the couple that its "
                    "`tilt_stiffness` takes",
                )
        check_seat(recorder, first_case.shaft, bearing)

    def coefficients(self, load: tuple[float, float], speed: float) -> Coefficients:
        if self.bearing.running is None or self.bearing.running.is_at_band_end:
            return super().coefficients(load, speed)
        return Coefficients(tangent_under(self.bearing, load), self.bearing.damping * np.eye(2))

    def _check_elements(
        self, recorder: Recorder, solutions: Sequence[LoadCaseSolution]
    ) -> dict[str, LoadedElements]:
        """Check the elements of a computed bearing, and return them by load case."""
        bearing = self.bearing
        if not bearing.is_computed:
            return {}
        if bearing.running is None:
            for quantity in ("contact_pressure", "reference_life"):
                recorder.skip(quantity, why_not_computed(bearing), "inconclusive")
            return {}
        geometry = record_geometry(recorder, bearing)
        elements = {solution.case.name: LoadedElements.of(solution, bearing) for solution in solutions}
        for solution in solutions:
            check_elements(solution, bearing, elements[solution.case.name], geometry)
        return elements

    def why_life_is_unknown(self, loads: Sequence[tuple[LoadCaseSolution, BearingDuty]]) -> str:
        """Return the reason why its life cannot be calculated, or an empty string if it can."""
        if self.bearing.dynamic_rating is None:
            return _why_unrated(loads[0][0].shaft, self.bearing, "dynamic_rating")
        if any(solution.case.speed is None and solution.case.share > 0 for solution, _ in loads):
            return "the shaft has no `speed`"
        return ""

    def check_thrust(self, recorder: Recorder, axial: Value) -> None:
        """Check the largest axial load of one case against the bearing's limit, if it has one."""
        if self.bearing.thrust_limit is not None:
            recorder.at_most(axial, self.bearing.thrust_limit)

    def static_loads(self, recorder: Recorder, duty: BearingDuty) -> tuple[Array, str, dict[str, Value]]:
        """Return the static equivalent load at each instant, with its formula and inputs."""
        x0, y0 = recorder["X0"], recorder["Y0"]
        loads = static_load(duty.radial, duty.axial, along(x0.value), along(y0.value))
        return (
            loads,
            "max(Fr, X0 Fr + Y0 Fa)",
            {"Fr": duty.peak_radial, "Fa": duty.peak_axial, "X0": x0, "Y0": y0},
        )

    def axial_factors(self, recorder: Recorder, duty: BearingDuty) -> AxialFactors:
        """Return the factors that turn the axial load of one case into an equivalent load."""
        names = ("e", "Y") if self.bearing.factors.Y1 is None else ("e", "Y", "Y1")
        recorded = {name: recorder[name] for name in names}
        y1 = along(recorded["Y1"].value) if "Y1" in recorded else 0.0
        return AxialFactors(along(recorded["e"].value), along(recorded["Y"].value), y1, recorded)

    def _check_static_safety(self, solution: LoadCaseSolution, duty: BearingDuty) -> None:
        bearing, required = self.bearing, solution.case.requirements
        recorder = solution.recorder.part(bearing.name)
        if bearing.static_rating is None:
            reason = _why_unrated(solution.shaft, bearing, "static_rating")
            _skip_for_lack_of_data(recorder, "static_safety", "bearing_static_safety", required, reason)
            return
        loads, formula, inputs = self.static_loads(recorder, duty)
        if not duty.is_steady:
            formula = f"largest of {formula} over the load cycle and over a turn"
        load = recorder.record("static_load", loads.max(axis=-1), formula, inputs, ISO_76)
        rating = recorder["static_rating"]
        safety = recorder.record(
            "static_safety",
            ratio(rating.value, load.value),
            "C0 / P0",
            {"C0": rating, "P0": load},
            ISO_76,
        )
        if required.bearing_static_safety is not None:
            recorder.at_least(safety, required.bearing_static_safety)
            return
        usual, elements = (1.5, "roller") if bearing.family.has_rollers else (1.0, "ball")
        recorder.at_least(
            safety, usual, f"the default for {elements} bearings" if any_true(load.value) else ""
        )

    def _record_dynamic_load(self, recorder: Recorder, bearing: Bearing, duty: BearingDuty) -> Value:
        """Record the equivalent load P of one load case."""
        axial = duty.peak_axial
        inputs = {"Fr": duty.peak_radial, "Fa": axial}
        has_no_thrust = np.less_equal(axial.value, NO_FORCE)
        valid: Mask = True
        if bearing.factors.X is None or all_true(has_no_thrust):
            loads, formula, valid = duty.radial, Equation("Fr"), has_no_thrust
            if not bearing.facing and all_true(axial.valid):
                del inputs["Fa"]
        else:
            loads, formula, factors = self._combined_loads(recorder, duty)
            inputs |= factors
        load, exponent = loads[..., 0], life_exponent(bearing)
        if not duty.is_steady:
            load = np.mean(loads**exponent, axis=-1) ** (1 / exponent)
            formula = Equation(
                "mean(P^p)^(1 / p)", f"over a sine cycle and over a turn, with P = {formula.expression}"
            )
        validity = ""
        if bearing.factors.X is None:
            validity = (
                f"no thrust, unless the design file gives this {bearing.type} bearing its own e, X and Y"
            )
        return recorder.record(
            "equivalent_load", load, formula, inputs, ISO_281, valid=valid, validity=validity
        )

    def _combined_loads(
        self, recorder: Recorder, duty: BearingDuty
    ) -> tuple[Array, Equation, dict[str, Value]]:
        """Return P at each instant under radial and axial load together, with its formula and its factors."""
        e, y, y1, factors = self.axial_factors(recorder, duty)
        factors["X"] = recorder["X"]
        below = "Fr + Y1 Fa" if "Y1" in factors else "Fr"
        loads = equivalent_load(duty.radial, duty.axial, e, along(recorder["X"].value), y, y1)
        is_above = duty.axial > e * duty.radial
        if duty.is_steady and all_true(is_above):
            return loads, Equation("X Fr + Y Fa", "as Fa / Fr > e"), factors
        if duty.is_steady and not any_true(is_above):
            return loads, Equation(below, "as Fa / Fr <= e"), factors
        return loads, Equation(f"{below} where Fa / Fr <= e, else X Fr + Y Fa"), factors


def _why_unrated(shaft: Shaft, bearing: Bearing, key: str) -> str:
    """Return the reason why a bearing lacks the rating `key`, and what to do about it."""
    if bearing.dynamic_rating is not None or bearing.static_rating is not None:
        return f"the bearing has no `{key}`"
    seat = mm(shaft.diameter_at(bearing.middle))
    angle = "" if bearing.contact_angle is None else f"{show(bearing.contact_angle, 'large rad')} "
    return (
        f"no {angle}{bearing.type} bearing of the catalogue fits its {seat} seat; "
        "use a catalogue bore, or give `dynamic_rating` and `static_rating` or a `catalogue`"
    )


def _skip_for_lack_of_data(
    recorder: Recorder, quantity: str, requirement: str, required: Requirements, why: str
) -> None:
    """Record a check that cannot be made. It is inconclusive if the design file asks for it."""
    recorder.skip(quantity, why, "inconclusive" if requirement in required.stated else "not checked")


def _check_speed(solution: LoadCaseSolution, bearing: Bearing) -> None:
    recorder = solution.recorder.part(bearing.name)
    if solution.case.speed is None:
        recorder.skip("speed", "the shaft has no `speed`")
    elif bearing.speed_limit is None:
        if not _is_slow(solution, bearing):
            recorder.skip("speed", "the limiting speed of this bearing is not known; give it a `speed_limit`")
    else:
        speed = solution.recorder["speed"]
        still = "inner" if solution.shaft.axle else "outer"
        bearing_speed = recorder.record(
            "speed", speed.value, "n", {"n": speed}, f"the {still} ring stands still"
        )
        recorder.at_most(bearing_speed, bearing.speed_limit)


def _is_slow(solution: LoadCaseSolution, bearing: Bearing) -> bool:
    """Return whether any bearing of its type and size could run so fast.

    Seals about halve the limiting speed.
    """
    limit = least_limiting_speed(bearing.type, nominal(solution.shaft.diameter_at(bearing.middle)))
    if limit is None:
        return False
    recorder = solution.recorder.part(bearing.name)
    basis = "the least limiting speed of the catalogue's open bearings of this type and size"
    given = {"n_lim": recorder.constant("catalogue_speed", limit, basis)}
    formula = Equation(
        "n_lim / 3", "up to this speed a bearing needs no `speed_limit`, whether sealed or not"
    )
    slow = recorder.record("slow_speed", limit / 3, formula, given, "our own rule of thumb")
    return all_true(solution.recorder["speed"].value <= slow.value)
