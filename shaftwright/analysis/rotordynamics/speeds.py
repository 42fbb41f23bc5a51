"""Record critical speeds and check their margins."""

import numpy as np

from shaftwright.analysis.beam.softening import Softening
from shaftwright.analysis.rotordynamics.crossings import order_name
from shaftwright.analysis.rotordynamics.frequencies import ROD_SOURCE, record_frequency, rotor_inputs
from shaftwright.analysis.rotordynamics.lateral_resonances import record_lateral_resonances
from shaftwright.analysis.rotordynamics.margins import (
    Resonance,
    check_margin,
    note_passages,
    note_reliance_on_damping,
)
from shaftwright.analysis.rotordynamics.ritz_mesh import RESOLVED_MODES, ritz_mesh
from shaftwright.analysis.rotordynamics.rotor import torsional_model
from shaftwright.analysis.rotordynamics.running_checks import check_running_rotor
from shaftwright.analysis.rotordynamics.stability import list_instability
from shaftwright.analysis.rotordynamics.supports import needs_damped_model, varies_with_speed
from shaftwright.models.base.samples import all_true, any_true, each_sample
from shaftwright.models.design.methods import BeamTheory
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value


def check_critical_speeds(
    recorder: Recorder, shaft: Shaft, theory: BeamTheory, softening: Softening | None = None
) -> None:
    inputs = rotor_inputs(recorder, shaft)
    lateral, torsional = record_lateral_resonances(recorder, shaft, theory, inputs, softening), None
    if shaft.torsion_orders and not shaft.joined:  # else the modes are those of its train
        torsional = _torsional_resonances(recorder, shaft, inputs, softening)
        recorder.skip(
            "coupled_torsion",
            "`torsion_margin` covers only this shaft and its discs, and not the machines that are "
            "coupled to it",
        )
    is_damped_model = needs_damped_model(shaft)
    if not is_damped_model:
        _note_heavy_damping(recorder, shaft)
    for case in shaft.cases:
        case_recorder, case_resonances = recorder.in_case(case.name), lateral[case.name]
        for quantity, series in (
            ("critical_speed_margin", None if is_damped_model else case_resonances.series),
            ("torsion_margin", torsional),
        ):
            if series:
                check_margin(case_recorder, quantity, case, series)
                note_passages(case_recorder, case, series)
        if case_resonances.series is not case_resonances.undamped:
            note_reliance_on_damping(case_recorder, case, case_resonances.undamped)
    first_criticals = [each.first_critical for each in lateral.values()]
    if is_damped_model or shaft.rotor_parts.probes:
        damped = check_running_rotor(recorder, shaft, theory, inputs, softening)
        # A bearing's coefficients may begin only above the first resonance, which that model then lacks.
        may_miss_it = not damped or any(map(varies_with_speed, shaft.bearings))
        first_criticals = damped + first_criticals if may_miss_it else damped
    list_instability(recorder, shaft, first_criticals)


def _torsional_resonances(
    recorder: Recorder, shaft: Shaft, inputs: dict[str, Value], softening: Softening | None
) -> list[list[Resonance]]:
    found = each_sample(
        lambda sample: torsional_model(sample, ritz_mesh(sample), softening).frequencies(RESOLVED_MODES),
        shaft,
    )
    all_series, fastest = [], shaft.top_speed
    for order in sorted(set(shaft.torsion_orders)):
        series, given = (
            [],
            recorder.constant(order_name(order), order, "the number of blades, or of strokes in a turn"),
        )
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

    It then stiffens the bearing, so that the resonances depend on a damping that is seldom well known.
    """
    frequency = shaft.top_speed * max((1.0, *shaft.orders))
    for bearing in shaft.bearings:
        if any_true(bearing.damping * frequency > np.minimum(*bearing.stiffness)):
            recorder.note(
                f"the damping of bearing {bearing.name} dominates its stiffness at speed, so the resonances"
                " lie away from the undamped critical speeds, and move with its `damping`",
                "method",
            )
