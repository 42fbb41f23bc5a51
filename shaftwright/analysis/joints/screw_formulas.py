"""The strength of metric threads and bolts. All sizes are in SI units."""

import numpy as np

from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.fasteners.tightening import pitch_diameter, thread_lever

SOURCE = "VDI 2230, simplified"
_SHEAR_YIELD = 0.577
_THREAD_ALLOWANCE = 0.6  # for the tolerances of classes 6g and 6H, and for a nut that widens under load


def root_diameter(diameter: Real, pitch: Real) -> Real:
    """Return the root diameter d3 of an outer thread (ISO 68-1)."""
    return diameter - 1.226869 * pitch


def stress_diameter(diameter: Real, pitch: Real) -> Real:
    """Return the diameter of the tensile stress area, which is the mean of d2 and d3."""
    return (pitch_diameter(diameter, pitch) + root_diameter(diameter, pitch)) / 2


def tightening_stress(preload: Real, diameter: Real, pitch: Real, friction: Real, bore: Real = 0.0) -> Real:
    """Return the von Mises stress in a thread while it is tightened.

    As in VDI 2230, the torsion is taken on the fully plastic section. A bolt may reach 90 % of its yield
    strength.
    """
    outer = stress_diameter(diameter, pitch)
    tension = preload / (np.pi / 4 * (outer**2 - bore**2))
    shear = preload * thread_lever(diameter, pitch, friction) / (np.pi / 12 * (outer**3 - bore**3))
    return np.sqrt(tension**2 + 3 * shear**2)


def stripping_force(
    diameter: Real, pitch: Real, length: Real, outer_strength: Real, inner_strength: Real
) -> Real:
    """Return the axial force at which the weaker of two engaged threads yields in shear.

    The basic profile of ISO 68-1 is 3/4 of a pitch thick where the outer thread shears, at the minor
    diameter. It is 7/8 of a pitch thick where the inner thread shears, at the nominal diameter.
    """
    outer = 0.75 * (diameter - 1.082532 * pitch) * outer_strength
    inner = 0.875 * diameter * inner_strength
    return _THREAD_ALLOWANCE * _SHEAR_YIELD * np.pi * length * np.minimum(outer, inner)


def loosening_lever(diameter: Real, pitch: Real, friction: Real) -> Real:
    """Return the torque that turns a thread loose, over its preload."""
    return np.maximum(0.58 * pitch_diameter(diameter, pitch) * friction - 0.16 * pitch, 0.0)


def bolt_endurance_limit(diameter: Real) -> Real:
    """Return the stress amplitude that a steel bolt bears for ever, if it is rolled before heat treatment."""
    return 0.85 * (0.15 / diameter + 45) * 1e6


def end_plate_stress(
    force: Real, thickness: Real, hole: Real, head: Real, seat: Real, outside: Real, poisson_ratio: Real
) -> Real:
    """Return the hoop stress at the hole of an annular plate with free edges, by Kirchhoff's theory.

    The force acts on a circle of the diameter `head`, and the plate rests on one of the diameter `seat`.
    """
    nu = poisson_ratio
    shape = 2 * (1 + nu) * outside**2 * np.log(seat / head) + (1 - nu) * (seat**2 - head**2)
    return 3 * force / (2 * np.pi * thickness**2) * shape / (outside**2 - hole**2)


def thread_source(standard: str, diameter: Real) -> str:
    """Return the source of a size that a standard lists for a thread, such as "ISO 261, for M12"."""
    return f"{standard}, for M{1000 * nominal(diameter):g}"
