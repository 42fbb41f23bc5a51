"""The notches of a shaft, each with the section that its nominal stress refers to."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from shaftwright.models.base.parts import SAME_PLACE, Part
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.steps.step import Relief, Step, is_taper_foot, shoulder_name, shoulder_rise

NotchKind = Literal["shoulder", "groove", "keyseat", "hole", "thread", "press-fit"]
Loading = Literal["tension", "bending", "torsion"]
LOADINGS: tuple[Loading, ...] = ("tension", "bending", "torsion")


@dataclass(frozen=True)
class Notch:
    """The nominal `diameter` is the smaller step's at a shoulder, with or without a relief; the root's at a
    groove or a thread; and the full round's at a keyseat, a cross hole or a press fit.
    """

    name: str
    kind: NotchKind
    step: Step  # the one that it weakens
    span: tuple[Real, Real]
    diameter: Real
    depth: Real
    radius: Real
    width: Real = 0.0
    relief: Relief | None = None
    part: Part | None = None  # what the file describes; a shoulder is no part


def notches_at(shaft: Shaft, steps: Sequence[Step]) -> list[Notch]:
    """List the notches on these steps and the shoulders at their ends, from left to right."""
    spans = [(nominal(step.start) - SAME_PLACE, nominal(step.end) + SAME_PLACE) for step in steps]
    return [
        notch
        for notch in shaft_notches(shaft)
        if any(nominal(notch.span[0]) <= end and nominal(notch.span[1]) >= start for start, end in spans)
    ]


def shaft_notches(shaft: Shaft) -> list[Notch]:
    """From left to right."""
    notches = []
    for left, right in pairwise(shaft.steps):
        name, span, relief = shoulder_name(left, right), (left.end, left.end), right.relief
        if rise := shoulder_rise(left, right):
            small, diameter = (left, left.end_diameter) if rise > 0 else (right, right.diameter)
            height = np.abs(right.diameter - left.end_diameter) / 2
            radius = relief.radius if relief else right.fillet
            notches.append(Notch(name, "shoulder", small, span, diameter, height, radius, relief=relief))
        elif is_taper_foot(left, right):
            flatter, steeper = sorted((left, right), key=lambda step: abs(step.slope))
            height = np.abs(steeper.widening) / 2
            notches.append(Notch(name, "shoulder", flatter, span, right.diameter, height, right.fillet))

    def add(part: Part, kind: NotchKind, depth: Real, radius: Real) -> None:
        diameter = shaft.diameter_at(part.at) - (2 * depth if kind in ("groove", "thread") else 0.0)
        step = shaft.step_at(part.at)
        notches.append(
            Notch(part.name, kind, step, part.span, diameter, depth, radius, part.width, part=part)
        )

    for groove in shaft.grooves:
        add(groove, "groove", groove.depth, groove.radius)
    for keyseat in shaft.keyseats:
        add(keyseat, "keyseat", keyseat.depth, keyseat.floor_radius)
    for hole in shaft.holes:
        add(hole, "hole", 0.0, hole.width / 2)
    for thread in shaft.threads:
        add(thread, "thread", thread.depth, 0.144338 * thread.pitch)  # ISO 68-1's root radius, H/6
    for fit in shaft.press_fits:
        add(fit, "press-fit", 0.0, 0.0)
    return sorted(notches, key=lambda notch: nominal(notch.span[0] + notch.span[1]))
