"""The simplified loads, worked by hand and read back from the shaft."""

import math
import tomllib

import pytest
import tomlkit
from designs import numbers, review_of, spec_of
from pytest import approx
from trains import end, gear, shaft, stage
from turbines import GRAVITY, turbine_file

from shaftwright.models.base.errors import InputError

IEC = {"wind_class": "III", "max_speed": "60 rad/s", "blade_area": "0.2 m^2"}
ROTOR = {"radius": "2 m", "speed": "31.5 rad/s", "torque": "100 N*m", "mass": "30 kg", "overhang": "200 mm"}
ROTOR |= {"blade_inertia": "4 kg*m^2", "brake_torque": "250 N*m", "iec": IEC}
# Class III has a design wind of 10.5 m/s: a tip-speed ratio of 6, and a thrust range of 1.5 * 6 * 100 / 2.
RANGE, SAG, YAW = 450.0, 30 * GRAVITY * 0.2, 3 - 0.01 * (4 * math.pi - 2)


@pytest.fixture(scope="module")
def review():
    return review_of(turbine_file(ROTOR))


@pytest.mark.parametrize(
    ("id", "expected"),
    [
        ("s.a.moment@iec-A", (2 * SAG + 2 * RANGE / 6) / 2),
        ("s.a.torque_amplitude@iec-A", (100 + 2 * 30 * GRAVITY * 0.01) / 2),
        ("s.a.torque_mean@iec-A", 100),
        ("s.A.thrust@iec-A", 1.5 * RANGE),
        ("s.a.cycles@iec-A", 3 * 31.5 / math.tau * 20000 * 3600),
        ("s.max_moment@iec-B", 3 * YAW * 31.5 * 4 + SAG + 2 * RANGE / 6),
        ("s.A.thrust@iec-D", 0.5 * 3.125 * 1.225 * 7.5**2 * math.pi * 4),
        ("s.max_moment@iec-E", SAG + 30 * 0.01 * 60**2 * 0.2),
        ("rotor.iec.overspeed_moment", SAG + 30 * 0.01 * 60**2 * 0.2),
        ("s.out.torque@iec-F", -200),
        ("s.out.torque@shutdown", -350),
        ("s.A.thrust@iec-H", 0.5 * 3 * 1.5 * 1.225 * 52.5**2 * 0.2),
        ("s.speed@iec-H", 0),
    ],
)
def test_each_case_reaches_the_shaft(review, id, expected):
    assert review.values[id].number == approx(expected, rel=1e-5)


def test_two_blades_and_a_spinning_rotor_have_their_own_equations():
    found = numbers(turbine_file(ROTOR | {"blades": 2, "iec": IEC | {"parked": "spinning"}}))
    assert found["s.max_moment@iec-B"] == approx(4 * YAW * 31.5 * 4 + SAG + 2 * RANGE / 6, rel=1e-5)
    assert found["s.A.thrust@iec-H"] == approx(0.17 * 2 * 0.2 * 1.225 * (60 * 2) ** 2)


@pytest.mark.parametrize(("data", "fatigue", "ultimate"), [("minimal", 10, 9), ("full", 1.25, 3.3)])
def test_partial_factors_become_the_required_safety(data, fatigue, ultimate):
    top = {"requirements": {"fatigue_safety": 1.1}}
    checks = review_of(turbine_file(ROTOR | {"iec": IEC | {"material_data": data}}, top=top)).checks
    assert checks["s.a.fatigue_safety@iec-A"].limit == approx(fatigue)
    for case in ("iec-B", "iec-D", "iec-E", "iec-F", "shutdown", "iec-H"):
        assert checks[f"s.static_safety@{case}"].limit == approx(ultimate)
        assert f"s.a.fatigue_safety@{case}" not in checks


def test_a_partial_factor_can_be_overridden():
    top = {"overrides": {"rotor.iec.ultimate_material_factor": 2}}
    assert review_of(turbine_file(ROTOR, top=top)).checks["s.static_safety@iec-B"].limit == approx(6)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"radius": "8 m"}, "200 m²"),
        ({"fluid": "water"}, "for wind turbines"),
        ({"mass": None}, "needs the rotor's mass"),
        ({"iec": IEC | {"max_speed": "20 rad/s"}}, "below the running speed"),
        ({"iec": IEC | {"wind_class": "S"}}, "go together"),
        ({"iec": {"wind_class": "I", "max_speed": "60 rad/s"}}, "needs a blade's area"),
    ],
)
def test_a_machine_outside_the_model_is_refused(change, said):
    with pytest.raises(InputError, match=said):
        spec_of(turbine_file(ROTOR | change))


def test_a_brake_behind_gears_is_flagged_for_case_g(review):
    lining = {"friction": 0.3, "pressure_limit": "1 MPa", "faces": 2, "service_factor": 2}
    brake = lining | {"at": "150 mm", "inner_radius": "auto", "outer_radius": "auto"}
    fast = shaft(loads=end(torque="reaction"), gears={"g": gear(20)}, brakes={"brake": brake})
    document = tomllib.loads(turbine_file(ROTOR | {"brake_torque": None}, loads=None, gears={"g": gear(60)}))
    document["shafts"]["fast"], document["stages"] = fast, {"up": stage("s.g", "fast.g")}
    for each, flagged in ((review_of(tomlkit.dumps(document)), True), (review, False)):
        assert any("gearbox's dynamics" in note for note in each.notes) is flagged
