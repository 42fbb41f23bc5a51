"""Rolling bearings in each load case: equivalent loads, static safety, and the limits on thrust and speed."""

from collections.abc import Sequence

import numpy as np

from shaftwright.analysis.beam.load_case import State
from shaftwright.analysis.bearings.iso281 import deep_groove_factors, equivalent_load, static_load
from shaftwright.analysis.bearings.life import check_life, life_exponent
from shaftwright.analysis.bearings.loads import NO_FORCE, Duty, bearing_duties
from shaftwright.analysis.bearings.seats import check_seat
from shaftwright.analysis.bearings.spectrum_load import wearing
from shaftwright.inputs.resolving.catalogue_lookup import least_limiting_speed
from shaftwright.models.base.display import mm
from shaftwright.models.base.samples import Real, all_true, along, any_true, nominal, ratio
from shaftwright.models.bearings.bearing import ROLLER_BEARINGS, Bearing
from shaftwright.models.bearings.factors import factor_names
from shaftwright.models.loads.loads import Requirements
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.results.ledger import Page
from shaftwright.results.values import Value

_ISO_281, _ISO_76 = "ISO 281:2007", "ISO 76:2006"


def check_bearings(page: Page, states: Sequence[State]) -> None:
    shaft, required = states[0].shaft, states[0].case.requirements
    for bearing in shaft.bearings:
        _record_data(page.part(bearing.name), bearing)
    duties = [bearing_duties(state) for state in states]
    for bearing in shaft.bearings:
        here = page.part(bearing.name)
        if bearing.type == "plain":
            here.skip("life", "a plain bearing has no rating life; check its pressure and its film yourself")
            continue
        own = [(state, duty[bearing.name]) for state, duty in zip(states, duties, strict=True)]
        for state, duty in own:
            _check_thrust(state.page.part(bearing.name), bearing, duty.peak_axial)
            _check_static(state, bearing, duty)
            _check_speed(state, bearing)
        thrust = any(any_true(duty.peak_axial.value > NO_FORCE) for _, duty in own)
        if bearing.dynamic_rating is None:
            _lacking(here, "life", "life", required, _unrated(shaft, bearing, "dynamic_rating"))
        elif bearing.type == "deep-groove" and bearing.static_rating is None and thrust:
            _lacking(here, "life", "life", required, "under thrust its life needs its `static_rating` too")
        elif any(state.case.speed is None and state.case.share > 0 for state in states):
            _lacking(here, "life", "life", required, "the shaft has no `speed`")
        else:
            timed = ((state, duty) for state, duty in own if state.case.speed is not None)
            loads = [(state, *wearing(state, bearing, duty, _dynamic_load)) for state, duty in timed]
            check_life(here, bearing, required, loads)
            if any_true(bearing.tilt_stiffness):
                here.note("its life and static safety leave out the couple that its `tilt_stiffness` takes")
        check_seat(page, shaft, bearing)


def _record_data(here: Page, bearing: Bearing) -> None:
    entry = bearing.entry
    for name in ("dynamic_rating", "static_rating"):
        if (rating := getattr(bearing, name)) is not None:
            listed = entry and rating is getattr(entry, name)
            source = f"{entry.designation} in {entry.source}" if entry and listed else "design file"
            here.given(name, rating, "N", source)
    for name in factor_names(bearing.factors):
        here.given(name, getattr(bearing.factors, name), "", "design file, catalogue or stated default")


def _unrated(shaft: Shaft, bearing: Bearing, key: str) -> str:
    if bearing.dynamic_rating is not None or bearing.static_rating is not None:
        return f"it has no `{key}`"
    seat = mm(shaft.diameter_at(bearing.middle))
    return (
        f"no {bearing.type} bearing of the catalogue fits its {seat} seat; "
        "use a catalogue bore, or give `dynamic_rating` and `static_rating` or a `catalogue`"
    )


def _lacking(here: Page, quantity: str, requirement: str, required: Requirements, why: str) -> None:
    here.skip(quantity, why, "inconclusive" if requirement in required.stated else "not checked")


def _check_thrust(here: Page, bearing: Bearing, axial: Value) -> None:
    if bearing.thrust_limit is not None:
        here.at_most(axial, bearing.thrust_limit)
    elif bearing.type == "cylindrical" and any_true(axial.value > NO_FORCE):
        fix = "let another bearing locate the shaft, or give a flanged one its `thrust_limit`, e, X and Y"
        here.at_most(axial, 0.0, f"a cylindrical roller bearing takes no thrust: {fix}")


def _check_static(state: State, bearing: Bearing, duty: Duty) -> None:
    here, required = state.page.part(bearing.name), state.case.requirements
    if bearing.static_rating is None:
        why = _unrated(state.shaft, bearing, "static_rating")
        _lacking(here, "static_safety", "bearing_static_safety", required, why)
        return
    inputs, formula = {"Fr": duty.peak_radial}, "Fr"
    loads = duty.radial
    if bearing.type != "cylindrical":
        inputs |= {"Fa": duty.peak_axial, "X0": here["X0"], "Y0": here["Y0"]}
        loads = static_load(duty.radial, duty.axial, along(here["X0"].value), along(here["Y0"].value))
        formula = "max(Fr, X0 Fr + Y0 Fa)"
    if not duty.is_steady:
        formula = f"largest of {formula} over the cycle and over a turn"
    load = here.record("static_load", loads.max(axis=-1), "N", formula, inputs, _ISO_76)
    rating = here["static_rating"]
    safety = here.record(
        "static_safety", ratio(rating.value, load.value), "", "C0 / P0", {"C0": rating, "P0": load}, _ISO_76
    )
    rollers = bearing.type in ROLLER_BEARINGS
    if required.bearing_static_safety is None:
        usual = f"the default for {'roller' if rollers else 'ball'} bearings" if any_true(load.value) else ""
        here.at_least(safety, 1.5 if rollers else 1.0, usual)
    else:
        here.at_least(safety, required.bearing_static_safety)


def _check_speed(state: State, bearing: Bearing) -> None:
    here = state.page.part(bearing.name)
    if state.case.speed is None:
        here.skip("speed", "the shaft has no `speed`")
    elif bearing.speed_limit is None:
        if not _is_slow(state, bearing):
            here.skip("speed", "its limiting speed is not known; give it a `speed_limit`")
    else:
        speed = state.page["speed"]
        own = here.record("speed", speed.value, "rad/s", "n", {"n": speed}, "the outer ring stands still")
        here.at_most(own, bearing.speed_limit)


def _is_slow(state: State, bearing: Bearing) -> bool:
    """Whether any bearing of its type and size would do. Seals take about half of an open one's speed."""
    limit = least_limiting_speed(bearing.type, nominal(state.shaft.diameter_at(bearing.middle)))
    if limit is None:
        return False
    here = state.page.part(bearing.name)
    basis = "the least limiting speed of the catalogue's open bearings of this type and size"
    given = {"n_lim": here.given("catalogue_speed", limit, "rad/s", basis)}
    formula = "n_lim / 3; up to here it needs no `speed_limit`, sealed or not"
    slow = here.record("slow_speed", limit / 3, "rad/s", formula, given, "our own rule of thumb")
    return all_true(state.page["speed"].value <= slow.value)


def _dynamic_load(here: Page, bearing: Bearing, duty: Duty) -> Value:
    """The equivalent load of one case."""
    radial, axial = duty.peak_radial, duty.peak_axial
    inputs = {"Fr": radial, "Fa": axial}
    unpushed = np.less_equal(axial.value, NO_FORCE)
    if bearing.factors.X is None or all_true(unpushed):
        loads, formula, valid = duty.radial, "Fr", unpushed
        inputs = inputs if bearing.facing or not all_true(axial.valid) else {"Fr": radial}
    else:
        e, y = _limit_and_factor(here, bearing, duty, inputs)
        y1 = here["Y1"].value if bearing.factors.Y1 is not None else 0.0
        loads, valid = equivalent_load(duty.radial, duty.axial, e, along(here["X"].value), y, along(y1)), True
        inputs |= {"X": here["X"]} | ({} if bearing.factors.Y1 is None else {"Y1": here["Y1"]})
        below = "Fr" if bearing.factors.Y1 is None else "Fr + Y1 Fa"
        above = duty.axial > e * duty.radial
        if duty.is_steady and (all_true(above) or not any_true(above)):
            formula = "X Fr + Y Fa; as Fa / Fr > e" if all_true(above) else f"{below}; as Fa / Fr <= e"
        else:
            formula = f"{below} where Fa / Fr <= e, else X Fr + Y Fa"
    load, p = loads[..., 0], life_exponent(bearing)
    if not duty.is_steady:
        load = np.mean(loads**p, axis=-1) ** (1 / p)
        formula = f"mean to the life exponent, over a sine cycle and over a turn, of {formula}"
    validity = "a cylindrical roller bearing takes thrust only with its own e, X and Y"
    validity = validity if bearing.factors.X is None else ""
    return here.record("equivalent_load", load, "N", formula, inputs, _ISO_281, valid, validity)


def _limit_and_factor(
    here: Page, bearing: Bearing, duty: Duty, inputs: dict[str, Value]
) -> tuple[Real, Real]:
    """e and Y at each moment. Their recorded values join `inputs`."""
    if bearing.type != "deep-groove":
        inputs |= {"e": here["e"], "Y": here["Y"]}
        return along(here["e"].value), along(here["Y"].value)
    f0, rating, axial = here["f0"], here["static_rating"], duty.peak_axial
    given = {"f0": f0, "Fa": axial, "C0": rating}
    relative = here.record(
        "relative_thrust", f0.value * axial.value / rating.value, "", "f0 Fa / C0", given, _ISO_281
    )
    *at_peak, valid = deep_groove_factors(relative.value)
    moments = deep_groove_factors(duty.axial * along(relative.value / np.maximum(axial.value, NO_FORCE)))
    formula, validity = "interpolated in the table for normal clearance", "f0 Fa / C0 up to 6.89"
    factors = []
    for name, peak, each in zip("eY", at_peak, moments, strict=False):
        inputs[name] = here.record(name, peak, "", formula, {"f0 Fa/C0": relative}, _ISO_281, valid, validity)
        factors.append(each * along(inputs[name].value / peak))
    return factors[0], factors[1]
