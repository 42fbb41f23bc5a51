"""Add the derivations to a finished review.

The checks take loads, speeds and sizes from the model of the design, and record them as inputs. Sizing and
sampling repeat the checks thousands of times, so where those inputs come from is worked out only once, here.
"""

from collections.abc import Mapping
from dataclasses import replace

from shaftwright.analysis.derivations.loads import derive_loads
from shaftwright.analysis.derivations.requirements import derive_requirements
from shaftwright.analysis.derivations.restating import is_same
from shaftwright.analysis.derivations.shapes import derive_shapes
from shaftwright.analysis.derivations.speeds import derive_speeds
from shaftwright.models.design.spec import Spec
from shaftwright.results.ledger import Ledger
from shaftwright.results.review import Review
from shaftwright.results.values import Value


def with_derivations(review: Review, written: Spec, prepared: Spec) -> Review:
    """Return the review in which each input that the file does not itself state has a derivation."""
    ledger = Ledger()
    ledger.values = dict(review.values)
    derive_speeds(ledger, written, review.design)
    derive_loads(ledger, written, prepared, review.design)
    derive_shapes(ledger, written, review.design)
    derive_requirements(ledger, written, prepared)
    ledger.select_governing_cases(
        {value.id.without_case for value in ledger.values.values()} - review.values.keys()
    )

    link = _Linker(ledger.values).link
    values = {id: link(value) for id, value in ledger.values.items()}
    checks = {
        id: replace(check, value=link(check.value)) if check.value else check
        for id, check in review.checks.items()
    }
    return replace(review, values=values, checks=checks)


class _Linker:
    """Puts the derived values in the place of the inputs that they explain, in every chain of inputs."""

    def __init__(self, values: Mapping[str, Value]) -> None:
        self._values = values
        self._linked: dict[Value, Value] = {}

    def link(self, value: Value) -> Value:
        if value not in self._linked:
            self._linked[value] = (
                self._derived(value) if value.origin == "input" else self._with_inputs(value)
            )
        return self._linked[value]

    def _derived(self, value: Value) -> Value:
        derived = self._values.get(value.id.in_case(value.case), value)
        if derived.origin == "input" or not is_same(derived.value, value.value):
            return value
        return self.link(derived) if derived.id == value.id else replace(self.link(derived), id=value.id)

    def _with_inputs(self, value: Value) -> Value:
        inputs = {symbol: self.link(each) for symbol, each in value.inputs.items()}
        hand = value.hand and self.link(value.hand)
        return (
            value
            if hand is value.hand and inputs == value.inputs
            else replace(value, inputs=inputs, hand=hand)
        )
