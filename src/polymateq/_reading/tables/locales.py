"""Numbers as spreadsheets format them. Where a file could mean two things, it is refused."""

import re

from polymateq._errors import ParseError
from polymateq._syntax.printing import shorten

_DIGITS = re.compile(r"[-+]?[0-9]*[.,][0-9.,]*(?:[eE][-+]?[0-9]+| ?%)?")
_GROUPED = {mark: re.compile(rf"[-+]?[1-9][0-9]{{0,2}}(?:[{mark}][0-9]{{3}})+") for mark in ".,"}
ERROR_CELL = r"#(?:[¡¿]?[^\W\d_a-z][^\s,;a-z]*[!?]|N/?[ABDV]|Н/Д|#{2,}(?=[ ]*[,;\t]))(?![^\s,;|])"
"""What a spreadsheet shows for an error, such as #DIV/0!, or for a cell that is too narrow."""
_MISLEADING = {
    re.compile(ERROR_CELL): "is a spreadsheet's error, and no number",
    re.compile(r"\([0-9.,]+\)"): "may be an accountant's negative number; write its sign",
    re.compile(r"[0-9]{1,4}([-/])[0-9]{1,2}\1[0-9]{1,4}"): (
        "looks like a date, which spreadsheets make of fractions; format the cells as text"
    ),
}


def refuse_misleading(rows: list[list[str]]) -> None:
    """Refuse cells such as dates, which would evaluate without complaint to the wrong number."""
    for i, row in enumerate(rows, 1):
        for j, cell in enumerate(row, 1):
            for pattern, reason in _MISLEADING.items():
                if pattern.fullmatch(cell):
                    raise ParseError(f"row {i}, column {j}: {shorten(cell)} {reason}")


def with_decimal_points(rows: list[list[str]], delimiter: str) -> list[list[str]]:
    """Return the rows with points for decimal commas, and without thousands separators.

    Refuse a table that mixes the two decimal marks, or does not show which it uses.
    """
    marked = {
        (i, j): cell
        for i, row in enumerate(rows)
        for j, cell in enumerate(row)
        if _DIGITS.fullmatch(cell)
    }
    settled = {mark for cell in marked.values() if (mark := _decimal_mark(cell))}
    # A lone 1.234 is suspect only beside semicolons, which go with decimal commas.
    if not settled and delimiter != ";" and not any("," in cell for cell in marked.values()):
        settled = {"."}
    result = [list(row) for row in rows]
    for (i, j), cell in marked.items():
        where = f"row {i + 1}, column {j + 1}"
        if len(settled) > 1:
            raise ParseError(f"{where}: the file mixes decimal points and decimal commas")
        if not settled:
            raise ParseError(
                f"{where}: {cell} could be a decimal or a number with a thousands separator; "
                "write it without the separator, as a fraction, or with a fourth decimal"
            )
        (mark,) = settled
        thousands = "," if mark == "." else "."
        whole, point, decimals = cell.partition(mark)
        if _GROUPED[thousands].fullmatch(whole):
            whole = whole.replace(thousands, "")
        result[i][j] = f"{whole}.{decimals}" if point else whole
    return result


def _decimal_mark(cell: str) -> str | None:
    """Return the decimal mark that this number proves its file to use, or None."""
    last = cell[max(cell.rfind("."), cell.rfind(","))]
    if not _GROUPED[last].fullmatch(cell.rstrip("% ")):
        return last
    return {".": ",", ",": "."}[last] if cell.count(last) > 1 else None
