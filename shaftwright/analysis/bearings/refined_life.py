"""The lives that go beyond the basic one: modified for oil and dirt, and from the load on each element.

Each is a check of its own, beside that of the basic life. So they can fail a bearing, but not save one.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from shaftwright.analysis.bearings.elements import SOLVED, SOURCE, doubted, worst_of_band
from shaftwright.analysis.bearings.iso281 import (
    LEAST_VISCOSITY_RATIO,
    RATING_TURNS,
    life_modification,
    rated_viscosity,
    speed_for_viscosity,
)
from shaftwright.analysis.bearings.life import life_exponent
from shaftwright.analysis.bearings.loads import NO_FORCE, RunningLoad
from shaftwright.analysis.bearings.lubricant import record_viscosity
from shaftwright.analysis.rolling_contact.loaded_elements import LoadedElements, as_real
from shaftwright.analysis.spectrum.level_solutions import spectrum_solution
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import Array, Mask, Real, all_true, along, any_true, nominal, ratio
from shaftwright.models.bearings.bearing import Bearing
from shaftwright.models.loads.loads import Requirements
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import CYCLE
from shaftwright.results.values import Value

_ISO_281 = "ISO 281:2007"
_BRIEF = 0.05  # So much of the damage may come from steps whose film is too thin for the standard.
_ESTIMATED_LIFE = 1.15  # estimated elements may give a life that is so many times too long
_RANGE_SPEEDS = 40
_KNEE = 0.4 + 1e-9  # the viscosity ratio from which a_ISO climbs steeply
_SLOWEST_SHARE = 0.002  # of the highest speed. As a_ISO lies between 0.1 and 50, no lower one can govern.
_THICK_ENOUGH = f"a viscosity ratio of at least {LEAST_VISCOSITY_RATIO}; use a thicker or a cooler oil"


@frozen(eq=False)
class _LoadStep:
    """A load case, or all levels of a spectrum in one."""

    speed: Real
    turn_rate: Real  # turns per second of the whole service life
    load: Real  # equivalent
    has_levels: bool  # whether its arrays hold those levels, and not samples
    viscosity_ratio: Real = np.nan
    slowest_share: Real = 1.0  # the lowest speed of its range, over `speed`

    def summed(self, rates: Real) -> Real:
        return float(np.sum(rates)) if self.has_levels else rates


def check_refined_lives(
    recorder: Recorder,
    bearing: Bearing,
    required: Requirements,
    running: Sequence[RunningLoad],
    elements: Mapping[str, LoadedElements],
) -> None:
    """Check the lives that this bearing has the data for. `elements` holds any of each load case."""
    if bearing.lubrication is None and not elements:
        return
    steps = [_load_step(bearing, each) for each in running]
    if bearing.lubrication:
        steps = _check_modified_life(recorder, bearing, required, running, steps)
    if elements:
        _check_reference_lives(recorder, bearing, required, running, steps, elements)


def _load_step(bearing: Bearing, running: RunningLoad) -> _LoadStep:
    speed, load = running.speed.value, running.load.value
    share: Real = running.case.share
    at_full_load = running.solution.recorder["lowest_speed"].value / running.case.range_start
    slowest = at_full_load / np.maximum(speed, 1e-9)
    if running.levels:
        slowest = 1.0
        speed, load, share = running.levels.speed, running.levels.load, share * running.levels.share
    kappa: Real = np.nan
    if bearing.lubrication:
        needed = rated_viscosity(np.maximum(speed, 1e-9), bearing.lubrication.pitch_diameter)
        kappa = bearing.lubrication.oil.viscosity / needed
    return _LoadStep(speed, share * speed / (2 * np.pi), load, running.levels is not None, kappa, slowest)


def _check_modified_life(
    recorder: Recorder,
    bearing: Bearing,
    required: Requirements,
    running: Sequence[RunningLoad],
    steps: Sequence[_LoadStep],
) -> list[_LoadStep]:
    """Check the modified life. Return the steps, whose viscosity ratios follow any override."""
    lubrication, source = bearing.lubrication, "design file or stated default"
    assert lubrication
    cleanliness = recorder.given("contamination", lubrication.contamination, source)
    if bearing.arrangement:
        of_one = {"Cu": recorder.given("row_fatigue_load_limit", lubrication.fatigue_load_limit / 2, source)}
        limit = recorder.derived(
            "fatigue_load_limit", lubrication.fatigue_load_limit, "2 Cu", of_one, _ISO_281
        )
    else:
        limit = recorder.given("fatigue_load_limit", lubrication.fatigue_load_limit, source)
    pitch = recorder.given("element_pitch_diameter", lubrication.pitch_diameter, source)
    viscosity = record_viscosity(recorder, lubrication.oil)
    # The speed that is shown is the mean while it turns, but each step has the factor of its own speed.
    turning = recorder["turning_share"].value
    speed = sum(step.summed(step.turn_rate) for step in steps) * 2 * np.pi / np.maximum(turning, 1e-12)
    speeds = {f"n {each.case.name}".strip(): each.speed for each in running}
    mean_speed = recorder.derived("turning_speed", speed, "the mean speed while it turns", speeds, CYCLE)
    law = "45000 (n / (1 rpm))^-0.83" if nominal(speed) * 30 / np.pi < 1000 else "4500 / sqrt(n / (1 rpm))"
    formula = f"{law} / sqrt(Dpw / (1 mm)) * 1 cSt"
    at_mean_speed = rated_viscosity(np.maximum(speed, 1e-9), pitch.value)
    needed = recorder.record(
        "rated_viscosity", at_mean_speed, formula, {"n": mean_speed, "Dpw": pitch}, _ISO_281
    )
    inputs = {"nu": viscosity, "nu1": needed}
    kappa = recorder.record("viscosity_ratio", viscosity.value / needed.value, "nu / nu1", inputs, _ISO_281)
    overridden = kappa.value * at_mean_speed / lubrication.oil.viscosity
    steps = [replace(step, viscosity_ratio=overridden * step.viscosity_ratio) for step in steps]
    exponent = life_exponent(bearing)
    factor, is_in_range = _mean_factor(
        bearing, steps, [step.load for step in steps], [(step.load + NO_FORCE) ** exponent for step in steps]
    )
    life = recorder["life"]
    a_iso = recorder.record(
        "a_iso",
        factor,
        "the standard's curve for each load step at its own speed and load, weighted by the steps' damage. "
        "A range of speeds counts at the speed that gives the shortest life",
        {"kappa": kappa, "eC": cleanliness, "Cu": limit}
        | {f"P {each.case.name}".strip(): each.load for each in running},
        _ISO_281,
        # A thinner film is worse still, so a failure is certain even outside the range.
        valid=is_in_range | (factor * life.value < required.life),
        validity=_THICK_ENOUGH,
    )
    inputs = {"a_ISO": a_iso, "L": life}
    modified = recorder.record("modified_life", a_iso.value * life.value, "a_ISO L", inputs, _ISO_281)
    remark = "a thin film or dirt shortens the life" if any_true(a_iso.value < 1) else ""
    if not all_true(is_in_range):
        remark = "the film is too thin for the standard, so the true life is shorter still"
    recorder.at_least(modified, required.life, remark)
    if lubrication.contamination_is_assumed:
        recorder.leave_open(
            "modified_life", "the cleanliness is assumed; give the bearing its `contamination`"
        )
    return steps


def _mean_factor(
    bearing: Bearing, steps: Sequence[_LoadStep], loads: Sequence[Real], damages: Sequence[Real]
) -> tuple[Real, Mask]:
    """Return the one a_ISO that does what each step's own does, and whether the standard covers them.

    `damages` need only be in proportion to the damage of one turn at each step.
    """
    assert bearing.lubrication
    limit = bearing.lubrication.contamination * bearing.lubrication.fatigue_load_limit
    plain: Real = 0.0
    modified: Real = 0.0
    too_thin: Real = 0.0
    for step, load, damage in zip(steps, loads, damages, strict=True):
        factor, kappa = _factor_over_range(step, limit / (load + NO_FORCE), bearing.family.has_rollers)
        rate = step.turn_rate * damage + 1e-200
        plain, modified = plain + step.summed(rate), modified + step.summed(rate / factor)
        too_thin = too_thin + step.summed(rate / factor * (kappa < LEAST_VISCOSITY_RATIO))
    return plain / modified, np.less_equal(too_thin, _BRIEF * modified)


def _factor_over_range(step: _LoadStep, relative_limit: Real, has_rollers: bool) -> tuple[Real, Real]:
    """Return the least factor on the life at the step's highest speed, and the viscosity ratio that gives it.

    A slower bearing makes fewer turns, but its thinner film can cost more life than that saves.
    """
    if all_true(step.slowest_share >= 1):
        return life_modification(step.viscosity_ratio, relative_limit, has_rollers), step.viscosity_ratio
    speed, slowest = (
        along(np.maximum(step.speed, 1e-9)),
        along(np.maximum(step.slowest_share, _SLOWEST_SHARE)),
    )
    viscosity = along(step.viscosity_ratio) * rated_viscosity(speed, 1.0)  # The pitch diameter cancels.
    # The least life often lies at the knee of the curve, so one of the speeds is put exactly there.
    knee = np.clip(speed_for_viscosity(viscosity / _KNEE, 1.0) / speed, slowest, 1.0)
    grid = np.append(np.linspace(0.0, 1.0, _RANGE_SPEEDS), np.nan)
    shares = np.where(np.isnan(grid), knee, slowest**grid)
    kappas = viscosity / rated_viscosity(shares * speed, 1.0)
    factors = life_modification(kappas, along(relative_limit), has_rollers) / shares
    worst = factors.argmin(axis=-1)[..., None]
    kappa = np.take_along_axis(np.broadcast_to(kappas, factors.shape), worst, axis=-1)[..., 0]
    return factors.min(axis=-1), kappa


def _check_reference_lives(
    recorder: Recorder,
    bearing: Bearing,
    required: Requirements,
    running: Sequence[RunningLoad],
    steps: Sequence[_LoadStep],
    elements: Mapping[str, LoadedElements],
) -> None:
    assert bearing.internals
    rating, a1 = recorder["dynamic_rating"], recorder["reliability_factor"]
    damages, worst_damages = [], []
    is_solved: Mask = True
    for each in running:
        loaded = elements[each.case.name]
        variants = loaded.damage(rating.value)
        damage, solved = as_real(variants[0]), np.asarray(as_real(loaded.is_solved[0]), dtype=bool)
        worst = worst_of_band(variants, loaded)
        if each.levels:  # Its band keeps the proportions that it has in the case as given.
            growth = worst / damage if damage else 1.0
            damage, solved = _damage_at_levels(each, bearing, rating)
            worst = growth * damage
        damages.append(damage)
        worst_damages.append(worst * (_ESTIMATED_LIFE if bearing.internals.is_estimated else 1.0))
        is_solved = is_solved & solved

    def seconds(per_turn: Sequence[Real]) -> Array:
        rates = (step.summed(step.turn_rate * each) for step, each in zip(steps, per_turn, strict=True))
        return np.where(is_solved, ratio(RATING_TURNS, sum(rates)), np.nan)

    def factor(per_turn: Sequence[Real]) -> tuple[Real, Mask]:
        loads = [rating.value * each ** (1 / life_exponent(bearing)) for each in per_turn]
        return _mean_factor(bearing, steps, loads, per_turn)

    inputs = {"C": rating}
    for each in running:
        inputs[f"Q {each.case.name}".strip()] = each.solution.recorder.part(bearing.name)["element_load"]
        inputs[f"n {each.case.name}".strip()] = each.speed
    formula = "L10r from the load on each element, with clearance, preload and tilt, over all load steps"
    life = recorder.record(
        "reference_life", seconds(damages), formula, inputs, SOURCE, valid=is_solved, validity=SOLVED
    )
    needed, shortest = required.life / a1.value, seconds(worst_damages)
    remark = (
        "" if all_true(a1.value == 1) else "the limit is the required life over the factor for reliability"
    )
    recorder.at_least(doubted(life, life.value >= needed, ~(shortest >= needed), shortest), needed, remark)
    if bearing.lubrication is None:
        return
    a_iso, is_in_range = factor(damages)
    value, shortest = a1.value * a_iso * life.value, a1.value * factor(worst_damages)[0] * shortest
    modified = recorder.record(
        "modified_reference_life",
        value,
        "L10r times the factor for reliability, and times a_ISO at the reference load of each load step",
        {"L10r": life, "a1": a1, "kappa": recorder["viscosity_ratio"]},
        SOURCE,
        valid=is_in_range | (value < required.life),
        validity=_THICK_ENOUGH,
    )
    passes = modified.value >= required.life
    recorder.at_least(doubted(modified, passes, ~(shortest >= required.life), shortest), required.life)


def _damage_at_levels(running: RunningLoad, bearing: Bearing, rating: Value) -> tuple[Array, Array]:
    """Return 1 / L10r at each level at which the bearing turns, and whether all have an equilibrium."""
    spectrum = spectrum_solution(running.solution)
    assert spectrum
    loaded, turns = LoadedElements.of(spectrum.solution, bearing), spectrum.turn_rates > 0
    damage, is_solved = (
        np.broadcast_to(e[0], turns.shape) for e in (loaded.damage(rating.value), loaded.is_solved)
    )
    return damage[turns], np.asarray(is_solved[turns].all())
