"""Settling the shapes that the equations leave open, and refusing letters that could be either a
number or a matrix."""

from polymateq._errors import InputError, ShapeError
from polymateq._limits import enforce
from polymateq._model.unknowns import Layout, UnknownMatrix
from polymateq._reading.context import remark
from polymateq._reading.equations import expressions
from polymateq._reading.equations.expressions import Added, Expression, Side, Unknown, UnknownNumber
from polymateq._reading.equations.posing import Posed
from polymateq._syntax.source import at
from polymateq._syntax.tree import Symbol


def known(M: Expression) -> tuple[int, int]:
    """Return the shape of a matrix after `settled`."""
    return M.rows.length or 1, M.columns.length or 1


def settled(posed: Posed, size: int | None, prefers_square: bool = False) -> Layout:
    """Settle all shapes, and return the unknowns. `size` fills in what the equations leave open.

    With `prefers_square`, a matrix of which only one side is known is taken to be square.
    """
    interpreter, unknowns = posed.interpreter, []
    if size and not interpreter.unknowns:
        raise ShapeError("a size is that of an unknown matrix, and the unknowns here are numbers")
    for name in interpreter.names:
        X = interpreter.unknowns.get(name)
        if X and prefers_square and not size and name[0].isupper() and X.shape.count(None) == 1:
            remark(f"{name} was taken to be square; size=N (--size N) sets its other side.")
            expressions.square(X, "")
        shape = _shape(X, size, interpreter.is_several) if X else (1, 1)
        unknowns.append(UnknownMatrix(Symbol(name), shape, X is None))
    posed.check_is_a_matrix()
    for equation in posed.equations:
        parts = [part for side in equation for part in side.walk()]
        for side in (side for part in parts for side in (part.rows, part.columns)):
            side.meets(Side(side.length or 1))
        for terms in (equation, *(part.parts for part in parts if isinstance(part, Added))):
            _check_no_number_among_matrices(terms)
    return Layout.of(unknowns)


def _shape(X: Unknown, size: int | None, is_one_of_several: bool) -> tuple[int, int]:
    if size and None not in X.shape and not is_one_of_several:
        expressions.agree(X, expressions.of_size(size), "with the size asked for")
    if not size and X.label.islower() and X.shape.count(None) == 1:
        remark(f"{X.label} was taken for a vector; size=N (--size N) changes that.")
        size = 1
    for side in (X.rows, X.columns):
        side.meets(Side(size))
    rows, columns = X.shape
    if rows is None or columns is None:
        shown = f"{X.described()}, but " if rows or columns else ""
        raise ShapeError(
            f"{shown}the equation does not show the size of {X.label}; pass size=N (--size N), "
            "or write a zero matrix as in 0_{2x3}"
        )
    if is_one_of_several and X.label.islower() and min(rows, columns) > 1:
        raise InputError(
            f"is {X.label} a number or a {rows}x{columns} matrix? Write a number before the "
            "matrix that it multiplies, and a matrix with a capital"
        )
    enforce("size", max(rows, columns), "the size of the unknown")
    return rows, columns


def _check_no_number_among_matrices(terms: tuple[Expression, ...]) -> None:
    """Refuse an unknown number that is added or equated to a matrix, as it may be meant as one."""
    if all(term.is_number for term in terms) or known(terms[0]) == (1, 1):
        return
    for letter in (M for term in terms if term.is_number for M in term.walk()):
        if isinstance(letter, UnknownNumber):
            raise InputError(
                f"is {letter.label} a number or a matrix{at(letter.place)}? Write "
                f"{letter.label}I for a multiple of the identity, and a matrix with a capital"
            )
