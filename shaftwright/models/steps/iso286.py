"""ISO 286 tolerance classes of shafts, and the usual one for each kind of seat."""

import re
from functools import cache

from shaftwright.models.base.bundled_tables import data_rows
from shaftwright.models.base.errors import BadValue
from shaftwright.models.base.parts import SAME_PLACE

_CLASS = re.compile(r"(js|[defghkmnpsu])(5|6|7|8|9|10|11)")


def read_fit(text: object) -> str:
    if isinstance(text, str) and _CLASS.fullmatch(text.strip()):
        return text.strip()
    fix = 'Write a small letter (d to h, js, k, m, n, p, s or u) and a grade from 5 to 11, such as "k6".'
    raise BadValue(f'"{text}" is not a known tolerance class of a shaft.', fix)


def deviations(code: str, size: float) -> tuple[float, float] | None:
    """Return the upper and the lower deviation of a tolerance class in µm, or None above 500 mm,
    where the table ends.
    """
    match = _CLASS.fullmatch(code)
    row = next((r for r in _rows() if size - SAME_PLACE <= r["to"] / 1000), None)
    if match is None or row is None:
        return None
    letter, width = match[1], row[f"IT{match[2]}"]
    if letter == "js":
        return width / 2, -width / 2
    fundamental = 0.0 if letter == "k" and int(match[2]) > 7 else row[letter]
    return (fundamental, fundamental - width) if letter <= "h" else (fundamental + width, fundamental)


@cache
def _rows() -> list[dict[str, float]]:
    return [{name: float(cell) for name, cell in row.items()} for row in data_rows("iso286.csv")]
