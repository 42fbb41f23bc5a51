"""Check what a lip or face seal asks of the shaft: its speed, its run-out and the finish of its seat."""

from collections.abc import Sequence

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.beam.statics import Statics
from shaftwright.models.base.display import show
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.loads.loads import HIGH_FLOWS
from shaftwright.models.shaft.contact_seals import ContactSeal
from shaftwright.models.shaft.load_paths import gap
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder

_SOURCE = "DIN 3760"
_SMOOTHEST, _ROUGHEST = 1e-6, 5e-6  # Rz under a lip, in m
_SOFT_SEAT_SPEED = 1.0  # in m/s: our own limit for a seat that is not hardened


def check_contact_seals(recorder: Recorder, solutions: Sequence[LoadCaseSolution]) -> None:
    """Check each seal. A brief event may bend the shaft further, so only its speed counts in such a case."""
    shaft = solutions[0].shaft
    for seal in shaft.rotor_parts.contact_seals:
        own = recorder.part(seal.name)
        _check_seat(own, shaft, seal)
        for solution in solutions:
            if solution.case.speed is not None:
                _check_speed(solution, seal)
            if solution.case.share > 0 or solution.case.name in HIGH_FLOWS:
                _check_motion(solution, seal)


def _check_seat(recorder: Recorder, shaft: Shaft, seal: ContactSeal) -> None:
    step = shaft.step_at(seal.at)
    recorder.given("diameter", step.diameter, "design file, or sizing")
    recorder.constant("machined_runout", seal.seat_runout, "the tolerance on the drawing")
    roughness = recorder.assumed(
        "seat_roughness", seal.seat_roughness, "what the drawing asks for", "the `roughness` of its step"
    )
    recorder.at_most(
        roughness, _ROUGHEST, f"by {_SOURCE}; give its step a finer `roughness`", is_geometric=True
    )
    for feature in shaft.features:
        if gap(feature, seal) < -SAME_PLACE:
            why = f'"{feature.name}" lies under the seal, which needs a smooth seat. Move one of the two'
            recorder.skip("unbroken_seat", why, "inconclusive")
    if not seal.has_lip:
        return
    if nominal(roughness.value) < _SMOOTHEST:
        recorder.skip("seat_finish", f"below an Rz of {show(_SMOOTHEST, 'small m')}, the lip may run dry")
    if not step.surface.has_hard_layer and shaft.top_speed * nominal(step.diameter) / 2 > _SOFT_SEAT_SPEED:
        why = f"a lip needs a seat of 45 HRC by {_SOURCE}; give its step a `hardening`, or fit a sleeve"
        recorder.skip("seat_hardness", why)


def _check_speed(solution: LoadCaseSolution, seal: ContactSeal) -> None:
    recorder = solution.recorder.part(seal.name)
    inputs = {"omega": solution.recorder["speed"], "d": recorder["diameter"]}
    formula, factor = (
        (Equation("omega d / 2"), 1.0)
        if seal.has_lip
        else (Equation("1.25 omega d / 2", "the faces lie outside the shaft"), 1.25)
    )
    speed = factor * inputs["omega"].value * inputs["d"].value / 2
    recorder.at_most(recorder.record("rubbing_speed", speed, formula, inputs, "geometry"), seal.speed_limit)


def _check_motion(solution: LoadCaseSolution, seal: ContactSeal) -> None:
    """Check how far the shaft lies off centre, and how far it moves within a turn."""
    recorder, end = solution.recorder.part(seal.name), solution.beam.end_at(seal.at)
    inputs, source = solution.loads | {"E": solution.recorder["elastic_modulus"]}, solution.beam_source
    formula = "static deflection, with the compliance of the bearings; resultant of both planes"
    deflection = recorder.record("deflection", solution.deflection[..., end], formula, inputs, source)
    recorder.at_most(deflection, seal.deflection_limit)

    def shift(statics: Statics) -> tuple[Real, Real]:
        return statics.deflection[0][..., end], statics.deflection[1][..., end]

    radius: Real = 0.0
    for forward, backward in solution.motion.whirls(shift):
        radius = np.maximum(radius, np.abs(forward) + np.abs(backward))
    high, low = (shift(each) for each in (solution.motion.fixed[0], solution.motion.fixed[-1]))
    radius = radius + np.hypot(high[0] - low[0], high[1] - low[1]) / 2
    formula = "the deflection under the loads that turn with the shaft, and half the swing of the others"
    inputs = {
        "t": recorder["machined_runout"],
        "r": recorder.record("whirl_radius", radius, formula, inputs, source),
    }
    runout = recorder.record(
        "dynamic_runout", inputs["t"].value + 2 * inputs["r"].value, "t + 2 r", inputs, "geometry"
    )
    recorder.at_most(runout, seal.runout_limit)
