"""Check a film in one load case: its thickness, in the middle and at the edge, and its temperature."""

from dataclasses import replace

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.films.loading import LARGEST_VARIATION, FilmLoading, film_loading
from shaftwright.analysis.films.offsets import tilt_by_offsets
from shaftwright.analysis.films.recording import (
    SOURCES,
    record_coefficients,
    record_heat,
    record_running_point,
    record_temperatures,
    validity_of,
    with_sommerfeld,
)
from shaftwright.analysis.films.running_point import RunningFilm, running_point
from shaftwright.analysis.films.tables import LARGEST_ECCENTRICITY, LEAST_ECCENTRICITY, sommerfeld_at
from shaftwright.analysis.spectrum.level_solutions import spectrum_solution
from shaftwright.models.base.display import show
from shaftwright.models.base.samples import Real, all_true, any_true, nominal
from shaftwright.models.bearings.bearing import Bearing
from shaftwright.models.materials.material import ZERO_CELSIUS
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_LIMIT_SOURCE = "ISO 7902-3"
_TRUMPLER = "Trumpler's design criteria"
_DIRT_FILM = 5e-6  # in m. However smooth the surfaces are, the film must let dirt pass.
_HOTTEST_USUAL_OIL = 125  # in °C: our own bound on what a `temperature_limit` may allow unquestioned
_FEED_PRESSURE = 0.5e6  # in Pa: our own bound on a usual supply
_UNSTEADY = (
    f"a turning or cycling load is over {LARGEST_VARIATION:.0%} of the steady one, so the journal has "
    "no steady running point. This needs a calculation of its orbit"
)


def check_film(solution: LoadCaseSolution, bearing: Bearing) -> None:
    """Check the film of a bearing in a case in which the shaft turns."""
    film, recorder = bearing.film, solution.recorder.part(bearing.name)
    assert film and bearing.sleeve
    loading, speed = film_loading(solution, bearing), solution.recorder["speed"]
    if not nominal(np.asarray(loading.is_steady)):
        for quantity in ("least_film", "edge_film", "temperature_rise"):
            recorder.skip(quantity, _UNSTEADY)
        return
    formula = "the reaction without its turning part, and at the middle of any cycle"
    load = recorder.record("film_load", loading.load, formula, {"R": recorder["reaction"]}, "statics")
    angle = np.arctan2(loading.force[1], loading.force[0])
    recorder.record("film_load_angle", angle, "the direction of that load", {"W": load}, "statics")
    point = running_point(film, bearing.width, load.value, speed.value)
    point = record_running_point(recorder, point, load, speed, [(loading.is_steady, _UNSTEADY)])
    inputs = {"e": recorder["eccentricity_ratio"], "W": load, "c": recorder["film_clearance"], "n": speed}
    formula = "the film's response to a small motion of the journal, turned into the shaft's axes"
    matrices = point.matrices(loading.force, loading.sense)
    record_coefficients(recorder, matrices, formula, inputs, SOURCES[film.model])
    _check_temperature(recorder, point, record_heat(recorder, point, speed))

    inputs = {
        "Rj": recorder.in_case("").assumed(
            "seat_roughness",
            bearing.sleeve.seat_roughness,
            "what the drawing asks for",
            "the `roughness` of its step",
        ),
        "Rs": recorder.in_case("").given(
            "shell_roughness", film.shell_roughness, "design file or stated default"
        ),
    }
    inputs |= {
        "h0": recorder.in_case("").constant("dirt_film", _DIRT_FILM, _TRUMPLER),
        "D": recorder["diameter"],
    }
    needed = np.maximum(
        inputs["Rj"].value + inputs["Rs"].value, inputs["h0"].value + inputs["D"].value / 25000
    )
    formula = "max(Rj + Rs, h0 + D / 25000)"
    required = recorder.record("required_film", needed, formula, inputs, _TRUMPLER).value
    thinnest = _check_least_film(recorder, point, required)
    _doubt_the_feed(recorder, point, required)
    if loading.has_slow_point and nominal(loading.slow_speed) > 0:
        slow_point, slow_film = _check_slow_film(recorder, point, loading, required)
        # A fixed flow of oil can leave the fast film so hot that it is the thinner one.
        if not nominal(slow_film.value) > nominal(thinnest.value):
            point, thinnest = slow_point, slow_film
    edge_loss = _check_edge(solution, bearing, point, thinnest, required)
    _check_fast_levels(solution, bearing)
    transition = _record_transition(recorder, point, loading, required + edge_loss)
    if nominal(loading.slow_speed) == 0:
        rubs = f"below {transition.text}" if all_true(transition.valid) else "at low speeds"
        why = (
            f"the range of speeds starts at rest, and the journal rubs {rubs}. Give the lowest lasting speed"
        )
        recorder.skip("slow_film", why)
        recorder.leave_open("edge_film", "it is that of the steady load at the highest speed")


def _check_temperature(recorder: Recorder, point: RunningFilm, rise: Value) -> None:
    limit = point.film.temperature_limit
    if limit is None:
        why = "the `viscosity` is given, so the oil's temperature is not known"
        if all_true(rise.valid):
            why += (
                f". Friction warms the oil by {show(rise.value, 'K', 3)}, so it must have that viscosity at "
                f"{show(rise.value / 2, 'K', 3)} above its supply"
            )
        recorder.skip("temperature_rise", f"{why}. Give `oil` and `oil_temperature` for a heat balance")
        return
    outlet = record_temperatures(recorder, rise)
    leaves, hottest = (nominal(each) - ZERO_CELSIUS for each in (outlet.value, limit))
    note = f"the oil leaves at {leaves:.0f} °C, and may reach {hottest:.0f} °C"
    if point.film.flow is None:
        note += ". Without an `oil_flow`, only what the film draws cools it"
    recorder.at_most(rise, limit - recorder["supply_temperature"].value, note)
    if leaves > _HOTTEST_USUAL_OIL:
        why = (
            f"the oil leaves at {leaves:.0f} °C. The `temperature_limit` allows that, but white metal and "
            f"mineral oil do not last above {_HOTTEST_USUAL_OIL} °C. "
            "Have the maker confirm the lining and the oil"
        )
        recorder.leave_open("temperature_rise", why)


def _doubt_the_feed(recorder: Recorder, point: RunningFilm, required: Real) -> None:
    """Leave the heat balance open if it needs more of the `oil_flow` than the clearance can pass.

    The feed adds at most the flow from a central ring groove, as in Shigley's section 12-11.
    """
    film = point.film
    if film.flow is None or film.oil is None or film.temperature_limit is None:
        return
    unfed = running_point(replace(film, flow=None), point.width, point.load, point.speed)
    gap, eccentricity = film.clearance / 2, unfed.state.eccentricity
    conductance = np.pi * film.diameter * gap**3 * (1 + 1.5 * eccentricity**2) / (3 * point.width)
    passed = unfed.side_flow + _FEED_PRESSURE * conductance / unfed.viscosity
    if all_true(film.flow <= passed):
        return
    fed = running_point(
        replace(film, flow=np.minimum(film.flow, passed)), point.width, point.load, point.speed
    )
    outlet = film.oil.temperature + fed.temperature_rise
    if nominal(outlet) > nominal(film.temperature_limit) or nominal(fed.least_film) < nominal(required):
        why = (
            f"at a feed of 0.5 MPa this clearance passes only about {6e4 * nominal(passed):.2g} l/min, "
            "and oil that bypasses the film hardly cools it. The oil may then leave at "
            f"{nominal(outlet) - ZERO_CELSIUS:.0f} °C, with a film of {show(fed.least_film, 'small m', 3)}. "
            "Widen the `clearance`, or have the maker confirm the flow through the film"
        )
        recorder.leave_open("temperature_rise", why)


def _check_fast_levels(solution: LoadCaseSolution, bearing: Bearing) -> None:
    """Check the heat and the range of the film at each level of a spectrum that is faster than its case."""
    film, spectrum = bearing.film, spectrum_solution(solution)
    if not film or not spectrum:
        return
    recorder, ratios = solution.recorder.part(bearing.name), np.abs(spectrum.levels.speed_ratio)
    is_faster = (ratios > 1 + 1e-9) & (spectrum.turn_rates > 0)
    if not is_faster.any():
        return
    loads = np.broadcast_to(spectrum.solution.recorder.part(bearing.name)["reaction"].value, ratios.shape)
    speeds = nominal(solution.recorder["speed"].value) * ratios[is_faster]
    levels = running_point(film, bearing.width, loads[is_faster], speeds)
    causes = [cause for holds, cause in levels.conditions() if not all_true(holds)]
    where = f"at the levels of the spectrum up to {show(speeds.max(), 'rad/s')}"
    if causes:
        recorder.skip("fast_temperature_rise", f"{where}, {causes[0]}", "inconclusive")
    elif film.temperature_limit is not None:
        formula = "the largest rise at any level of the spectrum that is faster than the load case"
        inputs = {"dT": recorder["temperature_rise"]}
        rise = recorder.record(
            "fast_temperature_rise",
            float(np.max(levels.temperature_rise)),
            formula,
            inputs,
            SOURCES[film.model],
        )
        recorder.at_most(rise, film.temperature_limit - recorder["supply_temperature"].value, where)


def _check_least_film(recorder: Recorder, point: RunningFilm, required: Real) -> Value:
    if all_true(point.is_lifted):
        inputs = {"c": recorder["film_clearance"], "e": recorder["eccentricity_ratio"]}
        thickness = inputs["c"].value * (1 - inputs["e"].value) / 2
        film = recorder.record("least_film", thickness, "c (1 - e) / 2", inputs, "geometry")
    else:
        film = _record_thickness(recorder, "least_film", point, recorder["sommerfeld_number"], required)
    _judge(recorder, film, point, required)
    return film


def _check_slow_film(
    recorder: Recorder, fast: RunningFilm, loading: FilmLoading, required: Real
) -> tuple[RunningFilm, Value]:
    point = running_point(fast.film, fast.width, loading.slow_load, loading.slow_speed)
    valid, validity = validity_of([(loading.is_steady, _UNSTEADY), *point.conditions()])
    number = recorder.record(
        "slow_sommerfeld_number",
        point.sommerfeld,
        "the Sommerfeld number where the load is largest for its speed, with the viscosity found there",
        {"R": recorder["reaction"]},
        SOURCES[point.film.model],
        valid=valid,
        validity=validity,
    )
    point = with_sommerfeld(point, number)
    film = _record_thickness(recorder, "slow_film", point, number, required)
    _judge(recorder, film, point, required)
    return point, film


def _record_thickness(
    recorder: Recorder, quantity: str, point: RunningFilm, sommerfeld: Value, required: Real
) -> Value:
    """Record the least film. Past the end of the table it is an upper bound, which can only fail."""
    formula = "the thinnest film at this Sommerfeld number"
    if not all_true(point.is_lifted):
        formula = "an upper bound, since the eccentricity ratio is above 0.99"
    return recorder.record(
        quantity,
        point.least_film,
        formula,
        {"S": sommerfeld, "c": recorder["film_clearance"]},
        SOURCES[point.film.model],
        valid=point.is_lifted | (point.least_film < required),
        validity="the film must carry the load with an eccentricity ratio of at most 0.99",
    )


def _check_edge(
    solution: LoadCaseSolution, bearing: Bearing, point: RunningFilm, film: Value, required: Real
) -> Real:
    """Check the film where the tilted journal is nearest to a rigid shell, and return what the tilt takes."""
    recorder = solution.recorder.part(bearing.name)
    slope = recorder.ledger.values.get(recorder.id("slope"))
    if slope is None:  # A search has left out the checks of stiffness.
        at_seat = solution.slope[..., solution.beam.end_at(bearing.at)]
        slope = recorder.record("slope", at_seat, "resultant of both planes", {}, solution.beam_source)
    formula = "the slope of the line from this journal's running point to that of the next bearing"
    tilt = recorder.record("film_tilt", tilt_by_offsets(solution, bearing), formula, {}, "geometry")
    loss = (slope.value + tilt.value) * bearing.width / 2
    inputs = {"h": film, "theta": slope, "gamma": tilt, "L": recorder["width"]}
    edge = recorder.record("edge_film", film.value - loss, "h - (theta + gamma) L / 2", inputs, _LIMIT_SOURCE)
    _judge(recorder, edge, point, required)
    return loss


def _judge(recorder: Recorder, film: Value, point: RunningFilm, required: Real) -> None:
    """Check a film against the roughness. It is inconclusive if it passes only by the short closed form."""
    note = "that is the larger of the two roughnesses Rz together and Trumpler's least film"
    if not all_true(point.is_lifted):
        note = "the film cannot carry this load, and is thinner still"
    is_by_hand = (film.inputs.get("h") or film.inputs.get("e") or film).origin == "computed"
    if point.film.model == "short" and is_by_hand:
        finite = running_point(replace(point.film, model="full"), point.width, point.load, point.speed)
        flattery = point.least_film - finite.least_film
        unsure = (film.value >= required) & (film.value - flattery < required) & film.valid
        if any_true(unsure):
            reason = (
                f"the short closed form gives {film.text}, but a film of this width has only "
                f"{show(film.value - flattery, 'small m')}, and needs {show(required, 'small m')}. "
                'Use film = "full"'
            )
            film = replace(film, valid=np.logical_and(film.valid, ~unsure), invalid_reason=reason)
    recorder.at_least(film, required, note)


def _record_transition(recorder: Recorder, point: RunningFilm, loading: FilmLoading, thinnest: Real) -> Value:
    """Record the speed at which the film under the peak load falls to `thinnest`, while the oil is warm."""
    film = point.film
    wanted = 1 - 2 * thinnest / film.clearance
    eccentricity = np.clip(wanted, LEAST_ECCENTRICITY, LARGEST_ECCENTRICITY)
    number = sommerfeld_at(film.model, point.width / film.diameter, eccentricity)
    return recorder.record(
        "transition_speed",
        point.speed * number / point.sommerfeld * loading.slow_load / point.load,
        "the speed at which the film at the edge falls to the roughness, with the running viscosity",
        {"S": recorder["sommerfeld_number"], "h": recorder["required_film"]},
        SOURCES[film.model],
        valid=eccentricity == wanted,
        validity="roughness and tilt together must take between 1 and 100 % of the radial clearance",
    )
