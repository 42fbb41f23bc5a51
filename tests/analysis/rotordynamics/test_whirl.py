from math import pi, sqrt

import numpy as np
import pytest
from designs import bearings, design_of, numbers, review_of, shaft_file, shaft_of

from shaftwright.analysis.checks import assess
from shaftwright.analysis.rotordynamics.crossings import Excitation, critical_speeds
from shaftwright.analysis.rotordynamics.rotor import lateral_model
from shaftwright.analysis.rotordynamics.whirl import whirls

RPM = pi / 30
# The book's figures come from only six elements, and are rounded.
BOOK = 0.001


def friswell(**bearing):
    """The rotor of Friswell et al., Dynamics of Rotating Machines, section 5.9."""

    def disc(at, outer):
        mass, squares = 7810 * pi / 4 * (outer**2 - 0.05**2) * 0.07, outer**2 + 0.05**2
        inertias = {
            "polar_inertia": mass * squares / 8,
            "diametral_inertia": mass * (squares / 16 + 0.07**2 / 12),
        }
        return {"at": at, "mass": f"{mass} kg"} | {key: f"{value} kg*m^2" for key, value in inertias.items()}

    material = {"elastic_modulus": "211 GPa", "poisson_ratio": 211 / 162.4 - 1, "density": "7810 kg/m^3"}
    discs = {"one": disc("0.5 m", 0.28), "two": disc("1 m", 0.35)}
    held = bearings(0, 1500, stiffness="1e6 N/m", **bearing)
    return shaft_file((50, 1500), bearings=held, discs=discs, material=material)


def rotor_of(text):
    return lateral_model(shaft_of(text), "timoshenko")


def rigid_rotor(polar=0.6, speed="600 rpm", grade=None, **bearing):
    """50 kg and 1 kg m^2 midway on a stiff, weightless shaft, with 1e6 N/m at 0.25 m to each side."""
    disc = {"at": "250 mm", "mass": "50 kg", "polar_inertia": f"{polar} kg*m^2"}
    return shaft_file(
        (900, 500),
        bearings=bearings(0, 500, **({"stiffness": "1e6 N/m"} | bearing)),
        discs={"D": disc | {"diametral_inertia": "1 kg*m^2"}},
        material={"density": "0.001 kg/m^3"},
        speed=speed,
        balance_grade=grade,
    )


@pytest.mark.parametrize(
    ("bearing", "at_rest", "spinning"),
    [
        ({}, [86.66, 86.66, 274.31, 274.31, 716.78], [85.39, 87.8, 251.78, 294.71, 600.18]),
        (
            {"stiffness_z": "8e5 N/m"},
            [82.65, 86.66, 254.52, 274.31, 679.49],
            [82.33, 86.86, 239.64, 287.25, 583.49],
        ),
    ],
    ids=["5.9.1", "5.9.2"],
)
def test_friswell_undamped_examples(bearing, at_rest, spinning):
    found = whirls(rotor_of(friswell(**bearing)), np.linspace(0, 4000 * RPM, 9), 3)
    lowest = np.sort(found.frequencies, axis=0)[:5]
    assert lowest[:, 0] == pytest.approx(at_rest, rel=BOOK)
    assert lowest[:, -1] == pytest.approx(spinning, rel=BOOK)
    assert list(found.forward[np.argsort(found.frequencies[:, -1])]) == [False, True] * 3


def test_friswell_example_5_9_5_with_damped_bearings():
    text = friswell(damping="3000 N*s/m")
    roots = whirls(rotor_of(text), np.array([4000 * RPM]), 3).roots[:5, 0] / (2 * pi)
    assert np.abs(roots) == pytest.approx([13.7, 14.09, 43.61, 52.18, 122.37], rel=2 * BOOK)
    assert np.abs(roots.imag) == pytest.approx([13.68, 14.07, 41.98, 50.65, 104.25], rel=2 * BOOK)
    got = numbers(text)
    damped = np.array([got[f"s.mode_{n}_damped_frequency"] for n in (1, 2, 3)])
    ratios = np.array([got[f"s.mode_{n}_damping_ratio"] for n in (1, 2, 3)])
    assert damped == pytest.approx([13.89, 46.54, 103.22], rel=2 * BOOK)
    assert damped / np.sqrt(1 - ratios**2) == pytest.approx([13.91, 48.18, 137.06], rel=2 * BOOK)


def test_the_campbell_diagram_follows_a_backward_cone_through_the_bouncing_modes():
    diagram = assess(design_of(rigid_rotor(speed="8000 rpm")), with_plot_data=True).rotors["s"].campbell
    spin = 0.6 * diagram.speeds / 2
    cone = np.sqrt(spin**2 + 2e6 * 0.25**2)
    assert cone[0] > 200 > (cone - spin)[-1]
    expected = {"forward": [200 + 0 * spin, cone + spin], "backward": [200 + 0 * spin, cone - spin]}
    for kind, curves in expected.items():
        found = diagram.frequencies[np.equal(diagram.kinds, kind)][:2] * 2 * pi
        assert found == pytest.approx(np.array(curves), rel=1e-4)


@pytest.mark.parametrize("bearing", [{}, {"stiffness_z": "4e5 N/m"}])
@pytest.mark.parametrize("order", [0.5, 1, 7])
def test_each_crossing_lies_on_a_whirl_of_its_direction(bearing, order):
    rotor = rotor_of(friswell(**bearing))
    for forward in (True, False):
        for speed in critical_speeds(rotor, [Excitation(order, forward)])[0, :2, 0]:
            found = whirls(rotor, np.array([speed]), 4)
            gaps = found.frequencies[found.forward == forward, 0] / (order * speed) - 1
            assert np.abs(gaps).min() < 1e-5


def test_crossings_of_a_rigid_rotor():
    got = numbers(rigid_rotor(speed="2500 rpm").replace('speed = "', 'orders = [2.5]\nspeed = "'))
    assert got["s.critical_speed_2"] == pytest.approx(sqrt(125e3 / (1 - 0.6)), rel=1e-4)
    for direction, sign in (("forward", -1), ("backward", 1)):
        found = [got[f"s.order_2p5_{direction}_speed_{n}"] * 2.5 for n in (1, 2)]
        assert found == pytest.approx([200, sqrt(125e3 / (1 + sign * 0.6 / 2.5))], rel=1e-4)


def response(speed, stiffness=2e6, damping=0.0):
    """Of a single mass, per unit of eccentricity."""
    return 50 * speed**2 / (stiffness - 50 * speed**2 + 1j * speed * damping)


@pytest.mark.parametrize("speed", [100, 200, 450])
def test_unbalance_response_of_a_damped_single_mass(speed):
    got = numbers(rigid_rotor(speed=f"{speed} rad/s", grade="6.3 mm/s", damping="500 N*s/m"))
    orbit = 6.3e-3 / speed * abs(response(speed, damping=1000))
    assert got["s.unbalance_amplitude"] == pytest.approx(orbit, rel=1e-4)
    assert got["s.A.unbalance_force"] == pytest.approx(orbit * abs(1e6 + 500j * speed), rel=1e-4)


def test_a_range_of_speeds_reports_the_peak_within_it():
    got = numbers(rigid_rotor(speed=["50 rad/s", "333 rad/s"], grade="2.5 mm/s", damping="50 N*s/m"))
    ratio = 100 / (2 * 50 * 200)
    assert got["s.unbalance_amplitude"] == pytest.approx(2.5e-3 / 333 / (2 * ratio), rel=1e-4)


def test_the_orbit_on_anisotropic_bearings_is_an_ellipse():
    got = numbers(rigid_rotor(speed="170 rad/s", grade="1 mm/s", stiffness_z="5e5 N/m"))
    major = max(abs(response(170)), abs(response(170, 1e6)))
    assert got["s.unbalance_amplitude"] == pytest.approx(1e-3 / 170 * major, rel=1e-4)


def test_three_rigid_bearings_share_a_slow_unbalance_as_a_continuous_beam_does():
    keys = {"discs": {"D": {"at": "250 mm", "mass": "10 kg"}}, "material": {"density": "0.001 kg/m^3"}}
    keys |= {"top": {"methods": {"beam": "euler-bernoulli"}}, "balance_grade": "16 mm/s"}
    got = numbers(shaft_file((50, 1000), bearings=bearings(0, 500, 1000), speed="5 rad/s", **keys))
    shares = [got[f"s.{name}.unbalance_force"] / (10 * 16e-3 * 5) for name in "ABC"]
    assert shares == pytest.approx([13 / 32, 22 / 32, 3 / 32], rel=1e-4)


@pytest.mark.parametrize("bearing", [{}, {"stiffness": "rigid", "damping": "500 N*s/m"}])
def test_an_undamped_resonance_has_no_number(bearing):
    held = bearings(0, 1000, **({"stiffness": "1e7 N/m"} | bearing))
    text = shaft_file((20, 1000), bearings=held, speed=["1000 rpm", "3000 rpm"], balance_grade="6.3 mm/s")
    review = assess(design_of(text), with_plot_data=True)
    amplitude, curve = review.values["s.unbalance_amplitude"], review.rotors["s"].unbalance
    assert (amplitude.number, review.values["s.A.unbalance_force"].number) == (None, None)
    assert "damping" in amplitude.invalid_reason
    assert curve.speeds[np.isinf(curve.amplitude)] == pytest.approx(
        [review.values[f"s.critical_speed_{n}"].value for n in (1, 2)]
    )


def test_an_overspeed_does_not_shrink_the_permitted_unbalance():
    cases = '[cases.normal]\nshare = "99 %"\n[cases.runaway]\nspeed = "150 rad/s"\n'
    values = review_of(rigid_rotor(speed="50 rad/s", grade="1 mm/s") + cases).values
    assert values["s.unbalance_amplitude@runaway"].number == pytest.approx(
        2e-5 * abs(response(150)), rel=1e-4
    )


def test_a_diagram_reaches_the_next_crossing():
    diagram = assess(design_of(rigid_rotor(speed="40 rad/s")), with_plot_data=True).rotors["s"].campbell
    assert 200 < diagram.speeds[-1] < 250


@pytest.mark.parametrize(("damping", "flagged"), [("5000 N*s/m", False), ("20000 N*s/m", True)])
def test_a_damper_that_outweighs_its_spring_is_flagged(damping, flagged):
    notes = review_of(rigid_rotor(speed="100 rad/s", damping=damping)).notes
    assert any("dominates its stiffness" in note for note in notes) == flagged
