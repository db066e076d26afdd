"""A solution as the solver holds it: by its entries, or as a formula."""

from __future__ import annotations

from abc import ABC, abstractmethod

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._forms.primary import primary_components
from polymateq._numbers.display.phrases import plain_cells
from polymateq._numbers.fields import embedding
from polymateq._numbers.roots.enclosure import Enclosures, enclose_matrix
from polymateq._numbers.roots.isolation import ExactNumber
from polymateq._syntax.document import ClosedFormula, Table
from polymateq._syntax.tree import Node

DIGITS = (20, 80, 640)
"""The enclosures that are tried before a number field is."""


class Member(ABC):
    __slots__ = ()

    @abstractmethod
    def explicit(self) -> Matrix[Scalar]:
        """The entries. A formula may refuse with `LimitError`, or with parameters `FieldError`."""

    @abstractmethod
    def small(self) -> Matrix[Scalar] | None:
        """The entries, if they are quick to find."""

    @property
    @abstractmethod
    def readable(self) -> Matrix[Scalar] | None:
        """The entries, if they are short in the generators of their field."""

    @property
    def cells(self) -> list[list[Node]] | None:
        """The entries as a person writes them, if they are the best way to show it."""
        return plain_cells(self.explicit())

    @property
    def size(self) -> int:
        return self.explicit().shape[0]

    @property
    def unchecked(self) -> Matrix[Scalar] | None:
        """The entries, if f(X) = A is still to be checked. A formula checks its own."""
        return None

    @property
    def is_enclosed(self) -> bool:
        """Whether discs are the quickest way to its value."""
        return False

    @property
    def is_transcendental(self) -> bool:
        """Whether it has logarithms in it, and so no entries in any field here."""
        return False

    def enclosure(self, digits: int | None) -> Enclosures:
        """With None, discs that are small enough to round to floats."""
        return enclose_matrix(self.explicit(), digits)

    @property
    def discs(self) -> Enclosures:
        return self.enclosure(DIGITS[0])

    @property
    def floats(self) -> Enclosures:
        return self.enclosure(None)

    def closed_form(self) -> ClosedFormula:
        return ClosedFormula(Table(self.cells or ()))

    def jordan_blocks(self) -> list[tuple[ExactNumber, int]]:
        """The eigenvalue and the size of each block over CC."""
        components = primary_components(self.explicit())
        return [(mu, e) for c in components for mu in embedding.roots(c.factor) for e in c.sizes]

    def differs(self, other: Member) -> bool:
        """True only if that is certain, for two members of one class."""
        return self.explicit() != other.explicit()


@attrs.frozen(eq=False)
class Entries(Member):
    matrix: Matrix[Scalar]
    checked: bool = False

    def explicit(self) -> Matrix[Scalar]:
        return self.matrix

    small = explicit

    @property
    def readable(self) -> Matrix[Scalar]:
        return self.matrix

    @property
    def unchecked(self) -> Matrix[Scalar] | None:
        return None if self.checked else self.matrix
