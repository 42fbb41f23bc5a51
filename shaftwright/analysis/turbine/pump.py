"""A single-acting piston pump: the force in its rod, and what its crank puts on a shaft."""

import numpy as np

from shaftwright.inputs.resolving.cases import case_speed
from shaftwright.inputs.resolving.derived_loads import with_load
from shaftwright.models.base.defaults import Defaults
from shaftwright.models.base.errors import InputError, InputIssue, suggest
from shaftwright.models.base.parts import STANDARD_GRAVITY, PartSpec
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.design.spec import Spec
from shaftwright.models.loads.case_spec import CaseSpec
from shaftwright.models.loads.loads import Load
from shaftwright.models.turbine.member_spec import PumpSpec
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Ledger, Recorder
from shaftwright.results.values import Value

CRANK = "crank"
_SOURCE = "a rigid water column on a piston that moves as a sine"


def add_pump(spec: Spec, ledger: Ledger, defaults: Defaults) -> Spec:
    pump = spec.pump
    if pump is None:
        return spec
    defaults.note_fixed(("pump",), pump)
    _check_seat(spec, pump)
    recorder = ledger.recorder("pump")
    _record_forces(recorder, pump, _record_speed(spec, pump, recorder))
    return spec if pump.shaft is None else _with_crank(spec, pump, pump.shaft, recorder)


def rod_forces(recorder: Recorder, speed: Real) -> tuple[Real, Real]:
    """Return the least and the greatest rod force at another crank speed.

    They are scaled, so that an override carries through.
    """
    speed_ratio_squared = (speed / recorder["speed"].value) ** 2
    weight = recorder["rod_weight"].value
    inertia = recorder["rod_inertia_force"].value
    steady_force = recorder["static_force"].value + weight
    dynamic_force = recorder["acceleration_force"].value + inertia
    greatest = (
        recorder["rod_force"].value
        * (steady_force + dynamic_force * speed_ratio_squared)
        / (steady_force + dynamic_force)
    )
    return weight - inertia * speed_ratio_squared, greatest


def _pump_error(key: str, cause: str, fix: str) -> InputError:
    return InputError(InputIssue(("pump", key), cause, fix))


def _check_seat(spec: Spec, pump: PumpSpec) -> None:
    if "pump" in (*spec.shafts, *spec.stages):
        place = ("shafts" if "pump" in spec.shafts else "stages", "pump")
        raise InputError(
            InputIssue(place, 'the results of [pump] already use the name "pump".', "Rename this one.")
        )
    if pump.shaft is None:
        return
    if pump.shaft not in spec.shafts:
        raise _pump_error(
            "shaft", f'there is no shaft "{pump.shaft}".', suggest(pump.shaft, spec.shafts, "shafts")
        )
    shaft = spec.shafts[pump.shaft]
    steps = [step.name for step in shaft.steps]
    if pump.on is not None and pump.on not in steps:
        raise _pump_error("on", f'there is no step "{pump.on}".', suggest(pump.on, steps, "steps"))
    if pump.at is not None and not 0 <= nominal(pump.at) <= sum(nominal(s.length) for s in shaft.steps):
        raise _pump_error(
            "at",
            "the crank is off the shaft.",
            "Give the place of its seat, and the distance from there to the rod as `offset`.",
        )
    if CRANK in (*steps, *(name for _, name, _ in shaft.parts())):
        raise _pump_error(
            "shaft", f'[pump] puts its own "{CRANK}" on this shaft.', "Rename the shaft's part of that name."
        )


def _record_speed(spec: Spec, pump: PumpSpec, recorder: Recorder) -> Value:
    if pump.speed is not None:
        return recorder.given("speed", pump.speed)
    running = spec.shafts[pump.shaft].speed if pump.shaft else None
    if running and nominal(running[1]):
        return recorder.given("speed", np.abs(running[1]), "the highest speed of its shaft")
    geared = pump.shaft is None or "gear_ratio" in pump.model_fields_set
    rotor = recorder.ledger.values.get("rotor.top_speed")
    if geared and rotor:
        inputs = {"omega": rotor, "i": recorder.given("gear_ratio", pump.gear_ratio)}
        return recorder.record("speed", rotor.value / pump.gear_ratio, "omega / i", inputs, "definition")
    raise _pump_error(
        "speed", "the crank's speed is not known.", "Give `speed`, or `gear_ratio` to the rotor's."
    )


def _record_area(recorder: Recorder, name: str, diameter: Value) -> Value:
    return recorder.record(name, np.pi * diameter.value**2 / 4, "pi d^2 / 4", {"d": diameter}, "geometry")


def _record_forces(recorder: Recorder, pump: PumpSpec, speed: Value) -> None:
    rho = recorder.given("fluid_density", pump.fluid_density)
    lift = recorder.given("lift", pump.lift)
    g = recorder.constant("gravity", STANDARD_GRAVITY, "standard")
    stroke = recorder.given("stroke", pump.stroke)
    piston = _record_area(recorder, "piston_area", recorder.given("piston_diameter", pump.piston_diameter))
    inputs = {"rho": rho, "H": lift, "Ap": piston}
    column = rho.value * lift.value * piston.value
    static = recorder.record(
        "static_force", column * g.value, "rho g H Ap", inputs | {"g": g}, "hydrostatics"
    )
    acceleration = recorder.record(
        "acceleration",
        stroke.value * speed.value**2 / 2,
        "s omega^2 / 2",
        {"s": stroke, "omega": speed},
        _SOURCE,
    )
    if pump.air_chamber or pump.rising_main_bore is None:
        water_inertia = recorder.record(
            "acceleration_force", 0.0, Equation("0", "the air chamber takes it up"), {}, _SOURCE
        )
    else:
        rising_main_area = _record_area(
            recorder, "rising_main_area", recorder.given("rising_main_bore", pump.rising_main_bore)
        )
        force = column * acceleration.value * piston.value / rising_main_area.value
        inputs = inputs | {"a": acceleration, "Ar": rising_main_area}
        water_inertia = recorder.record("acceleration_force", force, "rho H a Ap^2 / Ar", inputs, _SOURCE)
    mass = recorder.given("rod_mass", pump.rod_mass)
    weight = recorder.record("rod_weight", mass.value * g.value, "m g", {"m": mass, "g": g}, "statics")
    inertia = recorder.record(
        "rod_inertia_force", mass.value * acceleration.value, "m a", {"m": mass, "a": acceleration}, _SOURCE
    )
    terms = {"Fs": static, "Fa": water_inertia} | ({"W": weight, "Fi": inertia} if np.any(mass.value) else {})
    k = recorder.given("overshoot", pump.overshoot)
    force = k.value * sum(each.value for each in terms.values())
    peak = recorder.record("rod_force", force, f"k ({' + '.join(terms)})", terms | {"k": k}, _SOURCE)
    formula = Equation("F s / 2", "a bound, with the peak force on the longest arm")
    inputs = {"F": peak, "s": stroke}
    recorder.record("crank_torque", peak.value * stroke.value / 2, formula, inputs, "statics")


def _with_crank(spec: Spec, pump: PumpSpec, shaft: str, recorder: Recorder) -> Spec:
    """Add the crank's load to its shaft.

    The rod pulls along -y. On the way down, its weight drives the shaft.
    """
    radius = recorder["crank_torque"].value / recorder["rod_force"].value
    loads = {}
    for name, case in (spec.cases or {"": CaseSpec()}).items():
        running = case_speed(spec, shaft, case)
        factor: Real = case.load_factor * case.factor_on_torques
        speed = recorder["speed"].value if running is None else running[1]
        sense = -1.0 if nominal(speed) < 0 else 1.0
        peak_speed = recorder.ledger.values.get(f"spectrum.crank_speed@{name}")
        if peak_speed:
            # At a spectrum's peak the pump follows the speed, and not the factor on the other loads.
            speed = peak_speed.value
            factor = recorder.ledger.values[f"spectrum.crank_factor@{name}"].value
        down = factor * recorder["rod_weight"].value
        up = factor * rod_forces(recorder, speed)[1]
        low = Load("", 0.0, 0.0, fy=-down, torque=sense * down * radius, mz=-down * pump.offset)
        loads[name] = Load(
            "", 0.0, 0.0, fy=-up, torque=-sense * up * radius, mz=-up * pump.offset, trough=low
        )
    return with_load(spec, shaft, CRANK, PartSpec.model_construct(at=pump.at, on=pump.on), loads)
