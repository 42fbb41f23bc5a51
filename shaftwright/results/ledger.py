"""The one place where results are recorded, and where a user's or the FEA's number replaces a hand value."""

from collections.abc import Container, Mapping
from dataclasses import field, replace
from functools import lru_cache
from typing import Literal

import numpy as np

from shaftwright.models.base.errors import BadValue, InputError, InputIssue
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import Array, Mask, Real, all_true, nominal
from shaftwright.models.base.units import read_in_unit
from shaftwright.models.materials.material import Material
from shaftwright.results.checks import Check
from shaftwright.results.formulas import CONSTANT, DEFAULT, Formula
from shaftwright.results.ids import ResultId, with_case
from shaftwright.results.notes import Note, NoteKind
from shaftwright.results.sizes import SizeChoice
from shaftwright.results.substitution import symbols_in
from shaftwright.results.values import Origin, Value


@frozen
class FeaCorrection:
    """An FEA result that takes the place of a hand value.

    While sizing changes the geometry, the result follows the hand value in the ratio that the two had when it
    was solved.
    """

    value: float
    hand_reference: float | None = None  # the hand value at that time; without it, `value` is used as it is

    @property
    def ratio(self) -> float | None:
        return self.value / self.hand_reference if self.hand_reference else None

    def apply(self, hand: Value) -> Real:
        """Return the number that replaces this hand value."""
        if self.hand_reference and hand.id.quantity.name == "log_decrement":  # it may change its sign
            return hand.value + self.value - self.hand_reference
        return self.value if self.ratio is None else hand.value * self.ratio


class Ledger:
    """All values and checks of one calculation, by id."""

    def __init__(
        self,
        overrides: Mapping[str, object] | None = None,
        fea_corrections: Mapping[str, FeaCorrection] | None = None,
    ) -> None:
        self.overrides = overrides or {}
        self.fea_corrections = fea_corrections or {}
        self.values: dict[str, Value] = {}
        self.checks: dict[str, Check] = {}
        self.notes: list[Note] = []
        self.choices: list[SizeChoice] = []  # "auto" keys that are settled before the shafts are sized
        self.curves: dict[str, Array] = {}

    def snapshot(self) -> "DerivedResults":
        """Return what has been recorded so far, as a record that later entries do not change."""
        return DerivedResults(
            dict(self.values), dict(self.checks), tuple(self.notes), tuple(self.choices), dict(self.curves)
        )

    def recorder(self, name: str, case: str = "") -> "Recorder":
        """Return the recorder for one shaft or part, in one load case."""
        return Recorder(self, name, case)

    def enter(self, value: Value) -> Value:
        """Keep a value, or the override or FEA result that replaces it, and return what was kept."""
        overridden = None
        if self.overrides:
            overridden = next((id for id in (value.id, value.id.without_case) if id in self.overrides), None)
        if overridden and not value.is_model_input:
            number = self._override(overridden, value.unit)
            value = _replacing(value, number, "override", "given by the user", "[overrides]")
        elif value.id in self.fea_corrections:
            hand, correction = value, self.fea_corrections[value.id]
            value = _replacing(hand, correction.apply(hand), "fea", "solved by finite elements", "FEA")
            if correction.ratio is not None:
                value = replace(value, valid=hand.valid, invalid_reason=hand.invalid_reason)
        self.values[value.id] = value
        return value

    def select_governing_cases(self, only: Container[str] | None = None) -> None:
        """Give each id without a load case the result of its governing case.

        For a check, the case with the least margin governs. For any other value the smallest governs if more
        is better, and otherwise the largest magnitude. `only` restricts the work to some ids.
        """
        groups: dict[ResultId, list[ResultId]] = {}
        for id in map(ResultId, {**self.values, **self.checks}):
            if id.case and (only is None or id.without_case in only):
                groups.setdefault(id.without_case, []).append(id)
        for general_id, ids in groups.items():
            severities = {id: _severity_of_value(self.values[id]) for id in ids if id in self.values}
            checks = [self.checks[id] for id in ids if id in self.checks]
            if checks:
                worst = max(
                    checks, key=lambda check: (*_severity_of_check(check), severities.get(check.id, -np.inf))
                )
                self.checks[general_id] = replace(worst, id=general_id)
                governing = self.values.get(worst.id)
            else:
                governing = self.values[max(ids, key=severities.__getitem__)]
            if governing:
                self.values[general_id] = replace(governing, id=general_id)

    def _override(self, id: str, unit: str) -> float:
        try:
            number = read_in_unit(self.overrides[id], unit)
            if number < 0:
                raise BadValue(
                    "this override is negative, but results are magnitudes.", "Give a positive value."
                )
        except BadValue as error:
            raise InputError(InputIssue(("overrides", id), error.cause, error.fix)) from None
        return number


def _replacing(hand: Value, number: Real, origin: Origin, formula: str, source: str) -> Value:
    return Value(hand.id, number, hand.unit, formula, {}, source, origin=origin, hand=hand, case=hand.case)


def _severity_of_check(check: Check) -> tuple[int, float]:
    rank = ("not checked", "pass", "inconclusive", "fail").index(check.status)
    return rank, check.worst_utilisation


def _severity_of_value(value: Value) -> float:
    if not all_true(value.valid):
        return np.inf
    magnitude = abs(nominal(value.value))
    return -magnitude if value.id.quantity.better == "more" else magnitude


@frozen(eq=False)
class Recorder:
    """Records the results of one shaft or part, in one load case."""

    ledger: Ledger
    name: str
    case: str = ""

    def part(self, name: str) -> "Recorder":
        """Return the recorder of one of its parts."""
        return Recorder(self.ledger, f"{self.name}.{name}", self.case)

    def in_case(self, case: str) -> "Recorder":
        """Return the recorder of the same place in another load case."""
        return Recorder(self.ledger, self.name, case)

    def id(self, quantity: str) -> ResultId:
        """Return the id that a quantity has here."""
        return with_case(f"{self.name}.{quantity}", self.case)

    def __getitem__(self, quantity: str) -> Value:
        """Return a value that was recorded earlier, for this load case or for all."""
        values = self.ledger.values
        return values.get(self.id(quantity)) or values[f"{self.name}.{quantity}"]

    def given(self, quantity: str, value: Real, source: str = "design file") -> Value:
        """Record an input that a key of the design file sets, in the SI unit of its quantity."""
        return self._enter_model_input(quantity, value, "input", {}, source, "input")

    def constant(self, quantity: str, value: Real, source: str) -> Value:
        """Record an input that `source` lists, such as a standard or a catalogue, unless a key sets it."""
        return self._enter_model_input(quantity, value, CONSTANT, {}, source, "input")

    def assumed(self, quantity: str, value: Real, basis: str, key: str) -> Value:
        """Record an input that has a default on this `basis`. `key` says what sets it, in words."""
        return self._enter_model_input(quantity, value, DEFAULT, {}, f"{basis}. Set it with {key}", "input")

    def of_material(self, quantity: str, value: Real, material: Material) -> Value:
        """Record a property of a material."""
        return self.constant(quantity, value, f"material {material.name}: {material.source}")

    def derived(
        self,
        quantity: str,
        value: Real,
        formula: Formula,
        inputs: Mapping[str, Value],
        source: str = "geometry",
    ) -> Value:
        """Record a number that the model of the design already holds, and show how it follows from `inputs`.

        Unlike a result, it cannot be overridden. If `formula` is a description in words, `source` must be
        one of the models in `results/solvers.py`.
        """
        return self._enter_model_input(quantity, value, formula, inputs, source, "computed")

    def _enter_model_input(
        self,
        quantity: str,
        value: Real,
        formula: Formula,
        inputs: Mapping[str, Value],
        source: str,
        origin: Origin,
    ) -> Value:
        id = _declared_id(self.name, quantity, self.case)
        return self.ledger.enter(
            Value(
                id,
                value,
                id.quantity.unit,
                formula,
                inputs,
                source,
                origin=origin,
                case=self.case,
                is_model_input=True,
            )
        )

    def record(
        self,
        quantity: str,
        value: Real,
        formula: Formula,
        inputs: Mapping[str, Value],
        source: str,
        *,
        valid: Mask = True,
        validity: str = "",
        unit: str | None = None,
    ) -> Value:
        """Record a result, and return the value to go on with. That may be an override or an FEA value.

        Args:
            quantity: Its name in `quantity_tables`.
            value: The number or its samples, in the SI unit of that quantity.
            formula: How it follows from `inputs`.
            inputs: The values that it rests on, by their symbols in the formula.
            source: The standard or book that the formula comes from.
            valid: Where the formula is within its range. An invalid input makes the result invalid too.
            validity: That range in words.
            unit: Only for a quantity whose unit depends on the design.
        """
        id, invalid_reason = _declared_id(self.name, quantity, self.case), ""
        if not isinstance(formula, str):
            for step in formula.intermediates:
                used = {symbol: inputs[symbol] for symbol in symbols_in(step.expression, tuple(inputs))}
                inputs = {
                    **inputs,
                    step.symbol: self.derived(step.quantity, step.value, step.expression, used, source),
                }
        for each in inputs.values():
            if each.valid is not True:
                invalid_reason = invalid_reason or each.invalid_reason
        if valid is not True and not all_true(valid):
            invalid_reason = invalid_reason or f"{id} is outside its method's range: {validity}"
        if invalid_reason:
            for each in inputs.values():
                valid = np.logical_and(valid, each.valid)
        result = Value(
            id,
            value,
            id.quantity.unit if unit is None else unit,
            formula,
            inputs,
            source,
            validity=validity,
            valid=valid if invalid_reason else True,
            invalid_reason=invalid_reason,
            case=self.case,
        )
        return self.ledger.enter(result)

    def at_least(self, value: Value, limit: Real, note: str = "", is_geometric: bool = False) -> None:
        """Check that a value is no less than its limit. For `note` and `is_geometric`, see `Check`."""
        self.ledger.checks[value.id] = Check(
            value.id, value, limit, "at least", note=note, is_geometric=is_geometric
        )

    def at_most(self, value: Value, limit: Real, note: str = "", is_geometric: bool = False) -> None:
        """Check that a value is no more than its limit. For `note` and `is_geometric`, see `Check`."""
        self.ledger.checks[value.id] = Check(
            value.id, value, limit, "at most", note=note, is_geometric=is_geometric
        )

    def skip(
        self, quantity: str, why: str, status: Literal["not checked", "inconclusive"] = "not checked"
    ) -> None:
        """Record that a check could not be made, and why."""
        id = _declared_id(self.name, quantity, self.case)
        self.ledger.checks[id] = Check(id, None, skipped=status, note=why)

    def leave_open(self, quantity: str, left_out: str) -> None:
        """Say what a check that was just made leaves out. It may still fail, but it can no longer pass."""
        id = self.id(quantity)
        self.ledger.checks[id] = replace(self.ledger.checks[id], left_out=left_out)

    def trace(self, quantity: str, curve: Array) -> None:
        """Keep a result along the shaft for drawing, at the places of the case's `Diagrams.x`."""
        self.ledger.curves[self.id(quantity)] = curve

    def note(self, text: str, kind: NoteKind) -> None:
        """Tell the reader something that is allowed, but that they must know."""
        self.ledger.notes.append(Note(self.name, text, kind, self.case))


@frozen(eq=False)
class DerivedResults:
    """What was recorded while the rotor, gears and brakes were turned into plain loads on the shafts."""

    values: Mapping[str, Value] = field(default_factory=dict)
    checks: Mapping[str, Check] = field(default_factory=dict)
    notes: tuple[Note, ...] = ()
    choices: tuple[SizeChoice, ...] = ()  # the "auto" keys that are chosen before the shafts are sized
    curves: Mapping[str, Array] = field(default_factory=dict)

    def continued(
        self, overrides: Mapping[str, object], fea_corrections: Mapping[str, FeaCorrection] | None = None
    ) -> Ledger:
        """Return a new ledger that starts with these results."""
        ledger = Ledger(overrides, fea_corrections)
        ledger.values, ledger.checks, ledger.curves = dict(self.values), dict(self.checks), dict(self.curves)
        ledger.notes, ledger.choices = list(self.notes), list(self.choices)
        return ledger

    def recorder(self, name: str, case: str = "") -> Recorder:
        """Return a view through which the values of one shaft or part can be read by their quantity."""
        return self.continued({}).recorder(name, case)


@lru_cache(maxsize=100_000)
def _declared_id(place: str, quantity: str, case: str) -> ResultId:
    """Return the id of a quantity that may be recorded. Sizing asks for the same ids in every trial."""
    id = with_case(f"{place}.{quantity}", case)
    if not id.quantity.family:
        raise LookupError(f'The quantity "{quantity}" is not declared in results/quantity_tables.')
    return id
