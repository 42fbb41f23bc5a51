"""Small shafts for the notch benchmarks, and their factors by other means than ours. Bare numbers are mm."""

import tempfile
from pathlib import Path

import calculix
import gmsh
import numpy as np
import tomlkit
from skfem import Basis, ElementTriP2, LinearForm, MeshTri, condense, solve
from skfem.models.poisson import laplace

from shaftwright import check_design
from shaftwright.models.base.loadings import Loading
from shaftwright.models.features.feature import Notch
from shaftwright.models.shaft.notches import shaft_notches
from shaftwright.models.shaft.shaft import Shaft
from shaftwright.verify.elastic.body import ElasticBody, curved_mesh
from shaftwright.verify.elastic.boundary import Boundary
from shaftwright.verify.forms import ElasticConstants
from shaftwright.verify.mesher import element_nodes, gmsh_model, node_coordinates
from shaftwright.verify.submodel.job import LocalNotch
from shaftwright.verify.submodel.layout import MM, own_triangles
from shaftwright.verify.submodel.solution import EndLoads, load_sets
from shaftwright.verify.submodel.tetrahedra import Tetrahedra

MODULUS, POISSON_RATIO, DENSITY = 210e9, 0.3, 7850.0


def design_text(*sizes: tuple[float, float], **keys: object) -> str:
    """A weightless steel shaft `s` of steps a, b, c... from (diameter, length) pairs."""
    steel = {
        "elastic_modulus": f"{MODULUS} Pa",
        "poisson_ratio": POISSON_RATIO,
        "density": f"{DENSITY} kg/m^3",
    }
    steel |= {"yield_strength": "530 MPa", "tensile_strength": "625 MPa"}
    steps = [
        {"name": chr(97 + i), "diameter": f"{d} mm", "length": f"{n} mm"} for i, (d, n) in enumerate(sizes)
    ]
    shaft = {"material": "steel", "speed": "600 rpm", "steps": steps, **keys}
    return tomlkit.dumps(
        {"format": 1, "gravity": False, "materials": {"steel": steel}, "shafts": {"s": shaft}}
    )


def shaft_of(*sizes: tuple[float, float], **keys: object) -> Shaft:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "design.toml").write_text(design_text(*sizes, **keys), "utf-8")
        return check_design(Path(folder, "design.toml")).design.shafts[0]


def first_notch(*sizes: tuple[float, float], **keys: object) -> tuple[Shaft, Notch]:
    shaft = shaft_of(*sizes, **keys)
    return shaft, shaft_notches(shaft)[0]


def calculix_factors(job: LocalNotch, mesh: Tetrahedra) -> tuple[dict[Loading, float], float]:
    """The largest of CalculiX's own nodal stresses in the notch, and its CPU seconds. Bending is about z."""
    body = ElasticBody(curved_mesh(mesh.points, mesh.cells), ElasticConstants.of(1.0, job.poisson_ratio))
    mesh, boundary = Tetrahedra(body.points, body.cells), Boundary.of(body)
    free = boundary.nodes[mesh.points[boundary.nodes, 2].max(axis=1) > 1e-6]
    nodes = np.unique(free[own_triangles(job, mesh.points[free[:, :3]])])
    symmetric, antisymmetric = load_sets(mesh.points, boundary)
    steps = [_step(symmetric, 0), _step(symmetric, 1), _step(antisymmetric, 1)]
    run = calculix.run("\n".join([*_model(mesh, job.poisson_ratio), *steps, ""]))
    factors = {}
    for (loading, section), rows in zip(job.sections(MM).items(), run.stresses(), strict=True):
        low, _, high = np.linalg.eigvalsh(rows[nodes][:, [[1, 4, 6], [4, 2, 5], [6, 5, 3]]]).T
        peaks = {"tension": high, "bending": np.maximum(high, -low), "torsion": (high - low) / 2}
        factors[loading] = section * float(peaks[loading].max())
    return factors, run.cpu_seconds


def prandtl_factor(diameter: float, width: float, depth: float, radius: float) -> float:
    """Of an endless keyseat in torsion, from Prandtl's stress function on half its cross-section."""
    with gmsh_model(MeshSizeFromCurvature=400, MeshSizeMax=diameter / 80):
        occ = gmsh.model.occ
        slot = occ.addRectangle(-width / 2, diameter / 2 - depth, 0, width, diameter, roundedRadius=radius)
        left = occ.addRectangle(-diameter, -diameter, 0, diameter, 2 * diameter)
        occ.cut([(2, occ.addDisk(0, 0, 0, diameter / 2, diameter / 2))], [(2, slot), (2, left)])
        occ.synchronize()
        gmsh.model.mesh.generate(2)
        mesh = MeshTri(node_coordinates()[:, :2].T.copy(), element_nodes(2, 3).T.copy()).remove_unused_nodes()
    basis = Basis(mesh, ElementTriP2())
    load = LinearForm(lambda v, _: 2 * v).assemble(basis)
    rim = basis.get_dofs(mesh.facets_satisfying(lambda x: x[0] > 1e-6, boundaries_only=True))
    stress_function = solve(*condense(laplace.assemble(basis), load, D=rim))
    # The slope at the middle of each short edge of the rim, where the corners of the polygon are least felt.
    middles = Basis(mesh, ElementTriP2(), quadrature=(np.array([[0.5, 0.5, 0], [0, 0.5, 0.5]]), np.ones(3)))
    shear = np.hypot(*middles.interpolate(stress_function).grad).max()
    return float(shear / (2 * load @ stress_function) * np.pi * diameter**3 / 16)


def _model(mesh: Tetrahedra, poisson_ratio: float) -> list[str]:
    return [
        "*NODE",
        *(f"{n},{x:.12g},{y:.12g},{z:.12g}" for n, (x, y, z) in enumerate(mesh.points.tolist(), 1)),
        "*ELEMENT, TYPE=C3D10, ELSET=SOLID",
        *(",".join(map(str, [n, *cell])) for n, cell in enumerate((mesh.cells + 1).tolist(), 1)),
        f"*MATERIAL, NAME=STEEL\n*ELASTIC\n{MODULUS / 1e6},{poisson_ratio}",
        "*SOLID SECTION, ELSET=SOLID, MATERIAL=STEEL",
    ]


def _step(symmetry: EndLoads, column: int) -> str:
    held, forces = symmetry.mirrored | symmetry.supported, symmetry.forces[:, column].reshape(-1, 3)
    loaded = np.argwhere((forces != 0) & ~symmetry.mirrored)
    return "\n".join(
        [
            "*STEP\n*STATIC\n*BOUNDARY, OP=NEW",
            *(f"{node + 1},{axis + 1}" for node, axis in np.argwhere(held)),
            "*CLOAD, OP=NEW",
            *(f"{node + 1},{axis + 1},{forces[node, axis]:.10e}" for node, axis in loaded),
            "*EL FILE\nS\n*END STEP",
        ]
    )
