"""The governing check from its inputs to its result, so that it can be audited on paper too."""

from typing import Any

from shaftwright.report.embedding import derivation
from shaftwright.results.review import Review
from shaftwright.results.values import Value

_MOST_STEPS = 60  # a sum over many load cases would fill a book


def content(review: Review) -> dict[str, Any]:
    check = review.governing
    if check is None or check.value is None:
        return {}
    chain: dict[str, Value] = {}

    def visit(value: Value) -> None:
        if value.id not in chain:
            for each in value.inputs.values():
                visit(each)
            chain[value.id] = value

    visit(check.value)
    steps = [value for value in chain.values() if value.origin != "input"]
    shown = [(value, derivation(value)) for value in steps[-_MOST_STEPS:]]
    return {"check": check, "steps": shown, "count": len(steps)}
