"""The fits for Kt that shoulders and grooves share."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from shaftwright.analysis.strength import charts
from shaftwright.analysis.strength.notch_analysis import FittedFactor
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.samples import Mask, Real, all_true, nominal, ratio
from shaftwright.models.features.feature import Notch
from shaftwright.results.formulas import Formula

EXTENDED_RANGE = "r/h >= 0.03, or at a shoulder r/d >= 0.01"
RoundShape = Literal["shoulder", "groove"]


def round_fits(
    shape: RoundShape, notch: Notch, loading: Loading, prefers_din: bool
) -> Iterator[FittedFactor]:
    """Yield the fits for a shoulder fillet or a U-groove, in the order of preference."""
    sizes = (shape, loading, notch.diameter, notch.depth, notch.radius)
    shallow = charts.is_shallow(notch.diameter, notch.depth)
    if not prefers_din:
        factor, valid = charts.pilkey_factor(*sizes)
        low, high = charts.pilkey_range(shape, loading)
        yield FittedFactor(
            factor,
            valid & ~shallow,
            charts.pilkey_formula(shape, loading, nominal(ratio(notch.depth, notch.radius))),
            f"Peterson's chart for a {'U-groove' if shape == 'groove' else 'shoulder fillet'}, Pilkey's fit",
            f"{low:g} <= h/r <= {high:g} and 1.02 <= D/d <= 3",
        )
    formula = din743_formula(shape, loading, shallow=False)
    yield FittedFactor(
        *charts.din743_factor(*sizes), formula, "DIN 743-2", "r/h >= 0.03, d/D <= 0.98 and Kt <= 6"
    )
    formula = din743_formula(shape, loading, all_true(shallow))
    if nominal(notch.radius / notch.depth) < 0.03:
        formula = f"{charts.TALL_SHOULDER[loading]} ({formula})"
    source = "DIN 743-2's formula, extended by our own FEA"
    yield FittedFactor(*charts.extended_factor(*sizes), formula, source, EXTENDED_RANGE)


def din743_formula(shape: RoundShape, loading: Loading, shallow: Mask) -> str:
    """Return the form factor of DIN 743-2 as an equation in d, h and r."""
    a, b, c, z = charts.DIN_743[shape, loading]
    third_term = f" + {c:g} (r / h)^{z} d / (d + 2 h)" if c and not shallow else ""
    return f"1 + 1 / sqrt({a:g} r / h + {2 * b:g} (r / d) (1 + 2 r / d)^2{third_term})"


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
