"""The matrices that are given with an equation, and the names by which it refers to them."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence, Set
from itertools import chain

import attrs

from polymateq._errors import InputError, InputTypeError
from polymateq._reading.arguments import ABSENT
from polymateq._reading.names import conventions, unknowns
from polymateq._reading.text.leaves import Written
from polymateq._reading.values.entries import about
from polymateq._reading.values.matrices import Given
from polymateq._syntax import tree
from polymateq._syntax.parser import NAME
from polymateq._syntax.printing import shorten
from polymateq._syntax.tree import Node, Sum, Symbol


@attrs.frozen
class GivenMatrices:
    """The matrices that are passed to `solve` beside the equation."""

    second: Given | None = None
    """The second argument, A. It is the only one that may have no name."""
    others: Sequence[Given] = ()

    @classmethod
    def of(cls, A: object, given: object = None) -> GivenMatrices:
        """Collect the matrices from the arguments A and `given` of `solve`."""
        if isinstance(A, GivenMatrices):
            return A
        if not isinstance(given, Mapping | None):
            raise InputTypeError("given is a mapping from names to matrices, such as {'A': A}")
        others = []
        for key, value in given.items() if given else ():
            if not re.fullmatch(NAME, name := str(key)):
                raise InputError(f"{shorten(name)!r} cannot be the name of a matrix")
            with about(name):
                others.append(Given.of(value, name))
        second, *more = [None] if A is ABSENT else Given.several(A)
        return cls(second, [*filter(None, more), *others])

    @property
    def everything(self) -> list[Given]:
        return [self.second, *self.others] if self.second else list(self.others)


def by_name(givens: Iterable[Given], known: Collection[str]) -> dict[str, Given]:
    """Index the matrices by name. Refuse a name that repeats, or that the field declares."""
    named: dict[str, Given] = {}
    for given in givens:
        if (name := given.name or "") in named:
            raise InputError(f"{shorten(name)} is given twice")
        if name in known:
            raise InputError(f"{shorten(name)} is a name in the field; call the matrix otherwise")
        named[name] = given
    return named


def in_cells(node: Node) -> Iterator[Symbol]:
    """Yield the symbols in the entries of the tree's matrices, as far as those have been read."""
    for literal in tree.literals(node):
        if isinstance(literal, Written) and isinstance(literal.matrix, Sequence):
            for cell in chain(*(row for row in literal.matrix if set(map(type, row)) != {int})):
                if isinstance(cell, Node):
                    yield from tree.symbols(cell)


def reached(nodes: Iterable[Node], definitions: Mapping[str, Node]) -> dict[str, Node]:
    """Return the definitions that these trees use, directly or by way of others."""
    used: dict[str, Node] = {}
    pending = list(nodes) if definitions else []
    while pending:
        node = pending.pop()
        for symbol in chain(tree.symbols(node), in_cells(node)):
            if symbol.name in definitions and symbol.name not in used:
                used[symbol.name] = definitions[symbol.name]
                pending.append(definitions[symbol.name])
    return used


def place_for(sides: Sequence[Node], free: Set[str], sought: str | None) -> str | None:
    """Return the free name that stands for the matrix given beside the equation, or None.

    None means that no name is the evident one. `sought` is the unknown, if the text says which.
    """
    if len(free) < 2:
        return None
    # A name such as Av is a product if one of its letters is a free name too.
    products = {name for name in free if set(conventions.letters_of(name)) & free - {name}}
    free = free - {"x", "X", sought} - products
    alone = [side.name for side in sides[::-1] if isinstance(side, Symbol) and side.name in free]
    capitals = [name for name in free - unknowns.raised(Sum(tuple(sides))) if name[0].isupper()]
    only = [name for name in free if name[0].isupper()] if len(free) == 1 else []
    choices = capitals, [name for name in capitals if name == "A"], alone, only
    return next((candidates[0] for candidates in choices if len(candidates) == 1), None)


def check_outside(node: Node, known: Collection[str]) -> None:
    """Refuse undeclared words and capitals outside the entries of a known matrix's expression.

    Refuse also an expression that is only an undeclared name.
    """
    for name, symbol in conventions.undeclared(node, known).items():
        if node == Symbol(name):
            raise conventions.bare_word(name)
        conventions.check_not_a_word(symbol)
        conventions.check_not_a_matrix(symbol)
