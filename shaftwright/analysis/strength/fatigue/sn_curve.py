"""The S-N curve, as straight lines on log-log axes, and Miner's sum over it."""

from typing import NamedTuple

import numpy as np

from shaftwright.models.base.samples import Array, Real, along, ratio

LOW_CYCLES, KNEE_CYCLES = 1e3, 1e6


class SnCurve(NamedTuple):
    """Fully reversed strengths at one, a thousand and a million cycles, none above the one before.

    Past the knee, cycles go with stress to the power of minus `exponent`. It is infinite if the knee
    is an endurance limit. Source: Shigley, 10th ed., Eqs. (6-13) to (6-17).
    """

    single: Real
    low: Real
    knee: Real
    exponent: Real = np.inf


def strength_at(curve: SnCurve, cycles: Real) -> Array:
    """Return the reversed stress that breaks the part in `cycles`."""
    decades = np.log10(np.maximum(cycles, 1.0))
    first, second = np.minimum(decades, 3) / 3, np.clip(decades - 3, 0, 3) / 3
    to_knee = curve.single * (curve.low / curve.single) ** first * (curve.knee / curve.low) ** second
    return np.asarray(to_knee * 10 ** (-np.maximum(decades - 6, 0) / curve.exponent))


def cycles_at(curve: SnCurve, stress: Real) -> Array:
    """Return the life under a reversed `stress`: unlimited up to an endurance limit, and
    0 above the curve.
    """
    single, low, knee, exponent = (np.asarray(each, dtype=float) for each in curve)
    with np.errstate(all="ignore"):  # each line is evaluated everywhere, but used only on its own stretch
        first = LOW_CYCLES ** (np.log(single / stress) / np.log(single / low))
        second = LOW_CYCLES * (KNEE_CYCLES / LOW_CYCLES) ** (np.log(low / stress) / np.log(low / knee))
        third = np.where(np.isinf(exponent), np.inf, KNEE_CYCLES * (knee / stress) ** exponent)
    return np.where(
        stress > single, 0.0, np.where(stress > low, first, np.where(stress > knee, second, third))
    )


def miner_sum(curve: SnCurve, stresses: Array, counts: Array) -> Array:
    """Return the damage of a spectrum of reversed stresses, whose blocks lie on the last axis."""
    lives = cycles_at(SnCurve(*map(along, curve)), stresses)
    return np.asarray(np.where(counts > 0, ratio(counts, lives), 0.0).sum(axis=-1))
