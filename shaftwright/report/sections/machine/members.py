"""All weak spots, ranked by their fatigue margin, and the working of the pump and of each member."""

from typing import Any

from shaftwright.results.review import Review

_FATIGUE = ("fatigue_safety", "fatigue_damage")


def content(review: Review) -> dict[str, Any]:
    derived = [value.id for value in review.design.derived.values.values()]
    members = [id.place for id in derived if id.quantity.name == "admissible_range"]
    sheets = {name: [id for id in derived if id.owner == name] for name in ("pump", *members)}
    sheets = {name: ids for name, ids in sheets.items() if ids}
    if not sheets:
        return {}
    spots = ranked_spots(review)
    return {
        "spots": spots,
        "damage": any(f"{spot}.fatigue_damage" in review.checks for spot in spots),
        "sheets": sheets,
    }


def ranked_spots(review: Review) -> list[str]:
    """Those that something loads: first any that fail or lack an answer, then by the most used limit."""
    ranks: dict[str, tuple[bool, float, float]] = {}
    ids = [check.id for check in review.checks.values() if not check.id.case]
    for spot in dict.fromkeys(id.place for id in ids if id.quantity.name in _FATIGUE):
        checks = [review.checks[f"{spot}.{name}"] for name in _FATIGUE if f"{spot}.{name}" in review.checks]
        unmet = any(check.status in ("fail", "inconclusive") for check in checks)
        used = max(check.worst_utilisation for check in checks)
        value = review.values.get(f"{spot}.fatigue_safety")
        safety = value.number if value else None
        if unmet or used or safety:
            ranks[spot] = unmet, used, -(safety or 0.0)
    return sorted(ranks, key=ranks.__getitem__, reverse=True)
