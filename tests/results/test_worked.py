"""Explanations that a student can hand in."""

import pytest

import polymateq as pm
from tests.support import CASES, case_id, diagonal, solve_case


@pytest.mark.parametrize(
    ("equation", "field", "said"),
    [
        ("X^2 = [4 1; 0 4]", None, ["(x - 4)^2", "μ^2 = 4 has the roots 2 and -2", "X = A/4 + I"]),
        ("X^3 = [-2 2; -2 -2]", None, ["irreducible over QQ", "the root λ/2 + 2 in QQ(λ)"]),
        ("X^3 - 3X = [2 1; 0 2]", None, ["2 and -1 (double)", "one simple root here: 1 choice"]),
        ("X^2 = [2 1; 1 3]", "RR", ["λ₂ = 5/2 - sqrt(5)/2", "X = P Y P^-1"]),
        ("X^2 = [2 1 0; 1 3 0; 1 0 0]", "RR", ["A = P D P^-1"]),
        ("X^2 = [4 1 0; 0 4 0; 0 1 9]", None, ["one Jordan block, of size 2"]),
        (
            "X^2 = [2 1 1; 1 2 1; 1 1 2]",
            None,
            ["basis of eigenvectors", "P Y P^-1", "have the form"],
        ),
        ("X^2 = I_2", None, ["3 choices for the eigenvalues of X: 1 twice; 1 and -1; or -1 twice"]),
        ("X^2 = [0 1 0; 0 0 0; 0 0 0]", None, ["0 in a Jordan block of size 3"]),
        ("X^2 = -I_2", "RR", ["i and its conjugate", "a^2 + b*c = -1"]),
        ("X^2 = [1 2; 3 4]", "RR", ["det(X)^2 = -2. But an even power"]),
        ("X^3 = [1 1; 0 2]", None, ["det(X)^3 = 2. But that is no cube in QQ"]),
        ("X^2 = [0 1 0; 0 0 1; 0 0 0]", "CC", ["nilpotent", "block of size 3, so A^2 is not 0"]),
        ("X^2 = diag(-1, -4)", "RR", ["μ^2 = -1 has no root in RR"]),
        ("X^2 = [t 1; 0 t]", "CC", ["the roots sqrt(t) and -sqrt(t)", "unless t vanishes"]),
    ],
)
def test_an_exercise_is_worked_out(equation, field, said):
    text = pm.solve(equation, field=field).explain()
    assert [words for words in said if words not in text] == []


@pytest.mark.parametrize("case", CASES, ids=case_id)
def test_every_case_is_explained_in_both_formats(case):
    result = solve_case(case)
    text, typeset = result.explain(), result.explain("latex")
    assert ("So there is no solution." in text) == (not result)
    assert typeset.isascii() and typeset.count("$") % 2 == 0 and "\x02" not in text + typeset


def test_a_large_equation_keeps_the_outline():
    text = pm.solve("x^2", diagonal(*(k * k for k in range(1, 41)))).explain()
    assert "Solution 1" not in text and "the other 28 eigenvalues" in text


def test_the_summary_gives_the_short_reason():
    summary = str(pm.solve("X^2 = -I_3", field="RR"))
    assert "det(X)^2 = -1" in summary and "groups" not in summary


@pytest.mark.parametrize("A", ["[5 4; 4 5]", "[1 2; 3 4]", "[0 1; -1 0]", "diag(4, 4, 9)"])
def test_a_diagonalizable_matrix_is_diagonalized_without_a_word_of_jordan(A):
    steps = pm.solve(f"X^2 = {A}").explain()
    assert "P D P^-1" in steps and "Jordan" not in steps and "block" not in steps


def test_the_example_of_a_null_space_is_not_zero():
    example = str(pm.solve("[1 2; 2 4] x = 0")).partition("For example")[2]
    assert example.split() == [":", "[[-2],", "[", "1]]"]
