"""Small inputs with a quick route. The benchmarks time them; here their answers are checked."""

from random import Random

import flint
import pytest

import polymateq as pm
from polymateq._backends.flint import binary, norms
from tests.support import QQ, random_matrix


def test_the_integer_solutions_of_many_columns_are_found_one_column_at_a_time():
    random = Random(0)
    A, B = random_matrix(QQ, random, 6, 12), random_matrix(QQ, random, 6, 6)
    X = pm.solve("AX = B", given={"A": A, "B": B}).where("integer").first().matrix
    assert A @ X == B and "/" not in str(X)
    odd = B * 2 + QQ.matrix([[int(i == j == 5) for j in range(6)] for i in range(6)])
    assert pm.solve("AX = B", given={"A": A * 2, "B": odd}).where("integer").count == 0


def test_an_entry_that_no_direction_moves_must_be_an_integer_too():
    A, B = [[2] + [0] * 7], [[2] * 5 + [1]]
    assert pm.solve("AX = B", given={"A": A, "B": B}).where("integer").count == 0


@pytest.mark.parametrize("equation", ["AX + tX = B", "XA + tX = B"])
def test_the_cases_of_a_shifted_system_are_at_the_eigenvalues(equation):
    random = Random(1)
    A, B = (random_matrix(QQ, random, 9) for _ in range(2))
    result = pm.solve(equation, field="QQ(t)", given={"A": A, "B": B})
    assert [case.count for case in result.cases()] == [0, 1]
    assert list(map(str, result.exceptional)) == [str((-A).charpoly()).replace("x", "t")]
    homogeneous = pm.solve(equation, field="QQ(t)", given={"A": A, "B": B * 0})
    assert [case.count for case in homogeneous.cases()] == [None, 1]


def test_a_complex_solution_over_the_field_of_the_equation_needs_no_other():
    B = "[1 i 0 0; 1 2 1 0; 0 1 0 1; 0 0 1 3]"
    pattern = "X = [1 * * *; * * * *; * * * *; * * * *]"
    (root,) = pm.solve(f"X^2 = B^2, B = {B}, {pattern}", field="CC")
    assert root.over_number_field() == pm.field("QQ(i)").matrix(B)
    both = "X^3 - X = [-3i, -2, -i; 1, -i, 1; -2i, -1, -i], X^2 = [-1, i, -1; -i, 0, 0; -1, i, 0]"
    (X,) = pm.solve(both, field="CC")
    assert X.over_number_field() == pm.field("QQ(i)").matrix("[i 1 0; 0 0 -1; i 0 0]")


def test_a_norm_by_power_sums_is_the_product_of_the_conjugates():
    K = pm.field("QQ<a: a^8 - 2>")
    assert norms.norm(K.polynomial("x^3 - a")) == QQ.polynomial("x^24 - 2")
    assert norms.norm(K.polynomial("x^2 + x/3 - a^4")) == QQ.polynomial("((x^2 + x/3)^2 - 2)^4")


@pytest.mark.parametrize("seed", range(12))
def test_packed_rows_give_the_value_of_a_polynomial(seed):
    random, n = Random(seed), 30
    A = flint.nmod_mat(n, n, [random.getrandbits(1) for _ in range(n * n)], 2) ** (1 + seed % 3)
    f = flint.nmod_poly([random.getrandbits(1) for _ in range(n)], 2)
    assert binary.evaluated(f, A) == sum((A**k * c for k, c in enumerate(f.coeffs())), A * 0)
    assert binary.evaluated(f, A**0) is None
