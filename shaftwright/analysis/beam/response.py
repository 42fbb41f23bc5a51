"""Record reactions and the largest internal forces."""

import numpy as np

from shaftwright.analysis.beam.load_case import State
from shaftwright.models.base.samples import nominal
from shaftwright.models.bearings.bearing import Bearing


def record_response(state: State) -> None:
    record_reactions(state)
    for name, curve, formula in (
        ("max_shear_force", state.shear, "largest resultant shear force of both planes"),
        ("max_moment", state.moment, "largest resultant moment of both planes"),
        ("max_torque", state.torque, "largest torque along the shaft"),
        ("max_axial_force", state.axial, "largest axial force along the shaft"),
    ):
        state.page.record(name, curve.max(axis=-1), formula, state.loads, state.beam_source)
    state.page.trace("moment", state.moment)


def record_reactions(state: State) -> None:
    """Record the force of each bearing on the shaft, which is all that a bearing's own checks need."""
    for bearing in state.shaft.bearings:
        _record_reaction(state, bearing)


def _record_reaction(state: State, bearing: Bearing) -> None:
    name, motion, loads, source = bearing.name, state.motion, state.loads, state.beam_source
    here, formula = state.page.part(name), "equilibrium and the bearings' give; the force on the shaft"
    y, z = (
        here.record(f"reaction_{axis}", force, formula, loads, source)
        for axis, force in zip("yz", motion.given.reactions[name].force, strict=True)
    )
    if any(load.turning or load.trough for load in state.case.loads):
        peak = motion.peak(lambda statics: statics.reactions[name].force)
        here.record("reaction", peak, "largest resultant over the cycle and over a turn", loads, source)
    else:
        here.record("reaction", np.hypot(y.value, z.value), "sqrt(Ry^2 + Rz^2)", {"Ry": y, "Rz": z}, source)
    thrust = motion.largest(lambda statics: statics.reactions[name].thrust)
    here.record("thrust", thrust, "sum of the axial loads and weight, if it locates", loads, source)
    if nominal(bearing.tilt_stiffness):
        couple = motion.peak(lambda statics: statics.reactions[name].couple)
        here.record("couple", couple, "resultant couple of both planes", loads, source)
