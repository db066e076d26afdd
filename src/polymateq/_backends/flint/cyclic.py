"""Modulo a prime, a polynomial in A is known by what it does to one vector: about n³ steps.

These work on FLINT's own values. A `build` makes a matrix from a height, a width and entries.
"""

from collections.abc import Callable
from typing import Any, TypeAlias

Build: TypeAlias = Callable[..., Any]


def krylov(A: Any, v: Any, length: int) -> list[Any]:
    """The entries of v, Av, A²v and so on, one vector after the other."""
    entries: list[Any] = v.entries()
    for _ in range(length - 1):
        v = A * v
        entries += v.entries()
    return entries


def row_of(f: Any, n: int, build: Build) -> Any:
    return build(1, n, [*f.coeffs(), *[0] * (n - 1 - f.degree())])


def evaluated(f: Any, A: Any, v: Any, build: Build) -> Any | None:
    """f(A) for deg f < n; or None, if v is far from cyclic.

    It takes Aⁱv to Aⁱf(A)v. A few unit vectors complete the basis, and go by Horner's rule.
    """
    n = A.nrows()
    basis = krylov(A, v, n)
    K = build(n, n, basis)
    images = krylov(A, (row_of(f, n, build) * K).transpose(), n)
    try:
        return K.solve(build(n, n, images)).transpose()
    except ZeroDivisionError:
        reduced, rank = K.rref()
    if (n - rank) ** 2 > n:
        return None
    free, row = [], 0
    for j in range(n):
        if row < rank and reduced[row, j]:
            row += 1
        else:
            free.append(j)
    units = [int(i == j) for j in free for i in range(n)]
    E = build(n - rank, n, units).transpose()
    value = E * 0
    for c in reversed(f.coeffs()):
        value = A * value + E * c
    K = build(n, n, basis[: rank * n] + units)
    return K.solve(build(n, n, images[: rank * n] + value.transpose().entries())).transpose()


def inverse_of(p: Any, h: Any, g: Any, polynomial: Callable[[list[Any]], Any]) -> Any:
    """The q with q(p(x)) = x modulo h, where p has the minimal polynomial g of the same degree.

    If L takes the top coefficient modulo h, the series Σ L(x·pⁱ)/yⁱ⁺¹ and Σ L(pⁱ)/yⁱ⁺¹ are
    fractions over g, and q is the quotient of their numerators.
    """
    n, p, power = h.degree(), p % h, polynomial([1])
    plain, times_x = [], []
    for _ in range(n):
        plain.append(power[n - 1])
        times_x.append((power[n - 2] if n > 1 else 0) - h[n - 1] * plain[-1])
        power = power * p % h
    bottom, top = ((polynomial(terms[::-1]) * g).right_shift(n) for terms in (plain, times_x))
    return top * bottom.xgcd(g)[1] % g
