"""What changed between two runs."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Change:
    """An input by its path, or an "auto" size by its id, as text. None where that side does not have it."""

    path: str
    old: str | None
    new: str | None


@dataclass(frozen=True)
class CheckSnapshot:
    """One check in one run. Numbers are in the SI `unit`."""

    status: str
    value: float | None
    limit: float | None
    unit: str
    utilisation: float | None


@dataclass(frozen=True)
class Move:
    """A check whose status or margin moved. None where that side does not have it."""

    id: str
    old: CheckSnapshot | None
    new: CheckSnapshot | None

    def became(self, status: str) -> bool:
        return bool(self.new and self.new.status == status and not (self.old and self.old.status == status))


@dataclass(frozen=True)
class Differences:
    """The result of `diff_designs`. Checks come with the worst news first."""

    old_verdict: str
    new_verdict: str
    inputs: tuple[Change, ...]
    sizes: tuple[Change, ...]
    checks: tuple[Move, ...]
    claims: tuple[Change, ...]  # of their status
    notes: tuple[str, ...]  # why the two may differ for other reasons than their inputs

    @property
    def newly_failing(self) -> list[str]:
        return [move.id for move in self.checks if move.became("fail")]

    @property
    def newly_inconclusive(self) -> list[str]:
        return [move.id for move in self.checks if move.became("inconclusive")]
