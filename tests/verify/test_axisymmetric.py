from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest
from designs import shaft_file, shaft_of, steps

from shaftwright.models.base.errors import Unsolved
from shaftwright.models.shaft.notches import shaft_notches
from shaftwright.verify.axisymmetric.elements import MeridianElements
from shaftwright.verify.axisymmetric.factors import solve_factors
from shaftwright.verify.axisymmetric.fourier import surface_stress
from shaftwright.verify.axisymmetric.job import RoundNotch
from shaftwright.verify.axisymmetric.mesh import mesh_meridian
from shaftwright.verify.axisymmetric.refinement import MeridianPlan, refine


def factors(*sizes, **keys):
    shaft = shaft_of(shaft_file(*sizes, **keys))
    return solve_factors(RoundNotch.of(shaft, shaft_notches(shaft)[0])).factors


def groove(width, depth, radius):
    return {"g": {"on": "a", "width": f"{width} mm", "depth": f"{depth} mm", "radius": f"{radius} mm"}}


# Tension, bending and torsion. These converged 3D elasticity values came with the project's specification,
# from a solver that shares no code with ours; its name and meshes were not recorded. The first row can be
# solved again by CalculiX with `python benchmarks/verification.py calculix`, which agrees within 0.6 %.
@pytest.mark.parametrize(
    ("sizes", "keys", "expected"),
    [
        ([(30, 108), (36, 108)], {"fillet": "1.5 mm"}, (2.31145, 2.08976, 1.5277)),
        ([(45, 135), (30, 135)], {"fillet": "0.6 mm"}, (3.81289, 3.20727, 2.0871)),
        ([(40, 150), (50, 150)], {"fillet": "2 mm", "bore": "28 mm"}, (2.24354, 2.12905, 1.45292)),
        ([(40, 240)], {"grooves": groove(4, 4, 2)}, (2.86503, 2.39802, 1.71901)),
        ([(40, 6)], {"grooves": groove(1.85, 1.25, 0.15), "chamfer": "1 mm"}, (4.57197, 4.24732, 2.6842)),
    ],
)
def test_the_stated_error_covers_the_true_error(sizes, keys, expected):
    for found, right in zip(factors(*sizes, **keys).values(), expected, strict=True):
        assert abs(found.value / right - 1) <= found.error <= 0.01


def test_a_tiny_round_groove_tends_to_the_half_plane_solutions():
    # A semicircular notch in a half plane gives 3.065 (Ling, 1947), and exactly 2 in antiplane shear.
    # At r/d = 0.0005 the finite diameter lowers them by about 0.3 %.
    found = factors((200, 600), grooves=groove(0.2, 0.1, 0.1))
    assert [each.value for each in found.values()] == pytest.approx([3.065, 3.065, 2], rel=0.01)


def test_a_narrow_collar_draws_less_stress_than_a_long_step():
    assert factors((30, 100), (45, 3), (30, 100), fillet="3 mm")["tension"].value < 0.95 * 2.11478


def test_a_sharp_corner_has_no_number():
    found = factors((30, 90), (36, 90), fillet="0 mm")["bending"]
    assert found.value is None
    assert "sharp" in found.cause


def jobs(text):
    shaft = shaft_of(text)
    return [RoundNotch.of(shaft, notch) for notch in shaft_notches(shaft)]


def test_a_deep_groove_tends_to_neubers_hyperbolic_notch():
    # Neuber's closed forms for a root radius a and a curvature radius rho, with a / rho = 0.25. So blunt a
    # notch hardly feels whether its flanks are a circle's or a hyperbola's.
    ratio, nu = 0.25, 0.3
    root = sqrt(ratio + 1)
    tension = (ratio * root + (0.5 + nu) * ratio + (1 + nu) * (root + 1)) / (ratio + 2 * nu * root + 2)
    bending = 0.75 * (root + 1) * (3 * ratio - (1 - 2 * nu) * root + 4 + nu)
    bending /= 3 * (ratio + 1) + (1 + 4 * nu) * root + (1 + nu) / (1 + root)
    torsion = 3 * (1 + root) ** 2 / (4 * (1 + 2 * root))
    found = factors((50, 200), grooves=groove(40, 20, 20))
    assert [each.value for each in found.values()] == pytest.approx([tension, bending, torsion], rel=0.005)


@pytest.mark.parametrize(
    ("small", "large", "bore"),
    [
        ({}, {"relief": "F"}, 0),
        ({}, {"fillet": "12 mm"}, 0),
        ({}, {"fillet": "0.2 mm"}, 38),
        ({"diameter": "30 mm", "end_diameter": "40 mm"}, {"fillet": "1 mm"}, 0),
    ],
)
def test_each_accuracy_covers_the_distance_to_a_far_finer_solution(small, large, bore):
    a, b = steps((40, 100), (48, 100))
    (job,) = jobs(shaft_file(steps=[a | small, b | large], bore=f"{bore} mm"))
    right = refine(job, MeridianPlan(0.0, 0.01, ((2, 3), (2, 4)))).factors
    for accuracy, target in (("draft", 0.02), ("normal", 0.01), ("fine", 0.001)):
        for loading, found in solve_factors(job, accuracy).factors.items():
            assert abs(found.value / right[loading].value - 1) <= found.error <= target


def test_a_groove_beside_a_shoulder_shields_it():
    def shoulder(gap):
        cut = {"g": {"at": f"{200 - gap} mm", "width": "4 mm", "depth": "2 mm", "radius": "2 mm"}}
        job = jobs(shaft_file((30, 200), (45, 200), fillet="0.6 mm", grooves=cut))[1]
        return solve_factors(job).factors["tension"].value

    assert shoulder(150) == pytest.approx(3.81289, rel=0.005)
    assert shoulder(3) < 0.8 * 3.81289


def test_equal_and_mirrored_notches_are_one_job():
    rising, falling = jobs(shaft_file((30, 123.4), (36, 200), (30, 77), fillet="1.5 mm"))
    other_radius = jobs(shaft_file((30, 100), (36, 200), fillet="1.6 mm"))[0]
    assert len({rising, falling}) == 1
    assert repr(rising) == repr(falling) != repr(other_radius)


def test_a_budget_that_runs_out_gives_no_number():
    (job,) = jobs(shaft_file((30, 100), (36, 100), fillet="1.5 mm"))
    result = refine(job, MeridianPlan(0.001, 0.001, ((0, 2), (0, 3))))
    assert result.factors["bending"].value is None
    assert "not converged" in result.factors["bending"].cause
    assert (result.field, result.places) == (None, {})


def test_a_solution_out_of_equilibrium_is_refused():
    (job,) = jobs(shaft_file((30, 100), (36, 100), fillet="1.5 mm"))
    elements = MeridianElements.on(mesh_meridian(job.outline, 0), 2)
    with pytest.raises(Unsolved, match="away from the notch"):
        surface_stress(replace(elements, integrals=1.1 * elements.integrals), "tension", 0.3)
    grounded = (
        elements.integrals * np.where(elements.pairs.rows == elements.pairs.columns, 1.001, 1)[:, None, None]
    )
    with pytest.raises(Unsolved, match="two ends"):
        surface_stress(replace(elements, integrals=grounded), "tension", 0.3)


@pytest.mark.parametrize("side", [-1, 1])
def test_the_field_has_the_signs_of_the_loads_on_either_side(side):
    (job,) = jobs(shaft_file(*[(36, 108), (30, 108)][::side], fillet="1.5 mm"))
    field = job.unmirrored(solve_factors(job)).field
    (x, y, z), (pull, about_y, about_z, twist) = field.points.T, field.stress
    area, inertia = pi * 0.015**2, pi * 0.015**4 / 4
    assert np.all(side * x[field.inside] > -1e-9)
    # On the smaller step, 0.3 d from the fillet, the stress is within a few per cent of the elementary one.
    far = np.isclose(side * x, (side * x).max())
    for found, plain in (
        (pull[far, 0] * area, 1.0),
        (about_y[far, 0] * inertia / 0.015, z[far] / 0.015),
        (about_z[far, 0] * inertia / 0.015, -y[far] / 0.015),
        (twist[far, 3] * 2 * inertia / 0.015, -z[far] / 0.015),
        (twist[far, 5] * 2 * inertia / 0.015, y[far] / 0.015),
    ):
        assert found == pytest.approx(plain, abs=0.06)
    assert field.combined(0, 0, 1)[field.inside].max() * 2 * inertia / 0.015 == pytest.approx(
        sqrt(3) * 1.5277, rel=0.003
    )
    a, b, c = field.points[field.triangles].transpose(1, 0, 2)
    normals = np.cross(b - a, c - a)
    assert np.all((normals[:, 1:] * a[:, 1:]).sum(axis=1) > -1e-15)
    # A free surface carries no traction.
    tensors = field.stress[:, field.triangles].mean(axis=2)[..., [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]
    tractions = np.einsum("ltij,tj->lti", tensors, normals / np.linalg.norm(normals, axis=1)[:, None])
    assert np.all(np.abs(tractions).max(axis=(1, 2)) < 0.05 * np.abs(field.stress).max(axis=(1, 2)))


def test_the_place_of_a_grooves_peak_follows_the_mirror():
    def place(sizes, at):
        cut = {"g": {"at": f"{at} mm", "width": "2 mm", "depth": "1 mm", "radius": "0.2 mm"}}
        job = next(job for job in jobs(shaft_file(*sizes, fillet="1 mm", grooves=cut)) if job.is_groove)
        return job.unmirrored(solve_factors(job, "draft")).places["bending"]

    one, other = place([(30, 100), (45, 100)], 96), place([(45, 100), (30, 100)], 104)
    assert one != other
    assert one.replace("left", "right") == other.replace("left", "right")


def test_a_large_flange_nearby_does_not_spoil_a_small_shoulder():
    job = jobs(shaft_file((30, 100), (33, 48), (200, 100), fillet="0.6 mm"))[0]
    found = solve_factors(job).factors["tension"]
    assert abs(found.value / 2.64669 - 1) <= found.error  # the independent value for the shoulder alone


def test_a_notch_that_a_deeper_one_puts_in_compression_is_conclusive():
    job = jobs(shaft_file((40, 100), (41.2, 1.2), (33.6, 100), fillet="1 mm"))[0]
    assert 0.05 < solve_factors(job).factors["tension"].value < 1
