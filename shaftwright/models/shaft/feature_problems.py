"""Find the features that do not fit their step, or that run into each other."""

import math
from collections.abc import Iterator, Mapping

from shaftwright.models.base.errors import InputIssue, KeyPath
from shaftwright.models.base.parts import SAME_PLACE, SMALLEST
from shaftwright.models.base.samples import nominal
from shaftwright.models.features.feature import Feature, Surroundings
from shaftwright.models.outline.joints import Span
from shaftwright.models.shaft.shaft import Shaft


def cut_problems(path: KeyPath, shaft: Shaft, plain: Mapping[str, Span]) -> Iterator[InputIssue]:
    """Yield the problems of the features of a shaft whose steps are sound. `plain` is from `plain_spans`."""
    for feature in shaft.features:
        step = shaft.step_at(feature.at)
        own_path = (*path, feature.table, feature.name)
        yield from feature.problems(Surroundings(own_path, shaft.steps, step, plain[step.name]))
    cutting = [feature for feature in shaft.features if feature.traits.removes_material]
    covering = [feature for feature in shaft.features if feature.traits.covers_surface]
    yield from dict.fromkeys((*_overlaps(path, cutting), *_overlaps(path, covering)))


def _overlaps(path: KeyPath, features: list[Feature]) -> Iterator[InputIssue]:
    """Yield a problem for each two features that overlap. It names the one that comes later in the list."""
    spans = sorted((nominal(f.span[0]), nominal(f.span[1]), index) for index, f in enumerate(features))
    reached, furthest = -math.inf, 0
    for start, end, index in spans:
        earlier = features[min(index, furthest)]
        later = features[max(index, furthest)]
        may_touch = earlier.traits.covers_surface and later.traits.covers_surface
        if start - reached < (-SAME_PLACE if may_touch else SMALLEST):
            cause = f'this {later.traits.label} runs into "{earlier.name}".'
            fix = (
                "Move or shorten one of the two: features that share a stretch of the shaft are not modelled."
            )
            yield InputIssue((*path, later.table, later.name), cause, fix)
        if end > reached:
            reached, furthest = end, index
