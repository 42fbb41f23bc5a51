"""How a value is calculated, as the review prints it."""

from typing import NamedTuple


class Equation(NamedTuple):
    """An expression in the symbols of a value's inputs, with a remark in words."""

    expression: str
    remark: str = ""

    def __str__(self) -> str:
        return f"{self.expression}; {self.remark}" if self.remark else self.expression


Formula = str | Equation  # a plain string is an expression alone, or the description of a solver's result


def as_equation(formula: Formula) -> Equation:
    """Return a formula with its expression and its remark apart."""
    return formula if isinstance(formula, Equation) else Equation(formula)
