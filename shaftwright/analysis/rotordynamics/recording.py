"""Record the part of a shaft's dynamics that no check needs, and that sizing therefore skips."""

from dataclasses import replace

from shaftwright.analysis.rotordynamics.estimates import classic_speeds
from shaftwright.analysis.rotordynamics.frequencies import record_damping, record_frequencies, rotor_inputs
from shaftwright.analysis.rotordynamics.plot_data import rotor_result
from shaftwright.analysis.rotordynamics.rotor import bending
from shaftwright.analysis.rotordynamics.unbalance import record_unbalance
from shaftwright.models.base.samples import each_sample, nominal
from shaftwright.models.design.methods import BeamTheory
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.ledger import Page
from shaftwright.results.rotordynamics import RotorResult
from shaftwright.results.values import Value


def record_dynamics(page: Page, shaft: Shaft, theory: BeamTheory, drawn: bool) -> RotorResult | None:
    """Only a single sample can be `drawn`."""
    inputs, eccentricity = rotor_inputs(page, shaft), None
    record_frequencies(page, shaft, theory, inputs)
    if not shaft.is_free:
        bare = replace(shaft, bearings=(), discs=())
        record_frequencies(page, bare, theory, rotor_inputs(page, bare), "free_")
        record_damping(page, shaft, theory, inputs)
        _record_estimates(page, shaft, theory, inputs)
        eccentricity = record_unbalance(page, shaft, theory, inputs)
    if not drawn:
        return None
    return rotor_result(shaft, theory, nominal(eccentricity.value) if eccentricity else None)


def _record_estimates(page: Page, shaft: Shaft, theory: BeamTheory, inputs: dict[str, Value]) -> None:
    rayleigh, dunkerley = each_sample(lambda one: classic_speeds(bending(one, theory)), shaft).T
    validity = "point masses: no tilting inertia and no gyroscopic effect"
    for name, speed, formula, equation in (
        ("rayleigh_speed", rayleigh, "Rayleigh's quotient of the deflection under the weights", "7-23"),
        ("dunkerley_speed", dunkerley, "inverse root of the sum of each mass times its flexibility", "7-32"),
    ):
        source = f"Shigley, 10th ed., Eq. ({equation})"
        page.record(name, speed, formula, inputs, source, validity=validity)
