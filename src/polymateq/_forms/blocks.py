"""Companion-Jordan blocks."""

from typing import Generic

import attrs

from polymateq._algebra.algorithms.constructions import (
    block_toeplitz,
    companion_matrix,
    side_by_side,
    unit_vector,
)
from polymateq._algebra.algorithms.growth import checked_size
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._syntax.printing import shorten


@attrs.frozen(repr=False)
class Block(Generic[E]):
    """The elementary divisor factor^size, where `factor` is monic and irreducible."""

    factor: Polynomial[E]
    size: int

    @property
    def matrix(self) -> Matrix[E]:
        """`size` companion matrices of `factor` on the diagonal, and identities above them."""
        checked_size(self.factor.degree * checked_size(self.size))
        identity = self.factor.field.identity(self.factor.degree)
        return block_toeplitz([companion_matrix(self.factor), identity], self.size)

    def __str__(self) -> str:
        return f"({self.factor})^{self.size}" if self.size > 1 else f"({self.factor})"

    def __repr__(self) -> str:
        return f"<Block {shorten(str(self), 100)}>"


def block_basis(A: Matrix[E], v: Matrix[E], block: Block[E]) -> Matrix[E]:
    """P with A @ P == P @ block.matrix, where the minimal polynomial of v is the block's.

    Horner's scheme for that polynomial gives a basis in which A is its companion matrix. The
    paper's T = [W, S₁W, ...] leads from there to the block B: the rows of T are e₁ᵀ·Bⁱ.
    """
    horner = [v]
    for c in reversed((block.factor**block.size).coefficients()[1:-1]):
        horner.append(A @ horner[-1] + v * c)
    H, n = side_by_side(reversed(horner)), len(horner)
    if block.size == 1:
        return H
    return H @ block.matrix.transpose().krylov(unit_vector(A.field, n, 0), n).transpose()
