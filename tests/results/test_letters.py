"""An answer speaks in the letters of the question."""

import re

import pytest

import polymateq as pm


@pytest.mark.parametrize(
    ("equation", "options", "opening"),
    [
        (
            "A^2 = A",
            {"size": 2},
            "A^2 = A over QQ: infinitely many solutions, in 3 families.\nA is 2x2.",
        ),
        ("X^2 = [x y; z w]", {}, "X^2 = A over CC"),
        (
            "A^2 = [4 1; 0 4]",
            {},
            "A^2 = B over QQ: 2 solutions.\nB is the 2x2 matrix [[4, 1], [0, 4]].",
        ),
        ("X^2 - 5X + 6I = 0", {"size": 1}, "X^2 - 5*X + 6*I = 0 over QQ: 2 solutions.\nX is 1x1."),
        (
            "(Y + I)^2 = M",
            {"given": {"M": [[4]]}},
            "(Y + I)^2 = M over QQ: 2 solutions.\nM is the 1x1",
        ),
        ("exp(Q) = P", {"given": {"P": [[2]]}}, "exp(Q) = P over RR: 1 solution.\nP is the 1x1"),
        ("R = P^(2/3)", {"given": {"P": [[8]]}}, "R = P^(2/3) over RR: 1 solution"),
        ("Y + Y^-1 = [5/2]", {}, "Y + Y^-1 = A over QQ: 2 solutions."),
        ("x^2", {"A": [["x^2"]]}, "X^2 = A over QQ(x)"),
        (
            "Y^2 + Y = AB",
            {"given": {"A": [[2]], "B": [[3]]}},
            "Y^2 + Y = AB over QQ: 2 solutions.\nA = [[2]], B = [[3]] and Y is 1x1.\n"
            "That is Y^2 + Y = C, where C is the 1x1 matrix [[6]].",
        ),
    ],
)
def test_the_equation_is_restated_as_it_was_read(equation, options, opening):
    assert str(pm.solve(equation, **options)).startswith(opening)


def test_formulas_name_the_unknown_and_the_matrix_as_the_user_did():
    _, projections, _ = pm.solve("A^2 = A", size=2).families()
    assert str(projections.general_form()).startswith("A = [[")
    assert str(projections.parametrization()).startswith("A = [[")
    root = pm.solve("A^2 = M", given={"M": [[2, 1], [1, 3]]}, field="RR").principal().closed_form()
    assert str(root).startswith("A = (M + s*I)/t") and root.to_sympy()[0, 1] > 0
    assert re.search(r"^P = \[\[a, b", str(pm.solve("P^2 = I", size=2).where("symmetric")), re.M)


@pytest.mark.parametrize(
    ("equation", "field", "condition"),
    [
        ("Y^2 = M, M = [4 1; 0 4]", None, None),
        ("Y^2 = M, M = [2 1; 0 2]", "QQ", None),
        ("Y^2 + Y = M, M = -I_3", "RR", None),
        ("Y^2 = M, M = [2 1 1; 1 2 1; 1 1 2]", "RR", None),
        ("Y^2 = M, M = [2 1; 1 3]", "RR", None),
        ("Y^2 = M, M = diag(1, 1, 4, 9, 16, 25, 36)", None, None),
        ("exp(Y) = M, M = I_2", None, None),
        ("Y = M^(1/2), M = [2 1; 1 3]", None, None),
        ("Y^2 = M, M = [4 1; 0 4]", None, "symmetric"),
        ("Y^2 = M, M = [4 1; 0 4]", None, "stochastic"),
        ("Y^2 = M, M = [1 2; 2 1]", "CC", "definite"),
    ],
)
def test_no_sentence_falls_back_on_our_letters(equation, field, condition):
    result = pm.solve(equation, field=field)
    said = str(result.where(condition)) if condition else f"{result} {result.explain()}"
    assert not re.search(r"\b(X|p\(|A\b(?! (root|solution|block)))", said)
