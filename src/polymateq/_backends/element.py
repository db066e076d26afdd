"""The elements of the built-in fields. Each pairs a library's own *raw* value with its field."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, partialmethod
from math import floor
from numbers import Number, Rational, Real
from operator import ge, gt, le, lt
from typing import TYPE_CHECKING, Any, TypeGuard, cast

import attrs

from polymateq._algebra.algorithms.evaluation import power
from polymateq._algebra.algorithms.growth import check_square, whole_number
from polymateq._algebra.expressions import expression, same_values
from polymateq._algebra.field import Field
from polymateq._algebra.scalar import coerce
from polymateq._algebra.spec import Coordinates
from polymateq._errors import InputTypeError, NotInvertibleError
from polymateq._lazy import lazy
from polymateq._syntax.printing import shorten

if TYPE_CHECKING:
    from polymateq._numbers.fields import reals
    from polymateq._writing import latex, symbolic
else:
    latex = lazy("polymateq._writing.latex")
    reals = lazy("polymateq._numbers.fields.reals")
    symbolic = lazy("polymateq._writing.symbolic")


class RawField(Field["Element"]):
    """A field whose elements wrap raw values that add, subtract, negate and test for zero."""

    @cached_property
    def zero(self) -> Element:
        return self.rational(0)

    @cached_property
    def one(self) -> Element:
        return self.rational(1)

    @abstractmethod
    def raw_integer(self, value: int) -> Any:
        """Return the raw value of an integer."""

    @abstractmethod
    def raw_inverse(self, raw: Any) -> Any:
        """Return the inverse of a nonzero raw value."""

    def raw_product(self, left: Any, right: Any) -> Any:
        """Return the product of two raw values, reduced if the field needs that."""
        return left * right

    def raw_is_rational(self, raw: Any) -> bool:
        """Say whether a raw value lies in QQ."""
        return False

    @abstractmethod
    def _as_coordinates(self, element: Element) -> Coordinates: ...

    def _as_rational(self, element: Element) -> int | Fraction | None:
        if not (isinstance(element, RationalElement) or self.spec.characteristic):
            return None
        value, *higher = self._as_coordinates(element) or [Fraction()]
        return None if higher else value if value.denominator > 1 else value.numerator

    def format(self, element: Element) -> str:
        return self.spec.write(self._as_coordinates(element))

    def owns(self, value: object) -> TypeGuard[Element]:
        return isinstance(value, Element) and (value.field is self or value.field == self)

    def rational(self, value: int | Fraction) -> Element:
        numerator = Element(self, self.raw_integer(int(value.numerator)))
        return numerator if value.denominator == 1 else numerator / value.denominator

    def raws(self, entries: Any) -> list[Any]:
        """Return the raw values of some elements and integers."""
        return [e.raw if isinstance(e, Element) else self.raw_integer(e) for e in entries]


class Element:
    """An element of a built-in field. If it is real, it is ordered and rounds as numbers do.

    >>> a = pm.field("QQ<sqrt(2)>")("sqrt(2)")
    >>> a * a, a > 1.4, round(10 * a)
    (2, True, 14)
    """

    __slots__ = ("field", "raw")
    field: RawField
    raw: Any

    def __new__(cls, field: RawField, raw: Any) -> Element:
        element = object.__new__(RationalElement if field.raw_is_rational(raw) else Element)
        _set_field(element, field)
        _set_raw(element, raw)
        return element

    def __setattr__(self, name: str, value: object = None) -> None:
        raise attrs.exceptions.FrozenInstanceError

    __delattr__ = __setattr__

    def _raw(self, other: object) -> Any:
        """Return the raw value of another operand, brought into this element's field."""
        if isinstance(other, Element) and other.field is self.field:
            return other.raw
        return (
            self.field.raw_integer(other) if type(other) is int else coerce(self.field, other).raw
        )

    def __add__(self, other: Element | int | Fraction) -> Element:
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        return Element(self.field, self.raw + self._raw(other))

    def __sub__(self, other: Element | int | Fraction) -> Element:
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        return Element(self.field, self.raw - self._raw(other))

    def __mul__(self, other: Element | int | Fraction) -> Element:
        if not isinstance(other, _OPERANDS):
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
        if isinstance(other, Element):
            if self.field == other.field:
                return not self.raw - other.raw
            return same_values(self.field, other.field, [(self, other)])
        if isinstance(other, int | Fraction):
            return not self * other.denominator - other.numerator
        if isinstance(self, RationalElement) and isinstance(other, Number):
            return self.field._as_rational(self) == other  # a float is taken at its exact value
        return NotImplemented

    def __hash__(self) -> int:
        value = self.field._as_rational(self)
        return hash(str(self) if value is None else value)

    def _compared(self, other: object, holds: Callable[[int, int], bool]) -> bool:
        """Compare with any real number, whatever its field, by the operator `holds`."""
        if not isinstance(other, Element | Real | Decimal):
            return cast("bool", NotImplemented)
        return holds(reals.compared(self, other), 0)

    __lt__, __le__ = partialmethod(_compared, holds=lt), partialmethod(_compared, holds=le)
    __gt__, __ge__ = partialmethod(_compared, holds=gt), partialmethod(_compared, holds=ge)

    def __pos__(self) -> Element:
        return self

    def __abs__(self) -> Element:
        return -self if self < 0 else self

    def __floor__(self) -> int:
        return floor(reals.as_real(self))

    def __ceil__(self) -> int:
        return -floor(-self)

    def __trunc__(self) -> int:
        return int(reals.as_real(self))

    def __round__(self, places: int | None = None) -> int | Element:
        """Round as `Fraction` does: to an integer, or with `places` to an exact decimal."""
        if places is None:
            return round(reals.as_real(self * 2) / 2)
        unit = (self.field.one * 10) ** -places
        return unit * round(self / unit)

    def __divmod__(self, other: Element | int | Fraction) -> tuple[int, Element]:
        quotient = floor(self / other)
        return quotient, self - other * quotient

    def __floordiv__(self, other: Element | int | Fraction) -> int:
        return divmod(self, other)[0]

    def __mod__(self, other: Element | int | Fraction) -> Element:
        return divmod(self, other)[1]

    def __rfloordiv__(self, other: int | Fraction) -> int:
        return coerce(self.field, other) // self

    def __rmod__(self, other: int | Fraction) -> Element:
        return coerce(self.field, other) % self

    def as_integer_ratio(self) -> tuple[int, int]:
        """Return the numerator and the denominator of a rational element. Refuse any other.

        >>> pm.field("QQ")("6/8").as_integer_ratio()
        (3, 4)
        """
        value = self.field._as_rational(self)
        if value is None or self.field.spec.characteristic:
            raise InputTypeError(f"{shorten(str(self))} in {self.field} is not a rational number")
        return value.numerator, value.denominator

    @property
    def numerator(self) -> int:
        """The numerator of a rational element, in lowest terms."""
        return self.as_integer_ratio()[0]

    @property
    def denominator(self) -> int:
        """The positive denominator of a rational element, in lowest terms."""
        return self.as_integer_ratio()[1]

    def __int__(self) -> int:
        residue = self.field._as_rational(self) if self.field.spec.characteristic else None
        return int(reals.as_real(self) if residue is None else residue)

    def __float__(self) -> float:
        return float(reals.as_real(self))

    def __complex__(self) -> complex:
        return reals.as_complex(self)

    def _sympy_(self) -> object:
        return symbolic.expression(self.field.spec, expression(self.field, self))

    def __reduce__(self) -> tuple[object, ...]:
        return self.field, (str(self),)

    def __str__(self) -> str:
        return self.field.format(self)

    __repr__ = __str__

    def _repr_latex_(self) -> str:
        return f"${latex.math(expression(self.field, self))}$"


@Rational.register
class RationalElement(Element):
    """An element whose value is rational, in whatever field, so that `Fraction` takes it."""

    __slots__ = ()
    imag = 0

    def conjugate(self) -> Element:
        """Return the element itself, since it is real."""
        return self

    real = property(conjugate)


_set_field, _set_raw = (vars(Element)[name].__set__ for name in Element.__slots__)
_OPERANDS = Element, int, Fraction


def fraction(rational: Any) -> Fraction:
    """Return any library's rational number as a `Fraction`."""
    return Fraction(int(rational.numerator), int(rational.denominator))
