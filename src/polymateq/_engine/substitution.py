"""Giving values to parameters, and solving equations for one of them at a time."""

from collections.abc import Mapping, Sequence

from polymateq._algebra.scalar import as_quotient
from polymateq._backends.element import Element
from polymateq._backends.parametric import ParametricField
from polymateq._syntax import tree
from polymateq._syntax.cost import check_cost
from polymateq._syntax.tree import Node

_MOST_TERMS = 200


def substituted(node: Node, values: Mapping[str, Node]) -> Node:
    """Return the expression with these values in place of the named parameters."""
    node = tree.substitute(node, lambda atom: values.get(getattr(atom, "name", ""), atom))
    check_cost(node)
    return node


def eliminated(
    K: ParametricField, unknowns: Sequence[str], equations: Sequence[Element]
) -> dict[str, Element] | None:
    """Solve the equations for some unknowns, and return those as functions of the others.

    Each step solves an equation that is linear in one unknown. Return None if there is no such
    equation, if the equations grow too long, or if a substitution divides by zero. A divisor is
    assumed not to vanish, so the caller must check that it got what it wanted.
    """
    solved: dict[str, Element] = {}
    while equations := [f for f in equations if f]:
        if any(len(as_quotient(K, f)[0]) > _MOST_TERMS for f in equations):
            return None
        linear = [
            (name, top)
            for f in equations
            for name in reversed(unknowns)
            if (top := K.in_parameter(f, name)[0]).degree == 1
        ]
        if not linear:
            return None
        name, top = min(linear, key=lambda pair: _bulk(K, pair[1].leading_coefficient()))
        value = -top(0) / top.leading_coefficient()
        try:
            equations = [_at(K, f, name, value) for f in equations]
            solved = {other: _at(K, f, name, value) for other, f in solved.items()} | {name: value}
        except ZeroDivisionError:
            return None
    return solved


def _at(K: ParametricField, f: Element, name: str, value: Element) -> Element:
    top, bottom = K.in_parameter(f, name)
    return top(value) / bottom(value)


def _bulk(K: ParametricField, f: Element) -> tuple[int, int]:
    """Return the number of terms and the total degree of the numerator of f."""
    top, _ = as_quotient(K, f)
    return len(top), max(map(sum, top))
