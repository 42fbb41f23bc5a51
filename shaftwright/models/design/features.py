"""The shape of a shaft: its steps, and what is cut into or pressed onto them."""

from bisect import bisect_left
from dataclasses import dataclass
from typing import Literal

import numpy as np

from shaftwright.models.design.material import Surface
from shaftwright.models.design.part import SAME_PLACE, Part
from shaftwright.models.samples import Real, any_true, nominal

KeyseatForm = Literal["end-milled", "sled-runner"]
KeyStandard = Literal["din6885", "asme-b17.1"]


@dataclass(frozen=True)
class Relief:
    """A groove in the corner of a shoulder, cut into the smaller step. It takes the fillet's place."""

    designation: str  # as a drawing calls it out
    radius: Real
    depth: Real  # into the diameter
    width: Real  # along the shaft, from the shoulder's face
    face_depth: Real  # into the shoulder's face
    ramp: Real  # the angle at which it runs out on the diameter
    face_ramp: Real = 0.0  # and on the face, if it cuts into that


@dataclass(frozen=True)
class Step:
    name: str
    start: Real
    length: Real
    diameter: Real  # at its left end
    widening: Real  # how much larger the diameter is at its right end; zero unless it is tapered
    bore: Real
    fillet: Real  # of the shoulder at its left end
    relief: Relief | None  # of that shoulder too
    surface: Surface
    fit: str | None = None  # its ISO 286 class, if the file gives one

    @property
    def end(self) -> Real:
        return self.start + self.length

    @property
    def end_diameter(self) -> Real:
        return self.diameter + self.widening

    @property
    def slope(self) -> float:
        """How fast its radius grows along x."""
        return nominal(self.widening / self.length) / 2

    def diameter_at(self, x: Real) -> Real:
        if not any_true(self.widening):
            return self.diameter
        return self.diameter + self.widening * (x - self.start) / self.length


@dataclass(frozen=True)
class Keyseat(Part):
    """It faces +y. `width` runs across the shaft, and `length` along it, run-outs included."""

    length: Real
    depth: Real
    floor_radius: Real
    form: KeyseatForm
    open_end: int  # -1 or 1 if it runs out of its step on the left or the right, else 0
    cutter_radius: Real  # of a sled-runner's run-out
    standard: KeyStandard
    key_height: Real
    key_yield_strength: Real
    hub_yield_strength: Real | None = None  # None: at least as strong as the key

    @property
    def span(self) -> tuple[Real, Real]:
        return self.at - self.length / 2, self.at + self.length / 2

    @property
    def run_out(self) -> Real:
        """The length that each closed end takes."""
        if self.form == "end-milled":
            return self.width / 2
        return np.sqrt(self.depth * (2 * self.cutter_radius - self.depth))

    @property
    def straight_span(self) -> tuple[Real, Real]:
        """Between the two places where the cutter's axis stops, or the open end."""
        start, end = self.span
        return start + self.run_out * (self.open_end != -1), end - self.run_out * (self.open_end != 1)

    @property
    def straight_length(self) -> Real:
        """Of full width and depth: all that can carry a key."""
        return self.length - self.run_out * (1 if self.open_end else 2)


@dataclass(frozen=True)
class Groove(Part):
    depth: Real
    radius: Real
    ring: bool  # whether it holds a retaining ring
    thrust: Real  # on that ring
    corner: Real | None = None  # the chamfer or radius of the part that lies against its ring


@dataclass(frozen=True)
class Hole(Part):
    """Drilled right through the shaft along y. `width` is its diameter."""


@dataclass(frozen=True)
class Thread(Part):
    """A metric thread over the whole of one step, whose diameter is the thread's nominal one."""

    pitch: Real
    rolled: bool

    @property
    def depth(self) -> Real:
        """From the nominal to the root radius of ISO 68-1's external profile."""
        return 0.613435 * self.pitch


@dataclass(frozen=True)
class PressFit(Part):
    """A hub that is pressed or shrunk on over `width`."""


def step_at(steps: tuple[Step, ...], x: Real) -> Step:
    """The step at `x`: on a shoulder the smaller one, and off the shaft the nearest."""
    place = nominal(x)
    index = min(bisect_left(steps, place - SAME_PLACE, key=lambda step: nominal(step.end)), len(steps) - 1)
    left, right = steps[index], steps[min(index + 1, len(steps) - 1)]
    on_shoulder = nominal(left.end) <= place + SAME_PLACE
    return right if on_shoulder and nominal(right.diameter) < nominal(left.end_diameter) else left
