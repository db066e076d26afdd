"""The values of the parameters at which the generic answer may fail.

At all other values f and A are defined, f keeps its degree, the distinct roots of χ(f(x)) stay
distinct (χ is the characteristic polynomial of A), and each basis of Jordan chains stays a basis.
So the Jordan blocks of A, and those that a solution can have, are the generic ones.
"""

from collections.abc import Iterable, Sequence
from itertools import chain, combinations

from polymateq._algebra.functions.function import Function
from polymateq._algebra.functions.ratio import Ratio, without_roots_of
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._backends import registry
from polymateq._backends.element import Element
from polymateq._backends.parametric import ParametricField
from polymateq._forms.primary import Primary
from polymateq._progress import tracked


def exceptional(
    f: Function, A: Matrix[Scalar], components: Sequence[Primary[Scalar]]
) -> tuple[Element, ...]:
    """Return polynomials in the parameters, off whose zeros the generic answer to f(X) = A holds.

    They are irreducible, and the shortest comes first.
    """
    K = registry.parametric_field(A.field.spec)
    factors = [K.polynomial(c.factor) for c in components]
    tables = [A, *(M for c in components if sum(c.sizes) > 1 for M in (c.basis, c.dual))]
    nonzero = [K.resultant(g, h) for g, h in combinations(factors, 2)]
    for g in tracked("exceptional values", factors):
        nonzero += [_discriminant(K, g), *_of_the_fibre(K, f, g)]
    denominators = _denominators(K, [f.constants, *tables])
    return in_order(_factors(K, [*denominators, *nonzero]))


def where_ranks_drop(M: Matrix[E], defined: Sequence[Matrix[E]]) -> tuple[Element, ...]:
    """Return irreducible polynomials in the parameters, off whose zeros M keeps its rank.

    Off those zeros the matrices in `defined` have no pole either. M keeps its rank where a largest
    nonzero minor does not vanish. With one parameter, two such minors vanish together only at their
    common factors.
    """
    K = registry.parametric_field(M.field.spec)
    rows, columns = (range(side) for side in M.shape)
    minors = []
    for order in (1, -1) if len(K.spec.parameters) == 1 else (1,):
        N = K.matrix(M).take(rows[::order], columns[::order])
        pivots = N.T.rref()[1], N.rref()[1]
        minors.append(_factors(K, [N.take(*pivots).det()] if pivots[0] else []))
    return in_order(set.intersection(*minors) | _factors(K, _denominators(K, defined)))


def _denominators(K: ParametricField, tables: Iterable[Matrix[E]]) -> set[Element]:
    name, bottoms = K.spec.parameters[0], list[Polynomial[Element]]()
    for entry in (e for M in tables for e in chain(*K.matrix(M).rows())):
        if (bottom := K.in_parameter(entry, name)[1]) not in bottoms:  # a hash would cost more
            bottoms.append(bottom)
    return {bottom(K.parameter(name)) for bottom in bottoms}


def _factors(K: ParametricField, elements: Iterable[Element]) -> set[Element]:
    return {f for e in elements for f in K.irreducible_factors(e)}


def in_order(factors: Iterable[Element]) -> tuple[Element, ...]:
    """Return the polynomials sorted by their text, the shortest first."""
    return tuple(sorted(factors, key=lambda f: (len(str(f)), str(f))))


def _discriminant(K: ParametricField, f: Polynomial[Element]) -> Element:
    return K.resultant(f, f.derivative()) if f.degree > 1 else K.one


def _of_the_fibre(K: ParametricField, f: Function, g: Polynomial[Element]) -> list[Element]:
    """Return elements of K, one of which vanishes wherever the roots of f(x) = λ degenerate.

    Here λ is a root of g, and a root degenerates if it meets another, a pole or infinity.
    """
    parts = f.ratio.top, f.ratio.bottom, f.excluded
    top, bottom, excluded = map(K.polynomial, parts)
    if f.is_polynomial:
        return [top.leading_coefficient(), _between_roots(K, top, g)]
    roots = without_roots_of(Ratio(top, bottom).pullback(g), excluded)
    distinct = roots // roots.gcd(roots.derivative())
    pairs = [(a, b) for a, b in ((top, bottom), (distinct, excluded)) if a.degree and b.degree]
    inverted = K.matrix(f.constants)[0, -1]  # the leading coefficient of all that is inverted
    leading = [roots.leading_coefficient(), top.leading_coefficient(), inverted]
    return [*leading, _discriminant(K, distinct), *(K.resultant(*pair) for pair in pairs)]


def _between_roots(K: ParametricField, p: Polynomial[Element], g: Polynomial[Element]) -> Element:
    """Return an element of K that vanishes where two roots of p(x) - λ meet, for g(λ) = 0."""
    if p.degree == 1:
        return K.one
    f, slope = g.compose(p), p.derivative()
    if f.gcd(slope).degree > 0:
        return _discriminant(K, f // f.gcd(f.derivative()))
    critical = slope // slope.gcd(slope.derivative())
    return K.resultant(f, critical)
