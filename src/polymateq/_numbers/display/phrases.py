"""Elements, polynomials and matrices as an answer shows them to a person.

The *plain* form of an algebraic number is the one that `simplest_form` finds, such as cos(pi/9).
"""

from typing import TYPE_CHECKING

from polymateq._algebra.expressions import expression, free_variable
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.phrases import abridged
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E
from polymateq._algebra.spec import FieldSpec, is_numeric, symbol_of
from polymateq._lazy import lazy
from polymateq._syntax.document import Clipped, Phrase, Table, brief
from polymateq._syntax.tree import Node, polynomial_node

if TYPE_CHECKING:
    from polymateq._numbers.display import simplest_form
else:
    simplest_form = lazy("polymateq._numbers.display.simplest_form")

_MOST_ROWS = 10


def has_radicals(spec: FieldSpec) -> bool:
    """Say whether this is a number field whose generators are radicals or numbered roots.

    A field that the user named by a generator of their own is not: its elements keep that name.
    """
    return bool(spec.modulus) and is_numeric(spec) and not symbol_of(spec)


def plain(K: Field[E], element: E) -> Node:
    """Return the expression that shows an element, in its plain form if the field has radicals."""
    if not has_radicals(K.spec):
        return expression(K, element)

    return simplest_form.plainest(K, element)


def plain_cells(M: Matrix[E]) -> list[list[Node]]:
    """Return the expressions that show the entries. Those of a large matrix are not simplified."""
    write = plain if max(M.shape) <= _MOST_ROWS else expression
    return [[write(M.field, entry) for entry in row] for row in M.rows()]


def plain_polynomial(f: Polynomial[E], variable: str | None = None) -> Node:
    """Return the expression that shows f, with each coefficient in its plain form."""
    coefficients = (plain(f.field, c) for c in f.coefficients())
    return polynomial_node(coefficients, variable or free_variable(f.field.spec))


def of_element(K: Field[E], element: E) -> Phrase:
    """Return an element in its plain form as a phrase for a sentence, shortened if it is long."""
    return brief(plain(K, element))


def of_matrix(M: Matrix[E]) -> Table:
    """Return a matrix as a table of plain forms, abridged if it is large."""
    return abridged(M.shape, lambda i, j: Clipped(plain(M.field, M[i, j])))
