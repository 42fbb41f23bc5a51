"""Record and check the rolling elements of a computed bearing in one load case, by ISO/TS 16281."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.rolling_contact.loaded_elements import LoadedElements, as_real
from shaftwright.analysis.rolling_contact.raceways import BallRaceways
from shaftwright.analysis.rolling_contact.single import principal_stiffness
from shaftwright.analysis.rolling_contact.springs import tilt_stiffness
from shaftwright.models.base.display import show
from shaftwright.models.base.samples import Array, Mask, Real, any_true, nominal, pick
from shaftwright.models.bearings.bearing import Bearing
from shaftwright.models.bearings.hertz import BALL_PRESSURE_LIMIT, ROLLER_PRESSURE_LIMIT
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import ELEMENTS
from shaftwright.results.values import Value

SOURCE = "ISO/TS 16281:2008"
SOLVED = "the iteration for the load on each element must converge"
# Estimated elements may give a contact pressure that is so many times too low.
_ESTIMATED_PRESSURE = 1.08
_OVERSIZE = 1.5  # our own limit on the static rating that the elements imply, over the stated one
# Any groove is taken to be at least so deep, in ball diameters: without and with a contact angle.
_LEAST_GROOVE_DEPTH = (0.15, 0.3)


def why_not_computed(bearing: Bearing) -> str:
    """Return why a bearing that is to be computed has no solution."""
    if bearing.internals is None:
        return "no bearing of the catalogue fits this seat, so its rolling elements are not known"
    return (
        "the iteration for the load on each element found no equilibrium, so the bearings keep an assumed "
        "stiffness. Each tapered or angular row needs a bearing that takes thrust the other way, or a thrust "
        "of its own in every load case"
    )


def record_geometry(recorder: Recorder, bearing: Bearing) -> dict[str, Value]:
    assert bearing.internals
    geometry = bearing.internals.geometry
    source = "design file, or estimated" if bearing.internals.is_estimated else "design file"
    if bearing.internals.is_estimated:
        recorder.note(
            f"its {geometry.count} elements of {show(geometry.diameter, 'm', 3)} are estimated from its size "
            "and its static rating. Its checks allow for the error of that",
            "method",
        )
    return {
        "Z": recorder.given("element_count", geometry.count, source),
        "Dw": recorder.given("element_diameter", geometry.diameter, source),
        "Dpw": recorder.given(
            "element_pitch_diameter", geometry.pitch_diameter, "design file or stated default"
        ),
    }


def check_elements(
    solution: LoadCaseSolution, bearing: Bearing, elements: LoadedElements, geometry: dict[str, Value]
) -> Value:
    """Record the elements at their worst instant, and return the largest load on one of them."""
    assert bearing.internals
    recorder, state, raceways = solution.recorder.part(bearing.name), elements.state, elements.raceways
    clearance = as_real(state.clearance[0, 0])
    inputs = geometry | {"Fr": recorder["reaction"], "Ka": recorder["thrust"]}
    if bearing.preload is None:
        inputs["s"] = recorder.given("operating_clearance", clearance)
    else:
        preload = {"Fp": recorder.in_case("").given("preload", bearing.preload)}
        what = "what the preload leaves: none under a spring, and an overlap in a pair"
        inputs["s"] = recorder.derived("operating_clearance", clearance, what, geometry | preload, ELEMENTS)
    is_solved = elements.is_solved[0] if len(elements.is_solved[0]) > 1 else bool(elements.is_solved[0, 0])

    def record(quantity: str, value: Real, formula: str, used: dict[str, Value]) -> Value:
        value = np.where(is_solved, value, np.nan) if any_true(np.logical_not(is_solved)) else value
        return recorder.record(quantity, value, formula, used, SOURCE, valid=is_solved, validity=SOLVED)

    by_element = elements.loads[0].sum(axis=-1)
    largest = by_element.max(axis=(-2, -1))
    worst = largest.argmax(axis=0)
    formula = "from the equilibrium of all elements with the bent shaft, with one element on the load line"
    load = record("element_load", as_real(largest.max(axis=0)), formula, inputs)
    recorder.trace("element_load", by_element[worst[0], 0].ravel())
    along, across = principal_stiffness(state)
    for quantity, values, formula in (
        ("element_thrust", np.abs(state.force[..., 0]), "the net axial force of all elements"),
        ("radial_deflection", np.hypot(state.shift[..., 1], state.shift[..., 2]), "clearance included"),
        ("radial_stiffness", along, "the tangent, with the other four motions held"),
        ("transverse_stiffness", across, "the tangent, with the other four motions held"),
        ("axial_stiffness", state.tangent[..., 0, 0], "the tangent, with the other four motions held"),
        (
            "ring_tilt_stiffness",
            tilt_stiffness(state, raceways.radius),
            "the tangent at a constant radial force",
        ),
    ):
        if quantity != "axial_stiffness" or bearing.type != "cylindrical":
            record(quantity, as_real(np.asarray(pick(values[0].T, worst))), formula, inputs)
    secant = solution.case.supports[bearing.name].stiffness
    record(
        "secant_stiffness", secant, "the radial force over the shift of the bearing and its housing", inputs
    )

    # An override of the element's load scales every contact.
    scale = load.value / np.maximum(load.hand.value, 1e-9) if load.hand else 1.0
    pressures = raceways.pressure(scale * elements.loads.max(axis=(1, 3, 4, 5)))
    formula = "Hertz's pressure at the heaviest contact, for steel of 207 GPa"
    pressure = record("contact_pressure", as_real(pressures[0]), formula, geometry | {"Q": load})
    limit = ROLLER_PRESSURE_LIMIT if bearing.family.has_rollers else BALL_PRESSURE_LIMIT
    highest = worst_of_band(pressures, elements) * (
        _ESTIMATED_PRESSURE if bearing.internals.is_estimated else 1
    )
    pressure = doubted(pressure, pressure.value <= limit, ~(highest <= limit), highest)
    recorder.at_most(pressure, limit, "above this, ISO 76 expects lasting dents")
    _doubt_oversize_elements(recorder, bearing)
    if isinstance(raceways, BallRaceways):
        angles = raceways.contact_angles(state.shift, state.clearance)
        steepest = np.where(elements.loads[0] > 0, angles[0], 0.0).max(axis=(0, 2, 3, 4))
        angle = record("loaded_contact_angle", as_real(steepest), "the largest of any loaded ball", inputs)
        depths = raceways.needed_depth(elements.loads, angles).max(axis=1)
        formula = "the height of the contact ellipse's edge above the bottom of the groove"
        depth = record("needed_groove_depth", as_real(depths[0]), formula, {"Q": load, "alpha": angle})
        _check_truncation(recorder, bearing, depth, worst_of_band(depths, elements))
    elif _bears_on_an_edge(elements.loads[0, :, 0]):
        why = "the tilt loads the end of a roller most, and the stress at that edge is not calculated"
        recorder.leave_open("contact_pressure", why)
    return load


def _doubt_oversize_elements(recorder: Recorder, bearing: Bearing) -> None:
    """Withdraw a pass of the contact pressure if the stated elements are too large for the static rating."""
    assert bearing.internals
    geometry = bearing.internals.geometry
    if bearing.static_rating is None:
        return
    implied = len(geometry.rows) * geometry.static_rating
    if implied > _OVERSIZE * nominal(bearing.static_rating):
        why = (
            f"its elements would give a static rating of {show(implied, 'N', 3)} by ISO 76, but it is rated "
            f"at {show(bearing.static_rating, 'N', 3)}. Correct their number or their size"
        )
        recorder.leave_open("contact_pressure", why)


def note_idle_row(recorder: Recorder, running: Sequence[LoadedElements]) -> None:
    """Withdraw a pass of the minimum load if thrust lifts one row of a turning pair off."""
    by_row = (each.loads[0, :, 0].max(axis=(0, 2, 3)) for each in running)
    if any(loads.any() and not loads.all() for loads in by_row):
        why = "the thrust unloads one row of this pair, whose elements may skid; give it more `preload`"
        recorder.leave_open("minimum_load", why)


def worst_of_band(values: Array, elements: LoadedElements) -> Array:
    """Return the largest value of any variant, for each sample. It is NaN if one has no equilibrium."""
    return np.asarray(as_real(np.where(elements.is_solved, values, np.nan).max(axis=0)))


def doubted(value: Value, passes: Mask, may_fail: Mask, worst: Real) -> Value:
    """Return a value as invalid where it passes, but not throughout the band of its bearing."""
    unsure = np.logical_and(passes, may_fail)
    if value.origin == "override" or not any_true(unsure):
        return value
    outcome = "has no equilibrium" if np.isnan(nominal(worst)) else f"may give {show(worst, value.shown_as)}"
    reason = (
        f"within the range of its clearance and of any estimated sizes, this bearing {outcome}. "
        "State its `clearance` in operation, and the number and the size of its elements"
    )
    return replace(value, valid=np.logical_and(value.valid, ~unsure), invalid_reason=reason)


def _check_truncation(recorder: Recorder, bearing: Bearing, depth: Value, deepest: Array) -> None:
    assert bearing.internals
    stated, geometry = bearing.internals.groove_depth, bearing.internals.geometry
    if stated is not None:
        depth = doubted(depth, depth.value <= stated, ~(deepest <= stated), deepest)
        recorder.at_most(depth, stated, "beyond this, the balls run over the edge of their groove")
    elif nominal(depth.value) > _LEAST_GROOVE_DEPTH[bool(geometry.angle)] * geometry.diameter:
        share = show(depth.value / geometry.diameter, "%", 2)
        recorder.skip(
            "needed_groove_depth",
            f"the contact reaches {depth.text} up the groove, or {share} of a ball, so it may run over the "
            "edge; give the maker's `groove_depth`",
        )


def _bears_on_an_edge(loads: Array) -> bool:
    """Return whether the heaviest slice of any roller is among the two at either of its ends."""
    by_slice = loads.reshape(-1, loads.shape[-1]).max(axis=0)
    return bool(by_slice.any()) and not 2 <= by_slice.argmax() < len(by_slice) - 2
