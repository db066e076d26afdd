"""Large dense matrices over finite fields, where shortcuts apply."""

import pytest

import polymateq as pm
from polymateq._algebra.algorithms.constructions import direct_sum
from polymateq._algebra.algorithms.factoring import least_factors
from tests.support import disguised, random_matrix

FIELDS = ["GF(2)", "GF(3)", "GF(4)", "GF(65537)", "GF(2^127 - 1)"]


@pytest.mark.parametrize("field", FIELDS)
@pytest.mark.parametrize("p", ["x^2", "x^3", "x^4 + x + 1", "x^12"])
def test_a_planted_solution_is_among_those_that_are_counted(field, p, random):
    K = pm.field(field)
    X = random_matrix(K, random, 26, bound=2**130)
    result = pm.solve(p, K.polynomial(p)(X))
    assert X in result and result.first() in result
    assert pm.verify(result.certificate).complete


@pytest.mark.parametrize("field", FIELDS)
def test_the_least_factors_are_those_that_factoring_gives(field, random):
    K = pm.field(field)
    for p in map(K.polynomial, ["x^2", "x^3", "x^4 + x + 1", "x^6"]):
        g, _ = p(random_matrix(K, random, 16, bound=2**130)).charpoly().factor()[-1]
        assert least_factors(g.compose(p), g.degree) == g.compose(p).factor(up_to=g.degree)


@pytest.mark.parametrize("field", ["GF(2)", "GF(101)", "GF(2^127 - 1)"])
@pytest.mark.parametrize("repeated", [0, 2, 15])
def test_a_long_polynomial_is_evaluated_with_or_without_a_cyclic_vector(field, repeated, random):
    K = pm.field(field)
    B, C = (random_matrix(K, random, n, bound=999) for n in (repeated + 1, 30 - repeated))
    A = disguised(direct_sum([B, B, C]), random)
    f = K.polynomial_ascending([*(random.randrange(999) for _ in range(28)), 1])
    assert f(A) == sum((A**i * c for i, c in enumerate(f.coefficients())), A * 0)
