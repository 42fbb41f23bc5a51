"""Where each input comes from: a line of the design file, a default, the sizing or a catalogue."""

import math
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, Literal, NamedTuple

from shaftwright.inputs.syntax import key_lines
from shaftwright.models.base.errors import BadValue, KeyPath
from shaftwright.models.base.samples import nominal
from shaftwright.models.base.units import read_in_unit
from shaftwright.models.drivetrain.rating_spec import read_ratio
from shaftwright.models.materials.spec import read_temperature
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.report.trail.keys import FACTORS_OF_BEARINGS, keys_of
from shaftwright.results.formulas import CONSTANT, DEFAULT
from shaftwright.results.review import Review
from shaftwright.results.values import Value

Kind = Literal["file", "sizing", "default", "catalogue", "unknown"]


class InputOrigin(NamedTuple):
    kind: Kind
    text: str
    key: KeyPath = ()  # the key that sets it, or would
    line: int | None = None


class Origins:
    """Finds the origins for one review. A key counts only if its number is that of the value."""

    def __init__(self, review: Review) -> None:
        self._review = review
        text = review.source.text if review.source else ""
        saved = (review.source and review.source.saved) or text
        self._written, self._lines = (
            dict(_flattened(tomllib.loads(text))),
            key_lines(saved, tomllib.loads(saved)),
        )
        self._changed = review.source.changes if review.source else ()
        self._sizes = {choice.path: choice for choice in review.sizes}
        self._defaults = {each.path: each for each in review.design.assumptions}
        self._tables: dict[str, list[KeyPath]] = {}  # by their own names
        for path in (*self._written, *self._defaults):
            for depth in range(1, len(path)):
                tables = self._tables.setdefault(path[depth - 1], [])
                if path[:depth] not in tables:
                    tables.append(path[:depth])

    def of(self, value: Value) -> InputOrigin:
        for table in self._tables_of(value):
            for key in keys_of(value.id):
                found = self._at((*table, *key.split(".")), value)
                if found:
                    return found
        if value.equation == DEFAULT:
            return InputOrigin("default", f"A default: {value.source}")
        if value.equation == CONSTANT:
            is_material = value.source.startswith("material ")
            return InputOrigin(
                "catalogue", f"{'The table of materials' if is_material else 'Listed by'}: {value.source}"
            )
        return self._of_catalogue(value) or InputOrigin("unknown", f"Source: {value.source}")

    def _shaft(self, value: Value) -> Shaft | None:
        return next((each for each in self._review.design.shafts if each.name == value.id.owner), None)

    def _tables_of(self, value: Value) -> Iterator[KeyPath]:
        """Yield the tables that may hold a value's key, the nearest first."""
        if value.source.startswith("material ") and value.id.owner != "alternatives":
            yield ("materials", value.source.removeprefix("material ").partition(":")[0])
            return
        owner, part = value.id.owner, value.id.part
        owners = [path for path in self._tables.get(owner, ()) if len(path) <= 2]
        for name in part.split("/") if part else ():
            yield from self._named(name, owner)
            yield from (path for path in self._tables.get(name, ()) if path[0] == owner)
        yield from self._of_gears(owner, part)
        yield from self._of_seat(value)
        if part == "rotor":
            yield ("rotor",)
        if owner == "alternatives":  # A material with a range of strengths is compared as "low" and "high".
            yield (owner, "materials", part.removesuffix(" low").removesuffix(" high"))
        yield ("cases", value.case)
        yield from owners
        for path in owners:
            yield from ((*path, table) for table in ("iec", "extremes", "blade", "cross_flow", "mate"))
        yield from (("requirements",), ("rotor",), ())

    def _of_gears(self, owner: str, part: str) -> Iterator[KeyPath]:
        """Yield the tables of a gear and of its mates, which share its module and its angles."""
        for stage in self._review.design.all_stages:
            gears = [stage.driven, stage.driver] if part == "driven" else [stage.driver, stage.driven]
            if (owner == stage.name and part) or (owner, part) in gears:
                for gear in gears:
                    yield from self._named(gear.part, gear.shaft)
                yield ("stages", stage.name, "mate")

    def _of_seat(self, value: Value) -> Iterator[KeyPath]:
        """Yield the table of the step under a part, and those of the features in that step."""
        shaft = self._shaft(value)
        if shaft is None:
            return
        parts = (
            *shaft.features,
            *shaft.seated_bearings,
            *shaft.discs,
            *shaft.hubs,
            *shaft.flanges,
            *shaft.rotor_parts.contact_seals,
        )
        places = [x for each in parts if each.name == value.id.part for x in (each.at, *each.span)]
        for step in map(shaft.step_at, places):
            yield ("shafts", shaft.name, "steps", step.name)
            for feature in shaft.features:
                if value.id.quantity.name == "hub_yield_strength" and shaft.step_at(feature.at) is step:
                    yield from self._named(feature.name, shaft.name)

    def _named(self, name: str, owner: str) -> Iterator[KeyPath]:
        for path in self._tables.get(name, ()):
            if path[1:2] == (owner,) and len(path) > 2:
                yield from (path, (*path, "nut"), (*path, "plate"))

    def _at(self, path: KeyPath, value: Value) -> InputOrigin | None:
        key, line = f"`{'.'.join(path)}`", self._line(path)
        choice, default = self._sizes.get(path), self._defaults.get(path)
        if choice and path not in self._written and _is_value(choice.text, value):
            return InputOrigin("default", f"Chosen by the run: {choice.reason}. Set it with {key}", path)
        if choice and _is_value(choice.text, value):
            return InputOrigin(
                "sizing", f'Chosen for "auto" at {key}, line {line}: {choice.reason}', path, line
            )
        if path in self._written and _is_value(self._written[path], value):
            if any(path[: len(change)] == change for change in self._changed):
                return InputOrigin("file", f"Set for this run, as {key}", path)
            return InputOrigin("file", f"The design file, line {line}: {key}", path, line)
        if default and (default.value == value.text or _is_value(default.value, value, 1e-3)):
            basis = "" if default.basis == "default" else f": {default.basis}"
            return InputOrigin("default", f"A default{basis}. Set it with {key}", path)
        return None

    def _of_catalogue(self, value: Value) -> InputOrigin | None:
        shaft = self._shaft(value)
        bearing = next((b for b in (shaft.seated_bearings if shaft else ()) if b.name == value.id.part), None)
        if bearing is None or value.id.quantity.name not in FACTORS_OF_BEARINGS:
            return None
        key = ("shafts", value.id.owner, "bearings", bearing.name, value.id.quantity.name)
        rating = self._review.values.get(f"{value.id.place}.static_rating")
        row = f"The row of {rating.source}" if bearing.designation and rating else ""
        if value.id.quantity.name in ("X", "X0") or not row:
            row = f"ISO 281 and ISO 76, for a {bearing.type} bearing"
        return InputOrigin("catalogue", row, key)

    def _line(self, path: KeyPath) -> int | None:
        starts = (path[:depth] for depth in range(len(path), 0, -1))
        return next((self._lines[start] for start in starts if start in self._lines), None)


def _flattened(table: Mapping[str, Any], path: KeyPath = ()) -> Iterator[tuple[KeyPath, Any]]:
    """Yield every key of a design file. An entry of a list of tables goes by its `name`."""
    for key, entry in table.items():
        if isinstance(entry, list) and entry and all(isinstance(each, dict) for each in entry):
            entry = {str(each.get("name", index)): each for index, each in enumerate(entry)}
        if isinstance(entry, dict):
            yield from _flattened(entry, (*path, key))
        else:
            yield (*path, key), entry


def _is_value(written: Any, value: Value, tolerance: float = 1e-9) -> bool:
    for each in written if isinstance(written, list) else [written]:
        with suppress(BadValue, ValueError):
            number = _read(each, value)
            if math.isclose(abs(number), abs(nominal(value.value)), rel_tol=tolerance):
                return True
    return False


def _read(written: Any, value: Value) -> float:
    """Read what a key says in the unit of a value."""
    if value.shown_as == "absolute K":
        return read_temperature(written)
    if value.unit or "%" in str(written):
        return read_in_unit(written, value.unit)
    return read_ratio(written) if ":" in str(written) else float(written)
