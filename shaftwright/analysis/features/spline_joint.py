"""A spline as a joint: the pressure on its flanks, and the wall of its hub."""

import math
from functools import reduce

import numpy as np

from shaftwright.analysis.features.cast_hubs import cast_iron_strength
from shaftwright.analysis.features.driven_flanks import DrivenJoint, driven_joint, record_length_factor
from shaftwright.models.base.display import mm, show
from shaftwright.models.base.samples import Real, nominal, ratio
from shaftwright.models.drivetrain.drives import Coupling, Pulley
from shaftwright.models.features.spline import Spline
from shaftwright.models.loads.loads import Case
from shaftwright.models.shaft.fitted_hubs import SLIM_HUB
from shaftwright.models.shaft.hubs import hub_diameter
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import SHAPE
from shaftwright.results.values import Value

_PRESSURE = "the mean pressure on the projected flanks"
_DUDLEY = "Dudley, When Splines Need Stress Control"
_LEWIS_FACTOR = 1.5  # Dudley's value for the teeth of a hub


def check_spline(recorder: Recorder, shaft: Shaft, case: Case, spline: Spline) -> None:
    """Check the flanks and the hub in one load case. `recorder` is that of the shaft in this case."""
    joint = driven_joint(recorder, shaft, case, spline)
    if joint is None:
        return
    own, teeth = joint.recorder, spline.teeth
    flanks = {
        "h": own.constant("flank_height", spline.flank_height, f"{teeth.standard}, less any tip chamfers"),
        "z": own["teeth"],
        "l": joint.record_length(spline.toothed_span),
        "phi": own.given("load_share", spline.load_share),
    }
    torque = joint.record_torque()
    diameter = own.constant(
        "mean_diameter", (teeth.tip_diameter + teeth.hub_tip_diameter) / 2, teeth.standard
    )
    area = math.prod(each.value for each in flanks.values())
    pressure = own.record(
        "flank_pressure",
        ratio(2 * torque.value / diameter.value, area),
        "2 T / (dm h z l phi)",
        {"T": torque, "dm": diameter} | flanks,
        _PRESSURE,
    )
    peak = _record_peak_pressure(
        joint, spline, pressure, flanks, record_length_factor(own, flanks["l"], diameter)
    )
    joint.check_pressure(peak, recorder["yield_strength"], spline.hub_yield_strength)
    _check_hub(joint, spline, {"T": torque, "dm": diameter, "l": flanks["l"]}, own["hub_yield_strength"])


def _record_peak_pressure(
    joint: DrivenJoint, spline: Spline, mean: Value, flanks: dict[str, Value], factor: Value
) -> Value:
    """Record the pressure on the worst tooth, which also centres the hub against its force and its couple.

    Their pressure is taken to follow a cosine round the hub, and a straight line along it.
    """
    own, length = joint.recorder, flanks["l"].value
    loads = joint.record_tilting_loads(spline.toothed_span)
    if not loads:
        inputs = {"kl": factor, "p": mean}
        return own.record("peak_flank_pressure", factor.value * mean.value, "kl p", inputs, _PRESSURE)
    inputs, force, couple = {"kl": factor, "p": mean} | loads, loads["F"].value, loads["M"].value
    area = math.prod(each.value for each in flanks.values())
    with np.errstate(invalid="ignore"):  # a hub that misses the teeth
        tilting = np.where(length > 0, 6 * ratio(couple, length), 0.0)
    peak = factor.value * mean.value + ratio(2 * (force + tilting), area)
    formula = Equation("kl p + 2 (F + 6 M / l) / (h z l phi)", "the flanks also centre the hub")
    return own.record("peak_flank_pressure", peak, formula, inputs | flanks, "a rigid hub on elastic teeth")


def _check_hub(joint: DrivenJoint, spline: Spline, inputs: dict[str, Value], strength: Value) -> None:
    """Check the ring outside the hub's teeth. The flanks press it open, and the torque twists it."""
    own, teeth = joint.recorder, spline.teeth
    if spline.hub_diameter is not None:
        outside = own.given("hub_diameter", spline.hub_diameter)
    elif joint.hubs:
        smallest = reduce(np.minimum, map(hub_diameter, joint.hubs))
        outside = own.derived("hub_diameter", smallest, "the smallest outer diameter of the part", {}, SHAPE)
    else:
        own.skip("hub_safety", "the size of the hub is not known; give the spline its `hub_diameter`")
        return
    root = own.constant("hub_root_diameter", teeth.hub_root_diameter, teeth.standard)
    ring = {"D": outside, "dr": root}
    wall = own.record(
        "spline_hub_wall",
        np.maximum(outside.value - root.value, 0.0) / 2,
        "max(D - dr, 0 mm) / 2",
        ring,
        "geometry",
    )
    why = "the wall must be at least as thick as the teeth are deep, as a rule of thumb"
    own.at_least(wall, teeth.depth, why, is_geometric=True)

    angle = own.constant("pressure_angle", teeth.pressure_angle, teeth.standard)
    torque, diameter, length = (inputs[symbol].value for symbol in ("T", "dm", "l"))

    def hoop_stress(thickness: Real) -> Real:
        opening = ratio(torque * np.tan(angle.value), np.pi * diameter * thickness * length)
        return np.where(thickness > 0, opening, np.inf) + ratio(
            4 * torque, _LEWIS_FACTOR * diameter**2 * length
        )

    def shear_stress(outer: Real) -> Real:
        return ratio(16 * torque * outer, np.pi * np.maximum(outer**4 - root.value**4, 0.0))

    hoop = own.record(
        "hub_hoop_stress",
        hoop_stress(wall.value),
        Equation(
            f"T tan(alpha) / (pi dm t l) + 4 T / ({_LEWIS_FACTOR} dm^2 l)",
            "the radial force of the flanks, and the bending of the teeth",
        ),
        inputs | {"alpha": angle, "t": wall},
        _DUDLEY,
    )
    shear = own.record(
        "hub_shear_stress",
        shear_stress(outside.value),
        "16 T D / (pi (D^4 - dr^4))",
        {"T": inputs["T"]} | ring,
        "torsion of a tube",
    )
    safety = own.record(
        "hub_safety",
        ratio(strength.value, np.sqrt(hoop.value**2 + 3 * shear.value**2)),
        "Sy / sqrt(sigma^2 + 3 tau^2)",
        {"Sy": strength, "sigma": hoop, "tau": shear},
        "distortion-energy theory (von Mises)",
    )
    own.at_least(safety, joint.required)
    in_iron = safety.value * cast_iron_strength() / strength.value
    joint.doubt_the_hub("hub_safety", in_iron, spline.hub_yield_strength)
    if spline.hub_diameter is None and any(isinstance(hub, Pulley | Coupling) for hub in joint.hubs):
        slim = np.minimum(outside.value, SLIM_HUB * root.value)
        stress = np.sqrt(hoop_stress((slim - root.value) / 2) ** 2 + 3 * shear_stress(slim) ** 2)
        worst = nominal(ratio(strength.value, stress))
        if worst < nominal(joint.required):
            reason = f"it is {safety.text} as assumed, but only {show(worst)} in a hub of {mm(slim)} diameter"
            own.leave_open("hub_safety", f"{reason}; give the spline its `hub_diameter`")
