"""What the rotor's mass does: weight on the overhang, unbalance, and the gyroscopic moment in yaw."""

import numpy as np

from shaftwright.analysis.turbine.iec import record_defaults
from shaftwright.analysis.turbine.inputs import Sheet
from shaftwright.models.base.parts import STANDARD_GRAVITY
from shaftwright.results.values import Value

_RIGID_BODY = "dynamics of a rigid rotor"


def record_peak_factor(sheet: Sheet) -> None:
    """Three or more blades give a steady hub moment. That of two swings from nil to twice its mean."""
    blades = sheet.page["blades"]
    formula = "a hub moment's peak over its mean: 2 for two blades, and else 1"
    sheet.page.record("peak_factor", 2.0 if blades.value == 2 else 1.0, formula, {"B": blades}, _RIGID_BODY)


def record_mass_loads(sheet: Sheet) -> None:
    _record_inertia(sheet)
    _record_weight(sheet)
    sheet.given("eccentricity")
    sheet.given("yaw_rate")
    if sheet.rotor.iec:
        record_defaults(sheet)
    page = sheet.page
    if eccentricity := sheet.known("eccentricity"):
        mass, _ = sheet.needed("eccentricity", "mass", "speed")
        inputs = {"m": mass, "e": eccentricity, "omega": page["top_speed"]}
        force = mass.value * eccentricity.value * page["top_speed"].value ** 2
        page.record("unbalance_force", force, "m e omega^2", inputs, _RIGID_BODY)
    elif sheet.rotor.shaft and sheet.known("mass"):
        sheet.defaults.fill(("rotor", "eccentricity"), None, 0.0, "m", "taken as balanced")
    if yaw := sheet.known("yaw_rate"):
        inertia, _ = sheet.needed("iec" if sheet.rotor.iec else "yaw_rate", "polar_inertia", "speed")
        peak, speed = page["peak_factor"], page["top_speed"]
        inputs = {"c": peak, "J": inertia, "omega": speed, "omega_yaw": yaw}
        moment = peak.value * inertia.value * speed.value * yaw.value
        page.record("gyroscopic_moment", moment, "c J omega omega_yaw", inputs, _RIGID_BODY)


def _record_inertia(sheet: Sheet) -> None:
    page, blades = sheet.page, sheet.page["blades"]
    mass, one = sheet.given("blade_mass"), sheet.given("blade_inertia")
    if sheet.given("polar_inertia"):
        return
    if mass and not one:
        one = _even_blade(sheet, mass)
    if one:
        inputs = {"B": blades, "I_B": one}
        page.record("polar_inertia", blades.value * one.value, "B I_B", inputs, "the blades alone")


def _even_blade(sheet: Sheet, mass: Value) -> Value:
    (tip,) = sheet.needed("blade_mass", "radius")
    root = sheet.known("hub_radius") or sheet.assumed("hub_radius", 0.0, "m", "blades that start at the axis")
    return sheet.page.record(
        "blade_inertia",
        mass.value * (tip.value**3 - root.value**3) / (3 * (tip.value - root.value)),
        "m_B (R^3 - r^3) / (3 (R - r))",
        {"m_B": mass, "R": tip, "r": root},
        "mass spread evenly from root to tip",
    )


def _record_weight(sheet: Sheet) -> None:
    page, spec, shaft = sheet.page, sheet.spec, sheet.rotor.shaft
    mass = sheet.given("mass")
    if not mass and (one := sheet.known("blade_mass")):
        blades = page["blades"]
        total = sheet.defaults.fill(("rotor", "mass"), None, blades.value * one.value, "kg", "no hub")
        mass = page.record("mass", total, "B m_B", {"B": blades, "m_B": one}, "the blades alone")
    if not mass:
        if shaft:
            page.note("has no `mass`, so neither the loads nor the critical speeds include it")
        return
    if shaft and not sheet.known("polar_inertia"):
        sheet.defaults.fill(("rotor", "polar_inertia"), None, 0.0, "kg*m^2", "a point mass")
        page.note(
            "has no `polar_inertia`, so the natural frequencies take it as a point mass and are too high"
        )
    gravity = page.given("gravity", STANDARD_GRAVITY if spec.gravity else 0.0, "standard gravity, if on")
    weight = page.record("weight", mass.value * gravity.value, "m g", {"m": mass, "g": gravity}, "statics")
    if shaft and (overhang := sheet.known("overhang")):
        formula, inputs, tilt = "W L", {"W": weight, "L": overhang}, spec.shafts[shaft].tilt
        if np.any(tilt):
            formula, inputs = "W L cos(tilt)", inputs | {"tilt": page.given("tilt", tilt)}
        moment = weight.value * overhang.value * np.cos(tilt)
        page.record("weight_moment", moment, formula, inputs, "statics, at the nearest bearing")
