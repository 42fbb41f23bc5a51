"""Record each notch's fatigue factors Kf: measured ones, or those that follow from its elastic Kt."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from shaftwright.analysis.strength import measured
from shaftwright.analysis.strength.checked_sections import Spot, notch_spot
from shaftwright.analysis.strength.elastic import (
    ends_in_sled_runner,
    is_standard_keyseat,
    is_stout_keyseat,
    record_elastic_factors,
)
from shaftwright.analysis.strength.fatigue import din743, shigley
from shaftwright.models.base.samples import Mask, Real, all_true, any_true
from shaftwright.models.design.methods import Methods
from shaftwright.models.features.records import Keyseat, Thread
from shaftwright.models.shaft.notches import LOADINGS, Loading, Notch
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.models.steps.step import is_taper_foot, shoulder_name
from shaftwright.results.ledger import Page
from shaftwright.results.values import Value


@dataclass(frozen=True)
class _Measured:
    factor: Real
    valid: Mask
    formula: str
    inputs: dict[str, Value]
    source: str
    validity: str


def notch_spots(page: Page, shaft: Shaft, methods: Methods, notches: Sequence[Notch]) -> list[Spot]:
    """Record the factors of these notches of the shaft."""
    din, steel = methods.fatigue == "din743", shaft.material.is_steel
    kinks = {
        shoulder_name(left, right): math.atan(right.slope) - math.atan(left.slope)
        for left, right in pairwise(shaft.steps)
        if is_taper_foot(left, right)
    }
    if not din:
        _record_neuber_lengths(page, steel)
    spots = []
    for notch in notches:
        spot = notch_spot(page, notch)
        spot = replace(spot, kt=record_elastic_factors(spot, notch, din, kinks.get(notch.name)))
        kf, from_tests = {}, {}
        for loading in LOADINGS:
            tests = from_tests[loading] = _tests_to_use(page, spot, notch, loading, din, steel)
            if tests:
                kf[loading] = _record_measured(spot, loading, tests, steel)
            elif din:
                kf[loading] = _record_supported(page, spot, notch, loading)
            else:
                kf[loading] = _record_sensitive(page, spot, notch, loading)
        spots.append(replace(spot, kf=kf, measured=from_tests["bending"] is not None))
    return spots


def _tests_to_use(
    page: Page, spot: Spot, notch: Notch, loading: Loading, din: bool, steel: bool
) -> _Measured | None:
    """DIN 743 prefers a measured factor. Shigley's method takes one only for a notch that has no Kt.

    A measured factor is blind to a sharp radius, so at the end of a chart it would reward a worse notch.
    """
    if not spot.kt:
        return _measured(page, spot, notch, loading)
    if not (din and steel and notch.kind in ("keyseat", "groove")):
        return None
    tests = _measured(page, spot, notch, loading)
    if not all_true(tests.valid):
        return None
    if spot.kt[loading].origin == "override":
        spot.page.note(
            f"DIN 743 has a measured factor here, so kt_{loading} does not enter; override kf_{loading}"
        )
    return tests


def _measured(page: Page, spot: Spot, notch: Notch, loading: Loading) -> _Measured:
    here, tensile = spot.page, page["tensile_strength"]
    if isinstance(notch.part, Thread):
        factor = measured.thread_factor(loading, notch.part.rolled, tensile.value)
        formula = f"from a table, for a {'rolled' if notch.part.rolled else 'cut'} thread of this strength"
        formula += "; times 0.8 in torsion" if loading == "torsion" else ""
        return _Measured(
            factor,
            True,
            formula,
            {"Sut": tensile},
            "Shigley, Table 8-16",
            "steel; for other metals, override it",
        )
    if notch.kind == "groove":
        strength = page["yield_strength"]
        return _Measured(
            *measured.ring_groove_factor(
                loading, notch.diameter, notch.depth, notch.radius, notch.width, strength.value
            ),
            "the factor measured at 30 mm for this shape, carried to d by the size factor K3",
            {"d": spot.diameter, "h": here["depth"], "r": here["radius"], "w": here["width"], "Sy": strength},
            "DIN 743-2, measured on ring grooves",
            "steel, 0 < r <= h/2, r <= w/4 and h <= d/10",
        )
    factor, valid = measured.hub_factor(notch.kind, loading, notch.diameter, tensile.value)
    if notch.kind == "keyseat":
        valid, hubs = valid & is_standard_keyseat(notch) & is_stout_keyseat(notch), "keyed hubs"
        beta = "3.0 (Sut / 1000 MPa)^0.38, and in torsion 0.56 times that plus 0.1"
    else:
        beta, hubs = "2.7 (Sut / 1000 MPa)^0.43, and in torsion 0.65 times that", "press fits"
    inputs = {"Sut": tensile, "d": spot.diameter}
    validity = "steel of up to 1200 MPa; for others, override it"
    formula = f"the factor measured at 40 mm, carried to d by the size factor K3; at 40 mm it is {beta}"
    formula += "; a steel below 400 MPa counts as one of 400" if any_true(tensile.value < 400e6) else ""
    return _Measured(factor, valid, formula, inputs, f"DIN 743-2, measured on {hubs}", validity)


def _record_measured(spot: Spot, loading: Loading, tests: _Measured, steel: bool) -> Value:
    valid = np.logical_and(tests.valid, steel)
    return spot.page.record(
        f"kf_{loading}", tests.factor, "", tests.formula, tests.inputs, tests.source, valid, tests.validity
    )


def _record_neuber_lengths(page: Page, steel: bool) -> None:
    strength = page["tensile_strength"]
    for name, twisted, top in (("neuber_length", False, 1724), ("neuber_length_torsion", True, 1517)):
        length, covered = shigley.neuber_length(twisted, strength.value)
        covered = np.logical_and(covered, steel)
        formula = (
            "the square of a cubic in Sut"
            if all_true(covered)
            else "taken as 0 outside the fit, which gives the safe bound q = 1"
        )
        source, validity = f"{shigley.BOOK}, Eq. (6-35)", f"steel, 345 <= Sut <= {top} MPa"
        page.record(
            name, np.where(covered, length, 0.0), "m", formula, {"Sut": strength}, source, validity=validity
        )


def _record_sensitive(page: Page, spot: Spot, notch: Notch, loading: Loading) -> Value:
    here, kt, radius = spot.page, spot.kt[loading], spot.page["radius"]
    if isinstance(notch.part, Keyseat) and ends_in_sled_runner(notch, loading):
        radius = here.given("cutter_radius", notch.part.cutter_radius, "m")
    neuber = page["neuber_length_torsion" if loading == "torsion" else "neuber_length"]
    sensitivity, inputs = shigley.notch_sensitivity(neuber.value, radius.value), {"a": neuber, "r": radius}
    q = here.record(
        f"q_{loading}", sensitivity, "", "1 / (1 + sqrt(a / r))", inputs, f"{shigley.BOOK}, Eq. (6-34)"
    )
    lost, least, inputs = _lost_section(spot, loading)
    peak = np.where(kt.valid, kt.value, np.nan)
    term = f"max(Kt, {least})" if any_true(peak < lost) else "Kt"
    factor, formula = lost + q.value * (np.maximum(peak, lost) - lost), f"{least} + q ({term} - {least})"
    inputs = {"q": q, "Kt": kt} | inputs
    return here.record(f"kf_{loading}", factor, "", formula, inputs, f"{shigley.BOOK}, Eq. (6-32)")


def _lost_section(spot: Spot, loading: Loading) -> tuple[Real, str, dict[str, Value]]:
    """The least that Kf can be, with its formula and inputs: nothing gives back what is cut away."""
    if not spot.is_cut:
        return 1.0, "1", {}
    full, net = spot.nominal[loading], spot.net[loading]
    return np.divide(full.value, net.value), "full / net", {"full": full, "net": net}


def _record_supported(page: Page, spot: Spot, notch: Notch, loading: Loading) -> Value:
    here, strength, kt = spot.page, page["yield_strength"], spot.kt[loading]
    gradient = here.record(
        f"stress_gradient_{loading}",
        din743.stress_gradient(notch.kind, loading, notch.diameter, notch.depth, notch.radius),
        "1/m",
        "0: the safe bound for a keyseat" if notch.kind == "keyseat" else "G' from the table for this notch",
        {"d": spot.diameter, "h": here["depth"], "r": here["radius"]},
        din743.PART_2,
    )
    hard = notch.step.surface.has_hard_layer
    support = here.record(
        f"support_factor_{loading}",
        din743.support_factor(gradient.value, strength.value, hard),
        "",
        "1 + sqrt(G mm) 10^-0.7; under a hard layer"
        if hard
        else "1 + sqrt(G mm) 10^-(0.33 + Sy / (712 MPa))",
        {"G": gradient} if hard else {"G": gradient, "Sy": strength},
        din743.PART_2,
    )
    lost, least, inputs = _lost_section(spot, loading)
    factor = np.maximum(np.where(kt.valid, kt.value, np.nan) / support.value, lost)
    inputs = {"Kt": kt, "n": support} | inputs
    return here.record(f"kf_{loading}", factor, "", f"max(Kt / n, {least})", inputs, din743.PART_2)
