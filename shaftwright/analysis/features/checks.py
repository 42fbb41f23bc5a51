"""Run the checks of all machine elements on a shaft."""

from collections.abc import Sequence

from shaftwright.analysis.beam.load_case import State
from shaftwright.analysis.bearings.checks import check_bearings
from shaftwright.analysis.features.parallel_key import check_key
from shaftwright.analysis.features.retaining_ring import check_ring
from shaftwright.results.ledger import Page


def check_elements(page: Page, states: Sequence[State]) -> None:
    check_bearings(page, states)
    for state in states:
        for keyseat in state.shaft.keyseats:
            check_key(state.page, state.shaft, state.case, keyseat, state.methods.static)
    for groove in states[0].shaft.grooves:
        if groove.ring:
            check_ring(page, states[0].shaft, groove)
