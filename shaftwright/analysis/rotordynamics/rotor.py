"""One sample of a shaft with its discs and bearings: in bending, in torsion and along its axis.

The theory is that of Friswell, Penny, Garvey and Lees, Dynamics of Rotating Machines, chapter 5. The
discretisation is the Ritz model of `ritz_mesh.py`, and not their beam elements.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shaftwright.analysis.beam import sections
from shaftwright.analysis.rotordynamics.modal_model import FreeBody, ModalModel
from shaftwright.analysis.rotordynamics.ritz_mesh import RitzMesh, ritz_mesh
from shaftwright.models.base.samples import Array
from shaftwright.models.design.methods import BeamTheory
from shaftwright.models.shaft.shaft import Shaft

# The terms of each section force's polynomial in a full element.
_MOMENT_TERMS, _SHEAR_TERMS, _ROD_TERMS = 4, 3, 6


@dataclass(frozen=True, eq=False)
class LateralModel:
    """A shaft in bending. Its places are the mesh's points, then the discs' centres, then the bearings.

    The rows of each plane are the deflections of all places, and then their rotations.
    """

    shaft: Shaft
    mesh: RitzMesh
    body: FreeBody
    polar: Array  # inertia on each row: forward whirl at the speed of spin feels `inertia - polar`

    @property
    def places(self) -> int:
        return len(self.polar) // 2

    @property
    def bearing_rows(self) -> Array:
        return np.arange(self.places - len(self.shaft.bearings), self.places)

    @property
    def masses(self) -> Array:
        """The inertia on each row, without that of tilting."""
        return np.where(np.arange(len(self.polar)) < self.places, self.body.inertia, 0.0)

    @property
    def damping(self) -> Array:
        """The damping on each row."""
        damping = np.zeros(len(self.polar))
        damping[self.bearing_rows] = [bearing.damping for bearing in self.shaft.bearings]
        return damping

    @cached_property
    def planes(self) -> tuple[ModalModel, ...]:
        """The models of the x-y and the x-z plane, or just one if the two are alike."""
        return tuple(self.supported(stiffness)[0] for stiffness in radial_stiffness(self.shaft))

    def supported(self, radial: Array) -> tuple[ModalModel, Array]:
        """Return one plane on bearings of this stiffness, and the share of each row's load that
        each bearing carries.
        """
        stiffness = np.append(radial, [bearing.tilt_stiffness for bearing in self.shaft.bearings])
        rows = np.append(self.bearing_rows, self.bearing_rows + self.places)[stiffness > 0]
        constraints = np.equal.outer(rows, np.arange(len(self.polar))).astype(float)
        plane, shares = self.body.with_supports(constraints, stiffness[stiffness > 0])
        return plane, shares[:, : len(radial)]


def is_anisotropic(shaft: Shaft) -> bool:
    return any(np.any(np.not_equal(*bearing.stiffness)) for bearing in shaft.bearings)


def radial_stiffness(shaft: Shaft) -> Array:
    """Return the bearings' stiffness with the shape (planes, bearings).

    There is one plane if the two are alike.
    """
    both = np.array([bearing.stiffness for bearing in shaft.bearings], dtype=float).reshape(-1, 2).T
    return both if is_anisotropic(shaft) else both[:1]


def lateral_model(shaft: Shaft, theory: BeamTheory) -> LateralModel:
    """Return the shaft's model in bending.

    Euler-Bernoulli theory leaves out the shaft's shear, and its own rotary and polar inertia.
    """
    mesh = ritz_mesh(shaft)
    material = shaft.material
    timoshenko = theory == "timoshenko"
    area = sections.area(mesh.diameter, mesh.bore)
    inertia = sections.second_moment(mesh.diameter, mesh.bore)
    rotation = mesh.integral(mesh.strains(material.elastic_modulus * inertia, _MOMENT_TERMS))
    slope = rotation
    if timoshenko:
        kappa = sections.shear_factor(mesh.diameter, mesh.bore, material.poisson_ratio)
        shear = mesh.strains(kappa * material.shear_modulus * area, _SHEAR_TERMS)
        slope = np.dstack([rotation, shear])
        rotation = np.dstack([rotation, np.zeros_like(shear)])

    # A disc's centre, or a bearing's, is joined to the shaft by a rigid arm.
    x, discs, none = mesh.x.ravel(), shaft.discs, np.zeros(len(shaft.bearings))
    seats = np.array([*range(len(x)), *(mesh.point(part.at) for part in (*discs, *shaft.bearings))])
    places = np.concatenate([x, [d.at + d.offset for d in discs], [b.at for b in shaft.bearings]])
    rotation = rotation.reshape(len(x), -1)[seats]
    deflection = mesh.integral(slope).reshape(len(x), -1)[seats] + (places - x[seats])[:, None] * rotation
    one = np.ones(len(places))
    rigid = np.column_stack([np.append(one, 0 * one), np.append(places, one) / shaft.length])

    masses = (material.density * area * mesh.weights).ravel()
    rotary = (material.density * inertia * mesh.weights).ravel() if timoshenko else np.zeros(len(x))
    tilting = [disc.diametral_inertia for disc in discs]
    inertias = np.concatenate([masses, [disc.mass for disc in discs], none, rotary, tilting, none])
    polar = np.concatenate([0 * one, 2 * rotary, [d.polar_inertia for d in discs], none])
    return LateralModel(shaft, mesh, FreeBody(rigid, np.vstack([deflection, rotation]), inertias), polar)


def free_torsional_model(shaft: Shaft, mesh: RitzMesh) -> FreeBody:
    """Return the shaft's free body in torsion. Its rows are the angles at the mesh's points."""
    polar = 2 * sections.second_moment(mesh.diameter, mesh.bore)
    discs = [disc.polar_inertia for disc in shaft.discs]
    return _rod(shaft, mesh, shaft.material.shear_modulus * polar, shaft.material.density * polar, discs)


def torsional_model(shaft: Shaft, mesh: RitzMesh) -> ModalModel:
    """Return the shaft's model in torsion, free to turn at both ends."""
    return free_torsional_model(shaft, mesh).held_at([])


def axial_model(shaft: Shaft, mesh: RitzMesh) -> ModalModel:
    """Return the shaft's axial model, held rigidly at each bearing that locates it."""
    area, material = sections.area(mesh.diameter, mesh.bore), shaft.material
    discs = [disc.mass for disc in shaft.discs]
    body = _rod(shaft, mesh, material.elastic_modulus * area, material.density * area, discs)
    return body.held_at(sorted({mesh.point(bearing.at) for bearing in shaft.bearings if bearing.holds}))


def _rod(
    shaft: Shaft,
    mesh: RitzMesh,
    stiffness: float | Array,
    per_length: float | Array,
    discs: list[float | Array],
) -> FreeBody:
    inertia = (per_length * mesh.weights).ravel()
    for disc, amount in zip(shaft.discs, discs, strict=True):
        inertia[mesh.point(disc.at)] += amount
    elastic = mesh.integral(mesh.strains(stiffness, _ROD_TERMS)).reshape(len(inertia), -1)
    return FreeBody(np.ones((len(inertia), 1)), elastic, inertia)
