"""Choose the fit that covers a notch, and record its elastic factors Kt."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from shaftwright.analysis.strength import charts
from shaftwright.analysis.strength.checked_sections import Spot
from shaftwright.analysis.strength.stress import Values
from shaftwright.models.base.parts import SAME_PLACE
from shaftwright.models.base.samples import Mask, Real, all_true, any_true, nominal, ratio
from shaftwright.models.features.records import Keyseat
from shaftwright.models.shaft.notches import LOADINGS, Loading, Notch

# The fits are for solid bars. Up to these ratios of bore to diameter our FEA finds a tube no worse,
# or at a keyseat worse by `keyed_tube_factor`.
_THINNEST = {"shoulder": 0.95, "groove": 0.9, "keyseat": 0.7, "hole": 0.9}
_EXTENDED = "r/h >= 0.03, or at a shoulder r/d >= 0.01"


@dataclass(frozen=True)
class _Fit:
    factor: Real
    valid: Mask
    formula: str
    source: str
    validity: str


def record_elastic_factors(spot: Spot, notch: Notch, din: bool, kink: float | None) -> Values:
    """`din` puts the fits of DIN 743 first. `kink` is the corner's angle, at the foot of a taper."""
    here = spot.page
    if notch.kind not in _THINNEST:
        return {}
    shape = {"d": spot.diameter, "h": here["depth"], "r": here["radius"]}
    if notch.kind == "groove":
        shape["w"] = here.given("width", notch.width, "m")
    keyed_tube = notch.kind == "keyseat" and any_true(notch.step.bore)
    if keyed_tube:
        shape["bore"] = here.given("bore", notch.step.bore, "m")
    factors = {}
    for loading in LOADINGS:
        fit = _first_that_covers(_fits(spot, notch, loading, din))
        if kink is not None:
            fit = _at_taper(fit, notch, loading, kink)
        if keyed_tube:
            fit = _in_tube(fit, notch, loading)
        validity = f'{fit.validity}, bore/d <= {_THINNEST[notch.kind]}; kt = "fea" solves other shapes'
        if nominal(notch.radius) == 0:
            validity = "a sharp corner has no finite factor, so give it a radius"
        valid = fit.valid & _thick_walled(notch)
        factors[loading] = here.record(
            f"kt_{loading}", fit.factor, "", fit.formula, shape, fit.source, valid, validity
        )
    return factors


def is_standard_keyseat(notch: Notch) -> Mask:
    """Whether it has the proportions that standard keys have, for which the published factors hold."""
    wide, deep = notch.width / notch.diameter, notch.depth / notch.diameter
    return charts.within(wide, 0.18, 0.4) & charts.within(deep, 0.06, 0.25)


def is_stout_keyseat(notch: Notch) -> Mask:
    """Whether its bore leaves it like the solid parts on which keyed hubs were tested."""
    floored = charts.keyed_tube_factor(notch.diameter, notch.step.bore, notch.depth)[1]
    return floored & charts.within(notch.step.bore / notch.diameter, 0.0, 0.5)


def ends_in_sled_runner(notch: Notch, loading: Loading) -> bool:
    """Whether the peak lies on a sled-runner's run-out. In torsion it lies along the floor of any keyseat."""
    return isinstance(notch.part, Keyseat) and notch.part.form == "sled-runner" and loading != "torsion"


def _thick_walled(notch: Notch) -> Mask:
    return charts.within(notch.step.bore / notch.diameter, 0.0, _THINNEST[notch.kind])


def _first_that_covers(fits: Iterator[_Fit]) -> _Fit:
    best = next(fits)
    while not all_true(best.valid) and (other := next(fits, None)):
        source = f"{other.source}, since the usual fit holds only for {best.validity}"
        factor = np.where(best.valid, best.factor, other.factor)
        best = replace(other, factor=factor, valid=best.valid | other.valid, source=source)
    return best


def _fits(spot: Spot, notch: Notch, loading: Loading, din: bool) -> Iterator[_Fit]:
    """In the order of preference."""
    d, h, r = notch.diameter, notch.depth, notch.radius
    to_nominal = ratio(spot.nominal[loading].value, spot.net[loading].value)
    if notch.kind == "keyseat":
        yield from _keyseat_fits(notch, loading)
    elif notch.kind == "hole":
        if din:
            factor, valid = charts.din743_hole_factor(loading, d, 2 * r)
            formula = "DIN 743's form factor, times the full over the net section"
            solid = np.equal(notch.step.bore, 0)
            yield _Fit(factor * to_nominal, valid & solid, formula, "DIN 743-2", "a solid bar, 2r/d <= 0.3")
        factor, valid = charts.pilkey_hole_factor(loading, d, notch.step.bore, 2 * r)
        formula = "a cubic in 2r/d, whose terms depend on bore/d"
        validity = "2r/d <= 0.4" + (", in torsion bore/d <= 0.8" if loading == "torsion" else "")
        yield _Fit(factor, valid, formula, "Peterson's chart for a cross hole, Pilkey's fit", validity)
    elif notch.relief:
        factor, valid = charts.relief_factor(loading, d, h, r, notch.relief.depth)
        formula = (
            "between a shoulder's and a groove's factor at the root, times the full over the net section"
        )
        yield _Fit(factor * to_nominal, valid, formula, "DIN 743-2, shoulder with relief groove", _EXTENDED)
    elif notch.kind == "groove" and nominal(notch.width - 2 * r) > SAME_PLACE:
        factor, valid = charts.flat_groove_factor(loading, d, h, r, notch.width)
        shallow = all_true(charts.is_shallow(d, h))
        shoulder, groove = (_din743_formula(kind, loading, shallow) for kind in ("shoulder", "groove"))
        formula = f"(1 - (2 r / w)^0.7) ({shoulder}) + (2 r / w)^0.7 ({groove}); of a shoulder and a U-groove"
        source = "DIN 743-2's form factors, blended for a flat floor by our own fit to FEA"
        yield _Fit(factor, valid, formula, source, "r/h >= 0.03 and Kt <= 7.5")
    else:
        yield from _round_fits(notch, loading, din)


def _round_fits(notch: Notch, loading: Loading, din: bool) -> Iterator[_Fit]:
    sizes = (notch.kind, loading, notch.diameter, notch.depth, notch.radius)
    shallow = charts.is_shallow(notch.diameter, notch.depth)
    if not din:
        factor, valid = charts.pilkey_factor(*sizes)
        low, high = charts.pilkey_range(notch.kind, loading)
        shape = "U-groove" if notch.kind == "groove" else "shoulder fillet"
        yield _Fit(
            factor,
            valid & ~shallow,
            charts.pilkey_formula(notch.kind, loading, nominal(ratio(notch.depth, notch.radius))),
            f"Peterson's chart for a {shape}, Pilkey's fit",
            f"{low:g} <= h/r <= {high:g} and 1.02 <= D/d <= 3",
        )
    formula = _din743_formula(notch.kind, loading, shallow=False)
    yield _Fit(*charts.din743_factor(*sizes), formula, "DIN 743-2", "r/h >= 0.03, d/D <= 0.98 and Kt <= 6")
    formula = _din743_formula(notch.kind, loading, all_true(shallow))
    if nominal(notch.radius / notch.depth) < 0.03:
        formula = f"{charts.TALL_SHOULDER[loading]} ({formula})"
    source = "DIN 743-2's formula, extended by our own FEA"
    yield _Fit(*charts.extended_factor(*sizes), formula, source, _EXTENDED)


def _din743_formula(kind: str, loading: Loading, shallow: Mask) -> str:
    a, b, c, z = charts.DIN_743[kind, loading]
    third = f" + {c:g} (r / h)^{z} d / (d + 2 h)" if c and not shallow else ""
    return f"1 + 1 / sqrt({a:g} r / h + {2 * b:g} (r / d) (1 + 2 r / d)^2{third})"


def _at_taper(square: _Fit, notch: Notch, loading: Loading, kink: float) -> _Fit:
    """A sloping face is milder than a square one of the same height, so either factor is a bound."""
    factor = charts.kink_factor(loading, notch.diameter, notch.radius, kink)
    gentle = (kink <= math.radians(30)) & np.greater(notch.radius, 0)
    milder = gentle & ~(square.valid & (square.factor < factor))
    if not any_true(milder):
        return replace(square, source=f"{square.source}; a square shoulder, which bounds a sloping one")
    reach, power = charts.kink_terms(loading, kink)
    return _Fit(
        np.where(milder, factor, square.factor),
        milder | square.valid,
        f"max({reach} d / ({kink:.4g} r), exp(1))^{power:.4g}; for a corner of {math.degrees(kink):.3g} deg",
        "the stress field of a blunt wedge, fitted to our own FEA",
        "a corner of up to 30 deg",
    )


def _in_tube(solid: _Fit, notch: Notch, loading: Loading) -> _Fit:
    rise, valid = charts.keyed_tube_factor(notch.diameter, notch.step.bore, notch.depth)
    validity = f"{solid.validity}, a wall under the floor of at least 0.4 h"
    tube = replace(solid, valid=solid.valid & valid, validity=validity)
    if loading != "torsion":
        return tube
    formula = f"(1 + 0.45 (bore / d)^2 h / ((d - bore) / 2 - h)) {solid.formula}"
    source = f"{solid.source}; raised for the bore by our own fit to FEA"
    return replace(tube, factor=solid.factor * rise, formula=formula, source=source)


def _keyseat_fits(notch: Notch, loading: Loading) -> Iterator[_Fit]:
    standard, proportions = is_standard_keyseat(notch), ", width 0.18 to 0.4 d, depth 0.06 to 0.25 d"
    to_floor = " d / (d - 2 h); our estimate, as no chart covers tension" if loading == "tension" else ""
    if isinstance(notch.part, Keyseat) and ends_in_sled_runner(notch, loading):
        factor = 1.7 * (notch.diameter / (notch.diameter - 2 * notch.depth) if to_floor else 1.0)
        valid: Mask = standard & charts.within(notch.part.cutter_radius / notch.diameter, 0.5, np.inf)
        validity = f"a cutter's radius of at least d/2{proportions}"
        yield _Fit(factor, valid, f"1.7{to_floor}", "Shigley, Table 7-1, sled-runner keyseat", validity)
        return
    sizes = (loading, notch.diameter, notch.depth, notch.radius)
    (a, b, c, bluntest), sharpest = charts.KEYSEAT[loading], charts.KEYSEAT_SHARPEST

    def chart(u: str) -> str:
        return f"({a} + {b} {u} - {c} {u}^2)"

    factor, valid = charts.keyseat_factor(*sizes)
    source, validity = "Peterson's chart for an end-milled keyseat", f"{sharpest} <= r/d <= {bluntest}"
    yield _Fit(factor, valid & standard, chart("(0.1 d / r)") + to_floor, source, validity + proportions)
    factor, valid = charts.extended_keyseat_factor(*sizes)
    formula = chart(f"(0.1 / min(max(r / d, {sharpest}), {bluntest}))")
    formula += f" max({sharpest} d / r, 1)^{charts.CORNER_POWER[loading]}{to_floor}"
    source = "Peterson's chart, extended by the stress field of a square corner"
    yield _Fit(factor, valid & standard, formula, source, "r/d >= 0.001" + proportions)
