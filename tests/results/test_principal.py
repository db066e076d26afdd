import pickle
from fractions import Fraction

import mpmath
import pytest
import sympy

import polymateq as pm
from tests.support import QQ, blocks, disguised, random_matrix


@pytest.mark.parametrize(
    ("equation", "value"),
    [
        ("X = [8 1; 0 8]^(2/3)", "[4 1/3; 0 4]"),
        ("X = [4 1; 0 4]^(-1/2)", "[1/2 -1/16; 0 1/2]"),
        ("sqrt([5 4; 4 5]) = X", "[2 1; 1 2]"),
        (r"X = \sqrt[3]{A}, A = [8 0; 0 0]", "[2 0; 0 0]"),
        ("X = inv(sqrtm([4 0; 0 9]))", "[1/2 0; 0 1/3]"),
        ("X = [4 0; 0 9]^1.5", "[8 0; 0 27]"),
        ("X = log([1 2; 0 1])", "[0 2; 0 0]"),
        (r"X = \ln \begin{pmatrix} 1 & 2 \\ 0 & 1 \end{pmatrix}", "[0 2; 0 0]"),
        ("3X = 6 ln([1 2; 0 1])", "[0 4; 0 0]"),
        ("X = sqrt([-4 0; 0 1])", "[2i 0; 0 1]"),
        ("X = [-1]^(-1/2)", "[-i]"),
        ("X = [0 -1; 1 0]^(8/3)", "[-1/2 sqrt(3)/2; -sqrt(3)/2 -1/2]"),
    ],
)
def test_the_principal_value(equation, value):
    result = pm.solve(equation)
    assert (result.status, result.count, result.family_count) == (pm.Status.FINITE, 1, 1)
    assert result.first().matrix == pm.field("CC").matrix(value)
    assert value in result
    assert f"7{value}" not in result
    assert "principal value" in str(result)
    assert result.first().verify().claim.endswith("is a solution")


@pytest.mark.parametrize("exponent", ["1/2", "-1/3", "5/2", "-7/4", "log"])
def test_the_digits_and_the_closed_form_are_those_of_the_definition(exponent, random):
    """By the Taylor series on each block of SymPy's Jordan form."""
    z = sympy.Symbol("z")
    f = sympy.log(z) if exponent == "log" else z ** sympy.Rational(exponent)
    A = disguised(blocks(QQ, ("x - 3", 3), ("x + 2", 2), ("x^2 + 2x + 2", 1)), random, 1)
    P, J = A.to_sympy().jordan_form()
    fJ = sympy.diag(
        *(
            sympy.Matrix(
                *B.shape,
                lambda i, j, B=B: (
                    f.diff(z, j - i).subs(z, B[0]) / sympy.factorial(j - i) if i <= j else 0
                ),
            )
            for B in J.get_diag_blocks()
        )
    )
    expected = [complex(e) for e in (P.evalf() * fJ.evalf() * P.evalf().inv()).expand()]
    X = pm.solve("X = log(A)" if exponent == "log" else f"X = A^({exponent})", A).first()
    assert list(X.to_numpy().flat) == pytest.approx(expected, abs=1e-8)
    assert [complex(e) for e in X.to_sympy().evalf()] == pytest.approx(expected, abs=1e-8)


def test_thirty_digits_of_a_dense_logarithm(random):
    A = random_matrix(QQ, random, 6) + QQ.identity(6) * 30
    discs = pm.solve("X = log(A)", A).first().enclosure(30)
    with mpmath.workdps(50):
        expected = mpmath.logm(mpmath.matrix(A.to_sympy().tolist()))
        errors = (
            mpmath.mpmathify(discs[i][j].real) - expected[i, j] for i in range(6) for j in range(6)
        )
        assert max(map(abs, errors)) < 1e-30
    assert all(disc.radius <= Fraction(1, 10**30) for row in discs for disc in row)


def test_the_answer_says_what_it_took_and_how_to_ask_for_all():
    assert str(pm.solve("X = [-8 0; 0 1]^(2/3)")).splitlines()[:4] == [
        "X = A^(2/3) over CC: 1 solution, the principal value.",
        "A is the 2x2 matrix [[-8, 0], [0, 1]].",
        "The eigenvalue -8 of A is negative. Its argument was taken to be pi, not -pi.",
        "For all values, solve X^3 = A^2 over CC.",
    ]
    assert "For all values, solve exp(12*X) = A over CC." in str(pm.solve("X = log([2])/12"))


@pytest.mark.parametrize(
    ("equation", "field", "reason"),
    [
        ("X = sqrt([0 1 0; 0 0 0; 0 0 0])", None, "Jordan block of size 2.\nFor other values"),
        ("X = log([1 1; 1 1])", None, "singular"),
        ("X = [1 1; 1 1]^(-1/2)", None, "no negative power"),
        ("X = sqrt([-1 0; 0 -1])", "RR", "is negative; field='CC'"),
        ("X = sqrt([2])", "QQ", "outside QQ"),
    ],
)
def test_where_there_is_none_it_says_why(equation, field, reason):
    result = pm.solve(equation, field=field)
    assert result.status is pm.Status.NONE
    assert reason in str(result)


def test_a_value_is_a_solution_like_any_other():
    result = pm.solve("X = [2 1; 1 2]^(3/2)")
    X, (family,) = result.first(), result.families()
    assert X == pickle.loads(pickle.dumps(result)).first() == pickle.loads(pickle.dumps(X))
    assert X in family
    assert X.polynomial()(X.matrix.field.matrix(result.A)) == X.matrix
    assert [result.where(name).count for name in ("definite", "integer")] == [1, 0]
    assert X not in pm.solve("X^2 = [2 1; 1 2]", field="RR")
    assert X in pm.solve("X^2 = [2 1; 1 2]^3", field="RR")


@pytest.mark.parametrize(
    ("equation", "cause"),
    [
        ("X = sqrt([t 0; 0 1])", "give values"),
        ("X = sqrt([2]) (mod 7)", r"solve X\^m = A"),
        ("X = np.sqrt(np.array([[4, 1], [1, 4]]))", "each entry"),
        ("X = Sqrt[{{4, 1}, {1, 4}}]", "each entry"),
        ("X = sqrt([1 2 3; 4 5 6])", "must be square"),
        ("X = log A B, A = [2], B = [3]", "write brackets"),
    ],
)
def test_what_has_no_principal_value_to_speak_of_is_refused(equation, cause):
    with pytest.raises(pm.InputError, match=cause):
        pm.solve(equation)


def test_a_root_beside_a_polynomial_is_not_taken_for_the_unknown_itself():
    assert list(pm.solve(QQ.polynomial("x^2"), "sqrt([16])")) == [[[2]], [[-2]]]


@pytest.mark.parametrize(
    ("power", "field", "value"),
    [
        ("sqrt([2])^2", "QQ", [[2]]),
        ("([4 0; 0 9]^(1/4))^2", "QQ", [[2, 0], [0, 3]]),
        ("sqrt([-1])^2", "RR", [[-1]]),
        ("sqrt([2])^0", "QQ", [[1]]),
    ],
)
def test_a_power_in_the_field_of_a_root_outside_it_is_not_denied(power, field, value):
    with pytest.raises(pm.FieldError, match="in lowest terms"):
        pm.solve(f"X = {power}", field=field)
    assert pm.solve(f"X = {power}", field="CC").first() == value
    assert pm.solve("X = sqrt([0 1; 0 0])^2", field=field).count == 0


@pytest.mark.parametrize(("field", "root"), [("RR", "sqrt(2)"), ("QQ<a: a^2 - 2>", "a")])
def test_the_value_and_its_family_take_a_matrix_as_text(field, root):
    result = pm.solve("X = sqrt([2 0; 0 1])", field=field)
    for holder in (result, *result.families()):
        assert f"[{root} 0; 0 1]" in holder and f"[-{root} 0; 0 1]" not in holder


def test_a_condition_that_cannot_be_decided_of_a_logarithm_leaves_the_answer_open():
    chosen = pm.solve("X = log([1 0; 0 -1])").where("X^2 X^-1 = X")
    assert chosen.status is pm.Status.INCOMPLETE and "logarithms" in chosen.reason
