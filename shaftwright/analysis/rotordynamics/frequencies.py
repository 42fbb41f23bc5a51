"""Record the natural frequencies at rest, and the inputs of the rotor model."""

import numpy as np

from shaftwright.analysis.beam.softening import Softening
from shaftwright.analysis.rotordynamics.ritz_mesh import RESOLVED_MODES
from shaftwright.analysis.rotordynamics.rotor import axial_model, lateral_model, torsional_model
from shaftwright.analysis.rotordynamics.whirl import whirls
from shaftwright.models.base.samples import Array, Real, each_sample
from shaftwright.models.design.methods import BeamTheory
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.ledger import Recorder
from shaftwright.results.quantities import quantity_named
from shaftwright.results.rotordynamics import MODE_COUNTS
from shaftwright.results.solvers import ELEMENTS
from shaftwright.results.values import Value

ROD_SOURCE = "elastic rod with rigid discs"
_AT_REST = "natural frequency of the undamped shaft at rest"


def record_frequencies(
    recorder: Recorder,
    shaft: Shaft,
    theory: BeamTheory,
    inputs: dict[str, Value],
    prefix: str = "",
    softening: Softening | None = None,
) -> None:
    def solve(sample: Shaft) -> Array:
        rotor = lateral_model(sample, theory, softening)
        lower = np.min([plane.frequencies(MODE_COUNTS["bending"]) for plane in rotor.planes], axis=0)
        twist = torsional_model(sample, rotor.mesh, softening).frequencies(MODE_COUNTS["torsion"])
        axial = axial_model(sample, rotor.mesh, softening).frequencies(MODE_COUNTS["axial"])
        return np.concatenate([lower, twist, axial])

    found = iter(each_sample(solve, shaft).T)
    for kind in ("bending", "torsion", "axial"):
        source = beam_source(theory) if kind == "bending" else ROD_SOURCE
        for n in range(1, MODE_COUNTS[kind] + 1):
            omega = next(found)
            if softening and softening.flange_modes:  # Dunkerley's sum, which errs on the low side
                omega = (omega**-2.0 + softening.flange_modes[kind]) ** -0.5
            record_frequency(recorder, f"{prefix}{kind}_frequency_{n}", omega, inputs, source)


def record_frequency(
    recorder: Recorder, quantity: str, omega: Real, inputs: dict[str, Value], source: str
) -> Value:
    formula = _AT_REST + (
        ", with no bearings and no discs" if quantity_named(quantity).is_a("bare shaft") else ""
    )
    return recorder.record(quantity, omega / (2 * np.pi), formula, inputs, source)


def record_damping(recorder: Recorder, shaft: Shaft, theory: BeamTheory, inputs: dict[str, Value]) -> None:
    """Record the damped frequency and damping ratio of the lowest modes that are not overdamped."""
    if not any(np.any(bearing.damping) for bearing in shaft.bearings):
        return

    def solve(sample: Shaft) -> Array:
        modes = whirls(lateral_model(sample, theory), np.zeros(1), RESOLVED_MODES)
        lower = slice(0, 2 * MODE_COUNTS["bending"], 2)
        return np.array([modes.frequencies[lower, 0] / (2 * np.pi), modes.damping_ratios[lower, 0]])

    source = beam_source(theory)
    root = "the eigenvalue of the damped shaft at rest"
    for n, (frequency, ratio) in enumerate(each_sample(solve, shaft).T, start=1):
        recorder.record(
            f"mode_{n}_damped_frequency", frequency, f"Im(s) / (2 pi), where s is {root}", inputs, source
        )
        recorder.record(f"mode_{n}_damping_ratio", ratio, f"-Re(s) / |s|, where s is {root}", inputs, source)


def rotor_inputs(recorder: Recorder, shaft: Shaft) -> dict[str, Value]:
    inputs = {"E": recorder["elastic_modulus"], "rho": recorder["density"]}
    for bearing in (*shaft.bearings, *shaft.hub_bearings):
        part_recorder, (y, z) = recorder.part(bearing.name), bearing.stiffness
        if bearing.running:
            what = "the mean tangent of its elements, with its housing"
            inputs[f"k {bearing.name}"] = part_recorder.derived("stiffness", y, what, {}, ELEMENTS)
        elif np.all(np.isfinite(y)):
            source = "assumed" if bearing.stiffness_is_assumed else "design file"
            inputs[f"k {bearing.name}"] = part_recorder.given("stiffness", y, source)
        if np.all(np.isfinite(z)) and np.any(y != z):
            inputs[f"kz {bearing.name}"] = part_recorder.given("stiffness_z", z)
        if np.any(bearing.damping):
            inputs[f"c {bearing.name}"] = part_recorder.given("damping", bearing.damping)
        if bearing.pedestal:
            y, z = bearing.pedestal.stiffness
            inputs[f"kp {bearing.name}"] = part_recorder.given("pedestal_stiffness", y)
            inputs[f"kpz {bearing.name}"] = part_recorder.given("pedestal_stiffness_z", z)
    for disc in shaft.discs:
        part_recorder = recorder.part(disc.name)
        inputs[f"m {disc.name}"] = part_recorder.given("mass", disc.mass)
        inputs[f"Ip {disc.name}"] = part_recorder.given("polar_inertia", disc.polar_inertia)
        inputs[f"Id {disc.name}"] = part_recorder.given("diametral_inertia", disc.diametral_inertia)
    for wet in shaft.rotor_parts.wet_lengths:
        inputs[f"rho {wet.step}"] = recorder.part(wet.step).given("fluid_density", wet.density)
    for liquid in shaft.rotor_parts.wet_discs:
        part_recorder = recorder.part(liquid.name)
        inputs[f"ma {liquid.name}"] = part_recorder.assumed("added_mass", liquid.mass, "none", "`added_mass`")
        inputs[f"Ia {liquid.name}"] = part_recorder.assumed(
            "added_inertia", liquid.inertia, "none", "`added_inertia`"
        )
    return inputs


def beam_source(theory: BeamTheory) -> str:
    name = "Timoshenko" if theory == "timoshenko" else "Euler-Bernoulli"
    return f"{name} beam with rigid discs; Friswell et al., Dynamics of Rotating Machines, chapter 5"
