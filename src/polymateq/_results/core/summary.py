"""The phrases with which every kind of result gives its verdict."""

from __future__ import annotations

from collections.abc import Sequence

from polymateq._algebra.expressions import expression
from polymateq._algebra.field import Field
from polymateq._algebra.scalar import Scalar
from polymateq._backends.element import Element
from polymateq._engine.tally import Status
from polymateq._syntax.document import Hint, Phrase, Prose, brief, joined, prose
from polymateq._syntax.printing import plural
from polymateq._syntax.tree import Sum, Symbol

_MOST_EXCEPTIONAL = 12


def families_in_words(count: int) -> str:
    return plural(count, "family", "families")


def in_words(status: Status, length: int, families: int | None = None) -> str:
    """Return the verdict on `length` listed solutions, with their families if those are counted."""
    solutions = plural(length, "solution")
    if status is Status.INCOMPLETE:
        if families is None and not length:
            return "undecided, with no solution found"
        found = solutions if families is None else f"{families_in_words(families)} of solutions"
        return f"{found} found, and there may be more"
    if status is Status.INFINITE:
        solutions = "infinitely many solutions"
    elif families in (None, length):
        return solutions if length else "no solution"
    return solutions if families is None else f"{solutions}, in {families_in_words(families)}"


def parameters_in_words(K: Field[Scalar]) -> Prose:
    return joined(", ", map(Symbol, K.spec.parameters))


def at_most(reasons: Sequence[Prose], most: int) -> list[Prose]:
    """Shorten a long list of obstructions, and say how many are left out."""
    if (left_out := len(reasons) - most) <= 1:
        return list(reasons)
    return [*reasons[:most], prose("({} more obstructions are not shown.)", left_out)]


def unless_vanishes(exceptional: Sequence[Element] | None) -> Phrase:
    """Say where a generic answer holds. None stands for polynomials that are too costly to find."""
    if exceptional is None or len(exceptional) > _MOST_EXCEPTIONAL:
        return "wherever none of the exceptional polynomials vanishes", Hint(
            " (result.exceptional)"
        )
    shown = [
        brief(f, f"a polynomial of {plural(len(f.terms) if isinstance(f, Sum) else 1, 'term')}")
        for f in (expression(e.field, e) for e in exceptional)
    ]
    if len(shown) > 1:
        return prose("wherever none of these vanishes: {}", joined(", ", shown))
    return prose("unless {} vanishes", shown[0]) if shown else "at every value"
