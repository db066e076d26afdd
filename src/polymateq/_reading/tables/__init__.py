"""Matrices as text: each format is cut into rows of cells, which the parser then reads.

A cell is the text of one entry.
"""

import re
from collections.abc import Collection
from typing import TYPE_CHECKING

from polymateq._errors import ShapeError
from polymateq._lazy import lazy
from polymateq._reading.tables.brackets import groups_in, read_brackets, traced
from polymateq._reading.tables.constructors import CONSTRUCTORS
from polymateq._reading.tables.locales import ERROR_CELL
from polymateq._reading.tables.printed import is_tex, read_printed, refuse_other_displays
from polymateq._reading.values.entries import Cells
from polymateq._syntax.brackets import check_brackets, split_outside
from polymateq._syntax.parser import NAME
from polymateq._syntax.source import LOOKALIKES, Source

if TYPE_CHECKING:
    from polymateq._reading.tables import delimited as separated
    from polymateq._reading.tables import json_object, market, tex
else:
    json_object = lazy("polymateq._reading.tables.json_object")
    market = lazy("polymateq._reading.tables.market")
    separated = lazy("polymateq._reading.tables.delimited")
    tex = lazy("polymateq._reading.tables.tex")

_LABEL = re.compile(
    rf"(?:(?!sep=)(?P<name>{NAME})\s*(?::?=|<-)|%[0-9]+ =|Out\[[0-9]+\](?://\w+)?[=:])\s*"
)
_COMMENTS = re.compile(rf"(?:(?!{ERROR_CELL})(?:#|//)[^\n]*\s*)*")
_FENCE = re.compile(r"^```\w* *$", re.MULTILINE)
_NESTED = re.compile(r"\[|\{|\(\s*[(\[]")
_HAS_ROWS = re.compile(r";|\A\s*[\[{]")
_MARKET, _JSON = re.compile("%%?matrixmarket", re.IGNORECASE), re.compile(r'\{\s*"[^"]*"\s*:')
MATRIX_INSIDE = re.compile(rf"[\[{{=]|\b(?:{'|'.join(CONSTRUCTORS)})\(|\b[IO][_0-9₁-₉]")
"""A sign that a text contains a matrix, and is more than a row of numbers."""


def with_its_name(text: str) -> tuple[str | None, Source]:
    """Split a text such as `A = ...` into the name, or None if there is none, and the matrix.

    LaTeX is translated into the plain notation.
    """
    text = _FENCE.sub("", re.sub(r"\r\n?", "\n", text).lstrip("\ufeff").rstrip("\x1a"))
    body = _body(text)
    if _MARKET.match(body) or _JSON.match(body):
        return None, Source.of(body)
    refuse_other_displays(text)
    source = tex.from_tex(Source.of(body)) if is_tex(body) else Source.of(body)
    if label := _LABEL.match(source.text):
        return label["name"], source[label.end() :]
    return None, source if source.is_tex else Source.of(text)


def _body(text: str) -> str:
    """Return the text without its opening comments."""
    return _COMMENTS.sub("", text.strip(), count=1)


def read_table(source: Source, known: Collection[str], square: bool) -> Cells | Source:
    """Return the cells of a matrix in any supported format, or the text if it is an expression.

    Names in `known` are never taken for labels. `square` says that a square matrix is expected.
    """

    def delimited(text: str) -> Cells:
        return separated.read_delimited(text.translate(LOOKALIKES), known, square)

    text, source = source.text, source.stripped()
    source = source[len(source.text) - len(_body(source.text)) :]
    if _MARKET.match(source.text):
        return market.read_matrix_market(source.text)
    if _JSON.match(source.text):
        return json_object.read_json_object(source.text)
    if not source.is_tex and (printed := read_printed(source.as_typed, delimited)) is not None:
        return printed
    source = source[: len(source.text.removesuffix("MatrixForm"))].stripped("/;")
    if not (body := source.text):
        raise ShapeError("the matrix is empty")
    if _NESTED.match(body):
        check_brackets(source)
        return traced(read_brackets(body), source) if _is_one_matrix(body) else source
    if len(split_outside(body, r"\n")) > 1 and not source.is_tex:
        return delimited(text)
    if len(split_outside(body, ";")) > 1:
        return traced(read_brackets(f"[{body}]"), source)
    if source.is_tex or MATRIX_INSIDE.search(body) or (square and re.search(r"\b[IE]\b", body)):
        return source
    rows = delimited(text)
    alone = rows[0][0] if len(rows) == 1 and len(rows[0]) == 1 else None
    if isinstance(alone, str):
        return source if alone == body else Source.of(alone)
    return rows


def _is_one_matrix(text: str) -> bool:
    """Say whether the text is one matrix in brackets, and not an expression.

    Several groups of brackets are taken for its rows, unless they are whole matrices.
    """
    groups = groups_in(text) if text[0] != "(" else None
    return bool(groups and (len(groups) == 1 or not any(map(_HAS_ROWS.search, groups))))
