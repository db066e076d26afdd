"""Matrices and polynomials modulo n."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache, partial
from math import gcd
from typing import cast

from polymateq._algebra.algorithms.constructions import as_row, from_row
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import FieldSpec
from polymateq._backends import registry
from polymateq._backends.flint.native import raw_of
from polymateq._backends.flint.residues import Residues
from polymateq._engine.laziness import lazy_product
from polymateq._errors import NotInvertibleError
from polymateq._syntax.numerals import write_count


@lru_cache(maxsize=64)
def ring(n: int) -> Field[Scalar]:
    """Return the integers modulo n. Unless n is prime, nothing may be divided there."""
    return registry.build_field(FieldSpec(int(n)), "flint")


def integers(M: Matrix[Scalar]) -> list[int]:
    """Return the least nonnegative residues of the entries of M, row after row."""
    return list(map(int, raw_of(M).entries()))


def reduced(M: Matrix[Scalar], n: int) -> Matrix[Scalar]:
    """Return a matrix over FLINT's rationals modulo n, or refuse a denominator with no inverse."""
    numerators, common = raw_of(M).numer_denom()
    if gcd(int(common), n) > 1:
        d = next(int(e.q) for e in raw_of(M).entries() if gcd(int(e.q), n) > 1)
        raise NotInvertibleError(
            f"the denominator {write_count(d)} has no inverse modulo {write_count(n)}"
        )
    R = cast("Residues", ring(n))
    whole = cast("Matrix[Scalar]", R.from_layers([R.raw_matrix(numerators)]))
    return whole * pow(int(common), -1, n)


def moved(M: Matrix[Scalar], R: Field[Scalar]) -> Matrix[Scalar]:
    """Return the matrix over R, modulo another number, of the least nonnegative residues of M."""
    return R.build_matrix(M.shape, integers(M))


def moved_polynomial(f: Polynomial[Scalar], R: Field[Scalar]) -> Polynomial[Scalar]:
    """Return the polynomial over R of the least nonnegative residues of the coefficients of f."""
    return from_row(moved(as_row(f), R))


def inverse(M: Matrix[Scalar], prime: int) -> Matrix[Scalar]:
    """Return the inverse of M modulo a power of the prime, lifted by Newton's method."""
    W, one = moved(moved(M, ring(prime)).inverse(), M.field), M**0
    while not (error := one - M @ W).is_zero():
        W += W @ error
    return W


def digit_tuples(base: int, length: int) -> Iterator[tuple[int, ...]]:
    """Yield every tuple of so many digits in this base, lazily."""
    return lazy_product([partial(range, base)] * length)
