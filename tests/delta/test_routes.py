"""The ways round agree with the general route, and that agrees with an exhaustive search."""

from itertools import product

import pytest

import polymateq as pm
from polymateq._algebra.functions.linear import LinearEquation, LinearMap, Term
from polymateq._delta import routes
from tests.support import QQ, blocks, disguised, random_matrix


def coefficient(K, random, rows, columns):
    """Often singular, and often derogatory."""
    if rows == columns and random.random() < 0.6:
        divisors, left = [], rows
        while left:
            g, degree = random.choice([("x", 1), ("x - 1", 1), ("x + 1", 1), ("x^2 + x + 1", 2)])
            if degree <= left:
                divisors.append((g, size := random.randint(1, left // degree)))
                left -= degree * size
        return disguised(blocks(K, *divisors), random, 1)
    k = random.randint(1, max(rows, columns))
    return random_matrix(K, random, rows, k, 1) @ random_matrix(K, random, k, columns, 1)


def equation(K, random, shape, kind):
    (m, n), (p, q) = shape, (random.randint(1, 4), random.randint(1, 4))

    def term(transposed=False):
        inner = shape[::-1] if transposed else shape
        left, right = coefficient(K, random, p, inner[0]), coefficient(K, random, inner[1], q)
        return Term(left, right, transposed)

    p, q = (p, q) if kind in ("AXB", "AXᵀB", "any") else shape
    terms = {
        "AXB": lambda: [term()],
        "AXᵀB": lambda: [term(True)],
        "AX + XB": lambda: [Term(term().left), Term(None, term().right)],
        "AXB + X": lambda: [term(), Term()],
        "AXB + CXD": lambda: [term(), term()],
        "any": lambda: [term(random.random() < 0.5) for _ in range(random.randint(0, 3))],
    }[kind]()
    T = LinearMap(K, shape, (p, q), tuple(terms))
    planted = T(random_matrix(K, random, m, n, 2))
    return LinearEquation(T, planted if random.random() < 0.6 else random_matrix(K, random, p, q))


KINDS = ["AXB", "AXᵀB", "AX + XB", "AXB + X", "AXB + CXD", "any"]


def canonical(flat):
    form = flat and flat.in_entries()[0]
    return form and (form.point, flat.dimension, list(form.directions()))


def check_witness(system):
    Ys = routes.witness(system)
    adjoints = [e.map.adjoint(Y) for e, Y in zip(system, Ys, strict=True)]
    assert sum(adjoints[1:], adjoints[0]).is_zero()
    assert sum((Y.T @ e.constant).trace() for e, Y in zip(system, Ys, strict=True))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("field", ["QQ", "GF(2)", "GF(9)", "QQ(i)"])
def test_each_way_round_agrees_with_the_general_route(field, kind, random, monkeypatch):
    monkeypatch.setattr(routes, "_FEW_ENTRIES", 0)
    K = pm.field(field)
    for _ in range(25):
        shape = random.randint(1, 4), random.randint(1, 4)
        kinds = [kind, *["any"] * (random.random() < 0.2)]
        system = tuple(equation(K, random, shape, each) for each in kinds)
        found = routes.solutions(system)
        assert canonical(found) == canonical(routes.by_entries(system))
        assert all(e.holds(found.point) for e in system) if found else not check_witness(system)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("q", "shape"), [(2, (2, 3)), (3, (2, 2))])
def test_the_general_route_agrees_with_an_exhaustive_search(q, shape, kind, random):
    K = pm.field(f"GF({q})")
    every = [K.build_matrix(shape, list(e)) for e in product(range(q), repeat=shape[0] * shape[1])]
    for _ in range(15):
        system = (equation(K, random, shape, kind),)
        found, solutions = routes.by_entries(system), set()
        if found:
            for weights in product(range(q), repeat=found.dimension):
                steps = (W * c for W, c in zip(found.directions(), weights, strict=True))
                solutions.add(sum(steps, found.point))
            assert len(solutions) == q**found.dimension
        assert solutions == set(filter(system[0].holds, every))


@pytest.mark.parametrize("scale", [1, "1/3", 10**40])
def test_a_small_solution_is_lifted_from_primes(scale, random, monkeypatch):
    A, B, C, D, X = (random_matrix(QQ, random, 12) for _ in range(5))
    exact = routes.as_sylvester
    monkeypatch.setattr(routes, "as_sylvester", lambda e: e.map.K != QQ and exact(e))
    for terms in [(Term(A), Term(None, B)), (Term(A, B), Term(C, D))]:
        T = LinearMap(QQ, X.shape, X.shape, terms)
        with pm.limits(entries=1):
            found = routes.solutions((LinearEquation(T, T(X * QQ(scale))),))
        assert (found.point, found.dimension) == (X * QQ(scale), 0)


def test_a_prime_at_which_it_is_singular_misleads_nobody(random):
    A, X = (random_matrix(QQ, random, 11) for _ in range(2))
    for shift, dimension in ((0, 11), (2**62 - 57, 0)):
        T = LinearMap(QQ, X.shape, X.shape, (Term(A + A**0 * shift), Term(None, -A)))
        assert routes.solutions((LinearEquation(T, T(X)),)).dimension == dimension
