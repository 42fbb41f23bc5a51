"""Draw a shaft's steps, shoulders, grooves and chamfers."""

from itertools import pairwise

from shaftwright.models.base.samples import nominal
from shaftwright.models.features.records import Groove, Keyseat
from shaftwright.models.outline.corners import SLIVER, Corner
from shaftwright.models.outline.curves import SHORTEST_LINE, Curve, Outline, backwards, joined
from shaftwright.models.outline.cuts import Cut
from shaftwright.models.outline.joints import Span, joint, radius_at, surface_point
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.steps.step import Step


def shaft_outline(shaft: Shaft) -> Outline:
    """The outline of a shaft whose features fit; see `feasibility`. A thread keeps its nominal diameter."""
    first, last, length = shaft.steps[0], shaft.steps[-1], nominal(shaft.length)
    features = [joint(left, right) for left, right in pairwise(shaft.steps)]
    features += [_groove(groove, shaft.step_at(groove.at)) for groove in shaft.grooves]
    features = sorted(filter(None, features), key=lambda curves: curves[0].start[0] + curves[-1].end[0])
    lead_in, lead_out = end_chamfers(shaft)
    outer = [
        Curve((0.0, radius_at(first, 0.0) - lead_in), surface_point(first, lead_in)),
        *(curve for curves in features for curve in curves),
        Curve(surface_point(last, length - lead_out), (length, radius_at(last, length) - lead_out)),
    ]
    inner = [Curve((0.0, _bore(first)), (0.0, _bore(first)))]
    for left, right in pairwise(shaft.steps):
        if abs(_bore(left) - _bore(right)) > SHORTEST_LINE:
            inner.append(Curve((nominal(left.end), _bore(left)), (nominal(left.end), _bore(right))))
    inner.append(Curve((length, _bore(last)), (length, _bore(last))))
    return Outline(joined(outer), joined(inner))


def end_chamfers(shaft: Shaft) -> tuple[float, float]:
    """At the left and the right end. On a thread the chamfer reaches at least to the root, as a lead-in."""
    leads = {shaft.step_at(thread.at).name: nominal(thread.depth) for thread in shaft.threads}
    left, right = (max(nominal(shaft.chamfer), leads.get(shaft.steps[end].name, 0.0)) for end in (0, -1))
    return left, right


def plain_spans(shaft: Shaft) -> dict[str, Span]:
    """By each step's name, the stretch of it that fillets, reliefs and chamfers leave plain."""
    lead_in, lead_out = end_chamfers(shaft)
    taken = [_taken(left, right) for left, right in pairwise(shaft.steps)]
    taken = [(0.0, lead_in), *taken, (nominal(shaft.length) - lead_out, 0.0)]
    return {
        step.name: (before[1], after[0])
        for step, (before, after) in zip(shaft.steps, pairwise(taken), strict=True)
    }


def _bore(step: Step) -> float:
    return nominal(step.bore) / 2


def _taken(left: Step, right: Step) -> Span:
    x, curves = nominal(left.end), joint(left, right)
    if not curves:
        return x, x
    face = nominal(right.relief.face_depth) if right.relief else 0.0
    return min(curves[0].start[0], x - face), max(curves[-1].end[0], x + face)


def _groove(groove: Groove, step: Step) -> list[Curve]:
    """Its floor is a cylinder, so on a taper it has the given depth at its middle."""
    start, end = map(nominal, groove.span)
    floor, radius = radius_at(step, nominal(groove.at)) - nominal(groove.depth), nominal(groove.radius)
    if radius < nominal(groove.depth) and 0 < end - start - 2 * radius < SLIVER * radius:
        radius = (end - start) / 2
    down = backwards(Corner(groove.name, (start, floor), 1, radius_at(step, start) - floor).fillet(radius))
    up = Corner(groove.name, (end, floor), -1, radius_at(step, end) - floor).fillet(radius)
    return [*down, Curve(down[-1].end, up[0].start, None, groove.name), *up]


def shaft_cuts(shaft: Shaft) -> tuple[Cut, ...]:
    holes = (Cut(h.name, "hole", nominal(h.at), nominal(h.at), nominal(h.width)) for h in shaft.holes)
    return (*(_milled(keyseat, shaft) for keyseat in shaft.keyseats), *holes)


def _milled(keyseat: Keyseat, shaft: Shaft) -> Cut:
    first, last = map(nominal, keyseat.straight_span)
    return Cut(
        keyseat.name,
        keyseat.form,
        first,
        last,
        nominal(keyseat.width),
        floor=nominal(shaft.diameter_at(keyseat.at) / 2 - keyseat.depth),
        floor_radius=nominal(keyseat.floor_radius),
        open_end=keyseat.open_end,
        cutter_radius=nominal(keyseat.cutter_radius),
    )
