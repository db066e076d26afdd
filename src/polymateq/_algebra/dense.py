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
    field: Field[E]
    _coefficients: tuple[E, ...]

    @classmethod
    def of(cls, field: Field[E], ascending: Sequence[E]) -> DensePolynomial[E]:
        length = len(ascending)
        while length and not ascending[length - 1]:
            length -= 1
        return cls(field, tuple(ascending[:length]))

    def coefficients(self) -> tuple[E, ...]:
        return self._coefficients


@attrs.frozen(eq=False, repr=False)
class DenseMatrix(Matrix[E]):
    field: Field[E]
    shape: tuple[int, int]
    _rows: tuple[tuple[E, ...], ...]

    @classmethod
    def of(cls, field: Field[E], shape: tuple[int, int], flat: Sequence[E]) -> DenseMatrix[E]:
        return cls(field, shape, into_rows(flat, shape))

    def rows(self) -> tuple[tuple[E, ...], ...]:
        return self._rows


def into_rows(flat: Sequence[E], shape: tuple[int, int]) -> tuple[tuple[E, ...], ...]:
    height, width = shape
    return tuple(tuple(flat[i * width : (i + 1) * width]) for i in range(height))
