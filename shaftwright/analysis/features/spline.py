"""The hand methods for a spline: its fatigue notch factors, the stress in its root, and its joint."""

import math
from collections.abc import Sequence

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.features.feature_analysis import AdjustableSize, FeatureAnalysis
from shaftwright.analysis.features.spline_joint import check_spline
from shaftwright.analysis.strength.charts import within
from shaftwright.analysis.strength.measured import spline_factor
from shaftwright.analysis.strength.notch_analysis import MeasuredFactor
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.samples import Real
from shaftwright.models.features.spline import Spline
from shaftwright.results.formulas import Equation, Formula
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

# The a, b and c of the factor in the root, for involute and for straight-sided teeth.
_ROOT_FIT = {True: (1.375, 0.17, 0.62), False: (0.856, 0.263, 0.52)}
_OUR_FIT = "our own fit to FEA"


class SplineAnalysis(FeatureAnalysis[Spline]):
    largest_bore_ratio = None
    is_circumferential = False
    is_ground_with_its_step = False
    tested_roughness = "included"
    joint_check = "crushing_safety"

    def record_inputs(self, recorder: Recorder) -> None:
        teeth = self.feature.teeth
        recorder.given("length", self.feature.width, "design file, or sizing")
        recorder.constant("teeth", teeth.count, teeth.standard)
        recorder.constant("tip_diameter", teeth.tip_diameter, teeth.standard)
        recorder.constant("root_diameter", teeth.root_diameter, teeth.standard)

    def elastic_factor(self, loading: Loading, full_over_net: Real, prefers_din: bool) -> None:
        return None

    def measured_factor(
        self, recorder: Recorder, shaft_recorder: Recorder, loading: Loading
    ) -> MeasuredFactor:
        """The tests were on solid shafts with a cutter's run-out. A tight one would be a shoulder."""
        spline, diameter, tensile = self.feature, recorder["diameter"], shaft_recorder["tensile_strength"]
        factor, equation = spline_factor(loading, spline.teeth.is_involute, diameter.value, tensile.value)
        is_gentle = all(spline.open_ends) or within(spline.cutter_radius / diameter.value, 0.25, np.inf)
        is_nearly_solid = within(self.notch.step.bore / diameter.value, 0.0, 0.6)
        return MeasuredFactor(
            factor,
            within(tensile.value, 0.0, 1200e6) & is_nearly_solid & is_gentle,
            equation,
            {"Sut": tensile, "d": diameter},
            "DIN 743-2, measured on splines",
            "steel of up to 1200 MPa, a bore of up to 0.6 d, and room for a run-out with a "
            "`cutter_radius` of at least d / 4; for others, override it",
        )

    def stress_gradient(self, loading: Loading) -> tuple[Real, Formula]:
        return 0.0, Equation("0", "a measured factor includes the gradient")

    def check(self, recorder: Recorder, solutions: Sequence[LoadCaseSolution]) -> None:
        constant, factor = self._record_torsion(recorder)
        for solution in solutions:
            own = solution.recorder.part(self.feature.name)
            largest = solution.torque[..., solution.beam.ends_touching(*self.feature.span)].max(axis=-1)
            formula = "the largest torque in the shaft along the spline"
            torque = own.record("section_torque", largest, formula, solution.loads, solution.beam_source)
            root = own["root_diameter"]
            own.record(
                "root_shear_stress",
                factor.value * torque.value * root.value / (2 * constant.value),
                Equation("K T d / (2 J)", "the elastic peak in the fillet, away from the hub"),
                {"K": factor, "T": torque, "d": root, "J": constant},
                _OUR_FIT,
            )
            check_spline(solution.recorder, solution.shaft, solution.case, self.feature)

    def adjustable_sizes(self) -> list[AdjustableSize]:
        return []

    def _record_torsion(self, shaft_recorder: Recorder) -> tuple[Value, Value]:
        """Record the torsion constant, and the peak shear stress over that on a round bar's root circle."""
        spline, recorder = self.feature, shaft_recorder.part(self.feature.name)
        root, count, bore = (
            recorder["root_diameter"],
            recorder["teeth"],
            shaft_recorder.part(self.notch.step.name)["bore"],
        )
        diameter = recorder.constant("stiffness_diameter", spline.equivalent_diameter, _OUR_FIT)
        constant = recorder.record(
            "torsion_constant",
            math.pi * (diameter.value**4 - bore.value**4) / 32,
            "pi (de^4 - bore^4) / 32",
            {"de": diameter, "bore": bore},
            _OUR_FIT,
        )
        a, b, c = _ROOT_FIT[spline.teeth.is_involute]
        radius = recorder.given("root_radius", spline.root_radius)
        sharpness = math.pi * root.value / (count.value * radius.value)
        factor = recorder.record(
            "root_stress_factor",
            a * sharpness**b * np.exp(c / count.value),
            f"{a} (pi d / (z r))^{b} exp({c} / z)",
            {"d": root, "z": count, "r": radius},
            _OUR_FIT,
            valid=within(sharpness, 4, 50 if spline.teeth.is_involute else 200)
            & within(bore.value / root.value, 0, 0.6),
            validity="a root radius above 1/50 of the pitch (ISO 14: 1/200), and a bore of up to 0.6 d",
        )
        return constant, factor
