from itertools import pairwise
from math import pi, sqrt

import pytest
from designs import shaft_file, shaft_of

from shaftwright.models.shaft.profile import shaft_outline
from shaftwright.models.shaft.volume import shaft_volume


def test_volume_of_a_filleted_chamfered_tube_matches_pappus():
    shaft = shaft_of(shaft_file((30, 50), (40, 50), fillet="2 mm", chamfer="1 mm", bore="10 mm"))
    spandrel = (1 - pi / 4) * 4 * 2 * pi * (15 + 2 * (10 - 3 * pi) / (12 - 3 * pi))
    chamfers = 0.5 * 2 * pi * (15 - 1 / 3 + 20 - 1 / 3)
    expected = pi * (15**2 * 50 + 20**2 * 50 - 5**2 * 100) + spandrel - chamfers
    assert shaft_volume(shaft) * 1e9 == pytest.approx(expected, rel=1e-12)


def test_a_fillet_taller_than_its_shoulder_ends_on_the_larger_diameter():
    (arc,) = (
        c for c in shaft_outline(shaft_of(shaft_file((30, 50), (32, 50), fillet="3 mm"))).outer if c.notch
    )
    assert arc.radius == pytest.approx(0.003)
    assert arc.start == pytest.approx((0.050 - sqrt(5) / 1000, 0.015))
    assert arc.end == pytest.approx((0.050, 0.016))


def test_a_sliver_of_wall_is_closed_up():
    loop = shaft_outline(shaft_of(shaft_file((30, 50), (34, 50), fillet="1.998 mm"))).loop()
    assert min(curve.length for curve in loop) > 1e-3
    assert all(one.end == other.start for one, other in pairwise([*loop, loop[0]]))
