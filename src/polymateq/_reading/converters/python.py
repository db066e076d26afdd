"""Python's own values, and whatever behaves like them."""

import numbers
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from operator import index
from typing import SupportsIndex

from polymateq._errors import InputError, InputTypeError
from polymateq._reading.converters.floats import read_float
from polymateq._reading.entries import Entry, PolynomialSource
from polymateq._syntax.parser import parse
from polymateq._syntax.tree import IMAGINARY_UNIT, Number, Product, Sum


class Converter:
    """How one library's values are read. A library's module overrides what it does otherwise."""

    def number(self, value: object) -> Entry:
        kind = type(value).__name__
        if isinstance(value, Decimal):
            if not value.is_finite():
                raise InputError(f"{value} is not a finite number")
            return parse(str(value))
        if kind in ("bool", "bool_"):
            return int(bool(value))
        if isinstance(value, SupportsIndex) and not hasattr(value, "__len__"):
            return index(value)
        if hasattr(value, "numerator") and hasattr(value, "denominator"):
            return Number(Fraction(int(value.numerator), int(value.denominator)))
        if isinstance(value, numbers.Real):
            return read_float(value, kind)
        if isinstance(value, numbers.Complex):
            real, imag = read_float(value.real, kind), read_float(value.imag, kind)
            return real if value.imag == 0 else Sum((real, Product((imag, IMAGINARY_UNIT))))
        raise InputTypeError(f"a value of type {kind} is not an exact number")

    def rows(self, value: object) -> object:
        """Something that yields rows, each of which yields cells."""
        for method in ("toarray", "to_numpy"):  # sparse matrices, and data frames
            if hasattr(value, method):
                value = getattr(value, method)()
        if str(getattr(value, "dtype", "")) in ("float16", "float32", "complex64"):
            # `tolist` would widen these to floats that print with seventeen digits.
            return getattr(value, "A", value)
        return value.tolist() if hasattr(value, "tolist") else value

    def polynomial(self, value: object) -> PolynomialSource:
        if isinstance(value, Iterable):
            raise InputTypeError(
                "a list of coefficients can be read in either order: write the polynomial as "
                "text, or use K.polynomial_ascending(coefficients)"
            )
        try:
            return [self.number(value)]
        except InputTypeError:
            kind = type(value).__name__
            raise InputTypeError(f"a value of type {kind} is no polynomial") from None


CONVERTER = Converter()
