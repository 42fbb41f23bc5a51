"""The shaft is a plain 30 mm bar on a 200 mm span, loaded at its middle, so each answer is a closed form."""

import json
import math
from dataclasses import replace

import pytest
from designs import RHO, SY, bearings, review_of, saved, shaft_file, spec_of

from shaftwright import InputError, check_design
from shaftwright.analysis.audit.claims import judge_claims
from shaftwright.analysis.audit.likely_errors import LikelyErrors
from shaftwright.analysis.checks import assess
from shaftwright.inputs.claims import read_claim, written_claims
from shaftwright.inputs.source import Source
from shaftwright.pipeline.auditing import add_claims_and_cures
from shaftwright.report.console.summary import print_summary
from shaftwright.report.document import to_json
from shaftwright.results.ledger import FeaCorrection

LOADS = {
    "gear": {"at": "100 mm", "fy": "3000 N", "fz": "4000 N", "torque": "300 N*m"},
    "out": {"at": "200 mm", "torque": "reaction"},
}
HELD = bearings(0, 200, dynamic_rating="90 kN", static_rating="90 kN")
BAR = shaft_file((30, 200), bearings=HELD, loads=LOADS)
STEPPED = shaft_file((30, 80), (36, 120), fillet="1 mm", bearings=HELD, loads=LOADS)
W = math.pi * 0.03**3 / 32
MOMENT = 5000 * 0.2 / 4
SAFETY = SY * W / math.hypot(MOMENT, math.sqrt(0.75) * 300)  # 3.8964


@pytest.fixture(scope="module")
def bar():
    return review_of(BAR)


def judged(review, id, written):
    return judge_claims(f'[claims]\n"{id}" = {written}', review)[id]


@pytest.mark.parametrize(
    ("written", "unit", "rounding"),
    [
        ("2.5", "", 0.05),
        ("2.50", "", 0.005),
        ('"2.50"', "", 0.005),
        ("4", "", 0.5),
        ("1.20e-3", "", 5e-6),
        ("0.00", "", 0.005),
        ('"20 %"', "", 0.005),
        ('"19000 N"', "N", 500),
        ('"19 000 N"', "N", 500),
        ('"19000.0 N"', "N", 0.05),
        ('"1,200,000 N"', "N", 5e4),
        ('"100 N"', "N", 5),
        ('"-3,70 kN"', "N", 5),
        ('"0.0 mm"', "m", 5e-5),
        ('"130 N/mm^2"', "Pa", 5e6),
        ('"1 1/8 in"', "m", 0.0254 / 16),
        ('"1½ in"', "m", 0.0254 / 4),
        ('"1800 1/min"', "rad/s", 50 * math.pi / 30),
        ('"1800 rpm"', "Hz", 50 / 60),
    ],
)
def test_a_claim_is_good_to_half_of_its_last_digit(written, unit, rounding):
    entry = written_claims(f"[claims]\nx = {written}")["x"]
    assert read_claim(entry, unit).rounding == pytest.approx(rounding)


@pytest.mark.parametrize(
    ("written", "status"),
    [
        ("3.9", "agrees"),
        ("3.90", "agrees"),
        ("3.900", "differs"),
        ("3.89", "differs"),
        ('{ value = 4.1, tolerance = "5 %" }', "agrees"),
        ('{ value = 4.11, tolerance = "5 %" }', "differs"),
        ("{ value = 3.7, tolerance = 0.2 }", "agrees"),
        ("{ value = 3.9, tolerance = 0.001 }", "differs"),
    ],
)
def test_a_claim_agrees_within_its_digits_or_its_tolerance(bar, written, status):
    claim = judged(bar, "s.static_safety", written)
    assert (claim.status, claim.computed) == (status, pytest.approx(SAFETY))


@pytest.mark.parametrize(
    ("id", "written", "slip"),
    [
        ("s.static_safety", f"{SAFETY * 8:.4g}", "radius and diameter mixed up (×8)"),
        ("s.static_safety", f"{SY * W / math.hypot(MOMENT, 300):.2f}", "Tresca for von Mises"),
        ("s.max_moment", '"150 N*m"', "one bending plane left out (x-z)"),
        ("s.max_moment", '"200.0 N*m"', "one bending plane left out (x-y)"),
        ("s.max_moment", f'"{MOMENT / 9.81:.3g} N*m"', "mass and weight mixed up (÷9.81)"),
        ("s.max_moment", '"250 N*mm"', "a wrong unit prefix (÷1000)"),
        ("s.speed", '"62.8 rpm"', "rpm and rad/s mixed up (÷9.55)"),
        ("s.speed", '"10.0 rad/s"', "Hz and rad/s mixed up (÷6.28)"),
        ("s.mass", f'"{RHO * math.pi * 0.03**2 * 0.2:.3g} kg"', "radius and diameter mixed up (×4)"),
        ("s.static_safety", f"{SAFETY * 1.9:.4g}", ""),
        ("s.static_safety", f"{SAFETY * 1.008:.4g}", ""),
        ("s.static_safety", f"{SAFETY * 5.3:.4g}", ""),
    ],
)
def test_a_slip_is_named_only_where_it_explains_the_gap(bar, id, written, slip):
    claim = judged(bar, id, written)
    assert (claim.status, claim.slip) == ("differs", slip)


def test_two_slips_explain_a_critical_speed_40_times_too_high(bar):
    # A published study printed 29519 rpm for 734.9 rpm.
    rpm = bar.values["s.critical_speed_1"].number * 30 / math.pi * 29519 / 734.9
    slip = judged(bar, "s.critical_speed_1", f'"{rpm:.0f} rpm"').slip
    assert "30π for 30/π" in slip
    assert "radius and diameter mixed up (×4)" in slip


def test_a_missing_notch_factor_is_found_by_running_without_one():
    review = review_of(STEPPED)
    limit = review.values["s.a/b.endurance_limit"].number
    goodman = limit / (2500 * 0.08 / W)  # the shoulder is left of the gear, so it carries no torque
    assert judged(review, "s.a/b.fatigue_safety", f"{goodman:.3g}").slip == "no notch factor"


@pytest.mark.parametrize(("id", "most"), [("s.static_safety", 0.1), ("s.critical_speed_1", 0.25)])
def test_few_numbers_drawn_blindly_get_a_slip(bar, id, most):
    slips, value = LikelyErrors(bar), bar.values[id]
    numbers = [value.number * 10 ** (n / 100 - 1.997) for n in range(400)]
    claims = [read_claim(f"{number:.3e} {value.unit}".strip(), value.unit) for number in numbers]
    assert sum(bool(slips.likeliest(id, value, claim)) for claim in claims) < most * len(claims)


def test_a_claim_on_a_value_with_no_number_differs():
    unloaded, free = review_of(shaft_file((30, 200), bearings=HELD)), review_of(shaft_file((30, 200)))
    for review in (unloaded, free):
        claim = judged(review, "s.static_safety", '{ value = 2, tolerance = "1000 %" }')
        assert (claim.status, claim.computed) == ("differs", None)


def test_neither_fea_nor_an_override_confirms_a_claim(tmp_path):
    hand = review_of(STEPPED)
    kt, safety = (hand.values[f"s.a/b.{name}"].number for name in ("kt_bending", "fatigue_safety"))
    text = f'{STEPPED}\n[claims]\n"s.a/b.kt_bending" = 5.0\n"s.a/b.fatigue_safety" = {safety:.3f}'
    solved = {"s.a/b.kt_bending": FeaCorrection(5.0)}
    review = replace(assess(hand.design, solved), source=Source(tmp_path, text))
    claims = add_claims_and_cures(review, spec_of(text), {}, solved, cures=False).claims
    assert [claim.status for claim in claims.values()] == ["differs", "agrees"]
    pinned = check_design(saved(tmp_path, f'{text}\n[overrides]\n"s.a/b.kt_bending" = 5.0'))
    assert pinned.claims["s.a/b.kt_bending"].computed == pytest.approx(kt)


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ('"s.static_safty" = 2', 'Did you mean "s.static_safety"'),
        ('"max_moment" = "2 N*m"', 'Did you mean "s.max_moment"'),
        ('"s.max_moment" = 250', "has no unit"),
        ('"s.max_moment" = "250 kg"', "is not a torque"),
        ('"s.static_safety" = nan', "dimensionless number"),
        ('"s.static_safety" = true', "dimensionless number"),
        ('"s.static_safety" = [2.0]', "dimensionless number"),
        ('"s.static_safety" = { value = 2, tolerence = "5 %" }', 'Did you mean "tolerance"'),
        ('"s.static_safety" = { tolerance = "5 %" }', "`value` is missing"),
        ('"s.static_safety" = { value = 2, tolerance = "-5 %" }', "negative"),
    ],
)
def test_a_bad_claim_is_refused_with_its_line(tmp_path, line, said):
    text = f"{BAR}\n[claims]\n{line}"
    with pytest.raises(InputError, match=said) as caught:
        check_design(saved(tmp_path, text))
    assert caught.value.problems[0].line == text.count("\n") + 1


def test_a_differing_claim_is_shown_and_leaves_the_verdict(tmp_path, capsys, bar):
    line = 's.static_safety = { value = 31.17, note = "report, p. 4" }'
    review = check_design(saved(tmp_path, f"{BAR}\n[claims]\n{line}"))
    entry = json.loads(to_json(review))["claims"]["s.static_safety"]
    assert (entry["claimed"], entry["status"], entry["note"]) == (31.17, "differs", "report, p. 4")
    assert review.verdict == bar.verdict
    print_summary(review)
    assert "radius and diameter" in capsys.readouterr().out


def test_a_diameter_from_one_plane_alone_is_traced_to_that(tmp_path):
    needed = (32 * 2 * math.hypot(3000 * 0.2 / 4, math.sqrt(0.75) * 300) / (math.pi * SY)) ** (1 / 3)
    id = "s.static_safety.needed_diameter"
    review = check_design(saved(tmp_path, f'{BAR}\n[claims]\n"{id}" = "{1000 * needed:.2f} mm"'))
    assert review.claims[id].slip == "one bending plane left out (x-z)"
