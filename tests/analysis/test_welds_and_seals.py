"""Welds and contact seals on a plain beam, against statics and the curves of EN 1993-1-9 by hand."""

import math

import pytest
from designs import E, bearings, numbers, open_reasons, review_of, shaft_file
from pytest import approx

from shaftwright.models.base.errors import InputError

DIAMETER, MODULUS = 0.04, math.pi * 0.04**3 / 32
TO_LIMIT = (2 / 5) ** (1 / 3)  # the fatigue limit at 5e6 cycles, over the category


def beam(force="1 kN", torque="0 N*m", **keys):
    loads = {
        "hub": {"at": "200 mm", "fy": force, "torque": torque},
        "out": {"at": "5 mm", "torque": "reaction"},
    }
    return shaft_file((40, 400), bearings=bearings(10, 390), loads=loads, **keys)


def test_a_butt_weld_is_judged_by_the_range_of_its_nominal_stress():
    found = numbers(beam(welds={"joint": {"at": "200 mm", "type": "butt"}}))
    stress = 1000 * 0.38 / 4 / MODULUS
    assert found["s.joint.weld_static_safety"] == approx(235e6 / stress)
    assert found["s.joint.weld_fatigue_safety"] == approx(71e6 * (25 / 40) ** 0.2 * TO_LIMIT / (2 * stress))


def test_a_weld_fails_a_shaft_that_would_pass_without_it():
    welded = review_of(beam("2 kN", welds={"joint": {"at": "200 mm", "type": "butt"}})).checks
    assert (welded["s.a.fatigue_safety"].status, welded["s.joint.weld_fatigue_safety"].status) == (
        "pass",
        "fail",
    )


def test_the_throat_of_fillet_welds_carries_the_torque_of_their_hub():
    weld = {"at": "200 mm", "type": "fillet", "throat": "4 mm", "length": "40 mm"}
    found = numbers(beam("0 N", "300 N*m", welds={"joint": weld}))
    shear = 300 / (DIAMETER / 2) / (2 * math.pi * DIAMETER * 0.004)
    assert found["s.joint.throat_safety"] == approx(235e6 / (math.sqrt(3) * shear))


def test_the_quality_of_a_weld_is_left_open():
    review = review_of(beam(welds={"joint": {"at": "200 mm", "type": "butt"}}))
    assert "preheating" in open_reasons(review)["s.joint.weld_quality"]


def test_a_fillet_weld_needs_its_throat():
    with pytest.raises(InputError, match="throat"):
        review_of(beam(welds={"joint": {"at": "200 mm", "type": "fillet"}}))


@pytest.mark.parametrize(("kind", "status"), [("nitrile-lip", "fail"), ("fluoro-lip", "pass")])
def test_a_lip_bears_only_so_high_a_rubbing_speed(kind, status):
    seals = {"seal": {"at": "100 mm", "type": kind}}
    check = review_of(beam(speed="6000 rpm", contact_seals=seals)).checks["s.seal.rubbing_speed"]
    assert (check.status, check.value.number) == (status, approx(math.pi * DIAMETER * 100))


def test_a_load_that_turns_with_the_shaft_adds_twice_its_deflection_to_the_run_out():
    loads = {"eccentric": {"at": "200 mm", "fy": "3 kN", "frame": "turning"}}
    text = shaft_file(
        (40, 400), bearings=bearings(10, 390), loads=loads, contact_seals={"seal": {"at": "200 mm"}}
    )
    check, bending = (
        review_of(text).checks["s.seal.dynamic_runout"],
        3000 * 0.38**3 / (48 * E * MODULUS * 0.02),
    )
    assert check.value.number == approx(16e-6 + 2 * bending, rel=0.04)  # IT6; shear adds 3 % to the bending
    assert check.status == "fail"


def test_a_rough_or_cut_seat_gives_no_pass():
    step = [{"name": "a", "diameter": "40 mm", "length": "400 mm", "roughness": "16 um"}]
    keyseats = {"key": {"at": "100 mm", "length": "40 mm"}}
    checks = review_of(beam(steps=step, keyseats=keyseats, contact_seals={"seal": {"at": "110 mm"}})).checks
    assert (checks["s.seal.seat_roughness"].status, checks["s.seal.unbroken_seat"].status) == (
        "fail",
        "inconclusive",
    )


def test_a_torque_with_a_ripple_swings_about_its_stated_mean():
    loads = {"in": {"at": "200 mm", "torque": "100 N*m", "torque_cycle": "±30 %"}}
    loads["out"] = {"at": "5 mm", "torque": "reaction"}
    welds = {"joint": {"at": "100 mm", "type": "butt"}}
    found = numbers(shaft_file((40, 400), bearings=bearings(10, 390), loads=loads, welds=welds))
    assert found["s.joint.shear_range"] == approx(60 / (2 * MODULUS))
    assert found["s.joint.weld_stress"] == approx(math.sqrt(3) * 130 / (2 * MODULUS))


def test_a_light_spectrum_does_not_lighten_the_weight_on_a_weld():
    keys = {"discs": {"drum": {"at": "200 mm", "mass": "400 kg"}}}
    keys["welds"] = {"joint": {"at": "200 mm", "type": "fillet", "throat": "3 mm", "length": "40 mm"}}
    spectrum = {"spectrum": {"bins": [{"torque": "50 N*m", "time": "1000 h"}]}}
    plain, light = (
        numbers(beam("0 N", "200 N*m", top={"gravity": True} | top, **keys)) for top in ({}, spectrum)
    )
    assert light["s.joint.throat_stress_range"] == approx(plain["s.joint.throat_stress_range"])


def test_a_weld_is_no_stronger_than_its_shaft_and_gives_no_pass_without_a_hub():
    weld = {
        "at": "300 mm",
        "type": "fillet",
        "throat": "3 mm",
        "length": "20 mm",
        "yield_strength": "900 MPa",
    }
    review = review_of(beam(welds={"joint": weld}))
    assert review.values["s.joint.weld_yield_strength"].number == 530e6
    assert review.checks["s.joint.throat_safety"].status == "inconclusive"


def test_a_seal_follows_the_shaft_at_the_highest_flow_but_not_in_a_brief_event():
    cases = {"running": {}} | {name: {"share": "0 %", "load_factor": 3} for name in ("cut-out", "jam")}
    loads, seals = {"F": {"at": "200 mm", "fy": "1 kN"}}, {"seal": {"at": "200 mm"}}
    text = shaft_file(
        (40, 400), bearings=bearings(10, 390), loads=loads, contact_seals=seals, top={"cases": cases}
    )
    found = numbers(text)
    assert found["s.seal.deflection@cut-out"] == approx(3 * found["s.seal.deflection@running"])
    assert "s.seal.deflection@jam" not in found
