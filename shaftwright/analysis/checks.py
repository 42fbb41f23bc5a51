"""Run every hand check. A check that is called from `run_shaft_checks` also takes part in sizing."""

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
from shaftwright.analysis.plausibility import warn_of_implausible_inputs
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

# No check depends on these results, so overriding one has no effect. Each names what to override instead.
_OUTPUT_ONLY = {
    "max_moment": "critical_moment, and a notch's moment and peak_moment",
    "max_torque": "critical_torque, and a notch's torque and peak_torque",
    "max_axial_force": "critical_axial_force, and a notch's axial_force and peak_axial_force",
    "{mode}_frequency_{n}": "the critical speed",
}


def assess(
    design: ResolvedDesign,
    corrections: Mapping[str, FeaCorrection] | None = None,
    with_plot_data: bool = False,
) -> Review:
    """Calculate all hand values and checks, with the user's overrides and any FEA corrections in their place.

    `with_plot_data` adds what only the review page shows, such as the Campbell diagram.
    """
    ledger = design.derived.continued(design.overrides, corrections)
    diagrams, rotors = {}, {}
    for shaft in design.shafts:
        report_progress(f'checking shaft "{shaft.name}"')
        *_, solutions = run_shaft_checks(ledger, shaft, design.methods)
        diagrams[shaft.name] = {solution.case.name: solution.diagrams for solution in solutions}
        warn_of_implausible_inputs(ledger.recorder(shaft.name), shaft)
        record_mass(ledger.recorder(shaft.name), shaft)
        rotor = record_dynamics(ledger.recorder(shaft.name), shaft, design.methods.beam, with_plot_data)
        if rotor:
            rotors[shaft.name] = rotor
    check_trains(ledger, design)
    check_stages(ledger, design)
    check_clashes(ledger, design)
    ledger.select_governing_cases()
    problems = list(_invalid_overrides(ledger))
    if problems:
        raise InputError(*problems)
    _note_ineffective_overrides(ledger)
    return Review(design, ledger.values, ledger.checks, tuple(ledger.notes), diagrams, ledger.curves, rotors)


def run_shaft_checks(
    ledger: Ledger, shaft: Shaft, methods: Methods, selection: CheckSelection = ALL_CHECKS
) -> Iterator[list[LoadCaseSolution]]:
    """Record one shaft's checks, cheapest first. It pauses after each group, so that a search can give up."""
    recorder = ledger.recorder(shaft.name)
    record_inputs(recorder, shaft)
    if shaft.is_free:
        check_notches(recorder, shaft, methods, [])
        for quantity in ("static_safety", "fatigue_safety", "critical_speed_margin"):
            recorder.skip(quantity, "the shaft is a free body, with no bearings and no loads")
        yield []
        return
    solutions = solve_load_cases(recorder, shaft, methods, selection)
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


def solve_load_cases(
    recorder: Recorder, shaft: Shaft, methods: Methods, selection: CheckSelection = ALL_CHECKS
) -> list[LoadCaseSolution]:
    """Solve each load case, and record its reactions."""
    supported = SupportedBeam(shaft_beam(shaft, methods.beam, selection.segments), shaft)
    solutions = [
        LoadCaseSolution(shaft, case, methods, supported, recorder.in_case(case.name)) for case in shaft.cases
    ]
    for solution in solutions:
        record_response(solution)
    return solutions


def _note_ineffective_overrides(ledger: Ledger) -> None:
    """Warn of each override that no check depends on."""
    for id in ledger.overrides:
        quantity = ResultId(id).quantity
        if quantity.family in _OUTPUT_ONLY and quantity.mode in ("", "bending"):
            ledger.notes.append(
                Note(id, f"no check depends on this override. Override {_OUTPUT_ONLY[quantity.family]}")
            )


def _invalid_overrides(ledger: Ledger) -> Iterator[InputIssue]:
    for id in ledger.overrides:
        if id not in ledger.values:
            yield InputIssue(("overrides", id), "no result has this id.", suggest(id, ledger.values, "ids"))
        elif ledger.values[id].origin == "input":
            yield InputIssue(
                ("overrides", id), "this is an input, not a result.", "Change it where the file gives it."
            )
