"""One notch with its surroundings, as all that its factors depend on and nothing else."""

from dataclasses import dataclass, replace

from shaftwright.models.base.loadings import LOADINGS, Loading
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import nominal
from shaftwright.models.features.feature import Notch
from shaftwright.models.outline.curves import NOTCH, Curve, Outline
from shaftwright.models.outline.cuts import Cut
from shaftwright.models.shaft.profile import shaft_cuts, shaft_outline
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.verify.nominal import section_property

_DECAY_DIAMETERS = 1.0  # in diameters: further off, a shoulder changes a factor by less than 0.3 %
_LEAD = 0.75  # the plain bar at each end, in which the beam stresses settle


@dataclass(frozen=True)
class LocalNotch:
    """One notch with its surroundings.

    Lengths are in m, with x from the middle of the notch's span. Its `repr` is its key in the cache.
    """

    outline: Outline
    cut: Cut | None  # None for a shoulder or a groove
    neighbours: tuple[Cut, ...]
    length: float  # of its span
    diameter: float
    bore: float
    poisson_ratio: float

    @classmethod
    def of(cls, shaft: Shaft, notch: Notch, diameters: float = _DECAY_DIAMETERS) -> "LocalNotch":
        """Cut the notch out of its shaft.

        A cut that is open at the shaft's end runs on, so that the loads have a way in.
        """
        start, end = map(nominal, notch.span)
        middle = (start + end) / 2
        diameter = nominal(notch.diameter)
        bore = nominal(notch.step.bore)
        tube_factor = 1 + 2 * (bore / diameter) ** 4  # a tube's ovalling dies away slowly
        decay_length = diameters * diameter * tube_factor
        start, end = start - decay_length, end + decay_length
        near = [step for step in shaft.steps if nominal(step.start) < end and nominal(step.end) > start]
        lead = _LEAD * tube_factor * max(nominal(step.diameter) for step in near)
        outline = shaft_outline(replace(shaft, chamfer=0.0)).around(start, end, lead)
        shaft_end = nominal(shaft.length)
        beyond = outline.outer[0].start[0] - diameter, outline.outer[-1].end[0] + diameter

        def moved(cut: Cut) -> Cut:
            first = beyond[0] if cut.open_end < 0 and cut.first < SAME_PLACE else cut.first
            last = beyond[1] if cut.open_end > 0 and cut.last > shaft_end - SAME_PLACE else cut.last
            own = cut.name == notch.name
            return Cut(
                NOTCH if own else "",
                cut.form,
                _rounded(first - middle),
                _rounded(last - middle),
                _rounded(cut.width),
                _rounded(cut.floor),
                _rounded(cut.floor_radius) if own else 0.0,  # a neighbour's is too small to be felt
                cut.open_end,
                _rounded(cut.cutter_radius),
            )

        spans = {feature.name: [nominal(x) for x in feature.span] for feature in shaft.features}
        cuts = [moved(c) for c in shaft_cuts(shaft) if spans[c.name][0] < end and spans[c.name][1] > start]
        return cls(
            outline.seen_from(middle, notch.name),
            next((c for c in cuts if c.name), None),
            tuple(sorted((c for c in cuts if not c.name), key=lambda c: c.first)),
            *map(
                _rounded,
                (end - start - 2 * decay_length, diameter, bore, nominal(shaft.material.poisson_ratio)),
            ),
        )

    @property
    def own_arcs(self) -> list[Curve]:
        return [curve for curve in self.outline.outer if curve.notch == NOTCH and curve.centre]

    def sections(self, per_metre: float) -> dict[Loading, float]:
        """Return the load that gives a unit of nominal stress: the area, and the two section moduli."""
        outer, inner = per_metre * self.diameter / 2, per_metre * self.bore / 2
        return {loading: section_property(loading, outer, inner) for loading in LOADINGS}

    @property
    def is_sharp(self) -> bool:
        if self.cut is None:
            return not self.own_arcs
        return self.cut.form != "hole" and self.cut.floor_radius == 0


def _rounded(number: float) -> float:
    return round(float(number), 9) + 0.0  # the sum turns -0.0 into 0.0
