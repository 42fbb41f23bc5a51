"""The keys by which teeth are rated, and the table that says what "auto" teeth must achieve."""

from typing import Annotated

from pydantic import Field, PlainValidator

from shaftwright.models.base import units
from shaftwright.models.base.errors import BadValue
from shaftwright.models.base.schema import (
    Flag,
    Length,
    Name,
    Number,
    Safety,
    Share,
    Stress,
    Table,
    between,
    choice,
    key,
    quantity,
)
from shaftwright.models.drivetrain.gear_rating import Treatment

LoadFactor = Annotated[Number, between(1.0, 10.0, "Use at least 1 and less than 10.")]
Relief = Annotated[
    float, quantity(units.LENGTH), between(0.0, 5e-4, "Use 0 um to 500 um; 5 um to 40 um is usual.")
]
Count = Annotated[int, Field(strict=True, ge=5, le=1000)]


class GearRatingSpec(Table):
    """The keys of a gear that its rating needs."""

    rack_tip_radius: Annotated[Number, between(0.05, 0.7, "Use at least 0.05 and less than 0.7.")] | None = (
        key("Tip radius of the tool, in modules. Default: 0.38, or the largest that fits.", None)
    )
    treatment: Annotated[Treatment, choice(Treatment)] | None = key(
        "Heat treatment of a steel gear's teeth. "
        'Default: the usual one of a built-in steel, else "normalised".',
        None,
    )
    hardness: Annotated[Number, between(50.0, 1000.0, "Give a Vickers hardness, such as 650.")] | None = key(
        "Hardness of the flanks, in HV. "
        "Default: from the tensile strength, or the minimum for a hardened surface.",
        None,
    )
    root_limit: Stress | None = key(
        "For steel, σFlim of ISO 6336-5. "
        "For other materials, the root stress that it endures for its life, at "
        "its running temperature. Default: by treatment and hardness, for steel only.",
        None,
    )
    flank_limit: Stress | None = key(
        "For steel, σHlim of ISO 6336-5. "
        "For other materials, the contact stress that it endures for its life, "
        "at its running temperature. Default: by treatment and hardness, for steel only.",
        None,
    )
    crowning: Relief | None = key(
        "Depth of the crowning at both ends of the face, on each flank. Default: none.", None
    )
    end_relief: Relief | None = key(
        "Depth of a straight relief at both ends of the face. Default: none.", None
    )
    end_relief_length: Length | None = key("Length of each end relief. Default: a tenth of the width.", None)
    flank_roughness: Annotated[Length, between(1e-7, 41e-6, "Use 0.1 um to 40 um.")] = key(
        "Mean roughness depth Rz of the flanks.", "4.8 um"
    )
    root_roughness: Annotated[Length, between(1e-7, 41e-6, "Use 0.1 um to 40 um.")] = key(
        "Mean roughness depth Rz of the root fillets.", "20 um"
    )
    speed_limit: Annotated[float, quantity(units.VELOCITY, "positive")] | None = key(
        "Largest pitch-line speed, such as a plastic's supplier gives. Default: no limit.", None
    )


class StageRatingSpec(Table):
    """The keys of a stage that its rating needs."""

    quality: Annotated[int, Field(strict=True, ge=5, le=11)] = key(
        "Accuracy grade of ISO 1328-1:1995, from 5 (ground finely) to 11 (coarse).", 7
    )
    oil_grade: Annotated[Number, between(10.0, 1501.0, "Use an ISO VG from 10 to 1500.")] = key(
        "ISO VG of the oil: its viscosity at 40 °C in mm²/s.", 220
    )
    application_factor: LoadFactor = key(
        "Application factor KA, for shocks that the load cases do not include.", 1.0
    )
    dynamic_factor: LoadFactor | None = key(
        "Dynamic factor Kv. Default: estimated from the speed and quality.", None
    )
    face_load_factor: LoadFactor | None = key(
        "Face load factor KHβ. Default: from the bending and twist of the shafts, and the quality.", None
    )
    manufacturing_misalignment: Relief | None = key(
        "Misalignment fma across the face without load, with that of the housing. "
        "Default: the helix tolerances of both gears together.",
        None,
    )
    transverse_load_factor: LoadFactor | None = key(
        "Transverse load factors KHα and KFα. Default: by quality and load.", None
    )
    root_safety: Safety | None = key(
        "Least safety against tooth breakage. Default: the case's `fatigue_safety`, or its `static_safety` "
        "if that is waived.",
        None,
    )
    flank_safety: Safety = key("Least safety against pitting, on the stress.", 1.0)
    least_contact_ratio: Annotated[Number, between(1.0, 3.0, "Use at least 1 and less than 3.")] = key(
        "Least sum of the transverse contact ratio and the overlap ratio.", 1.2
    )


def read_ratio(given: object) -> float:
    sides = given.split(":") if isinstance(given, str) and given.count(":") == 1 else [given, 1]
    first, last = (units.read_in_unit(side, "") for side in sides)
    if min(first, last) <= 0:
        raise BadValue(f"{given!r:.60} is not a ratio.", 'Write 18 for a reduction, "1:18" for a speed-up.')
    return first / last


class GearboxSpec(Table):
    stages: Annotated[tuple[Name, ...], Field(min_length=1, max_length=4)] = key(
        "Up to four stages, each driven by the shaft that the one before drives."
    )
    ratio: Annotated[float, PlainValidator(read_ratio)] = key(
        'Speed of the first driver divided by that of the last driven gear: 18 slows down, "1:18" speeds up.'
    )
    tolerance: Annotated[Share, between(0.0, 0.2, "Use less than 20 %.")] = key(
        'How far the ratio may be missed. "0 %" asks for it exactly.', "1 %"
    )
    coaxial: Flag = key("Whether its two stages must have the same centre distance.", False)
    teeth: tuple[Count, Count] = key('Fewest and most teeth of an "auto" gear.', (17, 150))
    modules: Annotated[tuple[Length, ...], Field(min_length=1, max_length=40)] | None = key(
        'The modules from which "auto" chooses. Default: series I of ISO 54, from 0.5 mm to 25 mm.', None
    )
