"""The hand methods for a press fit: its fatigue notch factor, fretting included, and its grip."""

from collections.abc import Sequence

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.features.feature_analysis import AdjustableSize, FeatureAnalysis
from shaftwright.analysis.features.interference_fit import check_fit
from shaftwright.analysis.strength.measured import HUB_TEST_STRENGTH, hub_factor, hub_test_strength
from shaftwright.analysis.strength.notch_analysis import MeasuredFactor
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.samples import Real
from shaftwright.models.features.press_fit import PressFit
from shaftwright.results.formulas import Equation, Formula
from shaftwright.results.ledger import Recorder


class PressFitAnalysis(FeatureAnalysis[PressFit]):
    largest_bore_ratio = None
    is_circumferential = False
    is_ground_with_its_step = True
    tested_roughness = "included"
    joint_check = "slip_safety"

    def elastic_factor(self, loading: Loading, full_over_net: Real, prefers_din: bool) -> None:
        return None

    def measured_factor(
        self, recorder: Recorder, shaft_recorder: Recorder, loading: Loading
    ) -> MeasuredFactor:
        tensile = shaft_recorder["tensile_strength"]
        tested = 2.7 * hub_test_strength(tensile.value) ** 0.43 * (0.65 if loading == "torsion" else 1.0)
        expression = f"2.7 {HUB_TEST_STRENGTH}^0.43" + (" * 0.65" if loading == "torsion" else "")
        return hub_factor(loading, tested, expression, "press fits", recorder["diameter"], tensile)

    def stress_gradient(self, loading: Loading) -> tuple[Real, Formula]:
        return 0.0, Equation("0", "a measured factor includes the gradient")

    def check(self, recorder: Recorder, solutions: Sequence[LoadCaseSolution]) -> None:
        for solution in solutions:
            check_fit(solution, self.feature)

    def adjustable_sizes(self) -> list[AdjustableSize]:
        return []
