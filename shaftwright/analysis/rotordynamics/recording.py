"""Record the part of a shaft's dynamics that no check needs, and that sizing therefore skips."""

from dataclasses import replace

from shaftwright.analysis.rotordynamics.estimates import classic_speeds
from shaftwright.analysis.rotordynamics.frequencies import record_damping, record_frequencies, rotor_inputs
from shaftwright.analysis.rotordynamics.plot_data import rotor_result
from shaftwright.analysis.rotordynamics.rotor import lateral_model
from shaftwright.analysis.rotordynamics.unbalance import record_unbalance
from shaftwright.models.base.samples import each_sample, nominal
from shaftwright.models.design.methods import BeamTheory
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.rotordynamics import RotorResult
from shaftwright.results.values import Value


def record_dynamics(
    recorder: Recorder, shaft: Shaft, theory: BeamTheory, with_plot_data: bool
) -> RotorResult | None:
    """Record the frequencies, estimates and unbalance response.

    Plot data can be made for a single sample only.
    """
    inputs, eccentricity = rotor_inputs(recorder, shaft), None
    record_frequencies(recorder, shaft, theory, inputs)
    if not shaft.is_free:
        bare = replace(shaft, bearings=(), discs=())
        record_frequencies(recorder, bare, theory, rotor_inputs(recorder, bare), "free_")
        record_damping(recorder, shaft, theory, inputs)
        _record_estimates(recorder, shaft, theory, inputs)
        eccentricity = record_unbalance(recorder, shaft, theory, inputs)
    if not with_plot_data:
        return None
    return rotor_result(shaft, theory, nominal(eccentricity.value) if eccentricity else None)


def _record_estimates(recorder: Recorder, shaft: Shaft, theory: BeamTheory, inputs: dict[str, Value]) -> None:
    rayleigh, dunkerley = each_sample(lambda one: classic_speeds(lateral_model(one, theory)), shaft).T
    validity = "point masses: no tilting inertia and no gyroscopic effect"
    for name, speed, formula, equation in (
        (
            "rayleigh_speed",
            rayleigh,
            Equation("sqrt(g sum(w y) / sum(w y^2))", "y is the deflection under the weights w"),
            "7-23",
        ),
        (
            "dunkerley_speed",
            dunkerley,
            Equation("1 / sqrt(sum(m delta))", "delta is each mass's own influence coefficient"),
            "7-32",
        ),
    ):
        source = f"Shigley, 10th ed., Eq. ({equation})"
        recorder.record(name, speed, formula, inputs, source, validity=validity)
