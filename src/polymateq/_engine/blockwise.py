"""The paper's construction: a block Toeplitz solution for each companion-Jordan block."""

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
    """Exhaustive for one block. With several it cannot see solutions that join them."""

    def propose(self, component: Component[E]) -> Proposal:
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
    """Every X₁ with p(X₁) = C_g: it is μ(C_g), for each root μ of p(x) - λ in the field of λ."""
    first, *later = stages_of(p)
    factors = factor_in_stages(g.compose(first), later, g.degree)
    roots = [h for h, _ in small_factors(factors, g.degree)]
    return [companion_matrix(g).polynomial_root(p, h) for h in sorted(roots, key=canonical_key)]


def _first_row(p: Polynomial[E], X1: Matrix[E], d: int) -> list[Matrix[E]]:
    """X₁, ..., X_d, or X₁ alone if μ is critical, which makes the equation for X₂ inconsistent.

    The corner block of p(X) is Δp(X₁, X₁)(Xⱼ) plus what the earlier pieces give it, and it has
    to be I for j = 2 and 0 after that.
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
    """A solution on one companion-Jordan block of A."""

    block: Block[E]
    pieces: tuple[Matrix[E], ...]
    """X₁, ..., X_d: the first row of the block upper triangular Toeplitz matrix."""


def toeplitz_blocks(components: Sequence[Primary[E]], X: Matrix[E]) -> Iterator[ToeplitzBlock[E]]:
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
