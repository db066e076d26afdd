"""Values as SymPy objects. They are built from trees: no text reaches SymPy's parser."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

import attrs
import sympy

from polymateq._algebra.spec import RATIONALS, FieldSpec
from polymateq._numbers import embedding
from polymateq._numbers import sympy_roots as roots
from polymateq._syntax import tree
from polymateq._syntax.formulas import Definition, MatrixSum, Multiple, PickedRoot
from polymateq._syntax.tree import Atom, Node, Radical, RootOf, Sum, Symbol


def expression(spec: FieldSpec, node: Node) -> sympy.Expr:
    value: sympy.Expr = _of_node(spec, node, {})
    return value.expand() if spec.modulus and not spec.parameters else value


def matrix(spec: FieldSpec, cells: Sequence[Sequence[Node]]) -> sympy.Matrix:
    return sympy.Matrix([[expression(spec, cell) for cell in row] for row in cells])


def _of_node(spec: FieldSpec, node: Node, named: Mapping[str, Any]) -> Any:
    def leaf(atom: Atom) -> Any:
        match atom:
            case Symbol(name) if name in named:
                return named[name]
            case Symbol(name) if name == spec._symbol and not spec.characteristic:
                return _of_node(RATIONALS, _simplest(spec), {})
            case Symbol(name):
                if name == "i" and not spec.characteristic:
                    return sympy.I
                return dict(spec._originals).get(name, sympy.Symbol(name))
            case Radical(base, index):
                return _of_node(spec, base, named) ** sympy.Rational(1, index)
            case RootOf():
                return _root(atom)

    return tree.evaluate(node, _rational, leaf)


def _rational(value: int | Fraction) -> Any:
    return sympy.Rational(value.numerator, value.denominator)


_root = lru_cache(maxsize=256)(roots.to_sympy)


def of_formula(spec: FieldSpec, X: MatrixSum, numbers: Sequence[Definition]) -> sympy.Matrix:
    named: dict[str, Any] = {}
    for definition in numbers:
        named[definition.name] = _of_definition(spec, definition.value, named)
    result: sympy.Matrix = _evaluated(spec, X, numbers, named)
    return result


def _evaluated(
    spec: FieldSpec, X: MatrixSum, numbers: Sequence[Definition], named: Mapping[str, Any]
) -> Any:
    if spec.parameters or any(isinstance(d.value, PickedRoot) for d in numbers):
        return _of_sum(spec, X, named)  # expanding makes anything but radicals explode
    below = _of_node(spec, X.denominator, named)
    scale = sympy.radsimp(1 / (below**2).expand())
    return (_of_sum(spec, attrs.evolve(X, denominator=tree.ONE), named) * scale).expand() * below


def _of_definition(spec: FieldSpec, value: Node | PickedRoot, named: Mapping[str, Any]) -> Any:
    if not isinstance(value, PickedRoot):
        return _of_node(spec, value, named)
    if not isinstance(value.value, int):
        return _root(value.value)
    x = sympy.Dummy("x")
    # The coefficients stay closed while the polynomial is taken apart.
    closed = {name: sympy.Dummy(name) for name in named}
    f = _of_node(spec, Sum((value.left, tree.negative(value.right))), {**closed, value.variable: x})
    opened = {closed[name]: named[name] for name in named}
    return roots.NumberedRoot(
        value.value, *(c.xreplace(opened) for c in sympy.Poly(f, x).all_coeffs())
    )


def _of_sum(spec: FieldSpec, X: MatrixSum, named: Mapping[str, Any]) -> Any:
    def value(multiple: Multiple) -> Any:
        M = multiple.matrix
        if not isinstance(M, MatrixSum):
            return sympy.Matrix([[_of_node(spec, e, named) for e in row] for row in M()])
        at = {M.variable: named[multiple.at]} if M.variable and multiple.at else {}
        return _of_sum(spec, M, {**named, **at})

    first, *rest = (value(m) * _of_node(spec, m.coefficient, named) for m in X.multiples)
    return sum(rest, first) / _of_node(spec, X.denominator, named)


@lru_cache(maxsize=64)
def _simplest(spec: FieldSpec) -> Node:
    """The generator that a minimal polynomial names, in radicals if they are simple."""
    return embedding.primitive_element(spec).expression()
