"""The tables for keyseats and for ring grooves."""

from typing import Annotated, Literal

from shaftwright.models.base.parts import PartSpec
from shaftwright.models.base.schema import (
    Flag,
    Force,
    Length,
    LengthOrAuto,
    LengthOrZero,
    Stress,
    choice,
    key,
)
from shaftwright.models.features.records import KeyseatForm, KeyStandard
from shaftwright.models.features.standard_keys import KeyShape

Side = Literal["left", "right"]


class KeyseatSpec(PartSpec):
    length: LengthOrAuto = key('Overall length, run-outs included, or "auto".')
    standard: Annotated[KeyStandard, choice(KeyStandard)] = key("The table that gives its sizes.", "din6885")
    shape: Annotated[KeyShape, choice(KeyShape)] | None = key(
        "Of an ASME B17.1 key. Default: square up to 6 1/2 in, and rectangular above.", None
    )
    width: Length | None = key("Width. Default: by its standard.", None)
    depth: Length | None = key("Depth at its middle. Default: by its standard.", None)
    floor_radius: LengthOrZero | None = key("Radius between floor and wall. Default: DIN 6885's least.", None)
    form: Annotated[KeyseatForm, choice(KeyseatForm)] = key("How it is cut.", "end-milled")
    open: Annotated[Side, choice(Side)] | None = key(
        "The end of its step that it runs out of; place it with `on`. Default: closed at both ends.", None
    )
    cutter_radius: Length | None = key("Of a sled-runner's cutter. Default: the shaft's radius.", None)
    key_height: Length | None = key(
        "Height of the key. Default: by its standard for a standard keyseat, else twice the depth.", None
    )
    key_yield_strength: Stress = key("Yield strength of the key; the default is cold-drawn 1018.", "370 MPa")
    hub_yield_strength: Stress | None = key(
        "Yield strength of the hub. Default: no less than the key's.", None
    )


class GrooveSpec(PartSpec):
    width: Length | None = key("Width. Default: that for a DIN 471 ring.", None)
    depth: Length | None = key("Radial depth. Default: that for a DIN 471 ring.", None)
    radius: LengthOrZero | None = key(
        "Radius of the two root corners. Default: a tenth of the DIN 471 ring's thickness.", None
    )
    ring: Flag | None = key(
        "Whether it holds a retaining ring. Default: if it has a `thrust`, or the sizes of DIN 471.", None
    )
    thrust: Force | None = key("Largest axial force on its ring, in any case. Default: not checked.", None)
    corner: LengthOrZero | None = key(
        "Chamfer or corner radius of the part that lies against the ring. Default: DIN 471's g.", None
    )
