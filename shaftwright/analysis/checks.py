"""Run every hand check. A check that is called from `checking` takes part in sizing too."""

from collections.abc import Iterator, Mapping

from shaftwright.analysis.assembly.clashes import check_clashes
from shaftwright.analysis.beam.load_case import WHOLE, Scope, State
from shaftwright.analysis.beam.response import record_response
from shaftwright.analysis.beam.statics import Supported
from shaftwright.analysis.beam.stations import shaft_beam
from shaftwright.analysis.beam.stiffness_checks import check_stiffness
from shaftwright.analysis.bearings.checks import check_bearings
from shaftwright.analysis.drivetrain.checks import check_trains
from shaftwright.analysis.features.checks import check_features, check_notches
from shaftwright.analysis.gears.checks import check_stages
from shaftwright.analysis.gears.rim import check_rims
from shaftwright.analysis.plausibility import warn_of_slips
from shaftwright.analysis.properties import record_inputs, record_mass
from shaftwright.analysis.rotordynamics.recording import record_dynamics
from shaftwright.analysis.rotordynamics.speeds import check_critical_speeds
from shaftwright.analysis.strength.checks import check_sections
from shaftwright.models.base.errors import InputError, Problem, suggest
from shaftwright.models.base.progress import report_progress
from shaftwright.models.design.methods import Methods
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.ids import ResultId
from shaftwright.results.ledger import Ledger, Page, Solved
from shaftwright.results.notes import Note
from shaftwright.results.review import ResolvedDesign, Review

# Results that look as if the checks rested on them, and what they do rest on.
_DEAD_ENDS = {
    "max_moment": "critical_moment, and a notch's moment and peak_moment",
    "max_torque": "critical_torque, and a notch's torque and peak_torque",
    "max_axial_force": "critical_axial_force, and a notch's axial_force and peak_axial_force",
    "{mode}_frequency_{n}": "the critical speed",
}


def assess(design: ResolvedDesign, solved: Mapping[str, Solved] | None = None, drawn: bool = False) -> Review:
    """All hand values and checks, with the user's overrides and any `solved` FEA values in their place.

    `drawn` adds what only a page shows, such as the Campbell diagram.
    """
    ledger = design.derived.continued(design.overrides, solved)
    diagrams, rotors = {}, {}
    for shaft in design.shafts:
        report_progress(f'checking shaft "{shaft.name}"')
        *_, states = checking(ledger, shaft, design.methods)
        diagrams[shaft.name] = {state.case.name: state.diagrams for state in states}
        warn_of_slips(ledger.page(shaft.name), shaft)
        record_mass(ledger.page(shaft.name), shaft)
        if rotor := record_dynamics(ledger.page(shaft.name), shaft, design.methods.beam, drawn):
            rotors[shaft.name] = rotor
    check_trains(ledger, design)
    check_stages(ledger, design)
    check_clashes(ledger, design)
    ledger.settle_cases()
    if problems := list(_idle_overrides(ledger)):
        raise InputError(*problems)
    _note_dead_ends(ledger)
    return Review(design, ledger.values, ledger.checks, tuple(ledger.notes), diagrams, ledger.curves, rotors)


def checking(ledger: Ledger, shaft: Shaft, methods: Methods, scope: Scope = WHOLE) -> Iterator[list[State]]:
    """Record one shaft's checks, cheapest first. It pauses after each group, so that a search can give up."""
    page = ledger.page(shaft.name)
    record_inputs(page, shaft)
    if shaft.is_free:
        check_notches(page, shaft, methods, [])
        for quantity in ("static_safety", "fatigue_safety", "critical_speed_margin"):
            page.skip(quantity, "a free body: it has no bearings and no loads")
        yield []
        return
    states = loaded_states(page, shaft, methods, scope)
    if scope.has("stiffness"):
        for state in states:
            check_stiffness(state)
    check_rims(page, shaft)
    check_sections(states, scope)
    if scope.has("elements"):
        check_bearings(page, states)
        check_features(page, states)
    yield states
    if scope.has("notches"):
        check_notches(page, shaft, methods, states, scope.places)
    yield states
    if scope.has("speeds"):
        check_critical_speeds(page, shaft, methods.beam)
    yield states


def loaded_states(page: Page, shaft: Shaft, methods: Methods, scope: Scope = WHOLE) -> list[State]:
    """One for each load case, with its reactions recorded."""
    supported = Supported(shaft_beam(shaft, methods.beam, scope.segments), shaft)
    states = [State(shaft, case, methods, supported, page.in_case(case.name)) for case in shaft.cases]
    for state in states:
        record_response(state)
    return states


def _note_dead_ends(ledger: Ledger) -> None:
    """Warn of each override that no check follows from."""
    for id in ledger.overrides:
        quantity = ResultId(id).quantity
        if quantity.family in _DEAD_ENDS and quantity.mode in ("", "bending"):
            ledger.notes.append(
                Note(id, f"no check follows from this override; override {_DEAD_ENDS[quantity.family]}")
            )


def _idle_overrides(ledger: Ledger) -> Iterator[Problem]:
    for id in ledger.overrides:
        if id not in ledger.values:
            yield Problem(("overrides", id), "no result has this id.", suggest(id, ledger.values, "ids"))
        elif ledger.values[id].origin == "input":
            yield Problem(
                ("overrides", id), "this is an input, not a result.", "Change it where the file gives it."
            )
