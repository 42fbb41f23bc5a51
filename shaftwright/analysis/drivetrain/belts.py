"""The pull of a belt on its pulley (Shigley, section 17-2). Centrifugal tension puts no load on a shaft."""

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np

from shaftwright.analysis.drivetrain.meshing import side_load
from shaftwright.models.base.display import show
from shaftwright.models.base.samples import Real, nominal, ratio, stack
from shaftwright.models.drivetrain.drive_spec import PulleySpec
from shaftwright.models.loads.loads import Load
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import TRAIN
from shaftwright.results.values import Value

_SOURCE = "statics of a belt, with the Euler-Eytelwein equation"


def with_belt(
    recorder: Recorder, pulley: PulleySpec, loads: Mapping[str, Load], service: Collection[str]
) -> dict[str, Load]:
    """Return the pulley's load in each case: its torque, together with the belt's pull.

    A belt is tightened once, and the sum of its two tensions then stays.
    """
    assert pulley.diameter is not None
    d = recorder.given("diameter", pulley.diameter)
    wrap = recorder.given("wrap_angle", pulley.wrap)
    if pulley.friction is None:
        assert pulley.tension_ratio is not None
        k = recorder.given("tension_ratio", pulley.tension_ratio)
    else:
        inputs = {"mu": recorder.given("friction", pulley.friction), "theta": wrap}
        gripped = np.exp(pulley.friction * pulley.wrap)
        k = recorder.record("tension_ratio", gripped, "exp(mu theta)", inputs, _SOURCE)
    belt = {"d": d, "k": k, "theta": wrap}
    if pulley.pull is None:
        pulls = _needed_pulls(recorder, belt, loads, service)
        _note_governing_case(recorder, {case: loads[case] for case in service}, pulls)
    else:
        pulls = _installed_pulls(recorder, belt, loads, pulley.pull)
    with_pull = {}
    for case, load in loads.items():
        trough = load.trough and pulled(pulley, pulls[case], load.trough.torque)
        with_pull[case] = replace(pulled(pulley, pulls[case], load.torque), trough=trough)
    return with_pull


def _pull_per_torque(belt: Mapping[str, Value]) -> Real:
    """Return the ratio of the pull to the torque of a belt that is about to slip."""
    d, k, wrap = (belt[symbol].value for symbol in ("d", "k", "theta"))
    return 2 / d * (k + 1) / (k - 1) * np.sin(wrap / 2)


def _needed_pulls(
    recorder: Recorder, belt: Mapping[str, Value], loads: Mapping[str, Load], service: Collection[str]
) -> dict[str, Real]:
    """Return the pull for the largest torque of the `service` cases.

    A larger torque in another case gets the tension that it needs.
    """
    usual = stack([0.0, *(loads[case].peak_torque for case in service)]).max(axis=-1)
    pulls = {}
    for case, load in loads.items():
        case_recorder = recorder.in_case(case)
        basis = "the largest torque in service, or that of this case if it is larger"
        torque = case_recorder.derived("belt_torque", np.maximum(usual, load.peak_torque), basis, {}, TRAIN)
        pulls[case] = case_recorder.record(
            "belt_pull",
            torque.value * _pull_per_torque(belt),
            Equation("2 T / d (k + 1) / (k - 1) sin(theta / 2)", "towards the other pulley"),
            {"T": torque, **belt},
            _SOURCE,
        ).value
    return pulls


def _note_governing_case(recorder: Recorder, service: Mapping[str, Load], pulls: Mapping[str, Real]) -> None:
    """Say which case sets the belt's tension, if the torque differs between the cases of service."""
    torques = {case: nominal(load.peak_torque) for case, load in service.items()}
    governing = max(torques, key=torques.__getitem__)
    if min(torques.values()) < 0.99 * torques[governing]:
        recorder.note(
            f'the belt is tightened for the torque of the case "{governing}", so it pulls with '
            f"{show(pulls[governing], 'N')} at every lighter load too. If you know its installed "
            "`pull`, give it",
            "method",
        )


def _installed_pulls(
    recorder: Recorder, belt: Mapping[str, Value], loads: Mapping[str, Load], installed: Real
) -> dict[str, Real]:
    """Return the installed pull for each case, and check that the belt does not slip under it."""
    for case, load in loads.items():
        case_recorder = recorder.in_case(case)
        pull = case_recorder.given("belt_pull", installed)
        grip = case_recorder.record(
            "belt_torque",
            pull.value / _pull_per_torque(belt),
            Equation("F d (k - 1) / (2 (k + 1) sin(theta / 2))", "the largest torque that this pull carries"),
            {"F": pull, **belt},
            _SOURCE,
        )
        torque = case_recorder.given("peak_torque", load.peak_torque, "the balance of the train's torques")
        inputs = {"T_slip": grip, "T": torque}
        safety = case_recorder.record(
            "belt_slip_safety", ratio(grip.value, torque.value), "T_slip / T", inputs, _SOURCE
        )
        case_recorder.at_least(safety, 1.0)
    return dict.fromkeys(loads, installed)


def pulled(pulley: PulleySpec, pull: Real, torque: Real) -> Load:
    """Return the force of the belt on the pulley.

    Unless the strands are parallel, the tighter one also pulls sideways.
    """
    assert pulley.diameter is not None and pulley.direction is not None
    sideways: Real = -2 * torque / pulley.diameter * np.sin((np.pi - pulley.wrap) / 2)
    return replace(side_load(pulley.direction, 0.0, pull, sideways, 0.0), torque=torque)
