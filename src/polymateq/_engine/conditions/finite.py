"""Selecting over a finite field, where a family is a finite set and may be a vast one."""

from collections.abc import Iterator
from functools import cache
from itertools import chain

from polymateq._delta.flat import Flat
from polymateq._engine.answer import Answer, Budget, Mark, nothing
from polymateq._engine.conditions.condition import Conditions
from polymateq._engine.fibres.fibre import Choice
from polymateq._engine.linear.problem import count_of, members
from polymateq._engine.members import Entries, Member
from polymateq._engine.solver import Solver
from polymateq._forms.centralizer import centralizer_basis, centralizer_dimension
from polymateq._limits import current_limits

_STEPS_FOR_A_CLASS = 10


def select(solver: Solver, conditions: Conditions) -> Answer[Member]:
    """Return the solutions over a finite field that meet the conditions.

    The listing runs through the smaller of two sets: the similarity classes that pass, and the
    matrices that commute with A and meet the linear conditions.
    """
    problem, tally = solver.problem, solver.tally
    of_classes = conditions.that(lambda condition: condition.is_of_classes)

    def choices() -> Iterator[Choice]:
        budget = Budget("the number of families")
        for choice in tally.choices():
            budget.spend(_STEPS_FOR_A_CLASS)
            if of_classes.hold(solver.member(choice)):
                yield choice

    def listing() -> Iterator[Member]:
        return chain.from_iterable(map(solver.members, choices()))

    if of_classes == conditions:
        return Answer(listing, cache(lambda: sum(tally.size(choice) or 0 for choice in choices())))
    cut, components = conditions.cut(problem.A), problem.components
    dimension = sum(c.factor.degree * centralizer_dimension(c.sizes) for c in components)
    if not (cut.defects or cut.either) or dimension > current_limits().unknowns:
        return Answer(listing).filter(conditions.hold)
    commuting = [c.basis @ Z @ c.dual for c in components for Z in centralizer_basis(c)]
    if (flat := Flat.of(problem.A * 0, commuting).where(cut.defects)) is None:
        return nothing(problem.say("No matrix that commutes with {A} meets the linear conditions."))
    parts = [flat.where([each]) for each in cut.either] or [flat]
    if sum(count_of(part) or 0 for part in parts) >= (tally.count or 0):
        return Answer(listing).filter(conditions.hold)

    def candidates() -> Iterator[Member]:
        for number, part in enumerate(parts):
            for X in members(part).listing():
                assert not isinstance(X, Mark)
                if not any(earlier(X).is_zero() for earlier in cut.either[:number]):
                    yield Entries(X)

    return Answer(candidates).filter(
        lambda X: problem.is_solved_by(X.explicit()) and conditions.hold(X)
    )
