"""Matrices as text: each format is cut into rows of cells, which the parser then reads."""

import re
from collections.abc import Collection

from polymateq._errors import ShapeError
from polymateq._reading.tables.brackets import read_brackets, read_json_object
from polymateq._reading.tables.delimited import read_delimited
from polymateq._reading.tables.market import read_matrix_market
from polymateq._reading.tables.tex import read_tex
from polymateq._syntax.parser import LOOKALIKES

_ASSIGNMENT = re.compile(r"\w+\s*:?=\s*(?=[\[{(]|[\w.]+\()")
_WRAPPER = re.compile(
    r"(?:\w+\.)?(?:\w*Matrix|matrix|Mat|array)\((.*?)(?:,\s{0,80}dtype=[\w.'\"<]+)?\)", re.DOTALL
)
_COMMENTS = re.compile(r"(?:(?:#|//)[^\n]*\s*)*")
_FENCE = re.compile(r"^```\w* *$", re.MULTILINE)
_NESTED = re.compile(r"\[|\{|\(\s*[(\[]")


def read_table(text: str, known: Collection[str] = ()) -> list[list[str]]:
    """The cells of a matrix in any supported format. Names in `known` are never labels."""
    text = re.sub(r"\r\n?", "\n", text.translate(LOOKALIKES)).lstrip("\ufeff").rstrip("\x1a")
    text = _FENCE.sub("", text)
    body = _COMMENTS.sub("", text.strip(), count=1)
    if not body:
        raise ShapeError("the matrix is empty")
    if body.lower().startswith("%%matrixmarket"):
        return read_matrix_market(body)
    if "\\begin" in body:
        return read_tex(body)
    if re.match(r'\{\s*"[^"]*"\s*:', body):
        return read_json_object(body)
    if assignment := _ASSIGNMENT.match(body):
        body = body[assignment.end() :]
    if wrapper := _WRAPPER.fullmatch(body.rstrip(";")):
        body = wrapper[1].strip()
    if _NESTED.match(body):
        return read_brackets(body.rstrip(";"))
    if "\n" not in body and ";" in body:
        return read_brackets(f"[{body}]")
    return read_delimited(text, known)
