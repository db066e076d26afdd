"""What the elements of a field must offer."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from numbers import Integral
from typing import TYPE_CHECKING, Protocol, Self, TypeVar

from polymateq._algebra.spec import Coordinates, FieldSpec, Terms
from polymateq._errors import FieldMismatchError, InputTypeError

if TYPE_CHECKING:
    from polymateq._algebra.field import Field


class Scalar(Protocol):
    """An immutable, hashable field element. `fractions.Fraction` is one."""

    def __add__(self, other: Self | int, /) -> Self: ...
    def __sub__(self, other: Self | int, /) -> Self: ...
    def __mul__(self, other: Self | int, /) -> Self: ...
    def __truediv__(self, other: Self | int, /) -> Self: ...
    def __pow__(self, exponent: int, /) -> Self: ...
    def __neg__(self) -> Self: ...
    def __bool__(self) -> bool: ...


E = TypeVar("E", bound=Scalar)
F = TypeVar("F", bound=Scalar)


def field_of(value: object) -> Field[Scalar] | None:
    """The field that a value says it belongs to."""
    field: Field[Scalar] | None = getattr(value, "field", None)
    return field if isinstance(getattr(field, "spec", None), FieldSpec) else None


def require_same(first: Field[E], second: Field[F]) -> None:
    if first is not second and (first.spec, first.backend) != (second.spec, second.backend):
        raise FieldMismatchError(
            f"cannot mix {first.spec.name} on the {first.backend} backend with "
            f"{second.spec.name} on the {second.backend} backend; "
            "convert with K(value), K.matrix(value) or K.polynomial(value)"
        )


def coerce(field: Field[E], value: object) -> E:
    """An operand as an element: only rationals and the field's own elements pass unconverted."""
    if field.owns(value):
        return value
    if isinstance(value, int | Fraction):
        return field.rational(value)
    if isinstance(value, Integral):
        return field.rational(int(value))
    if other := field_of(value):
        require_same(field, other)
    raise InputTypeError(
        f"a {type(value).__name__} is not an element of {field}; convert it with K(value)"
    )


def as_rational(K: Field[E], element: E) -> int | Fraction | None:
    """The element, if it lies in the prime field; a residue is the least nonnegative one."""
    return K._as_rational(element)


def as_coordinates(K: Field[E], element: E) -> Coordinates:
    """In 1, θ, θ², ..., without the zeros at the end; `FieldError` if it is no constant."""
    return K._as_coordinates(element)


def from_coordinates(K: Field[E], coordinates: Iterable[int]) -> E:
    generator = next(iter(K.generators()), K.one)
    return K.build_polynomial(list(map(K.rational, coordinates)))(generator)


def as_quotient(K: Field[E], element: E) -> tuple[Terms, Terms]:
    """The numerator and the denominator, for a field with parameters."""
    return K._as_quotient(element)


def simplicity(K: Field[E], element: E) -> tuple[int, int | Fraction, str, bool]:
    """A sort key that all backends share: 0, 1, -1, 2, -2, then the others by their text."""
    value = K._as_rational(element)
    if value is not None:
        return 0, -value if value < 0 else value, "", value < 0
    text = K.format(element)
    magnitude = text.removeprefix("-")
    return 1, len(magnitude), magnitude, text != magnitude


def height(K: Field[E], elements: Iterable[E]) -> int:
    """The most bits that a numerator or a denominator inside these elements has."""
    if K.spec.parameters:
        rows = [c for e in elements for part in K._as_quotient(e) for c in part.values()]
    else:
        rows = list(map(K._as_coordinates, elements))
    return max(
        (part.bit_length() for row in rows for c in row for part in c.as_integer_ratio()), default=0
    )
