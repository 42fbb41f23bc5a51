"""Read the dates and times of day in a column of a CSV file.

dateutil does the parsing. This module refuses what dateutil would have to guess, because a wrong guess gives
a wrong duration: the order of day and month, and the century.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import Any

import numpy as np
from dateutil import parser

from shaftwright.inputs.tables.tabular import DataTable
from shaftwright.models.base.errors import BadValue
from shaftwright.models.base.file_names import composed
from shaftwright.models.base.samples import Array
from shaftwright.models.base.schema import DateOrder

_GERMAN_MONTHS = (
    "Januar, Februar Febr, März Mär Mrz, April, Mai, Juni, Juli, August, September, Oktober Okt, November, "
    "Dezember Dez"
)
# A spreadsheet counts days, with the time of day as the fraction.
_SPREADSHEET_DATE = re.compile(r"(\d{5})([.,]\d+)?")
_SPREADSHEET_EPOCH = date(1899, 12, 30)
_TIME_OF_DAY = re.compile(r"(?:^|T|,?\s+)(\d{1,2}:\d\d.*)$")
_ISO_COLUMN = re.compile(r"(?:\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?\n)*+")
_LONGEST_CELL = 100
_SECONDS_IN_A_DAY = 86400.0
_DATE_FIX = "Write dates like 2024-02-01."


class _EnglishAndGerman(parser.parserinfo):
    """The words that may appear in a date."""

    def __init__(self) -> None:
        german = [tuple(names.split()) for names in _GERMAN_MONTHS.split(",")]
        months: Any = [english + names for english, names in zip(self.MONTHS, german, strict=True)]
        self.MONTHS = months
        self.JUMP = [*self.JUMP, "Tues", "Thur", "Thurs"]  # These words are skipped.
        super().__init__()


_WORDS = _EnglishAndGerman()
_PARSER = parser.parser(_WORDS)


def read_days(
    table: DataTable,
    column: str,
    texts: Sequence[str],
    rows: Sequence[int],
    order: DateOrder | None,
    where: str,
) -> list[date]:
    """Return the day of each of these `rows` of `texts`.

    `order` is the key `dates` of the design file's table `where`. Without it, the order of day and month must
    follow from the dates themselves.
    """
    dates = [_TIME_OF_DAY.sub("", texts[row][:_LONGEST_CELL]) for row in rows]
    first_rows = dict(zip(reversed(dates), reversed(rows), strict=True))
    possible_orders: set[DateOrder] = {order} if order else {"day-first", "month-first"}
    readings = {}
    for text in dict.fromkeys(dates):
        try:
            readings[text] = _possible_days(text)
        except BadValue as error:
            raise table.error_at(first_rows[text], column, error.cause, error.fix) from None
        possible_orders &= readings[text].keys()
        if not possible_orders:
            cause = f'"{text}" does not have day and month in the order of the other dates.'
            raise table.error_at(first_rows[text], column, cause, _DATE_FIX)
    for text, reading in readings.items():
        if len({reading[each] for each in possible_orders}) > 1:
            fix = f'Add dates = "day-first" or "month-first" to [{where}].'
            raise table.error_at(
                first_rows[text], column, f'"{text}" may have the day or the month first.', fix
            )
    chosen = min(possible_orders)
    return [readings[text][chosen] for text in dates]


def read_instants(
    table: DataTable, column: str, texts: list[str], order: DateOrder | None, where: str
) -> Array:
    """Return the seconds since the first row, from dates with a time of day or from times of day alone."""
    if _ISO_COLUMN.fullmatch("\n".join(texts) + "\n"):
        # NumPy reads millions of such rows at once. If one is wrong, the loop below names it.
        with suppress(ValueError):
            instants = np.array(texts, dtype="datetime64[us]")
            return np.asarray((instants - instants[0]) / np.timedelta64(1, "s"))
    seconds = np.zeros(len(texts))
    dates = []
    for row, text in enumerate(texts):
        time_of_day = _TIME_OF_DAY.search(text[:_LONGEST_CELL])
        spreadsheet_date = _SPREADSHEET_DATE.fullmatch(text)
        if time_of_day:
            try:
                seconds[row] = _seconds_since_midnight(time_of_day[1])
            except (ValueError, OverflowError):
                cause = f'"{text[:40]}" has no time of day that can be read.'
                raise table.error_at(row, column, cause, "Write it like 2024-02-01 13:45:00.") from None
        elif spreadsheet_date and spreadsheet_date[2]:
            seconds[row] = round(_SECONDS_IN_A_DAY * float(spreadsheet_date[2].replace(",", ".")), 3)
        dates.append(text[: time_of_day.start()] if time_of_day else text)
    if any(dates):
        days = read_days(table, column, dates, range(len(dates)), order, where)
        day_numbers = np.array([day.toordinal() for day in days])
        seconds += _SECONDS_IN_A_DAY * (day_numbers - day_numbers[0])
    return np.asarray(seconds - seconds[0])


@lru_cache(maxsize=100_000)
def _seconds_since_midnight(text: str) -> float:
    """Return a time of day in seconds. It is in universal time if it has an offset such as +01:00."""
    # Loggers write the end of a day as 24:00 and a leap second as :60, which Python's times cannot hold.
    text, ends_of_day = re.subn(r"^24:", "00:", text)
    text, leap_seconds = re.subn(r"^(\d+:\d\d):60", r"\1:59", text)
    # People mean an hour ahead by "UTC+01:00", but dateutil follows POSIX, where it means an hour behind.
    text = re.sub(r"(UTC|GMT)(?=[-+])", "", text.upper())
    text = re.sub(r"([AP])\.?M\.?", r"\1M", text)
    if re.search(r"[A-Z]| \d", re.sub("UTC|GMT|Z|[AP]M", "", text)):
        raise ValueError("Only AM, PM, UTC or an offset may follow the time.")
    midnight = datetime(2000, 1, 1)
    time = _PARSER.parse(text, default=midnight)
    elapsed = time.replace(tzinfo=None) - midnight - (time.utcoffset() or timedelta())
    return elapsed.total_seconds() + ends_of_day * _SECONDS_IN_A_DAY + leap_seconds


def _possible_days(text: str) -> dict[DateOrder, date]:
    """Return the day that `text` means in each order of day and month. A month means its first day."""
    if _SPREADSHEET_DATE.fullmatch(text):
        text = str(_SPREADSHEET_EPOCH + timedelta(int(text[:5])))
    # The year is set apart from the month in 202402, 2024年2月 and 2024.02.
    spaced = re.sub(r"^((?:18|19|20)\d\d)(\d\d)(\d\d)?$", r"\1 \2 \3", composed(text))
    spaced = re.sub(r"[\W_年月日]+", " ", spaced).strip()
    numbers = re.findall(r"\d+", spaced)
    # A day of the year such as 2024-005 and a decimal year such as 2024.5 are not May.
    if 3 in map(len, numbers) or re.fullmatch(r"\d{4}[.,]\d", text):
        raise BadValue(f'"{text[:40]}" is not a date that can be read.', _DATE_FIX)
    if [len(number) for number in numbers].count(4) != 1 or len(numbers) > 3:
        raise BadValue(f'"{text[:40]}" is not a date with a year of four digits.', _DATE_FIX)

    if len(numbers) == 1 and not any(map(_WORDS.month, re.findall(r"[^\W\d]+", spaced))):
        raise BadValue(f'"{text[:40]}" is a date without a month.', _DATE_FIX)

    order_is_open = len(numbers) == 3 and len(numbers[0]) != 4
    try:
        day = _PARSER.parse(spaced, default=datetime(1, 1, 1), dayfirst=order_is_open).date()
    except (ValueError, OverflowError):
        raise BadValue(
            f'"{text[:40]}" is not a date that can be read, or there is no such day.', _DATE_FIX
        ) from None
    if not order_is_open:
        return {"day-first": day, "month-first": day}
    # dateutil swaps day and month without a word if only that gives a date.
    days: dict[DateOrder, date] = {}
    first_number = int(numbers[0])
    if day.day == first_number:
        days["day-first"] = day
    if first_number <= 12 and "." not in text:  # With dots, the day always comes first.
        days["month-first"] = _PARSER.parse(spaced, dayfirst=False).date()
    if not days:
        raise BadValue(f'there is no such day as "{text[:40]}".', _DATE_FIX)
    return days
