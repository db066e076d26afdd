"""Users' numbers as entries: exact values that are not yet in any field."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeAlias, TypeVar, cast

import attrs

from polymateq._algebra.functions.function import Kind
from polymateq._algebra.spec import FieldSpec
from polymateq._errors import FieldError, InputError, InputTypeError
from polymateq._limits import enforce
from polymateq._numbers.integers.primes import is_prime
from polymateq._syntax.numerals import write_count
from polymateq._syntax.tree import Node, Number

T = TypeVar("T")


@attrs.frozen
class Foreign:
    """An element of a known field, written in the names of that field."""

    spec: FieldSpec
    backend: str | None
    node: Node


Entry: TypeAlias = int | Node | Foreign


Cells: TypeAlias = Sequence[Sequence[object]]
"""The rows of a matrix. A cell is an `Entry`, or a user's value that will be read as one."""


class Beheaded(list[list[object]]):
    """The rows under a first one 0, 1, ..., which is a heading only if the matrix is square."""


@attrs.frozen
class Univariate:
    """The expression of a function in one unknown, with the name of that unknown."""

    node: Node
    unknown: str | None
    doubtful_identity: bool = False
    """Whether an I was taken for 1, which is wrong to do in a field that has i."""
    kind: Kind = "polynomial"
    """The kind of function. For "exp", `node` is only the exponent."""
    power: int = 1
    """The m for which the unknown's name in `node` stands for X^m."""


PolynomialSource: TypeAlias = Univariate | list[Entry]
"""An expression, or coefficients with the constant term first."""


def residue(value: int, modulus: int) -> Foreign:
    """Return the value as an entry in GF(modulus)."""
    return Foreign(prime_field(modulus), None, Number(value))


def enforce_finite_field(p: int, degree: int) -> None:
    """Refuse GF(p^degree) if it is beyond the limits."""
    enforce("finite_degree", degree, "the degree of the finite field")
    enforce("field_bits", (p.bit_length() - 1) * degree, "the size of the finite field")


def prime_field(modulus: int) -> FieldSpec:
    """Return the description of GF(modulus), and refuse a modulus that is not prime."""
    enforce_finite_field(modulus, 1)
    if not is_prime(modulus):
        raise FieldError(
            f"the integers modulo {write_count(modulus)} are no field: it is not prime; "
            "use solve_modulo(p, A, n), or --modulo N"
        )
    return FieldSpec(modulus)


def map_cells(convert: Callable[[object], T], rows: Cells) -> list[list[T | int]]:
    """Convert every cell that is no `int`. Add the row and column to the error of a bad cell."""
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


@contextmanager
def about(name: str | None) -> Iterator[None]:
    """Add the name of a matrix to any input error that is raised inside the block."""
    try:
        yield
    except (InputError, InputTypeError) as error:
        raise type(error)(f"in {name}: {error}") if name else error from None
