"""Standard grooves for the corner of a shoulder: DIN 509 reliefs and DIN 76 thread undercuts."""

import math
import re
from functools import cache

from shaftwright.models.base.bundled_tables import data_rows
from shaftwright.models.base.errors import BadValue
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.steps.step import Relief

FORMS = ("E", "F")
_CALL_OUT = re.compile(r"(?:DIN509-?)?([EF])(?:(\d*\.?\d+)[X\N{MULTIPLICATION SIGN}](\d*\.?\d+))?")


def read_relief(text: object) -> str:
    """Read the call-out of a relief groove: a form alone, or a form with a standard size
    such as "E0.8x0.3".
    """
    match = _CALL_OUT.fullmatch(re.sub(r"\s", "", str(text)).upper().replace(",", "."))
    if not match:
        fix = 'Write "E", "F", or the form with radius and depth in mm, such as "E0.8x0.3".'
        raise BadValue(f'"{text}" is not a DIN 509 relief groove of form E or F.', fix)
    form, radius, depth = match.groups()
    size = f"{float(radius):g}x{float(depth):g}" if radius else ""
    if size and size not in _din509():
        raise BadValue(f"DIN 509 has no size {size}.", f"Its sizes are: {', '.join(_din509())}.")
    return f"{form}{size}"


def din509_relief(call_out: str, diameter: float) -> Relief:
    """Return the groove for a call-out from `read_relief`.

    A form alone gets the usual size for the smaller `diameter`.
    """
    form, size, table = call_out[0], call_out[1:], _din509()
    size = size or next(name for name, row in table.items() if diameter - SAME_PLACE <= row["usual_to"])
    row = table[size]
    face = (row["face_depth"], math.radians(8)) if form == "F" else (0.0, 0.0)
    sizes = row["radius"], row["depth"], row["width"]
    return Relief(f"DIN 509-{form}{size}", *sizes, face[0], math.radians(15), face[1])


@cache
def din76_undercut(pitch: float) -> Relief | None:
    """Return the thread undercut of form A. A pitch between two rows takes the coarser one's,
    which clears its root.
    """
    row = next((row for row in _in_metres("din76_undercuts.csv") if pitch <= row["pitch"] + SAME_PLACE), None)
    if row is None:
        return None
    name = f"DIN 76-A, pitch {row['pitch'] * 1000:g}"
    return Relief(name, row["radius"], row["reduction"] / 2, row["width"], 0.0, math.radians(30))


@cache
def _din509() -> dict[str, dict[str, float]]:
    return {
        f"{row['radius'] * 1000:g}x{row['depth'] * 1000:g}": row for row in _in_metres("din509_reliefs.csv")
    }


def _in_metres(table: str) -> list[dict[str, float]]:
    return [{name: float(cell or 0) / 1000 for name, cell in row.items()} for row in data_rows(table)]
