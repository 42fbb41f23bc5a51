"""Check an interference fit: that it grips and stays closed, and that hub and shaft stand its pressure."""

from dataclasses import replace

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.features.fit_loads import friction_loads, record_slip_load, transverse_loads
from shaftwright.analysis.features.fit_pressure import (
    SOURCE,
    Joint,
    compliance,
    expansion_of,
    growth,
    record_pressures,
)
from shaftwright.analysis.features.fit_strength import check_hub, check_joining, check_shaft
from shaftwright.analysis.features.joint_loads import peak_in_one_direction, recorded_loads
from shaftwright.analysis.features.taper import (
    check_push_up,
    record_interference_of_push_up,
    record_push_up_force,
)
from shaftwright.models.base.display import mm, show
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import any_true, nominal, ratio
from shaftwright.models.drivetrain.drives import Brake, Coupling, Pulley
from shaftwright.models.features.press_fit import NON_FERROUS_FRICTION, PressFit
from shaftwright.models.loads.loads import Load
from shaftwright.models.materials.grades import tabulated_material
from shaftwright.models.shaft.fitted_hubs import (
    GREY_IRON,
    SLIM_HUB,
    fitted_hub,
    grip_length,
    holds_bearing_ring,
)
from shaftwright.models.shaft.load_paths import loads_through
from shaftwright.models.shaft.tapers import thread_for_nut
from shaftwright.results.formulas import Equation
from shaftwright.results.solvers import CYCLE, SHAPE
from shaftwright.results.values import Value

GRIP_CHECKS = ("slip_safety", "cold_slip_safety", "opening_safety")  # those that a tighter fit improves
_SOFTEST_IRON = 150e9  # a ductile metal with a lower modulus is taken to be a light alloy or a bronze
_SOFTEST_METAL = 30e9  # a hub with a lower modulus is taken to be of plastic
_NO_NUT = "no nut keeps the hub from backing off its taper; add a thread at the small end to `threads`"


def check_fit(solution: LoadCaseSolution, fit: PressFit) -> None:
    """Make all checks of one press fit in one load case."""
    joint = _joint(solution, fit)
    shaft, recorder = solution.shaft, joint.recorder
    loads = friction_loads(solution, fit)
    demand = record_slip_load(recorder, loads)
    if not any_true(demand.value):
        words = Equation("1 / 0", "the fit carries no torque and no thrust")
        unloaded = recorder.record("slip_safety", np.inf, words, {}, SOURCE)
        recorder.at_least(unloaded, solution.case.requirements.slip_safety)
        if _lacks_a_nut(joint):
            recorder.leave_open("slip_safety", _NO_NUT)
        if holds_bearing_ring(shaft, fit):  # the bearing's own `ring_fit` judges the class of its seat
            return

    limits = _record_interference(joint)
    missing = _what_is_missing(joint, limits is not None)
    if limits is None or missing:
        recorder.skip("hub_safety", missing)
        if any_true(demand.value) and limits and nominal(limits[0].value) <= 0:
            grip = recorder.record("slip_force", 0.0, Equation("0", "the fit can have clearance"), {}, SOURCE)
            _check_slip(joint, grip, demand)
        elif any_true(demand.value):
            recorder.skip("slip_safety", missing)
        return

    record_pressures(joint, *limits)
    grip = _record_grip(joint)
    if any_true(demand.value):
        _check_slip(joint, grip, demand)
        _check_cold_slip(joint, demand)
    _check_opening(joint, loads)
    _flag_uncertain_grip(joint)
    check_hub(joint)
    check_shaft(joint)
    check_joining(joint)
    if joint.step.slope:
        check_push_up(joint)


def push_up_force(solution: LoadCaseSolution, fit: PressFit) -> Value:
    """Record only what leads to the push-up force of a taper, whose interference and hub must be known."""
    joint = _joint(solution, fit)
    limits = _record_interference(joint)
    assert limits
    record_pressures(joint, *limits)
    _record_grip(joint)
    return record_push_up_force(joint)


def _joint(solution: LoadCaseSolution, fit: PressFit) -> Joint:
    shaft, recorder = solution.shaft, solution.recorder.part(fit.name)
    joint = Joint(solution, fit, shaft.step_at(fit.at), fitted_hub(shaft, fit), recorder)
    recorder.given("shaft_diameter", joint.step.diameter_at(joint.hub.at))
    return joint


def _record_interference(joint: Joint) -> tuple[Value, Value] | None:
    if joint.fit.push_up is not None:
        return record_interference_of_push_up(joint)
    limits, classes = joint.fit.interference_limits(joint.step), joint.fit.classes(joint.step)
    if limits is None:
        return None
    basis = f"{classes} of ISO 286" if classes else "design file"
    return (
        joint.recorder.constant("least_interference", limits[0], basis),
        joint.recorder.constant("largest_interference", limits[1], basis),
    )


def _what_is_missing(joint: Joint, has_interference: bool) -> str:
    """Return why the pressure cannot be calculated, or an empty string if it can."""
    if not has_interference and joint.step.slope:
        return "on a taper, the interference comes from pushing the hub up; give the fit its `push_up`"
    if not has_interference:
        return (
            'the interference is not known; give the press fit a `fit`, such as "H7/s6", or an `interference`'
        )
    diameter = joint.hub.diameter
    if diameter is None or nominal(diameter) <= nominal(joint.recorder["shaft_diameter"].value):
        return "the size of the hub is not known; give the fit its `hub_diameter`"
    material = joint.without_expansion()
    return f'give the material "{material.name}" its `thermal_expansion`' if material else ""


def _record_grip(joint: Joint) -> Value:
    """Record the force and the torque at which the fit slips, and return the force."""
    recorder = joint.recorder
    inputs = {
        "mu": _record_friction(joint),
        "p": recorder["least_pressure"],
        "d": recorder["shaft_diameter"],
        "l": recorder.derived(
            "grip_length",
            grip_length(joint.solution.shaft, joint.fit, joint.hub),
            "the length that fit and hub share, less any groove",
            {},
            SHAPE,
        ),
    }
    friction, pressure, diameter, length = (each.value for each in inputs.values())
    force = friction * pressure * np.pi * diameter * length
    grip = recorder.record("slip_force", force, "mu p pi d l", inputs, SOURCE)
    recorder.record(
        "slip_torque", grip.value * diameter / 2, "Fs d / 2", {"Fs": grip, "d": inputs["d"]}, SOURCE
    )
    return grip


def _record_friction(joint: Joint) -> Value:
    fit, materials = joint.fit, (joint.hub.material, joint.solution.shaft.material)
    is_soft = any(nominal(each.elastic_modulus) < _SOFTEST_IRON and not each.is_brittle for each in materials)
    if is_soft and fit.is_friction_assumed and fit.joining == "pressed":
        return joint.recorder.given("friction", NON_FERROUS_FRICTION, "a light alloy or a bronze, pressed on")
    return joint.recorder.given("friction", fit.friction)


def _check_slip(joint: Joint, grip: Value, demand: Value) -> None:
    recorder, hub = joint.recorder, joint.hub
    safety = recorder.record(
        "slip_safety", ratio(grip.value, demand.value), "Fs / F", {"Fs": grip, "F": demand}, SOURCE
    )
    notes = []
    if nominal(recorder["least_interference"].value) <= 0:
        notes.append(f"{joint.fit.classes(joint.step) or 'the fit'} can have clearance")
    elif hub.is_material_assumed:
        notes.append(f"the hub is assumed to be of {hub.material.name}")
    if not hub.parts and nominal(joint.step.length - hub.length) < SAME_PLACE:
        notes.append(f"it is taken to grip over all {mm(hub.length)} of its step")
    recorder.at_least(safety, joint.solution.case.requirements.slip_safety, "; ".join(notes))


def _check_cold_slip(joint: Joint, demand: Value) -> None:
    """Check a fit that its temperatures tighten, for a start at room temperature."""
    recorder = joint.recorder
    if not any_true(np.less(recorder["thermal_loss"].value, 0.0)):
        return
    names = {"mu": "friction", "l": "grip_length", "U": "least_interference", "G": "smoothing_loss"}
    names |= {"S": "speed_loss", "c": "fit_compliance"}
    inputs = {symbol: recorder[name] for symbol, name in names.items()}
    friction, length, least_interference, smoothing_loss, speed_loss, fit_compliance = (
        each.value for each in inputs.values()
    )
    grip = (
        friction
        * np.pi
        * length
        * np.maximum(least_interference - smoothing_loss - speed_loss, 0.0)
        / fit_compliance
    )
    formula = "mu pi l max(U - G - S, 0 mm) / (c F)"
    safety = recorder.record(
        "cold_slip_safety", ratio(grip, demand.value), formula, inputs | {"F": demand}, SOURCE
    )
    recorder.at_least(safety, joint.solution.case.requirements.slip_safety, "with hub and shaft at 20 °C")


def _check_opening(joint: Joint, loads: list[Load]) -> None:
    """Check that pressure remains all round both edges of the hub.

    The loads change the pressure as a cosine round the shaft, and linearly along it. Friction is left out.
    A taper must stay seated with a key too, or it rocks loose. The key's own force then presses on it.
    """
    recorder, shaft = joint.recorder, joint.solution.shaft
    keyed: list[Load] = []
    if joint.step.slope:
        acting = loads_through(shaft, (*joint.solution.case.loads, *shaft.disc_weights()), joint.fit)
        keyed = [load for load in acting if not any(load is each for each in loads)]
    force, moment = transverse_loads(shaft, joint.hub, loads + keyed)
    if keyed:
        force = force + 2 * peak_in_one_direction(keyed, "torque") / recorder["shaft_diameter"].value
    if not (any_true(force) or any_true(moment)):
        return
    basis = "the peak of the loads on the hub, with its weight"
    on_hub = recorded_loads(recorder, loads + keyed, "fy", "fz", "my", "mz") | recorded_loads(
        recorder, keyed, "torque"
    )
    inputs = {
        "Fr": recorder.derived("fit_radial_force", force, basis, on_hub, CYCLE),
        "M": recorder.derived("fit_moment", moment, basis, on_hub, CYCLE),
        "d": recorder["shaft_diameter"],
        "l": recorder["grip_length"],
    }
    diameter, length = inputs["d"].value, inputs["l"].value
    relief = recorder.record(
        "opening_pressure",
        (2 * force + 12 * moment / length) / (np.pi * diameter * length),
        "(2 Fr + 12 M / l) / (pi d l)",
        inputs,
        "statics",
    )
    inputs = {"p": recorder["least_pressure"], "dp": relief}
    safety = recorder.record(
        "opening_safety", ratio(inputs["p"].value, relief.value), "p / dp", inputs, "statics"
    )
    recorder.at_least(safety, joint.solution.case.requirements.slip_safety)


def _flag_uncertain_grip(joint: Joint) -> None:
    """Keep each check of the grip from passing on a hub that may well be worse than the one calculated."""
    recorder, checks = joint.recorder, joint.recorder.ledger.checks
    share, words = _worst_case_pressure_share(joint)
    for quantity in GRIP_CHECKS:
        check = checks.get(recorder.id(quantity))
        if (
            check is None
            or check.value is None
            or check.limit is None
            or np.isinf(nominal(check.value.value))
        ):
            continue
        worst_safety = share * nominal(check.value.value)
        reason = _unknown_loss(joint)
        if not reason and words and worst_safety < nominal(check.limit):
            reason = f"it is {check.value.text} as assumed, but only {show(worst_safety)} {words}"
        if reason:
            checks[check.id] = replace(check, left_out=reason)


def _lacks_a_nut(joint: Joint) -> bool:
    return bool(joint.step.slope) and thread_for_nut(joint.solution.shaft, joint.step) is None


def _unknown_loss(joint: Joint) -> str:
    """Return what may loosen the fit by an amount that the design does not tell."""
    hub = joint.hub
    if _lacks_a_nut(joint):
        return _NO_NUT
    if nominal(hub.material.elastic_modulus) < _SOFTEST_METAL:
        return "a plastic hub creeps and loses its pressure, which is not calculated"
    if joint.fit.hub_temperature is not None:
        return ""
    if any(isinstance(part, Brake) for part in hub.parts):
        return "braking warms the hub and loosens it; give the fit its `hub_temperature`"
    hub_expansion, shaft_expansion = expansion_of(hub.material), expansion_of(joint.solution.shaft.material)
    if nominal(joint.warmings[1]) > 0 and (
        hub_expansion is None or nominal(hub_expansion) > nominal(shaft_expansion or 0.0)
    ):
        return "the warm shaft warms its hub, which expands more; give the fit its `hub_temperature`"
    return ""


def _worst_case_pressure_share(joint: Joint) -> tuple[float, str]:
    """Return the share of the pressure that is left if the assumptions turn out badly, and in which hub."""
    recorder, hub, shaft = joint.recorder, joint.hub, joint.solution.shaft.material
    diameter, outer = recorder["shaft_diameter"].value, recorder["hub_diameter"].value
    material, least_hub_diameter, words, keys = hub.material, outer, [], []
    if hub.is_material_assumed:
        material = tabulated_material(GREY_IRON)
        words.append("of grey iron")
        keys.append("`hub_material`")
    if joint.fit.hub_diameter is None and any(isinstance(part, Pulley | Coupling) for part in hub.parts):
        least_hub_diameter = np.minimum(outer, SLIM_HUB * diameter)
        words.append(f"of {mm(least_hub_diameter)} diameter")
        keys.append("`hub_diameter`")
    pressure = nominal(recorder["least_pressure"].value)
    if not words or not pressure:
        return 1.0, ""
    extra_growth = growth(material, diameter, outer) - growth(hub.material, diameter, outer)
    remaining_interference = (
        pressure * diameter * recorder["fit_compliance"].value - extra_growth * recorder["speed"].value ** 2
    )
    worst_pressure = remaining_interference / (
        diameter * compliance(material, shaft, least_hub_diameter, diameter, joint.bore.value)
    )
    return max(
        nominal(worst_pressure), 0.0
    ) / pressure, f"in a hub {' and '.join(words)}; give the fit its {' and '.join(keys)}"
