"""The tapered roller bearing, with one row or two."""

from shaftwright.models.base.errors import KeyPath
from shaftwright.models.bearings.factors import LoadFactors, roller_factors
from shaftwright.models.bearings.family import RollingFamily


class Tapered(RollingFamily):
    name = "tapered"
    has_rollers = True
    has_one_way_rows = True
    stiffness_per_bore = 15
    slope_limit = 0.0012
    designation_pattern = r"3[0-3]\d[\d/]\d"
    catalogue_word = "taper"

    def usual_factors(self, path: KeyPath, rows: int, known: LoadFactors) -> tuple[LoadFactors, str]:
        return roller_factors(rows, known, usual_e=0.4)  # the middle of the bundled series
