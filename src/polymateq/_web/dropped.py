"""A table that was dropped on the page, as a line for the text box."""

import re
from pathlib import PurePath

from polymateq._algebra.expressions import cells_of
from polymateq._reading.context import notes, reading
from polymateq._reading.operands import read_operands
from polymateq._syntax.document import Table, in_decimals
from polymateq._web.controls import for_the_page
from polymateq._writing.tables import as_csv
from polymateq._writing.text import text

_NAME = r"(?<![\\^])(?<!\^\{)[A-Z](?:_?[0-9]+)?(?![a-z]{2})"
_DEFINED = re.compile(rf"(?:^|[\n,;$])\s*({_NAME})\s*=\s*(?:[\[(]|\\begin|diag|normalize_rows)")


def table_in(content: str, field: str | None) -> dict[str, object]:
    """Return the matrix in a file as text, with its decimals, its labels and the remarks on it."""
    with reading(None) as remarks:
        (M,) = read_operands(0, [content], field, None).matrices
        noted = notes()
    table = in_decimals(Table(cells_of(M))) if noted.has_decimals else Table(cells_of(M))
    labels = as_csv([list(map(str, noted.labels[0]))]) if noted.labels else ""
    return {"matrix": text(table), "labels": labels, "remarks": list(map(for_the_page, remarks))}


def name_for(equation: str, file: str, usual: str) -> str:
    """Return the name that the equation lacks, or else that of the matrix to be replaced.

    This is only a proposal, which the user sees in the box before anything is solved. It prefers
    the name of the file, then one that is a side of the equation, and then the `usual` one.
    """
    defined = _DEFINED.findall(equation)
    names = {name for name in re.findall(_NAME, equation) if name[0] not in "IO"} - {*defined}
    if "X" in names:
        names -= {"X", "Y", "Z"}
    elif len(names) == 1 and "=" in _DEFINED.sub("", equation):
        names = set()
    sides = [side.strip() for side in re.split("[=,\n]", equation)]
    preferred = [PurePath(file).stem, *(side for side in sides if side in names), usual]
    candidates = sorted(names) or defined or [usual]
    return next((name for name in preferred if name in candidates), candidates[0])
