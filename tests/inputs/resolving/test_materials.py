"""Built-in materials. The size factors are those printed in DIN 743 Beiblatt 1."""

import pytest
from designs import STEEL, bearings, review_of, shaft_file, shaft_of

from shaftwright.models.base.errors import InputError
from shaftwright.models.materials.grades import find_grade, grade_names


def made_of(name, diameter=50, table=None, **keys):
    top = {"materials": {name: table} if table else {}}
    text = shaft_file((10, 50), (diameter, 100), top=top, **keys)
    return text.replace('material = "steel"', f'material = "{name}"')


@pytest.mark.parametrize("name", ["42CrMo4", "42 crmo 4", "1.7225", "42CrMo4+QT"])
def test_a_grade_is_reduced_to_the_largest_diameter(name):
    material = shaft_of(made_of(name)).material
    assert material.tensile_strength == pytest.approx(0.871 * 1100e6, rel=1e-3)
    assert material.yield_strength == pytest.approx(0.832 * 900e6, rel=1e-3)


def test_the_reduction_is_listed_as_assumed():
    assumed = review_of(made_of("E335", 80)).design.assumptions
    assert [each.path[-1] for each in assumed if "K1" in each.basis] == ["yield_strength"]


def test_a_table_extends_a_grade_and_its_own_strength_is_not_reduced():
    material = shaft_of(made_of("ours", table={"base": "42CrMo4", "yield_strength": "700 MPa"})).material
    assert (material.yield_strength, material.density) == (700e6, 7850)
    assert material.tensile_strength == pytest.approx(0.871 * 1100e6, rel=1e-3)


def test_a_table_may_ask_for_the_size_effect_at_its_blank():
    table = STEEL | {"size_effect": "structural", "blank_diameter": "80 mm"}
    assert shaft_of(made_of("ours", 20, table)).material.yield_strength == pytest.approx(
        0.897 * 530e6, rel=1e-3
    )


def test_the_size_effect_reduces_a_given_endurance_limit_too():
    table = STEEL | {"size_effect": "quenched-and-tempered", "endurance_limit": "300 MPa"}
    assert shaft_of(made_of("ours", 50, table)).material.endurance_limit == pytest.approx(
        0.871 * 300e6, rel=1e-3
    )


def test_a_table_wins_over_a_grade_of_its_name():
    assert shaft_of(made_of("C45", table=STEEL)).material.yield_strength == 530e6


@pytest.mark.parametrize("diameter", [12, 100, 500])
def test_every_grade_yields_before_it_breaks(diameter):
    assert len(grade_names()) >= 20
    for name in grade_names():
        material = shaft_of(made_of(name, diameter)).material
        assert material.yield_strength < material.tensile_strength <= find_grade(name).tensile_strength


@pytest.mark.parametrize(("name", "keys"), [("1.4462", {"diameter": 200}), ("C45", {"temperature": "300 C"})])
def test_beyond_its_table_a_grade_is_inconclusive(name, keys):
    review = review_of(made_of(name, bearings=bearings(0, 150), **keys))
    assert review.checks["s.material_strength"].status == "inconclusive"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (made_of("42CrMo"), 'Did you mean "42CrMo4"'),
        (made_of("AISI 1045"), '"1045 HR" or "1045 CD"'),
        (made_of("ours", table={"base": "cheese"}), "C45"),
        (made_of("ours", table={"yield_strength": "300 MPa"}), "`tensile_strength`"),
        (made_of("ours", table={"base": "C45", "yield_strength": "690 MPa"}), "at this size"),
        (made_of("C45", temperature="80"), "not a temperature"),
        (made_of("C45", roughness="6.3 mm"), "6.3 um"),
        (made_of("C45", corrosion_factor=0.5), "dry surface"),
    ],
    ids=range(8),
)
def test_bad_input_is_named(text, said):
    with pytest.raises(InputError, match=said):
        shaft_of(text)
