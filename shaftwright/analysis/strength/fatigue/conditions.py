"""What both fatigue methods start from: the specimen's strength, and the effects of temperature,
hardening and corrosion.
"""

from collections.abc import Sequence

import numpy as np

from shaftwright.analysis.strength.charts import within
from shaftwright.analysis.strength.checked_sections import CheckedSection
from shaftwright.analysis.strength.fatigue import din743, shigley
from shaftwright.models.base.frozen import frozen
from shaftwright.models.base.samples import nominal
from shaftwright.models.design.methods import Methods
from shaftwright.models.materials.material import ZERO_CELSIUS, Environment, Family, Material
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.formulas import Equation, figure
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

_FKM = "FKM guideline"
_PLANNING_VALUE_SOURCE = "our own planning value, not from a standard"
_REVERSED_SHARE: dict[Family, float] = {"steel": 0.5, "stainless-steel": 0.4, "aluminium": 0.3}
_NO_LIMIT_EXPONENT = 15.0
_FAHRENHEIT, _CELSIUS = "(1.8 T / (1 kelvin) - 459.67)", "(T / (1 kelvin) - 273.15)"
_TEMPERATURE_FITS = {
    10: "0.975 + 0.432e-3 F - 0.115e-5 F^2 + 0.104e-8 F^3 - 0.595e-12 F^4".replace("F", _FAHRENHEIT),
    11: "0.99 + 5.9e-4 C - 2.1e-6 C^2".replace("C", _CELSIUS),
}


@frozen
class _Corrosion:
    """The effect of corrosion at a million cycles: the fraction of the dry strength that is
    left, and a cap on it.
    """

    factor: float
    strength_cap: float
    exponent: float


# Water takes away what a stronger steel gains in air, so carbon steels have a cap. A specimen of one is
# left with about 100 MPa after 1e8 cycles in fresh water, and with half that in salt water.
_CORROSION: dict[tuple[Family, Environment], _Corrosion] = {
    ("steel", "fresh-water"): _Corrosion(0.7, 170e6, 9),
    ("steel", "salt-water"): _Corrosion(0.5, 130e6, 5),
    ("stainless-steel", "fresh-water"): _Corrosion(0.8, np.inf, 15),
    ("stainless-steel", "salt-water"): _Corrosion(0.6, np.inf, 9),
    ("aluminium", "fresh-water"): _Corrosion(0.6, np.inf, 9),
    ("aluminium", "salt-water"): _Corrosion(0.4, np.inf, 5),
}


def usual_corrosion(family: Family, environment: Environment) -> _Corrosion:
    """Return the planning values for a steel or an aluminium in water."""
    return _CORROSION[family, environment]


def record_specimen(recorder: Recorder, shaft: Shaft, methods: Methods) -> None:
    material = shaft.material
    tensile = recorder["tensile_strength"]
    din = methods.fatigue == "din743"
    name = "specimen_endurance_limit"
    share = _REVERSED_SHARE.get(material.family, np.nan)
    if material.endurance_limit is not None:
        recorder.of_material(name, material.endurance_limit, material)
    elif material.family == "steel" and not din:
        limit = shigley.specimen_endurance_limit(tensile.value)
        source = f"{shigley.BOOK}, Eq. (6-8)"
        recorder.record(name, limit, "min(0.5 Sut, 700 MPa)", {"Sut": tensile}, source)
    else:
        source = "DIN 743-3" if material.family == "steel" else _FKM
        known = material.family in _REVERSED_SHARE
        formula = Equation(f"{share} Sut", "at a million cycles") if known else "no rule for this family"
        validity = "steel or aluminium; give any other material its own `endurance_limit`"
        recorder.record(
            name, share * tensile.value, formula, {"Sut": tensile}, source, valid=known, validity=validity
        )

    reliability = shaft.cases[0].requirements.reliability
    factor = shigley.reliability_factor(reliability)
    equation = Equation(
        "1 - 0.08 z(R)", f"z is the standard normal variate, here {figure((1 - factor) / 0.08)}"
    )
    source = f"{shigley.BOOK}, Eq. (6-29)"
    if din:
        factor = min(factor / shigley.reliability_factor(din743.SURVIVAL), 1.0)
        equation = Equation(
            f"min(1, ({equation.expression}) / (1 - 0.08 z({din743.SURVIVAL})))",
            "DIN's strengths hold for 97.5 %",
        )
    recorder.record(
        "reliability_factor", factor, equation, {"R": recorder.given("reliability", reliability)}, source
    )


def service_factors(
    recorder: Recorder, location: CheckedSection, material: Material, methods: Methods
) -> dict[str, Value]:
    """Record the factors on the endurance limit that apply at a location, and return
    them by their symbols.
    """
    part_recorder = location.recorder
    surface = location.step.surface
    factors = {"ke": recorder["reliability_factor"]}
    if surface.temperature is not None:
        factors["kd"] = _temperature_factor(
            part_recorder, part_recorder.given("temperature", surface.temperature), material, methods
        )
    if surface.hardening_factor is not None:
        factors["KV"] = part_recorder.given("hardening_factor", surface.hardening_factor)
    elif surface.hardening != "none":
        factors["KV"] = part_recorder.record(
            "hardening_factor",
            np.where(within(location.diameter.value, 0, 0.040), 1.1, 1.0),
            Equation(
                f"1.1 up to 40 mm, else 1, if {surface.hardening}", "`hardening_factor` gives a tested value"
            ),
            {"d": location.diameter},
            f"{din743.PART_2}, the least of its guide values for hardening",
        )
    if surface.environment != "dry":
        factors["kw"] = _corrosion_factor(recorder, location, material)
    return factors


def tail_exponent(location: CheckedSection, material: Material) -> Value | None:
    """Record the exponent of the S-N curve beyond its knee. It is None if there is an endurance limit."""
    recorder, surface = location.recorder, location.step.surface
    if surface.environment == "dry":
        if material.is_steel:
            return None
        return recorder.record(
            "sn_exponent", _NO_LIMIT_EXPONENT, "for a metal with no endurance limit", {}, _FKM
        )
    if surface.corrosion_exponent is not None:
        return recorder.given("sn_exponent", surface.corrosion_exponent)
    corrosion = _CORROSION.get((material.family, surface.environment))
    validity = "give `corrosion_exponent`"
    exponent = corrosion.exponent if corrosion else np.nan
    formula = Equation(figure(exponent), f"for {material.family} in {surface.environment}")
    return recorder.record(
        "sn_exponent",
        exponent,
        formula,
        {},
        _PLANNING_VALUE_SOURCE,
        valid=corrosion is not None,
        validity=validity,
    )


def note_corrosion(recorder: Recorder, steps: Sequence[CheckedSection]) -> None:
    """State the loss of strength once for all the steps that share it."""
    steps_by_note: dict[str, list[str]] = {}
    for location in steps:
        water = location.step.surface.environment
        if water != "dry":
            factor = location.recorder["corrosion_factor"]
            exponent = location.recorder["sn_exponent"]
            text = (
                f"in {water.replace('-', ' ')} there is no endurance limit. The S-N curve keeps "
                f"{factor.text} of the dry strength at a million cycles, and falls on with exponent "
                f"{exponent.text}"
            )
            uses_defaults = "computed" in (factor.origin, exponent.origin)
            text += "; the defaults are planning values, so confirm them by test" if uses_defaults else ""
            steps_by_note.setdefault(text, []).append(location.step.name)
    for text, names in steps_by_note.items():
        recorder.note(f"{', '.join(names)}: {text}", "method")


def _temperature_factor(
    recorder: Recorder, temperature: Value, material: Material, methods: Methods
) -> Value:
    celsius, edition = temperature.value - ZERO_CELSIUS, methods.shigley_edition
    if material.family == "steel" and methods.fatigue != "din743":
        factor, valid = shigley.temperature_factor(celsius, edition)
        is_warm = nominal(factor) != 1
        formula = Equation(_TEMPERATURE_FITS[edition] if is_warm else "1", "it is 1 up to 21 °C")
        source = f"Shigley, {edition}th ed."
        warmest = 538
    else:
        warmest, source = {"steel": (150, din743.PART_1), "stainless-steel": (100, _FKM)}.get(
            material.family, (50, _FKM)
        )
        factor, valid = np.array(1.0), within(celsius + 40, -1e-6, warmest + 40)
        formula = Equation("1", "there is no loss of strength in this range")
    inputs = {"T": temperature}
    return recorder.record(
        "temperature_factor", factor, formula, inputs, source, valid=valid, validity=f"-40 to {warmest} °C"
    )


def _corrosion_factor(recorder: Recorder, location: CheckedSection, material: Material) -> Value:
    part_recorder = location.recorder
    surface = location.step.surface
    specimen = recorder["specimen_endurance_limit"]
    if surface.corrosion_factor is not None:
        return part_recorder.given("corrosion_factor", surface.corrosion_factor)
    corrosion = _CORROSION.get((material.family, surface.environment))
    if corrosion is None:
        validity = "steel or aluminium; give any other material its own `corrosion_factor`"
        return part_recorder.record(
            "corrosion_factor",
            np.nan,
            "no rule for this family",
            {},
            _PLANNING_VALUE_SOURCE,
            valid=False,
            validity=validity,
        )
    expression = (
        f"min({corrosion.factor}, {corrosion.strength_cap / 1e6:g} MPa / Se')"
        if corrosion.strength_cap < np.inf
        else f"{corrosion.factor}"
    )
    formula = Equation(expression, f"{material.family} in {surface.environment}, at a million cycles")
    factor = np.minimum(corrosion.factor, corrosion.strength_cap / specimen.value)
    return part_recorder.record(
        "corrosion_factor", factor, formula, {"Se'": specimen}, _PLANNING_VALUE_SOURCE
    )
