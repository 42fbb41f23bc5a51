"""Record reactions and the largest internal forces."""

import numpy as np

from shaftwright.analysis.beam.load_case import State
from shaftwright.models.base.samples import nominal
from shaftwright.models.bearings.bearing import Bearing


def record_response(state: State) -> None:
    record_reactions(state)
    for name, curve, unit, formula in (
        ("max_shear_force", state.shear, "N", "largest resultant shear force of both planes"),
        ("max_moment", state.moment, "N*m", "largest resultant moment of both planes"),
        ("max_torque", state.torque, "N*m", "largest torque along the shaft"),
        ("max_axial_force", state.axial, "N", "largest axial force along the shaft"),
    ):
        state.page.record(name, curve.max(axis=-1), unit, formula, state.loads, state.beam_source)
    state.page.trace("moment", state.moment)


def record_reactions(state: State) -> None:
    """Record the force of each bearing on the shaft, which is all that a bearing's own checks need."""
    for bearing in state.shaft.bearings:
        _record_reaction(state, bearing)


def _record_reaction(state: State, bearing: Bearing) -> None:
    name, motion, loads, source = bearing.name, state.motion, state.loads, state.beam_source
    here, formula = state.page.part(name), "equilibrium and the bearings' give; the force on the shaft"
    y, z = (
        here.record(f"reaction_{axis}", force, "N", formula, loads, source)
        for axis, force in zip("yz", motion.given.reactions[name].force, strict=True)
    )
    if any(load.turning or load.trough for load in state.case.loads):
        peak = motion.peak(lambda statics: statics.reactions[name].force)
        here.record("reaction", peak, "N", "largest resultant over the cycle and over a turn", loads, source)
    else:
        here.record(
            "reaction", np.hypot(y.value, z.value), "N", "sqrt(Ry^2 + Rz^2)", {"Ry": y, "Rz": z}, source
        )
    thrust = motion.largest(lambda statics: statics.reactions[name].thrust)
    here.record("thrust", thrust, "N", "sum of the axial loads and weight, if it locates", loads, source)
    if nominal(bearing.tilt_stiffness):
        couple = motion.peak(lambda statics: statics.reactions[name].couple)
        here.record("couple", couple, "N*m", "resultant couple of both planes", loads, source)
