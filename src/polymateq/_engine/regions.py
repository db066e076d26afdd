"""Sets of values of one parameter, bounded by exact algebraic numbers.

An answer by cases has one such *region* for each case. A region tests membership with `in`, and its
`prose(t)` describes it as a condition on the parameter t.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

import attrs

from polymateq._numbers.roots.enclosure import approximately, inside
from polymateq._numbers.roots.isolation import Root, order, ordered
from polymateq._syntax.document import Phrase, Prose, brief, equated, joined
from polymateq._syntax.tree import ZERO, Node, Number, RootOf, Symbol


def _of_number(number: Root) -> Phrase:
    value = number.expression()
    return (value, " (", "≈ ", approximately(number), ")") if isinstance(value, RootOf) else value


@attrs.frozen
class End:
    """An endpoint of an interval, which belongs to the interval if it is `closed`."""

    number: Root
    closed: bool

    def admits(self, value: Root, side: int) -> bool:
        """Say whether the value lies on this side (1 is above, -1 below), or at a closed end."""
        return self.closed if value == self.number else order(value, self.number) == side


@attrs.frozen
class Interval:
    """An interval of real numbers, or a single point. An end that is None is infinite."""

    low: End | None
    high: End | None

    def __contains__(self, value: Root) -> bool:
        ends = ((self.low, 1), (self.high, -1))
        return not value.side and all(end is None or end.admits(value, side) for end, side in ends)

    def prose(self, t: Symbol) -> Prose:
        low, high = self.low, self.high
        if low and low == high and low.closed:
            return equated(t, _of_number(low.number))
        if high is None:
            sign = " >= " if low and low.closed else " > "
            return joined(sign, [t, _of_number(low.number)]) if low else ("every ", t)
        before = joined(" <= " if low.closed else " < ", [_of_number(low.number), t]) if low else t
        return joined(" <= " if high.closed else " < ", [before, _of_number(high.number)])


@attrs.frozen
class Conjugates:
    """The roots of an irreducible polynomial, which behave alike over CC."""

    polynomial: Node
    roots: tuple[Root, ...]

    def __contains__(self, value: Root) -> bool:
        return value in self.roots

    def prose(self, t: Symbol) -> Prose:
        if len(self.roots) > 2:
            return equated(brief(self.polynomial), ZERO)
        return joined(" or ", (equated(t, _of_number(root)) for root in self.roots))


@attrs.frozen
class Elsewhere:
    """All values of the parameter except the `excluded` ones."""

    excluded: tuple[Conjugates, ...]

    def __contains__(self, value: Root) -> bool:
        return not any(value in points for points in self.excluded)

    def prose(self, t: Symbol) -> Prose:
        return "every other " if self.excluded else "every ", t


Region: TypeAlias = Interval | Conjugates | Elsewhere


def real_regions(roots: Sequence[Root]) -> Iterator[tuple[Interval, Node]]:
    """Yield the points and open intervals into which these numbers cut the real line.

    They come from left to right, each with one value that lies in it.
    """
    ascending = ordered(roots)[::-1]
    for low, high in pairwise([None, *ascending, None]):
        if low is not None:
            yield Interval(End(low, True), End(low, True)), low.expression()
        ends = (None if end is None else End(end, False) for end in (low, high))
        yield Interval(*ends), Number(inside(low, high))
