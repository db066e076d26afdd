"""Inputs built around the very primes that the FLINT backend tries first."""

from itertools import islice
from math import prod

import pytest

import polymateq as pm
from polymateq._backends.flint import fast_paths
from polymateq._backends.flint.modular import primes
from polymateq._backends.flint.native import raw_of
from polymateq._backends.flint.norms import _GCD_PRIME_BITS
from polymateq._backends.flint.rationals import stepwise_charpoly
from tests.support import QQ, diagonal, disguised, random_matrix

P, Q, R = islice(primes(), 3)


@pytest.fixture(autouse=True)
def modular_at_every_size(monkeypatch):
    monkeypatch.setattr(fast_paths, "_SMALL_SIZE", 0)
    monkeypatch.setattr(fast_paths, "_SMALL_BITS", 0)


def agrees_with_sympy(p, A, field="QQ"):
    fast, plain = (
        [s.matrix.to_strings() for s in pm.solve(p, A, field, backend)]
        for backend in ("flint", "sympy")
    )
    assert fast and fast == plain


@pytest.mark.parametrize(
    ("p", "eigenvalues"),
    [
        ("x^2", [f"1/{P * Q}", 2, 3, 4, 5]),  # a denominator of A vanishes
        ("x^2", [1, 1 + P * Q, 3, 4, 5]),  # two eigenvalues collide
        ("x^2", [P, 2, 3, 4, 5]),  # a root becomes critical
        (f"{P}x^3 + x", [1, 2, 3, 4, 5]),  # p loses its degree
        (f"x^3/{P} + x", [1, 2, 3, 4, 5]),
        (f"x^2 - {P}x", [0, 1, 2, 3, 4]),  # two solutions have the same residues
        (f"x^3 - {P * Q * R}x^2", [0, 1, 2, 3, 4]),  # and one of them is critical
    ],
)
def test_solutions_survive(p, eigenvalues, random):
    agrees_with_sympy(p, QQ.polynomial(p)(disguised(QQ.matrix(diagonal(*eigenvalues)), random)))


def test_solutions_that_agree_modulo_the_prime_stay_apart():
    # x(x - P)(x - 1) sends 0 and P to 0, and the other eigenvalues have one root each.
    p = QQ.polynomial(f"x(x - {P})(x - 1)")
    solutions = list(pm.solve(p, p(QQ.matrix(diagonal(0, 2, 3, 4, 5)))))
    assert [s.matrix[0, 0] for s in solutions] == [0, 1, P]


def test_a_lift_that_is_wrong_at_a_critical_eigenvalue_is_not_accepted(monkeypatch):
    X = QQ.matrix(diagonal(0, 0, 2, 3))
    impostor = X + QQ.build_sparse((4, 4), {(0, 1): QQ(P)})  # same square, same residues
    offers = iter([impostor, X])
    monkeypatch.setattr(fast_paths.Lifter, "candidate", lambda _: next(offers))
    assert pm.solve("x^2", X @ X).first().matrix == X


@pytest.mark.parametrize("modulus", [f"a^2 - {P}", f"{P}a^2 - 2", f"a^2 - 1 - {P}"])
def test_a_prime_that_is_bad_for_the_number_field(modulus):
    field = f"QQ<a: {modulus}>"
    X = pm.field(field).matrix(diagonal("a", 1, "a + 2", 3, 4))
    agrees_with_sympy("x^3", X**3, field)


def test_a_rank_that_drops_modulo_the_prime():
    assert QQ.matrix(diagonal(P, 1)).rank() == QQ.matrix(diagonal(f"1/{P}", 1)).rank() == 2


def test_a_gcd_that_grows_modulo_the_prime():
    K, big = pm.field("QQ(i)"), next(primes(_GCD_PRIME_BITS))
    common = K.polynomial(f"x^2 + i/{big} + 1")
    for extra in (common, K.polynomial("x^2 + i")):
        assert (extra * K.polynomial("x - i")).gcd(extra * K.polynomial(f"x - i - {big}")) == extra


def test_a_solution_too_large_for_the_modular_route(random):
    g = random_matrix(QQ, random, 14).charpoly()
    X = pm.Block(g, 1).matrix
    A = pm.Block((X @ X).charpoly(), 1).matrix
    agrees_with_sympy("x^2", A)


def test_the_stepwise_characteristic_polynomial_is_flints(random):
    for A in (random_matrix(QQ, random, 9, bound=10**30) * QQ("1/6"), QQ.matrix([[prod([P, Q])]])):
        assert stepwise_charpoly(raw_of(A)) == raw_of(A).charpoly()


def test_a_matrix_with_inverses_in_it_has_flints_characteristic_polynomial(random):
    X, Y = (random_matrix(QQ, random, 14, bound=99) for _ in range(2))
    for A in (X + X**-1, X**-1 @ Y * 6, X**-1 + Y**-1, X**-2, X**-1 * QQ(f"1/{P}")):
        assert raw_of(A.charpoly()) == stepwise_charpoly(raw_of(A)) == raw_of(A).charpoly()
