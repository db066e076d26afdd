from fractions import Fraction
from random import Random

import mpmath
import numpy as np
import pytest

import polymateq as pm


def generators(P, **options):
    return pm.solve("exp(X) = P", given={"P": P}, **options).where("generator")


def circulant(*row):
    return [
        [Fraction(row[(j - i) % len(row)], sum(row)) for j in range(len(row))]
        for i in range(len(row))
    ]


def is_a_generator_of(X, P):
    Q = X.to_numpy()
    close = np.allclose(
        np.array(mpmath.expm(Q.tolist()).tolist(), float), np.array(P, float), 0, 1e-11
    )
    return close and np.allclose(Q.sum(1), 0) and (Q - np.diag(Q.diagonal()) >= 0).all()


@pytest.mark.parametrize("field", [None, "CC"])
def test_a_circulant_can_have_three(field):
    P = circulant(333335, 333333, 333332)
    found = generators(P, field=field)
    assert (found.status, found.count, len(set(found))) == (pm.Status.FINITE, 3, 3)
    assert all(is_a_generator_of(X, P) and X in found for X in found)


@pytest.mark.parametrize(
    "P",
    [
        "[1]",
        "I_3",
        "[0.9 0.1; 0 1]",
        "[0.8 0.15 0.05; 0.1 0.8 0.1; 0 0 1]",
        "[0.7 0.1 0.1 0.1; 0.1 0.7 0.1 0.1; 0.1 0.1 0.7 0.1; 0.1 0.1 0.1 0.7]",
        "[0.6 0.2 0.1 0.1; 0.2 0.6 0.1 0.1; 0.1 0.1 0.6 0.2; 0.1 0.1 0.2 0.6]",
        "[0.5 0.1 0.4; 0 0.5 0.5; 0 0 1]",
        "[0.9 0.1 0 0; 0.2 0.8 0 0; 0 0 0.9 0.1; 0 0 0.2 0.8]",
    ],
)
def test_absorbing_states_and_repeated_eigenvalues_are_decided(P):
    (X,) = found = generators(P)
    assert found.count == 1
    assert is_a_generator_of(X, pm.field("QQ").matrix(P).to_numpy())


@pytest.mark.parametrize(
    "P",
    [
        "[1/4 1/2 1/4; 0 1/2 1/2; 0 0 1]",
        "[0.9 0.1; 0.2 0.8] ⊗ [0.7 0.3; 0.1 0.9]",
        "[0.8 0.1 0.1; 0.2 0.6 0.2; 0.1 0.3 0.6] ⊗ [0.9 0.1; 0.05 0.95]",
        "[0.5 0.1 0.4; 0 0.5 0.5; 0 0 1] ⊗ [0.9 0.1; 0 1]",
        "[0.7 0.2 0.1; 0.1 0.7 0.2; 0.2 0.1 0.7] ⊗ [0.9 0.1; 0 1]",
    ],
)
def test_a_rate_is_shown_to_be_zero_where_the_probability_is_not(P):
    """Two independent chains never jump at once, though both can have moved after a while."""
    factors = [pm.field("QQ").matrix(text).to_sympy() for text in P.split("⊗")]
    P = np.kron(*factors) if factors[1:] else np.array(factors[0])
    found = generators(P.tolist())
    assert (found.status, found.count) == (pm.Status.FINITE, 1)
    assert is_a_generator_of(found.first(), P)


def test_a_rate_just_below_zero_is_not_taken_for_zero():
    tiny = Fraction(1, 10**50)
    P = [["1/4", Fraction(1, 2) + tiny, Fraction(1, 4) - tiny], [0, "1/2", "1/2"], [0, 0, 1]]
    assert generators(P).status is pm.Status.NONE


@pytest.mark.parametrize(
    ("P", "reason"),
    [
        ("[0.9 0.1 0; 0.1 0.8 0.1; 0 0 1]", "row 1, column 3 is 0, though state 1 leads to 3"),
        ("[0.9 0.0999 0.0001; 0.1 0.8 0.1; 0 0 1]", "principal logarithm is in row 1, column 3"),
        ("[0.2 0.8; 0.7 0.3]", "eigenvalue -1/2"),
        ("[0.5 0.5; 0.5 0.5]", "singular"),
        ("[1.1 -0.1; 0 1]", "row 1, column 2 is no probability"),
        ("[0.9 0.2; 0.1 0.8]", "Those of its transpose have"),
        ("[0.1 0.8 0.1; 0.1 0.1 0.8; 0.8 0.1 0.1]", "within 30 degrees of the negative axis"),
        ("[0.2 0.4 0.4; 0.4 0.2 0.4; 0.4 0.4 0.2]", "eigenvalue -1/5"),
    ],
)
def test_where_there_is_none_the_entry_or_the_eigenvalue_is_named(P, reason):
    found = generators(P)
    assert found.status is pm.Status.NONE
    assert reason in found.reason


def test_a_repeated_negative_eigenvalue_can_have_infinitely_many():
    P = circulant(333331, 333334, 333334)
    found = generators(P)
    assert found.status is pm.Status.INFINITE
    assert is_a_generator_of(found.first(), P)
    assert found.first() in found


def test_the_count_is_that_of_a_search_over_many_turns():
    random, counts = Random(5), set()
    for _ in range(12):
        rows = [
            [10**5 + random.randint(-9, 9) * random.choice([1, 300]) for _ in range(3)]
            for _ in range(3)
        ]
        P = [[Fraction(entry, sum(row)) for entry in row] for row in rows]
        values, V = np.linalg.eig(np.array(P, float))
        turns = range(-6, 7) if values.imag.any() else [0] * bool((values > 0).all())
        logarithms = (np.log(values) + 2j * np.pi * k * np.sign(values.imag) for k in turns)
        rates = (
            (V @ np.diag(mu) @ np.linalg.inv(V)).real[~np.eye(3, dtype=bool)] for mu in logarithms
        )
        counts.add(expected := sum(bool((Q >= 0).all()) for Q in rates))
        assert generators(P).count == expected
    assert len(counts) > 1


@pytest.mark.parametrize(
    ("equation", "field", "condition", "status", "count"),
    [
        ("exp(X) = [2 1; 1 2]", "CC", "hermitian", "finite", 1),
        ("exp(X) = [2 1; 1 2]", "CC", "symmetric", "infinite", None),
        ("exp(X) = I_2", "RR", "symmetric", "finite", 1),
        ("exp(X) = -I_2", "RR", "symmetric", "none", 0),
        ("exp(X) = -I_2", "CC", "real", "infinite", None),
        ("exp(X) = [1 1; 0 1]", "CC", "integer", "finite", 1),
        ("exp(X) = [2 1; 0 1]", "CC", "rational", "none", 0),
        ("exp(X) = [2 1; 0 2]", "CC", "nonnegative", "finite", 1),
        ("exp(X) = [2 1; 1 2]", "CC", "stochastic", "none", 0),
        ("exp(X) = [2 1; 1 2]", "CC", "unitary", "none", 0),
        ("exp(X) = [2 1; 1 2]", "CC", "orthogonal", "incomplete", None),
        ("exp(-iX) = [0 1; 1 0]", "CC", "hermitian", "infinite", None),
        ("X^2 = [3 -3; -6 6]", "QQ", "generator", "finite", 1),
        ("X = log([2 0; 0 2])", "CC", "rational", "none", 0),
        ("X = log([1 -2; 2 1])", "CC", "real", "finite", 1),
        ("exp(X) = -I_2", "RR", "skew-symmetric", "infinite", None),
        ("exp(X) = [0 -1; 1 0]", "RR", "skew-symmetric", "infinite", None),
        ("exp(X) = I_2", "CC", "diagonal", "infinite", None),
        ("X = log([0.9 0.1; 0 1])", "RR", "generator", "finite", 1),
    ],
)
def test_other_conditions_and_other_equations(equation, field, condition, status, count):
    found = pm.solve(equation, field=field).where(condition)
    assert (found.status.value, found.count) == (status, count)
