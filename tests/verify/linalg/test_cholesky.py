import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import splu
from skfem import Basis, ElementTetP2, ElementVector, MeshTet
from skfem.models.elasticity import lame_parameters, linear_elasticity

from shaftwright.models.base.errors import Unsolved
from shaftwright.verify.linalg import cholesky
from shaftwright.verify.linalg.cholesky import factorise, with_springs
from shaftwright.verify.linalg.dissection import dissect


@pytest.fixture(scope="module")
def bar():
    """A block on springs at one end, with scikit-fem's own stiffness and SciPy's solution."""
    mesh = MeshTet.init_tensor(np.linspace(0, 4, 9) ** 1.5, np.linspace(0, 1, 4), np.linspace(0, 1, 4))
    scalar = Basis(mesh, ElementTetP2())
    points, cells = scalar.doflocs.T, scalar.element_dofs.T
    vector = Basis(mesh, ElementVector(ElementTetP2()), intorder=2)
    stiffness = linear_elasticity(*lame_parameters(2.6, 0.3)).assemble(vector)
    springs = np.repeat(points[:, 0] == 0, 3) * 10.0
    loads = np.random.default_rng(1).normal(size=(points.size, 3))
    right = splu(sparse.csc_array(stiffness + sparse.diags_array(springs))).solve(loads)
    return sparse.bsr_array(stiffness, blocksize=(3, 3)), dissect(points, cells), springs, loads, right


@pytest.mark.parametrize(
    ("most_doubles", "few_loads"),
    [(10**9, False), (0, False), (10**9, True)],
    ids=["in double precision", "kept in single", "computed in single"],
)
def test_the_factor_solves_as_superlu_does(bar, monkeypatch, most_doubles, few_loads):
    stiffness, order, springs, loads, right = bar
    assert len(order) > 7  # so that condensed halves are joined on several levels
    monkeypatch.setattr(cholesky, "MOST_DOUBLES", most_doubles)
    solve = factorise(with_springs(stiffness, springs), order, few_loads)
    assert np.abs(solve(loads) - right).max() < 1e-9 * np.abs(right).max()


def test_a_matrix_beyond_single_precision_is_solved_in_double(bar):
    stiffness, order, springs, loads, _ = bar
    barely_held = with_springs(stiffness, 1e-9 * springs)  # single precision cannot see these springs
    right = splu(sparse.csc_array(barely_held)).solve(loads)
    # The condition number is about 1e12, so two solvers in double precision agree to about 1e-4.
    assert (
        np.abs(factorise(barely_held, order, few_loads=True)(loads) - right).max()
        < 1e-3 * np.abs(right).max()
    )


def test_solving_changes_neither_the_matrix_nor_the_loads(bar):
    stiffness, order, springs, loads, _ = bar
    entries, given = stiffness.data.copy(), loads.copy()
    factorise(with_springs(stiffness, springs), order)(loads)
    assert np.array_equal(stiffness.data, entries)
    assert np.array_equal(loads, given)


def test_a_matrix_that_is_not_definite_is_refused(bar):
    stiffness, order, springs, *_ = bar
    with pytest.raises(Unsolved, match="not positive definite"):
        factorise(with_springs(stiffness, -springs), order)
