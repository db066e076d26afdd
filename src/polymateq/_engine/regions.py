"""Sets of values of one parameter, with exact ends."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from math import floor
from typing import TypeAlias

import attrs

from polymateq._engine.formulas.values import about
from polymateq._numbers.enclosure import enclose_number
from polymateq._numbers.isolation import Root, between, order, ordered
from polymateq._syntax.tree import Node, Number, RootOf
from polymateq._writing.prose import formula, math, of_node


def _of_number(number: Root) -> str:
    value = number.expression()
    return f"{of_node(value)} ({about(number)})" if isinstance(value, RootOf) else of_node(value)


_SIGNS = {"<": "<", "<=": r"\le", ">": ">", ">=": r"\ge"}


def _sign(text: str) -> str:
    return formula(text, _SIGNS[text])


@attrs.frozen
class End:
    number: Root
    closed: bool

    def admits(self, value: Root, side: int) -> bool:
        """Whether the value is on this side of the end: 1 is above."""
        return self.closed if value == self.number else order(value, self.number) == side


@attrs.frozen
class Interval:
    """An end that is None is infinite."""

    low: End | None
    high: End | None

    def __contains__(self, value: Root) -> bool:
        ends = ((self.low, 1), (self.high, -1))
        return not value.side and all(end is None or end.admits(value, side) for end, side in ends)

    def prose(self, name: str) -> str:
        t, low, high = math(name), self.low, self.high
        if low and low == high and low.closed:
            return f"{t} = {_of_number(low.number)}"
        if high is None:
            return (
                f"{t} {_sign('>=' if low.closed else '>')} {_of_number(low.number)}"
                if low
                else f"every {t}"
            )
        before = f"{_of_number(low.number)} {_sign('<=' if low.closed else '<')} " if low else ""
        return f"{before}{t} {_sign('<=' if high.closed else '<')} {_of_number(high.number)}"


@attrs.frozen
class Points:
    """The roots of an irreducible polynomial, which behave alike over CC."""

    text: str
    roots: tuple[Root, ...]

    def __contains__(self, value: Root) -> bool:
        return value in self.roots

    def prose(self, name: str) -> str:
        if len(self.roots) > 2:
            return f"{math(self.text)} = {math(0)}"
        return " or ".join(f"{math(name)} = {_of_number(root)}" for root in self.roots)


@attrs.frozen
class Elsewhere:
    excluded: tuple[Points, ...]

    def __contains__(self, value: Root) -> bool:
        return not any(value in points for points in self.excluded)

    def prose(self, name: str) -> str:
        return f"every other {math(name)}" if self.excluded else f"every {math(name)}"


Region: TypeAlias = Interval | Points | Elsewhere


def real_pieces(roots: Sequence[Root]) -> Iterator[tuple[Interval, Node]]:
    """The line cut at these numbers, from left to right, with a value in each piece."""
    ascending = ordered(roots)[::-1]
    for low, high in pairwise([None, *ascending, None]):
        if low is not None:
            yield Interval(End(low, True), End(low, True)), low.expression()
        ends = (None if end is None else End(end, False) for end in (low, high))
        yield Interval(*ends), Number(_inside(low, high))


def _inside(low: Root | None, high: Root | None) -> int | Fraction:
    if low and high:
        return between(low, high)
    if end := low or high:
        centre = floor(enclose_number(end, Fraction(1, 2)).real)
        return centre + 2 if low else centre - 1
    return 0
