"""Turn the magnitudes of a rotor's loads into forces and couples on its seat."""

from dataclasses import replace

import numpy as np

from shaftwright.analysis.turbine.inputs import RotorInputs
from shaftwright.analysis.turbine.load_cases import RotorLoads
from shaftwright.analysis.turbine.mounting import Mounting
from shaftwright.models.base.samples import Real, any_true
from shaftwright.models.loads.case_spec import CaseSpec
from shaftwright.models.loads.loads import LOAD_COMPONENTS, NO_LOAD, Load


def hub_load(rotor_inputs: RotorInputs, mounting: Mounting, duty: RotorLoads, case: CaseSpec) -> Load:
    """Return the load of the flow on the hub, at both ends of its cycle."""
    at_end = _cross_flow_load if rotor_inputs.rotor.cross_flow else _axial_load
    peak, trough = (_factored(at_end(rotor_inputs, mounting, duty, end), case) for end in (0, 1))
    swings = any(any_true(getattr(peak, name) != getattr(trough, name)) for name in LOAD_COMPONENTS)
    return replace(peak, trough=trough if swings else None)


def _factored(load: Load, case: CaseSpec) -> Load:
    factored = replace(load, **{name: case.load_factor * getattr(load, name) for name in LOAD_COMPONENTS})
    return replace(factored, torque=case.torque_factor * factored.torque)


def _axial_load(rotor_inputs: RotorInputs, mounting: Mounting, duty: RotorLoads, end: int) -> Load:
    """Return the load at the peak (`end` 0) or at the trough (`end` 1) of its cycle."""
    downstream = -mounting.outward if rotor_inputs.rotor.position == "upwind" else mounting.outward
    fy = -duty.radial_force[end]
    return replace(
        NO_LOAD,
        fx=downstream * duty.thrust[end],
        fy=fy,
        torque=mounting.sense * duty.torque[end],
        mz=mounting.offset * fy - mounting.outward * duty.moment[end],
    )


def _cross_flow_load(rotor_inputs: RotorInputs, mounting: Mounting, duty: RotorLoads, end: int) -> Load:
    """Return the same for a cross-flow rotor, whose thrust is radial. Its ripples are taken as in phase."""
    assert rotor_inputs.rotor.cross_flow
    turns = duty.speed is None or any_true(duty.speed)
    side = (1, -1)[end] * turns

    def rippled(mean: Real, name: str) -> Real:
        return mean * (1 + side * rotor_inputs.number(name))

    deflection = turns * np.arctan2(rotor_inputs.number("side_force"), rotor_inputs.number("thrust"))
    angle = rotor_inputs.rotor.cross_flow.direction + mounting.sense * deflection
    force = rippled(duty.thrust[end] / np.cos(deflection), "force_ripple")
    couple = mounting.offset * force + mounting.outward * duty.moment[end]
    cos, sin = (np.round(each, 12) for each in (np.cos(angle), np.sin(angle)))
    torque = mounting.sense * rippled(duty.torque[end], "torque_ripple")
    return replace(NO_LOAD, fy=force * cos, fz=force * sin, torque=torque, my=-couple * sin, mz=couple * cos)
