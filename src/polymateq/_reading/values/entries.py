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
    """An expression, and the name in it that is the unknown."""

    node: Node
    unknown: str | None
    doubtful_identity: bool = False
    """Whether an I was taken for 1, which is wrong to do in a field that has i."""
    kind: Kind = "polynomial"
    """For "exp", the expression is the exponent."""
    power: int = 1
    """The name stands for this power of the unknown."""


PolynomialSource: TypeAlias = Univariate | list[Entry]
"""An expression, or coefficients with the constant term first."""


def residue(value: int, modulus: int) -> Foreign:
    return Foreign(prime_field(modulus), None, Number(value))


def enforce_finite_field(p: int, degree: int) -> None:
    enforce("finite_degree", degree, "the degree of the finite field")
    enforce("field_bits", (p.bit_length() - 1) * degree, "the size of the finite field")


def prime_field(modulus: int) -> FieldSpec:
    enforce_finite_field(modulus, 1)
    if not is_prime(modulus):
        raise FieldError(
            f"the integers modulo {write_count(modulus)} are no field: it is not prime; "
            "use solve_modulo(p, A, n), or --modulo N"
        )
    return FieldSpec(modulus)


def map_cells(convert: Callable[[object], T], rows: Cells) -> list[list[T | int]]:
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


@contextmanager
def about(name: str | None) -> Iterator[None]:
    """Adds to an error which of several matrices it is in."""
    try:
        yield
    except (InputError, InputTypeError) as error:
        raise type(error)(f"in {name}: {error}") if name else error from None
