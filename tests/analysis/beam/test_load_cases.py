"""Distributed, turning and swinging loads, tapers and load cases, against closed forms."""

from math import pi

import numpy as np
import pytest
from designs import RHO, E, G, bearings, design_of, numbers, review_of, shaft_file

from shaftwright.analysis.checks import run_shaft_checks
from shaftwright.models.base.errors import InputError
from shaftwright.results.ledger import Ledger

D, L = 0.04, 0.6
EI, GJ = E * pi * D**4 / 64, G * pi * D**4 / 32
BERNOULLI = {"methods": {"beam": "euler-bernoulli"}}
OUT = {"at": "600 mm", "torque": "reaction"}


def bar(loads, top=None, **keys):
    return shaft_file(
        (40, 600), **{"bearings": bearings(0, 600), **keys}, loads=loads, top=BERNOULLI | (top or {})
    )


def cycle_at_middle(text):
    """(amplitude, mean) of each loading."""
    design = design_of(text)
    (state,) = next(run_shaft_checks(Ledger(), design.shafts[0], design.methods))
    end = state.beam.end_at(0.3)
    return {
        name: (state.cycle.amplitude[name][end], state.cycle.mean[name][end]) for name in state.cycle.mean
    }


def test_a_uniform_load_on_a_span_and_on_a_propped_cantilever():
    load = {"w": {"on": "a", "spread": "600 mm", "fy": "-1800 N", "fz": "2400 N"}}
    got = numbers(bar(load))
    assert got["s.max_moment"] == pytest.approx(3000 * L / 8)
    assert got["s.max_deflection"] == pytest.approx(5 * 3000 * L**3 / (384 * EI))
    held = bearings(0, 600)
    held["A"]["tilt_stiffness"] = "rigid"
    got = numbers(bar(load, bearings=held))
    assert (got["s.B.reaction"], got["s.A.couple"]) == pytest.approx((3 / 8 * 3000, 3000 * L / 8))


def test_a_distributed_couple_bends_nothing_and_a_distributed_torque_twists_half_as_much():
    got = numbers(
        bar({"w": {"on": "a", "spread": "600 mm", "mz": "60 N*m", "torque": "100 N*m"}, "out": OUT})
    )
    assert (got["s.A.reaction"], got["s.max_moment"]) == pytest.approx((60 / L, 0), abs=1e-9)
    assert got["s.twist"] == pytest.approx(100 * L / (2 * GJ))


def test_a_tapered_cantilever():
    # Roark: a cone of end diameters a (free) and b deflects by 64 P L^3 / (3 pi E a b^3).
    steps = [{"name": "a", "diameter": "60 mm", "end_diameter": "30 mm", "length": "600 mm"}]
    loads = {"F": {"at": "600 mm", "fy": "1 kN", "torque": "200 N*m"}, "out": OUT | {"at": "0 mm"}}
    got = numbers(bar(loads, steps=steps, bearings=bearings(0, tilt_stiffness="rigid")))
    a, b = 0.03, 0.06
    # Segments are prisms whose diameter changes by 0.5 % at most, which leaves an error near 1e-4.
    assert got["s.max_deflection"] == pytest.approx(64e3 * L**3 / (3 * pi * E * a * b**3), rel=2e-4)
    assert got["s.twist"] == pytest.approx(32 * 200 * L * (a**-3 - b**-3) / (3 * pi * G * (b - a)), rel=2e-4)
    assert got["s.mass"] == pytest.approx(RHO * pi * L * (a * a + a * b + b * b) / 12)


def test_each_plane_has_its_own_bearing_stiffness():
    held = bearings(0, 600, stiffness="1 kN/mm", stiffness_z="2 kN/mm")
    for force, stiffness in (("fy", 1e6), ("fz", 2e6)):
        got = numbers(bar({"F": {"on": "a", force: "1 kN"}}, bearings=held))
        assert got["s.max_deflection"] == pytest.approx(1000 * L**3 / (48 * EI) + 500 / stiffness)


def test_a_fixed_load_alternates_and_a_turning_one_stays_but_their_peaks_add():
    text = bar({"F": {"on": "a", "fy": "2 kN"}, "U": {"on": "a", "fz": "1 kN", "frame": "turning"}})
    assert cycle_at_middle(text)["bending"] == pytest.approx((2000 * L / 4, 1000 * L / 4))
    got = numbers(text)
    assert (got["s.max_moment"], got["s.A.reaction"]) == pytest.approx((3000 * L / 4, 1500))


@pytest.mark.parametrize(
    ("kind", "shares"), [("steady", (0, 1)), ("pulsating", (0.5, 0.5)), ("reversing", (1, 0))]
)
def test_the_cycle_decides_mean_and_amplitude_on_a_shaft_at_rest(kind, shares):
    load = {
        "on": "a",
        "fx": "5 kN",
        "fy": "2 kN",
        "torque": "100 N*m",
        "torque_cycle": kind,
        "force_cycle": kind,
    }
    got = cycle_at_middle(bar({"F": load, "out": OUT | {"at": "0 mm"}}, speed="0 rpm"))
    for loading, peak in (("tension", 5000), ("bending", 2000 * L / 4), ("torsion", 100)):
        assert got[loading] == pytest.approx(peak * np.array(shares), abs=1e-9)


def test_the_low_end_of_a_cycle_can_govern():
    loads = {
        "motor": {"at": "0 mm", "torque": "100 N*m"},
        "pump": {"at": "0 mm", "torque": "-80 N*m", "torque_cycle": "reversing"},
        "out": OUT,
    }
    assert numbers(bar(loads))["s.max_torque"] == pytest.approx(180)


def test_a_bare_id_is_the_case_with_the_least_margin_against_its_own_limit():
    cases = {
        "normal": {"static_safety": 3},
        "peak": {"load_factor": 2, "static_safety": 1.2, "fatigue_safety": "none"},
    }
    loads = {"F": {"on": "a", "fy": "2 kN"}, "gust": {"on": "a", "fy": "200 N", "cases": ["peak"]}}
    review = review_of(bar(loads, {"cases": cases}))
    assert (review.values["s.max_moment"].number, review.values["s.max_moment"].case) == (
        pytest.approx(4400 * L / 4),
        "peak",
    )
    assert (review.values["s.static_safety"].case, review.checks["s.static_safety"].limit) == ("normal", 3)
    assert review.values["s.a.fatigue_safety"].case == "normal"


def test_power_takes_the_speed_of_its_case():
    cases = {"slow": {"speed": "300 rpm"}, "fast": {"speed": {"s": ["1200 rpm", "1500 rpm"]}}}
    got = numbers(bar({"in": {"at": "0 mm", "power": "10 kW"}, "out": OUT}, {"cases": cases}))
    assert (got["s.max_torque@slow"], got["s.max_torque@fast"]) == pytest.approx(
        (1e4 / (10 * pi), 1e4 / (40 * pi))
    )


def test_limits_on_slope_deflection_and_twist():
    gear = {
        "at": "200 mm",
        "fy": "9 kN",
        "torque": "300 N*m",
        "slope_limit": "0.5 mrad",
        "deflection_limit": "2 mm",
    }
    review = review_of(bar({"gear": gear, "out": OUT}, {"requirements": {"twist": "0.25 deg/m"}}))
    a, b = 0.2, 0.4
    for id, right, status in (
        ("s.gear.deflection", 9000 * a**2 * b**2 / (3 * EI * L), "pass"),
        ("s.gear.slope", 9000 * a * b * (b - a) / (3 * EI * L), "fail"),
        ("s.A.slope", 9000 * a * b * (L + b) / (6 * EI * L), "fail"),
        ("s.twist_rate", 300 / GJ, "fail"),
    ):
        assert (review.values[id].number, review.checks[id].status) == (pytest.approx(right), status)


@pytest.mark.parametrize(
    ("load", "cases", "said"),
    [
        ({"cases": ["peek"]}, {"peak": {}}, 'Did you mean "peak"'),
        ({}, {"a": {"share": "70 %"}, "b": {"share": "40 %"}}, "add up to 110 %"),
        ({}, {"a": {"speed": {"t": "1 rpm"}}}, 'no shaft "t"'),
        ({"spread": "700 mm"}, {}, "off the shaft"),
        ({"torque": "10 N*m", "cases": ["a"]}, {"a": {}}, 'do not balance in case "a"'),
        ({"torque": "reaction", "torque_cycle": "reversing"}, {}, "no cycle of its own"),
    ],
)
def test_bad_cases_are_refused(load, cases, said):
    with pytest.raises(InputError, match=said):
        design_of(bar({"F": {"on": "a", "fy": "1 kN", **load}}, {"cases": cases}))


def test_a_bare_id_with_no_limit_is_its_largest_case():
    cases = {"cases": {"idle": {"load_factor": 0.1}, "peak": {"load_factor": 2}, "run": {}}}
    review = review_of(bar({"F": {"on": "a", "fy": "1 kN"}}, cases, bearings=bearings(0, 600, type="plain")))
    slope = review.values["s.A.slope"]
    assert (slope.number, slope.case) == (pytest.approx(2000 * L**2 / (16 * EI)), "peak")
    assert review.checks["s.A.slope"].status == "not checked"


@pytest.mark.parametrize(("id", "noted"), [("s.max_moment", True), ("s.critical_moment", False)])
def test_an_override_reaches_the_static_check_or_says_that_it_does_not(id, noted):
    review = review_of(bar({"F": {"on": "a", "fy": "1 kN"}}, {"overrides": {id: "400 N*m"}}))
    moment = 1000 * L / 4 if noted else 400
    assert review.values["s.max_stress"].number == pytest.approx(32 * moment / (pi * D**3))
    assert any("no check depends on" in note for note in review.notes) is noted


@pytest.mark.parametrize(("parked", "running"), [({}, 1.0), ({"share": "50 %"}, 0.5)])
def test_a_standstill_lengthens_no_bearing_life_unless_it_has_a_share(parked, running):
    held = bearings(0, 200, dynamic_rating="20 kN", static_rating="11 kN")
    cases = {"running": {}, "parked": {"speed": "0 rpm", **parked}}
    text = shaft_file((30, 200), bearings=held, loads={"F": {"on": "a", "fy": "4 kN"}}, top={"cases": cases})
    turns = (20 / 2) ** 3 * 1e6  # ISO 281, at 10 turns a second
    assert review_of(text).values["s.A.life"].number == pytest.approx(turns / 10 / running)
