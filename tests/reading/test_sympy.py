"""SymPy's equations and matrix expressions."""

import pytest
import sympy
from sympy import (
    Adjoint,
    BlockMatrix,
    Determinant,
    Eq,
    HadamardProduct,
    I,
    Identity,
    ImmutableMatrix,
    MatMul,
    MatPow,
    Matrix,
    MatrixSymbol,
    OneMatrix,
    Symbol,
    Trace,
    ZeroMatrix,
    exp,
    sqrt,
)

import polymateq as pm

X, A, B = (MatrixSymbol(name, 2, 2) for name in "XAB")
J, t, n = ImmutableMatrix([[4, 1], [0, 4]]), Symbol("t", positive=True), Symbol("n")
GIVEN = {A: J, "B": [[1, "i"], [0, 2]]}


@pytest.mark.parametrize(
    ("equation", "text"),
    [
        (Eq(X**2 + X, J), "X^2 + X = A"),
        (Eq(X**2 - 3 * Identity(2) - J, ZeroMatrix(2, 2)), "X^2 - 3I = A"),
        (Eq(A * B.T, t * X**3), "tX^3 = AB^T"),
        (Eq(X * (X + Identity(2)), A.I * Adjoint(B) / sqrt(2)), "X(X + I) = A^-1 B^H/sqrt(2)"),
        (Eq(X**2 - Trace(A) * X, Determinant(B) * I * MatPow(J, 2)), "X^2 - 8X = 2i A^2"),
        (Eq(MatrixSymbol("k", n, n) ** 2, B.conjugate(), evaluate=False), "X^2 = conj(B)"),
        (Eq(Symbol("x") ** 2, J, evaluate=False), "X^2 = A"),
    ],
    ids=str,
)
def test_an_equation_is_read_as_its_text_is(equation, text):
    assert pm.PolyMatrixEquation(equation, given=GIVEN) == pm.PolyMatrixEquation(text, given=GIVEN)


def test_p_and_A_may_each_be_a_matrix_expression():
    plain = pm.PolyMatrixEquation("x^2 + x", J)
    assert pm.PolyMatrixEquation(X**2 + X, Matrix(J)) == plain
    assert pm.PolyMatrixEquation(Eq(X**2 + X, A), J) == plain
    assert pm.PolyMatrixEquation("x^2 + x", MatMul(J, Identity(2))) == plain
    assert (
        pm.solve(X**2, BlockMatrix([[Identity(1), ZeroMatrix(1, 1)], [J[:1, :1], J[:1, :1]]])).count
        == 4
    )
    assert pm.field("QQ").polynomial(X**2 + X) == plain.p
    assert pm.solve_modulo(Eq(X**2, Identity(2)), 8).count == 176
    assert pm.solve(Eq(t * X, J)).first().to_sympy() == J / t


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([Eq(X**2, A)], "A looks like a matrix that is not given"),
        ([Eq(X**2, MatrixSymbol("b", 2, 2))], "not given"),
        ([X**2, [[4]]], "sizes disagree"),
        ([Eq(X**2, 0)], "ZeroMatrix"),
        ([Eq(exp(X**2), J, evaluate=False)], "exponential"),
        ([Eq(HadamardProduct(X, J), J)], "HadamardProduct"),
    ],
    ids=str,
)
def test_what_is_not_solved_is_refused_by_name(arguments, cause):
    with pytest.raises(pm.InputError, match=cause):
        pm.solve(*arguments)


@pytest.mark.parametrize(
    "arguments",
    [
        lambda: [Eq(Symbol("X") * X, J)],
        lambda: [Symbol("X") * X, J],
        lambda: [Eq(X**2, Symbol("A") * A), J],
        lambda: [Symbol("x") * Symbol("x", positive=True), J],
        lambda: [Symbol("X") * Symbol("X", commutative=False), J],
    ],
)
def test_two_symbols_with_one_name_are_refused(arguments):
    with pytest.raises(pm.InputError, match="two different symbols are called"):
        pm.solve(*arguments())


@pytest.mark.parametrize(
    ("matrix", "cause"),
    [
        (OneMatrix(n, n), "needs a number for its size"),
        (BlockMatrix([[OneMatrix(n, n)]]), "needs a number for its size"),
        (OneMatrix(10**6, 10**6), "size limit"),
    ],
    ids=["ones", "blocks", "vast"],
)
def test_a_matrix_is_written_out_only_if_its_size_is_known_and_within_the_limit(matrix, cause):
    with pytest.raises(pm.InputError, match=cause):
        pm.solve(Eq(MatrixSymbol("X", *matrix.shape) ** 2, matrix))
    with pytest.raises(pm.InputError, match=cause):
        pm.solve("x^2", matrix)


def test_the_habits_of_sympys_solve_are_followed():
    Y, M = sympy.MatrixSymbol("Y", 2, 2), sympy.ImmutableMatrix([[9, 6], [0, 9]])
    roots = [[[3, 1], [0, 3]], [[-3, -1], [0, -3]]]
    assert list(pm.solve(sympy.Eq(Y**2, M), Y)) == list(pm.solve(Y**2 - M, [Y])) == roots
    both = [sympy.Eq(Y + Y.T, M + M.T), sympy.Eq(Y - Y.T, M - M.T)]
    assert list(pm.solve(both)) == list(pm.solve(both, Y)) == [[[9, 6], [0, 9]]]
    assert list(pm.solve(["X^2 = [9 6; 0 9]", "tr(X) = 6"])) == roots[:1]


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [
        (sympy.QQ, "QQ"),
        (sympy.GF(7), "GF(7)"),
        (sympy.S.Reals, "RR"),
        (sympy.S.Complexes, "CC"),
        (sympy.S.Rationals, "QQ"),
        (sympy.RR, "RR"),
        (sympy.QQ_I, "QQ(i)"),
        (sympy.QQ.algebraic_field(sympy.sqrt(2), sympy.I), "QQ(sqrt(2), i)"),
        (sympy.QQ.frac_field(sympy.Symbol("t")), "QQ(t)"),
    ],
    ids=str,
)
def test_a_field_of_sympy_is_ours(theirs, ours):
    assert pm.solve("X^2 = [4]", field=theirs).field_name == pm.field(ours).name


@pytest.mark.parametrize("ring", [sympy.ZZ, sympy.S.Integers, sympy.GF(6), sympy.QQ["t"]], ids=str)
def test_a_ring_of_sympy_that_is_no_field_is_refused(ring):
    with pytest.raises(pm.InputError):
        pm.solve("X^2 = [4]", field=ring)
