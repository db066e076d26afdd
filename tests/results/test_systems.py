"""Polynomial and rational systems in the entries. The table of crossings has many more."""

import pickle
from itertools import product

import numpy as np
import pytest

import polymateq as pm
from tests.benchmarks.small_systems import planted


def test_unknown_entries_come_with_their_matrix():
    (found,) = pm.solve("A = [x 2; y 3], A^2 = A")
    assert (found["x"], found["y"], found["A"]) == (-2, -3, [[-2, 2], [-3, 3]])


def test_the_triangular_factors_of_a_definite_matrix():
    found = {str(X.matrix.tolist()) for X in pm.solve("X^T X = [4 2; 2 2], upper triangular")}
    assert found == {str([[2 * s, s], [0, t]]) for s in (1, -1) for t in (1, -1)}


def test_points_and_a_family():
    assert str(pm.solve("X^2 = X^T", size=2)).splitlines()[2:8] == [
        "They are:",
        "X = [[0, 0], [0, 0]].",
        "X = [[1, 0], [0, 1]].",
        "X = [[-1/2, sqrt(3)/2], [-sqrt(3)/2, -1/2]].",
        "X = [[-1/2, -sqrt(3)/2], [sqrt(3)/2, -1/2]].",
        "X = [[a, b], [b, -a + 1]], for any a, b with a^2 + b^2 - a = 0.",
    ]
    assert "Any x, y with x^2 + y^2 = 25." in str(pm.solve("x^2 + y^2 = 25"))


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("x^2 = 2y, y^2 = 2x", (2, 2, 4)),
        ("det(A - kI) = 0, A = [1 1; 1 0]", (0, 2, 2)),
        ("XY = I_2, X + Y = [2 1; 1 3]", (0, 0, 4)),
        ("find k, v such that Av = kv, v^T v = 1, A = [2 1; 1 2]", (0, 4, 4)),
        ("find Q, R such that QR = [3 1; 4 2], Q is orthogonal, R is upper triangular", (4, 4, 4)),
        ("x/y = 1, x y = y", (1, 1, 1)),
    ],
)
def test_the_count_over_each_field(text, counts):
    assert tuple(pm.solve(text, field=field).count for field in ("QQ", "RR", "CC")) == counts


@pytest.mark.parametrize("n", [4, 6, 7])
def test_modulo_n_they_are_those_of_a_plain_search(n):
    pairs = product(range(n), repeat=2)
    expected = [(x, y) for x, y in pairs if (x * x - 2 * y) % n == (x * y * y - x) % n == 0]
    result = pm.solve_modulo("x^2 = 2y, x y^2 = x", n)
    assert sorted((int(s["x"]), int(s["y"])) for s in result) == expected


@pytest.mark.parametrize(("seed", "field"), list(product(range(8), ["RR", "CC"])))
def test_a_planted_solution_is_found_among_true_ones(seed, field):
    text, given, planted_solution = planted(seed)
    result = pm.solve(text, field=field, given=given)
    assert result.status in (pm.Status.FINITE, pm.Status.INFINITE) and planted_solution in result
    listed = [X.to_numpy() for X in (result if result.count else [result.first()])]
    for X in listed:
        values = {name: M.to_numpy() for name, M in given.items()} | {"X": X, "X^T": X.T}
        words = [word.split("*") for word in text.removesuffix(" = B").split(" + ")]
        products = (np.linalg.multi_dot([np.eye(2), *map(values.get, word)]) for word in words)
        assert np.allclose(sum(products), values["B"], atol=1e-6 * (1 + abs(X).max()) ** 3)
    if result.count:
        assert sum(np.allclose(X, planted_solution.to_numpy()) for X in listed) == 1


def test_a_solution_of_high_degree_needs_no_number_field():
    result = pm.solve("x^5 = y + 1, y^3 = x + 2")
    (found,) = result
    x, y = (complex(found[name]) for name in "xy")
    assert abs(x**5 - y - 1) + abs(y**3 - x - 2) < 1e-12
    assert found in result and pickle.loads(pickle.dumps(found)) == found
    assert pm.solve("x^5 = y + 1, y^3 = x + 2", field="CC").count == 15


def test_any_equation_is_a_condition():
    roots = pm.solve("X^2 = -I", size=2).where("X^T X = I")
    assert sorted(X.matrix.tolist() for X in roots) == [[[0, -1], [1, 0]], [[0, 1], [-1, 0]]]


def test_a_smooth_point_proves_that_a_large_system_has_infinitely_many():
    with pm.limits(search=3000):
        assert pm.solve("X^T X = I_4").status is pm.Status.INFINITE
        assert pm.solve("X^T X = 0_4").status is not pm.Status.INFINITE


def test_a_large_system_gives_what_it_found():
    stages, A = set(), [[1, 2, 0, 1], [0, 1, 3, 1], [2, 0, 1, 1], [1, 1, 0, 5]]
    with pm.limits(search=3000):
        result = pm.solve("XAX^T = A", given={"A": A}, progress=lambda p: stages.add(p.stage))
        assert result.status is pm.Status.INCOMPLETE and "solved only in part" in result.reason
        assert result.first() == np.eye(4, dtype=int) and "searching" in stages


def test_what_is_refused():
    with pytest.raises(pm.LimitError, match="unknown entries"):
        pm.solve("X^T X = I_500")
    with pytest.raises(pm.InputError, match="find X, t such that"):
        pm.solve("XX^T = [t 0; 0 1]")
    result = pm.solve("x^2 = 2y, y^2 = 2x")
    assert result.certificate is None and "no certificate" in str(result)
