"""Run every hand check. A check that is called from `checking` takes part in sizing too."""

from collections.abc import Iterator, Mapping

from shaftwright.analysis.assembly.clashes import check_clashes
from shaftwright.analysis.beam.load_case import ALL_CHECKS, CheckSelection, LoadCaseSolution
from shaftwright.analysis.beam.response import record_response
from shaftwright.analysis.beam.statics import SupportedBeam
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
from shaftwright.models.base.errors import InputError, InputIssue, suggest
from shaftwright.models.base.progress import report_progress
from shaftwright.models.design.methods import Methods
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.ids import ResultId
from shaftwright.results.ledger import FeaCorrection, Ledger, Recorder
from shaftwright.results.notes import Note
from shaftwright.results.review import ResolvedDesign, Review

# Results that look as if the checks rested on them, and what they do rest on.
_DEAD_ENDS = {
    "max_moment": "critical_moment, and a notch's moment and peak_moment",
    "max_torque": "critical_torque, and a notch's torque and peak_torque",
    "max_axial_force": "critical_axial_force, and a notch's axial_force and peak_axial_force",
    "{mode}_frequency_{n}": "the critical speed",
}


def assess(
    design: ResolvedDesign, solved: Mapping[str, FeaCorrection] | None = None, drawn: bool = False
) -> Review:
    """All hand values and checks, with the user's overrides and any `solved` FEA values in their place.

    `drawn` adds what only a page shows, such as the Campbell diagram.
    """
    ledger = design.derived.continued(design.overrides, solved)
    diagrams, rotors = {}, {}
    for shaft in design.shafts:
        report_progress(f'checking shaft "{shaft.name}"')
        *_, solutions = checking(ledger, shaft, design.methods)
        diagrams[shaft.name] = {solution.case.name: solution.diagrams for solution in solutions}
        warn_of_slips(ledger.recorder(shaft.name), shaft)
        record_mass(ledger.recorder(shaft.name), shaft)
        if rotor := record_dynamics(ledger.recorder(shaft.name), shaft, design.methods.beam, drawn):
            rotors[shaft.name] = rotor
    check_trains(ledger, design)
    check_stages(ledger, design)
    check_clashes(ledger, design)
    ledger.select_governing_cases()
    if problems := list(_idle_overrides(ledger)):
        raise InputError(*problems)
    _note_dead_ends(ledger)
    return Review(design, ledger.values, ledger.checks, tuple(ledger.notes), diagrams, ledger.curves, rotors)


def checking(
    ledger: Ledger, shaft: Shaft, methods: Methods, selection: CheckSelection = ALL_CHECKS
) -> Iterator[list[LoadCaseSolution]]:
    """Record one shaft's checks, cheapest first. It pauses after each group, so that a search can give up."""
    recorder = ledger.recorder(shaft.name)
    record_inputs(recorder, shaft)
    if shaft.is_free:
        check_notches(recorder, shaft, methods, [])
        for quantity in ("static_safety", "fatigue_safety", "critical_speed_margin"):
            recorder.skip(quantity, "a free body: it has no bearings and no loads")
        yield []
        return
    solutions = loaded_states(recorder, shaft, methods, selection)
    if selection.has("stiffness"):
        for solution in solutions:
            check_stiffness(solution)
    check_rims(recorder, shaft)
    check_sections(solutions, selection)
    if selection.has("elements"):
        check_bearings(recorder, solutions)
        check_features(recorder, solutions)
    yield solutions
    if selection.has("notches"):
        check_notches(recorder, shaft, methods, solutions, selection.places)
    yield solutions
    if selection.has("speeds"):
        check_critical_speeds(recorder, shaft, methods.beam)
    yield solutions


def loaded_states(
    recorder: Recorder, shaft: Shaft, methods: Methods, selection: CheckSelection = ALL_CHECKS
) -> list[LoadCaseSolution]:
    """One for each load case, with its reactions recorded."""
    supported = SupportedBeam(shaft_beam(shaft, methods.beam, selection.segments), shaft)
    solutions = [
        LoadCaseSolution(shaft, case, methods, supported, recorder.in_case(case.name)) for case in shaft.cases
    ]
    for solution in solutions:
        record_response(solution)
    return solutions


def _note_dead_ends(ledger: Ledger) -> None:
    """Warn of each override that no check follows from."""
    for id in ledger.overrides:
        quantity = ResultId(id).quantity
        if quantity.family in _DEAD_ENDS and quantity.mode in ("", "bending"):
            ledger.notes.append(
                Note(id, f"no check follows from this override; override {_DEAD_ENDS[quantity.family]}")
            )


def _idle_overrides(ledger: Ledger) -> Iterator[InputIssue]:
    for id in ledger.overrides:
        if id not in ledger.values:
            yield InputIssue(("overrides", id), "no result has this id.", suggest(id, ledger.values, "ids"))
        elif ledger.values[id].origin == "input":
            yield InputIssue(
                ("overrides", id), "this is an input, not a result.", "Change it where the file gives it."
            )
