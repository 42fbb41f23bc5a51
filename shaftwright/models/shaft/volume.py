"""The volume of a shaft: its body of revolution, less what is milled or drilled out of it."""

from shaftwright.models.shaft.profile import end_chamfers, shaft_outline
from shaftwright.models.shaft.shaft import Shaft


def shaft_volume(shaft: Shaft) -> float:
    """Return the volume in m³. A thread counts with its nominal diameter."""
    ends = list(zip((-1, 1), (shaft.steps[0], shaft.steps[-1]), end_chamfers(shaft), strict=True))
    removed = 0.0
    for feature in shaft.features:
        step = shaft.step_at(feature.at)
        removed += feature.cut_volume(step, {side: chamfer for side, end, chamfer in ends if end is step})
    return shaft_outline(shaft).volume() - removed
