from math import pi

import numpy as np
import pytest
from designs import bearings, saved, shaft_file, shaft_of

from shaftwright import verify_design
from shaftwright.geometry import shaft_step
from shaftwright.verify.convergence import estimate
from shaftwright.verify.elastic.elements import scaled_jacobians
from shaftwright.verify.solid import mesh
from shaftwright.verify.solid.model_input import SolidModelInput


def test_free_stepped_shaft_matches_converged_elasticity(tmp_path):
    text = shaft_file((40, 30), (45, 80), (55, 80), (45, 100), (40, 30), fillet="1.5 mm")
    found = verify_design(saved(tmp_path, text), only=["*_frequency_*"]).comparisons
    for id, right in (
        ("bending_frequency_1", 2267.38),
        ("bending_frequency_2", 5149.99),
        ("torsion_frequency_1", 6134.53),
    ):
        fea = found[f"s.{id}"].fea
        assert abs(fea.value / right - 1) <= fea.error <= 0.01


@pytest.fixture(scope="module")
def slender(tmp_path_factory):
    """A plain bar 20 diameters long, for which beam theory is good to about 1 %.

    The beam takes couples at a point, and a wide seat spreads them, so the seats are narrow here.
    """
    disc = {"at": "380 mm", "offset": "30 mm", "mass": "3 kg", "polar_inertia": "0.02 kg*m^2"}
    disc["width"] = "5 mm"
    loads = {
        "F": {
            "at": "100 mm",
            "fx": "500 N",
            "fy": "-400 N",
            "fz": "300 N",
            "my": "9 N*m",
            "torque": "20 N*m",
        },
        "out": {"at": "400 mm", "mz": "5 N*m", "torque": "reaction"},
    }
    held = bearings(10, 200, 300, width="5 mm")
    held["B"]["stiffness"] = "5 kN/mm"
    text = shaft_file(
        (20, 400), bearings=held, discs={"D": disc}, loads=loads, tilt="20 deg", top={"gravity": True}
    )
    return verify_design(saved(tmp_path_factory.mktemp("slender"), text))


def test_a_slender_rotor_matches_beam_theory(slender):
    ids = [
        "A.reaction",
        "B.reaction",
        "C.reaction",
        "A.slope",
        "max_deflection",
        "critical_speed_1",
        "critical_speed_2",
    ]
    ids += ["bending_frequency_1", "bending_frequency_2", "torsion_frequency_1", "free_bending_frequency_3"]
    for id in ids:
        assert abs(slender.comparisons[f"s.{id}"].gap) < 0.015, id
    # The gyroscopic effect is large here, so the agreement above does test it.
    at_rest = slender.comparisons["s.bending_frequency_1"].fea.value * 2 * pi
    assert slender.comparisons["s.critical_speed_1"].fea.value > 1.2 * at_rest


def test_the_stress_field_carries_the_torque(slender):
    solid = slender.solids["s"]
    x, y, z = solid.points.T
    ring = (abs(x - 0.25) < 0.02) & (np.hypot(y, z) > 0.0099)
    stress = solid.fields[""].stress[ring]
    shear = (y[ring] * stress[:, 5] - z[ring] * stress[:, 3]) / 0.01
    assert shear.mean() == pytest.approx(-16 * 20 / (pi * 0.02**3), rel=0.02)


def test_a_keyed_mesh_has_no_inverted_element():
    shaft = shaft_of(shaft_file((45, 80), keyseats={"k": {"on": "a", "length": "50 mm"}}))
    step, zones = shaft_step(shaft), SolidModelInput.of(shaft).zones
    points, cells = mesh.raw_mesh(step, zones, 0)
    assert scaled_jacobians(points[cells]).min() < 0  # as gmsh leaves it
    solid = mesh.mesh_solid(step, zones, 0)
    assert scaled_jacobians(solid.points[solid.cells]).min() >= 0.1


@pytest.mark.parametrize("history", [[(10, 2.0)], [(10, 2.0), (40, 2.5)], [(10, 2.0), (40, float("nan"))]])
def test_no_convergence_means_no_number(history):
    found = estimate(history, "", gain=1, floor=0, limit=0.02)
    assert found.value is None
    assert found.cause
