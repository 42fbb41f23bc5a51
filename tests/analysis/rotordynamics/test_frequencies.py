from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest
from designs import RHO, E, G, bearings, design_of, example, numbers, shaft_file, shaft_of
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import linalg, optimize

from shaftwright.analysis.checks import assess
from shaftwright.analysis.rotordynamics.crossings import critical_speeds, excitations
from shaftwright.analysis.rotordynamics.estimates import classic_speeds
from shaftwright.analysis.rotordynamics.modal_model import FreeBody
from shaftwright.analysis.rotordynamics.ritz_mesh import RESOLVED_MODES, ritz_mesh
from shaftwright.analysis.rotordynamics.rotor import (
    axial_model,
    free_torsional_model,
    lateral_model,
    torsional_model,
)

BERNOULLI = {"methods": {"beam": "euler-bernoulli"}}
WEIGHTLESS = {"density": "0.001 kg/m^3"}


def test_free_bar():
    got = numbers(shaft_file((20, 1000), top=BERNOULLI))
    for n, root in enumerate((4.730041, 7.853205, 10.995608), start=1):
        assert got[f"s.bending_frequency_{n}"] == pytest.approx(
            root**2 * 0.005 * sqrt(E / RHO) / (2 * pi), rel=1e-5
        )
    assert got["s.torsion_frequency_2"] == pytest.approx(sqrt(G / RHO), rel=1e-5)
    assert got["s.axial_frequency_1"] == pytest.approx(sqrt(E / RHO) / 2, rel=1e-5)


def test_stubby_pinned_shaft_matches_timoshenkos_equation():
    got = numbers(shaft_file((60, 300), bearings=bearings(0, 300)))
    area, inertia, k, kg = pi * 0.03**2, pi * 0.03**4 / 4, pi / 0.3, 6 * 1.3 / 8.8 * G

    def lowest(rotary):  # in forward synchronous whirl the rotary inertia changes its sign
        quadratic = [
            rotary * RHO / kg,
            -(RHO * area + k**2 * (rotary + RHO * E * inertia / kg)),
            E * inertia * k**4,
        ]
        return sqrt(min(root for root in np.roots(quadratic) if root > 0))

    assert got["s.bending_frequency_1"] * 2 * pi == pytest.approx(lowest(RHO * inertia), rel=1e-4)
    assert got["s.critical_speed_1"] == pytest.approx(lowest(-RHO * inertia), rel=1e-4)


def test_overhung_disc_with_gyroscopic_effect():
    disc = {"at": "300 mm", "offset": "50 mm", "mass": "20 kg", "polar_inertia": "0.4 kg*m^2"}
    held = bearings(0, tilt_stiffness="rigid")
    got = numbers(shaft_file((30, 300), bearings=held, discs={"D": disc}, material=WEIGHTLESS, top=BERNOULLI))
    arm = np.array([[1, 0.05], [0, 1]])
    flexibility = arm @ np.array([[0.009, 0.045], [0.045, 0.3]]) @ arm.T / (E * pi * 0.03**4 / 64)
    for id, tilting, turn in (("bending_frequency_1", 0.2, 2 * pi), ("critical_speed_1", 0.2 - 0.4, 1)):
        expected = max(np.linalg.eigvals(flexibility @ np.diag([20, tilting]))) ** -0.5
        assert got[f"s.{id}"] * turn == pytest.approx(expected, rel=1e-5)


def test_shigley_example_7_5():
    discs = {"one": {"at": "7 in", "mass": "35 lb"}, "two": {"at": "20 in", "mass": "55 lb"}}
    material = WEIGHTLESS | {"elastic_modulus": "30 Mpsi"}
    got = numbers(
        shaft_file(
            ("1 in", "31 in"), bearings=bearings(0, "31 in"), discs=discs, material=material, top=BERNOULLI
        )
    )
    assert (got["s.rayleigh_speed"], got["s.dunkerley_speed"]) == pytest.approx((124.8, 120.3), rel=0.001)
    material["density"] = "0.282 lb/in^3"
    alone = shaft_file(("1 in", "31 in"), bearings=bearings(0, "31 in"), material=material, top=BERNOULLI)
    assert numbers(alone)["s.critical_speed_1"] == pytest.approx(520.4, rel=0.001)


def test_countershaft_matches_an_independent_rotor_solver():
    got = numbers(example("countershaft"))
    ids = ("bending_frequency_1", "torsion_frequency_1", "critical_speed_1")
    assert [got[f"counter.{id}"] for id in ids] == pytest.approx([286.251, 1329.93, 2022.7], rel=1e-4)


def recut(shaft, sizes):
    """The shaft with other steps, given as (diameter, length, widening) in m. Any shoulder will do here."""
    starts = np.cumsum([0.0, *(length for _, length, _ in sizes)])
    steps = (
        replace(shaft.steps[0], start=start, diameter=diameter, length=length, widening=widening)
        for start, (diameter, length, widening) in zip(starts, sizes, strict=False)
    )
    return replace(shaft, steps=tuple(steps))


def everything(shaft):
    rotor = lateral_model(shaft, "timoshenko")
    bodies = (*rotor.planes, torsional_model(shaft, rotor.mesh), axial_model(shaft, rotor.mesh))
    crossings = critical_speeds(rotor, excitations(shaft))[:, :2, 0]
    return np.concatenate([*(body.frequencies(3) for body in bodies), *crossings, classic_speeds(rotor)])


def pinned_timoshenko(diameter, length, n):
    area, inertia, k, kg = pi * diameter**2 / 4, pi * diameter**4 / 64, n * pi / length, 6 * 1.3 / 8.8 * G
    middle = RHO * area + k**2 * RHO * inertia * (1 + E / kg)
    return sqrt(min(np.roots([RHO**2 * inertia / kg, -middle, E * inertia * k**4])))


@pytest.mark.parametrize("stiffness", ["rigid", "1e14 N/m"])
@pytest.mark.parametrize(
    "lengths", [[1.0], [0.002] * 500, [0.3, 1e-8, 1e-6, 0.7 - 1.01e-6]], ids=["one", "500", "very short"]
)
def test_every_resolved_mode_of_a_pinned_shaft_matches_timoshenkos_equation(stiffness, lengths):
    shaft = shaft_of(shaft_file((30, 1000), bearings=bearings(0, 1000, stiffness=stiffness)))
    rotor = lateral_model(recut(shaft, [(0.03, length, 0.0) for length in lengths]), "timoshenko")
    expected = [pinned_timoshenko(0.03, 1.0, n) for n in range(1, RESOLVED_MODES + 1)]
    assert rotor.planes[0].frequencies(RESOLVED_MODES) == pytest.approx(expected, rel=1e-4)


def test_many_fine_collars_bend_like_their_mean_flexibility_and_mass():
    shaft = shaft_of(shaft_file((30, 1000), bearings=bearings(0, 1000)))
    rotor = lateral_model(recut(shaft, [(0.03, 0.002, 0.0), (0.04, 0.002, 0.0)] * 250), "euler-bernoulli")
    d = np.array([0.03, 0.04])
    expected = pi**2 / sqrt(np.mean(64 / (E * pi * d**4)) * np.mean(RHO * pi * d**2 / 4))
    assert rotor.planes[0].frequencies(1)[0] == pytest.approx(expected, rel=1e-4)


def test_cantilever():
    got = numbers(shaft_file((20, 1000), bearings=bearings(0, tilt_stiffness="rigid"), top=BERNOULLI))
    for n, root in enumerate((1.8751041, 4.6940911, 7.8547574), start=1):
        assert got[f"s.bending_frequency_{n}"] * 2 * pi == pytest.approx(root**2 * 0.005 * sqrt(E / RHO))


def test_tapered_cantilever_under_an_end_mass():
    disc = {"D": {"at": "500 mm", "mass": "20 kg"}}
    held = bearings(0, tilt_stiffness="rigid")
    shaft = shaft_of(shaft_file((60, 500), bearings=held, discs=disc, material=WEIGHTLESS))
    rotor = lateral_model(recut(shaft, [(0.06, 0.5, -0.04)]), "euler-bernoulli")
    flexibility = 64 * 0.5**3 / (3 * E * pi * 0.06**3 * 0.02)  # the integral of x^2 / EI along a cone
    assert rotor.planes[0].frequencies(1)[0] == pytest.approx((20 * flexibility) ** -0.5, rel=1e-6)


def test_two_equal_spans_vibrate_as_pinned_and_as_propped_beams():
    got = numbers(shaft_file((20, 2000), bearings=bearings(0, 1000, 2000), top=BERNOULLI))
    for n, root in enumerate((pi, 3.9266023), start=1):
        assert got[f"s.bending_frequency_{n}"] * 2 * pi == pytest.approx(root**2 * 0.005 * sqrt(E / RHO))


@pytest.mark.parametrize("stiffness", ["rigid", "2e6 N/m"])
def test_a_disc_on_a_bearing_tilts_against_the_shaft_and_bounces_on_the_bearing(stiffness):
    disc = {"at": "0 mm", "mass": "20 kg", "polar_inertia": "0.2 kg*m^2", "diametral_inertia": "0.5 kg*m^2"}
    held = bearings(0, 500)
    held["A"]["stiffness"] = stiffness
    got = numbers(shaft_file((30, 500), bearings=held, discs={"D": disc}, material=WEIGHTLESS, top=BERNOULLI))
    give = 0.0 if stiffness == "rigid" else 1 / 2e6
    flexibility = give * np.outer([1, -2], [1, -2]) + np.diag([0, 0.5 / (3 * E * pi * 0.03**4 / 64)])
    expected = max(np.linalg.eigvals(flexibility @ np.diag([20, 0.5 - 0.2]))) ** -0.5
    assert got["s.critical_speed_1"] == pytest.approx(expected, rel=1e-5)


def test_a_heavy_step_twists_as_the_wave_equation_says():
    shaft = recut(shaft_of(shaft_file((20, 1000))), [(0.02, 0.9, 0.0), (0.08, 0.1, 0.0)])

    def torque_at_the_joint(k):
        return np.sin(0.9 * k) * np.cos(0.1 * k) + 4**4 * np.sin(0.1 * k) * np.cos(0.9 * k)

    roots = [optimize.brentq(torque_at_the_joint, n * pi / 0.9 + 0.1, (n + 1) * pi / 0.9) for n in range(4)]
    found = torsional_model(shaft, ritz_mesh(shaft)).frequencies(4)
    assert found == pytest.approx(np.array(roots) * sqrt(G / RHO), rel=1e-5)


def chain(diameter, places, inertias, shear_modulus=G):
    """A weightless shaft with a polar inertia at each place."""
    discs = {
        f"D{i}": {"at": f"{at:.12f} m", "mass": "1 kg", "polar_inertia": f"{inertia} kg*m^2"}
        for i, (at, inertia) in enumerate(zip(places, inertias, strict=True))
    }
    material = WEIGHTLESS | {"elastic_modulus": f"{2.6 * shear_modulus} Pa"}
    return shaft_file((f"{diameter} m", f"{places[-1]:.12f} m"), discs=discs, material=material)


def test_friswell_example_9_7_1():
    places = np.cumsum([0, *(G * pi * 0.02**4 / 32 / np.array([12e3, 12e3, 14e3, 10e3]))])
    shaft = shaft_of(chain(0.02, places, [0.0035, 0.0035, 0.0035, 0.15, 0.05]))
    found = torsional_model(shaft, ritz_mesh(shaft)).frequencies(4) / (2 * pi)
    assert found == pytest.approx([81.21, 141.21, 378.95, 536.36], abs=0.005)


def test_shafts_joined_by_gears_match_friswell_example_9_6_3():
    driving = shaft_of(chain(0.2, [0, 2.5], [3200, 200], 68e9))
    driven = shaft_of(chain(0.25, [0, 3.5], [800, 450], 68e9))
    idler = FreeBody(np.ones((1, 1)), np.zeros((1, 0)), np.array([200.0]))
    bodies = [
        free_torsional_model(driving, ritz_mesh(driving)),
        idler,
        *[free_torsional_model(driven, ritz_mesh(driven))] * 2,
    ]
    train = FreeBody(
        linalg.block_diag(*(body.rigid for body in bodies)),
        linalg.block_diag(*(body.elastic for body in bodies)),
        np.concatenate([body.inertia for body in bodies]),
    )
    second, wheel, other_wheel, rows = np.cumsum([len(body.inertia) for body in bodies])
    first, meshes = second - 1, np.zeros((3, rows))
    meshes[0, [first, second]] = 0.5, 0.5
    meshes[1, [first, wheel]] = meshes[2, [second, other_wheel]] = 0.5, 0.8
    found = train.with_supports(meshes, np.full(3, np.inf))[0].frequencies(3) / (2 * pi)
    assert found == pytest.approx([10.304, 20.479, 24.423], abs=5e-4)


def test_each_rung_of_the_ladder_is_the_closed_form_for_an_overhung_disc():
    disc = {"at": "200 mm", "mass": "20 kg", "polar_inertia": "0.4 kg*m^2", "diametral_inertia": "0.3 kg*m^2"}
    held = bearings(0, stiffness="2e7 N/m", tilt_stiffness="rigid")
    text = shaft_file((40, 200), bearings=held, discs={"D": disc}, material=WEIGHTLESS)
    review = assess(design_of(text), with_plot_data=True)
    bent = np.array([[0.2**3 / 3, 0.02], [0.02, 0.2]]) / (E * pi * 0.04**4 / 64)
    shear = 0.2 / (6 * 1.3 / 8.8 * G * pi * 0.02**2)
    rungs = [(0, 0), (0, 0), (shear, 0), (shear, 0.3), (shear + 5e-8, 0.3), (shear + 5e-8, -0.1)]
    expected = [
        max(np.linalg.eigvals((bent + np.diag([give, 0])) @ np.diag([20, tilting]))) ** -0.5
        for give, tilting in rungs
    ]
    found = [rung.speed for rung in review.rotors["s"].estimates]
    assert found == pytest.approx(expected, rel=1e-6)
    assert found[-1] == review.values["s.critical_speed_1"].value


def test_mode_shapes_of_a_pinned_shaft_are_sines_and_cosines():
    rotor = assess(design_of(shaft_file((20, 1000), bearings=bearings(0, 1000))), with_plot_data=True).rotors[
        "s"
    ]
    for mode, n in zip(rotor.modes, (1, 2, 3, 1, 2), strict=True):
        wave = (np.sin if mode.kind == "bending" else np.cos)(n * pi * mode.x)
        assert np.abs(mode.shape) == pytest.approx(np.abs(wave), abs=1e-3)


SIZES = st.lists(
    st.tuples(st.floats(0.025, 0.08), st.floats(0.005, 0.3), st.sampled_from([0.0, 0.01, -0.01])),
    min_size=2,
    max_size=6,
)


def rotor_of(sizes, disc_at):
    """Overhung, on three unlike bearings, with an offset disc and a user's order."""
    held = bearings(100, 500, 900, stiffness="50 kN/mm")
    held["B"] |= {"stiffness": "rigid", "stiffness_z": "20 kN/mm"}
    disc = {"at": "0 mm", "offset": "20 mm", "mass": "15 kg", "polar_inertia": "0.1 kg*m^2"}
    shaft = recut(shaft_of(shaft_file((40, 1000), bearings=held, discs={"D": disc}, orders=[3])), sizes)
    return replace(
        shaft,
        bearings=tuple(replace(each, at=each.at * shaft.length) for each in shaft.bearings),
        discs=(replace(shaft.discs[0], at=disc_at * shaft.length),),
    )


@settings(max_examples=20, deadline=None)
@given(SIZES, st.floats(0, 1))
def test_a_mirrored_shaft_has_the_same_speeds(sizes, disc_at):
    shaft = rotor_of(sizes, disc_at)
    mirrored = replace(
        recut(shaft, [(d + widening, length, -widening) for d, length, widening in reversed(sizes)]),
        bearings=tuple(replace(each, at=shaft.length - each.at) for each in shaft.bearings),
        discs=tuple(replace(each, at=shaft.length - each.at, offset=-each.offset) for each in shaft.discs),
    )
    assert everything(mirrored) == pytest.approx(everything(shaft), rel=1e-4)


@settings(max_examples=20, deadline=None)
@given(SIZES, st.floats(0, 1), st.floats(1e-6, 1 - 1e-6))
def test_splitting_a_step_changes_no_speed(sizes, disc_at, share):
    shaft, (d, length, widening) = rotor_of(sizes, disc_at), sizes[0]
    halves = [(d, share * length, share * widening)]
    halves.append((d + share * widening, (1 - share) * length, (1 - share) * widening))
    assert everything(recut(shaft, [*halves, *sizes[1:]])) == pytest.approx(everything(shaft), rel=1e-3)
