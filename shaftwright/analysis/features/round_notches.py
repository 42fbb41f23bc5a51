"""The fits for Kt that shoulders and grooves share, each with the formula that the review prints."""

import re
from typing import Literal

import numpy as np

from shaftwright.analysis.strength import charts, round_fits
from shaftwright.analysis.strength.notch_analysis import FittedFactor
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.samples import Real, all_true, any_true, ratio
from shaftwright.models.features.feature import Notch
from shaftwright.results.formulas import Equation, Formula, Intermediate, as_equation

RoundShape = Literal["shoulder", "groove"]

TIPTON = "Tipton, Sorem and Rolovic"
SHOULDER_RANGE = f"r/d >= {round_fits.SHARPEST}"
GROOVE_RANGE = f"r/h >= 0.03, {SHOULDER_RANGE} and h/d <= 0.5"
DIN_RANGE = "r/h >= 0.03, d/D <= 0.98 and Kt <= 6"


def din743_fit(shape: RoundShape, notch: Notch, loading: Loading) -> FittedFactor:
    """Return the form factor of DIN 743-2 for a shoulder fillet or a U-groove."""
    a, b, c, z = charts.DIN_743[shape, loading]
    third_term = f" + {c:g} (r / h)^{z} d / (d + 2 h)" if c else ""
    formula = f"1 + 1 / sqrt({a:g} r / h + {2 * b:g} (r / d) (1 + 2 r / d)^2{third_term})"
    factor, valid = charts.din743_factor(shape, loading, notch.diameter, notch.depth, notch.radius)
    return FittedFactor(factor, valid, formula, "DIN 743-2", DIN_RANGE)


def shoulder_formula(loading: Loading, diameter: Real, bore: Real, depth: Real, radius: Real) -> Formula:
    """Return `round_fits.shoulder_factor` as an equation in D, d, r and the bore."""
    credited = "r"
    if any_true(round_fits.credited_radius(diameter, bore, radius) < radius):
        in_tube = f", {round_fits.BLUNTEST_IN_WALLS / 2} (d - bore)" if any_true(bore) else ""
        credited = f"min(r, {round_fits.BLUNTEST} d{in_tube})"
    if all_true(charts.tipton_holds(loading, 1 + 2 * depth / diameter)):
        return charts.tipton_formula(loading, credited)
    rise = f"1 + 0.36 (1 - (d / D)^1.75) / (1 + 4.5 ({credited} / d) (1 - d / D)^1.5)"
    return Equation(
        f"({rise}) {charts.tipton_formula('bending', credited)}", "scaled from the factor in bending"
    )


def with_sizes(formula: Formula, **sizes: str) -> str:
    """Return the expression of a formula, with other expressions in the place of its d, D or h."""
    return re.sub(r"\b[dDh]\b", lambda found: sizes.get(found[0], found[0]), as_equation(formula).expression)


def bounding_factors(
    loading: Loading, shoulder: tuple[Real, Formula], groove: tuple[Real, Formula], **sizes: str
) -> tuple[Intermediate, ...]:
    """Return Ks and Ku, which are the factors of a shoulder and of a U-groove with the sizes of a notch.

    `sizes` has the expressions that take the place of some symbols in their formulas.
    """
    return (
        Intermediate("Ks", f"shoulder_kt_{loading}", shoulder[0], with_sizes(shoulder[1], **sizes)),
        Intermediate("Ku", f"groove_kt_{loading}", groove[0], with_sizes(groove[1], **sizes)),
    )


def u_groove_formula(loading: Loading, is_hollow: bool) -> Formula:
    """Return `round_fits.u_groove_factor` as an equation in d, h, r and the bore."""

    def solid(kind: Loading) -> str:
        a, b, m, n = round_fits.U_GROOVE[kind]
        return f"1 + 1 / sqrt({a} (r / h)^{n} + {b} (r / d)^{n} (1 + 2 r / d)^{m})"

    if loading != "bending" or not is_hollow:
        return solid(loading)
    return Equation(
        f"(1 - (bore / d)^2) ({solid('bending')}) + (bore / d)^2 ({solid('tension')})",
        "the wall of a tube feels bending partly as tension",
    )


def round_stress_gradient(coefficient: float, notch: Notch, loading: Loading) -> tuple[Real, Formula]:
    """Return G' of DIN 743-2 and its formula. `coefficient` is 1.15 at a shoulder, and 1 at a groove."""
    curvature = ratio(1.0, notch.radius)
    is_low_notch = notch.diameter / (notch.diameter + 2 * notch.depth) > 0.67
    if loading == "torsion":
        return coefficient * curvature, f"{coefficient:g} / r"
    phi = np.where(is_low_notch, 1 / (4 * np.sqrt(notch.depth * curvature) + 2), 0.0)
    gradient = coefficient * curvature * (2 * (1 + phi))
    if all_true(is_low_notch):
        return gradient, f"{2 * coefficient:g} (1 + 1 / (4 sqrt(h / r) + 2)) / r"
    return gradient, f"{2 * coefficient:g} / r"
