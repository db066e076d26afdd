"""Putting a user's numbers in the place of letters."""

from collections.abc import Mapping, Sequence

from polymateq._algebra.expressions import cells_of
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._errors import InputError, NotInvertibleError
from polymateq._numbers.fields.trees import carried
from polymateq._reading.equations import expressions
from polymateq._reading.operands import read_operands
from polymateq._reading.values.field_choice import Setting
from polymateq._syntax import tree
from polymateq._syntax.tree import Node, Symbol


def value_of(given: object) -> Node:
    """Read a rational or algebraic number."""
    (M,) = read_operands(0, [[[given]]], None, None).matrices
    if M.field.spec.parameters:
        raise InputError(
            f"a value must be a number, and this has the letter {M.field.spec.parameters[0]}"
        )
    return carried(cells_of(M)[0][0])


def substituted(
    tables: Sequence[Sequence[Sequence[Node]]], values: Mapping[str, Node], K: Field[Scalar]
) -> Sequence[Matrix[Scalar]]:
    """Return tables of expressions over K as matrices, with the values put in.

    They are over the field that they generate, or over K if that is finite.
    """

    def replaced(atom: tree.Atom) -> Node:
        if isinstance(atom, Symbol) and atom.name in values:
            return values[atom.name]
        return atom if K.spec.characteristic else carried(atom)

    grids = ([[tree.substitute(cell, replaced) for cell in row] for row in rows] for rows in tables)
    letters = {name for rows in tables for row in rows for name in tree.names(tree.sum_node(row))}
    setting = Setting(K if K.spec.characteristic else None, letters & {*K.spec.parameters})
    try:
        return setting.operands([], list(map(expressions.table, grids))).matrices
    except NotInvertibleError:
        raise NotInvertibleError("a denominator is 0 at these values") from None
