"""Computed bearings on a shaft: their springs, their band, pairs, and bearings of no catalogue."""

import math

import numpy as np
import pytest
from designs import E, bearings, numbers, review_of, saved, shaft_file

from shaftwright import assess_reliability
from shaftwright.analysis.bearings.checks import BEARING_ANALYSES
from shaftwright.models.base.errors import InputError

# Harris's ball bearing 209. A separate solver gives the values that are expected of it under 4000 N.
BALL_209 = {
    "stiffness": "computed",
    "elements": 9,
    "element_diameter": "12.7 mm",
    "pitch_diameter": "65 mm",
    "clearance": "15 um",
    "dynamic_rating": "32.5 kN",
    "static_rating": "21 kN",
}
SHIFT, TANGENT = 40.5658e-6, 187.937e6
ANGULAR = {"designation": "7209 BECBP", "stiffness": "computed"}


def stub(keys=BALL_209, force=None, **more):
    loads = {"F": {"at": "35 mm", **(force or {"fy": "-8 kN"})}}
    return shaft_file(
        (45, 70), bearings=bearings(15, 55, **keys), loads=loads, **{"speed": "1200 rpm"} | more
    )


def overhung(left, right, **load):
    held = {"A": {"at": "100 mm", **left}, "B": {"at": "380 mm", **right}}
    return shaft_file((45, 400), bearings=held, loads={"F": {"at": "0 mm", **load}})


@pytest.mark.parametrize(
    "force", [{"fy": "-8 kN"}, {"fy": "4.8 kN", "fz": "-6.4 kN"}, {"fz": "8 kN", "frame": "turning"}]
)
def test_statics_stand_on_the_secant_whatever_the_direction_of_the_load(force):
    found = numbers(stub(force=force))
    names = "element_load", "contact_pressure", "radial_deflection", "radial_stiffness"
    assert [found[f"s.B.{name}"] for name in names] == pytest.approx(
        [2080.78, 2386.47e6, SHIFT, TANGENT], rel=0.005
    )
    bending = numbers(stub({"stiffness": "rigid"}, force))["s.max_deflection"]
    assert SHIFT < found["s.max_deflection"] == pytest.approx(SHIFT + bending, rel=0.02)


def test_modes_stand_on_the_mean_tangent_in_series_with_the_housing():
    review = review_of(stub(BALL_209 | {"housing_stiffness": "300 kN/mm"}))
    bearing, across = review.design.shafts[0].bearings[0], review.values["s.A.transverse_stiffness"].number
    assert across == pytest.approx(4000 / SHIFT, rel=0.05)  # a force across the load only turns the load line
    assert 1 / bearing.stiffness[0] == pytest.approx(2 / (TANGENT + across) + 1 / 300e6, rel=0.005)
    principal = [1 / (1 / each + 1 / 300e6) for each in (across, TANGENT)]
    assert np.multiply(bearing.running.band, bearing.stiffness[0]) == pytest.approx(principal, rel=0.005)
    matrix = BEARING_ANALYSES[bearing.type](bearing).coefficients((2400.0, 3200.0), 100.0).stiffness
    assert matrix @ (0.6, 0.8) == pytest.approx(principal[1] * np.array((0.6, 0.8)), rel=0.005)
    assert matrix @ (0.8, -0.6) == pytest.approx(principal[0] * np.array((0.8, -0.6)), rel=0.005)


def test_a_middle_bearing_with_a_wide_clearance_carries_nothing():
    """On two bearings, the middle of this shaft sags by less than half the clearance of the third."""
    held = bearings(15, 100, 185, **BALL_209 | {"clearance": "0 um"})
    loads = {"F": {"at": "100 mm", "fy": "1 kN"}}
    assert numbers(shaft_file((45, 200), bearings=held, loads=loads))["s.B.reaction"] > 300
    held["B"]["clearance"] = "60 um"
    found = numbers(shaft_file((45, 200), bearings=held, loads=loads))
    assert (found["s.A.reaction"], found["s.B.reaction"]) == pytest.approx((500, 0), abs=0.01)


def test_a_bearing_inside_its_clearance_passes_no_critical_speed():
    idle = {"fx": "1 N"}
    check = review_of(stub(force=idle, speed="100 rpm")).checks["s.critical_speed_margin"]
    assert check.status == "inconclusive" and "inside its clearance" in check.reason
    sprung = review_of(stub(BALL_209 | {"preload": "400 N"}, idle, speed="100 rpm"))
    assert sprung.checks["s.critical_speed_margin"].status == "pass"
    angle = sprung.values["s.B.loaded_contact_angle"].number
    assert sprung.values["s.B.element_load"].number == pytest.approx(400 / (9 * math.sin(angle)), rel=1e-4)


def test_a_class_of_clearance_loses_what_the_seat_and_the_heat_take():
    # C3 is 18 to 36 um. The k6 seat is 2 to 18 um over, and the bore up to 12 um under.
    grip = 16 * 45 / 47 * 45 / (65 - 12.7)
    found = numbers(stub(BALL_209 | {"clearance": "C3", "ring_temperature_difference": "10 K"}))
    assert 1e6 * found["s.A.operating_clearance"] == pytest.approx(27 - grip - 12.5e-3 * 10 * 77.7, abs=0.01)


def test_a_life_that_passes_only_within_part_of_the_class_is_inconclusive():
    def life(clearance, hours):
        top = {"requirements": {"life": f"{hours} h"}}
        return review_of(stub(BALL_209 | {"clearance": clearance}, top=top)).checks["s.A.reference_life"]

    hours = 0.99 * life("C4", 1).value.number / 3600
    assert [life("C4", share * hours).status for share in (0.8, 1, 1.1)] == ["pass", "inconclusive", "fail"]


def test_the_elements_follow_an_override_of_the_reaction():
    overridden = numbers(stub(force={"fy": "2 kN"}, top={"overrides": {"s.B.reaction": "4 kN"}}))
    assert overridden["s.B.element_load"] == pytest.approx(2080.78, rel=0.005)


def test_a_shallow_groove_fails_under_thrust_and_an_unknown_one_is_not_checked():
    def status(**keys):
        return review_of(stub(BALL_209 | keys, {"fx": "18 kN"})).checks["s.A.needed_groove_depth"].status

    assert (status(), status(groove_depth="1.5 mm"), status(groove_depth="3 mm")) == (
        "not checked",
        "fail",
        "pass",
    )


def test_a_row_that_nothing_holds_together_gives_no_number():
    review = review_of(overhung(ANGULAR | {"locating": "+x"}, BALL_209, fy="1 kN"))
    assert "s.A.element_load" not in review.values
    assert "no equilibrium" in review.checks["s.A.contact_pressure"].reason
    assert review.checks["s.A.reference_life"].status == "inconclusive"


def test_a_pair_has_the_ratings_and_the_factors_of_two_rows():
    pair = ANGULAR | {"arrangement": "back-to-back", "locating": True}
    found = numbers(overhung(pair, BALL_209, fy="1 kN", fx="3 kN"))
    # SKF gives 1.62 C and 2 C0, and P = 0.57 Fr + 0.93 Fa.
    assert (found["s.A.dynamic_rating"], found["s.A.static_rating"]) == pytest.approx(
        (1.62 * 38e3, 57e3), rel=0.005
    )
    assert found["s.A.equivalent_load"] == pytest.approx(0.57 * found["s.A.reaction"] + 0.93 * 3000)


def test_a_preloaded_pair_lifts_off_at_two_to_the_three_halves_times_its_preload():
    def lighter_row(thrust):
        pair = ANGULAR | {"arrangement": "face-to-face", "locating": True, "preload": "100 N"}
        review = review_of(overhung(pair, BALL_209, fx=f"{thrust} N"))
        count, angle = review.values["s.A.element_count"].number, math.radians(40)
        return review.curves["s.A.element_load"].min() * count * math.sin(angle)

    assert lighter_row(0) == pytest.approx(100, rel=0.01)
    assert lighter_row(0.97 * 283) > 0 == lighter_row(1.03 * 283)


@pytest.mark.parametrize(("preload", "status"), [("500 N", "not checked"), ("1500 N", "pass")])
def test_a_row_that_the_thrust_unloads_may_skid(preload, status):
    pair = ANGULAR | {"arrangement": "back-to-back", "locating": True, "preload": preload}
    assert review_of(overhung(pair, BALL_209, fx="3 kN")).checks["s.A.minimum_load"].status == status


def test_back_to_back_clamps_the_shaft_more_than_face_to_face():
    """The span beyond the pair, as a beam that is hinged at its far end, must take what the pair does not."""
    couples = []
    for arrangement in ("back-to-back", "face-to-face"):
        pair = ANGULAR | {"arrangement": arrangement, "locating": True, "preload": "2 kN"}
        top = '[methods]\nbeam = "euler-bernoulli"\n'
        found = numbers(overhung(pair, {"stiffness": "rigid"}, fy="1 kN") + top)
        couples.append(found["s.A.couple"])
        span = 3 * E * math.pi * 0.045**4 / 64 / 0.28
        slope = (100 - couples[-1]) / span + found["s.A.radial_deflection"] / 0.28
        assert found["s.A.slope"] == pytest.approx(slope, rel=0.001)
        assert couples[-1] == pytest.approx(found["s.A.ring_tilt_stiffness"] * slope, rel=0.05)
    assert couples[0] > 2 * couples[1]


def test_tandem_rows_share_a_thrust_and_a_spring_adds_to_it():
    tandem = ANGULAR | {"arrangement": "tandem", "locating": "+x"}
    found = numbers(overhung(tandem, ANGULAR | {"locating": "-x", "preload": "500 N"}, fx="4 kN"))
    assert (found["s.A.element_thrust"], found["s.B.element_thrust"]) == pytest.approx((4500, 500), rel=1e-5)
    balls = 2 * found["s.A.element_count"] * math.sin(found["s.A.loaded_contact_angle"])
    assert found["s.A.element_load"] == pytest.approx(4500 / balls, rel=1e-4)


def test_a_bearing_that_is_given_by_its_sizes_acts_like_the_catalogues():
    sizes = {
        "outer_diameter": "85 mm",
        "width": "19 mm",
        "corner_radius": "1.1 mm",
        "shoulder_diameter": "52 mm",
    }
    rated = {"dynamic_rating": "35.1 kN", "static_rating": "21.6 kN"}
    reviews = []
    for keys in (sizes | rated, {"designation": "6209"}):
        held = bearings(10.5, 109.5, stiffness="computed", **keys)
        loads = {"F": {"at": "60 mm", "fy": "3 kN"}}
        reviews.append(
            review_of(shaft_file((45, 20), (50, 80), (45, 20), bearings=held, loads=loads, fillet="1 mm"))
        )
    for name in ("reference_life", "room", "shoulder_fillet", "shoulder_diameter"):
        own, listed = (each.checks[f"s.A.{name}"] for each in reviews)
        assert (own.status, own.utilisation) == (listed.status, pytest.approx(listed.utilisation))
    assert reviews[0].checks["s.A.shoulder_diameter"].status == "fail"


def test_a_heavy_series_is_selected_for_a_fixed_seat_and_named_for_any():
    review = review_of(stub({"type": "cylindrical"}, {"fy": "20 kN"}))
    assert review.design.shafts[0].bearings[0].designation == "NU 309 ECP"
    assert numbers(stub({"designation": "22309 E"}))["s.A.dynamic_rating"] == 190e3


def test_a_reliability_study_finds_the_probability_that_the_load_exceeds_its_limit(tmp_path):
    """Under 4000 N the life is 6742 h. It falls as the load rises, so half of the samples miss that."""
    top = {"requirements": {"life": "6742 h"}, "uncertain": {"shafts.s.loads.F.fy": {"cov": 0.1}}}
    path = saved(tmp_path, stub(top=top))
    review = assess_reliability(path, method="form", only=["s.B.reference_life"])
    assert review.values["system.failure_probability"].number == pytest.approx(0.5, abs=0.03)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (BALL_209 | {"elements": 17}, "do not fit a pitch circle"),
        (BALL_209 | {"element_diameter": "21 mm"}, "no room for the rings"),
        (BALL_209 | {"pitch_diameter": "40 mm"}, "must lie between"),
        (BALL_209 | {"clearance": "15 mm"}, "Check its unit"),
        (BALL_209 | {"roller_length": "9 mm"}, "has balls"),
        (BALL_209 | {"stiffness": "rigid"}, "only where the load on each element is computed"),
        (BALL_209 | {"tilt_stiffness": "rigid"}, "computed too"),
        (BALL_209 | {"arrangement": "tandem"}, "only tapered and angular-contact"),
        (ANGULAR | {"clearance": "C3"}, "no class of clearance"),
        ({"designation": "22209 E", "stiffness": "computed"}, "not offered for a spherical"),
        ({"stiffness": "computed", "dynamic_rating": "30 kN"}, "size of this bearing is not known"),
        ({"outer_diameter": "40 mm", "width": "9 mm", "dynamic_rating": "30 kN"}, "no larger than the bore"),
        ({"outer_diameter": "85 mm"}, "needs its `width`"),
    ],
)
def test_bad_input_is_refused_with_its_cause(keys, words):
    with pytest.raises(InputError, match=words):
        review_of(stub(keys))


def test_balls_that_are_too_large_for_the_static_rating_give_no_pass():
    def status(**keys):
        return review_of(stub(BALL_209 | keys)).checks["s.A.contact_pressure"].status

    assert (status(), status(element_diameter="18 mm")) == ("pass", "not checked")


def test_a_held_bearing_is_a_linear_spring_with_its_secant_stiffness(tmp_path):
    """The shaft is so stiff that it moves with its bearings. They give 10 % more under 10 % more load."""
    top = {
        "requirements": {"deflection": f"{1.1 * SHIFT} m"},
        "uncertain": {"shafts.s.loads.F.fy": {"cov": 0.1}},
    }
    found = {}
    for choice in ("held", "solved"):
        text = stub(
            top=top | {"reliability": {"bearing_stiffness": choice}}, material={"elastic_modulus": "1e6 GPa"}
        )
        review = assess_reliability(saved(tmp_path, text), method="form", only=["s.max_deflection"])
        found[choice] = review.values["system.reliability_index"].number
        assert any("hold each computed bearing" in note for note in review.notes) == (choice == "held")
    assert found["held"] == pytest.approx(1.0, abs=0.02)
    assert found["solved"] > 1.5  # Hertz's contacts stiffen with the load, by its cube root.


def held_study(tmp_path, text, uncertain, deflection="1 mm"):
    study = f'[uncertain]\n"{uncertain}" = {{ cov = 0.3 }}\n[requirements]\ndeflection = "{deflection}"\n'
    study += '[reliability]\nbearing_stiffness = "held"\ntarget = 1e-3\nchecks = ["s.max_deflection"]\n'
    return assess_reliability(saved(tmp_path, f"{text}\n{study}"))


def test_a_stiffness_is_not_held_if_it_is_uncertain_or_shares_the_load(tmp_path):
    with pytest.raises(InputError, match="clearance is uncertain"):
        held_study(tmp_path, stub(), "shafts.s.bearings.A.clearance")
    three = bearings(15, 185, **BALL_209) | {"C": {"at": "100 mm", **BALL_209}}
    text = shaft_file((45, 200), bearings=three, loads={"F": {"at": "60 mm", "fy": "-8 kN"}})
    with pytest.raises(InputError, match="share its load"):
        held_study(tmp_path, text, "shafts.s.loads.F.fy")


def test_a_held_bearing_cannot_pass_a_target_once_the_load_lifts_its_preload(tmp_path):
    """A preloaded bearing is stiffest under a light load. It softens as its far side is unloaded."""
    keys = BALL_209 | {"clearance": "-20 um", "housing_stiffness": "1e9 kN/mm"}
    text = stub(keys, {"fy": "-3 kN"}, material={"elastic_modulus": "1e6 GPa"})
    limit = 2.2 * numbers(text)["s.max_deflection"]  # which a linear spring reaches at 4 standard deviations
    check = held_study(tmp_path, text, "shafts.s.loads.F.fy", f"{limit} m").checks[
        "system.failure_probability"
    ]
    assert check.status == "inconclusive"
