"""The notch factors of a keyseat, and the check of its key."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.beam.sections import section_properties
from shaftwright.analysis.features import keyseat_charts
from shaftwright.analysis.features.feature_analysis import AdjustableSize, FeatureAnalysis
from shaftwright.analysis.features.keyseat_charts import keyed_tube_factor
from shaftwright.analysis.features.parallel_key import check_key
from shaftwright.analysis.strength.charts import within
from shaftwright.analysis.strength.measured import HUB_TEST_STRENGTH, hub_factor, hub_test_strength
from shaftwright.analysis.strength.notch_analysis import FittedFactor, MeasuredFactor
from shaftwright.analysis.strength.stress import Combination
from shaftwright.models.base.bundled_tables import series
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import Mask, Real, any_true, nominal
from shaftwright.models.features.keyseat import Keyseat
from shaftwright.models.features.standard_keys import largest_floor_radius
from shaftwright.results.formulas import Equation, Formula
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import SHAPE
from shaftwright.results.values import Value

_PROPORTIONS = ", width 0.18 to 0.4 d, depth 0.06 to 0.25 d and at most 0.7 widths"
_SECOND_SEAT = 1.15  # DIN 743-2 raises the notch factor by this for two keys, and we raise Kt alike.
_OUR_FIT = "our own fit to FEA"


class KeyseatAnalysis(FeatureAnalysis[Keyseat]):
    largest_bore_ratio = 0.7
    is_circumferential = False
    joint_check = "key_safety"
    is_ground_with_its_step = False
    tested_roughness = "included"

    def record_inputs(self, recorder: Recorder) -> None:
        recorder.given("length", self.feature.length, "design file, or sizing")

    def record_shape(self, recorder: Recorder) -> dict[str, Value]:
        shape = {"w": recorder.given("width", self.notch.width)}
        if any_true(self.notch.step.bore):
            shape["bore"] = recorder.given("bore", self.notch.step.bore)
        if any_true(self.notch.step.widening):
            shape["d_thin"] = recorder.derived(
                "smallest_diameter",
                self._thin_end,
                "that of the taper at the thin end of the keyseat",
                {},
                SHAPE,
            )
        return shape

    def elastic_factor(self, loading: Loading, full_over_net: Real, prefers_din: bool) -> FittedFactor:
        fit = self._run_out_fit(loading) if self._peaks_on_run_out(loading) else self._floor_fit(loading)
        if any_true(self.notch.step.widening):
            fit = self._on_taper(fit, loading)
        if loading == "torsion":
            fit = self._at_least_petersons(fit)
        if self.feature.count == 2:
            fit = replace(fit, factor=_SECOND_SEAT * fit.factor, formula=f"{_SECOND_SEAT} ({fit.formula})")
        return self._in_tube(fit, loading) if any_true(self.notch.step.bore) else fit

    @property
    def combination(self) -> Combination:
        """Bending and torsion peak together on the rim of a run-out, or above a large floor radius."""
        is_blunt = not within(
            nominal(self.notch.radius / self.notch.diameter), 0.0, keyseat_charts.RIM_GOVERNS
        )
        return "sum" if is_blunt or self.feature.form == "sled-runner" else "von mises"

    def measured_factor(
        self, recorder: Recorder, shaft_recorder: Recorder, loading: Loading
    ) -> MeasuredFactor:
        notch, tensile = self.notch, shaft_recorder["tensile_strength"]
        tested = 3.0 * hub_test_strength(tensile.value) ** 0.38
        expression = f"3.0 {HUB_TEST_STRENGTH}^0.38"
        if loading == "torsion":
            tested, expression = 0.56 * tested + 0.1, f"0.56 * {expression} + 0.1"
        if self.feature.count == 2:
            tested, expression = _SECOND_SEAT * tested, f"{_SECOND_SEAT} ({expression})"
        measured = hub_factor(loading, tested, expression, "keyed hubs", recorder["diameter"], tensile)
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
        """Whether it has the proportions of a standard key, for which the factors hold."""
        notch = self.notch
        is_usual_width = within(notch.width / notch.diameter, 0.18, 0.4)
        is_usual_depth = within(notch.depth / notch.diameter, 0.06, 0.25)
        return is_usual_width & is_usual_depth & within(notch.depth / notch.width, 0.0, 0.7)

    @property
    def _thin_end(self) -> Real:
        """The diameter of a taper at the thinner end of the seat."""
        start, end = self.feature.span
        return np.minimum(self.notch.step.diameter_at(start), self.notch.step.diameter_at(end))

    def _peaks_on_run_out(self, loading: Loading) -> bool:
        """Return whether the peak lies on a sled-runner's run-out.

        In torsion the peak lies along the floor of any keyseat.
        """
        return self.feature.form == "sled-runner" and loading != "torsion"

    def _run_out_fit(self, loading: Loading) -> FittedFactor:
        notch = self.notch
        sizes = notch.diameter, notch.step.bore, notch.depth, notch.radius
        factor, valid = keyseat_charts.run_out_factor(loading, *sizes)
        per_diameter, per_depth = keyseat_charts.RUN_OUT_CORNER
        corner = f"max({per_diameter} d / r, {per_depth} h / r, 1)^0.42"
        formula = f"1 + {keyseat_charts.RUN_OUT[loading]} (h / d) {corner}"
        if any_true(notch.step.bore):
            formula += " / (1 - (bore / d)^4)"
        valid = valid & within(self.feature.cutter_radius / notch.diameter, 0.5, np.inf)
        validity = f"r/d >= {keyseat_charts.RUN_OUT_SHARPEST}, a cutter radius of at least d/2{_PROPORTIONS}"
        return FittedFactor(factor, valid & self._has_standard_proportions, formula, _OUR_FIT, validity)

    def _floor_fit(self, loading: Loading) -> FittedFactor:
        notch = self.notch
        factor, valid = keyseat_charts.floor_factor(
            loading, notch.diameter, notch.width, notch.depth, notch.radius
        )
        a, m, n, p = keyseat_charts.FLOOR[loading]
        formula = f"1 + {a} (w / d)^({m}) (h / d)^({n}) min(r / d, {keyseat_charts.BLUNTEST})^(-{p})"
        validity = f"r/d >= {keyseat_charts.SHARPEST}{_PROPORTIONS}"
        return FittedFactor(factor, valid & self._has_standard_proportions, formula, _OUR_FIT, validity)

    def _on_taper(self, straight: FittedFactor, loading: Loading) -> FittedFactor:
        """The nominal section is the one at the seat's middle, but the peak can lie at its thin end."""
        diameter, bore = self.notch.diameter, self.notch.step.bore
        middle, thin = (section_properties(each, bore)[loading] for each in (diameter, self._thin_end))
        hollow = " - bore^{n}" if any_true(bore) else ""
        rise = f"(d^{{n}}{hollow}) / (d_thin^{{n}}{hollow})".format(n=2 if loading == "tension" else 4)
        if loading != "tension":
            rise += " (d_thin / d)"
        return replace(
            straight, factor=straight.factor * middle / thin, formula=f"({rise}) ({straight.formula})"
        )

    def _at_least_petersons(self, fit: FittedFactor) -> FittedFactor:
        """Return the larger of this fit and Peterson's chart for torsion."""
        chart = keyseat_charts.peterson_torsion_factor(self.notch.diameter, self.notch.radius)
        factor = np.maximum(fit.factor, chart)
        if nominal(fit.factor) > nominal(chart):
            return replace(fit, factor=factor)
        a, b, c = keyseat_charts.PETERSON
        sharpest, bluntest = keyseat_charts.PETERSON_RANGE
        u, past_the_end = "(0.1 d / r)", ""
        source = "Peterson's chart for an end-milled keyseat"
        if not sharpest <= nominal(self.notch.radius / self.notch.diameter) <= bluntest:
            u = f"(0.1 / min(max(r / d, {sharpest}), {bluntest}))"
            past_the_end = f" max({sharpest} d / r, 1)^(1 / 3)"
            source = "Peterson's chart, extended by the stress field of a square corner"
        return replace(
            fit, factor=factor, formula=f"({a} + {b} {u} - {c} {u}^2){past_the_end}", source=source
        )

    def _in_tube(self, solid: FittedFactor, loading: Loading) -> FittedFactor:
        """Return the fit for a solid shaft, adapted to a tube. A bore raises Kt only in torsion."""
        rise, valid = keyed_tube_factor(self.notch.diameter, self.notch.step.bore, self.notch.depth)
        validity = f"{solid.validity}, a wall under the floor of at least 0.4 h"
        tube = replace(solid, valid=solid.valid & valid, validity=validity)
        if loading != "torsion":
            return tube
        return replace(
            tube,
            factor=solid.factor * rise,
            formula=f"(1 + 0.45 (bore / d)^2 h / ((d - bore) / 2 - h)) ({solid.formula})",
            source=f"{solid.source}; raised for the bore by our own fit to FEA",
        )
