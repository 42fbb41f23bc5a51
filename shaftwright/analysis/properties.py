"""Record a shaft's own inputs, and what follows from its shape alone."""

from dataclasses import replace

import numpy as np

from shaftwright.analysis.features.checks import feature_analyses
from shaftwright.models.base.samples import each_sample
from shaftwright.models.materials.spec import PROPERTIES
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.shaft.volume import shaft_volume
from shaftwright.results.ledger import Recorder


def record_inputs(recorder: Recorder, shaft: Shaft) -> None:
    material = shaft.material
    for name in PROPERTIES:
        value = recorder.of_material(name, getattr(material, name), material)
        if material.is_brittle and name in ("yield_strength", "tensile_strength"):
            # Every check of strength starts from one of these two, and so none of them can pass.
            reason = f"{material.name} is brittle, and the checks of a shaft hold only for ductile metals"
            recorder.ledger.enter(replace(value, valid=False, invalid_reason=reason))
    recorder.given("length", shaft.length)
    for step in shaft.steps:
        recorder.part(step.name).given("diameter", step.diameter, "design file, or sizing")
        recorder.part(step.name).given("bore", step.bore)
    for analysis in feature_analyses(shaft):
        analysis.record_inputs(recorder.part(analysis.notch.name))
    for case in shaft.cases:
        if case.speed_range is not None:
            recorder.in_case(case.name).given("lowest_speed", np.abs(case.speed_range[0]))
            recorder.in_case(case.name).given("speed", np.abs(case.speed_range[1]))


def record_mass(recorder: Recorder, shaft: Shaft) -> None:
    diameters = {f"d {step.name}": recorder.part(step.name)["diameter"] for step in shaft.steps}
    cubic_metres = each_sample(lambda one: np.array(shaft_volume(one)), shaft)
    formula = "integral of pi r^2 dx round the outline, less what is milled or drilled"
    volume = recorder.record("volume", cubic_metres, formula, diameters, "geometry")
    density = recorder["density"]
    recorder.record("mass", density.value * volume.value, "rho V", {"rho": density, "V": volume}, "geometry")
