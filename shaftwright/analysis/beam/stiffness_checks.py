"""Deflection, slope and twist, against their limits."""

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.models.base.samples import Real, all_true
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_SLOPE = "integral of M / (E I) along the shaft; resultant of both planes"
_DEFLECTION = (
    "integral of slope and shear strain, with the compliance of the bearings; resultant of both planes"
)


def check_stiffness(solution: LoadCaseSolution) -> None:
    recorder = solution.recorder
    beam = solution.beam
    required = solution.case.requirements
    inputs = solution.loads | {"E": recorder["elastic_modulus"]}

    def record(part_recorder: Recorder, name: str, value: Real, formula: str, limit: Real | None) -> Value:
        result = part_recorder.record(name, value, formula, inputs, solution.beam_source)
        if limit is not None:
            part_recorder.at_most(result, limit)
        return result

    for bearing in solution.shaft.bearings:
        part_recorder = recorder.part(bearing.name)
        record(
            part_recorder, "slope", solution.slope[..., beam.end_at(bearing.at)], _SLOPE, bearing.slope_limit
        )
        if bearing.slope_limit is None and all_true(np.isfinite(bearing.tilt_stiffness)):
            part_recorder.skip(
                "slope", f"no limit is known for {bearing.type} bearings; give this one a `slope_limit`"
            )
    for load in solution.case.loads:
        if load.slope_limit is not None or load.deflection_limit is not None:
            part_recorder, end = recorder.part(load.name), beam.end_at(load.at)
            record(part_recorder, "slope", solution.slope[..., end], _SLOPE, load.slope_limit)
            record(
                part_recorder, "deflection", solution.deflection[..., end], _DEFLECTION, load.deflection_limit
            )
    record(recorder, "max_deflection", solution.deflection.max(axis=-1), _DEFLECTION, required.deflection)
    recorder.trace("deflection", solution.deflection)

    twist = solution.motion.largest(lambda statics: np.ptp(statics.twist, axis=-1))
    record(
        recorder,
        "twist",
        twist,
        "integral of T / (G J), between the two sections whose angles differ most",
        None,
    )
    # Over the length that carries torque, so that an unloaded stretch does not lower the mean.
    torque = np.maximum(solution.torque[..., 0::2], solution.torque[..., 1::2])
    carrying = np.sum(beam.lengths * (torque > 2e-3 * torque.max(axis=-1, keepdims=True)), axis=-1)
    total_twist = np.sum(
        (solution.torque[..., 0::2] + solution.torque[..., 1::2])
        / 2
        * beam.lengths
        / beam.torsional_stiffness,
        axis=-1,
    )
    rate = total_twist / np.where(carrying > 0, carrying, np.inf)
    record(
        recorder,
        "twist_rate",
        rate,
        "mean of |T| / (G J) over the length that carries torque",
        required.twist,
    )
