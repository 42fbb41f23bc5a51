import pytest

from shaftwright.models.base.display import display_units, mm, show


@pytest.mark.parametrize(
    ("value", "unit", "text"),
    [
        (0.0254, "m", "1 in"),
        (4.448222, "N", "1 lbf"),
        (6.894757e6, "Pa", "1 ksi"),
        (0.1129848, "N*m", "1 lbf·in"),
        (175.1268, "N/m", "1 lbf/in"),
        (745.6999, "W", "1 hp"),
        (0.4535924, "kg", "1 lb"),
        (27679.9, "kg/m^3", "1 lb/in³"),
        (2.926397e-4, "kg*m^2", "1 lb·in²"),
        (25.4e-6, "small m", "1 mil"),
        (50.0, "Hz", "50 Hz"),
    ],
)
def test_us_units_follow_their_definitions(value, unit, text):
    with display_units("us"):
        assert show(value, unit) == text


def test_units_return_to_metric_after_an_error():
    with pytest.raises(KeyError), display_units("us"):
        raise KeyError
    assert show(0.0254, "m") == "25.4 mm"


def test_a_metric_size_is_not_rounded_into_inches():
    with display_units("us"):
        assert (mm(0.03175), mm(0.04)) == ("1.25 in", "40 mm")


def test_large_numbers_keep_sensible_digits_and_no_exponent():
    assert [show(each) for each in (1234.5678, 19315.2, 9706074.0)] == ["1235", "19315", "9706000"]
