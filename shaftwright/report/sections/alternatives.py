"""One row for each material and bore that the file compares."""

from typing import Any

from shaftwright.report.wording import alternatives
from shaftwright.results.review import Review


def content(review: Review) -> dict[str, Any]:
    rows, columns = alternatives(review)
    return {"rows": rows, "columns": columns} if rows else {}
