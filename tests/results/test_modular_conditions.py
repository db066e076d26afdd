"""Conditions modulo n mean what they say modulo n, and not over the rationals."""

from itertools import product

import numpy as np
import pytest

import polymateq as pm


def searched(n, test, shape=(2, 2)):
    """The matrices modulo n at which all the integer arrays that `test` gives vanish."""
    matrices = (np.reshape(X, shape) for X in product(range(n), repeat=shape[0] * shape[1]))
    return [X.tolist() for X in matrices if not any(np.any(part % n) for part in test(X))]


def listed(selection):
    found = sorted(X.tolist() for X in selection)
    assert selection.count == len(found)
    return found


def test_a_pattern_keeps_the_identity_modulo_26():
    result = pm.solve_modulo("[1 1; 0 1] X = [1 1; 0 1]", 26)
    assert listed(result.where("X = [1 0; 0 *]")) == [[[1, 0], [0, 1]]]


@pytest.mark.parametrize("n", [4, 6])
@pytest.mark.parametrize(
    ("condition", "defect"),
    [
        ("X = [1 *; * 3]", lambda X: X.diagonal() - [1, 3]),
        ("diagonal", lambda X: X - np.diag(X.diagonal())),
        ("tr(X) = 1", lambda X: X.trace() - 1),
        ("X [1; 1] = [1; 2]", lambda X: X.sum(axis=1) - [1, 2]),
        ("X + X^T = 2I", lambda X: X + X.T - [[2, 0], [0, 2]]),
    ],
)
def test_an_affine_condition_cuts_the_solutions_of_linear_congruences(n, condition, defect):
    expected = searched(n, lambda X: [2 * X[0] - [2, 0], defect(X)])
    assert listed(pm.solve_modulo("[2 0] X = [2 0]", n).where(condition)) == expected != []


def det(X):
    return X[0, 0] * X[1, 1] - X[0, 1] * X[1, 0]


@pytest.mark.parametrize("n", [4, 5, 6])
def test_a_determinant_of_zero_is_more_than_not_being_invertible(n):
    idempotents = pm.solve_modulo("X^2 = X", n, size=2)
    expected = searched(n, lambda X: [X @ X - X, det(X)])
    assert listed(idempotents.where("det(X) = 0")) == expected
    assert listed(idempotents.where(f"det(X) = {n}")) == expected
    assert idempotents.where("singular").count == idempotents.count - 1
    triangles = pm.solve_modulo("[0 1] X [1; 0] = [0]", n).where("det(X) = 0")
    assert listed(triangles) == searched(n, lambda X: [X[1, 0], det(X)])


@pytest.mark.parametrize(
    ("n", "condition", "defects"),
    [
        (6, "X^-1 = X", lambda X: [X @ X - np.eye(2, dtype=int)]),
        (3, "(X + 3I)^-1 X = I", lambda X: [det(X) ** 2 - 1]),
        (3, "X^2 X^-2 - I = 0", lambda X: [det(X) ** 2 - 1]),
        (6, "X^2 - X^2 = 6I", lambda X: []),
        (6, "X^2 - X^2 = 3I", lambda X: [X**0]),
    ],
)
@pytest.mark.parametrize("equation", ["X^3 = X", "X = X^T"])
def test_a_further_equation_is_taken_modulo_n(equation, n, condition, defects):
    own = {"X^3 = X": lambda X: X @ X @ X - X, "X = X^T": lambda X: X - X.T}[equation]
    expected = searched(n, lambda X: [own(X), *defects(X)])
    assert listed(pm.solve_modulo(equation, n, size=2).where(condition)) == expected


@pytest.mark.parametrize(
    "condition", ["tr(X) = 1/2", "det(X) = 1/3", "X = [* 1/2; * *]", "X^2 = I/2"]
)
@pytest.mark.parametrize("equation", ["X^2 = I", "X = X^T"])
def test_a_condition_with_a_denominator_that_has_no_inverse_is_refused(equation, condition):
    with pytest.raises(pm.NotInvertibleError, match="has no inverse modulo 6"):
        pm.solve_modulo(equation, 6, size=2).where(condition)
