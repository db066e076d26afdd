import pickle

import numpy as np
import pytest
import sympy as sp
from sympy.polys.matrices import DomainMatrix

import polymateq as pm

x, t = sp.symbols("x t")


@pytest.mark.parametrize(
    ("entry", "field"),
    [
        (sp.Rational(1, 3), "QQ"),
        (1 + sp.I, "QQ<i>"),
        (sp.sqrt(-3), "QQ<sqrt(-3)>"),
        (sp.sqrt(2) / 3 + sp.cbrt(5), "QQ<cbrt(5), sqrt(2)>"),
        (sp.sqrt(1 + sp.sqrt(2)), "QQ<sqrt(2), sqrt(1 + sqrt(2))>"),
        (sp.CRootOf(x**3 - x - 1, 0), "QQ<root(x^3 - x - 1, 0)>"),
        (sp.CRootOf(x**3 - x - 1, 1), "QQ<root(x^3 - x - 1, 2)>"),
        ((t + sp.I) / (t - 1), "QQ<i>(t)"),
        (sp.Symbol("alpha"), "QQ(alpha)"),
    ],
)
def test_an_entry_comes_back_as_it_went_in(entry, field):
    A = pm.PolyMatrixEquation(x, sp.Matrix([[entry]])).A
    assert A.field.name == field
    assert sp.simplify(A.to_sympy()[0, 0] - entry) == 0


def test_polys_and_domain_matrices_keep_their_finite_field():
    A = DomainMatrix.from_Matrix(sp.Matrix([[2, 1], [0, 2]]))
    assert pm.solve(sp.Poly(x**2, x), A).count == 0
    assert pm.solve(x**2, A.convert_to(sp.GF(7))).field_name == "GF(7)"
    assert pm.solve(sp.Poly(x**2, x, modulus=7), A).count == 2


@pytest.mark.parametrize("entry", [sp.pi, sp.sin(1), sp.oo, sp.nan, 2**t, sp.Float(1) / 3])
def test_what_is_not_exact_and_algebraic_is_refused(entry):
    with pytest.raises(pm.InputError, match="row 1, column 1"):
        pm.solve("x", sp.Matrix([[entry]]))


def test_a_named_generator_is_exported_as_its_root():
    assert pm.field("QQ<a: a^3 - 2>").matrix([["a"]]).to_sympy()[0, 0] == sp.cbrt(2)
    assert pm.field("QQ<a: a^2 + 1>").matrix([["a"]]).to_sympy()[0, 0] == sp.I


def test_roots_of_high_degree_are_exact_and_evaluate():
    solution = pm.solve("x^6 + 2x^4 + 10x", [[0, -1], [1, 0]], field="CC").first()
    assert not solution.to_sympy().has(sp.Float)
    assert np.allclose(np.array(solution.to_sympy().evalf(20), complex), solution.to_numpy())


@pytest.mark.parametrize("field", [None, "QQ(t)", "CC"])
@pytest.mark.parametrize("symbol", [sp.Symbol("t", positive=True), sp.Dummy("t")], ids=repr)
def test_a_symbol_comes_back_as_itself(symbol, field):
    A = sp.Matrix([[symbol**2, 1], [0, symbol**2]])
    X = pickle.loads(pickle.dumps(pm.solve("x^2", A, field).first())).to_sympy()
    assert (X**2 - A).is_zero_matrix and pm.field("QQ(t)").matrix(A).to_sympy() == A
    assert pm.solve("x^2", [["t^2"]], field).first().to_sympy() == sp.Matrix([[t]])


def test_an_element_of_a_ring_keeps_its_finite_field():
    _, y = sp.ring("x", sp.GF(7))
    assert pm.solve(y**2, [[2]]).count == 2
    assert pm.solve(sp.ring("x", sp.QQ)[1] ** 2, [[2]]).count == 0
    assert pm.solve(sp.Symbol("X", commutative=False) ** 2, [[4]]).count == 2


A_, B_ = sp.symbols("a b", commutative=False)


@pytest.mark.parametrize(
    ("p", "A"),
    [
        (sp.Poly(sp.sin(x) ** 2), [[4]]),
        (sp.Poly(x**2 + t, x, domain=sp.GF(7)[t]), [[4]]),
        (sp.ring("x, y", sp.GF(7))[1] ** 2, [[4]]),
        (x, DomainMatrix.from_Matrix(sp.Matrix([[t]])).convert_to(sp.GF(7)[t])),
        (x, [[sp.ring("t", sp.GF(7))[1]]]),
        (x, [[sp.field("t", sp.GF(7))[1]]]),
        (x, sp.diag(sp.Dummy("t"), sp.Dummy("t"))),
        (x + t, [[sp.Symbol("t", real=True)]]),
        (x, [[A_ * B_ - B_ * A_]]),
    ],
)
def test_what_would_lose_its_meaning_is_refused(p, A):
    with pytest.raises(pm.InputError):
        pm.solve(p, A)
