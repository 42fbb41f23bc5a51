"""Record a shaft's own inputs, and what follows from its shape alone."""

import numpy as np

from shaftwright.analysis.features.checks import feature_analyses
from shaftwright.models.base.samples import each_sample
from shaftwright.models.materials.spec import PROPERTIES
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.shaft.volume import shaft_volume
from shaftwright.results.ledger import Recorder


def record_inputs(recorder: Recorder, shaft: Shaft) -> None:
    for name in PROPERTIES:
        recorder.given(
            name,
            getattr(shaft.material, name),
            f"material {shaft.material.name}: {shaft.material.source}",
        )
    recorder.given("length", shaft.length)
    for step in shaft.steps:
        recorder.part(step.name).given("diameter", step.diameter, "design file, or sizing")
        recorder.part(step.name).given("bore", step.bore)
    for analysis in feature_analyses(shaft):
        analysis.record_inputs(recorder.part(analysis.notch.name))
    for case in shaft.cases:
        if case.speed is not None:
            recorder.in_case(case.name).given("lowest_speed", np.abs(case.speed[0]))
            recorder.in_case(case.name).given("speed", np.abs(case.speed[1]))


def record_mass(recorder: Recorder, shaft: Shaft) -> None:
    diameters = {f"d {step.name}": recorder.part(step.name)["diameter"] for step in shaft.steps}
    cubic_metres = each_sample(lambda one: np.array(shaft_volume(one)), shaft)
    formula = "integral of pi r^2 dx round the outline, less what is milled or drilled"
    volume = recorder.record("volume", cubic_metres, formula, diameters, "geometry")
    density = recorder["density"]
    recorder.record("mass", density.value * volume.value, "rho V", {"rho": density, "V": volume}, "geometry")
