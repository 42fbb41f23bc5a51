"""The cubic Lagrange tetrahedron of twenty nodes, which scikit-fem does not have."""

import numpy as np
from skfem.element import ElementH1
from skfem.refdom import RefTet

from shaftwright.models.base.samples import Array

# Each node is named by three corners, and lies at their mean. The order is that of scikit-fem's unknowns:
# the corners, then two nodes on each edge, then the centre of each face.
_NODES = [
    *((corner, corner, corner) for corner in range(4)),
    *(node for first, second in RefTet.edges for node in ((first, first, second), (first, second, second))),
    *(tuple(face) for face in RefTet.facets),
]
_VOLUME_COORDINATE_GRADIENTS = np.vstack([-np.ones(3), np.eye(3)])


class ElementTetP3(ElementH1):
    """Each element must list its corners in rising order, so that neighbours agree on an edge's nodes."""

    nodal_dofs = 1
    edge_dofs = 2
    facet_dofs = 1
    maxdeg = 3
    dofnames = ("u",) * 4
    doflocs = RefTet.p.T[np.array(_NODES)].mean(axis=1)
    refdom = RefTet

    def lbasis(self, X: Array, i: int) -> tuple[Array, Array]:
        """Return the value and the gradient of shape function `i` at the reference points `X`.

        In the volume coordinates L, a corner that the node names m times contributes the factors
        (3 L - k) / (k + 1) for k from 0 to m - 1.
        """
        volume_coordinates = [1 - X.sum(axis=0), *X]
        value, gradient = np.ones(X.shape[1:]), np.zeros(X.shape)
        for position, corner in enumerate(_NODES[i]):
            k = _NODES[i][:position].count(corner)
            factor = (3 * volume_coordinates[corner] - k) / (k + 1)
            factor_gradient = 3 * _VOLUME_COORDINATE_GRADIENTS[corner] / (k + 1)
            gradient = gradient * factor + np.multiply.outer(factor_gradient, value)
            value = value * factor
        return value, gradient
