import numpy as np
import pytest

from exgen.mechanics import linear
from exgen.mechanics.exact import rational, symbol


@pytest.mark.parametrize("size", [1, 2, 5, 12, 40])
def test_solutions_agree_with_numpy_in_any_units(size):
    rng = np.random.default_rng(size)
    matrix, right = rng.normal(size=(size, size)), rng.normal(size=size)
    rows, columns = (10.0 ** rng.integers(-3, 4, size) for _ in range(2))
    found = linear.solve((rows[:, None] * matrix * columns).tolist(), (rows * right).tolist())
    assert found * columns == pytest.approx(np.linalg.solve(matrix, right), rel=1e-6)


@pytest.mark.parametrize("seed", range(20))
def test_rank_and_nullspace_of_a_product_of_thin_matrices(seed):
    rng = np.random.default_rng(seed)
    rank = 1 + seed % 7
    matrix = rng.normal(size=(8, rank)) @ rng.normal(size=(rank, 10))
    assert linear.independent_columns(matrix.tolist()) == list(range(rank))
    basis = np.array(linear.nullspace(matrix.tolist()))
    assert (basis[:, rank:] == np.eye(10 - rank)).all()
    assert abs(matrix @ basis.T).max() < 1e-9


def test_the_cosine_of_a_right_angle_is_no_pivot():
    assert linear.rank([[1, 6e-17], [1, 0]]) == 1


@pytest.mark.parametrize("right", [[1, 2], [1, 3]])
def test_singular_equations_are_refused(right):
    with pytest.raises(linear.SingularError):
        linear.solve([[0.1, 0.3], [0.2, 0.6]], right)


def test_one_exact_entry_makes_the_whole_solution_exact():
    a = symbol("a", 2)
    x, y = linear.solve([[a, 1], [1, 3]], [1, 0])
    assert (x, y) == (3 / (3 * a - 1), -1 / (3 * a - 1))
    assert linear.solve([[3]], [rational(1)])[0].formula.q == 3
