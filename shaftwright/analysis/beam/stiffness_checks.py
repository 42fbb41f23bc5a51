"""Deflection, slope and twist, against their limits."""

import numpy as np

from shaftwright.analysis.beam.load_case import State
from shaftwright.models.base.samples import Real, all_true
from shaftwright.results.ledger import Page
from shaftwright.results.values import Value

_SLOPE = "integral of M / (E I) along the shaft; resultant of both planes"
_DEFLECTION = "integral of slope and shear strain, with the bearings' give; resultant of both planes"


def check_stiffness(state: State) -> None:
    page, beam, required = state.page, state.beam, state.case.requirements
    inputs = state.loads | {"E": page["elastic_modulus"]}

    def record(here: Page, name: str, value: Real, formula: str, limit: Real | None) -> Value:
        result = here.record(name, value, formula, inputs, state.beam_source)
        if limit is not None:
            here.at_most(result, limit)
        return result

    for bearing in state.shaft.bearings:
        here = page.part(bearing.name)
        record(here, "slope", state.slope[..., beam.end_at(bearing.at)], _SLOPE, bearing.slope_limit)
        if bearing.slope_limit is None and all_true(np.isfinite(bearing.tilt_stiffness)):
            here.skip("slope", f"no limit is known for a {bearing.type} bearing; give it a `slope_limit`")
    for load in state.case.loads:
        if load.slope_limit is not None or load.deflection_limit is not None:
            here, end = page.part(load.name), beam.end_at(load.at)
            record(here, "slope", state.slope[..., end], _SLOPE, load.slope_limit)
            record(here, "deflection", state.deflection[..., end], _DEFLECTION, load.deflection_limit)
    record(page, "max_deflection", state.deflection.max(axis=-1), _DEFLECTION, required.deflection)
    page.trace("deflection", state.deflection)

    twist = state.motion.largest(lambda statics: np.ptp(statics.twist, axis=-1))
    record(page, "twist", twist, "integral of T / (G J), between the two sections turned most", None)
    # Over the length that carries torque, so that an idle stretch does not dilute it.
    torque = np.maximum(state.torque[..., 0::2], state.torque[..., 1::2])
    carrying = np.sum(beam.lengths * (torque > 2e-3 * torque.max(axis=-1, keepdims=True)), axis=-1)
    wound = np.sum(
        (state.torque[..., 0::2] + state.torque[..., 1::2]) / 2 * beam.lengths / beam.torsional_stiffness,
        axis=-1,
    )
    rate = wound / np.where(carrying > 0, carrying, np.inf)
    record(
        page,
        "twist_rate",
        rate,
        "mean of |T| / (G J) over the length that carries torque",
        required.twist,
    )
