"""Floating-point numbers as input."""

import math
from fractions import Fraction
from typing import SupportsFloat

from polymateq._errors import InputError
from polymateq._syntax.parser import parse
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Node, Number

_FLOAT_DIGITS = 12
_SHORT_FLOAT_DIGITS = {"float32": 5, "complex64": 5, "float16": 2}


def read_float(value: object, kind: str = "float") -> Node:
    """A float as it prints, if that is short enough to be what the user meant."""
    assert isinstance(value, SupportsFloat)
    double = float(value)
    if not math.isfinite(double):
        raise InputError(f"{value} is not a finite number")
    most = _SHORT_FLOAT_DIGITS.get(kind, _FLOAT_DIGITS)
    exact_integers = {_FLOAT_DIGITS: 2**53, 5: 2**24, 2: 2**11}[most]
    if value == double and double.is_integer() and abs(double) <= exact_integers:
        return Number(int(double))
    printed = repr(double) if most == _FLOAT_DIGITS and value == double else str(value)
    significant = printed.lower().partition("e")[0].replace(".", "").strip("-0")
    if len(significant) > most and not (
        len(significant) <= _FLOAT_DIGITS and Fraction(printed) == Fraction(double)
    ):
        raise InputError(
            f"the float {shorten(printed)} looks rounded, and rounding can change whether a "
            "solution exists; give the exact value as a Fraction or as text, such as '1/3'"
        )
    return parse(printed)
