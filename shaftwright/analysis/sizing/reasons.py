"""Say why a step is no smaller, and find the exact size that its governing check needs."""

from dataclasses import replace

import numpy as np

from shaftwright.analysis.beam.load_case import selection_for
from shaftwright.analysis.sizing.layout import Diameters, Layout
from shaftwright.analysis.sizing.roots import size_at_unit_utilisation
from shaftwright.analysis.sizing.trial import Trials
from shaftwright.models.base.display import mm, show
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.checks import Check
from shaftwright.results.ids import ResultId
from shaftwright.results.sizes import SizeChoice


def explained(trials: Trials, layout: Layout, diameters: Diameters, index: int) -> SizeChoice:
    name = layout.steps[index].name
    choice = SizeChoice(
        ResultId(f"{trials.name}.{name}.diameter"),
        ("shafts", trials.name, "steps", name, "diameter"),
        diameters[index],
        "",
        "the smallest standard size" if len(layout.steps[index].sizes) > 1 else "the bore of its bearing",
    )
    smaller = layout.moved(diameters, index, -1)
    if smaller is None:
        return choice
    at = f"at {mm(smaller[index])}"
    rule = layout.broken_rule(smaller)
    if rule:
        return replace(choice, reason=f"{at} {rule[0]}", needed=rule[1])
    outcome = trials.run(smaller)
    if outcome.problems:
        problem = outcome.problems[0]
        return replace(choice, reason=f"{at}, {'.'.join(problem.path[3:])}: {problem.cause.rstrip('.')}")
    check = outcome.unmet[0]
    needed = _needed(trials, layout, diameters, index, smaller, check)
    exact = f"; just met at {show(needed, 'm')}" if needed else ""
    return replace(
        choice, governed_by=check.id, reason=f"{at}, {check.id}: {check.reason}{exact}", needed=needed
    )


def _needed(
    trials: Trials, layout: Layout, diameters: Diameters, index: int, smaller: Diameters, check: Check
) -> float | None:
    """Find the diameter of one step at which `check`, which fails on the `smaller` shaft, is just met."""
    chosen = trials.run(diameters)
    shaft = chosen.shaft
    assert shaft  # these diameters were chosen because they can be built
    if check.id not in chosen.passed:
        return None
    keeps_parts = layout.steps[index].rolling  # no bearing has a bore between the two sizes
    known = {diameters[index]: float(chosen.passed[check.id].utilisation)}
    if not keeps_parts:
        known[smaller[index]] = float(check.utilisation)

    def utilisation(diameter: float) -> float:
        if diameter in known:
            return known[diameter]
        between = None
        if not keeps_parts:
            between = trials.fit((*diameters[:index], diameter, *diameters[index + 1 :])).shaft
        if between is None:  # no standard part has this size, so the chosen ones stay
            between = _with_diameter(shaft, index, diameter)
        selection = selection_for(between, [check.id])
        found = trials.checks(between, lambda each: each.id == check.id, selection).get(check.id)
        return float(found.utilisation) if found else np.nan

    return size_at_unit_utilisation(utilisation, smaller[index], diameters[index])


def _with_diameter(shaft: Shaft, index: int, diameter: float) -> Shaft:
    steps = list(shaft.steps)
    steps[index] = replace(steps[index], diameter=diameter)
    return replace(shaft, steps=tuple(steps))
