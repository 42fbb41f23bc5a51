"""Gather the load cases of a rotor's whole envelope, and list those for which the file lacks the data."""

from dataclasses import replace

import numpy as np

from shaftwright.analysis.turbine.extremes import debris_duty, parked_duty, runaway_duty
from shaftwright.analysis.turbine.iec import iec_duties
from shaftwright.analysis.turbine.inputs import RotorInputs, rotor_error
from shaftwright.analysis.turbine.load_cases import BRIEF, RARE, RotorLoads, running_duty, steady
from shaftwright.analysis.turbine.running_range import exceeds_design_point, heaviest_duty, highest
from shaftwright.models.base.display import show
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.loads.loads import CUT_OUT
from shaftwright.results.ids import matches

RUNNING, RUNAWAY, STORM, FLOOD, DEBRIS = "running", "runaway", "storm", "flood", "debris"
# The loads that a file names for running act in these cases too.
ENVELOPE_CASES = (CUT_OUT, RUNAWAY, STORM, FLOOD, DEBRIS)


def envelope_duties(rotor_inputs: RotorInputs, slowest: Real | None) -> dict[str, RotorLoads]:
    """Return the loads of every case, by its name. `slowest` is the lowest speed of the design point."""
    rotor = rotor_inputs.rotor
    duties = {RUNNING: _running(rotor_inputs, slowest)}
    gyroscopic = rotor_inputs.known("gyroscopic_moment")
    if gyroscopic and not rotor.iec:
        duties["yawing"] = replace(running_duty(rotor_inputs, gyroscopic.value), rules=BRIEF)
    if exceeds_design_point(rotor_inputs):
        duty = heaviest_duty(rotor_inputs, with_yaw=not rotor.iec)
        start = rotor_inputs.number("top_speed") / highest(rotor_inputs, "speed")
        duties[CUT_OUT] = replace(duty, rules={"share": 0.0, "fatigue_safety": None}, range_start=start)
    rare = {
        RUNAWAY: runaway_duty(rotor_inputs),
        FLOOD if rotor_inputs.is_in_water else STORM: parked_duty(rotor_inputs),
        DEBRIS: debris_duty(rotor_inputs),
    }
    duties |= {name: duty for name, duty in rare.items() if duty}
    braking = _braking_duties(rotor_inputs)
    if rotor.shaft is None:
        return duties | braking
    _list_missing_cases(rotor_inputs, duties, is_braked=bool(braking))
    _check_holding(rotor_inputs)
    return duties | (iec_duties(rotor_inputs, rotor.iec, braking) if rotor.iec else braking)


def _running(rotor_inputs: RotorInputs, slowest: Real | None) -> RotorLoads:
    duty, cut_in = running_duty(rotor_inputs), rotor_inputs.known("cut_in_speed")
    if cut_in is None or slowest is None or not np.all(slowest):
        return duty
    return replace(duty, range_start=np.minimum(cut_in.value / np.abs(slowest), 1.0)[()])


def _braking_duties(rotor_inputs: RotorInputs) -> dict[str, RotorLoads]:
    """Return the loads of the braking cases, which start from the heaviest running.

    The case of a brake that is a part starts as plain running: the drivetrain adds its torque later.
    """
    rotor = rotor_inputs.rotor
    stop = replace(heaviest_duty(rotor_inputs), rules=RARE)
    key = next((key for key in ("brake_torque", "brake_factor") if getattr(rotor, key) is not None), None)
    cases = [brake.case for shaft in rotor_inputs.spec.shafts.values() for brake in shaft.brakes.values()]
    if key is None:
        return dict.fromkeys(cases, stop)
    if cases:
        raise rotor_error(
            key, "a shaft already has a brake.", "State the torque on that brake, and remove this key."
        )
    return {"shutdown": replace(stop, torque=steady(_shutdown_torque(rotor_inputs, key)))}


def _shutdown_torque(rotor_inputs: RotorInputs, key: str) -> Real:
    rotor, recorder = rotor_inputs.rotor, rotor_inputs.recorder
    (torque,) = rotor_inputs.needed(key, "design_torque")
    factor = rotor_inputs.given("brake_factor")
    if factor:
        inputs = {"k": factor, "Q": torque}
        recorder.record("brake_torque", factor.value * torque.value, "k Q", inputs, "service factor")
    brake = rotor_inputs.given("brake_torque") or recorder["brake_torque"]
    if rotor.shaft:
        recorder.note(
            'in the shutdown, the load with the "reaction" torque stands for both brake and generator',
            "method",
        )
    if exceeds_design_point(rotor_inputs):
        torque = recorder["highest_torque"]
    source = "brake and generator together, against the flow and the rotor's inertia"
    inputs = {"Q": torque, "Q_brake": brake}
    return recorder.record("shutdown_torque", torque.value + brake.value, "Q + Q_brake", inputs, source).value


def _check_holding(rotor_inputs: RotorInputs) -> None:
    """Check that the brake stops the rotor at cut-out, and holds it in the extreme flow."""
    recorder, brake = rotor_inputs.recorder, rotor_inputs.known("brake_torque")
    parked = rotor_inputs.known("parked_torque")
    running = rotor_inputs.known("highest_torque" if exceeds_design_point(rotor_inputs) else "design_torque")
    if brake and running and rotor_inputs.rotor.cut_out is not None:
        inputs = {"Q_brake": brake, "Q": running}
        excess = recorder.record(
            "torque_ratio", brake.value / running.value, "Q_brake / Q", inputs, "definition"
        )
        recorder.at_least(excess, 1.0, "otherwise the brake alone cannot stop the rotor at cut-out")
    if parked and brake:
        recorder.at_most(parked, brake.value, "otherwise the brake cannot hold the parked rotor")
    elif parked and nominal(parked.value) > nominal(highest(rotor_inputs, "torque")):
        why = f"the parked rotor drives with {parked.text}, more than in running. Confirm that it can be held"
        recorder.skip("parked_torque", why)


def _list_missing_cases(rotor_inputs: RotorInputs, duties: dict[str, RotorLoads], is_braked: bool) -> None:
    rotor, recorder, spec = rotor_inputs.rotor, rotor_inputs.recorder, rotor_inputs.spec
    stated = spec.shafts[rotor.shaft].speed if rotor.shaft else None
    has_range = stated is not None and nominal(stated[0]) != nominal(stated[1])
    if not rotor_inputs.known("cut_in_speed") and not has_range:
        why = "resonances are checked only at and above the design speed; give `cut_in` and `flow_speed`"
        recorder.skip("low_flow_margin", why)
    if CUT_OUT in duties and not _has_site(rotor_inputs):
        why = (
            f"it runs at up to {recorder['top_running_flow'].text}, but fatigue and bearing life are checked "
            f"at the design point of {recorder['flow_speed'].text}; describe the site under [spectrum]"
        )
        recorder.skip("high_flow_fatigue", why)
    if rotor_inputs.is_in_water and DEBRIS not in duties:
        recorder.skip(
            "debris_safety", "no blow of a log or of ice is given; add `debris_force` to [rotor.extremes]"
        )
    if rotor.iec:
        _doubt_max_speed(rotor_inputs, rotor.iec.max_speed)
        return
    if rotor.control != "limited" and not rotor_inputs.known("highest_thrust"):
        why = (
            "its loads grow with the flow, but only the design point is checked; give `cut_out`, or the "
            "`flow_speed` of [rotor.extremes]"
        )
        recorder.skip("high_flow_safety", why)
    if RUNAWAY not in duties:
        why = (
            "its speed on loss of load is not known; give `runaway_speed` under [rotor.extremes], or "
            "`runaway_tip_speed_ratio` there and a `cut_out`"
        )
        recorder.skip("overspeed_safety", why)
    if not duties.keys() & {STORM, FLOOD}:
        event = "flood" if rotor_inputs.is_in_water else "storm"
        recorder.skip(
            "parked_safety", f"no {event} is given; add `flow_speed` and `blade_area` to [rotor.extremes]"
        )
    if rotor.cut_out is not None and not is_braked:
        recorder.skip("braking_safety", "it must be stopped at its `cut_out`, but the file has no brake")


def _has_site(rotor_inputs: RotorInputs) -> bool:
    """Return whether fatigue is checked over the site's flow speeds: by a spectrum, or by a probability."""
    study = rotor_inputs.spec.reliability
    flow = study.process or study.river
    is_sampled = flow is not None and "rotor.flow_speed" in flow.inputs
    lasting = (f"{rotor_inputs.rotor.shaft}.part.{quantity}" for quantity in ("fatigue_safety", "life"))
    has_target = is_sampled and study.target is not None and all(matches(id, study.checks) for id in lasting)
    return has_target or "spectrum.flow_speeds" in rotor_inputs.recorder.ledger.curves


def _doubt_max_speed(rotor_inputs: RotorInputs, max_speed: Real) -> None:
    fastest = np.maximum(rotor_inputs.number("highest_speed"), rotor_inputs.number("runaway_speed"))
    if nominal(fastest) > nominal(max_speed) * (1 + 1e-9):
        rotor_inputs.recorder.note(
            f"by its `control` it reaches {show(fastest, 'rad/s')}, above the `max_speed` of [rotor.iec]",
            "doubtful input",
        )
