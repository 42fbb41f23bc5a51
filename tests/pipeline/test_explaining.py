import json
from dataclasses import replace

import pytest
from designs import bearings, review_of, saved, shaft_file

from shaftwright import explain_value
from shaftwright.analysis.checks import assess
from shaftwright.cli import main
from shaftwright.results.ids import ResultId
from shaftwright.results.ledger import FeaCorrection
from shaftwright.results.values import Value

LOADS = {"in": {"at": "0 mm", "torque": "400 N*m"}, "out": {"at": "200 mm", "torque": "reaction"}}
TEXT = shaft_file((30, 100), (38, 100), fillet="1 mm", bearings=bearings(30, 170), loads=LOADS)


@pytest.fixture
def design(tmp_path):
    return str(saved(tmp_path, TEXT))


def test_it_prints_formula_numbers_inputs_and_source(design, capsys):
    assert main(["explain", design, "s.static_safety"]) == 0
    out = capsys.readouterr().out
    # sqrt(3) 16 T / (pi d^3) is 130.7 MPa.
    assert out.startswith("s.static_safety = 4.056\n")
    for part in ("✓ pass", "formula:", "530 MPa / 130.7 MPa", "s.yield_strength = 530 MPa", "source:"):
        assert part in out


def test_a_shared_input_is_opened_once():
    shared = Value(ResultId("shared"), 2.0, "", "a rule of thumb", validity="small shafts")
    square = Value(ResultId("square"), 4.0, "", "x^2", {"x": shared})
    total = Value(ResultId("total"), 6.0, "", "x + y", {"x": shared, "y": square})
    text = explain_value(replace(review_of(TEXT), values={"total": total}), "total").text
    assert text.count("validity: small shafts") == text.count("x: shared = 2  (see above)") == 1


def test_depth_limits_the_tree(design, capsys):
    main(["explain", design, "s.static_safety", "--depth", "0", "--json"])
    assert set(json.loads(capsys.readouterr().out)["values"]) == {
        "s.static_safety",
        "s.yield_strength",
        "s.max_stress",
    }


def test_us_units_reach_the_tree(design, capsys):
    main(["explain", design, "s.yield_strength", "--units", "us"])
    assert "76.87 ksi" in capsys.readouterr().out


@pytest.mark.parametrize("wrong", ["s.static_safty", "static_safety", "S.Static_Safety"])
def test_a_wrong_id_gets_near_matches(design, capsys, wrong):
    assert main(["explain", design, wrong]) == 2
    assert 'Did you mean "s.static_safety"' in capsys.readouterr().err


def test_a_check_with_no_value_says_why(tmp_path):
    assert "a free body" in explain_value(saved(tmp_path, shaft_file((30, 100))), "s.static_safety").text


def test_an_fea_value_shows_the_hand_value_that_it_replaced():
    review = assess(review_of(TEXT).design, {"s.a/b.kt_torsion": FeaCorrection(3.0)})
    text = explain_value(review, "s.a/b.kt_torsion").text
    assert text.startswith("s.a/b.kt_torsion = 3\n")
    assert "by hand: s.a/b.kt_torsion = 1." in text
