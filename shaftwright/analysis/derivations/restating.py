"""Give a recorded input the equation, or the model, by which it follows from other values."""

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


def try_equation(
    ledger: Ledger, value: Value, result: Real, formula: Formula, inputs: Inputs, source: str
) -> bool:
    """Give `value` an equation if its `result` is that number, and return whether it is."""
    fits = is_same(result, value.value)
    if fits:
        record_derivation(ledger, value, formula, inputs, source)
    return fits


def record_derivation(ledger: Ledger, value: Value, formula: Formula, inputs: Inputs, source: str) -> None:
    """Record `value` again with its derivation, as `Recorder.derived` takes it."""
    recorder = ledger.recorder(value.id.place, value.case)
    recorder.derived(value.id.quantity.name, value.value, formula, inputs, source)


def try_candidates(
    ledger: Ledger, value: Value, candidates: Iterable[Value], factors: Inputs, source: str
) -> bool:
    """Give `value` the equation that it is one of the `candidates` times the `factors`, with either sign."""
    scale = math.prod(nominal(each.value) for each in factors.values())
    for candidate in candidates:
        name = candidate.id.quantity.name
        for sign, prefix in ((1, ""), (-1, "-")):
            formula, inputs = prefix + " ".join([*factors, name]), {**factors, name: candidate}
            if try_equation(ledger, value, sign * scale * candidate.value, formula, inputs, source):
                return True
    return False


def by_id(values: Iterable[Value]) -> dict[str, Value]:
    return {value.id.without_case: value for value in values}


def values_of(values: Mapping[str, Value], owner: str, unit: str) -> list[Value]:
    """Return the values of the rotor or the pump that have this unit."""
    return [each for each in values.values() if each.id.owner == owner and each.unit == unit]
