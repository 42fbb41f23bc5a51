"""Check that a rolling bearing carries enough load for its elements to roll, and not to skid.

SKF asks for 0.01 C on balls and 0.02 C on rollers as a rule of thumb, above all from half the limiting speed
on. From there, less load fails. Many slower bearings run well on less, by their lubricant, so those are left
to the maker's judgement, unless rollers carry next to nothing.
"""

from collections.abc import Sequence

import numpy as np

from shaftwright.analysis.bearings.loads import LevelLoads, RunningLoad
from shaftwright.inputs.resolving.catalogue_lookup import usual_limiting_speed
from shaftwright.models.base.display import show
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import Mask, Real, all_true, any_true, nominal
from shaftwright.models.bearings.bearing import Bearing
from shaftwright.models.bearings.family import RollingFamily
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_SOURCE = "SKF's minimum loads"
_FAST = 0.5  # of the limiting speed
# Rollers fail on this share of C from this share of the limiting speed on. The load is about the least that
# SKF allows any roller bearing, and the speed is our own choice.
_NEXT_TO_NO_LOAD, _NOT_CRAWLING = 0.003, 0.1
_BRIEF = 0.01  # So much of a spectrum's running time may be spent at lighter levels.
_SYMBOLS = {"dynamic_rating": "C", "static_rating": "C0"}


@frozen(eq=False)
class _MinimumLoadRule:
    """The load that one bearing needs at any speed."""

    bearing: Bearing
    share: float
    rating: Value
    limiting_speed: Value

    @classmethod
    def of(cls, recorder: Recorder, shaft: Shaft, bearing: Bearing) -> "_MinimumLoadRule":
        assert isinstance(bearing.family, RollingFamily)
        share, rating = bearing.family.minimum_load_rule
        if getattr(bearing, rating) is None:
            share, rating = 0.02, "dynamic_rating"
        # Seals lower the limiting speed, but not the speed at which the elements skid.
        limit: Real = usual_limiting_speed(bearing.type, nominal(shaft.diameter_at(bearing.middle)))
        if bearing.speed_limit is not None:
            limit = np.maximum(limit, bearing.speed_limit)
        basis = "its own limiting speed, or the least of open bearings of its type and size if that is higher"
        return cls(bearing, share, recorder[rating], recorder.constant("open_speed_limit", limit, basis))

    def required_load(self, speed: Real) -> Real:
        """Return the load that passes. For balls it falls with the speed as in SKF's own formula."""
        if self.bearing.skidding_load is not None:
            return self.bearing.skidding_load
        load = self.share * self.rating.value
        if self.bearing.family.has_rollers:
            return load
        return load * np.minimum(speed / (_FAST * self.limiting_speed.value), 1.0) ** (2 / 3)

    def is_binding(self, speed: Real, load: Real) -> Mask:
        """Return where a load that is not enough is a failure."""
        if self.bearing.skidding_load is not None:
            return True
        relative_speed = speed / self.limiting_speed.value
        binding = relative_speed >= _FAST
        if self.bearing.family.has_rollers:
            is_unloaded = load < _NEXT_TO_NO_LOAD * self.rating.value
            binding = binding | (is_unloaded & (relative_speed >= _NOT_CRAWLING))
        return binding

    def severity(self, speed: Real, load: Real) -> Real:
        """Rank running points: a pass up to 1, an open question up to 2, and a failure above."""
        needed = self.required_load(speed)
        nearness = needed / (needed + load + 1e-9)
        return np.where(speed > 0, nearness + (load < needed) * (1 + 1 * self.is_binding(speed, load)), 0.0)

    def record(self, recorder: Recorder, speed: Value) -> Value:
        """Record the load that passes at this speed."""
        if self.bearing.skidding_load is not None:
            return recorder.given("skidding_load", self.bearing.skidding_load)
        symbol = _SYMBOLS[self.rating.id.quantity.name]
        formula, inputs = Equation(f"{self.share} {symbol}"), {symbol: self.rating}
        if not self.bearing.family.has_rollers:
            formula = Equation(
                f"{self.share} {symbol} min(2 n / n_lim, 1)^(2 / 3)", "for a viscosity of about 30 mm^2/s"
            )
            inputs |= {"n": speed, "n_lim": self.limiting_speed}
        return recorder.record("skidding_load", self.required_load(speed.value), formula, inputs, _SOURCE)


def check_minimum_load(
    recorder: Recorder, shaft: Shaft, bearing: Bearing, running: Sequence[RunningLoad]
) -> None:
    """Check the case, or the level of a spectrum, that is nearest to skidding."""
    rule = _MinimumLoadRule.of(recorder, shaft, bearing)
    speed, load, where = _lightest_point(rule, running)
    speeds = {f"n {each.case.name}".strip(): each.speed for each in running}
    at_speed = recorder.record("speed_at_minimum_load", speed, f"the highest speed{where}", speeds, _SOURCE)
    needed = rule.record(recorder, at_speed)
    is_undecided: Mask = load < needed.value
    if any_true(is_undecided):
        is_undecided = is_undecided & np.logical_not(rule.is_binding(at_speed.value, load))
    least = recorder.record(
        "minimum_load",
        load,
        f"the equivalent load{where}, where it is nearest to skidding",
        {f"P {each.case.name}".strip(): each.load for each in running} | {"Pm": needed},
        _SOURCE,
        valid=True if all_true(is_undecided) or not any_true(is_undecided) else np.logical_not(is_undecided),
        validity="below half the limiting speed, a light load needs the maker's `skidding_load`",
    )
    # Like a geometric check, this one asks whether a part suits its place. So it neither governs a design
    # that passes, nor enters its probability of failure.
    if all_true(least.value >= needed.value):
        recorder.at_least(least, needed.value, is_geometric=True)
        return
    cure = (
        "a `preload`, a smaller bearing or more load"
        if bearing.family.takes_preload
        else "a smaller bearing or more load"
    )
    state = f"at {at_speed.text}{where}"
    if all_true(is_undecided) and all_true(least.valid):
        slowness = show(at_speed.value / rule.limiting_speed.value, "%", digits=2)
        recorder.skip(
            "minimum_load",
            f"it carries {least.text} {state}, where the rule of thumb against skidding asks for "
            f"{needed.text}. That is only {slowness} of its limiting speed, so less may do: give the maker's "
            f"`skidding_load`, or {cure}",
        )
    else:
        note = f"its rolling elements may skid {state}. Give it {cure}"
        if bearing.skidding_load is None:
            note += ", or the maker's `skidding_load` in place of this rule of thumb"
        recorder.at_least(least, needed.value, note, is_geometric=True)


def _lightest_point(rule: _MinimumLoadRule, running: Sequence[RunningLoad]) -> tuple[Real, Real, str]:
    """Return the speed and the load that are nearest to skidding in each sample, and their case in words."""
    points = [
        _lightest_level(rule, each.levels) if each.levels else (each.speed.value, each.load.value)
        for each in running
    ]
    (speed, load), worst = points[0], running[0]
    for each, point in zip(running[1:], points[1:], strict=True):
        is_worse = rule.severity(*point) > rule.severity(speed, load)
        speed, load = np.where(is_worse, point[0], speed), np.where(is_worse, point[1], load)
        worst = each if nominal(is_worse) else worst
    if worst.levels:
        return speed, load, " at a light level of the spectrum"
    return speed, load, f" in case {worst.case.name}" if worst.case.name else ""


def _lightest_level(rule: _MinimumLoadRule, levels: LevelLoads) -> tuple[float, float]:
    """Return the speed and the load of the level that is nearest to skidding, apart from brief ones."""
    order = np.argsort(-rule.severity(levels.speed, levels.load))
    index = order[np.argmax(np.cumsum(levels.share[order]) > _BRIEF * levels.share.sum())]
    return float(levels.speed[index]), float(levels.load[index])
