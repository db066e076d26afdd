"""Floating-point numbers as input. Only their bits count, never how a library prints them."""

import math
from decimal import MAX_EMAX, MIN_EMIN, Context
from fractions import Fraction
from typing import Any

from polymateq._errors import InputError
from polymateq._limits import enforce
from polymateq._reading.context import float_rule, notes, remark
from polymateq._syntax.numerals import write_significant
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Number

DOUBLE = 53
"""The number of bits in the mantissa of a Python float."""
_LEAST_EXPONENTS = {DOUBLE: -1074, 24: -149, 11: -24}
MOST_DIGITS = 12
"""A decimal with more significant digits than this looks rounded."""
_MOST_SHOWN = 60
_REMARKS = {
    "exact": "Each float was taken at its exact binary value.",
    "nearest": "Each float was taken as the simplest fraction that rounds to it.",
}


class RoundedFloatError(InputError):
    """A float that looks rounded. A traceback calls it by the name that users catch."""

    __module__, __qualname__ = "polymateq", "InputError"

    def __reduce__(self) -> tuple[object, ...]:
        return InputError, self.args


def read_float(value: Any, bits: int = DOUBLE) -> Number:
    """Read a float with `bits` bits of precision as a rational. It must have `as_integer_ratio`."""
    try:
        numerator, denominator = value.as_integer_ratio()
    except (OverflowError, ValueError):
        raise InputError(f"{value} is not a finite number") from None
    return read_binary(Fraction(int(numerator), int(denominator)), bits)


def read_mantissa(sign: int, mantissa: int, exponent: int, bits: int) -> Number:
    """Read a float of mpmath or SymPy, whose exponent has no bound, as a rational."""
    if exponent and not mantissa:
        raise InputError("a NaN or an infinity is not a finite number")
    enforce("exponent", abs(exponent) // 4, "the exponent of a float")
    value = int(mantissa) * Fraction(2) ** int(exponent)
    return read_binary(-value if sign else value, bits)


def read_binary(value: Fraction, bits: int) -> Number:
    """Return the rational that a float with this exact value and precision stands for.

    The user's rule for floats decides. Without one it is the short decimal that rounds to the
    float, and the float is refused if there is none.
    """
    rule, size = float_rule(), abs(value)
    if value.denominator == 1 and size <= 2**bits:
        return Number(value.numerator)
    if bits > DOUBLE and _odd_part(size).bit_length() <= DOUBLE:
        bits = DOUBLE  # a double that was widened
    if rule is None:
        meant = _short_decimal(size, bits, "-" * (value < 0))
        notes().has_decimals = True
    else:
        remark(_REMARKS[rule])
        whole = rule == "exact" or value.denominator == 1
        meant = size if whole else _simplest(*_rounding_interval(size, bits))
    return Number(meant if value > 0 else -meant)


def _odd_part(value: Fraction) -> int:
    return value.numerator // (value.numerator & -value.numerator)


def _rounding_interval(value: Fraction, bits: int) -> tuple[Fraction, Fraction]:
    """Return the ends of the interval of numbers that round to this positive float.

    It is lopsided at a power of 2, below which the floats are twice as dense.
    """
    exponent = value.numerator.bit_length() - value.denominator.bit_length() + 1 - bits
    least = _LEAST_EXPONENTS.get(bits, exponent - 1)
    if exponent + bits <= least:  # so small a float comes from a library without underflow
        least = exponent - 1
    half = Fraction(2) ** (max(exponent, least) - 1)
    return value - (half / 2 if _odd_part(value) == 1 and exponent > least else half), value + half


def _short_decimal(value: Fraction, bits: int, sign: str) -> Fraction:
    """Return the short decimal that rounds to a positive float, or refuse the float."""
    low, high = _rounding_interval(value, bits)
    most = min(MOST_DIGITS, bits * MOST_DIGITS // DOUBLE)
    for digits in range(1, min(math.ceil(bits * math.log10(2)) + 2, _MOST_SHOWN)):
        context = Context(prec=digits, Emin=MIN_EMIN, Emax=MAX_EMAX)
        decimal = Fraction(context.divide(value.numerator, value.denominator))
        if low < decimal < high or (decimal in (low, high) and value.denominator == 1):
            if digits <= most or (digits <= MOST_DIGITS and decimal == value):
                return decimal
            break
    shown = sign + write_significant(value, digits)
    raise RoundedFloatError(
        f"the float {shorten(shown)} looks rounded, and rounding can change whether a solution "
        "exists; give the exact value as a Fraction or as text, such as '1/3', or solve with "
        "floats='nearest' for the simplest fraction that rounds to it, or floats='exact' for its "
        "binary value (--floats on the command line)"
    )


def _simplest(low: Fraction, high: Fraction) -> Fraction:
    """Return the fraction of least denominator strictly between two positive ones."""
    (a, b), (c, d) = (1, 0), (0, 1)  # the last two convergents
    while True:
        whole = math.floor(low)
        if whole + 1 < high:
            return Fraction(a * (whole + 1) + c, b * (whole + 1) + d)
        (a, b), (c, d) = (a * whole + c, b * whole + d), (a, b)
        low, high = 1 / (high - whole), 1 / (low - whole) if low > whole else 2 / (high - whole) + 1
