"""Retaining rings by DIN 471: what the groove and the ring carry, the land beyond, and the ring's speed."""

import numpy as np

from shaftwright.models.base.samples import Array, Real, any_true, nominal, ratio
from shaftwright.models.features.groove import Groove
from shaftwright.models.features.standard_rings import StandardRing
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.steps.step import shoulder_rise
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_SOURCE = "DIN 471"


def groove_capacity(diameter: Real, depth: Real, yield_strength: Real) -> Real:
    """Return the thrust at which the groove's wall yields, with a land of at least three depths beyond it.

    The factor 1.2 reproduces the F_N that DIN 471 lists for 200 MPa.
    """
    return np.pi * depth * (diameter - depth) * yield_strength / 1.2


def ring_capacity(sharp: Real, listed: Real, listed_corner: Real, corner: Real) -> Array:
    """Return the thrust at which the ring deforms conically.

    The corner of the retained part sets the lever arm.
    """
    return np.minimum(sharp, listed * ratio(listed_corner, corner))


def check_ring(recorder: Recorder, shaft: Shaft, groove: Groove) -> None:
    part_recorder = recorder.part(groove.name)
    diameter = shaft.diameter_at(groove.at)
    ring = groove.fitted_ring(shaft.step_at(groove.at))
    if ring:
        _check_speed(recorder, shaft, groove, ring)
    if not any_true(groove.thrust):
        part_recorder.skip("groove_safety", "give the groove the `thrust` on its ring")
        return
    required = max(case.requirements.static_safety for case in shaft.cases)
    thrust = part_recorder.given("thrust", groove.thrust)

    def check(name: str, capacity: Value) -> None:
        inputs = {"F": capacity, "Fa": thrust}
        part_recorder.at_least(
            part_recorder.record(name, ratio(capacity.value, thrust.value), "F / Fa", inputs, _SOURCE),
            required,
        )

    d = part_recorder.given("shaft_diameter", diameter)
    t = part_recorder.given("depth", groove.depth)
    strength = recorder["yield_strength"]
    wall = groove_capacity(d.value, t.value, strength.value)
    inputs = {"d": d, "t": t, "Sy": strength}
    check(
        "groove_safety",
        part_recorder.record("groove_capacity", wall, "pi t (d - t) Sy / 1.2", inputs, _SOURCE),
    )
    both_sides = [_land(shaft, groove, side) for side in (-1, 1)]
    lands = [land for land in both_sides if land is not None]
    if lands:
        formula = "from the groove to the nearest place where the full diameter ends"
        edge = part_recorder.record("edge_distance", min(lands, key=nominal), formula, {}, "geometry")
        part_recorder.at_least(
            edge, ring.edge if ring else 3 * groove.depth, "a shorter land shears off", is_geometric=True
        )
    if ring and groove.corner is not None:
        check("ring_safety", _ring_capacity(part_recorder, ring, groove.corner))
    else:
        part_recorder.skip(
            "ring_safety", "this is not a DIN 471 groove; take the ring's capacity from its maker"
        )


def _ring_capacity(recorder: Recorder, ring: StandardRing, corner: Real) -> Value:
    inputs = {
        "FR": recorder.given("sharp_capacity", ring.sharp_capacity, _SOURCE),
        "FRg": recorder.given("corner_capacity", ring.corner_capacity, _SOURCE),
        "g": recorder.given("listed_corner", ring.corner, _SOURCE),
        "r": recorder.given("corner", corner),
    }
    capacity = ring_capacity(*(each.value for each in inputs.values()))
    return recorder.record("ring_capacity", capacity, "min(FR, FRg g / r)", inputs, _SOURCE)


def _check_speed(recorder: Recorder, shaft: Shaft, groove: Groove, ring: StandardRing) -> None:
    for case in (case for case in shaft.cases if case.speed is not None):
        part_recorder = recorder.in_case(case.name).part(groove.name)
        speed = recorder.in_case(case.name)["speed"]
        if ring.speed_limit is None:
            part_recorder.skip("speed", "the speed at which a ring of this size lifts off is not known")
        else:
            own = part_recorder.record("speed", speed.value, "n", {"n": speed}, _SOURCE)
            part_recorder.at_most(own, ring.speed_limit, "above this speed, the ring lifts out of its groove")


def _land(shaft: Shaft, groove: Groove, side: int) -> Real | None:
    """Return the land to the left (-1) or the right (1) of a groove, or None if it ends at
    a higher shoulder.
    """
    steps, wall = shaft.steps[::side], groove.at + side * groove.width / 2
    index = next(index for index, step in enumerate(steps) if step is shaft.step_at(groove.at))
    rise = 0
    while index + 1 < len(steps):
        left, right = steps[index : index + 2][::side]
        rise = side * shoulder_rise(left, right)
        if rise:
            break
        index += 1
    reach = side * ((steps[index].end if side > 0 else steps[index].start) - wall)
    lands = [] if rise > 0 else [reach if rise else reach - shaft.chamfer]
    gaps = (
        side * (other.at - wall) - other.width / 2
        for other in shaft.features_of(Groove)
        if other is not groove
    )
    return min(lands + [gap for gap in gaps if 0 < nominal(gap) < nominal(reach)], key=nominal, default=None)
