"""Look bearings up in their catalogue, pair opposed bearings, and fill in their defaults."""

from dataclasses import replace
from functools import partial

import numpy as np

from shaftwright.inputs.resolving.catalogue_lookup import bearing_type, named_entry, needs_selection
from shaftwright.models.base.defaults import Assumption
from shaftwright.models.base.display import mm
from shaftwright.models.base.errors import InputError, InputIssue, KeyPath, gathered
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.bearings.bearing import (
    BEARING_FAMILIES,
    Bearing,
    CatalogueEntry,
)
from shaftwright.models.bearings.factors import LoadFactors, factor_names
from shaftwright.models.bearings.family import BORE_TOLERANCE, RollingFamily
from shaftwright.models.bearings.spec import BearingSpec
from shaftwright.models.design.spec import Spec
from shaftwright.models.loads.spec import DerivedLoad, LoadSpec
from shaftwright.models.shaft.spec import ShaftSpec
from shaftwright.models.steps.context import ShaftContext

_THRUST_DIRECTIONS = {True: (1, -1), False: (), "+x": (1,), "-x": (-1,)}
_FACTOR_KEYS = ("f0", "e", "X", "Y", "Y1", "Y0")


def resolve_bearings(
    context: ShaftContext, spec: Spec, shaft: ShaftSpec, weight: float
) -> tuple[Bearing, ...]:
    """Return the complete bearings of a shaft. `weight` is that of the shaft and its discs, along x."""
    bearings = gathered(partial(_bearing, context, spec, *item) for item in shaft.bearings.items())
    thrust = weight + sum(map(_usual_thrust, shaft.loads.values()))
    arranged = _oriented(context, bearings, int(np.sign(thrust)))
    return tuple(_with_load_factors(context, bearing, shaft.bearings[bearing.name]) for bearing in arranged)


def _bearing(context: ShaftContext, spec: Spec, name: str, part: BearingSpec) -> Bearing:
    path, defaults = (*context.path, "bearings", name), context.defaults
    designation = context.sizes.get((*path, "designation")) if needs_selection(part) else part.designation
    entry = named_entry(spec, path, part, designation)
    kind = bearing_type(path, part, entry)
    if entry:
        _validate_seat(context, path, part, entry, designation)
    if part.type is None and part.designation in (None, "auto"):
        defaults.assumptions.append(Assumption((*path, "type"), kind))
    family = BEARING_FAMILIES[kind]
    per_bore = family.stiffness_per_bore
    usual = per_bore * 1e9 * context.diameter(part)
    basis = f"rule of thumb: {per_bore} kN/mm per mm of bore"
    stiffness = defaults.fill((*path, "stiffness"), part.stiffness, usual, "N/m", basis)
    slope_limit: Real | None = part.slope_limit
    if family.slope_limit is not None:
        usual = family.slope_limit
        slope_limit = defaults.fill((*path, "slope_limit"), slope_limit, usual, "rad", "Shigley, Table 7-2")

    def listed(key: str) -> Real | None:
        given = getattr(part, key)
        return getattr(entry, key) if entry and given is None else given

    return Bearing(
        *context.seat("bearings", name, part),
        type=kind,
        holds=_THRUST_DIRECTIONS[part.locating],
        middle=context.place(part),
        stiffness=(stiffness, stiffness if part.stiffness_z is None else part.stiffness_z),
        stiffness_is_assumed=part.stiffness is None,
        damping=part.damping,
        slope_limit=slope_limit,
        tilt_stiffness=part.tilt_stiffness,
        designation=designation,
        dynamic_rating=listed("dynamic_rating"),
        static_rating=listed("static_rating"),
        entry=entry,
        on_step=part.on is not None,
        speed_limit=listed("speed_limit"),
        thrust_limit=part.thrust_limit,
    )


def _validate_seat(
    context: ShaftContext, path: KeyPath, part: BearingSpec, entry: CatalogueEntry, typed: str | None
) -> None:
    place, seat = (*path, "designation"), context.diameter(part)
    if abs(entry.bore - seat) > BORE_TOLERANCE:
        step = context.step(part).name
        cause = (
            f'{entry.designation} has a bore of {mm(entry.bore)}, but "{step}" has a diameter of {mm(seat)}.'
        )
        raise InputError(InputIssue(place, cause, 'Change that diameter, or name another bearing or "auto".'))
    if typed != entry.designation:
        basis = f'the row of {entry.source} that is taken for "{typed}"'
        context.defaults.assumptions.append(Assumption(place, entry.designation, basis))


def _usual_thrust(load: LoadSpec) -> float:
    """Return a load's axial force. That of a gear mesh or a rotor is averaged over the load cases."""
    if isinstance(load, DerivedLoad):
        return sum(nominal(each.fx) for each in load.by_case.values()) / max(len(load.by_case), 1)
    return 0.0 if load.fx is None else nominal(load.fx)


def _oriented(context: ShaftContext, bearings: list[Bearing], thrust: int) -> list[Bearing]:
    """Give each single tapered or angular row the direction in which it takes thrust."""
    rows = sorted((b for b in bearings if b.family.has_one_way_rows), key=lambda b: nominal(b.middle))
    if len(rows) == 2 and not any(b.holds for b in bearings if not b.family.has_one_way_rows):
        turned = _orient_pair(context, rows[0], rows[1], thrust)
    else:
        turned = [_orient_single_row(context, row, thrust) for row in rows]
    by_name = {bearing.name: bearing for bearing in turned}
    return [by_name.get(bearing.name, bearing) for bearing in bearings]


def _orient_pair(context: ShaftContext, left: Bearing, right: Bearing, thrust: int) -> list[Bearing]:
    """Orient two opposed single-row bearings.

    Back to back, the left one takes the thrust along +x; face to face, the right one does.
    """
    sides = ((left, 1), (right, -1))
    stated = [bearing.holds[0] * side for bearing, side in sides if len(bearing.holds) == 1]
    locating = [(bearing, side) for bearing, side in sides if bearing.holds]
    if stated:
        sign, why = stated[0], "opposed to the other bearing"
    elif len(locating) == 1 and thrust:
        sign = thrust * locating[0][1]
        why = f'so that "{locating[0][0].name}" takes the main thrust'
    else:
        sign, why = -1, "the usual arrangement"
    basis = f"a pair of single rows, {'back to back' if sign > 0 else 'face to face'}: {why}"
    pair = [_facing(context, bearing, sign * side, basis) for bearing, side in sides]
    return [replace(bearing, holds=(bearing.facing,)) for bearing in pair]


def _orient_single_row(context: ShaftContext, bearing: Bearing, thrust: int) -> Bearing:
    if len(bearing.holds) == 2 and bearing.entry is None:
        place = (*context.path, "bearings", bearing.name, "type")
        basis = (
            "it locates the shaft both ways without an opposed bearing, so its ratings are taken as "
            "those of two opposed rows"
        )
        context.defaults.assumptions.append(Assumption(place, f"{bearing.type}, two rows", basis))
        return bearing
    if bearing.holds and thrust:
        return _facing(context, bearing, thrust, "a single row, oriented to take the main thrust")
    outward = -1 if nominal(bearing.middle) < nominal(context.steps[-1].end) / 2 else 1
    return _facing(context, bearing, outward, "a single row, with its back to the shaft's middle")


def _facing(context: ShaftContext, bearing: Bearing, assumed: int, basis: str) -> Bearing:
    if len(bearing.holds) == 1:
        return replace(bearing, facing=bearing.holds[0])
    place = (*context.path, "bearings", bearing.name, "locating")
    listed = context.defaults.assumptions
    listed[:] = [each for each in listed if each.path != place]
    listed.append(Assumption(place, "+x" if assumed > 0 else "-x", basis))
    return replace(bearing, facing=assumed)


def _with_load_factors(context: ShaftContext, bearing: Bearing, part: BearingSpec) -> Bearing:
    path = (*context.path, "bearings", bearing.name)
    if part.pressure_centre is not None and not bearing.facing:
        cause = "only a single-row tapered or angular-contact bearing has an offset pressure centre."
        raise InputError(InputIssue((*path, "pressure_centre"), cause, "Remove it, or correct `type`."))
    at = _pressure_centre(context, path, bearing, part) if bearing.facing else bearing.at
    family = bearing.family
    if not isinstance(family, RollingFamily) or (
        bearing.dynamic_rating is None and bearing.static_rating is None
    ):
        return replace(bearing, at=at)
    typed = {key: getattr(part, key) for key in _FACTOR_KEYS if getattr(part, key) is not None}
    known = replace(bearing.entry.factors if bearing.entry else LoadFactors(), **typed)
    usual, basis = family.usual_factors(path, 1 if bearing.facing else 2, known)
    names = factor_names(usual)
    unused = [key for key in typed if key not in names]
    if unused:
        own = ", ".join(name for name in names if name in _FACTOR_KEYS) or "e, X, Y"
        cause = f"this {bearing.type} bearing has no such factor."
        raise InputError(InputIssue((*path, unused[0]), cause, f"Remove it. Its factors are {own}."))
    factors = {}
    for name in names:
        given, fallback = getattr(known, name), getattr(usual, name)
        if given is None and name in family.fixed_factors:
            given = fallback  # this is no assumption, so it is not listed as one
        factors[name] = context.defaults.fill((*path, name), given, fallback, "", basis)
    limit = bearing.thrust_limit
    if bearing.holds and bearing.static_rating is not None:
        usual_limit = family.usual_thrust_limit(
            bearing.designation or "", context.diameter(part), bearing.static_rating
        )
        if usual_limit:
            limit = context.defaults.fill((*path, "thrust_limit"), limit, usual_limit[0], "N", usual_limit[1])
    return replace(bearing, at=at, factors=LoadFactors(**factors), thrust_limit=limit)


def _pressure_centre(context: ShaftContext, path: KeyPath, bearing: Bearing, part: BearingSpec) -> Real:
    """Return the position at which the bearing's reaction acts on the shaft.

    The rolling elements push the shaft against the thrust that they take, so their lines lean that way.
    """
    entry, place = bearing.entry, (*path, "pressure_centre")
    distance: Real | None = part.pressure_centre
    if distance is None and entry and entry.pressure_centre and entry.width:
        distance = entry.pressure_centre - entry.width / 2
    distance = context.defaults.fill(
        place, distance, 0.0, "m", "no data is given, so the reaction acts at the bearing's middle"
    )
    return bearing.middle - bearing.facing * distance
