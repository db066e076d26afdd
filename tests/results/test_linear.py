"""Linear equations, as users meet them."""

import pickle
from itertools import product

import pytest
import sympy

import polymateq as pm
from tests.support import QQ, random_matrix

J = "A = [4 1; 0 4]"


@pytest.mark.parametrize(
    ("text", "X"),
    [
        ("AX = A + 3X", [[4, -3], [0, 4]]),
        ("XA - X = I", [["1/3", "-1/9"], [0, "1/3"]]),
        ("A(X - I)A^-1 = [0 0; 16 0]", [[-3, -1], [16, 5]]),
        ("AX + XA^T = [8 1; 1 8]", [[1, 0], [0, 1]]),
        ("AXA - X = [15 8; 0 15]", [[1, 0], [0, 1]]),
        ("(AX)' + 2X = [6 0; 1 6]", [[1, 0], [0, 1]]),
        ("Ax = [5; 4]", [[1], [1]]),
        ("Av = 3v + [2; 1]", [[1], [1]]),
        ("2X - [1 2 3] = 3(X + [0 0 1])", [[-1, -2, -6]]),
        ("XA = AX, X[0; 1] = [2; 3]", [[3, 2], [0, 3]]),
        ("[1 2; 3 4; 5 6]X = [3; 7; 11]", [[1], [1]]),
    ],
)
def test_a_unique_solution(text, X, backend):
    result = pm.solve(f"{text}, {J}", backend=backend)
    (solution,), (family,) = result, result.families()
    assert (result.count, family.dimension) == (1, 0)
    assert solution == result[0] == result.first() == family.parametrization().at()
    assert solution in result and solution.matrix * 2 not in result and [[1] * 7] not in result
    assert solution.verify().claim.endswith("is a solution")
    assert pm.verify(result.certificate).claim == "there is exactly 1 solution"
    assert solution == X


def test_an_infinite_family_has_a_general_form(backend):
    result = pm.solve("XA = AX", given={"A": [[3, 1], [0, 2]]}, backend=backend)
    (family,) = result.families()
    assert (result.status, result.count, family.dimension) == (pm.Status.INFINITE, None, 2)
    b, d = sympy.symbols("b d")
    assert family.general_form().to_sympy() == sympy.Matrix([[b + d, b], [0, d]])
    assert family.parametrization().at(1, "1/2") == [["3/2", 1], [0, "1/2"]]
    assert family.sample(1) in family and family.sample(1) != family.representative
    assert "for any b, d:\nX = [[b + d, b],\n     [    0, d]]" in str(result)
    with pytest.raises(pm.InfiniteSolutionsError):
        list(result)


def test_no_solution_is_proved():
    result = pm.solve("[1 2; 2 4]X = I")
    assert (result.count, result.family_count, list(result.families())) == (0, 0, [])
    assert pm.verify(result.where("symmetric").certificate).claim == "there is no solution"
    with pytest.raises(pm.NoSolutionError, match="0 = 1"):
        result.first()


def test_over_the_reals_a_solution_may_have_any_real_entries():
    real, complex_ = (pm.solve("[1 1]X = [sqrt(2)]", field=field) for field in ("RR", "CC"))
    assert [["sqrt(2) - cbrt(3)"], ["cbrt(3)"]] in real
    assert [["sqrt(2) - i"], ["i"]] in complex_ and [["sqrt(2) - i"], ["i"]] not in real
    member = next(real.families()).parametrization().at("sqrt(3)")
    assert member in complex_ and member.verify().field == "RR"


def test_the_unknown_may_cancel():
    assert pm.solve("2X = [1 0; 0 0]", field="GF(2)").count == 0
    assert pm.solve("X + A = A + X", J, field="GF(3)").count == 81


def test_the_size_fills_in_what_the_equation_leaves_open():
    assert pm.solve("[1 2 3]X = 0", size=2).first().matrix.shape == (3, 2)
    assert pm.solve("X = X^T", size=3, field="GF(2)").count == 2**6
    assert "taken for a vector" in str(pm.solve("[1 2]x = 0"))
    X = sympy.MatrixSymbol("X", 2, 5)
    equation = sympy.Eq(sympy.Matrix([[1, 2]]) * X, sympy.ZeroMatrix(1, 5))
    assert next(pm.solve(equation).families()).dimension == 5


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        (["AX = B, A = [1 2 3; 4 5 6], B = [1; 2; 3]"], {}, "A is 2x3.*B is 3x1"),
        (["AX = 0", J], {}, "pass size"),
        (["AX = A", J], {"size": 3}, "sizes disagree"),
        (["AX^H + X = A", J], {"field": "CC"}, "conjugate of the unknown"),
        (["AX = A", J], {"strategy": "blockwise"}, "belongs to an equation p"),
        (["X + 2X^T = I_40"], {}, "entries limit"),
    ],
)
def test_what_does_not_fit_is_refused(arguments, options, cause):
    with pytest.raises(pm.InputError, match=cause):
        pm.solve(*arguments, **options)


def test_what_belongs_to_polynomial_equations_is_refused():
    result = pm.solve("AX = XA", J)
    (family,), X = result.families(), result.first()
    for ask in (
        *(lambda name=name: getattr(result, name) for name in ("p", "A", "obstructions")),
        *(result.principal, X.polynomial, X.toeplitz_blocks, family.centralizer_basis),
        lambda: family.elementary_divisors,
        lambda: result.certificate.p,
        lambda: pm.PolyMatrixEquation("AX = XA", J).p,
    ):
        with pytest.raises(pm.InputError, match="this equation is linear"):
            ask()


def test_everything_pickles():
    result = pm.solve("AX = XA, A = [t 1; 0 1]")
    (family,), chosen = result.families(), result.where("symmetric")
    values = [result, family, family.parametrization(), result.first(), chosen, *result.cases()]
    for value in [*values, pm.solve_modulo("[2]X = [2]", 4), result.certificate]:
        assert str(pickle.loads(pickle.dumps(value))) == str(value)


def random_equation(K, random):
    given = {name: random_matrix(K, random, 2, bound=2) for name in "ABC"}
    text, value = random.choice(
        [
            ("AXB = C", lambda X, A, B, C: A @ X @ B - C),
            ("AX = XA", lambda X, A, B, C: A @ X - X @ A),
            ("2AX + XB = 2C", lambda X, A, B, C: A @ X * 2 + X @ B - C * 2),
            ("(X - C)^T A = B(C - X)", lambda X, A, B, C: (X - C).T @ A - B @ (C - X)),
        ]
    )
    return text, given, value


CONDITIONS = {"symmetric": lambda X: X - X.T, "orthogonal": lambda X: X.T @ X - X**0}


@pytest.mark.parametrize(
    ("field", "backend"), [("GF(2)", "flint"), ("GF(3)", "sympy"), ("GF(4)", "flint")]
)
def test_finite_fields_agree_with_an_exhaustive_search(field, backend, random):
    K = pm.field(field, backend)
    elements = [X.matrix[0, 0] for X in pm.solve("0X = [0]", field=K)]
    every = [K.build_matrix((2, 2), list(e)) for e in product(elements, repeat=4)]
    assert len(set(every)) == K.spec.order**4
    for _ in range(12):
        text, given, defect = random_equation(K, random)
        result, expected = (
            pm.solve(text, given=given),
            [X for X in every if defect(X, **given).is_zero()],
        )
        assert result.count == len(expected) and {X.matrix for X in result} == set(expected)
        assert pm.verify(result.certificate).complete
        for name, test in CONDITIONS.items():
            assert {X.matrix for X in result.where(name)} == {
                X for X in expected if test(X).is_zero()
            }


@pytest.mark.parametrize("n", [3, 4, 6])
def test_congruences_agree_with_an_exhaustive_search(n, random):
    every = [QQ.build_matrix((2, 2), list(e)) for e in product(range(n), repeat=4)]

    def vanishes(M):
        return all(int(e) % n == 0 for row in M.rows() for e in row)

    for _ in range(8):
        text, given, defect = random_equation(QQ, random)
        result = pm.solve_modulo(text, n, given=given)
        expected = [X for X in every if vanishes(defect(X, **given))]
        assert result.count == len(expected) and {X.matrix for X in result} == set(expected)
        assert all(X in result for X in expected[:3])
        for name, test in CONDITIONS.items():
            assert {X.matrix for X in result.where(name)} == {
                X for X in expected if vanishes(test(X))
            }


def test_a_modulus_is_not_factored_and_solutions_are_not_listed():
    n = (2**89 - 1) * (2**107 - 1)
    assert pm.solve_modulo("AX = XA", J, n).count == n**2
    assert pm.solve("[1 1 1]X = [1 0]", field=f"GF({2**61 - 1})")[-1].verify()


@pytest.mark.parametrize(
    ("text", "field", "conditions", "status", "said"),
    [
        ("[2 4 6]x = [8]", None, "integer", "INFINITE", "for any integers a, b"),
        ("[2 4 6]x = [7]", None, "integer", "NONE", "no integer point"),
        ("[2]x = [7]", None, "integer", "NONE", "The only solution"),
        ("[1 sqrt(2)]x = [3 + sqrt(8)]", "RR", "integer", "FINITE", "1 solution"),
        ("[1 sqrt(2)]x = [sqrt(3)]", None, "rational", "NONE", "inconsistent"),
        ("[1 i]x = [2 + i]", "CC", "real", "FINITE", "1 solution"),
        ("[1 1]x = [i]", None, "real", "NONE", "inconsistent"),
        ("[i i]x = [i]", "CC", "real", "INFINITE", "for any real number b"),
        ("AX = XA, A = [1 1; 0 1]", None, "symmetric", "INFINITE", "[[d, 0], [0, d]]"),
        ("X - X^T = [0 1; -1 0]", None, "symmetric", "NONE", "inconsistent"),
        ("X - X^T = [0 2i; -2i 0]", None, "hermitian", "INFINITE", "infinitely many"),
        ("X - X^T = [0 1; -1 0]", "CC", "hermitian", "NONE", "inconsistent"),
        ("AX = XA, A = [0 1; 1 0]", None, "integer, orthogonal", "FINITE", "4 solutions"),
        ("AX = XA, A = [0 1; 1 0]", None, "integer, stochastic", "FINITE", "2 solutions"),
        ("AX = XA, A = [0 1; 1 0]", None, "definite", "INFINITE", "infinitely many"),
    ],
)
def test_conditions(text, field, conditions, status, said):
    chosen = pm.solve(text, field=field).where(conditions)
    assert chosen.status.name == status and said in str(chosen)
    assert status == "NONE" or chosen.first() in chosen


def test_a_condition_on_square_matrices_names_the_shape():
    with pytest.raises(pm.ShapeError, match="2x1"):
        pm.solve("[1 1]x = [1]").where("symmetric")


def test_parameters_say_where_the_rank_drops(backend):
    result = pm.solve("[t 1; 1 t]X = [1; 1]", backend=backend)
    assert result.exceptional == ("t + 1", "t - 1") and result.first() == [["1/(t + 1)"]] * 2
    assert [(case.value, case.count) for case in result.cases()] == [
        ("-1", 0),
        ("1", None),
        ("0", 1),
    ]
    assert all(pm.verify(case.certificate).complete for case in result.cases())
    none = pm.solve("[1; 1]x = [t^2; 2]", field="RR", backend=backend)
    assert none.count == 0 and [case.count for case in none.cases()] == [0, 1, 0, 1, 0]
    assert pm.verify(none.certificate).claim == "there is no solution, for generic t"


def test_off_the_exceptional_values_the_answer_is_the_generic_one(random):
    K = pm.field("QQ(t)")
    for _ in range(12):
        text, given, _ = random_equation(K, random)
        given = {
            name: M @ K.matrix([[1, 1], [0, random.randint(0, 1)]]) for name, M in given.items()
        }
        cases = pm.solve(text, given=given).cases()
        for t in range(-2, 3):
            here = pm.solve(
                text, given={"t": t} | {name: M.to_strings() for name, M in given.items()}
            )
            (case,) = (case for case in cases if t in case)
            assert str(case).partition(": ")[2] in str(here)


@pytest.mark.parametrize(
    ("text", "steps"),
    [
        (
            f"AX = A + 3X, {J}",
            [
                "Collect the terms in X on the left: (A - 3*I)X = A.",
                "det(A - 3*I) = 1 is not 0, there is an inverse: (A - 3*I)^-1 = [[1, -1], [0, 1]].",
                "on the left: X = (A - 3*I)^-1 A = [[4, -3], [0, 4]].",
            ],
        ),
        (f"YA = I, {J}", ["by A^-1 on the right: Y = IA^-1"]),
        ("[1 2; 2 4]X = I", ["no inverse", "R₂ - 2*R₁ in place of R₂", "Row 2 reads 0 = -2"]),
        ("X[1 2; 2 4] = [3 6]", ["Transpose both sides", "X = [[-2*b + 3, b]], for any b."]),
        (f"XA = AX, {J}", ["XA - AX = 0", "Write X = [[a, b], [c, d]]", "a - d = 0"]),
        ("3X - [1 2] = X", ["(3 - 1)*X = A", "Divide by 2: X = [[1/2, 1]]."]),
        ("3X - [1 2; 3 4] = X", ["divide by 2: X = [[1/2, 1], [3/2, 2]]."]),
        ("X + X^T = 2I_6", ["36 entries", "rank 21, so 15 entries are free"]),
    ],
)
def test_the_explanation_is_what_a_teacher_would_write(text, steps):
    result = pm.solve(text)
    assert all(step in result.explain() for step in steps), result.explain()
    assert result.explain("latex").count("$") % 2 == 0


@pytest.mark.parametrize("field", [None, "QQ(t)", "CC"])
def test_a_parameter_is_not_taken_to_be_real_unless_the_field_is(field):
    with pytest.raises(pm.InputError, match="conjugate of the unknown"):
        pm.solve("X + X^H = [t]", field=field)
    with pytest.raises(pm.InputError, match="conjugate of the unknown"):
        pm.solve("X^2 = [t^2]", field=field).where("X + X^H = 0")
    with pytest.raises(pm.InputError, match="is the parameter real"):
        pm.solve("X = [t + i]'", field=field and "CC")
    (case,) = pm.solve("X + X^H = [t]", field="RR").cases()
    assert (case.count, "i" in case) == (1, False)


@pytest.mark.parametrize("text", ["X + 2X' = [t]", "X = A', A = [t 1]", "X = [t 1]'"])
def test_beside_a_parameter_a_prime_is_the_transpose_and_the_answer_says_so(text):
    assert "The prime was taken for the transpose." in str(pm.solve(text))


def test_modulo_n_the_field_is_not_called_real():
    printed = str(pm.solve_modulo("X + X^H = [2]", 7))
    assert "1 solution" in printed and "real" not in printed


@pytest.mark.parametrize(
    ("text", "size", "dimension"),
    [
        ("A X = [0; 0], A = zeros(2,3)", None, 3),
        ("X zeros(3,2) = [0 0]", None, 3),
        ("zeros(2,3) X zeros(1,2) + [1 0 0; 0 0 0] X [1 1] = [1 1; 0 0]", None, 2),
        ("2 zeros(3,2)^T X = [0; 0]", None, 3),
        ("O X = [0; 0]", 3, 3),
        ("A X = [0; 1], A = zeros(2,3)", None, None),
    ],
)
def test_a_zero_matrix_that_is_not_square_is_no_number(text, size, dimension):
    result = pm.solve(text, size=size)
    assert [family.dimension for family in result.families()] == [dimension] * bool(dimension)
    pm.verify(result.certificate)
