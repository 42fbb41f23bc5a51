"""The pull of a belt on its pulley (Shigley, section 17-2). Centrifugal tension puts no load on a shaft."""

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np

from shaftwright.analysis.drivetrain.meshing import side_load
from shaftwright.models.base.samples import Real, stack
from shaftwright.models.drivetrain.drive_spec import PulleySpec
from shaftwright.models.loads.loads import Load
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder

_SOURCE = "statics of a belt, with the Euler-Eytelwein equation"


def with_belt(
    recorder: Recorder, pulley: PulleySpec, loads: Mapping[str, Load], service: Collection[str]
) -> dict[str, Load]:
    """Return the pulley's load in each case: its torque, together with the belt's pull.

    A belt is tightened once, for the largest torque of the `service` cases, and the sum of its two tensions
    then stays. A larger torque in another case gets the tension that it needs.
    """
    d = recorder.given("diameter", pulley.diameter)
    wrap = recorder.given("wrap_angle", pulley.wrap)
    if pulley.friction is None:
        assert pulley.tension_ratio is not None
        k = recorder.given("tension_ratio", pulley.tension_ratio)
    else:
        inputs = {"mu": recorder.given("friction", pulley.friction), "theta": wrap}
        gripped = np.exp(pulley.friction * pulley.wrap)
        k = recorder.record("tension_ratio", gripped, "exp(mu theta)", inputs, _SOURCE)
    usual = stack([0.0, *(loads[case].peak_torque for case in service)]).max(axis=-1)
    pulled = {}
    for case, load in loads.items():
        case_recorder = recorder.in_case(case)
        basis = "the largest torque in service, or that of this case if it is larger"
        torque = case_recorder.given("belt_torque", np.maximum(usual, load.peak_torque), basis)
        pull = case_recorder.record(
            "belt_pull",
            2 * torque.value / d.value * (k.value + 1) / (k.value - 1) * np.sin(wrap.value / 2),
            Equation("2 T / d (k + 1) / (k - 1) sin(theta / 2)", "towards the other pulley"),
            {"T": torque, "d": d, "k": k, "theta": wrap},
            _SOURCE,
        )
        trough = load.trough and _pulled(pulley, pull.value, load.trough.torque)
        pulled[case] = replace(_pulled(pulley, pull.value, load.torque), trough=trough)
    return pulled


def _pulled(pulley: PulleySpec, pull: Real, torque: Real) -> Load:
    """Return the force of the belt on the pulley.

    Unless the strands are parallel, the tighter one also pulls sideways.
    """
    sideways: Real = -2 * torque / pulley.diameter * np.sin((np.pi - pulley.wrap) / 2)
    return replace(side_load(pulley.direction, 0.0, pull, sideways, 0.0), torque=torque)
