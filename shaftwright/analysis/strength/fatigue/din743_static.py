"""DIN 743's limits against yield, and the sum of stresses that both of its proofs use."""

import math

import numpy as np

from shaftwright.analysis.strength.checked_sections import CheckedSection
from shaftwright.analysis.strength.fatigue import din743
from shaftwright.analysis.strength.fatigue.din743 import PART_1
from shaftwright.analysis.strength.stress import LOADS, SECTIONS, Values, numbers
from shaftwright.models.base.loadings import LOADINGS, Loading
from shaftwright.models.base.samples import any_true, ratio
from shaftwright.results.formulas import Equation
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_SYMBOLS: dict[Loading, str] = {"tension": "sigma_zd", "bending": "sigma_b", "torsion": "tau_t"}


def yield_limits(recorder: Recorder, location: CheckedSection) -> Values:
    """Record the component yield limits FK, which are the nominal stresses at which the part
    deforms permanently.
    """
    part_recorder = location.recorder
    strength = recorder["yield_strength"]
    hard = location.step.surface.has_hard_layer
    circumferential = location.analysis is not None and location.analysis.is_circumferential and not hard
    limits = {}
    for k in LOADINGS:
        bore = recorder.part(location.step.name)["bore"]
        formula = "from a table, for a hard layer" if hard else "from a table, for a solid or a hollow bar"
        factor = din743.plastic_support(k, np.greater(bore.value, 0), hard)
        inputs = {
            "K2F": part_recorder.record(f"plastic_support_{k}", factor, formula, {"bore": bore}, PART_1)
        }
        if circumferential and k != "torsion":
            notch = (location.kf if location.measured else location.kt)[k]
            on_net = notch.value * location.net[k].value / location.nominal[k].value
            rise = din743.yield_rise(np.where(notch.valid, on_net, 1.0))
            formula = "from a table, by the notch's factor; 1 where that is not known"
            known = {"factor": notch} if notch.valid is True else {}
            inputs["gamma_F"] = part_recorder.record(f"yield_rise_{k}", rise, formula, known, PART_1)
        inputs["Sy"] = strength
        limit = math.prod(each.value for each in inputs.values()) / (math.sqrt(3) if k == "torsion" else 1)
        equation = Equation(" ".join(inputs) + (" / sqrt(3)" if k == "torsion" else ""), "FK")
        limits[k] = part_recorder.record(f"yield_limit_{k}", limit, equation, inputs, PART_1)
    return limits


def record_stresses(recorder: Recorder, part: str, loads: Values, section: Values) -> Values:
    """Record the nominal stress of each load that acts. `part` names the loads: "amplitude" or "peak"."""
    stresses = {}
    for k, load in loads.items():
        if any_true(load.value):
            inputs = {LOADS[k][1]: load, SECTIONS[k][1]: section[k]}
            stress = load.value / section[k].value
            stresses[k] = recorder.record(f"{k}_stress_{part}", stress, " / ".join(inputs), inputs, PART_1)
    return stresses


def record_safety(
    recorder: Recorder, quantity: str, stresses: Values, strengths: Values, suffix: str
) -> Value:
    terms: dict[Loading, str] = {}
    inputs: dict[str, Value] = {}
    for k, stress in stresses.items():
        terms[k] = f"{_SYMBOLS[k]} / {_SYMBOLS[k]}{suffix}"
        inputs |= {_SYMBOLS[k]: stress, _SYMBOLS[k] + suffix: strengths[k]}
    normal = " + ".join(term for k, term in terms.items() if k != "torsion")
    squares = " + ".join(f"({each})^2" for each in (normal, terms.get("torsion")) if each)
    safety = ratio(1.0, din743.utilisation(numbers(stresses), numbers(strengths)))
    return recorder.record(
        quantity, safety, f"1 / sqrt({squares})" if squares else "no such load acts here", inputs, PART_1
    )
