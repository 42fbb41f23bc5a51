"""Set hand values beside FEA values, and find those on which the checks must run again."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Literal

from shaftwright.models.base.samples import nominal
from shaftwright.results.fea.estimates import AGREEMENT, Comparison, Estimate
from shaftwright.results.fea.notch import NotchResult
from shaftwright.results.fea.tooth import ToothResult, tooth_of
from shaftwright.results.ids import bare_id, case_of, owner_of, quantity_of, with_case
from shaftwright.results.review import Review
from shaftwright.results.values import Value

_SAMPLING = 0.01  # a combined peak is read at nodes, and for a finite number of bending directions
_SOFTER = "the plain beam leaves out the give at shoulders and cuts"
_STIFFER = "the beam takes each disc and load at a point, and the solid spreads it over its seat"
# What the hand method leaves out that can move a result this way.
_CAUSES = {
    **{("lewis", way): "Lewis puts the load on the tip, and knows no notch" for way in ("lower", "higher")},
    **{
        ("root_stress", way): "ISO 6336 fits the fillet's stress concentration" for way in ("lower", "higher")
    },
    ("peak_stress", "lower"): "the hand value adds peaks that lie in different places",
    ("peak_stress", "higher"): "the hand value rests on the chart factors",
    **{(word, "lower"): _SOFTER for word in ("frequency", "critical_speed")},
    **{(word, "higher"): _SOFTER for word in ("slope", "deflection", "twist")},
    ("free_", "higher"): "the plain beam leaves out the metal of fillets",
    **{(word, "higher"): _STIFFER for word in ("frequency", "critical_speed")},
    **{(word, "lower"): _STIFFER for word in ("slope", "deflection", "twist")},
}


def compare(
    hand: Review, trial: Review, estimates: Mapping[str, Estimate], notches: Mapping[str, NotchResult]
) -> dict[str, Comparison]:
    """`trial` holds the checks with every FEA value in place.

    A stress, force or motion is less favourable when it is larger. A frequency can be so either way:
    it counts where a check that rests on it loses margin in `trial`.
    """
    checks = [check for check in hand.checks.values() if check.value]
    feeding = _ids_behind(check.value for check in checks if check.value)
    tighter = _ids_behind(
        check.value
        for check in checks
        if check.value and trial.checks[check.id].worst_utilisation > check.worst_utilisation * (1 + 1e-4)
    )
    comparisons = {}
    for id, fea in estimates.items():
        value = hand.values[id]
        pinned = value.origin == "override"
        own = value.hand if pinned and value.hand else value
        quantity = quantity_of(id)
        factor = quantity.startswith("kt_")
        if factor and hand.design.methods.kt == "fea":
            used = fea.value is not None and not pinned
        elif own.unit in ("rad/s", "Hz"):
            used = id in tighter and not pinned and fea.value is not None
        else:
            used = id in feeding and not pinned and _is_larger(own, fea)
        status, said = _judged(own, fea)
        if fea.value is not None:
            if factor:
                said += _chart_gap(own, fea.value, notches[owner_of(id)], quantity.removeprefix("kt_"))
            said += "; the checks use the FEA value" * used + "; the checks use your override" * pinned
        comparisons[id] = Comparison(id, own.number, fea, own.unit, status, said, used)
    return comparisons


def peak_stress(hand: Value, notches: Mapping[str, NotchResult]) -> Estimate:
    """The real combined stress in a notch, whose peaks in tension, bending and torsion lie apart."""
    notch = notches[owner_of(hand.id)]
    if notch.field is None or any(factor.error is None for factor in notch.factors.values()):
        return Estimate.failed(
            next(filter(None, (f.cause for f in notch.factors.values())), "it has no stress field")
        )
    loads = (nominal((hand.hand or hand).inputs[symbol].value) for symbol in "NMT")
    peak = float(notch.field.combined(*loads)[notch.field.inside].max())
    error = max(factor.error or 0.0 for factor in notch.factors.values()) + _SAMPLING
    return Estimate(peak, error, "the notch's stress fields, added up for the beam's section loads")


def with_governing_cases(comparisons: Mapping[str, Comparison], review: Review) -> dict[str, Comparison]:
    """Add each bare id, as the case that governs its value."""
    bare = {}
    for id, comparison in comparisons.items():
        name, case = bare_id(id), case_of(id)
        if case and review.values[name].case == case:
            bare[name] = replace(comparison, id=name)
    return {**comparisons, **bare}


def _judged(hand: Value, fea: Estimate) -> tuple[Literal["agrees", "differs", "inconclusive"], str]:
    if fea.value is None:
        return "inconclusive", fea.cause
    if hand.number is None:
        return "differs", "the hand method has no value here"
    nothing = max(abs(hand.number), abs(fea.value)) < 1e-9 or (fea.value == 0 and abs(hand.number) < 1e-6)
    if nothing or abs(fea.value - hand.number) <= AGREEMENT * abs(hand.number):
        return "agrees", f"within {AGREEMENT * 100:g} %"
    side = "higher" if fea.value > hand.number else "lower"
    quantity = quantity_of(hand.id)
    cause = next((why for (word, way), why in _CAUSES.items() if word in quantity and way == side), "")
    return "differs", f"FEA is {side}{cause and ': '}{cause}"


def _chart_gap(hand: Value, solved: float, notch: NotchResult, loading: str) -> str:
    """Whether the chart was in range, on which side it errs, and where the true peak lies."""
    place = next((f"; the peak lies {where}" for each, where in notch.places.items() if each == loading), "")
    if hand.number is None:
        return f", as it holds only for {hand.validity}{place}"
    side = "unsafe" if solved > hand.number else "safe"
    miss = f"{abs(hand.number / solved - 1) * 100:.0f} % {'low' if solved > hand.number else 'high'}"
    errs = "on the mark" if miss.startswith("0 ") else f"{miss}, on the {side} side"
    return f"; the hand formula is in its range and {errs}{place}"


def _is_larger(hand: Value, fea: Estimate) -> bool:
    return fea.value is not None and (hand.number is None or fea.value > hand.number * (1 + 1e-4))


def _ids_behind(values: Iterable[Value]) -> set[str]:
    found: set[str] = set()
    waiting = list(values)
    while waiting:
        value = waiting.pop()
        if value.id not in found:
            found.add(value.id)
            waiting += value.inputs.values()
    return found


def root_stress(id: str, hand: Mapping[str, Value], teeth: Mapping[str, ToothResult]) -> Estimate:
    """Under the force of the case, with ISO's helix factor and no load factors, as the hand value has."""
    iso = hand[with_case(f"{tooth_of(id)}.nominal_root_stress", case_of(id))]
    factor = teeth[tooth_of(id)].factor
    if factor.value is None:
        return factor
    force, width, module, helix = (
        nominal((iso.hand or iso).inputs[s].value) for s in ("Ft", "b", "mn", "Ybeta")
    )
    scale = helix * force / (width * module)
    return replace(
        factor, value=scale * factor.value, history=tuple((n, scale * each) for n, each in factor.history)
    )
