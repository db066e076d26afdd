"""Equations as values: SymPy's `Eq`, lists of equations, and the unknowns that come with them."""

import re

from polymateq._reading.arguments import ABSENT
from polymateq._reading.converters import converter
from polymateq._syntax.tree import ZERO, Node


class Sides(list[Node]):
    """The left and right side of each equation in turn."""


def is_equation(p: object) -> bool:
    """Say whether p is one or more whole equations, and not a polynomial by itself."""
    if isinstance(p, list | tuple) and not isinstance(p, Sides):
        return bool(p) and all(map(is_equation, p))
    if isinstance(p, str):
        return bool(re.search(r"[=≡]|\\equiv", p))
    return sides_of(p) is not None


def sides_of(p: object) -> list[Node] | None:
    """Return the two sides of each equation of another library, or None if p is none."""
    if isinstance(p, Sides):
        return p
    found = [converter(e).sides(e) for e in (p if isinstance(p, list | tuple) else [p])]
    return None if not found or None in found else [side for pair in found for side in pair or ()]


def as_one_problem(p: object, A: object) -> tuple[object, object, list[str]]:
    """Follow the habits of SymPy's `solve`. Return p, A and the names of the unknowns, if given.

    There may be a list of equations, and the second argument may be the unknowns. Then an
    expression by itself is equated to 0.
    """
    if isinstance(p, list | tuple) and all(isinstance(e, str) for e in p) and is_equation(p):
        p = ";\n".join(p)
    symbols = A if isinstance(A, list | tuple) else [A]
    names = [converter(symbol).symbol_name(symbol) or "" for symbol in symbols]
    if not names or not all(names) or isinstance(p, str):
        return p, A, []
    sides: list[Node] = []
    for e in p if isinstance(p, list | tuple) else [p]:
        node = converter(e).sides(e) or converter(e).expression(e)
        if node is None:
            return p, A, []
        sides += node if isinstance(node, list) else [node, ZERO]
    return Sides(sides), ABSENT, names
