"""A member's section, and the nominal stress that its loads cause there."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from shaftwright.analysis.beam.sections import section_properties
from shaftwright.analysis.members.blade_root import moment_ends, record_blade_root
from shaftwright.analysis.spectrum.levels import Levels
from shaftwright.analysis.turbine.pump import rod_forces
from shaftwright.models.base.errors import InputError, Problem
from shaftwright.models.base.samples import Array, Real
from shaftwright.models.turbine.member_spec import MemberSpec
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Page
from shaftwright.results.values import Value

Ends = tuple[Real, Real]  # the least and the greatest stress of a cycle


@dataclass(frozen=True)
class Stresses:
    """`over` gives the stress at each level of a spectrum, and the speed at which its cycle comes round."""

    range: Value
    peak: Callable[[Levels | None], Real]  # at each level, or as the file gives the load
    only_bends: bool
    over: Callable[[Levels], tuple[Ends, Array]]


def record_stresses(page: Page, member: MemberSpec) -> Stresses:
    _record_section(page, member)
    if member.role is None:
        return _given(page, member)
    return _pump_rod(page) if member.role == "pump-rod" else _blade_root(page, member)


def _record_section(page: Page, member: MemberSpec) -> None:
    if member.area is not None:
        page.given("area", member.area)
    if member.diameter is None:
        return
    inputs = {"d": page.given("diameter", member.diameter)}
    inputs["bore"] = page.given("bore", 0.0 if member.bore is None else member.bore)
    area, modulus = "pi (d^2 - bore^2) / 4", "pi (d^4 - bore^4) / (32 d)"
    if member.hole_diameter is not None:
        inputs["h"] = page.given("hole_diameter", member.hole_diameter)
        area, modulus = f"{area} - h (d - bore)", f"{modulus} - h (d^3 - bore^3) / (6 d)"
    net = section_properties(*(each.value for each in inputs.values()))
    if member.area is None:
        page.record("area", net["tension"], area, inputs, "geometry")
    page.record("section_modulus", net["bending"], modulus, inputs, "geometry")


def _record_range(page: Page, force: Value | None = None, moment: Value | None = None) -> Value:
    inputs: dict[str, Value] = {}
    terms = {}
    for load, symbol, name, resisting in ((force, "dF", "area", "A"), (moment, "dM", "section_modulus", "W")):
        if load:
            inputs |= {symbol: load, resisting: page[name]}
            terms[f"{symbol} / {resisting}"] = load.value / page[name].value
    return page.record("stress_range", sum(terms.values()), " + ".join(terms), inputs, "nominal stress")


def _pump_rod(page: Page) -> Stresses:
    pump, area = page.ledger.page("pump"), page["area"].value
    if pump.id("rod_force") not in page.ledger.values:
        raise InputError(Problem(("members", page.name, "role"), "the file has no pump.", "Add [pump]."))
    low, high = rod_forces(pump, pump["speed"].value)
    inputs, formula = {"F": pump["rod_force"]}, Equation("F", "the downstroke is taken as unloaded")
    if np.any(pump["rod_mass"].value):
        inputs, formula = (
            inputs | {"W": pump["rod_weight"], "Fi": pump["rod_inertia_force"]},
            Equation("F - (W - Fi)"),
        )
    force = page.record("force_range", high - low, formula, inputs, "one cycle for each stroke")

    def over(levels: Levels) -> tuple[Ends, Array]:
        least, most = rod_forces(pump, levels.crank_speed)
        return (least / area, most / area), levels.crank_speed

    def peak(levels: Levels | None) -> Real:
        return over(levels)[0][1] if levels else high / area

    return Stresses(_record_range(page, force=force), peak, False, over)


def _blade_root(page: Page, member: MemberSpec) -> Stresses:
    moment, modulus = record_blade_root(page, member), page["section_modulus"].value
    thrust, yaw, weight = (page[f"{name}_moment"].value for name in ("thrust", "gyroscopic", "weight"))

    def over(levels: Levels) -> tuple[Ends, Array]:
        least, most = moment_ends(thrust * np.abs(levels.thrust), yaw * levels.speed_ratio, weight)
        return (least / modulus, most / modulus), levels.speed_ratio * page.ledger.values[
            "rotor.top_speed"
        ].value

    def peak(levels: Levels | None) -> Real:
        pushed, turning = (np.abs(levels.thrust), levels.speed_ratio) if levels else (1.0, 1.0)
        pull = turning**2 * page["centrifugal_force"].value / page["area"].value
        return np.hypot(thrust * pushed + yaw * turning, weight) / modulus + pull

    return Stresses(_record_range(page, moment=moment), peak, True, over)


def _given(page: Page, member: MemberSpec) -> Stresses:
    """Force and moment are taken to add up on one fibre, as they do on one side of a round section."""
    forces: tuple[Real, ...] | None = member.force
    moments: tuple[Real, ...] | None = member.moment
    force = moment = None
    if forces:
        force = page.given("force_range", np.abs(forces[1] - forces[0]))
    if moments:
        moment = page.given("moment_range", np.abs(moments[1] - moments[0]))
    if force and forces and member.arm is not None:
        arm, area, modulus = page.given("arm", member.arm), page["area"], page["section_modulus"]
        formula = Equation("L A / W", "the stress of a force across it, over that of the same force along it")
        leverage = arm.value * area.value / modulus.value
        page.record("bending_ratio", leverage, formula, {"L": arm, "A": area, "W": modulus}, "statics")
        inputs = {"dF": force, "L": arm}
        moment = page.record("moment_range", force.value * arm.value, "dF L", inputs, "statics")
        moments = tuple(each * member.arm for each in forces)
        force = forces = None
    loads = [
        (ends, page[name].value) for ends, name in ((forces, "area"), (moments, "section_modulus")) if ends
    ]
    mean = sum(np.abs(ends[0] + ends[1]) / (2 * section) for ends, section in loads)
    swing = sum(np.abs(ends[0] - ends[1]) / (2 * section) for ends, section in loads)

    def over(levels: Levels) -> tuple[Ends, Array]:
        middle, reach = mean * levels.load, swing * np.abs(levels.load)
        return (middle - reach, middle + reach), levels.speed

    def peak(levels: Levels | None) -> Real:
        return (mean + swing) * (np.abs(levels.load) if levels else 1.0)

    return Stresses(_record_range(page, force, moment), peak, forces is None, over)
