"""Results and matrices behave as Python's users expect."""

import pickle
import traceback
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

import polymateq as pm
from tests.support import QQ, diagonal


@pytest.mark.parametrize(
    "arguments",
    [
        ("x^3 - x", diagonal(0, 6, 24), "CC"),
        ("x^2", diagonal(1, 1, 2, 2, 0), "GF(3)"),
        ("x^2", diagonal(1, 1, 4), "QQ", None, "blockwise"),
    ],
)
def test_an_index_gives_what_iteration_gives(arguments):
    result = pm.solve(*arguments)
    listed = list(result)
    assert result[:] == listed and result[-1] == listed[-1] and result[3:0:-2] == listed[3:0:-2]
    with pytest.raises(IndexError):
        result[len(listed)]


def test_a_huge_index_builds_one_solution():
    X = pm.solve("x^2", diagonal(*(k * k for k in range(1, 61))))[2**59].matrix
    assert diagonal(-1, *range(2, 61)) == X
    with pytest.raises(pm.InfiniteSolutionsError):
        pm.solve("X^2 = I_2")[0]
    with pytest.raises(pm.LimitError, match="search"):
        pm.solve("X^2 = I_8", field="GF(101)")[10**20]


def test_the_usual_members_and_comparisons(backend):
    solution = pm.solve("x^2", [[9, 6], [0, 9]], backend=backend).first()
    X = solution.matrix
    assert X @ X == [[9, 6], [0, 9]] == X @ X and solution == ((3, 1), (0, "6/2"))
    assert np.array([[3, 1], [0, 3]]) == X and sp.Matrix([[3, 1], [0, 3]]) == X
    assert all(other != X for other in ([[3, 1], [0, 4]], [[3]], [], [3, 1], [["i", 1], [0, 3]]))
    assert (X.T.tolist(), X.det(), X.trace()) == ([[3, 0], [1, 3]], 9, 6)
    assert pm.field("QQ(t)", backend).matrix("[t 1 0; 0 t 1; 1 0 t]").det() == pm.field(
        "QQ(t)", backend
    )("t^3 + 1")
    assert np.int64(2) * X == X * 2


def test_entries_convert_as_numbers_do(backend):
    K = pm.field("QQ(sqrt(2), i)", backend)
    assert (float(K("sqrt(2)")), int(K("-sqrt(8)")), complex(K("1/2 + i"))) == (
        2**0.5,
        -2,
        0.5 + 1j,
    )
    assert int(K("10^40 - sqrt(2)/10^30")) == 10**40 - 1
    assert Fraction(K("9/4")) == Fraction(QQ("9/4")) == Fraction(9, 4) != K("i")
    assert int(pm.field("GF(7)", backend)(-1)) == 6
    for convert, value in [
        (float, K("i")),
        (Fraction, K("sqrt(2)")),
        (float, pm.field("GF(7)")(1)),
    ]:
        with pytest.raises(TypeError):
            convert(value)
    with pytest.raises(pm.FieldError, match="not a constant"):
        float(pm.field("QQ(t)", backend)("t"))


@pytest.mark.parametrize("field", ["QQ<sqrt(2)>", "RR"])
def test_sympy_gets_exact_entries_and_numpy_gets_numbers(field):
    solution = pm.solve("x^2", [[2, 1], [0, 2]], field).first()
    for X in (solution, solution.matrix):
        assert sp.Matrix(X) == sp.sqrt(2) * sp.Matrix([[1, sp.Rational(1, 4)], [0, 1]])
        for array in (np.array(X), np.asarray(X)):
            assert array.dtype == float and np.array_equal(array, X.to_numpy())


def test_errors_show_under_their_public_names():
    with pytest.raises(pm.ParseError) as raised:
        pm.solve("x^", [[1]])
    assert traceback.format_exception_only(raised.value)[0].startswith("polymateq.ParseError:")
    assert type(pickle.loads(pickle.dumps(raised.value))) is pm.ParseError


@pytest.mark.parametrize("m", [2, 3, 4])
@pytest.mark.parametrize("A", [[[1, 2], [3, 4]], [[-4, 1], [0, -4]], diagonal(-1, -1, "i")])
def test_the_extended_principal_root_is_sympys(A, m):
    X = pm.solve(f"x^{m}", A, "CC").principal(extended=True)
    power = pm.field("CC").matrix(A).to_sympy() ** sp.Rational(1, m)
    assert np.allclose(X.to_numpy(), np.array(power.evalf(), complex))


def test_the_extended_principal_root_must_lie_in_the_field():
    assert pm.solve("x^2", [[-4]], "QQ(i)").principal(extended=True) == [["2i"]]
    with pytest.raises(pm.NoSolutionError, match="field='CC'"):
        pm.solve("x^3", [[-8]], "RR").principal(extended=True)


@pytest.mark.parametrize("field", ["QQ", "RR", "GF(7)", "QQ(t)", "QQ(i)"])
def test_a_solution_computes_as_its_matrix_does(field, backend):
    result = pm.solve("X^2 + X = [6 5; 0 6]", field=field, backend=backend)
    X, M = result.first(), result.first().matrix
    assert X @ X + X == X + X**2 == M @ X + X == result.A
    assert (X[0, 1], list(X), X.to_latex()) == (M[0, 1], list(M), M.to_latex())
    assert 2 * X - X == -X * -1 == M
    with pytest.raises(TypeError, match="written @"):
        X * X


def test_a_solution_in_a_larger_field_or_modulo_n_does_too():
    X = pm.solve("X^2 = [0 i; i 0]", field="CC").principal()
    assert X @ X == [[0, "i"], ["i", 0]] and r"\frac{\sqrt{2}}{2}" in X.to_latex()
    Y = pm.solve_modulo("X^2 = [4]", 15)[-1]
    assert (Y @ Y)[0, 0] == Y[0, 0] ** 2 and str(Y[0, 0]) in Y.to_latex()
