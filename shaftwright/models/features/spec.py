"""The tables for cross holes, threads and press fits."""

from shaftwright.models.base.parts import PartSpec
from shaftwright.models.base.schema import Flag, Length, key


class HoleSpec(PartSpec):
    diameter: Length = key("Diameter of the hole, which runs right through along y.")


class ThreadSpec(PartSpec):
    pitch: Length = key("Pitch of the metric thread, which covers its whole step.")
    rolled: Flag = key("Whether it is rolled, and not cut.", False)


class PressFitSpec(PartSpec):
    length: Length | None = key("Length of the hub. Default: its whole step.", None)
