import subprocess
import sys
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from designs import shaft_file, shaft_of

from shaftwright.models.base.errors import Unsolved
from shaftwright.models.base.loadings import LOADINGS
from shaftwright.models.shaft.notches import shaft_notches
from shaftwright.verify.axisymmetric.factors import solve_factors
from shaftwright.verify.axisymmetric.job import RoundNotch
from shaftwright.verify.submodel import mesh, solution
from shaftwright.verify.submodel.factors import solve_local
from shaftwright.verify.submodel.job import LocalNotch
from shaftwright.verify.submodel.refinement import PLANS, refine

NO_POINTS = np.zeros((0, 3))
solved = cache(solve_local)


def keyseat(name="k", **keys):
    sizes = {"length": "50 mm", "width": "14 mm", "depth": "5.5 mm", "floor_radius": "0.3 mm"}
    return {name: sizes | ({} if "at" in keys else {"on": "a"}) | keys}


def job_of(*sizes, notch="k", **keys):
    shaft = shaft_of(shaft_file(*sizes, **keys))
    return LocalNotch.of(shaft, next(each for each in shaft_notches(shaft) if each.name == notch))


def plain_keyseat():
    return solved(job_of((45, 200), keyseats=keyseat()))


def test_a_keyseat_matches_an_independent_refinement_study():
    """The values came with the project's specification, from one refinement study in another solver."""
    found = plain_keyseat().factors
    for loading, expected in {"bending": 3.94, "torsion": 2.9}.items():  # themselves good to about 2 %
        assert abs(found[loading].value / expected - 1) <= found[loading].error <= 0.015
        assert len(found[loading].history) == 2  # one mesh, in quadratic and in cubic elements


def test_a_sled_runner_keyseat_matches_calculix():
    """The references are the nodal peaks of CalculiX 2.20, on 112,545 unknowns in C3D10 elements.

    `python benchmarks/verification.py calculix` solves them again. Its nodal stresses scatter by about 1 %.
    """
    seat = keyseat(length="70 mm", floor_radius="0.6 mm", form="sled-runner")
    found = solved(job_of((45, 220), keyseats=seat)).factors
    for loading, expected in {"tension": 1.933, "bending": 1.775, "torsion": 2.421}.items():
        assert found[loading].error <= 0.015
        assert abs(found[loading].value / expected - 1) <= found[loading].error + 0.01


def test_bending_peaks_at_the_tip_and_torsion_along_the_straight_part():
    result = plain_keyseat()
    assert result.places["bending"].startswith("in the floor radius at the tip")
    assert result.places["torsion"].startswith("in the floor radius along the straight part")
    assert "key contact" in result.left_out


@pytest.mark.parametrize("side", [1, -1])
def test_far_from_the_keyseat_the_field_is_that_of_a_beam(side):
    field, d = plain_keyseat().field, 0.045
    x, y, z = field.points.T
    far = (np.abs(np.abs(x) - 0.07) < 0.012) & (side * z > 0)
    area, inertia = np.pi * d**2 / 4, np.pi * d**4 / 64
    beam = np.zeros_like(field.stress)
    beam[0, :, 0], beam[1, :, 0], beam[2, :, 0] = 1 / area, z / inertia, -y / inertia
    beam[3, :, 3], beam[3, :, 5] = -z / (2 * inertia), y / (2 * inertia)
    for found, expected in zip(field.stress[:, far], beam[:, far], strict=True):
        # The mesh is coarse out here; a wrong sign or unit would be off by 100 % or more.
        assert np.abs(found - expected).mean() < 0.02 * np.abs(expected).max()


def test_an_open_keyseat_in_torsion_matches_pedersens_fit_for_the_straight_part():
    y = 5.5 / 45
    fit = (1.0428 * y + 0.5355) * (0.3 / 45) ** (2.8074 * y**2 - 0.8091 * y - 0.2476)
    result = solved(job_of((45, 200), keyseats=keyseat(open="left")), "draft")
    assert result.factors["torsion"].value == pytest.approx(fit, rel=0.04)  # 2 % the fit's, 2 % ours
    assert "runs on past" in result.left_out


def test_a_shoulder_near_the_tip_raises_the_stress_there():
    near = solved(job_of((45, 86), (55, 80), fillet="1.5 mm", keyseats=keyseat(at="54 mm")))
    alone = plain_keyseat().factors["tension"]
    assert near.factors["tension"].value > alone.value * (1 + alone.error + near.factors["tension"].error)
    assert "right round end" in near.places["tension"]


def test_a_small_cross_hole_tends_to_kirschs_factors():
    # Kirsch gives 3 in tension and a shear of 2 in a plate; a thick body adds up to 5 % just below its face.
    found = solved(job_of((40, 200), holes={"k": {"on": "a", "diameter": "2 mm"}})).factors
    assert found["tension"].value == pytest.approx(3, rel=0.07)
    assert found["torsion"].value == pytest.approx(2, rel=0.05)


@pytest.mark.parametrize(
    ("sizes", "keys"),
    [
        ([(30, 108), (36, 108)], {"fillet": "1.5 mm"}),
        ([(50, 150), (40, 150)], {"fillet": "2 mm", "bore": "28 mm"}),
    ],
)
def test_a_shoulder_in_3d_agrees_with_its_meridian(sizes, keys):
    shaft = shaft_of(shaft_file(*sizes, **keys))
    notch = shaft_notches(shaft)[0]
    solid, meridian = (
        solve_local(LocalNotch.of(shaft, notch)),
        solve_factors(RoundNotch.of(shaft, notch), "fine"),
    )
    for loading in LOADINGS:
        found = solid.factors[loading]
        assert abs(found.value / meridian.factors[loading].value - 1) <= found.error <= 0.015


@pytest.mark.parametrize(
    ("sizes", "keys"),
    [
        ([(45, 200)], {"keyseats": keyseat(form="sled-runner", length="70 mm")}),
        ([(45, 80), (30, 80)], {"keyseats": keyseat(open="right"), "fillet": "1 mm"}),
        ([(45, 200)], {"keyseats": keyseat(), "bore": "30 mm"}),
        ([(45, 200)], {"keyseats": keyseat(floor_radius="0.135 mm")}),
    ],
)
def test_the_sleeve_joins_the_rest_without_a_crack(sizes, keys):
    # A crack adds free surface, which the CAD solid does not have.
    from shaftwright.geometry.solid import cut_solid
    from shaftwright.verify.elastic.elements import surface_faces

    job = job_of(*sizes, **keys)
    tetrahedra = mesh.LocalModel(job).mesh(1.0, NO_POINTS)
    faces = tetrahedra.points[surface_faces(tetrahedra.cells)]
    quarters = faces[faces[..., 2].max(axis=1) > 1e-6][:, [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]]
    sides = quarters[:, :, 1:] - quarters[:, :, :1]
    area = np.linalg.norm(np.cross(sides[:, :, 0], sides[:, :, 1]), axis=-1).sum()
    assert area == pytest.approx(cut_solid(job.outline, [job.cut]).Area(), rel=0.01)


def test_a_peak_on_the_top_edge_is_not_taken_from_the_first_mesh():
    """Round a large floor radius, bending peaks at the top edge, where the first mesh is 1.5 % too low."""
    result = solved(job_of((40, 200), keyseats={"k": {"on": "a", "length": "30 mm", "floor_radius": "3 mm"}}))
    bending = result.factors["bending"]
    first_mesh = bending.history[1][1]
    assert bending.value > 1.01 * first_mesh
    assert result.places["bending"].startswith("on the wall")


def test_a_sharp_floor_has_no_number():
    found = solve_local(job_of((45, 200), keyseats=keyseat(floor_radius="0 mm"))).factors["bending"]
    assert found.value is None
    assert "floor radius" in found.cause


def test_a_factor_that_has_not_settled_has_no_number_and_no_field():
    job = job_of((40, 200), holes={"k": {"on": "a", "diameter": "8 mm"}})
    result = refine(job, replace(PLANS["normal"], levels=range(-1, 1), target=0.001, limit=0.001))
    assert [each.value for each in result.factors.values()] == [None] * 3
    assert "not converged" in result.factors["tension"].cause
    assert result.field is None


def test_a_mesh_that_would_be_too_large_is_refused_before_it_is_made(monkeypatch):
    model = mesh.LocalModel(job_of((45, 200), keyseats=keyseat()), most_unknowns=250_000)
    monkeypatch.setattr(mesh, "gmsh_model", lambda **_: pytest.fail("the mesher was started"))
    with pytest.raises(Unsolved, match=r"would have about .* above the limit of 250000"):
        model.mesh(0.25, NO_POINTS)


def test_the_field_faces_outwards_and_covers_the_surface():
    # By the divergence theorem, half the flux of (0, y, z) through the surface is the volume within.
    from shaftwright.geometry.solid import cut_solid

    job, field = job_of((45, 200), keyseats=keyseat()), plain_keyseat().field
    a, b, c = np.moveaxis(1e3 * field.points[field.triangles].astype(float), 1, 0)
    flux = (np.cross(b - a, c - a) / 2 * (a + b + c) / 3)[:, 1:].sum()
    # Flat triangles that span 20 degrees of a cylinder miss 2 % of its volume.
    assert flux / 2 == pytest.approx(cut_solid(job.outline, [job.cut]).Volume(), rel=0.02)


def test_loads_that_do_not_balance_are_caught(monkeypatch):
    balanced, scales = solution._end_forces, iter([1.0, 1.001] * 2)
    monkeypatch.setattr(solution, "_end_forces", lambda *arguments: next(scales) * balanced(*arguments))
    with pytest.raises(Unsolved, match="out of equilibrium"):
        solve_local(job_of((40, 200), holes={"k": {"on": "a", "diameter": "8 mm"}}))


def test_equal_keyseats_are_one_job_wherever_they_lie_and_whatever_they_are_called():
    first = job_of((45, 300), keyseats=keyseat(at="111.1 mm"))
    second = job_of((45, 400), (60, 50), fillet="2 mm", notch="m", keyseats=keyseat("m", at="170.3 mm"))
    assert repr(first) == repr(second)
    assert hash(first) == hash(second)
    assert first != job_of((45, 300), keyseats=keyseat(at="111.1 mm", floor_radius="0.4 mm"))


def test_describing_a_job_loads_no_cad_or_mesher():
    script = "import sys, shaftwright.verify.submodel.factors\n"
    script += "sys.exit(bool({'gmsh', 'cadquery', 'skfem'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
