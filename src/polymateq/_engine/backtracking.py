"""The solutions of polynomial equations over a finite ring, by trying one entry after another."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from polymateq._algebra.field import Field
from polymateq._algebra.functions.entrywise import Monomial, Terms
from polymateq._algebra.scalar import Scalar
from polymateq._engine.answer import Budget
from polymateq._engine.linear.problem import element_number
from polymateq._numbers.integers.primes import is_prime

_FEW_ELEMENTS = 32
"""In a field with more elements, the roots of a polynomial are found by factoring it."""


def zeros(
    K: Field[Scalar], polynomials: Sequence[Terms], places: Sequence[int]
) -> Iterator[Mapping[int, Scalar]]:
    """Yield all values of the entries at `places` at which the polynomials vanish.

    A branch is dropped as soon as one polynomial has become a constant other than 0.
    """
    budget, order = Budget("the number of values tried"), K.spec.order or 0
    has_roots = order > _FEW_ELEMENTS and is_prime(K.spec.characteristic)

    def search(rest: Sequence[Terms], values: dict[int, Scalar]) -> Iterator[Mapping[int, Scalar]]:
        pairs = [({v for monomial in f for v in monomial}, f) for f in rest if f]
        unknowns, f = min(pairs, key=lambda pair: len(pair[0]), default=({*places} - {*values}, {}))
        if not unknowns:
            yield from [] if f else [values]
            return
        v = min(unknowns)
        candidates: Iterable[Scalar] = (element_number(K, number) for number in range(order))
        if has_roots and f and len(unknowns) == 1:
            budget.spend(_FEW_ELEMENTS // 8)
            g = K.build_polynomial([f.get((v,) * k, K.zero) for k in range(max(map(len, f)) + 1)])
            candidates = [-h(0) for h, _ in g.factor(up_to=1) if h.degree == 1]
        for c in candidates:
            budget.spend()
            if (first := _at(f, v, c)).keys() != {()}:
                following = [first, *(_at(g, v, c) for _, g in pairs if g is not f)]
                yield from search(following, values | {v: c})

    return search(polynomials, {})


def _at(f: Terms, v: int, value: Scalar) -> Terms:
    """Return the polynomial with this value put in for the entry at place v."""
    found: dict[Monomial, Scalar] = {}
    for monomial, c in f.items():
        if exponent := monomial.count(v):
            monomial, c = tuple(u for u in monomial if u != v), c * value**exponent
        found[monomial] = found[monomial] + c if monomial in found else c
    return {monomial: c for monomial, c in found.items() if c}
