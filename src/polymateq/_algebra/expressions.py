"""Expression trees for field elements, polynomials and matrices.

A value has the same tree on every backend. The tree is what is printed, as text or as LaTeX, and
what carries the value into another field.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import lcm
from typing import TYPE_CHECKING

from polymateq._algebra.scalar import E, F
from polymateq._algebra.spec import (
    FieldSpec,
    Terms,
    atoms_of,
    in_generators,
    in_monomials,
    names_in,
    reads_alike,
)
from polymateq._syntax.tree import Node, Number, combination, monomial, polynomial_node, quotient

if TYPE_CHECKING:
    from polymateq._algebra.field import Field
    from polymateq._algebra.matrix import Matrix
    from polymateq._algebra.polynomial import Polynomial


def expression(K: Field[E], element: E) -> Node:
    """Return the tree of an element, written in the generators and parameters of its field."""
    if (value := K._as_rational(element)) is not None:
        return Number(value)
    if K.spec.parameters:
        return _quotient(K.spec, *K._as_quotient(element))
    return in_generators(K.spec, K._as_coordinates(element))


def _quotient(spec: FieldSpec, top: Terms, bottom: Terms) -> Node:
    """Return the tree of top/bottom, both polynomials in the parameters.

    If `bottom` is not constant, both are scaled so that their rational coefficients become
    integers. A constant `bottom` is taken to be 1.
    """
    if not any(map(any, bottom)):
        return _in_parameters(spec, top, 1)
    values = (in_monomials(spec, c) for c in (*top.values(), *bottom.values()))
    scale = lcm(*(c[0].denominator for c in values if not any(c[1:])))
    return quotient(_in_parameters(spec, top, scale), _in_parameters(spec, bottom, scale))


def _in_parameters(spec: FieldSpec, terms: Terms, scale: int) -> Node:
    parameters = list(atoms_of(spec))[len(spec.generators) :]
    return combination(
        (in_generators(spec, [c * scale for c in value]), monomial(parameters, powers))
        for powers, value in terms.items()
    )


def polynomial_in(f: Polynomial[E], variable: str | None = None) -> Node:
    """Return the tree of f in `variable`, by default a name that its field does not use."""
    variable = variable or free_variable(f.field.spec)
    return polynomial_node((expression(f.field, c) for c in f.coefficients()), variable)


def free_variable(spec: FieldSpec) -> str:
    """Return the first of x, z, zz, ... that names no generator or parameter of the field."""
    variable = "x"
    while variable in names_in(spec):
        variable = "z" if variable == "x" else f"{variable}z"
    return variable


def cells_of(M: Matrix[E]) -> list[list[Node]]:
    """Return the trees of the entries of M, row by row."""
    return [[expression(M.field, entry) for entry in row] for row in M.rows()]


def same_values(first: Field[E], second: Field[F], pairs: Iterable[tuple[E, F]]) -> bool:
    """Say whether each pair, an element of `first` and one of `second`, holds equal values.

    Two elements are equal if their trees agree and mean the same in both fields.
    """
    alike = reads_alike(first.spec, second.spec)
    trees = ((expression(first, a), expression(second, b)) for a, b in pairs)
    return first.spec.characteristic == second.spec.characteristic and all(
        a == b and (alike or isinstance(a, Number)) for a, b in trees
    )
