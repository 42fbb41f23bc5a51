"""The rating life of a rolling bearing over all load cases, by ISO 281."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from shaftwright.analysis.bearings.iso281 import RATING_TURNS, rating_for, reliability_factor
from shaftwright.analysis.bearings.loads import RunningLoad
from shaftwright.models.base.display import show
from shaftwright.models.base.samples import Real, all_true, any_true, ratio
from shaftwright.models.bearings.bearing import Bearing
from shaftwright.models.loads.loads import Requirements
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import CYCLE
from shaftwright.results.values import Value

_SOURCE = "ISO 281:2007"
_MINER = "Palmgren-Miner sum over the cases, each at its highest speed"


def life_exponent(bearing: Bearing) -> float:
    return 10 / 3 if bearing.family.has_rollers else 3.0


def check_life(
    recorder: Recorder,
    bearing: Bearing,
    required: Requirements,
    running: Sequence[RunningLoad],
) -> None:
    """Record and check the rating life.

    `running` holds each load case in which the bearing turns for a share of the life.
    """
    if not running:
        recorder.skip("life", "the bearing does not turn in any case that has a share of the life")
        return
    p = recorder.constant("life_exponent", life_exponent(bearing), _SOURCE)
    speed, load = _means(recorder, running, p)
    rating = recorder["dynamic_rating"]
    a1 = _reliability_factor(recorder, required.reliability)
    seconds = ratio(2 * np.pi * RATING_TURNS * ratio(rating.value, load.value) ** p.value, speed.value)
    inputs = {"C": rating, "P": load, "p": p, "n": speed}
    turning = _turning_share(running)
    is_calendar_time = any(each.levels for each in running) or any_true(turning < 1 - 1e-6)
    calendar = "in calendar time, standstill included" if is_calendar_time else ""
    formula = Equation("2 pi 10^6 (C / P)^p / n", "; ".join(filter(None, ("n in rad/s", calendar))))
    basic = recorder.record("basic_life", seconds, formula, inputs, _SOURCE)

    # The formula overestimates the life under a heavy load, so a failure is certain even outside its range.
    light = reduce(np.logical_and, [each.load.value <= rating.value / 2 for each in running])
    life = recorder.record(
        "life",
        a1.value * basic.value,
        Equation("a1 L10", calendar),
        {"a1": a1, "L10": basic},
        f"{_SOURCE}, with no factor for lubrication or cleanliness",
        valid=light | (a1.value * basic.value < required.life),
        validity="an equivalent load of at most C / 2 in each case that turns",
    )
    share = recorder.derived(
        "turning_share",
        turning,
        "the sum of the shares of the cases, and of the levels of a spectrum, in which it turns",
        {},
        CYCLE,
    )
    formula = Equation("q L", "in time spent turning")
    operating = recorder.record(
        "operating_life", share.value * life.value, formula, {"q": share, "L": life}, _SOURCE
    )
    remarks = [] if all_true(light) else ["above C / 2 the true life is shorter still"]
    if is_calendar_time and not all_true(np.isinf(life.value)):
        remarks.append(f"this is calendar time, of which the bearing turns for {show(operating.value, 's')}")
    recorder.at_least(life, required.life, "; ".join(remarks))
    wanted = recorder.given("required_life", required.life)
    recorder.record(
        "required_rating",
        rating_for(load.value, wanted.value * speed.value / (2 * np.pi), a1.value, p.value),
        Equation("P (L n / (2 pi 10^6 a1))^(1 / p)", "n in rad/s"),
        {"P": load, "L": wanted, "n": speed, "a1": a1, "p": p},
        _SOURCE,
    )


def _turning_share(running: Sequence[RunningLoad]) -> Real:
    """Return the share of the service life in which the bearing turns."""
    return sum(
        each.case.share * (each.levels.share.sum() if each.levels else each.speed.value != 0)
        for each in running
    )


def _means(recorder: Recorder, running: Sequence[RunningLoad], p: Value) -> tuple[Value, Value]:
    """Return the mean speed and the mean load that do the same damage as all the load cases."""
    if not running[0].case.name:
        return running[0].speed, running[0].load
    timing: dict[str, Value] = {}
    loads: dict[str, Value] = {}
    turning: Real = 0.0
    damage: Real = 0.0
    for each in running:
        solution, speed, load = each.solution, each.speed, each.load
        share = solution.recorder.given("share", solution.case.share)
        timing |= {f"q {solution.case.name}": share, f"n {solution.case.name}": speed}
        loads[f"P {solution.case.name}"] = load
        turning = turning + share.value * speed.value
        damage = damage + share.value * speed.value * load.value**p.value
    turns = [f"q {each.case.name} * n {each.case.name}" for each in running]
    speed = recorder.record("mean_speed", turning, " + ".join(turns), timing, _MINER)
    damages = (f"{term} * {load}^p" for term, load in zip(turns, loads, strict=True))
    formula = Equation(f"(({' + '.join(damages)}) / ({' + '.join(turns)}))^(1 / p)")
    mean = (damage / turning) ** (1 / p.value)
    return speed, recorder.record("mean_load", mean, formula, loads | timing | {"p": p}, _MINER)


def _reliability_factor(recorder: Recorder, reliability: float) -> Value:
    formula = Equation("0.05 + 0.95 (ln(R) / ln(0.9))^(2 / 3)")
    if reliability < 0.9:
        formula = Equation(
            "1", "the value at 90 %, which is conservative; the standard gives none below that"
        )
    elif reliability > 0.9995 + 1e-12:
        formula = Equation(
            "0.05", "the limit of the standard's curve, which is conservative; its table ends at 99.95 %"
        )
    given = recorder.given("reliability", reliability)
    return recorder.record(
        "reliability_factor", reliability_factor(reliability), formula, {"R": given}, _SOURCE
    )
