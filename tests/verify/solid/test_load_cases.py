"""Bars 20 diameters long, for which Timoshenko's beam is good to well within 1 %."""

from math import pi

import numpy as np
import pytest
from designs import E, G, bearings, numbers, shaft_file, shaft_of

from shaftwright.geometry import shaft_step
from shaftwright.verify.elastic.elements import surface_faces
from shaftwright.verify.solid import solution
from shaftwright.verify.solid.mesh import mesh_solid
from shaftwright.verify.solid.model_input import Seat, SolidModelInput
from shaftwright.verify.solid.reduced import basis
from shaftwright.verify.solid.reduced.seats import rigid_motions, seat_operator
from shaftwright.verify.solid.study import SolidStudy

EI, GJ, SHEAR = E * pi * 0.02**4 / 64, G * pi * 0.02**4 / 32, 0.886 * G * pi * 0.01**2


def spread(load="-1000 N", torque="50 N*m"):
    loads = {
        "W": {"at": "200 mm", "spread": "400 mm", "fy": load, "deflection_limit": "1 mm"},
        "in": {"at": "50 mm", "torque": torque, "fx": "300 N"},
        "out": {"at": "350 mm", "torque": "reaction"},
    }
    return shaft_file((20, 400), bearings=bearings(0, 400), loads=loads)


def test_a_spread_load_and_a_torque_match_closed_forms(study):
    sag = 5 * 1000 * 0.4**3 / (384 * EI) + 1000 * 0.4 / (8 * SHEAR)
    right = {"max_deflection": sag, "W.deflection": sag, "A.slope": 1000 * 0.4**2 / (24 * EI)}
    right |= {"twist": 50 * 0.3 / GJ, "A.reaction": 500, "A.thrust": 300, "B.thrust": 0}
    found, _ = study(spread(), list(right))
    assert {q: each.value for q, each in found.items()} == pytest.approx(right, rel=0.005)


def test_a_load_change_needs_no_solid_and_no_worker(study):
    before, _ = study(spread(), ["max_deflection", "twist"])
    changed = shaft_of(spread("-3000 N", "25 N*m"))
    after, solid = SolidStudy(changed, pytest.fail, list(before), None, "draft").result(pytest.fail)
    assert after["max_deflection"].value == pytest.approx(3 * before["max_deflection"].value, rel=1e-3)
    assert after["twist"].value == pytest.approx(before["twist"].value / 2, rel=1e-3)
    assert solid.fields[""].axis[:, 1].min() == pytest.approx(-after["max_deflection"].value, rel=0.01)


# For a turning load on an anisotropic bearing the beam gives only an upper bound, so they are tried apart.
@pytest.mark.parametrize(("frame", "stiffness_z"), [("turning", "2 kN/mm"), ("fixed", "8 kN/mm")])
def test_cycles_turning_loads_a_taper_and_a_clamp_match_the_beam(study, frame, stiffness_z):
    held = bearings(10, 300, width="5 mm")
    held["A"]["tilt_stiffness"] = "rigid"
    held["B"] |= {"stiffness": "2 kN/mm", "stiffness_z": stiffness_z}
    loads = {
        "U": {"at": "390 mm", "fz": "200 N", "frame": frame, "slope_limit": "0.01 rad"},
        "P": {"at": "150 mm", "fy": "900 N", "fx": "-50 N", "force_cycle": "reversing"},
        "Q": {"at": "200 mm", "fy": "300 N", "fz": "-200 N"},
    }
    steps = [{"name": "a", "diameter": "22 mm", "end_diameter": "17 mm", "length": "400 mm"}]
    text = shaft_file(steps=steps, bearings=held, loads=loads, tilt="30 deg", top={"gravity": True})
    asked = ["A.reaction", "A.thrust", "A.couple", "B.reaction", "B.slope", "U.slope", "U.deflection"]
    found, _ = study(text, [*asked, "max_deflection", "A.slope"])
    hand = numbers(text)
    for quantity in (*asked, "max_deflection"):
        assert found[quantity].value == pytest.approx(hand[f"s.{quantity}"], rel=0.015), quantity
    assert found["A.slope"].value == 0


@pytest.fixture(scope="module")
def featured():
    keyseats, grooves = (
        {"k": {"on": "b", "length": "30 mm"}},
        {"g": {"at": "15 mm", "width": "3 mm", "depth": "2 mm", "radius": "0.3 mm"}},
    )
    shaft = shaft_of(shaft_file((24, 30), (30, 50), keyseats=keyseats, grooves=grooves, bore="8 mm"))
    rig = SolidModelInput.of(shaft)
    return mesh_solid(shaft_step(shaft), rig.zones, 0), rig


@pytest.mark.parametrize(
    ("at", "start", "end"),
    [(0, -6, 6), (15, 14.5, 15.5), (15, 9, 21), (30, 24, 36), (55, 48, 62), (75, 74.99, 75.01), (60, 70, 78)],
    ids=["end", "in a groove", "over it", "shoulder", "keyseat", "hair-thin", "pressure centre"],
)
def test_any_seat_follows_rigid_motion_and_lies_on_the_outside(featured, at, start, end):
    solid, rig = featured
    operator = seat_operator(
        solid.points, surface_faces(solid.cells), rig, Seat(at / 1e3, start / 1e3, end / 1e3)
    )
    motions = operator @ rigid_motions(solid.points - [at / 1e3, 0, 0]).reshape(-1, 6)
    assert motions == pytest.approx(np.eye(6), abs=1e-8)
    y, z = solid.points[operator.indices // 3, 1:].T
    assert (y**2 + z**2).min() > 0.009**2  # neither the bore, nor deeper than the groove


def test_a_wrong_stiffness_fails_the_check_of_equilibrium(featured, monkeypatch):
    solid, rig = featured
    right = basis.ElasticBody.stiffness_matrix
    monkeypatch.setattr(basis.ElasticBody, "stiffness_matrix", lambda body: 1.01 * right(body))
    with pytest.raises(basis.Unsolved, match="not in equilibrium"):
        solution.solve_mesh(solid, rig, criticals=0)
