"""Closed forms are exact, short, and say which root they mean."""

from itertools import islice

import pytest
import sympy as sp

import polymateq as pm
from tests.support import QQ, blocks, diagonal, disguised, nilpotent, random_matrix


def agrees_to_40_digits(solution):
    exact = solution.closed_form().to_sympy()
    # SymPy refines a complex CRootOf by bisection, once for each place where it stands.
    digits = {root: root.eval_approx(70) for root in exact.atoms(sp.CRootOf)}
    discs = [disc for row in solution.enclosure(45) for disc in row]
    centres = [sp.Rational(d.real) + sp.I * sp.Rational(d.imag) for d in discs]
    errors = [(e - c).evalf(50) for e, c in zip(exact.xreplace(digits), centres, strict=True)]
    return not exact.has(sp.Float) and max(map(abs, errors)) < sp.Rational(1, 10**40)


@pytest.mark.parametrize("field", ["RR", "CC"])
@pytest.mark.parametrize(
    ("p", "A"),
    [
        ("x^2", [[2, 1], [1, 3]]),
        ("x^2", [[-2, 1], [1, -3]]),
        ("x^2", [[1, -2], [3, 1]]),
        ("x^2", [[2, 1, 0], [1, 3, 1], [0, 1, 7]]),
        ("x^3", [[0, 1, 0], [0, 0, 1], [1, 1, 0]]),
        ("2x^5 - 1", [[1, 2], [3, 4]]),
        ("x^3 + x", blocks(QQ, ("x - 1", 3))),
        ("x^2 + x", blocks(QQ, ("x^2 - 3x + 1", 2), ("x - 5", 1))),
        ("x^4 + x + 1", nilpotent(2, 2)),
        ("x^3 - 6x", blocks(QQ, ("x^2 - 32", 2), ("x^2 - 32", 1))),
        ("x^2", [["sqrt(2)", 1], [1, 5]]),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_closed_form_has_the_value_of_the_enclosure(p, A, field, random):
    result = pm.solve(p, disguised(pm.field("CC").matrix(A), random, 1), field)
    with pm.limits(field_degree=2):  # so that no entry can be written out
        for family in islice(result.families(), 0, 8, 1 if result.family_count < 5 else 3):
            assert agrees_to_40_digits(family.representative)
            assert "." not in str(family.representative.closed_form())


def test_an_irreducible_cubic_fits_in_a_few_lines():
    root = pm.solve("x^2", [[2, 1, 0], [1, 3, 1], [0, 1, 7]], "RR").principal()
    lines = str(root.closed_form()).splitlines()
    assert lines[:4] == [
        "X = μ₁*E₁(λ₁) + μ₂*E₁(λ₂) + μ₃*E₁(λ₃), where",
        "  E₁(λ) = (A^2 + (λ - 12)*A + (λ^2 - 12*λ + 39)*I)/(3*λ^2 - 24*λ + 39)",
        "  λ₁ is the root of x^3 - 12*x^2 + 39*x - 33 = 0 nearest to 7",
        "  μ₁ = sqrt(λ₁)",
    ]
    assert len(lines) == 8 and str(root).startswith(lines[0]) and "(rounded)" in str(root)


def test_a_quadratic_gives_short_entries():
    root = pm.solve("x^2", [[2, 1], [1, 3]], "RR").principal()
    assert max(len(str(entry)) for entry in root.to_sympy()) < 50


def test_a_large_matrix_needs_no_splitting_field(random):
    solution = pm.solve("x^2", random_matrix(QQ, random, 12), "CC").first()
    assert str(solution.closed_form()).count("nearest to") == 12 and "where" not in str(solution)


def test_an_exact_solution_is_its_own_closed_form():
    form = pm.solve("x^2", diagonal(4, 9)).first().closed_form()
    assert str(form) == "X = [[2, 0], [0, 3]]" and form.to_sympy() == sp.diag(2, 3)


def test_huge_entries_are_shown_without_a_search_for_their_field():
    solution = pm.solve("x^2", [[10**700 + 7, 1], [0, 3]], "RR").first()
    assert "1.732050808" in repr(solution) and "sqrt(3)" in str(solution.closed_form())
