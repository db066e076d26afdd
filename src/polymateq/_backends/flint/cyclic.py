"""Polynomials in a matrix A modulo a prime, in about n³ steps.

Such a polynomial is known by what it does to one cyclic vector. These functions work on FLINT's own
values. An argument `build` makes a matrix from a height, a width and the entries.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeAlias

Build: TypeAlias = Callable[..., Any]

_RARELY_DEFICIENT = 16


def krylov(A: Any, v: Any, length: int) -> list[Any]:
    """Return the entries of the first `length` vectors v, Av, A²v, ..., in one list."""
    entries: list[Any] = v.entries()
    for _ in range(length - 1):
        v = A * v
        entries += v.entries()
    return entries


def row_of(f: Any, n: int, build: Build) -> Any:
    """Return the coefficients of f as a row of length n, the constant term first."""
    return build(1, n, [*f.coeffs(), *[0] * (n - 1 - f.degree())])


def evaluated(f: Any, A: Any, v: Any, build: Build) -> Any | None:
    """Return f(A) for deg f < n, or None if the vector v is far from cyclic.

    f(A) takes Aⁱv to Aⁱf(A)v. If the Aⁱv are no basis, a few unit vectors complete them, and the
    images of those are found by Horner's rule.
    """
    n = A.nrows()
    K = build(n, n, krylov(A, v, n))
    images = build(n, n, krylov(A, (row_of(f, n, build) * K).transpose(), n))
    reduced, rank = K.rref() if A.modulus() < _RARELY_DEFICIENT else (K, n)
    if rank == n:
        with suppress(ZeroDivisionError):
            return K.solve(images).transpose()
        reduced, rank = K.rref()
    if (n - rank) ** 2 > n:
        return None
    pivots = 0
    for j in range(n):
        if pivots < rank and reduced[pivots, j]:
            pivots += 1
            continue
        row, value = rank + j - pivots, v * 0
        for c in reversed(f.coeffs()):
            value = A * value
            value[j, 0] += c
        for k in range(n):
            K[row, k], images[row, k] = int(k == j), value[k, 0]
    return K.solve(images).transpose()


def inverse_of(p: Any, h: Any, g: Any, polynomial: Callable[[list[Any]], Any]) -> Any:
    """Return the q with q(p(x)) = x modulo h.

    The result is right only if there is such a q, and g(p(x)) is 0 modulo h. If L takes the top
    coefficient modulo h, the series Σ L(x·pⁱ)/yⁱ⁺¹ and Σ L(pⁱ)/yⁱ⁺¹ are fractions over g, and q is
    the quotient of their numerators. `polynomial` makes a polynomial from its coefficients.
    """
    n, p, power = h.degree(), p % h, polynomial([1])
    plain, times_x = [], []
    for _ in range(g.degree()):
        plain.append(power[n - 1])
        times_x.append((power[n - 2] if n > 1 else 0) - h[n - 1] * plain[-1])
        power = power * p % h
    bottom, top = ((polynomial(s[::-1]) * g).right_shift(g.degree()) for s in (plain, times_x))
    common, inverse, _ = bottom.xgcd(g)
    return top // common * inverse % (g // common)
