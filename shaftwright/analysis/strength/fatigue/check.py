"""Fatigue safety at every notch, and at the worst plain section of every step."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from shaftwright.analysis.beam.load_case import State, without_round_off
from shaftwright.analysis.spectrum.level_solutions import varied
from shaftwright.analysis.strength.checked_sections import Spot, record_section
from shaftwright.analysis.strength.fatigue import conditions
from shaftwright.analysis.strength.fatigue.din743_method import Din743Proof
from shaftwright.analysis.strength.fatigue.life import Life
from shaftwright.analysis.strength.fatigue.method import Proof
from shaftwright.analysis.strength.fatigue.shigley_method import ShigleyProof
from shaftwright.analysis.strength.fatigue.spectrum_damage import check_spectrum
from shaftwright.analysis.strength.stress import LOADS, Values, equivalent_stress
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.samples import Array, all_true, along, any_true, pick
from shaftwright.results.ledger import Page
from shaftwright.results.values import Value


@dataclass(frozen=True, eq=False)
class _Duty:
    """A case that is checked for fatigue, with its loads along the shaft."""

    state: State
    safety: float
    amplitude: dict[Loading, Array]
    mean: dict[Loading, Array]
    plain_safety: list[Array] = field(default_factory=list)  # of each step in turn


def check_fatigue(page: Page, states: Sequence[State], spots: Sequence[Spot]) -> None:
    """`spots` holds the steps to check, from left to right, and the notches."""
    duties = [
        _Duty(
            state,
            safety,
            without_round_off(state.cycle.amplitude, state.beam),
            without_round_off(state.cycle.mean, state.beam),
        )
        for state in states
        if (safety := state.case.requirements.fatigue_safety) is not None
    ]
    if not duties:
        page.skip("fatigue_safety", "every case waives it")
        return
    shaft, methods = states[0].shaft, states[0].methods
    conditions.record_specimen(page, shaft, methods)
    method = Din743Proof if methods.fatigue == "din743" else ShigleyProof
    for spot in spots:
        _check_spot(spot, method(page, spot, shaft.material, methods), duties)
    conditions.note_corrosion(page, [spot for spot in spots if spot.notch is None])
    for duty in duties:
        if duty.plain_safety and all(curve.ndim == 1 for curve in duty.plain_safety):
            duty.state.page.trace("fatigue_safety", np.concatenate(duty.plain_safety))


def _check_spot(spot: Spot, proof: Proof, duties: Sequence[_Duty]) -> None:
    beam, material = duties[0].state.beam, duties[0].state.shaft.material
    ends = spot.ends(beam)
    twisted = [bool(duty.amplitude["torsion"][..., ends].any()) for duty in duties]
    exponent = conditions.tail_exponent(spot, material)
    life = Life(*proof.low_cycle_strengths(any(twisted)), proof.endurance, exponent)
    section, blocks = spot.sections_along(beam, ends), []
    for duty, twists in zip(duties, twisted, strict=True):
        here = spot.page.in_case(duty.state.case.name)
        amplitude, mean = (
            {k: each[..., ends] for k, each in part.items()} for part in (duty.amplitude, duty.mean)
        )
        alternates = (amplitude["tension"] + amplitude["bending"] + amplitude["torsion"]).any(axis=-1)
        cycles = life.record_cycles(duty.state, here, alternates, twists)
        strength = proof.endurance if cycles is None else life.record_strength(here, cycles)
        safety = proof.safety_along(amplitude, mean, section, along(strength.value))
        if spot.notch is None:
            duty.plain_safety.append(safety if all_true(strength.valid) else np.full_like(safety, np.nan))
        # Under DIN 743 steady loads alone give no finite safety, so the most loaded section stands for all.
        idle = np.isinf(safety).all(axis=-1, keepdims=True)
        rank = np.where(idle, -equivalent_stress(mean, section, {}), safety) if idle.any() else safety
        worst = ends.start + np.argmin(rank, axis=-1)
        judged = proof.judge(
            here, *_record_loads(here, duty, worst), _section(here, spot, duty, worst), strength
        )
        life.record_life(here, judged.reversed_stress)
        if not varied(duty.state):  # else the damage over its spectrum is checked
            here.at_least(judged.safety, duty.safety)
            if cycles is not None:
                blocks.append((cycles, judged, duty.safety))
    if spectrum := next(filter(None, (varied(duty.state) for duty in duties)), None):
        check_spectrum(spot, proof, life, spectrum, blocks)
    elif len(blocks) > 1:
        life.check_damage(spot.page, blocks)


def _section(here: Page, spot: Spot, duty: _Duty, worst: Array) -> Values:
    if spot.nominal:
        return spot.nominal
    diameter, formula = pick(duty.state.beam.diameter, worst), "of the taper, at its worst section"
    inputs = {"d": spot.diameter}
    return record_section(
        here, here.record("section_diameter", diameter, formula, inputs, "geometry"), here["bore"]
    )


def _record_loads(here: Page, duty: _Duty, worst: Array) -> tuple[Values, Values]:
    """The amplitudes and the means that act. Each is a share of its peak, so an override of that flows."""
    state = duty.state
    amplitudes: dict[Loading, Value] = {}
    means: dict[Loading, Value] = {}
    for k, (name, symbol) in LOADS.items():
        amplitude, mean = pick(duty.amplitude[k], worst), pick(duty.mean[k], worst)
        total = amplitude + mean
        peak = here.record(name, total, "its peak at the worst section here", state.loads, state.beam_source)
        # A load that only an override brings in alternates if it bends, and else is steady.
        share = np.where(total > 0, amplitude / np.where(total > 0, total, 1.0), float(k == "bending"))
        for part, found, fraction in (("amplitude", amplitudes, share), ("mean", means, 1 - share)):
            if any_true(load := peak.value * fraction):
                whole = all_true(fraction == 1)
                formula = f"the part of {symbol} that {'alternates' if found is amplitudes else 'is steady'}"
                found[k] = (
                    peak
                    if whole
                    else here.record(f"{name}_{part}", load, formula, {symbol: peak}, "the load cycle")
                )
    return amplitudes, means
