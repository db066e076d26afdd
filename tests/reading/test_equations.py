"""Whole equations, and the rule for names."""

import numpy as np
import pytest
import sympy

import polymateq as pm

J = [["4", "1"], ["0", "4"]]
ZERO, EYE = [["0", "0"], ["0", "0"]], [["1", "0"], ["0", "1"]]


def posed(*arguments, **options):
    equation = pm.PolyMatrixEquation(*arguments, **options)
    return str(equation.p), equation.A.to_strings()


@pytest.mark.parametrize(
    ("text", "p", "A"),
    [
        ("X^2 + X = [4 1; 0 4]", "x^2 + x", J),
        ("[4 1; 0 4] = B**3", "x^3", J),
        ("M² − [[4, 1], [0, 4]] = 0", "x^2", J),
        ("Y^2 = 2Y + [4 1; 0 4]", "x^2 - 2*x", J),
        ("X(X + I) == {{4, 1}, {0, 4}}", "x^2 + x", J),
        ("(X - I_2)^2 = O", "x^2 - 2*x + 1", ZERO),
        ("(X - eye(2))(X + 2I) = 0", "x^2 + x - 2", ZERO),
        ("X^2 + [0 1; 0 0] = 4I + 2[0 1; 0 0]", "x^2", J),
        ("X^2 + tX = I₂", "x^2 + t*x", EYE),
        ("A^2 - λA = I_{2 \\times 2}", "x^2 - λ*x", EYE),
        ("X^2 = A, where A = [4 1; 0 4]", "x^2", J),
        (r"$X^{2} = \frac12 \begin{bmatrix} 8 & 2 \\ 0 & 8 \end{bmatrix}$.", "x^2", J),
        (r"\[ \mathbf{X}^2 + \mathbf{I}_2 = \mathbf{0} \]", "x^2 + 1", ZERO),
        ("X^2 = 9", "x^2", [["9"]]),
    ],
)
def test_a_whole_equation_is_sorted_into_p_and_A(text, p, A):
    assert posed(text) == (p, A)


@pytest.mark.parametrize(
    ("text", "p", "A"),
    [
        ("X^2 = A", "x^2", J),
        ("B = Y^2", "x^2", J),
        ("y = x^2", "x^2", J),
        ("X = 2A - 8I", "x", [["0", "2"], ["0", "0"]]),
        ("X^2 - A = 0", "x^2", J),
        ("f(t) = t^2 + x*t", "z^2 + x*z", J),
        ("p(X2) = X2 + 1", "x + 1", J),
        ("X^2 - 3I_2 + O", "x^2 - 3", J),
        ("ax^2", "a*x^2", J),
        ("z1^2 + z1", "x^2 + x", J),
        ("lambda^2", "x^2", J),
        ("A^2", "x^2", J),
    ],
)
def test_an_equation_or_a_definition_beside_its_matrix(text, p, A):
    assert posed(text, J) == posed(text, "[4 1; 0 4]") == (p, A)


def test_the_size_is_given_where_no_matrix_shows_it():
    assert posed("X^2 = I", size=2) == posed("x^2", "I", size=2) == ("x^2", EYE)
    assert posed("x^2", 0, size=2) == posed("x^2", "0", size=np.int64(2)) == ("x^2", ZERO)
    assert posed("X^2 + I = 0", field="CC", size=2) == ("x^2 + 1", ZERO)
    assert "taken as 1x1" in str(pm.solve("X^2 - 5X + 6I = 0"))
    for options in ({"size": 3}, {"size": 0}, {"size": 2.0}, {"size": True}):
        with pytest.raises(pm.InputError, match="size"):
            pm.solve("x^2", J, **options)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["X^2 = I"], "of what size"),
        (["x^2", "2I"], "of what size"),
        (["X^2 = A"], "not given"),
        (["X^2"], "give the matrix"),
        (["X^2 + Y = I_2"], "second unknown"),
        (["x^2 + y^2 = I_2"], "a number or a matrix"),
        (["X^2 + AX = I_2"], "AX"),
        (["X^2 = [X 1; 0 1]"], "unknown"),
        (["X^2 = [4 1; 0 4] + 1"], "to each entry, or to the diagonal"),
        (["X^2 = [4 1; 0 4] (2)"], "number of an equation"),
        (["X^2 = I_2 = I_2"], "one '='"),
        (["X^2 + I_3 = I_2"], "sizes disagree"),
        (["X^2 = I_2", J], "no evident place"),
        (["p(X) = A", J], "no unknown"),
        (["X2", J], r"write X\^2"),
        (["2x3 + 1", J], r"write x\^3"),
        (["x^3 + x2", J], r"write x\^2"),
        (["XX", J], r"X\*X"),
        (["xx + 1", J], r"X\*X"),
        (["expm", J], "only polynomials"),
        (["sinx + 1", J], "only polynomials"),
        (["square", J], "only polynomials"),
        (["X^2 - A", J], "looks like a matrix"),
        (["x^2 + t", "[x 0; 0 1]"], "which are unknown"),
        (["x^2", "data"], r"write \[data\]"),
        (["x^2", "2B"], "looks like a matrix"),
        (["x^2", "[I_2 0; 0 1]"], "block of a matrix"),
        (["x^2", "[O 1; 0 1]"], "block of a matrix"),
        (["x^2", "[sqrt2 1; 0 1]"], r"as in sqrt\(2\)"),
        (["x^2", "[cost 1; 0 1]"], "function"),
        (["x^2", "[ab 1; 0 a]"], r"a\*b"),
        (["x^2", "[3+j4 1; 0 1]"], "imaginary"),
        (["x^2", "[NaN 1; 0 1]"], "missing"),
        (["x^2", J, "QQ(cbrt2)"], "number or a parameter"),
        (["x^2", J, "Z/4"], "no field"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_another_kind_or_a_second_reading_is_refused_by_name(arguments, cause):
    with pytest.raises(pm.InputError, match=cause):
        pm.solve(*arguments)


@pytest.mark.parametrize("name", ["I_2", "O", "im", "j4", "f0", "sin", "ab"])
def test_a_declared_name_means_what_was_declared(name):
    expected = (f"x^2 + {name}", [[f"4*{name}"]])
    assert posed(f"x^2 + {name}", f"[4{name}]", f"QQ({name})") == expected
    assert posed(f"x^2 + {name}", sympy.Matrix([[4 * sympy.Symbol(name)]])) == expected


@pytest.mark.parametrize(
    ("A", "field"),
    [("[a11 rate; 0 alpha]", "QQ(a11, alpha, rate)"), ("t^2", "QQ(t)"), ("[x 1; 0 x]", "QQ(x)")],
)
def test_any_other_name_is_a_parameter(A, field):
    assert pm.PolyMatrixEquation("x^2", A).field.name == field


@pytest.mark.parametrize(
    ("given", "name"),
    [
        ("C", "CC"),
        (r"\mathbb{R}", "RR"),
        ("Z/7Z", "GF(7)"),
        ("F_7", "GF(7)"),
        ("Q[i]", "QQ<i>"),
        ("real", "RR"),
        ("Complex numbers", "CC"),
        ("rationals", "QQ"),
        ("Z_5", "GF(5)"),
        ("ℤ₅", "GF(5)"),
        (r"\mathbb{Z}_{5}", "GF(5)"),
        ("ℝ", "RR"),
    ],
)
def test_fields_as_textbooks_name_them(given, name):
    assert str(pm.field(given)) == name


@pytest.mark.parametrize(
    "arguments",
    [
        ["x^2", "I_99999999"],
        ["x^2", "eye(99999999)"],
        ["X^2 = O_" + "9" * 5000],
        ["x", "ones(9999)"],
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_absurd_size_is_refused_at_once(arguments):
    with pytest.raises(pm.LimitError, match="size limit"):
        pm.solve(*arguments)
    with pytest.raises(pm.LimitError, match="size limit"):
        pm.solve("X^2 = I", size=99999999)
    with pytest.raises(pm.LimitError, match="digits limit"):
        pm.solve("x", "9^99999 * ones(1000)")


def test_the_answer_restates_A():
    assert "A is the 2x2 matrix [[4, 1], [0, 4]]." in str(pm.solve("X^2 = [8 2; 0 8]/2"))
    assert "A is 8x8." in str(pm.solve("x^2", np.eye(8)))
    assert "A is the 8x8 matrix [[4, 0, 0, 0" in str(pm.solve("x^2", "4I_8"))


def test_floats_are_taken_only_as_asked():
    third = np.array([[1 / 9, 0.1], [0, 1 / 9]])
    with pytest.raises(pm.InputError, match="floats='nearest'"):
        pm.solve("x^2", third)
    for A in (third, third.astype(np.float32), str(third.tolist())):
        result = pm.solve("x^2", A, floats="nearest")
        assert result.A.to_strings() == [["1/9", "1/10"], ["0", "1/9"]]
        assert "simplest fraction" in str(result)
    result = pm.solve("x^2", third, floats="exact")
    assert result.A[0, 1] * 2**55 == 3602879701896397 and "binary value" in str(result)
    with pytest.raises(pm.InputError, match="'exact'"):
        pm.solve("x^2", third, floats="round")


def test_the_nearest_fraction_is_the_simplest(random):
    for _ in range(300):
        a, b = random.randint(-(10**6), 10**6), random.randint(1, 10**6)
        assert pm.PolyMatrixEquation("x", [[a / b]], floats="nearest").A[0, 0] * b == a
