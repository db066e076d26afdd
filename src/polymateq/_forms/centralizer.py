"""The matrices that commute with a companion-Jordan form of one irreducible factor."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, product
from random import Random
from typing import TypeAlias

from polymateq._algebra.algorithms.constructions import (
    companion_matrix,
    from_blocks,
    random_polynomial,
)
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E
from polymateq._forms.primary import Primary

Diagonal: TypeAlias = list[tuple[int, int]]
"""The row and column at which each k x k entry of a diagonal starts; k is the factor's degree."""


def centralizer_dimension(sizes: Sequence[int]) -> int:
    """Return Σ min(sᵢ, sⱼ) over all ordered pairs of block sizes.

    Multiplied by the degree of the factor, this is the dimension of the centralizer.
    """
    counts = Counter(sizes).items()
    return sum(min(s, t) * v * w for (s, v), (t, w) in product(counts, counts))


def _diagonals(component: Primary[E]) -> Iterator[Diagonal]:
    """Yield the diagonals along which a commuting matrix is constant. It is zero elsewhere.

    Between blocks of sizes s and t it is upper triangular Toeplitz in the top right corner, with
    min(s, t) free k x k entries, each a polynomial in the companion matrix.
    """
    k, sizes = component.factor.degree, component.sizes
    blocks = list(zip(accumulate(sizes, initial=0), sizes, strict=False))
    for (top, s), (left, t) in product(blocks, blocks):
        for length in range(min(s, t), 0, -1):
            yield [((top + i) * k, (left + t - length + i) * k) for i in range(length)]


def centralizer_basis(component: Primary[E]) -> Iterator[Matrix[E]]:
    """Yield a basis of the matrices that commute with `component.matrix`."""
    C, K = companion_matrix(component.factor), component.A.field
    for diagonal in _diagonals(component):
        power = K.identity(C.shape[0])
        for _ in range(C.shape[0]):
            yield from_blocks(K, component.dimension, ((i, j, power) for i, j in diagonal))
            power @= C


def random_unit(component: Primary[E], random: Random) -> Matrix[E]:
    """Return a random invertible matrix that commutes with `component.matrix`.

    Over a finite field, every such matrix can occur.
    """
    C, K = companion_matrix(component.factor), component.A.field
    while True:
        placed = []
        for diagonal in _diagonals(component):
            entry = random_polynomial(K, C.shape[0], random)(C)
            placed += [(i, j, entry) for i, j in diagonal]
        S = from_blocks(K, component.dimension, placed)
        if S.rank() == component.dimension:
            return S
