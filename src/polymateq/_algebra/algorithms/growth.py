"""Checks that refuse an operation in advance if its result would exceed the limits.

They estimate the size first, because FLINT aborts the process on a size that it cannot hold.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import isqrt
from operator import index
from typing import TYPE_CHECKING, SupportsIndex

from polymateq._algebra.scalar import E, height
from polymateq._errors import InputError, InputTypeError
from polymateq._limits import enforce

if TYPE_CHECKING:
    from polymateq._algebra.field import Field
    from polymateq._algebra.polynomial import Polynomial

_ALWAYS_SMALL = 64
"""A side of a matrix or a degree up to this needs no check."""
_ROOM = 5
"""A whole matrix or polynomial may be so many times as long as the `digits` limit."""
_REDUCING = 100
"""The factor by which a digit of a fraction counts for more than a digit of an integer."""


def whole_number(value: object, what: str) -> int:
    """Return `value` as an `int`; if it is no integer, raise `InputTypeError` about `what`."""
    if type(value) is not int and not isinstance(value, SupportsIndex):
        raise InputTypeError(f"{what} must be an integer, not a {type(value).__name__}")
    return index(value)


def checked_size(value: object, what: str = "the size of the matrix") -> int:
    """Return `value` as an `int`; refuse it if it is negative or over the `size` limit."""
    if (size := whole_number(value, what)) < 0:
        raise InputError(f"{what} cannot be negative")
    enforce("size", size, what)
    return size


def check_shape(height: int, width: int) -> None:
    """Refuse a shape for an intermediate matrix that is negative or far over the `size` limit.

    Such a matrix may be longer than a user's, so only the number of its entries is bounded.
    """
    if not (0 <= height <= _ALWAYS_SMALL and 0 <= width <= _ALWAYS_SMALL):
        if min(height, width) < 0:
            raise InputError("the size of the matrix cannot be negative")
        enforce("size", isqrt(max(height, 1) * max(width, 1)) // 2, "the size of the matrix")


def _enforce_bits(bits: int) -> None:
    enforce("digits", bits * 3 // (10 * _ROOM), "the length of the result")


def check_square(K: Field[E], elements: Sequence[E]) -> None:
    """Refuse elements whose products with one another would exceed the limits.

    A product is about twice as long as its factors. In a finite field nothing grows.
    """
    if K.spec.characteristic:
        return
    terms = len(elements)
    if K.spec.parameters:
        monomials = [m for e in elements for part in K._as_quotient(e) for m in part]
        enforce("degree", 2 * max(map(max, monomials)), "the degree in a parameter")
        terms = len(monomials) * 2 ** len(K.spec.parameters)
    _enforce_bits(2 * terms * K.spec.degree * height(K, elements))


def check_fractions(K: Field[E], elements: Sequence[E], factor: int) -> None:
    """Refuse fractions that would be too long to reduce if they grew by this factor.

    A greatest common divisor costs far more than a product, so they get less room than integers.
    """
    for element in () if K.spec.characteristic else elements:
        if K.spec.parameters:
            above, below = (list(part.values()) for part in K._as_quotient(element))
        else:
            above, below = [K._as_coordinates(element)], []
        numbers = [c for coordinates in (*above, *below) for c in coordinates]
        if len(below) > 1 or any(c.denominator > 1 for c in numbers):
            bits = sum(n.bit_length() for c in numbers for n in c.as_integer_ratio())
            what = (
                f"the length of a fraction in a chain of definitions, times {_REDUCING * factor},"
            )
            enforce("digits", bits * 3 // 10 * _REDUCING * factor, what)


def check_composition(degree: int, terms: int, bits: int, inner: Polynomial[E]) -> None:
    """Refuse to compute f(inner(x)) if it would be too long.

    f is described by its degree, its number of terms, and the bits of its longest coefficient.
    """
    if degree * max(inner.degree, 1) <= _ALWAYS_SMALL:
        return
    spread, K = sum(map(bool, inner.coefficients())), inner.field
    length = degree * max(inner.degree, 0) + 1
    if not K.spec.characteristic:
        bits += degree * (max(inner._height() - 1, 0) + (spread - 1).bit_length())
    _enforce_bits(64 * length + bits * K.spec.degree * (terms if spread <= 1 else length))


def check_factoring(degree: int, bits: int) -> None:
    """Refuse to factor a polynomial whose degree and coefficients exceed the `factoring` limit.

    Up to degree 2 nothing is refused, since factoring then takes only a square root.
    """
    if degree > 2:
        enforce("factoring", (degree + 1000) * bits * 3 // 10, "the size of a polynomial to factor")
