"""Matrices in brackets: Python, JSON, NumPy, Mathematica, MATLAB and PARI."""

import re

from polymateq._errors import ParseError
from polymateq._reading.values.entries import Cells
from polymateq._syntax.brackets import check_brackets, closing, split_outside, split_words
from polymateq._syntax.source import Source

_INTEGER = re.compile(r"\(-?[0-9]+\)")


def read_brackets(text: str) -> list[list[str]]:
    """Cut a matrix such as `[[1, 2], [3, 4]]` or `[1 2; 3 4]` into rows of cells."""
    check_brackets(text)
    if "..." in text or "…" in text:
        raise ParseError("the matrix was printed with '...' in place of entries; print it in full")
    groups = groups_in(text)
    if groups is None:
        raise ParseError("there is text outside the brackets of the matrix")
    if len(groups) > 1:
        return [_cells(row) for row in (drawn_rows(groups) if "\n" in text else groups)]
    (inner,) = groups
    nested = inner.lstrip().startswith(("[", "{") if text[0] != "(" else ("[", "("))
    # In `[(1, 2), (3, 4)]` round brackets hold rows; in `[(1+i) 2; 3 4]` they do not.
    if nested or (re.match(r"\s*\([^()]*,", inner) and groups_in(inner)):
        rows = groups_in(inner)
        if rows is None:
            raise ParseError("every row of the matrix must stand in its own brackets")
        if re.search(r",[^][]*\][ \t]*\[", inner):
            raise ParseError("[[a, b] [c, d]] lists columns in Julia; put a comma between rows")
    else:
        inner = julia_fractions(inner)
        rows = [row for row in split_outside(inner, r";\n") if row.strip()]
    return [_cells(row, padded=";" not in inner) for row in rows]


def julia_fractions(text: str) -> str:
    """Rewrite each of Julia's fractions, such as 1//2, as (1/2)."""
    return re.sub(r"(?<![\w.^])([0-9]+)//([0-9]+)(?![\w.^])", r"(\1/\2)", text)


def drawn_rows(lines: list[str]) -> list[str]:
    """Return the rows of a matrix that is drawn with or without blank lines between them."""
    blank = [not line.strip() for line in lines]
    stacked = any(re.search("─|(?:^|\\s)-+(?:\\s\\s|\\s*$)", line) for line in lines)
    if any(blank) and (stacked or any(blank[::2]) or not all(blank[1::2]) or blank[-1]):
        raise ParseError("entries that are drawn on several lines are not read; print it plainly")
    return lines[::2] if any(blank) else lines


def groups_in(text: str) -> list[str] | None:
    """Return the insides of the bracketed groups, or None if more than separators lies outside."""
    groups = [part for part in split_outside(text, r",;\s") if part]
    for group in groups:
        if group[0] not in "([{" or closing(group, 0) < len(group):
            return None
    return [group[1:-1] for group in groups]


def _cells(row: str, padded: bool = True) -> list[str]:
    cells = split_outside(row, ",")
    if len(cells) == 1:
        quoted = re.fullmatch(r"""\s*(["'])[^"']*\1\s*""", row)
        cells = [row] if quoted else split_words(row, padded)
    elif not cells[-1].strip():
        cells.pop()
    return [_unquote(cell.strip()) for cell in cells]


def _unquote(cell: str) -> str:
    if len(cell) < 2 or cell[0] != cell[-1] or cell[0] not in "\"'":
        return cell
    return re.sub(r"\\u([0-9a-fA-F]{4})|\\(/)", lambda m: m[2] or chr(int(m[1], 16)), cell[1:-1])


def traced(rows: list[list[str]], source: Source) -> Cells:
    """Link each cell that was cut from LaTeX to what was typed for it, for error messages."""
    if not source.is_tex:
        return rows
    end = 0

    def found(cell: str) -> str | Source:
        nonlocal end
        if (start := source.text.find(cell, end)) < 0:
            return cell
        end = start + len(cell)
        return cell[1:-1] if _INTEGER.fullmatch(cell) else source[start:end]

    return [list(map(found, row)) for row in rows]
