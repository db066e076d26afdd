"""The n³ route gives what the general route gives, or stands back."""

import pickle
from itertools import count

import flint
import pytest

import polymateq as pm
from polymateq._algebra.algorithms.constructions import direct_sum
from polymateq._backends.flint import one_prime
from polymateq._backends.flint.rationals import RationalMatrix
from tests.support import QQ, disguised, random_matrix


def both(p, A, monkeypatch):
    """The results with the route open at every size, and with it closed."""
    monkeypatch.setattr(one_prime, "LEAST_SIZE", 10**9)
    general = pm.solve(p, A)
    monkeypatch.setattr(one_prime, "LEAST_SIZE", 2)
    quick = pm.solve(p, A)
    assert (quick.status, quick.count) == (general.status, general.count)
    assert [f.representative for f in quick.families()] == [
        f.representative for f in general.families()
    ]
    return quick, general


def is_quick(result):
    return result._solver.settled is not None


@pytest.mark.parametrize("p", ["x^2", "x^3 - 4x^2 + 1", "x^2 + x", "x^4", "3x^2/2 - 1/5", "x^3"])
def test_seeded_equations_get_the_same_answers_in_the_same_order(p, random, monkeypatch):
    quick = 0
    for _ in range(30):
        X = random_matrix(QQ, random, random.randint(5, 24)) * QQ(
            random.choice([1, 1, "1/2", 1000])
        )
        A = QQ.polynomial(p)(X) if random.random() < 0.7 else X
        quick += is_quick(both(p, A, monkeypatch)[0])
    assert quick >= 24


@pytest.mark.parametrize("solvable", [True, False])
def test_what_needs_the_structure_gets_it_on_demand(solvable, random, monkeypatch):
    X = random_matrix(QQ, random, 14)
    quick, general = both("x^2", X @ X if solvable else X, monkeypatch)
    with monkeypatch.context() as patch:
        patch.setattr(RationalMatrix, "charpoly", None)
        assert is_quick(quick) and ("Modulo" in str(quick)) != solvable and repr(quick)
        assert (X in quick) == solvable and [X in f for f in quick.families()].count(
            True
        ) == solvable
    quick = pickle.loads(pickle.dumps(quick))
    assert quick.certificate == general.certificate and quick.obstructions == general.obstructions
    assert list(map(repr, quick.families())) == list(map(repr, general.families()))
    assert quick.explain().split("\n")[:-1] == general.explain().split("\n")[:-1]


def test_solutions_with_one_trace_keep_their_order(random, monkeypatch):
    X = random_matrix(QQ, random, 10) * 10
    X -= QQ.identity(10) * (X.trace() / 10)
    assert is_quick(both("x^2", X @ X, monkeypatch)[0])


def test_it_stands_back_where_it_cannot_prove_that_it_has_all(random, monkeypatch):
    def dense(n):
        return random_matrix(QQ, random, n)

    large = pm.Block((dense(12) ** 2).charpoly(), 1).matrix
    B = dense(6)
    for A in (
        direct_sum([dense(6), dense(7)]) ** 2,
        direct_sum([B, B]) ** 2,
        direct_sum([B @ B, large]),
        large,
    ):
        result, _ = both("x^2", disguised(A, random, 1), monkeypatch)
        assert result and not is_quick(result)


@pytest.mark.parametrize("bits", [one_prime._LEAST_BITS, one_prime._SCOUTING_BITS])
def test_unlucky_primes(bits, random, monkeypatch):
    prime = next(n for n in count(2**bits) if flint.fmpz(n).is_probable_prime())
    monkeypatch.setattr(one_prime, "_main_bits", lambda *_: one_prime._LEAST_BITS)
    X, one = random_matrix(QQ, random, 9), QQ.identity(9)
    singular = X.take(range(9), [0, *range(8)]) + one * prime
    for p, root in [
        ("x^2", X * QQ(f"1/{prime}")),  # it divides a denominator
        (f"{prime}x^2 + x", X),  # or the leading coefficient
        ("x^2", X * prime + one),  # or the discriminant
        ("x^2", singular),  # or the resultant with p'
    ]:
        assert root in both(p, QQ.polynomial(p)(root), monkeypatch)[0]


@pytest.mark.parametrize("p", ["x^2", "x^3 - 4x^2 + 1", "3x^2/2 - 1/5"])
@pytest.mark.parametrize("digits", [20, 30, 100])
def test_long_entries_are_lifted(p, digits, random, monkeypatch):
    X = random_matrix(QQ, random, 12, bound=10**digits) * QQ("1/7")
    quick, _ = both(p, QQ.polynomial(p)(X), monkeypatch)
    assert is_quick(quick) and X in quick


@pytest.mark.parametrize("p", ["x^12", "x^7", "(x^2 + x)^4/3"])
def test_a_high_degree_goes_by_stages(p, random, monkeypatch):
    X = random_matrix(QQ, random, 16)
    quick, _ = both(p, QQ.polynomial(p)(X), monkeypatch)
    assert is_quick(quick) and X in quick
