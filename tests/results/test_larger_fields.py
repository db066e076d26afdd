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
            ["over RR: 2 solutions.", "1:\n[[sqrt(2), sqrt(2)/4]", "no solution over QQ."],
        ),
        (
            "X^2 = [-1 1; 0 -1]",
            1,
            ["over CC: 2 solutions", "no solution over QQ or over RR", "[[i, -i/2]"],
        ),
        ("X^2 = [0 1; 0 0]", 1, ["no solution."]),
        ("X^2 = [2 0 0; 0 0 1; 0 0 0]", 1, ["There is none over RR or over CC either."]),
        ("X^2 = [7 10; 15 22]", 0, ["2 solutions.", "But over RR it has 4", "Solution 1 over QQ"]),
        ("X^2 = 2I_2", 0, ["in 1 family.", "over RR it has infinitely many solutions, in 3"]),
        ("X^2 = 2I_3", 1, ["Family 2, of dimension 4"]),
        ("X^2 = [i]", 1, ["over CC: 2 solutions"]),
        ("X^2 = [x y; z w]", 1, ["over CC", ": 4 solutions", "X = (A + s*I)/t"]),
        ("exp(X) = [-1]", 1, ["over CC: infinitely many", "pi"]),
        ("X^2 = [2 1; 1 2], definite", 1, ["over RR, with X definite: 1 solution", "sqrt(3)/2"]),
        ("X^2 = 4I_2, X = [* 1; 1 *]", 1, ["over RR, with", ": 2 solutions", "sqrt(3)"]),
        (
            "X^2 = [1 0 0 0; 0 0 i 0; 0 i 0 0; 0 0 0 1], unitary",
            1,
            ["over CC, with X unitary: infinitely"],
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
    assert "over RR, with X = X^H: 2 solutions" in str(pm.solve("X^2 = [2], X = X^H"))


@pytest.mark.parametrize(
    ("equation", "field", "count"),
    [
        ("X^2 = [2 1; 1 2]", "RR", 4),
        ("X^2 = [1 2; 3 4]", "CC", 4),
        ("X^2 = [2 1; 1 2], definite", "RR", 1),
        ("AP = PD, A = [2 1; 1 2], D = [1 0; 0 3], P is orthogonal", "RR", 4),
    ],
)
def test_the_heading_gives_what_exists_and_over_gives_that_result(equation, field, count):
    result = pm.solve(equation)
    other = result.over(field)
    assert (result.count, list(result), other.count) == (0, [], count)
    assert list(other) == list(pm.solve(equation, field=field))
    heading, *_, last = str(result).split("\n")
    assert heading == str(other).split("\n")[0] and result.explain().startswith(heading)
    assert "are those over QQ" in last
    assert str(result).index("Solution 1") < str(result).index("There is no solution over QQ")


def test_over_keeps_predicates_and_refuses_what_it_cannot_carry():
    assert pm.solve("X^2 = [2]").where(lambda X: X.to_numpy()[0, 0] > 0).over("RR").count == 1
    assert pm.solve("X^2 = [2]").over("QQ(sqrt(2))").count == 2
    for equation, field in [("X^2 = [i]", "RR"), ("X^2 = [2]", "GF(7)"), ("X^H X = [2]", "CC")]:
        with pytest.raises(pm.FieldError):
            pm.solve(equation).over(field)
