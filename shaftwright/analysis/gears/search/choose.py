"""Search for the smallest gears that give the ratio and pass the ordinary checks.

It knows no strength formula. Each stage is first judged alone, under the load that an even split of the
ratio gives. The best sets are then judged again under their own loads, and made as narrow as they can be.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from math import prod
from typing import NamedTuple

import numpy as np

from shaftwright.analysis.drivetrain.prepare import solve_trains
from shaftwright.analysis.gears.search.chains import chains, no_teeth_error, stage_options, useful_tooth_pairs
from shaftwright.analysis.gears.search.gearboxes import (
    Gearbox,
    auto_values,
    even_ratios,
    free_stages,
    gearboxes,
    given,
    has_auto_gears,
    with_provisional_teeth,
)
from shaftwright.analysis.gears.search.trial import Candidates, Demands, StageTrial
from shaftwright.models.base.defaults import Defaults
from shaftwright.models.base.display import mm, show
from shaftwright.models.base.errors import InputError, KeyPath
from shaftwright.models.base.key_paths import with_spec_values
from shaftwright.models.base.samples import Real
from shaftwright.models.design.spec import Spec
from shaftwright.results.ledger import Ledger, Recorder
from shaftwright.results.sizes import SizeChoice
from shaftwright.results.solvers import TRAIN

_RUNNERS_UP = 4
_MOST_CHAINS = 60  # that are judged under their own loads
_NARROWEST = 6  # modules
_DEMANDS = [Demands(in_range, tilt) for in_range in (True, False) for tilt in (1.0, 0.25, 0.0)]


class GearPair(NamedTuple):
    """The gears of one stage."""

    driver: int
    driven: int
    module: float
    width: float
    distance: float


def choose_teeth(spec: Spec, ledger: Ledger, defaults: Defaults) -> Spec:
    boxes = gearboxes(spec)
    for index, box in enumerate(boxes):
        if any(has_auto_gears(spec, stage) for stage in box.stages):
            found = _best(spec, ledger, boxes[index:])
            _record(spec, ledger, box, found)
            spec = with_spec_values(spec, _auto_values_by_path(spec, box, found[0]))
        if box.name in spec.gearboxes:
            defaults.note_fixed(box.path, spec.gearboxes[box.name])
            _check_ratio(spec, ledger.recorder(box.name), box)
    return spec


def _check_ratio(spec: Spec, recorder: Recorder, box: Gearbox) -> None:
    """Check the ratio of a gearbox. Teeth that are given, as in a sized file, must still give the ratio."""
    wanted = recorder.given("wanted_ratio", box.ratio)
    reached = recorder.derived(
        "ratio", prod(even_ratios(spec, box).values()), "the product of z2 / z1 over its stages", {}, TRAIN
    )
    ratio_error = round(abs(float(reached.value) / box.ratio - 1), 12)
    inputs = {"i": reached, "i0": wanted}
    error = recorder.record("ratio_error", ratio_error, "abs(i / i0 - 1)", inputs, "definition")
    recorder.at_most(error, max(box.tolerance, 1e-8), is_geometric=True)


def _best(spec: Spec, ledger: Ledger, boxes: list[Gearbox]) -> list[list[GearPair]]:
    """Return the best set of gears for the first of `boxes`, and its runners-up.

    If there is none, less is demanded. The checks of such teeth then say what they need.
    """
    for demands in _DEMANDS[:-1]:
        with suppress(InputError):
            return _best_that_meet(demands, spec, ledger, boxes)
    return _best_that_meet(_DEMANDS[-1], spec, ledger, boxes)


def _best_that_meet(
    demands: Demands, spec: Spec, ledger: Ledger, boxes: list[Gearbox]
) -> list[list[GearPair]]:
    found = list(islice(_passing(spec, ledger, boxes, demands), 1 + _RUNNERS_UP))
    if not found:
        raise no_teeth_error(boxes[0])
    return found


def _passing(spec: Spec, ledger: Ledger, boxes: list[Gearbox], demands: Demands) -> Iterator[list[GearPair]]:
    """Yield the sets of gears that pass for the first of `boxes`, the best first."""
    box, stand_in = boxes[0], with_provisional_teeth(spec, boxes)
    solved, free = _with_trains_solved(stand_in), free_stages(spec, box)
    last = box.stages.index(free[-1]) if len(free) > 1 else None
    trials = [
        StageTrial(spec, solved, ledger, stage, demands, index == last)
        for index, stage in enumerate(box.stages)
    ]
    teeth = useful_tooth_pairs(trials, box)
    options = [stage_options(trial, box, *each) for trial, each in zip(trials, teeth, strict=True)]
    for row in chains(box, options, _MOST_CHAINS):
        widest = [
            GearPair(*(column[index].item() for column in (*stage.candidates, stage.distance)))
            for stage, index in zip(options, row, strict=True)
        ]
        solved = _with_trains_solved(with_spec_values(stand_in, _auto_values_by_path(spec, box, widest)))
        pairs = [
            _narrowest(StageTrial(spec, solved, ledger, s, demands), pair)
            for s, pair in zip(box.stages, widest, strict=True)
        ]
        if all(pairs):
            yield list(filter(None, pairs))


def _with_trains_solved(spec: Spec) -> Spec:
    return solve_trains(spec, Ledger(spec.overrides), Defaults())


def _narrowest(trial: StageTrial, pair: GearPair) -> GearPair | None:
    """Return the pair with the least face width that passes, or None if no width does."""
    widths = np.array([pair.width])
    if not any(given(trial.written, trial.name, "width")):
        narrower = np.arange(np.ceil(1000 * _NARROWEST * pair.module - 1e-6), 1000 * pair.width - 1e-6) / 1000
        widths = np.append(narrower, pair.width)
    driver, driven, module = (np.full(len(widths), size) for size in pair[:3])
    passes = trial.judge(Candidates(driver, driven, module, widths)).passes
    return pair._replace(width=float(widths[np.argmax(passes)])) if np.any(passes) else None


def _auto_values_by_path(spec: Spec, box: Gearbox, pairs: list[GearPair]) -> dict[KeyPath, Real]:
    return {
        path: value
        for stage, pair in zip(box.stages, pairs, strict=True)
        for path, value in auto_values(
            spec, stage, (pair.driver, pair.driven), pair.module, pair.width
        ).items()
    }


def _record(spec: Spec, ledger: Ledger, box: Gearbox, found: list[list[GearPair]]) -> None:
    distance = "sum of centre distances" if len(box.stages) > 1 else "centre distance"
    goal = f"the least {distance} found that passes the checks on teeth"
    for stage, pair in zip(box.stages, found[0], strict=True):
        reasons = {
            "teeth": f"for a ratio of {show(_ratio(found[0]))}, with {goal}",
            "module": f"with {goal}",
            "width": f"the narrowest that passes, and at least {_NARROWEST} modules where there is room",
        }
        for path, value in auto_values(
            spec, stage, (pair.driver, pair.driven), pair.module, pair.width
        ).items():
            id = f"{path[1]}.{path[3]}.{path[4]}"
            ledger.choices.append(SizeChoice(id, path, value, "", reasons[str(path[4])]))  # type: ignore[arg-type]
    if len(found) > 1:
        recorder = ledger.recorder(box.name)
        for index, stage in enumerate(box.stages):
            rows = [(*pairs[index], _ratio(pairs)) for pairs in found]
            recorder.part(stage).trace("candidates", np.array(rows))
        recorder.note("the next best choices are " + "; ".join(map(_described, found[1:])), "sizing")


def _ratio(pairs: list[GearPair]) -> float:
    return prod(pair.driven / pair.driver for pair in pairs)


def _described(pairs: list[GearPair]) -> str:
    return " with ".join(f"{pair.driver}/{pair.driven} teeth of {mm(pair.module)}" for pair in pairs)
