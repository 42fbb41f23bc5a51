"""The speed at which each weak spot's fatigue margin runs out."""

from collections.abc import Iterator

import numpy as np

from shaftwright.analysis.beam.load_case import Scope
from shaftwright.analysis.checks import checking
from shaftwright.analysis.prepare import prepare
from shaftwright.analysis.spectrum.apply import with_named_case
from shaftwright.inputs.resolving.design import resolve
from shaftwright.models.base.errors import KeyPath
from shaftwright.models.base.key_paths import with_spec_values
from shaftwright.models.base.samples import Array
from shaftwright.models.design.spec import Spec
from shaftwright.models.steps.context import Sizes
from shaftwright.results.checks import Check
from shaftwright.results.review import Review
from shaftwright.results.values import Value

_SAFETY = ".fatigue_safety"
# Of the speed as given, which comes first. Steps of 4 % put a crossing within about 0.05 %.
_RATIOS = np.concatenate([[1.0], np.geomspace(0.05, 5.0, 118)])
_SIMILAR = {"mean_flow_speed": 1, "speed": 1, "thrust": 2, "torque": 2, "rated_power": 3, "daily_energy": 3}
_FORMULA = (
    "the speed at which n falls to its limit, with the flow speed in proportion and the yaw rate as it is"
)


def limit_speeds(written: Spec, sizes: Sizes, review: Review) -> dict[str, Value]:
    """`SPOT.limit_speed`, for the members and notches of a file with a pump or members.

    The whole machine is checked again over a range of speeds, along the sample axis.
    """
    if not (written.pump or written.members):
        return {}
    changes: dict[KeyPath, object] = {choice.path: choice.value for choice in review.design.derived.choices}
    changes |= {("spectrum",): None, ("gearboxes",): {}, **dict(_faster(written))}  # the teeth stay as chosen
    spec = prepare(with_spec_values(with_named_case(written), changes))
    design = resolve(spec, sizes)
    ledger = design.derived.continued(design.overrides, review.solved(carried=True))
    for shaft in design.shafts:
        for _ in checking(ledger, shaft, design.methods, Scope(without=frozenset(("speeds", "elements")))):
            pass
    found: dict[str, Value] = {}
    for id, check in ledger.checks.items():
        spot, safety, case = id.partition(_SAFETY)
        head = spot.partition(".")[0]
        role = written.members[head].role if head in written.members else "shaft"
        key = {
            "pump-rod": "pump.speed",
            "blade-root": "rotor.top_speed",
            "shaft": f"{head}.speed{case}",
            None: "",
        }
        speed = ledger.values.get(key[role])
        if not (safety and speed and check.value and spot + safety in review.values and np.ndim(speed.value)):
            continue
        limit = _crossing(check, np.asarray(speed.value))
        if limit is not None and limit < (found[spot].value if spot in found else np.inf):
            inputs = {"n": review.values.get(id, review.values[spot + safety])}
            formula = _FORMULA if limit else "0; the margin is short even at a twentieth of the speed"
            source = "search over the check"
            found[spot] = Value(f"{spot}.limit_speed", limit, "rad/s", formula, inputs, source, case=case[1:])
    return {value.id: value for value in found.values()}


def _faster(spec: Spec) -> Iterator[tuple[KeyPath, object]]:
    """A rotor scales its own speed, and its shaft's, from the flow speed."""
    rotor = spec.rotor
    follows = rotor is not None and rotor.flow_speed is not None
    if rotor:
        for key, power in ({"flow_speed": 1} if follows else _SIMILAR).items():
            if isinstance(given := getattr(rotor, key), float):
                yield ("rotor", key), given * _RATIOS**power
    if spec.pump and spec.pump.speed is not None:
        yield ("pump", "speed"), spec.pump.speed * _RATIOS
    for name, shaft in spec.shafts.items():
        if shaft.speed and not (rotor and follows and rotor.shaft == name):
            yield ("shafts", name, "speed"), tuple(end * _RATIOS for end in shaft.speed)


def _crossing(check: Check, speeds: Array) -> float | None:
    """The lowest speed at which a check that has held at lower ones fails. None if there is none."""
    used, squares = np.broadcast_to(check.utilisation, speeds.shape)[1:], speeds[1:] ** 2
    if np.all(used > 1):
        return 0.0
    rises = np.flatnonzero((used[:-1] <= 1) & (used[1:] > 1))
    if not rises.size:
        return None
    pair = slice(rises[0], rises[0] + 2)
    return float(np.sqrt(np.interp(1.0, used[pair], squares[pair])))
