"""One row for each bearing."""

from typing import Any

from shaftwright.results.review import Review

_COLUMNS = {
    "reaction": "Radial load",
    "thrust": "Thrust",
    "slope": "Slope",
    "static_safety": "Static safety",
    "life": "Life",
}
_HOLDS = {(): "floats", (1,): "takes thrust along +x", (-1,): "takes thrust along −x"}


def content(review: Review) -> dict[str, Any]:
    rows = [
        (f"{shaft.name}.{bearing.name}", shaft, bearing, _HOLDS.get(bearing.holds, "locates"))
        for shaft in review.design.shafts
        for bearing in shaft.bearings
    ]
    known = review.values.keys() | review.checks.keys()
    columns = {
        name: heading
        for name, heading in _COLUMNS.items()
        if any(f"{row[0]}.{name}" in known for row in rows)
    }
    return {"rows": rows, "columns": columns} if rows else {}
