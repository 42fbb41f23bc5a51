"""The notch factors of a shoulder with a fillet or a relief groove, and of the foot of a taper."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.features.feature_analysis import AdjustableSize, FeatureAnalysis
from shaftwright.analysis.features.round_notches import (
    DIN_RANGE,
    SHOULDER_RANGE,
    TIPTON,
    RoundShape,
    bounding_factors,
    din743_fit,
    round_stress_gradient,
    shoulder_formula,
    u_groove_formula,
)
from shaftwright.analysis.strength import charts, round_fits
from shaftwright.analysis.strength.notch_analysis import FittedFactor, first_valid_fit
from shaftwright.models.base.bundled_tables import series
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.samples import Real, all_true, any_true, nominal, ratio
from shaftwright.models.features.shoulder import Shoulder
from shaftwright.models.steps.step import Relief
from shaftwright.results.formulas import Equation, Formula
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_AT_ROOT = {"d": "(d - 2 t)", "h": "(h + t)"}  # the sizes at the root of a relief of the depth t


class ShoulderAnalysis(FeatureAnalysis[Shoulder]):
    largest_bore_ratio = 0.95
    is_circumferential = True
    is_ground_with_its_step = True
    tested_roughness = None

    def record_shape(self, recorder: Recorder) -> dict[str, Value]:
        notch = self.notch
        shape = {"D": recorder.given("large_diameter", notch.diameter + 2 * notch.depth, "geometry")}
        if any_true(notch.step.bore):
            shape["bore"] = recorder.given("bore", notch.step.bore)
        if notch.relief:
            shape["t"] = recorder["relief_depth"]
        return shape

    def elastic_factor(self, loading: Loading, full_over_net: Real, prefers_din: bool) -> FittedFactor:
        if self.feature.taper_angle is not None:
            return self._at_taper(self._fillet_fit(loading), loading, self.feature.taper_angle)
        return first_valid_fit(self._fits(loading, full_over_net, prefers_din))

    def textbook_factor(self, loading: Loading) -> FittedFactor | None:
        notch = self.notch
        if notch.relief or self.feature.taper_angle is not None:
            return None
        factor, valid = charts.pilkey_factor("shoulder", loading, notch.diameter, notch.depth, notch.radius)
        low, high = charts.pilkey_range("shoulder", loading)
        return FittedFactor(
            factor,
            valid & ~charts.is_shallow(notch.diameter, notch.depth),
            charts.pilkey_formula("shoulder", loading, nominal(ratio(notch.depth, notch.radius))),
            "Peterson's chart for a shoulder fillet, Pilkey's fit",
            f"{low:g} <= h/r <= {high:g} and 1.02 <= D/d <= 3",
        )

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

    def _fits(self, loading: Loading, full_over_net: Real, prefers_din: bool) -> Iterator[FittedFactor]:
        """Yield the fits for a square shoulder, in the order of preference."""
        relief = self.notch.relief
        if relief is None:
            if prefers_din:
                yield din743_fit("shoulder", self.notch, loading)
            yield self._fillet_fit(loading)
        else:
            if prefers_din:
                yield self._din743_relief_fit(loading, relief, full_over_net)
            yield self._relief_fit(loading, relief, full_over_net)

    def _fillet_fit(self, loading: Loading) -> FittedFactor:
        notch, bore = self.notch, self.notch.step.bore
        factor, valid = round_fits.shoulder_factor(loading, notch.diameter, bore, notch.depth, notch.radius)
        formula, source = shoulder_formula(loading, notch.diameter, bore, notch.depth, notch.radius), TIPTON
        diameter_ratio = 1 + 2 * notch.depth / notch.diameter
        is_published = charts.tipton_holds(loading, diameter_ratio)
        if not all_true(
            is_published
            & (diameter_ratio >= 1.01)
            & (diameter_ratio <= 6)
            & (notch.radius >= 0.002 * notch.diameter)
        ):
            source = f"{TIPTON}, extended by our own FEA"
        return FittedFactor(factor, valid, formula, source, SHOULDER_RANGE)

    def _relief_fit(self, loading: Loading, relief: Relief, full_over_net: Real) -> FittedFactor:
        notch = self.notch
        at_root = notch.diameter - 2 * relief.depth, notch.step.bore, notch.depth + relief.depth, notch.radius
        shoulder, valid = round_fits.shoulder_factor(loading, *at_root)
        u_groove, _ = round_fits.u_groove_factor(loading, *at_root)
        factor = round_fits.between(shoulder, u_groove, round_fits.RELIEF_SHARE) * full_over_net
        as_shoulder = shoulder, shoulder_formula(loading, *at_root)
        as_groove = u_groove, u_groove_formula(loading, any_true(notch.step.bore))
        formula = Equation(
            f"(Ks + {round_fits.RELIEF_SHARE} max(Ku - Ks, 0)) {self._full_over_net(loading)}",
            "Ks and Ku are the factors of a shoulder and of a U-groove, at the root of the relief",
            bounding_factors(loading, as_shoulder, as_groove, **_AT_ROOT),
        )
        return FittedFactor(factor, valid, formula, f"{TIPTON}, raised by our own fit to FEA", SHOULDER_RANGE)

    def _din743_relief_fit(self, loading: Loading, relief: Relief, full_over_net: Real) -> FittedFactor:
        notch = self.notch
        factor, valid = charts.din743_relief_factor(
            loading, notch.diameter, notch.depth, notch.radius, relief.depth
        )
        at_root = notch.diameter - 2 * relief.depth, notch.depth + relief.depth, notch.radius
        shapes: tuple[RoundShape, ...] = ("shoulder", "groove")
        as_shoulder, as_groove = (
            (charts.din743_factor(shape, loading, *at_root)[0], din743_fit(shape, notch, loading).formula)
            for shape in shapes
        )
        blend = "1.04 Ks" if loading == "torsion" else "(Ks + max(Ku - Ks, 0) sqrt(t / (h + t)))"
        formula = Equation(
            f"{blend} {self._full_over_net(loading)}",
            "Ks and Ku are the factors of a shoulder and of a U-groove, at the root of the relief",
            bounding_factors(loading, as_shoulder, as_groove, **_AT_ROOT),
        )
        source = "DIN 743-2, shoulder with relief groove"
        return FittedFactor(factor * full_over_net, valid, formula, source, DIN_RANGE)

    def _full_over_net(self, loading: Loading) -> str:
        """Return the section of the step over that at the root of the relief, as an expression."""
        bore = "bore" if any_true(self.notch.step.bore) else "(0 mm)"
        if loading == "tension":
            return f"(d^2 - {bore}^2) / ((d - 2 t)^2 - {bore}^2)"
        return f"(d - 2 t) (d^4 - {bore}^4) / (d ((d - 2 t)^4 - {bore}^4))"

    def _at_taper(self, square: FittedFactor, loading: Loading, angle: float) -> FittedFactor:
        """Return the lower of the wedge's factor and the square shoulder's. Both are upper bounds."""
        factor = round_fits.kink_factor(loading, self.notch.diameter, self.notch.radius, angle)
        is_gentle = (angle <= math.radians(30)) & np.greater(self.notch.radius, 0)
        is_milder = is_gentle & ~(square.valid & (square.factor < factor))
        if not any_true(is_milder):
            return replace(square, source=f"{square.source}; a square shoulder, which bounds a sloping one")
        reach, power = round_fits.kink_terms(loading, angle)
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
