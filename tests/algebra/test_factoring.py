from functools import reduce

import pytest

import polymateq as pm
from polymateq._algebra.algorithms.factoring import small_factors, squarefree_parts, stages_of
from polymateq._algebra.functions.function import PolynomialFunction
from tests.support import QQ, random_matrix


@pytest.mark.parametrize(
    ("field", "p", "degrees"),
    [
        ("QQ", "x^2021", [43, 47]),
        ("QQ", "3(x + 1)^12 - 5", [2, 2, 3]),
        ("QQ", "(x^4 + x + 1)^3 + x^4 + x", [3, 4]),
        ("QQ", "x^12 + x + 1", [12]),
        ("GF(2)", "x^12 + x^4", [3, 2, 2]),
        ("QQ(i)", "(x^3 + i x)^3 + 1", [3, 3]),
    ],
)
def test_stages_compose_to_p(field, p, degrees):
    p = pm.field(field).polynomial(p)
    stages = stages_of(p)
    assert sorted(s.degree for s in stages) == sorted(degrees)
    assert reduce(lambda outer, inner: outer.compose(inner), stages) == p


@pytest.mark.parametrize("g", ["x - 1", "x", "x^2 + 4", "x - 4096"])
@pytest.mark.parametrize("bound", [2, 4, 100])
def test_staging_finds_the_small_factors_of_the_whole(g, bound):
    g, p = QQ.polynomial(g), QQ.polynomial("x^12")
    staged = small_factors(PolynomialFunction(p).factors(g, bound), bound)
    assert set(staged) == {(h, m) for h, m in g.compose(p).factor() if h.degree <= bound}


@pytest.mark.parametrize(
    "small",
    ["1", "x", "(3x - 2)^2 (x^2 + 1)", "(x^2 - 2)(x^2 - 3)(x^2 - 6)", "(x - 10^30)(x^3 - 2)"],
)
@pytest.mark.parametrize("large", ["x^331 + x + 1", "7x^330 - 5", "x^360 - 1"])
def test_the_shortcut_to_small_factors_agrees_with_factoring(small, large):
    f = QQ.polynomial(f"({small})({large})")
    for bound in (1, 2, 4):
        assert f.factor(up_to=bound) == tuple(x for x in f.factor() if x[0].degree <= bound)


@pytest.mark.parametrize(
    "field",
    ["QQ", "QQ(i)", "QQ<a: 2a^3 - 3>", "GF(2)", "GF(7)", "GF(2^89 - 1)", "GF(4)", "GF(3^5)"],
)
def test_small_factors_of_random_products_over_every_field(field, random):
    K = pm.field(field)

    def monic(degree):
        return K.polynomial_ascending([*random_matrix(K, random, 1, degree).rows()[0], 1])

    for _ in range(4):
        f = monic(1) ** 2 * monic(2) * monic(3) ** random.randint(1, 2) * monic(1) * monic(40)
        whole = f.factor()
        for bound in (1, 2, 3):
            assert f.factor(up_to=bound) == tuple(x for x in whole if x[0].degree <= bound)


def test_small_factors_where_the_first_primes_are_unlucky():
    first, second = 4099, 4111  # one divides the leading coefficient, and one the discriminant
    f = QQ.polynomial(f"({first}x - 1)(x - 5)(x - 5 - {second})(x^30 + x + 1)")
    assert f.factor(up_to=1) == f.factor()[:3]


def test_squarefree_parts():
    parts = squarefree_parts(QQ.polynomial("2(x^2 - 1)(x - 2)^3 x^3"))
    assert [(str(f.polynomial), f.multiplicity) for f in parts] == [
        ("x^2 - 1", 1),
        ("x^2 - 2*x", 3),
    ]


@pytest.mark.parametrize(
    ("field", "f", "degrees"),
    [
        ("QQ<sqrt(2), sqrt(3)>", "x^4 - 10x^2 + 1", [1, 1, 1, 1]),
        ("QQ<a: a^3 - 2>", "x^6 - 4", [1, 1, 2, 2]),
        ("QQ<a: 2a^2 - 3>", "(x^2 - 6)(x - a)^3 (x^3 + a)", [1, 1, 1, 3]),
        ("QQ<a: a^4 + 1>", "x^8 - 1", [1] * 8),
    ],
)
def test_both_backends_factor_alike_over_number_fields(field, f, degrees):
    flint, sympy = (pm.field(field, b).polynomial(f).factor() for b in ("flint", "sympy"))
    assert flint == sympy and [g.degree for g, _ in flint] == degrees
