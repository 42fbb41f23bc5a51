"""Properties of a round section, solid or hollow."""

import numpy as np

from shaftwright.analysis.beam import sections
from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.samples import Real


def area(diameter: Real, bore: Real) -> Real:
    """Return the area of a round section in m², from its outer and inner diameter in m."""
    return np.pi / 4 * (diameter**2 - bore**2)


def second_moment(diameter: Real, bore: Real) -> Real:
    """Return the second moment of area about a diameter, in m⁴. The polar moment is twice this."""
    return np.pi / 64 * (diameter**4 - bore**4)


def section_modulus(diameter: Real, bore: Real) -> Real:
    """Return the section modulus in bending, in m³. That in torsion is twice this."""
    return second_moment(diameter, bore) / (diameter / 2)


def shear_factor(diameter: Real, bore: Real, poisson_ratio: Real) -> Real:
    """Return Timoshenko's shear factor. Source: Cowper, J. Appl. Mech. 33 (1966), hollow circle."""
    m2, nu = (bore / diameter) ** 2, poisson_ratio
    return 6 * (1 + nu) * (1 + m2) ** 2 / ((7 + 6 * nu) * (1 + m2) ** 2 + (20 + 12 * nu) * m2)


def transverse_shear_stress(force: Real, diameter: Real, bore: Real) -> Real:
    """Return V Q / (I t) on the neutral axis.

    It is 4/3 of the mean in a solid bar, and twice the mean in a thin tube.
    """
    return force * ((diameter**3 - bore**3) / 12 / (second_moment(diameter, bore) * (diameter - bore)))


def section_properties(diameter: Real, bore: Real, hole: Real = 0.0) -> dict[Loading, Real]:
    """Return the area and the section moduli, less a cross hole in its worst direction (DIN 743-2)."""
    modulus = sections.section_modulus(diameter, bore)
    lost = hole * (diameter**3 - bore**3) / (6 * diameter)
    area = sections.area(diameter, bore) - hole * (diameter - bore)
    return {"tension": area, "bending": modulus - lost, "torsion": 2 * modulus - lost}
