"""Blade element momentum against Betz, Glauert's optimum rotor, and NREL's CCBlade."""

import math

import numpy as np
import pytest
from designs import numbers, review_of, spec_of
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from turbines import FOIL, SHAPE, bladed, sampled, turbine_file

from shaftwright.analysis.turbine.bem import solve_blade
from shaftwright.analysis.turbine.blades import past_stall
from shaftwright.analysis.turbine.operation import running_at
from shaftwright.models.base.errors import InputError
from shaftwright.models.turbine.blade import Blade, Polar

FORCE = 1.225 * math.pi * 1.5**2 * 8**2 / 2
ATTACHED = FOIL[1:5]


def polar_of(rows):
    angles, lift, drag = zip(*rows, strict=True)
    return Polar("foil", tuple(np.radians(angles)), lift, drag)


def glauert_blade(ratio):
    """With no drag and no losses, at a lift coefficient of 1."""
    radii = np.geomspace(1e-3, 1, 400)
    inflow = 2 / 3 * np.arctan(1 / (ratio * radii))
    chords, foil = 8 * np.pi * radii * (1 - np.cos(inflow)) / 3, Polar("thin", (-0.2, 0.3), (-2, 3), (0, 0))
    return Blade(3, 0.0, tuple(radii), tuple(chords), tuple(inflow - 0.1), (foil,) * 400, False, False)


@pytest.mark.parametrize("ratio", [1.0, 2.0, 5.0, 10.0])
def test_glauerts_blade_gives_his_optimum(ratio):
    a = 1 / 3 - np.geomspace(1 / 12, 1e-5, 200_001)[1:]
    swirl = (1 - 3 * a) / (4 * a - 1)
    local = np.sqrt(a * (1 - a) / (swirl * (1 + swirl)))
    inside = local <= ratio
    optimum = 8 / ratio**2 * np.trapezoid((swirl * (1 - a) * local**3)[inside], local[inside])
    found = solve_blade(glauert_blade(ratio), 0.0, (ratio,))
    assert found.power[0] == approx(optimum, rel=1e-3)
    assert found.attack[0, 5:] == approx(0.1, abs=1e-4)


def test_a_fast_lossless_rotor_reaches_betz():
    found = solve_blade(glauert_blade(100.0), 0.0, (100.0,))
    assert (found.power[0], found.thrust[0]) == approx((16 / 27, 8 / 9), rel=1e-3)
    assert found.root_moment[0] == approx(8 / 9 / 3 * 2 / 3, rel=1e-3)


@pytest.mark.parametrize(
    ("blades", "ratio", "pitch", "power", "thrust", "moment"),
    [  # From benchmarks/bem_ccblade.py with WISDEM 4.2.9: deep stall to high induction.
        (3, 2.0, 0, 0.04432, 0.16458, 0.02404),
        (3, 4.0, 0, 0.30273, 0.48901, 0.07925),
        (3, 6.0, 0, 0.44001, 0.76247, 0.12355),
        (3, 9.0, 0, 0.36086, 0.92313, 0.15774),
        (3, 12.0, 0, 0.13071, 1.03795, 0.18653),
        (2, 7.0, 0, 0.39891, 0.63968, 0.15669),
        (3, 6.0, 8, 0.25797, 0.34465, 0.05246),
    ],
)
def test_loads_match_ccblade(tmp_path, blades, ratio, pitch, power, thrust, moment):
    rotor = bladed(tmp_path, blade={"pitch": f"{pitch} deg"}, blades=blades, tip_speed_ratio=ratio)
    values = spec_of(turbine_file(rotor)).derived.values
    found = [values[f"rotor.{name}"].number for name in ("design_torque", "thrust", "root_moment")]
    # We use 80 elements against its 600, which matters most at the tip.
    assert found == approx([power * FORCE * 1.5 / ratio, thrust * FORCE, moment * FORCE * 1.5], rel=3e-3)


@settings(max_examples=40, deadline=None)
@given(
    st.integers(2, 24), st.floats(0.01, 0.4), st.floats(-1.5, 1.5), st.floats(-1.5, 1.5), st.floats(0.02, 30)
)
def test_any_blade_converges_and_stays_below_betz(count, chord, twist, pitch, ratio):
    foil = polar_of(((-180, 0, 0.05), (-135, 0.6, 0.7), *FOIL, (135, -0.6, 0.7), (180, 0, 0.05)))
    found = solve_blade(
        Blade(count, 0.1, (0.15, 1), (chord, chord / 2), (twist, 0), (foil, foil)), pitch, (ratio,)
    )
    assert found.covered.all()
    assert np.isfinite(found.thrust[0])
    assert found.power[0] < 16 / 27


def test_a_short_polar_gives_the_same_answer_while_it_covers_the_angles(tmp_path):
    whole, short = (
        numbers(turbine_file(bladed(tmp_path, foil)))["rotor.thrust"] for foil in (FOIL, ATTACHED)
    )
    assert short == approx(whole)


def test_a_polar_that_misses_the_needed_angles_is_named(tmp_path):
    with pytest.raises(InputError, match=r'"foil.csv" covers -12 to 18 deg, but the blade needs about \d\d'):
        spec_of(turbine_file(bladed(tmp_path, ATTACHED, tip_speed_ratio=2)))


def test_blades_that_give_no_torque_are_named(tmp_path):
    with pytest.raises(InputError, match="give no torque"):
        spec_of(turbine_file(bladed(tmp_path, blade={"pitch": "20 deg"})))


def test_viterna_matches_nrels_airfoil_preparation():
    # wisdem.ccblade.Polar.extrapolate of WISDEM 4.2.9, for an aspect ratio of 10.
    found, angles = past_stall(polar_of(ATTACHED), 10), np.radians([30, 45, 70])
    assert np.interp(angles, found.angles, found.lift) == approx([0.9536, 0.8312, 0.4474], abs=1e-3)
    assert np.interp(angles, found.angles, found.drag) == approx([0.3469, 0.6649, 1.1487], abs=1e-3)
    with pytest.raises(InputError, match="lift still rises"):
        past_stall(polar_of(ATTACHED[:3]), 10)


def test_a_stalled_rotor_keeps_its_speed_and_follows_ccblade(tmp_path):
    spec = spec_of(turbine_file(bladed(tmp_path, control="stall")))
    found = running_at(spec, spec.derived, np.array([4.0, 12.0]))
    assert found.speed == approx([16, 32])
    assert found.torque == approx(FORCE * 1.5 * np.array([0.44001 / 6 / 4, 0.30273 / 4 * 2.25]), rel=3e-3)
    assert found.thrust == approx(FORCE * np.array([0.76247 / 4, 0.48901 * 2.25]), rel=3e-3)


def test_the_power_curve_has_a_gap_where_the_polar_ends_and_loads_there_are_refused(tmp_path):
    text = turbine_file(bladed(tmp_path, ATTACHED, control="stall", cut_out="25 m/s"))
    review, spec = review_of(text), spec_of(text)
    assert np.isnan(review.curves["rotor.power_curve"]).any()
    assert any("polars run out" in note for note in review.notes)
    with pytest.raises(InputError, match="covers -12 to 18 deg"):
        running_at(spec, spec.derived, np.array([24.0]))


def test_samples_of_the_flow_speed_need_no_new_solution(tmp_path):
    text, flows = (
        turbine_file(bladed(tmp_path, tip_speed_ratio=None, speed="32 rad/s")),
        np.linspace(4, 12, 5000),
    )
    spec_of(text)
    solved = solve_blade.cache_info().misses
    thrust = sampled(text, flow_speed=flows).derived.values["rotor.thrust"].value
    assert solve_blade.cache_info().misses == solved
    assert thrust == approx(0.76247 * FORCE * (flows / 8) ** 2, rel=3e-3)


def test_many_tip_speed_ratios_are_interpolated(tmp_path):
    spec = sampled(turbine_file(bladed(tmp_path)), tip_speed_ratio=np.linspace(4, 9, 501))
    found = spec.derived.values["rotor.power_coefficient"].value[[0, 200, 500]]
    assert found == approx([0.30273, 0.44001, 0.36086], rel=3e-3)


def test_a_table_of_relative_radii_is_the_same_blade(tmp_path):
    rows = "".join(f"{r / 1.5:.12f};{c * 1000:g};{t};foil.csv\n" for r, c, t in SHAPE)
    (tmp_path / "blade.csv").write_text("r/R;Chord (mm);Twist (deg);Airfoil\n" + rows)
    rotor = bladed(tmp_path, blade={"stations": None, "polar": None, "table": str(tmp_path / "blade.csv")})
    assert numbers(turbine_file(rotor))["rotor.thrust_coefficient"] == approx(0.76247, rel=3e-3)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"radius": "1.2 m"}, "not between the hub"),
        ({"radius": "3 m"}, "far short of the tip"),
        ({"blade": {"polar": "missing.csv"}}, "cannot be read"),
        ({"blade": {"polar": None}}, "has no polar"),
    ],
)
def test_a_bad_blade_is_named(tmp_path, change, said):
    with pytest.raises(InputError, match=said):
        spec_of(turbine_file(bladed(tmp_path, **change)))
