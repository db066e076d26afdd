"""Solutions modulo n, against an exhaustive search."""

import pickle
from itertools import islice

import numpy as np
import pytest

import polymateq as pm
from tests.support import QQ, diagonal, random_matrix

POLYNOMIALS = {
    "x^2": [1, 0, 0],
    "x^3 + x + 1": [1, 0, 1, 1],
    "2x^2 + 4x": [2, 4, 0],
    "x^2 - x": [1, -1, 0],
}


def preimages(coefficients, n, size=2):
    """A function that gives all X with a value p(X)."""
    every = np.indices((n,) * size**2).reshape(size**2, -1).T.reshape(-1, size, size)
    values = every * 0
    for c in coefficients:
        values = (values @ every + c * np.eye(size, dtype=int)) % n
    return values, lambda A: every[(values == np.array(A) % n).all(axis=(1, 2))].tolist()


@pytest.mark.parametrize("n", [4, 6, 8, 9, 12, 26])
@pytest.mark.parametrize("p", POLYNOMIALS)
def test_2x2_matrices(p, n, random):
    values, solutions = preimages(POLYNOMIALS[p], n)
    derogatory = [
        [[c, b], [0, c + d]]
        for c in (0, 1, 4)
        for b, d in ((0, 0), (n // 2, 0), (0, n // 2), (3, 3))
    ]
    others = [[[random.randrange(n) for _ in "ab"] for _ in "ab"] for _ in range(4)]
    for A in derogatory + others + [random.choice(values).tolist() for _ in range(6)]:
        result, expected = pm.solve_modulo(p, A, n), solutions(A)
        assert result.count == len(expected)
        assert result.status is (pm.Status.FINITE if expected else pm.Status.NONE)
        listed = [s.tolist() for s in islice(result, 200)]
        assert len(set(map(str, listed))) == min(len(expected), 200)
        assert all(X in expected for X in listed)


def test_3x3_matrices_split_into_summands(random):
    for p in ("x^2", "x^2 - x", "x^3 + x + 1"):
        values, solutions = preimages(POLYNOMIALS[p], 4, 3)
        for A in [random.choice(values).tolist() for _ in range(8)]:
            result = pm.solve_modulo(p, A, 4)
            assert result.count == len(solutions(A))
            assert result.count > 300 or sorted(s.tolist() for s in result) == solutions(A)


def test_singular_lifts():
    counts = [pm.solve_modulo("X^2 = I", n, size=2).count for n in (2, 4, 8)]
    assert counts == [len(preimages([1, 0, 0], n)[1](diagonal(1, 1))) for n in (2, 4, 8)]
    assert pm.solve_modulo("x^2", [[17]], 2**100).count == 4
    assert "lifts" in pm.solve_modulo("x^2", [[5]], 8).reason


def test_regular_lifts_are_counted_without_listing(random):
    result = pm.solve_modulo("x^2", diagonal(*(k * k for k in range(1, 41))), 101**20 * 103)
    assert result.count == 2**80 and result.first() in result
    assert pm.solve_modulo("X^2 = I", 101**5, size=2).count == 2 + 102 * 101 * 101**8
    X = random_matrix(QQ, random, 6)
    assert X in pm.solve_modulo("x^3 + x", X**3 + X, (2**89 - 1) ** 2)


def test_limits_are_stated():
    with pm.limits(search=50):
        result = pm.solve_modulo("x^2", diagonal(0, 0), 2**12)
    assert (result.status, result.count) == (pm.Status.INCOMPLETE, None)
    assert "search limit of 50" in result.reason and result.first() == diagonal(0, 0)
    with pytest.raises(pm.LimitError, match="modulus_bits"):
        pm.solve_modulo("x^2", [[4]], (2**89 - 1) * (2**107 - 1))


def test_fractions_and_conditions():
    assert [s.tolist() for s in pm.solve_modulo("x/3", [["1/5"]], 26)] == [[[11]]]
    roots = pm.solve_modulo("X^2 = I", 6, size=2)
    assert list(roots.where("symmetric")) == [s for s in roots if s.matrix == s.matrix.T]


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: pm.solve_modulo("x^2", [["1/2"]], 26), pm.NotInvertibleError, "denominator 2"),
        (lambda: pm.solve_modulo("x^2", [[1]], 1), pm.InputError, "at least 2"),
        (lambda: pm.solve_modulo("x^2", [[1]], 2.0), pm.InputTypeError, "integer"),
        (lambda: pm.solve_modulo("x^2", [[1]]), pm.InputTypeError, "modulus"),
        (lambda: pm.solve_modulo("x^2", [[1]], 6).where("definite"), pm.FieldError, "ZZ/6"),
        (lambda: pm.solve("x^2", [[1]], "Z/26"), pm.FieldError, "--modulo"),
    ],
)
def test_bad_input(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_iterating_an_incomplete_result_gives_those_that_are_found():
    with pm.limits(search=50):
        result = pm.solve_modulo("X^2 = I_2", 1024)
    found = list(islice(result, 500))
    assert result.status is pm.Status.INCOMPLETE and 0 < len(found) == len(set(found))
    assert found[0] == result.first() and all(X in result for X in found[::50])


def test_an_empty_loop_does_not_pass_for_a_proof():
    with pm.limits(search=2):
        result = pm.solve_modulo("X^2 = [0 64; 0 0]", 1024)
    assert result.status is pm.Status.INCOMPLETE
    with pytest.raises(pm.UndecidedError):
        list(result)


def test_a_counted_result_is_never_listed_short_in_silence():
    result = pm.solve_modulo("X^2 = [1 8 0; 0 1 0; 0 0 9]", 32)
    assert result.status is pm.Status.FINITE
    with pm.limits(search=2), pytest.raises(pm.LimitError):
        list(result)


def test_an_index_that_a_limit_stops_names_the_limit_and_can_be_asked_again():
    result = pm.solve_modulo("X^2 = I_2", 64)
    assert result.count > 50
    with pm.limits(search=20), pytest.raises(pm.LimitError):
        result[50]
    assert result[50] == list(result)[50]


def test_a_modulus_that_is_written_as_a_product_brings_its_factors():
    p, q = 2**521 - 1, 2**607 - 1
    with pytest.raises(pm.LimitError, match="write the modulus as their product"):
        pm.solve_modulo("x^65537", [[1, 2], [3, 4]], p * p * q)
    for result in (
        pm.solve_modulo("x^65537", [[1, 2], [3, 4]], f"{p}^2 * {q}"),
        pm.solve_modulo("X^65537 = [1 2; 3 4] (mod (2^521 - 1)^2 * (2^607 - 1))"),
    ):
        assert (result.count, result.first().modulus) == (1, p * p * q)
        assert pickle.loads(pickle.dumps(result)).first() == result.first()


@pytest.mark.parametrize("modulus", ["2 * 4", "4 * 6 / 3", "(-2) * (-4)", "1 * 2^3 * 5^0"])
def test_written_factors_need_not_be_primes(modulus):
    assert pm.solve_modulo("X^2 = I_2", n=modulus).count == 176


@pytest.mark.parametrize("n", [16, 27, 32])
@pytest.mark.parametrize("p", ["x^2", "x^3 + x + 1"])
def test_singular_lifts_over_several_digits(p, n, random):
    values, solutions = preimages(POLYNOMIALS[p], n)
    common, times = np.unique(values.reshape(-1, 4) @ n ** np.arange(4), return_counts=True)
    for code in [*common[np.argsort(-times)[:40:4]], *random.choices(common, times, k=5)]:
        A = [[int(code) // n ** (2 * i + j) % n for j in (0, 1)] for i in (0, 1)]
        result, expected = pm.solve_modulo(p, A, n), solutions(A)
        assert result.count == len(expected)
        if len(expected) < 600:
            assert sorted(X.tolist() for X in result) == expected


@pytest.mark.parametrize("k", [3, 10, 70])
def test_involutions_of_size_2(k):
    assert pm.solve_modulo("X^2 = I_2", n=2**k).count == 9 * 4 ** (k - 1) + 32


def test_involutory_keys_of_a_hill_cipher():
    digits = np.indices((2,) * 9, dtype=np.int8).reshape(9, -1).T.reshape(-1, 3, 3)
    found = digits[:1]
    for k in (1, 2, 3):
        found = (found[:, None] + digits * 2 ** (k - 1)).reshape(-1, 3, 3)
        found = found[(found @ found % 2**k == np.eye(3)).all(axis=(1, 2))]
        assert pm.solve_modulo("X^2 = I_3", n=2**k).count == len(found)
    # 1,024 are ±I plus a last digit. The rest are in classes of dimension 4, which grow 16-fold.
    assert pm.solve_modulo("X^2 = I_3", n=256).count == (len(found) - 1024) * 16**5 + 1024


def test_a_modulus_in_the_place_of_the_matrix_may_be_text():
    assert pm.solve_modulo("X^2 = I", "2 * 13", size=2).count == 736
    assert pm.solve_modulo("X^2 = I_2", "2^3").count == 176
    assert sorted(X.tolist() for X in pm.solve_modulo("X^2 = A (mod 7)", "4")) == [[[2]], [[5]]]
    with pytest.raises(pm.InputTypeError, match="give the modulus"):
        pm.solve_modulo("X^2 = A", "[4 1; 0 4]")
