"""Riccati's equations, and those with matrix coefficients on one side of the unknown."""

import pickle
from itertools import product
from random import Random

import numpy as np
import pytest

import polymateq as pm
from tests.support import QQ, diagonal, random_matrix, unimodular

CONTINUOUS = "A'X + XA - XB R^-1 B'X + Q = 0"
DISCRETE = "A'XA - X - A'XB(R + B'XB)^-1 B'XA + Q = 0"
INTEGRATOR = {"A": "[0 1; 0 0]", "B": "[0; 1]", "Q": "I", "R": 1}
FIVE = "X^2 + [-1 -6; 2 -9]X + [0 12; -2 14] = 0"
NONE, FINITE, INFINITE, INCOMPLETE = (
    pm.Status[s] for s in ["NONE", "FINITE", "INFINITE", "INCOMPLETE"]
)


def inverse(M, p):
    """Of a 1x1 matrix, modulo p; or with p = 0, in floats."""
    return np.array([[pow(int(M[0, 0]), -1, p)]]) if p else np.linalg.inv(M)


FORMS = {
    "AX^2 + BX = C": ((2, 2), "A22 B22 C22", lambda X, p, A, B, C: A @ X @ X + B @ X - C),
    "X^3 A + XB = C": ((2, 2), "A22 B22 C22", lambda X, p, A, B, C: X @ X @ X @ A + X @ B - C),
    "XBX + XA = DX + C": (
        *((2, 2), "A22 B22 C22 D22"),
        lambda X, p, A, B, C, D: X @ B @ X + X @ A - D @ X - C,
    ),
    "C + DX - XA - XBX = 2X": (
        *((1, 3), "A33 B31 C13 D11"),
        lambda X, p, A, B, C, D: C + D @ X - X @ A - X @ B @ X - 2 * X,
    ),
    "FXA - X + Q = (FXB + S)(R + CXB)^-1 (CXA + T)": (
        *((2, 2), "A22 B21 C12 F22 Q22 R11 S21 T12"),
        lambda X, p, A, B, C, F, Q, R, S, T: (
            F @ X @ A - X + Q - (F @ X @ B + S) @ inverse(R + C @ X @ B, p) @ (C @ X @ A + T)
        ),
    ),
}


def drawn(text, random, values):
    shapes = {word[0]: (int(word[1]), int(word[2])) for word in FORMS[text][1].split()}
    return {
        name: np.array([random.choices(values, k=n) for _ in range(m)])
        for name, (m, n) in shapes.items()
    }


@pytest.mark.parametrize(("text", "p"), list(product(FORMS, [2, 3, 5])))
def test_over_a_finite_field_they_are_those_of_a_plain_search(text, p):
    (m, n), _, defect = FORMS[text]

    def solves(X, given):
        try:
            return not (defect(X, p, **given) % p).any()
        except ValueError:
            return False

    every = [np.reshape(entries, (m, n)) for entries in product(range(p), repeat=m * n)]
    for seed in range(12):
        given = drawn(text, Random(seed), range(p))
        expected = [X.tolist() for X in every if solves(X, given)]
        for result in (
            pm.solve(text, field=f"GF({p})", given=given),
            pm.solve_modulo(text, p, given=given),
        ):
            found = [[list(map(int, row)) for row in X.matrix.rows()] for X in result]
            assert sorted(found) == expected and result.count == len(expected), seed


@pytest.mark.parametrize(("text", "field"), list(product(FORMS, ["QQ", "RR", "CC"])))
def test_the_route_through_the_entries_agrees(text, field):
    """A second unknown that only copies X sends the equation there."""
    for seed in range(6):
        given = drawn(text, Random(seed), [-1, 0, 0, 1, 2])
        result = pm.solve(text, field=field, given=given)
        other = pm.solve(f"{text}, Y + X = 0", field=field, given=given, unknowns="X, Y")
        if INCOMPLETE not in (result.status, other.status):
            assert (result.status, result.count) == (other.status, other.count), seed
        listed = [X.to_numpy() for X in result] if result.count else []
        assert len({str(X.round(8) + 0) for X in listed}) == len(listed)
        for X in listed:
            assert abs(FORMS[text][2](X, 0, **given)).max() < 1e-8 * (1 + abs(X).max()) ** 3


def test_five_of_six_pairs_of_eigenvalues_give_a_solution():
    result = pm.solve(FIVE)
    assert [X.matrix.tolist() for X in result] == [
        *([[1, 0], [0, 2]], [[1, 2], [0, 3]], [[1, 3], [0, 4]], [[3, 0], [1, 2]], [[4, 0], [2, 2]])
    ]
    assert "6 choices" in result.explain() and "For 3 and 4" in result.explain()
    assert result.certificate is None and "no certificate" in str(result)


@pytest.mark.parametrize(
    "text",
    [
        CONTINUOUS,
        "XBB^T X = Q + XA + A^T X",
        "2(Q + A'X) = 2X(BB'X - A)",
        "-Q - X A - A' X + (X B) inv(R) (B' X) = 0",
        r"A^\top X + X A - X B R^{-1} B^\top X + Q = 0",
    ],
)
def test_the_stabilizing_solution_does_not_depend_on_the_notation(text):
    given = {name: M for name, M in INTEGRATOR.items() if name in text}
    result = pm.solve(text, given=given)
    assert result.where("stabilizing").first() == [["sqrt(3)", 1], [1, "sqrt(3)"]] == result.first()
    assert result.where("symmetric").count == result.where("X = X^T").count == 2
    assert "The first solution is the stabilizing one." in str(result)
    assert "not stabilizing" in result.where("stabilizing").check("[-sqrt(3) 1; 1 -sqrt(3)]").reason


def control_system(n, seed):
    random = Random(seed)
    A, B, C = (random_matrix(QQ, random, *shape, bound=2) for shape in ((n, n), (n, 2), (n, n)))
    return {"A": A, "B": B, "Q": C.T @ C + C**0, "R": QQ.matrix("[2 1; 1 3]")}


@pytest.mark.parametrize(("n", "is_discrete"), list(product([2, 3, 5, 8, 12], [False, True])))
def test_the_stabilizing_solution_is_that_of_scipy(n, is_discrete):
    linalg, given = pytest.importorskip("scipy.linalg"), control_system(n, n)
    if is_discrete:
        given["A"] = given["A"] @ QQ.matrix(diagonal(0, *["1/2"] * (n - 1)))
    solver = linalg.solve_discrete_are if is_discrete else linalg.solve_continuous_are
    expected = solver(*(M.to_numpy() for M in given.values()))
    result = pm.solve(DISCRETE if is_discrete else CONTINUOUS, given=given)
    (found,) = result.where("stabilizing")
    assert np.allclose(found.to_numpy(), expected, rtol=1e-6)
    assert list(result.where("definite")) == [found] and found == result.first()
    assert found in result.where("symmetric", "invertible", "stabilizing")
    assert pickle.loads(pickle.dumps(found)) == found


def test_a_complex_equation_and_a_cross_term():
    linalg = pytest.importorskip("scipy.linalg")
    A, B, S = np.array([[1j, 2], [1, -1]]), np.array([[1], [1j]]), np.array([[1], [0]])
    given, data = {"A": A, "B": B, "S": S}, (A, B, 3 * np.eye(2), np.eye(1))
    for text, solver in [
        ("A^H X + XA - (XB + S)(B^H X + S^H) + 3I = 0", linalg.solve_continuous_are),
        ("X = A^H XA - (A^H XB + S)(I + B^H XB)^-1 (B^H XA + S^H) + 3I", linalg.solve_discrete_are),
    ]:
        (found,) = pm.solve(text, given=given).where("stabilizing", "hermitian")
        assert np.allclose(found.to_numpy(), solver(*data, s=S))


@pytest.mark.parametrize(
    ("text", "given", "why"),
    [
        (CONTINUOUS, {"A": "[0 1; -1 0]", "Q": "0_2"}, "eigenvalue i on the imaginary axis"),
        (CONTINUOUS, {"A": "[3 0; 1 -1]"}, "mode 3 is not stable, and cannot be controlled"),
        (DISCRETE, {"A": "[0 1; -1 0]", "Q": "0_2"}, "on the unit circle"),
        (DISCRETE, {"A": "[-1 0; 1 0]"}, "mode -1 is not stable, and cannot be controlled"),
    ],
)
def test_why_no_solution_is_stabilizing(text, given, why):
    result = pm.solve(text, given=INTEGRATOR | given)
    assert result.where("stabilizing").status is NONE and why in result.where("stabilizing").reason
    assert why in str(result) or not result


def test_repeated_eigenvalues_do_not_hinder_the_stabilizing_solution():
    """Five double integrators side by side, in disguise."""
    S, one = unimodular(QQ, Random(0), 10), np.eye(5, dtype=int)
    A, B = (QQ.matrix(np.kron(one, M)) for M in ([[0, 1], [0, 0]], [[0], [1]]))
    result = pm.solve(CONTINUOUS, given={"A": S**-1 @ A @ S, "B": S**-1 @ B, "Q": S.T @ S, "R": 1})
    (found,) = result.where("stabilizing")
    expected = S.to_numpy().T @ np.kron(one, [[3**0.5, 1], [1, 3**0.5]]) @ S.to_numpy()
    assert np.allclose(found.to_numpy(), expected)
    assert result.status is INCOMPLETE and "several Jordan blocks" in result.reason


def test_a_small_equation_with_repeated_eigenvalues_has_families():
    result = pm.solve(CONTINUOUS, given={"A": "0_2", "B": "I_2", "Q": "I_2", "R": "I_2"})
    assert result.status is INFINITE and result.first() == [[1, 0], [0, 1]]
    assert "[1 5; 0 -1]" in result and "They are:" in str(result)


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("X^2 + [1 0; 0 0]X = [1 0; 0 3]", 2 * 2),
        ("X^2 + [0 1 0; 1 1 0; 0 0 1]X = [1 2 0; 0 5 0; 0 0 1]", 6 * 2),
        ("X^2 + [1 2 0 1; 3 0 1 1; 0 2 5 1; 1 1 0 3]X = I", 2**4),
        ("3X^2 + [1/2 i 0; 1 0 1; 0 1/3 2]X = I", 2**3),
    ],
)
def test_a_top_block_is_proved_to_be_singular(text, count):
    """These equations fall apart into smaller ones, whose numbers of solutions multiply."""
    assert pm.solve(text, field="CC").count == count


def test_a_block_that_is_not_proved_singular_leaves_the_answer_incomplete():
    with pm.limits(search=1000):
        result = pm.solve("X^2 + [1 2 0; 3 0 1; 0 2 5]X = I")
        assert result.status is INCOMPLETE and "to be singular" in result.reason


def test_a_top_block_that_is_nearly_singular_is_not():
    assert pm.solve("X^2 + [1 0; 0 0]X = [1 1e-200; 1e-200 3]").count == 6


def test_large_equations_are_listed_lazily():
    random = Random(0)
    B, X = (random_matrix(QQ, random, 12) for _ in range(2))
    given = {"B": B, "C": X @ X + B @ X}
    assert X in list(pm.solve("X^2 + BX = C", field="QQ", given=given))
    result = pm.solve("X^2 + BX = C", field="CC", given=given)
    assert result.status is INCOMPLETE and "2,704,156 subspaces" in result.reason
    for _, found in zip(range(3), result, strict=False):
        Y = found.to_numpy()
        assert np.allclose(Y @ Y + B.to_numpy() @ Y, given["C"].to_numpy())


def test_the_hermitian_solutions_are_counted_by_a_theorem():
    result = pm.solve(CONTINUOUS, field="CC", given=control_system(5, 1))
    with pm.limits(search=100):
        assert result.where("hermitian").count == 2**5
    listed = [X.to_numpy() for X in result]
    assert sum(np.allclose(X, X.conj().T) for X in listed) == 2**5


@pytest.mark.parametrize(
    "text",
    [
        "U^2 + [1 2; 0 1]U = [2 7; 1 8]",
        "X^2 [1 2; 2 4] + X[0 1; 1 1] = [2 7; 1 8]",
        "X^2 + [0 1 0; 0 0 1; 0 0 0]X = [0 2 0; 0 0 2; 1 0 0]",
    ],
)
def test_the_closed_form_and_the_exact_entries_agree_with_the_digits(text):
    for found in pm.solve(text, field="CC")[:2]:
        formula = found.closed_form().to_sympy().evalf(20)
        assert np.allclose(np.array(formula, dtype=complex), found.to_numpy())
        assert np.allclose(found.over_number_field().to_numpy(), found.to_numpy())


def test_an_inverse_of_the_unknown_is_multiplied_away():
    result = pm.solve("X + A'X^-1 A = [5 0; 0 4], A = [1 1; 0 1]")
    A = np.array([[1, 1], [0, 1]])
    assert result.count == 6
    for X in (found.to_numpy() for found in result):
        assert np.allclose(X + A.T @ np.linalg.inv(X) @ A, [[5, 0], [0, 4]])


@pytest.mark.parametrize("text", [FIVE, "X^2 = I_2", "X[1 2; 3 4]X = I", "[1 2; 3 4]X = I"])
def test_no_other_equation_has_a_stabilizing_solution(text):
    with pytest.raises(pm.InputError, match="only a solution of a Riccati equation"):
        pm.solve(text).where("stabilizing")
