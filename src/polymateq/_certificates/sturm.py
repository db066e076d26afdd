"""Counting real roots exactly, by the theorem of Sturm and Tarski."""

from collections.abc import Sequence
from itertools import pairwise

from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E


def real_roots_by_value(s: Polynomial[E], p: Polynomial[E], cuts: Sequence[E]) -> list[int]:
    """How many real roots μ of s have p(μ) in each interval between the descending cuts.

    The first interval reaches up to +∞ and the last down to -∞. No p(μ) may be a cut.
    """
    total = _sum_of_signs(s, p**0)
    signs = [-total, *(_sum_of_signs(s, p - cut) for cut in cuts), total]
    return [(lower - upper) // 2 for upper, lower in pairwise(signs)]


def _sum_of_signs(s: Polynomial[E], q: Polynomial[E]) -> int:
    """Σ sign q(μ) over the distinct real roots μ of s."""
    chain: list[tuple[int, int]] = []
    f, g = s, s.derivative() * q % s
    while f:
        sign = f.field.sign(f.leading_coefficient())
        chain.append((sign, f.degree))
        f, g = g, -(f.monic() % g) * sign if g else g
    at_plus = [sign for sign, _ in chain]
    at_minus = [-sign if degree % 2 else sign for sign, degree in chain]
    return _changes(at_minus) - _changes(at_plus)


def _changes(signs: Sequence[int]) -> int:
    return sum(a != b for a, b in pairwise(signs))
