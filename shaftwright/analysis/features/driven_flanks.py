"""What splines and flats have in common as joints: their loads, the length that carries, and the check."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from shaftwright.analysis.features.cast_hubs import cast_iron_strength, leave_open_if_cast
from shaftwright.analysis.features.joint_loads import record_peak, recorded_loads
from shaftwright.analysis.features.reversals import joint_torque_reverses
from shaftwright.models.base.display import show
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import Mask, Real, any_true, nominal, ratio
from shaftwright.models.features.feature import Feature
from shaftwright.models.loads.loads import Case, Load
from shaftwright.models.materials.material import Material
from shaftwright.models.shaft.fitted_hubs import may_be_cast, stated_material
from shaftwright.models.shaft.hubs import Hub
from shaftwright.models.shaft.load_paths import loads_through
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import CYCLE
from shaftwright.results.values import Value

LONGEST_CARRYING = 1.3  # in diameters; the shaft twists, so that a longer hub carries no more
_MILD_STEEL = 235e6
_RULE = "rule of thumb"


@frozen
class DrivenJoint:
    """A joint in one load case, with the loads that enter through it and the parts that bring them."""

    recorder: Recorder  # of the joint, in this case
    loads: list[Load]
    hubs: list[Hub]  # a plain load has none
    required: Real  # the static safety
    materials: list[Material | None]  # of each part that brings a torque, if the file gives one
    reverses: Mask  # whether its torque does, in this case or between cases
    may_be_cast: bool  # whether a hub may be of grey iron, although it is taken as mild steel

    def record_torque(self) -> Value:
        return record_peak(self.recorder, "joint_torque", self.loads, "torque")

    def record_length(self, span: tuple[Real, Real]) -> Value:
        """Record how much of `span` lies under the hub. A plain load is taken to cover all of it."""
        spans = [hub.span for hub in self.hubs] or [span]
        shared = (np.minimum(span[1], end) - np.maximum(span[0], start) for start, end in spans)
        under = " or ".join(hub.name for hub in self.hubs)
        formula = f"the length at full depth under {under}" if under else "the whole length at full depth"
        length = np.maximum(reduce(np.minimum, shared), 0.0)
        return self.recorder.record("engaged_length", length, formula, {}, "geometry")

    def record_tilting_loads(self, span: tuple[Real, Real]) -> dict[str, Value]:
        """Record any radial force F of the hub, and its couple M about the middle of the engaged length."""
        starts, ends = zip(span, *(hub.span for hub in self.hubs), strict=True)
        middle = (reduce(np.maximum, starts) + reduce(np.minimum, ends)) / 2
        force: Real = 0.0
        couple: Real = 0.0
        for load in self.loads:
            arm, cycle = load.at - middle, (load, load.at_trough)
            force = force + np.maximum(*(np.hypot(end.fy, end.fz) for end in cycle))
            couple = couple + np.maximum(*(np.hypot(e.my - arm * e.fz, e.mz + arm * e.fy) for e in cycle))
        if not any_true(force) and not any_true(couple):
            return {}
        basis = "the peak of the loads and weights on the hub"
        on_hub = recorded_loads(self.recorder, self.loads, "fy", "fz", "my", "mz")
        return {
            "F": self.recorder.derived("joint_force", force, basis, on_hub, CYCLE),
            "M": self.recorder.derived("joint_couple", couple, basis, on_hub, CYCLE),
        }

    def doubt_the_hub(self, quantity: str, safety_in_iron: Real, given_strength: Real | None) -> None:
        """Leave a check open that a pulley or a coupling of grey iron would fail."""
        if self.may_be_cast and given_strength is None:
            leave_open_if_cast(self.recorder, quantity, safety_in_iron, "give its `hub_yield_strength`")

    def record_hub_strength(self, given: Real | None) -> Value:
        if given is not None:
            return self.recorder.given("hub_yield_strength", given)
        materials = self.materials or [None]
        strengths = [each.yield_strength if each else _MILD_STEEL for each in materials]
        strength, weakest = reduce(np.minimum, strengths), materials[np.argmin([*map(nominal, strengths)])]
        if weakest:
            return self.recorder.of_material("hub_yield_strength", strength, weakest)
        return self.recorder.assumed("hub_yield_strength", strength, "mild steel", "`hub_yield_strength`")

    def check_pressure(
        self, peak: Value, shaft_strength: Value, given_strength: Real | None, note: str = ""
    ) -> None:
        """Check the peak pressure against the weaker of shaft and hub. A reversing torque halves it."""
        hub_strength = self.record_hub_strength(given_strength)
        inputs = {"Sy shaft": shaft_strength, "Sy hub": hub_strength, "p": peak}
        safety = ratio(np.minimum(shaft_strength.value, hub_strength.value), peak.value)
        formula, reverses = "min(Sy shaft, Sy hub) / p", self.reverses
        if any_true(reverses):
            why = Equation("0.5", "where the torque reverses, the flanks may take only half the pressure")
            factor = self.recorder.record(
                "flank_reversal_factor", np.where(reverses, 0.5, 1.0), why, {}, _RULE
            )
            inputs["fw"], safety, formula = factor, safety * factor.value, f"fw {formula}"
        value = self.recorder.record(
            "crushing_safety", safety, formula, inputs, "the yield strength as the limit"
        )
        strength = f"for the hub, a yield strength of {show(hub_strength.value, 'Pa', 3)} is taken"
        self.recorder.at_least(value, self.required, "; ".join(filter(None, (strength, note))))
        bearable = np.where(reverses, 0.5, 1.0) * cast_iron_strength()
        self.doubt_the_hub("crushing_safety", ratio(bearable, peak.value), given_strength)


def driving_loads(shaft: Shaft, cases: Sequence[Case], feature: Feature) -> list[Load]:
    """Return the loads of these cases that bring a torque through the joint."""
    return [load for case in cases for load in loads_through(shaft, case.loads, feature) if load.twists]


def hubs_of(shaft: Shaft, loads: Sequence[Load]) -> list[Hub]:
    names = {load.name for load in loads}
    return [hub for hub in shaft.hubs if hub.name in names]


def driven_joint(recorder: Recorder, shaft: Shaft, case: Case, feature: Feature) -> DrivenJoint | None:
    """Return the joint in one load case. If it carries no torque, record that, and return None.

    `recorder` is that of the shaft in this case.
    """
    own, required = recorder.part(feature.name), case.requirements.static_safety
    loads = loads_through(shaft, (*case.loads, *shaft.disc_weights()), feature)
    driving = [load for load in loads if load.twists]
    if driving:
        hubs = hubs_of(shaft, driving)
        materials = [stated_material(shaft, part) for part in hubs or driving]
        reverses, is_cast = (
            joint_torque_reverses(shaft, case, feature),
            any(may_be_cast(shaft, hub) for hub in hubs),
        )
        return DrivenJoint(own, loads, hubs, required, materials, reverses, is_cast)
    if driving_loads(shaft, shaft.cases, feature):
        own.at_least(
            own.record("crushing_safety", np.inf, "it carries no torque in this case", {}, _RULE), required
        )
    return None


def record_length_factor(recorder: Recorder, length: Value, diameter: Value) -> Value:
    """Record by how much the pressure at the loaded end of a long hub exceeds the mean."""
    return recorder.record(
        "flank_length_factor",
        np.maximum(length.value / (LONGEST_CARRYING * diameter.value), 1.0),
        Equation(
            f"max(l / ({LONGEST_CARRYING} d), 1)", f"length beyond {LONGEST_CARRYING} d carries nothing"
        ),
        {"l": length, "d": diameter},
        _RULE,
    )
