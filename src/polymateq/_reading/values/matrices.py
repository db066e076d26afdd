"""A user's matrix as a tree, whether it is a value, a file, a table or an expression."""

from __future__ import annotations

import numbers
import os
import re
from collections.abc import Collection, Iterable
from functools import partial

import attrs

from polymateq._algebra.matrix import is_matrix
from polymateq._algebra.spec import RATIONALS
from polymateq._errors import InputError, ParseError
from polymateq._reading.converters import converter
from polymateq._reading.tables import read_table, with_its_name
from polymateq._reading.text.files import FILE_NAME, Guessed, check_encoding, read_text
from polymateq._reading.text.leaves import FLAT, Flat, Written
from polymateq._reading.text.matrix_grammar import MatrixNotation
from polymateq._reading.text.statements import check_no_label, mentioned, read_posted
from polymateq._reading.values.cells import read_entry, read_rows
from polymateq._reading.values.elements import as_node
from polymateq._reading.values.entries import Beheaded, Cells, Foreign, map_cells
from polymateq._syntax.brackets import split_outside
from polymateq._syntax.printing import shorten
from polymateq._syntax.source import Source
from polymateq._syntax.tree import Node

_DISPLAY = re.compile(r"[*×{⎡⎛]|\[,1\]")


@attrs.frozen
class Given:
    """A matrix as the user gave it, with its name if it has one."""

    name: str | None
    value: object
    """The user's value. Text, or the content of a file, is held as a `Source`."""
    guessed: bool = False
    """Whether it is text in an encoding that was guessed."""
    may_be_number: bool = False
    """Whether a number is accepted in place of a matrix, as it is under a name."""

    @classmethod
    def of(cls, value: object, name: str | None = None) -> Given:
        """Wrap a value, and read the file if it is a path.

        Without a `name`, take the one in front of its text, as in `A = ...`.
        """
        if isinstance(value, os.PathLike):
            value = read_text(value)
        elif not isinstance(value, str):
            return cls(name, value, may_be_number=bool(name))
        elif FILE_NAME.fullmatch(value):
            raise InputError(f"{shorten(value)!r} looks like a file name; pass a pathlib.Path")
        own, source = with_its_name(value)
        return cls(name or own, source, isinstance(value, Guessed))

    @classmethod
    def several(cls, value: object) -> list[Given]:
        """Return each matrix of a text such as `A = [1 2]; B = [3 4]`, or else the one value."""
        given = cls.of(value)
        text = given.value
        if given.name and isinstance(text, Source) and split_outside(text.text, "=")[1:]:
            posted = read_posted(text.typed)
            if all(s.defines for s in posted.statements) and posted.has_only_statements:
                return [cls(s.defines, s.right, given.guessed) for s in posted.statements]
        return [given]

    def tree(
        self,
        known: Collection[str],
        given: Collection[str],
        square: bool,
        eager: bool,
        is_in_equation: bool = False,
    ) -> Node:
        """Return the tree of the matrix.

        `known` has the names that the field declares, and `given` those that have a value. `square`
        says that a square matrix is expected. With `eager` the cells are read now, and otherwise
        when there is a field to read them in. Only an equation can give a flat list its shape.
        """
        value, plain = self.value, True
        flat: Flat = None
        if is_matrix(value):
            return Written("", matrix=value, plain=True)
        if isinstance(value, Source):
            table = self._table(value, known, given, square)
            if isinstance(table, Source):
                return _expression(table, known, given)
            flat = "text" if FLAT.fullmatch(value.text.strip()) else None
            plain, value = not _DISPLAY.search(value.typed[:400]), table
        elif (node := converter(value).matrix_expression(value)) is not None:
            return node
        elif self.may_be_number and _is_number(value):
            entry = read_entry(value)
            return as_node(entry, entry.spec if isinstance(entry, Foreign) else RATIONALS)
        elif is_in_equation and _is_flat(value):
            flat, value = "value", [value]
        rows = read_rows(value)
        cells = map_cells(partial(read_entry, known=known), rows) if eager else rows
        return Written("", matrix=cells, plain=plain, headed=isinstance(value, Beheaded), flat=flat)

    def _table(
        self, source: Source, known: Collection[str], given: Collection[str], square: bool
    ) -> Cells | Source:
        is_line = bool(given) and not re.search(r"[\n\[{;]", source.text.strip())
        is_formula = is_line and any(name in given for name in mentioned(source.text))
        table = source if is_formula else read_table(source, known, square)
        if self.guessed:
            map_cells(check_encoding, [[table]] if isinstance(table, Source) else table)
        return table


def _is_number(value: object) -> bool:
    return isinstance(value, numbers.Number) or not (
        isinstance(value, Iterable) or hasattr(value, "tolist") or hasattr(value, "shape")
    )


def _is_flat(value: object) -> bool:
    """Say whether the value is a list of numbers, or an array of one dimension."""
    if isinstance(value, list | tuple):
        return bool(value) and all(
            _is_number(cell) or getattr(cell, "shape", None) == () for cell in value
        )
    return len(getattr(value, "shape", ())) == 1


def _expression(source: Source, known: Collection[str], given: Collection[str]) -> Node:
    if len(sides := split_outside(source.text, "=")) > 1:
        raise ParseError(
            f"{source[: len(sides[0])].stripped()} is more than the name of the matrix, "
            "and could change its value; give the matrix itself, as in [8 2; 0 8]/2"
        )
    check_no_label(source)
    return MatrixNotation(source, known, given).expression()
