"""Dates and times of day in the cells of users' CSV files."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, timedelta

import numpy as np

from shaftwright.inputs.tables.tabular import DataTable
from shaftwright.models.base.errors import BadValue
from shaftwright.models.base.file_names import composed
from shaftwright.models.base.samples import Array
from shaftwright.models.base.schema import DateOrder

_MONTH_NAMES = (
    "january januar,february februar,march märz mrz,april,may mai,june juni,july juli,august,september,"
    "october oktober,november,december dezember"
)
_MONTHS = {
    name[:length]: month
    for month, names in enumerate(_MONTH_NAMES.split(","), start=1)
    for name in names.split()
    for length in range(3, len(name) + 1)
}
_IDLE_WORDS = re.compile(r"st|nd|rd|th|of|(mon|tue|wed|thu|fri|sat|sun)[a-z]*|[年月日]")
_DAY_COUNT = re.compile(r"(\d{5})([.,]\d+)?")  # as a spreadsheet keeps a date, with the time as a fraction
_LONGEST = 100
_CLOCK = re.compile(
    r"(?:^|T|,?\s+)(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?"
    r"\s*(?:([AP])\.?M\.?)?\s*(?:Z|UTC|GMT)?(?:([-+])(\d\d):?(\d\d)?)?$",
    re.IGNORECASE,
)
_ANY_CLOCK = re.compile(r"(?:T|,?\s+)\d{1,2}:\d\d.*$")
_PLAIN_ISO = re.compile(r"(?:\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?\n)*+")
_FIX = "Write dates like 2024-02-01."


def read_days(
    table: DataTable,
    column: str,
    texts: Sequence[str],
    rows: Sequence[int],
    order: DateOrder | None,
    where: str,
) -> list[date]:
    """The day of each of these `rows` of `texts`. `where` names the table whose key `dates` is `order`."""
    bare = [_ANY_CLOCK.sub("", texts[row][:_LONGEST]) for row in rows]
    first_rows = dict(zip(reversed(bare), reversed(rows), strict=True))
    orders: set[DateOrder] = {order} if order else {"day-first", "month-first"}
    readings = {}
    for text in dict.fromkeys(bare):
        try:
            readings[text] = _readings(text)
        except BadValue as error:
            raise table.fault(first_rows[text], column, error.cause, error.fix) from None
        if not (orders := orders & readings[text].keys()):
            cause = f'"{text}" does not have day and month in the order of the other dates.'
            raise table.fault(first_rows[text], column, cause, _FIX)
    for text, reading in readings.items():
        if len({reading[each] for each in orders}) > 1:
            fix = f'Add dates = "day-first" or "month-first" to [{where}].'
            raise table.fault(first_rows[text], column, f'"{text}" may have the day or the month first.', fix)
    chosen = min(orders)
    return [readings[text][chosen] for text in bare]


def read_instants(
    table: DataTable, column: str, texts: list[str], order: DateOrder | None, where: str
) -> Array:
    """Seconds since the first row, from dates with a time of day, or from times of day alone."""
    if _PLAIN_ISO.fullmatch("\n".join(texts) + "\n"):
        with suppress(ValueError):  # the slow way names the row
            instants = np.array(texts, dtype="datetime64[us]")
            return np.asarray((instants - instants[0]) / np.timedelta64(1, "s"))
    seconds, dates = np.zeros(len(texts)), []
    for row, text in enumerate(texts):
        clock = _CLOCK.search(text[:_LONGEST])
        try:
            seconds[row] = _seconds(clock, text)
        except BadValue as error:
            raise table.fault(row, column, error.cause, error.fix) from None
        dates.append(text[: clock.start()] if clock else text)
    if any(dates):
        days = np.array(
            [day.toordinal() for day in read_days(table, column, dates, range(len(dates)), order, where)]
        )
        seconds += 86400.0 * (days - days[0])
    return np.asarray(seconds - seconds[0])


def _seconds(clock: re.Match[str] | None, text: str) -> float:
    """Since midnight, in universal time if it names its zone."""
    if clock is None and ":" not in text:
        count = _DAY_COUNT.fullmatch(text)
        return round(86400 * float(count[2].replace(",", ".")), 3) if count and count[2] else 0.0
    if clock:
        hour, minute, second = int(clock[1]), int(clock[2]), float((clock[3] or "0").replace(",", "."))
        if hour <= (12 if clock[4] else 24) and minute < 60 and second < 61:
            hour = hour % 12 + 12 * (clock[4] in "Pp") if clock[4] else hour
            ahead = int(f"{clock[5]}1") * (60 * int(clock[6]) + int(clock[7] or 0)) if clock[5] else 0
            return 3600 * hour + 60 * (minute - ahead) + second
    raise BadValue(
        f'"{text[:40]}" has no time of day that can be read.', "Write it like 2024-02-01 13:45:00."
    )


def _readings(text: str) -> dict[DateOrder, date]:
    """Its day, for each order of day and month in which it is a date. A month means its first day."""
    if _DAY_COUNT.fullmatch(text):
        text = str(date(1899, 12, 30) + timedelta(int(text[:5])))
    bare = re.sub(r"^((?:18|19|20)\d\d)(\d\d)(\d\d)?$", r"\1-\2-\3", text)
    numbers = re.findall(r"\d+", bare)
    words = [
        word for word in re.findall(r"[^\W\d_]+", composed(bare).lower()) if not _IDLE_WORDS.fullmatch(word)
    ]
    # A week such as 2024-W05, a day such as 2024-005 and a year such as 2024.5 are not May.
    if not set(words) <= _MONTHS.keys() or 3 in map(len, numbers) or re.fullmatch(r"\d{4}[.,]\d", bare):
        raise BadValue(f'"{text[:40]}" is not a date that can be read.', _FIX)
    named = [_MONTHS[word] for word in words]
    years = [index for index, number in enumerate(numbers) if len(number) == 4]
    if len(text) > 60 or len(years) != 1 or len(named) > 1 or not 2 <= len(numbers + words) <= 3:
        raise BadValue(f'"{text[:40]}" is not a date with a year of four digits.', _FIX)
    year = int(numbers.pop(years[0]))
    one, other = [*named, *map(int, numbers), 1][:2]
    either = len(numbers) == 2 and years[0] > 0
    found: dict[DateOrder, tuple[int, int]] = {"day-first": (other, one) if either else (one, other)}
    if not (either and "." in bare):  # with dots the day is always first
        found["month-first"] = (one, other)
    real = {}
    for order, (month, day) in found.items():
        with suppress(ValueError, OverflowError):
            real[order] = date(year, month, day)
    if not real:
        raise BadValue(f'there is no such day as "{text[:40]}".', _FIX)
    return real
