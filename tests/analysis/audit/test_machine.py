import math
from pathlib import Path

import pytest
from designs import saved
from trains import end, pair

from shaftwright import check_design
from shaftwright.pipeline.loaded_design import open_design
from shaftwright.results.audit.cures import advice

EXAMPLES = Path(__file__).parents[3] / "shaftwright" / "examples"
LIGHT = {"loads": end(torque="5 N*m")}
BRAKE = {"at": "150 mm", "torque": "20 N*m", "friction": 0.3, "pressure_limit": "1 MPa", "faces": 2}
BRAKE |= {"inner_radius": "20 mm", "outer_radius": "40 mm"}


def reviewed(path, changes=None):
    with open_design(path, changes) as file:
        return file.finalise_review(file.run_hand_checks(), cures=True)


def by_key(review, id):
    return {cure.path[-1]: cure for cure in review.cures[id]}


def typed(cure):
    values = {cure.path: cure.new, **cure.along}
    return {".".join(path): f"{new} {cure.unit}" if cure.unit else new for path, new in values.items()}


def failing(review):
    return {check.id for check in review.checks_that("fail")}


def test_undercut_is_cured_by_the_first_shift_above_the_closed_form_at_the_same_centre_distance(tmp_path):
    path = saved(tmp_path, pair(pinion={"teeth": 14, "module": "4 mm"}, wheel={"module": "4 mm"}, p=LIGHT))
    review = reviewed(path)
    assert 0.15 < 1 - 14 * math.sin(math.radians(20)) ** 2 / 2 - 0.01 < 0.2
    (cure,) = review.cures["p.g.undercut"]
    assert cure.text == "shift of p.g 0 → 0.2 with w.g at -0.2"
    assert failing(check_design(path, changes=typed(cure))) <= failing(review) - {"p.g.undercut"}


def test_a_thin_rim_is_cured_by_the_next_standard_module_of_both_gears(tmp_path):
    small = {"module": "1.25 mm", "width": "15 mm"}
    review = reviewed(saved(tmp_path, pair(small, small, p=LIGHT)))
    assert 1.5 < 11 / (20 / 2 - 1.25 - 1.2 * 2.25) < 2  # bore radius over root radius less 1.2 tooth heights
    assert by_key(review, "p.g.rim_thickness")["module"].text == "module of p.g 1.25 → 2 mm with w.g at 2 mm"


def test_with_fixed_load_factors_the_width_grows_as_the_root_safety_must(tmp_path):
    factors = {"dynamic_factor": 1, "face_load_factor": 1, "transverse_load_factor": 1}
    id = "first.driver.root_safety"
    safety = check_design(saved(tmp_path, pair(mesh=factors))).values[id].number
    review = reviewed(saved(tmp_path, pair(mesh=factors | {"root_safety": 1.25 * safety})))
    assert by_key(review, id)["width"].text == "width of p.g 30 → 38 mm with w.g at 38 mm"
    assert by_key(review, id)["width"].utilisation == pytest.approx(37.5 / 38)


@pytest.mark.parametrize(("brake_at", "widens"), [("150 mm", True), ("131 mm", False)])
def test_a_gear_is_not_widened_into_its_neighbour(tmp_path, brake_at, widens):
    mesh, id = (
        {"dynamic_factor": 1, "face_load_factor": 1, "transverse_load_factor": 1},
        "first.driver.root_safety",
    )
    p = LIGHT | {"brakes": {"b": BRAKE | {"at": brake_at}}}
    safety = check_design(saved(tmp_path, pair(mesh=mesh, p=p))).values[f"{id}@running"].number
    review = reviewed(saved(tmp_path, pair(mesh=mesh | {"root_safety": 1.25 * safety}, p=p)))
    assert ("width" in by_key(review, id)) == widens


def test_a_brake_gets_the_outer_radius_of_uniform_wear_and_its_auto_inner_radius_is_held(tmp_path):
    brake = BRAKE | {"pressure_limit": "0.2 MPa", "inner_radius": "auto"}
    review = reviewed(saved(tmp_path, pair(p=LIGHT | {"brakes": {"b": brake}})))
    inner = 0.023  # 40 mm / sqrt(3)
    needed = math.sqrt(inner**2 + 20 / (2 * math.pi * 0.3 * 0.2e6 * inner))  # 53.3 mm
    (cure,) = review.cures["p.b.pressure"]
    assert cure.text == f"outer radius of p.b 40 → {math.ceil(1000 * needed)} mm"
    assert cure.utilisation == pytest.approx((needed**2 - inner**2) / (cure.new**2 - inner**2))


def test_a_clash_is_cured_by_sliding_a_part_by_the_overlap_and_a_gear_takes_its_keyseat_along(tmp_path):
    p = LIGHT | {"brakes": {"b": BRAKE | {"at": "127 mm"}}}  # from 122 mm, and the gear ends at 125 mm
    p |= {"keyseats": {"k": {"at": "110 mm", "length": "20 mm"}}}
    (cure,) = reviewed(saved(tmp_path, pair(p=p))).cures["assembly.overlap"]
    assert cure.text in ("position of p.g 110 → 107 mm with p.k at 107 mm", "position of p.b 127 → 130 mm")


def test_the_windpumps_rod_and_spar_get_the_sections_of_the_closed_forms():
    review = reviewed(EXAMPLES / "windpump.toml", {"members.rod.safety": 1.5, "members.spar.safety": 2})
    assert 240 < 1.5 * 6649 / 40 < 250  # mm^2, for the measured rod force
    (rod,) = review.cures["rod.fatigue_safety"]
    assert rod.new == pytest.approx(250e-6)

    def holds(diameter, bore):  # the published 677 N m and 108 MPa
        return math.pi * (diameter**4 - bore**4) / (32 * diameter) >= 2 * 677e3 / 108

    spar = by_key(review, "spar.fatigue_safety")
    assert 1000 * spar["diameter"].new == pytest.approx(min(d for d in range(61, 99) if holds(d, 53)))
    assert 1000 * spar["bore"].new == pytest.approx(max(bore for bore in range(53) if holds(60.3, bore)))


def test_the_ten_tooth_pinion_of_a_coaxial_gearbox_is_shifted_against_its_wheel():
    review = reviewed(EXAMPLES / "geared-18to1.toml")
    assert 0.4 < 1 - 10 * math.sin(math.radians(20)) ** 2 / 2 - 0.01 < 0.45
    (cure,) = review.cures["lay.pinion.undercut"]
    assert cure.text == "shift of lay.pinion 0 → 0.45 with main.wheel at -0.45"


def test_a_check_with_no_lever_says_that_no_cure_was_sought(tmp_path):
    review = reviewed(saved(tmp_path, pair(gearboxes={"box": {"stages": ["first"], "ratio": 4}})))
    assert review.cures["box.ratio_error"] is None
    assert advice(None).startswith("no cure was sought")
