"""Complete the inside of a rolling bearing: its elements, its clearance and its lubricant."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NoReturn, cast

import numpy as np

from shaftwright.inputs.resolving.bearing_factors import pressure_centre, row_angle
from shaftwright.models.base.defaults import Assumption
from shaftwright.models.base.display import mm, show
from shaftwright.models.base.errors import InputError, InputIssue, KeyPath
from shaftwright.models.base.samples import Real, is_single, nominal
from shaftwright.models.bearings.bearing import Bearing
from shaftwright.models.bearings.clearance import (
    LARGEST_BORE,
    ClearanceClass,
    class_limits,
    interference,
    raceway_growth,
    thermal_loss,
)
from shaftwright.models.bearings.designation import parse_designation
from shaftwright.models.bearings.estimate import estimated_geometry
from shaftwright.models.bearings.family import BearingFamily
from shaftwright.models.bearings.internals import USUAL_CONFORMITY, InnerGeometry, Internals, Lubrication, Row
from shaftwright.models.bearings.spec import BearingSpec
from shaftwright.models.steps.context import ShaftContext
from shaftwright.models.steps.iso286 import deviations

_BALL_KEYS = ("inner_conformity", "outer_conformity", "groove_depth")
_GEOMETRY_KEYS = ("elements", "element_diameter", "roller_length", *_BALL_KEYS)
COMPUTED_KEYS = (*_GEOMETRY_KEYS, "clearance", "ring_temperature_difference", "housing_stiffness")
_LIFE_KEYS = ("contamination", "fatigue_load_limit")
_SIZE_KEYS = ("corner_radius", "shoulder_diameter")
_ROLLING_KEYS = ("arrangement", "outer_diameter", "pitch_diameter", *_SIZE_KEYS, *_LIFE_KEYS, *COMPUTED_KEYS)
_FIXED_KEYS = ("element_diameter", "pitch_diameter", "roller_length", "contact_angle", *_BALL_KEYS[:2])


def validate_rolling_keys(path: KeyPath, family: BearingFamily, part: BearingSpec) -> None:
    """Refuse each key that this bearing would make no use of."""

    def refuse(keys: Sequence[str], cause: str, fix: str) -> None:
        for key in keys:
            if getattr(part, key) is not None:
                _refuse(path, key, cause, fix)

    is_computed = isinstance(part.stiffness, str)
    if is_computed and (not family.is_rolling or family.name == "spherical"):
        cause = f'a "computed" stiffness is not offered for a {family.name} bearing.'
        refuse(["stiffness"], cause, "Give the maker's value, or remove it for a rule of thumb.")
    if not family.is_rolling:
        # An oil film has a clearance too.
        keys = [key for key in _ROLLING_KEYS if key != "clearance"]
        refuse(keys, f"a {family.name} bearing has no rolling elements.", "Remove it, or correct `type`.")
        return
    if not family.has_one_way_rows:
        cause = "only tapered and angular-contact bearings are paired."
        refuse(["arrangement"], cause, "Remove it, or correct `type`.")
    if part.dynamic_rating is None or part.width is None:
        cause = "a bearing that is given by its sizes needs its `width` and its `dynamic_rating` too."
        refuse(["outer_diameter"], cause, "Copy them from the maker's table.")
    if part.outer_diameter is None:
        refuse(_SIZE_KEYS, "this size belongs to a bearing of no catalogue.", "Give `outer_diameter` too.")
    if not part.has_oil:
        refuse(_LIFE_KEYS, "the modified life also needs the oil.", "Give `oil` and `oil_temperature`.")
    if not is_computed:
        cause = "this is used only where the load on each element is computed."
        refuse(COMPUTED_KEYS, cause, 'Set stiffness = "computed", or remove it.')
        return
    other, elements = (_BALL_KEYS, "rollers") if family.has_rollers else (["roller_length"], "balls")
    refuse(other, f"a {family.name} bearing has {elements}.", "Remove it, or correct `type`.")
    for key in ("stiffness_z", "tilt_stiffness"):
        if key in part.model_fields_set and np.any(getattr(part, key)):
            refuse([key], "this stiffness is computed too.", "Remove it, or state `stiffness`.")
    for key in _FIXED_KEYS:
        if not is_single(getattr(part, key)):
            cause = "the inner geometry of a computed bearing cannot be uncertain."
            refuse([key], cause, "Make its `clearance` or its `dynamic_rating` uncertain instead.")


def with_internals(
    context: ShaftContext, bearings: Sequence[Bearing], parts: Mapping[str, BearingSpec]
) -> tuple[Bearing, ...]:
    """Complete bearings whose orientation and load factors are settled."""
    sharing = [each for each in bearings if each.facing or each.holds]
    computed = [each.name for each in sharing if each.is_computed]
    others = [each.name for each in sharing if not each.is_computed]
    if computed and others and any(each.facing for each in sharing):
        cause = f'this bearing shares the thrust of a single row with "{computed[0]}", which is computed.'
        fix = 'Set stiffness = "computed" on both, or on neither.'
        _refuse((*context.path, "bearings", others[0]), "stiffness", cause, fix)
    return tuple(_completed(context, bearing, parts[bearing.name]) for bearing in bearings)


def _completed(context: ShaftContext, bearing: Bearing, part: BearingSpec) -> Bearing:
    is_rated = bearing.dynamic_rating is not None or bearing.static_rating is not None
    is_described = part.elements is not None and part.element_diameter is not None
    if not bearing.family.is_rolling or not (bearing.is_computed or part.has_oil):
        return bearing
    if not (is_rated or is_described):  # No bearing of the catalogue fits, which its checks will say.
        return bearing
    path = (*context.path, "bearings", bearing.name)
    pitch = _pitch_diameter(context, path, bearing, part)
    if part.has_oil and is_rated:
        bearing = replace(bearing, lubrication=_lubrication(context, path, bearing, part, pitch))
    if not bearing.is_computed:
        return bearing
    geometry, is_estimated = _geometry(context, path, bearing, part, nominal(pitch))
    clearance, clearance_range = _clearance(context, path, bearing, part, geometry)
    if part.housing_stiffness is None:
        basis = "the band of stiffness allows for a housing that is twice as stiff as the bearing"
        context.defaults.assumptions.append(Assumption((*path, "housing_stiffness"), "rigid", basis))
    internals = Internals(
        geometry, is_estimated, clearance, clearance_range, part.housing_stiffness, part.groove_depth
    )
    # Like its radial stiffness, this is a rule of thumb until the load cases are solved.
    tilt_stiffness = bearing.stiffness[0] * geometry.rows[0].centre ** 2
    return replace(bearing, internals=internals, tilt_stiffness=tilt_stiffness)


def _refuse(path: KeyPath, key: str, cause: str, fix: str) -> NoReturn:
    raise InputError(InputIssue((*path, key), cause, fix))


def _pitch_diameter(context: ShaftContext, path: KeyPath, bearing: Bearing, part: BearingSpec) -> Real:
    bore, outer = context.diameter(part), bearing.entry.outer_diameter if bearing.entry else None
    if part.pitch_diameter is not None:
        if not bore < nominal(part.pitch_diameter) < (outer or math.inf):
            cause = f"the pitch circle must lie between the bore of {mm(bore)} and the outer diameter."
            _refuse(path, "pitch_diameter", cause, "Correct it.")
        return part.pitch_diameter
    if outer is None:
        key = "stiffness" if bearing.is_computed else "oil_temperature"
        fix = "Give its `pitch_diameter`, or its `outer_diameter` and `width`."
        _refuse(path, key, "the size of this bearing is not known.", fix)
    basis = "the mean of bore and outer diameter"
    return context.defaults.fill((*path, "pitch_diameter"), None, (bore + outer) / 2, "m", basis)


def _lubrication(
    context: ShaftContext, path: KeyPath, bearing: Bearing, part: BearingSpec, pitch: Real
) -> Lubrication:
    defaults, rows = context.defaults, 2 if bearing.arrangement else 1
    oil = part.resolved_oil(path, defaults)
    assert oil is not None
    limit: Real | None = part.fatigue_load_limit
    largest_share = 0.25 if bearing.family.has_rollers else 0.12  # at least twice ISO 281's estimate
    if limit is None:
        if bearing.static_rating is None:
            fix = "Give its `fatigue_load_limit` or its `static_rating`."
            _refuse(path, "oil_temperature", "the modified life needs the fatigue load limit.", fix)
        divisor, exponent = (8.2, 0.3) if bearing.family.has_rollers else (22.0, 0.5)
        usual = bearing.static_rating / rows / divisor * np.minimum(0.1 / pitch, 1.0) ** exponent
        basis = f"C0 / {divisor:g}, and less above a pitch diameter of 100 mm, as ISO 281 estimates it"
        limit = defaults.fill((*path, "fatigue_load_limit"), None, usual, "N", basis)
    elif bearing.static_rating is not None and nominal(rows * limit / bearing.static_rating) > largest_share:
        cause = f"this is over {largest_share:.0%} of the static rating, which no fatigue load limit reaches."
        _refuse(path, "fatigue_load_limit", cause, "Copy Cu or Pu of one bearing from the maker's table.")
    cleanliness = defaults.fill((*path, "contamination"), part.contamination, 0.5, "", "normal cleanliness")
    return Lubrication(oil, pitch, cleanliness, rows * limit, part.contamination is None)


def _geometry(
    context: ShaftContext, path: KeyPath, bearing: Bearing, part: BearingSpec, pitch: float
) -> tuple[InnerGeometry, bool]:
    """Return the rolling elements, and whether any of their sizes is estimated."""
    defaults, has_rollers, bore = context.defaults, bearing.family.has_rollers, context.diameter(part)
    conformity = USUAL_CONFORMITY
    if not has_rollers:
        basis = "the groove of ISO 76 and ISO 281"
        inner = defaults.fill((*path, "inner_conformity"), part.inner_conformity, conformity[0], "", basis)
        outer = defaults.fill((*path, "outer_conformity"), part.outer_conformity, conformity[1], "", basis)
        conformity = nominal(inner), nominal(outer)
    geometry = InnerGeometry(
        count=part.elements or 0,
        diameter=part.element_diameter or 0.0,
        pitch_diameter=pitch,
        length=(part.roller_length or 0.0) if has_rollers else None,
        angle=_angle(path, bearing),
        conformity=conformity,
        rows=_rows(context, path, bearing, part),
    )
    _validate_fit(path, geometry, bore, bearing)
    fields = {"elements": "count", "element_diameter": "diameter", "roller_length": "length"}
    missing = [key for key, name in fields.items() if getattr(geometry, name) == 0]
    if not missing:
        return geometry, False
    if bearing.static_rating is None:
        fix = f"Give its `static_rating`, or {' and '.join(f'`{key}`' for key in missing)}."
        _refuse(path, "stiffness", "the rolling elements of this bearing cannot be estimated.", fix)
    rating = nominal(bearing.static_rating) / len(geometry.rows)
    geometry = estimated_geometry(bearing.type, has_rollers, bore, geometry, rating)
    _validate_fit(path, geometry, bore, bearing)
    for key in missing:
        basis = "estimated from its size and its static rating"
        defaults.fill(
            (*path, key), None, getattr(geometry, fields[key]), "" if key == "elements" else "m", basis
        )
    return geometry, True


def _validate_fit(path: KeyPath, geometry: InnerGeometry, bore: float, bearing: Bearing) -> None:
    """Refuse elements that have no room. Sizes that are not known yet are zero."""
    pitch, diameter = geometry.pitch_diameter, geometry.diameter
    outer, width = (bearing.entry.outer_diameter, bearing.entry.width) if bearing.entry else (None, None)
    if pitch - diameter <= bore or pitch + diameter >= (outer or math.inf):
        cause = (
            f"elements of {mm(diameter)} on a pitch circle of {mm(pitch)} leave no room for the rings, "
            f"on a bore of {mm(bore)}."
        )
        _refuse(path, "element_diameter", cause, "Correct it, or `pitch_diameter`.")
    if geometry.count and diameter > pitch * math.sin(math.pi / geometry.count):
        most = int(math.pi / math.asin(diameter / pitch))
        cause = f"{geometry.count} elements of {mm(diameter)} do not fit a pitch circle of {mm(pitch)}."
        _refuse(path, "elements", cause, f"At most {most} do. Correct their number or their size.")
    if width and (geometry.length or 0.0) * math.cos(geometry.angle) > width / len(geometry.rows):
        cause = f"rollers of {show(geometry.length, 'm')} are longer than the bearing is wide."
        _refuse(path, "roller_length", cause, "Correct it, or the bearing's sizes or `static_rating`.")


def _angle(path: KeyPath, bearing: Bearing) -> float:
    if not bearing.family.has_one_way_rows:
        return 0.0
    angle = row_angle(bearing)
    if angle is None or (bearing.factor_doubt and bearing.contact_angle is None):
        _refuse(path, "stiffness", "the contact angle of this bearing is not known.", "Give `contact_angle`.")
    return nominal(angle)


def _rows(context: ShaftContext, path: KeyPath, bearing: Bearing, part: BearingSpec) -> tuple[Row, ...]:
    if not bearing.arrangement:
        if bearing.family.has_one_way_rows and not bearing.facing:
            cause = "this bearing locates the shaft both ways, so it has two rows at unknown places."
            fix = 'Give the ratings and sizes of one row, and an `arrangement` such as "back-to-back".'
            _refuse(path, "stiffness", cause, fix)
        return (Row(bearing.facing),)
    width = bearing.entry.width / 2 if bearing.entry and bearing.entry.width else part.width
    if width is None:
        _refuse(
            path, "arrangement", "the distance between the rows is not known.", "Give the `width` of one."
        )
    half = nominal(width) / 2
    if bearing.arrangement == "tandem":
        return Row(bearing.facing, -half), Row(bearing.facing, half)
    left = 1 if bearing.arrangement == "back-to-back" else -1
    centre = -half - left * nominal(pressure_centre(context, bearing, part))
    return Row(left, centre), Row(-left, -centre)


def _clearance(
    context: ShaftContext, path: KeyPath, bearing: Bearing, part: BearingSpec, geometry: InnerGeometry
) -> tuple[Real, tuple[float, float]]:
    """Return the clearance in operation, and how much tighter and looser it may be."""
    given, bore = part.clearance, context.diameter(part)
    is_class = isinstance(given, str) or (given is None and not geometry.angle)
    if part.ring_temperature_difference is not None and not is_class:
        cause = "only a class of clearance is corrected for heat."
        _refuse(path, "ring_temperature_difference", cause, "Remove it, and give `clearance` in operation.")
    if given is not None and bearing.is_opposed_pair and bearing.preload is not None:
        _refuse(path, "clearance", "a pair has either a clearance or a `preload`.", "Remove one of them.")
    if given is not None and not isinstance(given, str):
        if abs(nominal(given)) > 0.025 * geometry.diameter:
            cause = f"this is no clearance for elements of {show(geometry.diameter, 'm')}."
            _refuse(path, "clearance", cause, 'Check its unit. A usual value is "15 um".')
        return given, (0.0, 0.0)
    if is_class and (geometry.angle or bore > LARGEST_BORE + 1e-9):
        cause = f"no class of clearance is known for a {bearing.type} bearing of {mm(bore)}."
        _refuse(path, "clearance", cause, 'Give the clearance in operation, such as "20 um".')
    if is_class:
        return _clearance_of_class(context, path, bearing, part, geometry)
    if bearing.preload is not None:
        return 0.0, (0.0, 0.0)
    looser = class_limits("CN", min(bore, LARGEST_BORE), has_rollers=False)[1]
    basis = f"set without play or preload; the band of stiffness allows for up to {show(looser, 'small m')}"
    return context.defaults.fill((*path, "clearance"), None, 0.0, "small m", basis), (0.0, looser)


def _clearance_of_class(
    context: ShaftContext, path: KeyPath, bearing: Bearing, part: BearingSpec, geometry: InnerGeometry
) -> tuple[Real, tuple[float, float]]:
    bore, step, defaults = context.diameter(part), context.step(part), context.defaults
    in_suffix = re.search(r"C[1-5]", parse_designation(bearing.designation or "").suffix)
    name = cast(ClearanceClass, part.clearance or (in_suffix[0] if in_suffix else "CN"))
    if name not in ("C2", "CN", "C3", "C4"):
        fix = 'Give the clearance in operation, such as "20 um".'
        _refuse(path, "designation", f"the class of clearance {name} is not known.", fix)
    least, most = class_limits(name, bore, bearing.family.has_rollers)
    fit = step.fit or bearing.family.usual_fit(bore)
    microns = deviations(fit, bore)
    assert microns is not None
    grip, scatter = interference(bore, 1e-6 * microns[0], 1e-6 * microns[1])
    growth = raceway_growth(bore, geometry.pitch_diameter - geometry.diameter, nominal(step.bore))
    least_loss, most_loss = (growth * max(grip + side * scatter, 0.0) for side in (-1, 1))
    place = (*path, "ring_temperature_difference")
    warmer = defaults.fill(place, part.ring_temperature_difference, 5.0, "K", "usual without outside heat")
    heat = thermal_loss(geometry.pitch_diameter + geometry.diameter, warmer)
    clearance = (least + most - least_loss - most_loss) / 2 - heat
    spread = math.hypot(most - least, most_loss - least_loss) / 2
    basis = (
        f"in operation, give or take {show(spread, 'small m', 2)}: the middle of {name}, less what the {fit} "
        "seat and the warmer inner ring take; the outer ring is taken to be loose"
    )
    return defaults.fill((*path, "clearance"), None, clearance, "small m", basis), (spread, spread)
