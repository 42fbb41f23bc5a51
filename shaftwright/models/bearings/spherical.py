"""The spherical roller bearing."""

from shaftwright.models.base.errors import KeyPath
from shaftwright.models.bearings.factors import LoadFactors, roller_factors
from shaftwright.models.bearings.family import RollingFamily


class Spherical(RollingFamily):
    name = "spherical"
    has_rollers = True
    has_one_way_rows = False
    stiffness_per_bore = 15
    slope_limit = 0.052
    designation_pattern = r"2[1-4]\d\d\d"
    catalogue_word = "spherical"

    def usual_factors(self, path: KeyPath, rows: int, known: LoadFactors) -> tuple[LoadFactors, str]:
        return roller_factors(rows, known, usual_e=0.24)  # the middle of the bundled series
