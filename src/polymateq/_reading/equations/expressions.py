"""The tree of matrix operations that an equation is read into.

Its nodes know their shapes, but belong to no field. The functions that build them check that the
shapes fit, and so infer the sizes that were not written, such as those of X and I.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property
from itertools import islice, pairwise

import attrs

from polymateq._errors import ShapeError
from polymateq._reading.context import remark
from polymateq._reading.text.leaves import Grid, Shape
from polymateq._reading.text.spellings import NUMBERS
from polymateq._syntax.source import Source, at
from polymateq._syntax.tree import ONE, ZERO, Node


class Side:
    """A number of rows or columns, which may be *open*, that is, not known yet.

    Sides that must be equal are linked by `meets`, as in union-find, and then share a length.
    """

    def __init__(self, length: int | None = None) -> None:
        self._same: Side | int | None = length

    @property
    def _root(self) -> Side:
        root = self
        while isinstance(root._same, Side):
            root = root._same
        return root

    @property
    def length(self) -> int | None:
        return length if isinstance(length := self._root._same, int) else None

    def is_open_as(self, other: Side) -> bool:
        """Say whether the two sides are linked, and their common length is not known yet."""
        return self.length is None and self._root is other._root

    def meets(self, other: Side) -> bool:
        """Make the two sides equal from now on. Return False if their lengths differ."""
        if self.length is not None and other.length is not None:
            return self.length == other.length
        known, unknown = (self._root, other._root) if other.length is None else (other, self._root)
        if known is not unknown:
            unknown._same = known
        return True


def sides(shape: Shape) -> tuple[Side, Side]:
    return Side(shape[0]), Side(shape[1])


@attrs.frozen(eq=False)
class Expression:
    """A node whose value is a matrix. Parts may be shared, as a definition is by its uses."""

    rows: Side
    columns: Side
    label: str
    """The words by which an error message refers to the matrix."""
    place: Source | None = None
    parts: tuple[Expression, ...] = ()
    name: str | None = attrs.field(default=None, kw_only=True)
    """The name under which the matrix was given or defined, if any."""
    is_deep: bool = attrs.field(default=False, kw_only=True)
    """Whether a chain of other definitions is built on this one, and may keep growing."""

    @property
    def shape(self) -> Shape:
        return self.rows.length, self.columns.length

    @cached_property
    def has_unknown(self) -> bool:
        return isinstance(self, Unknown) or any(part.has_unknown for part in self.parts)

    @cached_property
    def has_table(self) -> bool:
        return isinstance(self, Table | Assembled) or any(part.has_table for part in self.parts)

    @property
    def is_scalar(self) -> bool:
        """Whether it is a polynomial in the unknown and the identity, by its form."""
        return not self.has_table and not any(isinstance(p, Mapped) for p in self.walk())

    @cached_property
    def is_number(self) -> bool:
        """Whether it is written as a number, with no matrix outside a trace or a determinant."""
        match self:
            case MultipleOfIdentity():
                return self.is_bare
            case Mapped() if self.function in NUMBERS:
                return True
            case Table() | Assembled() | Unknown():
                return isinstance(self, UnknownNumber)
        return all(part.is_number for part in self.parts)

    def walk(self) -> Iterator[Expression]:
        """Yield this node and all nodes below it, from left to right, each once."""
        seen, pending = set(), [self]
        while pending:
            if (part := pending.pop()) not in seen:
                seen.add(part)
                yield part
                pending += reversed(part.parts)

    def described(self) -> str:
        """Return a phrase that states the shape, for an error message."""
        rows, columns = self.shape
        if rows is None or columns is None:
            own = f"{self.label} has " + (f"{rows} rows" if rows else f"{columns} columns")
        else:
            own = f"{self.label} is {rows}x{columns}"
        if not (self.has_unknown and self.has_table):
            return own
        tables = (part for part in self.walk() if isinstance(part, Table))
        return f"{own} ({', '.join(table.described() for table in islice(tables, 3))})"


@attrs.frozen(eq=False)
class Table(Expression):
    """A matrix that is given by its entries."""

    grid: Grid = attrs.field(kw_only=True)
    plain: bool = attrs.field(default=True, kw_only=True)
    """Whether it came as a table by itself, with nothing to work out."""
    headed: bool = attrs.field(default=False, kw_only=True)
    """Whether a first row 0, 1, ... was taken for a heading, so as to make it square."""
    origin: tuple[str, Sequence[Expression]] | None = attrs.field(default=None, kw_only=True)
    """The function and its arguments, if the entries are the value of one such as adj(A)."""


@attrs.frozen(eq=False)
class MultipleOfIdentity(Expression):
    """A number times the identity. Only 0 need not be square."""

    number: Node = attrs.field(kw_only=True)
    is_bare: bool = attrs.field(default=False, kw_only=True)
    """Whether only the number was written."""


class Unknown(Expression):
    __slots__ = ()


class UnknownNumber(Unknown):
    """An unknown number, as that multiple of the identity. Each occurrence has its own size."""

    __slots__ = ()


class Assembled(Expression):
    """A matrix with unknown numbers in it. Its parts are its entries, row after row, as 1x1."""

    __slots__ = ()


class Added(Expression):
    __slots__ = ()


class Multiplied(Expression):
    __slots__ = ()


class Transposed(Expression):
    __slots__ = ()


@attrs.frozen(eq=False)
class Multiple(Expression):
    number: Node = attrs.field(kw_only=True)


@attrs.frozen(eq=False)
class Raised(Expression):
    exponent: int = attrs.field(kw_only=True)


@attrs.frozen(eq=False)
class Mapped(Expression):
    """Any other function of a matrix, such as its conjugate, a root or exp."""

    function: str = attrs.field(kw_only=True)
    """Our name for the function, as in `text/spellings.py`."""
    index: int = attrs.field(default=2, kw_only=True)
    """The n of an nth root."""
    letter: str | None = attrs.field(default=None, kw_only=True)
    """The exponent of a general power, if it is one letter."""


def table(grid: Grid, label: str = "the matrix", place: Source | None = None) -> Table:
    shape = (len(grid), len(grid[0])) if isinstance(grid, Sequence) else grid.shape
    return Table(*sides(shape), label, place, grid=grid)


def bare(number: Node) -> MultipleOfIdentity:
    """Return the multiple of the identity that a number stands for where a matrix is expected."""
    rows = Side()
    columns = Side() if number == ZERO else rows
    return MultipleOfIdentity(rows, columns, "a multiple of I", number=number, is_bare=True)


def agree(first: Expression, second: Expression, where: str) -> None:
    """Make the two shapes equal, or raise `ShapeError`. `where` goes into the message."""
    for M, other in ((first, second), (second, first)):
        rows, columns = M.shape
        if other.rows.is_open_as(other.columns) and rows and columns and rows != columns:
            raise ShapeError(f"{M.label} must be square, and it is {rows}x{columns}{at(M.place)}")
    known = (
        None in pair or pair[0] == pair[1] for pair in zip(first.shape, second.shape, strict=True)
    )
    if not (all(known) and first.rows.meets(second.rows) and first.columns.meets(second.columns)):
        raise _disagreement(where, first, second)


def _disagreement(where: str, first: Expression, second: Expression) -> ShapeError:
    return ShapeError(
        f"the sizes disagree {where}: {first.described()}, and {second.described()}"
        + at(second.place or first.place)
    )


def square(M: Expression, why: str) -> Expression:
    """Make M square and return it, or raise `ShapeError`. `why` opens the message."""
    if not M.rows.meets(M.columns):
        raise ShapeError(f"{why}, a matrix must be square, and {M.described()}{at(M.place)}")
    return M


def added(terms: Sequence[Expression]) -> Expression:
    first, *rest = terms
    for term in rest:
        agree(first, term, "in a sum")
    return Added(first.rows, first.columns, "the sum", first.place, tuple(terms)) if rest else first


def multiplied(factors: Sequence[Expression]) -> Expression:
    first, last = factors[0], factors[-1]
    if len(factors) == 1:
        return first
    for left, right in pairwise(factors):
        if not left.columns.meets(right.rows):
            raise _disagreement("in a product", left, right)
    labels = [factor.label for factor in factors]
    label = "".join(labels) if all(len(label) <= 3 for label in labels) else "the product"
    return Multiplied(first.rows, last.columns, label, first.place, tuple(factors))


def multiple(number: Node, M: Expression) -> Expression:
    return (
        M if number == ONE else Multiple(M.rows, M.columns, M.label, M.place, (M,), number=number)
    )


def raised(M: Expression, exponent: int) -> Expression:
    square(M, "for a power" if exponent >= 0 else "for an inverse")
    return Raised(M.rows, M.columns, M.label, M.place, (M,), exponent=exponent)


def transposed(M: Expression) -> Expression:
    label = f"{M.label}^T" if len(M.label) == 1 else f"the transpose of {M.label}"
    return Transposed(M.columns, M.rows, label, M.place, (M,))


def mapped(function: str, M: Expression, place: Source | None, index: int = 2) -> Mapped:
    if function in ("root", "log", "exp", "adj", "det", "trace"):
        square(M, "for a root" if function == "root" else f"for {function}")
    size = Side()  # a number stands for that multiple of an identity of any size
    shape = (size, size) if function in NUMBERS else (M.rows, M.columns)
    return Mapped(*shape, M.label, place or M.place, (M,), function=function, index=index)


def replaced(M: Expression, values: Mapping[Expression, Expression]) -> Expression:
    """Return the expression with other matrices of the same shapes in the places of some parts."""

    @cache
    def rebuilt(part: Expression) -> Expression:
        if part in values or not part.parts:
            return values.get(part, part)
        parts = tuple(map(rebuilt, part.parts))
        return part if parts == part.parts else attrs.evolve(part, parts=parts)

    return rebuilt(M)


def is_known_root(M: Expression) -> bool:
    """Say whether it is the principal root of a known matrix."""
    return isinstance(M, Mapped) and M.function == "root" and not M.has_unknown


def settle(M: Expression) -> None:
    """Take M to be 1x1 if its size is open and it has numbers but no written I or zero matrix."""
    if M.rows.length is None and all(
        p.is_bare for p in M.walk() if isinstance(p, MultipleOfIdentity)
    ):
        remark("No matrix shows a size, so it was taken as 1x1; size=N (--size N) changes that.")
        M.rows.meets(Side(1))
        M.columns.meets(Side(1))


def of_size(size: int | None) -> Expression:
    """Return a placeholder for a square matrix of this size, to compare shapes with."""
    side = Side(size)
    return Expression(side, side, "the unknown")
