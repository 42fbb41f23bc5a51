"""Closed forms of beam theory. The method is exact at its stations, so only round-off is allowed."""

from dataclasses import replace
from math import hypot, pi, sqrt

import numpy as np
import pytest
from designs import RHO, SY, E, G, bearings, design_of, example, numbers, review_of, shaft_file

from shaftwright.analysis.checks import assess

D, L, P = 0.04, 0.6, 3000.0
AREA, EI = pi * D**2 / 4, E * pi * D**4 / 64
KGA = 6 * 1.3 / (7 + 6 * 0.3) * G * AREA
BERNOULLI = {"methods": {"beam": "euler-bernoulli"}}


def test_central_load_in_two_planes_on_springs():
    loads = {"F": {"at": "300 mm", "fy": "-1800 N", "fz": "2400 N"}}
    got = numbers(shaft_file((40, 600), bearings=bearings(0, 600, stiffness="100 kN/mm"), loads=loads))
    assert got["s.A.reaction"] == pytest.approx(P / 2)
    assert got["s.max_moment"] == pytest.approx(P * L / 4)
    assert got["s.A.slope"] == pytest.approx(P * L**2 / (16 * EI))
    assert got["s.max_deflection"] == pytest.approx(P * L**3 / (48 * EI) + P * L / (4 * KGA) + P / 2 / 1e8)


def test_two_equal_spans_under_their_own_weight():
    got = numbers(shaft_file((40, 1200), bearings=bearings(0, 600, 1200), top=BERNOULLI | {"gravity": True}))
    weight = RHO * AREA * 9.80665 * L
    assert [got[f"s.{b}.reaction"] / weight for b in "ABC"] == pytest.approx([3 / 8, 10 / 8, 3 / 8])
    assert got["s.max_moment"] == pytest.approx(weight * L / 8)


@pytest.mark.parametrize(("clamp", "tip", "offset"), [(0, 600, 100), (600, 0, -100)])
def test_cantilever_with_an_overhung_load(clamp, tip, offset):
    loads = {"F": {"at": f"{tip} mm", "offset": f"{offset} mm", "fy": "1800 N", "fz": "2400 N"}}
    got = numbers(shaft_file((40, 600), bearings=bearings(clamp, tilt_stiffness="rigid"), loads=loads))
    assert got["s.A.couple"] == pytest.approx(P * 0.7)
    assert got["s.max_deflection"] == pytest.approx(
        P * L**3 / (3 * EI) + P * 0.1 * L**2 / (2 * EI) + P * L / KGA
    )


def test_couples_are_right_handed():
    loads = {"F": {"at": "200 mm", "my": "60 N*m", "mz": "120 N*m"}}
    got = numbers(shaft_file((40, 600), bearings=bearings(0, 600), loads=loads))
    assert (got["s.B.reaction_y"], got["s.B.reaction_z"]) == pytest.approx((-120 / L, 60 / L))


def test_a_vertical_shaft_rests_on_the_bearing_that_takes_downward_thrust():
    held = bearings(0, 600)
    held["A"]["locating"], held["B"]["locating"] = "+x", "-x"
    disc = {"D": {"at": "100 mm", "mass": "10 kg"}}
    got = numbers(shaft_file((40, 600), tilt="90 deg", bearings=held, discs=disc, top={"gravity": True}))
    assert got["s.B.thrust"] == pytest.approx((10 + RHO * AREA * L) * 9.80665)
    assert got["s.A.thrust"] == got["s.max_moment"] == 0


def test_static_safety_by_both_criteria_at_a_hollow_groove_root():
    loads = {
        "F": {"at": "300 mm", "fy": "3 kN"},
        "in": {"at": "600 mm", "power": "20 kW", "fx": "5 kN"},
        "out": {"at": "0 mm", "torque": "reaction"},
    }
    groove = {"g": {"at": "300 mm", "width": "4 mm", "depth": "2 mm", "radius": "1 mm"}}
    keys = {"bore": "10 mm", "speed": ["900 rpm", "600 rpm"], "grooves": groove}
    got = numbers(shaft_file((40, 600), bearings=bearings(0, 600), loads=loads, **keys))
    modulus = pi * (0.036**4 - 0.01**4) / (32 * 0.036)
    sigma, tau = (
        P * L / 4 / modulus + 5000 / (pi / 4 * (0.036**2 - 0.01**2)),
        20e3 / (20 * pi) / (2 * modulus),
    )
    assert got["s.static_safety"] == pytest.approx(SY / hypot(sigma, sqrt(3) * tau))
    assert got["s.static_safety_tresca"] == pytest.approx(SY / hypot(sigma, 2 * tau))


def test_a_short_stub_fails_on_its_neutral_axis():
    review = review_of(shaft_file((40, 4), bearings=bearings(0, 4), loads={"F": {"on": "a", "fy": "400 kN"}}))
    assert review.values["s.neutral_axis_safety"].number == pytest.approx(
        SY / (sqrt(3) * 4 / 3 * 200e3 / AREA)
    )
    assert (review.checks["s.static_safety"].status, review.verdict) == ("pass", "fail")


def test_samples_run_through_the_same_checks():
    design = design_of(example("countershaft"))

    def varied(force, strength, diameter, at):
        (shaft,) = design.shafts
        first, second = shaft.cases[0].loads
        case = replace(shaft.cases[0], loads=(first, replace(second, fz=force, at=at)))
        steps = tuple(replace(s, diameter=diameter) if s.name == "pinion_seat" else s for s in shaft.steps)
        material = replace(shaft.material, tensile_strength=strength)
        return assess(
            replace(design, shafts=(replace(shaft, cases=(case,), steps=steps, material=material),))
        )

    samples = np.array([[-7000, 6e8, 0.045, 0.22], [-3000, 7e8, 0.046, 0.218], [-9000, 8e8, 0.047, 0.221]])
    together = varied(*samples.T)
    for index, sample in enumerate(samples):
        for id, check in varied(*map(float, sample)).checks.items():
            if check.value:
                many = np.broadcast_to(together.checks[id].utilisation, 3)
                assert many[index] == pytest.approx(check.utilisation, rel=1e-6), id
