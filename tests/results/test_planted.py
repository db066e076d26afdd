"""Conditions that a planted solution meets. `python -m tests.results.test_planted N` counts the
statuses of N cases."""

import sys
import time
from collections import Counter
from random import Random

import numpy as np
import pytest

import polymateq as pm
from polymateq._algebra.algorithms.constructions import direct_sum
from tests.results.test_conditions import NAMES, looks
from tests.support import QQ, disguised, random_matrix

PARTS = [
    *("[1]", "[1]", "[-1]", "[0]", "[2]", "[0 1; 1 0]", "[0 -1; 1 0]", "[1 1; 1 -1]", "[0 1; 0 0]"),
    *("[1 0; 1/3 2/3]", "[1 1; 0 1]", "[1/2 1/2; 1/2 1/2]", "[0 -1; 1 -1]", "[3/5 4/5; 4/5 -3/5]"),
    *("[-1 1; 2 -2]", "[0 2; 1 0]", "[0 1 0; 0 0 1; 1 0 0]", "[0 1 0; 0 0 1; 0 0 0]"),
    "[0 1 2; -1 0 2; -2 -2 0]",
]
POLYNOMIALS = ["x^2", "x^2", "x^3", "x^4", "x^2 - x", "x^2 + x", "x^3 - x"]


def matrix(random):
    """Mostly a direct sum of parts that p makes derogatory, as it is, permuted or disguised."""
    parts = [QQ.matrix(random.choice(PARTS)) for _ in range(random.randint(1, 3))]
    if (n := sum(part.shape[0] for part in parts)) not in (2, 3):
        return matrix(random)
    X, order = direct_sum(parts), random.sample(range(n), n)
    others = X.take(order, order), disguised(X, random, 1), random_matrix(QQ, random, n, bound=2)
    return random.choices([X, *others], [4, 2, 3, 1])[0]


def conditions_of(X, field, random):
    blocks, B = pm.CompanionJordanForm.of(X).blocks, (X @ X).to_strings()
    splits = field == "CC" or np.abs(np.linalg.eigvals(X.to_numpy()).imag).max() < 1e-4
    cells = [[e if random.random() < 0.3 else "*" for e in row] for row in X.to_strings()]
    cells[0][0] = "*"
    return [
        *(name for name in NAMES if looks(name, X.to_numpy())),
        "diagonalizable" if splits and all(b.size == 1 for b in blocks) else "not diagonalizable",
        *(f"tr(X) = {X.trace()}", f"det(X) = {X.det()}", f"rank(X) = {X.rank()}"),
        *(text.replace("'", "") for text in (f"X = {cells}", f"X {B} = {B} X")),
    ]


def checked(seed):
    """The result, its selection, and the seconds that the status took."""
    random = Random(seed)
    X, field, p = (
        matrix(random),
        random.choice(["RR", "CC"]),
        QQ.polynomial(random.choice(POLYNOMIALS)),
    )
    result = pm.solve(p, p(X), field)
    chosen = result.where(*random.sample(conditions_of(X, field, random), random.randint(1, 2)))
    start = time.process_time()
    assert chosen.status is not pm.Status.NONE, seed
    seconds = time.process_time() - start
    assert X in chosen, seed
    if chosen.status is pm.Status.FINITE:
        listed = [str(np.round(Y.to_numpy() + 0j, 6) + 0) for Y in chosen]
        assert (
            len(set(listed)) == chosen.count and str(np.round(X.to_numpy() + 0j, 6) + 0) in listed
        ), seed
    return result, chosen, seconds


@pytest.mark.parametrize("batch", range(2))
def test_a_planted_solution_is_found_and_the_selection_is_decided(batch):
    statuses = [checked(seed)[1].status for seed in range(60 * batch, 60 * batch + 60)]
    assert statuses.count(pm.Status.INCOMPLETE) <= 1 < statuses.count(pm.Status.INFINITE)


if __name__ == "__main__":
    counts, slowest = Counter(), (0, None)
    for seed in range(int(sys.argv[1])):
        result, chosen, seconds = checked(seed)
        counts[f"{chosen.status.value} of {result.status.value}"] += 1
        slowest = max(slowest, (seconds, seed))
    print(dict(counts), "slowest: {:.1f} s, seed {}".format(*slowest))
