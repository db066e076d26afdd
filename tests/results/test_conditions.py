"""Side conditions, against plain filtering and against what is known."""

import json
from fractions import Fraction
from functools import cache
from itertools import islice, product

import numpy as np
import pytest

import polymateq as pm
from polymateq._algebra.algorithms.constructions import direct_sum
from polymateq._cli.main import main
from polymateq._engine.conditions import names as catalogue
from polymateq._engine.conditions.condition import Condition
from polymateq._engine.conditions.names import NAMES as ALL_NAMES
from polymateq._model.condition_names import SPELLINGS
from tests.support import QQ, diagonal, disguised, nilpotent, random_matrix

NONE, FINITE, INFINITE, INCOMPLETE = pm.Status
NAMES = [name for name in ALL_NAMES if "diagonalizable" not in name and name != "stabilizing"]
"""Those that floating point can judge."""


def looks(name, X):
    """An independent judge in floating point, which small inputs keep far from its threshold."""
    return verdicts(tuple(map(tuple, np.asarray(X, dtype=complex))))[name]


@cache
def verdicts(rows):
    X, one = np.array(rows), np.eye(len(rows))

    def same(M, N):
        return np.allclose(M, N, rtol=0, atol=1e-9)

    hermitian, real = same(X, X.conj().T), same(X, X.real)
    upper, lower = same(X, np.triu(X)), same(X, np.tril(X))
    fractions = [[float(Fraction(e).limit_denominator(10**4)) for e in row] for row in X.real]
    return {
        "integer": same(X, X.real.round()),
        "rational": np.allclose(X, fractions, rtol=0, atol=1e-13),
        "real": real,
        "symmetric": same(X, X.T),
        "hermitian": hermitian,
        "definite": hermitian and min(np.linalg.eigvalsh(X)) > 1e-9,
        "semidefinite": hermitian and min(np.linalg.eigvalsh(X)) > -1e-9,
        "orthogonal": same(X.T @ X, one),
        "unitary": same(X.conj().T @ X, one),
        "nonnegative": real and X.real.min() > -1e-9,
        "stochastic": real and X.real.min() > -1e-9 and same(X.sum(axis=1), 1),
        "generator": real and (X - np.diag(X.diagonal())).real.min() > -1e-9 and same(X.sum(1), 0),
        "diagonal": upper and lower,
        "upper triangular": upper,
        "lower triangular": lower,
        "triangular": upper or lower,
        "skew-symmetric": same(X, -X.T),
        "normal": same(X @ X.conj().T, X.conj().T @ X),
        "column stochastic": real and X.real.min() > -1e-9 and same(X.sum(axis=0), 1),
        "doubly stochastic": real and X.real.min() > -1e-9 and same([X.sum(0), X.sum(1)], 1),
        "invertible": not same(np.linalg.det(X), 0),
        "singular": same(np.linalg.det(X), 0),
        "nilpotent": same(np.linalg.matrix_power(X, len(X)), 0),
        "not nilpotent": not same(np.linalg.matrix_power(X, len(X)), 0),
    }


def planted(K, random, n):
    """One matrix of each kind."""
    B, one = random_matrix(QQ, random, n, bound=2), QQ.identity(n)
    Z, positive = (
        random_matrix(K, random, n, bound=1),
        [[abs(int(e)) for e in r] for r in (B + one * 3)],
    )
    star = K.matrix([[str(e).replace("i", "(-i)") for e in row] for row in Z.T])
    yield from map(
        K.matrix, (B, B + B.T, B @ B.T, (one - B + B.T) @ (one + B - B.T) ** -1, positive)
    )
    P = K.matrix([[Fraction(e, sum(row)) for e in row] for row in positive])
    yield from (P, P - P**0)
    yield from (Z - Z.T, K.matrix([row[: i + 1] + (0,) * (n - i - 1) for i, row in enumerate(Z)]))
    yield from (Z, Z + Z.T, Z + star, (Z**0 - Z + star) @ (Z**0 + Z - star) ** -1)


@pytest.mark.parametrize("p", ["x^2", "x^3 - x"])
@pytest.mark.parametrize(
    ("entries", "field"),
    [("QQ", "QQ"), ("QQ", "RR"), ("QQ", "CC"), ("QQ(i)", "QQ(i)"), ("QQ(i)", "CC")],
)
def test_each_condition_equals_plain_filtering(entries, field, p, random):
    K, found = pm.field(entries), set()
    for X in planted(K, random, 3 if p == "x^2" and field != "CC" else 2):
        result = pm.solve(p, K.polynomial(p)(X).to_strings(), field)
        if result.status is not FINITE:
            continue
        every = [s.to_numpy() for s in result]
        for names in [*zip(NAMES), *(random.sample(NAMES, 2) for _ in range(3))]:
            expected = [Y for Y in every if all(looks(name, Y) for name in names)]
            chosen = result.where(*names)
            assert (chosen.count, bool(chosen)) == (len(expected), bool(expected)), (X, names)
            for solution in chosen:
                assert sum(np.allclose(solution.to_numpy(), Y) for Y in expected) == 1
            found |= {*names} if expected else set()
    assert len(found) >= 8


@pytest.mark.parametrize(
    ("equation", "field", "where", "status", "count"),
    [
        ("X^2 = -I_2", "RR", "symmetric", NONE, 0),
        ("X^2 = -I_2", "CC", "symmetric", INFINITE, None),
        ("X^2 = -I_2", "CC", "real", INFINITE, None),
        ("X^2 = -I_2", "QQ", "orthogonal", FINITE, 2),
        ("X^2 = -I_2", "CC", "unitary", INFINITE, None),
        ("X^2 = -I_2", "RR", "nonnegative", NONE, 0),
        ("X^2 = -I_4", "RR", "orthogonal", INFINITE, None),
        ("X^3 = I_2", "RR", "orthogonal", FINITE, 3),
        ("X^3 = I_2", "QQ", "orthogonal", FINITE, 1),
        ("X^2 = [1 -2 -2; -2 1 -2; -2 -2 1]*(-1/3)", "RR", "orthogonal", FINITE, 4),
        ("X^2 = I_2", "QQ", "symmetric", INFINITE, None),
        ("X^2 = I_2", "RR", "symmetric", INFINITE, None),
        ("X^2 = I_2", "QQ(i)", "hermitian", INFINITE, None),
        ("X^2 = I_3", "CC", "definite", FINITE, 1),
        ("X^2 = O_3", "RR", "semidefinite", FINITE, 1),
        ("X^2 = O_3", "RR", "definite", NONE, 0),
        ("X^2 = O_3", "QQ", "symmetric", FINITE, 1),
        ("X^2 = 2I_2", "QQ", "integer", INFINITE, None),
        ("X^2 = 2I_2", "CC", "integer", INFINITE, None),
        ("X^2 = 2I_2", "QQ", "symmetric", INFINITE, None),
        ("X^2 = 2I_3", "RR", "rational", NONE, 0),
        ("4X^2 = I_2", "QQ", "integer", NONE, 0),
        ("X^2 = 3I_2", "QQ", "symmetric,integer", NONE, 0),
        ("X^2 = I_3", "QQ", "stochastic,integer", FINITE, 4),
        ("X^2 = I_2", "QQ", "stochastic", FINITE, 2),
        ("X^2 = I_3", "RR", "stochastic", FINITE, 4),
        ("X^2 = I_2", "QQ", "nonnegative", INFINITE, None),
        ("X^2 = I_2", "CC", "orthogonal", INFINITE, None),
        ("X^2 = [-1 1 0; 0 -1 0; 0 0 1]", "RR", "real", NONE, 0),
        ("X^2 + iX = [2i+4 0; 0 i+1]", "CC", "integer", FINITE, 1),
        ("i X^2 = I_2", "CC", "rational", NONE, 0),
        ("(1 + i) X^2 = (1 + i) I_2", "CC", "integer", INFINITE, None),
        ("X^2 + sqrt(2) X = I + sqrt(2) [0 1; 1 0]", "RR", "rational", FINITE, 1),
        ("X^3 + i X^2 = X + i I_2", "CC", "rational", INFINITE, None),
        ("X^2 + i X^-1 = (1 + i) I_2", "CC", "rational", FINITE, 1),
        ("X^3 = I_3", "CC", "unitary, tr(X) = 0", INFINITE, None),
        ("X^2 = I_5", "CC", "hermitian, tr(X) = 1", INFINITE, None),
        ("X^4 = I_3", "CC", "orthogonal", INFINITE, None),
        ("X^2 = -I_2", "RR", "normal, integer", FINITE, 2),
        ("X^2 = 12I_2", "QQ", "integer, X = [0 *; * 0]", FINITE, 12),
        ("X^2 = 2I_2", "RR", "integer, nonnegative", FINITE, 2),
        ("X^2 = [t^2 0; 0 1]", None, "symmetric", FINITE, 4),
        ("X^2 = I_2", "GF(5)", "orthogonal", FINITE, 6),
    ],
)
def test_known_answers(equation, field, where, status, count):
    result = pm.solve(equation, field=field)
    chosen = result.where(where)
    assert (chosen.status, chosen.count) == (status, count)
    assert bool(chosen.reason) == (status in (NONE, INCOMPLETE))
    if status is not NONE:
        assert chosen.first() in result and chosen.first() in chosen
    if status is FINITE:
        assert len({str(s) for s in chosen}) == count


@pytest.mark.parametrize("c", [1, 2, 5, 9])
def test_symmetric_integer_solutions_are_all_found(c):
    rows = ([[a, b], [b, d]] for a, b, d in product(range(-3, 4), repeat=3))
    expected = {X for X in map(QQ.matrix, rows) if QQ.identity(2) * c == X @ X}
    chosen = pm.solve("x^2", diagonal(c, c)).where("symmetric").where("integer")
    assert {s.matrix for s in chosen} == expected and chosen.status is FINITE


def test_a_planted_solution_of_a_derogatory_equation_is_never_denied(random):
    parts = [
        "[1]",
        "[-1]",
        "[0]",
        "[0 1; 1 0]",
        "[0 -1; 1 0]",
        "[1 1; 1 -1]",
        "[0 1; 0 0]",
        "[1 0; 1/3 2/3]",
    ]
    for _ in range(60):
        X = direct_sum([QQ.matrix(random.choice(parts)) for _ in range(2)])
        names = random.sample([name for name in NAMES if looks(name, X.to_numpy())], 2)
        p = QQ.polynomial(random.choice(["x^2", "x^3", "x^2 - x"]))
        with pm.limits(search=2000):
            chosen = pm.solve(p, p(X), random.choice(["QQ", "RR", "CC"])).where(*names)
        assert chosen.status is not NONE and X in chosen
        if chosen.status is FINITE:
            assert sum(np.allclose(s.to_numpy(), X.to_numpy()) for s in chosen) == 1


def test_integer_points_of_disguised_families(random):
    for X in (
        nilpotent(3),
        nilpotent(3, 1),
        direct_sum([QQ.matrix("[0 2; 1 0]")] * 2 + [nilpotent(1)]),
    ):
        assert pm.solve("x^2", disguised(X, random) ** 2).where("integer").status is INFINITE
    chosen = pm.solve("x^2", "[1 1 0; 0 1 0; 0 0 1]").where("integer")
    assert chosen.status is INFINITE  # though no polynomial in A is an integer root
    assert (
        "modulo 2"
        in pm.solve("x^2", "[1 1 0 0; 0 1 1 0; 0 0 1 0; 0 0 0 1]").where("integer").reason
    )


def test_large_sets_are_not_enumerated(random):
    result = pm.solve("x^2", diagonal(*(k * k for k in range(1, 61))))
    for name, count in [
        ("integer", 2**60),
        ("symmetric", 2**60),
        ("definite", 1),
        ("nonnegative", 1),
    ]:
        assert result.where(name).count == count
    assert result.where(lambda s: s.matrix[59, 59] == -60).first().matrix[0, 0] == 1
    B = random_matrix(QQ, random, 30, bound=3)
    result = pm.solve("x^2", B @ B.T + B**0, "RR")
    assert result.where("symmetric").count == 2**30
    assert list(result.where("semidefinite")) == [result.principal()]


def test_zeros_are_exact_where_no_number_field_is_in_reach(random):
    rows = [[random.randint(1, 3) + 40 * (i == j) for j in range(7)] for i in range(7)]
    rows[0][5] = 0
    X = QQ.matrix([[Fraction(e, sum(row)) for e in row] for row in rows])
    (root,) = pm.solve("x^2", X @ X, "RR").where("stochastic")  # 0 by cancellation
    assert np.allclose(root.to_numpy(), X.to_numpy())
    rows[0][5], rows[6] = 2, [0] * 6 + [1]
    A = [[Fraction(e, sum(row)) for e in row] for row in rows]
    assert pm.solve("x^2", A, "RR").where("stochastic").count == 1  # 0 in every power of A
    tiny = QQ.matrix([[2, Fraction(-1, 10**900)], [0, 3]])
    assert pm.solve("x^2 - x/100", tiny, "RR").where("nonnegative").status is NONE


def test_the_principal_root_is_blamed():
    chosen = pm.solve("X^12 = [.9 .1 0; .1 .8 .1; 0 0 1]", field="RR").where("stochastic")
    assert "row 1, column 3: about -0.00047312" in chosen.reason
    with pytest.raises(pm.NoSolutionError, match="negative entry"):
        chosen.first()


def test_a_search_that_gives_up_says_so():
    seen = []
    with pm.limits(search=2000):
        chosen = pm.solve("X^2 = 3I_2").where("symmetric", progress=seen.append)
    assert chosen.status is INCOMPLETE and "search limit of 2,000" in chosen.reason
    assert any(step.stage == "searching" and step.done > 1000 for step in seen)
    for use in (bool, list, pm.Selection.first):
        with pytest.raises(pm.UndecidedError):
            use(chosen)


def test_predicates():
    chosen = pm.solve("x^2", [[4]]).where("nonnegative", lambda s: False)
    assert chosen.reason.startswith("Every candidate was tested, 1 in all.")
    reflections = pm.solve("X^2 = I_2").where("integer", lambda s: s.matrix[0, 0] == 2)
    assert reflections.status is INCOMPLETE and reflections.first().matrix[0, 0] == 2
    chosen = pm.solve("x^2", diagonal(1, 4)).where(lambda s: 1 / (int(s.matrix[1, 1]) + 2))
    for _ in range(2):  # an exception does not pass for the end of the list
        with pytest.raises(ZeroDivisionError):
            chosen.count  # noqa: B018
    with pytest.raises(pm.InfiniteSolutionsError):
        list(islice(pm.solve("X^2 = I_2").where("integer"), 1))


def test_a_strategy_proves_nothing_about_what_it_missed():
    chosen = pm.solve("x^2", diagonal(1, 1), strategy="blockwise").where("definite")
    assert chosen.status is INCOMPLETE and list(chosen) == [diagonal(1, 1)]


def test_certificates():
    chosen = pm.solve("X^2 = I_2").where("definite")
    assert (
        chosen.certificate is None and "no certificate" in str(chosen) and chosen.first().verify()
    )
    chosen = pm.solve("x^2", [[2]]).where("definite")
    assert pm.verify(chosen.certificate) and "There is no solution over QQ" in str(chosen)


@pytest.mark.parametrize(
    ("field", "condition", "error", "words"),
    [
        ("GF(7)", "definite", pm.FieldError, "no sense over GF"),
        ("QQ(t)", "integer", pm.FieldError, "no sense over QQ"),
        ("QQ", "symetric", pm.InputError, "did you mean 'symmetric'"),
        ("QQ", 3, pm.InputTypeError, "name or a function"),
    ],
)
def test_bad_conditions(field, condition, error, words):
    with pytest.raises(error, match=words):
        pm.solve("x^2", [[4]], field).where(condition)


@pytest.mark.parametrize(
    ("p", "A", "condition"),
    [
        ("x^6 + x", diagonal(-3, -3), "real"),
        ("x^6 + x", [[1, 2], [-2, 1]], "real"),
        ("x^5 + x", [[1, 2], [2, 7]], "symmetric,real"),
        ("x^3", diagonal(1, 1), "real,orthogonal"),
        ("x^2", diagonal(2, 2), "integer"),
    ],
)
def test_a_selected_solution_is_certified_and_classified_over_the_field_asked_for(p, A, condition):
    equation = pm.PolyMatrixEquation(p, A, "CC")
    result = equation.solve()
    solution = result.where(condition).first()
    assert solution.verify().field == "CC" and pm.verify(solution.certificate, equation=equation)
    (family,) = (family for family in result.families() if solution in family)
    assert family.dimension or solution == family.representative
    assert solution in pm.solve(p, A, "RR")


def test_a_condition_needs_only_a_name_and_a_test_of_the_matrix(monkeypatch):
    class Traceless(Condition):
        name = "traceless"

        def holds(self, X):
            return not X.trace()

    monkeypatch.setattr(catalogue, "_NAMED", (*catalogue._NAMED, Traceless()))
    monkeypatch.setattr(catalogue, "NAMES", (*ALL_NAMES, "traceless"))
    assert pm.solve("x^2", diagonal(1, 4, 9), "RR").where("traceless").count == 2
    chosen = pm.solve("X^2 = I_2").where("traceless", "symmetric")
    assert chosen.status is INCOMPLETE and chosen.first().matrix.trace() == 0


def test_a_stochastic_solution_has_the_eigenvalue_1():
    assert list(pm.solve("X^3 = I_2").where("stochastic")) == [diagonal(1, 1)]
    assert pm.solve("X^3 = I_2").where("stochastic").status is FINITE


def test_a_claim_that_there_is_none_names_its_field():
    equation = "X^2 = [0.9 0.1; 0.2 0.8]"
    assert pm.solve(equation, field="RR").where("stochastic").count == 1
    claims = [
        line for line in str(pm.solve(equation).where("stochastic")).split("\n") if "no s" in line
    ]
    assert len(claims) >= 2 and all("over QQ" in line for line in claims)
    assert "a matrix over QQ can have" in pm.solve("X^2 = -I_2").where("symmetric").reason


def test_a_selection_is_indexed_as_it_is_listed():
    for chosen in (
        pm.solve("X^2 = I_2").where("symmetric", "integer"),
        pm.solve("x^2", diagonal(1, 4, 9)).where("symmetric"),
        pm.solve_modulo("X^2 = I_2", 6),
    ):
        listed = list(chosen)
        assert chosen[:] == listed and chosen[-2] == listed[-2]
        with pytest.raises(IndexError):
            chosen[len(listed)]


@pytest.mark.parametrize(
    ("equation", "field", "where", "count"),
    [
        ("X^2 = 3X", "QQ", "diagonal", 4),
        ("X^2 = 3X", "RR", "diagonal and invertible", 1),
        ("X^2 = X", "CC", "Non-Singular", 1),
        ("X^2 = X", "QQ", "nilpotent", 1),
        ("X^2 = X", "QQ", "not diagonalizable", 0),
        ("X^2 = 0", "QQ", "diagonalisable", 1),
        ("X^2 = 0", "CC", "not nilpotent", 0),
        ("X^2 = 0", "CC", "normal", 1),
        ("X^2 = -I", "RR", "triangular", 0),
        ("X^2 = -I", "RR", "diagonalizable", 0),
        ("X^2 = -I", "CC", "real, not diagonalizable", 0),
        ("X^2 = 2I", "QQ", "diagonalizable", 0),
        ("X^2 = 2I", "RR", "integer, not diagonalizable", 0),
        ("X^2 = -4I", "QQ", "anti-symmetric", 2),
        ("X^2 = -2I", "RR", "skew symmetric", 2),
        ("X^2 = I", "CC", "skew-symmetric", 2),
        ("X^2 = I", "QQ", "doubly stochastic", 2),
        ("X^2 = I", "CC", "real symmetric positive definite matrix", 1),
        ("X^2 = I", "RR", "upper-triangular, unitary", 4),
        ("X^2 = I", "CC", "triangular, hermitian", 4),
        ("X^2 = X", "QQ", "non-negative, normal, column stochastic", 2),
        ("exp(X) = I", "RR", "diagonal", 1),
        ("exp(X) = I", "CC", "nilpotent", 1),
    ],
)
def test_counts_of_size_two(equation, field, where, count):
    chosen = pm.solve(equation, field=field, size=2).where(where)
    assert chosen.count == count == len(set(chosen))
    assert all(X in chosen for X in chosen)


def test_every_spelling_has_its_condition():
    assert sorted(SPELLINGS) == sorted(ALL_NAMES)
    with pytest.raises(pm.InputError, match="'not' stands only before"):
        pm.solve("X^2 = I_2").where("not symmetric")


def test_a_word_with_two_meanings_says_which_it_has():
    said = str(pm.solve("X^2 = I_2", field="RR").where("triangular", "diagonalizable"))
    assert "Triangular means upper or lower.\nDiagonalizable means so over RR." in said


def test_an_infinite_selection_shows_its_formulas():
    lines = str(pm.solve("X^2 + 3X + 2I = 0, upper triangular", size=2)).splitlines()
    assert lines[2:7] == [
        "They are:",
        "X = [[-1, 0], [0, -1]].",
        "X = [[-2, 0], [0, -2]].",
        "X = [[-1, b], [0, -2]], for any b.",
        "X = [[-2, b], [0, -1]], for any b.",
    ]
    assert "X = [[0, b], [1/b, 0]], for any b with b > 0." in str(
        pm.solve("X^2 = I_2, nonnegative")
    )


def test_an_infinite_selection_shows_several_members(capsys):
    main(
        [
            "solve",
            "X^2 = I",
            "--size",
            "2",
            "--where",
            "integer",
            "--limit",
            "8",
            "--format",
            "json",
        ]
    )
    found = {QQ.matrix(X["matrix"]) for X in json.loads(capsys.readouterr().out)["solutions"]}
    assert len(found) == 8 and all(X in pm.solve("X^2 = I_2, integer") for X in found)


@pytest.mark.parametrize(
    ("equation", "field", "where", "sentence"),
    [
        ("X^2 = I_2", "CC", "real", "X = [[1, 0], [c, -1]], for any real c."),
        ("X^2 = I_2", "CC", "rational", "X = [[1, 0], [c, -1]], for any rational c."),
        ("X^2 = I_2", "RR", "rational", "X = [[1, 0], [c, -1]], for any rational c."),
        ("X^2 = I_2", "QQ(i)", "rational", "X = [[1, 0], [c, -1]], for any rational c."),
        ("X^2 = I_2", "RR", "real", "X = [[1, 0], [c, -1]], for any c."),
        ("X^2 = I_2", "CC", "nonnegative", "for any real b with b > 0."),
        ("[0 1] X = [0 1]", "RR", "rational, invertible", "for any rational a, b with a != 0."),
    ],
)
def test_a_formula_says_if_its_letters_are_not_any_numbers_of_the_field(
    equation, field, where, sentence
):
    assert sentence in str(pm.solve(equation, field=field).where(where))
