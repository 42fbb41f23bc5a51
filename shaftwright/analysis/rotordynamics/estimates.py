"""The classic estimates of the first critical speed, and the steps from them to the full beam model.

Source: Shigley, 10th ed., section 7-6. The shaft's own mass is taken at the integration points.
"""

from dataclasses import replace

import numpy as np

from shaftwright.analysis.rotordynamics.crossings import Excitation, critical_speeds
from shaftwright.analysis.rotordynamics.modal_model import ModalModel
from shaftwright.analysis.rotordynamics.rotor import LateralModel, lateral_model
from shaftwright.models.base.samples import Array
from shaftwright.models.design.methods import BeamTheory
from shaftwright.results.rotordynamics import CriticalSpeedEstimate


def rayleigh_speed(points: ModalModel) -> float:
    """Return Rayleigh's estimate, Eq. (7-23).

    Each weight acts in the direction of the first mode, so it is reversed on an overhang.
    """
    weights = points.inertia * np.sign(points.modal(1).motion[:, 0])
    deflection = points.motion @ (weights @ points.motion)
    return float(np.sqrt(weights @ deflection / (points.inertia @ deflection**2)))


def dunkerley_speed(points: ModalModel) -> float:
    """Return Dunkerley's estimate, Eq. (7-32): 1 / omega^2 is the sum of each mass times its
    influence coefficient.
    """
    return float((points.inertia @ np.sum(points.motion**2, axis=1)) ** -0.5)


def classic_speeds(rotor: LateralModel) -> Array:
    """Return both estimates, with shear and the compliance of the bearings, each for the plane
    where it is lower.
    """
    planes = [replace(plane, inertia=rotor.masses) for plane in rotor.planes]
    return np.array([min(map(estimate, planes)) for estimate in (rayleigh_speed, dunkerley_speed)])


def refined_estimates(rotor: LateralModel, theory: BeamTheory) -> tuple[CriticalSpeedEstimate, ...]:
    """Return estimates that each drop one more assumption. The last of them is `critical_speed_1`."""
    rigid = np.full(len(rotor.shaft.bearings), np.inf)
    slender = lateral_model(rotor.shaft, "euler-bernoulli")
    points = replace(slender.supported(rigid)[0], inertia=slender.masses)
    on_rigid = rotor.supported(rigid)[0]

    def lowest(*planes: ModalModel) -> float:
        return min(float(plane.frequencies(1)[0]) for plane in planes)

    estimates = [
        CriticalSpeedEstimate("Rayleigh's estimate: rigid bearings, no shear", rayleigh_speed(points)),
        CriticalSpeedEstimate("exact mode of the point masses", lowest(points)),
    ]
    if theory == "timoshenko":
        estimates.append(CriticalSpeedEstimate("shear", lowest(replace(on_rigid, inertia=rotor.masses))))
    spin = "gyroscopic effect" + (", forward whirl of both planes" if len(rotor.planes) == 2 else "")
    return (
        *estimates,
        CriticalSpeedEstimate(
            "tilting inertia of discs" + (" and shaft" if theory == "timoshenko" else ""), lowest(on_rigid)
        ),
        CriticalSpeedEstimate("compliance of the bearings", lowest(*rotor.planes)),
        CriticalSpeedEstimate(spin, float(critical_speeds(rotor, [Excitation(1.0, True)])[0, 0, 0])),
    )
