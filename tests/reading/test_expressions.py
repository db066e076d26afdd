"""Known matrices are multiplied, raised, inverted, transposed and conjugated."""

import pytest
import sympy

import polymateq as pm


def value(text, *field):
    return pm.PolyMatrixEquation("x", text, *field).A


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("[1 2; 3 4][0 1; 1 0]", "[2 1; 4 3]"),
        ("[1 2; 3 4] [0 1; 1 0]^3 / 2", "[1 1/2; 2 3/2]"),
        ("[1; 2] * [3 4]", "[3 4; 6 8]"),
        ("[1 2 3]^T [1 0 0] + zeros(3, 2)[1 1 1; 1 1 1]", "[1 0 0; 2 0 0; 3 0 0]"),
        ("[1 1; 0 1]^-2^T + [0 1; 0 0]²", "[1 0; -2 1]"),
        ("I - 2[1; 2][1 2]/([1 2][1; 2])", "[3/5 -4/5; -4/5 -3/5]"),
        ("[1 1; 0 1]^{-T}", "[1 0; -1 1]"),
        ("inv([1 2; 3 4]) * det([1 2; 3 4]) + tr([1 2; 3 4]) I", "[9 -2; -3 6]"),
        ("[1 i; 0 1]^H - [1 i; 0 1].'", "[0 0; -2i 0]"),
        ("[1 i; 0 1]'", "[1 0; -i 1]"),
        ("[1 t; 0 1]'[1 t; 0 1]^-1", "[1, -t; t, 1 - t^2]"),
        ("conj([exp(2*pi*i/5)]) * [exp(2*pi*i/5)]", "[1]"),
        ("(conj([root(x^3 - 2, 1)]) + [root(x^3 - 2, 1)])^3", "[-2]"),
        ("[sqrt(2) 1; 0 -sqrt(2)]^2", "[2 0; 0 2]"),
        ("t(matrix(c(1, 2, 3, 4), 2)) %*% solve(diag(c(1, 2)))", "[1 1; 3 2]"),
        ("np.array([[1, 2], [3, 4]]).T @ np.linalg.inv(np.diag([1, 2]))", "[1 3/2; 2 2]"),
        ("MatrixPower[{{1, 1}, {0, 1}}, 3].Inverse[Transpose[{{1, 0}, {1, 1}}]]", "[1 2; 0 1]"),
        ("matrix([1, 1], [0, 1])^^2 . invert(matrix([2, 0], [0, 1]))", "[1/2 2; 0 1]"),
        (r"\det\begin{pmatrix} 2 \end{pmatrix} \cdot \overline{\pmatrix{i}}^{\top}", "[-2i]"),
        ("([5 4; 4 5] + sqrt(det([5 4; 4 5]))I)/sqrt(tr([5 4; 4 5]) + 6)", "[2 1; 1 2]"),
    ],
    ids=lambda text: text[:30],
)
def test_an_expression_has_its_value(text, plain):
    assert pm.PolyMatrixEquation("x", text) == pm.PolyMatrixEquation("x", plain)


def test_it_is_worked_out_in_the_field_that_is_named():
    assert value("[1 2; 3 4]^-1", "GF(7)") == [[5, 1], [5, 3]]
    assert value("[sqrt(2) 1; 0 -sqrt(2)]^2", "QQ") == [[2, 0], [0, 2]]
    assert value("[a]^H [a]", "QQ<a: a^2 + a + 1>") == [[1]]
    assert value("[1 i; 0 1]^H [1 i; 0 1] + [0 -i; i 0]", "RR") == [[1, 0], [0, 2]]
    assert pm.field("QQ").matrix("[1 2 3]^T").shape == (3, 1)
    with pytest.raises(pm.FieldError, match=r"row 1, column 2: .* is not in QQ"):
        value("[sqrt(2) 1; 0 sqrt(2)]^2", "QQ")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[1 2; 3 4][1 2 3]", r"'\[1 2; 3 4\]' is 2x2, and '\[1 2 3\]' is 1x3, at position 11"),
        ("[1 2] + [1 2]^T", r"is 1x2, and the transpose of .* is 2x1"),
        ("[1 2]^2", "must be square"),
        ("det([1 2]) I_2", "must be square"),
        ("[1 2; 2 4]^-1", "singular"),
        ("[1 2; 3 4]/[1 0; 0 2]", "on which side"),
        ("[1 2; 3 4].*[1 0; 0 2]", "each entry"),
        ("[1 2; 3 4].^2", "each entry"),
        ("{{1, 2}, {3, 4}}^2", "each entry"),
        ("np.array([[1, 2], [3, 4]]) * np.array([[1, 2], [3, 4]])", "entry by entry"),
        ("[1 2; 3 4] @ [1 2; 3 4] * [1 2; 3 4]", "entry by entry"),
        ("([1 i; 0 1] + I)'", r"write \^H"),
        ("[1 t; 0 1]^H", "is the parameter real"),
        ("adjoint([1 2; 3 4])", "unknown function"),
        ("det [1 2; 3 4] [1 0; 0 1]", "write brackets"),
        ("exp([4 1; 0 4])", "exponential of a matrix"),
        ("[4 1; 0 4]^n", "for every n"),
    ],
    ids=lambda text: text[:30],
)
def test_what_does_not_fit_or_has_two_readings_is_refused(text, cause):
    with pytest.raises(pm.InputError, match=cause):
        value(text)


@pytest.mark.parametrize(
    "text",
    [
        "X = [1 1; 1 0]^(10^9)",
        "X = ([9 1; 1 0]^99999)^99999",
        "X = [a b; c d]^99999",
        "X = A40, A0 = [9 1; 1 9], " + ", ".join(f"A{k + 1} = A{k}*A{k}" for k in range(40)),
        "X = [a60], a0 = 9, " + ", ".join(f"a{k + 1} = a{k}*a{k}" for k in range(60)),
    ],
    ids=lambda text: text[:20],
)
def test_the_limits_on_cost_apply(text):
    with pm.limits(digits=10_000), pytest.raises(pm.LimitError):
        pm.solve(text)


def test_an_exponent_is_not_reduced_in_a_finite_field():
    text = "X = [1 0; 0 3]^n, n = {}, m = 10"
    assert pm.solve(text.format("2m"), field="GF(7)").first() == [[1, 0], [0, 3**20]]
    assert pm.solve(text.format("tr([m 0; 0 m])")).first() == [[1, 0], [0, 3**20]]
    with pytest.raises(pm.InputError, match="such an exponent"):
        pm.solve(text.format("tr([m 0; 0 m])"), field="GF(7)")


@pytest.mark.parametrize("B", ["conj(i C)", "(i C)^H", "-conj(C) i", "conj(i C^2)/2"])
def test_a_definition_by_way_of_another_keeps_its_conjugation(B):
    assert pm.PolyMatrixEquation(f"C = 2I_2, B = {B}, X^2 = B").A == [["-2i", 0], [0, "-2i"]]


@pytest.mark.parametrize(("B", "cause"), [("C'", r"write \^H"), ("exp(C)", "exponential of a")])
def test_and_is_refused_as_it_would_be_in_the_equation(B, cause):
    with pytest.raises(pm.InputError, match=cause):
        pm.solve(f"C = i I_2, B = {B}, X^2 = B")


@pytest.mark.parametrize(
    "text", ["[4]" + "^T" * 3000, "(" * 60 + "[4]" + ")^T^T^T^T^T" * 60], ids=len
)
def test_a_long_chain_of_transposes_is_refused_before_the_stack_overflows(text):
    with pytest.raises(pm.LimitError, match="nesting"):
        value(text)
    assert value("(" * 45 + "[4]" + ")^T^T" * 45) == [[4]]


@pytest.mark.parametrize(("p", "rank"), [(2, 2), (3, 1), (5, 2)])
def test_a_rank_is_taken_modulo_the_prime(p, rank):
    text = f"X = rank([1 2; 2 1]) I_2 (mod {p})"
    assert pm.solve_modulo(text).first() == pm.solve(text).first().matrix.to_strings()
    assert pm.solve_modulo(text).first() == [[rank % p, 0], [0, rank % p]]
    idempotents = pm.solve_modulo("X^2 = X", p, size=2)
    assert idempotents.where("rank(X) = rank([1 2; 2 1])").count == (1 if rank == 2 else p * p + p)


def test_there_is_no_rank_modulo_a_composite():
    with pytest.raises(pm.FieldError, match="a rank needs a field"):
        pm.solve_modulo("X = rank([1 2; 2 1]) I_2 (mod 6)")


@pytest.mark.parametrize("product", ["AB_1" * 300, "A*B_1*" * 300 + "1", "A B_1 " * 300])
def test_a_long_product_is_read_letter_by_letter(product):
    text = f"X = {product}, A = [1 1; 0 1], B_1 = [1 2; 0 1]"
    assert pm.solve(text).first() == [[1, 900], [0, 1]]


def test_a_factor_that_acts_on_each_entry_is_noticed_from_afar():
    with pytest.raises(pm.ParseError, match="entry by entry"):
        pm.solve("X = {{1, 2}, {3, 4}} . A . A * 2 * A, A = [1 1; 0 1]")


def chain_of(first, step, length):
    links = (f"A{k + 1} = {step.replace('A', f'A{k}')}" for k in range(1, length))
    return f"X = A{length} I_2, A1 = {first}, {', '.join(links)}"


@pytest.mark.parametrize(
    ("first", "step"),
    [
        ("[1 2; 3 5]", "A + A^-1"),
        ("[1/3 2; 3 5]", "A A"),
        ("[1/3 2; 3 5]", "det(A) A"),
        ("[t 2; 3 5]", "A + A^-1"),
        ("[sqrt(2) 2; 3 5]", "A^T - A^-1"),
        ("3", "A + 1/A"),
    ],
)
def test_a_chain_of_definitions_whose_fractions_keep_growing_is_refused(first, step):
    with pytest.raises(pm.LimitError, match="chain of definitions"), pm.limits(digits=10**6):
        pm.solve(chain_of(first, step, 40))


def test_a_long_chain_of_short_definitions_is_worked_out():
    assert pm.solve(chain_of("[1/2 1; 0 2]", "A^-1", 41)).first() == [["1/2", 1], [0, 2]]


def test_a_rank_with_a_parameter_is_said_to_be_generic():
    assert "generic parameters" in str(pm.solve("X = rank([t 1; 1 t]) I_1"))
    assert "generic parameters" not in str(pm.solve("X = rank([1 1]) [t]", field="QQ(t)"))


def test_a_trace_in_an_exponent_is_not_taken_for_a_transpose():
    with pytest.raises(pm.ParseError, match="a transpose or a trace"):
        pm.solve("X^tr(A) = [4 0; 0 9], A = I_2")
    assert pm.solve("X^(tr(A)) = [4 0; 0 9], A = I_2").count == 4


@pytest.mark.parametrize("field", ["QQ", "GF(5)", "QQ(i)", "QQ(t)"])
def test_the_adjugate_and_the_kronecker_product_are_those_of_sympy(field, random):
    K = pm.field(field)
    for n, rank in [(1, 1), (2, 2), (3, 3), (3, 2), (3, 1)]:
        A = sympy.randMatrix(n, rank, -3, 3, prng=random) * sympy.randMatrix(rank, n, prng=random)
        B = sympy.randMatrix(1, 2, prng=random)
        wanted = {
            "adj(A)": A.adjugate(),
            "kron(A, B)": sympy.kronecker_product(A, B),
            r"B \otimes 2A^T": sympy.kronecker_product(B, 2 * A.T),
        }
        for text, value in wanted.items():
            (X,) = pm.solve(f"X = {text}", field=K, given={"A": A, "B": B})
            assert X.matrix == K.matrix(value)


@pytest.mark.parametrize(
    ("text", "message"),
    [("A ⊗ A A", "brackets"), ("A A ⊗ 2", "brackets"), ("A*", r"adj\(A\)"), ("X ⊗ A", "known")],
)
def test_a_doubtful_adjugate_or_kronecker_product_is_refused(text, message):
    with pytest.raises(pm.InputError, match=message):
        pm.solve(f"X = {text}, A = [1 2; 3 4]")


@pytest.mark.parametrize(
    "text",
    [
        r"\begin{bmatrix} 2 && 1 \newline 0 && 3 \end{bmatrix}",
        r"\pmatrix{\begin{matrix}2&1\\0&3\end{matrix}}",
    ],
)
def test_the_habits_of_forums_are_read_in_tex(text):
    assert pm.field("QQ").matrix(text) == [[2, 1], [0, 3]]
