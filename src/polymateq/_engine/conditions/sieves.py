"""Choosing among isolated solutions by their entries, without building each.

A solution is *isolated* if no other is similar to it. It is then a sum with one term for each
*fibre*, the roots of f(x) = λ for an eigenvalue λ of A; a *cover* says which root is taken. So a
choice at some fibres can already show that an entry will be negative, or no integer, whatever is
chosen at the others.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import chain
from math import floor, gcd, lcm
from operator import add, mod, sub
from typing import TypeAlias, cast

import attrs

from polymateq._algebra.scalar import as_rational
from polymateq._engine.answer import Budget
from polymateq._engine.covering import Cover
from polymateq._engine.fibres.fibre import Choice
from polymateq._engine.members import DIGITS
from polymateq._engine.solver import Solver
from polymateq._progress import tracked

Scaled: TypeAlias = tuple[int, ...]
"""The entries that matter, as integers over one common denominator."""


@attrs.frozen
class Sieve:
    """A search that drops partial sums from which no wanted solution can come.

    A solution is `start` plus one of the `steps` of each fibre, in fixed-point numbers. Each step
    belongs to the cover at the same place in `options`.
    """

    options: Sequence[Sequence[Cover]]
    start: Scaled
    steps: list[list[Scaled]]
    kept: Callable[[int, Scaled], Scaled | None]
    """The test of a partial sum over so many fibres: it returns the sum, or None to drop it."""

    def _following(self, level: int, state: Scaled) -> Iterator[tuple[Cover, Scaled]]:
        for cover, step in zip(self.options[level], self.steps[level], strict=True):
            if (after := self.kept(level + 1, tuple(map(add, state, step)))) is not None:
                yield cover, after

    def count(self) -> int:
        """Count the choices that pass, merging equal partial sums."""
        states, budget = Counter([self.start]), Budget("the number of partial sums")
        for level in range(len(self.steps)):
            before, states = states, Counter()
            for state, ways in before.items():
                budget.spend()
                for _, after in self._following(level, state):
                    states[after] += ways
        return states.total()

    def choices(self) -> Iterator[Choice]:
        """Yield the choices that pass, depth first.

        A partial sum that led to nothing is not followed again.
        """
        path, covers = [(self._following(0, self.start), self.start, 0)], list[Cover]()
        dead, budget, given = set(), Budget("the number of partial sums"), 0
        while path:
            branches, state, before = path[-1]
            if (branch := next(branches, None)) is None:
                if before == given:
                    budget.spend()
                    dead.add((len(path), state))
                path.pop()
                continue
            covers[len(path) - 1 :], after = [branch[0]], branch[1]
            if len(path) == len(self.steps):
                given += 1
                yield tuple(covers)
            elif (len(path) + 1, after) not in dead:
                path.append((self._following(len(path), after), after, given))


def _terms(
    options: Sequence[Sequence[Cover]], entries: Callable[[Choice], list[Fraction]]
) -> tuple[list[Fraction], list[list[list[Fraction]]]]:
    """Return the entries of the first solution, and what each cover of each fibre adds to them."""
    first = tuple(covers[0] for covers in options)
    start, steps = entries(first), []
    for i, covers in enumerate(tracked("the terms of the solutions", options)):
        others = (entries((*first[:i], cover, *first[i + 1 :])) for cover in covers[1:])
        steps.append([list(map(sub, X, start)) for X in (start, *others)])
    return start, steps


def integral(solver: Solver, options: Sequence[Sequence[Cover]]) -> Sieve:
    """Return a sieve that lets exactly the integer solutions pass. The field must be QQ.

    Only the fractional parts of the entries are added.
    """

    def entries(choice: Choice) -> list[Fraction]:
        X = solver.member(choice).explicit()
        return [cast("Fraction", as_rational(X.field, e)) for e in chain(*X.rows())]

    start, steps = _terms(options, entries)
    every = [start, *chain(*steps)]
    d = lcm(*{e.denominator for X in every for e in X})
    places = [j for j in range(len(start)) if any(X[j].denominator > 1 for X in every)]

    def scaled(X: list[Fraction]) -> Scaled:
        return tuple(int(X[j] * d) % d for j in places)

    moves = [list(map(scaled, moved)) for moved in steps]
    # For each level and entry, the gcd of d and of all that the later fibres can add.
    units = [(d,) * len(places)]
    for moved in reversed(moves):
        units.insert(0, tuple(map(gcd, units[0], *moved)))

    def kept(level: int, state: Scaled) -> Scaled | None:
        return None if any(map(mod, state, units[level])) else tuple(e % d for e in state)

    return Sieve(options, scaled(start), moves, kept)


def not_negative(
    solver: Solver, options: Sequence[Sequence[Cover]], places: Sequence[tuple[int, int]]
) -> Sieve:
    """Return a sieve for the solutions that are not negative at these places.

    It also lets those pass that enclosures cannot tell from them.
    """

    def entries(choice: Choice) -> list[Fraction]:
        discs = solver.member(choice).discs
        return [discs[i][j].real for i, j in places]

    def scaled(X: list[Fraction]) -> Scaled:
        return tuple(floor(e * 10 ** DIGITS[0]) for e in X)

    start, steps = _terms(options, entries)
    moves = [list(map(scaled, moved)) for moved in steps]
    # Each term is off by at most three units: two from enclosures, and one from rounding.
    most = [(3 * len(moves) + 3,) * len(start)]
    for moved in reversed(moves):
        most.insert(0, tuple(map(add, most[0], map(max, zip(*moved, strict=True)))))

    def kept(level: int, state: Scaled) -> Scaled | None:
        return state if min(map(add, state, most[level]), default=0) >= 0 else None

    return Sieve(options, scaled(start), moves, kept)
