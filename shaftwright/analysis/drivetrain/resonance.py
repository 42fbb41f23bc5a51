"""Resonances of a train. The user's orders are checked; those of the meshes are shown and flagged.

A mesh frequency meets some high mode in nearly every gearbox. Whether that matters depends on the teeth's
accuracy and on damping, which this model does not know, so it is not made a reason to fail or to resize.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from shaftwright.analysis.drivetrain.stopping import loads_without_inertia
from shaftwright.analysis.drivetrain.torsion import train_frequencies
from shaftwright.analysis.rotordynamics.crossings import (
    Excitation,
    critical_speeds,
    crossing_names,
    order_name,
)
from shaftwright.analysis.rotordynamics.frequencies import beam_source, rotor_inputs
from shaftwright.analysis.rotordynamics.margins import Resonance, check_margin, note_passages, speed_margin
from shaftwright.analysis.rotordynamics.rotor import lateral_model
from shaftwright.analysis.rotordynamics.speeds import record_crossing
from shaftwright.models.base.samples import Real, each_sample, nominal
from shaftwright.models.design.design import Design
from shaftwright.models.drivetrain.gears import Stage
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.ledger import Ledger, Recorder
from shaftwright.results.values import Value

_SOURCE = "rods joined by meshes and couplings; Friswell et al., Dynamics of Rotating Machines, section 9.6"
_FEWEST_MODES = 3
_LISTED = 2  # resonances that a note names


def check_resonances(ledger: Ledger, design: Design, shafts: tuple[Shaft, ...]) -> None:
    """Check the torsional modes of one train. They are recorded under the name of its first shaft."""
    modes = _record_modes(ledger, design, shafts)
    names = [shaft.name for shaft in shafts]
    rigid_belts = [
        belt.name for belt in design.belts if belt.stiffness is None and belt.driver.shaft in names
    ]
    why = "the train's torsional modes take the belt as rigid, and are too high; give its `axial_stiffness`"
    for name in rigid_belts:
        ledger.recorder(name).skip("belt_resonance", why)
    for shaft in shafts:
        recorder = ledger.recorder(shaft.name)
        if shaft.torsion_orders:
            series = [_crossings(recorder, order, modes) for order in sorted(set(shaft.torsion_orders))]
            for case in shaft.cases:
                check_margin(recorder.in_case(case.name), "torsion_margin", case, series)
                if rigid_belts and recorder.in_case(case.name).id("torsion_margin") in ledger.checks:
                    recorder.in_case(case.name).leave_open("torsion_margin", why)
                note_passages(recorder.in_case(case.name), case, series)
        unknown = ", ".join(loads_without_inertia(design, shaft))
        if unknown:
            recorder.skip(
                "train_inertia",
                f"the machine at {unknown} has no inertia, so the train's torsional modes omit it. "
                "Add a disc with `polar_inertia`",
            )
    flag_meshes(ledger, design, shafts, modes)


def flag_meshes(ledger: Ledger, design: Design, shafts: tuple[Shaft, ...], modes: Sequence[Value]) -> None:
    """Flag each mesh of a train that meets a lateral mode, or one of the train's torsional `modes`."""
    for stage in design.all_stages:
        if stage.on_shafts[0].shaft in (shaft.name for shaft in shafts):
            _flag_mesh(ledger.recorder(stage.name), design, stage, modes)


def _record_modes(ledger: Ledger, design: Design, shafts: tuple[Shaft, ...]) -> list[Value]:
    """Record the natural frequencies, up to the first that lies well above every excitation."""
    highest = max(
        order * abs(nominal(case.speed[1])) if case.speed else 0.0
        for shaft in shafts
        for order in (0.0, *shaft.torsion_orders, *shaft.mesh_orders)
        for case in shaft.cases
    )
    recorder, modes = ledger.recorder(design.frames[shafts[0].name].train), []
    inputs = {f"E {shaft.name}": ledger.recorder(shaft.name)["elastic_modulus"] for shaft in shafts}
    formula = f"undamped torsional mode of {', '.join(shaft.name for shaft in shafts)} together, free to turn"
    for n, omega in enumerate(train_frequencies(design, shafts).T, start=1):
        modes.append(recorder.record(f"train_frequency_{n}", omega / (2 * np.pi), formula, inputs, _SOURCE))
        if n >= _FEWEST_MODES and nominal(omega) > 1.5 * highest:
            break
    return modes


def _crossings(recorder: Recorder, order: float, modes: Sequence[Value]) -> list[Resonance]:
    given = recorder.constant(order_name(order), order, "the number of blades, or of strokes in a turn")
    return [
        Resonance(record_crossing(recorder, f"{order_name(order)}_train_speed_{n}", mode, given))
        for n, mode in enumerate(modes, start=1)
    ]


def _flag_mesh(recorder: Recorder, design: Design, stage: Stage, modes: Sequence[Value]) -> None:
    shaft = design.shaft(stage.on_shafts[0].shaft)
    teeth = recorder.ledger.recorder(str(stage.on_shafts[0]))["teeth"]
    driver_teeth = recorder.ledger.recorder(str(stage.driver))["teeth"]
    if not any(_speed_ranges(shaft)):
        return
    for case in shaft.cases:
        if case.speed:
            inputs = {"z": driver_teeth, "omega": recorder.in_case(case.name)["driver_speed"]}
            frequency = driver_teeth.value * inputs["omega"].value / (2 * np.pi)
            recorder.in_case(case.name).record(
                "mesh_frequency", frequency, "z omega / (2 pi)", inputs, "definition"
            )
    resonances = [mode for mode in modes if _is_near(shaft, 2 * np.pi * mode.value / teeth.value)]
    for name in stage.on_shafts:
        resonances += _lateral_crossings(
            recorder.ledger, design, design.shaft(name.shaft), design.gear(name).teeth
        )
    if resonances:
        names = ", ".join(f"{value.id} ({value.text})" for value in resonances[:_LISTED])
        names += f" and {len(resonances) - _LISTED} more" if len(resonances) > _LISTED else ""
        recorder.skip(
            "mesh_resonance",
            f"the mesh frequency comes near {names}. "
            "To require a margin, add the gear's teeth"
            " to its shaft's `orders` or `torsion_orders`",
        )
    if modes and any(
        2 * np.pi * nominal(modes[-1].value) < teeth.value * fast for _, fast, _ in _speed_ranges(shaft)
    ):
        recorder.note(
            f"the mesh frequency exceeds {modes[-1].id}, which is the highest mode that is resolved",
            "omission",
        )


def _lateral_crossings(ledger: Ledger, design: Design, shaft: Shaft, order: int) -> list[Value]:
    """List the mesh's lateral resonances near the operating range, unless its order is checked.

    Lower ones are recorded too.
    """
    if order in shaft.orders:
        return []
    recorder, theory, resonances = ledger.recorder(shaft.name), design.methods.beam, []
    wanted = [Excitation(order, forward) for forward in (True, False)]
    found = each_sample(lambda one: critical_speeds(lateral_model(one, theory), wanted)[..., 0], shaft)
    for excitation, speeds in zip(wanted, np.moveaxis(found, (-2, -1), (0, 1)), strict=True):
        stem, formula = crossing_names(excitation)
        near = [n for n, speed in enumerate(speeds, start=1) if _is_near(shaft, speed)]
        for n, speed in enumerate(speeds[: max(near, default=0)], start=1):
            value = recorder.record(
                f"{stem}_{n}", speed, formula, rotor_inputs(recorder, shaft), beam_source(theory)
            )
            if n in near:
                resonances.append(value)
    return resonances


def _speed_ranges(shaft: Shaft) -> Iterable[tuple[float, float, float]]:
    """Yield the slowest and fastest speed of each case that requires a margin, with that margin."""
    for case in shaft.cases:
        margin = case.requirements.critical_speed_margin
        if case.speed_range and margin is not None:
            slowest, fastest = (abs(nominal(end)) for end in case.speed_range)
            yield slowest, fastest, nominal(margin)


def _is_near(shaft: Shaft, speed: Real) -> bool:
    at = nominal(speed)
    return any(speed_margin(at, at, slow, fast) <= margin for slow, fast, margin in _speed_ranges(shaft))
