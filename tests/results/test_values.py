"""The values exp(tA) and Aⁿ, expressions with a function in them, and expressions by themselves."""

import json
import pickle
from fractions import Fraction
from random import Random

import mpmath
import numpy as np
import pytest
import sympy

import polymateq as pm
from tests.crossings.laws import run
from tests.support import QQ, blocks, disguised, random_matrix

t, n = sympy.symbols("t n")
SPECTRA = [
    [("x - 1", 1), ("x + 2", 1), ("x - 1/2", 1)],
    [("x - 2", 3), ("x - 2", 1)],
    [("x", 2), ("x + 1", 2)],
    [("x^2 - x - 1", 1), ("x - 3", 1)],
    [("x^2 - 2", 2)],
    [("x^2 + 1", 2)],
    [("x^2 + 2x + 2", 1), ("x^2 - x + 1", 1)],
    [("x^2 + 2x + 4", 1), ("x^2 - x + 5", 1), ("x", 1)],
    [("x^3 - x - 1", 1), ("x - 1", 2)],
    [("x^3 - 2", 2)],
]
MATRICES = [disguised(blocks(QQ, *spectrum), Random(0), 1) for spectrum in SPECTRA]
MATRICES += [
    pm.field("CC").matrix(text)
    for text in (
        "[0 -i; -i 0]",
        "[1+i 1; 0 2i]",
        "[i 1; 2 0]",
        "[0 1; -sqrt(2) 0]",
        "[1 sqrt(2); 1 0]",
    )
]


def numbers(M, **values):
    """A matrix of SymPy in floats. A sum over roots is added up here."""

    def total(polynomial, function, _):
        x = polynomial.free_symbols.pop()
        return sum(function(z) for z in sympy.Poly(polynomial, x).nroots(n=30))

    M = M.subs({sympy.Symbol(name): value for name, value in values.items()})
    return np.array(M.replace(sympy.RootSum, total).evalf(20), dtype=complex)


def expm(A):
    return np.array(mpmath.expm(mpmath.matrix(A.tolist())).tolist(), dtype=complex)


@pytest.mark.parametrize("A", MATRICES, ids=range(len(MATRICES)))
def test_the_exponential_is_that_of_mpmath(A):
    (value,) = pm.solve("exp(tA)", given={"A": A})
    formula = value.to_sympy()
    assert np.allclose(numbers(formula, t=0), np.eye(A.shape[0]))
    assert np.allclose(numbers(formula, t=sympy.Rational(3, 4)), expm(A.to_numpy() * 0.75))
    at = value.at(t="-1/2")
    assert np.allclose(at.to_numpy(), expm(A.to_numpy() / -2))
    assert np.allclose(numbers(at.closed_form().to_sympy()), at.to_numpy())
    assert value.at(t=0) == A**0
    assert not (A.field == QQ and formula.has(sympy.I))


@pytest.mark.parametrize("A", MATRICES, ids=range(len(MATRICES)))
def test_the_general_power_is_the_plain_one(A):
    result = pm.solve("A^n", given={"A": A})
    (value,), least = result, next(k for k in range(9) if (A**k).rank() == (A ** (k + 1)).rank())
    formula = value.to_sympy()
    for k in (least, least + 1, 7, *[-2] * (not least)):
        assert np.allclose(numbers(formula, n=k), (A**k).to_numpy())
    assert (f"n >= {least}" if least else "every integer n.") in str(result)
    assert all(value.at(n=k) == A**k for k in (0, 1, 20))
    assert not (A.field == QQ and formula.has(sympy.I))


@pytest.mark.parametrize(
    "A",
    [
        *("[-a 0; a -b]", "[-a b; a -b-c]", "[0 1; -a^2 0]", "[0 1; -a/b -c]", "[a 1; 0 a]"),
        *("[0 -a; a 0]", "[-a b 0; a -b-c 0; 0 c 0]", "[0 -i*a; -i*a 0]", "[0 1; -a*b 0]"),
    ],
)
def test_with_parameters_it_solves_the_differential_equation(A):
    values = {"a": 2, "b": sympy.Rational(1, 3), "c": 5}
    M = pm.field("CC").matrix(A).to_sympy()
    formula = pm.solve(f"exp(tA), A = {A}").first().to_sympy()
    assert np.allclose(numbers(formula.diff(t) - M * formula, t=0.3, **values), 0)
    assert np.allclose(numbers(formula, t=0, **values), np.eye(M.rows))
    power = pm.solve(f"A^n, A = {A}").first().to_sympy()
    assert np.allclose(numbers(power, n=5, **values), numbers(M**5, **values))


def test_the_answer_says_where_it_holds_and_at_works_elsewhere_too():
    result = pm.solve("exp(tA), A = [-a 0; a -b]")
    assert "holds where a - b != 0" in str(result)
    at = result.first().at(a=1, b=1)
    assert at.to_sympy() == sympy.exp(-t) * sympy.Matrix([[1, 0], [t, 1]])
    assert np.allclose(at.at(t=2).to_numpy(), expm(np.array([[-2, 0], [2, -2]])))


@pytest.mark.parametrize(
    ("field", "A"), [("GF(5)", "[1 1; 1 0]"), ("GF(2)", "[1 1 0; 0 1 1; 0 0 1]")]
)
def test_powers_over_a_finite_field(field, A):
    K = pm.field(field)
    (value,) = pm.solve(f"{A}^n", field=K)
    for k in range(9):
        assert K.matrix(value.to_sympy().subs(n, k)) == K.matrix(A) ** k == value.at(n=k)


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("exp(t[0 1; -1 0])", "[[cos(t), sin(t)], [-sin(t), cos(t)]]"),
        ("X = e^{At}, A = [2 1; 0 2]", "[[exp(2*t), t*exp(2*t)], [0, exp(2*t)]]"),
        ("exp(-iHt), H = [0 1; 1 0]", "[[cos(t), -i*sin(t)], [-i*sin(t), cos(t)]]"),
        ("exp([0 s; -s 0])", "[[cos(s), sin(s)], [-sin(s), cos(s)]]"),
        ("A = [0 1; -2 -3]\nb = [1; -1]\nexp(tA) b", "[[exp(-t)], [-exp(-t)]]"),
        ("Let A = [1 1; 0 1]. Find A^k", "[[1, k], [0, 1]]"),
        ("Compute $A^n$ for $A = [1 2; 0 1]$.", "[[1, 2*n], [0, 1]]"),
        ("Sea $A = [0 1; 0 0]$. Calcula $e^{tA}$.", "[[1, t], [0, 1]]"),
        ("[2 0; 0 3]^(2n+1)", "[[2*4^n, 0], [0, 3*9^n]]"),
        (
            "[1 0] [1 1; 1 0]^n [0; 1]",
            "[[sqrt(5)*(1/2 + sqrt(5)/2)^n/5 - sqrt(5)*(1/2 - sqrt(5)/2)^n/5]]",
        ),
        ("A exp(tA) - exp(tA) A, A = [1 2; 3 4]", "[[0, 0], [0, 0]]"),
        ("exp(tA) + exp(tA)^T, A = [0 1; -1 0]", "[[2*cos(t), 0], [0, 2*cos(t)]]"),
        ("2 sqrt(A) + I, A = [4 1; 0 4]", "[[5, 1/2], [0, 5]]"),
        ("log([1 1; 0 1]) [1; 1]", "[[1], [0]]"),
        ("sqrt([4 1; 0 4])", "[[2, 1/4], [0, 2]]"),
        ("[1 2; 3 4]^-1", "[[-2, 1], [3/2, -1/2]]"),
        ("A^T A + I, A = [1 2]", "[[2, 2], [2, 5]]"),
        ("det([1 2; 3 4])", "x = -2"),
        ("tr(A^2) + 1, A = [1 2; 3 4]", "x = 30"),
        ("sqrt(A) sqrt(B), A = [4 0; 0 9], B = [1 2; 0 1]", "[[2, 2], [0, 3]]"),
        ("X^2 = sqrt(A), A = [16 1; 0 16]", "[[2, 1/32], [0, 2]]"),
        ("sqrt(A) X = A, A = [5 4; 4 5]", "[[2, 1], [1, 2]]"),
        ("det(sqrt([2 1; 1 2])^2)", "x = 3"),
    ],
)
def test_what_is_printed(text, shown):
    assert "".join(str(pm.solve(text).first()).split()) == shown.replace(" ", "")


@pytest.mark.parametrize("seed", range(4))
def test_a_root_or_a_logarithm_in_an_expression(seed):
    M = random_matrix(QQ, Random(seed + 1), 2 + seed, bound=3)
    given = {"A": M, "B": random_matrix(QQ, Random(seed + 9), 2 + seed)}
    B = given["B"].to_numpy()
    for name in ("log(A)", "A^(2/3)", "A^(-1/2)"):
        principal = pm.solve(f"X = {name}", given={"A": M}).first().to_numpy()
        (value,) = pm.solve(f"B {name} - 2 {name} + I", given=given)
        assert np.allclose(value.to_numpy(), B @ principal - 2 * principal + np.eye(len(B)))
        assert np.allclose(numbers(value.closed_form().to_sympy()), value.to_numpy())


@pytest.mark.parametrize(
    "A", ["[2 1; 1 2]", "[0 -1; 1 0]", "[-4 1; 0 -4]", "[1 1; 1 1]", "[i 1; 0 2]"]
)
def test_a_root_as_a_known_matrix_is_the_principal_one(A):
    principal = pm.solve(f"X = {A}^(1/3)").first()
    assert principal == pm.solve(f"[1 0; 0 1] X = {A}^(1/3)").first().matrix
    assert principal == pm.solve(f"{A}^(1/3) + 0_2").first().matrix


def test_digits_are_certified():
    ((disc, _), _) = pm.solve("exp([1 2; 3 4])").first().enclosure(60)
    with mpmath.workdps(90):
        value = Fraction(str(mpmath.expm(mpmath.matrix([[1, 2], [3, 4]]))[0, 0]))
    assert abs(value - disc.real) < Fraction(1, 10**60)


def test_a_value_is_checked_pickled_and_explained():
    result = pm.solve("exp(t[0 1; 0 0])")
    assert "[1 t; 0 1]" in result and "The value is" in result.check("[1 1; 0 1]").reason
    result = pm.solve("exp(tA), A = [2 1; 0 2]")
    assert pickle.loads(pickle.dumps(result.first())) in result
    assert "nilpotent part N = [[0, 1], [0, 0]]" in result.explain()
    assert "A^n = P D^n P^-1" in pm.solve("A^n, A = [2 1; 1 2]").explain()
    assert r"\sum_{" in pm.solve("[0 1 0; 0 0 1; 1 1 1]^n").closed_form().to_latex()
    with pytest.raises(pm.UndecidedError):
        pm.solve("[2 -1] log([2 0; 0 4]) [1; 1]").check([[0]])


def test_the_command_line():
    assert "[[89, 55]," in run(["solve", "A^n", "A=[1 1; 1 0]", "--at", "n=10"])[1]
    data = json.loads(run(["solve", "exp(t[0 1; -1 0])", "--at", "t=3/2", "--format", "json"])[1])
    assert data["solutions"][0]["decimals"][0][0].startswith("0.0707372016677029")
    assert data["closed_forms"] == ["X = [[cos(3/2), sin(3/2)], [-sin(3/2), cos(3/2)]]"]
    assert run(["solve", "X^2 = [4]", "--at", "t=1"])[0] == 2


@pytest.mark.parametrize(
    ("ask", "why"),
    [
        (lambda: pm.solve("exp(tA) exp(tB), A = [1 2; 3 4], B = [0 1; 1 0]"), "one such function"),
        (
            lambda: pm.solve("exp(tA) + exp(tB), A = [1 2; 3 4], B = [0 1; 1 0]"),
            "one such function",
        ),
        (lambda: pm.solve("X^2 = exp([1 2; 3 4])"), "one such function"),
        (lambda: pm.solve("exp(pi*i*[0 1; 1 0])"), "pi"),
        (lambda: pm.solve("sin([1 2; 3 4])"), "function sin of a matrix"),
        (lambda: pm.solve("X^n = [1 2; 3 4]"), "every exponent"),
        (lambda: pm.solve("[1 2; 3 4]^(n^2)"), "such an exponent"),
        (lambda: pm.solve("[1 1; 1 0]^n", field="GF(7)"), r"GF\(7\^2\)"),
        (lambda: pm.solve("exp(t[0 1 0; 0 0 1; a 1 0])"), "degree at most 2"),
        (lambda: pm.solve("exp([1 2; 3 4])", field="QQ"), "RR or CC"),
        (lambda: pm.solve("log([0 1; 0 0]) + I"), "no logarithm"),
        (lambda: pm.solve("X^2 + A, A = [1 2; 3 4]"), "no equation"),
        (lambda: pm.solve("x^2"), "give the matrix A too"),
        (lambda: pm.solve("exp(t[1 2; 3 4])").where("symmetric"), "formula in t"),
        (lambda: pm.solve("exp(t[1 2; 3 4])").first().to_numpy(), r"at\(t="),
        (lambda: pm.solve("exp(t[1 2; 3 4])").first().at(s=1), "no letter 's'"),
        (lambda: pm.solve("[1 2; 3 4]^n").first().at(n="1/2"), "for integers"),
        (lambda: pm.solve("exp(t[1 2; 3 4])").first().at(t=10**9).to_numpy(), "limit"),
    ],
)
def test_what_is_refused(ask, why):
    with pytest.raises(pm.InputError, match=why):
        ask()


def test_a_polynomial_beside_its_matrix_is_still_an_equation():
    assert pm.solve("A^2", [[4, 1], [0, 4]]).count == 2
    with pytest.raises(pm.InputError, match="A is given"):
        pm.solve("A^2", "A = [4 1; 0 4]")
