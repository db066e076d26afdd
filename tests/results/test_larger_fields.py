"""Where no field is named, the printed answer goes on to the one that may have been meant."""

import json

import pytest

import polymateq as pm
from polymateq._cli.main import main
from tests.support import diagonal


@pytest.mark.parametrize(
    ("equation", "status", "said"),
    [
        (
            "X^2 = [2 1; 0 2]",
            1,
            ["But over RR it has 2 solutions", "1 over RR:\n[[sqrt(2), sqrt(2)/4]"],
        ),
        ("X^2 = [-1 1; 0 -1]", 1, ["none over RR either, but over CC it has 2", "[[i, -i/2]"]),
        ("X^2 = [0 1; 0 0]", 1, ["no solution."]),
        ("X^2 = [2 0 0; 0 0 1; 0 0 0]", 1, ["There is none over RR or over CC either."]),
        ("X^2 = [7 10; 15 22]", 0, ["2 solutions.", "But over RR it has 4", "Solution 1 over QQ"]),
        ("X^2 = 2I_2", 0, ["in 1 family.", "over RR it has infinitely many solutions, in 3"]),
        ("X^2 = 2I_3", 1, ["Family 2 over RR, of dimension 4"]),
        ("X^2 = [i]", 1, ["But over CC it has 2 solutions"]),
        ("X^2 = [x y; z w]", 1, ["But over CC it has 4 solutions", "X = (A + s*I)/t"]),
        ("exp(X) = [-1]", 1, ["But over CC it has infinitely many", "pi"]),
        ("X^2 = [2 1; 1 2], definite", 1, ["But over RR it has 1 solution", "sqrt(3)/2"]),
        ("X^2 = 4I_2, X = [* 1; 1 *]", 1, ["But over RR it has 2 solutions", "sqrt(3)"]),
        (
            "X^2 = [1 0 0 0; 0 0 i 0; 0 i 0 0; 0 0 0 1], unitary",
            1,
            ["But over CC it has infinitely"],
        ),
        ("X^2 = [-1], real", 1, ["There is none over RR either."]),
    ],
)
def test_the_status_stays_and_the_answer_goes_on(equation, status, said, capsys):
    assert main(["solve", equation]) == status
    output = capsys.readouterr().out
    assert [words for words in said if words not in output] == []
    assert output == f"{pm.solve(equation)}\n"


@pytest.mark.parametrize(
    "result",
    [
        lambda: pm.solve("X^2 = [4 1; 0 4]"),
        lambda: pm.solve("X^3 = [8 1; 0 8]"),
        lambda: pm.solve("X^2 = [7 10; 15 22]", field="QQ"),
        lambda: pm.solve("X^2 = [2 1; 0 2]", field="QQ"),
        lambda: pm.solve("X^2 = [2 1; 0 2]").where("integer"),
        lambda: pm.solve("X^2 = [2 1; 0 2]", strategy="blockwise").where(bool),
        lambda: pm.solve("x^2", diagonal(*range(2, 12))),
        lambda: pm.solve("exp(X) = [2]"),
    ],
)
def test_it_does_not_go_on_unless_that_may_be_meant_and_is_quick(result):
    assert "it has" not in str(result()).replace("it has a single", "")


def test_asking_for_real_solutions_over_a_named_field_counts_the_real_ones():
    chosen = pm.solve("X^2 = [7 10; 15 22]", field="QQ").where("real")
    assert chosen.count == 2 and "But over RR it has 4 solutions" in str(chosen)


def test_every_format_goes_on(capsys):
    main(["solve", "X^2 = [2]", "--format", "json", "--explain"])
    answer = json.loads(capsys.readouterr().out)
    assert (answer["count"], answer["wider"]["field"], answer["wider"]["count"]) == ("0", "RR", "2")
    assert answer["wider"]["solutions"][0]["matrix"] == [["sqrt(2)"]]
    assert "the roots sqrt(2) and -sqrt(2) in RR" in answer["explanation"]
    assert r"-\sqrt{2}" in pm.solve("X^2 = [2]")._repr_latex_()


@pytest.mark.parametrize("condition", ["X + X^H = 0", "X + X' = 0", "tr(X + conj(X)) = 0"])
def test_a_condition_that_was_read_for_real_matrices_is_not_taken_over_to_cc(condition):
    """The complex matrix [i] is a solution, and meets it."""
    assert "over CC" not in str(pm.solve(f"X^2 = [-1], {condition}"))
    assert "But over RR it has 2 solutions" in str(pm.solve("X^2 = [2], X = X^H"))
