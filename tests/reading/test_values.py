from decimal import Decimal
from fractions import Fraction

import flint
import mpmath
import numpy as np
import pandas as pd
import pytest
import sympy

import polymateq as pm
from tests.support import QQ

GAUSSIAN = pm.field("QQ(i)")
TENTH, THIRD = mpmath.mpf("0.1"), mpmath.mpf(1) / 3

gmpy2 = pytest.importorskip("gmpy2")


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (True, "1"),
        (Fraction(-2, 6), "-1/3"),
        (Decimal("0.3333333333333333"), "3333333333333333/10000000000000000"),
        (Decimal("1E+3"), "1000"),
        (0.1, "1/10"),
        (-1e-7, "-1/10000000"),
        (2.0**53, str(2**53)),
        (0.123456789012, "30864197253/250000000000"),
        (1 - 0.5j, "1 - i/2"),
        (gmpy2.mpz(7), "7"),
        (gmpy2.mpq(7, 2), "7/2"),
        (gmpy2.mpfr("0.1"), "1/10"),
        (gmpy2.mpc(1, 2), "1 + 2*i"),
        (flint.fmpz(7), "7"),
        (flint.fmpq(7, 2), "7/2"),
        (np.int8(-3), "-3"),
        (np.uint64(2**64 - 1), str(2**64 - 1)),
        (np.float64(0.1), "1/10"),
        (np.float32(0.1), "1/10"),
        (np.float32(0.0078125), "1/128"),
        (np.complex64(0.1j), "i/10"),
    ],
    ids=repr,
)
def test_a_number_is_read_exactly(value, text):
    assert str(GAUSSIAN(value)) == text


@pytest.mark.parametrize(
    "value", [1 / 3, 0.1 + 0.2, 2**0.5, 2.0**70, 1 + 1j / 3, np.float32(1 / 3), gmpy2.mpfr(1) / 3]
)
def test_a_rounded_float_is_refused_with_advice(value):
    with pytest.raises(pm.InputError, match=r"looks rounded.*Fraction"):
        GAUSSIAN(value)


@pytest.mark.parametrize("value", [float("nan"), float("inf"), Decimal("NaN"), flint.arb(2)])
def test_what_is_no_number_is_refused(value):
    with pytest.raises(pm.InputError):
        QQ(value)


@pytest.mark.parametrize(
    "rows",
    [
        ((4, 1), (0, 4)),
        np.array([[4, 1], [0, 4]]),
        np.array([[4.0, 1.0], [0.0, 4.0]], dtype=np.float32),
        np.array([[Fraction(4), 1], [0, "4"]], dtype=object),
        [np.array([4, 1]), range(0, 5, 4)],
        flint.fmpz_mat([[4, 1], [0, 4]]),
        flint.fmpq_mat([[4, 1], [0, 4]]),
    ],
    ids=lambda rows: type(rows).__name__,
)
def test_containers(rows):
    assert pm.PolyMatrixEquation("x", rows).A.to_strings() == [["4", "1"], ["0", "4"]]


def test_flint_values_bring_their_finite_field():
    assert pm.solve("x^2", flint.nmod_mat([[2, 1], [0, 2]], 7)).count == 2
    assert pm.solve(flint.nmod_poly([0, 0, 1], 7), [[2, 1], [0, 2]]).field_name == "GF(7)"
    z = flint.fq_default_ctx(3, 2).gen()
    assert pm.field("GF(9)").matrix([["a + 1"]]) == pm.PolyMatrixEquation("x", [[z + 1]]).A
    with pytest.raises(pm.FieldError, match="prime"):
        pm.solve("x^2", flint.nmod_mat([[2, 1], [0, 2]], 6))


def test_coefficients_need_the_named_constructor():
    with pytest.raises(pm.InputTypeError, match=r"either order.*polynomial_ascending"):
        pm.solve([0, 0, 1], [[4]])
    assert QQ.polynomial_ascending([1, 0, 2]) == QQ.polynomial(flint.fmpz_poly([1, 0, 2]))


@pytest.mark.parametrize(
    ("rows", "error", "cause"),
    [
        ([[1, 2], [3]], pm.ShapeError, "ragged: row 1 has 2 entries, and row 2 has 1"),
        ([], pm.ShapeError, "empty"),
        ([[]], pm.ShapeError, "empty"),
        ("", pm.ShapeError, "empty"),
        ("[]", pm.ShapeError, "empty"),
        ([[1, 2]], pm.ShapeError, "square, and it is 1x2"),
        ([1, 2], pm.InputTypeError, "row 1 must be a list"),
        (["12", "34"], pm.InputTypeError, "row 1 must be a list"),
        ([{1, 2}, {3, 4}], pm.InputTypeError, "row 1 must be a list"),
        ("matrix.csv", pm.InputError, "pass a pathlib.Path"),
        (None, pm.InputTypeError, "a list of rows"),
        ([[1, None], [0, 1]], pm.InputTypeError, "row 1, column 2"),
        ([[1, 0], ["sqrt(2)", 1]], pm.FieldError, r"row 2, column 1: sqrt\(2\) is not in QQ"),
        ([["a"]], pm.FieldError, "'a' is not in QQ"),
        ([["1/0"]], pm.NotInvertibleError, "row 1, column 1: division by zero"),
    ],
)
def test_a_bad_matrix_names_its_fault(rows, error, cause):
    with pytest.raises(error, match=cause):
        pm.solve("x^2", rows, field="QQ")


@pytest.mark.parametrize(("p", "field"), [("3", None), ("x - x", None), (0, None), ("7x", "GF(7)")])
def test_a_constant_p_is_refused(p, field):
    with pytest.raises(pm.InputError, match="must not be constant"):
        pm.solve(p, [[1]], field=field)


def test_arrays_and_enclosures():
    assert QQ.matrix([["1/4"]]).to_numpy().tolist() == [[0.25]]
    assert GAUSSIAN.matrix([["1 + i/2"]]).to_numpy().tolist() == [[1 + 0.5j]]
    assert pm.field("GF(7)").matrix([[-1]]).to_numpy().tolist() == [[6]]
    ((disc,),) = QQ.matrix([["1/3"]]).enclosure(50)
    assert Fraction(1, 3) in disc and disc.radius <= Fraction(1, 10**50)
    with pytest.raises(pm.FieldError, match="not complex numbers"):
        pm.field("QQ(t)").matrix([["t"]]).to_numpy()


def test_a_float_does_not_depend_on_how_its_library_prints():
    with np.printoptions(precision=3, legacy="1.13"), mpmath.workdps(5):
        assert QQ(np.float32(0.1)) == QQ(np.longdouble(0.1)) == QQ(TENTH) == Fraction(1, 10)
        for rounded in (np.float32(1 / 3), np.longdouble(1) / 3, THIRD, mpmath.mpf(1) / 3):
            with pytest.raises(pm.InputError, match="looks rounded"):
                QQ(rounded)


@pytest.mark.parametrize("digits", [2, 3, 5, 8, 15, 30])
def test_a_sympy_float_is_judged_at_its_own_precision(digits):
    with pytest.raises(pm.InputError, match="looks rounded"):
        QQ(sympy.sqrt(2).evalf(digits))
    assert QQ(sympy.Float("0.5", digits)) == Fraction(1, 2)


def test_every_short_decimal_is_read_from_its_float(random):
    for _ in range(500):
        text = f"{random.randrange(10 ** random.randint(1, 12))}e{random.randint(-300, 290)}"
        assert QQ(float(text)) == QQ(text)
    assert QQ(1e23) == 10**23 and QQ(5e-324) == QQ("5e-324")


def test_a_data_frame_is_read_column_by_column():
    frame = pd.DataFrame({"a": [10**18 + 1, 0], "b": [0.0, 4.0]})
    assert pm.solve("x^2", frame).count == 0
    frame = pd.DataFrame({"a": np.float32([0.1, 0]), "b": pd.array([10**18 + 1, 1], dtype="Int64")})
    assert QQ.matrix(frame).to_strings() == [["1/10", str(10**18 + 1)], ["0", "1"]]


@pytest.mark.parametrize(
    "rows",
    [
        np.array([[4]], dtype="datetime64[ns]"),
        np.array([[4]], dtype="timedelta64[ns]"),
        [[np.timedelta64(4, "ns")]],
        pd.DataFrame({"a": pd.to_datetime([4])}),
        pd.DataFrame({"a": pd.array([None], dtype="Int64")}),
        np.ma.array([[4.0]], mask=True),
        np.ma.array([[4.0]], mask=True, dtype=np.float32),
    ],
)
def test_times_and_missing_values_are_no_numbers(rows):
    with pytest.raises(pm.InputTypeError):
        QQ.matrix(rows)


def test_a_rational_whose_parts_are_methods():
    class AsInSage:
        def numerator(self):
            return 9

        def denominator(self):
            return 4

        def __index__(self):
            raise TypeError("not an integer")

    assert QQ(AsInSage()) == Fraction(9, 4)


@pytest.mark.parametrize("p", ["x^2", "x^2 - 3x/2 + 1", "2^x", "x^2 +", "5", "x^20", "1/x"])
@pytest.mark.parametrize("A", [[[4, 1], [0, 4]], [[True]], [[1, 2]], [], [[1] * 4] * 4])
def test_lists_of_integers_are_read_as_tuples_of_them_are(p, A):
    def outcome(rows):
        try:
            equation = pm.PolyMatrixEquation(p, rows)
        except (pm.InputError, pm.InputTypeError) as error:
            return str(error)
        return repr(equation), equation.A

    assert outcome(A) == outcome(tuple(A))
    with pm.limits(degree=10, size=3):
        assert outcome(A) == outcome(tuple(A))


@pytest.mark.parametrize("field", ["QQ<a: a^3 - a - 1>", "QQ(i)", "GF(9)", "QQ(t)"])
def test_elements_as_printed_are_read_as_the_parser_reads_them(field, random):
    K = pm.field(field)
    (g,) = K.generators()
    for _ in range(50):
        value = sum((g**k * random.choice([0, 1, -1, 12, -345]) for k in range(4)), K.zero)
        assert K(str(value)) == K(f"({value})") == value


def test_numpy_polynomials_have_their_own_orders():
    half, series = Fraction(1, 2), np.polynomial
    for p in (np.poly1d([2, 0, 0.5]), series.Polynomial([0.5, 0, 2]), np.poly1d([2, 0, half])):
        assert pm.PolyMatrixEquation(p, [[1]]).p == QQ.polynomial("2x^2 + 1/2")
    for p in (series.Chebyshev([1, 0, 2]), series.Polynomial([1, 0, 2], domain=[0, 1])):
        with pytest.raises(pm.InputError, match="convert"):
            pm.solve(p, [[1]])


@pytest.mark.parametrize("b", ["list", "tuple", "array", "[5, 6]", "np.array([5, 6])", "(5, 6)"])
def test_a_flat_list_is_the_vector_that_fits(b):
    values = {"list": lambda: [5, 6], "tuple": lambda: (5, 6), "array": lambda: np.array([5.0, 6])}
    given = {"A": [[2, 1], [1, 1]], "b": values[b]() if b in values else b}
    assert list(pm.solve("Ax = b", given=given)) == [[[-1], [7]]]
    assert list(pm.solve("x A = b", given=given)) == [[[-1, 7]]]


def test_a_flat_list_that_fits_both_ways_is_refused_unless_it_is_text():
    with pytest.raises(pm.ShapeError, match="both as a row and as a column"):
        pm.solve("X = b b^T", given={"b": [1, 2]})
    assert list(pm.solve("X = b b^T, b = [1, 2]")) == [[[5]]]
    with pytest.raises(pm.ShapeError, match="sizes disagree"):
        pm.solve("[2 1; 1 1] x = [5 6]")
