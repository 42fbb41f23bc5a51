"""The notch factors of a shoulder with a fillet or a relief groove, and of the foot of a taper."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.features.feature_analysis import AdjustableSize, FeatureAnalysis
from shaftwright.analysis.features.round_notches import EXTENDED_RANGE, round_fits, round_stress_gradient
from shaftwright.analysis.strength import charts
from shaftwright.analysis.strength.notch_analysis import FittedFactor, first_valid_fit
from shaftwright.models.base.bundled_tables import series
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.samples import Real, any_true, nominal
from shaftwright.models.features.shoulder import Shoulder
from shaftwright.results.formulas import Equation, Formula
from shaftwright.results.ledger import Recorder


class ShoulderAnalysis(FeatureAnalysis[Shoulder]):
    largest_bore_ratio = 0.95
    is_circumferential = True
    is_ground_with_its_step = True
    tested_roughness = None

    def elastic_factor(self, loading: Loading, full_over_net: Real, prefers_din: bool) -> FittedFactor:
        notch = self.notch
        if notch.relief:
            sizes = notch.diameter, notch.depth, notch.radius, notch.relief.depth
            factor, valid = charts.relief_factor(loading, *sizes)
            formula = Equation(
                "((Kt_groove - Kt_shoulder) sqrt(t / (h + t)) + Kt_shoulder) W_full / W_net",
                "with both factors taken at the root of the relief, whose depth is t",
            )
            if loading == "torsion":
                formula = Equation(
                    "1.04 Kt_shoulder W_full / W_net", "with Kt taken at the root of the relief"
                )
            source = "DIN 743-2, shoulder with relief groove"
            return FittedFactor(factor * full_over_net, valid, formula, source, EXTENDED_RANGE)
        square = first_valid_fit(round_fits("shoulder", notch, loading, prefers_din))
        angle = self.feature.taper_angle
        return square if angle is None else self._at_taper(square, loading, angle)

    def measured_factor(self, recorder: Recorder, shaft_recorder: Recorder, loading: Loading) -> None:
        return None

    def stress_gradient(self, loading: Loading) -> tuple[Real, Formula]:
        return round_stress_gradient(1.15, self.notch, loading)

    def check(self, recorder: Recorder, solutions: Sequence[LoadCaseSolution]) -> None:
        """A shoulder holds no part of its own."""

    def adjustable_sizes(self) -> list[AdjustableSize]:
        """A fillet may grow, or shrink to clear the corner of a bearing.

        A relief groove has standard sizes.
        """
        if self.notch.relief:
            return []
        key = ("steps", self.feature.right_step, "fillet")
        words = f"fillet {self.feature.name}"
        limits = nominal(self.notch.diameter) / 4, 0.0
        return [
            AdjustableSize("radius", words, key, self.notch.radius, series("fillets"), each)
            for each in limits
        ]

    def _at_taper(self, square: FittedFactor, loading: Loading, angle: float) -> FittedFactor:
        """Return the lower of the wedge's factor and the square shoulder's. Both are upper bounds."""
        factor = charts.kink_factor(loading, self.notch.diameter, self.notch.radius, angle)
        is_gentle = (angle <= math.radians(30)) & np.greater(self.notch.radius, 0)
        is_milder = is_gentle & ~(square.valid & (square.factor < factor))
        if not any_true(is_milder):
            return replace(square, source=f"{square.source}; a square shoulder, which bounds a sloping one")
        reach, power = charts.kink_terms(loading, angle)
        return FittedFactor(
            np.where(is_milder, factor, square.factor),
            is_milder | square.valid,
            Equation(
                f"max({reach} d / ({angle:.4g} r), exp(1))^{power:.4g}",
                f"for a corner of {math.degrees(angle):.3g} deg",
            ),
            "the stress field of a blunt wedge, fitted to our own FEA",
            "a corner of up to 30 deg",
        )
