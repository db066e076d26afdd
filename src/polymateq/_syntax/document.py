"""Explanations and messages as data, which `_writing` renders as text or as LaTeX.

A document is a sequence of *passages*. A passage is either a line of *prose*, which is a tuple of
words and pieces of mathematics, or mathematics that is displayed by itself. A *phrase* is anything
that can be put into a line of prose.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import TypeAlias

import attrs

from polymateq._syntax.numerals import places_of, write_count
from polymateq._syntax.tree import ONE, Decimal, Node, Number, RootOf, Symbol
from polymateq._syntax.writer import write_node

_LONGEST = 100
_OPTION = re.compile(r"(.*?)([;:] [^;:]*(?:[a-z]=['N]| --[a-z]).*)\.", re.DOTALL)
_PLACE = re.compile(r"\{(\w*)\}")


@attrs.frozen
class Rounded:
    """A rounded complex number, as the digits of its two parts. A part that may be 0 is None."""

    real: str | None
    imag: str | None


@attrs.frozen
class Clipped:
    """An expression whose middle is left out if its text is longer than `width`."""

    whole: Node
    width: int = 60


@attrs.frozen
class Table:
    """A matrix to be shown: its cells, and a denominator that divides them all."""

    rows: Sequence[Sequence[Node | Clipped | Rounded]]
    denominator: Node = ONE
    scale: int = 0
    """The exponent of a power of 10 that multiplies all cells."""
    labels: Sequence[str] = ()
    """The labels of the rows, which are those of the columns too."""

    @property
    def is_rounded(self) -> bool:
        """Whether the cells are rounded numbers, as judged by the first row."""
        return any(isinstance(cell, Rounded) for row in self.rows[:1] for cell in row)


def in_decimals(table: Table) -> Table:
    """Return a table of fractions with decimals in their place, if all of those end soon."""
    nodes = [
        [cell.whole if isinstance(cell, Clipped) else cell for cell in row] for row in table.rows
    ]
    numbers = [node for row in nodes for node in row if isinstance(node, Number)]
    if any(places_of(number.value) is None for number in numbers):
        return table
    pairs = (zip(*rows, strict=True) for rows in zip(nodes, table.rows, strict=True))
    cells = [
        [Clipped(Decimal(n.value), _LONGEST) if isinstance(n, Number) else c for n, c in row]
        for row in pairs
    ]
    return attrs.evolve(table, rows=cells)


@attrs.frozen
class FieldName:
    """The name of a field, as plain text and in the parts from which LaTeX builds it.

    The parts are the `ground` field, a root of `modulus` if there is one, and then `adjoined`.
    """

    text: str
    ground: str | int
    """The name QQ, RR or CC, or the prime p of GF(p)."""
    modulus: tuple[Node, Node] | None = None
    """The name of the root, and its polynomial."""
    adjoined: tuple[tuple[Node, ...], ...] = ()
    """The generators and the parameters, each group to be shown in its own brackets."""


@attrs.frozen
class Typed:
    """Input that is quoted back: `text` as the user typed it, and `typeset` for LaTeX."""

    text: str
    typeset: Prose


class Dimensions(Symbol):
    """The shape of a matrix, as in 2x3."""

    __slots__ = ()


def dimensions(shape: Sequence[int | None]) -> Dimensions:
    """Return a shape as a symbol such as 2x3."""
    return Dimensions("x".join(map(str, shape)))


Math: TypeAlias = Node | Rounded | Clipped | Table | FieldName | Typed
Prose: TypeAlias = tuple[str | Math, ...]
"""A line of words and mathematics.

A string that is only a bracket or a sign of relation, such as " = ", counts as mathematics.
"""
Phrase: TypeAlias = str | int | Math | Prose
"""Anything that can stand in a sentence. An integer is a count, and is set as plain text."""


class Hint(str):
    """Words that tell which option of the program to use. A typeset page leaves them out."""

    __slots__ = ()


def asking_for(field: str, words: str = ": ask for it with") -> Hint:
    """Return a hint that tells how to ask for this field, in Python and on the command line."""
    return Hint(f"{words} field='{field}', or --field {field}")


def hinted(sentence: str) -> Prose:
    """Return a message as prose, with its last clause marked as a `Hint` if it names an option."""
    found = _OPTION.fullmatch(sentence)
    return (found[1], Hint(found[2]), ".") if found else (sentence,)


def prose(template: str, *phrases: Phrase, **named: Phrase) -> Prose:
    """Return the template with a phrase in the place of each {} or {name}.

    A user's text must never be the template, since it may contain braces.
    """
    parts: list[Phrase] = [*_PLACE.split(template)]
    unnamed = iter(phrases)
    parts[1::2] = [named[str(name)] if name else next(unnamed) for name in parts[1::2]]
    return joined("", parts)


def joined(separator: str, phrases: Iterable[Phrase]) -> Prose:
    """Join phrases into one line of prose, with `separator` between them."""
    parts: list[str | Math] = []
    for phrase in phrases:
        phrase = write_count(phrase) if isinstance(phrase, int) else phrase
        parts += [separator, *phrase] if isinstance(phrase, tuple) else [separator, phrase]
    return tuple(part for part in parts[1:] if part != "")


def listed(phrases: Sequence[Phrase]) -> Prose:
    """Join phrases as in `a, b and c`."""
    return joined(" and ", [joined(", ", phrases[:-1]), phrases[-1]] if phrases[1:] else phrases)


def equated(*sides: Phrase) -> Prose:
    """Join phrases as in `a = b = c`."""
    return joined(" = ", sides)


def brief(expression: Node, instead: Phrase | None = None) -> Phrase:
    """Return an expression for a sentence; a long one is clipped, or replaced by `instead`."""
    return expression if len(write_node(expression)) <= _LONGEST else instead or Clipped(expression)


X, A, MU, DOTS, STAR = map(Symbol, ["X", "A", "μ", "...", "*"])
NOTHING = Symbol("")
"""An empty symbol, to serve as the base of an exponent that follows a bracket."""


@attrs.frozen
class Display:
    """A named matrix that is displayed by itself, in aligned rows."""

    name: Symbol
    table: Table
    general: bool = False
    """Whether it is a general form. Only then does plain text show the name and conditions."""
    conditions: tuple[Prose, ...] = ()

    def inline(self) -> Prose:
        """Return the display as one line of prose: `name = matrix, where conditions`."""
        return _where(equated(self.name, self.table), joined(" and ", self.conditions))


@attrs.frozen
class PickedRoot:
    """One root of the equation left = right, for a number that has no simple form in radicals."""

    left: Node
    right: Node
    """The right side. Both sides are written in the symbol `variable`."""
    variable: str
    value: RootOf | int | None = None
    """Which root is meant, or None if any will do.

    With parameters it is the number of the root, in an order that is fixed for each of their
    values.
    """
    near: Node | None = None
    """An approximation that is nearer to this root than to any other."""


@attrs.frozen
class Definition:
    """A name that a formula uses, with the number or matrix that it stands for."""

    name: Symbol
    value: Node | Table | PickedRoot

    def inline(self) -> Prose:
        """Return the definition as one line of prose."""
        if not isinstance(root := self.value, PickedRoot):
            return equated(self.name, root)
        equation = equated(root.left, root.right)
        if root.near is None:
            return prose("{} is root number {} of {}", self.name, str(root.value), equation)
        return prose("{} is the root of {} nearest to {}", self.name, equation, root.near)


@attrs.frozen
class ClosedFormula:
    """A formula for X, with definitions of the matrices and numbers that it names.

    Each is defined once, in terms of those before it.
    """

    value: Node | Table
    matrices: tuple[Definition, ...] = ()
    numbers: tuple[Definition, ...] = ()
    given: tuple[str, ...] = ()
    """The names that the formula uses for the identity and for A, in this order."""
    integers: tuple[Symbol, ...] = ()
    """The letters in the formula that range over all integers."""
    unknown: Symbol = X
    is_final: bool = False
    """Whether it is best left as it stands, and not multiplied out."""

    def lines(self) -> list[Prose]:
        """Return the line `X = ...`, a line for each definition, and one for any `integers`."""
        definitions = (d.inline() for d in (*self.matrices, *self.numbers))
        lines = [equated(self.unknown, self.value), *definitions]
        free = "{} are any integers" if self.integers[1:] else "{} is any integer"
        return [*lines, prose(free, joined(", ", self.integers))] if self.integers else lines

    def inline(self) -> Prose:
        """Return the formula and its definitions as one line of prose."""
        first, *rest = self.lines()
        return _where(first, joined(", ", rest))


def _where(statement: Prose, conditions: Prose) -> Prose:
    return prose("{}, where {}", statement, conditions) if conditions else statement


Passage: TypeAlias = Prose | Display | ClosedFormula
BLANK: Prose = ()
"""The empty line before a new paragraph."""
