"""Read a measured time series of flow speed, torque, load factor or speed."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from shaftwright.inputs.tables.dates import read_instants
from shaftwright.inputs.tables.tabular import DataTable, read_table
from shaftwright.models.base import units
from shaftwright.models.base.display import show
from shaftwright.models.base.errors import InputError, InputIssue
from shaftwright.models.base.samples import Array
from shaftwright.models.base.schema import DateOrder

_COLUMNS = {
    "time": ("t", "timestamp", "datetime", "Zeit"),
    "date": ("Datum",),
    "flow_speed": ("wind speed", "wind", "water speed", "velocity"),
    "torque": ("Drehmoment",),
    "load_factor": (),
    "speed": ("rotor speed", "shaft speed", "Drehzahl"),
}
_KINDS = {"flow_speed": units.VELOCITY, "torque": units.MOMENT, "load_factor": None, "speed": units.SPEED}
_GAP = 1.5  # a step this many times the usual one is a gap
_FASTEST_FLOW = 120.0  # m/s; above any wind on record, and below loggers' codes such as 999
_SKIP = 'Fill it, or add gaps = "skip" to [spectrum] to leave that time out.'


@dataclass(frozen=True, eq=False)
class Series:
    """A time series.

    Each row holds until the next. The last row, and one before a gap, holds for the usual time step.
    """

    columns: dict[str, Array]
    durations: Array
    gaps: str  # what was left out, in words


def read_series(path: Path, column: str | None, order: DateOrder | None, skip_gaps: bool) -> Series:
    """Read a time series. `column` picks what sets the load, in a file that has several such columns."""
    table = read_table(path, _COLUMNS, [column] if column else [])
    names = [name for name in _KINDS if name in table and (column is None or name in (column, "speed"))]
    if not names:
        fix = f'Name a column {", ".join(_KINDS)}, with its unit, as in "torque [N*m]".'
        raise InputError(InputIssue((), "has no column of loads or speeds.", fix, str(path)))
    if column == "flow_speed":
        names = [column]
    if len(table) < 3:
        raise table.error_at(0, "", "a series needs at least three rows.", "Use `bins` for steady levels.")
    clock, times = _times(table, order)
    columns = table.numbers({name: _KINDS[name] for name in names})
    _check_readings(table, columns)
    steps = np.diff(times)
    _check_order(table, clock, steps)
    usual = float(np.quantile(steps, 0.5, method="lower"))
    late = np.append(steps > _GAP * usual, False)
    empty = np.isnan(sum(columns.values(), np.zeros(1)))
    if empty.any() and (not skip_gaps or np.count_nonzero(~empty) < 3):
        row = int(np.argmax(empty))
        name = next(name for name in names if np.isnan(columns[name][row]))
        raise table.error_at(row, name, f"this cell has no value. Rows with no value: {empty.sum()}.", _SKIP)
    if late.any() and not skip_gaps:
        row = int(np.argmax(late))
        cause = (
            f"there is a gap of {show(steps[row], 'short s')} before this row, where the usual step is"
            f" {show(usual, 'short s')}; gaps in all: {late.sum()}."
        )
        raise table.error_at(row + 1, clock, cause, _SKIP)
    durations = np.where(late, usual, np.append(steps, usual))[~empty]
    gaps = ""
    holes = empty | np.roll(late, 1)
    if holes.any():
        lost = 1 - durations.sum() / (times[-1] - times[0] + usual)
        gaps = (
            f"gaps make up {show(lost, '%', digits=3)} of {path.name}, the first at line"
            f" {table.lines[int(np.argmax(holes))]}. "
            "The remaining rows are joined, and represent the whole time"
        )
    return Series({name: values[~empty] for name, values in columns.items()}, durations, gaps)


def _times(table: DataTable, order: DateOrder | None) -> tuple[str, Array]:
    """Return the name of the column of times, and the times in seconds."""
    present = [name for name in ("date", "time") if name in table]
    if not present:
        fix = 'Add it, as "time [s]" or with dates like 2024-02-01 13:45:00.'
        raise InputError(InputIssue((), 'has no column "time".', fix, str(table.path)))
    column = present[-1]
    dated = re.search(r":|\d[-/. ]\w+[-/. ]+\d|^[A-Za-z]{3}.*\d{4}", table.cells[column][0].strip()[:80])
    if column == "time" and not dated:
        if not table.units[column] and re.fullmatch(r"[3-6]\d{4}([.,]\d+)?", table.cells[column][0].strip()):
            fix = 'Put the unit in the heading: "time [s]", or "time [days]" for the dates of a spreadsheet.'
            raise table.error_at(0, column, "these times have no unit.", fix)
        times = table.numbers({column: units.TIME})[column]
        if np.isnan(times).any():
            raise table.error_at(int(np.argmax(np.isnan(times))), column, "this row has no time.", "Add it.")
        return column, times
    texts = table.texts(column)
    if len(present) == 2 and re.match(r"\d{1,2}:", texts[0]):
        texts = list(map(" ".join, zip(table.texts("date"), texts, strict=True)))
    return column, read_instants(table, column, texts, order, "spectrum")


def _check_order(table: DataTable, column: str, steps: Array) -> None:
    wrong = steps <= 0
    if wrong.any():
        row = int(np.argmax(wrong))
        how = "repeats" if steps[row] == 0 else "is earlier than"
        fix = "Sort the rows, remove duplicates, give enough digits, and use a clock with no summer time."
        raise table.error_at(row + 1, column, f"this time {how} that of line {table.lines[row]}.", fix)


def _check_readings(table: DataTable, columns: dict[str, Array]) -> None:
    for name, most in (("flow_speed", _FASTEST_FLOW), ("speed", np.inf)):
        if name not in columns:
            continue
        wrong = (columns[name] < 0) | (columns[name] > most)
        if wrong.any():
            row = int(np.argmax(wrong))
            fix = "Give magnitudes, and leave the cell empty where a reading is missing."
            raise table.error_at(
                row, name, f"{table.cells[name][row].strip()} is not a possible reading.", fix
            )
