"""The unknowns of an equation.

Several unknowns are solved for as one matrix Z, in which they stand one below the other. A number
is a 1x1 block. Zeros, the *padding*, fill the rows of those that are narrower than Z.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import attrs

from polymateq._syntax.tree import Symbol

if TYPE_CHECKING:
    from polymateq._algebra.functions.entrywise import Entrywise


@attrs.frozen
class UnknownMatrix:
    """A matrix that is sought, with the user's name for it and its numbers of rows and columns."""

    name: Symbol
    shape: tuple[int, int]
    is_number: bool = False
    top: int = 0
    """The row of Z in which it starts."""

    @property
    def rows(self) -> range:
        return range(self.top, self.top + self.shape[0])

    @property
    def columns(self) -> range:
        return range(self.shape[1])


@attrs.frozen
class Derived:
    """A matrix that was defined by way of unknown numbers, as A = [x 2; y 3] is."""

    name: Symbol
    shape: tuple[int, int]
    entries: Entrywise
    """The numerators of its entries, row after row, and last their common denominator."""


@attrs.frozen
class Layout:
    """The unknowns of an equation, with their places in Z."""

    unknowns: tuple[UnknownMatrix, ...]
    derived: tuple[Derived, ...] = ()

    @classmethod
    def of(cls, unknowns: Sequence[UnknownMatrix]) -> Layout:
        """Place the unknowns one below the other."""
        tops = [sum(u.shape[0] for u in unknowns[:k]) for k in range(len(unknowns))]
        return cls(tuple(attrs.evolve(u, top=top) for u, top in zip(unknowns, tops, strict=True)))

    def __iter__(self) -> Iterator[UnknownMatrix]:
        return iter(self.unknowns)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(u.name.name for u in self)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and columns of Z."""
        return sum(u.shape[0] for u in self), max(u.shape[1] for u in self)

    @property
    def padding(self) -> list[tuple[int, int]]:
        """The places of Z that belong to no unknown."""
        return [(i, j) for u in self for i in u.rows for j in range(u.shape[1], self.shape[1])]

    def entry_name(self, i: int, j: int) -> str:
        """Return a name for the entry of Z in this place, such as k, or x1_2 for an entry of X."""
        u = next(u for u in self if i in u.rows)
        if u.is_number:
            return u.name.name
        is_shared = sum(name.lower() == u.name.name.lower() for name in self.names) > 1
        stem = u.name.name if is_shared else u.name.name.lower()
        row = f"{stem}{'_' * stem[-1].isdigit()}{i - u.top + 1}"
        return f"{row}_{j + 1}" if u.shape[1] > 1 else row
