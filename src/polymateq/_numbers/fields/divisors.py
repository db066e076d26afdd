"""The polynomial that has some of the roots of an irreducible one, over the field of its terms.

That field is often far smaller than the one that holds the roots themselves.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import combinations
from math import comb
from typing import Any

from flint import acb, acb_poly, fmpq_poly

from polymateq._algebra.algorithms.constructions import product
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import atoms_of
from polymateq._backends import registry
from polymateq._limits import enforce
from polymateq._numbers.fields.embedding import value_ball
from polymateq._numbers.fields.subfield import generated_by
from polymateq._numbers.fields.trees import carried
from polymateq._numbers.roots.isolation import Root, refine, roots_of, survivors

_WHAT = "the degree of the field that holds the entries"
_SPARE = 16
"""How many more sets of roots are tried than the degree of a field may be."""


def with_roots(
    wanted: Sequence[tuple[Polynomial[Scalar], Sequence[Root]]],
) -> list[Polynomial[Scalar]]:
    """Return monic polynomials with the given roots, all over one field.

    Each list of roots may have repeats, and comes with the irreducible g that has them. Raise
    `LimitError` if the field is too large.
    """
    F = K = wanted[0][0].field
    numbers = list(map(carried, atoms_of(K.spec)))
    for g, roots in wanted:
        for some in _without_repeats(roots):
            for power in reversed(range(len(some))):
                if _divisor(F.polynomial(g), some):
                    break
                numbers.append(_coefficient(some, power).expression())
                F = registry.build_field(generated_by(numbers), K.backend, or_any=True)
    return [
        product(F, (_divisor(F.polynomial(g), some) for some in _without_repeats(roots)))
        for g, roots in wanted
    ]


def _without_repeats(roots: Sequence[Root]) -> list[list[Root]]:
    """Return the roots that occur at least once, those that occur at least twice, and so on."""
    times = Counter(roots)
    return [[z for z in times if times[z] > k] for k in range(max(times.values(), default=0))]


def _divisor(g: Polynomial[Scalar], roots: Sequence[Root]) -> Polynomial[Scalar]:
    """Return the divisor with these roots, or 0 if the field of g does not have it."""
    factors = [h for h, _ in g.factor()]

    def owner(z: Root) -> Polynomial[Scalar]:
        return survivors(factors, lambda h: value_ball(h, z.ball()).contains(0), 1)[0]

    found = product(g.field, dict.fromkeys(map(owner, roots)))
    return found * int(found.degree == len(roots))


def _coefficient(roots: Sequence[Root], power: int) -> Root:
    """Return a coefficient of the monic polynomial that has these conjugate roots.

    Times the leading coefficient of their minimal polynomial, it is an algebraic integer. Its
    conjugates are among the like coefficients for all sets of as many roots.
    """
    minimal = roots[0].minimal
    every = [Root(minimal, index) for index in range(len(minimal) - 1)]
    enforce("field_degree", comb(len(every), len(roots)) // _SPARE, _WHAT)

    def ball(some: Sequence[Root]) -> acb:
        return acb_poly.from_roots([z.ball() for z in some])[power]

    def integral() -> Any:
        each = [ball(some) * minimal[-1] for some in combinations(every, len(roots))]
        return acb_poly.from_roots(each).unique_fmpz_poly()

    vanishing = fmpq_poly(refine(integral, 128))(fmpq_poly([0, minimal[-1]]))
    factors = [h for h, _ in vanishing.factor()[1]]
    (own,) = survivors(factors, lambda h: acb_poly(h)(ball(roots)).contains(0), 1)
    enforce("field_degree", own.degree(), _WHAT)
    return survivors(roots_of(own), lambda z: z.ball().overlaps(ball(roots)), 1)[0]
