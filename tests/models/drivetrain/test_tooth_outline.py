"""The outline against a rack that is rolled through the blank, position by position."""

import numpy as np
import pytest

from shaftwright.models.drivetrain.gears import ToothGeometry
from shaftwright.models.drivetrain.tooth_outline import Tooth


def gear(teeth, pressure_angle=20.0, helix=0.0, **others):
    angles = {"pressure_angle": np.radians(pressure_angle), "helix": np.radians(helix)}
    return ToothGeometry(teeth=teeth, module=1.0, width=10.0, **angles, **others)


def clearance(points, gear):
    """The least distance of each point from the rack's teeth while it rolls by: negative if it is cut away.

    A rack's tooth is a trapezium, grown all round by the tip radius. Distances are in the normal plane.
    """
    alpha, rho, radius = gear.pressure_angle, gear.rack_tip_radius, gear.teeth / 2 / np.cos(gear.helix)
    turn = np.linspace(-1, 1, 20001)[:, None] * min(2.0, 10 / radius)
    x, y = points.T
    along = (x * np.cos(turn) - y * np.sin(turn) + radius * turn) * np.cos(gear.helix)
    height = x * np.sin(turn) + y * np.cos(turn) - radius - gear.shift
    corner = (np.pi / 2 + gear.backlash) / 2 - (1.25 - rho) * np.tan(alpha) - rho / np.cos(alpha)
    u, v = np.abs(along % np.pi - np.pi / 2) - corner, height + 1.25 - rho
    up_flank = np.maximum(u * np.sin(alpha) + v * np.cos(alpha), 0)
    to_flank = np.hypot(u - up_flank * np.sin(alpha), v - up_flank * np.cos(alpha))
    distance = np.minimum(to_flank, np.hypot(np.maximum(u, 0), v))
    inside = (v > 0) & (u < v * np.tan(alpha))
    return (np.where(inside, -distance, distance) - rho).min(axis=0)


GEARS = {
    "undercut": gear(10),
    "deeply undercut": gear(7, shift=-0.2, backlash=0.05),
    "barely undercut": gear(17),
    "shifted": gear(12, shift=0.5, backlash=0.04, rack_tip_radius=0.25),
    "rounding outside the reference circle": gear(40, shift=1.1),
    "pointed": gear(9, shift=0.9),
    "large": gear(120, shift=-0.4),
    "helical": gear(21, helix=30.0, shift=0.2, backlash=0.02),
    "helical and undercut": gear(8, helix=-20.0),
    "25 degrees": gear(15, 25.0, rack_tip_radius=0.3),
    "14.5 degrees": gear(20, 14.5),
}


@pytest.mark.parametrize("name", GEARS)
def test_the_rack_touches_every_point_and_cuts_none_away(name):
    pieces = Tooth.of(GEARS[name]).pieces()
    cut = np.concatenate([piece.points(9) for piece in pieces if piece.kind != "tip"])
    # The rack's steps of 1e-3 modules leave scallops of about 1e-6.
    assert clearance(cut, GEARS[name]) == pytest.approx(0, abs=3e-6)


@pytest.mark.parametrize("name", GEARS)
def test_the_pieces_join_up_over_one_pitch(name):
    ends = np.array([piece.points(2) for piece in Tooth.of(GEARS[name]).pieces()])
    assert ends[1:, 0] == pytest.approx(ends[:-1, 1], abs=1e-9)
    first, last = np.arctan2(*ends[0, 0]), np.arctan2(*ends[-1, 1])
    assert (first, last) == pytest.approx((np.pi / GEARS[name].teeth, -np.pi / GEARS[name].teeth))


def test_a_pointed_tooth_has_no_tip_land():
    tooth = Tooth.of(GEARS["pointed"])
    assert tooth.tip_thickness < 0
    assert "tip" not in [piece.kind for piece in tooth.pieces()]


def test_a_bevel_gear_has_the_tooth_of_its_back_cone():
    tooth = Tooth.of(gear(30, cone_angle=np.pi / 3, apex=1))
    assert tooth.pitch_angle == pytest.approx(2 * np.pi / 60)


def test_five_teeth_with_a_negative_shift_are_cut_off():
    assert not Tooth.of(gear(5, shift=-0.9)).is_whole
    assert all(Tooth.of(each).is_whole for each in GEARS.values())


def test_samples_of_the_shift_give_the_form_circle_of_each():
    shifts = np.array([-0.2, 0.0, 0.6])
    each = [Tooth.of(gear(11, shift=shift)).form_radius for shift in shifts]
    assert Tooth.of(gear(11, shift=shifts)).form_radius == pytest.approx(each)
