"""The table for one step of a shaft."""

from typing import Annotated, Self

from pydantic import PlainValidator, model_validator

from shaftwright.models.base.errors import BadValue
from shaftwright.models.base.schema import Length, LengthOrAuto, LengthOrZero, Name, key
from shaftwright.models.materials.spec import SurfaceSpec
from shaftwright.models.steps.iso286 import read_fit
from shaftwright.models.steps.reliefs import read_relief


class StepSpec(SurfaceSpec):
    name: Name = key("Its name, unique among the shaft's steps and parts.")
    diameter: LengthOrAuto = key('Outer diameter, or "auto" to size it.')
    length: Length = key("Length.")
    end_diameter: Length | None = key("Diameter at its right end, if it is tapered.", None)
    bore: LengthOrZero | None = key("Inner diameter. Default: the shaft's.", None)
    fillet: LengthOrZero | None = key("Fillet radius at its left end. Default: the shaft's.", None)
    fit: Annotated[str, PlainValidator(read_fit)] | None = key(
        'Its ISO 286 class on the drawing, such as "k6". Default: the usual one for what sits on it.', None
    )
    relief: Annotated[str, PlainValidator(read_relief)] | None = key(
        'A DIN 509 relief groove in place of that fillet: "E", "F", or with its size, such as "E0.8x0.3".',
        None,
    )

    @model_validator(mode="after")
    def _has_one_corner(self) -> Self:
        if self.fillet is not None and self.relief is not None:
            raise BadValue("this step has both `fillet` and `relief`.", "Keep one of them.")
        return self

    @model_validator(mode="after")
    def _has_known_taper(self) -> Self:
        if self.end_diameter is not None and isinstance(self.diameter, str):
            raise BadValue('a tapered step cannot be "auto".', "Give both of its diameters.")
        if self.end_diameter is not None and not 0.05 <= self.end_diameter / float(self.diameter) <= 20:
            raise BadValue(
                "one end of this taper has over 20 times the diameter of the other.", "Check their units."
            )
        return self
