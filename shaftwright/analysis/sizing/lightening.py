"""Make a shaft that passes its checks lighter, one standard size at a time, for as long as it passes.

Three rules keep the number of trials near to the number of steps. Steps that have never failed go down
a size together. A change that has failed waits until its surroundings change or nothing else is left to
try. And a smaller size first meets only the checks that it is likely to upset.
"""

from collections.abc import Callable, Sequence
from itertools import count, groupby

from shaftwright.analysis.sizing.layout import Diameters, Layout
from shaftwright.analysis.sizing.trial import Outcome, Trials

Judge = Callable[[Diameters, Sequence[int]], Outcome]  # takes the diameters, and which steps have changed
_MOST_EXCHANGES = 60  # tried in one round, the most promising first


def lightened(trials: Trials, layout: Layout, diameters: Diameters) -> Diameters:
    """Reduce the steps, and enlarge one wherever that lets another save more mass."""
    search = _MassSearch(trials, layout)
    while True:
        start = diameters
        diameters = search.trimmed(diameters)
        exchanged = search.exchanged(diameters)
        while exchanged is not None:
            diameters = search.trimmed(exchanged)
            exchanged = search.exchanged(diameters)
        if diameters == start:
            return diameters
        search.forget_failures()


def confirmed(trials: Trials, layout: Layout, diameters: Diameters) -> Diameters:
    """Reduce the steps with every check, until each fails at its next smaller size."""
    while True:
        start = diameters
        for index in layout.sized:
            smaller = _next_smaller(layout, diameters, index, lambda each, _: trials.run(each))
            diameters = smaller or diameters
        if diameters == start:
            return diameters


class _MassSearch:
    """The moves of the search on one layout, and its memory of those that failed."""

    def __init__(self, trials: Trials, layout: Layout) -> None:
        self._trials, self._layout = trials, layout
        # From the ends inwards, so that no step uses up a margin that all share.
        self._order = sorted(layout.sized, key=lambda index: -abs(index - (layout.largest or 0)))
        # These steps are tried singly: those that have failed, and the seats of bearings, which soon will.
        self._tried_singly = {index for index in layout.sized if layout.steps[index].rolling}
        self._failed_steps: dict[int, Diameters] = {}  # each with its surroundings when it failed
        self._failed_exchanges: set[tuple[tuple[int, float, float], ...]] = set()

    def forget_failures(self) -> None:
        self._failed_steps.clear()
        self._failed_exchanges.clear()

    def trimmed(self, diameters: Diameters) -> Diameters:
        """Trim by the quick checks alone. If the result fails another check, start again with all of them."""
        screened = self._descended(diameters, self._trials.screen)
        if self._trials.passes(screened):
            return screened
        self._failed_steps.clear()
        return self._descended(diameters, lambda each, _: self._trials.run(each))

    def exchanged(self, diameters: Diameters) -> Diameters | None:
        """Return the lightest exchange move that passes, if there is one."""
        for exchange in _exchange_moves(self._layout, diameters):
            pairs = enumerate(zip(diameters, exchange, strict=True))
            changes = tuple((index, old, new) for index, (old, new) in pairs if old != new)
            if changes in self._failed_exchanges:
                continue
            if self._trials.passes(exchange, [index for index, old, new in changes if new < old]):
                return exchange
            self._failed_exchanges.add(changes)
        return None

    def _descended(self, diameters: Diameters, judge: Judge) -> Diameters:
        """Take each step down a size in turn, until none can go further."""
        while True:
            start = diameters
            runs = [
                (alone, list(run)) for alone, run in groupby(self._order, self._tried_singly.__contains__)
            ]
            for alone, run in runs:
                for steps in [[index] for index in run] if alone else [run]:
                    diameters = self._lowered(diameters, steps, judge)
            if diameters == start:
                return diameters

    def _lowered(self, diameters: Diameters, steps: list[int], judge: Judge) -> Diameters:
        """Take these steps down a size together. If that fails, take each half of them by itself."""
        lowered, moved = diameters, []
        for index in steps:
            smaller = self._layout.moved(lowered, index, -1)
            if smaller and not self._layout.broken_rule(smaller):
                lowered = smaller
                moved.append(index)
        if not moved:
            return diameters
        if len(moved) == 1:
            return self._lowered_alone(diameters, moved[0], judge)
        if judge(lowered, moved).passes:
            return lowered
        half = len(moved) // 2
        return self._lowered(self._lowered(diameters, moved[:half], judge), moved[half:], judge)

    def _lowered_alone(self, diameters: Diameters, index: int, judge: Judge) -> Diameters:
        # The neighbours shape its shoulders, and the thickest step sets the strength of the bar.
        surroundings = (*diameters[max(index - 1, 0) : index + 2], max(diameters))
        if self._failed_steps.get(index) == surroundings:
            return diameters
        smaller = _next_smaller(self._layout, diameters, index, judge)
        if smaller is None:
            self._failed_steps[index] = surroundings
            self._tried_singly.add(index)
        return smaller or diameters


def _next_smaller(layout: Layout, diameters: Diameters, index: int, judge: Judge) -> Diameters | None:
    """Return the next smaller size if it passes.

    Sizes that cannot be made, such as those without a ring, are skipped.
    """
    for by in count(1):
        smaller = layout.moved(diameters, index, -by)
        if smaller is None or layout.broken_rule(smaller):
            break
        outcome = judge(smaller, [index])
        if outcome.passes:
            return smaller
        if outcome.unmet:
            break
    return None


def _exchange_moves(layout: Layout, diameters: Diameters) -> list[Diameters]:
    """List the exchange moves: lighter shafts on which one step is a size larger, and
    another a size smaller.
    """
    lighter = layout.relative_mass(diameters) * (1 - 1e-9)
    found = set()
    for down in layout.sized:
        smaller = layout.moved(diameters, down, -1)
        if smaller is None or layout.broken_rule(smaller):  # no larger step would mend that
            continue
        for up in layout.sized:
            exchanged = layout.moved(smaller, up, 1)
            if exchanged is None or layout.relative_mass(exchanged) >= lighter:
                continue
            ordered = layout.in_order(exchanged)
            if ordered and layout.relative_mass(ordered) < lighter:
                found.add(ordered)
    return sorted(found, key=lambda each: (layout.relative_mass(each), each))[:_MOST_EXCHANGES]
