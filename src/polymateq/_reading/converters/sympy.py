"""SymPy objects as input. They are walked, never printed and parsed."""

import re
from typing import Any

import sympy
from sympy.polys.matrices import DomainMatrix

from polymateq._backends.element import fraction
from polymateq._errors import FieldError, InputError, InputTypeError
from polymateq._numbers import sympy_roots as roots
from polymateq._reading.converters.floats import read_mantissa
from polymateq._reading.converters.python import Converter
from polymateq._reading.entries import Entry, residue
from polymateq._reading.names import IMAGINARY_NAMES
from polymateq._syntax import tree
from polymateq._syntax.cost import check_cost
from polymateq._syntax.parser import FUNCTIONS, NAME, parse
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Node, Number, Product, Sum, Symbol


class SympyConverter(Converter):
    def number(self, value: Any) -> Entry:
        if hasattr(value, "mod") and hasattr(value, "val"):
            return residue(int(value.val), int(value.mod))
        if hasattr(value, "numerator") and not isinstance(value, sympy.Basic):
            return Number(fraction(value))
        node = _read(value)
        check_cost(node)
        return node

    def rows(self, value: Any) -> list[list[Any]]:
        if isinstance(value, DomainMatrix):
            if p := _characteristic(value.domain):
                return [[residue(int(e), p) for e in row] for row in value.to_list()]
            value = value.to_Matrix()
        if not hasattr(value, "tolist"):
            raise InputTypeError(f"a SymPy {type(value).__name__} is not an explicit matrix")
        return list(value.tolist())

    def polynomial(self, value: Any) -> Node | list[Entry]:
        if isinstance(value, sympy.Poly) and value.is_univariate:
            p = _characteristic(value.domain)
            return [residue(int(c), p) if p else self.number(c) for c in value.all_coeffs()[::-1]]
        if isinstance(value, sympy.Poly) and _characteristic(value.domain):
            raise FieldError("a polynomial over a finite field must have one variable")
        node = _read(value.as_expr() if hasattr(value, "as_expr") else value)
        check_cost(node)
        return node


def _characteristic(domain: Any) -> int:
    return int(domain.characteristic()) if domain.is_FiniteField else 0


def _read(value: Any) -> Node:
    if not isinstance(value, sympy.Expr):
        raise InputTypeError(f"a SymPy {type(value).__name__} is not a number")
    if value.is_Rational:
        return Number(fraction(value))
    if value.is_Float:
        return read_mantissa(*value._mpf_[:3], value._prec)
    if value.is_Add or value.is_Mul:
        return (Sum if value.is_Add else Product)(tuple(map(_read, value.args)))
    if value.is_Pow and value.args[1].is_Rational:
        return tree.rational_power(_read(value.args[0]), fraction(value.args[1]))
    if value is sympy.I:
        return tree.IMAGINARY_UNIT
    if isinstance(value, sympy.Symbol):
        if not re.fullmatch(NAME, value.name) or value.name in (*IMAGINARY_NAMES, *FUNCTIONS):
            raise InputError(f"a symbol cannot be called {shorten(value.name)!r}; rename it")
        return Symbol(value.name, declared=True)
    if isinstance(value, sympy.CRootOf | roots.IsolatedRoot):
        return roots.from_sympy(value)
    if isinstance(value, sympy.AlgebraicNumber):
        return _read(value.as_expr())
    if value is sympy.GoldenRatio:
        return parse("(1 + sqrt(5))/2")
    raise FieldError(f"{shorten(str(value))} is not made of rationals, radicals and symbols")


CONVERTER = SympyConverter()
