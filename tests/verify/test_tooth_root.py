"""The root stress of a tooth against ISO 6336-3 and CalculiX, and its way into the checks."""

import shutil
import subprocess
from dataclasses import replace

import numpy as np
import pytest
from designs import saved
from trains import chain_file, tooth_geometry

from shaftwright import verify_design
from shaftwright.analysis.gears.iso6336.root import form_factor, root_section, stress_correction_factor
from shaftwright.models.base.errors import Unsolved
from shaftwright.models.drivetrain.gears import ToothGeometry
from shaftwright.models.drivetrain.tooth_contact import Contact
from shaftwright.report.page import to_html
from shaftwright.verify.tooth import solution
from shaftwright.verify.tooth.job import LoadedTooth
from shaftwright.verify.tooth.mesh import Sector, mesh_sector


def job(teeth, mate=72, shift=0.0, module=1.0):
    one = ToothGeometry(
        teeth=teeth, module=module, pressure_angle=np.radians(20), width=10 * module, shift=shift
    )
    return LoadedTooth.of(Contact.of(one, replace(one, teeth=mate, shift=0.0)), 0.3)


@pytest.mark.parametrize("teeth", [10, 20, 72])
def test_unshifted_teeth_are_near_the_standard(teeth):
    # YS is a fit to measured and computed stresses, which finite elements usually meet within a tenth.
    tooth = job(teeth)
    section = root_section(tooth.gear, tooth.load_radius)
    standard = form_factor(section, tooth.gear.pressure_angle) * stress_correction_factor(section)
    assert solution.solve_tooth(tooth, "draft").factor.value == pytest.approx(standard, rel=0.1)


@pytest.mark.parametrize("tooth", [job(9, shift=0.9), job(150)], ids=["pointed", "large"])
def test_the_error_bar_covers_a_finer_and_larger_model(tooth):
    found = solution.solve_tooth(tooth, "draft").factor
    better = solution.solve_on(tooth, mesh_sector(tooth, 2, Sector(neighbours=4, depth=20))).peak()[0]
    assert found.value == pytest.approx(better, rel=found.error)


@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed")
def test_calculix_finds_the_same_peak_on_the_same_mesh(tmp_path):
    tooth = job(20)
    mesh = mesh_sector(tooth, 2, Sector())
    ours, points, cells = (
        solution.solve_on(tooth, mesh),
        mesh.triangles.doflocs.T,
        mesh.triangles.dofs.element_dofs.T,
    )
    first, second = (points[cells[:, n]] - points[cells[:, 0]] for n in (1, 2))
    clockwise = first[:, 0] * second[:, 1] < first[:, 1] * second[:, 0]
    cells = np.where(clockwise[:, None], cells[:, [0, 2, 1, 5, 4, 3]], cells)
    thickness = 0.01  # CalculiX expands the plane into a layer, which must be thin
    deck = [
        "*NODE, NSET=NALL",
        *(f"{n + 1}, {x:.10f}, {y:.10f}" for n, (x, y) in enumerate(points)),
        "*ELEMENT, TYPE=CPS6, ELSET=EALL",
        *(", ".join(map(str, (n + 1, *cell + 1))) for n, cell in enumerate(cells)),
        f"*MATERIAL, NAME=M\n*ELASTIC\n1000., 0.3\n*SOLID SECTION, ELSET=EALL, MATERIAL=M\n{thickness}",
        "*BOUNDARY",
        *(f"{n + 1}, 1, 2" for n in mesh.fixed),
        "*STEP\n*STATIC\n*CLOAD",
        *(
            f"{mesh.loaded + 1}, {axis + 1}, {thickness * force:.10f}"
            for axis, force in enumerate(ours.force)
        ),
        "*EL FILE\nS\n*END STEP\n",
    ]
    (tmp_path / "job.inp").write_text("\n".join(deck), "utf-8")
    subprocess.run(["ccx", "job"], cwd=tmp_path, check=True, capture_output=True)
    rows = (tmp_path / "job.frd").read_text("utf-8").partition("STRESS")[2].partition("\n -3")[0].splitlines()
    sums = {
        int(row[3:13]) - 1: float(row[13:25]) + float(row[25:37]) for row in rows if row.startswith(" -1")
    }
    # It extrapolates to the nodes, where we read the strain along the edge.
    assert max(sums[node] for node in mesh.fillet.ravel()) == pytest.approx(ours.peak()[0], rel=0.01)


def test_a_stress_field_that_does_not_carry_the_load_is_refused(monkeypatch):
    honest = solution.solve_on
    monkeypatch.setattr(
        solution, "solve_on", lambda *args: replace(found := honest(*args), stress=0.97 * found.stress)
    )
    with pytest.raises(Unsolved, match="equilibrium"):
        solution.solve_tooth(job(20), "draft")


def test_gears_that_differ_only_in_size_are_one_job():
    assert repr(job(20, module=0.003)) == repr(job(20, module=0.008))


def test_the_root_check_takes_the_fea_value_only_where_it_is_higher(tmp_path):
    sharp = tooth_geometry(40, 2, 20, rack_tip_radius=0.1)
    text = chain_file(
        (sharp, tooth_geometry(72, 2, 20)), top={"cases": {"run": {}, "gust": {"load_factor": 2}}}
    )
    review = verify_design(saved(tmp_path, text), only=["*root_stress", "*lewis_stress"])
    higher, lower = (
        review.comparisons[f"stage1.{role}.nominal_root_stress"] for role in ("driver", "driven")
    )
    assert (higher.gap > 0, higher.used, lower.gap > 0, lower.used) == (True, True, False, False)
    values = {id: value.number for id, value in review.values.items()}
    assert values["stage1.driver.root_stress"] == pytest.approx(
        higher.fea.value * values["stage1.root_load_factor@gust"]
    )
    assert review.comparisons["stage1.driver.lewis_stress@run"].fea.value == pytest.approx(
        higher.fea.value / 2
    )
    assert "Root stress of s0.out" in to_html(review)
