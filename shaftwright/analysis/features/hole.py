"""The notch factors of a cross hole."""

from collections.abc import Iterator, Sequence

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.features.feature_analysis import AdjustableSize, FeatureAnalysis
from shaftwright.analysis.strength import charts
from shaftwright.analysis.strength.notch_analysis import FittedFactor, first_valid_fit
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.samples import Real, ratio
from shaftwright.models.features.hole import Hole
from shaftwright.results.formulas import Equation, Formula
from shaftwright.results.ledger import Recorder


class HoleAnalysis(FeatureAnalysis[Hole]):
    largest_bore_ratio = 0.9
    is_circumferential = False
    is_ground_with_its_step = False
    tested_roughness = None

    def elastic_factor(self, loading: Loading, full_over_net: Real, prefers_din: bool) -> FittedFactor:
        return first_valid_fit(self._fits(loading, full_over_net, prefers_din))

    def measured_factor(self, recorder: Recorder, shaft_recorder: Recorder, loading: Loading) -> None:
        return None

    def stress_gradient(self, loading: Loading) -> tuple[Real, Formula]:
        coefficient = 1.15 if loading == "torsion" else 2.3
        at_hole = coefficient * ratio(1.0, self.notch.radius)
        if loading == "tension":
            return at_hole, f"{coefficient} / r"
        return at_hole + 2 / self.notch.diameter, f"{coefficient} / r + 2 / d"

    def check(self, recorder: Recorder, solutions: Sequence[LoadCaseSolution]) -> None:
        """A pin in the hole is not described, so there is nothing more to check."""

    def adjustable_sizes(self) -> list[AdjustableSize]:
        return []

    def _fits(self, loading: Loading, full_over_net: Real, prefers_din: bool) -> Iterator[FittedFactor]:
        diameter = self.notch.diameter
        bore = self.notch.step.bore
        hole = self.feature.width
        if prefers_din:
            factor, valid = charts.din743_hole_factor(loading, diameter, hole)
            formula = Equation(
                "alpha W_full / W_net",
                "alpha is DIN 743's form factor, a quadratic in 2r/d on the full section",
            )
            validity = "a solid bar, 2r/d <= 0.3"
            yield FittedFactor(
                factor * full_over_net, valid & np.equal(bore, 0), formula, "DIN 743-2", validity
            )
        factor, valid = charts.pilkey_hole_factor(loading, diameter, bore, hole)
        formula = Equation("C1 + C2 (2r/d) + C3 (2r/d)^2 + C4 (2r/d)^3", "the coefficients depend on bore/d")
        validity = "2r/d <= 0.4, in torsion bore/d <= 0.8" if loading == "torsion" else "2r/d <= 0.4"
        yield FittedFactor(
            factor, valid, formula, "Peterson's chart for a cross hole, Pilkey's fit", validity
        )
