"""The load factors of ISO 281 and ISO 76, and the rules by which missing ones are filled in."""

from dataclasses import dataclass, fields

from shaftwright.models.base.errors import InputError, InputIssue, KeyPath
from shaftwright.models.base.samples import Real


@dataclass(frozen=True)
class LoadFactors:
    """The factors as catalogues print them.

    The equivalent load is P = Fr + Y1 Fa up to Fa / Fr = e, and P = X Fr + Y Fa beyond. The static load is X0
    Fr + Y0 Fa. A deep-groove bearing has `f0` in place of `e` and `Y`.
    """

    f0: Real | None = None
    e: Real | None = None
    X: Real | None = None
    Y: Real | None = None
    Y1: Real | None = None
    X0: Real | None = None
    Y0: Real | None = None


def factor_names(factors: LoadFactors) -> list[str]:
    """List the factors that have a value."""
    return [field.name for field in fields(factors) if getattr(factors, field.name) is not None]


def roller_factors(rows: int, known: LoadFactors, usual_e: float) -> tuple[LoadFactors, str]:
    """Return a roller bearing's factors from its contact angle: e = 1.5 tan(alpha), Y = X cot(alpha)."""
    radial = 0.4 if rows == 1 else 0.67
    cotangent: Real = 1.5 / usual_e if known.e is None else 1.5 / known.e
    if known.Y is not None:
        cotangent = known.Y / radial
    factors = LoadFactors(
        e=1.5 / cotangent,
        X=radial,
        Y=radial * cotangent,
        Y1=0.45 * cotangent if rows == 2 else None,
        X0=rows / 2,
        Y0=0.22 * rows * cotangent,
    )
    if known.e is None and known.Y is None:
        return factors, "a usual contact angle"
    return factors, "from the contact angle that e or Y gives"


def require_all_or_none(path: KeyPath, known: LoadFactors, names: tuple[str, ...]) -> None:
    """Raise `InputError` if only some of the factors that belong together are known."""
    missing = [name for name in names if getattr(known, name) is None]
    if 0 < len(missing) < len(names):
        cause = f"the load factors of this bearing belong together, but it lacks {', '.join(missing)}."
        raise InputError(InputIssue(path, cause, f"Give all of {', '.join(names)} from the maker's table."))
