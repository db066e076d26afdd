"""A random tree over matrices, written in each dialect, reads back as itself.

A tree is told from any other by its value at random matrices, which SymPy works out.
"""

import pytest
import sympy

import polymateq as pm
from tests.reading.test_dialects import INLINE

OPERATIONS = ["product", "power", "inverse", "transpose", "conjugate", "adjoint", "det", "trace"]
DIALECTS = {
    "MATLAB": "{}*{} ¦ {}^{} ¦ inv({}) ¦ {}.' ¦ conj({}) ¦ ctranspose({}) ¦ det({})* ¦ trace({})*",
    "Python": "{}{} ¦ {}^{} ¦ {}⁻¹ ¦ {}ᵀ ¦ conj({}) ¦ {}^H ¦ det({}) ¦ tr({})",
    "NumPy": "{} @ {} ¦ np.linalg.matrix_power({}, {}) ¦ np.linalg.inv({}) ¦ {}.T ¦ {}.conj() "
    "¦ {}.conj().T ¦ np.linalg.det({})* ¦ {}.trace()*",
    "Mathematica": "{}.{} ¦ MatrixPower[{}, {}] ¦ Inverse[{}] ¦ Transpose[{}] ¦ Conjugate[{}] "
    "¦ ConjugateTranspose[{}] ¦ Det[{}]* ¦ Tr[{}]*",
    "R": "{} %*% {} ¦ {} %^% {} ¦ solve({}) ¦ t({}) ¦ Conj({}) ¦ Conj(t({})) ¦ det({})* ¦ tr({})*",
    "Maxima": "{} . {} ¦ {}^^{} ¦ invert({}) ¦ transpose({}) ¦ conjugate({}) ¦ ctranspose({}) "
    "¦ determinant({})* ¦ mat_trace({})*",
    "Maple": "{}.{} ¦ {}^{} ¦ MatrixInverse({}) ¦ {}^%T ¦ conjugate({}) ¦ {}^%H "
    "¦ Determinant({})* ¦ Trace({})*",
    "Sage": "{}*{} ¦ {}**{} ¦ {}.inverse() ¦ {}.transpose() ¦ {}.conjugate() "
    "¦ {}.conjugate_transpose() ¦ {}.det()* ¦ {}.trace()*",
    "LaTeX": r"{} \cdot {} ¦ {}^{{{}}} ¦ {}^{{-1}} ¦ {}^{{\mathsf{{T}}}} ¦ \overline{{{}}} "
    r"¦ {}^\dagger ¦ \det\left({}\right) ¦ \operatorname{{tr}}({})",
}


class Writer:
    """Makes a random matrix of a shape as text and as a value, and keeps the names that it gave."""

    def __init__(self, dialect, random):
        self.dialect, self.random, self.definitions = dialect, random, {}
        self.forms = dict(zip(OPERATIONS, DIALECTS[dialect].split(" ¦ "), strict=True))

    def leaf(self, rows, columns):
        M = sympy.Matrix(rows, columns, lambda *_: self.random.randint(-9, 9))
        if rows == columns > 1 and self.random.random() < 0.4:
            return INLINE[self.dialect](M.tolist()), M
        M[0, 0] += sympy.I * self.random.randint(0, 2)
        name = f"{self.random.choice('ABM')}_{len(self.definitions)}"
        self.definitions[name] = M
        return name, M

    def operand(self, *shape):
        text, M = self.matrix(*shape)
        return (text if text in self.definitions else f"({text})"), M.expand()

    def matrix(self, rows, columns, depth):
        if depth == 0:
            return self.leaf(rows, columns)
        operation, k = self.random.choice([*OPERATIONS, "sum"]), self.random.randint(1, 3)
        form, inner = self.forms.get(operation), depth - 1
        if operation == "product":
            (a, A), (b, B) = self.operand(rows, k, inner), self.operand(k, columns, inner)
            return form.format(a, b), A * B
        if operation in ("transpose", "adjoint"):
            a, A = self.operand(columns, rows, inner)
            return form.format(a), A.T if operation == "transpose" else A.H
        a, A = self.operand(rows, columns, inner)
        if operation == "conjugate":
            return form.format(a), A.conjugate()
        if operation in ("det", "trace"):
            b, B = self.operand(k, k, inner)
            return f"{form.format(b)} {a}", getattr(B, operation)() * A
        if operation == "power" and rows == columns:
            return form.format(a, k), A**k
        if operation == "inverse" and rows == columns and A.det().expand():
            return form.format(a), A.inv().expand(complex=True)
        b, B = self.operand(rows, columns, inner)
        return f"{k}*{a} - {b}/2", k * A - B / 2


@pytest.mark.parametrize("dialect", DIALECTS)
def test_a_random_tree_reads_back_as_itself(dialect, random):
    K = pm.field("QQ(i)")
    for _ in range(30):
        writer, n = Writer(dialect, random), random.randint(1, 3)
        text, M = writer.matrix(n, n, random.randint(1, 3))
        square = writer.forms["product"].format("X", "(X + O)")
        equation = pm.PolyMatrixEquation(f"{square} = {text}", field=K, given=writer.definitions)
        assert (str(equation.p), equation.A) == ("x^2", K.matrix(M.expand())), text


def linear_side(writer, X, shape, depth):
    """A random expression that is linear in the square X, and its value there."""
    random, n = writer.random, X.shape[0]
    if depth == 0:
        (a, A), (b, B) = writer.leaf(shape[0], n), writer.leaf(n, shape[1])
        return ("X", X) if shape == X.shape else (f"{a}*X*{b}", A * X * B)
    k, step = random.randint(1, 3), random.choice(["left", "right", "sum", "known", "T", "conj"])
    inner = {"left": (k, shape[1]), "right": (shape[0], k), "T": shape[::-1]}.get(step, shape)
    text, M = linear_side(writer, X, inner, depth - 1)
    if step == "left":
        a, A = writer.leaf(shape[0], k)
        return f"2{a}*({text})", 2 * A * M
    if step == "right":
        b, B = writer.leaf(k, shape[1])
        return f"({text})*{b}/3", M * B / 3
    if step in ("T", "conj"):
        return (f"({text})^T", M.T) if step == "T" else (f"i*conj(i*({text}))", M.conjugate())
    b, B = linear_side(writer, X, shape, depth - 1) if step == "sum" else writer.leaf(*shape)
    return f"{text} - ({b})", M - B


def test_a_random_linear_equation_has_the_solution_that_was_planted(random):
    solved = 0
    for _ in range(120):
        writer, n = Writer("MATLAB", random), random.randint(1, 3)
        X = sympy.Matrix(n, n, lambda *_: random.randint(-9, 9))
        shape = random.choice([X.shape, (2, 3)])
        (left, L), (right, R) = (linear_side(writer, X, shape, random.randint(0, 3)) for _ in "LR")
        text, given = f"{left} = {right} + Z", writer.definitions | {"Z": (L - R).expand()}
        try:
            result = pm.solve(text, given=given, size=n)
        except pm.InputError as error:
            assert "conjugate of the unknown" in str(error), text
            continue
        solved += 1
        assert X in result and pm.verify(result.certificate).complete and result.explain(), text
    assert solved > 60
