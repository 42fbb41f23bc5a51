"""A bearing's oil: its keys in the design file, and its viscosity at any temperature."""

import re
from typing import Annotated, Self

import numpy as np
from pydantic import PlainValidator, model_validator

from shaftwright.models.base import units
from shaftwright.models.base.defaults import Defaults
from shaftwright.models.base.errors import BadValue, KeyPath
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import Real, nominal
from shaftwright.models.base.schema import Table, between, key, quantity
from shaftwright.models.materials.material import ZERO_CELSIUS
from shaftwright.models.materials.spec import Temperature

KINEMATIC_VISCOSITY = units.Kind("a kinematic viscosity", "m^2/s", ("mm^2/s",))
CENTISTOKES = 1e-6  # in m^2/s
LEAST_VISCOSITY = 2 * CENTISTOKES  # Walther's equation holds down to this.

# The viscosity at 100 °C, in mm^2/s, of a mineral oil with a viscosity index of 95, by its grade of ISO 3448.
_AT_100_BY_GRADE = {
    10: 2.6,
    15: 3.4,
    22: 4.3,
    32: 5.3,
    46: 6.7,
    68: 8.6,
    100: 11.1,
    150: 14.6,
    220: 18.8,
    320: 24.0,
    460: 30.5,
    680: 39.2,
    1000: 50.0,
    1500: 64.8,
}


def walther_ordinate(viscosity: Real) -> Real:
    """Return lg lg(nu + 0.7), with nu in mm^2/s, for a kinematic viscosity in m^2/s."""
    return np.log10(np.log10(viscosity / CENTISTOKES + 0.7))


@frozen
class Oil:
    """An oil, or the base oil of a grease. Its viscosities are kinematic, in m^2/s."""

    viscosity_40: Real
    viscosity_100: Real
    temperature: Real  # in operation, in K

    def viscosity_at(self, temperature: Real) -> Real:
        """Return the kinematic viscosity in m^2/s at a temperature in K.

        Source: Walther's equation, ASTM D341, in which lg lg(nu + 0.7) is linear in lg T.
        Valid: down to `LEAST_VISCOSITY`.
        """
        cool, hot = walther_ordinate(self.viscosity_40), walther_ordinate(self.viscosity_100)
        share = np.log(temperature / (ZERO_CELSIUS + 40)) / np.log((ZERO_CELSIUS + 100) / (ZERO_CELSIUS + 40))
        exponent = np.minimum(10 ** (cool + share * (hot - cool)), 30.0)  # a frozen oil must not overflow
        return (10**exponent - 0.7) * CENTISTOKES

    @property
    def viscosity(self) -> Real:
        """The kinematic viscosity in operation."""
        return self.viscosity_at(self.temperature)


def _grade(value: object) -> str:
    match = re.fullmatch(r"(?:ISO)?[ -]?VG[ -]?(\d{1,4})", units.plain(str(value)).upper())
    if match is None or int(match[1]) not in _AT_100_BY_GRADE:
        grades = ", ".join(map(str, _AT_100_BY_GRADE))
        raise BadValue(
            f'"{value!s:.60}" is not a viscosity grade of ISO 3448.',
            f'Write it like "VG 68", with one of {grades}. Or give `viscosity_40` and `viscosity_100`.',
        )
    return f"VG {int(match[1])}"


_Viscosity = Annotated[
    float,
    quantity(KINEMATIC_VISCOSITY, "positive"),
    between(CENTISTOKES, 0.1, "Use at least 1 mm^2/s and less than 100000 mm^2/s."),
]
_OilTemperature = Annotated[
    Temperature, between(ZERO_CELSIUS - 60, ZERO_CELSIUS + 250, "Use at least -60 °C and less than 250 °C.")
]


class OilKeys(Table):
    """The keys of a bearing that describe its oil."""

    oil: Annotated[str, PlainValidator(_grade)] | None = key(
        'Viscosity grade of a mineral oil, or of a grease\'s base oil, such as "VG 68".', None
    )
    viscosity_40: _Viscosity | None = key("Kinematic viscosity at 40 °C, in place of `oil`.", None)
    viscosity_100: _Viscosity | None = key(
        "Kinematic viscosity at 100 °C. Default with `oil`: that of a viscosity index of 95.", None
    )
    oil_temperature: _OilTemperature | None = key(
        "Temperature of the oil in operation. For a journal bearing, that of the supply.", None
    )

    @property
    def has_oil(self) -> bool:
        return self.oil is not None or self.viscosity_40 is not None

    @model_validator(mode="after")
    def _describes_one_oil(self) -> Self:
        if self.oil is not None and self.viscosity_40 is not None:
            raise BadValue("this bearing has two viscosities.", "Give either `oil` or `viscosity_40`.")
        if self.oil is None and (self.viscosity_40 is None) != (self.viscosity_100 is None):
            fix = 'Give both `viscosity_40` and `viscosity_100`, or a grade such as oil = "VG 68".'
            raise BadValue("one viscosity does not describe an oil.", fix)
        if self.has_oil and self.oil_temperature is None:
            fix = 'Give its `oil_temperature` in operation, such as "70 °C".'
            raise BadValue("the viscosity of this oil depends on its temperature.", fix)
        if self.oil_temperature is not None and not self.has_oil:
            fix = "Give `oil`, or `viscosity_40` and `viscosity_100`."
            raise BadValue("this bearing has an `oil_temperature`, but no oil.", fix)
        if self.viscosity_100 is not None and nominal(self.viscosity_100) >= nominal(self._at_40()):
            raise BadValue("an oil is thinner at 100 °C than at 40 °C.", "Correct `viscosity_100`.")
        return self

    def resolved_oil(self, path: KeyPath, defaults: Defaults) -> Oil | None:
        """Return the oil of the bearing at `path`, or None if it has none."""
        if not self.has_oil:
            return None
        hot: Real | None = self.viscosity_100
        if self.oil is not None:
            usual = _AT_100_BY_GRADE[int(self.oil.removeprefix("VG "))] * CENTISTOKES
            basis = f"a mineral oil of {self.oil} with a viscosity index of 95"
            hot = defaults.fill((*path, "viscosity_100"), hot, usual, "m^2/s", basis)
        assert hot is not None and self.oil_temperature is not None
        return Oil(self._at_40(), hot, self.oil_temperature)

    def _at_40(self) -> Real:
        if self.viscosity_40 is not None:
            return self.viscosity_40
        assert self.oil is not None
        return int(self.oil.removeprefix("VG ")) * CENTISTOKES
