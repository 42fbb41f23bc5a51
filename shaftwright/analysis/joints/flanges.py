"""Check the bolts of a flange, which carries torque, thrust and moment by their preload."""

from collections.abc import Sequence

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.beam.sections import area
from shaftwright.analysis.features.fit_pressure import expansion_of
from shaftwright.analysis.joints.clamps import check_tightening
from shaftwright.analysis.joints.end_plates import check_bolt_fatigue, check_bolt_yield, record_stress_area
from shaftwright.analysis.joints.preload import record_preload
from shaftwright.analysis.joints.preload_losses import (
    Layer,
    record_least_preload,
    record_thread_force,
    usual_embedding,
)
from shaftwright.analysis.joints.screw_formulas import SOURCE, thread_source
from shaftwright.analysis.spectrum.level_solutions import spectrum_solution
from shaftwright.analysis.strength.plates import flange_loads
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import Real, ratio
from shaftwright.models.fasteners.bolts import BOLT_MODULUS
from shaftwright.models.shaft.flanges import Flange
from shaftwright.models.shaft.load_paths import flange_under
from shaftwright.models.shaft.profile import plain_spans
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import CYCLE, SHAPE
from shaftwright.results.values import Value

_SIMPLIFIED = (
    f"this follows {SOURCE}: the bolts are through bolts with nuts of their class, and the mating flange has "
    "the same material and rim. The faces may pry about that rim, and every load is taken to alternate. "
    "The mating flange is not checked. Nor are cracks from the bolt holes, which the preload shields only "
    "while the faces neither slip nor open"
)


def member_stiffness(modulus: Real, diameter: Real, grip: Real) -> Real:
    """Return the stiffness of the plates that one bolt clamps, by Wileman's fit (Shigley, Eq. 8-23)."""
    return 0.78715 * modulus * diameter * np.exp(0.62873 * diameter / grip)


def check_flange_bolts(
    shaft_recorder: Recorder, solutions: Sequence[LoadCaseSolution], flange: Flange
) -> None:
    recorder = shaft_recorder.part(flange.name)
    _record_joint(shaft_recorder, solutions[0].shaft, flange)
    check_tightening(recorder, recorder["bolt_yield_strength"])
    for solution in solutions:
        _check_load_case(solution, flange)
    recorder.note(_SIMPLIFIED, "method")


def _record_joint(shaft_recorder: Recorder, shaft: Shaft, flange: Flange) -> None:
    """Record what is the same in all load cases."""
    recorder, bolt = shaft_recorder.part(flange.name), flange.bolt
    record_preload(recorder, flange.tightening, bolt.size, bolt.pitch, bolt.friction_diameter)
    recorder.constant("bolt_yield_strength", bolt.yield_strength, f"class {bolt.grade}")
    recorder.given("bolt_count", flange.bolts)
    recorder.given("friction", flange.friction)
    inputs = {
        "l": recorder.derived(
            "bolt_grip", flange.width + flange.mating_thickness, "the thickness of both flanges", {}, SHAPE
        ),
        "d": recorder.constant("thread_diameter", bolt.size, thread_source("ISO 261", bolt.size)),
        "As": record_stress_area(recorder, bolt),
        "Eb": recorder.constant("bolt_modulus", BOLT_MODULUS, "VDI 2230, for steel"),
    }
    grip, modulus = inputs["l"].value, shaft_recorder["elastic_modulus"]
    # A bolt with a full shank is the stiffest. It takes the most load, and loses the most preload.
    stretch = (
        (grip + 0.9 * bolt.size) / area(bolt.size, 0.0) + 0.5 * bolt.size / inputs["As"].value
    ) / BOLT_MODULUS
    formula = Equation(
        "(4 (l + 0.9 d) / (pi d^2) + 0.5 d / As) / Eb", "a full shank, with its head and its nut"
    )
    of_bolt = recorder.record("bolt_compliance", stretch, formula, inputs, SOURCE)
    of_plates = recorder.record(
        "member_compliance",
        1 / member_stiffness(modulus.value, bolt.size, grip),
        "1 / (0.78715 E d exp(0.62873 d / l))",
        {"E": modulus, "d": inputs["d"], "l": inputs["l"]},
        "Shigley, 10th ed., Eq. (8-23)",
    )
    inputs = {"db": of_bolt, "dp": of_plates}
    both = recorder.record("clamp_compliance", of_bolt.value + of_plates.value, "db + dp", inputs, SOURCE)
    recorder.record("bolt_load_share", of_plates.value / both.value, "dp / (db + dp)", inputs, SOURCE)
    step = shaft.steps[flange.index]
    usual = usual_embedding(step.surface.roughness, heads=2, faces=1, in_shear=True)
    plates = Layer(grip, step, bolt.thermal_expansion, expansion_of(shaft.material))
    record_least_preload(recorder, flange.tightening, both, usual, [plates])

    inputs = {
        "D": recorder.given("plate_diameter", shaft.steps[flange.index].diameter),
        "Db": recorder.given("bolt_circle", flange.bolt_circle),
        "d": recorder.derived(
            "shaft_diameter", flange.root_diameter(shaft.steps), "that at the root of the flange", {}, SHAPE
        ),
    }
    rim, circle, root = (each.value for each in inputs.values())
    formula = Equation("(D - d) / (D - Db)", "the lever of a flange that pries about its rim")
    recorder.record("prying_factor", (rim - root) / (rim - circle), formula, inputs, "statics")


def _check_load_case(solution: LoadCaseSolution, flange: Flange) -> None:
    recorder, needs = solution.recorder.part(flange.name), solution.case.requirements
    basis = "the peak of the loads that are bolted on, at the mating face"
    loads = flange_loads(solution, flange)._asdict()
    M, _, T, V = (
        recorder.derived(f"plate_{name}", load, basis, solution.loads, CYCLE) for name, load in loads.items()
    )
    F = recorder.derived("pulling_thrust", _pulling_thrust(solution, flange), basis, solution.loads, CYCLE)
    n, circle, prying, share = (
        recorder[name] for name in ("bolt_count", "bolt_circle", "prying_factor", "bolt_load_share")
    )
    least = recorder["least_preload"]

    pull = prying.value * (F.value + 4 * M.value / circle.value) / n.value
    inputs = {"q": prying, "F": F, "M": M, "Db": circle, "n": n}
    load = recorder.record("bolt_load", pull, "q (F + 4 M / Db) / n", inputs, SOURCE)
    inputs = {"F": least, "Fa": load}
    opening = recorder.record("separation_safety", ratio(least.value, load.value), "F / Fa", inputs, SOURCE)
    recorder.at_least(opening, needs.slip_safety)

    inputs = {"mu": recorder["friction"], "n": n, "Fv": least, "F": F}
    clamping = np.maximum(n.value * least.value - F.value, 0.0)
    grip = recorder.record(
        "slip_force", inputs["mu"].value * clamping, "mu max(n Fv - F, 0 kN)", inputs, SOURCE
    )
    inputs, sliding = {"Fs": grip, "T": T, "Db": circle}, 2 * T.value / circle.value
    formula = Equation("Fs / (2 T / Db)", "the spigot takes the radial force")
    if not flange.spigot:
        inputs, sliding, formula = inputs | {"V": V}, sliding + V.value, Equation("Fs / (2 T / Db + V)")
    slip = recorder.record("slip_safety", ratio(grip.value, sliding), formula, inputs, SOURCE)
    recorder.at_least(slip, needs.slip_safety)
    if flange.spigot:
        _check_spigot(solution, flange, V)

    inputs = {"Phi": share, "Fa": load}
    swing = recorder.record("bolt_force_amplitude", share.value * load.value, "Phi Fa", inputs, SOURCE)
    force = record_thread_force(recorder, "Fs", swing)
    check_bolt_yield(recorder, force)
    inputs = {
        "Sut": solution.recorder["tensile_strength"],
        "A": recorder.constant(
            "face_area",
            area(flange.bolt.face, flange.bolt.hole),
            f"ISO 4014 and ISO 273, for the head and the hole of {flange.bolt.thread}",
        ),
        "F": force,
    }
    formula = Equation("Sut A / F", "the pressure under a head may reach the tensile strength")
    face = ratio(inputs["Sut"].value * inputs["A"].value, force.value)
    recorder.at_least(recorder.record("face_safety", face, formula, inputs, SOURCE), 1.0)

    if needs.fatigue_safety is None:
        return
    check_bolt_fatigue(recorder, flange.bolt, swing, needs.fatigue_safety)
    if np.any(opening.value < 1):
        recorder.leave_open("bolt_fatigue_safety", "the faces open, so the bolts take more than their share")
    elif spectrum_solution(solution):
        recorder.leave_open(
            "bolt_fatigue_safety", "the levels of the spectrum above this load case are left out"
        )


def _pulling_thrust(solution: LoadCaseSolution, flange: Flange) -> Real:
    """Return the sum of the thrusts that pull the mate away. One that presses it on gets no credit."""
    shaft = solution.shaft
    loads = (
        load for load in (*solution.case.loads, *shaft.disc_weights()) if flange_under(shaft, load) is flange
    )
    pulls = (np.maximum(flange.side * load.fx, flange.side * load.at_trough.fx) for load in loads)
    return sum((np.maximum(pull, 0.0) for pull in pulls), 0.0)


def _check_spigot(solution: LoadCaseSolution, flange: Flange, radial_force: Value) -> None:
    """Check the pressure of the radial force, which follows a cosine over half of the spigot."""
    recorder, step = solution.recorder.part(flange.name), solution.shaft.steps[flange.index + flange.side]
    start, end = plain_spans(solution.shaft)[step.name]
    length = recorder.derived(
        "spigot_length", max(end - start, SAME_PLACE), "between its chamfer and its fillet", {}, SHAPE
    )
    diameter = solution.recorder.part(step.name)["diameter"]
    pressure = recorder.record(
        "spigot_pressure",
        ratio(4 * radial_force.value, np.pi * diameter.value * length.value),
        "4 V / (pi d l)",
        {"V": radial_force, "d": diameter, "l": length},
        "statics",
    )
    inputs = {"Sy": solution.recorder["yield_strength"], "p": pressure}
    safety = recorder.record(
        "spigot_safety", ratio(inputs["Sy"].value, pressure.value), "Sy / p", inputs, "statics"
    )
    recorder.at_least(safety, solution.case.requirements.static_safety)
