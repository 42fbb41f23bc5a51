"""Critical speeds: where an undamped whirl frequency is some order times the speed of spin.

With omega = order * Omega, whirl obeys K q = omega^2 (M -+ G / order) q. So every crossing of one order
comes from one symmetric eigenproblem, with no search along a Campbell diagram.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shaftwright.analysis.rotordynamics.modal_model import ModalModel, from_inverse_squares
from shaftwright.analysis.rotordynamics.ritz_mesh import RESOLVED_MODES
from shaftwright.analysis.rotordynamics.rotor import LateralModel, is_anisotropic, radial_stiffness
from shaftwright.models.base.samples import Array
from shaftwright.models.shaft.shaft import Shaft

BAND = 3.0  # an assumed bearing stiffness may be so many times too high or too low
_STRAIGHT = 1e-9  # an orbit that is flatter than this has no direction, and counts as forward


@dataclass(frozen=True)
class Excitation:
    order: float
    forward: bool


def excitations(shaft: Shaft) -> list[Excitation]:
    """List the orders and directions of whirl that are excited.

    Unbalance drives backward whirl only on anisotropic bearings. The user's orders may drive both.
    """
    backward = {*shaft.orders, *([1.0] if is_anisotropic(shaft) else [])}
    found = [Excitation(order, True) for order in sorted({*shaft.orders} - {1.0})]
    return [Excitation(1.0, True), *found, *(Excitation(order, False) for order in sorted(backward))]


def has_assumed_stiffness(shaft: Shaft) -> bool:
    return any(bearing.stiffness_is_assumed for bearing in shaft.bearings)


def critical_speeds(rotor: LateralModel, wanted: Sequence[Excitation]) -> Array:
    """Return the critical speeds in rad/s, with the shape (excitations, modes, 3).

    The last axis holds the nominal value and both ends of the band of assumed stiffness. Each eigenvalue
    rises with stiffness, so the two ends bound it for every mix of stiffnesses between.
    """
    levels = [rotor.planes]
    if has_assumed_stiffness(rotor.shaft):
        stiffness = radial_stiffness(rotor.shaft)
        assumed = [b.stiffness_is_assumed for b in rotor.shaft.bearings] & (stiffness == stiffness[0])
        for factor in (1 / BAND, BAND):
            levels.append(tuple(rotor.supported(k)[0] for k in np.where(assumed, factor, 1.0) * stiffness))
    gyroscopic = [planes[0].weighted(rotor.polar, planes[-1]) for planes in levels]
    found = np.full((len(wanted), RESOLVED_MODES, 3), np.inf)
    for speeds, excitation in zip(found, wanted, strict=True):
        order = excitation.order
        if len(rotor.planes) == 1:
            order = order if excitation.forward else -order
        inertias = [whirl_inertia(*pair, order) for pair in zip(levels, gyroscopic, strict=True)]
        roots = np.column_stack([from_inverse_squares(np.linalg.eigvalsh(m)[::-1]) for m in inertias])
        if len(rotor.planes) == 2:
            roots = roots[_is_forward(rotor.planes, inertias[0]) == excitation.forward]
        speeds[: len(roots)] = roots[:RESOLVED_MODES] / excitation.order
    return found


def whirl_inertia(planes: Sequence[ModalModel], gyroscopic: Array, order: float) -> Array:
    """Return M - G / order, for the motion y = Y cos(omega t), z = Z sin(omega t).

    With one plane, Z equals Y.
    """
    if len(planes) == 1:
        return np.asarray(planes[0].mass - gyroscopic / order)
    return np.block([[planes[0].mass, -gyroscopic / order], [-gyroscopic.T / order, planes[1].mass]])


def _is_forward(planes: Sequence[ModalModel], inertia: Array) -> Array:
    """Return whether each whirl is forward, by the sign of its angular momentum. The slowest comes first."""
    y, z = planes
    whirls = np.linalg.eigh(inertia)[1][:, ::-1]
    in_y, in_z = np.split(whirls, [len(y.mass)])
    turning = np.sum(in_y * (y.weighted(y.inertia, z) @ in_z), axis=0)
    energy = np.sum(in_y * (y.mass @ in_y), axis=0) + np.sum(in_z * (z.mass @ in_z), axis=0)
    return np.asarray(turning > -_STRAIGHT * energy)
