"""The `Scalar` protocol for field elements, and functions that inspect an element on any backend.

θ is the primitive element of the field over QQ or GF(p), as in `FieldSpec`.
"""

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
    """An element of a field: immutable, hashable, and false exactly when it is 0.

    It supports `+`, `-`, `*` and `/` with an integer or an element of the same field, and integer
    powers. Call a `Field` to make one. Each backend has its own classes of element;
    `fractions.Fraction` also meets this protocol.

    >>> a = pm.field("GF(7)")(3)
    >>> print(a + 5, a**-1, bool(a - 3))
    1 5 False
    """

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
    """Return the attribute `field` of a value if that is a polymateq field, and else None."""
    field: Field[Scalar] | None = getattr(value, "field", None)
    return field if isinstance(getattr(field, "spec", None), FieldSpec) else None


def require_same(first: Field[E], second: Field[F]) -> None:
    """Raise `FieldMismatchError` unless the two are the same field on the same backend."""
    if first is not second and (first.spec, first.backend) != (second.spec, second.backend):
        raise FieldMismatchError(
            f"cannot mix {first.spec.name} on the {first.backend} backend with "
            f"{second.spec.name} on the {second.backend} backend; "
            "convert with K(value), K.matrix(value) or K.polynomial(value)"
        )


def coerce(field: Field[E], value: object) -> E:
    """Return an operand of arithmetic as an element of `field`.

    Only integers, fractions and the field's own elements are accepted. Anything else has to be
    converted explicitly, by calling the field.
    """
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
    """Return the element as a rational number, or None if it is outside the prime field.

    In characteristic p, the result is the least nonnegative residue.
    """
    return K._as_rational(element)


def as_coordinates(K: Field[E], element: E) -> Coordinates:
    """Return the coordinates of an element in the basis 1, θ, θ², ..., without trailing zeros.

    Raise `FieldError` if the element depends on a parameter.
    """
    return K._as_coordinates(element)


def from_coordinates(K: Field[E], coordinates: Iterable[int]) -> E:
    """Return c₀ + c₁·a + c₂·a² + ..., where a is the first generator of K, or 1 if it has none."""
    generator = next(iter(K.generators()), K.one)
    return K.build_polynomial(list(map(K.rational, coordinates)))(generator)


def as_quotient(K: Field[E], element: E) -> tuple[Terms, Terms]:
    """Return the numerator and the denominator of an element of a field with parameters."""
    return K._as_quotient(element)


def simplicity(K: Field[E], element: E) -> tuple[int, int | Fraction, str, bool]:
    """Return a sort key that puts simple elements first, and is the same on every backend.

    Rationals come by absolute value (0, 1, -1, 2, -2), and then the other elements by their text,
    the shortest first.
    """
    value = K._as_rational(element)
    if value is not None:
        return 0, -value if value < 0 else value, "", value < 0
    text = K.format(element)
    magnitude = text.removeprefix("-")
    return 1, len(magnitude), magnitude, text != magnitude


def height(K: Field[E], elements: Iterable[E]) -> int:
    """Return the bit length of the longest integer, numerator or denominator, in these elements."""
    if K.spec.parameters:
        rows = [c for e in elements for part in K._as_quotient(e) for c in part.values()]
    else:
        rows = list(map(K._as_coordinates, elements))
    return max(
        (part.bit_length() for row in rows for c in row for part in c.as_integer_ratio()), default=0
    )
