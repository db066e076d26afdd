"""Short forms of fields and matrices, for use in sentences and in a `repr`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from polymateq._algebra.expressions import expression
from polymateq._algebra.scalar import E
from polymateq._algebra.spec import FieldSpec, atoms_of, named_modulus
from polymateq._syntax.document import DOTS, Clipped, FieldName, Phrase, Rounded, Table
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Node

if TYPE_CHECKING:
    from polymateq._algebra.matrix import Matrix

_MOST_LINES, _LONGEST_NAME = 10, 200


def of_field(spec: FieldSpec) -> Phrase:
    """Return the name of a field as a phrase that can be typeset, or shortened if it is long."""
    if len(spec.name) > _LONGEST_NAME:
        return shorten(spec.name)
    names, modulus = tuple(atoms_of(spec)), named_modulus(spec)
    generators, parameters = names[: len(spec.generators)], names[len(spec.generators) :]
    adjoined = tuple(filter(None, [parameters] if modulus else [generators, parameters]))
    root = (generators[0], modulus) if modulus else None
    return FieldName(spec.name, spec.characteristic or "QQ", root, adjoined)


def preview(M: Matrix[E], width: int = 60) -> Table:
    """Return M as a short table, with each entry clipped to `width` characters."""
    return abridged(M.shape, lambda i, j: Clipped(expression(M.field, M[i, j]), width))


def width_in_repr(rows: int) -> int:
    """Return how many characters an entry may take in the `repr` of a matrix with so many rows."""
    return 60 if rows <= 4 else 20


def abridged(shape: tuple[int, int], cell: Callable[[int, int], Node | Clipped | Rounded]) -> Table:
    """Return a table of `cell(i, j)`, with dots in place of the middle of a large matrix.

    `cell` is called only for the entries that are shown.
    """
    rows, columns = map(shown_indices, shape)
    return Table([[DOTS if i is None or j is None else cell(i, j) for j in columns] for i in rows])


def shown_indices(count: int) -> Sequence[int | None]:
    """Return the indices of the rows or columns to show, with None where the dots go."""
    return range(count) if count <= _MOST_LINES else [0, 1, 2, None, count - 2, count - 1]
