"""The part of a shaft to the left of a section, with every force on it and its arm."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import nominal
from shaftwright.models.loads.loads import Load
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.review import Diagrams, Review
from shaftwright.results.values import Value

_SECTION_MOMENTS = ("moment", "peak_moment", "max_moment")
_NEGLIGIBLE = 2e-3  # of the largest moment in the shaft
_ROUND_OFF = 1e-5  # in N m, for a case that does not bend the shaft


class Force(NamedTuple):
    """A force and a couple on the axis. Each is complex: the y part is real, and the z part imaginary."""

    name: str
    at: float
    force: complex
    couple: complex = 0j  # as it adds to the bending moment to its right

    def moment_about(self, x: float) -> complex:
        return self.force * (x - self.at) + self.couple


@frozen
class SectionFreeBody:
    x: float
    forces: tuple[Force, ...]
    peak: float  # the bending moment that is to be explained
    resolution: float = 0.0  # a moment that is too small to list

    @property
    def moment(self) -> complex:
        return sum((each.moment_about(self.x) for each in self.forces), 0j)

    @property
    def from_cycle(self) -> float:
        """What the load cycle and a turn of the rotating loads add to the moment of the loads as given."""
        rest = self.peak - abs(self.moment)
        return rest if abs(rest) > self.resolution else 0.0


def free_body(review: Review, value: Value) -> SectionFreeBody | None:
    """Return the free body behind a bending moment, or None for any other value."""
    diagrams = review.diagrams.get(value.id.owner, {}).get(value.case)
    if diagrams is None or value.id.quantity.name not in _SECTION_MOMENTS or value.origin != "computed":
        return None
    moments = diagrams.moment[0] + 1j * diagrams.moment[1]
    place = value.inputs.get("x")
    x = nominal(place.value) if place else float(diagrams.x[np.abs(moments).argmax()])
    here = moments[np.isclose(diagrams.x, x, rtol=0, atol=1e-9)]
    if not len(here):
        return None
    solved = complex(here[np.abs(here).argmax()])
    candidates = [_to_the_left(review, value, x, side) for side in (-1, 1)]
    forces = min(candidates, key=lambda each: abs(SectionFreeBody(x, each, 0.0).moment - solved))
    rest = solved - SectionFreeBody(x, forces, 0.0).moment
    resolution = max(_NEGLIGIBLE * float(np.abs(moments).max()), _ROUND_OFF)
    if abs(rest) > resolution:
        forces += (Force("not accounted for", x, 0j, rest),)
    return SectionFreeBody(x, forces, nominal(value.value), resolution)


def _to_the_left(review: Review, value: Value, x: float, side: int) -> tuple[Force, ...]:
    """List the forces up to a cut just beside `x`, since a couple there makes the moment jump."""
    shaft = review.design.shaft(value.id.owner)
    diagrams = review.diagrams[shaft.name][value.case]
    forces = [*_reactions(review, shaft, value.case), *_own_weight(diagrams, x)]
    forces += [_of_load(_name_of(load, shaft), load, x) for load in diagrams.loads]
    acting = (each for each in forces if each.at < x + side * 1e-9 and (each.force or each.couple))
    return tuple(sorted(acting, key=lambda each: each.at))


def _reactions(review: Review, shaft: Shaft, case: str) -> Iterator[Force]:
    for bearing in shaft.bearings:
        recorded = (f"{shaft.name}.{bearing.name}.reaction_{axis}" + (case and f"@{case}") for axis in "yz")
        y, z = (nominal(review.values[id].value) if id in review.values else 0.0 for id in recorded)
        couple = -complex(*map(nominal, review.diagrams[shaft.name][case].couples.get(bearing.name, (0, 0))))
        force = complex(round(y, 6), round(z, 6))  # without the solver's round-off in an unloaded plane
        yield Force(f"reaction of {bearing.name}", nominal(bearing.at), force, complex(np.round(couple, 8)))


def _own_weight(diagrams: Diagrams, x: float) -> Iterator[Force]:
    """Yield the weight of the shaft to the left of `x` as one force."""
    starts, ends = np.minimum(diagrams.x[0::2], x), np.minimum(diagrams.x[1::2], x)
    weights = diagrams.weight * (ends - starts)
    if weights.any():
        yield Force(
            "weight of the shaft", np.average((starts + ends) / 2, weights=weights), complex(weights.sum())
        )


def _name_of(load: Load, shaft: Shaft) -> str:
    if shaft.axle:
        return f"force of {load.name}"
    return f"weight of {load.name}" if load in shaft.disc_weights() else load.name


def _of_load(name: str, load: Load, x: float) -> Force:
    """Return a load, or that part of a spread one which lies to the left of `x`."""
    (start, end), at, share = map(nominal, load.span), nominal(load.at), 1.0
    if load.spread and start < x < end:
        at, share = (start + x) / 2, (x - start) / (end - start)
    force, couple = complex(nominal(load.fy), nominal(load.fz)), complex(-nominal(load.mz), nominal(load.my))
    return Force(name, at, share * force, share * couple)
