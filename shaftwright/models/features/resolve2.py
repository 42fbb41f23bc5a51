"""Fill in keyseats and ring grooves from their standards."""

import numpy as np

from shaftwright.models.base.defaults import Assumption
from shaftwright.models.base.display import mm
from shaftwright.models.base.errors import InputError, KeyPath, Problem
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.features.records import Groove, Keyseat
from shaftwright.models.features.spec2 import GrooveSpec, KeyseatSpec
from shaftwright.models.features.standard_keys import (
    STANDARD_NAMES,
    chord_height,
    standard_key,
    standard_keys,
)
from shaftwright.models.features.standard_rings import standard_ring, standard_rings
from shaftwright.models.steps.context import Placing


def resolve_groove(placing: Placing, name: str, part: GrooveSpec) -> Groove:
    path, diameter = (*placing.path, "grooves", name), placing.diameter(part)
    standard = standard_ring(diameter)

    def size(key: str, fallback: float | None, basis: str = "DIN 471") -> Real:
        if (given := getattr(part, key)) is None and fallback is None:
            near = sorted(standard_rings(), key=lambda ring: abs(ring.shaft - diameter))[:2]
            fix = (
                f"Use {mm(near[0].shaft)} or {mm(near[1].shaft)}, or give its `width`, `depth` and `radius`."
            )
            raise InputError(Problem(path, f"DIN 471 has no ring for a shaft of {mm(diameter)}.", fix))
        return placing.defaults.fill((*path, key), given, fallback or 0.0, "m", basis)

    width = size("width", standard.width if standard else None)
    depth = size("depth", standard.depth if standard else None)
    radius = size("radius", standard.thickness / 10 if standard else None, "the largest that DIN 471 allows")
    if part.ring is False and (part.thrust is not None or part.corner is not None):
        cause = "a groove without a ring takes no thrust."
        raise InputError(Problem((*path, "ring"), cause, "Remove it, or remove `thrust` and `corner`."))
    fitting = standard if standard and standard.fits(width, depth) else None
    ring = bool(fitting or part.thrust is not None) if part.ring is None else part.ring
    if ring and part.ring is None and part.thrust is None:
        placing.defaults.assumptions.append(
            Assumption((*path, "ring"), "true", "it has the sizes of DIN 471")
        )
    corner: Real | None = part.corner
    if fitting and part.thrust is not None:
        corner = placing.defaults.fill((*path, "corner"), corner, fitting.corner, "m", "DIN 471's g")
    thrust = 0.0 if part.thrust is None else np.abs(part.thrust)
    return Groove(name, placing.place(part), width, depth, radius, ring=ring, thrust=thrust, corner=corner)


def _section(placing: Placing, path: KeyPath, part: KeyseatSpec) -> tuple[Real, Real, Real, Real]:
    """The seat's width, depth and floor radius, and the key's height."""
    diameter, title = placing.diameter(part), STANDARD_NAMES[part.standard]
    if part.shape and part.standard == "din6885":
        cause = "DIN 6885 has one shape for each diameter."
        raise InputError(Problem((*path, "shape"), cause, 'Remove it, or add standard = "asme-b17.1".'))
    key, metric = standard_key(diameter, part.standard, part.shape), standard_key(diameter, "din6885")

    def size(name: str, fallback: Real | None, basis: str) -> Real:
        if (given := getattr(part, name)) is None and fallback is None:
            table = standard_keys(part.standard, part.shape)
            covered = f"above {mm(table[0].over)} up to {mm(table[-1].to)}"
            cause = f"the {title} table covers shafts {covered}, not {mm(diameter)}."
            raise InputError(Problem(path, cause, "Give its `width`, `depth` and `floor_radius`."))
        return placing.defaults.fill((*path, name), given, 0.0 if fallback is None else fallback, "m", basis)

    width = size("width", key.width if key else None, title)
    usual_depth: Real | None = key.depth if key else None
    if key and key.depth is None:
        # ASME B17.1 sinks half the key's height, as measured at the seat's walls.
        usual_depth = (key.height if part.key_height is None else part.key_height) / 2
        usual_depth = usual_depth + chord_height(diameter, width)
    depth = size("depth", usual_depth, title)
    radius = size("floor_radius", metric.radius if metric else None, "DIN 6885")
    is_standard = key and abs(nominal(width) - key.width) < SAME_PLACE
    if key and is_standard and (key.depth is None or abs(nominal(depth) - key.depth) < SAME_PLACE):
        return width, depth, radius, size("key_height", key.height, title)
    return width, depth, radius, size("key_height", 2 * depth, "twice the depth")


def resolve_keyseat(placing: Placing, name: str, part: KeyseatSpec) -> Keyseat:
    path = (*placing.path, "keyseats", name)
    placing.defaults.note_fixed(path, part)
    width, depth, floor_radius, height = _section(placing, path, part)
    length = placing.sizes[*path, "length"] if isinstance(part.length, str) else part.length
    step, open_end = placing.step(part), {None: 0, "left": -1, "right": 1}[part.open]
    cutter: Real = 0.0
    if part.form == "sled-runner":
        usual = placing.diameter(part) / 2
        cutter = placing.defaults.fill((*path, "cutter_radius"), part.cutter_radius, usual, "m", "d / 2")
    return Keyseat(
        name,
        step.start + step.length / 2 + open_end * (step.length - length) / 2
        if open_end
        else placing.place(part),
        width,
        length=length,
        form=part.form,
        open_end=open_end,
        cutter_radius=cutter,
        standard=part.standard,
        depth=depth,
        floor_radius=floor_radius,
        key_height=height,
        key_yield_strength=part.key_yield_strength,
        hub_yield_strength=part.hub_yield_strength,
    )
