"""One shoulder or groove, cut out of its shaft as a job to solve."""

from dataclasses import dataclass, field, replace

import numpy as np

from shaftwright.models.base.samples import nominal
from shaftwright.models.features.feature import Notch
from shaftwright.models.features.shoulder import Shoulder
from shaftwright.models.outline.curves import Outline
from shaftwright.models.shaft.profile import shaft_outline
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.fea.notch import NotchResult

# By Saint-Venant's principle a disturbance decays as exp(-5.4 x / D) or faster. So the model ends at this
# many diameters from the notch.
_DECAY_DIAMETERS = 1.5


@dataclass(frozen=True)
class RoundNotch:
    """A notch with its neighbours on the real outline, which is all that its factors depend on.

    It has no name and no position, and a notch and its mirror image give the same outline. Equal notches are
    therefore solved only once, and `unmirrored` turns the shared result to fit each of them.
    """

    outline: Outline
    is_groove: bool
    diameter: float
    bore: float
    poisson_ratio: float
    mirrored: bool = field(default=False, compare=False, repr=False)

    @classmethod
    def of(cls, shaft: Shaft, notch: Notch, diameters: float = _DECAY_DIAMETERS) -> "RoundNotch":
        start, end = map(nominal, notch.span)
        turned = tuple(feature for feature in shaft.features if not feature.lead_in)
        whole = shaft_outline(replace(shaft, chamfer=0.0, features=turned))
        own = [x for c in whole.outer if c.notch == notch.name for x in (c.start[0], c.end[0])] or [start]
        decay_length = diameters * nominal(notch.diameter + 2 * notch.depth)
        window = min(own) - decay_length, max(own) + decay_length
        largest = 2 * max(curve.end[1] for curve in whole.around(*window, decay_length).outer)
        near = whole.around(*window, largest)
        views = [near.seen_from((start + end) / 2, notch.name, mirrored) for mirrored in (False, True)]
        mirrored = _order(views[1]) < _order(views[0])
        diameter, bore = (round(nominal(size), 9) for size in (notch.diameter, notch.step.bore))
        poisson_ratio = nominal(shaft.material.poisson_ratio)
        return cls(
            views[mirrored], not isinstance(notch.feature, Shoulder), diameter, bore, poisson_ratio, mirrored
        )

    def unmirrored(self, result: NotchResult) -> NotchResult:
        """Return the result of this job, or of an equal one, as the notch lies on its own shaft."""
        if not self.mirrored:
            return result

        seen = result.field
        if seen is not None:
            # A mirror reverses the shear stresses along x, and the sense of the torque.
            signs = np.outer([1, 1, 1, -1], [1, 1, 1, -1, 1, -1]).astype(np.float32)[:, None]
            seen = replace(
                seen,
                points=seen.points * [-1, 1, 1],
                triangles=seen.triangles[:, ::-1],
                stress=seen.stress * signs,
            )
        return replace(result, places=result.mirrored_places, mirrored_places=result.places, field=seen)


def _order(outline: Outline) -> list[tuple[float, ...]]:
    return [(*curve.start, *curve.end, len(curve.notch)) for curve in outline.loop()]
