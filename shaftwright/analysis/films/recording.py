"""Record the running point of a film, its heat balance and its coefficients."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from shaftwright.analysis.films.running_point import HEAT_CAPACITY, Condition, RunningFilm, at_viscosity
from shaftwright.analysis.films.tables import TABLE_ERROR, film_state
from shaftwright.models.base.samples import Array, Mask, all_true
from shaftwright.models.bearings.journal import COEFFICIENT_NAMES, FilmModel
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

SOURCES: dict[FilmModel, str] = {
    "short": "Ocvirk's short bearing; Friswell et al., Dynamics of Rotating Machines, section 5.5",
    "full": "Reynolds' equation by finite differences, for the full bearing of Raimondi and Boyd",
    "two-groove": "Reynolds' equation by finite differences, for the two-groove bearing of Lund and Thomsen",
}
_HEAT_SOURCE = "ISO 7902-1"
_RANGE = "a laminar film under a steady load, with L/D from 1/16 to 4"


def validity_of(conditions: Sequence[Condition]) -> tuple[Mask, str]:
    """Return where all the conditions hold, and the cause of the first one that does not."""
    unmet = [(holds, cause) for holds, cause in conditions if not all_true(holds)]
    if not unmet:
        return True, _RANGE
    return reduce(np.logical_and, (holds for holds, _ in unmet)), unmet[0][1]


def record_running_point(
    recorder: Recorder, point: RunningFilm, load: Value, speed: Value, conditions: Sequence[Condition]
) -> RunningFilm:
    """Record the point from its viscosity on, and return it as any overrides have left it."""
    film, source = point.film, SOURCES[point.film.model]
    valid, validity = validity_of([*conditions, *point.conditions()])
    if film.oil:
        supply = recorder.given("supply_temperature", film.oil.temperature)
        formula = "the oil's viscosity at the temperature of the film, found by iterating the heat balance"
        inputs = {"T0": supply, "W": load, "n": speed}
        viscosity = recorder.record(
            "film_viscosity", point.viscosity, formula, inputs, _HEAT_SOURCE, valid=valid, validity=validity
        )
        if viscosity.origin == "override":
            point = at_viscosity(film, point.width, point.load, point.speed, viscosity.value)
    else:
        viscosity = recorder.given("film_viscosity", point.viscosity)
    sizes = {"L": recorder["width"], "D": recorder["diameter"]}
    inputs = sizes | {"mu": viscosity, "n": speed, "W": load, "c": recorder["film_clearance"]}
    formula = "mu n L D^3 / (2 pi W c^2)"
    number = recorder.record(
        "sommerfeld_number", point.sommerfeld, formula, inputs, source, valid=valid, validity=validity
    )
    point = with_sommerfeld(point, number)
    formula = "where the film's pressure carries the load"
    if film.model != "short":
        formula += f"; the table is {TABLE_ERROR}"
    eccentricity = recorder.record(
        "eccentricity_ratio",
        point.state.eccentricity,
        formula,
        sizes | {"S": number},
        source,
        valid=point.is_lifted,
        validity="the film must carry the load with an eccentricity ratio of at most 0.99",
    )
    inputs = sizes | {"e": eccentricity}
    formula = "from the load to the thinnest film, in the sense of rotation"
    recorder.record("attitude_angle", point.state.attitude, formula, inputs, source)
    peak = point.state.peak_pressure * point.load / (point.width * film.diameter)
    recorder.record(
        "peak_film_pressure", peak, "the largest pressure in the film", inputs | {"W": load}, source
    )
    return point


def with_sommerfeld(point: RunningFilm, number: Value) -> RunningFilm:
    """Return the point at the recorded Sommerfeld number, which the user may have overridden."""
    if number.origin != "override":
        return point
    state = film_state(point.film.model, point.width / point.film.diameter, number.value)
    return replace(point, sommerfeld=number.value, state=state)


def record_heat(recorder: Recorder, point: RunningFilm, speed: Value) -> Value:
    """Record the friction and the flow, and return the temperature rise of the oil."""
    film = point.film
    inputs = {
        "n": speed,
        "L": recorder["width"],
        "D": recorder["diameter"],
        "c": recorder["film_clearance"],
        "e": recorder["eccentricity_ratio"],
    }
    formula = "the flow out of both edges of the film"
    flow = recorder.record("side_flow", point.side_flow, formula, inputs, SOURCES[film.model])
    if film.flow is not None:
        flow = recorder.given("oil_flow", film.flow)
    inputs |= {
        "mu": recorder["film_viscosity"],
        "W": recorder["film_load"],
        "phi": recorder["attitude_angle"],
    }
    solved = point.state._replace(eccentricity=inputs["e"].value, attitude=inputs["phi"].value)
    loss = recorder.record(
        "friction_loss",
        replace(point, state=solved).friction_loss,
        "pi mu n^2 D^3 L / (2 c sqrt(1 - e^2)) + W n c e sin(phi) / 4",
        inputs,
        "Raimondi and Boyd",
    )
    capacity = recorder.in_case("").constant(
        "oil_heat_capacity", HEAT_CAPACITY, f"{_HEAT_SOURCE}, for mineral oil"
    )
    rise, inputs = loss.value / (capacity.value * flow.value), {"P": loss, "cv": capacity, "Q": flow}
    equation = Equation("P / (cv Q)", "the oil carries all the heat away")
    return recorder.record("temperature_rise", rise, equation, inputs, _HEAT_SOURCE)


def record_temperatures(recorder: Recorder, rise: Value) -> Value:
    """Record the temperature of a film with a known supply, and return that at its outlet."""
    supply = recorder["supply_temperature"]
    inputs = {"T0": supply, "dT": rise}
    recorder.record("film_temperature", supply.value + rise.value / 2, "T0 + dT / 2", inputs, _HEAT_SOURCE)
    return recorder.record("outlet_temperature", supply.value + rise.value, "T0 + dT", inputs, _HEAT_SOURCE)


def record_coefficients(
    recorder: Recorder,
    matrices: tuple[Array, Array],
    formula: str,
    inputs: Mapping[str, Value],
    source: str,
    condition: Condition = (True, ""),
) -> None:
    """Record the entries of K and C, which are in the shaft's axes."""
    entries = (matrix[..., row, column] for matrix in matrices for row in (0, 1) for column in (0, 1))
    for name, entry in zip(COEFFICIENT_NAMES, entries, strict=True):
        recorder.record(name, entry, formula, inputs, source, valid=condition[0], validity=condition[1])
