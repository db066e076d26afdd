from collections import defaultdict
from contextlib import suppress
from itertools import islice, product
from random import Random

import pytest
import sympy

import polymateq as pm
from tests.support import BACKENDS, QQ, blocks, disguised, random_matrix

SIDES = {
    "X + X^-1": lambda X, E: X + X**-1,
    "X^-2": lambda X, E: X**-2,
    "X (X + I)^-1": lambda X, E: X @ (X + E) ** -1,
    "(X^2 - I)(X - I)^-1": lambda X, E: (X @ X - E) @ (X - E) ** -1,
    "X^3 (X^2 + X + I)^-1": lambda X, E: X**3 @ (X @ X + X + E) ** -1,
    "(I + (I + X^-1)^-1)^-1": lambda X, E: (E + (E + X**-1) ** -1) ** -1,
}


def every_matrix(K, elements, n):
    return [K.build_matrix((n, n), list(entries)) for entries in product(elements, repeat=n * n)]


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize(("q", "n"), [(2, 3), (3, 2), (4, 2), (5, 2)])
def test_the_solutions_are_those_of_exhaustive_search(side, q, n):
    K, expected = pm.field(f"GF({q})"), defaultdict(set)
    matrices = every_matrix(K, list(map(K, [0, 1, "a", "a + 1"] if q == 4 else range(q))), n)
    for X in matrices:
        with suppress(pm.NotInvertibleError):
            expected[SIDES[side](X, X**0)].add(X)
    for A in [matrices[0], K.identity(n), K.identity(n) * 2, *Random(q).sample(matrices, 25)]:
        result = pm.solve(f"{side} = A", A)
        assert result.count == len(expected[A])
        assert {X.matrix for X in result} == expected[A]


@pytest.mark.parametrize("backend", BACKENDS)
def test_known_answers(backend):
    two = pm.solve("X + X^-1 = [5/2 3; 0 5/2]", backend=backend)
    assert {X.matrix for X in two} == {QQ.matrix("[2 4; 0 2]"), QQ.matrix("[1/2 -1; 0 1/2]")}
    assert list(pm.solve("(I + 3X)^-1 = [1 1; 0 1]", backend=backend)) == [[[0, "-1/3"], [0, 0]]]


@pytest.mark.parametrize("field", ["QQ", "RR", "CC"])
def test_what_is_inverted_must_be_invertible_though_it_cancels(field):
    result = pm.solve("(X^2 - I)(X - I)^-1 = 2I", size=2, field=field)
    assert result.status is pm.Status.NONE
    assert [[1, 0], [0, 1]] not in result


@pytest.mark.parametrize("field", ["QQ", "RR", "CC"])
def test_a_fibre_can_be_empty(field):
    assert pm.solve("X^-1 = [1 2; 2 4]", field=field).status is pm.Status.NONE
    assert pm.solve("(X + I)(X - I)^-1 = [1 0; 0 2]", field=field).status is pm.Status.NONE


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize("field", ["QQ", "RR", "CC"])
def test_a_planted_solution_is_found_and_every_family_solves(side, field):
    random = Random(side)
    planted = blocks(QQ, ("x - 2", 2), ("x - 1/2", 1), ("x^2 + 2", 1))
    for X in (disguised(planted, random), random_matrix(QQ, random, 2)):
        A = SIDES[side](X, X**0)
        result = pm.solve(f"{side} = A", A, field)
        assert X in result
        for family in islice(result.families(), 4):
            Y = sympy.Matrix(family.sample().to_numpy())
            error = SIDES[side](Y, Y**0) - A.to_sympy()
            assert max(abs(complex(e)) for e in error) < 1e-6


def test_a_critical_point_breaks_a_block():
    assert pm.solve("X + X^-1 = [2 1; 0 2]", field="CC").status is pm.Status.NONE
    result = pm.solve("X + X^-1 = 2I", size=2)
    assert (result.status, result.family_count) == (pm.Status.INFINITE, 2)
    assert [[1, 5], [0, 1]] in result
    (form,) = (family.general_form() for family in result.families() if family.dimension)
    assert form.equations == ("a^2 + b*c - 2*a + 1",)


def test_closed_forms_solve_the_equation():
    for X in pm.solve("X + X^-1 = [3 1; 0 3]", field="RR"):
        M = X.closed_form().to_sympy()
        assert sympy.simplify(M + M.inv()) == sympy.Matrix([[3, 1], [0, 3]])


def test_sympy_states_it_too():
    X = sympy.MatrixSymbol("X", 2, 2)
    assert pm.solve(sympy.Eq(X + X.I, sympy.Matrix([[2, 0], [0, -2]]))).count == 1


@pytest.mark.parametrize(
    ("equation", "cause"),
    [("X X^-1 = I_2", "must not be constant"), ("X + (X - X)^-1 = I_2", "inverts 0")],
)
def test_a_degenerate_side_is_refused(equation, cause):
    with pytest.raises(pm.InputError, match=cause):
        pm.solve(equation)


@pytest.mark.parametrize(
    ("equation", "field", "condition", "count"),
    [
        ("X + X^-1 = [5/2 0; 0 2]", "QQ", "integer", 1),
        ("X + X^-1 = [3 1; 1 3]", "RR", "definite", 2),
        ("X + X^-1 = [1 0; 0 1]", "RR", "orthogonal", 2),
        ("X - X^-1 = [0 1; 1 0]", "CC", "rational", 0),
        ("X^-1 = [2 -1; -1 2]", "QQ", "stochastic", 1),
        ("(X - I)^-1 = [2 -1; -1 2]", "QQ", "stochastic", 0),
        ("X^-1 = [1 -1; 0 1]", "QQ", "nonnegative", 1),
        ("X + i X^-1 = [2 + i/2, 0; 0, 1 + i]", "CC", "integer", 1),
    ],
)
def test_conditions_select(equation, field, condition, count):
    assert pm.solve(equation, field=field).where(condition).count == count


def test_a_parameter_is_split_into_cases():
    cases = pm.solve("X + X^-1 = [t 1; 0 t]", field="RR").cases()
    assert list(map(str, cases)) == [
        "t < -2: 2 solutions",
        "-2 <= t <= 2: no solution",
        "t > 2: 2 solutions",
    ]


def test_a_case_is_read_from_the_equation_as_it_was_written():
    """In lowest terms with a monic denominator, this one would be undefined at t = 0."""
    cases = pm.solve("X + (tX + I)^-1 = [3]", field="CC").cases()
    assert [case.count for case in cases if 0 in case] == [1]


def test_a_root_that_meets_a_cancelled_pole_is_exceptional():
    result = pm.solve("(X^2 - I)(X - I)^-1 = [t]", field="CC")
    assert "t - 2" in result.exceptional
    assert [case.count for case in result.cases()] == [0, 1]


def test_a_prime_modulus_is_its_field():
    equation = "X + (7X + I)^-1 + X^-1 = 3I_2"
    assert pm.solve_modulo(equation, 7).count == pm.solve(equation, field="GF(7)").count == 49
    with pytest.raises(pm.FieldError, match="multiply it out"):
        pm.solve_modulo(equation, 10)


def test_the_explanation_speaks_of_the_quotient():
    steps = pm.solve("X + X^-1 = [5/2 3; 0 5/2]").explain()
    assert "The equation μ + 1/μ = 5/2 has the roots 2 and 1/2 in QQ." in steps
    assert "inverts x - 1" in pm.solve("(X^2 - I)(X - I)^-1 = 2I_2").explain()


@pytest.mark.parametrize("field", ["QQ", "QQ<sqrt(2)>"])
def test_a_larger_solution_is_lifted_from_primes(field, random):
    X = random_matrix(pm.field(field), random, 18)
    assert {Y.matrix for Y in pm.solve("x + 1/x", X + X**-1)} == {X, X**-1}
