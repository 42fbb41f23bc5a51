"""One sample of a shaft with its discs and bearings: in bending, in torsion and along its axis.

The equations are those of Friswell, Penny, Garvey and Lees, Dynamics of Rotating Machines, chapter 5.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shaftwright.analysis.beam import sections
from shaftwright.analysis.rotordynamics.modal_model import FreeBody, ModalModel
from shaftwright.analysis.rotordynamics.ritz_mesh import RitzMesh, shaft_line
from shaftwright.models.base.samples import Array
from shaftwright.models.design.methods import BeamTheory
from shaftwright.models.shaft.shaft import Shaft

# The terms of each section force's polynomial in a full element.
_MOMENT_TERMS, _SHEAR_TERMS, _ROD_TERMS = 4, 3, 6


@dataclass(frozen=True, eq=False)
class LateralModel:
    """A shaft in bending. Its places are the line's points, then the discs' centres, then the bearings.

    The rows of each plane are the deflections of all places, and then their rotations.
    """

    shaft: Shaft
    line: RitzMesh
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
        """On each row."""
        damping = np.zeros(len(self.polar))
        damping[self.bearing_rows] = [bearing.damping for bearing in self.shaft.bearings]
        return damping

    @cached_property
    def planes(self) -> tuple[ModalModel, ...]:
        """Those of y and z; just one if they are alike."""
        return tuple(self.supported(stiffness)[0] for stiffness in radial_stiffness(self.shaft))

    def supported(self, radial: Array) -> tuple[ModalModel, Array]:
        """One plane on bearings of this stiffness, and the share of each row's load in each bearing."""
        stiffness = np.append(radial, [bearing.tilt_stiffness for bearing in self.shaft.bearings])
        rows = np.append(self.bearing_rows, self.bearing_rows + self.places)[stiffness > 0]
        stretch = np.equal.outer(rows, np.arange(len(self.polar))).astype(float)
        plane, shares = self.body.on_springs(stretch, stiffness[stiffness > 0])
        return plane, shares[:, : len(radial)]


def is_anisotropic(shaft: Shaft) -> bool:
    return any(np.any(np.not_equal(*bearing.stiffness)) for bearing in shaft.bearings)


def radial_stiffness(shaft: Shaft) -> Array:
    """(planes, bearings), with one plane if the two are alike."""
    both = np.array([bearing.stiffness for bearing in shaft.bearings], dtype=float).reshape(-1, 2).T
    return both if is_anisotropic(shaft) else both[:1]


def bending(shaft: Shaft, theory: BeamTheory) -> LateralModel:
    """Euler-Bernoulli theory leaves out the shaft's shear, and its own rotary and polar inertia."""
    line, material, timoshenko = shaft_line(shaft), shaft.material, theory == "timoshenko"
    area, inertia = sections.area(line.diameter, line.bore), sections.second_moment(line.diameter, line.bore)
    rotation = line.integral(line.strains(material.elastic_modulus * inertia, _MOMENT_TERMS))
    slope = rotation
    if timoshenko:
        kappa = sections.shear_factor(line.diameter, line.bore, material.poisson_ratio)
        shear = line.strains(kappa * material.shear_modulus * area, _SHEAR_TERMS)
        slope, rotation = np.dstack([rotation, shear]), np.dstack([rotation, np.zeros_like(shear)])

    # A disc's centre, or a bearing's, is joined to the shaft by a rigid arm.
    x, discs, none = line.x.ravel(), shaft.discs, np.zeros(len(shaft.bearings))
    seats = np.array([*range(len(x)), *(line.point(part.at) for part in (*discs, *shaft.bearings))])
    places = np.concatenate([x, [d.at + d.offset for d in discs], [b.at for b in shaft.bearings]])
    rotation = rotation.reshape(len(x), -1)[seats]
    deflection = line.integral(slope).reshape(len(x), -1)[seats] + (places - x[seats])[:, None] * rotation
    one = np.ones(len(places))
    rigid = np.column_stack([np.append(one, 0 * one), np.append(places, one) / shaft.length])

    masses = (material.density * area * line.weights).ravel()
    rotary = (timoshenko * material.density * inertia * line.weights).ravel()
    tilting = [disc.diametral_inertia for disc in discs]
    inertias = np.concatenate([masses, [disc.mass for disc in discs], none, rotary, tilting, none])
    polar = np.concatenate([0 * one, 2 * rotary, [d.polar_inertia for d in discs], none])
    return LateralModel(shaft, line, FreeBody(rigid, np.vstack([deflection, rotation]), inertias), polar)


def twisting(shaft: Shaft, line: RitzMesh) -> FreeBody:
    """Its rows are the angles of the line's points: `line.point` gives that of a gear."""
    polar = 2 * sections.second_moment(line.diameter, line.bore)
    discs = [disc.polar_inertia for disc in shaft.discs]
    return _rod(shaft, line, shaft.material.shear_modulus * polar, shaft.material.density * polar, discs)


def torsion(shaft: Shaft, line: RitzMesh) -> ModalModel:
    """Free to turn at both ends."""
    return twisting(shaft, line).held_at([])


def stretching(shaft: Shaft, line: RitzMesh) -> ModalModel:
    """Held rigidly at each bearing that locates the shaft."""
    area, material = sections.area(line.diameter, line.bore), shaft.material
    discs = [disc.mass for disc in shaft.discs]
    body = _rod(shaft, line, material.elastic_modulus * area, material.density * area, discs)
    return body.held_at(sorted({line.point(bearing.at) for bearing in shaft.bearings if bearing.holds}))


def _rod(
    shaft: Shaft,
    line: RitzMesh,
    stiffness: float | Array,
    per_length: float | Array,
    discs: list[float | Array],
) -> FreeBody:
    inertia = (per_length * line.weights).ravel()
    for disc, amount in zip(shaft.discs, discs, strict=True):
        inertia[line.point(disc.at)] += amount
    elastic = line.integral(line.strains(stiffness, _ROD_TERMS)).reshape(len(inertia), -1)
    return FreeBody(np.ones((len(inertia), 1)), elastic, inertia)
