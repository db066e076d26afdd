"""A family in one formula."""

from itertools import islice

import pytest
import sympy as sp

import polymateq as pm
from tests.support import QQ, blocks, diagonal, disguised, nilpotent


def moving(result):
    return [family for family in islice(result.families(), 12) if family.dimension]


@pytest.mark.parametrize(
    ("A", "matrix", "equation"),
    [
        (diagonal(1, 1), "[[a, b], [c, -a]]", "a^2 + b*c - 1"),
        (diagonal(2, 2), "[[a, b], [c, -a]]", "a^2 + b*c - 2"),
        (nilpotent(2, 1), "[[0, a, b], [0, 0, 0], [0, c, 0]]", "b*c - 1"),
        ("[1 1 0; 0 1 0; 0 0 1]", "[[1, a, b], [0, 1, 0], [0, c, -1]]", "b*c + 2*a - 1"),
    ],
)
def test_the_textbook_families(A, matrix, equation, backend):
    form = moving(pm.solve("x^2", A, backend=backend))[0].general_form()
    assert str(form.to_sympy().tolist()) == matrix and form.equations == (equation,)


def planted(random, K):
    while True:
        factors = random.sample(["x", "x - 1", "x + 1", "x^2 + 1", "x^2 - 2"], 2)
        X = blocks(
            K,
            *(
                (random.choice(factors), random.choice([1, 1, 2]))
                for _ in range(random.randint(2, 3))
            ),
        )
        p = K.polynomial(random.choice(["x^2", "x^3", "x^4 - 2x^2", "x^2 - x"]))
        if X.shape[0] <= 4 and not pm.CompanionJordanForm.of(p(X)).is_nonderogatory:
            return p, p(disguised(X, random, 1))


@pytest.mark.parametrize("field", ["QQ", "QQ(i)", "RR", "CC"])
def test_members_have_the_form_and_the_chart_fills_the_family(field, random):
    tried = 0
    for _ in range(5):
        p, A = planted(random, QQ)
        for family in moving(pm.solve(p, A, field))[:2]:
            if family.dimension > 6:
                continue
            tried += 1
            form, chart = family.general_form(), family.parametrization()
            entries, member = form.to_sympy(), family.sample(1).over_number_field().to_sympy()
            values = {s: member[list(entries).index(s)] for s in map(sp.Symbol, form.parameters)}
            assert (entries.xreplace(values) - member).expand().is_zero_matrix
            assert not any(
                sp.sympify(f, {"i": sp.I}).xreplace(values).expand() for f in form.equations
            )

            symbols = list(map(sp.Symbol, chart.parameters))
            point = [random.randint(2, 50) for _ in symbols]
            at = dict(zip(symbols, map(sp.Integer, point), strict=True))
            solution, X = chart.at(*point), chart.to_sympy()
            assert solution in family and solution.verify()
            assert (X.xreplace(at) - solution.to_sympy()).evalf(30).norm() < 1e-20
            jacobian = X.reshape(len(X), 1).jacobian(symbols).xreplace(at)
            assert (
                len(symbols) == family.dimension == pm.field("CC").matrix(padded(jacobian)).rank()
            )
    assert tried >= 3


def padded(M):
    return M.row_join(sp.zeros(M.rows, M.rows - M.cols))


@pytest.mark.parametrize(
    "A", [diagonal(1, 1, 1), nilpotent(2, 2), nilpotent(2, 1, 1), nilpotent(3, 2)]
)
def test_no_equation_follows_from_the_others(A):
    for family in moving(pm.solve("x^2", A)):
        form = family.general_form()
        equations, symbols = list(map(sp.sympify, form.equations)), sp.symbols(form.parameters)
        for f in equations if len(equations) > 1 else ():
            others = [g for g in equations if g != f]
            assert not sp.groebner(others, *symbols, order="grevlex").contains(f)


def test_a_chart_by_conjugation_where_no_equation_is_linear():
    (family,) = moving(pm.solve("X^2 = 2 I_4"))
    chart = family.parametrization()
    assert len(chart.parameters) == 8 and chart.at(*range(2, 10)) in family
    big = moving(pm.solve("X^2 = I_5"))[0].parametrization()
    assert big.parameters[0] == "t1" and big.at(*range(8)).matrix ** 2 == diagonal(*[1] * 5)


def test_values_of_a_chart():
    chart = moving(pm.solve("X^2 = I_2", field="RR"))[0].parametrization()
    assert chart.at("sqrt(2)", 1) == [["sqrt(2)", 1], [-1, "-sqrt(2)"]]
    with pytest.raises(pm.NotInvertibleError, match="denominator vanishes"):
        chart.at(1, 0)
    with pytest.raises(pm.FieldError, match="real"):
        chart.at("i", 1)
    with pytest.raises(pm.InputError, match="a, b"):
        chart.at(1)


def test_names_avoid_those_of_the_field():
    (family,) = moving(pm.solve("x^2", diagonal("a", "a"), "QQ(a, c)"))
    assert family.general_form().equations == ("b^2 + d*f - a",)
    assert family.parametrization().at("c", 1) == [["c", 1], ["a - c^2", "-c"]]


def test_what_has_no_formula_says_why():
    with pytest.raises(pm.FieldError, match="finite set"):
        moving(pm.solve("X^2 = I_2", field="GF(5)"))[0].general_form()
    with pytest.raises(pm.LimitError, match="unknowns limit"):
        moving(pm.solve("X^2 = I_30"))[0].general_form()
    single = next(pm.solve("x^2", [[4]], "GF(5)").families())
    assert str(single.general_form()) == "X = [[2]]" and single.parametrization().at() == [[2]]


def test_printed_output_shows_a_short_form():
    result = pm.solve("X^2 = I_2")
    assert "X = [[a,  b],\n     [c, -a]]\nwhere a^2 + b*c = 1" in str(result)
    assert (
        "a^{2} + b c = 1" in result._repr_latex_() and "a & b" in moving(result)[0]._repr_latex_()
    )
