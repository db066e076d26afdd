import numpy as np
import pytest

import polymateq as pm
from polymateq._syntax.parser import parse
from polymateq._writing.latex import math
from tests.support import QQ, diagonal, random_matrix


def latex(text):
    return math(parse(text))


@pytest.mark.parametrize(
    ("text", "typeset"),
    [
        ("-3/4", r"-\frac{3}{4}"),
        ("1 - 3*sqrt(2)*i/4", r"1 - \frac{3 \sqrt{2} i}{4}"),
        ("(t + 1)/(2*t^2)", r"\frac{t + 1}{2 t^{2}}"),
        ("2*cbrt(2)^2", r"2 \left(\sqrt[3]{2}\right)^{2}"),
        ("(1 + i)*x - λ", r"\left(1 + i\right) x - \lambda "),
        ("input", r"\text{input}"),
        ("my_rate^2", r"\text{my}\_\text{rate}^{2}"),
        ("a_11^2 + λ_k", r"a_{11}^{2} + \lambda_{k}"),
        ("rate*time", r"\text{rate} \, \text{time}"),
    ],
)
def test_latex(text, typeset):
    assert latex(text) == typeset


@pytest.mark.parametrize(
    "field", ["QQ<sqrt(2), i>", "QQ<a: a^3 - 2>", "QQ(t)", "QQ(a_11)", "QQ<cbrt(2)>"]
)
def test_latex_and_text_read_back(field, random):
    K = pm.field(field)
    A = random_matrix(K, random, 2) ** -1
    assert K.matrix(A.to_latex()) == K.matrix(str(A)) == A


def test_a_finite_field_is_typeset_as_a_quotient_over_its_prime_field():
    assert r"\mathrm{GF}(3)[a]/(a^{2} + 2 a + 2)" in pm.solve("x", [[1]], "GF(9)")._repr_latex_()


def test_columns_are_aligned():
    assert str(QQ.matrix([[1, "-1/2"], [100, 3]])) == "[[  1, -1/2],\n [100,    3]]"


def test_reprs_stay_short():
    result = pm.solve("x^2", diagonal(*(k * k for k in range(1, 61))))
    huge = QQ.identity(400) * 10**500
    many = pm.solve("x^2", QQ.identity(200), field="GF(7)")
    values = [result, result.first(), next(result.families()), result.certificate, huge, many]
    values += [pm.CompanionJordanForm.of(result.A), pm.PolyMatrixEquation("(x + 1)^500", huge)]
    for value in values:
        assert len(repr(value)) < 1000
        assert len(getattr(value, "_repr_latex_", str)()) < 1000
    assert "1152921504606846976 solutions" in repr(result)


@pytest.mark.parametrize(
    ("p", "A"),
    [
        ("x^3", [[2]]),
        ("x^5", [[-3]]),
        ("x^4", [[-2]]),
        ("x^3", [["1 - sqrt(2)"]]),
        ("x^3", [["i"]]),
        ("x^3 - x", [[1]]),
        ("x^2", [[0, "i"], ["i", 0]]),
        ("x^3", [[-2, 1], [0, -2]]),
    ],
)
def test_whatever_is_printed_reads_back_as_the_same_number(p, A):
    CC, typeset = pm.field("CC"), set()
    for solution in pm.solve(p, A, "CC"):
        X = solution.over_number_field()
        for printed in (X.to_latex(), str(X), X.to_strings(), X.to_sympy()):
            assert np.allclose(CC.matrix(printed).to_numpy(), solution.to_numpy())
        assert X.to_latex() not in typeset and r"]{-" not in solution.closed_form().to_latex()
        typeset.add(X.to_latex())


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (r"\sqrt[3]{-8}", -2),
        (r"\sqrt[5]{-32}", -2),
        (r"\sqrt[3]{7 - 5\sqrt{2}}", 1 - 2**0.5),
        ("∛(7 - 5√2)", 1 - 2**0.5),
        (r"\sqrt[4]{-4}", 1 + 1j),
        (r"\sqrt[3]{8i}", 3**0.5 + 1j),
        (r"\left(-8\right)^{1/3}", 1 + 3**0.5 * 1j),
    ],
)
def test_an_odd_root_sign_means_the_real_root_of_a_negative_number(text, value):
    assert np.isclose(complex(pm.field("CC").matrix(f"[[{text}]]")[0, 0]), value)
