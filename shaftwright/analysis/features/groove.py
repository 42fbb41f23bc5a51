"""The notch factors of a groove, and the checks of its retaining ring."""

from collections.abc import Sequence

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.features.feature_analysis import AdjustableSize, FeatureAnalysis
from shaftwright.analysis.features.retaining_ring import check_ring
from shaftwright.analysis.features.round_notches import din743_formula, round_fits, round_stress_gradient
from shaftwright.analysis.strength import charts
from shaftwright.analysis.strength.measured import ring_groove_factor
from shaftwright.analysis.strength.notch_analysis import FittedFactor, MeasuredFactor, first_valid_fit
from shaftwright.models.base.bundled_tables import series
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import Real, all_true, nominal
from shaftwright.models.features.groove import Groove
from shaftwright.results.formulas import Equation, Formula
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value


class GrooveAnalysis(FeatureAnalysis[Groove]):
    largest_bore_ratio = 0.9
    is_circumferential = True
    is_ground_with_its_step = True
    tested_roughness = 20e-6

    def record_shape(self, recorder: Recorder) -> dict[str, Value]:
        return {"w": recorder.given("width", self.notch.width)}

    def elastic_factor(self, loading: Loading, full_over_net: Real, prefers_din: bool) -> FittedFactor:
        notch = self.notch
        if nominal(notch.width - 2 * notch.radius) <= SAME_PLACE:
            return first_valid_fit(round_fits("groove", notch, loading, prefers_din))
        factor, valid = charts.flat_groove_factor(
            loading, notch.diameter, notch.depth, notch.radius, notch.width
        )
        shallow = all_true(charts.is_shallow(notch.diameter, notch.depth))
        shoulder = din743_formula("shoulder", loading, shallow)
        groove = din743_formula("groove", loading, shallow)
        formula = Equation(
            f"(1 - (2 r / w)^0.7) ({shoulder}) + (2 r / w)^0.7 ({groove})",
            "between the factors of a shoulder and a U-groove",
        )
        source = "DIN 743-2's form factors, blended for a flat floor by our own fit to FEA"
        return FittedFactor(factor, valid, formula, source, "r/h >= 0.03 and Kt <= 7.5")

    def measured_factor(
        self, recorder: Recorder, shaft_recorder: Recorder, loading: Loading
    ) -> MeasuredFactor:
        notch, strength = self.notch, shaft_recorder["yield_strength"]
        return MeasuredFactor(
            *ring_groove_factor(
                loading, notch.diameter, notch.depth, notch.radius, notch.width, strength.value
            ),
            "the factor measured at 30 mm for this shape, converted to d by the size factor K3",
            {
                "d": recorder["diameter"],
                "h": recorder["depth"],
                "r": recorder["radius"],
                "w": recorder["width"],
                "Sy": strength,
            },
            "DIN 743-2, measured on ring grooves",
            "steel, 0 < r <= h/2, r <= w/4 and h <= d/10",
        )

    def stress_gradient(self, loading: Loading) -> tuple[Real, Formula]:
        return round_stress_gradient(1.0, self.notch, loading)

    def check(self, recorder: Recorder, solutions: Sequence[LoadCaseSolution]) -> None:
        if self.feature.ring:
            check_ring(recorder, solutions[0].shaft, self.feature)

    def adjustable_sizes(self) -> list[AdjustableSize]:
        """A ring must lie against the wall, so its groove's radius stays below a tenth of the width."""
        groove = self.feature
        limit = nominal(self.notch.diameter) / 4
        if groove.ring:
            limit = max(nominal(groove.radius), nominal(groove.width) / 10)
        key = (groove.table, groove.name, "radius")
        return [
            AdjustableSize(
                "radius", f"groove radius {groove.name}", key, groove.radius, series("fillets"), limit
            )
        ]
