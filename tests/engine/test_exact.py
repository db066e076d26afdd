import pickle
import re
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from multiprocessing import get_context

import pytest

import polymateq as pm
from polymateq._algebra.algorithms.constructions import direct_sum
from tests.support import QQ, blocks, diagonal, disguised, longest_entry, nilpotent, random_matrix

POLYNOMIALS = ["x^2", "x^3", "x^3 - 4x^2 + 1", "2x^3 - x/3", "x^4 - 2x^2", "x^3 + x^2"]
FACTORS = ["x", "x - 1", "x + 1", "x - 2/3", "x^2 + 1", "x^2 - 3", "x^2 + x + 1", "x^3 - 2"]


@pytest.mark.parametrize("field", ["QQ", "QQ<a: 2a^2 - 5>"])
def test_a_planted_solution_lies_in_exactly_one_family(field, backend, random):
    K = pm.field(field, backend)
    for _ in range(12 if field == "QQ" else 5):
        factors, p = random.sample(FACTORS, 2), K.polynomial(random.choice(POLYNOMIALS))
        planted = [(random.choice(factors), random.randint(1, 2)) for _ in range(3)]
        X = disguised(blocks(K, *planted), random)
        result = pm.solve(p, p(X))
        (family,) = (family for family in result.families() if X in family)
        assert family.elementary_divisors == pm.CompanionJordanForm.of(X).blocks
        assert family.dimension or family.representative.matrix == X
        assert (family.dimension == 0) == (family.representative.polynomial() is not None)


@pytest.mark.parametrize("strategy", ["complete", "blockwise"])
@pytest.mark.parametrize("p", POLYNOMIALS[:4])
def test_repeated_nonlinear_factors_with_huge_fractions(p, strategy, backend, random):
    K = pm.field("QQ", backend)
    g = K.polynomial_ascending(
        [random.randrange(10**100), Fraction(random.randrange(10**100), 7), 1]
    )
    X = disguised(blocks(K, (g, 2), ("x - 5/3", 2)), random)
    assert X in {s.matrix for s in pm.solve(p, K.polynomial(p)(X), strategy=strategy)}


@pytest.mark.parametrize(
    ("field", "n", "bound"),
    [
        ("QQ", 30, 9),
        ("QQ", 6, 10**100),
        ("QQ<a: a^3 - a - 1>", 8, 9),
        ("QQ<a: 3a^2 - 2>", 5, 10**100),
        ("QQ<sqrt(2), i>", 5, 9),
        ("GF(2^127 - 1)", 5, 10**50),
        ("GF(3^4)", 6, 9),
        ("QQ(t)", 2, 9),
    ],
)
@pytest.mark.parametrize("p", ["x^2", "x^3 - 4x^2 + 1"])
def test_a_dense_planted_solution_is_recovered(p, field, n, bound, random):
    K = pm.field(field)
    X = random_matrix(K, random, n, bound=bound) * K("1/7")
    assert X in {solution.matrix for solution in pm.solve(p, K.polynomial(p)(X))}


@pytest.mark.parametrize(
    ("p", "count"),
    [("x^1000", 2), ("x^2021", 1), ("x^2027", 1), ("x^50 + x + 1", 1), ("x^1000 + x + 1", 1)],
)
def test_high_degrees(p, count):
    X = QQ.matrix([[1, 2], [3, 4]])
    result = pm.solve(p, QQ.polynomial(p)(X))
    assert (result.count, result.first().matrix) == (count, X)
    assert pm.verify(result.certificate).complete


def test_2_to_the_60_solutions_are_counted_and_listed_lazily():
    result = pm.solve("x^2", diagonal(*(k * k for k in range(1, 61))))
    assert result.count == 2**60
    assert next(iter(result)).matrix == QQ.matrix(diagonal(*range(1, 61)))


def test_families_of_matrices_of_order_dividing_24():
    # They are the multisets of cyclotomic polynomials whose degrees add up to 100.
    ways = [1] + [0] * 100
    for degree in (1, 1, 2, 2, 2, 4, 4, 8):
        for total in range(degree, 101):
            ways[total] += ways[total - degree]
    result = pm.solve("x^24", QQ.identity(100))
    assert (result.family_count, result.first().matrix) == (ways[100], QQ.identity(100))


def test_a_disguised_nilpotent_matrix_has_a_small_root(random):
    X = disguised(nilpotent(13, 11, 9, 8, 7, 5, 4, 2, 1), random, rounds=3)
    result = pm.solve("x^2", X @ X)
    assert result.family_count == 3
    assert longest_entry(result.first().matrix) <= 3 * longest_entry(X)


def test_a_small_derogatory_part_leaves_the_rest_without_a_basis(random, monkeypatch):
    from polymateq._forms import primary

    X = disguised(direct_sum([random_matrix(QQ, random, 20), nilpotent(3)]), random)
    degrees, build = [], primary.block_basis
    monkeypatch.setattr(
        primary, "block_basis", lambda A, v, b: degrees.append(b.factor.degree) or build(A, v, b)
    )
    assert pm.solve("x^2", X @ X).first().matrix ** 2 == X @ X
    assert set(degrees) == {1}


@pytest.mark.parametrize("field", ["QQ", "QQ(i)", "RR", "CC", "GF(5)"])
@pytest.mark.parametrize("p", ["x^2", "x^3", "x^12"])
def test_the_first_root_of_I_is_I_and_of_0_is_0(p, field):
    for A in (diagonal(1, 1, 1), diagonal(0, 0, 0)):
        assert pm.solve(p, A, field=field).first().matrix.to_strings() == QQ.matrix(A).to_strings()


def test_solutions_that_join_blocks_or_leave_the_field_of_the_eigenvalue():
    assert pm.solve("x^2", nilpotent(2, 1)).first().matrix == QQ.matrix("[0 0 1; 0 0 0; 0 1 0]")
    assert pm.solve("x^2", diagonal(2, 2)).first().matrix == QQ.matrix("[0 1; 2 0]")


def test_a_family_is_explicit(random):
    A = disguised(blocks(QQ, ("x^2 + 4", 2), ("x^2 + 4", 1), ("x - 1", 1)), random)
    family = next(f for f in pm.solve("x^2", A).families() if f.dimension)
    basis = list(family.centralizer_basis())
    assert all(S @ A == A @ S for S in basis)
    flattened = QQ.matrix([[e for row in S.rows() for e in row] for S in basis])
    assert flattened.rank() == len(basis) == len(pm.DeltaOperator("x^2", A, -A).solve(A * 0).kernel)
    X = family.representative.matrix
    tangents = QQ.matrix([[e for row in (S @ X - X @ S).rows() for e in row] for S in basis])
    assert tangents.rank() == family.dimension
    assert family.sample(3) == family.sample(3) != family.representative
    assert family.sample(3) in family and A not in family and [[1]] not in family
    with pytest.raises(pm.InfiniteSolutionsError):
        iter(family)


def test_a_solution_that_is_a_polynomial_in_A_gives_it():
    A = QQ.matrix(diagonal(4, 4, 9))
    solution = pm.solve("x^2", A).first()
    assert str(solution.polynomial()) == "x/5 + 6/5" and solution.polynomial()(A) == solution.matrix


@pytest.mark.parametrize(
    ("A", "kind", "words"),
    [
        ([[2]], pm.NoRoot, "has no root in QQ"),
        ([[0, 1], [-1, 0]], pm.NoRoot, r"has no root in QQ\(λ\)"),
        (nilpotent(2), pm.OnlyCriticalRoots, "multiple root"),
        (nilpotent(3, 1), pm.UncoverableBlocks, r"sizes 3, 1\..*\(1\), \(1, 1\), \(3, 2\)"),
        (diagonal(2, 2, 2), pm.UncoverableBlocks, r"sizes \(1, 1\),"),
    ],
)
def test_an_obstruction_is_typed_and_explained(A, kind, words):
    result = pm.solve("x^2", A)
    assert [type(obstruction) for obstruction in result.obstructions] == [kind]
    assert not result and list(result) == []
    assert re.search(words, str(result.obstructions[0]))
    with pytest.raises(pm.NoSolutionError, match="no solution"):
        result.first()


def test_an_infinite_set_points_elsewhere():
    with pytest.raises(pm.InfiniteSolutionsError, match=r"families\(\) or first\(\)"):
        list(pm.solve("x^2", diagonal(1, 1)))


def test_integer_solutions():
    for field in ("QQ", "QQ(i)", "RR"):
        found = pm.solve("x^2", [[1, 3], [0, 4]], field=field).integer_solutions()
        assert len(list(found)) == 4
    found = [s.matrix for s in pm.solve("x^2", [[1, 1], [0, 4]]).integer_solutions()]
    assert found == [QQ.matrix("[1 -1; 0 -2]"), QQ.matrix("[-1 1; 0 2]")]
    with pytest.raises(pm.UndecidedError, match="not decided"):
        pm.solve("x^2", diagonal(1, 1)).integer_solutions()


def test_parameters_are_generic():
    result = pm.solve("x^2", [["t^2", 1], [0, "s^2"]])
    assert result.count == 4 and "for generic s, t" in str(result)
    assert result.first().matrix.to_strings() == [["t", "1/(s + t)"], ["0", "s"]]
    assert "generic" in pm.verify(result.certificate).claim
    assert pm.solve("x^2", [["2t^2"]], field="QQ(sqrt(2), t)").count == 2
    assert pm.solve("x^2", diagonal("t", "t")).first().matrix.to_strings() == [
        ["0", "1"],
        ["t", "0"],
    ]


@pytest.mark.parametrize("field", ["QQ", "QQ<sqrt(2), i>", "QQ(t)", "GF(9)", "RR", "CC"])
def test_equations_and_results_pickle(field):
    equation = pm.PolyMatrixEquation("x^2", diagonal(4, 4, 1), field)
    result = equation.solve()
    family = list(result.families())[3]
    for value in (equation, result.first(), family, family.elementary_divisors, result.certificate):
        assert pickle.loads(pickle.dumps(value)) == value
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.certificate, copy.first()) == (result.certificate, result.first())


def test_a_process_pool_runs_a_sweep():
    equations = [pm.PolyMatrixEquation("x^2", [[k, 1], [0, k]]) for k in range(5)]
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        assert [r.count for r in pool.map(pm.PolyMatrixEquation.solve, equations)] == [
            0,
            2,
            0,
            0,
            2,
        ]


def test_progress_is_reported_and_can_stop_the_work():
    seen = []
    pm.solve("x^2", diagonal(1, 4, 9), progress=seen.append)
    assert pm.Progress("factoring g(p(x))", 3, 3) in seen

    def interrupt(progress):
        if progress.done > 100:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        pm.solve("x^2", QQ.identity(150), progress=interrupt)
    with pytest.raises(KeyboardInterrupt):
        pm.solve("x^2", [[1] * 150] * 150, progress=interrupt)
