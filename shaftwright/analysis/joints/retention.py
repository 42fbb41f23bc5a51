"""Check that something keeps each located part from moving along its shaft.

A part may lie against a spacer or another part, and so on to a shoulder, a ring, a nut or an end plate. Sides
are -1 for the left and 1 for the right.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from shaftwright.analysis.beam.load_case import LoadCaseSolution
from shaftwright.analysis.features.checks import ANALYSES
from shaftwright.analysis.features.joint_loads import recorded_loads
from shaftwright.analysis.features.retaining_ring import land_beside, least_land, retaining_capacity
from shaftwright.analysis.joints.clamps import is_checkable
from shaftwright.analysis.joints.parts import gripping_joint, name_of_part
from shaftwright.analysis.joints.preload_losses import required_safety
from shaftwright.analysis.joints.thrusts import ThrustFlow
from shaftwright.analysis.joints.torque_transfer import repeat_check
from shaftwright.models.base.display import mm
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import Real, any_true, nominal, ratio
from shaftwright.models.bearings.bearing import Bearing
from shaftwright.models.fasteners.nut import SIDE_NAMES
from shaftwright.models.features.groove import Groove
from shaftwright.models.features.press_fit import PressFit
from shaftwright.models.shaft.load_paths import flange_under, joints_under
from shaftwright.models.shaft.stack_parts import Fastener, StackPart
from shaftwright.models.shaft.stacks import TOUCHING, AxialLayout, FaceContact
from shaftwright.models.steps.step import Step
from shaftwright.results.ledger import Recorder
from shaftwright.results.solvers import THRUST

_CURE = (
    "let it lie against a shoulder, a ring, a nut or an end plate, with `spacers` in any gap, or sign off "
    "what else holds it"
)


class _Face(NamedTuple):
    """A face through which the thrust of a part passes."""

    side: int
    part: StackPart  # the one that presses on it
    contact: FaceContact
    capacity: Real
    caveat: str = ""


class _Support(NamedTuple):
    """All that lies on one side of a part."""

    faces: list[_Face]
    missing: str  # why the part is not known to be retained on that side


def must_be_retained(bearing: Bearing) -> bool:
    """Return whether a bearing locates its shaft, or faces another as one of a pair."""
    return bool(bearing.holds or bearing.facing)


def check_retention(solutions: Sequence[LoadCaseSolution], layout: AxialLayout) -> None:
    """Check the retention of every locating bearing, hub and disc of a shaft."""
    flows = [ThrustFlow(solution, layout) for solution in solutions]
    for part in layout.parts:
        if part.bearing and must_be_retained(part.bearing):
            _check_part(flows, part, [-sign for sign in part.bearing.holds or (part.bearing.facing,)])
        elif not part.bearing and not part.spacer:
            _check_carried_part(flows, part)
            for solution in solutions:
                _repeat_for_its_loads(solution, part)


def _check_carried_part(flows: Sequence[ThrustFlow], part: StackPart) -> None:
    """Check a hub or a disc on both sides, and a plain load on the side to which it pushes."""
    shaft = flows[0].layout.shaft
    feature = gripping_joint(shaft, part)
    joint = flange_under(shaft, part.seat) or feature
    if joint:
        quantity = (
            ANALYSES[type(feature)].joint_check if feature and joint is feature else "separation_safety"
        )
        for recorder in (flow.solution.recorder for flow in flows):
            check = recorder.ledger.checks[recorder.part(joint.name).id(quantity)]
            repeat_check(recorder.part(part.name), "retention", check)
        return
    is_body = any(disc.name == part.name for disc in shaft.discs)
    _check_part(flows, part, [side for side in SIDE_NAMES if is_body or _is_loaded(flows, part, side)])


def _repeat_for_its_loads(solution: LoadCaseSolution, part: StackPart) -> None:
    """Give the answer also under the name of each load that puts a thrust on the part."""
    recorder = solution.recorder
    check = recorder.ledger.checks.get(recorder.part(part.name).id("retention"))
    for load in solution.case.loads:
        is_another = load.name in part.load_names and name_of_part(recorder, load) != part.name
        if check and is_another and any_true(load.fx):
            repeat_check(recorder.part(load.name), "retention", check)


def _is_loaded(flows: Sequence[ThrustFlow], part: StackPart, side: int) -> bool:
    return any(any_true(flow.thrust(part, side)) for flow in flows)


def _check_part(flows: Sequence[ThrustFlow], part: StackPart, sides: list[int]) -> None:
    """Check a part in each load case. A retainer that is there can fail, even if another is missing."""
    supports = {side: _support(flows[0], part, side) for side in sides}
    loaded_sides = [side for side in sides if _is_loaded(flows, part, side)]
    reason, is_thrust_loose = _why_not_retained(flows[0].layout, part, supports, loaded_sides)
    faces = [face for side in (loaded_sides if reason else sides) for face in supports[side].faces]
    for flow in flows:
        recorder = flow.solution.recorder.part(part.name)
        if faces:
            _check_capacity(flow, recorder, part, faces)
        if reason and faces:
            recorder.leave_open("retention", reason)
        elif reason:
            recorder.skip("retention", reason)
        if reason and not is_thrust_loose:
            id = recorder.id("retention")
            recorder.ledger.checks[id] = replace(recorder.ledger.checks[id], severity="function")


def _why_not_retained(
    layout: AxialLayout, part: StackPart, supports: dict[int, _Support], loaded_sides: list[int]
) -> tuple[str, bool]:
    """Return why a part is not known to be retained, if it is not, and whether a thrust acts that way."""
    for side in sorted(supports, key=lambda side: side not in loaded_sides):
        missing = supports[side].missing
        if missing and side in loaded_sides:
            return f"{missing}, and its thrust acts that way; {_CURE}", True
        if missing:
            return f"{missing}; {_CURE}", False
    rows = [layout.row(part, side) for side in supports]
    parts = {each for row in rows for each, _ in row}
    if len(rows) == 2 and all(each.length for each in parts):
        one, other = (contact for row in rows if (contact := row[-1][1]))
        play = abs(one.at - other.at) - one.fillet - other.fillet - sum(each.length or 0.0 for each in parts)
        if play > TOUCHING:
            return f"it can move by {mm(play)} between its retainers; {_CURE}", False
    return "", False


def _support(flow: ThrustFlow, part: StackPart, side: int) -> _Support:
    """Follow the row of parts on one side to its retainer."""
    faces: list[_Face] = []
    shaft, recorder = flow.layout.shaft, flow.solution.recorder
    for each, contact in flow.layout.row(part, side):
        subject = "it" if each is part else f'"{each.name}"'
        beside = "" if each is part else f"it lies against {subject}, but "
        if contact is None:
            return _Support(faces, f"{beside}nothing retains {subject} on its {SIDE_NAMES[side]}")
        if not contact.touches:
            return _Support(faces, beside + contact.why_not(subject, side))
        unknown = f"the capacity of {contact.words} on its {SIDE_NAMES[side]} is not known"
        other, strength = contact.other, recorder["yield_strength"].value
        if isinstance(other, Groove):
            capacity = retaining_capacity(shaft, other, strength)
            land, least = land_beside(shaft, other, side), least_land(shaft, other)
            if land is not None and nominal(least - land) > SAME_PLACE:
                short = f"the land behind {contact.words} is {mm(land)}, and it needs {mm(least)}"
                return _Support([*faces, _Face(side, each, contact, 0.0, short)], short)
            if capacity is None:
                return _Support(faces, unknown)
        elif isinstance(other, Step):
            capacity = _grip_of_taper(flow, each)
            if capacity is None:
                return _Support(faces, f"{unknown}; describe it in `press_fits`")
        elif isinstance(other, Fastener):
            if not is_checkable(flow.layout.clamps[other]):
                return _Support(faces, unknown)
            stripping = recorder.part(other.name)["stripping_force"].value
            capacity = np.minimum(stripping, contact.area * contact.strength)
        else:
            capacity = contact.area * (strength if other is None else contact.strength)
        faces.append(_Face(side, each, contact, capacity))
    return _Support(faces, "")


def _grip_of_taper(flow: ThrustFlow, part: StackPart) -> Real | None:
    """Return the least thrust that can drive a part further up its taper, if a press fit gives it."""
    shaft, recorder = flow.layout.shaft, flow.solution.recorder
    fits = [joint for joint in joints_under(shaft, part.seat) if isinstance(joint, PressFit)]
    ids = [
        recorder.in_case(case.name).part(fit.name).id("slip_force") for fit in fits for case in shaft.cases
    ]
    grips = [recorder.ledger.values[id].value for id in ids if id in recorder.ledger.values]
    return reduce(np.minimum, grips) if grips else None


def _check_capacity(flow: ThrustFlow, recorder: Recorder, part: StackPart, faces: list[_Face]) -> None:
    """Check the face that has the least margin."""
    # The preload has already driven a hub up its taper, so only the thrust can move it further.
    forces = [
        (flow.thrust_on if isinstance(face.contact.other, Step) else flow.force_on)(
            face.part, face.side, face.contact
        )
        for face in faces
    ]
    static_safety = flow.solution.case.requirements.static_safety
    limits = [
        required_safety(force, flow.thrust_on(face.part, face.side, face.contact), static_safety)
        for face, force in zip(faces, forces, strict=True)
    ]
    face, force, required = min(
        zip(faces, forces, limits, strict=True),
        key=lambda row: nominal(ratio(row[0].capacity, row[1] * row[2])),
    )
    basis = face.caveat or f"the thrust at which {face.contact.words} gives way"
    capacity = recorder.derived("retainer_capacity", face.capacity, basis, {}, THRUST)
    basis = f"all the thrust and any preload that reach it from its {SIDE_NAMES[-face.side]}"
    thrusts = recorded_loads(recorder, flow.solution.case.loads, "fx")
    thrust = recorder.derived("retained_thrust", force, basis, thrusts, THRUST)
    inputs = {"F": capacity, "Fa": thrust}
    safety = recorder.record("retention", ratio(capacity.value, thrust.value), "F / Fa", inputs, "statics")
    note = "it lies against " + " and ".join(each.contact.words for each in faces if each.part is part)
    if face.part is not part:
        note += f', and the face of "{face.part.name}" on {face.contact.words} governs'
    recorder.at_least(safety, required, face.caveat or note)
