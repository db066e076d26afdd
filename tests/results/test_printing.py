"""Python, a notebook and the command line show one document."""

import pickle

import pytest

import polymateq as pm
from polymateq._cli.main import main
from tests.support import diagonal

EQUATIONS = [
    "X^2 = [4 1; 0 4]",
    "X^2 = I_2",
    "X^2 = I_2, symmetric",
    "X^2 = diag(1, 4, 9, 16)",
    "XA = AX, A = [3 1; 0 2]",
    "exp(X) = [0 -1; 1 0]",
    "X = [8 1; 0 8]^(2/3)",
]


@pytest.mark.parametrize("equation", EQUATIONS)
def test_python_prints_what_the_command_does(equation, capsys):
    result = pm.solve(equation)
    for name, shown in [("text", str(result)), ("latex", result._repr_latex_())]:
        main(["solve", equation, "--format", name])
        assert capsys.readouterr().out == f"{shown}\n"
    assert result._repr_markdown_().count("$$") >= 2


def test_isolated_solutions_stand_beside_a_family():
    said = str(pm.solve("X^2 = I_2"))
    assert "Family 1, a single solution:\n[[1, 0],\n [0, 1]]" in said
    assert "Family 3, a single solution:\n[[-1,  0]," in said


def test_a_family_without_a_formula_marks_its_member():
    assert str(pm.solve("X^2 = I_5")).count("For example:") == 4


def test_a_large_result_builds_no_solution(monkeypatch):
    result = pm.solve("x^2", diagonal(*(k * k for k in range(1, 41))))
    monkeypatch.setattr(pm.Solution, "__init__", lambda *_: pytest.fail("a solution was built"))
    assert f"Showing 0 of {2**40} solutions; iteration" in str(result)


def test_long_entries_are_not_printed():
    assert len(str(pm.solve("x^2", [[10**20000]]))) < 300


@pytest.mark.parametrize("equation", [*EQUATIONS, "X^2 = -I_3", "X^2 = [t 1; 0 t]"])
def test_an_explanation_repeats_no_line_of_the_summary(equation, capsys):
    main(["solve", equation, "--explain", "--limit", "0"])
    lines = list(filter(None, capsys.readouterr().out.splitlines()))
    assert len(set(lines)) == len(lines) and "".join(lines).count(lines[0]) == 1


def test_an_explanation_is_text_that_a_notebook_typesets():
    result = pm.solve("X^2 = [4 1; 0 4]")
    words = result.explain()
    assert isinstance(words, str) and pickle.loads(pickle.dumps(words)) == words
    assert r"$\mu ^{2} = 4$" in words._repr_markdown_()
    assert words._repr_latex_() == result.explain("latex")
