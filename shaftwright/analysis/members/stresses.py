"""A member's section, and the nominal stress that its loads cause there."""

from collections.abc import Callable

import numpy as np

from shaftwright.analysis.beam.sections import section_properties
from shaftwright.analysis.members.blade_root import moment_ends, record_blade_root
from shaftwright.analysis.spectrum.levels import Levels
from shaftwright.analysis.turbine.pump import rod_forces
from shaftwright.models.base.errors import InputError, InputIssue
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import Array, Real
from shaftwright.models.turbine.member_spec import MemberSpec
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

Ends = tuple[Real, Real]  # the least and the greatest stress of a cycle


@frozen
class Stresses:
    """The stresses in a member.

    `over` gives the stress at each level of a spectrum, and the speed of its cycle.
    """

    range: Value
    peak: Callable[[Levels | None], Real]  # at each level, or as the file gives the load
    only_bends: bool
    over: Callable[[Levels], tuple[Ends, Array]]


def record_stresses(recorder: Recorder, member: MemberSpec) -> Stresses:
    _record_section(recorder, member)
    if member.role is None:
        return _given(recorder, member)
    return _pump_rod(recorder) if member.role == "pump-rod" else _blade_root(recorder, member)


def _record_section(recorder: Recorder, member: MemberSpec) -> None:
    if member.area is not None:
        recorder.given("area", member.area)
    if member.diameter is None:
        return
    inputs = {"d": recorder.given("diameter", member.diameter)}
    inputs["bore"] = recorder.assumed("bore", 0.0 if member.bore is None else member.bore, "solid", "`bore`")
    area, modulus = "pi (d^2 - bore^2) / 4", "pi (d^4 - bore^4) / (32 d)"
    if member.hole_diameter is not None:
        inputs["h"] = recorder.given("hole_diameter", member.hole_diameter)
        area = f"{area} - h (d - bore)"
        modulus = f"{modulus} - h (d^3 - bore^3) / (6 d)"
    net = section_properties(*(each.value for each in inputs.values()))
    if member.area is None:
        recorder.record("area", net["tension"], area, inputs, "geometry")
    recorder.record("section_modulus", net["bending"], modulus, inputs, "geometry")


def _record_range(recorder: Recorder, force: Value | None = None, moment: Value | None = None) -> Value:
    inputs: dict[str, Value] = {}
    terms = {}
    for load, symbol, name, resisting in ((force, "dF", "area", "A"), (moment, "dM", "section_modulus", "W")):
        if load:
            inputs |= {symbol: load, resisting: recorder[name]}
            terms[f"{symbol} / {resisting}"] = load.value / recorder[name].value
    formula = " + ".join(terms) or Equation("0", "only a torque acts")
    return recorder.record("stress_range", sum(terms.values(), 0.0), formula, inputs, "nominal stress")


def _pump_rod(recorder: Recorder) -> Stresses:
    pump, area = recorder.ledger.recorder("pump"), recorder["area"].value
    if pump.id("rod_force") not in recorder.ledger.values:
        raise InputError(
            InputIssue(("members", recorder.name, "role"), "the file has no pump.", "Add [pump].")
        )
    low, high = rod_forces(pump, pump["speed"].value)
    inputs = {"F": pump["rod_force"]}
    formula = Equation("F", "the downstroke is taken as unloaded")
    if np.any(pump["rod_mass"].value):
        inputs = inputs | {"W": pump["rod_weight"], "Fi": pump["rod_inertia_force"]}
        formula = Equation("F - (W - Fi)")
    force = recorder.record("force_range", high - low, formula, inputs, "one cycle for each stroke")

    def over(levels: Levels) -> tuple[Ends, Array]:
        least, most = rod_forces(pump, levels.crank_speed)
        return (least / area, most / area), levels.crank_speed

    def peak(levels: Levels | None) -> Real:
        return over(levels)[0][1] if levels else high / area

    return Stresses(_record_range(recorder, force=force), peak, False, over)


def _blade_root(recorder: Recorder, member: MemberSpec) -> Stresses:
    moment = record_blade_root(recorder, member)
    modulus = recorder["section_modulus"].value
    thrust, yaw, weight = (recorder[f"{name}_moment"].value for name in ("thrust", "gyroscopic", "weight"))

    def over(levels: Levels) -> tuple[Ends, Array]:
        least, most = moment_ends(thrust * np.abs(levels.thrust), yaw * levels.speed_ratio, weight)
        return (least / modulus, most / modulus), levels.speed_ratio * recorder.ledger.values[
            "rotor.top_speed"
        ].value

    def peak(levels: Levels | None) -> Real:
        thrust_ratio, speed_ratio = (np.abs(levels.thrust), levels.speed_ratio) if levels else (1.0, 1.0)
        centrifugal_stress = speed_ratio**2 * recorder["centrifugal_force"].value / recorder["area"].value
        return np.hypot(thrust * thrust_ratio + yaw * speed_ratio, weight) / modulus + centrifugal_stress

    return Stresses(_record_range(recorder, moment=moment), peak, True, over)


def _given(recorder: Recorder, member: MemberSpec) -> Stresses:
    """Return the stresses from the force and moment that the file gives.

    Force and moment are taken to add up on one fibre, as they do on one side of a round section.
    """
    forces: tuple[Real, ...] | None = member.force
    moments: tuple[Real, ...] | None = member.moment
    force = moment = None
    if forces:
        force = _record_difference(recorder, "force", forces)
    if moments:
        moment = _record_difference(recorder, "moment", moments)
    if force and forces and member.arm is not None:
        arm = recorder.given("arm", member.arm)
        area = recorder["area"]
        modulus = recorder["section_modulus"]
        formula = Equation(
            "L A / W", "ratio of the stress from a transverse force to that from the same axial force"
        )
        leverage = arm.value * area.value / modulus.value
        recorder.record("bending_ratio", leverage, formula, {"L": arm, "A": area, "W": modulus}, "statics")
        inputs = {"dF": force, "L": arm}
        moment = recorder.record("moment_range", force.value * arm.value, "dF L", inputs, "statics")
        moments = tuple(each * member.arm for each in forces)
        force = forces = None
    loads = [
        (ends, recorder[name].value)
        for ends, name in ((forces, "area"), (moments, "section_modulus"))
        if ends
    ]
    mean = sum(np.abs(ends[0] + ends[1]) / (2 * section) for ends, section in loads)
    amplitude = sum(np.abs(ends[0] - ends[1]) / (2 * section) for ends, section in loads)

    def over(levels: Levels) -> tuple[Ends, Array]:
        level_mean, level_amplitude = mean * levels.load, amplitude * np.abs(levels.load)
        return (level_mean - level_amplitude, level_mean + level_amplitude), levels.speed

    def peak(levels: Levels | None) -> Real:
        return (mean + amplitude) * (np.abs(levels.load) if levels else 1.0)

    return Stresses(_record_range(recorder, force, moment), peak, forces is None, over)


def _record_difference(recorder: Recorder, load: str, ends: tuple[Real, ...]) -> Value:
    """Record the range of a "force" or a "moment" whose two ends the file gives."""
    inputs = {"a": recorder.given(f"{load}_from", ends[0]), "b": recorder.given(f"{load}_to", ends[1])}
    return recorder.derived(f"{load}_range", np.abs(ends[1] - ends[0]), "|b - a|", inputs, "definition")
