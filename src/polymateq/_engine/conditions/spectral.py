"""The roots that the conditions allow as eigenvalues, and the covers that use only those.

A *fibre* holds the roots of f(x) = λ for one eigenvalue λ of A. A *cover* is a set of blocks of X,
at those roots, that f turns into exactly the blocks of A at λ. A *demand* is what a condition
requires of every eigenvalue of X.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import attrs

from polymateq._engine.conditions.condition import Conditions, Demand
from polymateq._engine.covering import Cover, Covering, RootKind, cover_of, covering
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._syntax.document import Prose, prose


@attrs.frozen(eq=False)
class Narrowed:
    """A fibre, restricted to the roots that meet the demands of the conditions."""

    problem: Problem
    fibre: Fibre
    conditions: Conditions
    demands: list[Demand]

    @cached_property
    def roots(self) -> list[int]:
        """The numbers, in the fibre, of the roots that meet every demand."""
        roots = range(len(self.fibre.covering.roots))
        return [root for root in roots if all(d.test(self.fibre, root) for d in self.demands)]

    @cached_property
    def covering(self) -> Covering:
        """The covers by the allowed roots, which it numbers by their places in `roots`."""
        kinds = [self.fibre.covering.roots[root] for root in self.roots]
        if any(condition.is_semisimple for condition in self.conditions):
            kinds = [RootKind(kind.degree, 1) for kind in kinds]
        return covering(self.fibre.component.sizes, tuple(kinds))

    def covers(self) -> Iterator[Cover]:
        """Yield the covers that the conditions allow, with roots numbered as in the fibre."""
        own = map(self.covering.cover, range(self.covering.count))
        covers = (tuple(attrs.evolve(u, root=self.roots[u.root]) for u in cover) for cover in own)
        return filter(self._allows, covers)

    @cached_property
    def single(self) -> list[Cover]:
        """The allowed covers of dimension 0, in which one root keeps every block whole."""
        sizes, pairs = self.covering.sizes, zip(self.roots, self.covering.roots, strict=True)
        whole = (root for root, kind in pairs if kind.keeps_whole(sizes))
        return list(filter(self._allows, (cover_of((root, e) for e in sizes) for root in whole)))

    def _allows(self, cover: Cover) -> bool:
        return all(c.allows(self.problem, self.fibre, cover) for c in self.conditions)

    def failure(self) -> Prose:
        """Return why no solution meets the conditions, for a fibre that has no cover left."""
        problem, domain = self.problem, self.problem.domain
        subject, value = problem.eigenvalue(self.fibre)
        fitting = prose(" that a matrix over {} can have", domain.phrase) if domain.is_exact else ""
        return problem.say(
            "The eigenvalues of {X} would be {}. But {A} has {}, and {} has no such root{}.",
            " and ".join(demand.words for demand in self.demands),
            subject,
            problem.for_numbers(value),
            " that fits its blocks" if self.roots else fitting,
        )


def narrowed(solver: Solver, conditions: Conditions) -> list[Narrowed]:
    """Restrict each of the solver's fibres to the roots that the conditions allow."""
    every = {condition: condition.demand(solver) for condition in conditions}
    replaced = {weaker for condition in every if every[condition] for weaker in condition.implies}
    demands = [demand for c, demand in every.items() if demand and c not in replaced]
    return [Narrowed(solver.problem, fibre, conditions, demands) for fibre in solver.fibres]
