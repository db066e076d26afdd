import pytest

import polymateq as pm


@pytest.mark.parametrize(
    ("given", "name", "degree"),
    [
        ("Q", "QQ", 1),
        ("QQ(i)", "QQ<i>", 2),
        ("QQ<i, sqrt(2)>", "QQ<sqrt(2), i>", 4),
        ("QQ(sqrt(8), sqrt(1/2))", "QQ<sqrt(2)>", 2),
        ("QQ<sqrt(2), sqrt(3), sqrt(6)>", "QQ<sqrt(2), sqrt(3)>", 4),
        ("QQ<sqrt(2) + sqrt(3)>", "QQ<sqrt(2), sqrt(3)>", 4),
        ("QQ<sqrt(2)*sqrt(3)>", "QQ<sqrt(6)>", 2),
        ("QQ<sqrt(4)>", "QQ", 1),
        ("QQ<2^(1/5)>", "QQ<2^(1/5)>", 5),
        ("QQ<b: b^2/3 - 1/2>", "QQ<b: 2*b^2 - 3>", 2),
        ("QQ<a: x^3 - 2>", "QQ<a: a^3 - 2>", 3),
        ("QQ<i: i^2 + 1>", "QQ<i: i^2 + 1>", 2),
        ("QQ(t, s)", "QQ(s, t)", 1),
        ("QQ(i)(t)", "QQ<i>(t)", 2),
        ("QQ<a: a^2 - 2>(t)", "QQ<a: a^2 - 2>(t)", 2),
        ("GF(7)", "GF(7)", 1),
        ("GF(4)", "GF(2^2)<a: a^2 + a + 1>", 2),
        ("GF(3)<w: w^2 + 1>", "GF(3^2)<w: w^2 + 1>", 2),
    ],
)
def test_a_name_is_made_canonical_and_reads_back(given, name, degree):
    K = pm.field(given)
    assert (K.name, K.spec.degree) == (name, degree)
    assert pm.field(K.name) == K


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("QQ<a: a^4 + 4>", r"reducible over QQ.*\(a\^2 - 2\*a \+ 2\) \* \(a\^2 \+ 2\*a \+ 2\)"),
        ("QQ<a: a^2>", r"\(a\)\^2"),
        ("GF(2)<a: a^2 + 1>", "reducible over GF"),
        ("GF(8)<a: a^2 + a + 1>", "degree 3"),
        ("GF(6)", "no prime power"),
        ("GF(1)", "prime power"),
        ("QQ<a>", "needs a minimal polynomial"),
        ("QQ<i: i^2 - 2>", "kept for a root"),
        ("QQ(t, t)", "twice"),
        ("QQ()", "expected"),
        ("ZZ", "--where integer"),
        ("quaternions", "not the name of a field"),
        ("QQ<2^(1/1000)>", "field_degree limit"),
        ("GF(7)(t)", "no backend can do"),
    ],
)
def test_a_bad_name_is_refused(name, cause):
    with pytest.raises(pm.InputError, match=cause):
        pm.field(name)


@pytest.mark.parametrize(
    ("field", "text", "value"),
    [
        ("QQ<sqrt(2)>", "sqrt(3 - 2sqrt(2))", "-1 + sqrt(2)"),
        ("QQ<sqrt(2), sqrt(3)>", "sqrt(6)", "sqrt(2)*sqrt(3)"),
        ("QQ<sqrt(2), i>", "sqrt(-2)^2 + sqrt(i)", "-2 + sqrt(2)/2 + sqrt(2)*i/2"),
        ("QQ<sqrt(2), i>", "sqrt((sqrt(2) + i)(sqrt(2) - i) - 4)", "i"),
        ("QQ<sqrt(-3)>", "(-8)^(1/3)", "1 + sqrt(-3)"),
        ("QQ<sqrt(-3)>", "sqrt(3)*i", "sqrt(-3)"),
        ("QQ", "cbrt(-8) + sqrt(2)*sqrt(8)", "2"),
        ("QQ<a: a^2 - 2>", "sqrt(2)", "a"),
        ("QQ<a: a^2 + 1>", "i", "a"),
        ("QQ<sqrt(2)>", "root(x^3 - 2x, 2)", "-sqrt(2)"),
    ],
)
def test_radicals_take_their_principal_values(field, text, value, backend):
    assert str(pm.field(field, backend)(text)) == value


@pytest.mark.parametrize(
    ("p", "entry", "field"),
    [
        ("x^2", "1 + i", "QQ<i>"),
        ("x^2 + sqrt(2)", "sqrt(3)", "QQ<sqrt(2), sqrt(3)>"),
        ("x^2", "i*i + sqrt(2)^2", "QQ"),
        ("x^2", "(1 + sqrt(3)*i)/2", "QQ<sqrt(-3)>"),
        ("x^2", "2j", "QQ<i>"),
        ("y^2", "t", "QQ(t)"),
        ("s*x^2", "t + i", "QQ<i>(s, t)"),
    ],
)
def test_the_field_is_the_one_that_the_input_generates(p, entry, field):
    assert pm.PolyMatrixEquation(p, [[entry]]).field.name == field


@pytest.mark.parametrize("entry", ["pi", "e", "nan", "inf", "total"])
def test_a_word_is_not_taken_for_a_parameter(entry):
    with pytest.raises(pm.FieldError, match=r"row 1, column 1.*not an exact algebraic number"):
        pm.solve("x^2", [[entry]])


def test_the_backend_is_the_fastest_that_can():
    assert [pm.field(name).backend for name in ("GF(4)", "QQ(i, t)")] == ["flint", "sympy"]
    with pytest.raises(pm.BackendError, match="the sympy backend can"):
        pm.field("QQ(i, t)", "flint")
    with pytest.raises(pm.BackendError, match="the flint backend can"):
        pm.field("GF(4)", "sympy")
