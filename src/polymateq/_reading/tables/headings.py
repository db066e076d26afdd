"""Words above and beside a table. They are skipped only where they cannot change its value."""

import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import chain

from polymateq._errors import ParseError
from polymateq._syntax.printing import shorten

_ROW, _COLUMN = "i|r|rows?|from|source|src", "j|c|cols?|columns?|to|target|dst"
_TRIPLETS = re.compile(
    rf"(?:(?:{_ROW})(?:\W?(?:ind|index|idx|id))? (?:{_COLUMN})(?:\W?(?:ind|index|idx|id))? \w+"
    rf"|(?:{_COLUMN}) (?:{_ROW}) \w+|\w+ \w+ (?:values?|vals?|entry|data|weight))"
)
CHANGES_VALUE = re.compile(
    r"(?<![a-z])(?:scal(?:e|ed|ing)|factor|times|multipl|divi[ds]|denominator|minus|negat"
    r"|inv(?:ers|ert|\b)|transpos|conjugat|adjoint|mod(?:ul[ou]s?)?(?![a-z])|per ?cent|thousand"
    r"|million|hundred|tenth|half|twice|doubled|squared|sqrt|units? of|column.?(?:major|wise)"
    r"|by col|sparse|triplet)",
    re.IGNORECASE,
)
"""Words that suggest that the entries are not the matrix itself, as "scaled" or "inverse" do."""
_TOTAL = re.compile(
    r"\W*(?:(?:grand|row|col|column)\W?)?(?:tota+l(?:s|e|i|es|t)?|totaux|sum(?:s|me|ma|a)?|all"
    r"|somm[ea]|soma|(?:ins)?gesamt\w*|margin(?:s|al)?|σ|∑|итого|всего|сумма|合计|总计|合計)(?:\W.*)?",
    re.IGNORECASE,
)
_NUMBER = re.compile(r"(-?[0-9]{1,25}(?:[.,][0-9]{1,25})?) ?%?")
_ARITHMETIC = re.compile(
    r"[*^%=√]|[0-9][eE][-+]?[0-9]|(?<![0-9/])[0-9]+/[0-9]+(?![0-9/])"
    r"|\b[xX] ?[0-9]{2}|\s-\S|[-/]\W*$"
)


def check_title(line: str) -> None:
    """Refuse a title that could change the value of the matrix, such as "in thousands"."""
    if CHANGES_VALUE.search(line) or _ARITHMETIC.search(line):
        raise ParseError(
            f"the line {shorten(line.strip())!r} could change the value of the matrix; "
            "put its effect into the entries, or start it with # to have it skipped"
        )


def check_corner(caption: str) -> None:
    """Refuse a caption in the top left cell that could change the value of the matrix."""
    if CHANGES_VALUE.search(caption) or "%" in caption:
        raise ParseError(
            f"the heading {shorten(caption)!r} could change the value of the matrix; "
            "put its effect into the entries"
        )


def check_headings(
    top: Sequence[str], side: Sequence[str] = (), cells: Sequence[Sequence[object]] = ()
) -> None:
    """Refuse column labels `top` and row labels `side` that show the table to be no plain matrix.

    The table may have totals, be a list of (row, column, value) triplets, or have its rows in
    another order than its columns.
    """
    are_counted = all(re.fullmatch(r"\w|.*[0-9]", label) for label in (*top, *side))
    for label in (*top[-1:], *side[-1:], *top[:1], *side[:1]):
        if _TOTAL.fullmatch(label) or (not are_counted and _has_margins(cells)):
            raise ParseError(
                f"the row or column {shorten(label)!r} looks like totals, which are no part of "
                "the matrix; remove it, or if it is a part, remove the labels"
            )
    if len(top) == 3 and _TRIPLETS.fullmatch(" ".join(top).lower().replace("_", "-")):
        raise ParseError(
            "this is a list of (row, column, value) triplets, which does not say the size of its "
            "matrix; save it as a Matrix Market file, or as a dense table"
        )
    if list(top) != list(side) and sorted(top) == sorted(side):
        raise ParseError("the rows and the columns have the same labels in different orders")


def _has_margins(cells: Sequence[Sequence[object]]) -> bool:
    """Say whether the last row and column are the sums of the others, with a nonzero total."""
    lines = chain(cells, zip(*cells, strict=False))
    numbers = ([_NUMBER.fullmatch(str(cell)) for cell in line] for line in lines)
    last = Decimal(0)
    for line in numbers:
        values = [Decimal(match[1].replace(",", ".")) for match in line if match]
        if len(values) < max(len(line), 3) or sum(values[:-1]) != (last := values[-1]):
            return False
    return bool(last)
