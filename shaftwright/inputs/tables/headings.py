"""Recognise the names and units of the columns of a CSV file."""

import re
from collections.abc import Mapping, Sequence

from shaftwright.models.base.errors import BadValue
from shaftwright.models.base.units import is_unit, plain

Columns = Mapping[str, Sequence[str]]  # each column's other headings
Found = dict[str, tuple[int, str]]  # each column's index, or -1 if it is there twice, and its unit

_WITH_UNIT = re.compile(r"(.*?) ?(?:[\[(] ?(.*?) ?[\])]| (?:/|in) (.+))?")


def known_columns(row: Sequence[str], columns: Columns) -> Found:
    """Return the known columns in a row of headings.

    Letter case counts only where it makes a difference, as between d and D. A unit may follow in brackets or
    after a space.
    """
    exact = {_squeezed(each): name for name, others in columns.items() for each in (name, *others)}
    caseless: dict[str, set[str]] = {}
    for heading, name in exact.items():
        caseless.setdefault(heading.lower(), set()).add(name)

    def named(title: str) -> str | None:
        names = caseless.get(_squeezed(title).lower(), set())
        return exact.get(_squeezed(title)) or (min(names) if len(names) == 1 else None)

    found: Found = {}
    loose: Found = {}
    for index, cell in enumerate(row):
        text = plain(cell[:200])
        parts = _WITH_UNIT.fullmatch(text)
        assert parts  # it matches any text
        column = named(parts[1])
        if column:
            found[column] = (-1 if column in found else index, (parts[2] or parts[3] or "").strip("-"))
            continue
        for gap in re.finditer(r"[ _,/]+", text):
            unit = text[gap.end() :].replace("_per_", "/").replace("_", " ")
            # "min" is more often the least of something than minutes.
            column = named(text[: gap.start()])
            if column and is_unit(unit) and unit.lower() != "min":
                loose[column] = (-1 if column in loose else index, unit)
                break
    return loose | found


def units_below(above: Mapping[str, str], row: Mapping[str, str]) -> dict[str, str] | None:
    """Return each column's unit, if the `row` below the heading gives units and is no data."""
    given = {name: plain(cell[:200]).strip(" []()-") for name, cell in row.items()}
    others = [cell for cell in given.values() if not is_unit(cell)]
    if (len(others) == len(given) and any(others)) or any(
        re.match(r"[+]?[.,]?\d", cell) and cell != "1" for cell in others
    ):
        return None
    for name, unit in given.items():
        if is_unit(unit) and is_unit(above[name]) and _squeezed(unit) != _squeezed(above[name]):
            raise BadValue(f'gives "{name}" two units, {above[name]} and {unit}.', "Keep one of them.")
    return {name: above[name] or unit for name, unit in given.items()}


def _squeezed(heading: str) -> str:
    return re.sub(r"[\s_.*-]+", "", heading)
