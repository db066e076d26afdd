"""Elements that know their field, around the raw values of a library."""

from __future__ import annotations

from abc import abstractmethod
from fractions import Fraction
from numbers import Rational
from typing import TYPE_CHECKING, Any, TypeGuard

import attrs

from polymateq._algebra import door
from polymateq._algebra.evaluation import power
from polymateq._algebra.expressions import expression, same_values
from polymateq._algebra.field import Field
from polymateq._algebra.growth import check_square, whole_number
from polymateq._algebra.scalar import coerce
from polymateq._algebra.spec import Coordinates
from polymateq._errors import InputTypeError, NotInvertibleError
from polymateq._syntax.printing import shorten


class RawField(Field["Element"]):
    """A field whose elements wrap raw values that add, subtract, negate and test for zero."""

    __slots__ = ()

    @abstractmethod
    def raw_integer(self, value: int) -> Any: ...

    @abstractmethod
    def raw_inverse(self, raw: Any) -> Any: ...

    def raw_product(self, left: Any, right: Any) -> Any:
        return left * right

    @abstractmethod
    def _as_coordinates(self, element: Element) -> Coordinates: ...

    def _as_rational(self, element: Element) -> int | Fraction | None:
        value, *higher = self._as_coordinates(element) or [Fraction()]
        return None if higher else value if value.denominator > 1 else value.numerator

    def format(self, element: Element) -> str:
        return self.spec.write(self._as_coordinates(element))

    def owns(self, value: object) -> TypeGuard[Element]:
        return type(value) is Element and (value.field is self or value.field == self)

    def rational(self, value: int | Fraction) -> Element:
        numerator = Element(self, self.raw_integer(int(value.numerator)))
        return numerator if value.denominator == 1 else numerator / value.denominator

    def raws(self, entries: Any) -> list[Any]:
        """The raw values of elements and integers."""
        return [e.raw if type(e) is Element else self.raw_integer(e) for e in entries]


@attrs.frozen(eq=False, repr=False)
class Element:
    field: RawField
    raw: Any

    def _raw(self, other: object) -> Any:
        if type(other) is Element and other.field is self.field:
            return other.raw
        return coerce(self.field, other).raw

    def __add__(self, other: Element | int | Fraction) -> Element:
        if type(other) is not Element and not isinstance(other, int | Fraction):
            return NotImplemented
        return Element(self.field, self.raw + self._raw(other))

    def __sub__(self, other: Element | int | Fraction) -> Element:
        if type(other) is not Element and not isinstance(other, int | Fraction):
            return NotImplemented
        return Element(self.field, self.raw - self._raw(other))

    def __mul__(self, other: Element | int | Fraction) -> Element:
        if type(other) is not Element and not isinstance(other, int | Fraction):
            return NotImplemented
        return Element(self.field, self.field.raw_product(self.raw, self._raw(other)))

    def __truediv__(self, other: Element | int | Fraction) -> Element:
        divisor = self._raw(other)
        if not divisor:
            raise NotInvertibleError(f"division by zero in {self.field}")
        return self * Element(self.field, self.field.raw_inverse(divisor))

    def __neg__(self) -> Element:
        return Element(self.field, -self.raw)

    def __pow__(self, exponent: int) -> Element:
        if (exponent := whole_number(exponent, "an exponent")) == 0:
            return self.field.one
        base = self if exponent > 0 else 1 / self
        return power(base, abs(exponent), Element.__mul__, lambda e: check_square(e.field, [e]))

    __radd__ = __add__
    __rmul__ = __mul__

    def __rsub__(self, other: int | Fraction) -> Element:
        return -self + other

    def __rtruediv__(self, other: int | Fraction) -> Element:
        return coerce(self.field, other) / self

    def __bool__(self) -> bool:
        return bool(self.raw)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Element):
            if isinstance(other, int | Fraction):
                return not self * other.denominator - other.numerator
            return NotImplemented
        if self.field == other.field:
            return not self.raw - other.raw
        return same_values(self.field, other.field, [(self, other)])

    def __hash__(self) -> int:
        value = self.field._as_rational(self)
        return hash(str(self) if value is None else value)

    def as_integer_ratio(self) -> tuple[int, int]:
        value = self.field._as_rational(self)
        if value is None or self.field.spec.characteristic:
            raise InputTypeError(f"{shorten(str(self))} in {self.field} is not a rational number")
        return value.numerator, value.denominator

    @property
    def numerator(self) -> int:
        return self.as_integer_ratio()[0]

    @property
    def denominator(self) -> int:
        return self.as_integer_ratio()[1]

    if not TYPE_CHECKING:

        @property
        def __class__(self) -> type:
            """`Fraction(x)` asks whether x is a `numbers.Rational`, which its value decides."""
            rational = (
                not self.field.spec.characteristic and self.field._as_rational(self) is not None
            )
            return _RationalElement if rational else Element

    def __int__(self) -> int:
        residue = self.field._as_rational(self) if self.field.spec.characteristic else None
        return int(door.enclosure.as_real(self) if residue is None else residue)

    def __float__(self) -> float:
        return float(door.enclosure.as_real(self))

    def __complex__(self) -> complex:
        return door.enclosure.as_complex(self)

    def _sympy_(self) -> object:
        return door.symbolic.expression(self.field.spec, expression(self.field, self))

    def __reduce__(self) -> tuple[object, ...]:
        return self.field, (str(self),)

    def __str__(self) -> str:
        return self.field.format(self)

    __repr__ = __str__

    def _repr_latex_(self) -> str:
        return f"${door.display.typeset(self)}$"


@Rational.register
class _RationalElement(Element):
    __slots__ = ()


def fraction(rational: Any) -> Fraction:
    """A library's rational number as Python's."""
    return Fraction(int(rational.numerator), int(rational.denominator))
