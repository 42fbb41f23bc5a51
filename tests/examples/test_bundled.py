"""Every bundled design gives its verdict, and the published ones their slips."""

from functools import cache
from importlib.resources import files

import pytest
from walking import untraced

from shaftwright import check_design, example_names
from shaftwright.analysis.failure_modes.subjects import subjects
from shaftwright.results.failure_modes import failure_modes_by_part

# Of each design as published: checks that must fail, and all claims that differ, with words of their slip.
# An empty text means that the claim must differ, but that its cause is not tested.
PUBLISHED = {
    "direct-drive-10kw": (
        {"main.static_safety"},
        {
            "alternatives.carbon low.mass": "",
            "alternatives.carbon low.cost": "",
            "alternatives.alloy high.saving": "",
        },
    ),
    "geared-18to1": (
        {"main.body.fatigue_safety", "main.front.life", "lay.pinion.undercut"},
        {
            "main.static_safety_tresca.needed_diameter@running": "",
            "main.max_deflection@running": "radius and diameter",
            "main.dunkerley_speed": "radius and diameter",
            "main.critical_speed_1": "30π for 30/π",
            "main.body.fatigue_safety": "",
            "main.front.Y": "",
            "main.front.equivalent_load@running": "",
            "main.front.required_rating": "",
            "main.front.life": "",
            "lay.pinion.least_shift": "",
            "fast.static_safety_von_mises.needed_diameter@running": "",
            "fast.static_safety_tresca.needed_diameter@running": "",
            "fast.key.key_length_shear@running": "",
            "fast.brake.inner_radius": "",
        },
    ),
    "micro-100w": (
        {"output.static_safety"},
        {
            "rotor.weight_moment": "mass and weight",
            "main.max_moment": "",
            "main.static_safety.needed_diameter": "weight",
            "output.static_safety.needed_diameter": "",
        },
    ),
    "hydrokinetic": (
        {"main.C.slope", "main.D.slope", "main.key.yield_safety", "system.failure_probability"},
        {
            "rotor.ideal_thrust": "",
            "main.key.yield_safety.needed_diameter": "",
            "main.C.slope.needed_diameter": "one bending plane left out",
            "main.D.slope.needed_diameter": "one bending plane left out",
            "system.failure_probability_year_1": "",
            "system.failure_probability_year_10": "",
            "main.D.slope.failure_probability": "",
        },
    ),
}


@cache
def checked(name):
    return check_design(str(files("shaftwright.examples") / f"{name}.toml"))


@pytest.mark.parametrize("name", PUBLISHED)
def test_a_published_design_fails_and_its_slips_are_found(name):
    review, (failing, slips) = checked(name), PUBLISHED[name]
    assert review.verdict == "fail"
    assert failing <= {check.id for check in review.checks_that("fail")}
    found = {id: claim.slip for id, claim in review.claims.items() if claim.status == "differs"}
    assert set(found) == set(slips)
    assert {id: slip for id, slip in found.items() if slips[id] not in slip} == {}


@pytest.mark.parametrize("name", sorted(set(example_names()) - set(PUBLISHED)))
def test_every_other_design_has_its_verdict(name):
    failing = {"countershaft": ["counter.pinion_key.fatigue_safety"]}.get(name, [])  # it shows the cures
    assert [check.id for check in checked(name).checks_that("fail")] == failing
    assert checked(name).verdict == ("fail" if failing else "pass")


def test_the_windpumps_slips_are_found_although_two_of_them_cancel():
    differing = {id for id, claim in checked("windpump").claims.items() if claim.status == "differs"}
    in_the_rod = {"pump.rising_main_area", "pump.acceleration_force", "pump.rod_force"}
    assert differing == in_the_rod | {"rotor.yaw_rate", "spar.gyroscopic_moment_at_axis"}


def test_the_corrected_river_turbine_meets_its_target_over_twenty_years():
    review = checked("hydrokinetic-sized")
    assert review.checks["system.failure_probability"].status == "pass"
    first, last = (review.values[f"system.failure_probability_{of}"].number for of in ("year_1", "form"))
    assert 0 < first < last < 1e-5
    left_out = {id.quantity.name for id in review.reliability.coverage.left_out}
    of_elements = {"contact_pressure", "reference_life", "modified_reference_life"}
    assert left_out <= {
        "retention",
        "loosening_safety",
        "bore_fatigue_safety",
        "torsion_margin",
        *of_elements,
    }


@pytest.mark.parametrize("name", [name for name in example_names() if name.endswith("-sized")])
def test_a_corrected_design_leaves_no_failure_mode_open(name):
    assert [check.id for check in checked(name).open_failure_modes] == []


def test_the_wear_ring_raises_the_critical_speed_of_the_wet_pump():
    wet, dry = (checked("pump-shaft").values[f"pump.damped_critical_speed_1@{c}"] for c in ("wet", "dry"))
    assert wet.number > dry.number


def test_the_rotor_on_journals_whips_from_about_twice_its_critical_speed():
    values = checked("journal-rotor").values  # Newkirk and Taylor found that ratio.
    ratio = values["rotor.onset_speed"].number / values["rotor.damped_critical_speed_1"].number
    assert ratio == pytest.approx(2, rel=0.1)


@pytest.mark.parametrize("name", example_names())
def test_every_value_has_an_equation_or_a_solver_and_every_input_an_origin(name):
    assert untraced(checked(name)) == {}


@pytest.mark.parametrize(
    "name", [name for name in example_names() if name not in (*PUBLISHED, "countershaft")]
)
def test_every_rolling_bearing_has_a_computed_stiffness(name):
    """The published designs, and the countershaft of the benchmarks, keep the supports that they state."""
    bearings = [bearing for shaft in checked(name).design.shafts for bearing in shaft.seated_bearings]
    assert [each.name for each in bearings if each.family.is_rolling and not each.running] == []


def test_the_published_river_turbine_is_told_the_diameter_that_meets_its_target(tmp_path):
    """The worked example needs 54.2 mm, and 55 mm is the next standard size."""
    review = check_design(str(files("shaftwright.examples") / "hydrokinetic.toml"), tmp_path)
    assert [cure.text for cure in review.cures["system.failure_probability"]] == [
        "diameter of body 33 → 55 mm"
    ]


@pytest.mark.parametrize("name", example_names())
def test_every_check_answers_a_declared_mode_and_none_is_forgotten(name):
    review = checked(name)
    ledger = review.design.derived.continued({})
    declared = {
        f"{subject.recorder.name}.{quantity}"
        for subject in subjects(ledger, review.design)
        for quantity in failure_modes_by_part()[subject.kind]
    }
    of_parts = {check.id.without_case for check in review.checks.values()} - {"system.failure_probability"}
    assert of_parts - declared == set()
    assert [check.id for check in review.checks.values() if "no calculation answered" in check.reason] == []
