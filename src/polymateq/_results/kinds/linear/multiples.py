"""Equations such as 2X + Y = A and X - Y = B, worked out by adding multiples of one another."""

from collections.abc import Iterator
from itertools import chain

from polymateq._algebra.algorithms.constructions import columns, stacked
from polymateq._algebra.expressions import expression
from polymateq._algebra.functions.linear import LinearEquation, flattened
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.linear.problem import LinearProblem
from polymateq._model.unknowns import Layout
from polymateq._numbers.display.phrases import of_element, of_matrix
from polymateq._results.kinds.linear.reduction import cleared
from polymateq._syntax.document import Prose, equated, listed, prose
from polymateq._syntax.tree import ZERO, combination

_MOST_UNKNOWNS, _MOST_ROWS = 5, 5


def as_numbers(linear: LinearProblem, layout: Layout) -> Matrix[Scalar] | None:
    """Return a row for each equation, with its coefficients and then the entries of its right side.

    Return None unless the equations are few and small, and all coefficients are numbers.
    """
    (shape, *others), count = {u.shape for u in layout}, len(layout.unknowns)
    if others or max(count, len(linear.system)) > _MOST_UNKNOWNS or max(shape) > _MOST_ROWS:
        return None
    rows = [_row(equation, layout, shape) for equation in linear.system]
    return stacked(filter(None, rows)) if all(row is not None for row in rows) else None


def _row(
    equation: LinearEquation[Scalar], layout: Layout, shape: tuple[int, int]
) -> Matrix[Scalar] | None:
    K, M, size = equation.map.K, equation.map.matrix, shape[0] * shape[1]
    blocks = [columns(M, range(k * size, k * size + size)) for k in range(len(layout.unknowns))]
    if equation.map.image != shape or any(K.identity(size) * B[0, 0] != B for B in blocks):
        return None
    numbers = K.build_matrix((1, len(blocks)), [B[0, 0] for B in blocks])
    return numbers.beside(flattened(K, size, [equation.constant]))


def elimination(M: Matrix[Scalar], layout: Layout) -> Iterator[Prose]:
    """Yield the steps that eliminate one unknown after another from the rows of `as_numbers`."""
    K, rows, top, count = M.field, M.tolist(), 0, len(layout.unknowns)
    first = layout.unknowns[0]

    def equation(row: list[Scalar]) -> Prose:
        left = combination((expression(K, c), u.name) for c, u in zip(row, layout, strict=False))
        right = K.build_matrix(first.shape, row[count:])
        return equated(left, of_element(K, right[0, 0]) if first.is_number else of_matrix(right))

    def equations() -> Prose:
        return listed([equation(row) for row in rows if any(row)] or [equated(ZERO, ZERO)])

    yield prose(
        "Write each equation as a row R₁, R₂, ..., with the unknowns on the left: {}.", equations()
    )
    for j in range(count):
        if pivots := [i for i in range(top, len(rows)) if rows[i][j]]:
            pivot = min(pivots, key=lambda i: rows[i][j] != K.one)
            if steps := cleared(K, rows, top, pivot, j):
                yield prose("With {}, they become {}.", listed(steps), equations())
            top += 1
    if any(chain(*rows[top:])):
        yield ("One of them has no unknown left, and is false. So there is no solution.",)
