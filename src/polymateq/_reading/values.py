"""Users' matrices and polynomials as entries, whatever type or text they came in."""

import os
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Set
from typing import TypeAlias, TypeVar, cast

from polymateq._algebra.field import Field
from polymateq._algebra.matrix import is_matrix
from polymateq._algebra.polynomial import is_polynomial
from polymateq._algebra.scalar import Scalar, field_of
from polymateq._errors import InputError, InputTypeError, ParseError, ShapeError
from polymateq._limits import enforce
from polymateq._reading.converters import converter
from polymateq._reading.converters.python import CONVERTER
from polymateq._reading.entries import Entry, Foreign, PolynomialSource
from polymateq._reading.files import FILE_NAME, read_text
from polymateq._reading.tables import read_table
from polymateq._reading.tables.tex import from_tex
from polymateq._syntax.numerals import read_rational
from polymateq._syntax.parser import parse
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Node

T = TypeVar("T")

Table: TypeAlias = list[list[Entry]]


def read_entry(value: object) -> Entry:
    if type(value) is int or isinstance(value, Node | Foreign):
        return value
    if isinstance(value, str):
        if not (text := value.strip()):
            raise ParseError("the entry is empty")
        number = read_rational(text)
        return number if isinstance(number, int) else parse(text)
    if field := field_of(value):
        if hasattr(value, "to_strings"):
            raise InputTypeError("a matrix or polynomial stands where a number should")
        return Foreign(field.spec, field.backend, parse(str(value)))
    return converter(value).number(value)


def map_cells(
    convert: Callable[[object], T], rows: Sequence[Sequence[object]]
) -> list[list[T | int]]:
    """The rows converted, integers aside, with the place of a bad cell added to its error."""
    result: list[list[T | int]] = []
    for i, row in enumerate(rows):
        if set(map(type, row)) == {int}:
            result.append(cast("list[T | int]", row))
            continue
        converted: list[T | int] = []
        try:
            for cell in row:
                converted.append(cell if type(cell) is int else convert(cell))
        except (InputError, InputTypeError) as error:
            raise type(error)(f"row {i + 1}, column {len(converted) + 1}: {error}") from None
        result.append(converted)
    return result


def read_rows(value: object, known: Collection[str] = ()) -> list[list[object]]:
    """The cells of a matrix, not yet read themselves. Names in `known` are never labels."""
    rows: list[list[object]] = []
    for row in _listed(_unwrap(value, known), "a matrix is a list of rows"):
        rows.append(_listed(row, f"row {len(rows) + 1} must be a list of entries"))
        if len(rows[-1]) != len(rows[0]):
            raise ShapeError(
                f"the matrix is ragged: row 1 has {len(rows[0])} entries, "
                f"and row {len(rows)} has {len(rows[-1])}"
            )
    if not rows or not rows[0]:
        raise ShapeError("the matrix is empty")
    return rows


def _unwrap(value: object, known: Collection[str]) -> object:
    if isinstance(value, os.PathLike):
        return read_table(read_text(value), known)
    if isinstance(value, str):
        if FILE_NAME.fullmatch(value):
            raise InputError(f"{shorten(value)!r} looks like a file name; pass a pathlib.Path")
        return read_table(value, known)
    if is_matrix(value):
        return [_foreign(value.field, row) for row in value.to_strings()]
    sides = [side for side in getattr(value, "shape", ()) if isinstance(side, int)]
    enforce("size", max(sides, default=0), "the size of the matrix")
    if hasattr(value, "toarray"):  # SciPy's sparse matrices
        value = value.toarray()
    elif hasattr(value, "to_numpy") and converter(value) is CONVERTER:
        value = value.to_numpy()
    return converter(value).rows(value)


def _listed(value: object, rule: str) -> list[object]:
    if isinstance(value, str | bytes | Mapping | Set) or not isinstance(value, Iterable):
        raise InputTypeError(f"{rule}, not a value of type {type(value).__name__}")
    if isinstance(value, list | tuple):
        enforce("size", len(value), "the size of the matrix")
        return list(value)
    items = []
    for item in value:
        items.append(item)
        enforce("size", len(items), "the size of the matrix")
    return items


def _foreign(field: Field[Scalar], texts: list[str]) -> list[Entry]:
    return [Foreign(field.spec, field.backend, parse(text)) for text in texts]


def read_polynomial(value: object) -> PolynomialSource:
    if isinstance(value, str):
        text = value.strip().strip("$")
        return parse(from_tex(text) if "\\" in text or "{" in text else text, polynomial=True)
    if isinstance(value, Node):
        return value
    if is_polynomial(value):
        return _foreign(value.field, value.to_strings())
    return [read_entry(value)] if field_of(value) else converter(value).polynomial(value)
