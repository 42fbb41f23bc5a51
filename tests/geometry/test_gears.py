"""Gear solids against the involute and the helix in closed form, and against their mates."""

import math

import cadquery as cq
import numpy as np
import pytest
from designs import design_of, steps
from OCP.BRepAdaptor import BRepAdaptor_Surface
from trains import gear, pair

from shaftwright.geometry.parts import part_solid, toothed_shaft
from shaftwright.geometry.step import to_step
from shaftwright.models.assembly.items import components
from shaftwright.models.base.errors import Unsolved

KEYED = {"keyseats": {"key": {"at": "110 mm", "length": "25 mm"}}}
THIN = {"steps": steps((10, 200))}


def solid_of(design, id):
    parts = {part.id: part for part in components(design)}
    shaft = design.shaft(parts[id].shaft)
    return toothed_shaft(shaft, (parts[id],)) if parts[id].integral else part_solid(shaft, parts[id])


def face_points(face, across, along):
    surface = BRepAdaptor_Surface(face.wrapped)
    us = np.linspace(surface.FirstUParameter(), surface.LastUParameter(), across)
    vs = np.linspace(surface.FirstVParameter(), surface.LastVParameter(), along)
    return np.array([surface.Value(u, v).Coord() for u in us for v in vs])


def flank_points(solid, across, along):
    curved = (face for face in solid.Faces() if face.geomType() in ("BSPLINE", "EXTRUSION"))
    return [face_points(face, across, along) for face in curved]


@pytest.mark.parametrize(
    ("teeth", "module", "width", "helix", "shift"),
    [(10, 2.5, 30, 0, 0), (17, 20, 100, 0, 0.5), (7, 2.5, 24, 40, 0.3), (12, 8, 50, -20, 0.3)],
)
def test_flanks_are_involute_helicoids_after_a_step_round_trip(tmp_path, teeth, module, width, helix, shift):
    def keys(count, angle):
        hand = {"helix": f"{abs(angle)} deg", "hand": "right" if angle > 0 else "left"} if angle else {}
        return gear(count, module=module, width=width, backlash="0.05 mm", **hand)

    design = design_of(pair(keys(teeth, helix) | {"shift": shift}, keys(40, -helix), p=THIN))
    (file := tmp_path / "gear.step").write_bytes(to_step(solid_of(design, "p.g"), "g", lambda _: 1.0))
    beta, normal = math.radians(helix), math.radians(20)
    alpha, pitch_radius = math.atan(math.tan(normal) / math.cos(beta)), teeth * module / math.cos(beta) / 2
    base, tip = pitch_radius * math.cos(alpha), pitch_radius + (1 + shift) * module
    half = (math.pi / 2 + 2 * shift * math.tan(normal) - 0.05 / module) / teeth + math.tan(alpha) - alpha
    flanks = 0
    for points in flank_points(cq.importers.importStep(str(file)).val(), 13, 12):
        x, y, z = points.T
        radius = np.hypot(y, z)
        if radius.min() > base - 1e-3 and radius.max() > tip - 1e-3 > radius.min():
            angle = np.arctan2(z, y) - (x - 110) * math.tan(beta) / pitch_radius
            from_middle = np.abs((angle + math.pi / teeth) % (math.tau / teeth) - math.pi / teeth)
            pressure = np.arccos(np.minimum(base / radius, 1))
            # Two involutes of one circle are parallel: they lie the base radius times their angle apart.
            assert np.abs(base * (from_middle - half + np.tan(pressure) - pressure)).max() < 2e-4  # mm
            flanks += 1
    assert flanks == 2 * teeth


def test_an_undercut_tooth_has_the_neck_that_a_rack_leaves():
    """No point of a fillet lies inside the rolling rack, and the rack touches each at some moment."""
    design = design_of(pair(gear(8, backlash="0 mm"), p=THIN))
    points = np.concatenate(flank_points(solid_of(design, "p.g"), 9, 2)) / 2.5  # in modules
    roll, slope = np.linspace(-math.pi, math.pi, 40001)[:, None], math.radians(20)
    radius, angle = np.hypot(*points.T[1:]), np.arctan2(points[:, 2], points[:, 1])
    radius, angle = radius[np.abs(angle) < math.pi / 8], angle[np.abs(angle) < math.pi / 8]
    height, along = radius * np.cos(angle + roll) - 4, radius * np.sin(angle + roll) - 4 * roll
    # The rack's tooth is a wedge that is shrunk by its tip radius, and grown again.
    side = np.abs(along % math.pi - math.pi / 2)
    corner = np.array([math.pi / 4 - 0.87 * math.tan(slope) - 0.38 / math.cos(slope), -0.87])
    u, v = side - corner[0], height - corner[1]
    past_corner = (u > 0) & (u * math.sin(slope) + v * math.cos(slope) < 0)
    gap = (
        np.where(past_corner, np.hypot(u, v), np.maximum(-v, u * math.cos(slope) - v * math.sin(slope)))
        - 0.38
    )
    assert np.abs(gap.min(axis=0)).max() < 4e-4  # 1 µm


def closest_approach(design):
    """Through one pitch, of the driven gear's flanks to the driver's teeth, in mm; negative if they overlap.

    The driver's section is taken from its solid. Helical sections are unwound, bevel ones seen from the apex.
    """
    driver, driven = (design.shaft(name).gears[0] for name in "pw")
    near, far = design.frames["p"], design.frames["w"]
    mean = driver.mean_diameter * 500

    def section(points):
        x, place = points[:, 0] - 110, points[:, 1] + 1j * points[:, 2]
        if driver.is_bevel:
            apex = mean / math.tan(driver.cone_angle)
            cone = np.arctan2(np.abs(place), apex - driver.apex * x)
            return mean * cone / driver.cone_angle * np.exp(1j * np.angle(place))
        return place * np.exp(-1j * x * math.tan(driver.helix) / mean)

    outline = section(np.concatenate(flank_points(solid_of(design, "p.g"), 30, 30)))
    pitch = math.tau / driver.teeth
    radii, offsets = np.abs(outline), np.abs((np.angle(outline) + pitch / 2) % pitch - pitch / 2)
    order = np.argsort(radii)
    points = np.concatenate(flank_points(solid_of(design, "w.g"), 7, 7))
    # Both pitch circles move the same way at the mesh.
    stage = design.stages[0]
    ways = ((near, stage.direction), (far, stage.driven_direction))
    one, other = (frame.axes @ (0, -math.sin(way), math.cos(way)) for frame, way in ways)
    gaps = []
    for turn in np.linspace(0, pitch, 9):
        spun = (points[:, 1] + 1j * points[:, 2]) * np.exp(
            1j * turn * (one @ other) * driver.teeth / driven.teeth
        )
        placed = np.column_stack([points[:, 0], spun.real, spun.imag]) @ far.axes.T + 1000 * far.origin
        seen = section((placed - 1000 * near.origin) @ near.axes) * np.exp(-1j * turn)
        seen = seen[np.abs(seen) < radii.max()]
        offset = np.abs((np.angle(seen) + pitch / 2) % pitch - pitch / 2)
        gaps.append(np.min(np.abs(seen) * (offset - np.interp(np.abs(seen), radii[order], offsets[order]))))
    return min(gaps), max(gaps)


def mates(first, second, direction):
    tight = {"backlash": "0 mm", "width": "12 mm"}
    keys = gear(14) | tight | first, gear(19) | tight | second
    return design_of(pair(*keys, {"direction": f"{direction} deg"}, THIN, THIN))


def helical(hand):
    return {"helix": "25 deg", "hand": hand}


def bevel(apex, shift=0.0):
    return {"bevel": True, "apex": apex, "shift": shift}


@pytest.mark.parametrize(
    ("first", "second", "direction"),
    [
        ({"shift": 0.4}, {"shift": 0.2}, 37),
        (helical("right"), helical("left"), 100),
        (helical("left"), helical("right"), -61),
        (bevel("+x"), bevel("+x"), 0),
        (bevel("+x", 0.2), bevel("-x", -0.2), 70),
        (bevel("-x"), bevel("+x"), 200),
        (bevel("-x"), bevel("-x"), -47),
    ],
)
def test_mates_without_backlash_touch_but_do_not_overlap_through_a_pitch(first, second, direction):
    least, most = closest_approach(mates(first, second, direction))
    assert least > -0.002  # the driver's outline is a polyline here
    assert most < 0.05  # the driven flank is tested at seven heights only


def test_the_keyway_has_the_width_and_depth_of_din_6885():
    """For a 22 mm shaft: 6 mm wide, and t2 = 2.8 mm."""
    wheel = solid_of(design_of(pair(wheel=gear(21, hub_length="44 mm"), w=KEYED)), "w.g")
    box = next(
        f for f in wheel.Faces() if f.geomType() == "PLANE" and abs(f.normalAt().y) > 0.999
    ).BoundingBox()
    assert (box.ymin, box.zmin, box.zmax, box.xmin, box.xmax) == pytest.approx(
        (13.8, -3, 3, 88, 132), abs=1e-4
    )


@pytest.mark.parametrize(
    "hub", [26, 36, 50]
)  # The keyway cuts through the first, and the last covers the roots.
@pytest.mark.parametrize(("keys", "mate"), [({}, {}), (helical("left"), helical("right"))])
def test_a_hub_adds_the_volume_of_its_two_keyed_rings(hub, keys, mate):
    """The bore is 22 mm, and the keyway is 6 mm wide and reaches to 13.8 mm from the axis."""

    def volume(**hub_keys):
        wheel = gear(19, width=12) | keys | hub_keys
        return solid_of(design_of(pair(gear(20, width=12) | mate, wheel, w=KEYED)), "w.g").Volume()

    def strip(radius):
        """Return the area of a half circle that lies within the keyway's width."""
        return 3 * math.sqrt(radius**2 - 9) + radius**2 * math.asin(3 / radius)

    keyway = min(6 * 13.8, strip(hub / 2)) - strip(11)
    ring = math.pi * (hub**2 - 22**2) / 4 - keyway
    # The kernel integrates a toothed solid to about 1e-4 of its volume.
    assert volume(hub_length="42 mm", hub_diameter=f"{hub} mm") - volume() == pytest.approx(30 * ring, abs=2)


@pytest.mark.parametrize("keys", [{}, helical("left"), bevel("-x")])
def test_a_pinion_is_one_solid_with_its_hollow_shaft(keys):
    mate = keys | ({"hand": "right"} if "hand" in keys else {})
    hollow = THIN | {"bore": "4 mm"}
    design = design_of(pair(gear(11, width=12, integral=True) | keys, gear(20, width=12) | mate, p=hollow))
    solid = solid_of(design, "p.g")
    assert len(flank_points(solid, 2, 2)) >= 4 * 11
    assert [solid.isInside((110, 0, z)) for z in (1.9, 2.1, 5.5)] == [False, True, True]


@pytest.mark.parametrize(("teeth", "what"), [(10, "bore"), (13, "keyway")])
def test_a_gear_with_no_rim_is_refused(teeth, what):
    with pytest.raises(Unsolved, match=f"the {what} .* reaches the roots"):
        solid_of(design_of(pair(gear(teeth), p=KEYED)), "p.g")
