"""A solution as the solver holds it: by its entries, or as a formula in its eigenvalues.

It is called a *member*, since it is one matrix of a similarity class of solutions.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable
from itertools import chain
from typing import TYPE_CHECKING

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._forms.primary import primary_components
from polymateq._lazy import lazy
from polymateq._numbers.display.phrases import plain_cells
from polymateq._numbers.fields import embedding
from polymateq._numbers.roots.enclosure import Enclosures, enclose_matrix
from polymateq._numbers.roots.isolation import ExactNumber
from polymateq._syntax.document import ClosedFormula, Table
from polymateq._syntax.tree import Node

if TYPE_CHECKING:
    from polymateq._engine.domains import Domain
    from polymateq._numbers.roots import discs
else:
    discs = lazy("polymateq._numbers.roots.discs")

DIGITS = (20, 80, 640)
"""The precisions, in digits, at which enclosures are tried before a number field is built."""


class Member(ABC):
    """One solution, which can give its exact entries, numerical enclosures and a closed form."""

    __slots__ = ()

    @abstractmethod
    def explicit(self) -> Matrix[Scalar]:
        """Return the solution as a matrix with exact entries.

        A formula may refuse with `LimitError`, or with `FieldError` if it has parameters.
        """

    @abstractmethod
    def small(self) -> Matrix[Scalar] | None:
        """Return the exact matrix if it is quick to find, and otherwise None."""

    @property
    @abstractmethod
    def readable(self) -> Matrix[Scalar] | None:
        """The exact matrix if its entries are short in the generators of their field, or None."""

    @property
    def cells(self) -> list[list[Node]] | None:
        """The entries as a person writes them, or None if a formula shows the solution better."""
        return plain_cells(self.explicit())

    @property
    def shape(self) -> tuple[int, int]:
        return self.explicit().shape

    @property
    def size(self) -> int:
        return self.shape[0]

    def part(self, rows: range, columns: range) -> Member:
        """Return the submatrix in these rows and columns."""
        return Entries(self.explicit().take(rows, columns))

    @property
    def unchecked(self) -> Matrix[Scalar] | None:
        """The matrix if f(X) = A is still to be checked, or None. A formula checks itself."""
        return None

    @property
    def is_enclosed(self) -> bool:
        """Whether enclosing its entries in complex discs is the quickest way to its value."""
        return False

    @property
    def has_entries(self) -> bool:
        """Whether its exact entries lie in a field that is at hand, so that it needs no formula."""
        return False

    @property
    def as_shown(self) -> Member:
        """The member that is printed: this one, or its exact entries if they prove to be short."""
        return self

    @property
    def is_real_symmetric(self) -> bool:
        """Whether it is known to be real and symmetric, without a look at its entries."""
        return False

    @property
    def is_transcendental(self) -> bool:
        """Whether it has logarithms in it, and so no entries in any field here."""
        return False

    def enclosure(self, digits: int | None) -> Enclosures:
        """Return a complex disc around each entry, accurate to so many digits.

        With None, the discs are small enough to round to floats.
        """
        return enclose_matrix(self.explicit(), digits)

    @property
    def discs(self) -> Enclosures:
        """Discs around the entries, at the lowest precision in `DIGITS`."""
        return self.enclosure(DIGITS[0])

    @property
    def floats(self) -> Enclosures:
        """Discs around the entries that are small enough to round to floats."""
        return self.enclosure(None)

    def closed_form(self) -> ClosedFormula:
        """Return an exact formula for the solution, which may be just the table of its entries."""
        return ClosedFormula(Table(self.cells or ()))

    def jordan_blocks(self) -> list[tuple[ExactNumber, int]]:
        """Return the eigenvalue and the size of each Jordan block over CC."""
        components = primary_components(self.explicit())
        return [(mu, e) for c in components for mu in embedding.roots(c.factor) for e in c.sizes]

    def differs(self, other: Member) -> bool:
        """Say whether another member of the same class is certainly a different matrix."""
        return self.explicit() != other.explicit()


class Deferred(Member):
    """A solution that builds its number field only when its exact entries are asked for."""

    __slots__ = ()

    @property
    @abstractmethod
    def domain(self) -> Domain:
        """The field in which it was sought."""

    @property
    @abstractmethod
    def given(self) -> Matrix[Scalar]:
        """The matrix that its closed form calls A, or else any over the field of the equation."""

    @abstractmethod
    def is_evidently(self, other: Member) -> bool:
        """Say whether the other is known to be the same matrix, without a look at the entries."""

    @property
    def key(self) -> Hashable:
        """A value that equal members share, for the hash of one that has no enclosure."""
        return self.shape

    def differs(self, other: Member, digits: int = 40) -> bool:
        if not self.is_enclosed:
            return not self.is_evidently(other)
        pairs = zip(chain(*self.enclosure(digits)), chain(*other.enclosure(digits)), strict=True)
        return any(map(discs.are_apart, pairs))


@attrs.frozen(eq=False)
class Entries(Member):
    """A solution that is held as a matrix with exact entries."""

    matrix: Matrix[Scalar]
    checked: bool = False
    """Whether it is already known to solve the equation."""
    has_entries = True

    def explicit(self) -> Matrix[Scalar]:
        return self.matrix

    small = explicit

    @property
    def readable(self) -> Matrix[Scalar]:
        return self.matrix

    @property
    def unchecked(self) -> Matrix[Scalar] | None:
        return None if self.checked else self.matrix
