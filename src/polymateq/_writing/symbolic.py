"""Values as SymPy objects. They are built from trees: no text reaches SymPy's parser."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any, TypeAlias
from unicodedata import normalize

import sympy

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E
from polymateq._algebra.spec import RATIONALS, FieldSpec, originals_of, symbol_of
from polymateq._numbers.fields import embedding
from polymateq._numbers.roots import sympy_roots as roots
from polymateq._syntax import tree
from polymateq._syntax.document import ClosedFormula, PickedRoot, Table
from polymateq._syntax.tree import (
    Applied,
    Atom,
    Beside,
    InOrder,
    Listed,
    Node,
    OverRoots,
    Power,
    Radical,
    RootOf,
    Sum,
    Symbol,
    ToThe,
)
from polymateq._syntax.writer import write_node

Value: TypeAlias = Node | Table | PickedRoot
_MOST_EXPANDED = 3
_FUNCTIONS = {name: name for name in ("log", "arg", "exp", "cos", "sin", "binomial")} | {
    "arccos": "acos"
}


def expression(spec: FieldSpec, node: Node) -> sympy.Expr:
    """Return an expression tree over the field `spec` as a SymPy expression."""
    value: sympy.Expr = _of_node(spec, node, {})
    return value.expand() if spec.modulus and not spec.parameters else value


def matrix(spec: FieldSpec, cells: Sequence[Sequence[Node]]) -> sympy.Matrix:
    return sympy.Matrix([[expression(spec, cell) for cell in row] for row in cells])


def immutable(M: sympy.Matrix) -> sympy.ImmutableMatrix:
    return sympy.ImmutableMatrix(M.tolist())


def _of_node(spec: FieldSpec, node: Node, named: Mapping[str, Any]) -> Any:
    """Evaluate a tree in SymPy. `named` gives the values of names and functions in it."""

    def leaf(atom: Atom) -> Any:
        match atom:
            case ToThe(name, argument=base):
                return _of_node(spec, base, named) ** leaf(Symbol(name))
            case OverRoots():
                return _root_sum(spec, atom, named)
            case Applied(name, argument=argument):
                arguments = argument.factors if isinstance(argument, Listed) else [argument]
                function = named.get(name) or getattr(sympy, _FUNCTIONS[name])
                return function(*(_of_node(spec, each, named) for each in arguments))
            case Symbol(name) if name in named:
                return named[name]
            case Symbol(name) if name == symbol_of(spec) and not spec.characteristic:
                return _of_node(RATIONALS, _simplest(spec), {})
            case Symbol(name):
                if name == "i" and not spec.characteristic:
                    return sympy.I
                return dict(originals_of(spec)).get(name, sympy.Symbol(name))
            case Radical(base, index):
                return _of_node(spec, base, named) ** sympy.Rational(1, index)
            case RootOf():
                return _root(atom)

    return tree.evaluate(node, _rational, leaf)


def _root_sum(spec: FieldSpec, total: OverRoots, named: Mapping[str, Any]) -> Any:
    """Return the matrix that has a `RootSum` in each entry."""
    x = sympy.Symbol(total.name)
    g, term = (
        _of_node(spec, node, {**named, total.name: x})
        for node in (total.polynomial, total.argument)
    )
    return term.applyfunc(lambda entry: sympy.RootSum(g, sympy.Lambda(x, entry), x, auto=False))


def _rational(value: int | Fraction) -> Any:
    return sympy.Rational(value.numerator, value.denominator)


_root = lru_cache(maxsize=256)(roots.to_sympy)


def of_formula(A: Matrix[E], formula: ClosedFormula) -> sympy.Matrix:
    """Evaluate the closed formula of a solution as a SymPy matrix. A is the right-hand side."""
    spec = A.field.spec
    named: dict[str, Any] = {name: (A**i).to_sympy() for i, name in enumerate(formula.given)}
    if "pi" not in spec.parameters:
        named["pi"] = sympy.pi
    for k in formula.integers:
        named[k.name] = sympy.Symbol(normalize("NFKC", k.name), integer=True)
    for definition in (*formula.numbers, *formula.matrices):
        name = definition.name
        if isinstance(name, Applied):
            named[name.name] = partial(_at, spec, definition.value, named, name.argument)
        else:
            named[name.name] = _of_value(spec, definition.value, named)
    match formula.value:
        case Beside((Symbol(V), Power(Symbol(U), -1))):
            return _over(named[V], named[U])
        case Beside((Power(Symbol(U), -1), Symbol(V))):
            return _over(named[V].T, named[U].T).transpose()
    # Expanding makes anything but radicals explode.
    wild = spec.parameters or any(isinstance(d.value, PickedRoot) for d in formula.numbers)
    wild = wild or formula.is_final
    result: sympy.Matrix = (_of_value if wild else _expanded)(spec, formula.value, named)
    return result


def _over(V: Any, U: Any) -> sympy.Matrix:
    """Return V·U⁻¹ by Cramer's rule. SymPy's inverse would stall in testing numbers for 0.

    A large determinant is left unevaluated.
    """
    letters: Any = sympy.Matrix([[sympy.Dummy("u") for _ in row] for row in U.tolist()])
    short = letters.det("berkowitz") if U.rows <= _MOST_EXPANDED else None

    def det(rows: Any) -> Any:
        M: Any = sympy.ImmutableMatrix(rows)
        return (
            sympy.Determinant(M)
            if short is None
            else short.xreplace(dict(zip(letters, M, strict=True)))
        )

    rows, whole = U.tolist(), det(U)
    return sympy.Matrix(
        [
            [det([*rows[:j], row, *rows[j + 1 :]]) / whole for j in range(U.rows)]
            for row in V.tolist()
        ]
    )


def _at(spec: FieldSpec, value: Value, named: Mapping[str, Any], variable: Node, x: Any) -> Any:
    """Evaluate a function that the formula defines, with x in the place of its variable."""
    return _of_value(spec, value, {**named, write_node(variable): x})


def _expanded(spec: FieldSpec, value: Value, named: Mapping[str, Any]) -> Any:
    """Evaluate in SymPy and expand, but leave a denominator of the whole as a factor.

    The square of that denominator is rationalized, as a/b = (a/b²)·b.
    """
    match value:
        case InOrder((top, Power(bottom, -1))):
            below = _of_node(spec, bottom, named)
            scale = sympy.radsimp(1 / (below**2).expand())
            return (_of_node(spec, top, named) * scale).expand() * below
    return _of_value(spec, value, named).expand()


def _of_value(spec: FieldSpec, value: Value, named: Mapping[str, Any]) -> Any:
    if isinstance(value, Table):
        rows: Any = value.rows
        cells: Any = sympy.Matrix([[_of_node(spec, cell, named) for cell in row] for row in rows])
        return cells / _of_node(spec, value.denominator, named)
    if not isinstance(value, PickedRoot):
        return _of_node(spec, value, named)
    if isinstance(value.value, RootOf):
        return _root(value.value)
    x = sympy.Dummy("x")
    # Named values are replaced by dummies, so that `Poly` does not expand them.
    closed = {name: sympy.Dummy(name) for name in tree.names(value.left) & named.keys()}
    f = _of_node(spec, Sum((value.left, tree.negative(value.right))), {**closed, value.variable: x})
    opened = {closed[name]: named[name] for name in closed}
    return roots.NumberedRoot(
        value.value, *(c.xreplace(opened) for c in sympy.Poly(f, x).all_coeffs())
    )


@lru_cache(maxsize=64)
def _simplest(spec: FieldSpec) -> Node:
    """Return the generator that the field's minimal polynomial names, in radicals if simple."""
    return embedding.primitive_element(spec).expression()
