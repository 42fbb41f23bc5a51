"""Clashes against depths that follow from the sizes by hand."""

import numpy as np
import pytest
from designs import bearings, review_of, shaft_file, steps
from hypothesis import given, settings
from hypothesis import strategies as st
from trains import end, gear, pair, shaft, stage, train_file

from shaftwright.analysis.assembly.overlap import RevolvedPolygon, overlap


def check_of(text):
    return review_of(text).checks["assembly.overlap"]


def cylinder(radius, length, origin, axis):
    corners = np.array([(0, 0), (0, radius), (length, radius), (length, 0)]) - (length / 2, 0)
    return RevolvedPolygon(corners, np.array(origin, float), np.array(axis, float))


@settings(max_examples=20)
@given(st.floats(0.5, 4), st.floats(0.3, 2.8), st.floats(0, 6.3))
def test_crossed_cylinders_overlap_by_their_radii_less_their_distance(distance, angle, turn):
    up, side = np.array([0, np.cos(turn), np.sin(turn)]), np.array([0, -np.sin(turn), np.cos(turn)])
    axis = np.cos(angle) * np.array([1, 0, 0]) + np.sin(angle) * side
    depth = overlap(cylinder(1, 100, (0, 0, 0), (1, 0, 0)), cylinder(2, 100, distance * up, axis))
    assert depth == pytest.approx(3 - distance, abs=1e-6)


def test_the_rims_of_two_discs_on_skew_axes_are_told_apart():
    """Thin unit discs square to x and to y, whose rims cross the z axis at 0.6 from each centre's level."""
    for lift, meets in ((1.19, True), (1.21, False)):
        one, other = cylinder(1, 1e-4, (0, 0.8, 0), (1, 0, 0)), cylinder(1, 1e-4, (0.8, 0, lift), (0, 1, 0))
        assert (overlap(one, other) > 0) == meets


def test_meshing_gears_and_their_keys_do_not_clash():
    keyed = {"keyseats": {"key": {"at": "110 mm", "length": "40 mm"}}}
    assert check_of(pair(p=keyed, w=keyed)).status == "pass"


@pytest.mark.parametrize("apex", ["+x", "-x"])
def test_meshing_bevel_gears_do_not_clash(apex):
    keys = {"bevel": True, "apex": apex, "width": "15 mm"}
    short = {"steps": steps((22, 125)), "bearings": bearings(20, 70)}
    assert check_of(pair(keys | {"apex": "+x"}, keys, {"direction": "40 deg"}, short)).status == "pass"


def test_a_shaft_that_runs_on_through_the_apex_hits_its_mate():
    keys = {"bevel": True, "apex": "+x", "width": "15 mm"}
    assert 'shaft "w" runs 22 mm into shaft "p"' in check_of(pair(keys, keys)).reason


def test_a_wheel_that_hits_another_shaft_fails_the_design():
    """The axes are 100 mm apart: a pulley of 90 mm radius reaches 1 mm into a shaft of 11 mm."""
    pulley = {"at": "70 mm", "diameter": "180 mm", "width": "20 mm", "direction": "0 deg", "tension_ratio": 3}
    review = review_of(pair(p={"pulleys": {"belt": pulley | {"torque": "1 N*m"}}}))
    check = review.checks["assembly.overlap"]
    assert (review.verdict, check.status, check.value.number) == ("fail", "fail", pytest.approx(1e-3))
    assert check.note == 'shaft "w" runs 1 mm into pulley "p.belt"'


@pytest.mark.parametrize(("second", "depth"), [(65, 0.0), (62, 0.003), (50.5, 0.0135)])
def test_bearings_may_touch_but_not_overlap(second, depth):
    """A 6205 is 25 x 52 x 15 mm."""
    check = check_of(shaft_file((25, 200), bearings=bearings(50, second, designation="6205")))
    assert check.value.number == pytest.approx(depth)


def test_bearings_of_two_shafts_clash_side_by_side():
    """Two of 52 mm, on axes 50 mm apart."""
    held = {"steps": steps((25, 200)), "bearings": bearings(40, 180, designation="6205")}
    assert check_of(pair(wheel={"teeth": 20}, p=held, w=held)).value.number == pytest.approx(0.002)


def test_a_key_or_a_ring_under_a_bearing_clashes():
    held = bearings(50, 150, designation="6205")
    cuts = {"keyseats": {"k": {"at": "65 mm", "length": "20 mm"}}, "grooves": {"r": {"at": "150 mm"}}}
    note = check_of(shaft_file((25, 200), bearings=held, **cuts)).note
    assert 'key "s.k" runs 2.5 mm into bearing "s.A"' in note
    assert 'ring "s.r"' in note


def test_coaxial_shafts_that_run_into_each_other_clash():
    """The layshaft's gears are 80 mm apart, and the ends would need 90 + 110 mm."""
    shafts = {
        "a": shaft(speed="100 rpm", loads=end(torque="5 N*m"), gears={"g": gear(30)}),
        "lay": shaft(gears={"one": gear(30, at=70), "two": gear(30, at=150)}),
        "b": shaft(loads=end(torque="reaction"), gears={"g": gear(30)}),
    }
    check = check_of(train_file(shafts, {"x": stage("a.g", "lay.one"), "y": stage("lay.two", "b.g", 180)}))
    assert 'shaft "b" runs 11 mm into shaft "a"' in check.note


def test_parts_of_unknown_size_are_not_checked():
    discs = {"fan": {"at": "90 mm", "mass": "2 kg"}}
    checks = review_of(shaft_file((25, 200), bearings=bearings(50, 150, type="plain"), discs=discs)).checks
    assert {checks[f"s.{name}.overlap"].status for name in ("A", "B", "fan")} == {"not checked"}
    assert "assembly.overlap" not in checks
