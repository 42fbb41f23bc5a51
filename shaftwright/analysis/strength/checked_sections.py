"""The places at which strength is checked, and their cross-sections."""

from collections.abc import Mapping
from dataclasses import field

import numpy as np

from shaftwright.analysis.beam.sections import section_properties
from shaftwright.analysis.beam.stations import Beam
from shaftwright.analysis.strength.charts import DIN_LARGEST_HOLE, within
from shaftwright.analysis.strength.drilled_section import drilled_section
from shaftwright.analysis.strength.notch_analysis import NotchAnalysis
from shaftwright.analysis.strength.stress import SECTIONS, Combination, Reals, Values
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.samples import Real, all_true, along, any_true
from shaftwright.models.base.samples import nominal as nominal_value
from shaftwright.models.features.feature import Notch
from shaftwright.models.steps.step import Step
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_ROUND_FORMULAS: dict[Loading, str] = {
    "tension": "pi ({d}^2 - bore^2) / 4",
    "bending": "pi ({d}^4 - bore^4) / (32 {d})",
    "torsion": "pi ({d}^4 - bore^4) / (16 {d})",
}
_DRILLED_FORMULAS: dict[Loading, str] = {
    "tension": "the area of the two circular segments beside the hole",
    "bending": "the section modulus of the two circular segments beside the hole, in the worst direction",
    "torsion": "the polar moment of the two circular segments beside the hole, over the shaft's radius",
}
_DIN_DRILLED_FORMULAS: dict[Loading, str] = {
    "tension": "pi d^2 / 4 - 2 r d",
    "bending": "pi d^3 / 32 - r d^2 / 3",
    "torsion": "pi d^3 / 16 - r d^2 / 3",
}


@frozen(eq=False)
class CheckedSection:
    """A notch, or the plain part of a step. Its `recorder` holds what is the same in all load cases.

    `nominal` is the section that notch factors refer to, and `net` what a hole or a relief leaves of it.
    A tapered step has neither, since its worst section moves with the loads.
    """

    recorder: Recorder
    step: Step
    analysis: NotchAnalysis | None  # None for the plain part of a step
    diameter: Value
    nominal: Values
    net: Values
    kt: Values = field(default_factory=dict)
    kf: Values = field(default_factory=dict)
    measured: bool = False  # whether its factor in bending comes from tests on parts, and not from a Kt
    loaded_span: tuple[Real, Real] | None = None  # of a joint whose torque is placed beside it

    @property
    def name(self) -> str:
        return self.analysis.notch.name if self.analysis else self.step.name

    @property
    def notch(self) -> Notch | None:
        return self.analysis.notch if self.analysis else None

    @property
    def combination(self) -> Combination:
        """How its normal and its shear stress add up, once each has its notch factor."""
        return self.analysis.combination if self.analysis else "von mises"

    @property
    def is_cut(self) -> bool:
        """Whether the net section is less than the nominal one."""
        return self.net != self.nominal

    def ends(self, beam: Beam) -> slice:
        if self.notch is None:
            return beam.ends_within(self.step.start, self.step.end)
        return beam.ends_touching(*(self.loaded_span or self.notch.span))

    def sections_along(self, beam: Beam, ends: slice) -> Reals:
        if not self.nominal:
            return section_properties(beam.diameter[..., ends], beam.bore[..., ends])
        return {loading: along(each.value) for loading, each in self.nominal.items()}


def record_section(recorder: Recorder, diameter: Value, bore: Value) -> Values:
    properties = section_properties(diameter.value, bore.value)
    inputs = {"d": diameter, "bore": bore}
    return {
        loading: recorder.record(
            name, properties[loading], _ROUND_FORMULAS[loading].format(d="d"), inputs, "geometry"
        )
        for loading, (name, _) in SECTIONS.items()
    }


def plain_section(recorder: Recorder, step: Step) -> CheckedSection:
    part_recorder = recorder.part(step.name)
    if any_true(step.widening):
        widest = np.maximum(step.diameter, step.end_diameter)
        return CheckedSection(
            part_recorder, step, None, part_recorder.given("largest_diameter", widest), {}, {}
        )
    section = record_section(
        part_recorder, part_recorder["diameter"], _bore(part_recorder, step, part_recorder)
    )
    return CheckedSection(part_recorder, step, None, part_recorder["diameter"], section, section)


def notch_section(recorder: Recorder, analysis: NotchAnalysis, prefers_din: bool) -> CheckedSection:
    """Return the section at a notch. Its sizes are recorded, but not its factors."""
    notch = analysis.notch
    part_recorder = recorder.part(notch.name)
    bore = _bore(part_recorder, notch.step, recorder.part(notch.step.name))
    diameter = part_recorder.given("diameter", notch.diameter, "the notch's nominal section")
    part_recorder.given("depth", notch.depth, "geometry")
    radius = part_recorder.given("radius", notch.radius)
    nominal = net = analysis.record_own_section(part_recorder) or record_section(
        part_recorder, diameter, bore
    )
    inputs = {"d": diameter, "bore": bore}
    if notch.relief:
        inputs["t"] = part_recorder.constant("relief_depth", notch.relief.depth, notch.relief.designation)
        net_properties = section_properties(diameter.value - 2 * notch.relief.depth, bore.value)
        net = _record_net(
            part_recorder,
            net_properties,
            {loading: formula.format(d="(d - 2 t)") for loading, formula in _ROUND_FORMULAS.items()},
            inputs,
        )
    elif any_true(notch.feature.section_loss.hole_diameter):
        net = _record_drilled(part_recorder, inputs | {"r": radius}, prefers_din)
    return CheckedSection(part_recorder, notch.step, analysis, diameter, nominal, net)


def _bore(recorder: Recorder, step: Step, step_recorder: Recorder) -> Value:
    """Return the bore of a step, or record the larger one that the hole in an end gives it here."""
    own = step_recorder["bore"]
    if nominal_value(step.bore) <= nominal_value(own.value):
        return own
    return recorder.constant("end_bore", step.bore, "the `centre_hole` in the end of the shaft, by DIN 332")


def _record_drilled(recorder: Recorder, inputs: dict[str, Value], prefers_din: bool) -> Values:
    """Record the section through a cross hole. DIN 743 has its own approximation for a small one."""
    diameter, bore, hole = inputs["d"].value, inputs["bore"].value, 2 * inputs["r"].value
    if prefers_din and not any_true(bore) and all_true(within(hole / diameter, 0.0, DIN_LARGEST_HOLE)):
        return _record_net(recorder, section_properties(diameter, bore, hole), _DIN_DRILLED_FORMULAS, inputs)
    return _record_net(recorder, drilled_section(diameter, bore, hole), _DRILLED_FORMULAS, inputs)


def _record_net(
    recorder: Recorder, net_properties: Reals, formulas: Mapping[Loading, str], inputs: dict[str, Value]
) -> Values:
    return {
        loading: recorder.record(
            f"net_{name}",
            net_properties[loading],
            formulas[loading],
            inputs,
            "geometry",
            valid=net_properties[loading] > 0,
            validity="a hole small enough to leave a section",
        )
        for loading, (name, _) in SECTIONS.items()
    }
