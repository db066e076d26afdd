"""The affine space around one infinite family, cut by the linear conditions, and its points."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain, count
from typing import cast

import attrs

from polymateq._algebra.constructions import columns, stacked
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.conditions.names import Names
from polymateq._engine.general import flattened, hull
from polymateq._errors import InconsistentError
from polymateq._numbers.points import Points


@attrs.frozen(eq=False)
class Space:
    """Every member that meets the conditions is `offset` plus a combination of `directions`."""

    offset: Matrix[Scalar]
    directions: Sequence[Matrix[Scalar]]
    square: Scalar | None
    """The sum of the squares of the entries of a rational such member, if that is fixed."""
    names: Names

    @classmethod
    def around(cls, A: Matrix[Scalar], X: Matrix[Scalar], names: Names) -> Space | None:
        """None if no matrix of the space meets the linear conditions."""
        K, n, directions = X.field, X.shape[0], hull(A, X)

        def defect(M: Matrix[Scalar], row_sum: int) -> Matrix[Scalar]:
            entries = list(chain(*(M - M.T).rows())) if "symmetric" in names else [K.zero]
            if "stochastic" in names:
                entries += [sum(row, K.zero) - row_sum for row in M.rows()]
            return K.build_matrix((1, len(entries)), entries)

        system, flat = stacked(defect(W, 0) for W in directions).T, flattened(K, n, directions)
        try:
            point = flattened(K, n, [X]) + system.solve(-defect(X, 1).T).T @ flat
        except InconsistentError:
            return None
        basis, pivots = (system.kernel().T @ flat).rref()
        point -= columns(point, pivots) @ basis
        offset, *rest = (K.build_matrix((n, n), row) for row in (*point.rows(), *basis.rows()))
        square = K(n) if "unitary" in names else (X @ X).trace() if "hermitian" in names else None
        return cls(offset, rest, square, names)

    @cached_property
    def _rational(self) -> list[list[Fraction]] | None:
        K, matrices = self.offset.field, (self.offset, *self.directions)
        rows = [[K._as_rational(e) for e in chain(*M.rows())] for M in matrices]
        return None if None in chain(*rows) else cast("list[list[Fraction]]", rows)

    @cached_property
    def _bound(self) -> Fraction | None:
        if self.square is None:
            return Fraction(self.offset.shape[0]) if "stochastic" in self.names else None
        return Fraction(self.offset.field._as_rational(self.square) or 0)

    @property
    def is_bounded(self) -> bool:
        """Whether only finitely many integer points can meet the conditions."""
        assert self._rational is not None
        return self._bound is not None or Points.of(self._rational[0], self._rational[1:]) is None

    def points(self) -> Iterator[Matrix[Scalar] | None]:
        """Small rational points, not always different; None for each step between them.

        With "integer" this ends only when it has given every point that can meet the conditions.
        """
        if self._rational is None:
            return
        K, (offset, *directions) = self.offset.field, self._rational
        lattices: list[Points | None] = []
        for level in count():
            yield None
            if not lattices or "integer" not in self.names:
                lattices.append(Points.of([e * (level + 1) for e in offset], directions))
            for q, lattice in enumerate(lattices, 1):
                yield None
                if lattice is None or (self._bound is not None and q <= level):
                    continue
                bound = lattice.bound(level) if self._bound is None else self._bound * q * q
                for found in lattice.within(bound):
                    fits = found is not None and (found[1] or self.square is None)
                    if (
                        found is None
                        or not fits
                        or ("nonnegative" in self.names and min(found[0]) < 0)
                    ):
                        yield None
                    else:
                        yield K.build_matrix(self.offset.shape, found[0]) * Fraction(1, q)
            if "integer" in self.names and (lattices[0] is None or self._bound is not None):
                return
