"""The leaves of an equation as it was written, other than numbers and names."""

import re
import typing
from collections.abc import Sequence
from typing import TypeAlias

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._reading.values.entries import Cells
from polymateq._syntax.source import Source
from polymateq._syntax.tree import Literal, Node, Symbol

Grid: TypeAlias = Cells | Matrix[Scalar]
"""The entries of a matrix: rows of cells that are in no field yet, or a `Matrix`."""
Shape: TypeAlias = tuple[int | None, int | None]
"""The numbers of rows and columns. None stands for one that is not known yet."""
Flat: TypeAlias = typing.Literal["text", "value"] | None
"""How a flat list came. The text [5, 6] is a row unless only a column fits; a value is neither."""
FLAT = re.compile(r"(?:\w+\.)*(?:array\()?[\[({][^][{};\n]*,[^][{};\n]*[\])}]\)?")


@attrs.frozen
class ScalarMatrix:
    """The identity matrix if `value` is 1, or a zero matrix if it is 0."""

    value: int
    shape: Shape = (None, None)


@attrs.frozen(eq=False)
class Written(Literal):
    """A matrix that is written out."""

    matrix: Grid | ScalarMatrix = attrs.field(kw_only=True)
    plain: bool = attrs.field(default=False, kw_only=True)
    """Whether it came as a table by itself, with nothing to work out."""
    entrywise: bool = attrs.field(default=False, kw_only=True)
    """Whether it is in a language where * and ^ act on each entry."""
    headed: bool = attrs.field(default=False, kw_only=True)
    """Whether a first row 0, 1, ... was taken for a heading, so as to make it square."""
    flat: Flat = attrs.field(default=None, kw_only=True)
    """Whether its one row came as a flat list, and so may be meant as a column."""

    @property
    def is_vector(self) -> bool:
        """Whether it is a flat list with more than one entry."""
        rows = self.matrix if self.flat and isinstance(self.matrix, Sequence) else ()
        return len(rows) == 1 and len(rows[0]) > 1


class Call(Literal):
    """A function or an operation applied to its `parts`, under our name for it in `spellings`."""

    __slots__ = ()


def call(name: str, *parts: Node, place: Source | None = None) -> Call:
    return Call(name, parts=parts, place=place)


@attrs.frozen(eq=False)
class Sized(Symbol):
    """A name that is known to be a matrix, as SymPy's `MatrixSymbol` is."""

    shape: Shape = attrs.field(kw_only=True)
