"""Values as SymPy objects. They are built from trees: no text reaches SymPy's parser."""

from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E
from polymateq._algebra.spec import FieldSpec
from polymateq._numbers import embedding
from polymateq._numbers import sympy_roots as roots
from polymateq._numbers.isolation import Algebraic
from polymateq._numbers.rings import Formula
from polymateq._numbers.trees import absolute
from polymateq._syntax import tree
from polymateq._syntax.parser import parse
from polymateq._syntax.tree import Atom, Node, Radical, RootOf, Symbol
from polymateq._syntax.writer import write_node


def expression(spec: FieldSpec, text: str) -> sympy.Expr:
    node = parse(text, polynomial=True)
    if not spec.characteristic:
        node = absolute(spec, node)
    if spec._symbol and not spec.characteristic:
        node = tree.substitute(node, lambda a: _simplest(spec) if isinstance(a, RootOf) else a)
    value: sympy.Expr = _write(node)
    return value.expand() if spec.modulus and not spec.parameters else value


def matrix(spec: FieldSpec, texts: list[list[str]]) -> sympy.Matrix:
    return sympy.Matrix([[expression(spec, text) for text in row] for row in texts])


def of_formula(formula: Formula) -> sympy.Matrix:
    rows = formula(ring := _Expressions())
    # Expanding is what makes radicals readable, and what makes other roots explode.
    return sympy.Matrix([[e.expand() if ring.radical else e for e in row] for row in rows])


@lru_cache(maxsize=64)
def _simplest(spec: FieldSpec) -> Node:
    """The generator that a minimal polynomial names, in radicals if they are simple."""
    return embedding.primitive_element(spec).expression()


def _write(node: Node) -> Any:
    return tree.evaluate(
        node, lambda c: sympy.Rational(*Fraction(c).as_integer_ratio()), _write_atom
    )


@lru_cache(maxsize=256)
def _write_atom(atom: Atom) -> Any:
    match atom:
        case Symbol(name):
            return sympy.Symbol(name)
        case Radical(base, index):
            return _write(tree.substitute(base, _imaginary)) ** sympy.Rational(1, index)
        case RootOf():
            return roots.to_sympy(atom)


def _imaginary(atom: Atom) -> Node:
    return tree.IMAGINARY_UNIT if atom == Symbol("i") else atom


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
