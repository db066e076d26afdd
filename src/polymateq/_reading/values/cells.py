"""Users' matrices and polynomials as entries, whatever type or text they came in.

A *cell* is one value as the user gave it. An *entry* is its exact value, before a field is chosen.
"""

from collections.abc import Collection, Iterable, Mapping, Set

from polymateq._algebra.expressions import expression
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import is_matrix
from polymateq._algebra.polynomial import Polynomial, is_polynomial
from polymateq._algebra.scalar import Scalar, field_of
from polymateq._errors import InputTypeError, ParseError, ShapeError
from polymateq._limits import enforce
from polymateq._reading.converters import converter
from polymateq._reading.converters.python import CONVERTER
from polymateq._reading.text.grammar import read_number
from polymateq._reading.values.entries import Cells, Entry, Foreign
from polymateq._syntax.numerals import read_rational
from polymateq._syntax.source import Source
from polymateq._syntax.tree import Node, Number


def read_entry(value: object, known: Collection[str] = ()) -> Entry:
    """Read one number of any supported type. `known` has the names that the field declares."""
    if type(value) is int or isinstance(value, Node | Foreign):
        return value
    if isinstance(value, str):
        if not (text := value.strip()):
            raise ParseError("the entry is empty")
        number = read_rational(text)
        if number is None:
            return read_number(text, known)
        return number if isinstance(number, int) else Number(number)
    if isinstance(value, Source):
        return read_number(value, known)
    if field := field_of(value):
        if hasattr(value, "to_strings"):
            raise InputTypeError("a matrix or polynomial stands where a number should")
        if field.owns(value):
            return _foreign(field, [value])[0]
    return converter(value).number(value)


def read_rows(value: object) -> Cells:
    """Return the rows of a matrix that is not text. Check its shape, but leave its cells unread."""
    rows: list[list[object]] = []
    for row in _listed(_unwrap(value), "a matrix is a list of rows"):
        rows.append(_listed(row, f"row {len(rows) + 1} must be a list of entries"))
        if len(rows[-1]) != len(rows[0]):
            raise ShapeError(
                f"the matrix is ragged: row 1 has {len(rows[0])} entries, "
                f"and row {len(rows)} has {len(rows[-1])}"
            )
    if not rows or not rows[0]:
        raise ShapeError("the matrix is empty")
    return rows


def _unwrap(value: object) -> object:
    if is_matrix(value):
        return [_foreign(value.field, row) for row in value.rows()]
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


def _foreign(field: Field[Scalar], elements: Iterable[Scalar]) -> list[Entry]:
    return [Foreign(field.spec, field.backend, expression(field, e)) for e in elements]


def coefficients_of(p: Polynomial[Scalar]) -> list[Entry]:
    return _foreign(p.field, p.coefficients())


def read_coefficients(value: object) -> Node | list[Entry]:
    """Read a polynomial that is not text, as an expression or as its ascending coefficients."""
    if isinstance(value, Node):
        return value
    if is_polynomial(value):
        return coefficients_of(value)
    return [read_entry(value)] if field_of(value) else converter(value).polynomial(value)
