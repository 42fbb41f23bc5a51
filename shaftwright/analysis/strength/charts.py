"""Elastic stress concentration factors from published fits. Each comes with the mask of its range.

`diameter` is the nominal one, `depth` the shoulder's height or the cut's depth, `radius` its root radius.
"""

from functools import cache

import numpy as np

from shaftwright.models.base.bundled_tables import data_rows
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.samples import Array, Mask, Real, ratio

_EDGE = 1 + 1e-9  # a ratio that lies on the end of a range, except for round-off, is inside it

# A, B, C and z of DIN 743-2's form factor.
DIN_743 = {
    ("shoulder", "tension"): (0.62, 3.5, 0.0, 0),
    ("shoulder", "bending"): (0.62, 5.8, 0.2, 3),
    ("shoulder", "torsion"): (3.4, 19.0, 1.0, 2),
    ("groove", "tension"): (0.22, 1.37, 0.0, 0),
    ("groove", "bending"): (0.20, 2.75, 0.0, 0),
    ("groove", "torsion"): (0.70, 10.3, 0.0, 0),
}
TALL_SHOULDER: dict[Loading, float] = {"tension": 1.27, "bending": 1.19, "torsion": 1.08}


def within(value: Real, low: float, high: float) -> Array:
    return np.asarray((value >= low / _EDGE) & (value <= high * _EDGE))


@cache
def _pilkey_rows(notch: str, loading: Loading) -> list[tuple[float, float, list[list[float]]]]:
    rows = (row for row in data_rows("pilkey_fits.csv") if (row["notch"], row["loading"]) == (notch, loading))
    return [
        (float(r["low"]), float(r["high"]), [[float(r[c + i]) for c in "abc"] for i in "1234"]) for r in rows
    ]


def pilkey_range(notch: str, loading: Loading) -> tuple[float, float]:
    rows = _pilkey_rows(notch, loading)
    return rows[0][0], rows[-1][1]


def pilkey_formula(notch: str, loading: Loading, sharpness: float) -> str:
    """Return `pilkey_factor` as an equation in d, h and r, with the row of the table that
    holds at this h/r.
    """
    rows = _pilkey_rows(notch, loading)
    terms = next((terms for _, high, terms in rows if sharpness <= high * _EDGE), rows[-1][2])
    powers = ("", " (2 h / (d + 2 h))", " (2 h / (d + 2 h))^2", " (2 h / (d + 2 h))^3")
    parts = (
        f"({a:g} + {b:g} sqrt(h / r) + {c:g} h / r){x}" for (a, b, c), x in zip(terms, powers, strict=True)
    )
    return " + ".join(parts).replace("+ -", "- ")


def pilkey_factor(
    notch: str, loading: Loading, diameter: Real, depth: Real, radius: Real
) -> tuple[Array, Mask]:
    """Return Kt of a shoulder fillet or a U-groove in a solid round bar.

    Source: Pilkey, Formulas for Stress, Strain, and Structural Matrices, Table 6-1.
    Valid: depth / radius within `pilkey_range`. We also stop at D/d = 3, where the torsion and tension
    charts end, and wherever the polynomial falls below 1.
    """
    sharpness = np.minimum(ratio(depth, radius), 1e6)
    x = 2 * depth / (diameter + 2 * depth)
    factor = np.array(np.nan)
    for low, high, terms in reversed(_pilkey_rows(notch, loading)):
        fit = sum((a + b * np.sqrt(sharpness) + c * sharpness) * x**n for n, (a, b, c) in enumerate(terms))
        factor = np.where(within(sharpness, low, high), fit, factor)
    return factor, np.logical_and(factor >= 1, depth <= diameter * _EDGE)


def _din743_form(
    notch: str, loading: Loading, diameter: Real, depth: Real, radius: Real, third_term: Mask = True
) -> Array:
    a, b, c, z = DIN_743[notch, loading]
    blunt = radius / depth
    slim = radius / diameter
    step = diameter / (diameter + 2 * depth)
    third = third_term * c * blunt**z * step
    return 1 + ratio(1.0, np.sqrt(a * blunt + 2 * b * slim * (1 + 2 * slim) ** 2 + third))


def is_shallow(diameter: Real, depth: Real) -> Array:
    return ~within(diameter / (diameter + 2 * depth), 0.0, 0.98)


def din743_factor(
    notch: str, loading: Loading, diameter: Real, depth: Real, radius: Real
) -> tuple[Array, Mask]:
    """Return the form factor alpha of a shoulder or a round groove.

    Source: DIN 743-2:2012. Valid: r/t >= 0.03, d/D <= 0.98 and alpha <= 6.
    """
    factor = _din743_form(notch, loading, diameter, depth, radius)
    return factor, within(radius / depth, 0.03, np.inf) & ~is_shallow(diameter, depth) & (factor <= 6)


def extended_factor(
    notch: str, loading: Loading, diameter: Real, depth: Real, radius: Real
) -> tuple[Array, Mask]:
    """Return the form factor of DIN 743-2, extended to shallow notches and to tall shoulders.

    Source: our own FEA, see benchmarks/kt_fits.py. Past d/D = 0.98 the formula's third term makes it
    too low, and is left out. Below r/t = 0.03 it is too low at a shoulder, and gets `TALL_SHOULDER`.
    Valid: r/t >= 0.03, or for a shoulder r/d >= 0.01.
    """
    factor = _din743_form(notch, loading, diameter, depth, radius, ~is_shallow(diameter, depth))
    blunt = within(radius / depth, 0.03, np.inf)
    tall = ~blunt & within(radius / diameter, 0.01, np.inf) & (notch == "shoulder")
    return factor * np.where(tall, TALL_SHOULDER[loading], 1.0), blunt | tall


def flat_groove_factor(
    loading: Loading, diameter: Real, depth: Real, radius: Real, width: Real
) -> tuple[Array, Mask]:
    """Return Kt of a flat-bottomed groove: a U-groove's if the floor vanishes, and a shoulder's if it is
    wide.

    Source: our own blend of DIN 743-2's two factors, fitted to FEA. Valid: r/t >= 0.03 and Kt <= 7.5.
    """
    (shoulder, _), (groove, valid) = (
        extended_factor(notch, loading, diameter, depth, radius) for notch in ("shoulder", "groove")
    )
    with np.errstate(invalid="ignore"):  # a sharp corner
        factor = shoulder + (groove - shoulder) * (2 * radius / width) ** 0.7
    return factor, valid & (factor <= 7.5)


def relief_factor(
    loading: Loading, diameter: Real, height: Real, radius: Real, undercut: Real
) -> tuple[Array, Mask]:
    """Return Kt of a shoulder of `height` with a relief groove, on the groove's root.

    Source: DIN 743-2:2012, 5.2.2. `diameter` is the smaller step's. Valid: as `extended_factor`.
    """
    root, depth = diameter - 2 * undercut, height + undercut
    shoulder, valid = extended_factor("shoulder", loading, root, depth, radius)
    if loading == "torsion":
        return 1.04 * shoulder, valid
    groove = np.maximum(extended_factor("groove", loading, root, depth, radius)[0], shoulder)
    return shoulder + (groove - shoulder) * np.sqrt(undercut / depth), valid


def kink_factor(loading: Loading, diameter: Real, radius: Real, angle: Real) -> Array:
    """Return an upper bound of Kt where the outline turns outward by `angle`, as at the foot of a taper.

    Source: the stress near a blunt wedge varies with the distance to the power -2 angle / pi (half that in
    torsion). The reach over which it does so is fitted to our own FEA, from 0.6 to 27 degrees.
    """
    reach, power = kink_terms(loading, angle)
    return np.asarray(np.maximum(ratio(reach * diameter, radius * angle), np.e) ** power)


def kink_terms(loading: Loading, angle: Real) -> tuple[float, Real]:
    """Return the reach of `kink_factor` in diameters, and its power."""
    return 0.7 if loading == "tension" else 0.4, (1 if loading == "torsion" else 2) * angle / np.pi


def pilkey_hole_factor(loading: Loading, diameter: Real, bore: Real, hole: Real) -> tuple[Array, Mask]:
    """Return Kt of a cross hole in a bar or a tube, on the full section. In torsion it is a ratio of shear
    stresses.

    Source: Pilkey, Table 6-1. Valid: hole/d <= 0.4 and bore/d <= 0.9, in torsion 0.8.
    """
    x, k = hole / diameter, bore / diameter
    if loading == "tension":
        factor = 3 + np.polyval([-16.670, 22.698, -6.770, 0.427], k) * x
        factor = factor + np.polyval([41.501, -60.929, 15.665, 11.357], k) * x**2
    elif loading == "bending":
        factor = 3 + np.polyval([3.115, -0.585, -6.250], k) * x + np.polyval([-6.746, -1.071, 41.0], k) * x**2
        factor = factor + np.polyval([13.889, 1.389, -45.0], k) * x**3
    else:
        normal = 4 + np.polyval([-3.461, 3.184, -6.055], k) * x
        normal = normal + np.polyval([39.887, -30.121, 32.764], k) * x**2
        factor = (normal + (-38.330 + 51.542 * np.sqrt(k) - 27.483 * k) * x**3) / 2
    return np.asarray(factor), within(x, 0.0, 0.4) & within(k, 0.0, 0.8 if loading == "torsion" else 0.9)


def din743_hole_factor(loading: Loading, diameter: Real, hole: Real) -> tuple[Array, Mask]:
    """Return the form factor of a cross hole in a solid bar, on the net section.

    Source: DIN 743-2:2012, 5.2.3. Valid: hole/d <= 0.3.
    """
    x = hole / diameter
    factors = {"tension": 3 - x, "bending": 3 + 1.4 * x - 2.8 * x**0.5, "torsion": 2.023 - 1.125 * x**0.5}
    return np.asarray(factors[loading]), within(x, 0.0, 0.3)
