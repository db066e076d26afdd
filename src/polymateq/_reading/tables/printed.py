"""Matrices as programs print them.

`_DIALECTS` has the displays that are read, and `_REFUSED` those that are refused, with reasons.
"""

import re
from collections.abc import Callable
from typing import TypeAlias

from polymateq._errors import ParseError, ShapeError
from polymateq._reading.tables.brackets import drawn_rows, julia_fractions
from polymateq._reading.values.entries import Cells
from polymateq._syntax.brackets import split_words
from polymateq._syntax.numerals import read_integer
from polymateq._syntax.printing import shorten
from polymateq._syntax.source import LOOKALIKES

Reader: TypeAlias = Callable[[str], Cells]
Dialect: TypeAlias = Callable[[re.Match[str], Reader], Cells]

_REFUSED = {
    re.compile(pattern, re.MULTILINE): reason
    for pattern, reason in [
        (
            r"^# type: (?!(?:global )?(?:matrix|scalar)$)|^# name:(?s:.*)^# name:",
            "of Octave's files only those of one full real matrix are read; save full(A) as CSV",
        ),
        (
            r"\A(?:#.*\n)*#\W*(?i:(?:rows?|i)\W+(?:col(?:umn)?s?|j)\W+[a-z]+)\W*$"
            r"|^\s*\([0-9]+, ?[0-9]+\)\s+(?:->\s*)?[-0-9]",
            "this is a sparse list of (row, column, value) triplets; give the full matrix",
        ),
        (
            r"^\s*Columns? [0-9]+(?: (?:through|and) [0-9]+)?:?\s*$",
            "this display is cut into groups of columns; print it on wider lines",
        ),
        (r"[⋮⋱]", "the matrix was printed with '...' in place of entries; print it in full"),
        (
            r"(?:\A|[=*(])\s*<[^<>]*[<|,]",
            "Maple's <...> can list columns first; write Matrix([[...], [...]])",
        ),
        (
            r"[0-9]\s*(?:[x×]|\\times)\s*[0-9]+\s*(?:[\[{]|\\begin)",
            "is this a size or a factor? Leave a size out, and write a factor with *",
        ),
    ]
}
_TEX = re.compile(
    r"\\(?!u[0-9a-fA-F]{4}|/| ?[Tt]o\b| ?[Ff]rom\b)|[\^_]\s*\{|<math|\A\s*\$[^$]*\$+\W*\Z"
)


def is_tex(text: str) -> bool:
    """Say whether the text is set in TeX."""
    return bool(_TEX.search(text))


def refuse_other_displays(text: str) -> None:
    """Refuse a display that would be misread, such as a sparse or an abbreviated one."""
    for pattern, reason in _REFUSED.items():
        if pattern.search(text):
            raise ParseError(reason)


def _under_a_size(match: re.Match[str], read: Reader) -> Cells:
    """Read the rows under a heading that states their size, as Julia, MATLAB and R print it.

    Julia prints a zero that is not stored as a dot.
    """
    rows = read(julia_fractions(re.sub(r"(?<!\S)[⋅·.](?!\S)", "0", match["rest"])))
    height, width = map(read_integer, match.group("height", "width"))
    if len(rows) != height or any(len(row) != width for row in rows):
        raise ShapeError(f"the rows are not those of the {shorten(match['size'])} in the heading")
    return rows


def _scaled(match: re.Match[str], read: Reader) -> Cells:
    """Read the rows under a common factor, as MATLAB and Octave print it, and multiply by it."""
    return [[f"{match['scale']}*({cell})" for cell in row] for row in read(match["rest"])]


def _with_r_labels(match: re.Match[str], read: Reader) -> Cells:
    lines = match["rest"].strip().split("\n")
    labels, rows = zip(*(line.strip().partition("]")[::2] for line in lines), strict=True)
    if [label.replace(" ", "") for label in labels] != [f"[{i + 1}," for i in range(len(rows))]:
        raise ParseError("R has cut this display into groups of columns; print it on wider lines")
    return read("\n".join(rows))


def _drawn(match: re.Match[str], _read: Reader) -> Cells:
    """Read the output of SymPy's pretty printer, which keeps two spaces between columns."""
    lines = [line.strip()[1:-1].translate(LOOKALIKES) for line in match[0].strip().split("\n")]
    rows = drawn_rows(lines)
    return [re.split(r"\s\s+", row.strip()) if rows != lines else split_words(row) for row in rows]


_REST = r"[ \t]*\n(?P<rest>(?s:.*))"
_DIALECTS: dict[re.Pattern[str], Dialect] = {
    re.compile(
        r"(?P<size>(?P<height>[0-9]+) ?[x×] ?(?P<width>[0-9]+)) "
        rf"(?:\w+ )?(?:[\w.]+[{{(].*:|(?:[mM]atrix|array)(?: of class \S+)?:?){_REST}"
    ): _under_a_size,
    re.compile(rf"(?P<scale>[0-9.]+(?:e[-+][0-9]+)?) +\*{_REST}"): _scaled,
    re.compile(rf"(?: *\[,[0-9]+\])+{_REST}"): _with_r_labels,
    re.compile(r"(?:[ \t]*[⎡⎢⎣⎛⎜⎝][^\n⎤⎥⎦⎞⎟⎠]*[⎤⎥⎦⎞⎟⎠][ \t]*(?:\n|$))+"): _drawn,
}


def read_printed(text: str, read: Reader) -> Cells | None:
    """Return the cells of a known display, or None. `read` cuts up the plain table inside it."""
    for pattern, dialect in _DIALECTS.items():
        if match := pattern.fullmatch(text):
            return dialect(match, read)
    return None
