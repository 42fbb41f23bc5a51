"""Make a shaft that passes its checks lighter, one standard size at a time, for as long as it passes."""

from collections.abc import Callable
from itertools import count, permutations

from shaftwright.analysis.sizing.layout import Diameters, Layout
from shaftwright.analysis.sizing.trial import Outcome, Trials

Judge = Callable[
    [Diameters, int], Outcome
]  # of a set of diameters, in which the step at an index has changed
_MOST_TRADES = 60  # tried in one round, the most promising first


def lightened(trials: Trials, layout: Layout, diameters: Diameters) -> Diameters:
    """Trim the steps, and let one grow wherever another can then give up more weight."""
    while True:
        diameters = _trimmed(trials, layout, diameters)
        traded = next((each for each in _trades(layout, diameters) if trials.passes(each)), None)
        if traded is None:
            return diameters
        diameters = traded


def confirmed(trials: Trials, layout: Layout, diameters: Diameters) -> Diameters:
    """Trim with every check at each size, so that the next size down of each step has a reason to fail."""
    return _descended(layout, diameters, lambda smaller, _: trials.run(smaller))


def _trimmed(trials: Trials, layout: Layout, diameters: Diameters) -> Diameters:
    """Trim by the quick checks alone. If the result fails one of the others, start again with all of them."""
    screened = _descended(layout, diameters, trials.screen)
    return screened if trials.passes(screened) else confirmed(trials, layout, diameters)


def _descended(layout: Layout, diameters: Diameters, judge: Judge) -> Diameters:
    """Take each step down a size in turn, from the ends inwards, so that none uses up a shared margin.

    A step that has failed is not tried again until a neighbour has changed, or until no other step can move.
    """
    order = sorted(layout.sized, key=lambda index: -abs(index - (layout.crest or 0)))
    failed_beside: dict[int, Diameters] = {}  # the step and its neighbours, as they were when it failed
    while True:
        before, skipped = diameters, False
        for index in order:
            neighbourhood = diameters[max(index - 1, 0) : index + 2]
            if failed_beside.get(index) == neighbourhood:
                skipped = True
                continue
            smaller = _next_smaller(layout, diameters, index, judge)
            if smaller is None:
                failed_beside[index] = neighbourhood
            else:
                diameters = smaller
        if diameters == before:
            if not skipped:
                return diameters
            failed_beside.clear()


def _next_smaller(layout: Layout, diameters: Diameters, index: int, judge: Judge) -> Diameters | None:
    """The next size down if it passes. Sizes that cannot be built, as for want of a ring, are passed over."""
    for by in count(1):
        smaller = layout.moved(diameters, index, -by)
        if smaller is None or layout.broken_rule(smaller):
            break
        outcome = judge(smaller, index)
        if outcome.passes:
            return smaller
        if outcome.unmet:
            break
    return None


def _trades(layout: Layout, diameters: Diameters) -> list[Diameters]:
    """Lighter shafts on which one step is a size larger, and another a size smaller."""
    found = set()
    lighter = layout.bulk(diameters) * (1 - 1e-9)
    for up, down in permutations(layout.sized, 2):
        larger = layout.moved(diameters, up, 1)
        traded = larger and layout.moved(larger, down, -1)
        ordered = traded and layout.in_order(traded)
        if ordered and layout.bulk(ordered) < lighter:
            found.add(ordered)
    return sorted(found, key=lambda each: (layout.bulk(each), each))[:_MOST_TRADES]
