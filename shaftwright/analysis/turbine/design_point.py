"""The rotor's design point: the flow, its speed, and its power and torque."""

import math

import numpy as np

from shaftwright.analysis.turbine.bem import HIGH_INDUCTION, solve_blade
from shaftwright.analysis.turbine.blades import blade_of, coefficients
from shaftwright.analysis.turbine.cross_flow import record_cross_flow
from shaftwright.analysis.turbine.iec import SOURCE as IEC
from shaftwright.analysis.turbine.iec import drivetrain_efficiency, record_site
from shaftwright.analysis.turbine.inputs import RotorInputs, rotor_error
from shaftwright.models.base.defaults import Assumption
from shaftwright.models.base.display import show
from shaftwright.models.base.samples import nominal
from shaftwright.models.turbine.blade_spec import BladeSpec
from shaftwright.models.turbine.rotor_spec import BETZ_LIMIT
from shaftwright.results.values import Value

_DENSITIES = {"air": 1.225, "water": 1000.0, "seawater": 1025.0}
_DAY = 86400.0
_DEFINITION = "definition"


def record_design_point(rotor_inputs: RotorInputs) -> None:
    rotor, recorder = rotor_inputs.rotor, rotor_inputs.recorder
    rotor_inputs.given("blades")
    radius = rotor_inputs.given("radius")
    if radius and rotor.cross_flow:
        height = recorder.given("rotor_height", rotor.cross_flow.height)
        inputs = {"R": radius, "H": height}
        recorder.record("swept_area", 2 * radius.value * height.value, "2 R H", inputs, "geometry")
    elif radius:
        recorder.record("swept_area", np.pi * radius.value**2, "pi R^2", {"R": radius}, "geometry")
    _record_flow_speed(rotor_inputs)
    _record_speed(rotor_inputs)
    _record_flow_power(rotor_inputs)
    rotor_inputs.given("power_coefficient")
    if rotor.blade:
        _record_blade(rotor_inputs, rotor.blade)
        _record_reynolds_number(rotor_inputs, rotor.blade.reynolds)
    if rotor.cross_flow:
        record_cross_flow(rotor_inputs, rotor.cross_flow)
        _record_reynolds_number(rotor_inputs, rotor.cross_flow.reynolds)
    _record_torque(rotor_inputs)
    _record_output(rotor_inputs)


def _record_flow_speed(rotor_inputs: RotorInputs) -> None:
    rotor, recorder = rotor_inputs.rotor, rotor_inputs.recorder
    rotor_inputs.given("mean_flow_speed")
    if rotor.iec:
        record_site(rotor_inputs, rotor.iec)
    flow = rotor_inputs.given("flow_speed")
    if flow:
        stated = (
            rotor.stated["flow_speed"] if rotor.reference_flow_speed is None else rotor.reference_flow_speed
        )
        if np.any(flow.value != stated):
            inputs = {"V": flow, "V_ref": recorder.given("reference_flow_speed", stated)}
            recorder.record("flow_ratio", flow.value / stated, "V / V_ref", inputs, _DEFINITION)
    elif mean := rotor_inputs.known("mean_flow_speed"):
        recorder.record("flow_speed", 1.4 * mean.value, "1.4 V_ave", {"V_ave": mean}, IEC)


def _record_speed(rotor_inputs: RotorInputs) -> None:
    """Record the design speed. Of speed, flow speed and tip-speed ratio, any two give the third."""
    rotor, recorder = rotor_inputs.rotor, rotor_inputs.recorder
    ratio = rotor_inputs.given("tip_speed_ratio")
    radius = rotor_inputs.known("radius")
    flow = rotor_inputs.known("flow_speed")
    shaft_speeds = rotor_inputs.spec.shafts[rotor.shaft].speed if rotor.shaft else None
    if ratio:
        (radius,) = rotor_inputs.needed("tip_speed_ratio", "radius")
    if ratio and radius and flow:
        rotor_speed = ratio.value * flow.value / radius.value
        if rotor.speed is not None:
            cause = (
                "the tip-speed ratio, the flow speed and the radius already give "
                f"{show(rotor_speed, 'rad/s')}."
            )
            raise rotor_error("speed", cause, "Remove `speed` or `tip_speed_ratio`.")
        inputs = {"lambda": ratio, "V": flow, "R": radius}
        recorder.record("speed", rotor_speed, "lambda V / R", inputs, _DEFINITION)
        return
    if rotor.speed is not None:
        rotor_inputs.scaled("speed", rotor.speed, 1)
    elif shaft_speeds and nominal(shaft_speeds[0]):
        rotor_inputs.scaled("speed", np.abs(shaft_speeds[0]), 1, "the lowest speed of its shaft")
    if ratio and radius:
        (speed,) = rotor_inputs.needed("tip_speed_ratio", "speed")
        inputs = {"omega": speed, "R": radius, "lambda": ratio}
        tip = speed.value * radius.value
        recorder.record("flow_speed", tip / ratio.value, "omega R / lambda", inputs, _DEFINITION)
    elif radius and flow and rotor_inputs.known("speed"):
        inputs = {"omega": recorder["speed"], "R": radius, "V": flow}
        tip = recorder["speed"].value * radius.value
        recorder.record("tip_speed_ratio", tip / flow.value, "omega R / V", inputs, _DEFINITION)


def _record_flow_power(rotor_inputs: RotorInputs) -> None:
    recorder, fluid = rotor_inputs.recorder, rotor_inputs.rotor.fluid
    area, flow = rotor_inputs.known("swept_area"), rotor_inputs.known("flow_speed")
    if not (area and flow):
        return
    if fluid:
        density = recorder.constant("fluid_density", _DENSITIES[fluid], f"the usual density of {fluid}")
    else:
        density = rotor_inputs.given("fluid_density") or rotor_inputs.assumed(
            "fluid_density", _DENSITIES["air"], "kg/m^3", "air at sea level"
        )
    power = density.value * area.value * flow.value**3 / 2
    inputs = {"rho": density, "A": area, "V": flow}
    recorder.record("flow_power", power, "rho A V^3 / 2", inputs, "kinetic energy of the flow")


def _record_blade(rotor_inputs: RotorInputs, given: BladeSpec) -> None:
    recorder = rotor_inputs.recorder
    radius, *_ = rotor_inputs.needed("blade", "radius", "flow_speed", "speed")
    blade, ratio = blade_of(rotor_inputs.spec), recorder["tip_speed_ratio"]
    rotor_inputs.defaults.note_fixed(("rotor", "blade"), given)
    if blade.radii[-1] < 1 - 1e-6:
        basis = f"the last station, at {blade.radii[-1]:.0%} of the radius"
        rotor_inputs.defaults.assumptions.append(
            Assumption(("rotor", "blade", "tip"), "chord and twist held", basis)
        )
    if rotor_inputs.rotor.hub_radius is None:
        rotor_inputs.assumed("hub_radius", blade.hub * radius.value, "m", "the blade's first station")
    found = coefficients(blade, given.pitch, ratio.value)
    if nominal(found.power) <= 0:
        cause = (
            f"these blades give no torque at a tip-speed ratio of {ratio.text}:"
            f" their power coefficient is {show(found.power)}."
        )
        raise rotor_error("blade", cause, "Check the twist, the pitch and the speed.")
    inputs = {"lambda": ratio, "B": recorder["blades"], "pitch": recorder.given("pitch", given.pitch)}
    source = "blade element momentum theory, solved as by Ning (2014)"
    for name, value in found._asdict().items():
        recorder.record(f"{name}_coefficient", value, "the sum over the blade's elements", inputs, source)
    design = solve_blade(blade, round(nominal(given.pitch), 10), (round(nominal(ratio.value), 10),))
    overloaded_share = np.average(design.induction[0] > HIGH_INDUCTION, weights=design.radii)
    if overloaded_share > 0.5:
        recorder.note(
            f"{overloaded_share:.0%} of the swept area is loaded beyond momentum theory, where the method "
            "is empirical",
            "method",
        )


def _record_reynolds_number(rotor_inputs: RotorInputs, chosen: float | None) -> None:
    """Record the Reynolds number of the blades, if the file chooses a polar by it."""
    if chosen is None:
        return
    recorder = rotor_inputs.recorder
    radius, speed = recorder["radius"], recorder["speed"]
    if rotor_inputs.rotor.blade:
        blade, place = blade_of(rotor_inputs.spec), 0.75
        length = np.interp(place, blade.radii, blade.chords) * radius.value
        chord = recorder.record("chord", length, "the chord at 75 % of the radius", {"R": radius}, "geometry")
    else:
        place, chord = 1.0, recorder["chord"]
    fluid, usual = ("water", 1.1e-6) if rotor_inputs.is_in_water else ("air", 1.5e-5)
    viscosity = recorder.constant("fluid_viscosity", usual, f"{fluid} at 15 °C")
    inputs = {"omega": speed, "R": radius, "c": chord, "nu": viscosity}
    number = place * speed.value * radius.value * chord.value / viscosity.value
    found = recorder.record("blade_reynolds_number", number, f"{place:g} omega R c / nu", inputs, _DEFINITION)
    if not 1 / 2.5 < nominal(found.value) / chosen < 2.5:
        text = (
            f"its blades run at a Reynolds number of {nominal(found.value):.2g}, but `reynolds` is {chosen:g}"
        )
        recorder.note(text, "doubtful input")


def _record_torque(rotor_inputs: RotorInputs) -> None:
    rotor, recorder = rotor_inputs.rotor, rotor_inputs.recorder
    coefficient = rotor_inputs.known("power_coefficient")
    if coefficient:
        *_, speed = rotor_inputs.needed("power_coefficient", "radius", "flow_speed", "speed")
        inputs = {"Cp": coefficient, "P_flow": recorder["flow_power"]}
        watts = recorder["flow_power"].value
        power = recorder.record("shaft_power", coefficient.value * watts, "Cp P_flow", inputs, _DEFINITION)
    elif rated := _record_rated_power(rotor_inputs):
        (speed,) = rotor_inputs.needed(
            "rated_power" if rotor.daily_energy is None else "daily_energy", "speed"
        )
        efficiency = _record_efficiency(rotor_inputs) or rotor_inputs.assumed(
            "efficiency", drivetrain_efficiency(rated.value), "", "the estimate of IEC 61400-2"
        )
        inputs = {"P": rated, "eta": efficiency}
        power = recorder.record("shaft_power", rated.value / efficiency.value, "P / eta", inputs, _DEFINITION)
    else:
        if rotor.torque is not None and not isinstance(rotor.torque, str):
            torque = rotor_inputs.scaled("design_torque", rotor.torque, 2)
            rotor_speed = rotor_inputs.known("speed")
            if rotor_speed:
                inputs = {"Q": torque, "omega": rotor_speed}
                recorder.record(
                    "shaft_power", torque.value * rotor_speed.value, "Q omega", inputs, _DEFINITION
                )
        return
    inputs = {"P": power, "omega": speed}
    recorder.record("design_torque", power.value / speed.value, "P / omega", inputs, _DEFINITION)


def _record_rated_power(rotor_inputs: RotorInputs) -> Value | None:
    recorder, demand = rotor_inputs.recorder, None
    daily = rotor_inputs.given("daily_energy")
    share = rotor_inputs.given("demand_efficiency")
    if daily and share:
        recorder.record("annual_energy", 365 * daily.value, "365 E", {"E": daily}, _DEFINITION)
        inputs = {"E": daily, "eta": share, "t": recorder.constant("day", _DAY, _DEFINITION)}
        watts = daily.value / (share.value * _DAY)
        demand = recorder.record("demand_power", watts, "E / (eta t)", inputs, _DEFINITION)
    if rotor_inputs.rotor.rated_power is not None:
        if demand and nominal(rotor_inputs.rotor.rated_power) < nominal(demand.value):
            recorder.note(
                f"the rated power is less than the demand requires, {demand.text}", "doubtful input"
            )
        return rotor_inputs.scaled("rated_power", rotor_inputs.rotor.rated_power, 3)
    if demand is None:
        return None
    ratio = rotor_inputs.known("flow_ratio")
    if ratio:
        watts, inputs = demand.value * ratio.value**3, {"P": demand, "s": ratio}
        return recorder.record("rated_power", watts, "P s^3", inputs, "what the demand requires")
    return recorder.record("rated_power", demand.value, "P", {"P": demand}, "what the demand requires")


def _record_efficiency(rotor_inputs: RotorInputs) -> Value | None:
    efficiencies, recorder = rotor_inputs.rotor.efficiency, rotor_inputs.recorder
    if not isinstance(efficiencies, dict):
        return rotor_inputs.given("efficiency")
    factors = {
        f"eta_{number}": recorder.given(f"efficiency_{name}", share)
        for number, (name, share) in enumerate(efficiencies.items(), start=1)
    }
    product = math.prod(factor.value for factor in factors.values())
    return recorder.record("efficiency", product, " ".join(factors), factors, "losses in series")


def _record_output(rotor_inputs: RotorInputs) -> None:
    """Record what follows from the shaft power, however that was found."""
    recorder = rotor_inputs.recorder
    power = rotor_inputs.known("shaft_power")
    available = rotor_inputs.known("flow_power")
    efficiency = _record_efficiency(rotor_inputs) if power and not rotor_inputs.known("rated_power") else None
    if power and efficiency:
        inputs = {"eta": efficiency, "P": power}
        recorder.record("rated_power", efficiency.value * power.value, "eta P", inputs, _DEFINITION)
    if power and available and not rotor_inputs.known("power_coefficient"):
        inputs = {"P": power, "P_flow": available}
        recorder.record("power_coefficient", power.value / available.value, "P / P_flow", inputs, _DEFINITION)
    coefficient = rotor_inputs.known("power_coefficient")
    if coefficient:
        recorder.at_most(
            coefficient, BETZ_LIMIT, "no open rotor can exceed the Betz limit", is_geometric=True
        )
