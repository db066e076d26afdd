"""Powers, and the value of a polynomial at a matrix."""

from __future__ import annotations

from collections.abc import Callable
from math import isqrt
from typing import TYPE_CHECKING, TypeVar

from polymateq._algebra.scalar import E, require_same
from polymateq._errors import ShapeError

if TYPE_CHECKING:
    from polymateq._algebra.matrix import Matrix
    from polymateq._algebra.polynomial import Polynomial

T = TypeVar("T")


def power(base: T, exponent: int, times: Callable[[T, T], T]) -> T:
    """A positive power, by repeated squaring."""
    result = base
    for bit in bin(exponent)[3:]:
        result = times(result, result)
        if bit == "1":
            result = times(result, base)
    return result


def size_of(A: Matrix[E], name: str = "the matrix") -> int:
    """The size of a matrix that has to be square."""
    rows, columns = A.shape
    if rows != columns:
        raise ShapeError(f"{name} must be square, and it is {rows}x{columns}")
    return rows


def evaluate_at_matrix(f: Polynomial[E], A: Matrix[E]) -> Matrix[E]:
    """f(A), in about 2·sqrt(deg f) products, or fewer if f has few terms."""
    require_same(f.field, A.field)
    identity = A.field.identity(size_of(A))
    terms = [(i, c) for i, c in enumerate(f.coefficients()) if c]
    if not terms:
        return identity * 0
    if len(terms) * f.degree.bit_length() <= 2 * isqrt(f.degree) + 2:
        monomials = [A**i * c for i, c in terms]
        return sum(monomials[1:], monomials[0])
    return _paterson_stockmeyer(f, A, identity)


def _paterson_stockmeyer(f: Polynomial[E], A: Matrix[E], identity: Matrix[E]) -> Matrix[E]:
    """Horner's rule in A^step, whose coefficients are combinations of the lower powers."""
    coefficients, step = f.coefficients(), isqrt(f.degree) + 1
    powers = [identity, A]
    while len(powers) <= step:
        powers.append(powers[-1] @ A)
    result: Matrix[E] | None = None
    for start in reversed(range(0, len(coefficients), step)):
        chunk = zip(powers, coefficients[start : start + step], strict=False)
        carried = identity * 0 if result is None else result @ powers[step]
        result = sum((M * c for M, c in chunk if c), carried)
    assert result is not None
    return result
