"""Elements as Python's numbers: their floats, their integer parts and their order."""

from decimal import Decimal
from fractions import Fraction
from math import floor, inf
from numbers import Real

from polymateq._algebra.scalar import as_coordinates, as_rational
from polymateq._algebra.spec import constants
from polymateq._backends.element import Element, fraction
from polymateq._errors import InputError, InputTypeError
from polymateq._numbers.fields.embedding import flint_field, identify
from polymateq._numbers.roots.enclosure import enclose_number
from polymateq._numbers.roots.isolation import Root, order
from polymateq._syntax.printing import shorten


def _exactly(element: Element) -> int | Fraction | Root:
    """Return the complex number that an element is, whatever its field and backend."""
    K = element.field
    if K.spec.characteristic:
        raise InputTypeError(f"the elements of {K} are not complex numbers")
    if (value := as_rational(K, element)) is not None:
        return value
    return identify(flint_field(constants(K.spec)).with_coordinates(as_coordinates(K, element)))


def _real(element: Element) -> int | Fraction | Root:
    number = _exactly(element)
    if isinstance(number, Root) and number.side:
        raise InputTypeError(f"{shorten(str(element))} is not real; use complex()")
    return number


def as_complex(element: Element) -> complex:
    number = _exactly(element)
    return complex(enclose_number(number, None) if isinstance(number, Root) else number)


def as_real(element: Element) -> Fraction:
    """Return a rational that has the floor, the ceiling and the float of a real element."""
    number = _real(element)
    if not isinstance(number, Root):
        return Fraction(number)
    disc = enclose_number(number, None)
    while floor(disc.real - 2 * disc.radius) != floor(disc.real + 2 * disc.radius):
        disc = enclose_number(number, disc.radius / 2**64)
    return disc.real


def compared(element: Element, other: Element | Real | Decimal) -> int:
    """Return the sign of element - other. A float is taken at its exact value."""
    first = _real(element)
    if other != other:
        raise InputError("nan is neither above nor below a number")
    if not isinstance(other, Element) and other in (inf, -inf):
        return -1 if other == inf else 1
    second = _real(other) if isinstance(other, Element) else _rational(other)
    if isinstance(first, Root) or isinstance(second, Root):
        return order(_as_root(first), _as_root(second))
    return (first > second) - (first < second)


def _rational(number: Real | Decimal) -> Fraction:
    """Return the exact value of any library's real number.

    NumPy's floats have a ratio, and its integers and SymPy's have a numerator.
    """
    ratio = getattr(number, "as_integer_ratio", None)
    return Fraction(*map(int, ratio())) if ratio else fraction(number)


def _as_root(number: int | Fraction | Root) -> Root:
    return number if isinstance(number, Root) else Root((-number.numerator, number.denominator), 0)
