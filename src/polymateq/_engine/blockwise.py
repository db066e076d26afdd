"""The paper's construction: a block Toeplitz solution for each companion-Jordan block of A.

The paper is Groenewald et al., *Solutions of the matrix equation p(X) = A*, arXiv:2205.15682.
Below, g is an irreducible factor of the characteristic polynomial of A, C_g is its companion
matrix, and λ is a root of g.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, combinations_with_replacement
from typing import Generic

import attrs

from polymateq._algebra.algorithms.constructions import block_toeplitz, companion_matrix, direct_sum
from polymateq._algebra.algorithms.factoring import factor_in_stages, small_factors, stages_of
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial, canonical_key
from polymateq._algebra.scalar import E
from polymateq._delta.operator import DeltaOperator
from polymateq._engine.laziness import lazy_product
from polymateq._engine.strategy import Component, Proposal
from polymateq._errors import InconsistentError, InputError
from polymateq._forms.blocks import Block
from polymateq._forms.primary import Primary


class Blockwise:
    """The strategy that solves each block of A separately, and takes direct sums.

    It finds every solution on a component with one block. With several blocks it misses the
    solutions that join them.
    """

    def propose(self, component: Component[E]) -> Proposal:
        """Return the direct sums of one block Toeplitz solution for each block."""
        p, g = component.p, component.factor
        rows = [_first_row(p, X1, component.blocks[0].size) for X1 in _drazin(p, g)]
        by_size = [
            partial(
                combinations_with_replacement,
                [block_toeplitz(row[:d], d) for row in rows if len(row) >= d],
                copies,
            )
            for d, copies in Counter(block.size for block in component.blocks).items()
        ]
        matrices = (direct_sum(list(chain(*choice))) for choice in lazy_product(by_size))
        return Proposal(matrices, exhaustive=len(component.blocks) == 1)


def _drazin(p: Polynomial[E], g: Polynomial[E]) -> list[Matrix[E]]:
    """Return every X₁ with p(X₁) = C_g.

    These are the μ(C_g), for the roots μ of p(x) - λ in the field of λ, written as polynomials in
    λ.
    """
    first, *later = stages_of(p)
    factors = factor_in_stages(g.compose(first), later, g.degree)
    roots = [h for h, _ in small_factors(factors, g.degree)]
    return [companion_matrix(g).polynomial_root(p, h) for h in sorted(roots, key=canonical_key)]


def _first_row(p: Polynomial[E], X1: Matrix[E], d: int) -> list[Matrix[E]]:
    """Return the first block row X₁, ..., X_d of the Toeplitz solution that starts with X₁.

    The corner block of p(X) is Δp(X₁, X₁)(Xⱼ) plus what the earlier pieces give it, and it has to
    be I for j = 2 and 0 after that. If p'(μ) = 0 at an eigenvalue μ of X₁, the equation for X₂ is
    inconsistent, and X₁ alone is returned.
    """
    pieces, k, delta = [X1], X1.shape[0], DeltaOperator(p, X1, X1)
    for j in range(2, d + 1):
        earlier = p(block_toeplitz(pieces, j)).take(range(k), range((j - 1) * k, j * k))
        try:
            pieces.append(delta.solve(X1**0 * int(j == 2) - earlier).particular)
        except InconsistentError:
            break
    return pieces


@attrs.frozen
class ToeplitzBlock(Generic[E]):
    """A solution on one companion-Jordan block of A, which is a block Toeplitz matrix.

    >>> solution = pm.solve("x^2", [[4, 1], [0, 4]]).first()
    >>> (part,) = solution.toeplitz_blocks()
    >>> part.block.size, [X.to_strings() for X in part.pieces]
    (2, [[['2']], [['1/4']]])
    """

    block: Block[E]
    """The block of A, an elementary divisor of size d."""
    pieces: tuple[Matrix[E], ...]
    """X₁, ..., X_d: the first row of the block upper triangular Toeplitz matrix."""


def toeplitz_blocks(components: Sequence[Primary[E]], X: Matrix[E]) -> Iterator[ToeplitzBlock[E]]:
    """Yield the Toeplitz form of the solution X on each block of these components of A.

    Raise `InputError` if X joins several blocks, and so has no such form.
    """
    for component in components:
        Y, k = component.basis.solve(X @ component.basis), component.factor.degree
        start, found = 0, []
        for block in component.blocks:
            lefts = range(start, start + k * block.size, k)
            pieces = tuple(Y.take(range(start, start + k), range(j, j + k)) for j in lefts)
            found.append(ToeplitzBlock(block, pieces))
            start = lefts.stop
        if direct_sum([block_toeplitz(b.pieces, b.block.size) for b in found]) != Y:
            raise InputError("this solution joins several blocks of A, so it has no Toeplitz form")
        yield from found
