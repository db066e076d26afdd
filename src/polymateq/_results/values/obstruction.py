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
    """A reason why f(X) = A has no solution: no f(X) has the blocks that A has at one eigenvalue.

    >>> (reason,) = pm.solve("X^2 = [0 1; 0 0]").obstructions
    >>> str(reason.factor), reason.sizes
    ('x', (2,))
    """

    factor: Polynomial[E]
    """An irreducible factor of the characteristic polynomial, over the field of the entries."""
    sizes: tuple[int, ...]
    """The sizes of the blocks that A has at that factor."""
    _prose: Prose

    def __str__(self) -> str:
        return text(self._prose)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} at {shorten(str(self.factor))}>"


@attrs.frozen(repr=False)
class NoRoot(Obstruction[E]):
    """The equation f(x) = λ has no root; or A has one block at λ, and no root lies in the field of
    λ.

    >>> pm.solve("X^2 = [2]").obstructions
    (<NoRoot at x - 2>,)
    """


@attrs.frozen(repr=False)
class OnlyCriticalRoots(Obstruction[E]):
    """A has one block at λ, of size above 1, and p' vanishes at every root in the field of λ.

    >>> pm.solve("X^2 = [0 1; 0 0]").obstructions
    (<OnlyCriticalRoots at x>,)
    """


@attrs.frozen(repr=False)
class UncoverableBlocks(Obstruction[E]):
    """A has several blocks at λ, and no choice of `pieces`, with repeats, makes their sizes.

    >>> pm.solve("X^2 = diag(2, 2, 2)").obstructions
    (<UncoverableBlocks at x - 2>,)
    """

    pieces: tuple[tuple[int, ...], ...]
    """The groups of sizes that p makes of one block of X, as far as they could be of use."""
