"""Record the loads from the rotor's mass: its weight on the overhang, unbalance, and the
gyroscopic moment in yaw.
"""

import numpy as np

from shaftwright.analysis.turbine.iec import record_defaults
from shaftwright.analysis.turbine.inputs import RotorInputs
from shaftwright.models.base.parts import STANDARD_GRAVITY
from shaftwright.results.formulas import Equation
from shaftwright.results.values import Value

_RIGID_BODY = "dynamics of a rigid rotor"


def record_peak_factor(rotor_inputs: RotorInputs) -> None:
    """Record the ratio of peak to mean hub moment.

    With two blades the moment varies from zero to twice its mean.
    """
    blades = rotor_inputs.recorder["blades"]
    remark = "the ratio of a hub moment's peak to its mean is 2 for two blades, and otherwise 1"
    formula = Equation("2" if blades.value == 2 else "1", remark)
    rotor_inputs.recorder.record(
        "peak_factor", 2.0 if blades.value == 2 else 1.0, formula, {"B": blades}, _RIGID_BODY
    )


def record_mass_loads(rotor_inputs: RotorInputs) -> None:
    _record_inertia(rotor_inputs)
    _record_weight(rotor_inputs)
    rotor_inputs.given("eccentricity")
    rotor_inputs.given("yaw_rate")
    if rotor_inputs.rotor.iec:
        record_defaults(rotor_inputs)
    recorder = rotor_inputs.recorder
    eccentricity = rotor_inputs.known("eccentricity")
    if eccentricity:
        mass, _ = rotor_inputs.needed("eccentricity", "mass", "speed")
        inputs = {"m": mass, "e": eccentricity, "omega": recorder["top_speed"]}
        force = mass.value * eccentricity.value * recorder["top_speed"].value ** 2
        recorder.record("unbalance_force", force, "m e omega^2", inputs, _RIGID_BODY)
    elif rotor_inputs.rotor.shaft and rotor_inputs.known("mass"):
        rotor_inputs.defaults.fill(("rotor", "eccentricity"), None, 0.0, "m", "taken as balanced")
    yaw = rotor_inputs.known("yaw_rate")
    if yaw:
        inertia, _ = rotor_inputs.needed(
            "iec" if rotor_inputs.rotor.iec else "yaw_rate", "polar_inertia", "speed"
        )
        peak, speed = recorder["peak_factor"], recorder["top_speed"]
        inputs = {"c": peak, "J": inertia, "omega": speed, "omega_yaw": yaw}
        moment = peak.value * inertia.value * speed.value * yaw.value
        recorder.record("gyroscopic_moment", moment, "c J omega omega_yaw", inputs, _RIGID_BODY)


def _record_inertia(rotor_inputs: RotorInputs) -> None:
    recorder, blades = rotor_inputs.recorder, rotor_inputs.recorder["blades"]
    mass = rotor_inputs.given("blade_mass")
    blade_inertia = rotor_inputs.given("blade_inertia")
    if rotor_inputs.given("polar_inertia"):
        return
    if mass and not blade_inertia and rotor_inputs.rotor.cross_flow:
        inputs = {"m_B": mass, "R": recorder["radius"]}
        at_radius = mass.value * inputs["R"].value ** 2
        blade_inertia = recorder.record("blade_inertia", at_radius, "m_B R^2", inputs, "a straight blade")
    elif mass and not blade_inertia:
        blade_inertia = _record_uniform_blade_inertia(rotor_inputs, mass)
    if blade_inertia:
        inputs = {"B": blades, "I_B": blade_inertia}
        recorder.record(
            "polar_inertia", blades.value * blade_inertia.value, "B I_B", inputs, "the blades alone"
        )


def _record_uniform_blade_inertia(rotor_inputs: RotorInputs, mass: Value) -> Value:
    (tip,) = rotor_inputs.needed("blade_mass", "radius")
    root = rotor_inputs.known("hub_radius") or rotor_inputs.assumed(
        "hub_radius", 0.0, "m", "blades that start at the axis"
    )
    return rotor_inputs.recorder.record(
        "blade_inertia",
        mass.value * (tip.value**3 - root.value**3) / (3 * (tip.value - root.value)),
        "m_B (R^3 - r^3) / (3 (R - r))",
        {"m_B": mass, "R": tip, "r": root},
        "mass spread evenly from root to tip",
    )


def _record_weight(rotor_inputs: RotorInputs) -> None:
    recorder = rotor_inputs.recorder
    spec = rotor_inputs.spec
    shaft = rotor_inputs.rotor.shaft
    mass = rotor_inputs.given("mass")
    blade_mass = rotor_inputs.known("blade_mass")
    if blade_mass and not mass:
        blades = recorder["blades"]
        total = rotor_inputs.defaults.fill(
            ("rotor", "mass"), None, blades.value * blade_mass.value, "kg", "no hub"
        )
        mass = recorder.record("mass", total, "B m_B", {"B": blades, "m_B": blade_mass}, "the blades alone")
    if not mass:
        if shaft:
            recorder.skip(
                "self_weight",
                "the rotor has no `mass`, so neither the loads nor the critical speeds include it",
            )
        return
    if shaft and not rotor_inputs.known("polar_inertia"):
        rotor_inputs.defaults.fill(("rotor", "polar_inertia"), None, 0.0, "kg*m^2", "a point mass")
        recorder.skip(
            "gyroscopic_effect",
            "the rotor has no `polar_inertia`, so the natural frequencies take it as a point mass and "
            "are too high",
        )
    gravity = recorder.constant(
        "gravity", STANDARD_GRAVITY if spec.gravity else 0.0, "standard gravity, if on"
    )
    weight = recorder.record(
        "weight", mass.value * gravity.value, "m g", {"m": mass, "g": gravity}, "statics"
    )
    overhang = rotor_inputs.known("overhang")
    if shaft and overhang:
        formula = "W L"
        inputs = {"W": weight, "L": overhang}
        tilt = spec.shafts[shaft].tilt
        if np.any(tilt):
            formula = "W L cos(tilt)"
            inputs = inputs | {"tilt": recorder.given("tilt", tilt)}
        moment = weight.value * overhang.value * np.cos(tilt)
        recorder.record("weight_moment", moment, formula, inputs, "statics, at the nearest bearing")
