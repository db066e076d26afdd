"""High powers over finite fields and modulo n."""

import pickle
from collections import defaultdict
from itertools import islice, product

import pytest
import sympy

import polymateq as pm
from tests.support import diagonal, disguised, random_matrix

M127 = 2**127 - 1


@pytest.mark.parametrize(("name", "n"), [("GF(2)", 3), ("GF(3)", 2), ("GF(4)", 2), ("GF(5)", 2)])
@pytest.mark.parametrize("m", [65, 66, 120, 7 * 2**64, 6**40, 3**200, 2**2047 + 1], ids=hash)
def test_against_exhaustive_search(name, n, m, random):
    K, found = pm.field(name), defaultdict(set)
    elements = [0, 1, "a", "a + 1"] if name == "GF(4)" else range(K.spec.order)
    every = [K.build_matrix((n, n), e) for e in product(map(K, elements), repeat=n * n)]
    for X in every:  # each X^k, k >= 3, has a period that divides 3360
        found[X**0 - X ** (m % 3360 + 3360)].add(X)
    for A in [X * 0, X**0, *random.sample(every, 3), *random.choices(list(found), k=3)]:
        result = pm.solve(f"1 - x^{m}", A)
        assert result.count == len(found[A])
        assert {solution.matrix for solution in result} == found[A]
        assert pm.verify(result.certificate).complete


@pytest.mark.parametrize("m", [96, 97 * 98, 97**2 - 1])
def test_many_roots_count_as_their_factors_do(m, monkeypatch, random):
    A = disguised(pm.field("GF(97)").matrix(diagonal(1, 1, 0)), random)
    result = pm.solve(f"x^{m}", A)
    families = [next(islice(result.families(), i, None)) for i in (0, 50, result.family_count - 1)]
    for one, other in product(families, families):
        assert (one.representative in other) == (one is other)
    assert pm.verify(result.certificate).complete
    if m < 100:
        monkeypatch.setattr("polymateq._algebra.functions.binomial.MOST_EXPANDED", m)
        factored = pm.solve(result.p, A)
        assert (result.count, result.family_count) == (factored.count, factored.family_count)


def test_billions_of_roots_are_counted_and_indexed():
    p, d = 2**61 - 1, 3 * 331 * 1321 * 151 * 61 * 41
    result = pm.solve(f"X^{d} = [1 5; 0 1]", field=f"GF({p})")
    assert result.count == d
    for X in (result[10**9], result[-1]):
        assert X.matrix**d == [[1, 5], [0, 1]]
        assert X not in next(result.families())
    third = next(islice(result.families(), 2, None))
    assert result[2] in third
    assert pickle.loads(pickle.dumps(result))[10**9] == result[10**9]
    assert result.where("upper triangular").first() == result.first()
    assert f"{d} roots" in str(result.explain())
    assert len(result.certificate.to_json()) < 600


@pytest.mark.parametrize(
    ("field", "n", "m"),
    [
        (f"GF({M127})", 10, 65537),
        ("GF(2)", 50, 31337),
        ("GF(256)", 6, 255**9),
        (f"GF({M127})", 4, 3**1290 * 14),
    ],
    ids=range(4),
)
def test_a_planted_root_is_found(field, n, m, random):
    X = random_matrix(pm.field(field), random, n, bound=M127)
    equation = pm.PolyMatrixEquation(f"x^{m}", X**m)
    result = equation.solve()
    assert X in result
    assert result.first().matrix ** m == X**m
    for certificate in (result.certificate, result.first().certificate):
        pm.verify(pm.Certificate.from_json(certificate.to_json()), equation=equation)
    with pytest.raises(pm.CertificateError, match="another p"):
        pm.verify(result.certificate, equation=pm.PolyMatrixEquation(f"x^{m + 1}", X**m))


def test_every_spelling_and_backend_gives_the_same(backend):
    K, x = pm.field("GF(101)", backend), sympy.Symbol("x")
    A = K.matrix("[3 1; 0 3]")
    for p in ("2x^(10^30 + 3) + 1", 2 * x ** (10**30 + 3) + 1, "2(X^(10^30 + 3) + I) = A + I"):
        assert [X.matrix for X in pm.solve(p, A)] == [[[1, "1/4"], [0, 1]]]
    assert pm.solve("x^101", A).p == K.polynomial("x^101")


@pytest.mark.parametrize(
    ("p", "field"),
    [
        ("x^200000", "QQ"),
        ("x^20000 + x", "GF(7)"),
        ("x^9000*x^9000", "GF(7)"),
        ("x^-20000", "GF(7)"),
    ],
)
def test_what_must_be_expanded_keeps_its_limit(p, field):
    with pytest.raises(pm.LimitError):
        pm.solve(p, [[1]], field)


@pytest.mark.parametrize("n", [1009 * 1013, 1009**3, 8 * 27])
def test_modulo_n(n):
    Y, A = sympy.Matrix([[2, 7], [1, 5]]), sympy.eye(2)
    for bit in bin(m := 2**300 + 5)[2:]:
        A = (A * A * Y ** int(bit)) % n
    assert Y in [X.to_sympy() for X in pm.solve_modulo(f"x^{m}", A, n)]


def test_a_vast_number_of_simple_roots_lifts():
    """The scalars, and for each pair of eigenvalues the ordered pairs of distinct lines."""
    p = 65537
    pairs = (p - 1) * (p - 2) // 2 * (p * (p + 1)) * p**2
    assert pm.solve_modulo(f"X^{p - 1} = I_2", n=p * p).count == p - 1 + pairs


def test_a_high_power_is_a_condition_too():
    assert pm.solve("X^2 = I_2, X^1000001 = [0 1; 1 0]", field="GF(3)").count == 1
    assert pm.solve_modulo("X^2 = I_2, X^1000001 = I (mod 9)").count == 1


def test_numbers_that_python_will_not_print_are_printed():
    """3 has the order 6 modulo 7, and 10^4300 is 4 modulo 6."""
    result = pm.solve("X^(10^4300) = [4]", field="GF(7)")
    assert sorted(X.matrix.to_strings() for X in result) == [[["3"]], [["4"]]]
    assert "2 solutions" in str(result) and "2 solutions" in result.explain("latex")
    assert "(4301 digits)" in str(result.where("rank(X) = 10^4300"))
    with pytest.raises(pm.InputError, match="radical equation"):
        pm.solve("X^(1/10^4300) = [4]")
