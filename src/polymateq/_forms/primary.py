"""The primary decomposition of a matrix A.

A *component* is the part of A that belongs to one irreducible factor g of its characteristic
polynomial, and its *blocks* are the elementary divisors g^s. The sizes s cost only ranks; bases are
built when asked for.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain
from typing import Generic

import attrs

from polymateq._algebra.algorithms.constructions import columns, direct_sum, side_by_side
from polymateq._algebra.algorithms.pattern import Places, diagonal_blocks, placed
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial, canonical_key
from polymateq._algebra.scalar import E
from polymateq._forms.blocks import Block, block_basis
from polymateq._numbers.integers.lattice import short_columns
from polymateq._progress import report, tracked


@attrs.frozen
class Primary(Generic[E]):
    """The part of A on which some power of the irreducible `factor` vanishes."""

    A: Matrix[E]
    factor: Polynomial[E]
    sizes: tuple[int, ...]
    """The sizes of the blocks, in descending order."""

    @property
    def dimension(self) -> int:
        return self.factor.degree * sum(self.sizes)

    @property
    def blocks(self) -> tuple[Block[E], ...]:
        return tuple(Block(self.factor, size) for size in self.sizes)

    @cached_property
    def matrix(self) -> Matrix[E]:
        """The companion-Jordan form of A on this component."""
        return direct_sum([block.matrix for block in self.blocks])

    @cached_property
    def _g_of_A(self) -> Matrix[E]:
        return self.factor(self.A)

    def _kernel(self, power: int, of_rows: bool = False) -> Matrix[E]:
        """Return columns that span the right kernel of g(A)^power, or with `of_rows` the left."""
        if power == self.sizes[0] and self.dimension == self.A.shape[0]:
            return self.A.field.identity(self.dimension)
        N = self._g_of_A**power
        return (N.transpose() if of_rows else N).kernel()

    @cached_property
    def _span(self) -> Matrix[E]:
        return self._kernel(self.sizes[0])

    @cached_property
    def generators(self) -> tuple[Matrix[E], ...]:
        """One cyclic vector v for each block; the component is the direct sum of their spaces.

        The *bottom* of such a space is spanned by the Krylov vectors of g(A)^(size-1)·v. The sum is
        direct exactly when the bottoms are independent. Larger blocks choose first.
        """
        if len(self.sizes) == 1:
            # Take the last vector that generates: for a companion matrix, that gives the basis
            # of the paper (arXiv:2205.15682).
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
        """Return g(A)^(size-1)·v for each column v: the last vector of its Jordan chain."""
        return vectors if size == 1 else self._g_of_A ** (size - 1) @ vectors

    def _candidates(self, size: int, bottoms: Matrix[E]) -> Matrix[E]:
        """Return short columns among which the generators of this size can be found."""
        span = self._span if size == self.sizes[0] else self._kernel(size)
        beyond_bottoms = bottoms.transpose().kernel().transpose()
        return short_columns(span, beyond_bottoms @ self._ends(span, size))

    def _extend(
        self, bottoms: Matrix[E], ends: Matrix[E], most: int
    ) -> tuple[list[int], Matrix[E]]:
        """Choose at most `most` columns of `ends` whose Krylov spaces enlarge `bottoms`.

        Return their indices, and a basis of the enlarged span.
        """
        k, known = self.factor.degree, bottoms.shape[1]
        fresh = [j - known for j in bottoms.beside(ends).rref()[1][known:]][:most]
        larger = bottoms.beside(*(self.A.krylov(columns(ends, [j]), k) for j in fresh))
        pivots = larger.rref()[1]
        return [fresh[(j - known) // k] for j in pivots[known::k]], columns(larger, pivots)

    @cached_property
    def basis(self) -> Matrix[E]:
        """A basis P of the component, as columns, with A @ P == P @ self.matrix."""
        if self.A @ self._span == self._span @ self.matrix:
            return self._span
        pairs = zip(self.generators, self.blocks, strict=True)
        return side_by_side(block_basis(self.A, v, block) for v, block in pairs)

    @cached_property
    def dual(self) -> Matrix[E]:
        """The left inverse of `basis` that vanishes on the other components."""
        rows = self._kernel(self.sizes[0], of_rows=True).transpose()
        return (rows @ self.basis).solve(rows)


@attrs.frozen
class SplitPrimary(Primary[E]):
    """A component of a direct sum, whose bases are put together from those of the summands."""

    parts: tuple[tuple[Places, Primary[E]], ...]
    """For each summand that has this factor, its rows in A and its own component."""

    @cached_property
    def _columns(self) -> list[list[int]]:
        """The positions in `basis` of the basis vectors of each part."""
        blocks = [(s, i) for i, (_, part) in enumerate(self.parts) for s in part.sizes]
        found: list[list[int]] = [[] for _ in self.parts]
        start = 0
        for size, i in sorted(blocks, key=lambda block: -block[0]):
            found[i] += range(start, start := start + size * self.factor.degree)
        return found

    def _joined(self, matrices: Iterable[Matrix[E]]) -> Matrix[E]:
        parts = zip((places for places, _ in self.parts), self._columns, matrices, strict=True)
        return placed(self.A, (self.A.shape[0], self.dimension), parts)

    @cached_property
    def generators(self) -> tuple[Matrix[E], ...]:
        found = [
            (size, placed(self.A, (self.A.shape[0], 1), [(places, [0], v)]))
            for places, part in self.parts
            for size, v in zip(part.sizes, part.generators, strict=True)
        ]
        return tuple(v for _, v in sorted(found, key=lambda pair: -pair[0]))

    @cached_property
    def basis(self) -> Matrix[E]:
        return self._joined(part.basis for _, part in self.parts)

    @cached_property
    def dual(self) -> Matrix[E]:
        return self._joined(part.dual.transpose() for _, part in self.parts).transpose()


def primary_components(
    A: Matrix[E], summands: list[list[Places]] | None = None
) -> tuple[Primary[E], ...]:
    """Return a component for each irreducible factor of the characteristic polynomial, in order.

    The order is that of `canonical_key`. `summands` is `diagonal_blocks(A)`, if that is known.
    """
    summands = summands or diagonal_blocks(A)
    if len(summands) == 1:
        return _of_summand(A, [A.take(b, b) if len(b) < A.shape[0] else A for b in summands[0]])
    parts: dict[tuple[E, ...], list[tuple[Places, Primary[E]]]] = {}
    for blocks in tracked("direct summands", summands):
        places = tuple(sorted(chain(*blocks)))
        for part in _of_summand(A.take(places, places), [A.take(b, b) for b in blocks]):
            parts.setdefault(part.factor.coefficients(), []).append((places, part))
    joined = []
    for own in parts.values():
        sizes = sorted(chain(*(part.sizes for _, part in own)), reverse=True)
        joined.append(SplitPrimary(A, own[0][1].factor, tuple(sizes), tuple(own)))
    return tuple(sorted(joined, key=lambda component: canonical_key(component.factor)))


def _of_summand(A: Matrix[E], diagonal: Sequence[Matrix[E]]) -> tuple[Primary[E], ...]:
    """Return the components of A, given the diagonal blocks of its block triangular form."""
    found: list[tuple[Polynomial[E], int]] = []
    for block in diagonal:
        report("characteristic polynomial")
        characteristic = block.charpoly()
        report("factoring the characteristic polynomial")
        found += characteristic.factor()
    if len(diagonal) > 1:
        counts = Counter(g for g, d in found for _ in range(d))
        found = sorted(counts.items(), key=lambda pair: canonical_key(pair[0]))
    return tuple(Primary(A, g, block_sizes(A, g, d)) for g, d in tracked("block sizes", found))


def block_sizes(A: Matrix[E], g: Polynomial[E], multiplicity: int) -> tuple[int, ...]:
    """Return the sizes of A's blocks for the irreducible factor g, in descending order.

    `multiplicity` is that of g in the characteristic polynomial. From g(A)^(j-1) to g(A)^j, the
    rank drops by deg g for each block of size at least j.
    """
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
