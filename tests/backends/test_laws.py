import pickle
from fractions import Fraction

import pytest

import polymateq as pm
from polymateq import conformance
from tests.support import BACKENDS, QQ, random_matrix

BOTH = ["QQ", "QQ(i)", "QQ<sqrt(2), i>", "QQ<a: 3a^3 - a/2 - 1>", "GF(2)", "GF(7)", "GF(2^127 - 1)"]
FIELDS = [
    *((name, backend) for name in BOTH for backend in BACKENDS),
    *((name, "flint") for name in ["QQ<a: a^8 - a - 1>", "GF(2^8)", "GF(9)", "GF((2^89 - 1)^2)"]),
    *((name, "flint") for name in ["QQ(t)", "QQ(s, t)"]),
    *((name, "sympy") for name in ["QQ(t)", "QQ(s, t)", "QQ(sqrt(2), t)"]),
]


@pytest.mark.parametrize("law", conformance.LAWS, ids=lambda law: law.__name__)
@pytest.mark.parametrize(("name", "backend"), FIELDS)
def test_law(name, backend, law, random):
    law(pm.field(name, backend), random)


@pytest.mark.parametrize("other", [("QQ", "sympy"), ("QQ(i)", "flint"), ("GF(7)", "flint")])
@pytest.mark.parametrize(
    "operation",
    [
        lambda K, L: K(1) + L(1),
        lambda K, L: K(1) / L(1),
        lambda K, L: K.matrix([[1]]) @ L.matrix([[1]]),
        lambda K, L: K.matrix([[1]]) - L.matrix([[1]]),
        lambda K, L: K.matrix([[1]]) * L(1),
        lambda K, L: K.polynomial("x") * L.polynomial("x"),
        lambda K, L: K.polynomial("x")(L.matrix([[1]])),
        lambda K, L: pm.solve(K.polynomial("x"), L.matrix([[1]])),
        lambda K, L: pm.solve("x", [[K(1), L(1)], [0, 0]]),
    ],
)
def test_mixing_is_refused_with_the_way_to_convert(operation, other):
    with pytest.raises(pm.FieldMismatchError, match="convert"):
        operation(pm.field("QQ", "flint"), pm.field(*other))


def test_conversion_keeps_the_value_not_the_name(backend):
    K = pm.field("QQ<a: a^2 - 2>")
    assert str(pm.field("QQ<sqrt(2), i>", backend)(K("1 + a"))) == "1 + sqrt(2)"
    assert str(pm.field("QQ<a: a^4 - 2>", backend)(K("a"))) == "a^2"
    with pytest.raises(pm.FieldError, match="is not in"):
        pm.field("QQ<a: a^2 - 3>", backend)(K("a"))
    with pytest.raises(pm.FieldError, match=r"GF.7. is not in QQ"):
        pm.field("QQ", backend)(pm.field("GF(7)")(3))


def test_equality_across_fields_needs_the_same_meaning():
    two, three = pm.field("QQ<a: a^2 - 2>"), pm.field("QQ<a: a^2 - 3>")
    assert two("a") != three("a") and two.matrix([["a"]]) != three.matrix([["a"]])
    assert two("a") == pm.field("QQ<a: a^2 - 2>", "sympy")("a")
    assert two("1/2") == three("1/2") == Fraction(1, 2)
    assert hash(two("1/2")) == hash(Fraction(1, 2))
    assert pm.field("GF(5)").matrix([[1]]) != pm.field("GF(7)").matrix([[1]])


def test_values_are_immutable(backend):
    K = pm.field("QQ(i)", backend)
    for value in (K("i"), K.polynomial("x"), K.matrix([[1]])):
        with pytest.raises(AttributeError):
            value.field = None
    with pytest.raises(TypeError):
        K.matrix([[1]])[0, 0] = 2


def test_an_error_survives_a_process_boundary():
    error = pickle.loads(pickle.dumps(pm.CertificateError("count", "it is wrong")))
    assert (error.step, error.reason) == ("count", "it is wrong")


@pytest.mark.parametrize(
    ("name", "text", "method", "data"),
    [
        ("QQ", "-3/4", "_as_rational", Fraction(-3, 4)),
        ("GF(7)", "-1", "_as_rational", 6),
        ("QQ(i)", "i", "_as_rational", None),
        ("QQ(t)", "(2t + 2)/(4t + 4)", "_as_rational", Fraction(1, 2)),
        ("QQ<a: a^3 - 2>", "a^4 + 1/2", "_as_coordinates", (Fraction(1, 2), 2)),
        ("QQ(s, t)", "s/(t + 1)", "_as_quotient", ({(1, 0): (1,)}, {(0, 1): (1,), (0, 0): (1,)})),
    ],
)
def test_an_element_gives_the_same_data_directly_and_through_its_text(name, text, method, data):
    for K in {pm.field(name), pm.field(name, "sympy")}:
        assert getattr(K, method)(K(text)) == getattr(pm.Field, method)(K, K(text)) == data


def test_a_product_of_short_entries_with_long_ones_is_the_plain_product(random):
    short, long = random_matrix(QQ, random, 25, 30), random_matrix(QQ, random, 30, 24)
    c = QQ(3) ** 3000 / 7
    assert short @ (long * c) == (short @ long) * c == ((long * c).T @ short.T).T
