"""The tensions of a belt or a chain between two shafts, and its pull on both (Shigley, chapter 17).

The sum of the two tensions is that of the installed belt in every case. At speed, the centrifugal tension
takes some of it off the pulleys. That counts against the grip, but no credit is taken for it in the pull.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from shaftwright.analysis.drivetrain.belts import pulled
from shaftwright.analysis.drivetrain.flow import PowerFlow
from shaftwright.analysis.drivetrain.shutdown import service_cases
from shaftwright.inputs.resolving.drivetrain.belts import pulley_spec
from shaftwright.inputs.resolving.drivetrain.links import Link
from shaftwright.models.base.defaults import Defaults
from shaftwright.models.base.display import show
from shaftwright.models.base.samples import Real, nominal, ratio, stack
from shaftwright.models.design.spec import Spec
from shaftwright.models.drivetrain.belt_spec import BeltSpec
from shaftwright.models.drivetrain.gears import PartName
from shaftwright.models.loads.loads import HIGH_FLOWS, Load
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_SOURCE = "statics of a belt, with the Euler-Eytelwein equation"
_PLANNING = "our own planning value"
_USUAL_FRICTION = {"v-belt": 0.5123, "flat": 0.3}  # The first is Gates' value, as Shigley gives it.
_TOOTHED_TENSION_RATIO = 8.0  # A timing belt with a slacker strand jumps its teeth.
_USUAL_SPEED_LIMITS = {"v-belt": 30.0, "flat": 40.0, "timing": 33.0, "chain": 15.0}  # in m/s
_RESERVE = 1.3  # A new belt is installed this much tighter than it must stay.


def belt_loads(
    recorder: Recorder, spec: Spec, link: Link, flows: Mapping[str, PowerFlow], defaults: Defaults
) -> dict[PartName, dict[str, Load]]:
    """Check a belt in every case, and return its load on both pulleys, by case."""
    belt = spec.belts[recorder.name]
    duties = {
        case: _record_duty(recorder.in_case(case), belt, link, flow, defaults) for case, flow in flows.items()
    }
    grip = None if belt.type == "chain" else _record_tension_ratio(recorder, belt, defaults)
    if grip:
        needed = {
            case: _record_least_tension(recorder.in_case(case), grip, *duty) for case, duty in duties.items()
        }
        running = (*service_cases(spec), *(case for case in HIGH_FLOWS if case in needed))
        installed = _record_installed(recorder, belt, [needed[case] for case in running], defaults)
        hardest = max(needed.values(), key=lambda each: nominal(each.value))
        if belt.tension is None and nominal(hardest.value) > nominal(installed.value):
            why = (
                f'the case "{hardest.case}" needs a `tension` of {show(1.001 * hardest.value, "N")}, but its '
                f"service only {installed.text}. The shafts are checked for the larger one there. Give "
                "`tension`, or accept that it slips"
            )
            recorder.skip("belt_slip_safety", why)
    loads: dict[PartName, dict[str, Load]] = {link.driver: {}, link.driven: {}}
    for case, (effective, centrifugal) in duties.items():
        own = recorder.in_case(case)
        if grip is None:
            total = own.record(
                "tension_sum",
                effective.value,
                Equation("F", "the other strand is slack"),
                {"F": effective},
                _SOURCE,
            )
            inputs = {"F": effective, "Fc": centrifugal}
            tight = own.record(
                "tight_tension", effective.value + centrifugal.value, "F + Fc", inputs, _SOURCE
            )
        else:
            total = _record_sum(own, belt, installed, needed[case])
            inputs = {"S": total, "F": effective}
            tight = own.record(
                "tight_tension", (total.value + effective.value) / 2, "(S + F) / 2", inputs, _SOURCE
            )
        if belt.tension_limit is not None:
            own.at_most(tight, belt.tension_limit)
        inputs = {"S": total, "theta": recorder["wrap_angle"]}
        pull = own.record(
            "belt_pull", total.value * np.sin(inputs["theta"].value / 2), "S sin(theta / 2)", inputs, _SOURCE
        )
        for end, by_case in loads.items():
            pulley = pulley_spec(spec, end)
            peak, *trough = (
                pulled(pulley, pull.value, torque) for torque in flows[case].torques(link, end.shaft)
            )
            by_case[case] = replace(peak, trough=trough[0] if trough else None)
            if grip:
                _record_grip(own.ledger.recorder(str(end), case), total, grip)
    return loads


def _record_duty(
    recorder: Recorder, belt: BeltSpec, link: Link, flow: PowerFlow, defaults: Defaults
) -> tuple[Value, Value]:
    """Record and check the speed. Return the effective and the centrifugal tension."""
    pulleys = {
        n: recorder.ledger.recorder(str(end), recorder.case)
        for n, end in ((1, link.driver), (2, link.driven))
    }
    inputs = {}
    for (n, pulley), shaft in zip(pulleys.items(), link.shafts, strict=True):
        peak = np.abs(stack(flow.torques(link, shaft))).max(axis=-1)
        inputs[f"T{n}"] = pulley.given("peak_torque", peak, "the balance of the train's torques")
        inputs[f"d{n}"] = pulley["diameter"]
    force = stack([2 * inputs[f"T{n}"].value / inputs[f"d{n}"].value for n in pulleys]).max(axis=-1)
    effective = recorder.record("effective_tension", force, "max(2 T1 / d1, 2 T2 / d2)", inputs, _SOURCE)
    speeds, path = flow.speeds[link.driver.shaft], ("belts", recorder.name)
    if speeds is None:
        recorder.skip("belt_speed", "its shafts have no `speed`")
        return effective, recorder.record(
            "centrifugal_tension", 0.0, Equation("0", "no speed is given"), {}, _SOURCE
        )
    inputs = {
        "omega": recorder.given("driver_speed", np.abs(speeds[1]), "its shaft"),
        "d": pulleys[1]["diameter"],
    }
    speed = recorder.record(
        "belt_speed", inputs["omega"].value * inputs["d"].value / 2, "omega d / 2", inputs, "definition"
    )
    limit = defaults.fill(
        (*path, "speed_limit"), belt.speed_limit, _USUAL_SPEED_LIMITS[belt.type], "m/s", _PLANNING
    )
    recorder.at_most(speed, limit)
    mass = defaults.fill(
        (*path, "mass_per_length"), belt.mass_per_length, 0.0, "kg/m", "no centrifugal tension"
    )
    inputs = {"m": recorder.in_case("").given("belt_mass_per_length", mass), "v": speed}
    return effective, recorder.record("centrifugal_tension", mass * speed.value**2, "m v^2", inputs, _SOURCE)


def _record_tension_ratio(recorder: Recorder, belt: BeltSpec, defaults: Defaults) -> Value:
    if belt.is_toothed:
        return recorder.constant("tension_ratio", _TOOTHED_TENSION_RATIO, _PLANNING)
    path, basis = ("belts", recorder.name, "friction"), f"usual for a {belt.type}"
    friction = recorder.given(
        "friction", defaults.fill(path, belt.friction, _USUAL_FRICTION[belt.type], "", basis)
    )
    inputs = {"mu": friction, "theta": recorder["wrap_angle"]}
    return recorder.record(
        "tension_ratio", np.exp(friction.value * inputs["theta"].value), "exp(mu theta)", inputs, _SOURCE
    )


def _record_least_tension(recorder: Recorder, grip: Value, effective: Value, centrifugal: Value) -> Value:
    least = effective.value / 2 * (grip.value + 1) / (grip.value - 1) + centrifugal.value
    inputs = {"F": effective, "k": grip, "Fc": centrifugal}
    formula = Equation("F (k + 1) / (2 (k - 1)) + Fc", "with less, it slips")
    return recorder.record("least_tension", least, formula, inputs, _SOURCE)


def _record_installed(recorder: Recorder, belt: BeltSpec, needed: list[Value], defaults: Defaults) -> Value:
    if belt.tension is not None:
        return recorder.given("installed_tension", belt.tension)
    inputs = {f"F{n}": each for n, each in enumerate(needed, start=1)}
    usual = _RESERVE * stack([each.value for each in needed]).max(axis=-1)
    basis = f"{_RESERVE} times the least that its service needs; install it so"
    defaults.fill(("belts", recorder.name, "tension"), None, usual, "N", basis)
    formula = f"{_RESERVE} max({', '.join(inputs)})" if len(inputs) > 1 else f"{_RESERVE} F1"
    return recorder.record("installed_tension", usual, formula, inputs, _PLANNING)


def _record_sum(recorder: Recorder, belt: BeltSpec, installed: Value, needed: Value) -> Value:
    """Record the sum of both tensions. It is never less than what the torque of the case needs."""
    inputs = {"F0": installed, "F_least": needed}
    if belt.tension is not None:
        safety = recorder.record(
            "belt_slip_safety", ratio(installed.value, needed.value), "F0 / F_least", inputs, _SOURCE
        )
        recorder.at_least(safety, 1.0)
    total: Real = 2 * np.maximum(installed.value, needed.value)
    return recorder.record("tension_sum", total, "2 max(F0, F_least)", inputs, _SOURCE)


def _record_grip(pulley: Recorder, total: Value, grip: Value) -> None:
    """Record the torque that these tensions carry. A spectrum tightens the belt if it asks for more."""
    inputs = {"S": total, "k": grip, "d": pulley["diameter"]}
    torque = total.value * (grip.value - 1) / (grip.value + 1) * inputs["d"].value / 2
    pulley.record("belt_torque", torque, "S d (k - 1) / (2 (k + 1))", inputs, _SOURCE)
