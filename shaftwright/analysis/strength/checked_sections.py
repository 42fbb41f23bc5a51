"""The places at which strength is checked, and their cross-sections."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from shaftwright.analysis.beam.sections import section_properties
from shaftwright.analysis.beam.stations import Beam
from shaftwright.analysis.strength.notch_analysis import NotchAnalysis
from shaftwright.analysis.strength.stress import SECTIONS, Reals, Values
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.samples import along, any_true
from shaftwright.models.features.feature import Notch
from shaftwright.models.steps.step import Step
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_ROUND: dict[Loading, str] = {
    "tension": "pi ({d}^2 - bore^2) / 4",
    "bending": "pi ({d}^4 - bore^4) / (32 {d})",
    "torsion": "pi ({d}^4 - bore^4) / (16 {d})",
}


@dataclass(frozen=True, eq=False)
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

    @property
    def name(self) -> str:
        return self.analysis.notch.name if self.analysis else self.step.name

    @property
    def notch(self) -> Notch | None:
        return self.analysis.notch if self.analysis else None

    @property
    def is_cut(self) -> bool:
        """Whether the net section is less than the nominal one."""
        return self.net != self.nominal

    def ends(self, beam: Beam) -> slice:
        if self.notch is None:
            return beam.ends_within(self.step.start, self.step.end)
        return beam.ends_touching(*self.notch.span)

    def sections_along(self, beam: Beam, ends: slice) -> Reals:
        if not self.nominal:
            return section_properties(beam.diameter[..., ends], beam.bore[..., ends])
        return {loading: along(each.value) for loading, each in self.nominal.items()}


def record_section(recorder: Recorder, diameter: Value, bore: Value) -> Values:
    properties = section_properties(diameter.value, bore.value)
    inputs = {"d": diameter, "bore": bore}
    return {
        loading: recorder.record(name, properties[loading], _ROUND[loading].format(d="d"), inputs, "geometry")
        for loading, (name, _) in SECTIONS.items()
    }


def plain_section(recorder: Recorder, step: Step) -> CheckedSection:
    part_recorder = recorder.part(step.name)
    if any_true(step.widening):
        widest = np.maximum(step.diameter, step.end_diameter)
        return CheckedSection(
            part_recorder, step, None, part_recorder.given("largest_diameter", widest), {}, {}
        )
    section = record_section(part_recorder, part_recorder["diameter"], part_recorder["bore"])
    return CheckedSection(part_recorder, step, None, part_recorder["diameter"], section, section)


def notch_section(recorder: Recorder, analysis: NotchAnalysis) -> CheckedSection:
    """Return the section at a notch. Its sizes are recorded, but not its factors."""
    notch = analysis.notch
    part_recorder = recorder.part(notch.name)
    bore = recorder.part(notch.step.name)["bore"]
    diameter = part_recorder.given("diameter", notch.diameter, "the notch's nominal section")
    part_recorder.given("depth", notch.depth, "geometry")
    radius = part_recorder.given("radius", notch.radius)
    nominal = net = record_section(part_recorder, diameter, bore)
    inputs = {"d": diameter, "bore": bore}
    if notch.relief:
        inputs["t"] = part_recorder.given("relief_depth", notch.relief.depth, notch.relief.designation)
        left = section_properties(diameter.value - 2 * notch.relief.depth, bore.value)
        net = _record_net(
            part_recorder, left, {k: f.format(d="(d - 2 t)") for k, f in _ROUND.items()}, inputs
        )
    elif any_true(notch.feature.section_loss.hole_diameter):
        left = section_properties(diameter.value, bore.value, 2 * radius.value)
        formulas = {k: f.format(d="d") + " - r (d^3 - bore^3) / (3 d)" for k, f in _ROUND.items()}
        formulas["tension"] = _ROUND["tension"].format(d="d") + " - 2 r (d - bore)"
        net = _record_net(part_recorder, left, formulas, inputs | {"r": radius})
    return CheckedSection(part_recorder, notch.step, analysis, diameter, nominal, net)


def _record_net(
    recorder: Recorder, left: Reals, formulas: Mapping[Loading, str], inputs: dict[str, Value]
) -> Values:
    return {
        k: recorder.record(
            f"net_{name}",
            left[k],
            formulas[k],
            inputs,
            "geometry",
            valid=left[k] > 0,
            validity="a hole small enough to leave a section",
        )
        for k, (name, _) in SECTIONS.items()
    }
