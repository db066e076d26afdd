"""Expression trees: the form in which all input reaches a field, and in which values are printed.

A `Node` is a `Number`, `Sum`, `Product` or `Power`, or else an *atom*: a symbol, a radical or a
root of a polynomial. An atom is a leaf whose value the field has to supply. A difference is a sum
with a factor -1, and a quotient is a product with a negative power.
"""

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


class Decimal(Number):
    """A number whose decimal expansion ends, and which is written so. For output only."""

    __slots__ = ()


@attrs.frozen
class Symbol:
    """A name, such as a variable or a parameter. Only `name` counts when symbols are compared."""

    name: str
    declared: bool = attrs.field(default=False, eq=False)
    """Whether it came from a symbol object, and so cannot be a typing error or a label."""
    original: Hashable = attrs.field(default=None, eq=False)
    """The symbol object that it came from, such as SymPy's, which may carry more than a name."""
    home: Hashable = attrs.field(default=None, eq=False)
    """The field whose generator or parameter it is. A name that was typed belongs to none."""
    place: Source | None = attrs.field(default=None, eq=False, repr=False)
    """Where it was typed, for a message."""


@attrs.frozen
class Applied(Symbol):
    """A name with an argument, such as p(x); or a mark after it, such as ^T. For output only."""

    argument: Node = attrs.field(kw_only=True)


@attrs.frozen
class ToThe(Applied):
    """The power of `argument` whose exponent is the letter `name`, as in 2^n. For output only."""


@attrs.frozen
class OverRoots(Applied):
    """The sum of `argument` over the roots `name` of a polynomial. For output only."""

    polynomial: Node = attrs.field(kw_only=True)


@attrs.frozen(eq=False)
class Literal(Symbol):
    """A leaf that only the code in `_reading` can evaluate, such as a matrix typed in a formula.

    Its `name` is its text, and does not count as a free symbol.
    """

    parts: tuple[Node, ...] = attrs.field(default=(), kw_only=True)
    """The expressions inside it, such as the entries of the matrix."""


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


class Listed(Beside):
    """The arguments of a function, which are written with commas between them. For output only."""

    __slots__ = ()


@attrs.frozen
class Power:
    base: Node
    exponent: int


@attrs.frozen
class Radical:
    """The principal root base^(1/index).

    Its argument is that of `base`, taken in (-π, π], divided by `index`.
    """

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
"""The number π, which is used in output only."""


class Arithmetic(Protocol):
    """Whatever adds, multiplies and divides like a number."""

    def __add__(self, other: Self, /) -> Self: ...
    def __sub__(self, other: Self, /) -> Self: ...
    def __mul__(self, other: Self, /) -> Self: ...
    def __truediv__(self, other: Self, /) -> Self: ...
    def __pow__(self, exponent: int, /) -> Self: ...


T = TypeVar("T", bound=Arithmetic)


def evaluate(node: Node, number: Callable[[int | Fraction], T], atom: Callable[[Atom], T]) -> T:
    """Return the value of the expression, where `number` and `atom` give those of its leaves."""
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
    """Return the rational value of an expression, which must have no atoms."""
    return evaluate(node, Fraction, lambda _: Fraction())


def atoms(node: Node) -> Iterator[Atom]:
    """Yield the leaves other than numbers. A radical is one leaf, whatever is under it."""
    match node:
        case Sum(parts) | Product(parts):
            for part in parts:
                yield from atoms(part)
        case Power(base, _):
            yield from atoms(base)
        case Symbol() | Radical() | RootOf():
            yield node


def divisors(node: Node) -> Iterator[Node]:
    """Yield the subexpressions that the expression divides by: the bases of negative powers."""
    match node:
        case Sum(parts) | Product(parts):
            for part in parts:
                yield from divisors(part)
        case Power(base, exponent):
            yield from divisors(base)
            if exponent < 0:
                yield base


def symbols(node: Node) -> Iterator[Symbol]:
    """Yield the free symbols, including those under radicals and inside a `Literal`."""
    for atom in atoms(node):
        if isinstance(atom, Literal):
            yield from symbols(Product(atom.parts))
        elif isinstance(atom, Symbol):
            yield atom
        elif isinstance(atom, Radical):
            yield from symbols(atom.base)


def literals(node: Node) -> Iterator[Literal]:
    """Yield every `Literal` in the expression, including nested ones."""
    for atom in atoms(node):
        if isinstance(atom, Literal):
            yield from (atom, *literals(Product(atom.parts)))
        elif isinstance(atom, Radical):
            yield from literals(atom.base)


def names(node: Node) -> set[str]:
    """Return the names of the free symbols."""
    return {symbol.name for symbol in symbols(node)}


def substitute(node: Node, replacement: Callable[[Atom], Node]) -> Node:
    """Return the expression with `replacement(atom)` in the place of each atom."""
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
    """Return the tree of base^exponent. A fractional exponent gives a power of a `Radical`."""
    if exponent.denominator > 1:
        base = Radical(base, exponent.denominator)
    return base if exponent.numerator == 1 else Power(base, exponent.numerator)


def times(*factors: Node) -> Node:
    """Return the product, without the factors that are 1."""
    kept = tuple(factor for factor in factors if factor != ONE)
    return Product(kept) if len(kept) > 1 else kept[0] if kept else ONE


def beside(*factors: Node) -> Node:
    """Return the product of matrices, to be written side by side without a sign."""
    return Beside(factors)


def monomial(bases: Iterable[Node], exponents: Iterable[int]) -> Node:
    """Return the product of the bases raised to the exponents, without those of exponent 0."""
    return times(*(rational_power(base, e) for base, e in zip(bases, exponents, strict=True) if e))


def quotient(top: Node, bottom: Node) -> Node:
    """Return top/bottom, to be written as it stands; or `top` alone if `bottom` is 1."""
    return top if bottom == ONE else InOrder((top, Power(bottom, -1)))


def sum_node(terms: Sequence[Node]) -> Node:
    """Return the sum of any number of terms, which is 0 if there are none."""
    return Sum(tuple(terms)) if len(terms) > 1 else terms[0] if terms else ZERO


def combination(terms: Iterable[tuple[Node, Node]]) -> Node:
    """Return the sum of c·m over the pairs (c, m), without those whose coefficient c is 0."""
    return sum_node(
        [
            times(c, m) if isinstance(c, Number) or m == ONE else InOrder((c, m))
            for c, m in terms
            if c != ZERO
        ]
    )


def polynomial_node(ascending: Iterable[Node], variable: str = "x") -> Node:
    """Return the tree of a polynomial, highest power first, from its coefficients, lowest first."""
    x = Symbol(variable)
    return combination(
        [(c, monomial([x], [i])) for i, c in enumerate(ascending) if c != ZERO][::-1]
    )
