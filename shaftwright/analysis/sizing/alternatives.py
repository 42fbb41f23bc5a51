"""Compare materials and bores like for like: each sized exactly by the same checks."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from shaftwright.analysis.beam.stations import shaft_beam
from shaftwright.analysis.sizing.scaling import SCALING, needed_scale, scaled
from shaftwright.inputs.resolving.materials import resolve_material
from shaftwright.models.base.defaults import Defaults
from shaftwright.models.base.errors import InputError, InputIssue, suggest
from shaftwright.models.base.key_paths import with_spec_values
from shaftwright.models.base.samples import nominal
from shaftwright.models.design.alternatives_spec import AlternativesSpec, CandidateSpec
from shaftwright.models.design.spec import Spec
from shaftwright.models.materials.spec import MaterialSpec
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.checks import Check
from shaftwright.results.ids import matches
from shaftwright.results.ledger import Ledger, Recorder
from shaftwright.results.review import ResolvedDesign, Review
from shaftwright.results.values import Value

_MATERIAL_DEPENDENT_CHECKS = (
    *(f"*.{kind}_safety" for kind in ("static", "neutral_axis", "buckling", "fatigue", "yield")),
    *(f"*.{quantity}" for quantity in ("fatigue_damage", "slope", "*deflection", "twist_rate")),
)


def compare_alternatives(spec: Spec, table: AlternativesSpec, review: Review) -> dict[str, Value]:
    """Return the values `alternatives.OPTION.diameter`, `.mass`, `.cost`, `.batch_cost` and `.saving`."""
    if table.shaft not in spec.shafts:
        fix = suggest(table.shaft, spec.shafts, "shafts")
        raise InputError(InputIssue(("alternatives", "shaft"), f'there is no shaft "{table.shaft}".', fix))
    design = review.design
    recorder = Ledger().recorder("alternatives")
    first = None
    shaft = design.shaft(table.shaft)
    if not any(_counts(table, shaft, check) for check in review.checks.values() if check.value):
        fix = f'Give "{shaft.name}" loads, or use patterns such as "*.static_safety".'
        raise InputError(InputIssue(("alternatives", "checks"), "there is no check to size by.", fix))
    for name, candidate in table.materials.items():
        resolve_material(spec, name, ("alternatives", "materials", name), Defaults(), shaft.steps)
        for end, changed in _strength_variants(spec, table.shaft, name, candidate):
            for bore, bored in _bores(table, shaft):
                part_recorder = recorder.part(" ".join(filter(None, (name, end, bore))))
                mass = _record_size(part_recorder, table, changed, design, bored)
                if candidate.price is not None:
                    cost = _record_cost(part_recorder, table, candidate.price, mass)
                    first = first or cost
                    inputs = {"first": first, "this": cost}
                    part_recorder.record(
                        "saving", first.value - cost.value, "first - this", inputs, cost.source
                    )
    return recorder.ledger.values


def _strength_variants(
    spec: Spec, shaft: str, name: str, candidate: CandidateSpec
) -> Iterator[tuple[str, Spec]]:
    """Yield the design in this material, at the low and the high end of any range of its strength."""
    spec = with_spec_values(spec, {("shafts", shaft, "material"): name})
    if candidate.yield_strength is None or candidate.tensile_strength is None:
        yield "", spec
        return
    table = spec.materials.get(name) or MaterialSpec(base=name)
    pairs = zip(sorted(candidate.yield_strength), sorted(candidate.tensile_strength), strict=True)
    for end, (yielding, tensile) in zip(("low", "high"), pairs, strict=True):
        material = table.model_copy(
            update={"yield_strength": yielding, "tensile_strength": tensile, "endurance_limit": None}
        )
        yield end, with_spec_values(spec, {("materials", name): material})


def _bores(table: AlternativesSpec, shaft: Shaft) -> Iterator[tuple[str, Shaft]]:
    thinnest = min(nominal(d) for step in shaft.steps for d in (step.diameter, step.end_diameter))
    for ratio in table.bore_ratios:
        steps = tuple(replace(step, bore=ratio * thinnest) for step in shaft.steps)
        yield f"bore {ratio * 100:g}" if ratio else "", replace(shaft, steps=steps)
    if not table.bore_ratios:
        yield "", shaft


def _counts(table: AlternativesSpec, shaft: Shaft, check: Check) -> bool:
    """Return whether a check takes part in the comparison.

    A bearing's own ratings do not depend on the shaft's material.
    """
    id = check.id
    is_rating = (
        any(bearing.name == id.part for bearing in shaft.seated_bearings) and id.quantity.name != "slope"
    )
    return (
        id.owner == shaft.name and not is_rating and matches(id, table.checks or _MATERIAL_DEPENDENT_CHECKS)
    )


def _record_size(
    recorder: Recorder, table: AlternativesSpec, spec: Spec, design: ResolvedDesign, shaft: Shaft
) -> Value:
    scale, check = needed_scale(spec, design, shaft, lambda each: _counts(table, shaft, each))
    sized = scaled(spec, shaft, scale or 1.0)
    strength = recorder.of_material("yield_strength", sized.material.yield_strength, sized.material)
    diameter = recorder.record(
        "diameter",
        max(nominal(d) for step in sized.steps for d in (step.diameter, step.end_diameter)),
        f"the diameter of the largest step, when {check.id if check else 'the checks'} is just at its limit",
        {"Sy": strength},
        f"search over the checks, with {SCALING}",
        valid=scale is not None,
        validity="a size at which every check has an answer"
        + ("" if scale or not check else f" ({check.id}: {check.reason})"),
    )
    beam = shaft_beam(sized, design.methods.beam)
    density = recorder.of_material("density", sized.material.density, sized.material)
    mass = np.sum(beam.mass_per_length * beam.lengths)
    return recorder.record(
        "mass", mass, "the mass of the plain steps", {"d": diameter, "rho": density}, "geometry"
    )


def _record_cost(recorder: Recorder, table: AlternativesSpec, price: float, mass: Value) -> Value:
    currency = f", in {table.currency}" if table.currency else ""
    source = f"the file's prices{currency}; material alone"
    unit_price = recorder.given("price", price)
    amount = recorder.given("price_per", table.price_per)
    inputs = {"price": unit_price, "m": mass, "priced_mass": amount}
    unit_cost = recorder.record(
        "cost", price * mass.value / amount.value, "price m / priced_mass", inputs, source
    )
    count = recorder.given("batch", table.batch)
    return recorder.record(
        "batch_cost", unit_cost.value * count.value, "n cost", {"n": count, "cost": unit_cost}, source
    )
