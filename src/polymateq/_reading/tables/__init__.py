"""Matrices as text: each format is cut into rows of cells, which the parser then reads."""

import re
from collections.abc import Collection

from polymateq._errors import ShapeError
from polymateq._reading.entries import Cells
from polymateq._reading.tables.brackets import groups_in, read_brackets
from polymateq._reading.tables.constructors import CONSTRUCTORS
from polymateq._reading.tables.delimited import read_delimited
from polymateq._reading.tables.json_object import read_json_object
from polymateq._reading.tables.market import read_matrix_market
from polymateq._reading.tables.printed import read_printed, refuse_other_displays
from polymateq._reading.tables.tex import from_tex, is_tex
from polymateq._syntax.brackets import check_brackets, split_outside
from polymateq._syntax.parser import LOOKALIKES, NAME

_LABEL = re.compile(rf"(?:(?!sep=){NAME}\s*(?::?=|<-)|%[0-9]+ =|Out\[[0-9]+\](?://\w+)?[=:])\s*")
_COMMENTS = re.compile(r"(?:(?:#|//)[^\n]*\s*)*")
_FENCE = re.compile(r"^```\w* *$", re.MULTILINE)
_NESTED = re.compile(r"\[|\{|\(\s*[(\[]")
MATRIX_INSIDE = re.compile(rf"[\[{{=]|\b(?:{'|'.join(CONSTRUCTORS)})\(|\b[IO][_0-9₁-₉]")


def read_table(text: str, known: Collection[str], square: bool) -> Cells | str:
    """The cells of a matrix in any supported format; or the text, if it is an expression.

    Names in `known` are never labels, and `square` says that the matrix has to be.
    """
    text = _FENCE.sub("", re.sub(r"\r\n?", "\n", text).lstrip("\ufeff").rstrip("\x1a"))
    body = _COMMENTS.sub("", text.strip(), count=1)
    if not body:
        raise ShapeError("the matrix is empty")
    if re.match("%%?matrixmarket", body, re.IGNORECASE):
        return read_matrix_market(body.translate(LOOKALIKES))
    if re.match(r'\{\s*"[^"]*"\s*:', body):
        return read_json_object(body.translate(LOOKALIKES))
    refuse_other_displays(text)
    if tex := is_tex(body):
        body = from_tex(body.translate(LOOKALIKES))
    if label := _LABEL.match(body):
        text = body = body[label.end() :]

    def delimited(text: str) -> Cells:
        return read_delimited(text.translate(LOOKALIKES), known, square)

    if (printed := read_printed(body, delimited)) is not None:
        return printed
    body = body.translate(LOOKALIKES).removesuffix("MatrixForm").rstrip("/; ")
    if not body:
        raise ShapeError("the matrix is empty")
    if _NESTED.match(body):
        check_brackets(body)
        return read_brackets(body) if body[0] != "(" and groups_in(body) else body
    if len(split_outside(body, r"\n")) > 1 and not tex:
        return delimited(text)
    if len(split_outside(body, ";")) > 1:
        return read_brackets(f"[{body}]")
    if tex or MATRIX_INSIDE.search(body) or (square and re.search(r"\bI\b", body)):
        return body
    rows = delimited(text)
    alone = rows[0][0] if len(rows) == 1 and len(rows[0]) == 1 else None
    return alone if isinstance(alone, str) else rows
