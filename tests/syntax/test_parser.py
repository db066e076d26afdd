from contextlib import suppress
from fractions import Fraction

import pytest

import polymateq as pm
from tests.support import QQ


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("X**3 - 4X^2 + 1", "x^3 - 4*x^2 + 1"),
        ("X^3 - 4X^2 + I", "x^3 - 4*x^2 + 1"),
        ("(X - 2I)(X + I)", "x^2 - x - 2"),
        ("(x+1)(x-2)", "x^2 - x - 2"),
        ("λ² − 0.1λ", "x^2 - x/10"),
        ("-x^2^3", "-x^8"),
        ("1/2x^2 + 2^-1 x", "x^2/2 + x/2"),
        ("2e3x", "2000*x"),
        (r"$\lambda^{2} - \frac{1}{2}\lambda$", "x^2 - x/2"),
    ],
)
def test_polynomials_as_people_type_them(text, expected):
    assert str(QQ.polynomial(text)) == expected


@pytest.mark.parametrize(
    ("p", "A", "field"),
    [
        ("X^2 + I", [[1]], "QQ(i)"),
        ("X^2 + I", [["i"]], None),
        ("X^2 + I", [[1]], "CC"),
        ("I*x^2 + x", [[1]], None),
        ("(1 + I)x", [[1]], None),
    ],
)
def test_an_I_that_could_be_imaginary_gets_a_question(p, A, field):
    with pytest.raises(pm.InputError, match="identity matrix or the imaginary unit"):
        pm.solve(p, A, field=field)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x^2 +", "found the end, at position 6"),
        ("x $ 2", "position 3"),
        ("2 3x", "expected an operator"),
        ("(x + 1", r"expected '\)'"),
        ("x^y", "exponent must be a rational number"),
        ("sin(x)", "unknown function 'sin'"),
        ("1/x", "does not give a polynomial"),
        ("sqrt(x)", "variable under its root"),
        ("y + z", "names y, z"),
        ("x½", "position 2"),
        ("__import__('os')", "position 1"),
    ],
)
def test_bad_text_gets_its_cause_and_position(text, cause):
    with pytest.raises(pm.InputError, match=cause):
        QQ.polynomial(text)


def test_an_ambiguous_quotient_is_refused_in_an_entry():
    with pytest.raises(pm.ParseError, match="could be"):
        pm.field("QQ(i)")("1/2i")


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("9^9^9", "exponent"),
        ("x^(10^9)", "exponent"),
        ("1e999999999", "exponent"),
        ("x^20000", "degree"),
        ("(x^200)^200", "degree"),
        ("((9^9999)^9999)^9999", "digits"),
        ("(x + 9^999)^9999", "digits"),
        ("+".join(["9^99999"] * 500), "digits"),
        ("(" * 10_000 + "x" + ")" * 10_000, "nesting"),
        ("2^" * 10_000 + "2", "nesting"),
        ("√" * 10_000 + "2", "nesting"),
    ],
    ids=lambda value: value[:20],
)
def test_an_absurd_expression_is_refused_before_it_is_computed(text, limit):
    with pytest.raises(pm.LimitError, match=f"over the {limit} limit"):
        pm.solve(text, [[1]])


def test_limits_are_raised_and_lowered_for_a_block():
    with pm.limits(size=1), pytest.raises(pm.LimitError, match="size limit of 1"):
        QQ.matrix([[1, 0], [0, 1]])
    with pm.limits(nesting=150):
        assert QQ("(" * 120 + "2" + ")" * 120) == 2
    with pm.limits(nesting=10**6), pytest.raises(pm.LimitError, match="stack"):
        QQ("(" * 10_000 + "2" + ")" * 10_000)
    with pytest.raises(pm.InputError, match="no limit 'speed'"), pm.limits(speed=1):
        pass


def test_ordinary_large_input_is_within_the_limits():
    assert QQ.polynomial("(x + 1)^2021").degree == 2021
    assert QQ.polynomial("+".join(f"{k}x^{k}" for k in range(2022))).degree == 2021
    assert QQ.matrix([[0] * 1000] * 1000).shape == (1000, 1000)
    assert QQ("7" * 20_000) == 7 * (10**20_000 - 1) // 9


def random_expression(random, depth):
    if depth == 0:
        n = random.randint(1, 30)
        return random.choice([(str(n), Fraction(n)), (f"{n}.5", n + Fraction(1, 2))])
    (s, a), (t, b) = random_expression(random, depth - 1), random_expression(random, depth - 1)
    choices = [(f"({s}) + {t}", a + b), (f"{s} − ({t})", a - b), (f"({s})({t})", a * b)]
    choices += [(f"-({s})²", -(a**2)), (f"({s})**3", a**3)]
    return random.choice(choices + ([(f"({s})/({t})", a / b)] if b else []))


def test_random_expressions_have_their_values(random):
    for _ in range(300):
        text, value = random_expression(random, random.randint(1, 4))
        assert QQ(text) == value, text


PIECES = [
    *"0123456789xxtiIa+-*/^()()[]{},;.&$%#<>:=|'\" \t\n\\²⁻√−½\0\ud800",
    *["sqrt(", "cbrt(", "root(", "e", "**", "1/0", "0^-1", "[[", "]]", "Matrix(", "QQ", "GF("],
    *[r"\begin{pmatrix}", r"\end{pmatrix}", r"\frac", r"\sqrt", "\\\\", "sep=", '{"A":'],
    "%%MatrixMarket matrix array integer general\n",
    *["X", "I_2", "O", "eye(", "diag(", "c(", "exp(", "cos(", "pi", "im", "D+00", "//", "⎡", "⎦"],
    *[r"\pmatrix{", r"\cr", r"\over", " where ", "nrow=", "99999999999"],
]
SEEDS = [
    "[[1, sqrt(2)], [i, 1/2]]",
    "(x - 2I)^2 + root(x^3 - 2, 1)",
    "a;b\n1,5;2\n3;4",
    r"\begin{pmatrix} \frac{1}{2} & \sqrt[3]{2} \\ 0 & t^{2} \end{pmatrix}",
    "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 0.5",
    '{"A": [[1, "1/2"], [0, 1.5]]}',
    "QQ<a: a^2 - 2>(t)",
    "GF(3^2)<a: a^2 + 1>",
    "QQ(sqrt(2), i)",
    "X^2 + 2X = [1 1; 0 1]/2 - 3I_2 + diag(1, cos(pi/3))",
    "Y^2 = A, A = matrix(c(1, 2, 3, 4), nrow=2) + Matrix(2, 2, [1, 0, 0, exp(pi*i)])",
    r"{\displaystyle X^{2}={\pmatrix{1 & {1 \over 2} \cr 0 & e^{i\pi}}}}",
    "2×2 Matrix{Int64}:\n 1//2 ⋅\n 0 1.0D+00",
    "     [,1] [,2]\n[1,] 1 2\n[2,] 3 4",
    "A =\n 1.0e+03 *\n 1 2\n 3 4",
    "Let A = [1 i; 0 t]. Find X such that XA = A'X + det(A)E (mod 7)",
    "X @ X = inv(A.T)^n, where A = np.array([[1, 2], [0x1, 50%]]) and n = 2",
    "⎡1  2⎤\n⎢    ⎥\n⎣3  4⎦",
]


def fuzz(random):
    text = list(random.choice(SEEDS)) if random.random() < 0.7 else []
    for _ in range(random.randint(1, 3 if text else 9)):
        at = random.randint(0, len(text))
        text[at : at + random.randint(0, 2)] = [random.choice(PIECES)] * (random.random() < 0.8)
    return "".join(text)


@pytest.mark.parametrize(
    "read",
    [
        lambda text: pm.PolyMatrixEquation(text, [[1]]),
        lambda text: pm.PolyMatrixEquation("x", text),
        lambda text: pm.field("GF(4)").matrix(text),
        lambda text: pm.field("QQ(i)").polynomial(text),
        pm.PolyMatrixEquation,
        pm.field,
    ],
)
def test_only_our_errors_come_out_of_fuzzed_text(read, random):
    accepted = 0
    for _ in range(1500):
        with suppress(pm.PolymateqError):
            accepted += read(fuzz(random)) is not None
    assert 0 < accepted < 1500
