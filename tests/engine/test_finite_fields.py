"""Exhaustive search, on plain integers, as the judge of the covering method."""

from collections import defaultdict
from itertools import product
from operator import mul

import pytest

import polymateq as pm
from tests.support import blocks, diagonal


def search(q, n, ascending):
    """Every n x n matrix over GF(q), by its image under p."""
    preimages = defaultdict(set)
    for X in product(product(range(q), repeat=n), repeat=n):
        value, columns = [[0] * n] * n, list(enumerate(zip(*X, strict=True)))
        for c in reversed(ascending):
            value = [
                [(sum(map(mul, row, column)) + c * (i == j)) % q for j, column in columns]
                for i, row in enumerate(value)
            ]
        preimages[tuple(map(tuple, value))].add(X)
    return preimages


def as_integers(solution):
    return tuple(tuple(map(int, row)) for row in solution.matrix.to_strings())


@pytest.mark.parametrize(("q", "n"), [(2, 2), (2, 3), (3, 2), (5, 2), (3, 3)])
@pytest.mark.parametrize("ascending", [(0, 0, 1), (0, 0, 0, 1), (1, 1, 1), (0, 0, 1, 0, 1, 0, 1)])
def test_counts_and_lists_equal_exhaustive_search(q, n, ascending, random):
    K, preimages = pm.field(f"GF({q})"), search(q, n, ascending)
    p = K.polynomial_ascending(ascending)
    largest = sorted(preimages, key=lambda A: -len(preimages[A]))[:5]
    others = [tuple(tuple(random.choices(range(q), k=n)) for _ in range(n)) for _ in range(20)]
    for A in largest + random.choices(list(preimages), k=15) + others:
        result = pm.solve(p, A)
        assert result.count == len(preimages[A])
        assert sorted(map(as_integers, result)) == sorted(preimages[A])
        assert pm.verify(result.certificate).complete


@pytest.mark.parametrize("p", ["x^2", "x^3", "x^2 + a*x"])
def test_an_extension_field_equals_exhaustive_search(p):
    K = pm.field("GF(4)")
    p, preimages = K.polynomial(p), defaultdict(set)
    everything = [K.matrix([f[:2], f[2:]]) for f in product([0, 1, "a", "a + 1"], repeat=4)]
    for X in everything:
        preimages[p(X)].add(X)
    for A in everything[::5] + list(preimages)[:8]:
        result = pm.solve(p, A)
        listed = [solution.matrix for solution in result]
        assert result.count == len(listed) == len(preimages[A]) and set(listed) == preimages[A]


def test_sympy_lists_the_same_matrices():
    flint, sympy = (pm.solve("x^2", diagonal(1, 1, 1), "GF(2)", b) for b in ("flint", "sympy"))
    assert list(map(as_integers, flint)) == list(map(as_integers, sympy))


def test_the_number_of_nilpotent_matrices_is_fine_and_hersteins():
    for q, n in [(2, 8), (3, 6), (4, 5)]:
        assert pm.solve(f"x^{n}", diagonal(*[0] * n), f"GF({q})").count == q ** (n * n - n)


@pytest.mark.parametrize("sizes", [(1, 1, 1, 1, 2, 2, 2, 2, 3), (6, 5, 4, 3, 2, 1), (2, 2, 1, 1)])
@pytest.mark.parametrize("p", ["x^2", "x^4", "x^3 - x^2 + 1", "x^5"])
def test_the_programme_equals_the_sum_over_families(p, sizes):
    result = pm.solve(p, blocks(pm.field("GF(5)"), *(("x - 1", size) for size in sizes)))
    assert pm.verify(result.certificate).complete
    if result.family_count < 2000:
        assert result.count == sum(family.count for family in result.families())


def test_an_astronomical_set_starts_at_once():
    p = 2**127 - 1
    result = pm.solve("x^2", diagonal(1, 1), f"GF({p})")
    assert result.count == p * p + p + 2
    solutions = iter(result)
    assert len({next(solutions) for _ in range(20)}) == 20
