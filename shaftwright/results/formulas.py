"""How a value is calculated, as the review prints it."""

from typing import NamedTuple

from shaftwright.models.base.samples import Real, nominal


class Intermediate(NamedTuple):
    """A number on the way to a result, which is recorded so that it opens in the review too."""

    symbol: str
    quantity: str
    value: Real
    expression: str  # in the symbols of the result's inputs, and of earlier intermediates


class Equation(NamedTuple):
    """An expression in the symbols of a value's inputs, with a remark in words."""

    expression: str
    remark: str = ""
    intermediates: tuple[Intermediate, ...] = ()

    def __str__(self) -> str:
        return f"{self.expression}; {self.remark}" if self.remark else self.expression


Formula = str | Equation  # a plain string is an expression alone, or the description of a solver's result

# These stand in the place of a formula for an input that a table lists, and for one that has a default.
CONSTANT, DEFAULT = "constant", "default"


def as_equation(formula: Formula) -> Equation:
    """Return a formula with its expression and its remark apart."""
    return formula if isinstance(formula, Equation) else Equation(formula)


def figure(number: Real, unit: str = "") -> str:
    """Return a number as it stands in an equation, for a figure that the remark then explains.

    `unit` is "mm" for a length in m, and otherwise the unit that the number already has.
    """
    return f"{nominal(number) * (1e3 if unit == 'mm' else 1):.6g} {unit}".strip()
