"""Decimals, labels and rounded input, for people who bring tables of numbers."""

import csv
import io
import random
import re
from fractions import Fraction

import pytest

import polymateq as pm
from polymateq._cli.main import main

RATINGS = ",good,bad\ngood,0.81,0.19\nbad,0,1\n"
ROUNDED = "[0.9 0.0999; 0.2 0.8]"


def lyapunov(n):
    """A stable matrix with three decimals, as text, and the equation for it."""
    draw = random.Random(n)
    rows = [[draw.randint(-999, 999) / 1000 - n * (i == j) for j in range(n)] for i in range(n)]
    written = "; ".join(" ".join(f"{x:.3f}" for x in row) for row in rows)
    return rows, f"A^T P + PA = -I, A = [{written}]"


def printed(capsys, *words, status=0):
    assert main(["solve", *words]) == status
    return capsys.readouterr()


@pytest.mark.parametrize("n", [6, 8])
def test_long_fractions_give_way_to_decimals_that_fit_and_agree_with_scipy(n):
    linalg, np = pytest.importorskip("scipy.linalg"), pytest.importorskip("numpy")
    rows, equation = lyapunov(n)
    shown = str(pm.solve(equation))
    table = shown[shown.rindex("[[") :].removesuffix(" (rounded)")
    assert "solution.matrix" in shown and max(map(len, table.split("\n"))) <= 80
    cells = re.findall(r"-?\d+\.(\d+)", table)
    assert len(cells) == n * n and len(set(map(len, cells))) == 1
    values = np.array(re.findall(r"-?\d+\.\d+", table), dtype=float).reshape(n, n)
    expected = linalg.solve_continuous_lyapunov(np.array(rows).T, -np.eye(n))
    assert abs(values - expected).max() <= 0.51 * 10.0 ** -len(cells[0])


@pytest.mark.parametrize("n", [10, 25])
def test_a_single_solution_is_always_shown(n):
    shown = str(pm.solve(lyapunov(n)[1]))
    assert "Solution 1:" in shown and "Showing" not in shown and len(shown) < 4000


def test_decimals_are_restated_as_decimals():
    shown = str(pm.solve("X^2 = [0.81 0.19; 0 1]"))
    assert "[[0.81, 0.19], [0, 1]]" in shown and "[[0.9, 0.1]" in shown
    assert "81/100" in str(pm.solve("X^2 = [81/100 19/100; 0 1]"))


def test_the_number_of_digits_can_be_chosen(capsys):
    words = ["X^2 = [2]", "--field=RR", "--digits"]
    assert "[[1.414]]" in printed(capsys, *words, "4").out
    assert "[[1.41421356237309504880168872421]]" in printed(capsys, *words, "30").out
    assert "at least 1" in printed(capsys, *words, "0", status=2).err


def test_labels_come_back(capsys, tmp_path):
    (path := tmp_path / "P.csv").write_text(RATINGS)
    words = ["X^2 = P, X is stochastic", f"P={path}"]
    assert "good [[ 0.9, 0.1]," in printed(capsys, *words).out
    assert printed(capsys, *words, "--format=csv").out == ",good,bad\ngood,0.9,0.1\nbad,0,1\n"


def test_a_data_frame_comes_back_as_a_data_frame():
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame([[4, 1], [0, 4]], index=["u", "v"], columns=["u", "v"])
    root = pm.solve("X^2 = A", given={"A": frame}).first().to_pandas()
    assert (root @ root == frame).all(axis=None)


@pytest.mark.parametrize("sign", "=+-@")
def test_a_label_does_not_become_a_formula(sign, capsys, tmp_path):
    label = f"{sign}1+1"
    (path := tmp_path / "A.csv").write_text(f",{label},down\n{label},4,1\ndown,0,4\n")
    written = printed(capsys, "X^2 = A", f"A={path}", "--format=csv", "--limit=1").out
    top, first, _ = csv.reader(io.StringIO(written))
    assert top[1] == first[0] == f"'{label}"


@pytest.mark.parametrize("backend", ["flint", "sympy"])
def test_csv_takes_one_solution(backend, capsys):
    words = ["--format=csv", f"--backend={backend}"]
    assert "choose one" in printed(capsys, "X^2 = [4 1; 0 4]", *words, status=2).err
    assert printed(capsys, "3X = [1 6]", *words).out == "0.333333333333333,2\n"
    assert printed(capsys, "X = [10^20]", *words).out == f"{10**20}\n"
    none = printed(capsys, "X^2 = [0 1; 0 0]", *words, status=1)
    assert not none.out and "no solution" in none.err


def test_numpy_takes_a_solution():
    np = pytest.importorskip("numpy")
    root = pm.solve("X^2 = [4 1; 0 4]").first()
    assert np.array_equal(np.array([[1.0, 1.0]]) @ root, [[2.0, 2.25]])


def test_sympy_takes_a_solution():
    sympy = pytest.importorskip("sympy")
    root = pm.solve("X^2 = [4 1; 0 4]").first()
    assert sympy.sympify(root) ** 2 == sympy.Matrix([[4, 1], [0, 4]])
    assert r"\frac{1}{4}" in sympy.latex(root)


def test_a_check_of_floats_says_how_far_they_are():
    check = pm.solve("X^2 = [2 0; 0 3]").check([[2**0.5 + 1e-9, 0.0], [0.0, -(3**0.5)]])
    distance = re.search(r"about (\S+) from", check.reason)[1]
    assert not check and float(distance.replace("*10^", "e")) == pytest.approx(1e-9, rel=0.01)
    assert (
        "No isolated solution" in pm.solve("[1 1] X = [1]").check([[1 / 3 + 1e-15], [2 / 3]]).reason
    )


def test_a_rounded_transition_matrix_names_its_row_and_can_be_normalized():
    shown = str(pm.solve(f"X^2 = {ROUNDED}", field="RR").where("stochastic"))
    assert "row 1 of A has the sum 0.9999" in shown and "normalize_rows(A)" in shown
    assert pm.solve(f"X^2 = normalize_rows({ROUNDED})", field="RR").where("stochastic").count == 1
    rows = [[Fraction(9000, 9999), Fraction(999, 9999)], [Fraction(1, 5), Fraction(4, 5)]]
    assert pm.solve(f"X = normalize_rows({ROUNDED})").first() == rows
    with pytest.raises(pm.NotInvertibleError, match="row 2 has the sum 0"):
        pm.solve("X = normalize_rows([1 1; 1 -1])")


def test_percentages_without_their_sign_get_a_remark():
    assert "percent" in str(pm.solve("X^2 = [90 9.99; 20 80]"))
    assert "percent" not in str(pm.solve("X^2 = [90% 10%; 20% 80%]"))
