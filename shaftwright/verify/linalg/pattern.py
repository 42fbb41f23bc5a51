"""Add up element matrices whose entries are small blocks, with one block for each pair of nodes."""

import numpy as np
from scipy import sparse

from shaftwright.models.base.samples import Array


class NodePairs:
    """The pairs of nodes that share an element, row by row. They are the places of a matrix's entries.

    All the forms on one mesh have the same places, so finding them once spares a sort for each form.
    """

    def __init__(self, cells: Array) -> None:
        """`cells` lists the nodes of each element, as (elements, nodes of an element)."""
        self._cells = cells.astype(np.int64)
        self._node_count = int(cells.max()) + 1
        starts = np.arange(0, cells.size + 1, cells.shape[1])
        incidence = sparse.csr_array((np.ones(cells.size, dtype=bool), cells.ravel(), starts))
        neighbours = (incidence.T @ incidence).tocsr()
        neighbours.sort_indices()
        self.row_starts, self.columns = neighbours.indptr, neighbours.indices
        self.rows = np.repeat(np.arange(self._node_count), np.diff(self.row_starts))
        self._keys = self.rows * self._node_count + self.columns

    def __len__(self) -> int:
        return len(self.rows)

    def places(self, elements: Array | slice) -> Array:
        """Return where each entry of these elements' matrices belongs, as (trial node, test node, element).

        That is the order in which scikit-fem's `elemental` gives the entries.
        """
        nodes = self._cells[elements]
        keys = nodes[:, :, None] * self._node_count + nodes[:, None, :]
        return np.searchsorted(self._keys, keys).T.ravel()

    def transposed(self) -> Array:
        """Return, for each pair (a, b), the index of the pair (b, a)."""
        return np.argsort(self.columns, kind="stable")

    def matrix(self, entries: Array) -> sparse.csr_array:
        """Return the matrix with one number for each pair."""
        return sparse.csr_array((entries, self.columns, self.row_starts))

    def block_matrix(self, blocks: Array) -> sparse.bsr_array:
        """Return the matrix with one square block for each pair. Its unknowns are numbered node by node."""
        return sparse.bsr_array((blocks, self.columns, self.row_starts))
