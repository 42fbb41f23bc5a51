"""Record the viscosity of a rolling bearing's oil at its temperature in operation."""

import numpy as np

from shaftwright.models.bearings.oil import LEAST_VISCOSITY, Oil, walther_ordinate
from shaftwright.results.formulas import Equation, Intermediate
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_WALTHER = "(10^(10^(W40 + (W100 - W40) ln(T / (313.15 kelvin)) / ln(373.15 / 313.15))) - 0.7) * 1 cSt"


def record_viscosity(recorder: Recorder, oil: Oil) -> Value:
    inputs = {
        "nu40": recorder.constant("viscosity_40", oil.viscosity_40, "ISO 3448, for the grade of its `oil`"),
        "nu100": recorder.given("viscosity_100", oil.viscosity_100),
        "T": recorder.given("oil_temperature", oil.temperature),
    }
    ordinates = tuple(
        Intermediate(
            f"W{t}",
            f"walther_ordinate_{t}",
            walther_ordinate(inputs[f"nu{t}"].value),
            f"log10(log10(nu{t} / (1 cSt) + 0.7))",
        )
        for t in (40, 100)
    )
    return recorder.record(
        "lubricant_viscosity",
        oil.viscosity,
        Equation(_WALTHER, "Walther's equation, with T in kelvin", ordinates),
        inputs,
        "ASTM D341",
        valid=np.greater_equal(oil.viscosity, LEAST_VISCOSITY),
        validity="a viscosity of at least 2 mm^2/s",
    )
