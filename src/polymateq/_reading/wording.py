"""A linear equation in the user's own letters, to be said back."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from itertools import chain, count

import attrs

from polymateq._algebra.phrases import of_matrix
from polymateq._errors import InputError
from polymateq._reading import expressions
from polymateq._reading.collecting import Summand
from polymateq._reading.expressions import (
    Added,
    Diagonal,
    Expression,
    Mapped,
    Multiple,
    Multiplied,
    Raised,
    Transposed,
    Unknown,
)
from polymateq._reading.meaning import Meaning
from polymateq._syntax import tree
from polymateq._syntax.document import Table
from polymateq._syntax.tree import ZERO, Applied, Beside, Node, Power, Product, Sum, Symbol

_SMALL = 6


class _Identity(Symbol):
    """It differs from a matrix that the user calls I."""

    __slots__ = ()


IDENTITY = _Identity("I")


@attrs.frozen
class Named:
    name: Symbol
    shape: tuple[int | None, int | None]
    entries: Table | None
    """If it is small."""


@attrs.frozen
class Said:
    """One equation."""

    sides: tuple[Node, Node]
    collected: tuple[Node, Node]
    coefficients: tuple[tuple[Node | None, Node | None], ...]
    """Those to the left and right of the unknown, in each term that it is collected into."""


@attrs.frozen
class Wording:
    unknown: Symbol
    equations: tuple[Said, ...]
    matrices: tuple[Named, ...]
    remarks: tuple[str, ...] = ()

    @property
    def letters(self) -> set[str]:
        return {self.unknown.name, *(M.name.name for M in self.matrices)}


class Speller:
    """A matrix that was written out gets the first letter that is free."""

    def __init__(self, meaning: Meaning, taken: Collection[str]) -> None:
        self.meaning, self.unknown = meaning, Symbol(meaning.unknown.label)
        self.named: dict[object, Named] = {}
        letters = chain("ABCDFGKLMN", (f"A{number}" for number in count(1)))
        self.free: Iterator[str] = (letter for letter in letters if letter not in taken)

    def said(
        self, sides: Sequence[Expression], terms: Sequence[Summand], known: Expression
    ) -> Said:
        left, right = map(self.spelled, sides)
        coefficients = tuple((self._factor(t.left), self._factor(t.right)) for t in terms)
        products = [
            _product([L, _marked("^T", self.unknown) if term.transposed else self.unknown, R])
            for term, (L, R) in zip(terms, coefficients, strict=True)
        ]
        return Said((left, right), (tree.sum_node(products), self.spelled(known)), coefficients)

    def _factor(self, M: Expression | None) -> Node | None:
        return None if M is None or (node := self.spelled(M)) == IDENTITY else node

    def spelled(self, M: Expression) -> Node:
        if M.name or isinstance(M, expressions.Table):
            return self._letter(M)
        parts = tuple(map(self.spelled, M.parts))
        match M:
            case Unknown():
                return self.unknown
            case Diagonal(number=number):
                return ZERO if number == ZERO else tree.times(number, IDENTITY)
            case Multiple(number=number):
                return Product((number, *parts))
            case Added():
                return Sum(parts)
            case Raised(exponent=exponent):
                return Beside((Power(parts[0], exponent),))
            case Transposed():
                return _marked("^T", parts[0])
            case Mapped(function=function) if function != "prime":
                return _marked("conj", parts[0])
        return _product(parts) if isinstance(M, Multiplied) else parts[0]

    def _letter(self, M: Expression) -> Symbol:
        key = M.name or M
        if key not in self.named:
            entries = None
            with suppress(InputError):  # only a product of it need lie in the field
                if max(side or 0 for side in M.shape) <= _SMALL:
                    entries = of_matrix(self.meaning.worked_out(M))
            self.named[key] = Named(Symbol(M.name or next(self.free)), M.shape, entries)
        return self.named[key].name


def _marked(mark: str, node: Node) -> Node:
    if mark == "conj" and isinstance(node, Applied) and node.name == "^T":
        return Applied("^H", argument=node.argument)
    return Applied(mark, argument=node)


def _product(factors: Sequence[Node | None]) -> Node:
    """With the numbers in front, and without the identity."""
    numbers: list[Node] = []
    matrices: list[Node] = []
    for factor in filter(None, factors):
        while type(factor) is Product:
            *more, factor = factor.factors
            numbers += more
        if factor != IDENTITY:
            matrices += factor.factors if isinstance(factor, Beside) else [factor]
    is_single = len(matrices) == 1 and not isinstance(matrices[0], Power)
    return tree.times(*numbers, matrices[0] if is_single else Beside(tuple(matrices or [IDENTITY])))
