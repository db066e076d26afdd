"""Row reduction as it is done by hand, with each step in words."""

from collections.abc import Iterator

from polymateq._algebra.expressions import expression
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.formulas.naming import indexed
from polymateq._numbers.display.phrases import of_element, of_matrix
from polymateq._syntax.document import Prose, equated, listed, prose
from polymateq._syntax.tree import ONE, ZERO, Symbol, combination

_MOST_ROWS = 4


def reduction(left: Matrix[Scalar], right: Matrix[Scalar]) -> Iterator[Prose]:
    """Yield the steps that reduce [left | right], stopping at a row that cannot be met."""
    K, width = left.field, left.shape[1]
    rows, top, is_short = left.beside(right).tolist(), 0, left.shape[0] <= _MOST_ROWS
    for j in range(width):
        if _impossible(rows, width):
            break
        if candidates := [i for i in range(top, len(rows)) if rows[i][j]]:
            pivot = min(candidates, key=lambda i: len(str(rows[i][j])) - (rows[i][j] == K.one))
            steps = cleared(K, rows, top, pivot, j)
            top += 1
            if steps and is_short:
                yield prose("With {}, it becomes {}.", listed(steps), of_matrix(K.matrix(rows)))
    if not is_short:
        yield prose("Row operations bring it to {}.", of_matrix(K.matrix(rows)))
    if impossible := _impossible(rows, width):
        i, constant = impossible
        reads = equated(ZERO, of_element(K, constant))
        yield prose("Row {} reads {}, which is false. So there is no solution.", i + 1, reads)


def _impossible(rows: list[list[Scalar]], width: int) -> tuple[int, Scalar] | None:
    empty = (i for i, row in enumerate(rows) if not any(row[:width]))
    return next(((i, entry) for i in empty for entry in rows[i][width:] if entry), None)


def cleared(
    K: Field[Scalar], rows: list[list[Scalar]], top: int, pivot: int, j: int
) -> list[Prose]:
    """Change the rows so that column j has a 1 in the `top` row and 0 elsewhere, and say how."""
    steps = []
    if pivot != top:
        rows[top], rows[pivot] = rows[pivot], rows[top]
        steps.append(prose("{} and {} swapped", _row(top), _row(pivot)))
    if (lead := rows[top][j]) != K.one:
        rows[top] = [entry / lead for entry in rows[top]]
        steps.append(prose("{} divided by {}", _row(top), of_element(K, lead)))
    for i, row in enumerate(rows):
        if i != top and (c := row[j]):
            rows[i] = [a - c * b for a, b in zip(row, rows[top], strict=True)]
            new = combination([(ONE, _row(i)), (expression(K, -c), _row(top))])
            steps.append(prose("{} in place of {}", new, _row(i)))
    return steps


def _row(i: int) -> Symbol:
    return Symbol(indexed("R", i + 1))
