"""Matrices for the eye: in full, or as a preview that stays short at any size."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import attrs

from polymateq._algebra.scalar import E
from polymateq._syntax.printing import shorten
from polymateq._writing.latex import latex, latex_decimal, latex_table

if TYPE_CHECKING:
    from polymateq._algebra.matrix import Matrix

_MOST_LINES = 10
_MOST_CHARACTERS = 60
_GAP = "..."


def to_latex(cells: Sequence[Sequence[str]]) -> str:
    return latex_table([[latex(cell) for cell in row] for row in cells])


@attrs.frozen
class Preview:
    cells: list[list[str]]
    caption: str
    rounded: bool = False

    @classmethod
    def of(
        cls, shape: tuple[int, int], cell: Callable[[int, int], str], field: str, rounded: bool
    ) -> Preview:
        rows, columns = map(_shown, shape)
        cells = [[_GAP if i is None or j is None else cell(i, j) for j in columns] for i in rows]
        return cls(cells, f"{shape[0]}x{shape[1]} over {shorten(field)}", rounded)

    def text(self) -> str:
        width = _MOST_CHARACTERS if len(self.cells) <= 4 else _MOST_CHARACTERS // 3
        table = write_table([[shorten(cell, width) for cell in row] for row in self.cells])
        return f"<Matrix {self.caption}{', shown rounded' if self.rounded else ''}>\n{table}"

    def latex(self) -> str:
        def typeset(cell: str) -> str:
            if cell == _GAP or len(cell) > 2 * _MOST_CHARACTERS:
                return r"\cdots"
            return latex_decimal(cell) if self.rounded else latex(cell)

        table = latex_table([[typeset(cell) for cell in row] for row in self.cells])
        return rf"\approx {table}" if self.rounded else table


def preview(A: Matrix[E]) -> Preview:
    return Preview.of(A.shape, lambda i, j: A.field.format(A[i, j]), A.field.name, rounded=False)


def _shown(count: int) -> Sequence[int | None]:
    return range(count) if count <= _MOST_LINES else [0, 1, 2, None, count - 2, count - 1]


def write_table(rows: Sequence[Sequence[str]]) -> str:
    """A matrix with its columns aligned on the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = (", ".join(map(str.rjust, row, widths)) for row in rows)
    return "[" + ",\n ".join(f"[{line}]" for line in lines) + "]"


def typeset(value: object) -> str:
    """An element or a polynomial in LaTeX."""
    return latex(str(value))
