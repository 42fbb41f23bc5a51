import pint
import pytest

from shaftwright.models.base.bundled_tables import data_text
from shaftwright.models.base.unit_table import dimension, size_in_base_units, unit_symbols


def test_every_unit_has_the_size_and_dimension_that_pint_finds_from_the_same_definitions():
    registry = pint.UnitRegistry(None)
    registry.load_definitions(data_text("units.txt").splitlines())
    for symbol in unit_symbols():
        expected = registry.Quantity(1.0, symbol).to_root_units()
        # The two may multiply the same factors in another order.
        assert size_in_base_units({symbol: 1}) == pytest.approx(expected.magnitude, rel=1e-15, abs=0), symbol
        assert dimension({symbol: 1}) == dict(expected.unit_items()), symbol
