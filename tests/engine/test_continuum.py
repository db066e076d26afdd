from fractions import Fraction
from itertools import islice

import numpy as np
import pytest
import sympy as sp

import polymateq as pm
from tests.support import (
    CASES,
    QQ,
    blocks,
    case_id,
    diagonal,
    disguised,
    nilpotent,
    random_matrix,
    solve_case,
)


def residual_is_small(result, solution):
    X, value = solution.to_numpy(), 0
    row = result.field.matrix([result.p.coefficients()]).to_numpy()[0]
    for c in reversed(row):
        value = np.dot(value, X) + c * np.eye(len(X))
    return np.allclose(value, result.A.to_numpy(), atol=1e-7)


@pytest.mark.parametrize("case", [c for c in CASES if c["field"] in ("RR", "CC")], ids=case_id)
def test_every_family_evaluates_to_a_distinct_solution(case):
    result, seen = solve_case(case), set()
    for family in result.families():
        for solution in (family.representative, family.sample(2)):
            assert residual_is_small(result, solution)
            assert solution.to_numpy().dtype == (float if case["field"] == "RR" else complex)
        seen.add(str(family.representative.to_numpy().round(6)))
    assert len(seen) == result.family_count


@pytest.mark.parametrize("field", ["RR", "CC"])
def test_a_planted_solution_lies_in_exactly_one_family(field, random):
    factors = ["x", "x - 1", "x + 1", "x^2 + 1", "x^2 - 2", "x^2 + x + 1"]
    for _ in range(15):
        p = QQ.polynomial(random.choice(["x^2", "x^3", "x^4 - 2x^2", "x^3 + 3x", "2x^2 - 1"]))
        two = random.sample(factors, 2)
        X = disguised(
            blocks(QQ, *((random.choice(two), random.randint(1, 3)) for _ in "ab")), random
        )
        result = pm.solve(p, p(X), field=field)
        assert pm.verify(result.certificate).complete and X in result
        if result.family_count <= 30:
            (family,) = (family for family in result.families() if X in family)
            assert residual_is_small(result, family.sample(1))
            assert family.dimension or np.allclose(family.representative.to_numpy(), X.to_numpy())


@pytest.mark.parametrize(
    ("p", "A"),
    [
        ("x^2", blocks(QQ, ("x + 1", 3), ("x + 1", 3))),  # a conjugate pair over a real eigenvalue
        ("(x^2 + 1)^2", nilpotent(2, 2, 1, 1)),  # and a critical one
        ("x^3", nilpotent(3, 2, 2)),
        ("x^3 - 6x", blocks(QQ, ("x^2 - 32", 2), ("x^2 - 32", 1))),  # irrational critical values
        ("x^2 + sqrt(2)x", [["sqrt(3)", 1], [0, "sqrt(3)"]]),
    ],
)
def test_hard_real_blocks(p, A):
    result = pm.solve(p, A, field="RR")
    assert result and pm.verify(result.certificate, "sympy").complete
    for family in islice(result.families(), 6):
        assert residual_is_small(result, family.representative)
        assert family.representative.verify().field == "RR"


def test_six_real_and_thirty_six_complex_solutions():
    real, complex_ = (pm.solve("x^6 + 2x^4 + 10x", [[0, -1], [1, 0]], f) for f in ("RR", "CC"))
    assert (real.count, complex_.count) == (6, 36)
    assert all(residual_is_small(complex_, solution) for solution in complex_)
    assert sum(np.allclose(s.to_numpy().imag, 0) for s in complex_) == 6


def test_a_dense_20_by_20_needs_no_splitting_field(random):
    result = pm.solve("x^2", random_matrix(QQ, random, 20), field="CC")
    assert result.count == 2**20 and residual_is_small(result, result.first())
    assert "Jordan blocks" in result.first().verify().claim
    with pytest.raises(pm.LimitError, match="field_degree limit of 12"):
        result.first().over_number_field(max_degree=12)


def test_exact_entries_in_radicals_and_over_a_number_field():
    solution = pm.solve("x^2", [[2, 1], [0, 2]], field="RR").first()
    assert solution.to_sympy() == sp.Matrix([[sp.sqrt(2), sp.sqrt(2) / 4], [0, sp.sqrt(2)]])
    X = solution.over_number_field()
    assert X.field.name == "QQ<sqrt(2)>" and solution.matrix == X
    assert solution.matrix @ solution.matrix == X @ solution.matrix == QQ.matrix([[2, 1], [0, 2]])
    assert str(solution.polynomial()) == "sqrt(2)/4*x + sqrt(2)/2"
    general = pm.solve("x^2", [[1, 2], [3, 4]], field="CC").first().to_sympy()
    assert (general * general).expand() == sp.Matrix([[1, 2], [3, 4]])


def test_a_real_solution_gets_a_real_number_field():
    for solution in pm.solve("x^3", [[0, -1], [1, 0]], field="RR"):
        X = solution.over_number_field()
        assert X.field.name in ("QQ", "QQ<sqrt(3)>")
        assert np.array_equal(X.to_numpy(), solution.to_numpy())


def test_enclosures_hold_to_any_number_of_digits():
    ((disc,),) = pm.solve("x^2", [[2]], field="RR").first().enclosure(5000)
    assert disc.radius <= Fraction(1, 10**5000)
    assert (disc.real - disc.radius) ** 2 <= 2 <= (disc.real + disc.radius) ** 2


def test_signs_are_decided_however_close():
    tiny = Fraction(1, 10**200)
    counts = [pm.solve("x^2 - 2x", [[-1 + d]], field="RR").count for d in (tiny, 0, -tiny)]
    assert counts == [2, 1, 0]
    close = "sqrt(2) - 1.41421356237309504880168872420969807856967187537694807317667973799"
    assert pm.solve("x^2", [[close]], field="RR").count == 2


def test_x_to_the_2021():
    assert pm.solve("x^2021", [[1, 2], [3, 4]], field="CC").count == 2021**2
    (solution,) = pm.solve("x^2021", [[1, 2], [3, 4]], field="RR")
    assert np.allclose(np.linalg.matrix_power(solution.to_numpy(), 2021), [[1, 2], [3, 4]])


@pytest.mark.parametrize("field", ["RR", "CC"])
@pytest.mark.parametrize("m", [2, 3, 5])
def test_the_principal_root_has_its_eigenvalues_in_the_sector(m, field):
    A = blocks(QQ, ("x^2 + 2x + 2", 1), ("x - 3", 2))
    eigenvalues = np.linalg.eigvals(pm.solve(f"x^{m}", A, field).principal().to_numpy())
    assert np.all(np.abs(np.angle(eigenvalues)) < np.pi / m)


def test_the_principal_root_over_QQ_and_with_zero_eigenvalues():
    assert pm.solve("x^2", diagonal(4, 4, 0)).principal().matrix == QQ.matrix(diagonal(2, 2, 0))


@pytest.mark.parametrize(
    ("p", "A", "field", "error", "why"),
    [
        ("x^2", [[1, 2], [3, 4]], "CC", pm.NoSolutionError, "-0.3722813233 is negative"),
        ("x^2", [["i", 0], [0, "i*i"]], "CC", pm.NoSolutionError, "-1 is negative"),
        ("x^2", nilpotent(2, 1), "RR", pm.NoSolutionError, "block of size 2"),
        ("x^2", diagonal(2, 2), "QQ", pm.NoSolutionError, "outside QQ; solve with field='RR'"),
        ("x^2 + 1", [[2]], "RR", pm.InputError, r"needs p = x\^m"),
        ("x^2", [[1]], "GF(3)", pm.FieldError, "no principal roots"),
    ],
)
def test_why_there_is_no_principal_root(p, A, field, error, why):
    with pytest.raises(error, match=why):
        pm.solve(p, A, field).principal()


@pytest.mark.parametrize(
    ("A", "field", "advice"),
    [([[2]], "QQ", "RR"), ([[-2]], "QQ", "CC"), ([[-2]], "RR", "CC"), ([[2]], "QQ(i)", "CC")],
)
def test_no_solution_is_not_a_dead_end(A, field, advice):
    result = pm.solve("x^2", A, field)
    assert all(
        f"field='{advice}'" in text for text in (str(result), repr(result), result.explain())
    )


def test_there_is_no_advice_where_no_field_helps():
    assert "field=" not in str(pm.solve("x^2", nilpotent(2)))


def test_membership_respects_the_reals():
    X = diagonal("i", "-i")
    assert X in pm.solve("x^2", diagonal(-1, -1), "CC")
    assert X not in pm.solve("x^2", diagonal(-1, -1), "RR")


@pytest.mark.parametrize(
    ("A", "cause"),
    [
        ([["i"]], "real entries"),
        ([["i*t"]], "real entries"),
        (pm.field("GF(3)").matrix([[1]]), "GF"),
    ],
)
def test_what_is_not_real_is_refused(A, cause):
    with pytest.raises(pm.FieldError, match=cause):
        pm.solve("x^2", A, field="RR")


def test_real_entries_of_a_complex_field_are_real():
    assert pm.solve("x^2", pm.field("QQ<sqrt(2), i>").matrix([["sqrt(2)"]]), "RR").count == 2


@pytest.mark.parametrize("n", [3, 12])
def test_the_root_of_a_symmetric_matrix_is_enclosed_without_an_inverse(n, random):
    B = random_matrix(QQ, random, n, bound=3)
    A = B @ B.T + QQ.identity(n)
    discs = pm.solve("x^2", A, "RR").principal().enclosure(40)
    X = QQ.matrix([[disc.real for disc in row] for row in discs])
    assert all(disc.radius <= Fraction(1, 10**40) for row in discs for disc in row)
    assert max(abs(Fraction(e)) for row in X @ X - A for e in row) < Fraction(1, 10**37)
