import pickle
from itertools import islice
from random import Random

import mpmath
import pytest
import sympy

import polymateq as pm
from tests.support import BACKENDS, QQ, blocks, disguised, random_matrix

NONE, FINITE, INFINITE = pm.Status.NONE, pm.Status.FINITE, pm.Status.INFINITE


def is_a_logarithm(X, A, rate=1):
    """By mpmath's exponential, which shares nothing with the solver."""
    with mpmath.workdps(60):

        def numbers(M):
            rows = [
                [mpmath.mpmathify(d.real) + 1j * mpmath.mpmathify(d.imag) for d in r] for r in M
            ]
            return mpmath.matrix(rows)

        error = mpmath.expm(numbers(X.enclosure(50)) * rate) - numbers(A.enclosure(50))
        return mpmath.mnorm(error) < 1e-25


def of(*divisors):
    return disguised(blocks(QQ, *divisors), Random(1), rounds=1)


STRUCTURES = [
    (of(("x - 2", 3), ("x - 2", 1), ("x - 1", 2)), FINITE),
    (of(("x^2 - 3x + 1", 2)), FINITE),
    (of(("x - 2", 2), ("x - 2", 2), ("x - 2", 1)), INFINITE),
    (of(("x + 3", 2), ("x + 3", 2), ("x - 1", 1)), INFINITE),
    (of(("x^2 + x + 2", 2), ("x^2 + x + 2", 1)), INFINITE),
    (of(("x^2 - 2", 1), ("x^2 - 2", 1)), INFINITE),
    (of(("x^3 - x - 1", 1)), INFINITE),
    (of(("x + 1", 2)), NONE),
    (of(("x + 1", 2), ("x + 1", 1), ("x + 1", 1)), NONE),
    (of(("x + 1", 1), ("x + 2", 1)), NONE),
    (of(("x^2 - 2", 1)), NONE),
]


@pytest.mark.parametrize(("A", "status"), STRUCTURES)
def test_the_real_status_is_culvers(A, status):
    result = pm.solve("exp(X) = A", A)
    assert (result.field_name, result.status) == ("RR", status)
    assert ("Culver" in str(result)) == (status is NONE)
    assert pm.solve("exp(X) = A", A, "CC").status is INFINITE


@pytest.mark.parametrize("field", ["RR", "CC"])
@pytest.mark.parametrize("A", [A for A, _ in STRUCTURES])
def test_each_family_is_new_and_its_members_are_logarithms(A, field):
    result = pm.solve("exp(X) = A", A, field)
    families = list(islice(result.families(), 5))
    assert len({family.representative for family in families}) == len(families)
    for family in families:
        X = family.sample()
        assert is_a_logarithm(X, A)
        assert X in result
        assert [X in other for other in families] == [other is family for other in families]
        assert field == "CC" or not X.to_numpy().imag.any()


def evaluated(M):
    return M.xreplace({z: z.eval_approx(30) for z in M.atoms(sympy.CRootOf)}).evalf(30)


def as_numbers(M):
    return list(map(complex, evaluated(M)))


@pytest.mark.parametrize("field", ["RR", "CC"])
@pytest.mark.parametrize("A", [A for A, status in STRUCTURES if status is not NONE])
def test_the_formulas_are_logarithms(A, field):
    result = pm.solve("exp(X) = A", A, field)
    for family in islice(result.families(), 2):
        X = family.representative
        assert as_numbers(X.to_sympy()) == pytest.approx(list(X.to_numpy().flat))
    M = result.closed_form().to_sympy()
    M = M.subs({k: i - 1 for i, k in enumerate(sorted(M.free_symbols, key=str))})
    value = mpmath.expm(mpmath.matrix(evaluated(M).tolist()))
    assert list(map(complex, value)) == pytest.approx(as_numbers(A.to_sympy()), abs=1e-6)


def test_the_families_come_by_growing_turns():
    families = islice(pm.solve("exp(X) = [2 0; 0 3]", field="CC").families(), 25)
    turns = [
        tuple(round(family.representative.to_numpy()[i, i].imag / 6.2832) for i in range(2))
        for family in families
    ]
    assert [max(map(abs, k)) for k in turns] == [0] + [1] * 8 + [2] * 16
    assert len(set(turns)) == 25


def test_the_identity_has_real_logarithms_other_than_zero():
    result = pm.solve("exp(X) = I_2")
    zero, turn = islice(result.families(), 2)
    assert zero.representative == [[0, 0], [0, 0]]
    assert (turn.dimension, str(turn.representative.closed_form())) == (
        2,
        "X = [[0, 2*pi], [-2*pi, 0]]",
    )
    with pytest.raises(pm.InfiniteSolutionsError):
        _ = result.family_count
    with pytest.raises(pm.FieldError, match="logarithms or π"):
        turn.representative.matrix.trace()


def test_the_formula_has_integers_in_every_format():
    formula = pm.solve("exp(X) = [2]", field="CC").closed_form()
    k = sympy.Symbol("k1", integer=True)
    assert formula.to_sympy() == sympy.Matrix([[sympy.log(2) + 2 * sympy.pi * sympy.I * k]])
    assert r"\log(2) + 2 i \pi  k_{1}" in formula.to_latex()


def test_related_eigenvalues_share_one_logarithm():
    X = pm.solve("exp(X) = [1/4 1/2 1/4; 0 1/2 1/2; 0 0 1]").first()
    assert str(X.closed_form()) == "X = [[-2*log(2), 2*log(2), 0], [0, -log(2), log(2)], [0, 0, 0]]"


@pytest.mark.parametrize("field", ["RR", "CC"])
def test_a_singular_matrix_has_none(field):
    assert "singular" in str(pm.solve("e^X = [1 2; 2 4]", field=field).obstructions[0])


@pytest.mark.parametrize("backend", BACKENDS)
def test_over_a_number_field_only_a_unipotent_matrix_has_one(backend):
    assert list(pm.solve("exp(2X) = [1 1; 0 1]", field="QQ", backend=backend)) == [
        [[0, "1/2"], [0, 0]]
    ]
    assert "Lindemann" in str(pm.solve("exp(X) = [2 1; 0 1]", field="QQ", backend=backend))


@pytest.mark.parametrize(
    ("equation", "rate"),
    [
        ("exp(-iX) = A", -1j),
        ("A = e^(X/4)", 0.25),
        (r"\exp X = A", 1),
        ("2exp(-3X) + I = 2A + I", -3),
    ],
)
def test_a_rate_and_known_terms_are_taken_over(equation, rate, random):
    A = random_matrix(QQ, random, 3) ** 2
    result = pm.solve(equation, given={"A": A})
    assert result.field_name == ("CC" if rate.imag else "RR")
    assert all(is_a_logarithm(f.representative, A, rate) for f in islice(result.families(), 3))


def test_a_real_one_among_the_complex_ones_is_a_real_one():
    real, every = (pm.solve("exp(X) = [1 -2; 2 1]", field=field) for field in ("RR", "CC"))
    inside = [family.representative in real for family in islice(every.families(), 9)]
    assert inside.count(True) == 3
    for family in islice(real.families(), 7):
        assert sum(family.representative in f for f in islice(every.families(), 49)) == 1


def test_the_result_and_its_solutions_can_be_pickled():
    result = pm.solve("exp(X) = [1 -2; 2 1]")
    assert pickle.loads(pickle.dumps(result)).first() == pickle.loads(pickle.dumps(result.first()))


@pytest.mark.parametrize(
    ("equation", "cause"),
    [
        ("exp(X) = [t 1; 0 1]", "has t; give values"),
        ("exp(X) = [1 1; 0 1] (mod 7)", "need complex numbers"),
        ("np.exp(X) = [1 1; 0 1]", "each entry"),
        ("Exp[X] == {{1, 1}, {0, 1}}", "each entry"),
    ],
)
def test_what_has_no_logarithm_to_speak_of_is_refused(equation, cause):
    with pytest.raises(pm.InputError, match=cause):
        pm.solve(equation)
