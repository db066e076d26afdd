from fractions import Fraction
from itertools import islice

import pytest

import polymateq as pm
from tests.support import BACKENDS, CASES, case_id, disguised, solve_case

EXPLICIT = [case for case in CASES if case["field"] not in ("RR", "CC")]


@pytest.mark.parametrize("case", CASES, ids=case_id)
def test_the_answer_is_paris(case, backend):
    result = solve_case(case, backend=backend)
    families = list(result.families())
    assert result.count == case["count"]
    assert result.family_count == len(families)
    assert sorted(family.dimension for family in families) == case["family_dimensions"]
    expected = {0: pm.Status.NONE, None: pm.Status.INFINITE}.get(case["count"], pm.Status.FINITE)
    assert result.status is expected
    assert bool(result.obstructions) == (expected is pm.Status.NONE)
    if result.count is not None:
        assert sum(family.count for family in families) == result.count
    if "one_solution" in case:
        assert case["one_solution"] in result
        assert sum(case["one_solution"] in family for family in families) == 1
    for family in families[:1] + families[-1:]:
        assert family.representative in family and family.sample(1) in family
        assert sum(b.factor.degree * b.size for b in family.elementary_divisors) == len(case["A"])


@pytest.mark.parametrize("case", EXPLICIT, ids=case_id)
def test_backends_agree_on_order_and_representatives(case):
    flint, sympy = (
        [
            f.representative.matrix.to_strings()
            for f in islice(solve_case(case, backend=b).families(), 6)
        ]
        for b in BACKENDS
    )
    assert flint == sympy


@pytest.mark.parametrize("case", EXPLICIT, ids=case_id)
def test_blockwise_agrees_where_it_can_know(case, backend):
    complete, blockwise = (
        solve_case(case, backend=backend, strategy=s) for s in (None, "blockwise")
    )
    if pm.CompanionJordanForm.of(complete.A).is_nonderogatory:
        assert (blockwise.status, blockwise.count) == (complete.status, complete.count)
        assert set(blockwise) == set(complete)
    else:
        assert blockwise.status is pm.Status.INCOMPLETE or complete.status is blockwise.status
        assert blockwise.family_count <= complete.family_count
        assert all(solution in complete for solution in islice(blockwise, 3))


@pytest.mark.parametrize("case", CASES, ids=case_id)
def test_conjugating_A_changes_nothing(case, random):
    result = solve_case(case)
    other = pm.solve(case["p"], disguised(result.A, random), field=case["field"])
    assert (other.status, other.count) == (result.status, result.count)
    for mine, theirs in islice(zip(result.families(), other.families(), strict=True), 4):
        assert (mine.dimension, repr(mine)) == (theirs.dimension, repr(theirs))


@pytest.mark.parametrize(
    ("equation", "field", "cases"),
    [
        (
            "X^2 = [1-t t; t 1-t], stochastic",
            "RR",
            [
                "t < 0: no solution",
                "0 <= t < 1/2: 2 solutions",
                "t = 1/2: 1 solution",
                "t > 1/2: no solution",
            ],
        ),
        (
            "X^2 = [2 t; t 1], definite",
            "RR",
            [
                "t <= -sqrt(2): no solution",
                "-sqrt(2) < t < sqrt(2): 1 solution",
                "t >= sqrt(2): no solution",
            ],
        ),
        ("X^2 = [t 1; 0 t], tr(X) = 4", "CC", ["t = 4: 1 solution", "every other t: no solution"]),
        ("X^2 = [1 t; 0 4], X = [* 1; 0 *]", "RR", None),
        ("X + X^-1 = [3 t; 0 3], nonnegative", "RR", None),
        ("X^2 = [t 1; 2 3], symmetric", "CC", ["every t: no solution"]),
        (
            "[1 -t; -1/2 1] x = [1; 1], nonnegative",
            "RR",
            ["t < -1: no solution", "-1 <= t < 2: 1 solution", "t >= 2: no solution"],
        ),
    ],
)
def test_conditions_go_with_cases(equation, field, cases):
    chosen = pm.solve(equation, field=field)
    assert cases in (None, list(map(str, chosen.cases())))
    for t in map(Fraction, ["-3", "-1", "-1/3", "0", "1/4", "1/2", "1", "2", "3", "4", "5"]):
        (case,) = (case for case in chosen.cases() if t in case)
        there = pm.solve(equation, field=field, given={"t": t})
        assert (case.status, case.count) == (there.status, there.count)


@pytest.mark.parametrize(
    ("equation", "field", "cause"),
    [
        ("X^2 = [t 0; 0 t], symmetric", "RR", "finitely many solutions in general"),
        ("X^2 = [t 1; 0 t], integer", "RR", "Diophantine"),
        ("X^2 = [t 1; 0 t], definite", "CC", "use field='RR'"),
        ("X^2 = [t 1; 0 t], tr(X) = t", "RR", "with its parameter"),
    ],
)
def test_what_cases_cannot_take_is_left_undecided(equation, field, cause):
    chosen = pm.solve(equation, field=field)
    with pytest.raises(pm.UndecidedError, match=cause):
        chosen.cases()
    with pytest.raises(pm.UndecidedError, match="see cases"):
        _ = chosen.count
