"""Real and complex solutions compare and hash by value, with no number field unless they tie."""

from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

import polymateq as pm
from tests.support import QQ, diagonal, random_matrix

CUBIC = "[1 2 0; 0 3 1; 1 0 5]"


@pytest.mark.parametrize("A", [CUBIC, "[1 2 0 0; 0 3 1 0; 0 0 5 1; 1 0 0 7]"])
def test_an_enclosure_tells_a_solution_from_other_matrices(A):
    first, second = pm.solve("x^3", A, "CC")[:2]
    n = first.matrix.shape[0]
    near = [[Fraction(disc.real) for disc in row] for row in first.enclosure(30)]
    others = [QQ.identity(n), QQ.matrix(near), pm.field("QQ(t)").identity(n), QQ.identity(2)]
    others += [pm.field("GF(5)").identity(n), pm.field("QQ(t)").matrix(diagonal(*"t" * n))]
    others += [diagonal(*[1] * n), sp.eye(n), second.matrix, pm.solve("x^2", A, "CC")[0].matrix]
    with pm.limits(field_degree=1):
        for X in (first, first.matrix):
            assert all(other != X and X != other for other in others)  # noqa: SIM300
        factor = next(pm.solve("x^3", A, "CC").families()).elementary_divisors[0].factor
        assert factor != QQ.polynomial("x - 1") != factor


def test_the_same_solution_over_RR_and_CC_is_equal_without_its_field(random):
    B = random_matrix(QQ, random, 7)
    real, complex_ = (pm.solve("x^2", B @ B.T + B**0, F).principal().matrix for F in ("RR", "CC"))
    assert real == complex_ and hash(real) == hash(complex_)


@pytest.mark.parametrize(
    "A", ["[4 1; 0 4]", "[2 1; 0 2]", "[2 1; 1 3]", "[0 -1; 1 0]", "[0 0; 0 0]"]
)
def test_equal_matrices_have_equal_hashes(A):
    for field in ("RR", "CC"):
        family = next(pm.solve("x^2", A, field).families())
        solution, explicit = family.representative, family.representative.over_number_field()
        twins = [solution.matrix, explicit, pm.field(explicit.field.name, "sympy").matrix(explicit)]
        twins += [pm.field(f"{explicit.field.name}(t)").matrix(explicit)]
        assert all(solution == X == solution.matrix for X in twins)
        assert {hash(X) for X in twins} == {hash(solution)} and len(set(twins)) == 1
        for block in family.elementary_divisors:
            factor = block.factor.field.polynomial(block.factor)
            assert factor == block.factor == factor and hash(factor) == hash(block.factor)


def test_hashes_tell_matrices_apart(random):
    assert len({hash(X) for X in pm.solve("x^3", CUBIC, "CC")}) == 27
    matrices = {random_matrix(QQ, random, 2, bound=2) for _ in range(300)}
    assert len({hash(X) for X in matrices}) > 0.95 * len(matrices)
    assert {QQ.identity(0), QQ.polynomial("0"), QQ.identity(1) * 10**5000} >= {QQ.identity(0)}


def test_a_solution_finds_its_family_whichever_field_the_equation_is_written_in():
    rows = [[0, -1, 0], [1, 0, 0], [0, 0, 2]]
    first, second = (pm.solve("x^2", pm.field(K).matrix(rows), "CC") for K in ("QQ", "QQ(i)"))
    for X in first:
        (family,) = (family for family in second.families() if X in family)
        assert np.allclose(family.representative.to_numpy(), X.to_numpy())
        assert [Y.matrix == X.matrix for Y in second].count(True) == 1


def test_a_complex_solution_is_no_real_one_without_its_field():
    real, complex_ = (pm.solve("x^3", CUBIC, field) for field in ("RR", "CC"))
    stranger = next(X for X in complex_ if abs(X.to_numpy().imag).max() > 0.1)
    with pm.limits(field_degree=1):
        assert stranger not in real and real.first() in complex_


def test_divisors_with_roots_of_parameters_compare_by_their_definitions():
    first, again = (list(pm.solve("X^2 = [t]", field="CC").families()) for _ in range(2))
    assert first[0].elementary_divisors == again[0].elementary_divisors
    assert len({family.elementary_divisors for family in (*first, *again)}) == 2
    assert first[0].representative.matrix != [["t"]] and first[0].representative != [[1]]


def test_an_unused_parameter_changes_no_formula_and_no_family():
    fields = pm.field("QQ(t)"), pm.field("QQ(s, t)")
    first, second = (pm.solve("x^2", K.matrix([["t"]]), "CC") for K in fields)
    X = first[1]
    assert [X.matrix == Y.matrix for Y in second] == [False, True]
    assert hash(X.matrix) == hash(second[1].matrix)
    assert [X in family for family in second.families()] == [False, True]


def test_a_formula_over_parameters_compares_with_a_numeric_one():
    formal = pm.solve("x^2", pm.field("QQ(t)").matrix([[2]]), "CC")[0].matrix
    numeric = pm.solve("x^2", [[2]], "CC")[1].matrix
    assert formal != numeric and numeric != formal
