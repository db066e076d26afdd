"""Someone's matrix is checked, and what fails is named."""

import json

import pytest

import polymateq as pm
from polymateq._cli.main import main

ROOT_2 = "[sqrt(2) sqrt(2)/4; 0 sqrt(2)]"


@pytest.mark.parametrize(
    ("equation", "X", "reason"),
    [
        ("X^2 = [4 1; 0 4]", "[2 1/4; 0 2]", None),
        ("X^2 = [4 1; 0 4]", "X = [2 0.25; 0 2]", None),
        (
            "X^2 = [4 1; 0 4]",
            [[2, 0], [0, 2]],
            "row 1, column 2, X^2 has the entry 0, where it should have 1",
        ),
        ("X^2 = [4 1; 0 4]", [[2]], "It is 1x1, and a solution is 2x2."),
        ("X^2 = [4 1; 0 4]", ROOT_2, "row 1, column 1, X^2 has the entry 2"),
        (
            "X^2 = [2 1; 0 2]",
            ROOT_2,
            "entry sqrt(2) in row 1, column 1 is not in QQ. All its entries are in RR.",
        ),
        ("X^2 = I_2", "[1 t; 0 -1]", "satisfies the equation wherever it is defined"),
        ("A^2 - A = 0_2", "[1 1; 1 1]", "A^2 - A has the entry 1, where it should have 0"),
        ("X^2 = I_2, symmetric, integer", "[1 1; 0 -1]", "but it is not symmetric."),
        ("X^2 = I_2, not nilpotent, tr(X) = 2", "[1 1; 0 -1]", "but not tr(X) = 2."),
        ("X^2 = 0_2, not nilpotent", "[0 1; 0 0]", "but it is nilpotent."),
        ("X + X^-1 = 2I_2", "[1 0; 0 0]", "singular"),
        ("exp(X) = [1 1; 0 1]", "[0 1; 0 0]", None),
        ("exp(X) = [1 1; 0 1]", "[0 2; 0 0]", "exp(X) has the entry 2"),
        ("exp(X) = [2]", "[0.693]", "Lindemann"),
        ("X = sqrt([4])", "[-2]", "The principal value is [[2]]."),
        ("XA = AX, A = [3 1; 0 2]", "[2 1; 0 1]", None),
        ("XA = AX, A = [3 1; 0 2]", "[1 1; 0 1]", "row 1, column 2, XA - AX has the entry -1"),
        ("XA = AX, A = [3 1; 0 2]", "[i 0; 0 i]", "All its entries are in CC."),
        ("XA = AX, A = [3 1; 0 2]", "[1 1]", "It is 1x2"),
        ("X^2 = [t^2]", "[t + 1]", "t^2 + 2*t + 1, where it should have t^2"),
        ("X^2 = [2] (mod 7)", "[2]", "entry 4, where it should have 2"),
    ],
)
def test_the_fault_is_named(equation, X, reason):
    result = pm.solve(equation)
    check = result.check(X)
    assert bool(check) == (X in result) == (reason is None)
    assert check.reason is None if check else reason in check.reason and reason in str(check)


def test_over_the_reals_modulo_n_and_with_predicates():
    real, complex_ = (pm.solve("X^3 = [2 1; 1 3]", field=field) for field in ("RR", "CC"))
    assert complex_.check(real.first())
    assert "is not in RR" in pm.solve("X^2 = [-1]", field="RR").check("[i]").reason
    assert "entry 9, where" in pm.solve_modulo("X^2 = [4]", 15).check([[3]]).reason
    assert "entry 2, where" in pm.solve_modulo("[2 0] X = [0]", 4).check([[1], [0]]).reason
    assert "predicate" in pm.solve("X^2 = [4]").where(lambda X: X[0, 0] > 0).check([[-2]]).reason


@pytest.mark.parametrize("X", ["[0 -pi/2; pi/2 0]", "[0 -t; t 0]", "[1 2; 3]"])
def test_what_cannot_be_checked_is_not_called_wrong(X):
    with pytest.raises(pm.InputError):
        pm.solve("exp(X) = [0 -1; 1 0]").check(X)


def test_on_the_command_line(capsys, tmp_path):
    (tmp_path / "X.csv").write_text("2,0.25\n0,2\n")
    words = ["solve", "X^2 = [4 1; 0 4]", "--check"]
    assert main([*words, str(tmp_path / "X.csv")]) == 0
    assert capsys.readouterr().out.startswith("This is a solution of X^2 = A over QQ.\nA is the")
    assert main([*words, "[2 0; 0 2]", "--format", "json"]) == 1
    answer = json.loads(capsys.readouterr().out)
    assert answer["is_solution"] is False and "row 1, column 2" in answer["reason"]
    assert main([*words, "[2 0; 0 2]", "--limit", "0"]) == main([*words, "[2]", "--explain"]) == 2
