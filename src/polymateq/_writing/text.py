"""Documents as plain text."""

import sys
from collections.abc import Iterable

from polymateq._syntax.document import (
    Clipped,
    ClosedFormula,
    Display,
    FieldName,
    Math,
    Passage,
    Rounded,
    Table,
    Typed,
)
from polymateq._syntax.numerals import write_rational
from polymateq._syntax.printing import aligned, shorten
from polymateq._syntax.tree import ONE, Number, quotient
from polymateq._syntax.writer import added, write_node
from polymateq._writing.encoding import fit_for


def as_text(document: Iterable[Passage]) -> str:
    return "\n".join(map(text, document))


def printed(document: Iterable[Passage]) -> str:
    """Return a document as text that the encoding of standard output can hold."""
    return fit_for(sys.stdout, as_text(document))


def text(passage: Passage | Math | str) -> str:
    """Return a passage of a document, or a part of one, as plain text."""
    match passage:
        case Number(value) if type(passage) is Number:  # first, as a large table has little else
            return write_rational(value)
        case str():
            return passage
        case tuple():
            return "".join(map(text, passage))
        case ClosedFormula():
            first, *rest = map(text, passage.lines())
            return "\n  ".join([f"{first}, where", *rest]) if rest else first
        case Display(_, table, general=False):
            return grid(table) + (" (rounded)" if table.is_rounded else "")
        case Display(name, table, _, conditions):
            opening, where = f"{text(name)} = ", "\n  and ".join(map(text, conditions))
            matrix = grid(table).replace("\n", "\n" + " " * len(opening))
            matrix += " (rounded)" * table.is_rounded
            return opening + matrix + (where and f"\nwhere {where}")
        case Table(rows, denominator):
            below = write_node(quotient(ONE, denominator)).removeprefix("1") + _scale(passage)
            return "[" + ", ".join(f"[{', '.join(map(text, row))}]" for row in rows) + f"]{below}"
        case Rounded(real, imag):
            return added([part for part in (real, imag and f"{imag}*i") if part] or ["0"])
        case Clipped(whole, width):
            return shorten(write_node(whole), width)
        case FieldName(name) | Typed(name):
            return name
    return write_node(passage)


def grid(table: Table) -> str:
    """Return the rows of a table on separate lines, with the columns aligned."""
    rows = [list(map(text, row)) for row in table.rows]
    if not table.labels:
        return aligned(rows) + _scale(table)
    _, *lines = aligned([table.labels, *rows]).split("\n")
    width, lines[0] = max(map(len, table.labels)), f"[{lines[0][1:]}"
    above = "".join(
        f"  {label:>{max(map(len, (label, *column)))}}"
        for label, *column in zip(table.labels, *rows, strict=True)
    )
    beside = (f"{label:{width}} {line}" for label, line in zip(table.labels, lines, strict=True))
    return "\n".join([" " * (width + 1) + above, *beside]) + _scale(table)


def _scale(table: Table) -> str:
    return f" * 1e{table.scale}" if table.scale else ""


def captioned(kind: str, shape: tuple[int, int], place: str, preview: Table) -> str:
    """Return the `repr` of a matrix-like value: its kind, shape and field, and then a preview."""
    note = ", shown rounded" if preview.is_rounded else ""
    return f"<{kind} {shape[0]}x{shape[1]} {place}{note}>\n{grid(preview)}"
