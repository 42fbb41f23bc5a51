"""CSV that a spreadsheet opens as it was meant."""

import csv
import io
from collections.abc import Iterable, Sequence


def to_csv(rows: Iterable[Sequence[str | float | None]]) -> bytes:
    """Return the rows as CSV. Text that would be taken for a formula gets a leading apostrophe.

    The BOM marks it as UTF-8.
    """
    text = io.StringIO()
    csv.writer(text).writerows(map(_cell, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _cell(value: str | float | None) -> str:
    if isinstance(value, str):
        return "'" + value if value.lstrip()[:1] in tuple("=+-@") else value
    return "" if value is None else f"{value:.9g}"
