"""Shortcuts that depend on where a matrix has its zeros.

A matrix is read as a directed graph, with an edge from i to j where the entry (i, j) is nonzero.
The strongly connected components give its diagonal blocks. If no vertex has two outgoing edges, its
powers are found by following paths, without matrix products.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Generic, TypeAlias

import attrs

from polymateq._algebra.scalar import E

if TYPE_CHECKING:
    from polymateq._algebra.matrix import Matrix
    from polymateq._algebra.polynomial import Polynomial

LEAST_SIZE = 16
"""In a smaller matrix, looking for a pattern costs more than it saves."""

Places: TypeAlias = tuple[int, ...]
"""The indices of the rows, and so of the columns, of one diagonal block."""


def _reaches_all(A: Matrix[E]) -> bool:
    """Say whether the graph of A has a path from 0 to every other index.

    For a dense matrix this reads only a few rows.
    """
    unseen, pending = list(range(1, A.shape[0])), [0]
    while pending and unseen:
        fresh = A._nonzero(pending.pop(), unseen)
        unseen = [j for j in unseen if j not in fresh]
        pending += fresh
    return not unseen


def diagonal_blocks(A: Matrix[E]) -> list[list[Places]]:
    """Return the diagonal blocks of a block triangular form of A, grouped by direct summand.

    The form is reached by permuting rows and columns alike, and a block is given by its indices. A
    matrix smaller than `LEAST_SIZE` is returned as one block.
    """
    n = A.shape[0]
    if n < LEAST_SIZE or (_reaches_all(A) and _reaches_all(A.transpose())):
        return [[tuple(range(n))]]
    reached: list[int] = []
    for i in range(n):  # what an earlier row reaches need not be read again
        rows = 1 << i
        if i and A._nonzero(i, [i - 1]):
            rows |= reached[-1]
        unseen = [j for j in range(n) if not rows >> j & 1] if rows.bit_count() > 8 else None
        reached.append(rows | sum(1 << j for j in A._nonzero(i, unseen)))
    for k in range(n):  # Warshall's closure, on sets of rows as the bits of a number
        bit, further = 1 << k, reached[k]
        reached = [rows | further if rows & bit else rows for rows in reached]
    blocks: dict[int, list[int]] = {}
    for i, rows in enumerate(reached):
        blocks.setdefault(rows, []).append(i)
    summands: dict[int, list[Places]] = {}
    for rows, block in blocks.items():
        joined = [tuple(block)]
        for other in [other for other in summands if other & rows]:
            rows, joined = rows | other, joined + summands.pop(other)
        summands[rows] = joined
    return sorted(summands.values(), key=min)


def placed(
    like: Matrix[E],
    shape: tuple[int, int],
    parts: Iterable[tuple[Sequence[int], Sequence[int], Matrix[E]]],
) -> Matrix[E]:
    """Return the matrix over the field of `like` with these submatrices, and zeros elsewhere.

    Each of `parts` is (rows, columns, submatrix).
    """
    entries = {
        (i, columns[j]): entry
        for rows, columns, part in parts
        for number, i in enumerate(rows)
        for j, entry in part._nonzero(number).items()
    }
    return like.field.build_sparse(shape, entries)


@attrs.frozen
class Paths(Generic[E]):
    """A matrix written as shift·I + N, where each row of N has at most one nonzero entry.

    Permutation matrices and Jordan blocks are of this kind.
    """

    shift: E
    steps: Mapping[int, tuple[int, E]]
    """The column and the value of the entry in each nonzero row of N."""
    size: int

    @classmethod
    def of(cls, A: Matrix[E]) -> Paths[E] | None:
        """Return A in this form, with the shift A[0, 0] or 0; or None if neither works.

        A matrix smaller than `LEAST_SIZE` also gives None.
        """
        n, rows = A.shape[0], []
        for i in range(n if n >= LEAST_SIZE else 0):
            rows.append(A._nonzero(i, range(min(n, 8))))
            rows[-1] |= A._nonzero(i, range(8, n)) if len(rows[-1]) <= 2 else {}
            if len(rows[-1]) > 2:
                return None
        for shift in (A[0, 0], A.field.zero) if rows else ():
            shifted = (row | {i: row.get(i, A.field.zero) - shift} for i, row in enumerate(rows))
            steps = [[(j, entry) for j, entry in row.items() if entry] for row in shifted]
            if max(map(len, steps)) <= 1:
                return cls(shift, {i: row[0] for i, row in enumerate(steps) if row}, n)
        return None

    def evaluate(self, f: Polynomial[E]) -> Matrix[E]:
        """Return f(N), without the shift.

        Row i of N^k has at most one entry, at the end of the path of k steps from i.
        """
        K, coefficients = f.field, f.coefficients()
        weights = {i: weight for i, (_, weight) in self.steps.items() if weight != K.one}
        entries: dict[tuple[int, int], E] = {}
        for i in range(self.size):
            j, product = i, None
            for c in coefficients:
                if c:
                    term = c if product is None else c * product
                    entries[i, j] = entries[i, j] + term if (i, j) in entries else term
                if j not in self.steps:
                    break
                if j in weights:
                    product = weights[j] if product is None else product * weights[j]
                j = self.steps[j][0]
        return K.build_sparse((self.size, self.size), entries)
