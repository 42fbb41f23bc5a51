"""Find how long a brake takes to stop its train, and how hot it gets.

Both need the inertias of the sized parts.
"""

import numpy as np

from shaftwright.analysis.beam import sections
from shaftwright.models.base.samples import Real, ratio
from shaftwright.models.design.design import Design
from shaftwright.models.drivetrain.drives import DISC_METALS, Brake
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import SHAPE
from shaftwright.results.values import Value

_SOURCE = "a rigid train at constant deceleration; Shigley, sections 16-8 and 16-9"


def polar_inertia(shaft: Shaft) -> Real:
    """Return the polar inertia of a shaft with its discs. A taper counts with its mean diameter."""
    polar_moments = (
        2 * sections.second_moment(s.diameter + s.widening / 2, s.bore) * s.length for s in shaft.steps
    )
    return shaft.material.density * sum(polar_moments) + sum(disc.polar_inertia for disc in shaft.discs)


def has_own_inertia(shaft: Shaft) -> bool:
    """Whether a disc stands for the machine on this shaft, and not just for a part of the train."""
    parts = {part.name for part in (*shaft.gears, *shaft.brakes, *shaft.pulleys, *shaft.couplings)}
    return any(np.any(disc.polar_inertia) for disc in shaft.discs if disc.name not in parts)


def loads_without_inertia(design: Design, shaft: Shaft) -> list[str]:
    """List the loads by which torque enters from outside the design, if no disc on this shaft
    gives their inertia.
    """
    if has_own_inertia(shaft):
        return []
    halves = {half.to for each in design.shafts for half in each.couplings}
    joined = (half for half in shaft.couplings if half.to or (shaft.name, half.name) in halves)
    inner = {part.name for part in (*shaft.gears, *shaft.brakes, *joined)}
    inner |= {
        end.part for belt in design.belts for end in (belt.driver, belt.driven) if end.shaft == shaft.name
    }
    inner -= {
        name.part for stage in design.mate_stages for name in stage.on_shafts if name.shaft == shaft.name
    }
    loads = (load for case in shaft.cases for load in case.loads if load.twists)
    return list(dict.fromkeys(load.name for load in loads if load.name not in inner))


def check_stop(recorder: Recorder, design: Design, shaft: Shaft, brake: Brake) -> None:
    """Check the time and the temperature rise of a stop. `recorder` is that of the brake."""
    inner = recorder["inner_radius"]
    braking = recorder["braking_torque"]
    driving = recorder["driving_torque"]
    recorder.at_least(
        inner, brake.hub_diameter / 2, "the lining must clear the hub and the shaft", is_geometric=True
    )
    if np.any(driving.value):
        inputs = {"Tb": braking, "Td": driving}
        excess = recorder.record(
            "torque_ratio", ratio(braking.value, driving.value), "Tb / Td", inputs, _SOURCE
        )
        recorder.at_least(excess, 1.001, "otherwise the brake never stops the train")
    assert brake.against is not None
    if not has_own_inertia(design.shaft(brake.against.shaft)):
        why = (
            f'the inertia of "{brake.against}" is unknown; add a disc with its `polar_inertia` to that shaft'
        )
        for quantity, limit in (
            ("stopping_time", brake.stopping_time),
            ("temperature_rise", brake.temperature_limit),
        ):
            recorder.skip(quantity, why, "not checked" if limit is None else "inconclusive")
        return

    train = design.train(shaft.name)
    without_inertia = [
        f"{each.name}.{load}" for each in train for load in loads_without_inertia(design, each)
    ]
    if without_inertia:
        recorder.skip(
            "stopped_inertia",
            f"the machine at {', '.join(without_inertia)} has no inertia, so the braking time and "
            "energy omit it. "
            "Add a disc with `polar_inertia`",
        )
    omega = recorder.ledger.recorder(shaft.name, brake.case)["speed"]
    inertia = _record_inertia(recorder, design, shaft, brake, omega)
    time = recorder.record(
        "stopping_time",
        ratio(inertia.value * omega.value, np.maximum(braking.value - driving.value, 0.0)),
        Equation("J omega / (Tb - Td)", "the drive keeps its torque to the end"),
        {"J": inertia, "omega": omega, "Tb": braking, "Td": driving},
        _SOURCE,
    )
    if brake.stopping_time is not None:
        recorder.at_most(time, brake.stopping_time)
    inputs = {"Tb": braking, "omega": omega, "t": time}
    heat = recorder.record(
        "heat", braking.value * omega.value * time.value / 2, "Tb omega t / 2", inputs, _SOURCE
    )
    _check_temperature(recorder, brake, heat)


def _record_inertia(recorder: Recorder, design: Design, shaft: Shaft, brake: Brake, omega: Value) -> Value:
    total: Real = 0.0
    inputs: dict[str, Value] = {}
    for each in design.train(shaft.name):
        part_recorder = recorder.ledger.recorder(each.name)
        shaft_inertia = part_recorder.derived(
            "polar_inertia", polar_inertia(each), "the sum over its steps, discs and other parts", {}, SHAPE
        )
        speed = part_recorder.in_case(brake.case)["speed"]
        total = total + shaft_inertia.value * (speed.value / omega.value) ** 2
        inputs |= {f"J {each.name}": shaft_inertia, f"omega {each.name}": speed}
    names = (each.name for each in design.train(shaft.name))
    formula = Equation(" + ".join(f"J {name} * (omega {name} / omega {shaft.name})^2" for name in names))
    return recorder.record("inertia", total, formula, inputs, "equal kinetic energy")


def _check_temperature(recorder: Recorder, brake: Brake, heat: Value) -> None:
    density, specific_heat = DISC_METALS[brake.metal]
    ring = {"ro": recorder["outer_radius"], "ri": recorder["inner_radius"]}
    ring["s"] = recorder.given("thickness", brake.thickness)
    ring["rho"] = recorder.constant("density", density, f"usual for {brake.metal}")
    volume = np.pi * (brake.outer_radius**2 - brake.inner_radius**2) * brake.thickness
    mass = recorder.record("ring_mass", density * volume, "rho pi (ro^2 - ri^2) s", ring, "geometry")
    c = recorder.constant("specific_heat", specific_heat, f"usual for {brake.metal}")
    rise = recorder.record(
        "temperature_rise",
        heat.value / (mass.value * specific_heat),
        Equation("Q / (m c)", "all heat stays in the rubbed ring, and spreads evenly in it"),
        {"Q": heat, "m": mass, "c": c},
        _SOURCE,
    )
    if brake.temperature_limit is None:
        recorder.skip("temperature_rise", "the lining has no `temperature_limit`")
    else:
        allowed_rise = brake.temperature_limit - brake.initial_temperature
        recorder.at_most(rise, allowed_rise, "from `initial_temperature` up to `temperature_limit`")
