"""The equivalent stress that section loads cause on the surface of a section."""

from collections.abc import Mapping
from functools import reduce

import numpy as np

from shaftwright.models.base.loadings import Loading
from shaftwright.models.base.samples import Array, Real, along, any_true
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value

Values = Mapping[Loading, Value]
Reals = Mapping[Loading, Real]

# The quantity and the symbol of each section load, and of the section property that resists it.
LOADS: dict[Loading, tuple[str, str]] = {
    "tension": ("axial_force", "N"),
    "bending": ("moment", "M"),
    "torsion": ("torque", "T"),
}
SECTIONS: dict[Loading, tuple[str, str]] = {
    "tension": ("area", "A"),
    "bending": ("section_modulus", "W"),
    "torsion": ("torsion_modulus", "Wt"),
}


def numbers(values: Values) -> Reals:
    return {loading: each.value for loading, each in values.items()}


def usable(factors: Values) -> Reals:
    """Return factors for finding the worst section, in which one that has no valid value counts as 1."""
    return {
        loading: along(each.value if each.valid is True else np.where(each.valid, each.value, 1.0))
        for loading, each in factors.items()
    }


def equivalent_stress(
    loads: Reals, section: Reals, factors: Reals, shear_weight: int = 3, axial_factor: float = 1.0
) -> Array:
    """Return the von Mises stress on the surface, or Tresca's with a `shear_weight` of 4.

    Compression counts as tension.
    """
    scales = {"tension": 1 / axial_factor, "bending": 1.0, "torsion": shear_weight**0.5}
    # A load that is zero in all samples is passed over, since its factor alone would give it a sample axis.
    acting = {k: load for k, load in loads.items() if np.ndim(load) > 1 or np.count_nonzero(load)} or loads
    stresses = {k: load * (scales[k] * factors.get(k, 1.0) / section[k]) for k, load in acting.items()}
    shear = stresses.pop("torsion", None)
    normal = reduce(np.add, stresses.values()) if stresses else 0.0
    return np.asarray(np.abs(normal) if shear is None else np.sqrt(normal * normal + shear * shear))


def record_stress(
    recorder: Recorder,
    quantity: str,
    loads: Values,
    section: Values,
    factors: Values,
    source: str,
    shear_weight: int = 3,
    axial_factor: float = 1.0,
) -> Value:
    """Record an equivalent stress.

    A factor that is out of its range makes it invalid only if its load acts.
    """
    factors = {k: factors[k] for k, load in loads.items() if k in factors and any_true(load.value)}
    terms: dict[Loading, str] = {}
    inputs: dict[str, Value] = {}
    for k, load in loads.items():
        symbol, resisting = LOADS[k][1], SECTIONS[k][1]
        inputs |= {symbol: load, resisting: section[k]}
        resisting = f"({axial_factor} A)" if k == "tension" and axial_factor != 1 else resisting
        terms[k] = f"{symbol} / {resisting}"
        if k in factors:
            inputs[f"K_{symbol}"], terms[k] = factors[k], f"K_{symbol} {terms[k]}"
    normal = " + ".join(term for k, term in terms.items() if k != "torsion")
    formula = normal or "no such load acts here"
    if "torsion" in terms:
        normal_term = f"({normal})^2 + " if normal else ""
        formula = f"sqrt({normal_term}{shear_weight} ({terms['torsion']})^2)"
    with np.errstate(invalid="ignore"):  # the factor of a sharp corner
        stress = equivalent_stress(
            numbers(loads), numbers(section), numbers(factors), shear_weight, axial_factor
        )
    return recorder.record(quantity, stress, formula, inputs, source)
