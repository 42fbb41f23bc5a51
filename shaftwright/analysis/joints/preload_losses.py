"""What settling and heat do to the preload of a nut or a bolt."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shaftwright.analysis.joints.screw_formulas import SOURCE
from shaftwright.models.base.samples import Real, any_true, nominal
from shaftwright.models.fasteners.tightening import Tightening
from shaftwright.models.materials.material import ROOM_TEMPERATURE
from shaftwright.models.steps.step import Step
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

TIGHTENING_SAFETY = 1 / 0.9
THREAD_EMBEDDING = 3e-6  # in m
# VDI 2230, Table 5. Below each Rz: by how much a face that turns and each other face settle, in µm, under an
# axial load and under shear.
_FACE_EMBEDDING = {
    10e-6: ((2.5, 1.5), (3.0, 2.0)),
    40e-6: ((3.0, 2.0), (4.5, 2.5)),
    np.inf: ((4.0, 3.0), (6.5, 3.5)),
}


class Layer(NamedTuple):
    """A clamped length. The coefficients of thermal expansion are None where they are not known."""

    length: Real
    seat: Step  # which gives its temperature
    stretched_expansion: Real | None  # of the shaft or the bolt
    clamped_expansion: Real | None


def usual_embedding(roughness: Real, heads: int, faces: int, in_shear: bool = False) -> tuple[float, str]:
    """Return the embedding of one thread, of `heads` faces that turn and of other `faces`, and its basis."""
    head, face = next(row for below, row in _FACE_EMBEDDING.items() if nominal(roughness) < below)[in_shear]
    load = "shear" if in_shear else "an axial load"
    basis = f"{SOURCE}: one thread and {heads + faces} faces of the step's `roughness`, under {load}"
    return THREAD_EMBEDDING + 1e-6 * (heads * head + faces * face), basis


def record_least_preload(
    recorder: Recorder,
    tightening: Tightening,
    compliance: Value,
    usual: tuple[float, str],
    layers: Sequence[Layer],
) -> None:
    """Record the least preload, and any that heat adds. `usual` is the embedding if the file gives none."""
    if tightening.embedding is None:
        embedding = recorder.assumed("embedding", *usual, "`embedding`")
    else:
        embedding = recorder.given("embedding", tightening.embedding)
    largest, scatter = (
        recorder["largest_preload"],
        recorder.given("tightening_factor", tightening.tightening_factor),
    )
    inputs = {"F": largest, "alpha": scatter, "fz": embedding, "delta": compliance}
    lost, formula = embedding.value, "fz"
    if slack := _record_thermal_slack(recorder, layers):
        inputs["fT"], lost, formula = slack, lost + np.maximum(slack.value, 0.0), "(fz + max(fT, 0 mm))"
        gain = np.maximum(-slack.value, 0.0) / compliance.value
        recorder.record(
            "preload_gain", gain, "max(-fT, 0 mm) / delta", {"fT": slack, "delta": compliance}, SOURCE
        )
    least = np.maximum(largest.value / scatter.value - lost / compliance.value, 0.0)
    recorder.record("least_preload", least, f"max(F / alpha - {formula} / delta, 0 kN)", inputs, SOURCE)


def record_thread_force(recorder: Recorder, symbol: str, load: Value) -> Value:
    """Record the largest force in a thread: its preload, what heat adds to that, and its share of a load."""
    inputs = {"F": recorder["largest_preload"], symbol: load}
    if gain := preload_gain(recorder):
        inputs["FT"] = gain
    force = sum(each.value for each in inputs.values())
    return recorder.record("thread_force", force, " + ".join(inputs), inputs, SOURCE)


def preload_gain(recorder: Recorder) -> Value | None:
    """Return the preload that thermal expansion adds, if that has been recorded."""
    return recorder.ledger.values.get(recorder.in_case("").id("preload_gain"))


def required_safety(force: Real, thrust: Real, static_safety: float) -> Real:
    """Return the safety that a `force` needs, of which `thrust` is a load and the rest is preload.

    An overload does not raise a preload, so that may use 90 % of a strength, as it may in a bolt.
    """
    preload_share = np.where(force > 0, 1 - thrust / np.where(force > 0, force, 1.0), 0.0)
    return (static_safety - preload_share * max(static_safety - TIGHTENING_SAFETY, 0.0))[()]


def _record_thermal_slack(recorder: Recorder, layers: Sequence[Layer]) -> Value | None:
    """Record by how much the shaft or the bolt outgrows what it clamps, if it does so either way."""
    slack: Real = 0.0
    is_known = True
    for length, seat, stretched, clamped in layers:
        temperature = seat.surface.temperature
        if temperature is None or not any_true(temperature - ROOM_TEMPERATURE):
            continue
        if stretched is None or clamped is None:
            is_known = False
        else:
            slack = slack + length * (stretched - clamped) * (temperature - ROOM_TEMPERATURE)
    if is_known and not any_true(slack):
        return None
    formula = "each clamped length, times its difference in expansion, times its temperature above 20 °C"
    validity = "each material has its `thermal_expansion`"
    return recorder.record("thermal_slack", slack, formula, {}, SOURCE, valid=is_known, validity=validity)
