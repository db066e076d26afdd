"""The integer points of a rational affine space, the short ones first."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import chain, count
from typing import Any

import attrs
from flint import fmpq, fmpq_mat, fmpz_mat

from polymateq._backends.element import fraction
from polymateq._numbers.integers.reduction import reduced

_MOST_TOGETHER = 32
"""Beyond this dimension, the independent parts of a space are taken one at a time."""


@attrs.frozen
class Points:
    """The integer points of an affine space: `offset` plus the lattice of a reduced `basis`."""

    offset: list[int]
    basis: list[list[int]]
    _squares: list[Any]
    """The squared lengths of the Gram-Schmidt vectors of the basis, and then of the offset."""
    _weights: list[list[Any]]
    """The coordinates of those same vectors along the earlier Gram-Schmidt vectors."""

    @classmethod
    def of(
        cls, offset: Sequence[Fraction], directions: Sequence[Sequence[Fraction]]
    ) -> Points | None:
        """Return the integer points of offset + span(directions), or None if there is none.

        The directions must be independent.
        """
        rows = [[Fraction(1), *offset], *([Fraction(0), *row] for row in directions)]
        M: Any = fmpq_mat([[fmpq(e.numerator, e.denominator) for e in row] for row in rows])
        integral = M.numer_denom()[0].transpose()
        # The rows of `integral` span the same lattice as those of H, so integral/H is primitive.
        H = fmpq_mat(fmpz_mat(integral.hnf().tolist()[: len(rows)]))
        first, *rest = (integral * H.inv()).numer_denom()[0].transpose().hnf().tolist()
        if first[0] != 1:
            return None
        vectors = [*reduced(fmpz_mat([row[1:] for row in rest])).tolist(), first[1:]]
        gram: Any = fmpz_mat(vectors) * fmpz_mat(vectors).transpose()
        squares: list[Any] = []
        weights: list[list[Any]] = []
        for i in range(len(vectors)):
            weights.append([])
            for j in range(i + 1):
                earlier = zip(weights[i], weights[j], squares, strict=False)
                dot = fmpq(gram[i, j]) - sum(a * b * square for a, b, square in earlier)
                (weights[i] if j < i else squares).append(dot / squares[j] if j < i else dot)
        *basis, start = ([int(e) for e in vector] for vector in vectors)
        return cls(start, basis, squares, weights)

    def bound(self, level: int) -> Fraction:
        """Return a bound for `within` that takes in a few times more points with each level."""
        growth = (1 + Fraction(2, len(self.basis))) ** level
        return fraction(self._squares[-1]) + fraction(min(self._squares[:-1])) * growth

    def within(self, bound: Fraction) -> Iterator[tuple[list[int], bool] | None]:
        """Yield each point whose squared length is at most the bound, by Fincke and Pohst's method.

        With a point comes whether its squared length equals the bound. None is yielded for a step
        that gave no point, so that the caller can count the work.
        """

        def walk(
            i: int, point: list[int], shifts: list[Any], room: Any
        ) -> Iterator[tuple[list[int], bool] | None]:
            nearest = int((fmpq(1, 2) - shifts[i]).floor())
            for side in (count(nearest), count(nearest - 1, -1)):
                for x in side:
                    if (left := room - self._squares[i] * (x + shifts[i]) ** 2) < 0:
                        break
                    moved = [a + x * b for a, b in zip(point, self.basis[i], strict=True)]
                    yield None if i else (moved, not left)
                    if i:
                        lower = [s + x * w for s, w in zip(shifts, self._weights[i], strict=False)]
                        yield from walk(i - 1, moved, lower, left)

        room = fmpq(bound.numerator, bound.denominator) - self._squares[-1]
        return walk(len(self.basis) - 1, self.offset, self._weights[-1], room)


def short_points(
    offset: Sequence[Fraction], directions: Sequence[Sequence[Fraction]]
) -> list[list[int]] | None:
    """Return a short integer point of offset + span(directions), and then a lattice basis.

    Return None if there is no integer point.
    """
    start, basis = list(offset), list[list[int]]()
    for places, rows in _independent_parts(directions):
        points = Points.of([offset[j] for j in places], [[row[j] for j in places] for row in rows])
        if points is None:
            return None
        steps = chain.from_iterable(map(points.within, map(points.bound, count())))
        for j, entry in zip(places, next(filter(None, steps))[0], strict=True):
            start[j] = Fraction(entry)
        for vector in (dict(zip(places, each, strict=True)) for each in points.basis):
            basis.append([vector.get(j, 0) for j in range(len(offset))])
    return None if any(e.denominator > 1 for e in start) else [list(map(int, start)), *basis]


def _independent_parts(
    directions: Sequence[Sequence[Fraction]],
) -> list[tuple[list[int], list[Sequence[Fraction]]]]:
    """Group the directions so that no two groups move the same entry, as the columns of AX = B.

    With each group come the places of the entries that it moves.
    """
    if len(directions) <= _MOST_TOGETHER:
        return [(list(range(len(directions[0]))), list(directions))]
    parts: list[tuple[set[int], list[Sequence[Fraction]]]] = []
    for row in directions:
        moved = {j for j, entry in enumerate(row) if entry}
        met = [part for part in parts if part[0] & moved]
        joined = (
            moved.union(*(places for places, _ in met)),
            [*chain(*(rows for _, rows in met)), row],
        )
        parts = [*(part for part in parts if not part[0] & moved), joined]
    return [(sorted(places), rows) for places, rows in parts]
