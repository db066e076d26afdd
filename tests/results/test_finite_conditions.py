"""Every condition that a finite field has, against exhaustive search on plain integers."""

from collections import defaultdict
from itertools import product
from random import Random

import numpy as np
import pytest

import polymateq as pm


def judges(p, n):
    one, B = np.eye(n, dtype=int), np.triu(np.ones((n, n), int))
    vectors = np.array(list(product(range(p), repeat=n))).T

    def zero(M):
        return not (np.asarray(M) % p).any()

    def nullity(X):
        return round(np.log((~(X @ vectors % p).any(axis=0)).sum()) / np.log(p))

    def diagonalizable(X):
        return sum(nullity(X - c * one) for c in range(p)) == n

    pattern = str([[1 if (i, j) == (0, 1) else "*" for j in range(n)] for i in range(n)])
    return {
        "diagonal": lambda X: zero(X - np.diag(X.diagonal())),
        "upper triangular": lambda X: zero(np.tril(X, -1)),
        "lower triangular": lambda X: zero(np.triu(X, 1)),
        "triangular": lambda X: zero(np.tril(X, -1)) or zero(np.triu(X, 1)),
        "symmetric": lambda X: zero(X - X.T),
        "skew-symmetric": lambda X: zero(X + X.T),
        "orthogonal": lambda X: zero(X.T @ X - one),
        "invertible": lambda X: not nullity(X),
        "not invertible": nullity,
        "nilpotent": lambda X: zero(np.linalg.matrix_power(X, n)),
        "not nilpotent": lambda X: not zero(np.linalg.matrix_power(X, n)),
        "diagonalizable": diagonalizable,
        "not diagonalizable": lambda X: not diagonalizable(X),
        "tr(X) = 1": lambda X: zero(X.trace() - 1),
        "det(X) = -1": lambda X: zero(round(np.linalg.det(X)) + 1),
        "rank(X) = 2": lambda X: n - nullity(X) == 2,
        f"X {B.tolist()} = {B.tolist()} X": lambda X: zero(X @ B - B @ X),
        "X + X^T = I + X": lambda X: zero(X.T - one),
        "X^2 = X": lambda X: zero(X @ X - X),
        "X = " + pattern.replace("'", ""): lambda X: X[0, 1] == 1,
    }


SIDES = {
    "X^2": lambda X: X @ X,
    "X^3 - X": lambda X: X @ X @ X - X,
    "X + X^T": lambda X: X + X.T,
}


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize(("p", "n"), [(2, 3), (3, 2), (5, 2)])
def test_each_condition_selects_what_exhaustive_search_does(side, p, n):
    random, judge, solutions = Random(p), judges(p, n), defaultdict(list)
    for entries in product(range(p), repeat=n * n):
        X = np.reshape(entries, (n, n))
        solutions[str((SIDES[side](X) % p).tolist())].append(X)
    by_count = sorted(solutions, key=lambda A: -len(solutions[A]))
    for A in [*by_count[:2], *random.sample(by_count, 2)]:
        result = pm.solve(f"{side} = {A}", field=f"GF({p})")
        for names in [*zip(judge), *(random.sample(list(judge), 2) for _ in range(8))]:
            expected = [X.tolist() for X in solutions[A] if all(judge[c](X) for c in names)]
            chosen = result.where(*names)
            assert chosen.count == len(expected), (A, names)
            assert sorted(X.to_numpy().tolist() for X in chosen) == expected


def test_vast_families_are_not_run_through():
    result, q = pm.solve("X^2 = I_3", field="GF(101)"), 101
    assert result.where("det(X) = 1").count == 1 + q * q * (q * q + q + 1)
    assert pm.solve("X^2 = I_3", field="GF(23)").where("diagonal").count == 8
