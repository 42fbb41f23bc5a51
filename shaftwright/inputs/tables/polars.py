"""Read an aerofoil's lift and drag coefficients from a CSV, XFOIL or AeroDyn file."""

import math
import re
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from shaftwright.inputs.tables.tabular import read_table
from shaftwright.inputs.text import read_text
from shaftwright.models.base import units
from shaftwright.models.base.errors import InputError, InputIssue
from shaftwright.models.turbine.blade import Polar

_LARGEST = 5_000_000
_COLUMNS = {
    "alpha": ("aoa", "alfa", "α", "angle", "angle of attack"),
    "cl": ("lift", "lift coefficient"),
    "cd": ("drag", "drag coefficient"),
}
_XFOIL = re.compile(r"^[ \t]*alpha[ \t]+cl[ \t]+cd\b.*\n\s*-{3,}[ \t]+-{3}", re.IGNORECASE | re.MULTILINE)
_SPACED = re.compile(r"^[ #]*alpha +cl +cd\b", re.IGNORECASE | re.MULTILINE)
_TABLES = re.compile(
    r"^[ \t]*(\d{1,9})[ \t]+(?:NumTabs|Number of airfoil tables)", re.IGNORECASE | re.MULTILINE
)
_ROWS = re.compile(r"^[ \t]*(\d{1,9})[ \t]+NumAlf", re.IGNORECASE | re.MULTILINE)
_DATA = re.compile(r"(?:[-+−]?[.,]?[\d*]\S*+\s++){2}")  # a line of the heading has one number at most
_SAME = 2e-3  # XFOIL repeats an angle where two sweeps meet, with a difference in the last digits


class _PolarRow(NamedTuple):
    angle: float
    lift: float
    drag: float
    line: int


def read_polar(path: Path) -> Polar:
    """Read a polar.

    Raises `BadValue` if the file cannot be opened, and `InputError` for a fault inside it.
    """
    return _parsed(path, read_text(path, _LARGEST, "The path starts at the design file's folder."))


@lru_cache(maxsize=128)
def _parsed(path: Path, text: str) -> Polar:
    tables = _TABLES.search(text)
    if tables:
        rows = _aerodyn_rows(path, text, tables)
    elif heading := _XFOIL.search(text) or _SPACED.search(text):
        rows = _spaced_rows(path, text, heading.end())
    else:
        rows = _csv_rows(path)
    angles, lift, drag, _ = zip(*_in_order(path, rows), strict=True)
    return Polar(path.name, angles, lift, drag)


def _fault(path: Path, line: int | None, cause: str, fix: str) -> InputError:
    return InputError(InputIssue((), cause, fix, str(path), line))


def _aerodyn_rows(path: Path, text: str, tables: re.Match[str]) -> list[_PolarRow]:
    if int(tables[1]) != 1:
        fix = "Keep the one for your Reynolds number, and set the number of tables to 1."
        raise _fault(path, None, f"holds {tables[1]} tables.", fix)
    count = _ROWS.search(text)
    rows = _spaced_rows(path, text, (count or tables).end())
    if count and int(count[1]) != len(rows):
        raise _fault(
            path, None, f"has {len(rows)} rows, but NumAlf is {count[1]}.", "Check that the file is complete."
        )
    return rows


def _spaced_rows(path: Path, text: str, start: int) -> list[_PolarRow]:
    """Read the angle in degrees, the lift and the drag, from the first line after `start` that
    begins with numbers.
    """
    rows: list[_PolarRow] = []
    for number, line in enumerate(text[start:].split("\n")[1:], start=text.count("\n", 0, start) + 2):
        line = re.split("[!#]", line)[0].strip()
        if line.upper() == "EOT":
            break
        if line and (rows or _DATA.match(line)):
            try:
                angle, lift, drag = (units.read_number(cell.rstrip(",")) for cell in line.split()[:3])
            except ValueError:
                cause = f'"{line[:40]}" is not an angle, a lift and a drag coefficient.'
                raise _fault(path, number, cause, "Correct the row, or remove it.") from None
            rows.append(_PolarRow(math.radians(angle), lift, drag, number))
    return rows


def _csv_rows(path: Path) -> list[_PolarRow]:
    table = read_table(path, _COLUMNS, tuple(_COLUMNS))
    bare = not (table.units["alpha"] or re.search("°|deg|rad", table.texts("alpha")[0], re.IGNORECASE))
    columns = table.numbers({"alpha": None if bare else units.ANGLE, "cl": None, "cd": None}, gaps=False)
    if bare:
        if np.all(np.abs(columns["alpha"]) < 3.2):
            fix = 'Put the unit in the heading: "alpha [deg]" or "alpha [rad]".'
            raise table.error_at(0, "alpha", "these angles may be degrees or radians.", fix)
        columns["alpha"] = np.radians(columns["alpha"])
    cells = zip(*(column.tolist() for column in columns.values()), table.lines, strict=True)
    return [_PolarRow(*row) for row in cells]


def _in_order(path: Path, rows: list[_PolarRow]) -> list[_PolarRow]:
    """Sort the rows by angle of attack, and keep each angle once."""
    for row in rows:
        if abs(row.angle) > math.pi + 1e-3:
            raise _fault(path, row.line, "this angle is beyond 180 deg.", "Use -180 deg to 180 deg.")
        if abs(row.lift) > 5 or not 0 <= row.drag <= 5:
            cause = (
                f"a lift coefficient of {row.lift:g} with a drag coefficient of {row.drag:g} is "
                "not plausible."
            )
            raise _fault(path, row.line, cause, "Check the columns' order and their decimal points.")
    rows = sorted(rows, key=lambda row: (row.angle, row.line))
    kept = rows[:1]
    for before, row in pairwise(rows):
        if row.angle > before.angle:
            kept.append(row)
        elif max(abs(row.lift - before.lift), abs(row.drag - before.drag)) > _SAME:
            cause = f"{math.degrees(row.angle):g} deg is on line {before.line} too, with other coefficients."
            raise _fault(path, row.line, cause, "Keep one row for each angle, at one Reynolds number.")
    if len(kept) < 2:
        raise _fault(path, None, "has fewer than two angles of attack.", "Add the foil's data.")
    return kept
