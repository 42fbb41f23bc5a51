"""Give a recorded input the equation, or the model, by which it follows from other values.

An equation is only given if it reproduces the recorded number.
"""

import math
from collections.abc import Iterable, Mapping

from shaftwright.models.base.samples import Real, nominal
from shaftwright.results.formulas import Formula
from shaftwright.results.ledger import Ledger, Recorder
from shaftwright.results.values import Value

Inputs = Mapping[str, Value]


def is_same(one: Real, other: Real) -> bool:
    return math.isclose(nominal(one), nominal(other), rel_tol=1e-9, abs_tol=1e-12)


def input_at(recorder: Recorder, quantity: str) -> Value | None:
    """Return a value that was recorded as an input and has no derivation yet."""
    value = recorder.ledger.values.get(recorder.id(quantity))
    return value if value and value.origin == "input" else None


def with_equation(
    ledger: Ledger, value: Value, result: Real, formula: Formula, inputs: Inputs, source: str
) -> bool:
    """Give `value` an equation if its `result` is that number, and return whether it is."""
    fits = is_same(result, value.value)
    if fits:
        with_model(ledger, value, formula, inputs, source)
    return fits


def with_model(ledger: Ledger, value: Value, description: Formula, inputs: Inputs, model: str) -> None:
    """Mark `value` as the result of a model of `results/solvers.py`."""
    recorder = ledger.recorder(value.id.place, value.case)
    recorder.derived(value.id.quantity.name, value.value, description, inputs, model)


def as_one_of(
    ledger: Ledger, value: Value, candidates: Iterable[Value], factors: Inputs, source: str
) -> bool:
    """Give `value` the equation that it is one of the `candidates` times the `factors`, with either sign."""
    scale = math.prod(nominal(each.value) for each in factors.values())
    for candidate in candidates:
        name = candidate.id.quantity.name
        for sign, prefix in ((1, ""), (-1, "-")):
            formula, inputs = prefix + " ".join([*factors, name]), {**factors, name: candidate}
            if with_equation(ledger, value, sign * scale * candidate.value, formula, inputs, source):
                return True
    return False


def by_id(values: Iterable[Value]) -> dict[str, Value]:
    return {value.id.without_case: value for value in values}


def values_of(values: Mapping[str, Value], owner: str, *units: str) -> list[Value]:
    """Return the values of the rotor or the pump that have one of these units."""
    return [each for each in values.values() if each.id.owner == owner and each.unit in units]
