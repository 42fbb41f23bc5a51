"""The loads that a hub passes to its shaft through an interference fit."""

from functools import reduce

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.features.joint_loads import record_peak
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.features.press_fit import PressFit
from shaftwright.models.loads.loads import Load
from shaftwright.models.shaft.fitted_hubs import FittedHub
from shaftwright.models.shaft.load_paths import joints_under, loads_through
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value


def friction_loads(solution: LoadCaseSolution, fit: PressFit) -> list[Load]:
    """List the loads that only friction carries. A key or a pin under the same hub relieves the fit."""
    shaft = solution.shaft
    loads = loads_through(shaft, (*solution.case.loads, *shaft.disc_weights()), fit)
    return [load for load in loads if all(isinstance(joint, PressFit) for joint in joints_under(shaft, load))]


def record_slip_load(recorder: Recorder, loads: list[Load]) -> Value:
    """Record the resultant of torque and thrust at the surface of the shaft."""
    inputs = {
        "T": record_peak(recorder, "fit_torque", loads, "torque"),
        "Fa": record_peak(recorder, "fit_thrust", loads, "fx"),
        "d": recorder["shaft_diameter"],
    }
    torque, thrust, diameter = (each.value for each in inputs.values())
    force = np.hypot(2 * torque / diameter, thrust)
    return recorder.record("fit_force", force, "sqrt((2 T / d)^2 + Fa^2)", inputs, "DIN 7190-1")


def transverse_loads(shaft: Shaft, hub: FittedHub, loads: list[Load]) -> tuple[Real, Real]:
    """Return the radial force, and the tilting moment about the middle of the grip.

    The peaks of all loads are added, whatever their directions. A hub on two fits passes its moment to them
    as a pair of forces.
    """
    force: Real = 0.0
    moment: Real = 0.0
    for load in loads:
        fits = (joint for joint in joints_under(shaft, load) if isinstance(joint, PressFit))
        places = sorted((fit.at for fit in fits), key=nominal)
        is_shared = len(places) > 1 and nominal(places[-1] - places[0]) > 0
        arm = load.at - ((places[0] + places[-1]) / 2 if is_shared else hub.at)
        ends = (load, load.at_trough)
        radial = reduce(np.maximum, (np.hypot(end.fy, end.fz) for end in ends))
        tilting = reduce(np.maximum, (np.hypot(e.my - arm * e.fz, e.mz + arm * e.fy) for e in ends))
        if is_shared:
            force = force + radial / 2 + tilting / (places[-1] - places[0])
        else:
            force, moment = force + radial, moment + tilting
    return force, moment
