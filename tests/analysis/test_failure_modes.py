"""Each failure mode that applies ends with a record, and only the user can close one that is not checked."""

import json
import tomllib

import pytest
import tomlkit
from designs import bearings, review_of, saved, shaft_file, steps
from hypothesis import given, settings
from hypothesis import strategies as st
from trains import pair

from shaftwright import InputError, check_design
from shaftwright.analysis import checks
from shaftwright.analysis.failure_modes.conditions import CONDITIONS
from shaftwright.cli import main
from shaftwright.models.shaft.spec import FEATURES
from shaftwright.report.page import to_html
from shaftwright.results.failure_modes import failure_modes_by_part
from shaftwright.results.quantities import quantity_named

RATED = {"dynamic_rating": "30 kN", "static_rating": "19 kN", "speed_limit": "20000 rpm"}
LOAD = {"F": {"at": "110 mm", "fy": "2 kN"}}


def axle(top=None, **keys):
    keys = {"bearings": bearings(50, 170, **RATED), "loads": LOAD, "fillet": "1 mm"} | keys
    return shaft_file((30, 60), (40, 100), (30, 60), top=top, **keys)


def open_ids(text):
    return [check.id for check in review_of(text).open_failure_modes]


def test_the_table_is_complete():
    table = failure_modes_by_part()
    modes = [mode for by_quantity in table.values() for mode in by_quantity.values()]
    assert {kind.traits.label for kind in FEATURES} <= table.keys()
    assert {mode.applies for mode in modes} == {"", *CONDITIONS}
    assert all(
        quantity_named(mode.quantity).family and bool(mode.reason) == bool(mode.applies) for mode in modes
    )


def test_a_check_that_is_never_run_is_listed(monkeypatch):
    keyed = axle(keyseats={"k": {"on": "b", "length": "40 mm"}})
    monkeypatch.setattr(checks, "check_features", lambda *_: None)
    monkeypatch.setattr(checks, "check_bearings", lambda *_: None)
    assert {"s.k.key_safety", "s.A.life", "s.B.static_safety"} <= set(open_ids(keyed))


def test_a_plain_axle_has_a_short_list_with_the_most_severe_first():
    assert open_ids(axle()) == ["s.A.retention", "s.A.lubrication", "s.B.lubrication"]
    twisted = LOAD | {
        "in": {"at": "10 mm", "torque": "50 N*m"},
        "out": {"at": "210 mm", "torque": "reaction"},
    }
    assert open_ids(axle(loads=twisted))[:2] == ["s.in.torque_transfer", "s.out.torque_transfer"]


def with_step(index, **keys):
    rows = steps((30, 60), (40, 100), (30, 60))
    rows[index] |= keys
    return {"steps": rows}


@pytest.mark.parametrize(
    ("keys", "id"),
    [
        ({"loads": {}}, "s.applied_loads"),
        ({"discs": {"D": {"on": "b", "mass": "200 kg"}}}, "s.self_weight"),
        ({"loads": {"F": LOAD["F"] | {"force_cycle": "reversing"}}}, "s.load_resonance"),
        ({"speed": "12000 rpm"}, "s.unbalance_response"),
        ({"temperature": "-40 °C"}, "s.brittle_fracture"),
        ({"environment": "salt-water"}, "s.corrosion"),
        (with_step(0, environment="fresh-water"), "s.A.sealing"),
        (with_step(2, temperature="140 °C"), "s.B.hot_rating"),
        (with_step(2, fit="g6"), "s.B.ring_fit"),
        (with_step(1, fit="s6"), "s.b.fretting"),
        ({"loads": {"F": {"at": "220 mm", "fy": "40 kN"}}}, "s.max_deflection"),
        (
            {"bearings": {name: {"at": at, **RATED} for name, at in (("A", "50 mm"), ("B", "170 mm"))}},
            "s.axial_location",
        ),
    ],
)
def test_a_mode_is_listed_only_where_it_applies(keys, id):
    assert id in open_ids(axle(**keys))
    assert id not in review_of(axle()).checks


def test_gears_in_no_stage_leave_their_shaft_unloaded():
    document = tomllib.loads(pair())
    del document["stages"], document["shafts"]["p"], document["shafts"]["w"]["loads"]
    assert "w.applied_loads" in open_ids(tomlkit.dumps(document))


SIGNED = {"s.*.lubrication": "Sealed <for> life", "s.A.retention": "A clamping collar holds it"}


@pytest.mark.parametrize(
    ("signed", "flags", "status"), [({}, [], 0), ({}, ["--strict"], 3), (SIGNED, ["--strict"], 0)]
)
def test_strict_needs_every_mode_checked_or_signed_off(tmp_path, capsys, signed, flags, status):
    assert main(["check", str(saved(tmp_path, axle({"signed_off": signed}))), *flags]) == status
    headline = capsys.readouterr().out.splitlines()[-1]
    assert (
        "no failure mode is open; 3 are signed off" if signed else "3 failure modes are not checked"
    ) in headline


def test_a_sign_off_is_printed_and_is_no_pass(tmp_path, capsys):
    path = saved(tmp_path, axle({"signed_off": SIGNED}))
    assert "Sealed &lt;for&gt; life" in to_html(check_design(path))
    main(["check", str(path), "--json"])
    document = json.loads(capsys.readouterr().out)
    check = document["checks"]["s.B.lubrication"]
    assert (check["status"], check["signed_off"]) == ("not checked", "Sealed <for> life")
    assert document["open_failure_modes"] == []


def test_a_mode_is_closed_once_each_of_its_cases_is_signed_off():
    def is_open(*cases):
        signed = {f"s.A.retention@{case}": "A collar" for case in cases}
        return "s.A.retention" in open_ids(axle({"signed_off": signed, "cases": {"one": {}, "two": {}}}))

    assert is_open("one")
    assert not is_open("one", "two")


def test_damage_under_a_spectrum_answers_for_fatigue():
    spectrum = {"bins": [{"load_factor": 1.0, "time": "2000 h"}]}
    assert open_ids(axle({"spectrum": spectrum})) == open_ids(axle())


def test_a_sign_off_cannot_excuse_a_failure_and_a_mistyped_one_is_pointed_out():
    signed = {"s.static_safety": "It never broke", "s.A.lubricaton": "Grease"}
    review = review_of(axle({"signed_off": signed}, loads={"F": {"at": "110 mm", "fy": "200 kN"}}))
    assert review.verdict == "fail"
    assert any("has no effect" in note for note in review.notes)
    assert any('Did you mean "s.A.lubrication"' in note for note in review.notes)


@pytest.mark.parametrize(
    ("signed", "words"),
    [({"s.*": "All of it"}, "wildcard"), ({"s.A.retention": " "}, "reason"), ({"s": {"A": "x"}}, "quotes")],
)
def test_a_blanket_or_empty_sign_off_is_refused(signed, words):
    with pytest.raises(InputError, match=words):
        review_of(axle({"signed_off": signed}))


def test_a_design_with_nothing_checked_says_so(tmp_path):
    signed = {f"s.{name}": "No need" for name in ("static_safety", "fatigue_safety", "critical_speed_margin")}
    path = saved(tmp_path, shaft_file((30, 60), top={"signed_off": signed}))
    assert (check_design(path).nothing_checked, check_design(path).verdict) == (True, "pass")
    assert check_design(path, strict=True).verdict == "inconclusive"
    assert not review_of(axle()).nothing_checked


PLACES = st.sampled_from(["15 mm", "30 mm", "90 mm", "125 mm", "195 mm"])
PARTS = st.one_of(
    *(
        st.builds(lambda at, table=table, keys=keys: (table, {"at": at, **keys}), PLACES)
        for table, keys in {
            "keyseats": {"length": "22 mm"},
            "holes": {"diameter": "6 mm"},
            "grooves": {},
            "press_fits": {"length": "20 mm"},
            "threads": {"pitch": "1.5 mm"},
            "discs": {"mass": "2 kg"},
            "couplings": {"width": "24 mm"},
        }.items()
    )
)
FORCES = st.tuples(PLACES, st.integers(-4000, 4000), st.integers(200, 9000), st.integers(1, 600))


def machine(forces, parts, factor=1.0, top=None):
    """Return the review of the axle with these loads and parts, or None if the parts do not fit."""
    at, fx, fy, torque = forces
    load = {"at": at, "fx": f"{factor * fx} N", "fy": f"{factor * fy} N", "torque": f"{factor * torque} N*m"}
    keys = {"loads": {"F": load, "out": {"at": "195 mm", "torque": "reaction"}}}
    for number, (table, part) in enumerate(parts):
        keys.setdefault(table, {})[f"p{number}"] = part
    try:
        return review_of(axle(top, **keys))
    except InputError:
        return None


@settings(max_examples=40)
@given(FORCES, st.lists(PARTS, max_size=2), st.floats(1.01, 3))
def test_more_load_never_improves_a_check(forces, parts, factor):
    before, after = machine(forces, parts), machine(forces, parts, factor)
    for id, check in before.checks.items() if before else ():
        # More load does help a bearing against skidding, and tension does raise a critical speed.
        if check.status in ("pass", "fail") and id.quantity.name not in (
            "minimum_load",
            "critical_speed_margin",
        ):
            assert not after.checks[id].utilisation < check.utilisation * (1 - 1e-9) - 1e-9, id
            assert check.status == "pass" or after.checks[id].status != "pass", id


@settings(max_examples=60)
@given(FORCES, st.lists(PARTS, min_size=1, max_size=3))
def test_adding_a_part_never_removes_an_open_mode_unless_it_checks_it(forces, parts):
    before, after = machine(forces, parts[:-1]), machine(forces, parts)
    for check in before.open_failure_modes if after else ():
        assert check.id in after.checks
        assert after.checks[check.id].status != "pass" or after.checks[check.id].value is not None


@settings(max_examples=30)
@given(FORCES, st.lists(PARTS, max_size=2), st.floats(1.01, 3))
def test_tighter_requirements_never_turn_a_failure_into_a_pass(forces, parts, factor):
    def required(by):
        safeties = dict.fromkeys(
            ("static_safety", "fatigue_safety", "buckling_safety", "slip_safety"), 1.5 * by
        )
        limits = {
            "life": f"{5000 * by} h",
            "deflection": f"{0.1 / by} mm",
            "reliability": f"{100 - 10 / by} %",
        }
        return {"requirements": safeties | limits | {"critical_speed_margin": f"{20 * by} %"}}

    loose, tight = (machine(forces, parts, top=required(by)) for by in (1, factor))
    for check in loose.checks_that("fail") if loose else ():
        assert tight.checks[check.id].status == "fail", check.id
