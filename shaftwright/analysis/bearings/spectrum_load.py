"""The one speed and the one load that wear a bearing as the levels of a spectrum do."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.bearings.life import life_exponent
from shaftwright.analysis.bearings.loads import BearingDuty, bearing_duties
from shaftwright.analysis.spectrum.level_solutions import varied
from shaftwright.analysis.spectrum.levels import MINER
from shaftwright.models.bearings.bearing import Bearing
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_duties = lru_cache(maxsize=4)(bearing_duties)


def wearing(
    solution: LoadCaseSolution,
    bearing: Bearing,
    duty: BearingDuty,
    equivalent: Callable[[Recorder, Bearing, BearingDuty], Value],
) -> tuple[Value, Value]:
    """The case's own speed and `equivalent` load stand, unless a spectrum varies the case."""
    load = equivalent(solution.recorder.part(bearing.name), bearing, duty)
    spectrum, speed = varied(solution), solution.recorder["speed"]
    if spectrum is None:
        return speed, load
    recorder, scratch, p = (
        solution.recorder.part(bearing.name),
        spectrum.solution.recorder,
        life_exponent(bearing),
    )
    scratch.ledger.values = solution.recorder.ledger.values | scratch.ledger.values  # the bearings' own data
    each = equivalent(scratch.part(bearing.name), bearing, _duties(spectrum.solution)[bearing.name])
    turns = spectrum.turn_rates
    mean = (np.sum(turns * each.value**p) / turns.sum()) ** (1 / p) if turns.any() else 0.0
    formula = "mean of the levels' equivalent loads to the life exponent, weighted by their turns"
    valid = bool(np.all(each.valid | (turns == 0)))
    return (
        recorder.record(
            "spectrum_speed",
            2 * np.pi * turns.sum(),
            "sum of share times speed",
            {"n": speed},
            MINER,
        ),
        recorder.record(
            "spectrum_load",
            mean,
            formula,
            {"P as given": load},
            MINER,
            valid=valid,
            validity=each.invalid_reason,
        ),
    )
