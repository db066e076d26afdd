"""Documents as typeset pages, in LaTeX or in Markdown, with lines that fit.

A document is a sequence of *passages*: lines of prose with mathematics in them, and displays. A
*hint* is a clause in one that names an option of the program.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Literal, NamedTuple

from polymateq._syntax.document import (
    ClosedFormula,
    Display,
    Hint,
    Math,
    Passage,
    Prose,
    Table,
    Typed,
)
from polymateq._syntax.tree import ONE, Sum
from polymateq._writing.latex import array, escaped, math, power_of_ten, runs
from polymateq._writing.text import text

_LINE, _INLINE, _NAME = 66, 30, 5
"""The widths of a line, of the longest inline unit, and of the name before a matrix.

They are measured in digits, of which LaTeX's narrowest page has 69.
"""
_FRACTION = re.compile(r"\\frac\{([^{}]*)\}\{([^{}]*)\}")
_GROUP = re.compile(r"(?<!\\frac)(?<!\})\{([^{}]*)\}")


class Fragment(NamedTuple):
    """A stretch of a paragraph: words, inline mathematics or a display."""

    kind: Literal["words", "inline", "display"]
    content: str
    """Plain words, or LaTeX for mathematics mode."""


def pieces(passage: Passage, hints: bool = False) -> list[Fragment]:
    """Split a passage into the fragments of one paragraph. Hints are kept only with `hints`."""
    match passage:
        case ClosedFormula():
            return [_display(passage.lines())]
        case Display(name, table, _, conditions):
            lines = [(name, " ≈ " if table.is_rounded else " = ", table), *conditions]
            is_short = sum(width for line in lines for _, width in _units(line)) <= _LINE
            return [Fragment("display", math(passage)) if is_short else _display(lines)]
    found: list[Fragment] = []
    parts = (p.typeset if isinstance(p, Typed) else (p,) for p in passage)
    for is_math, run in runs(tuple(p for p in chain(*parts) if hints or not isinstance(p, Hint))):
        if not is_math:
            found += _after(found, text(run))
        elif any(width > _INLINE for _, width in _units(run)):
            found.append(_display([run]))
        else:
            found.append(Fragment("inline", math(run).strip()))
    return found


def _after(found: list[Fragment], words: str) -> list[Fragment]:
    """Return the fragment for words that follow `found`, if any words are left.

    Punctuation that follows a display is moved into that display, which changes `found`.
    """
    if found and found[-1].kind == "display" and words[0] in ".,;:":
        found[-1], words = Fragment("display", found[-1].content + words[0]), words[1:]
    return [Fragment("words", words)] if words else []


def _display(lines: Sequence[Prose]) -> Fragment:
    rows = [row for line in lines for row in _filled(_units(line))]
    body = r" \\[0.3em] ".join(rows)
    return Fragment("display", rf"\begin{{array}}{{l}} {body} \end{{array}}" if rows[1:] else body)


def _filled(units: Iterable[tuple[str, int]]) -> list[str]:
    """Fill lines with the units, and indent each line after the first."""
    rows, used = [""], 0
    for unit, width in units:
        if used and used + width > _LINE:
            rows, used = [*rows, r"\quad {}"], 2
        rows[-1] += unit
        used += width
    return rows


def _units(line: Prose) -> Iterator[tuple[str, int]]:
    """Yield the units of LaTeX between which a line may break, each with its width."""
    for part in line:
        if isinstance(part, Table):
            yield from _columns(part)
        else:
            yield from ((unit, _width(unit)) for unit in _terms(part))


def _terms(part: Math | str) -> list[str]:
    if not isinstance(part, Sum):
        return [math((part,))]
    first, *rest = map(math, part.terms)
    return [first, *(f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in rest)]


def _columns(table: Table) -> Iterator[tuple[str, int]]:
    """Yield a matrix as units with their widths. One that is too wide is split between columns."""
    if table.labels:
        yield math(table), _LINE
        return
    cells = [list(map(math, row)) for row in table.rows]
    if table.scale:
        yield power_of_ten(table), _NAME
    widths = [2 + max(map(_width, column)) for column in zip(*cells, strict=True)]
    if table.denominator != ONE:
        yield (scale := rf"\frac{{1}}{{{math(table.denominator)}}} "), _width(scale)
    if sum(widths) <= _LINE - _NAME or len(widths) == 1:
        yield array(cells), sum(widths)
        return
    start = 0
    for end in range(1, len(widths) + 1):
        if end == len(widths) or sum(widths[start : end + 1]) > _LINE - 3 * _NAME:
            which = f"column {end}" if end == start + 1 else f"columns {start + 1} to {end}"
            yield rf"\text{{{which}: }} {array([row[start:end] for row in cells])}", _LINE
            start = end


def _width(latex: str) -> int:
    """Estimate the width of typeset LaTeX, in digits."""
    plain = re.sub(r"\\(left|right|text|math\w+|,)", "", latex)
    plain = re.sub(r"\\sqrt(\[\d+\])?", "vv", plain)
    plain = re.sub(r"(?<= )[-+=]", "+++", re.sub(r"\\(?!frac)[a-z]+|[A-Zmw]", "xx", plain))
    count = 1
    while count:
        plain, groups = _GROUP.subn(r"\1", plain)
        plain, fractions = _FRACTION.subn(lambda parts: max(parts.groups(), key=len), plain)
        count = groups + fractions
    return len(re.sub(r"[ ^_{}]", "", plain))


def latex(passage: Passage) -> str:
    """Return a passage as LaTeX for text mode."""
    forms = {"inline": "${}$", "display": r"\[ {} \]"}
    return "".join(
        escaped(content) if kind == "words" else forms[kind].format(content)
        for kind, content in pieces(passage)
    )


def paragraphs(document: Iterable[Passage]) -> Iterator[str]:
    """Yield the lines of a page of LaTeX, on which each line of prose opens a paragraph."""
    for number, passage in enumerate(filter(None, document)):
        if line := latex(passage):
            yield f"\n{line}" if number and isinstance(passage, tuple) else line


def markdown(document: Iterable[Passage]) -> str:
    """Return a document as Markdown, with its hints, and with mathematics between dollar signs."""
    forms = {"inline": "${}$", "display": "\n\n$${}$$\n\n"}

    def written(kind: str, content: str) -> str:
        if kind != "words":
            return forms[kind].format(content)
        return re.sub(r"[][\\`*_<>&$#|~!]", lambda sign: f"&#{ord(sign[0])};", content)

    each = ("".join(written(*piece) for piece in pieces(p, hints=True)) for p in document if p)
    return "\n\n".join(paragraph.strip() for paragraph in each)
