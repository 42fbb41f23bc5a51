import random

import pytest
from designs import shaft_file, shaft_of, steps

from shaftwright.geometry.solid import shaft_solid
from shaftwright.models.base.errors import InputError
from shaftwright.models.shaft.profile import shaft_outline
from shaftwright.models.shaft.volume import shaft_volume


def keyed(**keys):
    return {"keyseats": {"k": {"on": "a", "length": "50 mm", "floor_radius": "1 mm", **keys}}}


def drilled(diameter):
    return {"holes": {"h": {"on": "a", "diameter": f"{diameter} mm"}}}


TAPER = [steps((40, 80))[0] | {"end_diameter": "46 mm"}]


@pytest.mark.parametrize(
    ("sizes", "keys", "cut", "kept"),
    [
        ([(45, 80)], drilled(8), [(40, 22, 0), (43.9, -22, 0)], [(44.1, 0, 0), (40, 0, 4.1)]),
        ([(45, 80)], drilled(12) | {"bore": "12 mm"}, [(40, -15, 5.9)], [(40, -15, 6.1)]),
        ([(45, 80)], drilled(16) | {"bore": "10 mm"}, [(40, 0, 7.9)], [(40, 0, 8.1)]),
        ([], drilled(8) | {"steps": TAPER}, [(40, 21, 0)], [(45, 21, 0)]),
        ([], keyed() | {"steps": TAPER}, [(16, 16.6, 0), (64, 16.6, 0)], [(16, 16.4, 0), (64, 16.4, 0)]),
        ([(45, 80)], keyed(open="left") | {"chamfer": "2 mm"}, [(0.1, 18, 6.9)], [(49, 18, 6.9)]),
        ([(45, 80), (25, 30)], keyed(open="right"), [(79.9, 18, 6.9)], [(31, 18, 6.9), (81, 12.4, 0)]),
        # The cutter of radius 22.5 mm stops 14.74 mm from the end, and 5 mm further on has risen 0.56 mm.
        ([(45, 80)], keyed(form="sled-runner"), [(40, 17.1, 0), (24.74, 17.6, 0)], [(24.74, 17.5, 0)]),
        ([(45, 80)], keyed(form="sled-runner", open="right"), [(79.9, 17.1, 0)], [(31, 21, 0)]),
    ],
)
def test_the_kernel_removes_what_the_integrals_say_and_where(sizes, keys, cut, kept):
    shaft = shaft_of(shaft_file(*sizes, **keys))
    solid, whole = shaft_solid(shaft), shaft_outline(shaft).volume()
    assert whole * 1e9 - solid.Volume(1e-9) == pytest.approx((whole - shaft_volume(shaft)) * 1e9, rel=2e-4)
    assert not any(map(solid.isInside, cut))
    assert all(map(solid.isInside, kept))


def random_shaft(seed):
    """Not always feasible."""
    draw = random.Random(seed)
    table = steps(*((draw.randrange(16, 60, 2), draw.randrange(30, 90)) for _ in range(draw.randint(2, 5))))
    keys = {"keyseats": {}, "holes": {}, "grooves": {}, "threads": {}}
    for index, step in enumerate(table):
        name, on = f"part {index}", {"on": step["name"]}
        if draw.random() < 0.3:
            step["end_diameter"] = f"{float(step['diameter'][:-3]) + draw.choice([-4, -1, 2, 6])} mm"
        if index:
            step |= draw.choice(
                [{}, {"relief": "E"}, {"relief": "F"}, {"relief": "E2.5x0.4"}, {"fillet": "4 mm"}]
            )
            if draw.random() < 0.15:
                step.pop("relief", None)
                step["diameter"] = table[index - 1].get("end_diameter", table[index - 1]["diameter"])
        opening = draw.choice([{}, {"open": "left" if index == 0 else "right"}])
        group, part = draw.choice(
            [
                ("keyseats", {"length": "24 mm", **opening}),
                ("keyseats", {"length": "28 mm", "form": "sled-runner", "cutter_radius": "12 mm", **opening}),
                ("holes", {"diameter": f"{draw.randint(2, 10)} mm"}),
                ("grooves", {"width": "2 mm", "depth": "1 mm", "radius": f"{draw.choice([0.1, 0.5, 1])} mm"}),
                ("threads", {"pitch": "1.5 mm"}),
            ]
        )
        keys[group][name] = on | part
    sizes = {"bore": draw.choice(["0 mm", "6 mm"]), "chamfer": draw.choice(["0 mm", "1 mm"])}
    return shaft_of(shaft_file(steps=table, **keys, **sizes))


def test_every_random_shaft_that_is_not_refused_becomes_a_valid_solid():
    built = 0
    for seed in range(40):
        try:
            shaft = random_shaft(seed)
        except InputError:
            continue
        assert shaft_solid(shaft).Volume(1e-9) == pytest.approx(shaft_volume(shaft) * 1e9, rel=2e-5), seed
        built += 1
    assert built >= 10
