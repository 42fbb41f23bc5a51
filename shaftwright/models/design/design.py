"""The whole design: its shafts, the stages between them, and the methods by which it is checked."""

from collections.abc import Mapping
from dataclasses import dataclass

from shaftwright.models.base.defaults import Assumption
from shaftwright.models.design.methods import Methods
from shaftwright.models.drivetrain.drives import Frame
from shaftwright.models.drivetrain.gears import Gear, PartName, Stage
from shaftwright.models.shaft.shaft import Shaft


@dataclass(frozen=True)
class Design:
    name: str
    methods: Methods
    shafts: tuple[Shaft, ...]
    overrides: Mapping[str, object]  # as typed, since only the result's unit says how to read each

    assumptions: tuple[Assumption, ...]
    stages: tuple[Stage, ...]
    frames: Mapping[str, Frame]  # by shaft

    def shaft(self, name: str) -> Shaft:
        return next(shaft for shaft in self.shafts if shaft.name == name)

    def train(self, name: str) -> tuple[Shaft, ...]:
        """Return a shaft, and all that turn with it."""
        return tuple(each for each in self.shafts if self.frames[each.name].train == self.frames[name].train)

    def trains(self) -> list[tuple[Shaft, ...]]:
        return [self.train(name) for name, frame in self.frames.items() if frame.train == name]

    def gear(self, name: PartName) -> Gear:
        return next(gear for gear in self.shaft(name.shaft).gears if gear.name == name.part)
