"""A published field study of a windpump. Expected values were worked out by hand, with g = 9.81 m/s²."""

import math

import pytest
from designs import bearings, example, review_of, saved, shaft_file

from shaftwright import check_design, export_design, review_design, verify_design
from shaftwright.report.sections.machine.members import ranked_sections

PRINTED_YAW = {"rotor.yaw_rate": "0.52 rad/s"}
DUTY = """
[spectrum]
bins = [
  { speed = "0.25 rev/s", time = "3000 h" },
  { speed = "0.5 rev/s", time = "2500 h" },
  { speed = "0.75 rev/s", time = "500 h" },
]
"""


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    return check_design(saved(tmp_path_factory.mktemp("windpump"), example("windpump")))


@pytest.mark.parametrize(
    ("id", "expected", "tolerance"),
    [
        ("cantilever.bending_ratio", 160, 0.01),
        ("pump.piston_area", 0.00916088, 5e-6),
        ("pump.rising_main_area", 0.00220618, 5e-6),
        ("pump.static_force", 2345.56, 1),
        ("pump.acceleration_force", 979.881, 2),
        ("pump.rod_force", 6650.89, 4),
        ("pump.crank_torque", 665.089, 0.4),
        ("rod.stress_range", 32.9252e6, 0.02e6),
        ("rod.fatigue_safety", 1.21488, 0.001),
        ("rod.limit_speed", 0.657501 * math.tau, 0.002),
        ("spar.plate.weight", 86.328, 0.05),
        ("spar.weight_moment", 199.044, 0.1),
        ("rotor.blade_thrust", 106.029, 0.01),
        ("spar.thrust_moment", 144.906, 0.01),
        ("rotor.yaw_rate", 0.628319, 1e-6),
        ("rotor.gyroscopic_moment", 1283.82, 0.01),
        ("spar.gyroscopic_moment_at_axis", 320.954, 0.01),
        ("spar.gyroscopic_moment", 263.916, 0.01),
        ("spar.moment_range", 672.738, 0.01),
        ("spar.section_modulus", 8678.89e-9, 1e-11),
        ("spar.stress_range", 77.5142e6, 1e3),
        ("spar.admissible_range", 108e6, 1),
        ("spar.fatigue_safety", 1.39329, 1e-4),
    ],
)
def test_each_step_of_the_study_is_reproduced(published, id, expected, tolerance):
    assert published.values[id].number == pytest.approx(expected, abs=tolerance)


@pytest.mark.parametrize(
    ("changes", "id", "expected"),
    [
        ({"overrides.pump.rising_main_area": "0.00212 m^2"}, "pump.rod_force", 6728.49),
        ({"members.rod.admissible_range": "30 MPa"}, "rod.fatigue_safety", 0.911157),
        ({"members.rod.admissible_range": "60 MPa"}, "rod.fatigue_safety", 1.82231),
        ({"pump.speed": "1 rev/s"}, "rod.fatigue_safety", 0.644843),
        ({"pump.speed": "1 rev/s"}, "rod.limit_speed", 0.657501 * math.tau),
        (PRINTED_YAW, "spar.gyroscopic_moment_at_axis", 265.624),
        (PRINTED_YAW, "spar.gyroscopic_moment", 218.418),
        (PRINTED_YAW, "spar.fatigue_safety", 1.61123),
        ({"overrides.spar.gyroscopic_moment": "320.954 N*m"}, "spar.fatigue_safety", 1.19129),
        ({"members.spar.notch_factor": 2}, "spar.fatigue_safety", 0.696646),
    ],
)
def test_slips_and_variants_are_reproduced(tmp_path, changes, id, expected):
    review = check_design(saved(tmp_path, example("windpump")), changes=changes)
    assert review.values[id].number == pytest.approx(expected, rel=5e-4)  # standard gravity is 0.034 % less


def test_the_audit_finds_the_slips_and_nothing_else(published):
    assert {id for id, claim in published.claims.items() if claim.status == "differs"} == {
        "pump.rising_main_area",
        "pump.acceleration_force",
        "pump.rod_force",
        "rotor.yaw_rate",
        "spar.gyroscopic_moment_at_axis",
    }


def test_the_blade_runs_out_where_thrust_and_yaw_reach_its_range(published):
    a, b, c = 144.906, 2 * 263.916, 108 * 8.67889  # a s^2 + b s = c, in N m
    root = (math.sqrt(b**2 + 4 * a * c) - b) / (2 * a)
    assert published.values["spar.limit_speed"].number == pytest.approx(root * math.tau, rel=5e-4)


def test_a_duty_of_speeds_gives_miners_damage(tmp_path):
    review = check_design(saved(tmp_path, example("windpump") + DUTY))
    # Gravity's 0.034 % counts five times on this curve.
    assert review.values["rod.yearly_damage"].number == pytest.approx(0.784398, rel=2e-3)
    assert review.values["rod.life_years"].number == pytest.approx(1 / 0.784398, rel=2e-3)
    assert review.checks["rod.fatigue_damage"].status == "fail"  # 20000 h are 2.3 years


def test_a_machine_with_no_shaft_gets_a_page_with_its_spots_ranked(tmp_path):
    review = check_design(saved(tmp_path, example("windpump")), tmp_path / "out")
    assert ranked_sections(review) == ["rod", "spar", "cantilever"]
    assert "Runs out at" in (tmp_path / "out" / "review.html").read_text("utf-8")


def test_the_corrected_windpump_passes_and_ranks_its_notches_too(tmp_path):
    review = check_design(saved(tmp_path, example("windpump-sized")))
    assert review.verdict == "pass"
    assert ranked_sections(review)[0] == "rod"
    assert {"spar", "main.hub_key", "main.front_seat/body"} <= set(ranked_sections(review))


@pytest.mark.parametrize("command", [export_design, verify_design, review_design])
def test_the_commands_that_build_solids_cope_with_no_shaft(tmp_path, command):
    assert command(saved(tmp_path, example("windpump")), tmp_path / "out").verdict == "pass"


@pytest.mark.parametrize(
    ("case", "skipped"),
    [({"load_factor": 2}, True), ({"speed": "200 rpm"}, True), ({"load_factor": 0.5}, False)],
)
def test_a_member_does_not_pass_for_the_harder_cases_that_it_is_not_checked_in(case, skipped):
    pump = {"shaft": "s", "at": "100 mm", "lift": "10 m", "stroke": "100 mm", "piston_diameter": "50 mm"}
    top = {"pump": pump | {"air_chamber": True}, "cases": {"usual": {}, "storm": case}}
    top["members"] = {"rod": {"role": "pump-rod", "area": "200 mm^2", "detail": "weld"}}
    drive = {"drive": {"at": "0 mm", "torque": "reaction"}}
    text = shaft_file((40, 200), top=top, speed="30 rpm", bearings=bearings(10, 190), loads=drive)
    check = review_of(text).checks.get("rod.safety_in_cases")
    assert bool(check and check.status == "not checked" and "storm" in check.reason) == skipped
