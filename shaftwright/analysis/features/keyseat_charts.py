"""Elastic stress concentration factors of a keyseat. Each comes with the mask of its range of validity."""

import numpy as np

from shaftwright.analysis.strength.charts import within
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.samples import Array, Mask, Real, ratio

# Peterson's keyseat: the terms of Kt in 0.1 d/r, and the largest r/d of its chart. Tension uses bending's.
KEYSEAT: dict[Loading, tuple[float, float, float, float]] = {
    "tension": (1.426, 0.1643, 0.0019, 0.04),
    "bending": (1.426, 0.1643, 0.0019, 0.04),
    "torsion": (1.953, 0.1434, 0.0021, 0.07),
}

KEYSEAT_SHARPEST = 0.005

# The stress in a square inside corner varies with the distance to the power of minus this (Williams, 1952).
CORNER_POWER: dict[Loading, float] = {"tension": 0.4555, "bending": 0.4555, "torsion": 0.3333}


def keyseat_factor(loading: Loading, diameter: Real, depth: Real, radius: Real) -> tuple[Array, Mask]:
    """Return Kt on the floor radius of an end-milled keyseat with no key in it, on the full round section.

    Source: Peterson's Stress Concentration Factors, charts 5.1 and 5.2, for width d/4 and depth d/8.
    Valid: 0.005 <= r/d <= 0.04 in bending, and up to 0.07 in torsion. No chart covers tension: we scale
    the bending factor by the nominal stress at the floor, which in bending is (d - 2t)/d of the surface's.
    """
    a, b, c, bluntest = KEYSEAT[loading]
    u = 0.1 / np.clip(radius / diameter, KEYSEAT_SHARPEST, bluntest)
    scale = ratio(diameter, diameter - 2 * depth) if loading == "tension" else 1.0
    return (a + b * u - c * u**2) * scale, within(radius / diameter, KEYSEAT_SHARPEST, bluntest)


def extended_keyseat_factor(
    loading: Loading, diameter: Real, depth: Real, radius: Real
) -> tuple[Array, Mask]:
    """Return `keyseat_factor` beyond both ends of its chart.

    A larger radius keeps the chart's last value, which is safe.

    Source: a sharper floor follows the field of a square corner. Its power is within 0.04 of the slope with
    which Peterson's curves end. Valid: r/d >= 0.001; below that, Neuber's rule would let Kf fall again.
    """
    sharper = np.maximum(ratio(KEYSEAT_SHARPEST * diameter, radius), 1.0)
    factor = keyseat_factor(loading, diameter, depth, radius)[0] * sharper ** CORNER_POWER[loading]
    return factor, within(radius / diameter, 0.001, np.inf)


def keyed_tube_factor(diameter: Real, bore: Real, depth: Real) -> tuple[Array, Mask]:
    """Return the factor by which a keyseat's Kt in torsion rises as the bore comes near its floor.

    Source: our own fit to FEA, which finds no such rise in bending or tension.
    Valid: a wall under the floor of at least 0.4 depths.
    """
    wall = (diameter - bore) / 2 - depth
    return 1 + 0.45 * (bore / diameter) ** 2 * ratio(depth, wall), within(wall / depth, 0.4, np.inf)
