"""Proving that an entry of a logarithm is 0.

The entry is the sum of the residues of log(z)·r(z), where r is that entry of (z - A)⁻¹. So it is
an algebraic number plus a linear form in logarithms. By Baker's theorem it vanishes only if that
number does, and the form follows from multiplicative relations among the eigenvalues.
"""

from math import prod
from typing import cast

from polymateq._algebra.algorithms.constructions import product, unit_vector, variable
from polymateq._algebra.functions.ratio import Ratio
from polymateq._algebra.scalar import Scalar
from polymateq._engine.fibres.logarithmic import LogarithmicFibre
from polymateq._engine.formulas.explicit import ExplicitRing
from polymateq._engine.formulas.formula import Formula
from polymateq._engine.problem import Problem
from polymateq._numbers.roots.logarithm import Logarithm, near_relations

_BITS = 256


def vanishes(X: Formula, place: tuple[int, int]) -> bool:
    """Say whether an entry of the logarithm X is proved to be 0. False proves nothing.

    X must be isolated, so that no other solution is similar to it. Raise `LimitError` if the field
    of the eigenvalues is too large.
    """
    r = _resolvent(X.problem, *place)
    spaces = [space for space in X.recipe.spaces if not r.bottom % space.factor]
    fibres = [cast("LogarithmicFibre", space.fibre) for space in spaces]
    ring = ExplicitRing.holding(X.problem.K.spec, {s.value: s.value.expression() for s in spaces})
    F, values = ring.field, [ring.number(space.value) for space in spaces]
    r = Ratio(F.polynomial(r.top), F.polynomial(r.bottom))
    weights, algebraic = [], F.zero
    for fibre, value in zip(fibres, values, strict=True):
        weight, *higher = _principal_part(r, value)
        weights.append(weight)
        tail = zip(higher, fibre.tail(ring, len(higher) + 1), strict=True)
        algebraic = sum((a * b for a, b in tail), algebraic)
    logarithms = [
        Logarithm(fibre.eigenvalue, fibre.logarithm(space.cover[0].root).turns)
        for fibre, space in zip(fibres, spaces, strict=True)
    ]
    # If ∏ λ^m = 1 then Σ m·log λ is a multiple of 2πi, and as it is also tiny, it is 0.
    relations = [
        m
        for m in near_relations(logarithms, _BITS)
        if prod(map(pow, values, m), start=F.one) == F.one
    ]
    return not algebraic and F.matrix([*relations, weights]).rank() == len(relations)


def _resolvent(problem: Problem, i: int, j: int) -> Ratio[Scalar]:
    """Return the entry (i, j) of (z - A)⁻¹ as a rational function.

    It is Σ Aᵏ[i, j]/z^(k+1), whose denominator divides the minimal polynomial.
    """
    K, A = problem.K, problem.A
    minimal = product(K, (c.factor ** c.sizes[0] for c in problem.components))
    entries = A.krylov(unit_vector(K, A.shape[0], j), minimal.degree).rows()[i]
    top = minimal * K.build_polynomial(entries[::-1]) // variable(K) ** minimal.degree
    return Ratio.of(top, minimal)


def _principal_part(r: Ratio[Scalar], pole: Scalar) -> list[Scalar]:
    """Return the coefficients of 1/(z - pole), 1/(z - pole)², ... in the Laurent series of r."""
    F, bottom, order = r.top.field, r.bottom, 0
    while not bottom(pole):
        bottom, order = bottom // (variable(F) - pole), order + 1
    series = [c.top(pole) / c.bottom(pole) for c in Ratio(r.top, bottom).taylor(order)]
    return [F.zero] * (order - len(series)) + series[::-1]
