"""Equations that are linear in a matrix X and its transpose."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, reduce
from itertools import chain
from operator import add
from typing import Generic, TypeAlias

import attrs

from polymateq._algebra.algorithms.growth import check_shape
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix, denominator
from polymateq._algebra.scalar import E, F

Shape: TypeAlias = tuple[int, int]


def flattened(K: Field[E], length: int, matrices: Iterable[Matrix[E]]) -> Matrix[E]:
    """Return the matrix with one row for each of `matrices`, which lists its entries row by row.

    Each of them must have `length` entries.
    """
    entries = [e for M in matrices for e in chain(*M.rows())]
    return K.build_matrix((len(entries) // length, length), entries)


def unflattened(rows: Matrix[E], shape: Shape) -> list[Matrix[E]]:
    """Return each row of `rows` as a matrix of this shape. This undoes `flattened`."""
    return [rows.field.build_matrix(shape, row) for row in rows.rows()]


@attrs.frozen
class Term(Generic[E]):
    """The map X ↦ left·X·right, or X ↦ left·Xᵀ·right if it is `transposed`.

    A coefficient that is None stands for the identity.
    """

    left: Matrix[E] | None = None
    right: Matrix[E] | None = None
    transposed: bool = False

    def __call__(self, X: Matrix[E]) -> Matrix[E]:
        X = X.T if self.transposed else X
        X = X if self.left is None else self.left @ X
        return X if self.right is None else X @ self.right

    def mapped(self, convert: Callable[[Matrix[E]], Matrix[F]]) -> Term[F]:
        """Return the term with `convert` applied to its coefficients."""
        left, right = (None if M is None else convert(M) for M in (self.left, self.right))
        return Term(left, right, self.transposed)

    @property
    def adjoint(self) -> Term[E]:
        """The term T* with tr(Yᵀ·T(X)) = tr(T*(Y)ᵀ·X)."""
        return Term(self.right, self.left, True) if self.transposed else self.mapped(_transposed)

    @property
    def T(self) -> Term[E]:
        """The term whose value is the transpose of this one's."""
        turned = self.mapped(_transposed)
        return Term(turned.right, turned.left, not self.transposed)


def _transposed(M: Matrix[E]) -> Matrix[E]:
    return M.T


@attrs.frozen
class LinearMap(Generic[E]):
    """A linear map of matrices over K, given as a sum of `Term`s."""

    K: Field[E]
    shape: Shape
    """The shape of the argument X."""
    image: Shape
    """The shape of the values."""
    terms: tuple[Term[E], ...]

    def __call__(self, X: Matrix[E]) -> Matrix[E]:
        values = [term(X) for term in self.terms]
        return reduce(add, values) if values else X.field.build_sparse(self.image, {})

    @property
    def adjoint(self) -> LinearMap[E]:
        """The map L* with tr(Yᵀ·L(X)) = tr(L*(Y)ᵀ·X), where L is this map."""
        return LinearMap(self.K, self.image, self.shape, tuple(t.adjoint for t in self.terms))

    @property
    def T(self) -> LinearMap[E]:
        """The map whose value is the transpose of this one's."""
        return LinearMap(self.K, self.shape, self.image[::-1], tuple(t.T for t in self.terms))

    @property
    def is_transposed(self) -> bool:
        """Whether the map has terms in Xᵀ, and none in X."""
        return {term.transposed for term in self.terms} == {True}

    def factors(self, transposed: bool = False) -> list[tuple[Matrix[E], Matrix[E]]]:
        """Return (left, right) for each term in X, or for each in Xᵀ if `transposed`.

        Identity coefficients are written out as matrices.
        """

        def written(M: Matrix[E] | None, size: int) -> Matrix[E]:
            return self.K.identity(size) if M is None else M

        return [
            (written(term.left, self.image[0]), written(term.right, self.image[1]))
            for term in self.terms
            if term.transposed == transposed
        ]

    @cached_property
    def matrix(self) -> Matrix[E]:
        """The Kronecker matrix of the map, with the entries of X and of its value read by rows."""
        (m, n), (p, q) = self.shape, self.image
        check_shape(p * q, m * n)
        parts = [self._kronecker(kind) for kind in {term.transposed for term in self.terms}]
        return reduce(add, parts) if parts else self.K.build_sparse((p * q, m * n), {})

    def _kronecker(self, transposed: bool) -> Matrix[E]:
        """Return the Kronecker matrix of the terms in X, or of those in Xᵀ if `transposed`.

        One matrix product gives each entry of a left coefficient times each entry of a right one,
        summed over the terms. Those sums are then moved to their positions.
        """
        (m, n), (p, q) = self.shape, self.image
        lefts, rights = zip(*self.factors(transposed), strict=True)
        sums, steps = _as_rows(lefts).T @ _as_rows(rights), (1, n) if transposed else (n, 1)
        of_left = [(i * q, k * steps[0]) for i in range(p) for k in range(lefts[0].shape[1])]
        of_right = [(j, h * steps[1]) for h in range(rights[0].shape[0]) for j in range(q)]
        entries = {
            (row + of_right[b][0], column + of_right[b][1]): c
            for a, (row, column) in enumerate(of_left)
            for b, c in sums._nonzero(a).items()
        }
        return self.K.build_sparse((p * q, m * n), entries)

    @cached_property
    def merged(self) -> LinearMap[E]:
        """The same map with the fewest terms."""
        terms = []
        for transposed in (False, True):
            pairs = fewest(self.factors(transposed))
            terms += [Term(_unless_one(L), _unless_one(R), transposed) for L, R in pairs]
        return attrs.evolve(self, terms=tuple(terms))


def _as_rows(matrices: Sequence[Matrix[E]]) -> Matrix[E]:
    first = matrices[0]
    return flattened(first.field, first.shape[0] * first.shape[1], matrices)


def fewest(pairs: Sequence[tuple[Matrix[E], Matrix[E]]]) -> list[tuple[Matrix[E], Matrix[E]]]:
    """Return the fewest pairs (L, R) with the same Σ L ⊗ R.

    In the result the L are linearly independent, and so are the R.
    """
    return [(L, R) for R, L in _independent([(R, L) for L, R in _independent(pairs)])]


def _independent(pairs: Sequence[tuple[Matrix[E], Matrix[E]]]) -> list[tuple[Matrix[E], Matrix[E]]]:
    """Return pairs with the same Σ L ⊗ R, whose R are a basis chosen from the given R."""
    if not pairs:
        return []
    lefts, rights = zip(*pairs, strict=True)
    reduced, pivots = _as_rows(rights).T.rref()
    combined = reduced.take(range(len(pivots)), range(len(pairs))) @ _as_rows(lefts)
    return list(
        zip(unflattened(combined, lefts[0].shape), (rights[j] for j in pivots), strict=True)
    )


def _unless_one(M: Matrix[E]) -> Matrix[E] | None:
    return None if M.shape[0] == M.shape[1] and M == M**0 else M


@attrs.frozen
class LinearEquation(Generic[E]):
    """The equation map(X) = constant."""

    map: LinearMap[E]
    constant: Matrix[E]

    def mapped(self, convert: Callable[[Matrix[E]], Matrix[F]]) -> LinearEquation[F]:
        """Return the equation with `convert` applied to its matrices, as to change the field."""
        constant, terms = convert(self.constant), tuple(t.mapped(convert) for t in self.map.terms)
        return LinearEquation(
            LinearMap(constant.field, self.map.shape, constant.shape, terms), constant
        )

    def holds(self, X: Matrix[E]) -> bool:
        """Say whether X has the right shape and satisfies the equation."""
        d = denominator(X)
        return X.shape == self.map.shape and self.map(X * d) == self.constant * d

    def defect(self, X: Matrix[E]) -> Matrix[E]:
        """Return the residual map(X) - constant."""
        return self.map(X) - self.constant

    @property
    def T(self) -> LinearEquation[E]:
        """The equivalent equation with both sides transposed."""
        return LinearEquation(self.map.T, self.constant.T)

    @property
    def matrices(self) -> Iterator[Matrix[E]]:
        """The coefficients of the terms, where they are not None, and then the constant."""
        for term in self.map.terms:
            yield from (M for M in (term.left, term.right) if M is not None)
        yield self.constant


System: TypeAlias = tuple[LinearEquation[E], ...]
"""One or more equations in the same X, over one field."""
