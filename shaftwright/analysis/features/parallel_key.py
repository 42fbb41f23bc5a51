"""Parallel keys and Woodruff keys: shear of the key, and crushing of its flanks."""

from functools import reduce

import numpy as np

from shaftwright.analysis.features.joint_loads import record_peak
from shaftwright.analysis.features.reversals import reverses_in_service
from shaftwright.models.base.parts import SAME_PLACE, Part
from shaftwright.models.base.samples import Mask, Real, any_true, nominal, ratio
from shaftwright.models.design.methods import StaticMethod
from shaftwright.models.features.keyseat import Keyseat
from shaftwright.models.features.standard_keys import chord_height
from shaftwright.models.features.woodruff import WoodruffSeat, chord
from shaftwright.models.loads.loads import Case, Load
from shaftwright.models.shaft.fitted_hubs import stated_material
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import SHAPE
from shaftwright.results.values import Value

_SOURCE = "Shigley, 10th ed., section 7-7"
_TWO_KEYS = 1.5  # They carry so many times as much as one key, since they never fit alike.
_ON_ONE_OF_TWO = Equation(f"2 T / ({_TWO_KEYS} d)", "as a rule of thumb, one of two keys takes two thirds")
_SHEAR_SHARE: dict[StaticMethod, float] = {"von-mises": 0.577, "tresca": 0.5}  # of the yield strength


def length_for_shear(force: Real, width: Real, shear_strength: Real, safety: Real) -> Real:
    """Return the bearing length at which the key's mean shear stress equals its shear yield
    strength divided by n.
    """
    return force * safety / (shear_strength * width)


def length_for_crushing(force: Real, contact_height: Real, yield_strength: Real, safety: Real) -> Real:
    """Return the bearing length at which the pressure on a flank is Sy / n."""
    return force * safety / (yield_strength * contact_height)


def keyed_loads(shaft: Shaft, case: Case, keyseat: Keyseat) -> list[Load]:
    """Return the torques that enter through a key: those on its step, unless another key there is nearer."""

    def carrier(load: Load) -> str | None:
        def distance(other: Keyseat) -> float:
            return abs(nominal(other.at - load.at)) - nominal(other.length) / 2

        on_step = (k for k in shaft.features_of(Keyseat) if shaft.step_at(k.at) is shaft.step_at(load.at))
        nearest = min(on_step, key=distance, default=None)
        return nearest.name if nearest else None

    twisting = (load for load in case.loads if load.twists)
    return [load for load in twisting if carrier(load) == keyseat.name]


def check_key(recorder: Recorder, shaft: Shaft, case: Case, keyseat: Keyseat, method: StaticMethod) -> None:
    """Check a key in one load case.

    The keyseat's length is read from `recorder`, and may be an array of trial lengths.
    """
    part_recorder = recorder.part(keyseat.name)
    loads = keyed_loads(shaft, case, keyseat)
    if not loads and not any(keyed_loads(shaft, each, keyseat) for each in shaft.cases):
        part_recorder.skip("key_safety", "no load on its step carries a torque")
        return
    if not loads:
        unloaded = part_recorder.record(
            "key_safety", np.inf, Equation("1 / 0", "the key carries no torque in this case"), {}, _SOURCE
        )
        part_recorder.at_least(unloaded, case.requirements.static_safety)
        return

    torque = record_peak(part_recorder, "key_torque", loads, "torque")
    step = shaft.step_at(keyseat.at)
    diameter = recorder.part(step.name)["diameter"]
    if any_true(step.widening):
        least_diameter = np.minimum(step.diameter_at(keyseat.span[0]), step.diameter_at(keyseat.span[1]))
        diameter = part_recorder.derived(
            "key_diameter", least_diameter, "the taper's least diameter along the key", {"d": diameter}, SHAPE
        )
    keys, formula = (1.0, "2 T / d") if keyseat.count == 1 else (_TWO_KEYS, _ON_ONE_OF_TWO)
    force = part_recorder.record(
        "key_force",
        2 * torque.value / (keys * diameter.value),
        formula,
        {"T": torque, "d": diameter},
        _SOURCE,
    )
    width = part_recorder.given("width", keyseat.width)
    key = part_recorder.given("key_yield_strength", keyseat.key_yield_strength)
    required = case.requirements.static_safety
    n = part_recorder.given("key_required_safety", required)

    share = _SHEAR_SHARE[method]
    shear = length_for_shear(force.value, width.value, share * key.value, required)
    inputs = {"F": force, "n": n, "Sy key": key}
    shear_length = part_recorder.record(
        "key_length_shear", shear, f"F n / ({share} Sy key b)", inputs | {"b": width}, _SOURCE
    )
    reverses = reverses_in_service(shaft, case, lambda each: keyed_loads(shaft, each, keyseat))
    crushing_length = _record_crushing_length(recorder, shaft, keyseat, inputs, diameter, reverses)
    bearing_length = _record_bearing_length(part_recorder, keyseat, diameter, _hubs(shaft, keyseat, loads))
    safety = part_recorder.record(
        "key_safety",
        required * ratio(bearing_length.value, np.maximum(shear_length.value, crushing_length.value)),
        "n l / max(l shear, l crushing)",
        {"n": n, "l": bearing_length, "l shear": shear_length, "l crushing": crushing_length},
        _SOURCE,
    )
    part_recorder.at_least(safety, required)


def _record_crushing_length(
    recorder: Recorder,
    shaft: Shaft,
    keyseat: Keyseat,
    inputs: dict[str, Value],
    diameter: Value,
    reverses: Mask,
) -> Value:
    """Return the length that the weaker flank needs: the one in the hub, or the one in the shaft."""
    part_recorder, shaft_strength = recorder.part(keyseat.name), recorder["yield_strength"]
    force, n, key = (inputs[name].value for name in ("F", "n", "Sy key"))
    height = part_recorder.given("key_height", keyseat.key_height)
    seat_depth = part_recorder.given("depth", keyseat.depth)
    if keyseat.standard == "asme-b17.1":
        seat_depth = part_recorder.record(
            "wall_depth",
            seat_depth.value - chord_height(diameter.value, part_recorder["width"].value),
            "t - (d - sqrt(d^2 - b^2)) / 2",
            {"t": seat_depth, "d": diameter, "b": part_recorder["width"]},
            "ASME B17.1 measures the seat at its walls",
        )
    inputs = inputs | {"Sy shaft": shaft_strength, "h": height, "t": seat_depth}
    in_shaft = "t"
    if isinstance(keyseat, WoodruffSeat):
        in_shaft, inputs["tm"] = "tm", _record_mean_wall(part_recorder, keyseat, diameter)
    hub_flank_strength = key
    hub_term = "Sy key"
    validity = "the hub is at least as strong as the key"
    if keyseat.hub_yield_strength is not None:
        inputs["Sy hub"] = part_recorder.given("hub_yield_strength", keyseat.hub_yield_strength)
    elif material := stated_material(shaft, keyseat):
        # A brittle hub is far stronger in compression than its proof stress in tension says.
        strength = material.tensile_strength if material.is_brittle else material.yield_strength
        inputs["Sy hub"] = part_recorder.of_material("hub_yield_strength", strength, material)
    if "Sy hub" in inputs:
        hub_flank_strength = np.minimum(key, inputs["Sy hub"].value)
        hub_term = "min(Sy key, Sy hub)"
        validity = ""
    length = np.maximum(
        length_for_crushing(force, height.value - seat_depth.value, hub_flank_strength, n),
        length_for_crushing(force, inputs[in_shaft].value, np.minimum(key, shaft_strength.value), n),
    )
    formula = f"F n / min({hub_term} (h - t), min(Sy key, Sy shaft) {in_shaft})"
    if any_true(reverses):
        why = Equation("0.5", "where the torque reverses, the flanks may take only half the pressure")
        factor = part_recorder.record(
            "key_reversal_factor", np.where(reverses, 0.5, 1.0), why, {}, "rule of thumb"
        )
        inputs["fw"], length, formula = factor, ratio(length, factor.value), f"{formula} / fw"
    return part_recorder.record("key_length_crushing", length, formula, inputs, _SOURCE, validity=validity)


def _record_mean_wall(recorder: Recorder, seat: WoodruffSeat, diameter: Value) -> Value:
    """Record the area of a Woodruff seat's wall over its length. A parabola lies inside that segment."""
    inputs = {"t": recorder["depth"], "d": diameter, "b": recorder["width"]}
    height = np.maximum(inputs["t"].value - chord_height(diameter.value, inputs["b"].value), 0.0)
    wall = recorder.record("wall_depth", height, "t - (d - sqrt(d^2 - b^2)) / 2", inputs, "geometry")
    inputs = {"tw": wall, "R": recorder.given("cutter_radius", seat.cutter_radius), "L": recorder["length"]}
    mean = 2 / 3 * wall.value * chord(seat.cutter_radius, wall.value) / inputs["L"].value
    return recorder.record("mean_wall_depth", mean, "4 tw sqrt(tw (2 R - tw)) / (3 L)", inputs, "geometry")


def _hubs(shaft: Shaft, keyseat: Keyseat, loads: list[Load]) -> list[Part]:
    """Return the parts over the keyseat that bring these loads. A plain load has no hub of known length."""
    names = {load.name for load in loads}
    return [
        hub
        for hub in shaft.hubs
        if hub.name in names and nominal(_overlap_length(keyseat.span, hub.span)) > SAME_PLACE
    ]


def _overlap_length(one: tuple[Real, Real], other: tuple[Real, Real]) -> Real:
    return np.maximum(np.minimum(one[1], other[1]) - np.maximum(one[0], other[0]), 0.0)


def _record_bearing_length(recorder: Recorder, keyseat: Keyseat, diameter: Value, hubs: list[Part]) -> Value:
    length = recorder["length"]
    ends = recorder.derived(
        "run_outs",
        keyseat.length - keyseat.straight_length,
        "the length of the seat's closed ends",
        {"b": recorder["width"]},
        SHAPE,
    )
    bearing_length = np.minimum(np.maximum(length.value - ends.value, 0.0), 1.5 * diameter.value)
    formula = Equation("min(L - e, 1.5 d)", "run-outs carry nothing, nor does length beyond 1.5 d")
    inputs = {"L": length, "e": ends, "d": diameter}
    if hubs:
        # A trial length extends the keyseat equally at both ends, or only away from an open end.
        (start, end), extension = keyseat.straight_span, (length.value - keyseat.length) / 2
        straight = start - extension * (1 + keyseat.open_end), end + extension * (1 - keyseat.open_end)
        covered_length = reduce(np.minimum, [_overlap_length(straight, hub.span) for hub in hubs])
        what = f"the key's straight length under {' or '.join(hub.name for hub in hubs)}"
        inputs["c"] = recorder.record("key_covered_length", covered_length, what, {"L": length}, "geometry")
        bearing_length = np.minimum(bearing_length, inputs["c"].value)
        formula = Equation(
            "min(L - e, c, 1.5 d)", "only the straight length under the hub carries, up to 1.5 d"
        )
    return recorder.record("key_bearing_length", bearing_length, formula, inputs, _SOURCE)
