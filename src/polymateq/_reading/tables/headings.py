"""Words above and beside a table. They are skipped only where they cannot change its value."""

import re
from collections.abc import Sequence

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
_ARITHMETIC = re.compile(
    r"[*^%=√]|[0-9][eE][-+]?[0-9]|(?<![0-9/])[0-9]+/[0-9]+(?![0-9/])"
    r"|\b[xX] ?[0-9]{2}|\s-\S|[-/]\W*$"
)


def check_title(line: str) -> None:
    if CHANGES_VALUE.search(line) or _ARITHMETIC.search(line):
        raise ParseError(
            f"the line {shorten(line.strip())!r} could change the value of the matrix; "
            "put its effect into the entries, or start it with # to have it skipped"
        )


def check_headings(top: Sequence[str], side: Sequence[str] = ()) -> None:
    if len(top) == 3 and _TRIPLETS.fullmatch(" ".join(top).lower().replace("_", "-")):
        raise ParseError(
            "this is a list of (row, column, value) triplets, which does not say the size of its "
            "matrix; save it as a Matrix Market file, or as a dense table"
        )
    if list(top) != list(side) and sorted(top) == sorted(side):
        raise ParseError("the rows and the columns have the same labels in different orders")
