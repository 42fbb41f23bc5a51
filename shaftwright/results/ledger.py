"""The one place where results are recorded, and where a user's or the FEA's number replaces a hand value."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from shaftwright.models.base.errors import BadValue, InputError, Problem
from shaftwright.models.base.samples import Array, Mask, Real, all_true, nominal
from shaftwright.models.base.units import read_in_unit
from shaftwright.results.checks import Check
from shaftwright.results.ids import bare_id, case_of, quantity_of, with_case
from shaftwright.results.sizes import SizeChoice
from shaftwright.results.values import Origin, Value

_CAPACITIES = {"safety", "life", "strength", "limit", "margin"}


@dataclass(frozen=True)
class Solved:
    """An FEA result that stands in for a hand value.

    While sizing changes the geometry, the result is carried along as `hand` times its ratio to the
    hand value that it was solved beside.
    """

    value: float
    beside: float | None = None

    @property
    def ratio(self) -> float | None:
        return self.value / self.beside if self.beside else None

    def instead_of(self, hand: Value) -> Real:
        return self.value if self.ratio is None else hand.value * self.ratio


class Ledger:
    """Values and checks by id. Callers go on with the `Value` that comes back, not their own number."""

    def __init__(
        self, overrides: Mapping[str, object] | None = None, solved: Mapping[str, Solved] | None = None
    ) -> None:
        self.overrides = overrides or {}
        self.solved = solved or {}
        self.values: dict[str, Value] = {}
        self.checks: dict[str, Check] = {}
        self.notes: list[str] = []
        self.choices: list[SizeChoice] = []  # "auto" keys that are settled before the shafts are sized
        self.curves: dict[str, Array] = {}

    def snapshot(self) -> "DerivedResults":
        """Return what has been recorded so far, as a record that later entries do not change."""
        return DerivedResults(
            dict(self.values), dict(self.checks), tuple(self.notes), tuple(self.choices), dict(self.curves)
        )

    def page(self, name: str, case: str = "") -> "Page":
        return Page(self, name, case)

    def enter(self, value: Value) -> Value:
        pinned = None
        if self.overrides:
            pinned = next((id for id in (value.id, bare_id(value.id)) if id in self.overrides), None)
        if pinned and value.origin != "input":
            number = self._override(pinned, value.unit)
            value = _standing_in(value, number, "override", "given by the user", "[overrides]")
        elif solved := self.solved.get(value.id):
            hand = value
            value = _standing_in(hand, solved.instead_of(hand), "fea", "solved by finite elements", "FEA")
            if solved.ratio is not None:
                value = replace(value, valid=hand.valid, doubt=hand.doubt)
        self.values[value.id] = value
        return value

    def settle_cases(self, only: Container[str] | None = None) -> None:
        """Give each bare id its governing case: the least margin if it is checked, else the largest size.

        With `only`, all other bare ids are left out.
        """
        groups: dict[str, list[str]] = {}
        for id in {**self.values, **self.checks}:
            if case_of(id) and (only is None or bare_id(id) in only):
                groups.setdefault(bare_id(id), []).append(id)
        for bare, ids in groups.items():
            if checks := [self.checks[id] for id in ids if id in self.checks]:
                sizes = {id: _size(bare, self.values[id]) for id in ids if id in self.values}
                worst = max(checks, key=lambda check: (*_severity(check), sizes.get(check.id, -np.inf)))
                self.checks[bare] = replace(worst, id=bare)
                governing = self.values.get(worst.id)
            else:
                governing = max((self.values[id] for id in ids), key=lambda v: _size(bare, v))
            if governing:
                self.values[bare] = replace(governing, id=bare)

    def _override(self, id: str, unit: str) -> float:
        try:
            number = read_in_unit(self.overrides[id], unit)
            if number < 0:
                raise BadValue("this is negative, but results are magnitudes.", "Give a positive value.")
        except BadValue as error:
            raise InputError(Problem(("overrides", id), error.cause, error.fix)) from None
        return number


def _standing_in(hand: Value, number: Real, origin: Origin, formula: str, source: str) -> Value:
    return Value(hand.id, number, hand.unit, formula, {}, source, origin=origin, hand=hand, case=hand.case)


def _severity(check: Check) -> tuple[int, float]:
    rank = ("not checked", "pass", "inconclusive", "fail").index(check.status)
    return rank, check.worst_utilisation


def _size(id: str, value: Value) -> float:
    """For a capacity that has no check of its own, the least is the one that matters."""
    size, words = abs(nominal(value.value)), set(quantity_of(id).split("_"))
    return np.inf if not all_true(value.valid) else -size if words & _CAPACITIES else size


@dataclass(slots=True, eq=False)  # not frozen, which would treble the cost of making each of very many
class Page:
    """The ledger as seen from one shaft or part, in one load case."""

    ledger: Ledger
    name: str
    case: str = ""

    def part(self, name: str) -> "Page":
        return Page(self.ledger, f"{self.name}.{name}", self.case)

    def in_case(self, case: str) -> "Page":
        return Page(self.ledger, self.name, case)

    def id(self, quantity: str) -> str:
        return with_case(f"{self.name}.{quantity}", self.case)

    def __getitem__(self, quantity: str) -> Value:
        """A value recorded earlier, for this case or for all."""
        values = self.ledger.values
        return values.get(self.id(quantity)) or values[f"{self.name}.{quantity}"]

    def given(self, quantity: str, value: Real, unit: str, source: str = "design file") -> Value:
        return self.ledger.enter(
            Value(self.id(quantity), value, unit, "input", {}, source, origin="input", case=self.case)
        )

    def record(
        self,
        quantity: str,
        value: Real,
        unit: str,
        formula: str,
        inputs: Mapping[str, Value],
        source: str,
        valid: Mask = True,
        validity: str = "",
    ) -> Value:
        """Record a result. It is valid where its own range holds and all its inputs are valid."""
        id, doubt = self.id(quantity), ""
        for each in inputs.values():
            if each.valid is not True:
                doubt = doubt or each.doubt
        if valid is not True and not all_true(valid):
            doubt = doubt or f"{id} is outside its method's range: {validity}"
        if doubt:
            for each in inputs.values():
                valid = np.logical_and(valid, each.valid)
        result = Value(
            id,
            value,
            unit,
            formula,
            inputs,
            source,
            validity,
            valid if doubt else True,
            doubt,
            case=self.case,
        )
        return self.ledger.enter(result)

    def at_least(self, value: Value, limit: Real, note: str = "", fit: bool = False) -> None:
        self.ledger.checks[value.id] = Check(value.id, value, limit, "at least", note=note, fit=fit)

    def at_most(self, value: Value, limit: Real, note: str = "", fit: bool = False) -> None:
        self.ledger.checks[value.id] = Check(value.id, value, limit, "at most", note=note, fit=fit)

    def skip(
        self, quantity: str, why: str, status: Literal["not checked", "inconclusive"] = "not checked"
    ) -> None:
        self.ledger.checks[self.id(quantity)] = Check(self.id(quantity), None, skipped=status, note=why)

    def trace(self, quantity: str, curve: Array) -> None:
        """Keep a result along the shaft for drawing, at the places of the case's `Diagrams.x`."""
        self.ledger.curves[self.id(quantity)] = curve

    def note(self, text: str) -> None:
        """Flag something that is allowed, but that a reader must know."""
        self.ledger.notes.append(f"{self.name}{self.case and f' ({self.case})'}: {text}")


@dataclass(frozen=True, eq=False)
class DerivedResults:
    """What was recorded while the rotor, gears and brakes were turned into plain loads on the shafts."""

    values: Mapping[str, Value] = field(default_factory=dict)
    checks: Mapping[str, Check] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    choices: tuple[SizeChoice, ...] = ()  # the "auto" keys that are chosen before the shafts are sized
    curves: Mapping[str, Array] = field(default_factory=dict)

    def continued(
        self, overrides: Mapping[str, object], solved: Mapping[str, Solved] | None = None
    ) -> Ledger:
        """Return a new ledger that starts with these results."""
        ledger = Ledger(overrides, solved)
        ledger.values, ledger.checks, ledger.curves = dict(self.values), dict(self.checks), dict(self.curves)
        ledger.notes, ledger.choices = list(self.notes), list(self.choices)
        return ledger

    def page(self, name: str, case: str = "") -> Page:
        """Return a view through which the values of one shaft or part can be read by their quantity."""
        return self.continued({}).page(name, case)
