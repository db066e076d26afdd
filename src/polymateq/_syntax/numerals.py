"""Conversion between numbers and text, at any length.

Long integers go through GMP, because `int` and `str` refuse more than 4,300 digits.
"""

import re
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

from polymateq._lazy import lazy

if TYPE_CHECKING:
    from polymateq import _gmp
else:
    _gmp = lazy("polymateq._gmp")


_RATIONAL = re.compile(r"(-?[0-9]+)(?:/(0*[1-9][0-9]*))?")


def read_integer(digits: str) -> int:
    return int(digits) if len(digits) < 600 else int(_gmp.mpz(digits, 10))


def read_rational(text: str) -> int | Fraction | None:
    """Return the value of a text such as `-3` or `22/7`, or None if it has any other form."""
    match = _RATIONAL.fullmatch(text)
    if match is None:
        return None
    numerator = read_integer(match[1])
    return Fraction(numerator, read_integer(match[2])) if match[2] else numerator


def write_rational(value: int | Fraction) -> str:
    if value.denominator != 1:
        return f"{write_rational(value.numerator)}/{write_rational(value.denominator)}"
    whole = int(value)
    return str(whole) if whole.bit_length() < 2000 else str(_gmp.mpz(whole))


def write_decimal(value: Fraction, places: int) -> str:
    """Return the text of `value`, rounded to so many decimal places."""
    scaled = round(value * 10**places)
    digits = write_rational(abs(scaled)).rjust(places + 1, "0")
    point = len(digits) - places
    return f"{'-' if scaled < 0 else ''}{digits[:point]}.{digits[point:]}".rstrip(".")


def write_significant(value: Fraction, digits: int) -> str:
    """Return the text of `value`, rounded to so many significant digits."""
    context = Context(prec=digits, Emin=MIN_EMIN, Emax=MAX_EMAX)
    rounded = context.divide(Decimal(value.numerator), Decimal(value.denominator))
    rounded = rounded.normalize(context)
    return format(rounded, "f" if -6 < rounded.adjusted() < digits else "e")


def write_count(count: int) -> str:
    """Return the text of a count: in full up to 40 digits, else its first digits and length."""
    digits = write_rational(count)
    return digits if len(digits) <= 40 else f"{digits[:12]}... ({len(digits)} digits)"


def places_of(value: int | Fraction, most: int = 20) -> int | None:
    """Return how many decimal places the value has, or None if they are more than `most`."""
    if 10**most % value.denominator:
        return None
    return next(k for k in range(most + 1) if not 10**k % value.denominator)
