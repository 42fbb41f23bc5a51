"""Show how the speed of each shaft follows from the rotor, or from another shaft of its train."""

from shaftwright.analysis.derivations.restating import (
    by_id,
    input_at,
    is_same,
    record_derivation,
    try_candidates,
    try_equation,
    values_of,
)
from shaftwright.inputs.resolving.drivetrain.links import Train, trains
from shaftwright.models.design.spec import Spec
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Ledger
from shaftwright.results.review import ResolvedDesign
from shaftwright.results.solvers import TRAIN, TURBINE
from shaftwright.results.values import Value


def derive_speeds(ledger: Ledger, written: Spec, design: ResolvedDesign) -> None:
    for train in trains(written):
        for case in design.shaft(train.shafts[0]).cases:
            for quantity in ("speed", "lowest_speed"):
                found = {name: input_at(ledger.recorder(name, case.name), quantity) for name in train.shafts}
                speeds = {name: value for name, value in found.items() if value}
                if len(speeds) == len(train.shafts):
                    _derive_in_train(ledger, written, design, train, speeds)
            for link in (each for each in train.links if each.belt):
                speed = input_at(ledger.recorder(str(link.belt), case.name), "driver_speed")
                if speed:
                    _through_ratio(
                        ledger, speed, ledger.recorder(link.driver.shaft, case.name)["speed"], None
                    )
    for stage in design.all_stages:
        for duty in stage.duties:
            speed = input_at(ledger.recorder(stage.name, duty.case), "driver_speed")
            if speed:
                of_shaft = ledger.recorder(stage.on_shafts[0].shaft, duty.case)["speed"]
                ratio = ledger.recorder(stage.name)["ratio"]
                _through_ratio(ledger, speed, of_shaft, None if stage.driver in stage.on_shafts else ratio)


def _derive_in_train(
    ledger: Ledger, written: Spec, design: ResolvedDesign, train: Train, speeds: dict[str, Value]
) -> None:
    stated = [name for name, speed in speeds.items() if _is_stated(written, speed)]
    of_rotor = written.rotor.shaft if written.rotor else None
    first = stated[0] if stated else of_rotor
    if first not in speeds:
        return
    if not stated:
        _derive_from_rotor(ledger, speeds[first], values_of(design.derived.values, "rotor", "rad/s"))
    for link, near, far in train.walk(first):
        if far not in stated:
            _through_ratio(
                ledger, speeds[far], speeds[near], ledger.values.get(f"{link.stage or link.belt}.ratio")
            )


def _is_stated(written: Spec, speed: Value) -> bool:
    shaft, case = speed.id.owner, written.cases.get(speed.case)
    of_case = case and (case.speed.get(shaft) if isinstance(case.speed, dict) else case.speed)
    ends = (*(of_case or ()), *(written.shafts[shaft].speed or ()))
    return any(is_same(abs(end), speed.value) for end in ends)


def _derive_from_rotor(ledger: Ledger, speed: Value, of_rotor: list[Value]) -> None:
    if is_same(speed.value, 0.0):
        record_derivation(
            ledger, speed, Equation("0 rpm", "the rotor stands still"), {}, "the rotor's load case"
        )
    elif not try_candidates(ledger, speed, of_rotor, {}, "the rotor's load case"):
        record_derivation(ledger, speed, "the rotor's speed in this load case", by_id(of_rotor), TURBINE)


def _through_ratio(ledger: Ledger, speed: Value, known: Value, ratio: Value | None) -> None:
    """Explain a speed by a `known` one, and by the ratio of a stage or a belt. A coupling has no ratio."""
    inputs, results = {"n": known}, {"n": known.value}
    if ratio:
        inputs["u"] = ratio
        results = {"n / u": known.value / ratio.value, "n u": known.value * ratio.value}
    for formula, result in results.items():
        if try_equation(ledger, speed, result, formula, inputs, "kinematics"):
            return
    record_derivation(ledger, speed, "from the speed of the shaft that it is joined to", inputs, TRAIN)
