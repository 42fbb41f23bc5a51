"""The keys for a material, and for the surface of a shaft or a step."""

import re
from typing import Annotated, Self

from pydantic import AfterValidator, PlainValidator, model_validator

from shaftwright.models.base import units
from shaftwright.models.base.errors import BadValue
from shaftwright.models.base.schema import Length, Number, Stress, Table, between, choice, key, quantity
from shaftwright.models.base.spelling import nearest_name
from shaftwright.models.materials.grades import SizeEffect, find_grade, grade_names, near_grades
from shaftwright.models.materials.material import ZERO_CELSIUS, Environment, Family, Finish, Hardening

PROPERTIES = ("elastic_modulus", "poisson_ratio", "density", "yield_strength", "tensile_strength")
_TEMPERATURE = re.compile(r"(.{0,20}?\d) ?(?:°|deg(?:rees)?)? ?([CFK])", re.IGNORECASE | re.ASCII)


def material_hint(name: str, tables: tuple[str, ...] = ()) -> str:
    """Return the fix for a name that is neither built in nor one of the file's own `tables`."""
    nearest_table = nearest_name(name, tables)
    near = [nearest_table] if nearest_table else near_grades(name)
    if near:
        return "Did you mean " + " or ".join(f'"{each}"' for each in near) + "?"
    return f"Describe it under [materials], or use one of: {', '.join((*tables, *grade_names()))}."


def _built_in(name: str) -> str:
    if find_grade(name) is None:
        raise BadValue(f'there is no built-in material "{name}".', material_hint(name))
    return name


def read_temperature(text: object) -> float:
    """Return a temperature such as "80 °C" in K."""
    match = _TEMPERATURE.fullmatch(units.plain(str(text)))
    if match is None:
        raise BadValue(f'"{text}" is not a temperature.', 'Write it like "80 °C", "176 degF" or "353 K".')
    number = units.read_number(match[1])
    celsius = {"C": number, "F": (number - 32) / 1.8, "K": number - ZERO_CELSIUS}[match[2].upper()]
    if not -ZERO_CELSIUS < celsius < 1e4:
        raise BadValue(f'"{text}" is not between absolute zero and 10000 °C.', "Check its sign and its unit.")
    return celsius + ZERO_CELSIUS


Temperature = Annotated[float, PlainValidator(read_temperature)]
Expansion = Annotated[
    float,
    quantity(units.Kind("a coefficient of thermal expansion", "1/K", ("1/K",)), "positive"),
    between(1e-7, 1e-3, 'Use 1e-7 1/K to 1e-3 1/K; steel has "11.5e-6 1/K".'),
]


class MaterialSpec(Table):
    base: Annotated[str, AfterValidator(_built_in)] | None = key(
        "A built-in material that gives whatever this table leaves out.", None
    )
    family: Annotated[Family, choice(Family)] | None = key(
        'Decides which fatigue rules apply. Default: the base\'s; else "steel" if the modulus is 170 to '
        '240 GPa, and "other" if not.',
        None,
    )
    elastic_modulus: Stress | None = key("Young's modulus. Needed unless there is a `base`.", None)
    poisson_ratio: Annotated[Number, between(0.0, 0.5, "Use at least 0 and less than 0.5.")] | None = key(
        "Poisson's ratio. Needed unless there is a `base`.", None
    )
    density: Annotated[float, quantity(units.DENSITY, "positive")] | None = key(
        "Density. Needed unless there is a `base`.", None
    )
    yield_strength: Stress | None = key(
        "Yield strength, at the shaft's size. Needed unless there is a `base`.", None
    )
    tensile_strength: Stress | None = key(
        "Tensile strength, at the shaft's size. Needed unless there is a `base`.", None
    )
    endurance_limit: Stress | None = key(
        "Rotating-beam endurance limit of a polished specimen; for a metal that has none, its strength at "
        "a million cycles. Default: a share of the tensile strength, by family.",
        None,
    )
    thermal_expansion: Expansion | None = key(
        'Coefficient of thermal expansion, such as "23e-6 1/K", for press fits. Default: the base\'s, or '
        "11.5e-6 1/K for steel.",
        None,
    )
    size_effect: Annotated[SizeEffect, choice(SizeEffect)] | None = key(
        "The steel group of DIN 743-2 by which strength falls with size. With it, the strengths in this "
        "table are those of a 16 mm bar. Default: only the base's strengths are reduced.",
        None,
    )
    blank_diameter: Length | None = key(
        "Diameter at which the bar is heat-treated. Default: the shaft's largest.", None
    )

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        missing = [name for name in PROPERTIES if getattr(self, name) is None]
        if self.base is None and missing:
            raise BadValue(
                f"this material lacks {', '.join(f'`{name}`' for name in missing)}.",
                'Add what is missing, or take it from a built-in material, as in base = "C45".',
            )
        for name in ("yield_strength", "endurance_limit"):
            if self.tensile_strength and (getattr(self, name) or 0.0) > self.tensile_strength:
                raise BadValue(
                    f"`{name}` is above `tensile_strength`.", "Check the two values and their units."
                )
        return self


class SurfaceSpec(Table):
    """Keys that a shaft and each of its steps have. A step's own value wins."""

    finish: Annotated[Finish, choice(Finish)] | None = key('Surface finish. Default: "machined".', None)
    roughness: Annotated[Length, between(0.0, 1e-3, 'Give Rz below 1 mm, such as "6.3 um".')] | None = key(
        "Mean roughness depth Rz, for DIN 743 and for press fits. Default: 6.3 µm if ground, "
        "25 µm if machined or cold-drawn, else 200 µm; under a press fit, 6.3 µm.",
        None,
    )
    hardening: Annotated[Hardening, choice(Hardening)] | None = key(
        'Surface treatment, which must reach into the notches too. Default: "none".', None
    )
    hardening_factor: Annotated[Number, between(0.3, 3.0, "Use at least 0.3 and less than 3.")] | None = key(
        "Multiplies the fatigue strength: KV of DIN 743; below 1 for a harmful plating. Default: 1.1 "
        "with `hardening` up to 40 mm, else 1.",
        None,
    )
    environment: Annotated[Environment, choice(Environment)] | None = key(
        'What touches the surface. A wet one has no endurance limit. Default: "dry".', None
    )
    corrosion_factor: Annotated[Number, between(0.01, 1 + 1e-9, "Use 0.01 to 1.")] | None = key(
        "Ratio of the wet to the dry fatigue strength at a million cycles. "
        "Default: by family and environment.",
        None,
    )
    corrosion_exponent: Annotated[Number, between(2.0, 100.0, "Use at least 2, below 100.")] | None = key(
        "Exponent k of the wet S-N curve past a million cycles. Default: by family and environment.", None
    )
    temperature: Temperature | None = key(
        'Temperature of the metal, such as "120 °C". Default: room temperature.', None
    )
