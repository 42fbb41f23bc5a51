"""Walk the values of a review as an auditor would: evaluate each equation, and find each input."""

import math
import re
from statistics import NormalDist

import pint
import pytest

from shaftwright.report.trail.free_body import free_body
from shaftwright.report.trail.origins import Origins
from shaftwright.results.solvers import solver_of
from shaftwright.results.substitution import with_numbers

UNITS = pint.UnitRegistry()
UNITS.define("rev = revolution")
UNIT_NAMES = "MPa GPa Pa ksi mm um kN kg deg rad rpm rev inch second minutes years kelvin cSt"
NAMES = {
    **vars(math),
    **{name: UNITS(name).to_base_units() for name in UNIT_NAMES.split()},
    "Hz": UNITS("revolution/s"),
    "sqrt": lambda x: x**0.5,
    "cbrt": lambda x: x ** (1 / 3),
    "ln": math.log,
    "Gamma": math.gamma,
    "N_mm": UNITS("N/mm"),
    "m_s": UNITS("m/s"),
    "z": lambda share: NormalDist().inv_cdf(float(share)),
}


def evaluated(value):
    """The printed text, with every digit and with its units, as Python."""
    exact = []

    def place(each):
        exact.append(UNITS.Quantity(float(each.value), each.unit) if each.unit else float(each.value))
        return f"exact[{len(exact) - 1}]"

    text = with_numbers(value, place).replace("N/mm", "N_mm").replace("m/s", "m_s")
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", text)
    text = re.sub(r"([\d.]+(?:e[-+]?\d+)?) ([A-Za-z_]+)", r"(\1 * \2)", text)
    result = eval(text.replace("×", "*").replace("^", "**"), NAMES | {"exact": exact})
    return UNITS.Quantity(result).to(value.unit).magnitude if result else 0.0


def drifted(review):
    faults = {}
    for value in review.values.values():
        if value.number is not None and with_numbers(value):
            try:
                found = evaluated(value)
            except ZeroDivisionError:
                continue  # an unloaded term, which NumPy takes to its limit
            except (pint.PintError, SyntaxError, TypeError, NameError, ValueError) as error:
                found = error
            # Printed constants, such as 0.577, are rounded.
            if found != pytest.approx(value.number, rel=1e-3, abs=1e-12):
                faults[value.formula] = f"{value.id} is {value.number}, but its formula gives {found}"
    return faults


def untraced(review):
    """Return what is wrong with each value whose trail ends before a key, a default or a listed number."""
    origins, lines, faults = Origins(review), review.source.text.splitlines(), drifted(review)
    for value in review.values.values():
        if value.origin == "computed" and not (with_numbers(value) or solver_of(value)):
            faults[value.id] = f"it has neither an equation nor a solver: {value.formula}"
        if value.origin == "input":
            origin = origins.of(value)
            if origin.kind == "unknown" or (origin.line and origin.key[-1] not in lines[origin.line - 1]):
                faults[value.id] = f"its origin is not found: {origin}"
        if any(each.origin != review.values.get(each.id, each).origin for each in value.inputs.values()):
            faults[value.id] = "an input of it is not the value that the review lists"
        body = free_body(review, value)
        if body and any(force.name == "not accounted for" for force in body.forces):
            faults[value.id] = "its free body does not add up to the moment"
    return faults
