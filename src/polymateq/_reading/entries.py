"""Users' numbers as entries: exact values that are not yet in any field."""

from __future__ import annotations

import math
import numbers
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from operator import index
from typing import SupportsFloat, SupportsIndex, TypeAlias

import attrs
import gmpy2

from polymateq._algebra.scalar import field_of
from polymateq._algebra.spec import FieldSpec
from polymateq._backends import registry
from polymateq._errors import FieldError, InputError, InputTypeError, ParseError
from polymateq._syntax.numerals import read_rational, write_count
from polymateq._syntax.parser import parse
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import IMAGINARY_UNIT, Node, Number, Product, Sum

_FLOAT_DIGITS = 12
_SHORT_FLOAT_DIGITS = {"float32": 5, "complex64": 5, "float16": 2}


@attrs.frozen
class Foreign:
    """An element of a known field, written in the names of that field."""

    spec: FieldSpec
    backend: str | None
    node: Node


Entry: TypeAlias = int | Node | Foreign


def library_of(value: object) -> str:
    """The package that defines the value's type. Asking this imports nothing."""
    for kind in type(value).__mro__:
        if kind.__module__.startswith("sympy"):
            return "sympy"
    return type(value).__module__.partition(".")[0]


def read_entry(value: object) -> Entry:
    if type(value) is int:
        return value
    if isinstance(value, str):
        return _read_text(value.strip())
    if isinstance(value, Node | Foreign):
        return value
    if isinstance(value, Fraction):
        return Number(Fraction(int(value.numerator), int(value.denominator)))
    if field := field_of(value):
        if hasattr(value, "to_strings"):
            raise InputTypeError("a matrix or polynomial stands where a number should")
        return Foreign(field.spec, field.backend, parse(str(value)))
    if library_of(value) == "sympy":
        return registry.sympy_bridge().read(value)
    return _read_number(value)


def _read_text(text: str) -> Entry:
    if not text:
        raise ParseError("the entry is empty")
    value = read_rational(text)
    return value if isinstance(value, int) else parse(text)


def _read_number(value: object) -> Entry:
    kind = type(value).__name__
    if library_of(value) == "flint":
        return registry.flint_reader()(value)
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


def residue(value: int, modulus: int) -> Foreign:
    return Foreign(_prime_field(modulus), None, Number(value))


@lru_cache(maxsize=16)
def _prime_field(modulus: int) -> FieldSpec:
    if not gmpy2.is_prime(modulus):
        raise FieldError(
            f"the integers modulo {write_count(modulus)} are no field: it is not prime"
        )
    return FieldSpec(modulus)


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
