"""Run the strength checks of a shaft."""

from collections.abc import Sequence, Set
from itertools import pairwise

from shaftwright.analysis.beam.load_case import Scope, State
from shaftwright.analysis.strength.buckling import check_buckling
from shaftwright.analysis.strength.checked_sections import plain_spot
from shaftwright.analysis.strength.fatigue.check import check_fatigue
from shaftwright.analysis.strength.notch_factors import notch_spots
from shaftwright.analysis.strength.notch_yield import check_notch_yield
from shaftwright.analysis.strength.second_order import check_second_order
from shaftwright.analysis.strength.static import check_static
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import nominal
from shaftwright.models.design.methods import Methods
from shaftwright.models.materials.material import WARMEST
from shaftwright.models.shaft.notches import shaft_notches
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.steps.step import shoulder_name
from shaftwright.results.ledger import Page


def check_sections(states: Sequence[State], scope: Scope) -> None:
    """The checks that need no notch factor."""
    for state in states:
        check_static(state)
        if scope.has("buckling"):
            check_buckling(state)


def check_notches(
    page: Page, shaft: Shaft, methods: Methods, states: Sequence[State], only: Set[str] | None = None
) -> None:
    """Check every notch and the plain part of every step, or just those named in `only`.

    A free body has no `states`, and gets its notch factors alone.
    """
    steps = [step for step in shaft.steps if only is None or step.name in only]
    wanted = [notch for notch in shaft_notches(shaft) if only is None or notch.name in only]
    notches = notch_spots(page, shaft, methods, wanted)
    if states:
        check_notch_yield(page, states, notches)
        spots = [*notches, *(plain_spot(page, step) for step in steps)]
        if spots:
            check_fatigue(page, states, spots)
            for state in states:
                check_second_order(state, spots)
        _list_gaps(page, shaft)


def _list_gaps(page: Page, shaft: Shaft) -> None:
    if shaft.material.doubt:
        page.skip("material_strength", f"{shaft.material.name}: {shaft.material.doubt}", "inconclusive")
    if any(step.surface.is_hot for step in shaft.steps):
        why = f"above {WARMEST} °C, creep is not checked, and the strengths and the modulus are used as given"
        page.skip("hot_strength", why)
    for left, right in pairwise(shaft.steps):
        if abs(nominal(left.bore - right.bore)) > SAME_PLACE:
            why = "the bore changes here in a sharp corner, for which there is no notch factor"
            page.part(shoulder_name(left, right)).skip("bore_fatigue_safety", why)
