"""The notch factors of a keyseat, and the check of its key."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.features.feature_analysis import AdjustableSize, FeatureAnalysis
from shaftwright.analysis.features.keyseat_charts import (
    CORNER_POWER,
    KEYSEAT,
    KEYSEAT_SHARPEST,
    extended_keyseat_factor,
    keyed_tube_factor,
    keyseat_factor,
)
from shaftwright.analysis.features.parallel_key import check_key
from shaftwright.analysis.strength.charts import within
from shaftwright.analysis.strength.measured import hub_factor, hub_test_strength
from shaftwright.analysis.strength.notch_analysis import FittedFactor, MeasuredFactor, first_valid_fit
from shaftwright.models.base.bundled_tables import series
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import Mask, Real, any_true, nominal
from shaftwright.models.features.keyseat import Keyseat
from shaftwright.models.features.standard_keys import largest_floor_radius
from shaftwright.results.formulas import Equation, Formula
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_PROPORTIONS = ", width 0.18 to 0.4 d, depth 0.06 to 0.25 d"


class KeyseatAnalysis(FeatureAnalysis[Keyseat]):
    largest_bore_ratio = 0.7
    is_circumferential = False
    is_ground_with_its_step = False
    tested_roughness = "included"

    def record_inputs(self, recorder: Recorder) -> None:
        recorder.given("length", self.feature.length, "design file, or sizing")

    def record_shape(self, recorder: Recorder) -> dict[str, Value]:
        bore = self.notch.step.bore
        return {"bore": recorder.given("bore", bore)} if any_true(bore) else {}

    def elastic_factor(self, loading: Loading, full_over_net: Real, prefers_din: bool) -> FittedFactor:
        if self._peaks_on_run_out(loading):
            fit = self._sled_runner_fit(loading)
        else:
            fit = first_valid_fit(self._floor_radius_fits(loading))
        return self._in_tube(fit, loading) if any_true(self.notch.step.bore) else fit

    def measured_factor(
        self, recorder: Recorder, shaft_recorder: Recorder, loading: Loading
    ) -> MeasuredFactor:
        notch, tensile = self.notch, shaft_recorder["tensile_strength"]
        tested = 3.0 * hub_test_strength(tensile.value) ** 0.38
        if loading == "torsion":
            tested = 0.56 * tested + 0.1
        words = "3.0 (Sut / 1000 MPa)^0.38, and in torsion 0.56 times that plus 0.1"
        measured = hub_factor(tested, words, "keyed hubs", recorder["diameter"], tensile)
        # The tests were on solid shafts, so a bore must be small and must leave a wall under the floor.
        has_wall = keyed_tube_factor(notch.diameter, notch.step.bore, notch.depth)[1]
        is_nearly_solid = has_wall & within(notch.step.bore / notch.diameter, 0.0, 0.5)
        return replace(measured, valid=measured.valid & self._has_standard_proportions & is_nearly_solid)

    def stress_gradient(self, loading: Loading) -> tuple[Real, Formula]:
        return 0.0, Equation("0", "the safe bound, since DIN 743 gives no gradient for a keyseat")

    def sensitivity_radius(self, recorder: Recorder, loading: Loading) -> Value:
        if self._peaks_on_run_out(loading):
            return recorder.given("cutter_radius", self.feature.cutter_radius)
        return recorder["radius"]

    def check(self, recorder: Recorder, solutions: Sequence[LoadCaseSolution]) -> None:
        for solution in solutions:
            check_key(solution.recorder, solution.shaft, solution.case, self.feature, solution.methods.static)

    def adjustable_sizes(self) -> list[AdjustableSize]:
        """The key must still lie on the floor, so DIN 6885 bounds the floor radius."""
        keyseat, table = self.feature, (self.feature.table, self.feature.name)
        largest = max(nominal(keyseat.floor_radius), largest_floor_radius(nominal(self.notch.diameter)))
        radii = (*(radius for radius in series("fillets") if radius < largest - SAME_PLACE), largest)
        start, end = keyseat.span
        return [
            AdjustableSize(
                "radius",
                f"floor radius {keyseat.name}",
                (*table, "floor_radius"),
                keyseat.floor_radius,
                radii,
                largest,
            ),
            AdjustableSize(
                "key length",
                f"length of {keyseat.name}",
                (*table, "length"),
                end - start,
                series("key_lengths"),
                self.notch.step.length,
            ),
        ]

    @property
    def _has_standard_proportions(self) -> Mask:
        """Whether it has the proportions of a standard key, for which the published factors hold."""
        notch = self.notch
        return within(notch.width / notch.diameter, 0.18, 0.4) & within(
            notch.depth / notch.diameter, 0.06, 0.25
        )

    def _peaks_on_run_out(self, loading: Loading) -> bool:
        """Return whether the peak lies on a sled-runner's run-out.

        In torsion the peak lies along the floor of any keyseat.
        """
        return self.feature.form == "sled-runner" and loading != "torsion"

    def _sled_runner_fit(self, loading: Loading) -> FittedFactor:
        diameter = self.notch.diameter
        factor = 1.7 * (diameter / (diameter - 2 * self.notch.depth) if loading == "tension" else 1.0)
        valid = self._has_standard_proportions & within(self.feature.cutter_radius / diameter, 0.5, np.inf)
        validity = f"a cutter radius of at least d/2{_PROPORTIONS}"
        return FittedFactor(
            factor, valid, _formula("1.7", loading), "Shigley, Table 7-1, sled-runner keyseat", validity
        )

    def _floor_radius_fits(self, loading: Loading) -> Iterator[FittedFactor]:
        """Yield Peterson's chart, and then its extension."""
        sizes = (loading, self.notch.diameter, self.notch.depth, self.notch.radius)
        a, b, c, bluntest = KEYSEAT[loading]
        sharpest, is_standard = KEYSEAT_SHARPEST, self._has_standard_proportions

        def chart(u: str) -> str:
            return f"({a} + {b} {u} - {c} {u}^2)"

        factor, valid = keyseat_factor(*sizes)
        formula = _formula(chart("(0.1 d / r)"), loading)
        validity = f"{sharpest} <= r/d <= {bluntest}{_PROPORTIONS}"
        yield FittedFactor(
            factor, valid & is_standard, formula, "Peterson's chart for an end-milled keyseat", validity
        )

        factor, valid = extended_keyseat_factor(*sizes)
        clamped = chart(f"(0.1 / min(max(r / d, {sharpest}), {bluntest}))")
        formula = _formula(f"{clamped} max({sharpest} d / r, 1)^{CORNER_POWER[loading]}", loading)
        source = "Peterson's chart, extended by the stress field of a square corner"
        yield FittedFactor(factor, valid & is_standard, formula, source, f"r/d >= 0.001{_PROPORTIONS}")

    def _in_tube(self, solid: FittedFactor, loading: Loading) -> FittedFactor:
        rise, valid = keyed_tube_factor(self.notch.diameter, self.notch.step.bore, self.notch.depth)
        validity = f"{solid.validity}, a wall under the floor of at least 0.4 h"
        tube = replace(solid, valid=solid.valid & valid, validity=validity)
        if loading != "torsion":
            return tube
        return replace(
            tube,
            factor=solid.factor * rise,
            formula=f"(1 + 0.45 (bore / d)^2 h / ((d - bore) / 2 - h)) {solid.formula}",
            source=f"{solid.source}; raised for the bore by our own fit to FEA",
        )


def _formula(expression: str, loading: Loading) -> Formula:
    """In tension the factor of bending is scaled to the nominal stress at the floor."""
    if loading == "tension":
        return Equation(f"{expression} d / (d - 2 h)", "our estimate, as no chart covers tension")
    return expression
