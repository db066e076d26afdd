"""Conditions that are equations or patterns."""

import pickle

import pytest

import polymateq as pm
from tests.support import QQ, random_matrix

INFINITE = "infinite"


@pytest.mark.parametrize(
    ("equation", "field", "where", "count"),
    [
        ("X^2 = I_2", "QQ", "tr(X) = 2", 1),
        ("X^2 = I_2", "QQ", "0 = trace(X)", INFINITE),
        ("X^2 = I_2", "QQ", "det(X) = 1", 2),
        ("X^2 = I_2", "QQ", "det X = 2", 0),
        ("X^2 = [4 1; 0 4]", "QQ", "X^2 X^-2 - I = 0", 2),
        ("X^2 = [4 0; 0 0]", "QQ", "X^2 X^-2 = I", 0),
        ("X^2 = [5 4; 4 5]", "RR", "tr(X) = 4, det(X) = 3", 1),
        ("X^2 = 2I_2", "RR", "tr(X) = sqrt(8)", 1),
        ("X^2 = X + O_3", "QQ", "rank(X) = 2, diagonal", 3),
        ("X^2 = X + O_3", "QQ", "rank(X) = 4", 0),
        ("X^2 = X + O_3", "GF(2)", "rank(X) = 2", 28),
        ("X^2 = O_4", "CC", "rank(X) = 2", INFINITE),
        ("X^2 = O_4", "CC", "rank(X) = 3", 0),
        ("X^2 = [0 0; 0 4]", "QQ", "det(X) = 0", 2),
        ("X^2 = I_2", "QQ", "X [1 2; 3 4] = [1 2; 3 4] X", 2),
        ("X^2 = I_2", "RR", "X [1 2; 3 4] = [1 2; 3 4] X", 4),
        ("X^2 = I_2", "CC", "X [1; i] = [1; i], symmetric", 1),
        ("X^2 = I_2", "QQ", "X = [* 1; 0 *]", 2),
        ("X^2 = I_2", "QQ", "X = [[?, 3], [-1, ?]]", 2),
        ("X^2 = I_2", "RR", r"X = \begin{pmatrix} * & \sqrt{3} \\ -\sqrt{3} & * \end{pmatrix}", 2),
        ("X^2 = I_3", "QQ", "X = [1 * 2; 0 * *; 0 0 *]", INFINITE),
        ("X^3 = [1 0 0; -1 1 3; 2 -1 -2]^3", "CC", "X = [* * *; * * 3; * -1 *]", INFINITE),
        ("X^3 = I_2", "RR", "orthogonal, diagonalizable", 1),
        ("X^3 = I_2", "RR", "orthogonal, X [1 0; 0 2] = [1 0; 0 2] X", 1),
        ("X^2 = I_2", "RR", "rational, X = [1 sqrt(2); 0 *]", 0),
        ("X^2 = I_2", "QQ", "X + X^T = 2I", 1),
        ("X^2 = I_2", "QQ", "tr(X [0 1; 0 0]) = 5, tr(X) = 2", 0),
        ("X^6 = I_2", "QQ", "X^3 = -I, symmetric", 1),
        ("Y^2 = I_2", "QQ", "tr(Y) = -2", 1),
        ("exp(X) = [2 0; 0 1/2]", "RR", "tr(X) = 0", 1),
        ("exp(X) = [2 0; 0 1]", "CC", "tr(X) = 0", 0),
        ("X [0 1; 1 0] = [0 1; 1 0] X", "QQ", "tr(X) = 4, det(X) = 3", 2),
        ("X [0 1; 1 0] = [0 1; 1 0] X", "RR", "orthogonal", 4),
        ("X [0 1; 1 0] = [0 1; 1 0] X", "QQ", "X^2 = X", 4),
        ("X [0 1; 1 0] = [0 1; 1 0] X", "CC", "nilpotent", 1),
        ("X [1 1; 0 1] = [1 0; 0 1] X", "CC", "invertible", 0),
        ("X [1 1; 0 1] = [1 0; 1 1] X", "QQ", "invertible", INFINITE),
        ("X [1 2; 2 4] = O_2", "RR", "nonnegative", 1),
        ("X [1; 1; 1] = [1; 2]", "QQ", "rank(X) = 1, X = [1 0 *; * * *]", 1),
    ],
)
def test_known_counts(equation, field, where, count):
    chosen = pm.solve(equation, field=field).where(where)
    assert (chosen.status.value if chosen.count is None else chosen.count) == count
    assert not chosen or chosen.first() in chosen


def test_names_come_from_the_equation_or_are_given():
    result = pm.solve("X^2 = A", given={"A": "I_2", "B": [[1, 0], [0, 2]]})
    assert result.where("XB = BX").count == 4
    assert result.where("XC = CX", given={"C": [[1, 1], [0, 1]]}).count == 2
    assert str(result.where("diagonal", "XB  =  BX")).startswith(
        "X^2 = A over QQ, with X diagonal and XB = BX: 4 solutions."
    )
    assert pickle.loads(pickle.dumps(result.where("XB = BX"))).count == 4


def test_large_fields_are_not_needed(random):
    B = random_matrix(QQ, random, 9, bound=3)
    A = B @ B.T + B**0
    result = pm.solve("X^2 = A^2", given={"A": A, "B": B}, field="CC")
    assert [result.where(text).count for text in ("XA = AX", "XB = BX")] == [2**9, 0]
    small = (B @ B.T).take(range(5), range(5))
    assert (
        pm.solve("x^2", small * small.det(), "RR").where(f"det(X) = {small.det() ** 3}").count == 16
    )


@pytest.mark.parametrize(
    ("where", "cause"),
    [
        ("XB = BX", "B"),
        ("X = [* 1 *; 0 * *]", "sizes disagree"),
        ("X = [a 1; 0 b]", "a free place is"),
        ("det(X) != 0", "for inequalities there are"),
        ("rank(X) = 1/2", "whole number"),
        ("rank(X + I) = 1", "condition on the rank"),
        ("tr(X) = 1 = det(X)", "one '='"),
    ],
)
@pytest.mark.parametrize("field", ["QQ", "RR"])
def test_a_bad_condition_is_refused(where, cause, field):
    with pytest.raises(pm.InputError, match=cause):
        pm.solve("X^2 = I_2", field=field).where(where)


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("X^2 = I_2, tr(X) = 2", 1),
        ("tr(X) = 2, X^2 = I_2", 1),
        ("X^2 = I_2, diagonal", 4),
        ("X^2 = 3X, X is diagonal and invertible, X [1; 0] = [3; 0]", 1),
        ("Find X such that X^2 = I_2 and X is upper-triangular and orthogonal.", 4),
        ("X^2 = I, XB = BX, where B = [1 0; 0 2]", 4),
        ("B = [1 0; 0 2]; XB = BX; X^2 = I; det(X) = -1", 2),
        ("X^2 = I_2, X = [* 1; 0 *]", 2),
        ("X^2 = X + O_2, X^3 = I", 1),
        ("X^2 = A, A = [5 4; 4 5], with X a positive definite matrix", 1),
        (r"X^2 = I_2, \quad \operatorname{tr}(X) = 2", 1),
        ("XA = AX, tr(X) = 2, X = [* 0; * *], A = [1 1; 0 1]", 1),
        ("X + X^-1 = [5/2 0; 0 2], integer", 1),
        ("exp(Q) = [0.9 0.1; 0 1], Q is a generator", 1),
        ("X = sqrt([5 4; 4 5]), tr(X) = 3", 0),
        ("X^2 = I_2 (mod 5), diagonal, det(X) = 1", 2),
    ],
)
def test_conditions_stand_after_the_equation(text, count):
    chosen = pm.solve(text)
    assert (type(chosen), chosen.count) == (pm.Selection, count)


def test_they_do_so_modulo_n_too():
    assert pm.solve_modulo("X^2 = I_2 (mod 8), diagonal, tr(X) = 0").count == 4
    assert pm.solve_modulo("X [1 1; 0 1] = [1 1; 0 1] X, invertible", 6).count == 12
    with pytest.raises(pm.FieldError, match="needs a field"):
        pm.solve_modulo("X^2 = I_2, rank(X) = 2", 6)


@pytest.mark.parametrize(
    "text",
    [
        "X^2 = A, A = [5 4; 4 5], symmetric",
        "X^2 = A, A = [5 4; 4 5], A is real and symmetric",
    ],
)
def test_a_word_that_may_be_about_another_matrix_is_refused(text):
    with pytest.raises(pm.InputError, match="is it A that is"):
        pm.solve(text)


@pytest.mark.parametrize(
    "pattern",
    [
        "X = [1 1; 1 1][* 0; 0 *]",
        "X = [* 1; 0 *]^2",
        "X = [* 1; 0 *] - [* 0; 0 *]",
        "I = [* 1; 0 *] X",
        "X = det([* 1; 0 *]) I",
    ],
)
def test_free_places_that_would_be_tied_together_are_refused(pattern):
    with pytest.raises(pm.InputError, match="free places"):
        pm.solve("X^2 = I_2").where(pattern)


def test_a_pattern_may_be_scaled_transposed_and_shifted():
    roots = pm.solve("X^2 = [1 0; 0 4]")
    assert roots.where("X = 2[* 0; * 1]^T").count == roots.where("X - I = [* *; * 1]").count == 2
    with pytest.raises(pm.InputError, match="free places"):
        pm.solve_modulo("X^2 = I_2", 4).where("X = 2[* 0; 0 *]")
