"""The rating life of a rolling bearing over all load cases, by ISO 281."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from shaftwright.analysis.beam.load_case import State
from shaftwright.analysis.bearings.iso281 import RATING_TURNS, rating_for, reliability_factor
from shaftwright.models.base.samples import Real, all_true, any_true, ratio
from shaftwright.models.bearings.bearing import Bearing
from shaftwright.models.loads.loads import Requirements
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Page
from shaftwright.results.values import Value

_SOURCE = "ISO 281:2007"
_MINER = "Palmgren-Miner sum over the cases, each at its highest speed"


def life_exponent(bearing: Bearing) -> float:
    return 10 / 3 if bearing.family.has_rollers else 3.0


def check_life(
    here: Page, bearing: Bearing, required: Requirements, loads: Sequence[tuple[State, Value, Value]]
) -> None:
    """`loads` holds each state that has a speed, with that speed and its equivalent load."""
    running = [
        (state, speed, load) for state, speed, load in loads if state.case.share > 0 and any_true(speed.value)
    ]
    if not running:
        here.skip("life", "it does not turn in any case that has a share of the life")
        return
    p = here.given("life_exponent", life_exponent(bearing), _SOURCE)
    speed, load = _means(here, running, p)
    rating, a1 = here["dynamic_rating"], _reliability_factor(here, required.reliability)
    seconds = ratio(2 * np.pi * RATING_TURNS * ratio(rating.value, load.value) ** p.value, speed.value)
    inputs = {"C": rating, "P": load, "p": p, "n": speed}
    basic = here.record(
        "basic_life", seconds, Equation("2 pi 10^6 (C / P)^p / n", "n in rad/s"), inputs, _SOURCE
    )

    # The formula flatters a heavily loaded bearing, so a life that it finds too short is too short.
    light = reduce(np.logical_and, [each.value <= rating.value / 2 for *_, each in running])
    life = here.record(
        "life",
        a1.value * basic.value,
        "a1 L10",
        {"a1": a1, "L10": basic},
        f"{_SOURCE}, with no factor for lubrication or cleanliness",
        valid=light | (a1.value * basic.value < required.life),
        validity="an equivalent load of at most C / 2 in each case that turns",
    )
    here.at_least(
        life, required.life, "" if all_true(light) else "above C / 2 the true life is shorter still"
    )
    wanted = here.given("required_life", required.life)
    here.record(
        "required_rating",
        rating_for(load.value, wanted.value * speed.value / (2 * np.pi), a1.value, p.value),
        Equation("P (L n / (2 pi 10^6 a1))^(1 / p)", "n in rad/s"),
        {"P": load, "L": wanted, "n": speed, "a1": a1, "p": p},
        _SOURCE,
    )


def _means(here: Page, running: list[tuple[State, Value, Value]], p: Value) -> tuple[Value, Value]:
    """The one speed and the one load that do the damage of all cases."""
    if not running[0][0].case.name:
        return running[0][1:]
    timing: dict[str, Value] = {}
    loads: dict[str, Value] = {}
    turning: Real = 0.0
    damage: Real = 0.0
    for state, speed, load in running:
        share = state.page.given("share", state.case.share)
        timing |= {f"q {state.case.name}": share, f"n {state.case.name}": speed}
        loads[f"P {state.case.name}"] = load
        turning = turning + share.value * speed.value
        damage = damage + share.value * speed.value * load.value**p.value
    speed = here.record("mean_speed", turning, "sum of share times speed", timing, _MINER)
    formula = "mean of the equivalent loads to the life exponent, weighted by each case's turns"
    mean = (damage / turning) ** (1 / p.value)
    return speed, here.record("mean_load", mean, formula, loads | timing | {"p": p}, _MINER)


def _reliability_factor(here: Page, reliability: float) -> Value:
    formula = "0.05 + 0.95 (ln(R) / ln(0.9))^(2 / 3)"
    if reliability < 0.9:
        formula = "as at 90 %, which is safe: the standard gives no factor below that"
    elif reliability > 0.9995 + 1e-12:
        formula = "the least that the standard's curve tends to, which is safe: its table ends at 99.95 %"
    given = here.given("reliability", reliability)
    return here.record("reliability_factor", reliability_factor(reliability), formula, {"R": given}, _SOURCE)
