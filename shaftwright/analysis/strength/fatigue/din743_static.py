"""DIN 743's limits against yield, and the sum of stresses that both of its proofs use."""

import math

import numpy as np

from shaftwright.analysis.strength.checked_sections import CheckedSection
from shaftwright.analysis.strength.fatigue import din743
from shaftwright.analysis.strength.fatigue.din743 import PART_1
from shaftwright.analysis.strength.stress import LOADS, SECTIONS, Values, numbers
from shaftwright.models.base.loadings import LOADINGS, Loading
from shaftwright.models.base.samples import any_true, ratio
from shaftwright.results.formulas import Equation, figure
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_SYMBOLS: dict[Loading, str] = {"tension": "sigma_zd", "bending": "sigma_b", "torsion": "tau_t"}


def yield_limits(recorder: Recorder, location: CheckedSection) -> Values:
    """Record the component yield limits FK, which are the nominal stresses at which the part
    deforms permanently.
    """
    part_recorder = location.recorder
    strength = recorder["yield_strength"]
    has_hard_layer = location.step.surface.has_hard_layer
    circumferential = (
        location.analysis is not None and location.analysis.is_circumferential and not has_hard_layer
    )
    limits = {}
    for loading in LOADINGS:
        bore = recorder.part(location.step.name)["bore"]
        formula = (
            "from a table, for a hard layer"
            if has_hard_layer
            else "from a table, for a solid or a hollow bar"
        )
        factor = din743.plastic_support(loading, np.greater(bore.value, 0), has_hard_layer)
        inputs = {
            "K2F": part_recorder.record(
                f"plastic_support_{loading}",
                factor,
                Equation(figure(factor), formula),
                {"bore": bore},
                PART_1,
            )
        }
        if circumferential and loading != "torsion":
            notch = (location.kf if location.measured else location.kt)[loading]
            on_net = notch.value * location.net[loading].value / location.nominal[loading].value
            rise = din743.yield_rise(np.where(notch.valid, on_net, 1.0))
            formula = "from a table, by the notch's factor; 1 where that is not known"
            known = {"factor": notch} if notch.valid is True else {}
            inputs["gamma_F"] = part_recorder.record(
                f"yield_rise_{loading}", rise, Equation(figure(rise), formula), known, PART_1
            )
        inputs["Sy"] = strength
        limit = math.prod(each.value for each in inputs.values()) / (
            math.sqrt(3) if loading == "torsion" else 1
        )
        equation = Equation(" ".join(inputs) + (" / sqrt(3)" if loading == "torsion" else ""), "FK")
        limits[loading] = part_recorder.record(f"yield_limit_{loading}", limit, equation, inputs, PART_1)
    return limits


def record_stresses(recorder: Recorder, part: str, loads: Values, section: Values) -> Values:
    """Record the nominal stress of each load that acts. `part` names the loads: "amplitude" or "peak"."""
    stresses = {}
    for loading, load in loads.items():
        if any_true(load.value):
            inputs = {LOADS[loading][1]: load, SECTIONS[loading][1]: section[loading]}
            stress = load.value / section[loading].value
            stresses[loading] = recorder.record(
                f"{loading}_stress_{part}", stress, " / ".join(inputs), inputs, PART_1
            )
    return stresses


def record_safety(
    recorder: Recorder, quantity: str, stresses: Values, strengths: Values, suffix: str
) -> Value:
    root, inputs = utilisation_expression(stresses, strengths, suffix)
    safety = ratio(1.0, din743.utilisation(numbers(stresses), numbers(strengths)))
    formula = Equation(f"1 / {root}", "" if stresses else "no such load acts here")
    return recorder.record(quantity, safety, formula, inputs, PART_1)


def utilisation_expression(stresses: Values, strengths: Values, suffix: str) -> tuple[str, dict[str, Value]]:
    """Return `din743.utilisation` as an expression, and its inputs. `suffix` marks the strengths."""
    terms: dict[Loading, str] = {}
    inputs: dict[str, Value] = {}
    for loading, stress in stresses.items():
        terms[loading] = f"{_SYMBOLS[loading]} / {_SYMBOLS[loading]}{suffix}"
        inputs |= {_SYMBOLS[loading]: stress, _SYMBOLS[loading] + suffix: strengths[loading]}
    normal = " + ".join(term for loading, term in terms.items() if loading != "torsion")
    squares = " + ".join(f"({each})^2" for each in (normal, terms.get("torsion")) if each)
    return f"sqrt({squares or 0})", inputs
