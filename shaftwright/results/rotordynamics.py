"""The curves and mode shapes of a rotor's beam model. Speeds are in rad/s, and frequencies in Hz."""

from dataclasses import dataclass
from typing import Literal

from shaftwright.models.base.samples import Array

MODE_COUNTS = {"bending": 3, "torsion": 2, "axial": 1}  # how many natural frequencies have an id


@dataclass(frozen=True, eq=False)
class Campbell:
    """Each row of `frequencies` follows one mode through its crossings."""

    speeds: Array
    frequencies: Array  # (modes, speeds)
    kinds: tuple[Literal["forward", "backward", "torsion"], ...]


@dataclass(frozen=True, eq=False)
class BeamMode:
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
