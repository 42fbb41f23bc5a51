"""The geometry of gear pairs, where their shafts lie, and trains that cannot be built."""

import math

import numpy as np
import pytest
from designs import design_of, steps
from hypothesis import given
from hypothesis import strategies as st
from trains import end, gear, pair, shaft, stage, train_file

from shaftwright.models.base.errors import InputError
from shaftwright.models.base.parts import STANDARD_GRAVITY
from shaftwright.models.drivetrain import gear_pairs
from shaftwright.models.drivetrain.gears import PartName, ToothGeometry

BEVEL = {"bevel": True, "apex": "+x", "width": "20 mm"}
HELICAL = {"helix": "15 deg", "hand": "right"}


@given(st.floats(0.02, 1.3))
def test_inverse_involute_undoes_the_involute(angle):
    assert gear_pairs.inverse_involute(math.tan(angle) - angle) == pytest.approx(angle, rel=1e-9)


def test_shifted_teeth_fill_the_working_pitch_without_backlash():
    alpha = math.radians(20)
    gears = [
        ToothGeometry(teeth=z, module=0.003, pressure_angle=alpha, width=0.03, shift=x)
        for z, x in ((12, 0.6), (24, 0.36))
    ]
    distance, filled = gear_pairs.centre_distance(*gears), 0.0
    for each in gears:
        radius = distance * each.teeth / 36
        there = math.acos(0.0015 * each.teeth * math.cos(alpha) / radius)
        half = (math.pi / 2 + 2 * each.shift * math.tan(alpha)) / each.teeth
        filled += 2 * radius * (half + math.tan(alpha) - alpha - math.tan(there) + there)
    assert filled == pytest.approx(2 * math.pi * distance / 36)


def test_contact_ratio_tends_to_that_of_two_racks():
    huge = ToothGeometry(teeth=10**6, module=0.001, pressure_angle=math.radians(20), width=0.01)
    assert gear_pairs.contact_ratio(huge, huge) == pytest.approx(
        4 / (math.pi * math.sin(math.radians(40))), rel=1e-4
    )


def test_shortened_tips_keep_a_quarter_module_of_clearance():
    design = design_of(pair({"shift": 0.6, "shorten_tips": True}, {"shift": 0.5}))
    pinion, wheel = (design.gear(PartName(name, "g")) for name in "pw")
    clearance = design.stages[0].centre_distance - (pinion.tip_diameter + wheel.root_diameter) / 2
    assert clearance == pytest.approx(0.25 * 0.0025)


def test_a_parallel_shaft_lies_beside_its_mate_and_shares_its_tilt():
    design = design_of(
        pair(wheel={"at": "80 mm"}, mesh={"direction": "90 deg"}, w={"tilt": "90 deg"}, gravity=True)
    )
    assert design.frames["w"].origin == pytest.approx([0, 0.030, 0.100])
    assert design.shaft("p").gravity == pytest.approx((-STANDARD_GRAVITY, 0))


def test_a_bevel_gear_above_its_mate_stands_its_shaft_upright():
    design = design_of(pair(BEVEL, BEVEL | {"apex": "-x"}, gravity=True))
    assert design.frames["w"].axes[:, 0] == pytest.approx([0, 1, 0])
    assert design.shaft("w").gravity == pytest.approx((-STANDARD_GRAVITY, 0))


def test_two_bevel_pinions_on_one_wheel_share_its_apex():
    shafts = {name: shaft(gears={"g": gear(20) | BEVEL}) for name in "ab"}
    shafts["w"] = shaft(gears={"g": gear(60) | BEVEL})
    design = design_of(train_file(shafts, {"one": stage("a.g", "w.g", 90), "two": stage("b.g", "w.g", 270)}))
    reaches = {"a": 0.075, "b": 0.075, "w": 0.025}
    mean = 1 - 0.010 / math.hypot(0.025, 0.075)
    apexes = [f.origin + f.axes[:, 0] * (0.110 + mean * reaches[name]) for name, f in design.frames.items()]
    assert np.ptp(apexes, axis=0) == pytest.approx(0, abs=1e-12)
    assert design.frames["b"].axes[:, 0] == pytest.approx(-design.frames["a"].axes[:, 0])


def two_stages(teeth, back="c"):
    shafts = {
        "a": shaft(gears={"g": gear(20, 70), "h": gear(teeth, 140)}),
        "b": shaft(gears={"g": gear(60, 70), "h": gear(30, 140)}),
        "c": shaft(gears={"h": gear(teeth)}, coaxial_with="a"),
    }
    if back == "a":
        del shafts["c"]
    return train_file(shafts, {"one": stage("a.g", "b.g"), "two": stage("b.h", f"{back}.h", 180)})


@pytest.mark.parametrize(
    ("text", "path", "cause"),
    [
        (pair(wheel={"module": "3 mm"}), "shafts.w.gears.g.module", "module is 3 mm, but .* is 2.5 mm"),
        (pair(wheel={"pressure_angle": "25 deg"}), "shafts.w.gears.g.pressure_angle", "25 deg"),
        (pair(HELICAL, HELICAL), "shafts.w.gears.g.hand", "right-handed, as is its mate"),
        (pair(HELICAL), "shafts.w.gears.g.helix", "0 deg, but .* 15 deg"),
        (pair({"helix": "15 deg"}), "shafts.p.gears.g", "no `hand`"),
        (pair(BEVEL), "stages.first", "only one of its gears"),
        (pair(BEVEL | {"shift": 0.3}, BEVEL), "shafts.w.gears.g.shift", "add up to zero"),
        (pair(BEVEL, BEVEL, w={"tilt": "0 deg"}), "shafts.w.tilt", "tilt of -90 deg"),
        (pair(p={"tilt": "0 deg"}, w={"tilt": "10 deg"}), "shafts.w.tilt", "tilt of 0 deg"),
        (
            pair({"shift": -1, "teeth": 30}, {"shift": -1, "teeth": 30}),
            "shafts.w.gears.g.shift",
            "cannot touch",
        ),
        (pair({"teeth": 20.5}), "shafts.p.gears.g.teeth", "not a number of teeth"),
        (pair(mesh={"driven": "w.h"}), "stages.first.driven", 'no gear "w.h"'),
        (pair(mesh={"driven": "p.g"}), "stages.first", "on one shaft"),
        (
            pair(w={"steps": steps((22, 100), (25, 20), (22, 80))}),
            "shafts.w.gears.g.width",
            "wider than its 20 mm seat",
        ),
        (pair({"at": "195 mm"}), "shafts.p.gears.g.at", "beyond its seat"),
        (
            pair({"integral": True}, p={"steps": steps((50, 200))}),
            "shafts.p.gears.g.integral",
            "cut down to 43.75 mm",
        ),
        (pair(w={"speed": "500 rpm"}), "shafts.w.speed", "at -500 rpm"),
        (pair(w={"loads": end(torque="-120 N*m")}), "shafts.w.loads.end", "240 N·m are left"),
        (
            pair(p={"loads": end(torque="reaction")}),
            "shafts.w.loads.end.torque",
            "already takes the reaction",
        ),
        (two_stages(52), "shafts.c.coaxial_with", "cannot close: .* 2.5 mm"),
        (two_stages(52, "a"), "stages.two", "cannot close: .* 2.5 mm"),
        (two_stages(50, "a"), "stages.two", "closed loop"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_a_train_that_cannot_run_is_refused_with_its_cause(text, path, cause):
    with pytest.raises(InputError, match=cause) as caught:
        design_of(text)
    assert ".".join(caught.value.problems[0].path) == path
