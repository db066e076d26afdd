"""How far a matrix of floats is from the nearest isolated solution."""

from __future__ import annotations

from fractions import Fraction
from itertools import chain
from typing import TYPE_CHECKING, TypeVar

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.tally import Status
from polymateq._numbers.roots.enclosure import Enclosures
from polymateq._results.values.solution import Solution
from polymateq._syntax.document import Prose, Rounded, prose
from polymateq._syntax.numerals import write_significant

if TYPE_CHECKING:
    from polymateq._results.core.result import Result

T = TypeVar("T")
_MOST_TRIED, _DIGITS = 64, 30


def from_the_nearest(result: Result[T], M: Matrix[Scalar]) -> Prose:
    """Say how far M is from the nearest of the first isolated solutions, in the worst entry."""
    shown, given = result._leading, M.enclosure(_DIGITS)
    items = list(shown._items(_MOST_TRIED))
    is_isolated = shown.status is not Status.INFINITE
    distances = [
        (_distance(given, solution._member.enclosure(_DIGITS)), number)
        for number, (solution, family) in enumerate(items, 1)
        if isinstance(solution, Solution) and (not family.dimension if family else is_isolated)
    ]
    if not distances:
        return ("No isolated solution is known to compare it with.",)
    (distance, number), place = min(distances), shown._question.place
    which = prose("the solution {}", place)
    if shown.count != 1:
        among = "" if shown._listable[0] == len(items) else f" of the first {len(items)}"
        which = prose(
            "{} {} {}, which is the nearest isolated solution{}",
            "solution" if is_isolated else "family",
            number,
            place,
            among,
        )
    return prose(
        "Its entries differ by at most about {} from those of {}.",
        Rounded(write_significant(distance, 2), None),
        which,
    )


def _distance(first: Enclosures, second: Enclosures) -> Fraction:
    pairs = zip(chain(*first), chain(*second), strict=True)
    return max(abs(a.real - b.real) + abs(a.imag - b.imag) for a, b in pairs)
