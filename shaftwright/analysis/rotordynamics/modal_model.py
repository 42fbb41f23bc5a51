"""An elastic body, free and then on its springs, in coordinates whose stiffness matrix is the identity.

Natural modes are then the eigenvectors of the mass matrix alone, with eigenvalues 1 / omega^2. The lowest
modes are the best conditioned, and a rigid support is merely a spring that does not give.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from shaftwright.models.base.samples import Array

_ROUND_OFF = 1e-14  # of the largest eigenvalue


@dataclass(frozen=True, eq=False)
class ModalModel:
    """Each row of `motion` is a displacement or a rotation, with its inertia; each column a coordinate."""

    motion: Array
    inertia: Array

    @cached_property
    def mass(self) -> Array:
        return self.weighted(self.inertia)

    def weighted(self, amounts: Array, other: "ModalModel | None" = None) -> Array:
        """The matrix of an inertia or a damping, given for each row, against its own or other coordinates."""
        rows = np.flatnonzero(amounts)
        return np.asarray((self.motion[rows].T * amounts[rows]) @ (other or self).motion[rows])

    def frequencies(self, count: int) -> Array:
        """The lowest, in rad/s."""
        return from_inverse_squares(np.linalg.eigvalsh(self.mass)[::-1])[:count]

    def modal(self, count: int | None = None) -> "ModalModel":
        """The same body with its lowest modes as coordinates."""
        return self.within(np.linalg.eigh(self.mass)[1][:, ::-1][:, :count])

    def within(self, basis: Array) -> "ModalModel":
        """Confined to some orthonormal combinations of its coordinates."""
        return replace(self, motion=self.motion @ basis)


@dataclass(frozen=True, eq=False)
class FreeBody:
    """Before any support. The columns of `rigid` strain nothing, and those of `elastic` have unit stiffness.

    Several bodies make one when their matrices are set along a diagonal; a gear mesh is then one more spring.
    """

    rigid: Array
    elastic: Array
    inertia: Array

    def on_springs(self, stretch: Array, stiffness: Array) -> tuple[ModalModel, Array]:
        """Each row of `stretch` combines the body's rows into the stretch of one spring, which may be rigid.

        Also returns the motion when each spring's foot moves by one. By reciprocity, that is the share of a
        load on each row that the spring carries. Any rigid-body motion that remains is left out.
        """
        # Every spring adds a coordinate of unit stiffness, and the condition that it stays joined.
        elastic = np.hstack([self.elastic, np.zeros((len(self.elastic), len(stiffness)))])
        gaps = np.hstack([stretch @ self.elastic, -np.diag(stiffness**-0.5)])
        # Rigid-body motion closes as many of those gaps as it can.
        left, sizes, right = np.linalg.svd(stretch @ self.rigid)
        rank = int(np.sum(sizes > 1e-12 * sizes.max(initial=0.0)))
        lifted = self.rigid @ (right[:rank].T / sizes[:rank]) @ left[:, :rank].T
        motion = elastic - lifted @ gaps
        if rank < len(stiffness):  # statically indeterminate: strain must close the others
            redundant, count = left[:, rank:].T, len(stiffness) - rank
            basis, triangle = np.linalg.qr((redundant @ gaps).T, mode="complete")
            lifted = lifted + motion @ basis[:, :count] @ np.linalg.pinv(triangle[:count].T) @ redundant
            motion = motion @ basis[:, count:]
        if rank < len(right):  # what is still free to drift carries no momentum in a vibration
            free = self.rigid @ right[rank:].T
            momentum = free.T * self.inertia
            motion = motion - free @ np.linalg.solve(momentum @ free, momentum @ motion)
        return ModalModel(motion, self.inertia), lifted

    def held_at(self, rows: list[int]) -> ModalModel:
        """With these rows fixed."""
        stretch = np.equal.outer(rows, np.arange(len(self.inertia))).astype(float)
        return self.on_springs(stretch, np.full(len(rows), np.inf))[0]


def block_diagonal(*blocks: Array) -> Array:
    """Set matrices along a diagonal. SciPy can do this, but takes longer to import than `check` to run."""
    rows, columns = np.sum([block.shape for block in blocks], axis=0)
    matrix = np.zeros((rows, columns), dtype=np.result_type(*blocks))
    row = column = 0
    for block in blocks:
        height, width = block.shape
        matrix[row : row + height, column : column + width] = block
        row, column = row + height, column + width
    return matrix


def from_inverse_squares(eigenvalues: Array) -> Array:
    """omega from 1 / omega^2; infinite where there is no such root."""
    exists = eigenvalues > _ROUND_OFF * np.abs(eigenvalues).max()
    return np.where(exists, np.where(exists, eigenvalues, 1.0) ** -0.5, np.inf)
