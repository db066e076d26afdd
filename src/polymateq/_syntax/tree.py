"""Expression trees: the form in which all input reaches a field."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import reduce
from operator import add, mul
from typing import Protocol, Self, TypeAlias, TypeVar

import attrs

from polymateq._syntax.source import Source


@attrs.frozen
class Number:
    value: int | Fraction


@attrs.frozen
class Symbol:
    name: str
    declared: bool = attrs.field(default=False, eq=False)
    """Whether it came from a symbol object, and so cannot be a slip or a label."""
    original: Hashable = attrs.field(default=None, eq=False)
    """That object, which may be more than its name."""
    home: Hashable = attrs.field(default=None, eq=False)
    """The field whose generator or parameter it is. A name that was typed belongs to none."""
    place: Source | None = attrs.field(default=None, eq=False, repr=False)
    """Where it was typed, for a message."""


@attrs.frozen
class Applied(Symbol):
    """A name with an argument, such as p(x); or a mark after it, such as ^T. For output only."""

    argument: Node = attrs.field(kw_only=True)


@attrs.frozen(eq=False)
class Literal(Symbol):
    """Input that only a reader can give a value, such as a matrix. Its text is no free name."""

    parts: tuple[Node, ...] = attrs.field(default=(), kw_only=True)


@attrs.frozen
class Sum:
    terms: tuple[Node, ...]


@attrs.frozen
class Product:
    factors: tuple[Node, ...]


class InOrder(Product):
    """A product that is written as it stands, as `sqrt(2)/2*x` is, and not as one fraction."""

    __slots__ = ()


class Beside(Product):
    """A product of matrices and vectors, whose factors are written side by side: `P^-1 A P`."""

    __slots__ = ()


@attrs.frozen
class Power:
    base: Node
    exponent: int


@attrs.frozen
class Radical:
    """The principal root: its argument is that of `base`, taken in (-π, π], over `index`."""

    base: Node
    index: int


@attrs.frozen
class RootOf:
    """The root numbered `index` of a rational polynomial; docs/fields.md gives the order."""

    polynomial: Node
    index: int


Atom: TypeAlias = Symbol | Radical | RootOf
Node: TypeAlias = Number | Sum | Product | Power | Atom

ZERO, ONE = Number(0), Number(1)
IMAGINARY_UNIT = Radical(Number(-1), 2)
PI = Symbol("pi")
"""For output only."""


class Arithmetic(Protocol):
    """Whatever adds, multiplies and divides like a number."""

    def __add__(self, other: Self, /) -> Self: ...
    def __sub__(self, other: Self, /) -> Self: ...
    def __mul__(self, other: Self, /) -> Self: ...
    def __truediv__(self, other: Self, /) -> Self: ...
    def __pow__(self, exponent: int, /) -> Self: ...


T = TypeVar("T", bound=Arithmetic)


def evaluate(node: Node, number: Callable[[int | Fraction], T], atom: Callable[[Atom], T]) -> T:
    """The value of the expression, given the values of its leaves."""
    match node:
        case Number(value):
            return number(value)
        case Sum(terms):
            return reduce(add, (evaluate(term, number, atom) for term in terms))
        case Product(factors):
            return reduce(mul, (evaluate(factor, number, atom) for factor in factors))
        case Power(base, exponent):
            power = evaluate(base, number, atom) ** abs(exponent)
            return power if exponent >= 0 else number(1) / power
    return atom(node)


def as_fraction(node: Node) -> Fraction:
    """For an expression without atoms."""
    return evaluate(node, Fraction, lambda _: Fraction())


def atoms(node: Node) -> Iterator[Atom]:
    """The leaves other than numbers. A radical is one leaf, whatever is under it."""
    match node:
        case Sum(parts) | Product(parts):
            for part in parts:
                yield from atoms(part)
        case Power(base, _):
            yield from atoms(base)
        case Symbol() | Radical() | RootOf():
            yield node


def divisors(node: Node) -> Iterator[Node]:
    """The bases of its negative powers."""
    match node:
        case Sum(parts) | Product(parts):
            for part in parts:
                yield from divisors(part)
        case Power(base, exponent):
            yield from divisors(base)
            if exponent < 0:
                yield base


def symbols(node: Node) -> Iterator[Symbol]:
    """The free symbols, those under radicals included."""
    for atom in atoms(node):
        if isinstance(atom, Literal):
            yield from symbols(Product(atom.parts))
        elif isinstance(atom, Symbol):
            yield atom
        elif isinstance(atom, Radical):
            yield from symbols(atom.base)


def literals(node: Node) -> Iterator[Literal]:
    for atom in atoms(node):
        if isinstance(atom, Literal):
            yield from (atom, *literals(Product(atom.parts)))
        elif isinstance(atom, Radical):
            yield from literals(atom.base)


def names(node: Node) -> set[str]:
    return {symbol.name for symbol in symbols(node)}


def substitute(node: Node, replacement: Callable[[Atom], Node]) -> Node:
    match node:
        case Number():
            return node
        case Sum(terms):
            return Sum(tuple(substitute(term, replacement) for term in terms))
        case Product(factors):
            return Product(tuple(substitute(factor, replacement) for factor in factors))
        case Power(base, exponent):
            return Power(substitute(base, replacement), exponent)
    return replacement(node)


def negative(node: Node) -> Node:
    return Number(-node.value) if isinstance(node, Number) else Product((Number(-1), node))


def rational_power(base: Node, exponent: int | Fraction) -> Node:
    if exponent.denominator > 1:
        base = Radical(base, exponent.denominator)
    return base if exponent.numerator == 1 else Power(base, exponent.numerator)


def times(*factors: Node) -> Node:
    """The product, without the factors that are 1."""
    kept = tuple(factor for factor in factors if factor != ONE)
    return Product(kept) if len(kept) > 1 else kept[0] if kept else ONE


def beside(*factors: Node) -> Node:
    return Beside(factors)


def monomial(bases: Iterable[Node], exponents: Iterable[int]) -> Node:
    return times(*(rational_power(base, e) for base, e in zip(bases, exponents, strict=True) if e))


def quotient(top: Node, bottom: Node) -> Node:
    return top if bottom == ONE else InOrder((top, Power(bottom, -1)))


def sum_node(terms: Sequence[Node]) -> Node:
    return Sum(tuple(terms)) if len(terms) > 1 else terms[0] if terms else ZERO


def combination(terms: Iterable[tuple[Node, Node]]) -> Node:
    """The sum of coefficient times monomial, without the terms that are 0."""
    return sum_node(
        [
            times(c, m) if isinstance(c, Number) or m == ONE else InOrder((c, m))
            for c, m in terms
            if c != ZERO
        ]
    )


def polynomial_node(ascending: Iterable[Node], variable: str = "x") -> Node:
    x = Symbol(variable)
    return combination(
        [(c, monomial([x], [i])) for i, c in enumerate(ascending) if c != ZERO][::-1]
    )
