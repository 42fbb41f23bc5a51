"""The notches of a shaft, each with the section that its nominal stress refers to."""

from collections.abc import Sequence
from itertools import pairwise

from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import nominal
from shaftwright.models.features.feature import Notch
from shaftwright.models.features.shoulder import shoulder_notch
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.steps.step import Step


def notches_at(shaft: Shaft, steps: Sequence[Step]) -> list[Notch]:
    """List the notches on these steps and the shoulders at their ends, from left to right."""
    spans = [(nominal(step.start) - SAME_PLACE, nominal(step.end) + SAME_PLACE) for step in steps]
    return [
        notch
        for notch in shaft_notches(shaft)
        if any(nominal(notch.span[0]) <= end and nominal(notch.span[1]) >= start for start, end in spans)
    ]


def shaft_notches(shaft: Shaft) -> list[Notch]:
    """List the notches of all shoulders and features, from left to right."""
    shoulders = [shoulder_notch(left, right) for left, right in pairwise(shaft.steps)]
    notches = [notch for notch in shoulders if notch]
    notches += [feature.notch(shaft.step_at(feature.at)) for feature in shaft.features]
    return sorted(notches, key=lambda notch: nominal(notch.span[0] + notch.span[1]))
