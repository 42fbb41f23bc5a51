"""Fatigue notch factors that were measured on parts. No notch sensitivity is applied to them."""

import numpy as np

from shaftwright.analysis.strength.charts import within
from shaftwright.analysis.strength.notch_analysis import MeasuredFactor
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.samples import Array, Mask, Real, any_true, nominal
from shaftwright.results.formulas import Equation, Intermediate, figure
from shaftwright.results.values import Value


def size_share(diameter: Real) -> Array:
    """Return how much of DIN 743-2's geometric size effect acts: none up to 7.5 mm, and all from 150 mm."""
    return np.asarray(np.clip(np.log10(diameter / 0.0075) / np.log10(20), 0, 1))


def _at_size(tested: Real, test_diameter: float, diameter: Real) -> Array:
    """Return beta K3(test diameter) / K3(d), DIN 743-2:2012."""
    on_test, on_part = (1 - 0.2 * np.log10(tested) * size_share(d) for d in (test_diameter, diameter))
    return np.asarray(tested * on_test / on_part)


def at_size_equation(
    loading: Loading, tested: Real, expression: str, test_diameter: float, remark: str = ""
) -> Equation:
    """Return `_at_size` as the review prints it. `expression` gives the `tested` factor."""
    size = figure(test_diameter, "mm")
    on_test, on_part = (
        f"(1 - 0.2 log10(beta) log10(min(max({each} / (7.5 mm), 1), 20)) / log10(20))" for each in (size, "d")
    )
    return Equation(
        f"beta {on_test} / {on_part}",
        f"beta is the factor measured at {size}, and the rest is the size factor K3{remark}",
        (Intermediate("beta", f"tested_kf_{loading}", tested, expression),),
    )


HUB_TEST_STRENGTH = "(max(Sut, 400 MPa) / (1000 MPa))"  # `hub_test_strength` as the review prints it


def hub_test_strength(tensile_strength: Real) -> Array:
    """Return Sut in GPa for DIN 743-2's hub factors.

    They rise with strength, so below 400 MPa that value is safe.
    """
    return np.asarray(np.maximum(tensile_strength, 400e6) / 1e9)


def hub_factor(
    loading: Loading, tested: Real, expression: str, joints: str, diameter: Value, tensile: Value
) -> MeasuredFactor:
    """Convert the factor of a shaft-hub joint, `tested` at 40 mm, to this diameter.

    Source: DIN 743-2:2012, Table 1. The factors include fretting. Valid: steel of 400 to 1200 MPa.
    """
    remark = ". A steel below 400 MPa counts as one of 400 MPa" if any_true(tensile.value < 400e6) else ""
    return MeasuredFactor(
        _at_size(tested, 0.040, diameter.value),
        within(tensile.value, 0.0, 1200e6),
        at_size_equation(loading, tested, expression, 0.040, remark),
        {"Sut": tensile, "d": diameter},
        f"DIN 743-2, measured on {joints}",
        "steel of up to 1200 MPa; for others, override it",
    )


def ring_groove_factor(
    loading: Loading, diameter: Real, depth: Real, radius: Real, width: Real, yield_strength: Real
) -> tuple[Array, Mask, Equation]:
    """Return the fatigue notch factor beta of a rectangular groove in steel, on its root.

    Source: DIN 743-2:2012, 4.2.4, whose caps are meant for the grooves of retaining rings.
    Valid: so we keep to their shape, with 0 < r <= depth / 2, r <= width / 4 and depth <= d / 10.
    """
    grain = 1e-3 * 10 ** -(0.514 + 0.00152 * yield_strength / 1e6)
    sharpness = np.sqrt(depth / (radius + (1.0 if loading == "torsion" else 2.9) * grain))
    base, slope, cap = {
        "tension": (0.9 * 1.27, 0.9 * 1.17, 4.0),
        "bending": (0.9 * 1.14, 0.9 * 1.08, 4.0),
        "torsion": (1.48, 0.45, 2.5),
    }[loading]
    narrow_groove_factor = np.where(width < 1.4 * depth, 1.08 * (width / depth) ** -0.2, 1.0)
    tested = np.minimum((base + slope * sharpness) * narrow_groove_factor, cap)
    has_tested_shape = within(radius / depth, 1e-6, 0.5) & within(radius / width, 0, 0.25)
    radius_term = f"r + {1.0 if loading == 'torsion' else 2.9} mm * 10^(-0.514 - 0.00152 Sy / (1 MPa))"
    narrow = " * 1.08 (w / h)^-0.2" if nominal(width) < 1.4 * nominal(depth) else ""
    expression = f"min(({base:.4g} + {slope:.4g} sqrt(h / ({radius_term}))){narrow}, {cap})"
    valid = has_tested_shape & within(depth / diameter, 0, 0.1)
    return _at_size(tested, 0.030, diameter), valid, at_size_equation(loading, tested, expression, 0.030)


def thread_factor(loading: Loading, rolled: bool, tensile_strength: Real) -> Array:
    """Return Kf of a steel thread, on its root.

    Source: Shigley, Table 8-16, for bolts of class 5.8 and below, and of class 6.6 (600 MPa) and above.
    It has no value for torsion, for which we take 0.8 of it, as DIN 743-2 does at a V-notch.
    """
    soft, hard = (2.2, 3.0) if rolled else (2.8, 3.8)
    return np.asarray(np.where(tensile_strength < 600e6, soft, hard) * (0.8 if loading == "torsion" else 1))


def spline_factor(
    loading: Loading, is_involute: bool, diameter: Real, tensile_strength: Real
) -> tuple[Array, Equation]:
    """Return Kf of a steel spline on its root circle, and its equation.

    Source: DIN 743-2:2012, for tests at 29 mm. For tension we take the value of bending.
    """
    bending, torsion = (0.49, 0.75) if is_involute else (0.45, 1.0)
    share = torsion if loading == "torsion" else bending
    tested = 1 + share * (np.exp(0.42 * (tensile_strength / 1e9) ** 2) - 1)
    expression = f"1 + {share} (exp(0.42 (Sut / (1000 MPa))^2) - 1)"
    return _at_size(tested, 0.029, diameter), at_size_equation(loading, tested, expression, 0.029)
