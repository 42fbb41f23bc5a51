"""The curves and mode shapes of a rotor's beam model. Speeds are in rad/s, and frequencies in Hz."""

from dataclasses import dataclass
from typing import Literal

from shaftwright.models.base.samples import Array

MODE_COUNTS = {"bending": 3, "torsion": 2, "axial": 1}  # how many natural frequencies have an id


@dataclass(frozen=True, eq=False)
class Campbell:
    """The natural frequencies against the speed of rotation.

    Attributes:
        speeds: The speeds, in rad/s.
        frequencies: One row for each mode, in Hz. A row follows its mode through any crossing.
        kinds: For each row, "forward" or "backward" whirl, or "torsion".
    """

    speeds: Array
    frequencies: Array  # (modes, speeds)
    kinds: tuple[Literal["forward", "backward", "torsion"], ...]


@dataclass(frozen=True, eq=False)
class BeamMode:
    """A natural mode of the beam model at rest.

    Attributes:
        kind: "bending" or "torsion".
        frequency: The natural frequency, in Hz.
        x: The distance from the left end, in m.
        shape: The deflection or the twist at each `x`, scaled to a largest value of 1.
    """

    kind: Literal["bending", "torsion"]
    frequency: float
    x: Array
    shape: Array  # scaled to a largest value of 1


@dataclass(frozen=True, eq=False)
class UnbalanceResponse:
    speeds: Array
    amplitude: Array  # the largest radius of the orbit anywhere on the shaft; infinite at an undamped peak


@dataclass(frozen=True)
class CriticalSpeedEstimate:
    """The first critical speed after one more assumption is dropped."""

    change: str
    speed: float


@dataclass(frozen=True, eq=False)
class RotorResult:
    modes: tuple[BeamMode, ...]
    campbell: Campbell | None  # of a shaft with bearings and a speed
    unbalance: UnbalanceResponse | None
    # These lead from Rayleigh's estimate to the hand value of `critical_speed_1`.
    estimates: tuple[CriticalSpeedEstimate, ...]
