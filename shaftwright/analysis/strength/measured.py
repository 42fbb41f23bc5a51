"""Fatigue notch factors that were measured on parts. No notch sensitivity is applied to them."""

import numpy as np

from shaftwright.analysis.strength.charts import within
from shaftwright.models.base.samples import Array, Mask, Real
from shaftwright.models.shaft.notches import Loading

GROOVE_TEST_ROUGHNESS = 20e-6


def size_share(diameter: Real) -> Array:
    """How much of DIN 743-2's geometric size effect acts: none up to 7.5 mm, and all from 150 mm."""
    return np.asarray(np.clip(np.log10(diameter / 0.0075) / np.log10(20), 0, 1))


def _at_size(tested: Real, test_diameter: float, diameter: Real) -> Array:
    """beta K3(test diameter) / K3(d), DIN 743-2:2012."""
    on_test, on_part = (1 - 0.2 * np.log10(tested) * size_share(d) for d in (test_diameter, diameter))
    return np.asarray(tested * on_test / on_part)


def hub_factor(kind: str, loading: Loading, diameter: Real, tensile_strength: Real) -> tuple[Array, Mask]:
    """beta of a keyed hub ("keyseat") or a press fit on a steel shaft, fretting included.

    Source: DIN 743-2:2012, Table 1. Valid: tensile strength from 400 to 1200 MPa. The factor rises with
    strength, so a softer steel safely takes that of 400 MPa.
    """
    strength = np.maximum(tensile_strength, 400e6) / 1e9
    if kind == "keyseat":
        tested = 3.0 * strength**0.38
        tested = 0.56 * tested + 0.1 if loading == "torsion" else tested
    else:
        tested = 2.7 * strength**0.43 * (0.65 if loading == "torsion" else 1.0)
    return _at_size(tested, 0.040, diameter), within(tensile_strength, 0.0, 1200e6)


def ring_groove_factor(
    loading: Loading, diameter: Real, depth: Real, radius: Real, width: Real, yield_strength: Real
) -> tuple[Array, Mask]:
    """beta of a rectangular groove in steel, on its root.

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
    narrow = np.where(width < 1.4 * depth, 1.08 * (width / depth) ** -0.2, 1.0)
    tested = np.minimum((base + slope * sharpness) * narrow, cap)
    shaped = within(radius / depth, 1e-6, 0.5) & within(radius / width, 0, 0.25)
    return _at_size(tested, 0.030, diameter), shaped & within(depth / diameter, 0, 0.1)


def thread_factor(loading: Loading, rolled: bool, tensile_strength: Real) -> Array:
    """Kf of a steel thread, on its root.

    Source: Shigley, Table 8-16, for bolts of class 5.8 and below, and of class 6.6 (600 MPa) and above.
    It has no value for torsion, for which we take 0.8 of it, as DIN 743-2 does at a V-notch.
    """
    soft, hard = (2.2, 3.0) if rolled else (2.8, 3.8)
    return np.asarray(np.where(tensile_strength < 600e6, soft, hard) * (0.8 if loading == "torsion" else 1))
