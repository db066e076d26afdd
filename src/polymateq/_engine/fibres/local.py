"""One Jordan block of a solution, in a basis in which p of it is made of Jordan blocks."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from math import comb
from typing import TypeVar

import attrs

from polymateq._algebra.constructions import as_row, variable
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._numbers.rings import Ring
from polymateq._syntax.tree import Arithmetic

T = TypeVar("T", bound=Arithmetic)


def local_block(
    integer: Callable[[int], T], mu: T, w: Mapping[int, T], m: int, e: int
) -> dict[tuple[int, int], T]:
    """Multiplication by μ + z modulo z^e, in the basis z^j·w^i, j < m, of chains of w.

    Here w = p(μ + z) - p(μ) starts with z^m, so the basis vector numbered v = j + m·i starts
    with z^v, and coordinates are found by forward substitution.
    """
    zero, one = integer(0), integer(1)
    basis = [[one if i == v else zero for i in range(e)] for v in range(min(m, e))]
    for v in range(m, e):
        lower = basis[v - m]
        basis.append(
            [sum((c * lower[i - j] for j, c in w.items() if j <= i), zero) for i in range(e)]
        )
    entries = {(v, v): mu for v in range(e)}
    for v in range(e):
        rest = [zero, *basis[v][:-1]]
        for u in range(v + 1, e):
            c = entries[u, v] = rest[u] / basis[u][u]
            rest = [a - c * b for a, b in zip(rest, basis[u], strict=True)]
    return entries


@attrs.frozen
class Ratio:
    """A rational function of μ, in lowest terms, with a monic denominator."""

    top: Polynomial[Scalar]
    bottom: Polynomial[Scalar]

    @classmethod
    def of(cls, top: Polynomial[Scalar], bottom: Polynomial[Scalar]) -> Ratio:
        common = top.gcd(bottom) * bottom.leading_coefficient()
        return cls(top // common, bottom // common)

    def __add__(self, other: Ratio) -> Ratio:
        return self.of(
            self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom
        )

    def __sub__(self, other: Ratio) -> Ratio:
        return self + Ratio(-other.top, other.bottom)

    def __mul__(self, other: Ratio) -> Ratio:
        return self.of(self.top * other.top, self.bottom * other.bottom)

    def __truediv__(self, other: Ratio) -> Ratio:
        return self.of(self.top * other.bottom, self.bottom * other.top)

    def __pow__(self, exponent: int) -> Ratio:
        return self.of(self.top**exponent, self.bottom**exponent)


def block_in_mu(p: Polynomial[Scalar], m: int, e: int) -> dict[tuple[int, int], Ratio]:
    """The nonzero entries of the block, for any root μ of multiplicity m."""
    one, w, taylor = p**0, {}, p
    for i in range(1, min(e, p.degree + 1)):
        taylor = taylor.derivative() / i
        if i >= m:
            w[i] = Ratio(taylor, one)
    block = local_block(lambda c: Ratio(one * c, one), Ratio(variable(p.field), one), w, m, e)
    return {place: entry for place, entry in block.items() if entry.top}


def block_at(
    ring: Ring[T], p: Polynomial[Scalar], mu: T, m: int, e: int
) -> dict[tuple[int, int], T]:
    """The block at one number μ, which is far quicker than putting μ into `block_in_mu`."""
    c = ring.convert(as_row(p))[0] if m < e else []

    def taylor(i: int) -> T:
        terms = (c[k] * ring.rational(comb(k, i)) * mu ** (k - i) for k in range(i, len(c)))
        return sum(terms, ring.rational(0))

    return local_block(ring.rational, mu, {i: taylor(i) for i in range(m, min(e, len(c)))}, m, e)
