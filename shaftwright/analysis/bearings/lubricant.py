"""Record the viscosity of a rolling bearing's oil at its temperature in operation."""

import numpy as np

from shaftwright.models.bearings.oil import LEAST_VISCOSITY, Oil
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_COOL, _HOT = (f"log10(log10({each} * 1 second / (1 mm)^2 + 0.7))" for each in ("nu40", "nu100"))
_SHARE = "ln(T / (313.15 kelvin)) / ln(373.15 / 313.15)"
_WALTHER = Equation(
    f"(10^(10^({_COOL} + {_SHARE} ({_HOT} - {_COOL}))) - 0.7) (1 mm)^2 / (1 second)",
    "Walther's equation through the viscosities at 40 °C and 100 °C, with T in kelvin",
)


def record_viscosity(recorder: Recorder, oil: Oil) -> Value:
    inputs = {
        "nu40": recorder.constant("viscosity_40", oil.viscosity_40, "ISO 3448, for the grade of its `oil`"),
        "nu100": recorder.given("viscosity_100", oil.viscosity_100),
        "T": recorder.given("oil_temperature", oil.temperature),
    }
    return recorder.record(
        "lubricant_viscosity",
        oil.viscosity,
        _WALTHER,
        inputs,
        "ASTM D341",
        valid=np.greater_equal(oil.viscosity, LEAST_VISCOSITY),
        validity="a viscosity of at least 2 mm^2/s",
    )
