"""Generic answers over CC, where they hold, and the cases of one parameter."""

import pickle
from itertools import islice

import numpy as np
import pytest
import sympy as sp

import polymateq as pm
from tests.support import diagonal, disguised


@pytest.mark.parametrize(
    ("p", "A", "families"),
    [
        ("x^2", "[1 t; t 1]", 4),
        ("x^2", "[a b; c d]", 4),
        ("x^3", "[t 1; 0 t]", 3),
        ("x^2 + s*x", "[t 1; 1 0]", 4),
        ("x^3 + x", "[t 1; 0 t]", 3),
        ("x^2", "[t 1 0; 0 t 0; 0 0 t]", 4),
        ("x^2", "[t^2 1; 0 sqrt(2)*t]", 4),
        ("x^2", "[a b c; d f g; h k m]", 8),
        ("x^3 - 3t*x", "[0 1; 4t^3 0]", 4),
    ],
)
def test_each_generic_solution_solves_the_equation_at_a_point(p, A, families, random):
    result = pm.solve(p, A, "CC")
    assert result.family_count == families and pm.verify(result.certificate).complete
    symbols = sp.symbols(result.field.spec.parameters)
    point = {s: sp.Rational(random.randint(-40, 40), 41) for s in symbols}
    row = result.field.matrix([result.p.coefficients()]).to_sympy()

    def numbers(M):
        return np.array(M.xreplace(point).evalf(30), complex)

    seen = set()
    for family in islice(result.families(), 4 if len(symbols) < 9 else 1):
        solution = pickle.loads(pickle.dumps(family.representative))
        X = numbers(solution.closed_form().to_sympy())
        value = sum(c * np.linalg.matrix_power(X, i) for i, c in enumerate(numbers(row)[0]))
        assert np.allclose(value, numbers(result.A.to_sympy()))
        assert solution in family and solution.verify() and repr(family) and repr(solution)
        seen.add(str(X.round(6) + 0))
    assert len(seen) == (families if len(symbols) < 9 else 1)


def test_the_formulas_are_the_textbooks():
    roots = pm.solve("x^2", "[1 t; t 1]", "CC").first().to_sympy().atoms(sp.Pow)
    assert set(map(str, roots)) == {"sqrt(t + 1)", "sqrt(1 - t)"}
    forms = {str(solution) for solution in pm.solve("x^2", "[a b; c d]", "CC")}
    assert len(forms) == 4 and all(f.startswith("X = (A + s*I)/t") and len(f) < 80 for f in forms)


def test_what_is_rational_has_entries_and_a_general_form():
    _, mixed, _ = pm.solve("X^2 = t I_2", field="CC").families()
    assert mixed.general_form().equations == ("a^2 + b*c - t",) and [[0, "t"], [1, 0]] in mixed
    with pytest.raises(pm.FieldError, match="closed_form"):
        pm.solve("x^2", [["t"]], "CC").first().to_numpy()


@pytest.mark.parametrize(
    ("p", "A", "exceptional"),
    [
        ("x^2", "[1 t; t 1]", {"t", "t + 1", "t - 1"}),
        ("x^2", "[0 t; 0 0]", {"t"}),
        ("s*x^2 + x", "[1/(t + 1)]", {"s", "t + 1", "4*s + t + 1"}),
        ("x^2", "[t^2 - 2 0; 0 sqrt(2)]", {"t - sqrt(2)", "t + sqrt(2)", "t^2 - 2 - sqrt(2)"}),
        ("x^2", "[[4]]", set()),
    ],
)
def test_the_exceptional_polynomials(p, A, exceptional):
    assert set(pm.solve(p, A, "CC").exceptional) == set(pm.solve(p, A).exceptional) == exceptional


def test_the_printed_answer_claims_no_more_than_is_true():
    assert "This holds unless t vanishes." in str(pm.solve("x^2", [["t^2"]]))
    none = str(pm.solve("x^2", [["t"]], "QQ(t)"))
    assert (
        "field='CC'" in none and "Single values can have solutions" in none and "holds" not in none
    )


@pytest.mark.parametrize(
    ("p", "A", "field", "cases"),
    [
        (
            "x^2",
            "[0 t; 0 0]",
            "CC",
            ["t = 0: infinitely many solutions, in 2 families", "every other t: no solution"],
        ),
        ("x^2", "[t 1; 0 t]", "RR", ["t <= 0: no solution", "t > 0: 2 solutions"]),
        ("t*x", "[1]", "CC", ["t = 0: no equation, as p is constant", "every other t: 1 solution"]),
        ("x^3", "[t]", "RR", ["every t: 1 solution"]),
    ],
)
def test_the_cases_of_small_exercises(p, A, field, cases):
    assert list(map(str, pm.solve(p, A, field).cases())) == cases


@pytest.mark.parametrize("field", ["RR", "CC"])
def test_each_value_lies_in_one_case_which_is_its_direct_answer(field, random):
    K = pm.field("QQ(t)")
    entries = ["t", "t", "0", "1", "-t", "t^2", "t - 1", "2 - t^2", "1/t"]
    for _ in range(14):
        rows = diagonal(*random.choices(random.sample(entries, 2), k=random.randint(2, 3)))
        rows[0][1] = random.choice(["0", "1", "t", "t + 1"])
        rows[1][0] = random.choice([0, 0, 0, 1])
        A, p = disguised(K.matrix(rows), random, 1), random.choice(["x^2", "x^3 - 3x", "t*x^2 + x"])
        result = pm.solve(p, A, field)
        cases, t = result.cases(), sp.Symbol("t")
        special = [
            z
            for f in map(sp.sympify, result.exceptional)
            if sp.degree(f) <= 2
            for z in sp.solve(f, t)
        ]
        for value in [*special, *(sp.Rational(random.randint(-12, 12), 4) for _ in range(4))]:
            if field == "RR" and not value.is_real:
                assert not any(value in case for case in cases)
                continue
            (case,) = (case for case in cases if value in case)
            M = A.to_sympy().subs(t, value)
            if M.has(sp.zoo, sp.nan):
                assert case.status is None and "denominator" in str(case)
                continue
            direct = pm.solve(result.p.to_sympy().subs(t, value), M, field)
            assert (case.status, case.count, case.family_count) == (
                direct.status,
                direct.count,
                direct.family_count,
            )
        for case in cases:
            assert case.value in case and (not case.status or pm.verify(case.certificate).complete)


def test_what_has_no_single_answer_or_no_cases_says_what_to_ask():
    real = pm.solve("x^2", [["t"]], "RR")
    for ask in (
        lambda: real.count,
        real.first,
        real.families,
        lambda: real.certificate,
    ):
        with pytest.raises(pm.UndecidedError, match=r"cases\(\)"):
            ask()
    with pytest.raises(pm.UndecidedError, match="Diophantine"):
        pm.solve("x^2", [["t"]]).cases()
    with pytest.raises(pm.UndecidedError, match="one parameter"):
        pm.solve("x^2", [["s + t"]], "RR").cases()
