"""Check the distance from resonances to the operating range."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from shaftwright.analysis.rotordynamics.crossings import BAND
from shaftwright.analysis.rotordynamics.ritz_mesh import RESOLVED_MODES
from shaftwright.models.base.samples import Array, Mask, Real, any_true, nominal, ratio
from shaftwright.models.loads.loads import Case
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value


@dataclass(frozen=True, eq=False)
class Resonance:
    """A speed to keep clear of, with its band if it rests on an assumed stiffness."""

    speed: Value
    band: tuple[Value, Value] | None = None

    @property
    def ends(self) -> tuple[Value, Value]:
        return self.band or (self.speed, self.speed)


def speed_margin(low: Real, high: Real, slowest: Real, fastest: Real) -> Array:
    """Return the distance from a band of critical speed to the operating range, as a fraction of the
    nearest operating speed.
    """
    above, below = ratio(low, fastest) - 1, 1 - ratio(high, slowest)
    return np.asarray(np.maximum(np.maximum(above, below), 0.0))


def check_margin(
    recorder: Recorder, quantity: str, case: Case, series: Sequence[Sequence[Resonance]]
) -> None:
    """Check the least margin to any resonance.

    Each series holds the resonances of one excitation, slowest first, as far as they matter.
    """
    required = case.requirements.critical_speed_margin
    if required is None:
        return
    if case.speed is None:
        asked = "critical_speed_margin" in case.requirements.stated
        recorder.skip(quantity, "the shaft has no `speed`", "inconclusive" if asked else "not checked")
        return
    resonances = [resonance for each in series for resonance in each]
    margin, nearest = _record_margin(recorder, quantity, [Resonance(each.speed) for each in resonances])

    # A margin that is too small fails whatever else is in doubt. One that is large enough must be sure.
    reservations: list[tuple[Mask, str]] = []
    if any(each.band for each in resonances):
        banded, worst = _record_margin(recorder, "critical_speed_band_margin", resonances)
        low, high = worst.ends
        reason = (
            f"the bearings' stiffness is assumed. Between 1/{BAND:g} and {BAND:g} times that stiffness,"
            f" {worst.speed.id} lies between {low.text} and {high.text}, a margin of {banded.text}."
            " State each bearing's `stiffness`"
        )
        reservations.append((np.less(banded.value, required), reason))
    for *_, last in series:
        reason = (
            f"the operating range reaches {last.speed.id}, and the model resolves only "
            f"{RESOLVED_MODES} modes."
            " Leave out orders that are too high to matter, or lower the speed"
        )
        reservations.append((np.less_equal(last.ends[0].value, recorder["speed"].value), reason))
    for where, reason in reservations:
        unsure = where & np.greater_equal(margin.value, required)
        if any_true(unsure) and margin.origin != "override":
            margin = replace(margin, valid=margin.valid & ~unsure, invalid_reason=reason)
    if any_true(recorder["speed"].value):
        recorder.at_least(margin, required, f"the nearest is {nearest.speed.id}, at {nearest.speed.text}")
    else:
        recorder.at_least(margin, required, "the shaft stands still")


def note_passages(recorder: Recorder, case: Case, series: Sequence[Sequence[Resonance]]) -> None:
    """Note the resonances that the shaft passes through on its way up to the operating range."""
    if case.speed is None:
        return
    slowest = nominal(recorder["lowest_speed"].value)
    passed = [each.speed for one in series for each in one if nominal(each.speed.value) < slowest]
    if passed:
        first = min(passed, key=lambda speed: nominal(speed.value))
        more = f" and {len(passed) - 1} more" if len(passed) > 1 else ""
        recorder.note(
            f"the shaft runs above {first.id} ({first.text}){more}, and must pass through "
            "resonance on the way"
        )


def _record_margin(
    recorder: Recorder, quantity: str, resonances: Sequence[Resonance]
) -> tuple[Value, Resonance]:
    """Record the least margin, and return it with the resonance that has it."""
    slowest, fastest = recorder["lowest_speed"], recorder["speed"]
    ends = [each.ends for each in resonances]
    margins = [speed_margin(low.value, high.value, slowest.value, fastest.value) for low, high in ends]
    margin = recorder.record(
        quantity,
        reduce(np.minimum, margins),
        Equation(
            "min(max(n_c / fastest - 1, 1 - n_c / slowest, 0))", "over each of these resonant speeds n_c"
        ),
        {"slowest": slowest, "fastest": fastest}
        | {end.id.quantity.name: end for pair in ends for end in pair},
        "definition",
    )
    return margin, resonances[int(np.argmin([nominal(each) for each in margins]))]
