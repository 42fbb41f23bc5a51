"""The one speed and the one load that wear a bearing as the levels of a spectrum do."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from shaftwright.analysis.beam.load_case import State
from shaftwright.analysis.bearings.life import life_exponent
from shaftwright.analysis.bearings.loads import Duty, bearing_duties
from shaftwright.analysis.spectrum.level_solutions import varied
from shaftwright.analysis.spectrum.levels import MINER
from shaftwright.models.bearings.bearing import Bearing
from shaftwright.results.ledger import Page
from shaftwright.results.values import Value

_duties = lru_cache(maxsize=4)(bearing_duties)


def wearing(
    state: State, bearing: Bearing, duty: Duty, equivalent: Callable[[Page, Bearing, Duty], Value]
) -> tuple[Value, Value]:
    """The case's own speed and `equivalent` load stand, unless a spectrum varies the case."""
    load = equivalent(state.page.part(bearing.name), bearing, duty)
    spectrum, speed = varied(state), state.page["speed"]
    if spectrum is None:
        return speed, load
    here, scratch, p = state.page.part(bearing.name), spectrum.state.page, life_exponent(bearing)
    scratch.ledger.values = state.page.ledger.values | scratch.ledger.values  # the bearings' own data
    each = equivalent(scratch.part(bearing.name), bearing, _duties(spectrum.state)[bearing.name])
    turns = spectrum.turn_rates
    mean = (np.sum(turns * each.value**p) / turns.sum()) ** (1 / p) if turns.any() else 0.0
    formula = "mean of the levels' equivalent loads to the life exponent, weighted by their turns"
    valid = bool(np.all(each.valid | (turns == 0)))
    return (
        here.record(
            "spectrum_speed",
            2 * np.pi * turns.sum(),
            "sum of share times speed",
            {"n": speed},
            MINER,
        ),
        here.record(
            "spectrum_load", mean, formula, {"P as given": load}, MINER, valid=valid, validity=each.doubt
        ),
    )
