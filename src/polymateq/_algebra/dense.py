"""Polynomials and matrices as plain tuples, for backends that have no faster kind."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E

if TYPE_CHECKING:
    from polymateq._algebra.field import Field


@attrs.frozen(eq=False, repr=False)
class DensePolynomial(Polynomial[E]):
    """A polynomial stored as the tuple of its coefficients, the constant term first."""

    field: Field[E]
    _coefficients: tuple[E, ...]

    @classmethod
    def of(cls, field: Field[E], ascending: Sequence[E]) -> DensePolynomial[E]:
        """Return the polynomial with these coefficients, dropping zeros of highest degree."""
        length = len(ascending)
        while length and not ascending[length - 1]:
            length -= 1
        return cls(field, tuple(ascending[:length]))

    def coefficients(self) -> tuple[E, ...]:
        return self._coefficients


@attrs.frozen(eq=False, repr=False)
class DenseMatrix(Matrix[E]):
    """A matrix stored as a tuple of rows."""

    field: Field[E]
    shape: tuple[int, int]
    _rows: tuple[tuple[E, ...], ...]

    @classmethod
    def of(cls, field: Field[E], shape: tuple[int, int], flat: Sequence[E]) -> DenseMatrix[E]:
        """Return the matrix whose entries, read row after row, are `flat`."""
        return cls(field, shape, into_rows(flat, shape))

    def rows(self) -> tuple[tuple[E, ...], ...]:
        return self._rows


def into_rows(flat: Sequence[E], shape: tuple[int, int]) -> tuple[tuple[E, ...], ...]:
    """Split a flat sequence of entries into the rows of a matrix of this shape."""
    height, width = shape
    return tuple(tuple(flat[i * width : (i + 1) * width]) for i in range(height))
