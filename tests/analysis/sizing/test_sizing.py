from itertools import product
from math import degrees, pi, sqrt

import pytest
from designs import SY, E, G, bearings, design_of, example, review_of, shaft_file, spec_of
from hypothesis import given, settings
from hypothesis import strategies as st

from shaftwright.analysis.checks import assess
from shaftwright.analysis.sizing import parts
from shaftwright.analysis.sizing.layout import sizes_for
from shaftwright.analysis.sizing.parts import FittedShafts
from shaftwright.analysis.sizing.search import size
from shaftwright.inputs.resolving.design import resolve
from shaftwright.results.ledger import FeaCorrection, Ledger

TWISTED = {
    "bearings": bearings(0, 300, type="plain"),
    "loads": {"in": {"at": "0 mm", "torque": "1 kN*m"}, "out": {"at": "300 mm", "torque": "reaction"}},
}
NEEDED = (16 * sqrt(3) * 2 * 1000 / (pi * SY)) ** (1 / 3)  # 32.2 mm, by von Mises


@pytest.mark.parametrize(
    ("keys", "chosen", "needed"),
    [
        ({}, 0.034, NEEDED),
        ({"sizes": "inch"}, 21 / 16 * 0.0254, NEEDED),
        ({"bore_ratio": 0.8}, 0.040, NEEDED / (1 - 0.8**4) ** (1 / 3)),
    ],
)
def test_pure_torsion_gets_the_next_size_above_the_closed_form(keys, chosen, needed):
    (choice,) = size(spec_of(shaft_file(("auto", 300), **TWISTED, **keys))).choices
    assert (choice.value, choice.governed_by) == (pytest.approx(chosen), "s.static_safety")
    assert choice.needed == pytest.approx(needed, rel=1e-4)


@settings(max_examples=5)
@given(
    st.integers(500, 9000),
    st.integers(10, 900),
    st.integers(60, 240),
    st.sampled_from(["deep-groove", "plain"]),
)
def test_a_sized_design_passes_and_one_size_less_on_a_governing_step_fails(force, torque, span, kind):
    loads = {
        "F": {"on": "b", "fy": f"{force} N", "torque": f"{torque} N*m"},
        "out": {"on": "c", "torque": "reaction"},
    }
    held = bearings(20, span + 60, type=kind)
    text = shaft_file(("auto", 40), ("auto", span), ("auto", 40), bearings=held, loads=loads)
    sizing = size(spec_of(text))
    assert assess(resolve(spec_of(text), sizing.sizes)).verdict == "pass"
    steps = sizing.choices[:3]
    assert any(choice.governed_by for choice in steps)
    for index, choice in enumerate(steps):
        if choice.governed_by:
            diameters = [each.value for each in steps]
            diameters[index] = max(d for d in sizes_for(spec_of(text), "s", index) if d < choice.value)
            sizes = zip((1000 * d for d in diameters), (40, span, 40), strict=True)
            assert review_of(shaft_file(*sizes, bearings=held, loads=loads)).verdict != "pass"


def test_no_lighter_shaft_passes_when_stiffness_governs():
    # Deflection is shared between the steps, so trimming them one by one is not enough.
    keys = {
        "bearings": bearings(0, tilt_stiffness="rigid", type="plain"),
        "loads": {"F": {"at": "400 mm", "fy": "300 N"}},
        "top": {"requirements": {"deflection": "0.3 mm"}},
    }
    spec = spec_of(shaft_file(("auto", 200), ("auto", 200), **keys))
    sizing = size(spec)
    weight = sum(d**2 for d in sizing.sizes.values())
    near = [d for d in sizes_for(spec, "s", 0) if 0.019 <= d <= 0.045]
    for pair in product(near, repeat=2):
        if pair[0] > pair[1] and sum(d**2 for d in pair) < weight - 1e-12:
            assert assess(resolve(spec, dict(zip(sizing.sizes, pair, strict=True)))).verdict != "pass", pair


def test_a_critical_speed_stops_the_trimming_that_strength_alone_would_allow():
    # A 26 kg disc in mid-span whirls at sqrt(48 E I / (m L^3)), which must be 20 % above 600 rpm.
    needed = (64 / pi * (1.2 * 20 * pi) ** 2 * 26 * 1.0**3 / (48 * E)) ** (1 / 4)  # 23.3 mm
    held = bearings(0, 1000, type="plain")
    discs = {"disc": {"at": "500 mm", "mass": "26 kg"}}
    loads = {"F": {"at": "500 mm", "fy": "350 N"}}
    text = shaft_file(
        ("auto", 1000), bearings=held, discs=discs, loads=loads, material={"density": "1 kg/m^3"}
    )
    (choice,) = size(spec_of(text)).choices
    assert (choice.value, choice.governed_by) == (pytest.approx(0.024), "s.critical_speed_margin")
    assert choice.needed == pytest.approx(needed, rel=1e-3)  # the formula leaves out shear


def test_four_times_the_steps_take_no_more_than_four_times_the_work(monkeypatch):
    def values_recorded(steps):
        held = {"A": {"on": "a", "locating": True}, "B": {"on": chr(96 + steps)}}
        loads = {"F": {"at": "330 mm", "fy": "6 kN"}}
        spec = spec_of(shaft_file(*[("auto", 800 / steps)] * steps, bearings=held, loads=loads))
        with monkeypatch.context() as patch:
            calls = counted(patch, Ledger, "enter")
            size(spec)
        return len(calls)

    assert values_recorded(20) <= 4 * values_recorded(5)


def test_sizing_again_chooses_parts_afresh_only_if_an_fea_value_enters_the_choice(monkeypatch):
    # As above, 3 kN needs a 6208. Twice that needs C = 53.8 kN, which is more than its 32.5 kN.
    spec = spec_of(shaft_file((40, 300), bearings=bearings(20, 280), loads={"F": {"on": "a", "fy": "6 kN"}}))
    fitted = FittedShafts(spec)
    assert size(spec, fitted=fitted).choices[0].value == "6208"
    calls = counted(monkeypatch, parts, "check_bearings")
    assert size(spec, {"s.a.kt_bending": FeaCorrection(3.0)}, fitted=fitted).choices[0].value == "6208"
    assert not calls
    assert size(spec, {"s.A.reaction": FeaCorrection(6000.0)}, fitted=fitted).choices[0].value != "6208"
    assert size(spec, fitted=fitted).choices[0].value == "6208"


def counted(patch, owner, name):
    """Return a list that grows by one with each call of this function."""
    calls, function = [], getattr(owner, name)

    def counting(*arguments):
        calls.append(name)
        return function(*arguments)

    patch.setattr(owner, name, counting)
    return calls


def test_the_main_shaft_can_be_assembled():
    (shaft,) = design_of(example("main-shaft")).shafts
    hub, front, body, rear, gear = shaft.steps
    assert hub.diameter < front.diameter < body.diameter > rear.diameter > gear.diameter
    assert [bearing.entry.bore for bearing in shaft.bearings] == pytest.approx(
        [front.diameter, rear.diameter]
    )


def test_a_named_bearing_fixes_its_seat_and_its_corner_limits_the_default_fillet():
    held = {
        "A": {"on": "a", "designation": "6010", "locating": True},
        "B": {"on": "c", "designation": "6206"},
    }
    text = shaft_file(
        ("auto", 20), ("auto", 200), ("auto", 20), bearings=held, loads={"F": {"on": "b", "fy": "1 kN"}}
    )
    left, body, right = design_of(text).shafts[0].steps
    assert (left.diameter, right.diameter, body.fillet) == pytest.approx((0.050, 0.030, 0.001))
    assert review_of(text).verdict == "pass"


def test_a_fixed_shaft_gets_the_lightest_bearing_that_lasts():
    # 20000 h at 600 rpm are 720 million turns, so 3 kN needs C = 26.9 kN: more than a 6008 has.
    text = shaft_file((40, 300), bearings=bearings(20, 280), loads={"F": {"on": "a", "fy": "6 kN"}})
    assert [choice.value for choice in size(spec_of(text)).choices] == ["6208", "6208"]


def test_a_fixed_step_that_fails_is_named_as_the_block():
    text = shaft_file((20, 100), ("auto", 200), **TWISTED)
    assert any("s.static_safety" in note for note in size(spec_of(text)).notes)
    review = review_of(text)
    assert (review.verdict, review.checks["s.b.fatigue_safety"].status) == ("fail", "pass")


def test_the_note_on_a_block_quotes_the_shaft_as_sized():
    text = shaft_file(("auto", 300), **TWISTED, top={"requirements": {"twist": "1e-9 deg/m"}})
    sizing = size(spec_of(text))
    rate = degrees(32 * 1000 / (G * pi * sizing.choices[0].value ** 4))
    (note,) = sizing.notes
    assert f"s.twist_rate and all other checks (as sized, {rate:.4g} deg/m" in note


def test_a_seat_does_not_outgrow_the_catalogue_to_be_rid_of_its_bearings_checks():
    # 20000 h at 1500 rpm are 1800 million turns, so 40 kN needs C = 487 kN: more than any listed bearing has.
    load = {"F": {"on": "a", "fy": "80 kN"}}
    review = review_of(shaft_file(("auto", 400), bearings=bearings(40, 360), loads=load, speed="1500 rpm"))
    assert (review.verdict, review.checks["s.A.life"].status) == ("fail", "fail")


def test_a_shaft_that_needs_it_does_outgrow_the_catalogue():
    loads = {"in": {"at": "0 mm", "torque": "200 kN*m"}, "out": {"at": "600 mm", "torque": "reaction"}}
    review = review_of(shaft_file(("auto", 600), bearings=bearings(100, 500), loads=loads))
    assert review.values["s.a.diameter"].number == pytest.approx(0.190)  # 200^(1/3) times `NEEDED` is 188 mm
    assert (review.verdict, review.checks["s.A.life"].status) == ("pass", "not checked")


def test_a_fillet_with_no_shoulder_is_listed_as_unused():
    text = shaft_file((30, 100), (40, 100)).replace('name = "a"', 'name = "a"\nfillet = "5 mm"')
    assumed = {each.path[-2:]: each.value for each in design_of(text).assumptions}
    assert (assumed["a", "fillet"], assumed["b", "fillet"]) == ("none", "0.6 mm")
