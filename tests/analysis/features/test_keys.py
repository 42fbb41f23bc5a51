import pytest
from designs import bearings, numbers, review_of, shaft_file, shaft_of
from trains import pair

from shaftwright.models.base.errors import InputError
from shaftwright.models.features.keyseat import Keyseat


def test_shigley_example_7_6():
    # A 3/8 in square key; the book prints two digits.
    key = {
        "on": "a",
        "length": "1.5 in",
        "width": "3/8 in",
        "depth": "3/16 in",
        "key_yield_strength": "54 ksi",
    }
    loads = {"in": {"on": "a", "torque": "4200 lbf*in"}, "out": {"on": "b", "torque": "reaction"}}
    sizes, top = [("1 7/16 in", 100)] * 2, {"requirements": {"static_safety": 1.5}}
    review = review_of(
        shaft_file(*sizes, bearings=bearings(0, 200), loads=loads, keyseats={"k": key}, top=top)
    )
    assert review.values["s.k.key_length_shear"].number / 0.0254 == pytest.approx(0.75, abs=0.005)
    assert review.values["s.k.key_length_crushing"].number / 0.0254 == pytest.approx(0.87, abs=0.005)
    assert review.values["s.k.key_safety"].number == pytest.approx(1.5 * (1.5 - 0.375) / 0.87, rel=0.006)


def test_a_key_with_no_torque_is_not_checked():
    review = review_of(
        shaft_file((40, 200), bearings=bearings(0, 200), keyseats={"k": {"on": "a", "length": "auto"}})
    )
    assert review.checks["s.k.key_safety"].status == "not checked"


INCH = 0.0254


def keyed(diameter=40, load=None, top=None, **key):
    loads = {"in": {"on": "a", "torque": "300 N*m", **(load or {})}, "out": {"on": "b", "torque": "reaction"}}
    seat = {"on": "a", "length": "50 mm", **key}
    sizes = [(diameter, 200)] * 2
    return shaft_file(*sizes, bearings=bearings(0, 400), loads=loads, keyseats={"k": seat}, top=top)


def test_the_asme_table_gives_the_key_of_shigley_example_7_6():
    load, top = {"torque": "4200 lbf*in"}, {"requirements": {"static_safety": 1.5}}
    found = numbers(keyed("1 7/16 in", load, top, standard="ASME B17.1", key_yield_strength="54 ksi"))
    assert found["s.k.width"] == found["s.k.key_height"] == pytest.approx(3 / 8 * INCH)
    assert found["s.k.key_length_shear"] / INCH == pytest.approx(0.75, abs=0.005)
    assert found["s.k.key_length_crushing"] / INCH == pytest.approx(0.87, abs=0.005)


@pytest.mark.parametrize(
    ("diameter", "shape", "control"),
    [(0.5, "square", 0.430), (1, "square", 0.859), (1, "rectangular", 0.890), (2, "rectangular", 1.781)],
)
def test_asme_seats_have_the_standards_depth_control_value(diameter, shape, control):
    # S of Machinery's Handbook, from the seat's floor to the far side; it is printed to 0.001 in.
    seat = shaft_of(keyed(f"{diameter} in", standard="asme-b17.1", shape=shape)).features_of(Keyseat)[0]
    assert diameter - seat.depth / INCH == pytest.approx(control, abs=0.001)


@pytest.mark.parametrize(("diameter", "sizes"), [(30, (8, 7, 4)), (31, (10, 8, 5)), (230, (50, 28, 17))])
def test_a_din_range_includes_its_upper_end(diameter, sizes):
    seat = shaft_of(keyed(diameter, length="150 mm")).features_of(Keyseat)[0]
    assert (seat.width, seat.key_height, seat.depth) == pytest.approx([size / 1000 for size in sizes])


@pytest.mark.parametrize(
    ("key", "straight"),
    [
        ({}, 50 - 12),
        ({"open": "left"}, 50 - 6),
        ({"form": "sled-runner", "cutter_radius": "25 mm"}, 50 - 2 * 15),  # a 15-20-25 triangle
    ],
)
def test_only_the_straight_length_carries(key, straight):
    # 15 kN on the 3 mm of a 12 x 8 key that stand in the hub.
    assert numbers(keyed(**key))["s.k.key_safety"] == pytest.approx(370 * 3 * straight / 15000)


def test_a_weak_hub_is_crushed_first():
    assert numbers(keyed(hub_yield_strength="150 MPa"))["s.k.key_safety"] == pytest.approx(
        150 * 3 * 38 / 15000
    )


@pytest.mark.parametrize(("cycle", "factor"), [("pulsating", 1.0), ("reversing", 0.5)])
def test_only_a_reversing_torque_halves_the_allowed_pressure(cycle, factor):
    found = numbers(keyed(load={"torque_cycle": cycle}))
    assert found["s.k.key_safety"] == pytest.approx(factor * 370 * 3 * 38 / 15000)


def test_the_peak_may_lie_at_the_trough_of_the_cycle():
    # The reaction is nil while the two torques oppose each other, and 600 N*m once one has reversed.
    loads = {
        "steady": {"on": "b", "torque": "300 N*m"},
        "swinging": {"on": "b", "torque": "-300 N*m", "torque_cycle": "reversing"},
        "out": {"on": "a", "torque": "reaction"},
    }
    seats = {"k": {"on": "a", "length": "50 mm"}}
    text = shaft_file((40, 200), (40, 200), bearings=bearings(0, 400), loads=loads, keyseats=seats)
    assert numbers(text)["s.k.key_torque"] == pytest.approx(600)


@pytest.mark.parametrize(
    ("diameter", "key", "first"),
    [
        (40, {}, [25, 28, 32]),
        (40, {"form": "sled-runner", "cutter_radius": "25 mm"}, [42, 44, 46]),
        ("1 in", {"standard": "asme-b17.1"}, [12.7, 15.875, 19.05]),
    ],
)
def test_standard_lengths_start_where_the_key_bears_over_its_width(diameter, key, first):
    lengths = shaft_of(keyed(diameter, **key)).features_of(Keyseat)[0].standard_lengths()
    assert [1000 * length for length in lengths[:3]] == pytest.approx(first)


def test_a_shaft_beyond_the_table_asks_for_sizes():
    with pytest.raises(InputError, match=r"B17\.1 table covers"):
        shaft_of(keyed(300, standard="asme-b17.1"))


def test_by_tresca_a_key_shears_at_half_its_yield_strength():
    loads = {"in": {"on": "a", "torque": "300 N*m"}, "out": {"on": "b", "torque": "reaction"}}
    key, top = (
        {"on": "a", "length": "50 mm", "key_yield_strength": "400 MPa"},
        {"methods": {"static": "tresca"}},
    )
    text = shaft_file(
        (40, 100), (40, 100), bearings=bearings(0, 200), loads=loads, keyseats={"k": key}, top=top
    )
    assert numbers(text)["s.k.key_length_shear"] == pytest.approx(15000 * 2 / (200e6 * 0.012))


def test_a_key_that_is_idle_in_one_case_is_no_gap_in_the_checks():
    review = review_of(keyed(load={"cases": ["run"]}, top={"cases": {"run": {}, "idle": {}}}))
    assert review.checks["s.k.key_safety@idle"].reason == "no load acts here"
    assert review.values["s.k.key_safety"].case == "run"
    assert not [check for check in review.checks_that("not checked") if "key_safety" in check.id]


@pytest.mark.parametrize(("at", "covered"), [(110, 10), (122, 5)])
def test_a_key_bears_only_under_its_gear(at, covered):
    # The 6 x 6 key is straight for 12 mm either side of its middle, and stands 2.5 mm into the hub.
    keyed = {"keyseats": {"k": {"at": f"{at} mm", "length": "30 mm"}}}
    found = numbers(pair(pinion={"width": "10 mm"}, p=keyed))
    assert found["p.k.key_safety"] == pytest.approx(370 * 2.5 * covered / (2 * 40_000 / 22))
