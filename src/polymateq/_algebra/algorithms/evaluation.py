"""Powers, and the value of a polynomial at a matrix."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from math import isqrt
from operator import add
from typing import TYPE_CHECKING, TypeVar

from polymateq._algebra.algorithms.pattern import Paths
from polymateq._algebra.scalar import E, require_same
from polymateq._errors import ShapeError

if TYPE_CHECKING:
    from polymateq._algebra.matrix import Matrix
    from polymateq._algebra.polynomial import Polynomial

T = TypeVar("T")

_LOW_POWER = 16


def power(
    base: T, exponent: int, times: Callable[[T, T], T], check: Callable[[T], None] | None = None
) -> T:
    """Return base^exponent under the product `times`, by repeated squaring.

    The exponent must be positive. If it is over `_LOW_POWER`, `check` is called on each
    intermediate value before that is squared, and may refuse it.
    """
    result = base
    for bit in bin(exponent)[3:]:
        if check is not None and exponent > _LOW_POWER:
            check(result)
        result = times(result, result)
        if bit == "1":
            result = times(result, base)
    return result


def size_of(A: Matrix[E], name: str = "the matrix") -> int:
    """Return n for an n x n matrix; raise `ShapeError`, calling it `name`, if it is not square."""
    rows, columns = A.shape
    if rows != columns:
        raise ShapeError(f"{name} must be square, and it is {rows}x{columns}")
    return rows


def evaluate_at_matrix(f: Polynomial[E], A: Matrix[E]) -> Matrix[E]:
    """Return f(A), in about 2·sqrt(deg f) matrix products, or fewer if f has few terms."""
    require_same(f.field, A.field)
    size_of(A)
    one = A.field.one
    coefficients = f.coefficients()
    terms = [(i, c) for i, c in enumerate(coefficients) if c]
    if not terms:
        return A * 0
    if f.degree > 2 and (paths := Paths.of(A)):
        return paths.evaluate(f.compose(f.field.build_polynomial([paths.shift, one])))
    if len(terms) * f.degree.bit_length() <= 2 * isqrt(f.degree) + 2:
        return reduce(add, (A**i if c == one else A**i * c for i, c in terms))
    return _paterson_stockmeyer(coefficients, A)


def _paterson_stockmeyer(coefficients: Sequence[E], A: Matrix[E]) -> Matrix[E]:
    """Evaluate a polynomial at A by the method of Paterson and Stockmeyer.

    This is Horner's rule in A^step, whose coefficients are combinations of the lower powers.
    """
    step, powers = isqrt(len(coefficients)), [A**0, A]
    while len(powers) <= step:
        powers.append(powers[-1] @ A)

    def terms(start: int) -> Iterator[Matrix[E]]:
        chunk = zip(powers, coefficients[start : start + step], strict=False)
        return (M * c for M, c in chunk if c)

    *lower, top = range(0, len(coefficients), step)
    result = reduce(add, terms(top))
    for start in reversed(lower):
        result = sum(terms(start), result @ powers[step])
    return result
