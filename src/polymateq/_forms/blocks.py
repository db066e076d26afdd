"""Companion-Jordan blocks.

A *block* is an elementary divisor g^s. Over the algebraic closure it is one Jordan block of size s
for each root of the irreducible polynomial g.
"""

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
    """The elementary divisor factor^size, where `factor` is monic and irreducible.

    >>> (block,) = pm.CompanionJordanForm.of([[3, 1], [0, 3]]).blocks
    >>> print(block.factor, block.size, sep=", ")
    x - 3, 2
    """

    factor: Polynomial[E]
    """The monic irreducible polynomial."""
    size: int
    """The exponent, which is the size of the Jordan block at each root of `factor`."""

    @property
    def matrix(self) -> Matrix[E]:
        """The block as a matrix: `size` companion matrices of `factor`, with identities above.

        >>> block = pm.Block(pm.field("QQ").polynomial("x^2 + 1"), 2)
        >>> print(block.matrix)
        [[ 0, 1,  1, 0],
         [-1, 0,  0, 1],
         [ 0, 0,  0, 1],
         [ 0, 0, -1, 0]]
        """
        checked_size(self.factor.degree * checked_size(self.size))
        identity = self.factor.field.identity(self.factor.degree)
        return block_toeplitz([companion_matrix(self.factor), identity], self.size)

    def __str__(self) -> str:
        return f"({self.factor})^{self.size}" if self.size > 1 else f"({self.factor})"

    def __repr__(self) -> str:
        return f"<Block {shorten(str(self), 100)}>"


def block_basis(A: Matrix[E], v: Matrix[E], block: Block[E]) -> Matrix[E]:
    """Return a basis P of the cyclic subspace of v with A @ P == P @ block.matrix.

    The minimal polynomial of v must be that of the block. Horner's scheme for that polynomial gives
    a basis in which A is its companion matrix. The matrix T = [W, S₁W, ...] of the paper
    (arXiv:2205.15682) leads from there to the block B: the rows of T are e₁ᵀ·Bⁱ.
    """
    horner = [v]
    for c in reversed((block.factor**block.size).coefficients()[1:-1]):
        horner.append(A @ horner[-1] + v * c)
    H, n = side_by_side(reversed(horner)), len(horner)
    if block.size == 1:
        return H
    return H @ block.matrix.transpose().krylov(unit_vector(A.field, n, 0), n).transpose()
