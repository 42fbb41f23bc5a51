"""The tables for gears and stages."""

import math
from typing import Annotated, Literal, Self

from pydantic import PlainValidator, model_validator

from shaftwright.models.base import units
from shaftwright.models.base.errors import BadValue
from shaftwright.models.base.parts import PartSpec
from shaftwright.models.base.schema import (
    Flag,
    Length,
    LengthOrAuto,
    LengthOrZero,
    Number,
    Share,
    Slope,
    Stiffness,
    between,
    choice,
    key,
    quantity,
)
from shaftwright.models.drivetrain.gears import PartName
from shaftwright.models.drivetrain.rating_spec import GearRatingSpec, StageRatingSpec

Hand = Literal["right", "left"]
Apex = Literal["+x", "-x"]
Angle = Annotated[float, quantity(units.ANGLE)]


def _teeth(given: object) -> int | str:
    if isinstance(given, str) and given.strip().lower() == "auto":
        return "auto"
    if isinstance(given, bool) or not isinstance(given, int) or not 5 <= given <= 1000:
        fix = 'Give a whole number from 5 to 1000, or "auto". Internal gears are not supported.'
        raise BadValue(f"{given!r:.60} is not a number of teeth.", fix)
    return given


def _part_name(given: object) -> PartName:
    if not isinstance(given, str) or given.count(".") != 1:
        raise BadValue(f"{given!r:.60} does not name a part.", 'Write "SHAFT.PART", such as "input.pinion".')
    return PartName(*given.split("."))


PartPath = Annotated[PartName, PlainValidator(_part_name)]


class GearSpec(GearRatingSpec, PartSpec):
    teeth: Annotated[int | Literal["auto"], PlainValidator(_teeth)] = key('Number of teeth, or "auto".')
    module: LengthOrAuto = key('Normal module, or "auto". For a bevel gear it is that at the outer end.')
    width: LengthOrAuto = key('Face width, or "auto".')
    pressure_angle: Annotated[
        Angle, between(math.radians(9.99), math.radians(30.01), "Use 10 deg to 30 deg.")
    ] = key("Normal pressure angle.", "20 deg")
    helix: Annotated[
        Angle, between(0.0, math.radians(45.01), "Use 0 deg to 45 deg; `hand` gives its sense.")
    ] = key("Helix angle at the reference circle.", "0 deg")
    hand: Annotated[Hand, choice(Hand)] | None = key(
        "Hand of the helix, as for a screw. Two gears in mesh have opposite hands.", None
    )
    shift: Annotated[Number, between(-1.0, 2.0, "Use at least -1 and less than 2.")] = key(
        "Profile shift, in normal modules.", 0.0
    )
    shorten_tips: Flag = key("Whether the tips are cut back to keep the full clearance at the roots.", False)
    backlash: LengthOrZero | None = key(
        "Amount by which this gear's teeth are thinned, in the normal plane. Default: 0.02 modules.", None
    )
    bevel: Flag | None = key("Makes it a straight bevel gear, at right angles to its mate.", None)
    apex: Annotated[Apex, choice(Apex)] | None = key("Which way a bevel gear's cone points.", None)
    material: str | None = key("A built-in material, or a table's name. Default: the shaft's.", None)
    integral: Flag = key(
        "Whether it is cut into its shaft. Its step is then the core under the teeth.", False
    )
    hub_length: Length | None = key("Length of a hub in its middle. Default: it has no hub.", None)
    hub_diameter: Length | None = key(
        "Outer diameter of the hub. Default: 1.6 times the bore, at most the root diameter.", None
    )
    slope_limit: Slope | None = key(
        "Largest slope of the shaft here. Default: 0.5 mrad, for teeth that are not crowned.", None
    )
    deflection_limit: Length | None = key(
        "Largest deflection of the shaft here. Default: 0.076 to 0.254 mm, by the module.", None
    )

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        if self.bevel and self.helix:
            raise BadValue("bevel gears have straight teeth only.", "Remove `helix`.")
        if self.helix and self.hand is None:
            raise BadValue("this helical gear has no `hand`.", 'Add hand = "right" or "left".')
        if self.bevel and self.apex is None:
            raise BadValue(
                "this bevel gear has no `apex`.", 'Add apex = "+x" or "-x": where its cone points.'
            )
        if self.apex and not self.bevel:
            raise BadValue("only a bevel gear has an `apex`.", "Add bevel = true, or remove `apex`.")
        if self.integral and (self.hub_length is not None or self.hub_diameter is not None):
            raise BadValue("a gear that is cut into its shaft has no hub.", "Remove the hub's sizes.")
        if self.hub_diameter is not None and self.hub_length is None:
            raise BadValue("this hub has a diameter but no length.", "Add `hub_length`.")
        return self


class StageSpec(StageRatingSpec):
    driver: PartPath = key('The driving gear, such as "input.pinion". Power may also flow towards it.')
    driven: PartPath = key("The driven gear.")
    direction: Angle = key(
        "Direction from the driver's axis to the mesh point, in its shaft's axes: 0 deg is +y, 90 deg is +z.",
        "0 deg",
    )
    mesh_stiffness: Stiffness = key("Stiffness along the line of action, for the torsional modes.", "rigid")
    efficiency: Annotated[Share, between(0.05, 1 + 1e-9, "Use 5 % to 100 %.")] = key(
        "Ratio of output to input power, in either direction.", "100 %"
    )
