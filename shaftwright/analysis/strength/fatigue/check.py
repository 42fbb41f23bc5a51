"""Fatigue safety at every notch, and at the worst plain section of every step."""

from collections.abc import Sequence
from dataclasses import field

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution, without_round_off
from shaftwright.analysis.spectrum.level_solutions import spectrum_solution
from shaftwright.analysis.strength.checked_sections import CheckedSection, record_section
from shaftwright.analysis.strength.fatigue import conditions
from shaftwright.analysis.strength.fatigue.din743_method import Din743Method
from shaftwright.analysis.strength.fatigue.life import FatigueLife
from shaftwright.analysis.strength.fatigue.method import FatigueMethod
from shaftwright.analysis.strength.fatigue.shigley_method import ShigleyMethod
from shaftwright.analysis.strength.fatigue.spectrum_damage import check_spectrum
from shaftwright.analysis.strength.stress import LOADS, Values, equivalent_stress
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.samples import Array, all_true, along, any_true, pick
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import CYCLE
from shaftwright.results.values import Value


@frozen(eq=False)
class _FatigueDuty:
    """A case that is checked for fatigue, with its loads along the shaft."""

    solution: LoadCaseSolution
    safety: float
    amplitude: dict[Loading, Array]
    mean: dict[Loading, Array]
    plain_safety: list[Array] = field(default_factory=list)  # of each step in turn


def check_fatigue(
    recorder: Recorder, solutions: Sequence[LoadCaseSolution], locations: Sequence[CheckedSection]
) -> None:
    """Check fatigue at each location: the plain steps from left to right, and the notches."""
    duties = [
        _FatigueDuty(
            solution,
            solution.case.requirements.fatigue_safety,
            without_round_off(solution.cycle.amplitude, solution.beam),
            without_round_off(solution.cycle.mean, solution.beam),
        )
        for solution in solutions
        if solution.case.requirements.fatigue_safety is not None
    ]
    if not duties:
        recorder.skip("fatigue_safety", "every load case waives the fatigue check")
        return
    shaft, methods = solutions[0].shaft, solutions[0].methods
    conditions.record_specimen(recorder, shaft, methods)
    method = Din743Method if methods.fatigue == "din743" else ShigleyMethod
    for location in locations:
        _check_location(location, method(recorder, location, shaft.material, methods), duties)
    conditions.note_corrosion(recorder, [location for location in locations if location.notch is None])
    for duty in duties:
        if duty.plain_safety and all(curve.ndim == 1 for curve in duty.plain_safety):
            duty.solution.recorder.trace("fatigue_safety", np.concatenate(duty.plain_safety))


def _check_location(
    location: CheckedSection, fatigue_method: FatigueMethod, duties: Sequence[_FatigueDuty]
) -> None:
    beam, material = duties[0].solution.beam, duties[0].solution.shaft.material
    ends = location.ends(beam)
    torque_alternates_by_case = [bool(duty.amplitude["torsion"][..., ends].any()) for duty in duties]
    exponent = conditions.tail_exponent(location, material)
    life = FatigueLife(
        *fatigue_method.low_cycle_strengths(any(torque_alternates_by_case)),
        fatigue_method.endurance,
        exponent,
    )
    section, blocks = location.sections_along(beam, ends), []
    for duty, torque_alternates in zip(duties, torque_alternates_by_case, strict=True):
        recorder = location.recorder.in_case(duty.solution.case.name)
        amplitude, mean = (
            {loading: each[..., ends] for loading, each in part.items()}
            for part in (duty.amplitude, duty.mean)
        )
        alternates = (amplitude["tension"] + amplitude["bending"] + amplitude["torsion"]).any(axis=-1)
        cycles = life.record_cycles(duty.solution, recorder, alternates, torque_alternates)
        strength = fatigue_method.endurance if cycles is None else life.record_strength(recorder, cycles)
        safety = fatigue_method.safety_along(amplitude, mean, section, along(strength.value))
        if location.notch is None:
            duty.plain_safety.append(safety if all_true(strength.valid) else np.full_like(safety, np.nan))
        # Under DIN 743 steady loads alone give no finite safety, so the most loaded section stands for all.
        steady_only = np.isinf(safety).all(axis=-1, keepdims=True)
        rank = (
            np.where(steady_only, -equivalent_stress(mean, section, {}), safety)
            if steady_only.any()
            else safety
        )
        worst = ends.start + np.argmin(rank, axis=-1)
        result = fatigue_method.judge(
            recorder,
            *_record_loads(recorder, duty, worst),
            _section(recorder, location, duty, worst),
            strength,
        )
        life.record_life(recorder, result.reversed_stress)
        if not spectrum_solution(duty.solution):  # else the damage over its spectrum is checked
            recorder.at_least(result.safety, duty.safety)
            if cycles is not None:
                blocks.append((cycles, result, duty.safety))
    spectrum = next(filter(None, (spectrum_solution(duty.solution) for duty in duties)), None)
    if spectrum:
        check_spectrum(location, fatigue_method, life, spectrum, blocks)
    elif len(blocks) > 1:
        life.check_damage(location.recorder, blocks)


def _section(recorder: Recorder, location: CheckedSection, duty: _FatigueDuty, worst: Array) -> Values:
    """Return the nominal section, which on a taper is that at the `worst` place."""
    if location.nominal:
        return location.nominal
    diameter = pick(duty.solution.beam.diameter, worst)
    formula = "the diameter of the taper at its worst section"
    inputs = {"d": location.diameter}
    return record_section(
        recorder, recorder.record("section_diameter", diameter, formula, inputs, "geometry"), recorder["bore"]
    )


def _record_loads(recorder: Recorder, duty: _FatigueDuty, worst: Array) -> tuple[Values, Values]:
    """Record the amplitudes and the means.

    Each is a share of its peak, so that an override of the peak carries through.
    """
    solution = duty.solution
    amplitudes: dict[Loading, Value] = {}
    means: dict[Loading, Value] = {}
    place = recorder.record(
        "section_position",
        pick(solution.beam.ends, worst),
        "the worst section of this location",
        {},
        solution.beam_source,
    )
    for loading, (name, symbol) in LOADS.items():
        amplitude, mean = pick(duty.amplitude[loading], worst), pick(duty.mean[loading], worst)
        total = amplitude + mean
        peak = recorder.record(
            name,
            total,
            "its peak at x, over the load cycle and over a turn",
            {"x": place} | solution.loads,
            solution.beam_source,
        )
        # A load that only an override brings in alternates if it bends, and else is steady.
        share = np.where(total > 0, amplitude / np.where(total > 0, total, 1.0), float(loading == "bending"))
        for part, found, fraction in (("amplitude", amplitudes, share), ("mean", means, 1 - share)):
            load = peak.value * fraction
            if any_true(load):
                found[loading] = peak
                if not all_true(fraction == 1):
                    what = "the share of the peak that alternates, over the load cycle and over a turn"
                    alternating = recorder.derived(
                        f"{name}_alternating_share", share, what, solution.loads, CYCLE
                    )
                    formula = f"s {symbol}" if found is amplitudes else f"(1 - s) {symbol}"
                    inputs = {"s": alternating, symbol: peak}
                    found[loading] = recorder.record(
                        f"{name}_{part}", load, formula, inputs, "the load cycle"
                    )
    return amplitudes, means
