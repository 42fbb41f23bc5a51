"""The flow's push on the rotor, and the moments that come from it."""

import numpy as np

from shaftwright.analysis.turbine.inputs import Sheet, refusal
from shaftwright.models.base.samples import Array, Real, nominal
from shaftwright.models.turbine.rotor_spec import BETZ_LIMIT
from shaftwright.results.values import Value

_MOMENTUM = "momentum theory of an actuator disc"


def ideal_induction(power_coefficient: Real) -> Array:
    """The root of Cp = 4 a (1 - a)^2 with a <= 1/3. Valid up to the Betz limit, and NaN above it."""
    with np.errstate(invalid="ignore"):
        return np.asarray(4 / 3 * np.sin(np.arcsin(np.sqrt(power_coefficient / BETZ_LIMIT)) / 3) ** 2)


def record_thrust(sheet: Sheet) -> None:
    page = sheet.page
    _record_bounds(sheet)
    thrust = _thrust(sheet)
    if thrust is None:
        page.note("no thrust is applied: give `thrust`, or `radius` and `flow_speed`")
    else:
        least = sheet.known("least_thrust")
        if least and nominal(thrust.value) < nominal(least.value):
            page.note(
                f"a thrust of {thrust.text} cannot give this power. Power is at most thrust times flow speed,"
                f" so the thrust is at least {least.text}"
            )
        _record_blade_loads(sheet, thrust)
    _record_shear(sheet)


def _record_bounds(sheet: Sheet) -> None:
    page, power, flow = sheet.page, sheet.known("shaft_power"), sheet.known("flow_speed")
    if not (power and flow):
        return
    least = page.record("least_thrust", power.value / flow.value, "P / V", {"P": power, "V": flow}, _MOMENTUM)
    if coefficient := sheet.known("power_coefficient"):
        induction = page.record(
            "ideal_induction",
            ideal_induction(coefficient.value),
            "the root of Cp = 4 a (1 - a)^2 below 1/3",
            {"Cp": coefficient},
            _MOMENTUM,
            valid=np.less_equal(coefficient.value, BETZ_LIMIT),
            validity="a power coefficient up to the Betz limit, 16/27",
        )
        inputs = {"F_least": least, "a": induction}
        page.record(
            "ideal_thrust", least.value / (1 - induction.value), "F_least / (1 - a)", inputs, _MOMENTUM
        )


def _thrust(sheet: Sheet) -> Value | None:
    rotor, page = sheet.rotor, sheet.page
    if isinstance(rotor.thrust, str):
        sheet.needed("thrust", "radius", "flow_speed", "design_torque", "speed")
        ideal = page["ideal_thrust"]
        if not np.all(ideal.valid):
            cause = (
                f"no disc has a power coefficient of {page['power_coefficient'].text}, above the Betz limit."
            )
            raise refusal("thrust", cause, "Check the power, the radius, the fluid and the flow speed.")
        return page.record("thrust", ideal.value, "F_ideal", {"F_ideal": ideal}, _MOMENTUM)
    if rotor.thrust is not None:
        return sheet.scaled("thrust", rotor.thrust, 2)
    if sheet.given("thrust_coefficient"):
        sheet.needed("thrust_coefficient", "radius", "flow_speed")
    if sheet.known("flow_power"):
        coefficient = sheet.known("thrust_coefficient") or sheet.assumed(
            "thrust_coefficient", 8 / 9, "", "a rotor at the Betz optimum"
        )
        density, area, flow = page["fluid_density"], page["swept_area"], page["flow_speed"]
        inputs = {"Ct": coefficient, "rho": density, "A": area, "V": flow}
        force = coefficient.value * density.value * area.value * flow.value**2 / 2
        return page.record("thrust", force, "Ct rho A V^2 / 2", inputs, "definition")
    if least := sheet.known("least_thrust"):
        basis = "a lossless rotor at the Betz optimum; a real one pushes harder"
        force = sheet.defaults.fill(("rotor", "thrust"), None, 1.5 * least.value, "N", basis)
        return page.record("thrust", force, "1.5 F_least", {"F_least": least}, _MOMENTUM)
    return None


def _record_blade_loads(sheet: Sheet, thrust: Value) -> None:
    page, blades = sheet.page, sheet.page["blades"]
    inputs = {"F": thrust, "B": blades}
    each = page.record("blade_thrust", thrust.value / blades.value, "F / B", inputs, "equal blades")
    radius, hub = sheet.known("radius"), sheet.known("hub_radius")
    if radius and (coefficient := sheet.known("root_moment_coefficient")):
        density, area, flow = page["fluid_density"], page["swept_area"], page["flow_speed"]
        moment = coefficient.value * density.value * area.value * flow.value**2 * radius.value / 2
        inputs = {"Cm": coefficient, "rho": density, "A": area, "V": flow, "R": radius}
        page.record("root_moment", moment, "Cm rho A V^2 R / 2", inputs, "definition")
    elif radius and hub:
        page.record(
            "root_moment",
            each.value * (2 * radius.value / 3 - hub.value),
            "F_B (2 R / 3 - r)",
            {"F_B": each, "R": radius, "r": hub},
            "thrust spread evenly over the swept area",
            valid=np.less_equal(hub.value, radius.value / 3),
            validity="a root within a third of the radius",
        )


def _record_shear(sheet: Sheet) -> None:
    """For a flow speed of V (1 + k z / R) at the height z above the hub."""
    page, exponent, height = sheet.page, sheet.given("shear_exponent"), sheet.given("hub_height")
    if not (exponent and height):
        return
    radius, thrust = sheet.needed("shear_exponent", "radius", "thrust")
    inputs, source = {"alpha": exponent, "R": radius, "h": height}, "the power law's slope at the hub"
    slope = page.record("shear", exponent.value * radius.value / height.value, "alpha R / h", inputs, source)
    peak = page["peak_factor"]
    page.record(
        "shear_moment",
        peak.value * thrust.value * slope.value * radius.value / 2,
        "c F k R / 2",
        {"c": peak, "F": thrust, "k": slope, "R": radius},
        "thrust per area in proportion to the square of the local flow speed",
    )
