"""One number with its derivation."""

from collections.abc import Mapping
from dataclasses import field
from typing import Literal

import numpy as np

from shaftwright.models.base.display import show
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import Mask, Real, all_true
from shaftwright.results.formulas import Formula
from shaftwright.results.ids import ResultId

Origin = Literal["computed", "input", "override", "fea"]


@frozen(eq=False)
class Value:
    """A number in SI units.

    Where `valid` is false, it or one of its inputs lies outside its method's range.
    """

    id: ResultId
    value: Real
    unit: str
    equation: Formula = ""
    inputs: Mapping[str, "Value"] = field(default_factory=dict)  # by their symbols in the equation
    source: str = ""
    validity: str = ""  # the range of its method, in words
    valid: Mask = True
    invalid_reason: str = ""  # the reason why it is not valid
    origin: Origin = "computed"
    hand: "Value | None" = None  # what the hand method gave, if an override or an FEA value took its place
    case: str = ""  # the load case that it comes from, also where its id names none
    # Whether the calculation takes it from the model of the design. Then it cannot be overridden.
    is_model_input: bool = False

    def __repr__(self) -> str:
        return f"<Value {self.id} = {self.text}>"

    @property
    def formula(self) -> str:
        """Its equation as text, with any remark after a semicolon."""
        return str(self.equation)

    @property
    def number(self) -> float | None:
        """The plain number of a single sample, or None if it is not valid or not finite."""
        return float(self.value) if self.valid and np.isfinite(self.value) else None

    @property
    def text(self) -> str:
        """The number with its unit, in the current display units."""
        if not all_true(self.valid):
            return "no value"
        return show(self.value, self.shown_as)

    @property
    def shown_as(self) -> str:
        """The unit to pass to `show`. A margin reads best in per cent, and a gear's angle in degrees."""
        return self.id.quantity.shown_as or self.unit
