"""Fields with parameters: the two backends agree, and neither stalls."""

import pytest
import sympy

import polymateq as pm
from tests.support import random_matrix


@pytest.mark.parametrize("field", ["QQ(t)", "QQ(s, t)"])
@pytest.mark.parametrize("scale", ["1", "1/3", "1/(t + 1)", "(t^2 - 2)/t"])
def test_the_backends_find_the_same_roots(field, scale, random):
    K = pm.field(field)
    X = random_matrix(K, random, 4 if field == "QQ(t)" else 3, bound=3) * K(scale)
    flint, sympy = (pm.solve("x^2", (X @ X).to_strings(), field, b) for b in ("flint", "sympy"))
    assert X in [solution.matrix for solution in flint]
    assert flint.certificate == sympy.certificate and pm.verify(flint.certificate).complete


def test_a_root_with_large_denominators_takes_the_exact_route():
    K = pm.field("QQ(t)")
    h = K.polynomial("x^3 + t*x^2 + 2x - t^2 + 1")
    A = pm.Block((pm.Block(h, 1).matrix ** 2).charpoly(), 1).matrix
    assert h in [solution.matrix.charpoly() for solution in pm.solve("x^2", A)]


@pytest.mark.parametrize(
    ("entry", "field", "count"),
    [
        ("(t + sqrt(2))^2", "QQ(sqrt(2), i, t)", 2),
        ("-(t + sqrt(2))^2/(t - i)^2", "QQ(sqrt(2), i, t)", 2),
        ("10^1000*t^2", "QQ(t)", 2),
        ("(d+1)^6/((b-a)^4*(d-a)^7)", "QQ(a, b, d)", 0),
        ("(d+1)^6/((b-a)^4*(d-a)^8)", "QQ(a, b, d)", 2),
    ],
)
def test_what_sympy_alone_cannot_factor_or_cancel(entry, field, count):
    for backend in (None, "sympy"):
        result = pm.solve("x^2", [[entry]], field, backend)
        assert result.count == len(list(result)) == count and pm.verify(result.certificate, backend)


def test_equal_fields_over_a_number_field_mix_whatever_symbols_they_came_from():
    ours, theirs = (
        pm.PolyMatrixEquation("x", A).A for A in ("[t i; 0 1]", [[sympy.Symbol("t"), "i"], [0, 1]])
    )
    assert ours[0, 0] == theirs[0, 0] and (ours - theirs).is_zero()
