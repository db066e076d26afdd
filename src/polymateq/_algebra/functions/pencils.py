"""The equations whose solutions are the invariant subspaces of a matrix, or of a pencil M - xN.

For each there is a matrix V that begins with I and X, one below the other, such that X is a
solution exactly if M·V = N·V·Λ for some Λ. docs/mathematics.md has the proofs.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import reduce
from typing import ClassVar, Self, TypeAlias

import attrs

from polymateq._algebra.algorithms.constructions import direct_sum, side_by_side, stacked
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar

Pencil: TypeAlias = tuple[Matrix[Scalar], Matrix[Scalar] | None]
"""The matrices M and N. An N that is None stands for the identity."""
Map: TypeAlias = Callable[[Matrix[Scalar]], Matrix[Scalar]]


@attrs.frozen
class PencilEquation(ABC):
    """An equation that says that some columns span an invariant subspace."""

    matrices: tuple[Matrix[Scalar], ...]
    """The known matrices, all over one field."""
    is_transposed: bool = False
    """Whether the user's unknown is the transpose of the X of this equation."""

    def mapped(self, convert: Map) -> Self:
        """Return the equation with `convert` applied to each of its matrices."""
        return attrs.evolve(self, matrices=tuple(map(convert, self.matrices)))

    @property
    @abstractmethod
    def shape(self) -> tuple[int, int]:
        """The shape of X. Its number of columns is the dimension of the subspace."""

    @property
    @abstractmethod
    def pencil(self) -> Pencil: ...

    @abstractmethod
    def defect(self, X: Matrix[Scalar]) -> Matrix[Scalar] | None:
        """Return the left side at the user's unknown, or None if an inverse in it is missing."""


class OneSided(PencilEquation):
    """The equation A₀ + A₁X + ... + AₘXᵐ = 0, where m ≥ 2. Here V has the powers of X."""

    __slots__ = ()

    @property
    def shape(self) -> tuple[int, int]:
        return self.matrices[0].shape

    @property
    def pencil(self) -> Pencil:
        *lower, leading = self.matrices
        K, n = leading.field, self.shape[0]
        size = n * (len(lower) - 1)
        shift = K.build_sparse((size, n), {}).beside(K.identity(size))
        return stacked([shift, -side_by_side(lower)]), direct_sum([K.identity(size), leading])

    def defect(self, X: Matrix[Scalar]) -> Matrix[Scalar]:
        Y = X.T if self.is_transposed else X
        value = reduce(lambda total, A: total @ Y + A, reversed(self.matrices))
        return value.T if self.is_transposed else value


class Riccati(PencilEquation):
    """An equation of Riccati. Its first two matrices are A and B, and Λ is A + B·U for some U."""

    __slots__ = ()
    is_discrete: ClassVar[bool]

    @abstractmethod
    def closed_loop(self, X: Matrix[Scalar]) -> Matrix[Scalar]:
        """Return the Λ of a solution X."""

    @abstractmethod
    def _mirrored(self, star: Map) -> Sequence[Matrix[Scalar]]:
        """Return the matrices of the equation that star(X) solves, if X solves this one."""

    def is_kept_by(self, star: Map) -> bool:
        """Say whether the transpose or the adjoint `star` takes the equation into itself."""
        return self.shape[0] == self.shape[1] and (*self._mirrored(star),) == self.matrices

    @property
    @abstractmethod
    def cost(self) -> Matrix[Scalar]:
        """A Hermitian matrix, if the equation is so, which bounds how a solution changes under Λ.

        If it is semidefinite and X is definite, then Λ has no unstable eigenvalue. If its negative
        is semidefinite, then Λ has no stable one.
        """


class Continuous(Riccati):
    """The equation XBX + XA - DX - C = 0, with the matrices A, B, C and D. Here Λ = A + BX."""

    __slots__ = ()
    is_discrete = False

    @property
    def shape(self) -> tuple[int, int]:
        return self.matrices[2].shape

    @property
    def pencil(self) -> Pencil:
        A, B, C, D = self.matrices
        return _blocks([A, B], [C, D]), None

    def closed_loop(self, X: Matrix[Scalar]) -> Matrix[Scalar]:
        A, B, _, _ = self.matrices
        return A + B @ X

    def defect(self, X: Matrix[Scalar]) -> Matrix[Scalar]:
        _, _, C, D = self.matrices
        return X @ self.closed_loop(X) - D @ X - C

    def _mirrored(self, star: Map) -> Sequence[Matrix[Scalar]]:
        A, B, C, D = map(star, self.matrices)
        return -D, B, C, -A

    @property
    def cost(self) -> Matrix[Scalar]:
        _, B, C, _ = self.matrices
        return -direct_sum([C, B])


class Discrete(Riccati):
    """The equation FXA - X - (FXB + S)(R + CXB)⁻¹(CXA + T) + Q = 0.

    Its matrices are A, B, F, C, Q, S, T and R. Here V has I, X and U = -(R + CXB)⁻¹(CXA + T).
    """

    __slots__ = ()
    is_discrete = True

    @property
    def shape(self) -> tuple[int, int]:
        return self.matrices[4].shape

    @property
    def pencil(self) -> Pencil:
        A, B, F, C, Q, S, T, R = self.matrices
        K, (m, n), k = A.field, self.shape, R.shape[0]

        def zero(rows: int, columns: int) -> Matrix[Scalar]:
            return K.build_sparse((rows, columns), {})

        M = _blocks([A, zero(n, m), B], [-Q, K.identity(m), -S], [-T, zero(k, m), -R])
        N = _blocks(
            [K.identity(n), zero(n, m + k)], [zero(m + k, n), stacked([F, C]), zero(m + k, k)]
        )
        return M, N

    def _feedback(self, X: Matrix[Scalar]) -> Matrix[Scalar] | None:
        A, B, _, C, _, _, T, R = self.matrices
        inverted = R + C @ X @ B
        return -inverted.solve(C @ X @ A + T) if inverted.det() else None

    def closed_loop(self, X: Matrix[Scalar]) -> Matrix[Scalar]:
        (A, B, *_), U = self.matrices, self._feedback(X)
        assert U is not None
        return A + B @ U

    def defect(self, X: Matrix[Scalar]) -> Matrix[Scalar] | None:
        (A, B, F, _, Q, S, _, _), U = self.matrices, self._feedback(X)
        return None if U is None else F @ X @ (A + B @ U) + S @ U - X + Q

    def _mirrored(self, star: Map) -> Sequence[Matrix[Scalar]]:
        A, B, F, C, Q, S, T, R = map(star, self.matrices)
        return F, C, A, B, Q, T, S, R

    @property
    def cost(self) -> Matrix[Scalar]:
        Q, S, T, R = self.matrices[4:]
        return _blocks([Q, S], [T, R])


def _blocks(*rows: Sequence[Matrix[Scalar]]) -> Matrix[Scalar]:
    return stacked(map(side_by_side, rows))
