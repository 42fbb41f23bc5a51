"""Record a shaft's own inputs, and what follows from its shape alone."""

import numpy as np

from shaftwright.models.base.samples import each_sample
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.shaft.volume import shaft_volume
from shaftwright.results.ledger import Page

_MATERIAL_UNITS = {
    "elastic_modulus": "Pa",
    "poisson_ratio": "",
    "density": "kg/m^3",
    "yield_strength": "Pa",
    "tensile_strength": "Pa",
}


def record_inputs(page: Page, shaft: Shaft) -> None:
    for name, unit in _MATERIAL_UNITS.items():
        page.given(
            name,
            getattr(shaft.material, name),
            unit,
            f"material {shaft.material.name}: {shaft.material.source}",
        )
    page.given("length", shaft.length, "m")
    for step in shaft.steps:
        page.part(step.name).given("diameter", step.diameter, "m", "design file, or sizing")
        page.part(step.name).given("bore", step.bore, "m")
    for keyseat in shaft.keyseats:
        page.part(keyseat.name).given("length", keyseat.length, "m", "design file, or sizing")
    for case in shaft.cases:
        if case.speed is not None:
            page.in_case(case.name).given("lowest_speed", np.abs(case.speed[0]), "rad/s")
            page.in_case(case.name).given("speed", np.abs(case.speed[1]), "rad/s")


def record_mass(page: Page, shaft: Shaft) -> None:
    diameters = {f"d {step.name}": page.part(step.name)["diameter"] for step in shaft.steps}
    cubic_metres = each_sample(lambda one: np.array(shaft_volume(one)), shaft)
    formula = "integral of pi r^2 dx round the outline, less the keyseats"
    volume = page.record("volume", cubic_metres, "m^3", formula, diameters, "geometry")
    density = page["density"]
    page.record(
        "mass", density.value * volume.value, "kg", "rho V", {"rho": density, "V": volume}, "geometry"
    )
