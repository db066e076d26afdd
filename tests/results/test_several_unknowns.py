"""Equations that are linear in several unknown matrices and numbers."""

import json
import pickle
from fractions import Fraction
from itertools import product
from random import Random

import pytest
import sympy

import polymateq as pm
from tests.crossings.laws import run
from tests.support import QQ, random_matrix, unimodular

PAIR = "2X + Y = [3 1; 0 3], X - Y = [0 2; 3 0]"
VALUES = {"X": [[1, 1], [1, 1]], "Y": [[1, -1], [-2, 1]]}


@pytest.mark.parametrize("backend", ["flint", "sympy"])
@pytest.mark.parametrize(
    ("text", "values"),
    [
        (PAIR, VALUES),
        ("A^2 = aA + bI, A = [1 2; 3 4]", {"a": 5, "b": 2}),
        ("[1 2; 3 4][x; y] = [5; 6]", {"x": -4, "y": Fraction(9, 2)}),
        ("x + 2y = 5, 3x + 4y = 6", {"x": -4, "y": Fraction(9, 2)}),
        ("y = x - 1, x + y = 5", {"x": 3, "y": 2}),
        ("X = 2Y, X + Y = [3 6]", {"X": [[2, 4]], "Y": [[1, 2]]}),
        ("(X^T - 2I)^-1 = [1 1; 0 1]", {"X": [[3, 0], [-1, 3]]}),
        ("find k, X such that X = k[1 2; 3 4], tr(X) = 10", {"k": 2, "X": [[2, 4], [6, 8]]}),
        (
            "find X, Y such that X + Y = [1 4; 2 5], X is symmetric, Y is skew-symmetric",
            {"X": [[1, 3], [3, 5]], "Y": [[0, 1], [-1, 0]]},
        ),
    ],
)
def test_the_one_solution(text, values, backend):
    result = pm.solve(text, backend=backend)
    assert result.count == 1 and set(result.unknowns) == set(values)
    assert {name: result.first()[name] for name in values} == values
    assert values in result and result.check(values)


@pytest.mark.parametrize("field", ["QQ", "QQ(i)", "GF(7)", "GF(9)"])
def test_planted_unknowns_of_different_shapes(field):
    K, random = pm.field(field), Random(field)
    A, B = unimodular(K, random, 3), random_matrix(K, random, 3, 1)
    X, Y = random_matrix(K, random, 3, 2), random_matrix(K, random, 1, 2)
    given = {"A": A, "B": B, "C": A @ X + B @ Y, "D": Y.T * 2}
    result = pm.solve("AX + BY = C, 2Y^T = D", field=K, given=given)
    (found,) = result
    assert (found["X"], found["Y"]) == (X, Y)
    assert pm.verify(pm.Certificate.from_json(result.certificate.to_json())).complete


@pytest.mark.parametrize("n", [5, 8, 10, 12])
def test_modulo_n_they_are_those_of_a_plain_search(n):
    pairs = product(range(n), repeat=2)
    expected = {(x, y) for x, y in pairs if (2 * x + 3 * y - 1) % n == (x - y - 3) % n == 0}
    result = pm.solve_modulo("2x + 3y = 1, x - y = 3", n)
    assert sorted((int(s["x"]), int(s["y"])) for s in result) == sorted(expected)


def test_a_family_is_given_by_its_free_unknowns():
    assert "x = -z/2 + 3 and y = -z/2 + 3" in str(pm.solve("x + y + z = 6, x - y = 0"))


def test_no_solution_is_certified_for_its_own_equations_alone():
    text = "X + Y = [1 0; 0 1], 2X + 2Y = [2 0; 0 3]"
    certificate = pm.solve(text).certificate
    assert "no solution" in pm.verify(certificate, equation=pm.PolyMatrixEquation(text)).claim
    with pytest.raises(pm.CertificateError):
        pm.verify(certificate, equation=pm.PolyMatrixEquation(text.replace("3", "2")))


def test_a_letter_that_is_not_named_is_a_parameter():
    result = pm.solve("[t 1; 0 1][x; y] = [1; 2]", unknowns="x, y")
    assert str(result.first()["x"]) == "-1/t"
    assert [(0 in case, case.count) for case in result.cases()] == [(True, 0), (False, 1)]


def test_equations_that_share_no_unknown_may_be_large():
    random = Random(0)
    A, X, Y = unimodular(QQ, random, 40), *(random_matrix(QQ, random, 40) for _ in "XY")
    (found,) = pm.solve("AX = B, YA = C", given={"A": A, "B": A @ X, "C": Y @ A})
    assert (found["X"], found["Y"]) == (X, Y)


@pytest.mark.parametrize("n", [2, 9])
def test_similarity(n):
    random = Random(n)
    A, P = random_matrix(QQ, random, n), unimodular(QQ, random, n)
    result = pm.solve("P^-1 A P = B", given={"A": A, "B": P**-1 @ A @ P})
    found = result.first().matrix
    assert found**-1 @ A @ found == P**-1 @ A @ P
    assert result.status is pm.Status.INFINITE and P in result and P * 0 not in result


@pytest.mark.parametrize("B", ["I_2", "[1 0; 0 2]"])
def test_matrices_that_are_not_similar(B):
    result = pm.solve(f"P^-1 A P = B, A = [1 1; 0 1], B = {B}")
    assert result.count == 0 and "Jordan forms differ" in result.reason


def test_the_steps_are_those_of_a_teacher():
    assert "R₂ - 2*R₁ in place of R₂" in pm.solve(PAIR).explain()
    assert "compar" in pm.solve("A^2 = aA + bI, A = [1 2; 3 4]").explain().lower()


def test_a_solution_is_not_one_matrix():
    result = pm.solve(PAIR)
    with pytest.raises(pm.InputError, match="X and Y"):
        result.first().matrix  # noqa: B018
    with pytest.raises(pm.InputError, match="no unknown 'Z'"):
        result.first()["Z"]
    with pytest.raises(pm.InputTypeError, match="a value for X and Y"):
        result.check(VALUES["X"])
    assert "row 1, column 2" in result.check(VALUES | {"Y": VALUES["X"]}).reason


def test_results_and_solutions_are_pickled_with_their_names():
    result = pm.solve(PAIR)
    assert pickle.loads(pickle.dumps(result)).first()["Y"] == VALUES["Y"]
    assert pickle.loads(pickle.dumps(result.first()))["Y"] == VALUES["Y"]


def test_the_command_line():
    words = ["solve", "t x + y = 1, y = 2", "--unknowns", "x,y", "--format", "json"]
    data = json.loads(run(words)[1])
    assert data["unknowns"] == ["x", "y"]
    assert data["solutions"][0]["values"]["x"]["matrix"] == [["-1/t"]]
    assert run(["solve", PAIR, "--check", "X = [1 1; 1 1], Y = [1 -1; -2 1]"])[0] == 0
    assert run(["solve", PAIR, "--check", "X = [1 1; 1 1], Y = [1 -1; -2 2]"])[0] == 1


def test_the_habits_of_sympy():
    x, y = sympy.symbols("x y")
    (found,) = pm.solve([sympy.Eq(x + 2 * y, 5), sympy.Eq(3 * x + 4 * y, 6)], [x, y])
    assert (found[x], found["y"]) == (-4, Fraction(9, 2))


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("AX + Y = I, A = [1 2; 3 4]", "find X, Y such that"),
        ("X + Y = I_2, X - Y = 0, symmetric", "which unknown is symmetric"),
        ("find X, Z such that X = I_2", "Z is named as an unknown"),
        ("find a, b such that a[1 2; 3 4] + b = I", "is b a number or a matrix"),
    ],
)
def test_what_could_mean_two_things_is_refused(text, advice):
    with pytest.raises(pm.InputError, match=advice):
        pm.solve(text)
