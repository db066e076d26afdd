"""Definitions beside an equation, and the words and labels around them."""

from fractions import Fraction
from functools import partial

import flint
import numpy as np
import pytest

import polymateq as pm
from polymateq._cli.main import main

SQUARE = pm.PolyMatrixEquation("x^2", [[9, 6], [0, 9]])


@pytest.mark.parametrize(
    "arguments",
    [
        ["X^2 = A + B, where A = [4 1; 0 4] and B = [5 5; 0 5]."],
        ["A = [3 1; 0 3]; B = 2A; X^2 = AB/2"],
        ["X^2 = B, B = A^TA^-TA^2, A = [3 1; 0 3]"],
        ["Let A = [3 1; 0 3]. Find all matrices Y such that Y^2 = A A."],
        ["A =\n 9 6\n 0 9\nX^2 = A"],
        ["A <- matrix(c(3, 0, 1, 3), 2)\nX %*% X == A %*% A"],
        ["A: matrix([3, 1], [0, 3]); X^^2 = A . A"],
        [r"$A = \pmatrix{3 & 1 \cr 0 & 3}$, \quad \mathbf{X}^2 = \mathbf{A}\mathbf{A} \tag{2}"],
        [r"\begin{aligned} X^2 &= A^2 \\ A &= \pmatrix{3&1\\0&3} \end{aligned}"],
        ["X^2 = A = [9 6; 0 9]"],
        ["A = X^2, A = [9 6; 0 9]"],
        ["X^2 = [t^2 2t; 0 9], t = 3"],
        ["X^2 = A^n for n = 2, A = [3 1; 0 3]"],
        ["X^2 = [9 6]\n[0 9]"],
        ["b) X^2 = [9 6; 0 9]"],
        ["Exercise 3.1: solve X^2 = [9 6; 0 9] for X"],
        ["X^2 = A^2", "[3 1; 0 3]"],
        ["X^2 = B, B = 3A", "[3 2; 0 3]"],
        ["X^2 = B", "ans = [9 6; 0 9]"],
        ["Y*Y = X", "X = [9 6; 0 9]"],
        ["X^2 = AB", "A = [3 1; 0 3]\nB = A"],
        ["X^2 = A + 5E", "[4 6; 0 4]"],
        ["E*E = [9 6; 0 9]"],
    ],
    ids=lambda arguments: arguments[0][:30],
)
def test_a_problem_is_read_as_it_was_posted(arguments):
    assert pm.PolyMatrixEquation(*arguments) == SQUARE


@pytest.mark.parametrize(
    "arguments",
    [
        ["A^2 = B", "A = [3 1; 0 3]"],
        ["X^2 = A", "X = [3 1; 0 3]"],
        ["B = A^2, where A = [3 1; 0 3]"],
        ["A = [3 1; 0 3]; B = 3A; C = AB/3"],
    ],
)
def test_a_name_that_is_given_is_never_the_unknown(arguments):
    assert list(pm.solve(*arguments)) == [[[9, 6], [0, 9]]]


def test_the_answer_says_how_names_were_taken():
    assert "E_2 was taken for the identity" in str(pm.solve("X^2 = 4E_2"))
    assert "B is given, but" in str(pm.solve("X^2 = A, A = [4], B = [i]"))
    assert "That is X^2 = B, where B is" in str(pm.solve("X^2 = 4A, A = [4]"))
    assert "was given" not in str(pm.solve("X^2 = A, A = [4]"))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        *(
            ([f"{label}X^2 = I_2"], "label of an exercise")
            for label in [
                "(a) ",
                "(ii) ",
                "(2) ",
                "3. ",
                "(3).",
                "b. ",
                "(1.2) ",
                "(c) -",
                "3(b) ",
                "2 (iv) ",
            ]
        ),
        (["(a) x^2", "[4]"], "label of an exercise"),
        (["X^2 = 2I_2  (3)"], "number of an equation"),
        (["X^2 = AB", "A = [1 2; 3 4]"], "B looks like a matrix that is not given, at position 8"),
        (["X^2 = A, A = [4]", "A = [9]"], "A is given twice"),
        (["X^2 = A, A = B, B = A + I"], "by way of itself"),
        (["X^2 = [A 0; 0 A], A = I_2"], "block"),
        (["X^2 = A, A = [1 2; 3 oops +]"], "in A: row 2, column 2"),
        (["f(A) = A^2 - 5A + 7I", "A = [3 1; -1 2]"], "A is given, so it is not the unknown"),
        (["A^2", "A = [3 1; -1 2]"], "A is given, so it is not the unknown"),
        (["A^2 = A", "A = [1 0; 0 0]"], "there is no unknown"),
        (["X^2 = I_2, X sparse"], "condition that is known"),
        (["X^2 = t(A)", "A = [4 1; 0 4]"], "could be a function"),
        (["X^2 = A(1, 2)", "A = [4 1; 0 4]"], "an entry of A"),
        ([r"X^2 = A \ B, A = [1], B = [2]"], "MATLAB"),
        (["X^2 = A^T A", "A = 0,1\n4,1\n0,4"], "a heading or a row"),
        (["X^2 = tr(A)X", "A = [4 1; 0 4]"], "of what size"),
        (["X^2 = [4] over K"], "field="),
        (["x^2", "[4] mod 7"], "a modulus stands after the equation"),
        (["X@X = A*A", "A = [4 1; 0 4]"], "entry by entry"),
        (["Av = 3v", "[2 1; 1 2]"], "no evident place"),
        (["x^2", "n(matrix(QQ, [[4]]))"], "could be a function"),
        (["X = AB; A = [1]; A = [2]; B = [3]"], "A is given twice"),
        (["X^2-4E+2X = 0"], "identity or an exponent"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_what_has_no_reading_or_two_is_refused(arguments, cause):
    with pytest.raises(pm.InputError, match=cause):
        pm.solve(*arguments)


@pytest.mark.parametrize(
    ("arguments", "is_plausible"),
    [
        (["Find real X with X^2 = [4]"], False),
        (["X^2 = [4] over K"], False),
        (["X^2 = cos [4]"], False),
        (["X^2 = A"], False),
        (["x^2", "From,1\n2,3"], False),
        (["x^2", "[cos 1; 0 1]"], False),
        (["x^2", "[E 0; 0 E]"], False),
        (["x^2", "[pi 0; 0 1]"], False),
        (["x^2", "[a b c; d e f; g h k]"], True),
        (["x^2", "[ab 0; 0 1]"], True),
        (["X^2 + rate*X = [4]"], True),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_parameter_is_offered_only_where_one_is_plausible(arguments, is_plausible):
    with pytest.raises(pm.InputError) as refusal:
        pm.solve(*arguments)
    assert ("QQ(" in str(refusal.value)) == is_plausible


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("X^(2/3) = A", r"radical equation.* becomes X\^2 = A\^3"),
        ("2^X = A", "exponential equation with another base"),
        ("X e^X = A", "exponential equation"),
        ("exp(X + I) = A", "more than a multiple"),
        ("exp(X^T) = A", "exponential equation"),
        (r"\sin(X) = A", "transcendental equation"),
        ("log(X) = A", "logarithmic equation"),
        ("X^2 = log(A)", "logarithm of a matrix"),
        ("X^n = A", "every exponent"),
        ("X^n = A for all n", "every value"),
        ("rank(XA) = 1", "condition on the rank"),
        ("XY = A", "second unknown"),
    ],
)
def test_another_kind_is_refused_by_its_name(text, kind):
    with pytest.raises(pm.InputError, match=kind):
        pm.solve(text, "A = [4 1; 0 4]")


def test_given_takes_any_matrix_and_numbers(tmp_path):
    (path := tmp_path / "B.csv").write_text("3,1\n0,3")
    given = {"A": np.array([[3, 1], [0, 3]]), "B": path, "C": "A^-1 B", "t": Fraction(1, 2)}
    assert pm.PolyMatrixEquation("X^2 = 2tABC", given=given) == SQUARE
    typed = {"A": pm.field("GF(7)").matrix([[1, 2]]), "B": [[3], [10]]}
    assert pm.solve("X^2 = AB", given=typed).field_name == "GF(7)"
    assert pm.solve("X^2 = det(A) I_1", given={"A": flint.nmod_mat([[2]], 7)}).count == 2
    for given in ([[1]], {"A B": [[1]]}, {"A": None}):
        with pytest.raises((pm.InputError, pm.InputTypeError), match=r"mapping|name|in A"):
            pm.solve("X^2 = A", given=given)


@pytest.mark.parametrize(
    "text",
    [
        "X^2 = [2 1; 0 2] (mod 7)",
        "X^2 ≡ A mod 7, A = [9 1; 0 2]",
        "X^2 = [4 5; 0 4]^-1, modulo 2^3 - 1.",
        r"X^2 \equiv \pmatrix{2 & 1 \cr 0 & 2} \pmod{7}",
        r"X^2 = \pmatrix{2 & 1 \cr 0 & 2} \ (\text{mod } 7)",
        r"X^2 = A \bmod 7 \text{ where } A = \pmatrix{2 & 1 \cr 0 & 2}",
    ],
)
def test_the_modulus_stands_in_the_equation(text):
    assert pm.PolyMatrixEquation(text) == pm.PolyMatrixEquation("x^2", "[2 1; 0 2]", "GF(7)")
    assert list(pm.solve_modulo(text)) == list(pm.solve_modulo("x^2", "[2 1; 0 2]", 7))


@pytest.mark.parametrize(
    ("solve", "text", "cause"),
    [
        (pm.solve, "X^3 = I_2 (mod 4)", "solve_modulo"),
        (pm.solve, "X^3 ≡ I_2", "needs its modulus"),
        (partial(pm.solve, field="QQ"), "X^3 = I_2 (mod 5)", "leave one of the two out"),
        (pm.solve_modulo, "X^3 = I_2 (mod p)", "whole number"),
        (pm.solve_modulo, "X^3 = I_2 (mod 1)", "at least 2"),
        (pm.solve_modulo, "X = A^-1 A (mod 4), A = [2]", "A has no inverse modulo 4"),
    ],
)
def test_a_modulus_that_cannot_be_used_is_refused(solve, text, cause):
    with pytest.raises(pm.InputError, match=cause):
        solve(text)


@pytest.mark.parametrize(
    ("arguments", "root"),
    [
        (["(2)X^2 = [18]"], "3"),
        (["(t)X^2 = [t^3]"], "t"),
        (["2(a)X^2 = [18a]"], "3"),
        (["2.X^2 = [18]"], "3"),
        (["2.x^2", [[18]]], "3"),
        (["x^2", "(4)[9]"], "6"),
    ],
)
def test_an_opening_that_no_space_follows_is_a_factor(arguments, root):
    result = pm.solve(*arguments)
    assert result.count == 2 and [[root]] in result and "taken for a factor" in str(result)


@pytest.mark.parametrize(
    ("arguments", "count"),
    [
        (["X^2 = [mod 1; 0 1]"], 0),
        (["X^2 = [mod^2 1; 0 1]"], 4),
        (["X^2 + mod X = [0]"], 2),
        (["x^2 + mod + 1", "[mod + 5]"], 2),
        (["X^2 = AB", "A = [mod 1; 0 1]; B = A"], 4),
    ],
)
@pytest.mark.parametrize("name", ["mod", "modulo"])
def test_a_parameter_that_is_called_mod_is_no_modulus(arguments, count, name, capsys):
    arguments = [text.replace("mod", name) for text in arguments]
    assert pm.solve(*arguments, field=f"QQ({name})").count == count
    assert main(["solve", *arguments, "--field", f"QQ({name})"]) == (0 if count else 1)
