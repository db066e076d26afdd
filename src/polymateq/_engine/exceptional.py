"""The values of the parameters at which the generic answer may fail.

Elsewhere p and A are defined, p keeps its degree, the distinct roots of χ(p(x)) stay distinct, and
each basis of Jordan chains stays a basis. So the blocks and the pieces are the generic ones.
"""

from collections.abc import Sequence
from itertools import chain, combinations

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._backends import registry
from polymateq._backends.element import Element
from polymateq._backends.parametric import ParametricField
from polymateq._forms.primary import Primary
from polymateq._progress import tracked


def exceptional(
    polynomial: Polynomial[E], A: Matrix[E], components: Sequence[Primary[E]]
) -> tuple[Element, ...]:
    """Irreducible polynomials in the parameters, the shortest first."""
    K = registry.parametric_field(A.field.spec)
    p, factors = K.polynomial(polynomial), [K.polynomial(c.factor) for c in components]
    tables = [A, *(M for c in components if sum(c.sizes) > 1 for M in (c.basis, c.dual))]
    defined = {*p.coefficients(), *(e for M in tables for e in chain(*K.matrix(M).rows()))}
    nonzero = [p.leading_coefficient(), *(K.resultant(g, h) for g, h in combinations(factors, 2))]
    for g in tracked("exceptional values", factors):
        nonzero += [_discriminant(K, g), _between_roots(K, p, g)]
    name = K.spec.parameters[0]
    denominators = {K.in_parameter(e, name)[1](K.parameter(name)) for e in defined}
    found = {f for e in (*denominators, *nonzero) for f in K.irreducible_factors(e)}
    return tuple(sorted(found, key=lambda f: (len(str(f)), str(f))))


def _discriminant(K: ParametricField, f: Polynomial[Element]) -> Element:
    return K.resultant(f, f.derivative()) if f.degree > 1 else K.one


def _between_roots(K: ParametricField, p: Polynomial[Element], g: Polynomial[Element]) -> Element:
    """It vanishes where two roots of p(x) - λ meet."""
    if p.degree == 1:
        return K.one
    f, slope = g.compose(p), p.derivative()
    if f.gcd(slope).degree > 0:
        return _discriminant(K, f // f.gcd(f.derivative()))
    critical = slope // slope.gcd(slope.derivative())
    return K.resultant(f, critical)
