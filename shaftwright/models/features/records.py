"""The shape of a shaft: its steps, and what is cut into or pressed onto them."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from shaftwright.models.base.parts import Part
from shaftwright.models.base.samples import Real

KeyseatForm = Literal["end-milled", "sled-runner"]
KeyStandard = Literal["din6885", "asme-b17.1"]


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
