"""The largest torque and thrust that a joint must carry."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from shaftwright.models.base.samples import Mask, Real, nominal
from shaftwright.models.loads.loads import Load
from shaftwright.results.ids import with_case
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import CYCLE
from shaftwright.results.values import Value


def peak_in_one_direction(loads: Sequence[Load], component: str) -> Real:
    """Return the largest sum of a component, such as "torque", over the load cycle.

    Loads that oppose each other may act at different times, so each direction is summed by itself.
    """
    ends = [
        [getattr(load, component) for load in loads],
        [getattr(load.at_trough, component) for load in loads],
    ]
    totals = [sum((np.maximum(sign * each, 0.0) for each in end), 0.0) for end in ends for sign in (1, -1)]
    return reduce(np.maximum, totals)


def torque_reverses(loads: Sequence[Load]) -> Mask:
    """Return whether the sum of the torques changes its sign within the load cycle."""
    high = sum(load.torque for load in loads)
    low = sum(load.at_trough.torque for load in loads)
    return np.less(high * low, -1e-9 * peak_in_one_direction(loads, "torque") ** 2)


def recorded_loads(recorder: Recorder, loads: Sequence[Load], *components: str) -> dict[str, Value]:
    """Return the recorded components of some loads. `recorder` is that of any part of their shaft."""
    shaft, values = recorder.id("torque").owner, recorder.ledger.values
    ids = {
        f"{load.name}.{component}": with_case(f"{shaft}.{load.name}.{component}", recorder.case)
        for load in loads
        for component in components
    }
    return {name: values[id] for name, id in ids.items() if id in values}


def record_peak(recorder: Recorder, quantity: str, loads: Sequence[Load], component: str) -> Value:
    """Record `peak_in_one_direction` for the loads that a joint carries."""
    peak, inputs = peak_in_one_direction(loads, component), recorded_loads(recorder, loads, component)
    if [abs(nominal(each.value)) for each in inputs.values()] == [nominal(peak)]:
        return recorder.derived(quantity, peak, f"|{next(iter(inputs))}|", inputs, "statics")
    what = "the largest sum, in either direction, of the loads that it carries"
    return recorder.derived(quantity, peak, what, inputs, CYCLE)
