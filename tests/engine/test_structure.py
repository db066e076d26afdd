"""Direct sums, triangular matrices and paths give what the same matrices give taken as dense."""

import pytest

import polymateq as pm
from polymateq._algebra.algorithms import pattern
from polymateq._algebra.algorithms.constructions import direct_sum
from tests.support import QQ, random_matrix


def shuffled(A, random):
    order = random.sample(range(A.shape[0]), A.shape[0])
    return A.take(order, order)


def summand(K, random):
    n, kind = random.randint(1, 5), random.randrange(4)
    if kind == 0:
        weights = [random.choice([1, 1, 1, -1, 2]) for _ in range(n)]
        return K.build_sparse((n, n), {(i, (i + 1) % n): K(w) for i, w in enumerate(weights)})
    if kind == 1:
        return pm.Block(K.polynomial_ascending([random.randint(-1, 1), 1]), n).matrix
    M = random_matrix(K, random, n, bound=2)
    return K.matrix([[M[i, j] * int(i <= j + kind - 2) for j in range(n)] for i in range(n)])


@pytest.mark.parametrize("field", ["QQ", "GF(3)", "QQ(i)"])
@pytest.mark.parametrize("p", ["x^2", "x^3 + x"])
def test_seeded_structures(field, p, random, monkeypatch):
    K = pm.field(field)
    for _ in range(15):
        X = shuffled(direct_sum([summand(K, random) for _ in range(random.randint(1, 4))]), random)
        monkeypatch.setattr(pattern, "LEAST_SIZE", 10**9)
        dense = pm.solve(p, A := K.polynomial(p)(X))
        expected = [
            (f.dimension, f.representative)
            for f, _ in zip(dense.families(), range(4), strict=False)
        ]
        monkeypatch.setattr(pattern, "LEAST_SIZE", 1)
        result = pm.solve(p, A)
        assert (result.count, result.family_count) == (dense.count, dense.family_count)
        for family, (dimension, solution) in zip(result.families(), expected, strict=False):
            assert solution in family and family.sample() in family
            assert dimension or family.representative == solution
        assert pm.verify(result.certificate)
        form = pm.CompanionJordanForm.of(A)
        assert A @ form.basis == form.basis @ form.matrix and form.basis.det()


def test_summands_that_share_an_eigenvalue_are_mixed():
    A = direct_sum([QQ.matrix([[n]]) for n in [-1, *(k * k for k in range(1, 20)), -1]])
    X = pm.solve("x^2", A).first().matrix
    assert X[0, 20] * X[20, 0] == -1


def test_a_jordan_block_needs_no_product_but_the_check(monkeypatch):
    A, products = pm.Block(QQ.polynomial("x - 4"), 40).matrix, []
    times = type(A).__matmul__
    monkeypatch.setattr(type(A), "__matmul__", lambda *M: products.append(M) or times(*M))
    X = pm.solve("x^2", A).first().matrix
    assert X.to_strings()[0][:4] == ["2", "1/4", "-1/64", "1/512"] and len(products) == 1
