"""Large regular linear equations give their digits without their fractions."""

import json
import pickle
from fractions import Fraction
from random import Random

import pytest

import polymateq as pm
from polymateq._cli.main import main
from polymateq._delta import routes
from tests.support import QQ, diagonal, random_matrix

N = 16
LEFT_SIDES = {
    "AX = C": lambda A, B, X: A @ X,
    "XB = C": lambda A, B, X: X @ B,
    "AXB = C": lambda A, B, X: A @ X @ B,
    "AX + XB = C": lambda A, B, X: A @ X + X @ B,
    "3XB - 2AX = C": lambda A, B, X: X @ B * 3 - A @ X * 2,
    "X - AXB = C": lambda A, B, X: X - A @ X @ B,
    "2AXB + 3X = C": lambda A, B, X: A @ X @ B * 2 + X * 3,
}


def decimals(seed, m=N, n=N):
    return random_matrix(QQ, Random(seed), m, n, bound=99) * Fraction(1, 100)


@pytest.fixture
def no_fractions(monkeypatch):
    monkeypatch.setattr(routes, "solutions", lambda *_: pytest.fail("it was solved exactly"))


SECONDS = {
    "dense": decimals(2, 17, 17),
    "derogatory": QQ.matrix(diagonal(*[2, 3, 3] * 6)),
    "nilpotent": QQ.matrix([[int(j == i + 1) for j in range(N)] for i in range(N)]),
}


@pytest.mark.parametrize("kind", SECONDS)
@pytest.mark.parametrize("equation", LEFT_SIDES)
def test_the_discs_hold_a_matrix_that_solves_the_equation(equation, kind):
    A, B = decimals(1), SECONDS[kind]
    C = decimals(3, N, B.shape[0])
    given = {name: M for name, M in zip("ABC", (A, B, C), strict=True) if name in equation}
    result = pm.solve(equation, given=given)
    if kind == "nilpotent" and equation in ("XB = C", "AXB = C"):
        assert result.count == 0
        return
    (solution,) = result
    discs, X = solution.enclosure(40), QQ.matrix(solution.matrix.to_strings())
    assert LEFT_SIDES[equation](A, B, X) == C and solution == X and hash(solution) == hash(X)
    for row, around in zip(X.to_strings(), discs, strict=True):
        assert all(Fraction(x) in d and d.radius <= 1e-40 for x, d in zip(row, around, strict=True))


@pytest.mark.usefixtures("no_fractions")
@pytest.mark.parametrize("field", [None, "RR", "CC"])
@pytest.mark.parametrize("equation", ["A^T P + PA = -I", "A^T P A - P = -I"])
def test_printing_and_definiteness_need_no_fractions(equation, field):
    stable = decimals(4) * Fraction(1, 100) - QQ.identity(N) * Fraction(1, 2)
    result = pm.solve(equation, field=field, given={"A": stable})
    assert "(rounded)" in str(result) and "modulo a prime" in result.explain()
    assert "(rounded)" in str(result.where("symmetric", "definite"))
    assert result.where("integer").count == result.where("diagonal").count == 0
    assert pm.solve(equation, given={"A": decimals(4)}).where("definite").count == 0


@pytest.mark.usefixtures("no_fractions")
def test_the_floats_are_those_of_scipy():
    linalg = pytest.importorskip("scipy.linalg")
    A, B, C = (decimals(seed, 40, 40) for seed in range(3))
    ours = pm.solve("AX + XB = C", given={"A": A, "B": B, "C": C}).first().to_numpy()
    assert abs(ours - linalg.solve_sylvester(*(M.to_numpy() for M in (A, B, C)))).max() < 1e-8


def test_a_singular_equation_keeps_its_family():
    A = decimals(5)
    assert next(pm.solve("AX = XA", given={"A": A}).families()).dimension == N
    assert pm.solve("X - AXB = I", given={"A": A, "B": A**-1}).count == 0


@pytest.mark.parametrize("equation", ["AX = C", "AX + XA = C"])
def test_short_entries_are_still_printed_exactly(equation):
    A, X = decimals(6), QQ.identity(N) * Fraction(1, 3)
    shown = str(
        pm.solve(equation, given={"A": A, "C": LEFT_SIDES[equation.replace("XA", "XB")](A, A, X)})
    )
    assert "1/3" in shown and "rounded" not in shown


def test_whoever_asks_gets_the_exact_matrix(capsys):
    A, C = decimals(7), decimals(8)
    result, X = pm.solve("AX = C", given={"A": A, "C": C}), A.solve(C)
    (solution,) = result
    assert (str(solution.matrix), solution.to_latex()) == (str(X), X.to_latex())
    assert A @ solution.matrix == C and solution[0, 1] == X[0, 1] and solution in result
    assert pickle.loads(pickle.dumps(solution)) == X
    assert pm.verify(result.certificate).complete and solution.verify()
    main(["solve", "AX = C", f"A={A}", f"C={C}", "--format=json"])
    (written,) = json.loads(capsys.readouterr().out)["solutions"]
    assert written == {"field": "QQ", "matrix": X.to_strings()}
