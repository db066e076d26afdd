"""A user's matrix, whether a value, a file, a table or an expression."""

import os
import re
from collections.abc import Collection

from polymateq._algebra.matrix import Matrix, is_matrix
from polymateq._algebra.scalar import Scalar
from polymateq._errors import InputError, ParseError
from polymateq._reading.entries import Cells, map_cells
from polymateq._reading.files import FILE_NAME, Guessed, read_text
from polymateq._reading.matrix_grammar import MatrixNotation, Term
from polymateq._reading.names import bare_word, check_not_a_matrix, check_not_a_word, undeclared
from polymateq._reading.sums import added_up, terms_of
from polymateq._reading.tables import read_table
from polymateq._reading.values import read_rows
from polymateq._syntax.brackets import split_outside
from polymateq._syntax.printing import shorten
from polymateq._syntax.source import Source
from polymateq._syntax.tree import Node, Number, Symbol

_DISPLAY = re.compile(r"[*×{⎡⎛]|\[,1\]")


def read_terms(value: object, known: Collection[str], square: bool) -> tuple[list[Term], bool]:
    """A user's matrix, and whether it was given as a plain table."""
    if is_matrix(value):
        return [Term(Number(1), value)], True
    if isinstance(value, os.PathLike):
        value = read_text(value)
    elif not isinstance(value, str):
        return [Term(Number(1), read_rows(value))], True
    elif FILE_NAME.fullmatch(value):
        raise InputError(f"{shorten(value)!r} looks like a file name; pass a pathlib.Path")
    table = read_table(value, known, square)
    if isinstance(value, Guessed):
        map_cells(value.check, [[table]] if isinstance(table, Source) else table)
    if not isinstance(table, Source):
        return [Term(Number(1), read_rows(table))], not _DISPLAY.search(value[:400])
    if len(sides := split_outside(table.text, "=")) > 1:
        raise ParseError(
            f"{table[: len(sides[0])].stripped()} is more than the name of the matrix, "
            "and could change its value; give the matrix itself, as in [8 2; 0 8]/2"
        )
    held: dict[str, list[Term]] = {}
    node = MatrixNotation(table, known, held, polynomial=False).whole()
    check_outside(node, known)
    return terms_of(node, held), False


def check_outside(node: Node, known: Collection[str]) -> None:
    """The names that stand outside all matrices, where there is no unknown."""
    for name in sorted(undeclared(node, known)):
        if node == Symbol(name):
            raise bare_word(name)
        check_not_a_word(name)
        check_not_a_matrix(name)


def read_cells(
    value: object, known: Collection[str], square: bool = False
) -> Cells | Matrix[Scalar]:
    return added_up(read_terms(value, known, square)[0], (), known)
