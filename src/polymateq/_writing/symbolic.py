"""The `SympyBridge` service. Objects are walked and built; no text reaches SymPy's parser."""

from __future__ import annotations

import re
from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy
from sympy.polys.matrices import DomainMatrix

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E
from polymateq._algebra.spec import FieldSpec
from polymateq._backends.element import fraction
from polymateq._errors import FieldError, InputError, InputTypeError
from polymateq._numbers import embedding
from polymateq._numbers import sympy_roots as roots
from polymateq._numbers.isolation import Algebraic
from polymateq._numbers.rings import Formula
from polymateq._numbers.trees import absolute
from polymateq._reading.entries import Entry, read_float, residue
from polymateq._reading.names import IMAGINARY_NAMES
from polymateq._syntax.cost import check_cost
from polymateq._syntax.parser import FUNCTIONS, NAME, parse
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import (
    IMAGINARY_UNIT,
    Atom,
    Node,
    Number,
    Product,
    Radical,
    RootOf,
    Sum,
    Symbol,
    evaluate,
    rational_power,
    substitute,
)
from polymateq._syntax.writer import write_node


class Bridge:
    def read(self, value: Any) -> Entry:
        if hasattr(value, "mod") and hasattr(value, "val"):
            return residue(int(value.val), int(value.mod))
        if hasattr(value, "numerator") and not isinstance(value, sympy.Basic):
            return Number(fraction(value))
        node = _read(value)
        check_cost(node)
        return node

    def read_rows(self, value: Any) -> list[list[Any]]:
        if isinstance(value, DomainMatrix):
            if p := _characteristic(value.domain):
                return [[residue(int(e), p) for e in row] for row in value.to_list()]
            value = value.to_Matrix()
        if not hasattr(value, "tolist"):
            raise InputTypeError(f"a SymPy {type(value).__name__} is not an explicit matrix")
        return list(value.tolist())

    def read_polynomial(self, value: Any) -> Node | list[Entry]:
        if isinstance(value, sympy.Poly) and value.is_univariate:
            p = _characteristic(value.domain)
            return [residue(int(c), p) if p else self.read(c) for c in value.all_coeffs()[::-1]]
        if isinstance(value, sympy.Poly) and _characteristic(value.domain):
            raise FieldError("a polynomial over a finite field must have one variable")
        node = _read(value.as_expr() if hasattr(value, "as_expr") else value)
        check_cost(node)
        return node

    def expression(self, spec: FieldSpec, text: str) -> sympy.Expr:
        node = parse(text, polynomial=True)
        if not spec.characteristic:
            node = absolute(spec, node)
        if spec._symbol and not spec.characteristic:
            node = substitute(node, lambda a: _simplest(spec) if isinstance(a, RootOf) else a)
        value: sympy.Expr = _write(node)
        return value.expand() if spec.modulus and not spec.parameters else value

    def matrix(self, spec: FieldSpec, texts: list[list[str]]) -> sympy.Matrix:
        return sympy.Matrix([[self.expression(spec, text) for text in row] for row in texts])

    def evaluate(self, formula: Formula) -> sympy.Matrix:
        rows = formula(ring := _Expressions())
        # Expanding is what makes radicals readable, and what makes other roots explode.
        return sympy.Matrix([[e.expand() if ring.radical else e for e in row] for row in rows])


@lru_cache(maxsize=64)
def _simplest(spec: FieldSpec) -> Node:
    """The generator that a minimal polynomial names, in radicals if they are simple."""
    return embedding.primitive_element(spec).expression()


def _characteristic(domain: Any) -> int:
    return int(domain.characteristic()) if domain.is_FiniteField else 0


def _read(value: Any) -> Node:
    if not isinstance(value, sympy.Expr):
        raise InputTypeError(f"a SymPy {type(value).__name__} is not a number")
    if value.is_Rational:
        return Number(fraction(value))
    if value.is_Float:
        return read_float(float(value) if sympy.Float(float(value)) == value else value)
    if value.is_Add or value.is_Mul:
        return (Sum if value.is_Add else Product)(tuple(map(_read, value.args)))
    if value.is_Pow and value.args[1].is_Rational:
        return rational_power(_read(value.args[0]), fraction(value.args[1]))
    if value is sympy.I:
        return IMAGINARY_UNIT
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


def _write(node: Node) -> Any:
    return evaluate(node, lambda c: sympy.Rational(*Fraction(c).as_integer_ratio()), _write_atom)


@lru_cache(maxsize=256)
def _write_atom(atom: Atom) -> Any:
    match atom:
        case Symbol(name):
            return sympy.Symbol(name)
        case Radical(base, index):
            return _write(substitute(base, _imaginary)) ** sympy.Rational(1, index)
        case RootOf():
            return roots.to_sympy(atom)


def _imaginary(atom: Atom) -> Node:
    return IMAGINARY_UNIT if atom == Symbol("i") else atom


class _Expressions:
    def __init__(self) -> None:
        self.radical = True

    def rational(self, value: int) -> Any:
        return sympy.Rational(value, 1)

    def number(self, value: Algebraic) -> Any:
        node = value.expression()
        self.radical &= "root(" not in write_node(node)
        return _write(node)

    def convert(self, A: Matrix[E]) -> list[list[Any]]:
        return list(A.to_sympy().tolist())

    def inverse(self, A: Matrix[E]) -> list[list[Any]]:
        return self.convert(A.inverse())

    def multiply(self, left: list[list[Any]], right: list[list[Any]]) -> list[list[Any]]:
        columns = list(zip(*right, strict=True))
        return [
            [
                sympy.Add(*(a * b for a, b in zip(row, c, strict=True) if a != 0 != b))
                for c in columns
            ]
            for row in left
        ]


BRIDGE = Bridge()
