import math
import re
from pathlib import Path
from typing import get_args

import pytest
from designs import bearings, example, review_of, saved, shaft_file
from journals import journal_file
from walking import drifted, untraced

from shaftwright import InputError, check_design
from shaftwright.inputs.source import Source
from shaftwright.models.base.display import display_units
from shaftwright.models.design.methods import FatigueCriterion
from shaftwright.report.trail.free_body import free_body
from shaftwright.report.trail.origins import Origins
from shaftwright.results.formulas import Equation
from shaftwright.results.ids import ResultId
from shaftwright.results.substitution import with_numbers
from shaftwright.results.values import Value


def formula(text, **inputs):
    values = {key.replace("_", " "): Value(ResultId(key), *given) for key, given in inputs.items()}
    return Value(ResultId("x"), 0.0, "", text, values)


@pytest.mark.parametrize(
    ("value", "printed"),
    [
        (formula(Equation("1 + q (Kt - 1)", "a remark"), q=(0.8, ""), Kt=(2.0, "")), "1 + 0.8 × (2 - 1)"),
        (formula("32 |M| / (pi d^3)", M=(-5.0, "N*m"), d=(0.03, "m")), "32 × |-5 N·m| / (pi × (30 mm)^3)"),
        (
            formula("min(Sy key, Sy) - b", Sy=(2e6, "Pa"), Sy_key=(1e6, "Pa"), b=(-1e6, "Pa")),
            "min(1 MPa, 2 MPa) - (-1 MPa)",
        ),
        (formula("min(0.5 S, 700 MPa)", S=(6e8, "Pa")), "min(0.5 × 600 MPa, 700 MPa)"),
        (formula("a^2", a=(-3.0, "")), "(-3)^2"),
        (formula("1 / (1 + sqrt(a / r))", r=(0.001, "m")), ""),
        (formula("largest of a and b", a=(1.0, ""), b=(2.0, "")), ""),
        (formula("2 h / d", d=(0.03, "m")), ""),
        (formula("input"), ""),
    ],
)
def test_numbers_go_into_expressions_and_not_into_words(value, printed):
    assert with_numbers(value) == printed


def test_numbers_follow_the_display_units():
    with display_units("us"):
        assert with_numbers(formula("2 d", d=(0.0254, "m"))) == "2 × 1 in"


@pytest.mark.parametrize(
    "page", ["retention-and-ends", "axles-welds-seals", "splines-and-flats", "fits", "rotors"]
)
def test_every_value_of_the_manual_s_designs_can_be_traced(page):
    manual = (Path(__file__).parents[2] / "docs" / "how-to" / f"{page}.md").read_text("utf-8")
    designs = [text for text in re.findall(r"```toml\n(.*?)```", manual, re.S) if "format = 1" in text]
    assert designs
    for text in designs:
        assert untraced(check_design(Source(Path("design.toml"), text))) == {}


def test_a_torque_opens_to_its_power_its_speed_and_its_factors():
    """5 kW at 500 rpm is 95.49 N m. The force of 1 kN acts 30 mm beyond its seat."""
    loads = {
        "in": {"at": "0 mm", "power": "5 kW", "fy": "1 kN", "offset": "-30 mm"},
        "out": {"at": "300 mm", "torque": "reaction"},
    }
    text = shaft_file(
        (40, 300),
        bearings=bearings(50, 250),
        loads=loads,
        speed="500 rpm",
        top={"cases": {"gust": {"load_factor": 1.5}}},
    )
    review = check_design(Source(Path("design.toml"), text))
    printed = [with_numbers(review.values[f"s.{id}@gust"]) for id in ("in.torque", "in.mz", "out.torque")]
    assert printed == ["1.5 × (5 kW / 500 rpm)", "1.5 × (-30 mm × 1000 N)", "-(143.2 N·m)"]
    assert untraced(review) == {}
    with pytest.raises(InputError, match="this is an input, not a result"):
        check_design(Source(Path("design.toml"), f'overrides."s.in.torque" = "1 N*m"\n{text}'))


@pytest.mark.parametrize("method", get_args(FatigueCriterion))
def test_the_formulas_of_every_fatigue_method_give_their_values(method):
    text = f'methods.fatigue = "{method}"\n{example("countershaft")}'
    assert untraced(check_design(Source(Path("design.toml"), text))) == {}


def test_the_formulas_of_fits_and_tapers_give_their_values():
    steps = [
        {"name": "body", "diameter": "45 mm", "length": "200 mm", "bore": "20 mm", "temperature": "70 °C"},
        {"name": "cone", "diameter": "43 mm", "length": "60 mm", "taper": "1:10"},
        {"name": "end", "diameter": "30 mm", "length": "25 mm"},
    ]
    text = shaft_file(
        steps=steps,
        bearings=bearings(20, 170),
        gears={"g": {"on": "body", "teeth": 41, "module": "3 mm", "width": "20 mm", "hub_length": "40 mm"}},
        loads={
            "in": {"on": "body", "torque": "reaction"},
            "out": {"on": "cone", "torque": "90 N*m", "fy": "1 kN"},
        },
        threads={"t": {"on": "end", "pitch": "2 mm"}},
        press_fits={
            "f": {"on": "body", "fit": "H7/u6", "hub_temperature": "50 °C"},
            "c": {"on": "cone", "push_up": "0.4 mm", "hub_diameter": "80 mm", "hub_material": "GGG40"},
        },
    )
    review = review_of(text)
    assert {"s.f.cold_slip_safety", "s.f.body_compliance", "s.c.nut_torque"} <= review.values.keys()
    assert drifted(review) == {}


def test_the_formulas_of_films_and_bushes_give_their_values():
    oil = {"viscosity": None, "oil": "VG 46", "oil_temperature": "40 °C"}
    bush = {"type": "plain", "clearance": None, "viscosity": None, "lining": "nylon"}
    for keys in (oil, bush):
        assert drifted(review_of(journal_file(**keys))) == {}


def test_a_default_a_key_and_a_catalogue_row_are_told_apart():
    review = check_design(Source(Path("design.toml"), example("main-shaft")))
    ids = (
        "main.hub_key.key_yield_strength",
        "main.wind.fy",
        "main.front.Y",
        "main.body.diameter",
    )
    found = [Origins(review).of(review.values[id]) for id in ids]
    assert [each.kind for each in found] == ["default", "file", "catalogue", "sizing"]
    assert "shafts.main.keyseats.hub_key.key_yield_strength" in found[0].text
    assert review.source.text.splitlines()[found[1].line - 1] == 'fy = "-1500 N"'


def test_a_bending_moment_opens_to_the_forces_on_its_left():
    """An overhung disc of 10 kg, and a load of 1 kN midway between bearings that are 200 mm apart."""
    text = shaft_file(
        (30, 300),
        bearings=bearings(100, 300),
        discs={"disc": {"at": "0 mm", "mass": "10 kg"}},
        loads={"belt": {"at": "200 mm", "fz": "1 kN"}},
        material={"density": "1e-9 kg/m^3"},
        top={"gravity": True},
    )
    review, weight = review_of(text), 10 * 9.80665
    body = free_body(review, review.values["s.a.moment"])
    forces = {each.name: (body.x - each.at, each.force) for each in body.forces if abs(each.force) > 1e-6}
    assert forces["weight of disc"] == pytest.approx((0.2, -weight))
    assert forces["reaction of A"] == pytest.approx((0.1, complex(1.5 * weight, -500)))
    assert (abs(body.moment), body.from_cycle) == pytest.approx((math.hypot(0.05 * weight, 50), 0))


def test_the_free_body_of_a_cone_and_of_a_clamp_needs_no_remainder():
    cone = [{"name": "a", "diameter": "70 mm", "end_diameter": "200 mm", "length": "800 mm"}]
    clamp = {"A": {"at": "10 mm", "stiffness": "rigid", "tilt_stiffness": "rigid", "locating": True}}
    for held in (bearings(10, 790), clamp):
        review = review_of(shaft_file(steps=cone, bearings=held, top={"gravity": True}))
        body = free_body(review, review.values["s.a.moment"])
        assert {each.name for each in body.forces} == {"reaction of A", "weight of the shaft"}


def test_a_change_for_one_run_does_not_move_the_lines_of_the_other_inputs(tmp_path):
    path = saved(tmp_path, example("starter"))
    review = check_design(path, changes={"requirements.deflection": "5 mm", "requirements.life": "1 year"})
    origin = Origins(review).of(review.values["drive.belt.fy"])
    assert example("starter").splitlines()[origin.line - 1].startswith("fy")
