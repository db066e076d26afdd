"""What is said to the user, as data. `_writing` sets it as text or as LaTeX.

A document is a sequence of passages. A passage is a line of prose, which is words with mathematics
among them, or mathematics that is displayed by itself.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import TypeAlias

import attrs

from polymateq._syntax.numerals import write_count
from polymateq._syntax.tree import ONE, Node, RootOf, Symbol
from polymateq._syntax.writer import write_node

_LONGEST = 100
_OPTION = re.compile(r"(.*?)([;:] [^;:]*(?:[a-z]=['N]| --[a-z]).*)\.", re.DOTALL)
_PLACE = re.compile(r"\{(\w*)\}")


@attrs.frozen
class Rounded:
    """The digits of the two parts of a number. A part that may be 0 is None."""

    real: str | None
    imag: str | None


@attrs.frozen
class Clipped:
    """An expression that may lose its middle, so as to fit this width."""

    whole: Node
    width: int = 60


@attrs.frozen
class Table:
    rows: Sequence[Sequence[Node | Clipped | Rounded]]
    denominator: Node = ONE

    @property
    def is_rounded(self) -> bool:
        return any(isinstance(cell, Rounded) for row in self.rows[:1] for cell in row)


@attrs.frozen
class FieldName:
    """QQ, RR, CC or GF(prime), then a root of `modulus` if there is one, then `adjoined`."""

    text: str
    ground: str | int
    modulus: tuple[Node, Node] | None = None
    """The name of the root, and its polynomial."""
    adjoined: tuple[tuple[Node, ...], ...] = ()


@attrs.frozen
class Typed:
    """The user's own text, which a typeset page has as it was read."""

    text: str
    typeset: Prose


class Dimensions(Symbol):
    """The shape of a matrix, as in 2x3."""

    __slots__ = ()


def dimensions(shape: Sequence[int | None]) -> Dimensions:
    return Dimensions("x".join(map(str, shape)))


Math: TypeAlias = Node | Rounded | Clipped | Table | FieldName | Typed
Prose: TypeAlias = tuple[str | Math, ...]
"""Words that are only a bracket or a sign of relation, such as " = ", count as mathematics."""
Phrase: TypeAlias = str | int | Math | Prose
"""Whatever can stand in a sentence. An integer is a count, in words."""


class Hint(str):
    """Words on how to ask the program for something, which a printed page leaves out."""

    __slots__ = ()


def asking_for(field: str, words: str = ": ask for it with") -> Hint:
    return Hint(f"{words} field='{field}', or --field {field}")


def hinted(sentence: str) -> Prose:
    """A message, in which a last clause that names an option is a hint."""
    found = _OPTION.fullmatch(sentence)
    return (found[1], Hint(found[2]), ".") if found else (sentence,)


def prose(template: str, *phrases: Phrase, **named: Phrase) -> Prose:
    """The template with a phrase in the place of each {} or {name}. No text of a user is one."""
    parts: list[Phrase] = [*_PLACE.split(template)]
    unnamed = iter(phrases)
    parts[1::2] = [named[str(name)] if name else next(unnamed) for name in parts[1::2]]
    return joined("", parts)


def joined(separator: str, phrases: Iterable[Phrase]) -> Prose:
    parts: list[str | Math] = []
    for phrase in phrases:
        phrase = write_count(phrase) if isinstance(phrase, int) else phrase
        parts += [separator, *phrase] if isinstance(phrase, tuple) else [separator, phrase]
    return tuple(part for part in parts[1:] if part != "")


def listed(phrases: Sequence[Phrase]) -> Prose:
    """`a, b and c`."""
    return joined(" and ", [joined(", ", phrases[:-1]), phrases[-1]] if phrases[1:] else phrases)


def equated(*sides: Phrase) -> Prose:
    return joined(" = ", sides)


def brief(expression: Node, instead: Phrase | None = None) -> Phrase:
    """An expression for a sentence. A long one is clipped, or gives way to `instead`."""
    return expression if len(write_node(expression)) <= _LONGEST else instead or Clipped(expression)


X, A, MU, DOTS, STAR = map(Symbol, ["X", "A", "μ", "...", "*"])
NOTHING = Symbol("")
"""The base of an exponent that follows a bracket."""


@attrs.frozen
class Display:
    """A matrix in aligned rows. Plain text gives its name only if it is `general`."""

    name: Symbol
    table: Table
    general: bool = False
    conditions: tuple[Prose, ...] = ()

    def inline(self) -> Prose:
        return _where(equated(self.name, self.table), joined(" and ", self.conditions))


@attrs.frozen
class PickedRoot:
    """One root of an equation that has no simple radicals."""

    left: Node
    right: Node
    """The sides of the equation, in the symbol `variable`."""
    variable: str
    value: RootOf | int | None = None
    """The root; with parameters its number, in an order fixed for each value; None if any does."""
    near: Node | None = None
    """A number to which no other root is as near."""


@attrs.frozen
class Definition:
    name: Symbol
    value: Node | Table | PickedRoot

    def inline(self) -> Prose:
        if not isinstance(root := self.value, PickedRoot):
            return equated(self.name, root)
        equation = equated(root.left, root.right)
        if root.near is None:
            return prose("{} is root number {} of {}", self.name, str(root.value), equation)
        return prose("{} is the root of {} nearest to {}", self.name, equation, root.near)


@attrs.frozen
class ClosedFormula:
    """X in terms of matrices and numbers that are named once, each from those before it."""

    value: Node | Table
    matrices: tuple[Definition, ...] = ()
    numbers: tuple[Definition, ...] = ()
    given: tuple[str, ...] = ()
    """What it calls the identity and A."""
    integers: tuple[Symbol, ...] = ()
    """The letters in it that take every integer value."""
    unknown: Symbol = X

    def lines(self) -> list[Prose]:
        definitions = (d.inline() for d in (*self.matrices, *self.numbers))
        lines = [equated(self.unknown, self.value), *definitions]
        free = "{} are any integers" if self.integers[1:] else "{} is any integer"
        return [*lines, prose(free, joined(", ", self.integers))] if self.integers else lines

    def inline(self) -> Prose:
        first, *rest = self.lines()
        return _where(first, joined(", ", rest))


def _where(statement: Prose, conditions: Prose) -> Prose:
    return prose("{}, where {}", statement, conditions) if conditions else statement


Passage: TypeAlias = Prose | Display | ClosedFormula
BLANK: Prose = ()
"""The empty line before a new paragraph."""
