"""The matrix H whose invariant subspaces are the solutions, with its eigenvalues.

A *choice* says how often a subspace has each eigenvalue. It has one tuple for each irreducible
factor of the characteristic polynomial: a number for each of its roots, or one number for them all.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TypeAlias

import attrs

from polymateq._algebra.algorithms.constructions import columns, product, side_by_side
from polymateq._algebra.field import Field
from polymateq._algebra.functions.pencils import PencilEquation, Riccati
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._forms.primary import Primary, primary_components
from polymateq._numbers.fields import embedding
from polymateq._numbers.roots.isolation import Root

Choice: TypeAlias = tuple[tuple[int, ...], ...]

_SMALL = 6


def multiples(krylov: Matrix[Scalar], q: Polynomial[Scalar]) -> Matrix[Scalar]:
    """Return q(H)v, Hq(H)v, ..., as far as they are combinations of the columns v, Hv, H²v, ..."""
    shape = krylov.shape[1], krylov.shape[1] - q.degree
    shifts = {(i + j, j): c for i, c in enumerate(q.coefficients()) for j in range(shape[1])}
    return krylov @ krylov.field.build_sparse(shape, shifts)


def is_over_the_field(choice: Choice) -> bool:
    """Say whether conjugate eigenvalues are taken equally often, so that no root is needed."""
    return all(len(set(counts)) == 1 for counts in choice)


@attrs.frozen(eq=False)
class Spectrum:
    """The finite eigenvalues of the pencil of an equation, with their subspaces."""

    equation: PencilEquation

    @property
    def K(self) -> Field[Scalar]:
        return self.equation.matrices[0].field

    @cached_property
    def _finite(self) -> tuple[Matrix[Scalar] | None, Matrix[Scalar]] | None:
        """The P and H with M·P = N·P·H for the largest such P; or None if the pencil is singular.

        P is None if it is the identity.
        """
        (M, N), P = self.equation.pencil, None
        if N is None:
            return None, M
        image = N
        while (P_next := (image.T.kernel().T @ M).kernel()).shape[1] < image.shape[1]:
            P, image = P_next, N @ P_next
        if image.rank() < image.shape[1]:
            return None
        return P, image.solve(M if P is None else M @ P)

    @property
    def is_regular(self) -> bool:
        """Whether det(M - xN) is not 0. All members below need that."""
        return self._finite is not None

    @property
    def H(self) -> Matrix[Scalar]:
        """The matrix by which the pencil acts on the part that has its finite eigenvalues."""
        assert self._finite is not None
        return self._finite[1]

    def framed(self, vectors: Matrix[Scalar]) -> Matrix[Scalar]:
        """Return columns on which H acts in the coordinates of [I; X], without any later rows."""
        assert self._finite is not None
        P = self._finite[0]
        whole = vectors if P is None else vectors.field.matrix(P) @ vectors
        return whole.take(range(sum(self.equation.shape)), range(whole.shape[1]))

    @cached_property
    def components(self) -> Sequence[Primary[Scalar]]:
        return primary_components(self.H) if self.H.shape[0] else ()

    @cached_property
    def roots(self) -> list[list[Root]]:
        """The complex roots of the factor of each component."""
        return [embedding.roots(component.factor) for component in self.components]

    @cached_property
    def uncontrolled(self) -> Polynomial[Scalar]:
        """The polynomial of the modes that cannot be controlled.

        For a Riccati equation, these are the eigenvalues that A + B·U has for every U.
        """
        one = self.K.build_polynomial([self.K.one])
        if not isinstance(self.equation, Riccati):
            return one
        A, B, *_ = self.equation.matrices
        n, k = B.shape
        if A.krylov(B @ self.K.build_matrix((k, 1), range(1, k + 1)), n).rank() == n:
            return one
        rows = B.T.kernel().T
        while (fewer := (rows @ A @ rows.kernel()).T.kernel().T @ rows).shape != rows.shape:
            rows = fewer
        return rows.T.solve((rows @ A).T).charpoly() if rows.shape[0] else one

    @cached_property
    def _krylov(self) -> Matrix[Scalar] | None:
        """A basis v, Hv, H²v, ..., if one try finds it. It spares the kernels of large factors."""
        size, large = self.H.shape[0], [c for c in self.components if c.dimension > _SMALL]
        if not large or len(self.components) == 1:
            return None
        basis = self.H.krylov(self.K.build_matrix((size, 1), range(size)), size)
        return basis if basis.det() else None

    @cached_property
    def _chains(self) -> dict[int, list[Matrix[Scalar]]]:
        return {}

    def chains(self, k: int) -> list[Matrix[Scalar]]:
        """Return the framed vectors v, Hv, H²v, ... for each block of component k."""
        if k not in self._chains:
            own = self.components[k]
            if self._krylov is None:
                lengths = (size * own.factor.degree for size in own.sizes)
                found = list(map(self.H.krylov, own.generators, lengths))
            else:
                others = (c.factor ** c.sizes[0] for c in self.components if c is not own)
                found = [multiples(self._krylov, product(self.K, others))]
            self._chains[k] = list(map(self.framed, found))
        return self._chains[k]

    def kernel(self, k: int, count: int) -> Matrix[Scalar]:
        """Return framed columns for the subspace with each root of component k so many times."""
        own = self.components[k]
        return side_by_side(
            multiples(krylov, own.factor ** (size - count)) if count < size else krylov
            for krylov, size in zip(self.chains(k), own.sizes, strict=True)
        )

    def basis(self, choice: Choice) -> Matrix[Scalar]:
        """Return framed columns that span the subspace of a choice that `is_over_the_field`."""
        return side_by_side(self.kernel(k, count) for k, (count, *_) in enumerate(choice) if count)

    def graph(self, basis: Matrix[Scalar]) -> Matrix[Scalar] | None:
        """Return the solution for these framed columns, or None if their top block is singular."""
        rows, n = basis.shape
        reduced, pivots = basis.T.rref()
        if pivots != tuple(range(n)):
            return None
        transpose = columns(reduced, range(n, rows))
        return transpose if self.equation.is_transposed else transpose.T
