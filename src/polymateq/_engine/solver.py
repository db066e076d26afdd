"""An equation that a backend has settled. Its structure is worked out only on demand."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from random import Random

import attrs

from polymateq._algebra.factoring import Factor
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial, canonical_key
from polymateq._algebra.scalar import E, simplicity
from polymateq._algebra.settled import Settled
from polymateq._engine.covering import RootKind, cover_of, covering
from polymateq._engine.fibres.exact import ExactMethod
from polymateq._engine.problem import Choice, Method, Problem, Site, Slot
from polymateq._errors import FieldError
from polymateq._forms.blocks import Block


@attrs.frozen(eq=False)
class ShortcutMethod(Method[E]):
    """The solutions are numbered as `ExactMethod` numbers its roots, so the two can stand in."""

    problem: Problem[E]
    settled: Settled[E]

    @classmethod
    def of(cls, problem: Problem[E]) -> ShortcutMethod[E] | None:
        settled = problem.A._settle(problem.p) if sum(map(len, problem.pattern)) == 1 else None
        if settled is None:
            return None
        return cls(problem, attrs.evolve(settled, solutions=_in_order(settled.solutions)))

    @cached_property
    def _full(self) -> ExactMethod[E]:
        return ExactMethod.of(self.problem)

    @property
    def slots(self) -> Sequence[Slot]:
        kinds = (RootKind(1, 1),) * len(self.settled.solutions)
        return (Slot(self.problem.A.shape[0], covering((1,), kinds)),)

    def matrix(self, choice: Choice, random: Random | None = None) -> Matrix[E]:
        ((use,),) = choice
        return self.settled.solutions[use.root]

    def has_checked(self, X: Matrix[E]) -> bool:
        return any(X is solution for solution in self.settled.solutions)

    def classify(self, X: object) -> Choice | None:
        try:
            matrix = self.problem.K.matrix(X)
        except FieldError:
            return None
        found = (i for i, solution in enumerate(self.settled.solutions) if solution == matrix)
        return next(((cover_of([(i, 1)]),) for i in found), None)

    def solves(self, X: object) -> bool:
        return self.classify(X) is not None

    @property
    def sites(self) -> tuple[Site[E], ...]:
        return self._full.sites

    @property
    def stages(self) -> Sequence[Polynomial[E]]:
        return self._full.stages

    def factors(self, component: int) -> Sequence[Factor[E]]:
        return self._full.factors(component)

    def blocks(self, choice: Choice) -> tuple[Block[E], ...]:
        return self._full.blocks(choice)

    def principal(self) -> Choice | None:
        return self._full.principal()


def _in_order(solutions: Sequence[Matrix[E]]) -> tuple[Matrix[E], ...]:
    """By `canonical_key` of their characteristic polynomials: mostly the traces decide."""
    if len({X.trace() for X in solutions}) == len(solutions):
        return tuple(sorted(solutions, key=lambda X: simplicity(X.field, X.trace())))
    return tuple(sorted(solutions, key=lambda X: canonical_key(X.charpoly())))
