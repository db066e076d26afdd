"""The reasons why f(X) = A has no solution, each at one eigenvalue of A."""

from __future__ import annotations

from typing import Generic

import attrs

from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._syntax.document import Prose
from polymateq._syntax.printing import shorten
from polymateq._writing.text import text


@attrs.frozen(repr=False)
class Obstruction(Generic[E]):
    """No X has, on the part of A that belongs to `factor`, the blocks that A has there."""

    factor: Polynomial[E]
    """An irreducible factor of the characteristic polynomial, over the field of the entries."""
    sizes: tuple[int, ...]
    """The sizes of A's blocks for it."""
    _prose: Prose

    def __str__(self) -> str:
        return text(self._prose)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} at {shorten(str(self.factor))}>"


@attrs.frozen(repr=False)
class NoRoot(Obstruction[E]):
    """f(x) = λ has no root; or there is one block, and it has none in the field of λ."""


@attrs.frozen(repr=False)
class OnlyCriticalRoots(Obstruction[E]):
    """There is one block, larger than 1, and p' vanishes at every root in the field of λ."""


@attrs.frozen(repr=False)
class UncoverableBlocks(Obstruction[E]):
    """There are several blocks, and no choice of `pieces`, with repeats, makes their sizes."""

    pieces: tuple[tuple[int, ...], ...]
    """The groups of sizes that p makes of one block of X, as far as they could be of use."""
