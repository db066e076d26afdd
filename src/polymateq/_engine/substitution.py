"""Giving values to parameters, and solving equations for one of them at a time."""

from collections.abc import Mapping, Sequence
from functools import partial

from polymateq._algebra.spec import FieldSpec
from polymateq._backends.element import Element
from polymateq._backends.parametric import ParametricField
from polymateq._numbers.trees import absolute
from polymateq._syntax import tree
from polymateq._syntax.cost import check_cost
from polymateq._syntax.parser import parse
from polymateq._syntax.tree import Atom, Node, Symbol

_MOST_TERMS = 200


def substituted(spec: FieldSpec, text: str, values: Mapping[str, Node], anywhere: bool) -> Node:
    """An element with values for some names. With `anywhere`, it can leave its field."""
    node = parse(text, polynomial=True, to_evaluate=False)
    node = tree.substitute(absolute(spec, node) if anywhere else node, partial(_value, values))
    check_cost(node)
    return node


def _value(values: Mapping[str, Node], atom: Atom) -> Node:
    if not isinstance(atom, Symbol):
        return atom
    return values.get(atom.name, Symbol(atom.name, declared=True))


def eliminated(
    K: ParametricField, unknowns: Sequence[str], equations: Sequence[Element]
) -> dict[str, Element] | None:
    """Some unknowns as functions of the others, if each equation in turn is linear in one.

    A divisor is assumed not to vanish, so the caller must check that it got what it wanted.
    """
    solved: dict[str, Element] = {}
    while equations := [f for f in equations if f]:
        if any(len(K._as_quotient(f)[0]) > _MOST_TERMS for f in equations):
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
    top, _ = K._as_quotient(f)
    return len(top), max(map(sum, top))
