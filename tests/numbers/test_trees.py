"""A value that moves to another field keeps the meaning of each of its names."""

import pytest

import polymateq as pm

GENERIC, QUADRATIC = "QQ(t)", "QQ<t: t^2 - 2>"


@pytest.mark.parametrize("target", [QUADRATIC, "QQ<t: t^2 - 2>(s)", "GF(3)<t: t^2 + 1>"])
def test_a_parameter_is_never_taken_for_a_generator(target, backend):
    K, L = pm.field(GENERIC, backend), pm.field(target)
    for convert, value in [
        (L, K("t")),
        (L.matrix, K.matrix([["t"]])),
        (L.matrix, [[K("t")]]),
        (L.polynomial, K.polynomial("x - t")),
    ]:
        with pytest.raises(pm.FieldError, match="the parameter t"):
            convert(value)
    assert L(K("t/t + 1")) == L(2)


@pytest.mark.parametrize("field", [QUADRATIC, "RR", "CC"])
def test_a_matrix_in_a_parameter_solves_no_equation_in_a_generator(field):
    result = pm.solve("x^2", pm.field(QUADRATIC).matrix([[2]]), field)
    X = pm.field(GENERIC).matrix([["t"]])
    assert X not in result and X not in result.where("symmetric")
    assert not any(X in family for family in result.families())
    assert pm.field(QUADRATIC).matrix([["t"]]) in result


def test_a_generator_is_never_taken_for_a_parameter():
    root = pm.field(QUADRATIC).matrix([["t"]])
    with pytest.raises(pm.FieldError):
        pm.field(GENERIC).matrix(root)
    assert pm.field("QQ<sqrt(2)>(t)").matrix(root) == [["sqrt(2)"]]


def test_a_typed_name_keeps_its_meaning_beside_a_matrix_of_another_field():
    A = pm.field(QUADRATIC).matrix([["t"]])
    assert pm.solve("X^2 = t A", A, "QQ<sqrt(2)>(t)").A == [["t*sqrt(2)"]]
