"""The notch factors of a groove, and the checks of its retaining ring."""

from collections.abc import Iterator, Sequence

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.features.feature_analysis import AdjustableSize, FeatureAnalysis
from shaftwright.analysis.features.retaining_ring import check_ring_speed
from shaftwright.analysis.features.round_notches import (
    GROOVE_RANGE,
    TIPTON,
    bounding_factors,
    din743_fit,
    round_stress_gradient,
    shoulder_formula,
    u_groove_formula,
)
from shaftwright.analysis.strength import round_fits
from shaftwright.analysis.strength.measured import ring_groove_factor
from shaftwright.analysis.strength.notch_analysis import FittedFactor, MeasuredFactor, first_valid_fit
from shaftwright.models.base.bundled_tables import series
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import Real, any_true, nominal
from shaftwright.models.features.groove import Groove
from shaftwright.results.formulas import Equation, Formula, Intermediate
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value


class GrooveAnalysis(FeatureAnalysis[Groove]):
    largest_bore_ratio = 0.9
    is_circumferential = True
    is_ground_with_its_step = True
    tested_roughness = 20e-6

    def record_shape(self, recorder: Recorder) -> dict[str, Value]:
        shape = {"w": recorder.given("width", self.notch.width)}
        if any_true(self.notch.step.bore):
            shape["bore"] = recorder.given("bore", self.notch.step.bore)
        return shape

    def elastic_factor(self, loading: Loading, full_over_net: Real, prefers_din: bool) -> FittedFactor:
        return first_valid_fit(self._fits(loading, prefers_din))

    def measured_factor(
        self, recorder: Recorder, shaft_recorder: Recorder, loading: Loading
    ) -> MeasuredFactor:
        notch, strength = self.notch, shaft_recorder["yield_strength"]
        return MeasuredFactor(
            *ring_groove_factor(
                loading, notch.diameter, notch.depth, notch.radius, notch.width, strength.value
            ),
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
        """Check the speed of its ring. `analysis/joints` checks the ring for the thrust that reaches it."""
        ring = self.feature.fitted_ring(self.notch.step)
        if self.feature.ring and ring:
            check_ring_speed(recorder, solutions[0].shaft, self.feature, ring)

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

    def _fits(self, loading: Loading, prefers_din: bool) -> Iterator[FittedFactor]:
        """Yield the fits in the order of preference."""
        notch = self.notch
        if prefers_din and nominal(notch.width - 2 * notch.radius) <= SAME_PLACE:
            yield din743_fit("groove", notch, loading)
        sizes = notch.diameter, notch.step.bore, notch.depth, notch.radius
        u_groove, valid = round_fits.u_groove_factor(loading, *sizes)
        flat = round_fits.flat_length(notch.depth, notch.radius, notch.width)
        if not any_true(flat > SAME_PLACE):
            formula = u_groove_formula(loading, any_true(notch.step.bore))
            yield FittedFactor(u_groove, valid, formula, "our own fit to FEA", GROOVE_RANGE)
            return
        shoulder, _ = round_fits.shoulder_factor(loading, *sizes)
        share = round_fits.groove_share(notch.diameter, notch.depth, notch.radius, flat)
        floor = Intermediate("l", "flat_length", flat, "w - 2 sqrt(min(h, r) (2 r - min(h, r)))")
        as_shoulder = shoulder, shoulder_formula(loading, *sizes)
        as_groove = u_groove, u_groove_formula(loading, any_true(notch.step.bore))
        formula = Equation(
            "Ks + max(Ku - Ks, 0) / ((1 + 5 l / r)^0.25 (1 + 0.25 l / h + 20 l / d))",
            "Ks and Ku are the factors of a shoulder and of a U-groove with these sizes",
            (floor, *bounding_factors(loading, as_shoulder, as_groove, D="(d + 2 h)")),
        )
        source = f"{TIPTON}, raised by our own fit to FEA"
        yield FittedFactor(
            round_fits.between(shoulder, u_groove, share), valid, formula, source, GROOVE_RANGE
        )
