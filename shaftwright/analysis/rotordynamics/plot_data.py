"""What a review draws of a rotor: mode shapes, the Campbell diagram and the unbalance response."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from shaftwright.analysis.rotordynamics.crossings import critical_speeds, excitations
from shaftwright.analysis.rotordynamics.estimates import refined_estimates
from shaftwright.analysis.rotordynamics.modal_model import ModalModel
from shaftwright.analysis.rotordynamics.ritz_mesh import RESOLVED_MODES
from shaftwright.analysis.rotordynamics.rotor import LateralModel, lateral_model, torsional_model
from shaftwright.analysis.rotordynamics.unbalance import UnbalancedRotor
from shaftwright.analysis.rotordynamics.whirl import whirls
from shaftwright.models.base.samples import Array
from shaftwright.models.design.methods import BeamTheory
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.rotordynamics import MODE_COUNTS, BeamMode, Campbell, RotorResult, UnbalanceResponse

_CAMPBELL_SPEEDS = 50
_RESPONSE_SPEEDS = 150
_BEYOND = 1.5  # a diagram runs to so many times the highest speed
_NEAR = 10.0  # and past the next crossing of each kind, if that is within so many times the highest speed
_PAST = 1.15


def rotor_result(shaft: Shaft, theory: BeamTheory, eccentricity: float | None) -> RotorResult:
    rotor = lateral_model(shaft, theory)
    modes = (
        *_modes(rotor, "bending", rotor.planes),
        *_modes(rotor, "torsion", (torsional_model(shaft, rotor.mesh),)),
    )
    if shaft.is_free:
        return RotorResult(modes, None, None, ())
    diagram = response = None
    if shaft.top_speed:
        top = _last_speed(rotor, shaft.top_speed)
        diagram = campbell(rotor, np.linspace(0.0, top, _CAMPBELL_SPEEDS))
        if eccentricity is not None:
            speeds, found = UnbalancedRotor(rotor).sweep(0.0, top, _RESPONSE_SPEEDS)
            response = UnbalanceResponse(speeds, found[:, 0] * (eccentricity or np.nan))
    return RotorResult(modes, diagram, response, refined_estimates(rotor, theory))


def campbell(rotor: LateralModel, speeds: Array) -> Campbell:
    """Return the Campbell diagram of every mode that the shaft's orders reach, and the next.

    Torsion is included if it has orders.
    """
    shaft = rotor.shaft

    def reached(body: ModalModel, orders: tuple[float, ...]) -> int:
        return min(
            int(np.sum(body.frequencies(RESOLVED_MODES) < max(orders) * speeds[-1])) + 1, RESOLVED_MODES
        )

    pairs = max(
        MODE_COUNTS["bending"],
        *(reached(plane, (1.0, *shaft.orders, *shaft.mesh_orders)) for plane in rotor.planes),
    )
    lateral = whirls(rotor, speeds, pairs)
    rows = list(lateral.frequencies)
    kinds: list[Literal["forward", "backward", "torsion"]] = [
        "forward" if forward else "backward" for forward in lateral.forward
    ]
    if shaft.torsion_orders and not shaft.joined:
        twist = torsional_model(shaft, rotor.mesh)
        for frequency in twist.frequencies(reached(twist, shaft.torsion_orders)):
            rows.append(np.full(len(speeds), frequency))
            kinds.append("torsion")
    return Campbell(speeds, np.array(rows) / (2 * np.pi), tuple(kinds))


def _last_speed(rotor: LateralModel, fastest: float) -> float:
    lateral = critical_speeds(rotor, excitations(rotor.shaft))[..., 0]
    twist = torsional_model(rotor.shaft, rotor.mesh).frequencies(RESOLVED_MODES)
    kinds = (lateral, np.divide.outer(twist, rotor.shaft.torsion_orders))
    following = (float(speeds[speeds > fastest].min(initial=np.inf)) for speeds in kinds)
    return max([_BEYOND * fastest, *(_PAST * speed for speed in following if speed < _NEAR * fastest)])


def _modes(
    rotor: LateralModel, kind: Literal["bending", "torsion"], planes: tuple[ModalModel, ...]
) -> Iterator[BeamMode]:
    """Yield the lowest modes, with the lower one of each pair."""
    count = MODE_COUNTS[kind]
    x, points = np.unique(rotor.mesh.x.round(12), return_index=True)
    modal = [plane.modal(count) for plane in planes]
    frequencies = np.array([plane.frequencies(count) for plane in modal])
    for n, lower in enumerate(frequencies.argmin(axis=0)):
        shape = modal[lower].motion[points, n]
        yield BeamMode(kind, frequencies[lower, n] / (2 * np.pi), x, shape / shape[np.abs(shape).argmax()])
