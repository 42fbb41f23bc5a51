"""The input of a shaft's solid model, except the sizes of its loads. Its `repr` is its key in the cache."""

import math
from dataclasses import dataclass

from shaftwright.models.base.parts import Part
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.bearings.bearing import Bearing
from shaftwright.models.loads.loads import Disc
from shaftwright.models.outline.curves import Outline
from shaftwright.models.outline.cuts import Cut
from shaftwright.models.shaft.profile import feature_cuts, shaft_cuts, shaft_outline
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.shaft.volume import shaft_volume
from shaftwright.verify.solid.sizes import RefinedSpan, size_zones


@dataclass(frozen=True, order=True)
class Seat:
    """A part touches the shaft from `start` to `end`, and acts on the axis at `at`."""

    at: float
    start: float
    end: float

    @classmethod
    def of(cls, part: Part) -> "Seat":
        places = part.at, part.seat_middle - part.width / 2, part.seat_middle + part.width / 2
        return cls(*(round(nominal(x), 12) for x in places))


@dataclass(frozen=True)
class AttachedPart:
    """A bearing or a disc.

    Its stiffness and inertia are for x, y, z and the rotations about them, at `offset` from the seat.
    """

    name: str
    seat: Seat
    stiffness: tuple[float, ...] = (0.0,) * 6  # infinite where it is rigid
    inertia: tuple[float, ...] = (0.0,) * 6
    offset: float = 0.0

    @classmethod
    def of_bearing(cls, bearing: Bearing) -> "AttachedPart":
        axial, tilt = math.inf if bearing.holds else 0.0, bearing.tilt_stiffness
        return cls(
            bearing.name, Seat.of(bearing), stiffness=_plain(axial, *bearing.stiffness, 0.0, tilt, tilt)
        )

    @classmethod
    def of_disc(cls, disc: Disc) -> "AttachedPart":
        inertia = _plain(*[disc.mass] * 3, disc.polar_inertia, *[disc.diametral_inertia] * 2)
        return cls(disc.name, Seat.of(disc), inertia=inertia, offset=nominal(disc.offset))


@dataclass(frozen=True)
class SolidModelInput:
    outline: Outline
    cuts: tuple[Cut, ...]  # with the outline, all that the STEP solid is built from
    slots: tuple[tuple[float, ...], ...]  # the start, end and width of each milled slot
    volume: float
    shear_modulus: float
    poisson_ratio: float
    density: float
    attached_parts: tuple[AttachedPart, ...]
    seats: tuple[Seat, ...]  # of the attached parts and of every load
    zones: tuple[RefinedSpan, ...]

    @classmethod
    def of(cls, shaft: Shaft) -> "SolidModelInput":
        outline, material = shaft_outline(shaft), shaft.material
        parts = (*shaft.bearings, *shaft.discs, *(load for case in shaft.cases for load in case.loads))
        seats = tuple(sorted(set(map(Seat.of, parts))))
        return cls(
            outline,
            shaft_cuts(shaft),
            tuple(
                _plain(*feature.span, feature.width)
                for feature, cut in feature_cuts(shaft)
                if cut.form != "hole"
            ),
            shaft_volume(shaft),
            nominal(material.shear_modulus),
            nominal(material.poisson_ratio),
            nominal(material.density),
            (*map(AttachedPart.of_bearing, shaft.bearings), *map(AttachedPart.of_disc, shaft.discs)),
            seats,
            size_zones(shaft, outline, sorted({(seat.start, seat.end) for seat in seats})),
        )

    @property
    def is_hollow(self) -> bool:
        return any(curve.start[1] for curve in self.outline.inner)


def _plain(*values: Real) -> tuple[float, ...]:
    return tuple(map(nominal, values))
