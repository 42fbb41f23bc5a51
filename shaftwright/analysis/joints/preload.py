"""Record the preload of each nut and end plate, and let it enter the stress of the shaft."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from shaftwright.analysis.beam.clamping import ClampedLength
from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.features.interference_fit import push_up_force
from shaftwright.analysis.joints.parts import axial_layout
from shaftwright.analysis.joints.screw_formulas import SOURCE, thread_source
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.fasteners.tightening import Tightening, pitch_diameter, thread_lever, tightening_lever
from shaftwright.models.features.thread import Thread
from shaftwright.models.shaft.stack_parts import fasteners
from shaftwright.models.shaft.stacks import Clamp
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import SHAPE
from shaftwright.results.values import Value

_LEVER = "(0.16 P + 0.58 d2 mu + mu Dk / 2)"
_REMAINING_TORQUE = 0.5  # the share of the thread's torque that stays in it after tightening
_MOST_INDUCED = 1.14  # over the radial load; that is the thrust of a ball bearing with a contact angle of 40°


def with_preloads(recorder: Recorder, solutions: list[LoadCaseSolution]) -> list[LoadCaseSolution]:
    """Return the solutions with the lengths of shaft that nuts and end plates put in tension."""
    shaft = solutions[0].shaft
    if not fasteners(shaft):
        return solutions
    clamps = list(axial_layout(recorder, shaft).clamps.values())
    for fastener in (clamp.fastener for clamp in clamps):
        sizes = fastener.diameter, fastener.pitch, fastener.friction_diameter
        tightening, basis = fastener.tightening, "design file"
        if fit := fastener.pushed_fit:
            force = reduce(np.maximum, (push_up_force(solution, fit).value for solution in solutions))
            tightening, basis = replace(tightening, preload=force), f'the push-up force of "{fit.name}"'
        record_preload(recorder.part(fastener.name), tightening, *sizes, basis)
    clamped = []
    for solution in solutions:
        lengths = tuple(_clamped_length(solution, clamp) for clamp in clamps)
        clamped.append(replace(solution, clamped=lengths))
    return clamped


def record_preload(
    recorder: Recorder,
    tightening: Tightening,
    diameter: Real,
    pitch: Real,
    friction_diameter: Real,
    basis: str = "design file",
) -> Value:
    """Record the largest preload and the tightening torque, of which the file gives one."""
    if not tightening.is_preloaded:
        return recorder.assumed(
            "largest_preload", 0.0, "it is not tightened", "`tightening_torque` or `preload`"
        )
    inputs = {
        "P": recorder.constant("thread_pitch", pitch, thread_source("ISO 261", diameter)),
        "d2": recorder.constant(
            "flank_diameter", pitch_diameter(diameter, pitch), thread_source("ISO 724", diameter)
        ),
        "mu": recorder.given("thread_friction", tightening.thread_friction),
        "Dk": recorder.derived(
            "turning_face_diameter", friction_diameter, "the mean diameter of the face", {}, SHAPE
        ),
    }
    lever = tightening_lever(diameter, pitch, tightening.thread_friction, friction_diameter)
    if tightening.tightening_torque is not None:
        inputs["T"] = recorder.given("tightening_torque", tightening.tightening_torque)
        return recorder.record("largest_preload", inputs["T"].value / lever, f"T / {_LEVER}", inputs, SOURCE)
    assert tightening.preload is not None
    inputs["F"] = recorder.given("largest_preload", tightening.preload, basis)
    recorder.record("tightening_torque", inputs["F"].value * lever, f"F {_LEVER}", inputs, SOURCE)
    return inputs["F"]


def _clamped_length(solution: LoadCaseSolution, clamp: Clamp) -> ClampedLength:
    """Return the shaft from the far end of the thread, or from the end plate, to the abutment."""
    fastener = clamp.fastener
    places = [fastener.stop, fastener.start] if isinstance(fastener.owner, Thread) else [fastener.stop]
    if clamp.abutment is None:
        places += [part.middle + fastener.side * part.half_length for part in clamp.parts]
    else:
        places.append(clamp.abutment)
    preload = solution.recorder.part(fastener.name)["largest_preload"].value
    lever = thread_lever(fastener.diameter, fastener.pitch, fastener.tightening.thread_friction)
    return ClampedLength(
        (min(places), min(max(places), nominal(solution.shaft.length))),
        fastener.side,
        preload + _induced_thrust(solution, clamp),
        _REMAINING_TORQUE * lever * preload,
        frozenset(name for part in clamp.parts for name in (part.name, *part.load_names)),
    )


def _induced_thrust(solution: LoadCaseSolution, clamp: Clamp) -> Real:
    """Return an upper bound of the thrust with which a pair of bearings pushes on the nut."""
    if not any(part.bearing and part.bearing.facing == clamp.fastener.side for part in clamp.parts):
        return 0.0
    pair: Sequence[Real] = [
        _MOST_INDUCED * solution.recorder.part(bearing.name)["reaction"].value
        + (0.0 if bearing.preload is None else bearing.preload)
        for bearing in solution.shaft.seated_bearings
        if bearing.facing
    ]
    return reduce(np.maximum, pair)
