"""The differences between two runs, as text and as JSON."""

import json
from collections.abc import Iterator
from dataclasses import asdict

from shaftwright.report import wording
from shaftwright.report.console.text import number_text, table
from shaftwright.report.document import FORMAT
from shaftwright.results.audit.differences import Change, CheckChange, CheckSnapshot, Differences


def diff_json(found: Differences) -> str:
    changed_checks = {"newly_failing": found.newly_failing, "newly_inconclusive": found.newly_inconclusive}
    return json.dumps({"format": FORMAT, **changed_checks, **asdict(found)}, indent=1, allow_nan=False)


def diff_lines(found: Differences) -> Iterator[str]:
    yield from table(("Input", "Old", "New"), map(_change, found.inputs)) or ["No input changed."]
    yield from table(("Sized", "Old", "New"), map(_change, found.sizes))
    headings = ("Check", "Status", "Used", "Value", "Limit")
    yield from table(headings, map(_move, found.checks)) or ["No margin moved."]
    yield from table(("Claim", "Old", "New"), map(_change, found.claims))
    yield ""
    yield from (f"Note: {note}." for note in found.notes)
    verdict = _arrow(found.old_verdict, found.new_verdict)
    if found.newly_inconclusive:
        yield f"? Newly inconclusive: {', '.join(found.newly_inconclusive)}"
    if found.newly_failing:
        yield f"✗ Newly failing: {', '.join(found.newly_failing)}"
    yield f"Verdict: {verdict}." + ("" if found.newly_failing else " No check is newly failing.")


def _change(change: Change) -> tuple[str, ...]:
    return change.path, *("(not given)" if side is None else side for side in (change.old, change.new))


def _move(move: CheckChange) -> tuple[str, ...]:
    old, new = _cells(move.id, move.old), _cells(move.id, move.new)
    return move.id, *map(_arrow, old, new)


def _cells(id: str, snapshot: CheckSnapshot | None) -> tuple[str, ...]:
    if snapshot is None:
        return "absent", "none", "none", "none"
    used = "none" if snapshot.utilisation is None else f"{snapshot.utilisation * 100:.1f} %"
    texts = (number_text(id, number, snapshot.unit) for number in (snapshot.value, snapshot.limit))
    return f"{wording.MARKS[snapshot.status]} {snapshot.status}", used, *texts


def _arrow(old: str, new: str) -> str:
    return old if old == new else f"{old} → {new}"
