"""The simplified load model of IEC 61400-2 for the rotor's shaft.

`results/sources.csv` says how far the equations could be confirmed. This certifies nothing.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from shaftwright.analysis.turbine.blades import blade_of, planform_area
from shaftwright.analysis.turbine.inputs import RotorInputs, rotor_error
from shaftwright.analysis.turbine.load_cases import BRIEF, RARE, RotorLoads, steady
from shaftwright.analysis.turbine.running_range import highest
from shaftwright.models.base.display import show
from shaftwright.models.base.samples import Array, Real, nominal
from shaftwright.models.turbine.rotor_spec import IecSpec
from shaftwright.results.formulas import Equation, figure
from shaftwright.results.values import Value

SOURCE = "IEC 61400-2, simplified load model"

_REFERENCE_WINDS = {"I": 50.0, "II": 42.5, "III": 37.5, "IV": 30.0}
_MATERIAL_FACTORS = {"full": (1.25, 1.1), "minimal": (10.0, 3.0)}  # fatigue, ultimate
_LOAD_FACTORS = (1.0, 3.0)
_LARGEST_AREA = 200.0
_AIR_DENSITY = 1.225
_PARKED_DRAG = 1.5


def drivetrain_efficiency(power: Real) -> Array:
    """Return the standard's estimate of the efficiency, for an output in W."""
    return np.asarray(np.minimum(0.6 + 5e-6 * power, 0.7))


def free_yaw_rate(swept_area: Real) -> Array:
    """Return the yaw rate in rad/s of a passively yawed rotor, for a swept area in m²."""
    return np.asarray(np.minimum(3 - 0.01 * (swept_area - 2), 3.0))


def record_site(rotor_inputs: RotorInputs, iec: IecSpec) -> None:
    """Record the wind speeds of the turbine's class.

    Raises `InputError` for a machine outside the model's scope.
    """
    rotor, recorder = rotor_inputs.rotor, rotor_inputs.recorder.part("iec")
    rotor_inputs.defaults.note_fixed(("rotor", "iec"), iec)
    rotor_inputs.needed("iec", "radius")
    area = rotor_inputs.recorder["swept_area"]
    fix = "Remove [rotor.iec], and give the cases yourself."
    if nominal(area.value) > _LARGEST_AREA:
        raise rotor_error(
            "iec", f"the model ends at a swept area of 200 m², not {nominal(area.value):.0f} m².", fix
        )
    if rotor.fluid not in (None, "air") or (rotor.stated["fluid_density"] or _AIR_DENSITY) > 2 * _AIR_DENSITY:
        raise rotor_error("iec", "the load model of IEC 61400-2 is only for wind turbines.", fix)
    if rotor.shaft and abs(nominal(rotor_inputs.spec.shafts[rotor.shaft].tilt)) > np.radians(20):
        raise rotor_error("iec", "the model is for rotors with a level axis.", fix)
    if iec.reference_wind_speed is not None:
        (mean,) = rotor_inputs.needed("iec.wind_class", "mean_flow_speed")
        recorder.given("reference_wind_speed", iec.reference_wind_speed)
        recorder.given("mean_wind_speed", mean.value)
        return
    source = f"{SOURCE}, class {iec.wind_class}"
    reference = recorder.constant("reference_wind_speed", _REFERENCE_WINDS[iec.wind_class], source)
    mean = recorder.record(
        "mean_wind_speed", 0.2 * reference.value, "0.2 V_ref", {"V_ref": reference}, source
    )
    site = rotor_inputs.known("mean_flow_speed") or rotor_inputs.recorder.derived(
        "mean_flow_speed", mean.value, Equation("V_ave", "that of its class"), {"V_ave": mean}, source
    )
    if nominal(site.value) > nominal(mean.value) * (1 + 1e-9):
        rotor_inputs.recorder.note(
            f"the site's mean of {site.text} is above the {mean.text} of class {iec.wind_class}",
            "doubtful input",
        )


def record_defaults(rotor_inputs: RotorInputs) -> None:
    rotor_inputs.needed("iec", "mass", "design_torque", "speed", "overhang")
    if not rotor_inputs.known("eccentricity"):
        rotor_inputs.assumed(
            "eccentricity", 0.005 * rotor_inputs.recorder["radius"].value, "m", "0.005 radii, by IEC 61400-2"
        )
    if not rotor_inputs.known("yaw_rate"):
        rate = free_yaw_rate(rotor_inputs.recorder["swept_area"].value)
        rotor_inputs.assumed("yaw_rate", rate, "rad/s", "free yaw, by IEC 61400-2")


def iec_duties(
    rotor_inputs: RotorInputs, iec: IecSpec, braking: dict[str, RotorLoads]
) -> dict[str, RotorLoads]:
    """Return the rotor's loads in each load case of the standard.

    The standard gives one load for each ultimate case. Weight, torque and thrust act in addition.
    """
    rotor, recorder = rotor_inputs.recorder, rotor_inputs.recorder.part("iec")
    fastest = recorder.given("max_speed", iec.max_speed)
    if nominal(fastest.value) < nominal(rotor["top_speed"].value) * (1 - 1e-9) and not rotor_inputs.known(
        "flow_ratio"
    ):
        cause = f"this is below the running speed of {show(rotor['top_speed'].value, 'rad/s')}."
        raise rotor_error("iec.max_speed", cause, "Give the highest speed that the rotor can reach.")
    fatigue, ultimate = _rules(rotor_inputs, iec)
    speed = recorder["top_speed"].value if rotor_inputs.known("iec.top_speed") else None
    thrust, torque = (steady(_basis(rotor_inputs, name).value) for name in ("thrust", "design_torque"))
    base = RotorLoads(thrust, torque, speed=speed, rules=ultimate)
    duties = {
        "iec-A": replace(_normal_running(rotor_inputs, fatigue), speed=speed),
        "iec-B": replace(base, moment=_yawing(rotor_inputs)),
        "iec-D": replace(base, thrust=steady(_greatest_thrust(rotor_inputs, iec).value)),
        "iec-E": replace(base, unbalanced=True, speed=_overspeed(rotor_inputs).value),
        "iec-F": replace(base, torque=steady(_short_circuit(rotor_inputs, iec).value)),
        "iec-H": RotorLoads(
            steady(_extreme_wind(rotor_inputs, iec).value),
            steady(0.0),
            speed=fastest.value if iec.parked == "spinning" else 0.0,
            rules=ultimate,
        ),
    }
    rotor.note(
        "the load equations of IEC 61400-2 were taken from other publications, and not all could be "
        "confirmed. These results are no certification",
        "method",
    )
    if not braking:
        rotor.skip(
            "braking_safety",
            "case G of IEC 61400-2, braking, is left out, since the file has no brake",
        )
    if any(
        shaft.brakes for name, shaft in rotor_inputs.spec.shafts.items() if name != rotor_inputs.rotor.shaft
    ):
        rotor.note(
            "case G of IEC 61400-2 has no allowance here for a gearbox's dynamics. The standard may "
            "require twice the torque, which is unconfirmed, so double the `static_safety` of the "
            "brake's case",
            "omission",
        )
    for name, duty in braking.items():
        # A stop starts from the heavier of the running range and the design wind of the class.
        added = np.maximum(torque[0] - highest(rotor_inputs, "torque"), 0.0)
        fastest_stop = (
            speed if duty.speed is None else np.maximum(duty.speed, 0.0 if speed is None else speed)
        )
        largest_thrust = steady(np.maximum(thrust[0], duty.thrust[0]))
        duties[name] = replace(
            base, thrust=largest_thrust, torque=steady(duty.torque[0] + added), speed=fastest_stop
        )
    return duties


def _basis(rotor_inputs: RotorInputs, name: str) -> Value:
    """Return a value of the design point, or the larger one in the design wind of the class."""
    return rotor_inputs.known(f"iec.{name}") or rotor_inputs.recorder[name]


def _rules(rotor_inputs: RotorInputs, iec: IecSpec) -> tuple[dict[str, Any], dict[str, Any]]:
    """Return the requirements of the fatigue and the ultimate cases.

    Stress is proportional to load, so both partial factors make one safety.
    """
    recorder = rotor_inputs.recorder.part("iec")
    general = rotor_inputs.spec.requirements
    products = []
    factors = zip(("fatigue", "ultimate"), _LOAD_FACTORS, _MATERIAL_FACTORS[iec.material_data], strict=True)
    for limit_state, on_load, on_material in factors:
        load = recorder.record(
            f"{limit_state}_load_factor",
            on_load,
            Equation(figure(on_load), "for simplified loads"),
            {},
            SOURCE,
        )
        basis = Equation(figure(on_material), f"for {iec.material_data} material data")
        material = recorder.record(f"{limit_state}_material_factor", on_material, basis, {}, SOURCE)
        inputs = {"gamma_f": load, "gamma_m": material}
        product = load.value * material.value
        products.append(
            nominal(
                recorder.record(f"{limit_state}_factor", product, "gamma_f gamma_m", inputs, SOURCE).value
            )
        )
    fatigue, ultimate = products
    fatigue_rules = BRIEF | {"fatigue_safety": max(fatigue, general.fatigue_safety)}
    return fatigue_rules, RARE | {
        "static_safety": max(ultimate, general.static_safety),
        "buckling_safety": max(ultimate, general.buckling_safety),
        "bearing_static_safety": max(nominal(load.value), general.bearing_static_safety or 0.0),
    }


def _normal_running(rotor_inputs: RotorInputs, rules: dict[str, Any]) -> RotorLoads:
    """Return the loads of case A. Case A gives ranges, from trough to peak.

    Torque and thrust swing from 0.5 to 1.5 times their mean.
    """
    rotor, recorder = rotor_inputs.recorder, rotor_inputs.recorder.part("iec")
    ratio = _basis(rotor_inputs, "tip_speed_ratio")
    torque = _basis(rotor_inputs, "design_torque")
    radius = rotor["radius"]
    weight = rotor["weight"]
    eccentricity = rotor["eccentricity"]
    weight_moment = rotor["weight_moment"]
    inputs = {"lambda": ratio, "Q": torque, "R": radius}
    force = 1.5 * ratio.value * torque.value / radius.value
    thrust = recorder.record("thrust_range", force, "1.5 lambda Q / R", inputs, f"{SOURCE}, case A")
    inputs = {"Q": torque, "W": weight, "e": eccentricity}
    moment = torque.value + 2 * weight.value * eccentricity.value
    torque_range = recorder.record("torque_range", moment, "Q + 2 W e", inputs, f"{SOURCE}, case A")
    inputs = {"M_W": weight_moment, "R": radius, "dF": thrust}
    moment = 2 * weight_moment.value + radius.value * thrust.value / 6
    bending = recorder.record("moment_range", moment, "2 M_W + R dF / 6", inputs, f"{SOURCE}, case A")
    life = recorder.given("life", rotor_inputs.spec.requirements.life)
    blades = rotor["blades"]
    speed = _basis(rotor_inputs, "top_speed")
    inputs = {"B": blades, "omega": speed, "L": life}
    count = blades.value * speed.value * life.value / (2 * np.pi)
    cycles = recorder.record(
        "cycles", count, Equation("B omega L / (2 pi)", "omega in rad/s"), inputs, f"{SOURCE}, case A"
    )
    # A moment that is fixed in space has twice its size as range, in a fibre of the turning shaft.
    return RotorLoads(
        (1.5 * thrust.value, 0.5 * thrust.value),
        (torque.value + torque_range.value / 2, torque.value - torque_range.value / 2),
        steady(bending.value / 2 - weight_moment.value),
        rules=rules | {"cycles": nominal(cycles.value)},
    )


def _yawing(rotor_inputs: RotorInputs) -> tuple[Real, Real]:
    """Return the hub moment of case B at both ends of its cycle, without that of the weight."""
    rotor, recorder = rotor_inputs.recorder, rotor_inputs.recorder.part("iec")
    gyroscopic = rotor["gyroscopic_moment"]
    if rotor_inputs.known("iec.top_speed"):
        inputs = {"M": gyroscopic, "omega_class": recorder["top_speed"], "omega": rotor["top_speed"]}
        faster = gyroscopic.value * recorder["top_speed"].value / rotor["top_speed"].value
        gyroscopic = recorder.record("gyroscopic_moment", faster, "M omega_class / omega", inputs, SOURCE)
    weight_moment = rotor["weight_moment"]
    radius = rotor["radius"]
    thrust = recorder["thrust_range"]
    inputs = {"M_gyro": gyroscopic, "M_W": weight_moment, "R": radius, "dF": thrust}
    moment = gyroscopic.value + weight_moment.value + radius.value * thrust.value / 6
    total = recorder.record("yawing_moment", moment, "M_gyro + M_W + R dF / 6", inputs, f"{SOURCE}, case B")
    return total.value - weight_moment.value, weight_moment.value - total.value


def _greatest_thrust(rotor_inputs: RotorInputs, iec: IecSpec) -> Value:
    rotor, recorder = rotor_inputs.recorder, rotor_inputs.recorder.part("iec")
    coefficient = recorder.given("thrust_coefficient", iec.thrust_coefficient)
    mean = recorder["mean_wind_speed"]
    density, area = rotor["fluid_density"], rotor["swept_area"]
    force = coefficient.value * density.value * area.value * (2.5 * mean.value) ** 2 / 2
    inputs = {"Ct": coefficient, "rho": density, "A": area, "V_ave": mean}
    return recorder.record("max_thrust", force, "Ct rho A (2.5 V_ave)^2 / 2", inputs, f"{SOURCE}, case D")


def _overspeed(rotor_inputs: RotorInputs) -> Value:
    """Return the speed of case E, whose loads are the weight and the unbalance."""
    rotor, recorder = rotor_inputs.recorder, rotor_inputs.recorder.part("iec")
    weight_moment, mass, eccentricity, overhang = (
        rotor[name] for name in ("weight_moment", "mass", "eccentricity", "overhang")
    )
    speed = recorder["max_speed"]
    moment = weight_moment.value + mass.value * eccentricity.value * speed.value**2 * overhang.value
    inputs = {"M_W": weight_moment, "m": mass, "e": eccentricity, "omega": speed, "L": overhang}
    recorder.record("overspeed_moment", moment, "M_W + m e omega^2 L", inputs, f"{SOURCE}, case E")
    return speed


def _short_circuit(rotor_inputs: RotorInputs, iec: IecSpec) -> Value:
    recorder = rotor_inputs.recorder.part("iec")
    torque = _basis(rotor_inputs, "design_torque")
    factor = recorder.given("short_circuit_factor", iec.short_circuit_factor)
    inputs, source = {"G": factor, "Q": torque}, f"{SOURCE}, case F"
    return recorder.record("short_circuit_torque", factor.value * torque.value, "G Q", inputs, source)


def _extreme_wind(rotor_inputs: RotorInputs, iec: IecSpec) -> Value:
    rotor = rotor_inputs.recorder
    recorder = rotor_inputs.recorder.part("iec")
    source = f"{SOURCE}, case H"
    reference, radius = recorder["reference_wind_speed"], rotor["radius"]
    gust = recorder.record(
        "extreme_wind_speed", 1.4 * reference.value, "1.4 V_ref", {"V_ref": reference}, source
    )
    if iec.blade_area is not None:
        area = recorder.given("blade_area", iec.blade_area)
    elif rotor_inputs.rotor.blade:
        planform = planform_area(blade_of(rotor_inputs.spec)) * radius.value**2
        area = recorder.record("blade_area", planform, "the chord's integral", {"R": radius}, "geometry")
    else:
        raise rotor_error(
            "iec.blade_area", "case H needs a blade's area.", "Add `blade_area`, or [rotor.blade]."
        )
    inputs = {"B": rotor["blades"], "A_B": area, "rho": rotor["fluid_density"], "V_e50": gust}
    reference_force = rotor["blades"].value * area.value * rotor["fluid_density"].value * gust.value**2
    if iec.parked == "stopped":
        inputs["Cd"] = recorder.record(
            "drag_coefficient",
            _PARKED_DRAG,
            Equation(figure(_PARKED_DRAG), "for a blade across the wind"),
            {},
            source,
        )
        force, formula = inputs["Cd"].value * reference_force / 2, "Cd B A_B rho V_e50^2 / 2"
    else:
        speed = recorder["max_speed"]
        tip = {"omega": speed, "R": radius, "V_e50": gust}
        ratio = speed.value * radius.value / gust.value
        inputs["lambda"] = recorder.record("extreme_tip_speed_ratio", ratio, "omega R / V_e50", tip, source)
        force = 0.17 * inputs["lambda"].value ** 2 * reference_force
        formula = "0.17 B A_B lambda^2 rho V_e50^2"
    return recorder.record("extreme_thrust", force, formula, inputs, source)
