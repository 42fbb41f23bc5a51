"""Draw a shaft's steps, shoulders, grooves and chamfers."""

from itertools import pairwise

from shaftwright.models.base.samples import nominal
from shaftwright.models.features.feature import Feature
from shaftwright.models.outline.curves import SHORTEST_LINE, Curve, Outline, joined
from shaftwright.models.outline.cuts import Cut
from shaftwright.models.outline.joints import Span, joint, radius_at, surface_point
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.steps.step import Step


def shaft_outline(shaft: Shaft) -> Outline:
    """Return the outline of a shaft whose features fit; see `feasibility`.

    A thread keeps its nominal diameter.
    """
    first, last, length = shaft.steps[0], shaft.steps[-1], nominal(shaft.length)
    features = [joint(left, right) for left, right in pairwise(shaft.steps)]
    features += [feature.outline(shaft.step_at(feature.at)) for feature in shaft.features]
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
    """Return the chamfers at the left and the right end.

    A thread there may need a larger one as its lead-in.
    """

    def chamfer(end_step: Step) -> float:
        lead_ins = [f.lead_in for f in shaft.features if f.lead_in and shaft.step_at(f.at) is end_step]
        return max([nominal(shaft.chamfer), *lead_ins])

    return chamfer(shaft.steps[0]), chamfer(shaft.steps[-1])


def plain_spans(shaft: Shaft) -> dict[str, Span]:
    """Return the stretch of each step that fillets, reliefs and chamfers leave plain, by the step's name."""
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


def feature_cuts(shaft: Shaft) -> list[tuple[Feature, Cut]]:
    """List each feature that is milled or drilled, with the path of its tool."""
    pairs = [(feature, feature.cut(shaft.step_at(feature.at))) for feature in shaft.features]
    return [(feature, cut) for feature, cut in pairs if cut]


def shaft_cuts(shaft: Shaft) -> tuple[Cut, ...]:
    """Return all that is milled or drilled out of the body of revolution."""
    return tuple(cut for _, cut in feature_cuts(shaft))
