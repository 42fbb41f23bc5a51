"""The hand methods for flats: their section, the notch at their end, and the pressure of a hub on them."""

from collections.abc import Sequence

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.features.driven_flanks import driven_joint, record_length_factor
from shaftwright.analysis.features.feature_analysis import AdjustableSize, FeatureAnalysis
from shaftwright.analysis.features.round_notches import (
    TIPTON,
    round_stress_gradient,
    shoulder_formula,
    with_sizes,
)
from shaftwright.analysis.strength.charts import within
from shaftwright.analysis.strength.notch_analysis import FittedFactor
from shaftwright.analysis.strength.round_fits import shoulder_factor
from shaftwright.analysis.strength.stress import Values
from shaftwright.models.base.bundled_tables import series
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.samples import Real, any_true, ratio
from shaftwright.models.features.flat import Flat
from shaftwright.results.formulas import Equation, Formula, Intermediate, figure
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import SHAPE

_PRANDTL = "Prandtl's stress function, as a series"


class FlatAnalysis(FeatureAnalysis[Flat]):
    largest_bore_ratio = 0.4
    is_circumferential = False
    is_ground_with_its_step = False
    tested_roughness = None
    joint_check = "crushing_safety"

    def record_own_section(self, recorder: Recorder) -> Values:
        flat = self.feature
        section = flat.section_properties(self.notch.step)
        sizes = {
            "d": recorder["diameter"],
            "h": recorder["depth"],
            "n": recorder.given("flat_count", flat.count),
        }
        recorder.record(
            "torsion_constant", section.torsion_constant, "Saint-Venant's J of the section", sizes, _PRANDTL
        )
        recorder.record(
            "bending_asymmetry",
            1 - section.least_second_moment / section.largest_second_moment,
            "the share by which the least second moment of area is below the largest",
            sizes,
            "geometry",
        )
        formula = "the moment over the peak stress, in the worst direction of bending"
        return {
            "tension": recorder.record(
                "area", section.tension_area, "the axial force over the peak stress", sizes, "geometry"
            ),
            "bending": recorder.record(
                "section_modulus", section.section_modulus, formula, sizes, "geometry"
            ),
            "torsion": recorder.record(
                "torsion_modulus",
                section.torsion_modulus,
                "the torque over the peak shear stress",
                sizes,
                _PRANDTL,
            ),
        }

    def elastic_factor(self, loading: Loading, full_over_net: Real, prefers_din: bool) -> FittedFactor:
        notch = self.notch
        if all(self.feature.open_ends):
            return FittedFactor(
                1.0, True, Equation("1", "the flats have no closed end"), "geometry", "any flat"
            )
        across = notch.diameter - 2 * notch.depth
        shoulder, _ = shoulder_factor(loading, across, 0.0, notch.depth, notch.radius)
        formula = shoulder_formula(loading, across, 0.0, notch.depth, notch.radius)
        as_shoulder = Intermediate(
            "Ks", f"shoulder_kt_{loading}", shoulder, with_sizes(formula, D="d", d="(d - 2 h)")
        )
        margin = 1.0 if loading == "torsion" else self._rise_over_a_shoulder
        sharpest = 0.015 if any_true(self._corner_loss > 1e-9) else 0.0075
        return FittedFactor(
            margin * shoulder,
            within(notch.radius / notch.diameter, sharpest, 0.1),
            Equation(
                f"{figure(margin)} Ks", "Ks is the factor of a shoulder from d - 2 h to d", (as_shoulder,)
            ),
            f"{TIPTON}, raised by our own fit to FEA",
            f"{sharpest} <= r/d <= 0.1",
        )

    def measured_factor(self, recorder: Recorder, shaft_recorder: Recorder, loading: Loading) -> None:
        return None

    def stress_gradient(self, loading: Loading) -> tuple[Real, Formula]:
        return round_stress_gradient(1.0, self.notch, loading)

    def check(self, recorder: Recorder, solutions: Sequence[LoadCaseSolution]) -> None:
        for solution in solutions:
            self._check_contact(solution)

    def adjustable_sizes(self) -> list[AdjustableSize]:
        flat = self.feature
        if all(flat.open_ends):
            return []
        key = (flat.table, flat.name, "end_radius")
        return [
            AdjustableSize(
                "radius", f"end radius {flat.name}", key, flat.end_radius, series("fillets"), flat.depth
            )
        ]

    @property
    def _corner_loss(self) -> Real:
        """The share of the radius that is missing at the corners, where the flats meet."""
        flat, step = self.feature, self.notch.step
        return 1 - np.hypot(step.diameter / 2 - flat.depth, flat.half_width(step)) / (step.diameter / 2)

    @property
    def _rise_over_a_shoulder(self) -> Real:
        """Kt in tension or bending, over that of a shoulder with the same height and radius.

        Source: an upper bound of our own FEA. Where flats meet, the stress peaks on the ridge between them.
        """
        depth = self.notch.depth / self.notch.diameter
        return (1.03 + 0.8 * depth) * (1 + np.minimum(3 * self._corner_loss, 0.45))

    def _check_contact(self, solution: LoadCaseSolution) -> None:
        """Check the pressure of a hub whose bore has the same flats.

        It rises in a straight line from the middle of each flat to one edge, so its lever is 2/3 of the half
        width b, and n flats carry T = n p b^2 l / 3.
        """
        flat, step = self.feature, self.notch.step
        joint = driven_joint(solution.recorder, solution.shaft, solution.case, flat)
        if joint is None:
            return
        own, torque = joint.recorder, joint.record_torque()
        faces = {
            "n": own.given("flat_count", flat.count),
            "b": own.derived("flat_half_width", flat.half_width(step), "half the width of a flat", {}, SHAPE),
            "l": joint.record_length(flat.straight_span),
            "phi": own.given("load_share", flat.load_share),
        }
        count, half_width, length, share = (each.value for each in faces.values())
        pressure = own.record(
            "flank_pressure",
            ratio(3 * torque.value, count * half_width**2 * length * share),
            Equation("3 T / (n b^2 l phi)", "at the edge of a flat, in a hub without play"),
            {"T": torque} | faces,
            "a rigid hub on elastic flats",
        )
        diameter = solution.recorder.part(step.name)["diameter"]
        factor = record_length_factor(own, faces["l"], diameter)
        inputs, formula = {"kl": factor, "p": pressure}, "kl p"
        largest = factor.value * pressure.value
        if loads := joint.record_tilting_loads(flat.straight_span):  # They press as on a round seat.
            inputs |= loads | {"d": diameter, "l": faces["l"]}
            formula += " + 4 (F l + 6 M) / (pi d l^2)"
            tilting = 4 * (loads["F"].value * length + 6 * loads["M"].value)
            largest = largest + ratio(tilting, np.pi * diameter.value * length**2)
        peak = own.record("peak_flank_pressure", largest, formula, inputs, "rule of thumb")
        note = "the hub's bore must have the same flats; a set screw in a round bore is not checked"
        joint.check_pressure(peak, solution.recorder["yield_strength"], flat.hub_yield_strength, note)
