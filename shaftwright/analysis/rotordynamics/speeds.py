"""Record critical speeds and check their margins."""

import numpy as np

from shaftwright.analysis.rotordynamics.crossings import (
    BAND,
    Excitation,
    critical_speeds,
    excitations,
    has_assumed_stiffness,
)
from shaftwright.analysis.rotordynamics.frequencies import (
    ROD_SOURCE,
    beam_source,
    record_frequency,
    rotor_inputs,
)
from shaftwright.analysis.rotordynamics.margins import Resonance, check_margin, note_passages
from shaftwright.analysis.rotordynamics.ritz_mesh import RESOLVED_MODES, ritz_mesh
from shaftwright.analysis.rotordynamics.rotor import lateral_model, torsional_model
from shaftwright.models.base.samples import Array, all_true, any_true, each_sample
from shaftwright.models.design.methods import BeamTheory
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value


def check_critical_speeds(recorder: Recorder, shaft: Shaft, theory: BeamTheory) -> None:
    inputs = rotor_inputs(recorder, shaft)
    margins = {"critical_speed_margin": _lateral_resonances(recorder, shaft, theory, inputs)}
    if shaft.torsion_orders and not shaft.joined:  # else the modes are those of its train
        margins["torsion_margin"] = _torsional_resonances(recorder, shaft, inputs)
        recorder.note(
            "`torsion_margin` covers only this shaft and its discs, and not the machines that are "
            "coupled to it"
        )
    _note_heavy_damping(recorder, shaft)
    for case in shaft.cases:
        for quantity, series in margins.items():
            check_margin(recorder.in_case(case.name), quantity, case, series)
            note_passages(recorder.in_case(case.name), case, series)


def _lateral_resonances(
    recorder: Recorder, shaft: Shaft, theory: BeamTheory, inputs: dict[str, Value]
) -> list[list[Resonance]]:
    wanted = excitations(shaft)
    found = each_sample(lambda one: critical_speeds(lateral_model(one, theory), wanted), shaft)
    all_series, fastest = [], shaft.top_speed
    for excitation, modes in zip(wanted, np.moveaxis(found, (-3, -2, -1), (0, 1, 2)), strict=True):
        stem, formula = crossing_names(excitation)
        series: list[Resonance] = []
        for n, (speed, *band) in enumerate(modes, start=1):
            value = recorder.record(f"{stem}_{n}", speed, formula, inputs, beam_source(theory))
            series.append(Resonance(value))
            if has_assumed_stiffness(shaft) and value.origin != "override":
                low, high = (
                    _record_band_end(recorder, f"{stem}_{n}_{side}", value, speed, end, times)
                    for side, end, times in zip(("low", "high"), band, ("1/", ""), strict=True)
                )
                series[-1] = Resonance(value, (low, high))
            # The first two of unbalance always have an id; then all up to the first beyond the range.
            least = np.minimum(series[-1].ends[0].value, band[0])
            if (n > 1 or excitation is not wanted[0]) and all_true(least > fastest):
                break
        all_series.append(series)
    return all_series


def _record_band_end(
    recorder: Recorder, quantity: str, value: Value, hand: Array, end: Array, times: str
) -> Value:
    """Record one end of the band of a critical speed.

    The band keeps its proportions around a value that the FEA has replaced.
    """
    formula = f"the same crossing with {times}{BAND:g} times each assumed bearing stiffness"
    if value.hand is not None:
        end = end * (value.value / hand)
        formula = f"{formula}, moved in proportion with the FEA's value"
    return recorder.record(quantity, end, formula, {"nominal": value}, "band for an assumed stiffness")


def _torsional_resonances(
    recorder: Recorder, shaft: Shaft, inputs: dict[str, Value]
) -> list[list[Resonance]]:
    found = each_sample(lambda one: torsional_model(one, ritz_mesh(one)).frequencies(RESOLVED_MODES), shaft)
    all_series, fastest = [], shaft.top_speed
    for order in sorted(set(shaft.torsion_orders)):
        series, given = [], recorder.given(order_name(order), order)
        for n, omega in enumerate(found.T, start=1):
            frequency = record_frequency(recorder, f"torsion_frequency_{n}", omega, inputs, ROD_SOURCE)
            speed = record_crossing(recorder, f"{order_name(order)}_torsion_speed_{n}", frequency, given)
            series.append(Resonance(speed))
            if all_true(np.minimum(speed.value, omega / order) > fastest):
                break
        all_series.append(series)
    return all_series


def record_crossing(recorder: Recorder, quantity: str, frequency: Value, order: Value) -> Value:
    """Record the speed at which an order meets a torsional mode, whose frequency does not
    depend on the speed.
    """
    speed = 2 * np.pi * frequency.value / order.value
    inputs = {"f": frequency, "order": order}
    return recorder.record(quantity, speed, "2 pi f / order", inputs, "definition")


def _note_heavy_damping(recorder: Recorder, shaft: Shaft) -> None:
    """Warn if a damper dominates its spring.

    It then stiffens the bearing, which undamped critical speeds cannot show.
    """
    frequency = shaft.top_speed * max((1.0, *shaft.orders))
    for bearing in shaft.bearings:
        if any_true(bearing.damping * frequency > np.minimum(*bearing.stiffness)):
            recorder.note(
                f"the damping of bearing {bearing.name} dominates its stiffness at speed, so resonances may"
                " lie above the undamped critical speeds; see the Campbell diagram"
            )


def crossing_names(excitation: Excitation) -> tuple[str, str]:
    """Return the stem of its crossings' ids, and what they are in words."""
    direction = "forward" if excitation.forward else "backward"
    if excitation.order == 1:
        stem = "critical_speed" if excitation.forward else "backward_speed"
        return stem, f"speed at which the undamped rotor whirls {direction} once per turn"
    formula = f"speed at which the undamped rotor whirls {direction} {excitation.order:g} times per turn"
    return f"{order_name(excitation.order)}_{direction}_speed", formula


def order_name(order: float) -> str:
    """Return the name of an order in an id. A dot would split the id, so 2.5 becomes order_2p5."""
    return f"order_{order:.10g}".replace(".", "p")
