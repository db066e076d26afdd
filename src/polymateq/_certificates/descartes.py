"""Counting real roots exactly, by bisection and Descartes' rule of signs."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from math import gcd, isqrt

from polymateq._algebra.algorithms.constructions import variable
from polymateq._algebra.functions.ratio import Ratio
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E


def real_roots_by_value(s: Polynomial[E], f: Ratio[E], cuts: Sequence[E]) -> list[int]:
    """Count, for each interval between the cuts, the real roots μ of s with f(μ) in it.

    s must be squarefree. The cuts are descending numbers: the first interval reaches up to +∞ and
    the last down to -∞. Each f(μ) must be defined, and must not equal a cut. If f and s are
    functions of x^k, but for a factor x of s, the roots are counted in y = x^k.
    """
    K, at_zero = s.field, not s(0)
    given = s.coefficients()[at_zero:], f.top.coefficients(), f.bottom.coefficients()
    k = gcd(*(i for part in given for i, c in enumerate(part) if c))
    u, *q = parts = [K.build_polynomial(part[::k]) for part in given]
    negative = positive = list(_places(u, Ratio(*q), cuts))
    if k % 2:
        u, *q = (part.compose(-variable(K)) for part in parts)
        negative = list(_places(u, Ratio(*q), cuts))
    places = [*positive, *negative, *[_place(f, Fraction(0), cuts)] * at_zero]
    return [places.count(place) for place in range(len(cuts) + 1)]


def _place(q: Ratio[E], y: Fraction, cuts: Sequence[E]) -> int:
    """Return the number of cuts above q(y), which numbers the interval of q(y); 0 at a pole."""
    top, bottom = q.top(y), q.bottom(y)
    return sum(q.top.field.sign((cut * bottom - top) * bottom) > 0 for cut in cuts)


def _places(u: Polynomial[E], q: Ratio[E], cuts: Sequence[E]) -> Iterator[int]:
    """Yield the number of cuts above q(y), for each positive root y of the squarefree u."""
    pending: list[tuple[Fraction, Fraction | None]] = [(Fraction(0), None)]
    while pending:
        a, b = pending.pop()
        if not (changes := _sign_changes(u, a, b)):
            continue
        y = _inside(a, b)
        place = _place(q, y, cuts)
        edges = [q.bottom, *(q.top - q.bottom * c for c in cuts[max(place - 1, 0) : place + 1])]
        if changes == 1 and not any(_sign_changes(edge, a, b) for edge in edges):
            yield place  # there is one root, and q has no pole and crosses no cut between it and y
        else:
            yield from [place] * (not u(y))
            pending += [(a, y), (y, b)]


def _inside(a: Fraction, b: Fraction | None) -> Fraction:
    """Return a point between a and b, where None is +∞.

    If they differ much in magnitude, the point bisects the exponents and not the interval.
    """
    if b is None:
        return 2 * a * a or Fraction(1)
    if not a:
        return b * b / 2
    return a * isqrt(b // a) if b >= 4 * a else (a + b) / 2


def _sign_changes(f: Polynomial[E], a: Fraction, b: Fraction | None) -> int:
    """Return Descartes' bound on the number of roots of f in the open interval from a to b.

    It exceeds that number by an even number, which is 0 if the interval is short enough.
    """
    K = f.field
    if a:
        f = f.compose(variable(K) + a)
    if b is not None:
        on_unit_interval = f.compose(variable(K) * (b - a))
        beyond_one = K.build_polynomial(on_unit_interval.coefficients()[::-1])
        f = beyond_one.compose(variable(K) + 1)
    signs = [K.sign(c) for c in f.coefficients() if c]
    return sum(first != second for first, second in pairwise(signs))
