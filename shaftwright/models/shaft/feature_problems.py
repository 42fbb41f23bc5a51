"""Find grooves, keyseats, cross holes, threads and press fits that do not fit their step or each other."""

import math
from collections.abc import Iterator, Mapping

from shaftwright.models.base.display import mm
from shaftwright.models.base.errors import KeyPath, Problem
from shaftwright.models.base.parts import SAME_PLACE, Part
from shaftwright.models.base.samples import nominal
from shaftwright.models.features.records import Groove, Hole, Keyseat, PressFit, Thread
from shaftwright.models.outline.corners import fillet_reach
from shaftwright.models.outline.joints import Span, joint, radius_at
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.steps.step import Step, shoulder_rise

SMALLEST = 1e-5  # in m: no wall, step, fillet or gap of a machined shaft is finer


def cut_problems(path: KeyPath, shaft: Shaft, plain: Mapping[str, Span]) -> Iterator[Problem]:
    """For a shaft whose steps are sound. `plain` is from `plain_spans`."""
    cuts: list[tuple[KeyPath, Part]] = []
    hubs: list[tuple[KeyPath, Part]] = []
    for thread in shaft.threads:
        cuts.append((place := (*path, "threads", thread.name), thread))
        hubs.append(cuts[-1])
        yield from _thread_problems(place, thread, shaft.step_at(thread.at))
    for groove in shaft.grooves:
        cuts.append((place := (*path, "grooves", groove.name), groove))
        step = shaft.step_at(groove.at)
        yield from _length_problems(place, groove, step, plain[step.name])
        yield from _depth_problems(place, groove, step)
        yield from _groove_problems(place, groove, step)
    for keyseat in shaft.keyseats:
        cuts.append((place := (*path, "keyseats", keyseat.name), keyseat))
        step = shaft.step_at(keyseat.at)
        yield from _length_problems(place, keyseat, step, plain[step.name], keyseat.open_end)
        yield from _depth_problems(place, keyseat, step)
        yield from _run_out_problems(place, keyseat, step, plain[step.name])
        yield from _section_problems(place, keyseat, step)
        if keyseat.open_end:
            yield from _open_end_problems((*place, "open"), keyseat, shaft, step)
    for hole in shaft.holes:
        cuts.append((place := (*path, "holes", hole.name), hole))
        step = shaft.step_at(hole.at)
        yield from _length_problems(place, hole, step, plain[step.name])
        yield from _hole_problems(place, hole, step)
    for fit in shaft.press_fits:
        hubs.append((place := (*path, "press_fits", fit.name), fit))
        yield from _press_fit_problems(place, fit, shaft.step_at(fit.at))
    yield from dict.fromkeys((*_overlaps(cuts), *_overlaps(hubs)))


def _overlaps(parts: list[tuple[KeyPath, Part]]) -> Iterator[Problem]:
    """Of two parts that meet, the later in `parts` is blamed. Only hubs and threads may touch."""
    spans = sorted(
        (nominal(part.span[0]), nominal(part.span[1]), index) for index, (_, part) in enumerate(parts)
    )
    reached, furthest = -math.inf, 0
    for start, end, index in spans:
        (_, one), (place, other) = parts[min(index, furthest)], parts[max(index, furthest)]
        may_touch = isinstance(one, Thread | PressFit) and isinstance(other, Thread | PressFit)
        if start - reached < (-SAME_PLACE if may_touch else SMALLEST):
            fix = (
                "Move or shorten one of the two: features that share a stretch of the shaft are not modelled."
            )
            yield Problem(place, f'it runs into "{one.name}".', fix)
        if end > reached:
            reached, furthest = end, index


def _length_problems(
    place: KeyPath, cut: Part, step: Step, plain: Span, open_end: int = 0
) -> Iterator[Problem]:
    start, end = map(nominal, cut.span)
    if (start < plain[0] + SMALLEST and open_end != -1) or (end > plain[1] - SMALLEST and open_end != 1):
        yield Problem(
            place,
            f'it runs from {mm(start)} to {mm(end)}, but "{step.name}" is '
            f"{'conical' if step.slope else 'cylindrical'} only from {mm(plain[0])} to {mm(plain[1])}.",
            "Move or shorten it, so that it lies inside that stretch.",
        )


def _depth_problems(place: KeyPath, cut: Groove | Keyseat | Thread, step: Step) -> Iterator[Problem]:
    wall = radius_at(step, nominal(cut.at)) - nominal(step.bore) / 2
    if nominal(cut.depth) > wall - SMALLEST:
        cause = f'a depth of {mm(cut.depth)} cuts through the {mm(wall)} wall of "{step.name}".'
        size = "pitch" if isinstance(cut, Thread) else "depth"
        yield Problem(place, cause, f"Use a smaller {size} or bore, or a larger diameter.")


def _thread_problems(place: KeyPath, thread: Thread, step: Step) -> Iterator[Problem]:
    if step.slope:
        cause = f'"{step.name}" is tapered, and a metric thread is not.'
        yield Problem(place, cause, "Give the thread a cylindrical step of its own.")
    yield from _depth_problems(place, thread, step)


def _groove_problems(place: KeyPath, groove: Groove, step: Step) -> Iterator[Problem]:
    radius, width, depth = nominal(groove.radius), nominal(groove.width), nominal(groove.depth)
    drop = abs(step.slope) * width / 2
    if drop and depth - drop < SMALLEST:
        cause = f'it runs out on the taper of "{step.name}", so one side has no wall.'
        yield Problem(place, cause, f"Make it deeper than {mm(drop)}, or narrower.")
    elif fillet_reach(radius, depth - drop) + fillet_reach(radius, depth + drop) > width + SAME_PLACE:
        cause = f"two corners of radius {mm(radius)} do not fit in a width of {mm(width)}."
        yield Problem((*place, "radius"), cause, f"Use a radius of at most {mm(width / 2)}.")


def _run_out_problems(place: KeyPath, keyseat: Keyseat, step: Step, plain: Span) -> Iterator[Problem]:
    if keyseat.form == "sled-runner":
        if step.slope:
            cause = f'a sled-runner keyseat on the taper of "{step.name}" is not modelled.'
            yield Problem((*place, "form"), cause, 'Use form = "end-milled".')
        if nominal(keyseat.cutter_radius) < nominal(keyseat.depth) + SMALLEST:
            cause = f"a cutter of radius {mm(keyseat.cutter_radius)} cannot reach this depth."
            yield Problem((*place, "cutter_radius"), cause, f"Use more than {mm(keyseat.depth)}.")
            return
    start, end = map(nominal, keyseat.straight_span)
    straight = min(end, plain[1]) - max(start, plain[0]) if keyseat.open_end else end - start
    if straight < SMALLEST:
        ends = "round ends" if keyseat.form == "end-milled" else "run-outs"
        cause = f"a length of {mm(keyseat.length)} leaves nothing between its {ends}."
        yield Problem((*place, "length"), cause, f"Make it longer than {mm(keyseat.length - straight)}.")


def _section_problems(place: KeyPath, keyseat: Keyseat, step: Step) -> Iterator[Problem]:
    """The floor is parallel to the axis, so on a taper the walls are lowest at the thin end."""
    half = nominal(keyseat.width) / 2
    radius = min(radius_at(step, nominal(x)) for x in keyseat.span)
    wall = math.sqrt(max(radius**2 - half**2, 0.0)) - _floor(keyseat, step)
    if half >= radius or wall < SMALLEST:
        cause = f"a keyseat {mm(keyseat.width)} wide and {mm(keyseat.depth)} deep has no side walls here."
        yield Problem(place, cause, "Make it narrower or deeper.")
    elif nominal(keyseat.floor_radius) > min(wall, half) - SMALLEST:
        cause = f"a floor radius of {mm(keyseat.floor_radius)} does not fit in this keyseat."
        yield Problem((*place, "floor_radius"), cause, f"Use less than {mm(min(wall, half))}.")
    if nominal(keyseat.key_height) < nominal(keyseat.depth) + SMALLEST:
        cause = f"a key {mm(keyseat.key_height)} high does not stand out of its seat."
        yield Problem((*place, "key_height"), cause, f"Make it higher than the depth, {mm(keyseat.depth)}.")


def _open_end_problems(place: KeyPath, keyseat: Keyseat, shaft: Shaft, step: Step) -> Iterator[Problem]:
    """It must leave through the shaft's end, or through the flat of a shoulder's face."""
    index = next(index for index, each in enumerate(shaft.steps) if each is step) + keyseat.open_end
    if not 0 <= index < len(shaft.steps):
        return
    beyond = shaft.steps[index]
    left, right = (step, beyond) if keyseat.open_end > 0 else (beyond, step)
    if shoulder_rise(left, right) == -keyseat.open_end:
        face = joint(left, right)[0 if keyseat.open_end > 0 else -1]
        if _floor(keyseat, step) > min(face.start[1], face.end[1]) + SMALLEST:
            return
    cause = f'the cutter would run on into "{beyond.name}" or the corner of its shoulder.'
    yield Problem(place, cause, "Open it towards a free end or a higher shoulder, or leave `open` out.")


def _floor(keyseat: Keyseat, step: Step) -> float:
    return radius_at(step, nominal(keyseat.at)) - nominal(keyseat.depth)


def _hole_problems(place: KeyPath, hole: Hole, step: Step) -> Iterator[Problem]:
    thinnest = 2 * min(radius_at(step, nominal(x)) for x in hole.span)
    if not 10 * SMALLEST <= nominal(hole.width) < thinnest - 2 * SMALLEST:
        cause = f'a hole of {mm(hole.width)} cannot be drilled through the {mm(thinnest)} of "{step.name}".'
        yield Problem((*place, "diameter"), cause, f"Use at least 0.1 mm and less than {mm(thinnest)}.")


def _press_fit_problems(place: KeyPath, fit: PressFit, step: Step) -> Iterator[Problem]:
    start, end = map(nominal, fit.span)
    if start < nominal(step.start) - SAME_PLACE or end > nominal(step.end) + SAME_PLACE:
        yield Problem(
            place,
            f'it runs from {mm(start)} to {mm(end)}, but "{step.name}" runs only '
            f"from {mm(step.start)} to {mm(step.end)}.",
            "Move or shorten it, so that it lies on one step.",
        )
