"""The leaves of an equation as it was written, other than numbers and names."""

from typing import TypeAlias

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._reading.values.entries import Cells
from polymateq._syntax.source import Source
from polymateq._syntax.tree import Literal, Node, Symbol

Grid: TypeAlias = Cells | Matrix[Scalar]
Shape: TypeAlias = tuple[int | None, int | None]
"""None is a length that is left open."""


@attrs.frozen
class ScalarMatrix:
    """The identity, for the value 1, or a zero matrix."""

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


class Call(Literal):
    """A function or an operation, by our name for it, of its `parts`."""

    __slots__ = ()


def call(name: str, *parts: Node, place: Source | None = None) -> Call:
    return Call(name, parts=parts, place=place)


@attrs.frozen(eq=False)
class Sized(Symbol):
    """A name that is known to be a matrix, as SymPy's `MatrixSymbol` is."""

    shape: Shape = attrs.field(kw_only=True)
