"""The three examples of DIN 743 Beiblatt 1, each as a design file."""

from math import pi

import pytest
from designs import bearings, review_of, shaft_file

from shaftwright.analysis.checks import assess
from shaftwright.analysis.strength.fatigue import din743
from shaftwright.results.ledger import FeaCorrection


def bent(*sizes, grade, amplitude, mean=0.0, torque=0.0, swing=0.0, case=1, top=None, **keys):
    """Equal and opposite loads at the two ends, so that every section has the same ones, in N m."""
    loads = {}
    for end, sign in (("0 mm", 1), ("400 mm", -1)):
        loads[f"fixed {sign}"] = {
            "at": end,
            "mz": f"{sign * amplitude} N*m",
            "torque": f"{sign * torque} N*m",
        }
        loads[f"turning {sign}"] = {"at": end, "mz": f"{sign * mean} N*m", "frame": "turning"}
        loads[f"swing {sign}"] = {"at": end, "torque": f"{sign * swing} N*m", "torque_cycle": "reversing"}
    top = {"methods": {"fatigue": "din743", "overload_case": case}, "materials": {}} | (top or {})
    text = shaft_file(*sizes, bearings=bearings(0, 400), loads=loads, top=top, **keys)
    return text.replace('material = "steel"', f'material = "{grade}"')


def shoulder(**keys):
    w = pi * 0.042**3 / 32 * 1e6
    loads = {"amplitude": 50 * w, "mean": 500 * w, "torque": 100 * 2 * w, "swing": 30 * 2 * w}
    return bent((42, 200), (50, 200), grade="34CrMo4", fillet="5 mm", roughness="5 um", **loads, **keys)


def keyway(**keys):
    top = {"cases": {"run": {}, "peak": {"load_factor": 1.5, "fatigue_safety": "none"}}}
    keys["keyseats"] = {"k": {"on": "a", "length": "60 mm"}}
    return bent((50, 400), grade="42CrMo4", amplitude=1200, torque=3000, roughness="12.5 um", top=top, **keys)


def ring_groove():
    grooves = {"g": {"on": "a", "width": "2.65 mm", "depth": "1.75 mm", "radius": "0.25 mm"}}
    return bent(
        (80, 400), grade="E335", amplitude=2500, mean=8000, case=2, roughness="25 um", grooves=grooves
    )


SHOULDER = {
    "kt_bending": 1.557,
    "kt_torsion": 1.283,
    "stress_gradient_bending": 542,
    "kf_bending": 1.497,
    "kf_torsion": 1.25,
    "size_factor": 0.885,
    "surface_factor": 0.902,
    "total_factor_torsion": 1.472,
    "mean_stress": 529.1e6,
    "reversed_strength_bending": 241.9e6,
    "amplitude_strength_bending": 156.6e6,
    "amplitude_strength_torsion": 142.8e6,
    "yield_limit_bending": 838.7e6,
    "fatigue_safety": 2.62,
    "yield_safety": 1.40,
}
KEYWAY = {
    "kf_bending": 2.972,
    "total_factor_bending": 3.404,
    "mean_sensitivity_bending": 0.0792,
    "amplitude_strength_bending": 123.9e6,
    "yield_limit_torsion": 518.8e6,
    "fatigue_safety": 1.27,
    "yield_safety": 2.57,
}
RING_GROOVE = {
    "kf_bending": 2.823,
    "surface_factor": 0.989,
    "reversed_strength_bending": 85.0e6,
    "amplitude_strength_bending": 67.6e6,
    "yield_limit_bending": 396.7e6,
    "fatigue_safety": 1.19,
    "yield_safety": 1.66,
}


@pytest.mark.parametrize(
    ("design", "notch", "printed"),
    [(shoulder, "a/b", SHOULDER), (keyway, "k", KEYWAY), (ring_groove, "g", RING_GROOVE)],
)
def test_beiblatt_1(design, notch, printed):
    values = review_of(design()).values
    got = {name: values[f"s.{notch}.{name}"].number for name in printed}
    assert got == pytest.approx(printed, rel=0.003)  # most are printed to three digits


@pytest.mark.parametrize(("case", "amplitude"), [(1, 500 - 480), (2, 500 / (1 + 480 / 10))])
def test_a_high_mean_stress_meets_the_yield_line(case, amplitude):
    assert din743.amplitude_strength(case, 10, 480, 200, 0.15, 500) == pytest.approx(amplitude)


def test_a_solved_factor_goes_through_the_support_factor():
    values = assess(review_of(shoulder()).design, {"s.a/b.kt_bending": FeaCorrection(2.0)}).values
    assert values["s.a/b.kf_bending"].number == pytest.approx(2.0 / 1.04, rel=1e-3)


def test_a_solved_factor_leaves_a_measured_one_alone():
    values = assess(review_of(keyway()).design, {"s.k.kt_bending": FeaCorrection(9.0)}).values
    assert values["s.k.kf_bending"].number == pytest.approx(2.972, rel=1e-3)


def test_overrides_of_kf_and_of_the_endurance_limit_flow():
    top = {"overrides": {"s.a/b.kf_bending": 2.0, "s.a/b.endurance_limit": "200 MPa"}}
    text = bent((42, 200), (50, 200), grade="C45", amplitude=300, roughness="1 um", top=top)
    stress = 300 / (pi * 0.042**3 / 32)
    assert review_of(text).values["s.a/b.fatigue_safety"].number == pytest.approx(200e6 / (2 * stress))


def test_a_cross_hole_is_judged_on_its_net_section():
    holes = {"h": {"on": "a", "diameter": "10 mm"}}
    values = review_of(bent((40, 400), grade="S235", amplitude=300, holes=holes)).values
    net = pi * 0.04**3 / 32 - 0.005 * 0.04**2 / 3
    assert values["s.h.bending_stress_amplitude"].number == pytest.approx(300 / net)
    assert values["s.h.kt_bending"].number == pytest.approx((3 + 0.35 - 1.4) * pi * 0.04**3 / 32 / net)


def test_a_hard_layer_has_no_plastic_support():
    values = review_of(shoulder(hardening="nitrided")).values
    assert values["s.a/b.yield_limit_bending"].number == pytest.approx(0.832 * 800e6, rel=1e-3)
    assert values["s.a/b.support_factor_bending"].number == pytest.approx(1 + 0.542**0.5 * 10**-0.7, rel=1e-3)


def test_a_steady_torque_that_enters_at_a_key_is_reported_there():
    loads = {"in": {"at": "100 mm", "torque": "300 N*m"}, "out": {"at": "400 mm", "torque": "reaction"}}
    keys = {"keyseats": {"k": {"at": "100 mm", "length": "50 mm"}}, "top": {"methods": {"fatigue": "din743"}}}
    values = review_of(shaft_file((40, 400), bearings=bearings(0, 400), loads=loads, **keys)).values
    assert (values["s.k.torque"].number, values["s.a.torque"].number) == pytest.approx((300, 300))
