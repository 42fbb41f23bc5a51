"""One part of the assembly. Its shapes are in (x, r) of its own shaft."""

from dataclasses import dataclass
from typing import Literal

from shaftwright.models.base.parts import Part
from shaftwright.models.outline.curves import Point

Kind = Literal["shaft", "gear", "brake", "pulley", "coupling", "disc", "bearing", "key", "ring"]
Polygon = tuple[Point, ...]

COLOURS: dict[Kind, str] = {
    "shaft": "#b4bcc6",
    "gear": "#d9a441",
    "brake": "#8d6e63",
    "pulley": "#4fa58a",
    "coupling": "#9678b8",
    "bearing": "#4f8cc9",
    "key": "#d1493f",
    "ring": "#47515c",
}


@dataclass(frozen=True)
class Keyway:
    """Right through a hub, facing +y."""

    width: float
    top: float  # its y


@dataclass(frozen=True)
class Shape:
    """What a part sweeps as it turns, in convex pieces, and the section from which its solid is revolved."""

    body: tuple[Polygon, ...] = ()  # a gear's ends at its roots
    section: Polygon = ()  # of that body, with its chamfers; a shaft and a key have none
    teeth: Polygon = ()  # from the roots to the tips
    keyways: tuple[Keyway, ...] = ()
    bore: Polygon = ()  # the inner side of the section, from left to right

    @property
    def swept(self) -> tuple[Polygon, ...]:
        return (*self.body, self.teeth) if self.teeth else self.body


@dataclass(frozen=True)
class Component:
    kind: Kind
    shaft: str
    part: Part | None  # None for the shaft itself; a key's keyseat, and a ring's groove
    shape: Shape = Shape()
    unknown: str = ""  # why it has no shape
    phase: float = 0.0  # of a gear: from +y towards +z, to the middle of a tooth in the middle of the face
    integral: bool = False  # a gear that is part of its shaft

    @property
    def id(self) -> str:
        return f"{self.shaft}.{self.part.name}" if self.part else self.shaft
