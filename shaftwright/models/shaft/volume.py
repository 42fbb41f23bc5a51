"""The volume of a shaft: its body of revolution, less keyseats and cross holes.

Each cut is summed over slices at a distance z from the plane of symmetry.
"""

import math

import numpy as np

from shaftwright.models.base.samples import Array, nominal
from shaftwright.models.features.records import Hole, Keyseat
from shaftwright.models.outline.curves import GAUSS
from shaftwright.models.outline.joints import radius_at
from shaftwright.models.shaft.profile import end_chamfers, shaft_outline
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.steps.step import Step

_NODES, _WEIGHTS = GAUSS


def shaft_volume(shaft: Shaft) -> float:
    """With all features cut. A thread counts with its nominal diameter."""
    cut = sum(_hole(hole, shaft.step_at(hole.at)) for hole in shaft.holes)
    for keyseat in shaft.keyseats:
        step = shaft.step_at(keyseat.at)
        cut += (_end_milled if keyseat.form == "end-milled" else _sled_runner)(keyseat, step)
        if keyseat.open_end and step is shaft.steps[0 if keyseat.open_end < 0 else -1]:
            cut -= _lost_to_chamfer(keyseat, step, end_chamfers(shaft)[keyseat.open_end > 0])
    return shaft_outline(shaft).volume() - cut


def _slices(start: float, end: float) -> tuple[Array, Array]:
    """Places z and thicknesses for both halves of a cut. They crowd towards `end`, where a circle turns."""
    angles = (_NODES + 1) * math.pi / 4
    return start + (end - start) * np.sin(angles), math.pi / 2 * (end - start) * _WEIGHTS * np.cos(angles)


def _under_surface(radius: float, slope: float, z: Array, start: Array, end: Array) -> Array:
    """The area of each slice between y = 0 and a cone that has `radius` at x = 0."""
    x = (start + end)[:, None] / 2 + (end - start)[:, None] / 2 * _NODES
    heights = np.sqrt(np.maximum((radius + slope * x) ** 2 - z[:, None] ** 2, 0.0))
    return np.asarray(heights @ _WEIGHTS * (end - start) / 2)


def _hole(hole: Hole, step: Step) -> float:
    drill = nominal(hole.width) / 2

    def within(radius: float, slope: float) -> float:
        z, thickness = _slices(0.0, min(drill, radius))
        reach = np.sqrt(drill**2 - z**2)
        return float(2 * thickness @ _under_surface(radius, slope, z, -reach, reach))

    return within(radius_at(step, nominal(hole.at)), step.slope) - within(nominal(step.bore) / 2, 0.0)


def _end_milled(keyseat: Keyseat, step: Step) -> float:
    half, fillet, at = nominal(keyseat.width) / 2, nominal(keyseat.floor_radius), nominal(keyseat.at)
    radius = radius_at(step, at)
    first, last = (nominal(x) - at for x in keyseat.straight_span)
    z, thickness = _slices(0.0, half)
    reach = np.sqrt(half**2 - z**2)
    start, end = first - reach * (keyseat.open_end != -1), last + reach * (keyseat.open_end != 1)
    areas = _under_surface(radius, step.slope, z, start, end) - (radius - nominal(keyseat.depth)) * (
        end - start
    )
    # Pappus: the spandrel that the floor radius leaves, times the path of its centroid.
    centroid = fillet * (10 - 3 * math.pi) / (12 - 3 * math.pi)
    path = 2 * (last - first) + (1 if keyseat.open_end else 2) * math.pi * (half - centroid)
    return float(thickness @ areas - (1 - math.pi / 4) * fillet**2 * path)


def _section(keyseat: Keyseat) -> tuple[Array, Array, Array]:
    """Slices across the straight part, and how far the floor radius lifts the floor in each."""
    half, fillet = nominal(keyseat.width) / 2, nominal(keyseat.floor_radius)
    z, thickness = np.hstack([_slices(0.0, half - fillet), _slices(half - fillet, half)])
    return z, thickness, fillet - np.sqrt(np.maximum(fillet**2 - np.maximum(z - half + fillet, 0) ** 2, 0))


def _sled_runner(keyseat: Keyseat, step: Step) -> float:
    """Each slice is a rectangle, with half a segment of the cutter's circle at each closed end."""
    radius = nominal(step.diameter) / 2
    z, thickness, lift = _section(keyseat)
    depth = np.sqrt(radius**2 - z**2) - (radius - nominal(keyseat.depth)) - lift
    cutter = nominal(keyseat.cutter_radius) - lift
    angle = 2 * np.arccos(1 - depth / cutter)
    run_outs = (1 if keyseat.open_end else 2) * cutter**2 * (angle - np.sin(angle)) / 4
    return float(thickness @ (depth * nominal(keyseat.straight_length) + run_outs))


def _lost_to_chamfer(keyseat: Keyseat, step: Step, chamfer: float) -> float:
    """The part of an open keyseat that the chamfer has taken already."""
    z, thickness, lift = _section(keyseat)
    floor = radius_at(step, nominal(keyseat.at)) - nominal(keyseat.depth) + lift
    inwards = chamfer * (_NODES[:, None] + 1) / 2
    end = nominal(keyseat.span[keyseat.open_end > 0])
    plain = radius_at(step, end) - keyseat.open_end * step.slope * inwards
    whole, left = (
        np.maximum(np.sqrt(np.maximum(radius**2 - z**2, 0.0)), floor)
        for radius in (plain, plain - chamfer + inwards)
    )
    return float(chamfer / 2 * _WEIGHTS @ (whole - left) @ thickness)
