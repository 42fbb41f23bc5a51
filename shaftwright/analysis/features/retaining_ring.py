"""Retaining rings by DIN 471: what the groove and the ring carry, the land beyond, and the ring's speed."""

from collections.abc import Mapping
from functools import reduce

import numpy as np

from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import Array, Real, any_true, nominal, ratio
from shaftwright.models.features.groove import Groove
from shaftwright.models.features.standard_rings import StandardRing
from shaftwright.models.shaft.grooved_splines import spline_under
from shaftwright.models.shaft.profile import edge_size
from shaftwright.models.shaft.seat_fits import seat_fits
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.steps.iso286 import deviations
from shaftwright.models.steps.step import shoulder_rise
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import SHAPE, THRUST
from shaftwright.results.values import Value

_SOURCE = "DIN 471"
# The general tolerance of the drawing, ISO 2768-m, for diameters up to each size. Both are in m.
_GENERAL_TOLERANCE = ((0.006, 1e-4), (0.03, 2e-4), (0.12, 3e-4), (0.4, 5e-4), (1.0, 8e-4), (np.inf, 1.2e-3))


def groove_capacity(diameter: Real, depth: Real, yield_strength: Real) -> Real:
    """Return the thrust at which the groove's wall yields, with a land of at least three depths beyond it.

    The factor 1.2 reproduces the F_N that DIN 471 lists for 200 MPa.
    """
    return np.pi * depth * (diameter - depth) * yield_strength / 1.2


def ring_capacity(sharp_capacity: Real, corner_capacity: Real, listed_corner: Real, corner: Real) -> Array:
    """Return the thrust at which the ring deforms conically.

    The corner of the retained part sets the lever arm.
    """
    return np.minimum(sharp_capacity, corner_capacity * ratio(listed_corner, corner))


def retaining_capacity(shaft: Shaft, groove: Groove, yield_strength: Real) -> Real | None:
    """Return the thrust at which the groove or the ring gives way, or None if the ring is not standard."""
    ring = groove.fitted_ring(shaft.step_at(groove.at))
    if ring is None:
        return None
    corner = ring.corner if groove.corner is None else groove.corner
    return np.minimum(
        groove_capacity(shaft.diameter_at(groove.at), groove.depth, yield_strength)
        * _wall_share(shaft, groove),
        ring_capacity(ring.sharp_capacity, ring.corner_capacity, ring.corner, corner),
    )


def _wall_share(shaft: Shaft, groove: Groove) -> float:
    """Return the share of a groove's wall that the spaces of a spline leave."""
    spline, step, depth = spline_under(shaft, groove), shaft.step_at(groove.at), nominal(groove.depth)
    if spline is None:
        return 1.0
    return max(1 - spline.space_above(step, depth) / (np.pi * depth * (nominal(step.diameter) - depth)), 0.0)


def least_land(shaft: Shaft, groove: Groove) -> Real:
    """Return the land that a ring needs behind it. For a standard ring, it allows for the widest groove."""
    ring = groove.fitted_ring(shaft.step_at(groove.at))
    return ring.edge + ring.width_tolerance if ring else 3 * groove.depth


def check_ring_thrust(recorder: Recorder, shaft: Shaft, groove: Groove, found: Mapping[int, Real]) -> None:
    """Check a ring and its groove for the larger of the stated thrust and that which is `found`.

    `found` has the force of the parts that lie against the ring, by the side to which they push.
    """
    part_recorder = recorder.part(groove.name)
    diameter = shaft.diameter_at(groove.at)
    ring = groove.fitted_ring(shaft.step_at(groove.at))
    is_stated = any_true(groove.thrust)
    if not is_stated and not found:
        why = "no part is known to lie against this ring; give the groove the `thrust` on its ring"
        part_recorder.skip("groove_safety", why)
        return
    required = max(case.requirements.static_safety for case in shaft.cases)
    largest = reduce(np.maximum, found.values(), groove.thrust)
    is_found = not is_stated or any_true(largest > groove.thrust)
    if is_found:
        what = "the largest force of the parts that lie against the ring"
        thrust = part_recorder.derived("thrust", largest, what, {}, THRUST)
    else:
        thrust = part_recorder.given("thrust", largest)

    def check(name: str, capacity: Value) -> None:
        inputs = {"F": capacity, "Fa": thrust}
        part_recorder.at_least(
            part_recorder.record(name, ratio(capacity.value, thrust.value), "F / Fa", inputs, _SOURCE),
            required,
        )

    d = part_recorder.given("shaft_diameter", diameter)
    t = _record_least_depth(part_recorder, shaft, groove)
    strength = recorder["yield_strength"]
    wall = groove_capacity(d.value, t.value, strength.value)
    inputs = {"d": d, "t": t, "Sy": strength}
    formula, is_on_teeth = "pi t (d - t) Sy / 1.2", spline_under(shaft, groove) is not None
    if is_on_teeth:
        inputs["c"] = part_recorder.derived(
            "wall_share", _wall_share(shaft, groove), "what the teeth leave of it", {"t": t}, SHAPE
        )
        wall, formula = inputs["c"].value * wall, f"c {formula}"
    check("groove_safety", part_recorder.record("groove_capacity", wall, formula, inputs, _SOURCE))
    behind = [land_beside(shaft, groove, side) for side in ((-1, 1) if is_stated else found)]
    lands = [land for land in behind if land is not None]
    if lands:
        formula = "from the groove to the nearest place where the full diameter ends"
        edge = part_recorder.record("edge_distance", min(lands, key=nominal), formula, {}, "geometry")
        why = "; this allows for the widest groove, of class H13" if ring else ""
        least = least_land(shaft, groove)
        part_recorder.at_least(edge, least, f"a shorter land shears off{why}", is_geometric=True)
    if ring and groove.corner is not None:
        check("ring_safety", _ring_capacity(part_recorder, ring, groove.corner))
        if is_on_teeth and any_true(thrust.value):
            reason = "the ring bears only on the teeth of a spline, for which DIN 471 gives no capacity"
            part_recorder.leave_open("ring_safety", reason)
    else:
        part_recorder.skip(
            "ring_safety", "this is not a DIN 471 groove; take the ring's capacity from its maker"
        )


def _record_least_depth(recorder: Recorder, shaft: Shaft, groove: Groove) -> Value:
    """Record the depth with the shaft at its lower limit. The root's upper limit is its nominal size."""
    diameter = nominal(shaft.diameter_at(groove.at))
    fit = seat_fits(shaft).get(shaft.step_at(groove.at).name)
    limits = deviations(fit.code, diameter) if fit else None
    if fit and limits:
        undersize, source = max(-limits[1], 0.0) * 1e-6, f"ISO 286, class {fit.code}"
    else:
        undersize = next(allowed for size, allowed in _GENERAL_TOLERANCE if diameter <= size + SAME_PLACE)
        source = "ISO 2768-m, since the step has no `fit`"
    inputs = {
        "t": recorder.given("depth", groove.depth),
        "e": recorder.constant("shaft_undersize", undersize, source),
    }
    least = np.maximum(inputs["t"].value - inputs["e"].value / 2, 0.0)
    return recorder.record("least_depth", least, "max(t - e / 2, 0 mm)", inputs, "geometry")


def _ring_capacity(recorder: Recorder, ring: StandardRing, corner: Real) -> Value:
    inputs = {
        "FR": recorder.constant("sharp_capacity", ring.sharp_capacity, _SOURCE),
        "FRg": recorder.constant("corner_capacity", ring.corner_capacity, _SOURCE),
        "g": recorder.constant("listed_corner", ring.corner, _SOURCE),
        "r": recorder.given("corner", corner),
    }
    capacity = ring_capacity(*(each.value for each in inputs.values()))
    return recorder.record("ring_capacity", capacity, "min(FR, FRg g / r)", inputs, _SOURCE)


def check_ring_speed(recorder: Recorder, shaft: Shaft, groove: Groove, ring: StandardRing) -> None:
    for case in (case for case in shaft.cases if case.speed is not None and not shaft.axle):
        part_recorder = recorder.in_case(case.name).part(groove.name)
        speed = recorder.in_case(case.name)["speed"]
        if ring.speed_limit is None:
            part_recorder.skip("speed", "the speed at which a ring of this size lifts off is not known")
        else:
            ring_speed = part_recorder.record("speed", speed.value, "n", {"n": speed}, _SOURCE)
            part_recorder.at_most(
                ring_speed, ring.speed_limit, "above this speed, the ring lifts out of its groove"
            )


def land_beside(shaft: Shaft, groove: Groove, side: int) -> Real | None:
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
    lands = [] if rise > 0 else [reach - edge_size(shaft, steps[index], side)]
    gaps = (
        side * (other.at - wall) - other.width / 2
        for other in shaft.features_of(Groove)
        if other is not groove
    )
    return min(lands + [gap for gap in gaps if 0 < nominal(gap) < nominal(reach)], key=nominal, default=None)
