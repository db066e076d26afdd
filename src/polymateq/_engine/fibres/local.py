"""One Jordan block of a solution, in a basis in which f of it is made of Jordan blocks.

Throughout, the block has size e, and its eigenvalue μ is a root of multiplicity m of f(x) = λ. A
block is a mapping from (row, column) to its entries, and is lower triangular.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from math import comb
from operator import mul
from typing import TypeVar

from polymateq._algebra.algorithms.constructions import as_row, variable
from polymateq._algebra.functions.ratio import Ratio
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._numbers.fields.rings import Ring
from polymateq._syntax.tree import Arithmetic

T = TypeVar("T", bound=Arithmetic)


def local_block(
    integer: Callable[[int], T], mu: T, w: Mapping[int, T], m: int, e: int
) -> dict[tuple[int, int], T]:
    """Return the matrix of multiplication by μ + z modulo z^e, in the basis z^j·w^i with j < m.

    Here w = f(μ + z) - f(μ) is given by its coefficients, and the basis consists of its Jordan
    chains. As w starts with z^m, the basis vector numbered v = j + m·i starts with z^v, and
    coordinates are found by forward substitution. `integer` makes an integer an entry.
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


def raised_block(
    integer: Callable[[int], T], block: Mapping[tuple[int, int], T], e: int, exponent: int
) -> Mapping[tuple[int, int], T]:
    """Return a power of a block. Unless the exponent is 1, its root must be simple.

    The block is then a power series a(N) in a nilpotent N. With b = a^exponent, the coefficients
    follow one by one from a·b' = exponent·a'·b.
    """
    if exponent == 1:
        return block
    a = [block.get((j, 0), integer(0)) for j in range(e)]
    b = [a[0] ** exponent if exponent >= 0 else integer(1) / a[0] ** -exponent]
    for k in range(1, e):
        terms = (integer(exponent * j + j - k) * a[j] * b[k - j] for j in range(1, k + 1))
        b.append(sum(terms, integer(0)) / (integer(k) * a[0]))
    return {(u, v): b[u - v] for u in range(e) for v in range(u + 1)}


def block_in_mu(f: Ratio[Scalar], m: int, e: int) -> dict[tuple[int, int], Ratio[Scalar]]:
    """Return the nonzero entries of the block as rational functions of μ.

    They hold for any root μ of multiplicity m.
    """
    one, w = f.top**0, dict(list(enumerate(f.taylor(e)))[m:])
    block = local_block(lambda c: Ratio(one * c), Ratio(variable(one.field)), w, m, e)
    return {place: entry for place, entry in block.items() if entry.top}


def block_at(ring: Ring[T], f: Ratio[Scalar], mu: T, m: int, e: int) -> dict[tuple[int, int], T]:
    """Return the block at one number μ. This is far quicker than putting μ into `block_in_mu`."""
    zero = ring.rational(0)

    def taylor(p: Polynomial[Scalar]) -> list[T]:
        c = ring.convert(as_row(p))[0]
        return [
            sum((c[k] * ring.rational(comb(k, i)) * mu ** (k - i) for k in range(i, len(c))), zero)
            for i in range(min(e, len(c)))
        ]

    w = taylor(f.top) if m < e else []
    if w and f.bottom.degree:
        w, (v0, *v) = w + [zero] * (e - len(w)), taylor(f.bottom)
        for i in range(e):  # the series is divided in place
            w[i] = (w[i] - sum(map(mul, v, reversed(w[:i])), zero)) / v0
    return local_block(ring.rational, mu, dict(list(enumerate(w))[m:]), m, e)
