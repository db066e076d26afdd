"""Words above and beside a table. They are skipped only where they cannot change its value."""

import re
from collections.abc import Sequence

from polymateq._errors import ParseError

_ROW, _COLUMN = "i|r|rows?|from|source|src", "j|c|cols?|columns?|to|target|dst"
_TRIPLETS = re.compile(
    rf"(?:(?:{_ROW})(?:\W?(?:ind|index|idx|id))? (?:{_COLUMN})(?:\W?(?:ind|index|idx|id))? \w+"
    rf"|(?:{_COLUMN}) (?:{_ROW}) \w+|\w+ \w+ (?:values?|vals?|entry|data|weight))"
)


def check_headings(top: Sequence[str], side: Sequence[str] = ()) -> None:
    if len(top) == 3 and _TRIPLETS.fullmatch(" ".join(top).lower().replace("_", "-")):
        raise ParseError(
            "this is a list of (row, column, value) triplets, which does not say the size of its "
            "matrix; save it as a Matrix Market file, or as a dense table"
        )
    if list(top) != list(side) and sorted(top) == sorted(side):
        raise ParseError("the rows and the columns have the same labels in different orders")
