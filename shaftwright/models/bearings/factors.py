"""The load factors of ISO 281 and ISO 76 that stand in for those which neither file nor catalogue gives."""

from dataclasses import fields

from shaftwright.models.base.errors import InputError, KeyPath, Problem
from shaftwright.models.base.samples import Real
from shaftwright.models.bearings.bearing import BearingType, LoadFactors

_ANGLED = {
    1: LoadFactors(e=1.14, X=0.35, Y=0.57, X0=0.5, Y0=0.26),
    2: LoadFactors(e=1.14, X=0.57, Y=0.93, Y1=0.55, X0=1.0, Y0=0.52),
}
_USUAL_E = {"tapered": 0.4, "spherical": 0.24}  # the middle of the bundled series


def usual_factors(path: KeyPath, kind: BearingType, rows: int, known: LoadFactors) -> tuple[LoadFactors, str]:
    """Those that this type has, in keeping with the `known` ones, and what they rest on."""
    if kind == "deep-groove":
        usual = LoadFactors(f0=12.3, X=0.56, X0=0.6, Y0=0.5)
        basis = "ISO 281 and 76; with this f0 the table is the older one by Fa / C0"
    elif kind == "angular-contact":
        usual, basis = _ANGLED[rows], "a contact angle of 40 deg"
        _all_or_none(path, known, ("e", "X", "Y", "Y0") if rows == 1 else ("e", "X", "Y", "Y1", "Y0"))
    elif kind in _USUAL_E:
        usual = _roller_factors(rows, known, _USUAL_E[kind])
        told = known.e is not None or known.Y is not None
        basis = "from the contact angle that e or Y gives" if told else "a usual contact angle"
    else:
        _all_or_none(path, known, ("e", "X", "Y"))
        return LoadFactors(e=known.e, X=known.X, Y=known.Y), ""
    return usual, basis


def factor_names(factors: LoadFactors) -> list[str]:
    return [field.name for field in fields(factors) if getattr(factors, field.name) is not None]


def _roller_factors(rows: int, known: LoadFactors, usual_e: float) -> LoadFactors:
    """All follow from the contact angle: e = 1.5 tan(alpha) and Y = X cot(alpha)."""
    radial = 0.4 if rows == 1 else 0.67
    cot: Real = 1.5 / usual_e if known.e is None else 1.5 / known.e
    cot = cot if known.Y is None else known.Y / radial
    below = 0.45 * cot if rows == 2 else None
    return LoadFactors(e=1.5 / cot, X=radial, Y=radial * cot, Y1=below, X0=rows / 2, Y0=0.22 * rows * cot)


def _all_or_none(path: KeyPath, known: LoadFactors, names: tuple[str, ...]) -> None:
    missing = [name for name in names if getattr(known, name) is None]
    if 0 < len(missing) < len(names):
        cause = f"its load factors belong together, but it lacks {', '.join(missing)}."
        raise InputError(Problem(path, cause, f"Give all of {', '.join(names)} from the maker's table."))
