"""Certified approximations of entries, and NumPy arrays rounded from them."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

import attrs

from polymateq._algebra.scalar import E
from polymateq._algebra.spec import is_numeric
from polymateq._backends import registry
from polymateq._errors import FieldError, InputError
from polymateq._limits import enforce
from polymateq._syntax.numerals import write_decimal, write_significant
from polymateq._syntax.printing import write_sum

if TYPE_CHECKING:
    from polymateq._algebra.matrix import Matrix


@attrs.frozen(repr=False)
class Enclosure:
    """A disc in the complex plane that provably contains an exact number.

    >>> (disc,), = pm.field("QQ<sqrt(2)>").matrix([["sqrt(2)"]]).enclosure(30)
    >>> disc.decimal(25)
    '1.4142135623730950488016887'
    """

    real: Fraction
    imag: Fraction
    radius: Fraction

    def decimal(self, places: int) -> str:
        """The centre, rounded to so many decimal places."""
        real, imag = write_decimal(self.real, places), write_decimal(abs(self.imag), places)
        if not imag.strip("0."):
            return real
        return f"{real} {'-' if self.imag < 0 else '+'} {imag}*i"

    def _rounded(self, digits: int) -> str:
        """The centre to so many significant digits; a part that may be zero is left out."""
        real, imag = (
            write_significant(part, digits) if abs(part) > self.radius else "0"
            for part in (self.real, self.imag)
        )
        return write_sum([(real, ""), (imag if imag == "0" else f"{imag}*i", "")])

    def __contains__(self, value: int | Fraction | complex) -> bool:
        x, y = Fraction(value.real) - self.real, Fraction(value.imag) - self.imag
        return x * x + y * y <= self.radius**2

    def __complex__(self) -> complex:
        return complex(self.real, self.imag)

    def __repr__(self) -> str:
        bits = self.radius.denominator.bit_length() - self.radius.numerator.bit_length() - 1
        places = max(0, min(bits * 3 // 10 - 1, 30)) if self.radius else 30
        bound = f" +/- 1e-{places}" if self.radius < Fraction(1, 4) else " and far around"
        return f"<Enclosure {self.decimal(places)}{bound}>"


Enclosures = tuple[tuple[Enclosure, ...], ...]


def tolerance(digits: int) -> Fraction:
    if not isinstance(digits, int) or digits < 0:
        raise InputError("the number of digits must be a whole number")
    enforce("digits", digits, "the number of digits")
    return Fraction(1, 10**digits)


def enclose_matrix(A: Matrix[E], digits: int | None) -> Enclosures:
    """Discs to so many digits; with None, small enough to round to floats."""
    if not is_numeric(A.field.spec):
        raise FieldError(f"the elements of {A.field} are not complex numbers")
    radius = None if digits is None else tolerance(digits)
    return registry.numerics().enclose(lambda ring: ring.convert(A), radius)
