"""A real element is ordered and rounded as Python's numbers are, and exactly."""

import math
import numbers
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from operator import floordiv, ge, gt, le, lt, mod

import numpy as np
import pytest
import sympy as sp

import polymateq as pm

FIELDS = ["QQ", "QQ<sqrt(2), i>", "QQ<a: a^3 - 2>", "QQ(t)", "QQ<sqrt(2)>(t)"]


@pytest.mark.parametrize("field", FIELDS)
def test_a_rational_element_does_what_its_fraction_does(field, backend, random):
    K = pm.field(field, backend if "<" not in field or "(t)" not in field else None)
    values = [Fraction(random.randint(-30, 30), random.choice([1, 2, 4, 7])) for _ in range(12)]
    for a, b in pairwise(values):
        x = K(a)
        assert isinstance(x, numbers.Rational) and x.__class__ is type(x) and Fraction(x) == a
        for unary in (abs, round, math.floor, math.ceil, math.trunc, lambda v: round(+v, 1)):
            assert unary(x) == unary(a)
        for binary in (lt, le, gt, ge, *((floordiv, mod) if b else ())):
            assert binary(x, K(b)) == binary(x, b) == binary(a, K(b)) == binary(a, b)
        assert (x.real, x.imag, x.conjugate()) == (a, 0, a)


@pytest.mark.parametrize("field", ["QQ<sqrt(2)>", "QQ<sqrt(2), i>", "QQ<sqrt(2)>(t)"])
def test_an_irrational_element_is_ordered_and_rounded_exactly(field):
    K = pm.field(field)
    x, tiny = K("sqrt(2)"), K("sqrt(2)/10^60")
    assert not isinstance(x, numbers.Rational) and abs(-x) == x and x <= x and not x < x
    assert (round(x), round(-x, 3), math.floor(-x), math.ceil(x)) == (1, K("-1.414"), -2, 2)
    assert (round(tiny + K("5/2")), round(K("7/2") - tiny), math.ceil(tiny + 1)) == (3, 3, 2)
    assert 0 < tiny < Fraction(1, 10**59) and divmod(x * 3, 2) == (2, x * 3 - 4)


def test_any_real_number_can_be_compared():
    x, half = pm.field("QQ<sqrt(2)>")("sqrt(2)"), pm.field("QQ")("1/2")
    assert 1.4142135623730949 < x < math.sqrt(2) and -math.inf < x < math.inf
    assert Decimal("1.4") < x < np.int64(2) and x > np.float32(1) and x < sp.Rational(3, 2)
    assert half == 0.5 and hash(half) == hash(0.5) and half / 5 != 0.1
    assert half < x < pm.field("QQ<a: a^3 - 3>")("a") and x >= pm.field("QQ<2^(1/4)>")("sqrt(2)")


@pytest.mark.parametrize(
    ("field", "text", "error"),
    [("QQ(i)", "i", TypeError), ("GF(7)", "3", TypeError), ("QQ(t)", "t", pm.FieldError)],
)
def test_what_is_no_real_number_has_no_order(field, text, error):
    x = pm.field(field)(text)
    assert not isinstance(x, numbers.Number)
    for use in (lambda v: v < 0, abs, round, math.floor):
        with pytest.raises(error):
            use(x)


@pytest.mark.parametrize(
    ("A", "field"), [("[5 4; 4 5]", "QQ"), ("[7 10; 15 22]", "RR"), ("[2 1; 1 3]", "CC")]
)
def test_a_predicate_can_ask_for_a_sign(A, field):
    result = pm.solve("x^2", A, field)
    assert result.where(lambda X: X.matrix.trace() > 0).count == 2
    assert max(result, key=lambda X: X.matrix.trace()).to_numpy().trace().real > 0
