"""The primary decomposition. Block sizes cost only ranks; bases are built when asked for."""

from collections import Counter
from functools import cached_property
from typing import Generic

import attrs

from polymateq._algebra.constructions import columns, direct_sum, side_by_side
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._forms.blocks import Block, block_basis
from polymateq._numbers.lattice import short_columns
from polymateq._progress import report, tracked


@attrs.frozen
class Primary(Generic[E]):
    """The part of A on which some power of the irreducible `factor` vanishes."""

    A: Matrix[E]
    factor: Polynomial[E]
    sizes: tuple[int, ...]
    """Descending."""

    @property
    def dimension(self) -> int:
        return self.factor.degree * sum(self.sizes)

    @property
    def blocks(self) -> tuple[Block[E], ...]:
        return tuple(Block(self.factor, size) for size in self.sizes)

    @cached_property
    def matrix(self) -> Matrix[E]:
        return direct_sum([block.matrix for block in self.blocks])

    @cached_property
    def _g_of_A(self) -> Matrix[E]:
        return self.factor(self.A)

    def _kernel(self, power: int, of_rows: bool = False) -> Matrix[E]:
        """Columns that span the right (or left) kernel of g(A)^power."""
        if power == self.sizes[0] and self.dimension == self.A.shape[0]:
            return self.A.field.identity(self.dimension)
        N = self._g_of_A**power
        return (N.transpose() if of_rows else N).kernel()

    @cached_property
    def _span(self) -> Matrix[E]:
        return self._kernel(self.sizes[0])

    @cached_property
    def generators(self) -> tuple[Matrix[E], ...]:
        """One vector for each block; their cyclic subspaces have the component as direct sum.

        The sum is direct exactly when the subspaces' bottom layers, spanned by the Krylov
        vectors of g(A)^(size-1)·v, are independent. Larger blocks choose first.
        """
        if len(self.sizes) == 1:
            # Of a companion matrix, the last unit vector gives the paper's basis.
            images = self._ends(self._span, self.sizes[0]).transpose().rows()
            return (columns(self._span, [max(j for j, v in enumerate(images) if any(v))]),)
        found: list[Matrix[E]] = []
        bottoms = columns(self.A, [])
        for size, wanted in Counter(self.sizes).items():
            candidates = self._candidates(size, bottoms)
            ends = self._ends(candidates, size)
            while wanted:
                chosen, bottoms = self._extend(bottoms, ends, wanted)
                found += [columns(candidates, [j]) for j in chosen]
                wanted -= len(chosen)
        return tuple(found)

    def _ends(self, vectors: Matrix[E], size: int) -> Matrix[E]:
        return vectors if size == 1 else self._g_of_A ** (size - 1) @ vectors

    def _candidates(self, size: int, bottoms: Matrix[E]) -> Matrix[E]:
        """Small vectors among which the generators of this size can be found."""
        span = self._span if size == self.sizes[0] else self._kernel(size)
        beyond_bottoms = bottoms.transpose().kernel().transpose()
        return short_columns(span, beyond_bottoms @ self._ends(span, size))

    def _extend(
        self, bottoms: Matrix[E], ends: Matrix[E], most: int
    ) -> tuple[list[int], Matrix[E]]:
        """Some columns of `ends` whose Krylov spaces extend `bottoms`, and the extended span."""
        k, known = self.factor.degree, bottoms.shape[1]
        fresh = [j - known for j in bottoms.beside(ends).rref()[1][known:]][:most]
        larger = bottoms.beside(*(self.A.krylov(columns(ends, [j]), k) for j in fresh))
        pivots = larger.rref()[1]
        return [fresh[(j - known) // k] for j in pivots[known::k]], columns(larger, pivots)

    @cached_property
    def basis(self) -> Matrix[E]:
        """P with A @ P == P @ self.matrix."""
        if self.A @ self._span == self._span @ self.matrix:
            return self._span
        pairs = zip(self.generators, self.blocks, strict=True)
        return side_by_side(block_basis(self.A, v, block) for v, block in pairs)

    @cached_property
    def dual(self) -> Matrix[E]:
        """L with L @ basis the identity, and L zero on the other components."""
        rows = self._kernel(self.sizes[0], of_rows=True).transpose()
        return (rows @ self.basis).solve(rows)


def primary_components(A: Matrix[E]) -> tuple[Primary[E], ...]:
    """One component for each irreducible factor of the characteristic polynomial, in order."""
    report("characteristic polynomial")
    characteristic = A.charpoly()
    report("factoring the characteristic polynomial")
    factors = characteristic.factor()
    return tuple(Primary(A, g, block_sizes(A, g, d)) for g, d in tracked("block sizes", factors))


def block_sizes(A: Matrix[E], g: Polynomial[E], multiplicity: int) -> tuple[int, ...]:
    """The sizes of A's blocks for g: the j-th power of g(A) loses deg g ranks per block ≥ j."""
    if multiplicity == 1:
        return (1,)
    N = power = g(A)
    at_least: list[int] = []
    while True:
        at_least.append((A.shape[0] - power.rank()) // g.degree - sum(at_least))
        left = multiplicity - sum(at_least)
        if at_least[-1] == 1 or left <= 1:
            at_least += [1] * left
            return tuple(sum(count > i for count in at_least) for i in range(at_least[0]))
        power @= N
