"""Tooth forces, against the normal of the real flank and against a textbook."""

import math
from itertools import product

import numpy as np
import pytest
from designs import bearings, design_of, numbers, review_of, steps
from scipy.optimize import brentq
from trains import end, gear, load_on, pair, shaft, stage, train_file, wrench

LBF, INCH = 4.4482216152605, 0.0254
X = np.array([1.0, 0.0, 0.0])


def turned(angle):
    c, s = math.cos(angle), math.sin(angle)
    return np.array([[1, 0, 0], [0, c, -s], [0, s, c]])


def flank_normal(base, twist, radius, flank):
    """Of an involute screw surface that turns `twist` per length along x, where it crosses +y at `radius`."""

    def point(roll, x):
        involute = base * np.array([0, 1, -flank * roll]) @ turned(flank * roll).T
        return turned(twist * x) @ involute + x * X

    roll, h = math.sqrt((radius / base) ** 2 - 1), 1e-6
    normal = np.cross(point(roll + h, 0) - point(roll - h, 0), point(roll, h) - point(roll, -h))
    _, y, z = point(roll, 0)
    return turned(-math.atan2(z, y)) @ normal


def assert_equal_and_opposite(design):
    """In space, the two loads of a mesh add up to no force and no moment."""
    force, moment = np.zeros(3), np.zeros(3)
    for name in "pw":
        load, frame = load_on(design, f"{name}.g"), design.frames[name]
        own, couple = (frame.axes @ each for each in wrench(load))
        force, moment = force + own, moment + couple + np.cross(frame.origin + frame.axes @ X * load.at, own)
    assert force == pytest.approx(0, abs=1e-8)
    assert moment == pytest.approx(0, abs=1e-8)


@pytest.mark.parametrize(("hand", "torque", "direction"), list(product((1, -1), (40, -40), (0, 90, 215))))
def test_helical_force_is_normal_to_the_flank_at_the_pitch_point(hand, torque, direction):
    hands = ("right", "left")[::hand]
    pinion, wheel = (
        {"helix": "20 deg", "hand": h, "shift": x} for h, x in zip(hands, (0.4, 0.2), strict=True)
    )
    mesh, loads = {"direction": f"{direction} deg"}, end(torque=f"{torque} N*m")
    design = design_of(pair(pinion, wheel | {"at": "90 mm"}, mesh, p={"loads": loads}))

    beta, alpha = math.radians(20), math.radians(20)
    transverse, reference = math.atan(math.tan(alpha) / math.cos(beta)), 20 * 0.0025 / math.cos(beta) / 2
    wanted = math.tan(transverse) - transverse + 2 * math.tan(alpha) * 0.6 / 80
    base = reference * math.cos(transverse)
    radius = base / math.cos(brentq(lambda angle: math.tan(angle) - angle - wanted, 0.1, 1.0, xtol=1e-14))
    normals = (flank_normal(base, hand * math.tan(beta) / reference, radius, flank) for flank in (1, -1))
    # Both flanks can balance the torque on paper, but a tooth only pushes, and so inwards.
    pushing = next(force for normal in normals if (force := normal * -torque / radius / normal[2])[1] < 0)
    around = turned(math.radians(direction))
    force, moment = wrench(load_on(design, "p.g"))
    assert force == pytest.approx(around @ pushing, abs=1e-3)  # central differences
    assert moment == pytest.approx(around @ np.cross([0, radius, 0], pushing), abs=1e-4)
    assert_equal_and_opposite(design)


@pytest.mark.parametrize(
    ("apexes", "torque", "direction"), list(product(product((1, -1), repeat=2), (40, -40), (0, 90, 215)))
)
def test_bevel_force_leans_from_the_tangent_towards_the_inside_of_the_cone(apexes, torque, direction):
    pinion, wheel = ({"bevel": True, "apex": f"{apex:+}"[0] + "x", "width": "20 mm"} for apex in apexes)
    mesh, loads = {"direction": f"{direction} deg"}, end(torque=f"{torque} N*m")
    design = design_of(pair(pinion, wheel, mesh, p={"loads": loads}))

    cone, around = math.atan(20 / 60), turned(math.radians(direction))
    point = around @ [0, 0.025 - 0.010 * math.sin(cone), 0]
    generator = point - apexes[0] * X * np.linalg.norm(point) / math.tan(cone)
    tangential = -torque * np.cross(X, point) / (point @ point)
    inwards = np.cross(generator, tangential)
    inwards *= -np.sign(inwards @ point) * np.linalg.norm(tangential) / np.linalg.norm(inwards)
    expected = tangential + math.tan(math.radians(20)) * inwards
    force, moment = wrench(load_on(design, "p.g"))
    assert force == pytest.approx(expected, abs=1e-8)
    assert moment == pytest.approx(np.cross(point, expected), abs=1e-8)
    assert_equal_and_opposite(design)
    powers = [load_on(design, f"{s.name}.end").torque * s.cases[0].speed[1] for s in design.shafts]
    assert sum(powers) == pytest.approx(0, abs=1e-8)


def test_overhung_helical_pinion_matches_shigley_example_13_9():
    teeth = {"module": f"{25.4 / 12} mm", "width": "1 in", "helix": "30 deg"}
    motor = shaft(20, 14 * 25.4, speed="-1800 rpm", loads=end(power="1 hp"), bearings=bearings(0, 254))
    motor["gears"] = {"g": gear(18, "13 in", hand="right") | teeth}
    driven = shaft(loads=end(torque="reaction"), gears={"g": gear(54, hand="left") | teeth})
    found = numbers(train_file({"p": motor, "w": driven}, {"first": stage("p.g", "w.g")}))
    printed = {
        "first.tangential_force": 40.4,
        "first.radial_force": 17.0,
        "p.A.thrust": 23.3,
        "p.A.reaction": math.hypot(3.1, 12.1),
        "p.B.reaction": math.hypot(20.1, 52.5),
    }
    # The book prints one decimal, and goes on with the rounded forces.
    assert {id: found[id] / LBF for id in printed} == pytest.approx(printed, abs=0.1)


def test_bevel_forces_match_shigley_example_13_8():
    # Its pinion of 15 teeth, 5 to the inch, has a mean radius of 1.293 in.
    teeth = {"module": "0.2 in", "bevel": True, "apex": "+x", "width": f"{0.207 * 2 * 10**0.5} in"}
    drive = {"speed": "600 rpm", "loads": end(power="5 hp")}
    found = numbers(pair(teeth | {"teeth": 15}, teeth | {"teeth": 45}, p=drive))
    forces = [found[f"first.{name}_force"] / LBF for name in ("tangential", "radial", "axial")]
    assert forces == pytest.approx([406, 140, 46.6], rel=4e-3)  # three digits, and a cone angle of 71.6 deg


def test_reversing_torque_swaps_the_flank_but_still_pushes_the_gears_apart():
    helical = ({"helix": "15 deg", "hand": hand} for hand in ("right", "left"))
    design = design_of(pair(*helical, p={"loads": end(torque="40 N*m", torque_cycle="reversing")}))
    for name, away in (("p.g", -1), ("w.g", 1)):
        peak = load_on(design, name)
        low = peak.trough
        assert (low.fx, low.fy, low.fz, low.mz) == pytest.approx((-peak.fx, peak.fy, -peak.fz, -peak.mz))
        assert peak.fy * away > 0
    assert load_on(design, "w.end").trough.torque == pytest.approx(-120)


def test_an_overridden_tooth_force_reaches_the_bearings_of_both_shafts():
    found = numbers(pair(overrides={"first.tangential_force": "2000 N"}))
    expected = 2000 / math.cos(math.radians(20)) / 2
    assert (found["p.A.reaction"], found["w.B.reaction"]) == pytest.approx((expected, expected))


def test_a_lone_angular_row_is_set_against_the_thrust_of_the_mesh():
    held = {"A": {"at": "40 mm", "type": "angular-contact", "locating": True}, "B": {"at": "180 mm"}}
    rated = {"bearings": held, "steps": steps((25, 200))}
    for hands, thrust in ((("right", "left"), 1), (("left", "right"), -1)):
        design = design_of(pair(*({"helix": "15 deg", "hand": hand} for hand in hands), p=rated))
        assert np.sign(load_on(design, "p.g").fx) == design.shaft("p").bearings[0].facing == thrust


@pytest.mark.parametrize(("module", "inches"), [(3, 0.010), (2, 0.005), (1.25, 0.003)])
def test_gear_seats_get_the_limits_of_shigley_table_7_2(module, inches):
    teeth = {"module": f"{module} mm", "teeth": 40}
    review = review_of(pair(teeth, teeth | {"slope_limit": "2 mrad"}))
    assert review.checks["p.g.deflection"].limit == pytest.approx(inches * INCH)
    assert (review.checks["p.g.slope"].limit, review.checks["w.g.slope"].limit) == (0.0005, 0.002)
    assumed = {each.path for each in review.design.assumptions if each.path[-2:] == ("g", "slope_limit")}
    assert assumed == {("shafts", "p", "gears", "g", "slope_limit")}
