"""An affine space of matrices, called a *flat*, such as the solutions of a linear equation."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain
from typing import Generic

import attrs

from polymateq._algebra.algorithms.constructions import columns
from polymateq._algebra.algorithms.growth import check_shape
from polymateq._algebra.functions.linear import flattened, unflattened
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E, F
from polymateq._errors import InconsistentError


@attrs.frozen(eq=False)
class Flat(Generic[E]):
    """`point` plus the combinations of `dimension` directions, which are built when asked for."""

    point: Matrix[E]
    dimension: int = 0
    directions: Callable[[], Iterator[Matrix[E]]] = attrs.Factory(lambda: partial(iter, ()))

    @classmethod
    def of(cls, point: Matrix[E], directions: Sequence[Matrix[E]]) -> Flat[E]:
        """Return the space through `point` with these directions, which must be independent."""
        return cls(point, len(directions), partial(iter, directions))

    def mapped(self, convert: Callable[[Matrix[E]], Matrix[F]]) -> Flat[F]:
        """Return the image under a map that is additive and keeps the directions independent."""
        return Flat.of(convert(self.point), list(map(convert, self.directions())))

    def _rows(self, matrices: Iterable[Matrix[E]]) -> Matrix[E]:
        length = self.point.shape[0] * self.point.shape[1]
        check_shape(self.dimension, length)
        return flattened(self.point.field, length, matrices)

    def where(self, defects: Sequence[Callable[[Matrix[E]], Matrix[E]]]) -> Flat[E] | None:
        """Return the subspace on which these affine functions vanish, or None if it is empty."""
        K, shape = self.point.field, self.point.shape

        def defect(X: Matrix[E]) -> Matrix[E]:
            entries = [K.zero, *(e for each in defects for e in chain(*each(X).rows()))]
            return K.build_matrix((1, len(entries)), entries)

        here = defect(self.point)
        if not self.dimension:
            return self if here.is_zero() else None
        basis, constant = self._rows(self.directions()), defect(self.point * 0)
        changes = (defect(W) - constant for W in unflattened(basis, shape))
        system = flattened(K, here.shape[1], changes).T
        try:
            (step,) = unflattened(system.solve(-here.T).T @ basis, shape)
        except InconsistentError:
            return None
        return Flat.of(self.point + step, unflattened(system.kernel().T @ basis, shape))

    def distance(self) -> Callable[[Matrix[E]], Matrix[E]]:
        """Return an affine function that vanishes exactly on this space."""
        form, places = self.in_entries()
        n, directions = self.point.shape[1], list(form.directions())
        pairs = list(zip(directions, places, strict=True))
        return lambda X: X - sum((W * X[divmod(place, n)] for W, place in pairs), form.point)

    def in_entries(self, last: bool = True) -> tuple[Flat[E], tuple[int, ...]]:
        """Return the same space with some entries as coordinates, and the places of those.

        Places are counted row by row. The point is 0 at all of them, and each direction is 1 at its
        own place and 0 at the others, so the result depends only on the space. The last entries
        that can be free are chosen, or the first if `last` is false.
        """
        if not self.dimension:
            return self, ()
        K, shape = self.point.field, self.point.shape
        order = range(shape[0] * shape[1])[:: -1 if last else 1]
        basis, pivots = columns(self._rows(self.directions()), order).rref()
        places = tuple(sorted(order[j] for j in pivots))
        basis = basis.take(range(len(pivots))[:: order.step], order)
        point = flattened(K, len(order), [self.point])
        (offset,) = unflattened(point - columns(point, places) @ basis, shape)
        return Flat.of(offset, unflattened(basis, shape)), places
