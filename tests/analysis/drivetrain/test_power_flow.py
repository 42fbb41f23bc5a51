"""Speeds and torques through trains, belts and couplings."""

import math
from pathlib import Path

import numpy as np
import pytest
from designs import RHO, design_of, numbers, review_of
from trains import end, gear, load_on, pair, shaft, stage, train_file, wrench

from shaftwright.analysis.checks import assess
from shaftwright.analysis.prepare import prepare
from shaftwright.inputs.loader import load_spec
from shaftwright.inputs.resolving.design import resolve
from shaftwright.inputs.source import Source
from shaftwright.models.base.key_paths import with_spec_values

RPM = math.pi / 30


def speeds(design, case=0):
    return {each.name: each.cases[case].speed[1] / RPM for each in design.shafts}


@pytest.mark.parametrize(("power", "out"), [(5000, -4500), (-4500, 5000)])
@pytest.mark.parametrize("speed", ["1500 rpm", "-1500 rpm"])
def test_the_loss_comes_off_whichever_side_receives_the_power(power, out, speed):
    design = design_of(
        pair(mesh={"efficiency": "90 %"}, p={"speed": speed, "loads": end(power=f"{power} W")})
    )
    assert load_on(design, "w.end").torque * speeds(design)["w"] * RPM == pytest.approx(out)


def test_speed_and_torque_may_be_given_at_the_driven_end():
    given = {"speed": "500 rpm", "loads": end(power="-9 kW")}
    design = design_of(
        pair(mesh={"efficiency": "90 %"}, p={"speed": None, "loads": end(torque="reaction")}, w=given)
    )
    assert speeds(design) == pytest.approx({"p": -1500, "w": 500})
    assert load_on(design, "p.end").torque == pytest.approx(-10e3 / (1500 * RPM))


def test_a_reversing_torque_loses_on_the_other_side_at_its_other_end():
    design = design_of(
        pair(mesh={"efficiency": "80 %"}, p={"loads": end(torque="40 N*m", torque_cycle="reversing")})
    )
    out = load_on(design, "w.end")
    assert (out.torque, out.trough.torque) == pytest.approx((120 * 0.8, -120 / 0.8))


def test_an_idler_keeps_the_direction_and_carries_both_tooth_forces_but_no_torque():
    shafts = {
        "a": shaft(speed="900 rpm", loads=end(torque="50 N*m"), gears={"g": gear(20)}),
        "idler": shaft(gears={"g": gear(31)}),
        "b": shaft(loads=end(torque="reaction"), gears={"g": gear(60)}),
    }
    design = design_of(train_file(shafts, {"one": stage("a.g", "idler.g"), "two": stage("idler.g", "b.g")}))
    assert speeds(design) == pytest.approx({"a": 900, "idler": -900 * 20 / 31, "b": 300})
    force, moment = wrench(load_on(design, "idler.g"))
    assert force == pytest.approx([0, 0, 2 * 50 / 0.025], abs=1e-9)
    assert moment == pytest.approx(0, abs=1e-9)


def test_branches_add_up_at_the_motor_in_each_case():
    shafts = {
        "fan": shaft(loads=end(power="-1 kW"), gears={"g": gear(40)}),
        "motor": shaft(speed="1000 rpm", loads=end(torque="reaction"), gears={"g": gear(20)}),
        "pump": shaft(loads=end(power="-3 kW", cases=["full"]), gears={"g": gear(50)}),
    }
    stages = {
        "one": stage("motor.g", "fan.g", efficiency="80 %"),
        "two": stage("motor.g", "pump.g", 180, efficiency="75 %"),
    }
    cases = {"full": {"load_factor": 2}, "slow": {"speed": {"fan": "-100 rpm"}}}
    design = design_of(train_file(shafts, stages, cases=cases))
    assert load_on(design, "motor.end", "full").torque == pytest.approx(2 * (1250 + 4000) / (1000 * RPM))
    assert speeds(design, 1) == pytest.approx({"fan": -100, "motor": 200, "pump": -80})
    assert load_on(design, "motor.end", "slow").torque == pytest.approx(1250 / (200 * RPM))
    assert [duty.torque for duty in design.stages[1].duties] == pytest.approx([8000 / (1000 * RPM), 0])


def test_samples_run_through_the_train_as_each_does_alone():
    def solved(torque, efficiency, module):
        helical = ({"helix": "15 deg", "hand": hand} for hand in ("right", "left"))
        changes = {
            ("shafts", "p", "loads", "end", "torque"): torque,
            ("stages", "first", "efficiency"): efficiency,
        }
        changes |= {("shafts", name, "gears", "g", "module"): module for name in "pw"}
        spec = with_spec_values(load_spec(Source(Path("design.toml"), pair(*helical))), changes)
        values = assess(resolve(prepare(spec), {})).values
        return np.array([values[id].value for id in ("w.A.reaction", "w.end.torque", "p.train_frequency_1")])

    samples = np.array([[40.0, -30.0], [0.9, 0.8], [0.0025, 0.003]])
    assert pytest.approx(np.array([solved(*map(float, one)) for one in samples.T])) == solved(*samples).T


def test_a_gear_is_a_disc_whose_bore_follows_its_sized_step():
    auto = [{"name": "a", "diameter": "auto", "length": "200 mm"}]
    wheel = design_of(pair(w={"steps": auto})).shaft("w")
    (disc,), bore, outer = wheel.discs, wheel.steps[0].diameter, 0.150 - 0.25 * 0.0025
    mass = RHO * math.pi / 4 * (outer**2 - bore**2) * 0.030
    expected = mass, mass * (outer**2 + bore**2) / 8, mass * (3 * (outer**2 + bore**2) / 4 + 0.030**2) / 12
    assert (disc.mass, disc.polar_inertia, disc.diametral_inertia) == pytest.approx(expected)


def belted(torque=30, **belt):
    pulley = {
        "at": "110 mm",
        "width": "30 mm",
        "diameter": "200 mm",
        "direction": "90 deg",
        "torque": "reaction",
    }
    return {"s": shaft(speed="900 rpm", loads=end(torque=f"{torque} N*m"), pulleys={"belt": pulley | belt})}


def test_a_v_belt_pulls_with_one_and_a_half_times_its_driving_force():
    force, moment = wrench(load_on(design_of(train_file(belted(tension_ratio=5))), "s.belt"))
    assert (*force, *moment) == pytest.approx((0, 0, 1.5 * 30 / 0.1, -30, 0, 0))


@pytest.mark.parametrize("torque", [30, -30])
def test_belt_pull_is_the_sum_of_its_two_strands(torque):
    wrap, total = math.radians(130), np.zeros(3)
    slack = 300 / (math.exp(0.3 * wrap) - 1)
    for side in (1, -1):
        angle = -math.pi / 2 + side * wrap / 2  # where the strand leaves, on the far side from +z
        point = 0.1 * np.array([0, math.cos(angle), math.sin(angle)])
        strand = side * np.cross([1, 0, 0], point) / 0.1
        total += strand * (slack + 300 * (side * torque < 0))
    design = design_of(train_file(belted(torque, friction=0.3, wrap="130 deg")))
    assert wrench(load_on(design, "s.belt"))[0] == pytest.approx(total)


def test_a_belt_stays_tight_at_part_load_and_is_tighter_in_a_rare_overload():
    cases = {"full": {}, "half": {"load_factor": 0.5}, "jam": {"load_factor": 3, "share": "0 %"}}
    found = numbers(train_file(belted(tension_ratio=5), cases=cases))
    assert [found[f"s.belt.belt_pull@{case}"] for case in cases] == pytest.approx([450, 450, 1350])


def test_a_coupling_passes_speed_and_torque_and_is_checked_against_its_rating():
    half = {"at": "190 mm", "width": "20 mm", "to": "b.half", "rated_torque": "25 N*m"}
    shafts = {
        "a": shaft(speed="900 rpm", loads=end(torque="30 N*m"), couplings={"half": half}),
        "b": shaft(
            loads=end(at="100 mm", torque="reaction"), couplings={"half": {"at": "10 mm", "width": "20 mm"}}
        ),
    }
    review = review_of(train_file(shafts))
    assert speeds(review.design)["b"] == pytest.approx(900)
    assert load_on(review.design, "b.end").torque == pytest.approx(-30)
    assert review.checks["a.half.peak_torque"].status == "fail"
    assert review.design.frames["b"].origin == pytest.approx([0.2, 0, 0])
