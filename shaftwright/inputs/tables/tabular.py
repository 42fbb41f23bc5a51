"""The one reader for users' CSV files, as people and spreadsheets save them."""

import csv
import io
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import islice
from pathlib import Path

import numpy as np

from shaftwright.inputs.tables.cells import MissingUnit, decimal_marks, heading_scale, read_cell
from shaftwright.inputs.tables.headings import Columns, Found, known_columns, units_below
from shaftwright.inputs.text import read_text
from shaftwright.models.base.errors import MOST_PROBLEMS, BadValue, InputError, InputIssue, gathered
from shaftwright.models.base.samples import Array
from shaftwright.models.base.units import LARGEST, Kind

LARGEST_TABLE = 1_000_000_000
MOST_LINES = 20_000_000
_TITLE_ROWS = 60
_SPREADSHEET_ERROR = re.compile(r"#N/A|#NV|#[A-Z/0]+[!?]|#{3,}")


@dataclass(frozen=True, eq=False)
class DataTable:
    """The columns of a CSV file, by the names that the caller gave them.

    Errors carry the file and the line.
    """

    path: Path
    delimiter: str
    cells: Mapping[str, Sequence[str]]
    units: Mapping[str, str]
    lines: Sequence[int]  # of each row in the file

    def __contains__(self, column: str) -> bool:
        return column in self.cells

    def __len__(self) -> int:
        return len(self.lines)

    def error_at(self, row: int, column: str, cause: str, fix: str) -> InputError:
        return InputError(
            InputIssue((column,) if column else (), cause, fix, str(self.path), self.lines[row])
        )

    def texts(self, column: str) -> list[str]:
        """Return the cells of a column as text. A missing column has empty cells."""
        return [cell.strip() for cell in self.cells[column]] if column in self else [""] * len(self)

    def numbers(self, kinds: Mapping[str, Kind | None], gaps: bool = True) -> dict[str, Array]:
        """Return these columns in SI units. A kind of None marks a dimensionless column.

        The unit comes from the heading or from each cell. A missing column gives NaN, and so does an empty
        cell if `gaps` are allowed.
        """
        columns = gathered(partial(self._column, column, kind, gaps) for column, kind in kinds.items())
        return dict(zip(kinds, columns, strict=True))

    def _column(self, column: str, kind: Kind | None, gaps: bool) -> Array:
        if column not in self:
            return np.full(len(self), np.nan)
        cells, mark = self.cells[column], self._decimal_mark(column)
        try:
            scale = heading_scale(self.units[column], kind)
        except BadValue as error:
            raise InputError(InputIssue((column,), error.cause, error.fix, str(self.path))) from None
        if scale and (mark == "." or "." not in "".join(cells)):
            with suppress(ValueError):  # the usual long file needs no more than this
                values = np.array([c.replace(",", ".") for c in cells] if mark == "," else cells, dtype=float)
                if not (np.abs(values) > LARGEST).any() and (gaps or not np.isnan(values).any()):
                    return values * scale
        read: dict[str, float] = {}
        faults: list[InputIssue] = []
        lacks_unit = False
        for row, cell in enumerate(cells):
            if cell not in read and len(faults) <= MOST_PROBLEMS:
                try:
                    read[cell] = read_cell(cell, kind, scale, mark, gaps)
                except BadValue as error:
                    if not (lacks_unit and isinstance(error, MissingUnit)):
                        faults += self.error_at(row, column, error.cause, error.fix).problems
                    lacks_unit = isinstance(error, MissingUnit)
        if faults:
            raise InputError(*faults)
        return np.array([read[cell] for cell in cells])

    def _decimal_mark(self, column: str) -> str:
        """Return the decimal mark that this column shows, or else the other columns.

        It is empty if that is unclear.
        """
        marks = self._marks[column] or set().union(*self._marks.values())
        if not marks and self.delimiter == ",":
            return "." if "," not in "".join(self.cells[column]) else ""
        return min(marks) if len(marks) == 1 else ""

    @cached_property
    def _marks(self) -> dict[str, set[str]]:
        return {column: decimal_marks(cells) for column, cells in self.cells.items()}


def read_table(path: Path, columns: Columns, required: Collection[str], most: int = MOST_LINES) -> DataTable:
    """Read the wanted `columns`, each of which is given with its alternative headings.

    The file may have up to `most` rows. Title rows, empty rows, `#` comments and other columns are skipped.
    """
    try:
        text = read_text(path, LARGEST_TABLE)
        if text.count("\n") > MOST_LINES:
            raise BadValue(f"has more than {MOST_LINES} lines.", "Use a part of it, or thin it out.")
        heading = _find_heading(text, columns, required)
        lines, cells = _body(path, text, heading, most)
        units = {name: unit for name, (_, unit) in heading.found.items()}
        below = units_below(units, {name: column[0] for name, column in cells.items()}) if lines else None
        if below:
            units = below
            lines = lines[1:]
            cells = {name: column[1:] for name, column in cells.items()}
    except BadValue as error:
        raise InputError(InputIssue((), error.cause, error.fix, str(path))) from None
    if not lines:
        cause = "has no rows below its heading."
        raise InputError(InputIssue((), cause, "Add the data.", str(path), heading.line))
    return DataTable(path, heading.delimiter, cells, units, lines)


@dataclass(frozen=True)
class _Heading:
    delimiter: str
    line: int
    width: int
    found: Found


def _find_heading(text: str, columns: Columns, required: Collection[str]) -> _Heading:
    """Find the row, and the delimiter, that give the most known columns.

    A comment counts as the heading only if no other row does, because NumPy writes its headings as comments.
    The delimiter is not left to `csv.Sniffer`, which takes decimal commas and the commas in title rows for
    it.
    """

    def best(commented: bool) -> _Heading:
        candidates = [_Heading(",", 0, 0, {})]
        for delimiter in ";\t,|":
            reader = csv.reader(io.StringIO(text[:100_000]), delimiter=delimiter, skipinitialspace=True)
            rows = (row for row in reader if "".join(row).strip() and _is_comment(row) == commented)
            for first, *rest in islice(rows, _TITLE_ROWS):
                found = known_columns([first.lstrip("#"), *rest], columns)
                candidates.append(_Heading(delimiter, reader.line_num, len(rest) + 1, found))
        return max(candidates, key=lambda each: (len(each.found), each.width if each.found else 0))

    heading = best(commented=False)
    if len(heading.found) < 2:
        heading = max(heading, best(commented=True), key=lambda each: len(each.found))
    missing = [name for name in required if name not in heading.found]
    if missing:
        also = f" (or {', '.join(columns[missing[0]])})" if columns[missing[0]] else ""
        raise BadValue(
            f'has no column "{missing[0]}"{also}.', f"It needs the headings {', '.join(required)}."
        )
    if not heading.found:
        raise BadValue("has no heading that is known.", f"Name its columns, as in {', '.join(columns)}.")
    twice = next((name for name, (index, _) in heading.found.items() if index < 0), None)
    if twice:
        raise BadValue(f'has two columns for "{twice}".', "Remove or rename one of them.")
    return heading


def _body(path: Path, text: str, heading: _Heading, most: int) -> tuple[list[int], dict[str, list[str]]]:
    """Return the line of each row below the heading, and the known columns."""
    lines: list[int] = []
    cells: dict[str, list[str]] = {name: [] for name in heading.found}
    targets = [(cells[name].append, index) for name, (index, _) in heading.found.items()]
    faults: list[InputIssue] = []
    width = heading.width
    for line, row in islice(_rows(path, text, heading), most + 2):
        if len(row) != width:
            if "".join(row[width:]).strip() and len(faults) <= MOST_PROBLEMS:
                fix = "Give every row the same columns. With decimal commas, separate them by semicolons."
                faults.append(
                    InputIssue((), "this row has more cells than the heading.", fix, str(path), line)
                )
            row += [""] * (width - len(row))
        lines.append(line)
        for append, index in targets:
            append(row[index])
    if len(lines) > most + 1:  # one may hold the units
        raise BadValue(f"has more than {most} rows.", "Check that it is the right file.")
    if faults:
        raise InputError(*faults)
    return lines, cells


def _rows(path: Path, text: str, heading: _Heading) -> Iterator[tuple[int, list[str]]]:
    """Yield each row that holds data, with the number of its first line."""
    stream = io.StringIO(text)
    for _ in range(heading.line):
        stream.readline()
    reader = csv.reader(stream, delimiter=heading.delimiter, skipinitialspace=True)
    line, start = heading.line + 1, stream.tell()
    try:
        for row in reader:
            last, end = heading.line + reader.line_num, stream.tell()
            if last > line:  # a quote that is not closed as it should be has swallowed the rows below it
                quoted = io.StringIO(text[start:end])
                list(csv.reader(quoted, delimiter=heading.delimiter, skipinitialspace=True, strict=True))
            if "".join(row).strip() and not (row[0][:1] == "#" and _is_comment(row)):
                yield line, row
            line, start = last + 1, end
    except csv.Error as error:
        cause = f"this row is not CSV: {error}."
        fix = 'Close its quotes. Inside them, write " as "".'
        raise InputError(InputIssue((), cause, fix, str(path), line)) from None


def _is_comment(row: list[str]) -> bool:
    """Return whether a row is a comment. A spreadsheet error such as #N/A beside other cells is not one."""
    return row[0][:1] == "#" and not (
        "".join(row[1:]).strip() and _SPREADSHEET_ERROR.fullmatch(row[0].strip())
    )
