"""Run every hand check. A check that is called from `run_shaft_checks` also takes part in sizing."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from shaftwright.analysis.assembly.clashes import check_clashes
from shaftwright.analysis.beam.load_case import ALL_CHECKS, CheckSelection, LoadCaseSolution
from shaftwright.analysis.beam.magnetic_pull import with_magnetic_pull
from shaftwright.analysis.beam.response import record_response
from shaftwright.analysis.beam.statics import SupportedBeam
from shaftwright.analysis.beam.stations import shaft_beam
from shaftwright.analysis.beam.stiffness_checks import check_stiffness
from shaftwright.analysis.beam_bounds import judge_on_bounding_beams
from shaftwright.analysis.bearings.checks import check_bearings
from shaftwright.analysis.bearings.mounting import check_mounting
from shaftwright.analysis.bearings.uncertain_modes import doubt_critical_speeds
from shaftwright.analysis.contact_seals import check_contact_seals
from shaftwright.analysis.drivetrain.checks import check_trains
from shaftwright.analysis.failure_modes.accounting import account_for_failure_modes
from shaftwright.analysis.features.checks import check_features, check_notches
from shaftwright.analysis.features.notch_caveats import state_notch_caveats
from shaftwright.analysis.films.plot_data import trace_films
from shaftwright.analysis.gears.checks import check_stages
from shaftwright.analysis.gears.rim import check_rims
from shaftwright.analysis.import_gaps import list_import_gaps
from shaftwright.analysis.joints.checks import check_load_paths
from shaftwright.analysis.joints.flange_roots import check_flange_roots, with_flange_notches
from shaftwright.analysis.joints.keyed_hubs import check_keyed_hubs
from shaftwright.analysis.joints.preload import with_preloads
from shaftwright.analysis.joints.retainers import check_retainers
from shaftwright.analysis.plausibility import warn_of_implausible_inputs
from shaftwright.analysis.properties import record_inputs, record_mass
from shaftwright.analysis.rolling_contact.springs import with_computed_bearings
from shaftwright.analysis.rotordynamics.air_gaps import check_gaps
from shaftwright.analysis.rotordynamics.lateral_resonances import select_softest_case
from shaftwright.analysis.rotordynamics.placed_unbalance import check_placed_unbalances
from shaftwright.analysis.rotordynamics.recording import record_dynamics
from shaftwright.analysis.rotordynamics.speeds import check_critical_speeds
from shaftwright.analysis.stiffness_band import dependent_checks, judge_over_band
from shaftwright.analysis.strength.checks import check_sections
from shaftwright.analysis.strength.local_sections import check_local_sections
from shaftwright.analysis.strength.rotation import check_rotation
from shaftwright.analysis.strength.second_order import amplify_displacements
from shaftwright.analysis.turbine.apply import DISC
from shaftwright.models.base.errors import InputError, InputIssue, suggest
from shaftwright.models.base.progress import report_progress
from shaftwright.models.design.methods import Methods
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.ids import ResultId
from shaftwright.results.ledger import DerivedResults, FeaCorrection, Ledger, Recorder
from shaftwright.results.notes import Note
from shaftwright.results.review import ResolvedDesign, Review

# No check depends on these results, so overriding one has no effect. Each names what to override instead.
_OUTPUT_ONLY = {
    "max_moment": "critical_moment, and a notch's moment and peak_moment",
    "max_torque": "critical_torque, and a notch's torque and peak_torque",
    "max_axial_force": "critical_axial_force, and a notch's axial_force and peak_axial_force",
    "{mode}_frequency_{n}": "the critical speed",
}
_TOOTH_GEOMETRY = ("reference_diameter", "mean_diameter", "working_pressure_angle", "shared_width")


def assess(
    design: ResolvedDesign,
    corrections: Mapping[str, FeaCorrection] | None = None,
    with_plot_data: bool = False,
) -> Review:
    """Calculate all hand values and checks, with the user's overrides and any FEA corrections in their place.

    `with_plot_data` adds what only the review page shows, such as the Campbell diagram.
    """
    design = replace(
        design, shafts=tuple(with_computed_bearings(s, design.methods.beam) for s in design.shafts)
    )
    ledger = design.derived.continued(design.overrides, corrections)
    diagrams, rotors, solved = {}, {}, {}
    for shaft in design.shafts:
        report_progress(f'checking shaft "{shaft.name}"')
        *_, solutions = run_shaft_checks(ledger, shaft, design.methods)
        check_stiffness_band(ledger, design.derived, solutions)
        solved[shaft.name] = solutions
        diagrams[shaft.name] = {solution.case.name: solution.diagrams for solution in solutions}
        check_mounting(ledger.recorder(shaft.name), shaft)
        check_load_paths(ledger.recorder(shaft.name), solutions)
        check_rotation(solutions, DISC if "rotor" in design.other_parts else None)
        warn_of_implausible_inputs(ledger.recorder(shaft.name), shaft)
        record_mass(ledger.recorder(shaft.name), shaft)
        list_import_gaps(ledger.recorder(shaft.name), shaft)
        state_notch_caveats(ledger.recorder(shaft.name), shaft, design.methods, solutions)
        rotor = record_dynamics(ledger.recorder(shaft.name), shaft, design.methods.beam, with_plot_data)
        check_placed_unbalances(solutions)
        check_beam_bounds(ledger, design.derived, shaft, design.methods, with_values=True)
        if with_plot_data:
            trace_films(solutions)
        if rotor:
            rotors[shaft.name] = rotor
    check_trains(ledger, design)
    check_stages(ledger, design, solved, with_bounds=True)
    check_clashes(ledger, design)
    ledger.select_governing_cases()
    for shaft in design.shafts:
        select_softest_case(ledger, shaft)
    account_for_failure_modes(ledger, design)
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
    shaft = with_computed_bearings(shaft, methods.beam, selection.segments)
    solutions = with_preloads(recorder, solve_load_cases(recorder, shaft, methods, selection))
    if selection.has("stiffness"):
        for solution in solutions:
            check_stiffness(solution)
            check_gaps(solution)
        check_contact_seals(recorder, solutions)
    check_rims(recorder, shaft)
    check_sections(solutions, selection)
    for solution in solutions:
        amplify_displacements(solution)
    if selection.has("elements"):
        check_bearings(recorder, solutions)
        check_features(recorder, solutions)
        check_keyed_hubs(recorder, solutions)
        check_retainers(recorder, solutions)
        check_local_sections(solutions)
    yield solutions
    if selection.has("notches"):
        check_notches(recorder, shaft, methods, solutions, with_flange_notches(shaft, selection.places))
        check_flange_roots(recorder, solutions)
    yield solutions
    if selection.has("speeds"):
        check_critical_speeds(recorder, shaft, methods.beam, selection.softening)
    yield solutions


def check_stiffness_band(
    ledger: Ledger,
    derived: DerivedResults,
    solutions: Sequence[LoadCaseSolution],
    selection: CheckSelection = ALL_CHECKS,
) -> None:
    """Make each check of a shaft inconclusive that passes only on an assumed bearing stiffness.

    This follows `run_shaft_checks` in a review and in sizing. Searches for the point at which a check is just
    met, and the reliability study, leave it out, since they need a number on both sides of the limit.
    """
    if solutions:
        doubt_critical_speeds(ledger, solutions[0].shaft)
    dependent = dependent_checks(ledger, solutions, selection)
    if dependent:
        shaft, methods = solutions[0].shaft, solutions[0].methods
        judge_over_band(
            ledger,
            shaft,
            derived,
            lambda scratch, one: list(run_shaft_checks(scratch, one, methods, dependent)),
        )


def check_beam_bounds(
    ledger: Ledger,
    derived: DerivedResults,
    shaft: Shaft,
    methods: Methods,
    selection: CheckSelection = ALL_CHECKS,
    with_values: bool = False,
) -> None:
    """Make each check of a shaft inconclusive that passes only on a beam of plain steps.

    This follows `check_stiffness_band` wherever that runs. `with_values` also records the bounds.
    """

    def run(scratch: Ledger, repeated: CheckSelection) -> None:
        *_, solutions = run_shaft_checks(scratch, shaft, methods, repeated)
        if repeated.has("stiffness") or repeated.has("buckling"):
            check_stiffness_band(scratch, derived, solutions, repeated)

    judge_on_bounding_beams(ledger, derived, shaft, methods.beam, selection, run, with_values)


def solve_load_cases(
    recorder: Recorder, shaft: Shaft, methods: Methods, selection: CheckSelection = ALL_CHECKS
) -> list[LoadCaseSolution]:
    """Solve each load case, and record its reactions."""
    shaft = with_computed_bearings(shaft, methods.beam, selection.segments)
    supported = SupportedBeam(shaft_beam(shaft, methods.beam, selection.segments), shaft, selection.softening)
    solutions = [
        LoadCaseSolution(
            shaft, case, methods, with_magnetic_pull(supported, case), recorder.in_case(case.name)
        )
        for case in shaft.cases
    ]
    for solution in solutions:
        record_response(solution)
    return solutions


def _note_ineffective_overrides(ledger: Ledger) -> None:
    """Warn of each override that no check depends on, or that only some of them follow."""
    for id in ledger.overrides:
        quantity = ResultId(id).quantity
        instead = _OUTPUT_ONLY.get(quantity.family) if quantity.mode in ("", "bending") else None
        if quantity.is_a("beam bound"):
            instead = "the value that it bounds"
        if instead:
            text = f"no check depends on this override. Override {instead}"
            ledger.notes.append(Note(id, text, "doubtful input"))
        if quantity.family in _TOOTH_GEOMETRY:
            text = (
                "the teeth keep the shape that their keys give, so this override reaches only some of the "
                "values that follow from it. Change the gear instead"
            )
            ledger.notes.append(Note(id, text, "doubtful input"))


def _invalid_overrides(ledger: Ledger) -> Iterator[InputIssue]:
    for id in ledger.overrides:
        if id not in ledger.values:
            yield InputIssue(("overrides", id), "no result has this id.", suggest(id, ledger.values, "ids"))
        elif ledger.values[id].is_model_input:
            fix = "Change it where the file gives it."
            if ledger.values[id].origin != "input":
                fix = "Change what it follows from, or override a result that follows from it."
            yield InputIssue(("overrides", id), "this is an input, not a result.", fix)
