"""Gaussian elimination on lists of elements: the defaults behind `Matrix`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from polymateq._algebra.scalar import E

if TYPE_CHECKING:
    from polymateq._algebra.field import Field
    from polymateq._algebra.polynomial import Polynomial


def row_reduce(matrix: Sequence[Sequence[E]], columns: int) -> tuple[list[list[E]], list[int]]:
    """Return the reduced row echelon form, and the indices of its pivot columns."""
    rows = [list(row) for row in matrix]
    pivots: list[int] = []
    for j in range(columns):
        top = len(pivots)
        found = next((i for i in range(top, len(rows)) if rows[i][j]), None)
        if found is None:
            continue
        rows[top], rows[found] = rows[found], rows[top]
        rows[top] = [entry / rows[top][j] for entry in rows[top]]
        for i, row in enumerate(rows):
            if i != top and row[j]:
                rows[i] = _minus_multiple(row, row[j], rows[top])
        pivots.append(j)
    return rows, pivots


def characteristic_polynomial(field: Field[E], matrix: Sequence[Sequence[E]]) -> Polynomial[E]:
    """Return det(xI - A), by the recurrence among the leading minors of a Hessenberg form."""
    H = _hessenberg(matrix)
    minors = [field.build_polynomial([field.one])]
    for j in range(len(H)):
        minor, below = minors[j] * field.build_polynomial([-H[j][j], field.one]), field.one
        for i in reversed(range(j)):
            below *= H[i + 1][i]
            if not below:
                break
            minor -= minors[i] * (H[i][j] * below)
        minors.append(minor)
    return minors[-1]


def _hessenberg(matrix: Sequence[Sequence[E]]) -> list[list[E]]:
    """Return a similar matrix that is zero below its subdiagonal."""
    H = [list(row) for row in matrix]
    for top in range(1, len(H) - 1):
        found = next((i for i in range(top, len(H)) if H[i][top - 1]), None)
        if found is None:
            continue
        H[top], H[found] = H[found], H[top]
        for row in H:
            row[top], row[found] = row[found], row[top]
        for i in range(top + 1, len(H)):
            if ratio := H[i][top - 1] / H[top][top - 1]:
                H[i] = _minus_multiple(H[i], ratio, H[top])
                for row in H:
                    row[top] += ratio * row[i]
    return H


def _minus_multiple(row: list[E], ratio: E, other: list[E]) -> list[E]:
    return [a - ratio * b if b else a for a, b in zip(row, other, strict=True)]
