import pytest
from designs import numbers, review_of, shaft_file, shaft_of

TAPERED = {
    "type": "tapered",
    "dynamic_rating": "60 kN",
    "static_rating": "70 kN",
    "Y": 1.6,
    "e": 0.37,
    "Y0": 0.9,
}


def pair(left, right, fx="0 N", keys=TAPERED, places=(50, 250), mate=None):
    """Acting at their middles, A takes 6 kN and B 2 kN."""
    held = {
        "A": {"at": f"{places[0]} mm", "locating": left, **keys},
        "B": {"at": f"{places[1]} mm", "locating": right, **(mate or keys)},
    }
    return shaft_file((40, 300), bearings=held, loads={"f": {"at": "100 mm", "fy": "8 kN", "fx": fx}})


@pytest.mark.parametrize(
    ("fx", "on_a", "on_b"),
    [
        # The load cases of SKF's table; A induces 1875 N, and B 625 N.
        (0, 1875, 1875),
        (1000, 1875, 875),
        (3000, 3625, 625),
        (-1000, 1875, 2875),
    ],
)
def test_a_tapered_pair_shares_thrust_as_the_makers_table_says(fx, on_a, on_b):
    found = numbers(pair("+x", "-x", f"{fx} N"))
    assert (found["s.A.axial_load"], found["s.B.axial_load"]) == pytest.approx((on_a, on_b))
    for name, radial, axial in (("A", 6000, on_a), ("B", 2000, on_b)):
        load = radial if axial / radial <= 0.37 else 0.4 * radial + 1.6 * axial
        assert found[f"s.{name}.life"] == pytest.approx((60e3 / load) ** (10 / 3) * 1e5)
        assert found[f"s.{name}.static_load"] == pytest.approx(max(radial, 0.5 * radial + 0.9 * axial))


def test_a_40_degree_pair_induces_0_88_of_its_radial_load():
    keys = {"type": "angular-contact", "dynamic_rating": "60 kN", "static_rating": "40 kN"}
    found = numbers(pair("-x", "+x", keys=keys))
    assert found["s.B.axial_load"] == pytest.approx(0.88 * 6000, rel=0.005)  # R has two digits
    assert found["s.B.equivalent_load"] == pytest.approx(0.35 * 2000 + 0.57 * 0.88 * 6000, rel=0.005)


@pytest.mark.parametrize(
    ("fx", "left", "right"), [("3 kN", "+x", "-x"), ("-3 kN", "-x", "+x"), ("0 N", "-x", "+x")]
)
def test_one_locating_bearing_of_a_pair_faces_the_thrust(fx, left, right):
    assumed, stated = review_of(pair(True, False, fx)), numbers(pair(left, right, fx))
    for id in ("s.A.life", "s.B.life", "s.A.thrust"):
        assert assumed.values[id].number == pytest.approx(stated[id])
    listed = [a.value for a in assumed.design.assumptions if a.path[-1] == "locating"]
    assert listed == [left, right]


@pytest.mark.parametrize(("left", "right", "outward"), [("+x", "-x", 1), ("-x", "+x", -1)])
def test_back_to_back_the_pressure_centres_lie_outside(left, right, outward):
    shift = outward * (34 - 18 / 2)  # a and B of a 7208 B
    a, b = shaft_of(pair(left, right, keys={"designation": "7208 B"})).bearings
    assert (a.at * 1000, b.at * 1000) == pytest.approx((50 - shift, 250 + shift))
    assert (a.middle, b.middle) == pytest.approx((0.05, 0.25))
    found = numbers(pair(left, right, keys={"designation": "7208 B"}))
    assert found["s.A.reaction"] == pytest.approx(8000 * (150 + shift) / (200 + 2 * shift))


def test_a_pressure_centre_beyond_the_shaft_keeps_its_lever():
    # A 7208 B acts 34 mm from its back face and is 18 mm wide, so the centres lie at -15 and 315 mm.
    found = numbers(pair("+x", "-x", keys={"designation": "7208 B"}, places=(10, 290)))
    assert found["s.A.reaction"] == pytest.approx(8000 * 215 / 330)
    assert found["s.max_moment"] == pytest.approx(8000 * 215 / 330 * 0.115)


def test_three_bearings_with_centres_beyond_both_ends_share_as_a_two_span_beam():
    row = TAPERED | {"pressure_centre": "20 mm", "stiffness": "rigid"}
    held = {
        "A": {"at": "10 mm", "locating": "+x", **row},
        "M": {"at": "500 mm", "type": "plain", "stiffness": "rigid"},
        "B": {"at": "990 mm", "locating": "-x", **row},
    }
    loads, top = {"f": {"at": "245 mm", "fy": "3200 N"}}, {"methods": {"beam": "euler-bernoulli"}}
    found = numbers(shaft_file((40, 1000), bearings=held, loads=loads, top=top))
    # 13/32, 22/32 and 3/32 of a load in the middle of one span. The rigid arms are 2 % of a span.
    assert [found[f"s.{name}.reaction"] for name in "AMB"] == pytest.approx([1300, 2200, 300], rel=1e-4)


def test_a_deep_groove_mate_takes_the_induced_thrust():
    assert numbers(pair(False, True, mate={"designation": "6308"}))["s.B.axial_load"] == pytest.approx(1875)


@pytest.mark.parametrize(("fx", "status"), [("0 N", "inconclusive"), ("3 kN", "pass")])
def test_a_single_row_with_no_mate_needs_a_thrust_that_keeps_it_seated(fx, status):
    text = pair(True, False, fx, keys={"designation": "30208"}, mate={"designation": "NU 208"})
    assert review_of(text).checks["s.A.life"].status == status


def test_a_rated_bearing_that_locates_alone_has_two_rows():
    keys = {"type": "angular-contact", "dynamic_rating": "60 kN", "static_rating": "40 kN"}
    review = review_of(pair(True, False, "1 kN", keys=keys, mate={"designation": "NU 208"}))
    assert review.values["s.A.equivalent_load"].number == pytest.approx(6000 + 550)
    assert any("two rows" in a.value for a in review.design.assumptions)


def test_factors_that_are_left_out_follow_from_the_given_one():
    keys = {key: value for key, value in TAPERED.items() if key not in ("e", "Y0")}
    design = review_of(pair("+x", "-x", keys=keys)).design
    factors = design.shafts[0].bearings[0].factors
    assert (factors.e, factors.Y0) == pytest.approx((0.37, 0.9), rel=0.03)  # as printed for a 30208
    assert {"e", "Y0"} <= {a.path[-1] for a in design.assumptions}


def test_the_locating_bearing_of_a_pair_faces_a_weight_that_outweighs_the_lift():
    held = {"A": {"at": "50 mm", "locating": True, **TAPERED}, "B": {"at": "250 mm", **TAPERED}}
    parts = {"discs": {"D": {"on": "a", "mass": "200 kg"}}, "loads": {"lift": {"on": "a", "fx": "500 N"}}}
    found = numbers(shaft_file((40, 300), bearings=held, tilt="90 deg", top={"gravity": True}, **parts))
    weight = (200 + 2.959) * 9.80665  # the bar has 9.865 kg/m
    assert (found["s.A.thrust"], found["s.B.thrust"]) == pytest.approx((weight - 500, 0), rel=1e-5)
