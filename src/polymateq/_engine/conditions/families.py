"""Members of infinite families that meet the conditions: built where that is known, else sought."""

from __future__ import annotations

from collections.abc import Generator, Iterable, Iterator, Sequence
from itertools import chain, islice
from random import Random

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.answer import Budget, Endless, Gap, Mark, Proof
from polymateq._engine.conditions.condition import Conditions, Moves
from polymateq._engine.conditions.rotations import SAMPLES, is_free
from polymateq._engine.conditions.space import SEARCHED_IN_PART, Cut, Space
from polymateq._engine.conditions.spectral import Narrowed
from polymateq._engine.fibres.fibre import Choice
from polymateq._engine.laziness import lazy_product
from polymateq._engine.members import Entries, Member
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._errors import LimitError

_STEPS_FOR_A_FAMILY, _FIRST_ROUND, _LOGARITHMS = 100, 500, 40


@attrs.frozen(eq=False)
class Families:
    """The classes of positive dimension that the narrowed fibres allow, in characteristic 0."""

    solver: Solver
    fibres: Sequence[Narrowed]
    conditions: Conditions
    _seen: set[Matrix[Scalar]] = attrs.field(factory=set, init=False)
    _moved: dict[Field[Scalar], Problem] = attrs.field(factory=dict, init=False)

    def __iter__(self) -> Iterator[Member | Mark]:
        budget, searches = Budget("the number of steps in the search"), []
        for condition in self.conditions:
            if why := condition.refutation(self.solver.problem):
                yield Proof(why)
                return
        for choice in lazy_product([fibre.covers for fibre in self.fibres]):
            if self._is_isolated(choice):
                continue
            before = len(self._seen)
            try:
                if (search := (yield from self._examined(choice))) is not None:
                    searches.append(search)
            except LimitError as error:
                yield Gap(f"A family was not examined: {error}.")
            budget.spend(_STEPS_FOR_A_FAMILY if len(self._seen) == before else 0)
        yield from self._searched(searches, budget)

    def _searched(self, searches: list[_Search], budget: Budget) -> Iterator[Member | Mark]:
        """In turns, each twice as long as the last."""
        steps = _FIRST_ROUND
        while searches:
            for search in list(searches):
                end = budget.spent + steps
                for X in islice(search.points, steps):
                    budget.spend()
                    if X is not None:
                        yield from self._tested([X])
                if budget.spent < end:
                    searches.remove(search)
                    if not search.decides:
                        yield Gap(SEARCHED_IN_PART)
            if not all(search.decides for search in searches):
                yield Gap(SEARCHED_IN_PART, pause=True)
            steps *= 2

    def _examined(self, choice: Choice) -> Generator[Member | Mark, None, _Search | None]:
        """The members that come without a search, and the search for more if there may be any."""
        member, cut = self.solver.member(choice), Cut()
        if member.is_transcendental:
            yield from self._sampled(choice)
            return None
        if not self.conditions:
            yield from (member, Endless())
            self._seen.add(member.explicit())
        X = member.explicit()
        for condition in self.conditions:
            built = condition.build(self.solver, self.fibres, choice, X)
            cut = condition.cut_class(cut, X)
            yield from self._tested(built.matrices)
            if built.complete:
                return None
        yield from self._tested([X])
        space = Space.around(self._over(X.field).A, X, cut)
        if space is None or not space.directions:
            yield from self._tested([space.offset] if space else [])
            return None
        if cut.integral:
            return _Search(space.points(), space.is_bounded)
        samples = (self.solver.member(choice, Random(seed)).explicit() for seed in range(SAMPLES))
        return _Search(chain(samples, space.points()), False)

    def _sampled(self, choice: Choice) -> Iterator[Member | Mark]:
        """For a family of logarithms, whose members have no entries to cut or to search."""
        for random in (None, *map(Random, range(_LOGARITHMS))):
            if self.conditions.hold_near(member := self.solver.member(choice, random)):
                yield from (member, Endless())
                return
        yield Gap(SEARCHED_IN_PART)

    def _is_isolated(self, choice: Choice) -> bool:
        return all(cover in fibre.single for cover, fibre in zip(choice, self.fibres, strict=True))

    def _over(self, field: Field[Scalar]) -> Problem:
        if field not in self._moved:
            self._moved[field] = self.solver.problem.moved(field)
        return self._moved[field]

    def _tested(self, candidates: Iterable[Matrix[Scalar]]) -> Iterator[Member | Mark]:
        for X in candidates:
            member = Entries(X, checked=True)
            passes = self._over(X.field).is_solved_by(X) and self.conditions.hold(member)
            if not passes or X in self._seen:
                continue
            self._seen.add(X)
            choice = self.solver.problem.domain.classify(self.solver.fibres, member)
            if self._is_isolated(choice):
                continue  # it is listed with its like
            yield member
            if self._is_moved(choice):
                yield Endless()

    def _is_moved(self, choice: Choice) -> bool:
        """Whether matrices that keep the conditions conjugate a member into infinitely many."""
        moves = self.conditions.kept_by if self.solver.problem.domain.is_real else Moves(0)
        return Moves.SHEARS in moves or (Moves.ROTATIONS in moves and is_free(self.fibres, choice))


@attrs.frozen(eq=False)
class _Search:
    points: Iterator[Matrix[Scalar] | None]
    decides: bool
    """Whether it will end, and has then found all."""
