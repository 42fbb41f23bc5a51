"""Masses, loads, and the load cases that they make up."""

from collections.abc import Mapping
from dataclasses import field, replace

import numpy as np

from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.parts import Part
from shaftwright.models.base.samples import Real, any_true
from shaftwright.models.loads.supports import Support


@frozen
class Disc(Part):
    offset: Real
    mass: Real
    polar_inertia: Real
    diametral_inertia: Real
    rim_speed_limit: Real | None = None
    spread: bool = False  # whether it lies evenly on its `width`, and bends with the shaft
    displaced_mass: Real = 0.0

    @property
    def weighed_mass(self) -> Real:
        """Its mass less that of the liquid which it displaces."""
        return self.mass - self.displaced_mass

    @property
    def tilting_inertia(self) -> Real:
        """Its diametral inertia, without the part that a spread mass has through its length alone."""
        return np.maximum(self.diametral_inertia - self.spread * self.mass * self.width**2 / 12, 0.0)


@frozen
class Load(Part):
    """Forces and couples on the axis at `at`. The moment of an offset is already in `my` and `mz`."""

    fx: Real = 0.0
    fy: Real = 0.0
    fz: Real = 0.0
    torque: Real = 0.0
    my: Real = 0.0
    mz: Real = 0.0
    spread: bool = False  # whether the beam model spreads it evenly over `width`, as the FEA does
    turning: bool = False  # whether fy, fz, my and mz turn with the shaft
    trough: "Load | None" = None  # the same load at the other end of its cycle, unless it is steady
    deflection_limit: Real | None = None
    slope_limit: Real | None = None

    @property
    def at_trough(self) -> "Load":
        """The load at the other end of its cycle. For a steady load that is the load itself."""
        return self.trough or self

    @property
    def peak_torque(self) -> Real:
        """The larger magnitude of the two ends of its cycle."""
        return np.maximum(np.abs(self.torque), np.abs(self.at_trough.torque))

    @property
    def twists(self) -> bool:
        """Whether it has a torque at any time, in any sample."""
        return any_true(self.torque) or any_true(self.at_trough.torque)

    def quarter_turned(self) -> "Load":
        """Return the load after a right-handed quarter turn about x."""
        return replace(self, fy=-self.fz, fz=self.fy, my=-self.mz, mz=self.my)


LOAD_COMPONENTS = ("fx", "fy", "fz", "torque", "my", "mz")
NO_LOAD = Load("", 0.0, 0.0)  # A template: the name and the seat are filled in later.


@frozen
class LoadSet:
    """The loads at one end of a case's cycle. Weight belongs with the fixed ones.

    The turning ones pass through every angle, so their largest effect adds to that of the fixed ones.
    """

    fixed: tuple[Load, ...]
    turning: tuple[Load, ...]  # with no axial force and no torque

    @classmethod
    def of(cls, loads: tuple[Load, ...]) -> "LoadSet":
        return cls(
            tuple(replace(each, fy=0.0, fz=0.0, my=0.0, mz=0.0) if each.turning else each for each in loads),
            tuple(replace(each, fx=0.0, torque=0.0) for each in loads if each.turning),
        )


@frozen
class Requirements:
    """What a design must reach in one load case.

    None waives a check, or leaves its limit to the check itself.
    """

    static_safety: float
    fatigue_safety: float | None
    buckling_safety: float
    slip_safety: float
    bearing_static_safety: float | None
    life: float
    reliability: float
    critical_speed_margin: float | None
    log_decrement: float
    deflection: float | None
    twist: float | None  # per length
    stated: frozenset[str]  # those that the file itself asks for


# The load cases at the highest flow of a turbine. They have no share of the life, but are ordinary running.
CUT_OUT, SPECTRUM_PEAK = "cut-out", "spectrum-peak"
HIGH_FLOWS = (CUT_OUT, SPECTRUM_PEAK)


@frozen
class Case:
    """One operating condition. The only case of a file without `[cases]` has no name."""

    name: str
    speed: tuple[Real, Real] | None  # slowest and fastest, signed
    loads: tuple[Load, ...]  # their torques balance, at both ends of the cycle
    requirements: Requirements
    share: float = 1.0  # of the service life
    cycles: float | None = None  # in the whole life, if fatigue is to be checked for just so many
    # By the name of each computed bearing, once the hand methods have solved it.
    supports: Mapping[str, Support] = field(default_factory=dict, compare=False, repr=False)
    range_start: Real = 1.0  # the lowest speed of `speed_range`, as a share of the lowest of `speed`

    @property
    def speed_range(self) -> tuple[Real, Real] | None:
        """The range that must be clear of resonances. A rotor also runs below the speed of its full loads."""
        return self.speed and (self.range_start * self.speed[0], self.speed[1])

    @property
    def extremes(self) -> tuple[LoadSet, ...]:
        """The loads as given, and at the other end of their cycle if any has one. All loads vary in phase."""
        troughs = tuple(load.at_trough for load in self.loads)
        swings = any(load.trough for load in self.loads)
        return tuple(map(LoadSet.of, (self.loads, troughs) if swings else (self.loads,)))
