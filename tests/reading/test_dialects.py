"""Matrices as other programs print or take them."""

import io
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy

import polymateq as pm
from tests.support import QQ


def joined(rows, inner, outer, row="{}"):
    return outer.join(row.format(inner.join(map(str, cells))) for cells in rows)


def flat(rows):
    return ", ".join(str(cell) for row in rows for cell in row)


def saved(write):
    write(file := io.StringIO())
    return file.getvalue()


INLINE = {
    "Python": lambda M: f"[{joined(M, ', ', ', ', '[{}]')}]",
    "MATLAB": lambda M: f"[{joined(M, ' ', '; ')}]",
    "Mathematica": lambda M: "{" + joined(M, ", ", ", ", "{{{}}}") + "}",
    "NumPy": lambda M: f"np.array([{joined(M, ', ', ', ', '[{}]')}])",
    "Sage": lambda M: f"matrix(QQ, {len(M)}, [{flat(M)}])",
    "Maple": lambda M: f"Matrix({len(M)}, {len(M)}, [{flat(M)}])",
    "Maxima": lambda M: f"matrix({joined(M, ',', ',', '[{}]')})",
    "R": lambda M: f"matrix(c({flat(zip(*M, strict=True))}), nrow = {len(M)})",
    "R by rows": lambda M: f"matrix(c({flat(M)}), {len(M)}, {len(M)}, byrow=TRUE)",
    "cbind": lambda M: f"cbind({joined(zip(*M, strict=True), ', ', ', ', 'c({})')})",
    "a quotient": lambda M: f"[{joined(([3 * e for e in row] for row in M), ' ', '; ')}]/3",
    "LaTeX": lambda M: r"\begin{pmatrix}" + joined(M, " & ", r" \\ ") + r"\end{pmatrix}",
    "plain TeX": lambda M: r"\left(\matrix{" + joined(M, "&", r"\cr ") + r"}\right)",
    "SymPy's LaTeX": lambda M: sympy.latex(sympy.Matrix(M)),
}
PRINTED = {
    "MATLAB": lambda M: f"ans =\n\n{joined(M, '   ', chr(10), '   {}')}\n",
    "Octave": lambda M: f"# name: A\n# type: matrix\n# rows: {len(M)}\n{joined(M, ' ', chr(10))}",
    "Julia": lambda M: f"{len(M)}×{len(M)} Matrix{{Int64}}:\n{joined(M, '  ', chr(10), ' {}')}",
    "R": lambda M: "\n".join(
        ["    " + " ".join(f"[,{j + 1}]" for j in range(len(M)))]
        + [f"[{i + 1},] " + "  ".join(map(str, row)) for i, row in enumerate(M)]
    ),
    "Sage": lambda M: joined(M, " ", "\n", "[{}]"),
    "PARI": lambda M: "%1 = \n" + joined(M, " ", "\n\n", "[{}]"),
    "SymPy": lambda M: sympy.pretty(sympy.Matrix(M), use_unicode=True),
    "SymPy in ASCII": lambda M: sympy.pretty(sympy.Matrix(M), use_unicode=False),
    "Wikipedia": lambda M: r"{\displaystyle \mathbf {A} ={" + INLINE["LaTeX"](M) + "}.}",
    "savetxt": lambda M: saved(lambda file: np.savetxt(file, M)),
    "complex savetxt": lambda M: saved(lambda file: np.savetxt(file, np.array(M, complex))),
    "pandas": lambda M: pd.DataFrame(M).to_csv(),
    "pandas without index": lambda M: pd.DataFrame(M).to_csv(index=False),
    "pandas printed": lambda M: str(pd.DataFrame(M)),
    "Fortran": lambda M: joined(([f"{e:.3E}".replace("E", "D") for e in r] for r in M), " ", "\n"),
}


def random_rows(random):
    n = random.randint(2, 4)
    return [[random.randint(-20, 20) for _ in range(n)] for _ in range(n)]


@pytest.mark.parametrize("dialect", INLINE)
def test_random_equations_read_back(dialect, random):
    for _ in range(25):
        M, X, (a, b, c) = random_rows(random), random.choice("XAMYz"), random.sample(range(1, 9), 3)
        matrix = INLINE[dialect](M)
        text = random.choice(
            [
                f"{a}{X}^3 - {b}{X} + {c}I = {matrix}",
                f"{matrix} + {b}{X} = {a}{X}³ + {c}I",
                f"{a}*{X}**3 + {c} - {matrix} - {b}*{X} = 0",
            ]
        )
        equation = pm.PolyMatrixEquation(text)
        sign = 1 if equation.p.leading_coefficient() == a else -1
        assert equation.p * sign == QQ.polynomial_ascending([c, -b, 0, a]), text
        assert equation.A * sign == QQ.matrix(M) == QQ.matrix(matrix), text


@pytest.mark.parametrize("dialect", PRINTED)
def test_random_displays_read_back(dialect, random):
    for _ in range(15):
        M = random_rows(random)
        assert QQ.matrix(M) == pm.PolyMatrixEquation("x", PRINTED[dialect](M)).A


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("2I_2 - diag([1 3])", "[1 0; 0 -1]"),
        ("1/2 (IdentityMatrix[2] + ones(2, 2))", "[1 1/2; 1/2 1]"),
        ("-(1 2; 3 4) + zeros(2)", "[-1 -2; -3 -4]"),
        ("1/sqrt(2) [sqrt(2) 0; 0 sqrt(8)]", "[1 0; 0 2]"),
        ("A =\n   1.0e+03 *\n\n    1.0000    0.0020\n    0    4.0000", "[1000 2; 0 4000]"),
        (
            "2×2 ScalarMultiple{Rational{Int64}, Vector{Rational{Int64}}}:\n 1//2  ⋅\n  ⋅  3//1",
            "[1/2 0; 0 3]",
        ),
        ("[1+2im 1//3; Rational(1, 2) np.sqrt(4)]", "[1+2i 1/3; 1/2 2]"),
        ("{{E^(I Pi), Cos[Pi/3]}, {Tan[Pi/4], Sin[-Pi/6]}}", "[-1 1/2; 1 -1/2]"),
        ("[cos(pi/4) sin(2pi/3); exp(2*pi*i/3) 0]", "[sqrt(2)/2 sqrt(3)/2; (sqrt(-3)-1)/2 0]"),
        (
            r"\begin{pmatrix} e^{i\pi/2} & \cos\frac{\pi}{3} \\ {1 \over 2} & 0 \end{pmatrix}",
            "[i 1/2; 1/2 0]",
        ),
        ("[cos(2pi/7) + cos(4pi/7) + cos(6pi/7)]", "[-1/2]"),
        ("from-to,up-hill,down-hill\nup-hill,4,1\ndown-hill,0,4", "[4 1; 0 4]"),
        ("%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n2 1 1D0\n2 1 2", "[0 3; 3 0]"),
        ("%MatrixMarket MATRIX array unsigned-integer general\n2 2\n1 2\n3 4", "[1 3; 2 4]"),
        ("%%MatrixMarket matrix array real general\n1 1\n1.0+100", "[1e100]"),
    ],
    ids=lambda value: value[:30],
)
def test_a_notation_means_its_plain_spelling(text, plain):
    assert pm.PolyMatrixEquation("x", text) == pm.PolyMatrixEquation("x", plain)


def test_savetxt_gives_back_the_floats_that_were_saved():
    assert QQ.matrix(saved(lambda file: np.savetxt(file, [[0.1]])))[0, 0] == Fraction(1, 10)
    text = saved(lambda file: np.savetxt(file, [[1 / 9, 0], [0, 1]]))
    with pytest.raises(pm.InputError, match="looks rounded"):
        pm.solve("x^2", text)
    assert pm.solve("x^2", text, floats="nearest").count == 4


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2A = [8 2; 0 8]", "more than the name"),
        ("-A = [4 1; 0 4]", "more than the name"),
        (r"A^{2} = \begin{pmatrix} 1 \end{pmatrix}", "more than the name"),
        ("scale 1000 times\n4 1\n0 4", "could change the value"),
        ("Transpose of A\n4,1\n0,4", "could change the value"),
        ('{"matrix": [[1]], "scale": 2}', "could change"),
        ("2x2 [4 1; 0 4]", "size or a factor"),
        ("2. [4 1; 0 4]", "exercise or a factor"),
        ("3×3 Matrix{Int64}:\n 4 1\n 0 4", "in the heading"),
        ("inv [4 1; 0 4]", "'inv'"),
        ("t([4 1; 0 4])", "could be a function"),
        ("I*eye(2)", "imaginary unit"),
        ("<<4,0>|<1,4>>", "Maple"),
        ("[[4, 0] [1, 4]]", "Julia"),
        ("matrix(GF(7), [[4, 1], [0, 4]])", "give it as the field"),
        ("np.array([[1.5]], dtype=int)", "would change"),
        ("HankelMatrix([[1]])", "unknown function"),
        ("diag(2)", "identity in R"),
        ("diag([1 2], 1)", "this form"),
        ("⎡ 2   ⎤\n⎢t   1⎥\n⎢     ⎥\n⎣0   1⎦", "several lines"),
        (" Columns 1 through 2\n 1 2\n 3 4", "groups of columns"),
        ("i,j,x\n1,1,4\n1,2,1\n2,2,4", "triplets"),
        (",from,to,weight\n0,1,1,4\n1,1,2,1\n2,2,2,4", "triplets"),
        ("# row col value\n1 1 4\n1 2 1\n2 2 4", "triplets"),
        ("# name: A\n# type: sparse matrix\n1 1 4\n1 2 1\n2 2 4", "Octave"),
        (",up,down\ndown,0,4\nup,4,1", "different orders"),
        ("a b c\n1 2 3\n4 5 6", "labels or parameters"),
        ("4,about -1\n0,4", "'about'"),
        ("4,oops\n0,4", "'oops'"),
        ("[0.1(6)]", "repeating decimal"),
        ("[1.5f-3]", "exponent"),
        ("[4L]", "suffix"),
        ("[0x10]", "another base"),
        ("[4x10^2]", "power of ten"),
        ("[N(2)]", "could be a function"),
        ("[cos(1)]", "rational multiples"),
        ("[exp(pi)]", "rational multiples"),
        ("[cos(pi/10^99)]", "field_degree"),
        ("%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n2 1 1\n1 2 1", "not both"),
        ("%%MatrixMarket matrix coordinate complex hermitian\n1 1 1\n1 1 1 1", "diagonal"),
    ],
    ids=lambda value: value[:30],
)
def test_what_could_change_the_value_is_refused_by_name(text, cause):
    with pytest.raises(pm.InputError, match=cause):
        pm.solve("x^2", text)


@pytest.mark.parametrize(
    "name",
    ["diag", "Diag", "diagm", "Diagonal", "DiagonalMatrix", "diagonal_matrix", "matdiagonal"],
)
def test_each_language_has_its_name_for_a_diagonal_matrix(name):
    assert pm.field("QQ").matrix(f"{name}([4, 9])") == [[4, 0], [0, 9]]
