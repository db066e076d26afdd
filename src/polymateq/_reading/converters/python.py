"""Python's own values, and whatever behaves like them."""

import numbers
from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from operator import index
from typing import SupportsIndex

from polymateq._errors import InputError, InputTypeError
from polymateq._reading.converters.floats import DOUBLE, read_float, read_mantissa
from polymateq._reading.values.entries import Entry
from polymateq._syntax.parser import parse
from polymateq._syntax.tree import IMAGINARY_UNIT, Node, Number, Product, Sum


class Converter:
    """A reader of Python's own values. Each library has a subclass that overrides what differs."""

    def number(self, value: object) -> Entry:
        """Read a number as an exact entry."""
        kind = type(value).__name__
        if isinstance(value, Decimal):
            if not value.is_finite():
                raise InputError(f"{value} is not a finite number")
            return parse(str(value))
        if isinstance(value, int):
            return int(value)
        if hasattr(value, "numerator") and hasattr(value, "denominator"):
            # Sage's are methods.
            top, bottom = (p() if callable(p) else p for p in (value.numerator, value.denominator))
            if isinstance(top, SupportsIndex) and isinstance(bottom, SupportsIndex):
                with suppress(TypeError):
                    return Number(Fraction(index(top), index(bottom)))
        elif isinstance(value, SupportsIndex) and not hasattr(value, "__len__"):
            with suppress(TypeError):
                return index(value)
        elif isinstance(value, numbers.Real):
            return self.real(value)
        elif isinstance(value, numbers.Complex):
            real, imag = self.real(value.real), self.real(value.imag)
            return real if value.imag == 0 else Sum((real, Product((imag, IMAGINARY_UNIT))))
        raise InputTypeError(f"a value of type {kind} is not an exact number")

    def real(self, value: object) -> Number:
        """Read a real floating-point number as a rational."""
        if hasattr(value, "_mpf_") and not hasattr(value, "precision"):  # mpmath keeps none
            sign, mantissa, exponent, bits = value._mpf_
            return read_mantissa(sign, mantissa, exponent, max(bits, DOUBLE))
        if not hasattr(value, "as_integer_ratio"):
            raise InputTypeError(f"a value of type {type(value).__name__} is not an exact number")
        bits = getattr(value, "precision", DOUBLE)
        return read_float(value, int(bits() if callable(bits) else bits))

    def rows(self, value: object) -> object:
        """Return the matrix as an iterable of rows, each an iterable of cells."""
        return value.tolist() if hasattr(value, "tolist") else value

    def matrix_expression(self, value: object) -> Node | None:
        """Return the tree of a symbolic expression in matrices, or None for any other value."""
        return None

    def sides(self, value: object) -> list[Node] | None:
        """Return the trees of the two sides of an equation, or None for any other value."""
        return None

    def expression(self, value: object) -> Node | None:
        """Return the tree of a symbolic number or matrix, or None for any other value."""
        return None

    def symbol_name(self, value: object) -> str | None:
        """Return the name of a symbol, or None for any other value."""
        return None

    def field_name(self, value: object) -> str | None:
        """Return our name for a field of the library, or None for any other value."""
        return None

    def polynomial(self, value: object) -> Node | list[Entry]:
        """Read a polynomial as an expression, or as its coefficients with the constant first."""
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
