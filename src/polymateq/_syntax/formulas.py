"""A matrix as a formula: a sum of multiples of matrices, in numbers that are named once."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeAlias

import attrs

from polymateq._syntax.tree import ONE, Node, Number, RootOf, sum_node, times


@attrs.frozen
class PickedRoot:
    """One root of an equation that has no simple radicals."""

    left: Node
    right: Node
    """The sides of the equation, in the symbol `variable`."""
    variable: str
    near: Node | None
    """A number to which no other root is as near; with parameters there is none."""
    value: RootOf | int
    """The root itself; with parameters, its number in an order that is fixed for each value."""


@attrs.frozen
class Definition:
    name: str
    value: Node | PickedRoot


Table: TypeAlias = tuple[tuple[Node, ...], ...]


@attrs.frozen
class Multiple:
    coefficient: Node
    matrix: Callable[[], Table] | MatrixSum
    """A table is made only when it is needed, since a name can stand for a huge one."""
    name: str | None = None
    at: str | None = None
    """The number that takes the place of the matrix's variable."""


@attrs.frozen
class MatrixSum:
    multiples: tuple[Multiple, ...]
    denominator: Node = ONE
    variable: str | None = None

    def table(self) -> Table:
        """The entries of the numerator, where every matrix is a table."""
        tables = [m.matrix() for m in self.multiples if not isinstance(m.matrix, MatrixSum)]

        def entry(cells: Sequence[Node]) -> Node:
            pairs = zip(cells, self.multiples, strict=True)
            return sum_node([times(c, m.coefficient) for c, m in pairs if c != Number(0)])

        rows = zip(*tables, strict=True)
        return tuple(tuple(map(entry, zip(*row, strict=True))) for row in rows)
