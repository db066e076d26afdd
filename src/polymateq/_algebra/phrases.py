"""Matrices and fields, as a sentence or a preview shows them."""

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
    if len(spec.name) > _LONGEST_NAME:
        return shorten(spec.name)
    names, modulus = tuple(atoms_of(spec)), named_modulus(spec)
    generators, parameters = names[: len(spec.generators)], names[len(spec.generators) :]
    adjoined = tuple(filter(None, [parameters] if modulus else [generators, parameters]))
    root = (generators[0], modulus) if modulus else None
    return FieldName(spec.name, spec.characteristic or "QQ", root, adjoined)


def preview(M: Matrix[E], width: int = 60) -> Table:
    return abridged(M.shape, lambda i, j: Clipped(expression(M.field, M[i, j]), width))


def width_in_repr(rows: int) -> int:
    return 60 if rows <= 4 else 20


def abridged(shape: tuple[int, int], cell: Callable[[int, int], Node | Clipped | Rounded]) -> Table:
    """A table that stays short at any size. Only the cells that it shows are asked for."""
    rows, columns = map(_shown, shape)
    return Table([[DOTS if i is None or j is None else cell(i, j) for j in columns] for i in rows])


def _shown(count: int) -> Sequence[int | None]:
    return range(count) if count <= _MOST_LINES else [0, 1, 2, None, count - 2, count - 1]
