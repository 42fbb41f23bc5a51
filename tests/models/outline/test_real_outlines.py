"""Tapers, reliefs, threads, holes and keyseat forms: their outline, their volume, and what is refused."""

from itertools import pairwise
from math import atan, cos, degrees, pi, sin, tan

import numpy as np
import pytest
from designs import design_of, shaft_file, shaft_of, steps
from scipy.special import ellipe, ellipk

from shaftwright.models.base.errors import InputError
from shaftwright.models.features.press_fit import PressFit
from shaftwright.models.shaft.notches import shaft_notches
from shaftwright.models.shaft.profile import shaft_outline
from shaftwright.models.shaft.volume import shaft_volume


def pair(first=None, second=None, sizes=((30, 50), (50, 50)), **keys):
    """The text of a shaft of two steps, each with some keys of its own."""
    a, b = steps(*sizes)
    return shaft_file(steps=[a | (first or {}), b | (second or {})], **keys)


def corner(text):
    return [curve for curve in shaft_outline(shaft_of(text)).outer if curve.notch]


def heading(curve, share):
    return degrees(np.angle(curve.trace(np.array([float(share)]))[1][0]))


def removed(*sizes, **keys):
    shaft = shaft_of(shaft_file(*sizes, **keys))
    return (shaft_outline(shaft).volume() - shaft_volume(shaft)) * 1e9


def part(group, **keys):
    return {group: {"p": {"on": "a", **keys}}}


def test_a_taper_is_a_frustum():
    shaft = shaft_of(shaft_file(steps=[steps((30, 60))[0] | {"end_diameter": "42 mm"}]))
    assert shaft_volume(shaft) * 1e9 == pytest.approx(pi * 60 / 3 * (15**2 + 15 * 21 + 21**2), rel=1e-12)


@pytest.mark.parametrize("end", [20, 40])
@pytest.mark.parametrize("fillet", [2, 25])
def test_a_fillet_is_tangent_to_the_cone(end, fillet):
    arc = corner(pair({"end_diameter": f"{end} mm"}, {"fillet": f"{fillet} mm"}))[0]
    slope = (end - 30) / 100
    assert heading(arc, 0) == pytest.approx(degrees(atan(slope)))
    assert arc.start[1] == pytest.approx(0.015 + slope * arc.start[0])
    assert (arc.radius, arc.end[0]) == pytest.approx((fillet / 1000, 0.05))
    assert np.hypot(*np.subtract(arc.end, arc.centre)) == pytest.approx(arc.radius)


def test_the_foot_of_a_taper_is_a_rounded_notch():
    text = pair(second={"end_diameter": "50 mm", "fillet": "2 mm"}, sizes=((30, 50), (30, 10)))
    ((arc,), (notch,)) = corner(text), shaft_notches(shaft_of(text))
    assert (heading(arc, 0), heading(arc, 1)) == pytest.approx((0, 45), abs=1e-9)
    assert arc.start == pytest.approx((0.05 - 0.002 * tan(pi / 8), 0.015))
    assert (notch.step.name, notch.diameter, notch.depth) == ("a", pytest.approx(0.03), pytest.approx(0.01))


# DIN 509 gives g, the height of form F's cut in the face, to 0.1 mm. It follows from the other sizes.
@pytest.mark.parametrize(
    ("size", "t1", "f", "t2", "g"),
    [("0.6x0.3", 0.3, 2.5, 0.2, 2.1), ("1.6x0.3", 0.3, 4, 0.2, 3.1), ("4x0.5", 0.5, 7, 0.3, 6.4)],
)
def test_relief_f_has_the_standard_sizes(size, t1, f, t2, g):
    curves = corner(pair(second={"relief": f"F{size}"}))
    points = np.concatenate([curve.trace(np.linspace(0, 1, 200))[0] for curve in curves]) * 1000
    assert (points.imag.min(), points.real.min(), points.real.max()) == pytest.approx(
        (15 - t1, 50 - f, 50 + t2)
    )
    assert curves[-1].start[1] * 1000 - (15 - t1) == pytest.approx(g, abs=0.05)
    assert (heading(curves[0], 0), heading(curves[-2], 0)) == pytest.approx((-15, 98))
    for one, other in pairwise(curves[:-1]):
        assert heading(one, 1) == pytest.approx(heading(other, 0), abs=1e-6)


def test_a_relief_without_a_size_gets_the_usual_one_and_says_so():
    design = design_of(pair(second={"relief": "e"}))
    assumed = {each.path[-2:]: each.value for each in design.assumptions}
    assert assumed["b", "relief"] == "DIN 509-E0.8x0.3"
    assert ("b", "fillet") not in assumed
    typed = design_of(pair(second={"relief": "DIN 509 - E 0,8 x 0,3"}))
    assert typed.shafts[0].steps == design.shafts[0].steps
    assert not any(each.path[-1] == "relief" for each in typed.assumptions)


def test_a_falling_shoulder_is_the_mirror_image_of_a_rising_one():
    rising = shaft_outline(shaft_of(pair(second={"relief": "F"})))
    falling = shaft_outline(shaft_of(pair(second={"relief": "F"}, sizes=((50, 50), (30, 50)))))
    assert rising.seen_from(0.05) == falling.seen_from(0.05, mirrored=True)


def test_a_threaded_end_has_a_lead_in_and_an_undercut():
    # M30x1.5: the root is 28.160 mm, and the undercut 27.7 mm, 5.2 mm wide.
    text = pair(fillet="3 mm", **part("threads", pitch="1.5 mm"))
    ramp, _, floor, arc, _ = corner(text)
    assert shaft_outline(shaft_of(text)).outer[0].start[1] * 2000 == pytest.approx(28.160, abs=5e-4)
    assert (*ramp.start, floor.end[1], arc.radius) == pytest.approx((0.0448, 0.015, 0.01385, 0.0008))
    assert heading(ramp, 0) == pytest.approx(-30)


def test_a_cross_hole_removes_the_common_volume_of_two_cylinders():
    def common(large, small):
        m = (small / large) ** 2
        return 8 / 3 * large * ((large**2 + small**2) * ellipe(m) - (large**2 - small**2) * ellipk(m))

    hole = part("holes", diameter="12 mm")
    assert removed((40, 60), **hole) == pytest.approx(common(20, 6), rel=1e-9)
    assert removed((40, 60), bore="8 mm", **hole) == pytest.approx(common(20, 6) - common(6, 4), rel=1e-7)
    assert removed((40, 60), bore="12 mm", **hole) == pytest.approx(common(20, 6) - 16 / 3 * 6**3, rel=1e-5)


@pytest.mark.parametrize("form", ["end-milled", "sled-runner"])
def test_an_open_keyseat_is_half_of_a_closed_one_and_grows_by_its_section(form):
    def keyseat(length, **keys):
        sizes = {"length": f"{length} mm", "width": "12 mm", "depth": "5 mm", "floor_radius": "1 mm"}
        return removed((40, 100), **part("keyseats", form=form, **sizes, **keys))

    angle = np.arcsin(6 / 20)
    section = 400 * (angle + sin(angle) * cos(angle)) - 12 * 15 - 2 * (1 - pi / 4)
    assert keyseat(30, open="left") == pytest.approx(keyseat(60) / 2, rel=1e-9)
    assert keyseat(70) - keyseat(60) == pytest.approx(10 * section, rel=1e-9)


def test_hubs_may_cover_a_keyseat_and_touch_each_other():
    fits = {name: {"at": f"{at} mm", "length": "25 mm"} for name, at in (("one", 12.5), ("two", 37.5))}
    assert len(shaft_of(pair(press_fits=fits, **part("keyseats", length="30 mm"))).features_of(PressFit)) == 2


CONE, THREAD = {"end_diameter": "36 mm"}, part("threads", pitch="2 mm")
LOW = {"sizes": ((30, 50), (32, 50))}


@pytest.mark.parametrize(
    ("text", "place", "words"),
    [
        (pair(second={"relief": "G"}), "b.relief", '"E0.8x0.3"'),
        (pair(second={"relief": "E0.7x0.3"}), "b.relief", "0.6x0.3, 0.8x0.3"),
        (pair(second={"relief": "E", "fillet": "1 mm"}), "steps.b", "Keep one"),
        (pair({"relief": "E"}), "a.relief", "no shoulder"),
        (pair(second={"relief": "F"}, **LOW), "b.relief", "no face"),
        (pair(second={"relief": "E"}, bore="29.5 mm"), "b.relief", "through to the bore"),
        (pair({"length": "2 mm"}, {"relief": "E"}), "steps.a", "lengthen"),
        (pair({"length": "5 mm", **CONE}, {"relief": "E"}), "b.relief", "steep"),
        (pair({"end_diameter": "10 mm"}, bore="12 mm"), "steps.a", "no wall"),
        (pair(CONE, **THREAD), "threads.p", "tapered"),
        (pair(second={"fillet": "1 mm"}, bore="28 mm", **THREAD), "threads.p", "smaller pitch"),
        (pair(**part("threads", pitch="8 mm")), "steps.b", "no undercut"),
        (pair(threads={"t": {"at": "150 mm", "pitch": "1 mm"}}), "t.at", "off the shaft"),
        (pair(holes={"h": {"on": "a", "diameter": "3 mm"}}, **THREAD), "holes.h", 'runs into "p"'),
        (pair(press_fits={"f": {"on": "a"}}, **THREAD), "press_fits.f", 'runs into "p"'),
        (pair(**part("holes", diameter="30 mm")), "p.diameter", "less than 30 mm"),
        (pair(holes={"h": {"at": "48 mm", "diameter": "5 mm"}}), "holes.h", "cylindrical only"),
        (pair(**part("press_fits", length="60 mm")), "press_fits.p", "on one step"),
        (pair(**part("keyseats", length="30 mm", open="right")), "p.open", 'run on into "b"'),
        (pair(**LOW, keyseats={"k": {"on": "b", "length": "30 mm", "open": "left"}}), "k.open", "run on"),
        (pair(**part("keyseats", length="16 mm", form="sled-runner")), "p.length", "run-outs"),
        (pair(CONE, **part("keyseats", length="40 mm", form="sled-runner")), "p.form", "end-milled"),
        (
            pair(CONE, **part("grooves", width="20 mm", depth="0.5 mm", radius="0.1 mm")),
            "grooves.p",
            "no wall",
        ),
    ],
    ids=lambda value: value if len(value) < 30 else "",
)
def test_impossible_geometry_is_refused_with_its_place(text, place, words):
    with pytest.raises(InputError) as caught:
        design_of(text)
    assert any(".".join(p.path).endswith(place) and words in str(p) for p in caught.value.problems), (
        caught.value
    )
