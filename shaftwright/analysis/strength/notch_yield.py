"""The peak loads at each notch: yield of its net section, its elastic peak, and yield in the first cycle."""

from collections.abc import Sequence

import numpy as np

from shaftwright.analysis.beam.load_case import State, without_round_off
from shaftwright.analysis.strength.checked_sections import Spot
from shaftwright.analysis.strength.fatigue import din743_static
from shaftwright.analysis.strength.fatigue.shigley import BOOK
from shaftwright.analysis.strength.static import SHEAR_WEIGHT, SOURCES, record_yield_safety
from shaftwright.analysis.strength.stress import LOADS, Values, equivalent_stress, record_stress, usable
from shaftwright.models.base.samples import any_true, pick
from shaftwright.results.ledger import Page


def check_notch_yield(page: Page, states: Sequence[State], spots: Sequence[Spot]) -> None:
    din = states[0].methods.fatigue == "din743"
    limits = [din743_static.yield_limits(page, spot) if din else None for spot in spots]
    for state in states:
        peaks = without_round_off(state.peaks, state.beam)
        for spot, limit in zip(spots, limits, strict=True):
            here, ends = spot.page.in_case(state.case.name), spot.ends(state.beam)
            forces = {k: each[..., ends] for k, each in peaks.items()}
            # DIN's proof is on nominal stress. Shigley's weighs each load by its notch factor.
            weights = usable(spot.kf) if limit is None else {}
            worst = np.argmax(
                equivalent_stress(forces, spot.sections_along(state.beam, ends), weights), axis=-1
            )
            formula, source = "its peak at the most stressed section here", state.beam_source
            loads = {
                k: here.record(f"peak_{name}", pick(forces[k], worst), formula, state.loads, source)
                for k, (name, _) in LOADS.items()
            }
            if spot.kt:
                record_stress(
                    here,
                    "peak_stress",
                    loads,
                    spot.nominal,
                    spot.kt,
                    "elastic von Mises stress, with each Kt",
                )
            _check_net_section(state, here, spot, loads)
            if limit is None:
                _check_first_cycle(state, here, spot, loads)
            else:
                stresses = din743_static.record_stresses(here, "peak", loads, spot.net)
                safety = din743_static.record_safety(here, "yield_safety", stresses, limit, "FK")
                here.at_least(safety, state.case.requirements.static_safety)


def _check_net_section(state: State, here: Page, spot: Spot, loads: Values) -> None:
    """It is a check of its own only where the section is cut; the shaft's `static_safety` covers all."""
    method = state.methods.static
    stress = record_stress(here, "nominal_stress", loads, spot.net, {}, SOURCES[method], SHEAR_WEIGHT[method])
    safety = record_yield_safety(here, "static_safety", state.page["yield_strength"], stress)
    if spot.is_cut or (spot.notch and any_true(spot.notch.feature.section_loss.depth)):
        here.at_least(safety, state.case.requirements.static_safety)


def _check_first_cycle(state: State, here: Page, spot: Spot, loads: Values) -> None:
    """The yield line belongs to the fatigue diagram and takes its margin. A rare event needs only 1."""
    stress = record_stress(here, "first_cycle_stress", loads, spot.nominal, spot.kf, f"{BOOK}, Eq. (7-15)")
    safety = record_yield_safety(here, "yield_safety", state.page["yield_strength"], stress)
    required = state.case.requirements.fatigue_safety
    why = "first-cycle yield bounds the fatigue diagram, and takes its margin" if required else ""
    here.at_least(safety, required or 1.0, why if any_true(stress.value) else "")
