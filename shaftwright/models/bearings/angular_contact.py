"""The angular-contact ball bearing, with one row or two."""

from shaftwright.models.base.errors import KeyPath
from shaftwright.models.bearings.factors import LoadFactors, require_all_or_none
from shaftwright.models.bearings.family import RollingFamily

_FACTORS_BY_ROWS = {
    1: LoadFactors(e=1.14, X=0.35, Y=0.57, X0=0.5, Y0=0.26),
    2: LoadFactors(e=1.14, X=0.57, Y=0.93, Y1=0.55, X0=1.0, Y0=0.52),
}


class AngularContact(RollingFamily):
    name = "angular-contact"
    has_rollers = False
    has_one_way_rows = True
    stiffness_per_bore = 5
    slope_limit = None
    designation_pattern = r"7\d\d"
    catalogue_word = "angular"

    def usual_factors(self, path: KeyPath, rows: int, known: LoadFactors) -> tuple[LoadFactors, str]:
        require_all_or_none(path, known, ("e", "X", "Y", "Y0") if rows == 1 else ("e", "X", "Y", "Y1", "Y0"))
        return _FACTORS_BY_ROWS[rows], "a contact angle of 40 deg"
