"""The covering problem: which blocks of X does p turn into exactly the given blocks of A?

Fix an eigenvalue λ of A. A *piece* is one block of X at a root of p(x) - λ, together with the
blocks of A that p turns it into. A *cover* is a multiset of pieces that gives exactly the blocks of
A at λ. One cover for each eigenvalue determines a similarity class of solutions.

A block of size e = a·m + b at an m-fold root of degree r gives r·b blocks of size a + 1 and
r·(m - b) of size a. It touches two adjacent sizes only, so the covers are counted, and the i-th is
found, by a dynamic programme over the sizes. Every field uses this one module.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import product
from typing import TypeAlias

import attrs

from polymateq._algebra.algorithms.factoring import Factor
from polymateq._algebra.scalar import E
from polymateq._forms.centralizer import centralizer_dimension


@attrs.frozen
class RootKind:
    """The degree and multiplicity of a root μ of p(x) - λ, which is all that covers depend on."""

    degree: int
    """The degree of μ over the field of λ. Conjugate roots count as one."""
    multiplicity: int

    def keeps_whole(self, sizes: Sequence[int]) -> bool:
        """Say whether each of these blocks of A can come from a block of its size at this root."""
        return self.degree == 1 and (self.multiplicity == 1 or max(sizes) == 1)


@attrs.frozen(order=True)
class Use:
    """One entry of a cover: X has `copies` blocks of this size at the root with this index."""

    root: int
    size: int
    copies: int


Cover: TypeAlias = tuple[Use, ...]
"""The blocks of X over one eigenvalue of A. They are sorted, so that equal covers compare equal."""


@attrs.frozen
class Piece:
    """A block of X, which gives A `upper` blocks of size `top` and `lower` of size top - 1."""

    root: int
    size: int
    top: int
    upper: int
    lower: int

    @property
    def image(self) -> tuple[int, ...]:
        """The sizes of the blocks of A that it gives."""
        return (self.top,) * self.upper + (self.top - 1,) * self.lower


def pieces_reaching(top: int, roots: Iterable[RootKind], most: int) -> Iterator[Piece]:
    """Yield the pieces that give A at most `most` blocks, of which the largest has size `top`."""
    for index, root in enumerate(roots):
        r, m = root.degree, root.multiplicity
        for b in range(1, min(m, most // r) + 1) if top == 1 or r * m <= most else ():
            yield Piece(index, (top - 1) * m + b, top, r * b, r * (m - b) if top > 1 else 0)


@attrs.frozen
class _Level:
    """The pieces whose largest blocks have one size.

    ways[i][u][w] counts the ways to finish from the i-th piece on, when u blocks of this size
    and w of the next smaller size are still uncovered.
    """

    top: int
    pieces: list[Piece]
    ways: list[list[list[int]]]


class Covering:
    """All covers of the block sizes of one eigenvalue, numbered from 0 to `count` - 1.

    The first cover uses the earliest roots most.
    """

    def __init__(self, sizes: tuple[int, ...], roots: tuple[RootKind, ...]) -> None:
        self.sizes, self._roots = sizes, roots
        self.wanted = wanted = Counter(sizes)
        self._levels: list[_Level] = []
        finishing = [1]  # the ways to finish, by the number of blocks left at the level below
        for top in sorted(wanted):
            height, width = wanted[top], wanted[top - 1]
            pieces = [
                piece
                for piece in pieces_reaching(top, roots, len(sizes))
                if piece.upper <= height and piece.lower <= width
            ]
            ways = [[finishing[-width - 1 :], *([0] * (width + 1) for _ in range(height))]]
            for piece in reversed(pieces):
                table = [row[:] for row in ways[-1]]
                for u, w in product(range(piece.upper, height + 1), range(piece.lower, width + 1)):
                    table[u][w] += table[u - piece.upper][w - piece.lower]
                ways.append(table)
            self._levels.insert(0, _Level(top, pieces, ways[::-1]))
            finishing = [row[width] for row in ways[-1]]
        self.count = finishing[-1]
        self.rigid = self.count == sum(root.keeps_whole(sizes) for root in roots)
        """Whether every cover has dimension 0, being one root that keeps every block whole."""

    def __reduce__(self) -> tuple[object, ...]:
        return covering, (self.sizes, self.roots)

    @property
    def roots(self) -> tuple[RootKind, ...]:
        return self._roots

    @property
    def kinds(self) -> Mapping[RootKind, int]:
        """The number of roots of each kind."""
        return Counter(self.roots)

    def kind(self, root: int) -> RootKind:
        """Return the kind of the root with this index.

        Where there are infinitely many roots, the last kind stands for all later ones.
        """
        return self.roots[min(root, len(self.roots) - 1)]

    @property
    def pieces(self) -> list[Piece]:
        """The pieces that fit into the blocks of A, those with the largest `top` first."""
        return [piece for level in self._levels for piece in level.pieces]

    def cover(self, index: int) -> Cover:
        """Return the cover with this index, without listing the earlier ones."""
        return self._cover(index) if index else self._first

    @cached_property
    def _first(self) -> Cover:
        return self._cover(0)

    def _cover(self, index: int) -> Cover:
        left, uses = self.wanted.copy(), []
        for level in self._levels:
            for piece, later in zip(level.pieces, level.ways[1:], strict=True):
                u, w = left[level.top], left[level.top - 1]
                copies = min(u // piece.upper, w // piece.lower if piece.lower else u)
                while index >= (ways := later[u - copies * piece.upper][w - copies * piece.lower]):
                    index, copies = index - ways, copies - 1
                if copies:
                    left[level.top] -= copies * piece.upper
                    left[level.top - 1] -= copies * piece.lower
                    uses.append(Use(piece.root, piece.size, copies))
        return tuple(sorted(uses))

    def dimension(self, cover: Cover) -> int:
        """Return the dimension of this cover's class, divided by the degree of the eigenvalue.

        That dimension is c(A) - c(X), where c(M) is the dimension of the centralizer of M.
        """
        if self.rigid:
            return 0
        sizes: dict[int, list[int]] = {}
        for use in cover:
            sizes.setdefault(use.root, []).extend([use.size] * use.copies)
        fixing = sum(self.kind(i).degree * centralizer_dimension(s) for i, s in sizes.items())
        return centralizer_dimension(self.sizes) - fixing


@lru_cache(maxsize=128)
def covering(sizes: tuple[int, ...], roots: tuple[RootKind, ...]) -> Covering:
    """Return the covers of these block sizes by roots of these kinds. The result is cached."""
    return Covering(sizes, roots)


def cover_of(blocks: Iterable[tuple[int, int]]) -> Cover:
    """Return the cover that has one block for each (root, size)."""
    return tuple(
        Use(root, size, copies) for (root, size), copies in sorted(Counter(blocks).items())
    )


def in_order(cover: Cover) -> list[tuple[int, int]]:
    """Return (root, size) for each block of the cover, the largest first at each root."""
    uses = sorted(cover, key=lambda use: (use.root, -use.size))
    return [(use.root, use.size) for use in uses for _ in range(use.copies)]


def split_kinds(parts: Sequence[Factor[E]], conjugates: int) -> tuple[RootKind, ...]:
    """Return the kinds of the roots of p(x) - λ over an algebraically closed field.

    `parts` are the squarefree parts of g(p(x)), where g is the minimal polynomial of λ and has the
    degree `conjugates`. Each conjugate of λ has an equal share of the roots of each part.
    """
    shares = ((part.multiplicity, part.polynomial.degree // conjugates) for part in parts)
    return tuple(RootKind(1, m) for m, share in shares for _ in range(share))
