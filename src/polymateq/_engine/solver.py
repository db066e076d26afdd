"""The solver of f(X) = A, which builds, lists and classifies its solutions.

The *fibre* at an eigenvalue λ of A holds the roots of f(x) = λ. A *cover* is a set of blocks of X
at those roots that f turns into exactly the blocks of A at λ. A *choice* of one cover for each
fibre, made independently, is a similarity class of solutions, and a *member* is one solution in it.
K is the field of f and A.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from itertools import chain, islice
from random import Random

import attrs

from polymateq._algebra.algorithms.constructions import variable
from polymateq._algebra.functions.function import PolynomialFunction
from polymateq._algebra.matrix import Matrix, settle
from polymateq._algebra.polynomial import canonical_key
from polymateq._algebra.scalar import Scalar, simplicity
from polymateq._algebra.shortcut import ShortcutAnswer
from polymateq._engine.answer import Answer, Gap, Mark
from polymateq._engine.assembly import assemble, local_solution
from polymateq._engine.covering import Cover, RootKind, cover_of, covering
from polymateq._engine.fibres.fibre import Choice, Fibre, Slot
from polymateq._engine.formulas.formula import Formula
from polymateq._engine.formulas.recipe import Recipe
from polymateq._engine.laziness import lazy_product
from polymateq._engine.members import DIGITS, Entries, Member
from polymateq._engine.orbits import class_size, orbit
from polymateq._engine.problem import Problem, require
from polymateq._engine.tally import Tally
from polymateq._errors import FieldError
from polymateq._forms.blocks import Block
from polymateq._forms.centralizer import random_unit
from polymateq._forms.primary import Primary
from polymateq._limits import enforce
from polymateq._numbers.roots.discs import may_vanish

Rigid = list[tuple[Primary[Scalar], Block[Scalar]]]
"""The components on which X is a polynomial in A, each with the largest block of X there."""
Moving = list[tuple[Fibre, Cover, Matrix[Scalar]]]
"""The other components, each as a fibre, a cover and a solution in its companion-Jordan basis."""


@attrs.define(eq=False)
class Solver:
    """The solutions of one problem, counted by classes and built on demand."""

    problem: Problem
    settled: ShortcutAnswer[Scalar] | None = None
    """All solutions, if a backend's shortcut found them. The fibres then wait until needed."""
    exhaustive: bool = True
    """Whether every class is known to be listed. Only a strategy can make this false."""
    _fibres: Sequence[Fibre] | None = None
    _latest: tuple[Rigid, Matrix[Scalar]] | None = attrs.field(default=None, init=False)

    @classmethod
    def of(cls, problem: Problem) -> Solver:
        """Return the solver of a problem, with the roots found that counting needs."""
        domain = problem.domain
        is_dense = domain.is_exact and sum(map(len, problem.structure.pattern)) == 1
        if is_dense and isinstance(problem.f, PolynomialFunction):
            settled = settle(problem.A, problem.f.expanded)
            if settled is not None:
                return cls(problem, attrs.evolve(settled, solutions=_in_order(settled.solutions)))
        fibres = None if domain.by_cases else domain.fibres(problem.f, problem.components)
        return cls(problem, fibres=fibres)

    @property
    def fibres(self) -> Sequence[Fibre]:
        if self._fibres is None:
            self._fibres = self.problem.domain.fibres(self.problem.f, self.problem.components)
        return self._fibres

    @cached_property
    def tally(self) -> Tally:
        """The status, the counts and the numbering of the classes."""
        if self.settled is None:
            return Tally(self.fibres, self.problem.K.spec.order, self.exhaustive)
        simple = (RootKind(1, 1),) * len(self.settled.solutions)
        return Tally([Slot(self.problem.A.shape[0], covering((1,), simple))], None, True)

    def answer(self) -> Answer[Member]:
        """Return the lazy listing of the solutions, in which each comes once.

        An infinite class is listed by its representative alone, and so is every class if a strategy
        may have missed some.
        """

        def listing() -> Iterator[Member | Mark]:
            if self.exhaustive:
                yield from chain.from_iterable(map(self.members, self.tally.choices()))
            else:
                yield from map(self.member, self.tally.choices())
                yield Gap("The strategy may have missed some solutions.")

        def item(index: int) -> Member:
            choice, place = self.tally.locate(index)
            enforce("search", place, "the number of members to pass over")
            return next(islice(self.members(choice), place, None))

        tally = self.tally
        return Answer(listing, lambda: tally.count or tally.families, tally.status, item)

    def member(self, choice: Choice, random: Random | None = None) -> Member:
        """Return the representative of a class, or a random member if `random` is given."""
        if self.settled is not None:
            return Entries(self.settled.solutions[choice[0][0].root], checked=True)
        if (parts := self._parts(choice)) is None:
            return Formula(
                self.problem, self.fibres, choice, Recipe.of(self.fibres, choice, random)
            )
        rigid, moving = parts
        local = [(fibre.component, Y) for fibre, _, Y in moving]
        if random is not None:
            units = [random_unit(component, random) for component, _ in local]
            local = [(c, S @ Y @ S.inverse()) for (c, Y), S in zip(local, units, strict=True)]
        return Entries(assemble(self.problem.f, rigid, local) if local else self._isolated(rigid))

    def members(self, choice: Choice) -> Iterator[Member]:
        """Yield the representative of a class, and then its other members if it is finite."""
        order = self.problem.K.spec.order
        if not order or not self.tally.dimension(choice):
            yield self.member(choice)
            return
        rigid, moving = self._parts(choice) or ([], [])
        orbits = [
            partial(orbit, at.component, Y, class_size(at.covering, cover, order**at.degree))
            for at, cover, Y in moving
        ]
        for conjugates in lazy_product(orbits):
            local = [(at.component, Y) for (at, _, _), Y in zip(moving, conjugates, strict=True)]
            yield Entries(assemble(self.problem.f, rigid, local))

    def _parts(self, choice: Choice) -> tuple[Rigid, Moving] | None:
        """Return the representative of a class component by component, or None if it is a formula.

        A member over K needs blocks over K at each fibre, and the same blocks at conjugate
        eigenvalues.
        """
        chosen: dict[int, tuple[Fibre, Cover, list[Block[Scalar]]]] = {}
        for fibre, cover in zip(self.fibres, choice, strict=True):
            if (blocks := fibre.blocks(cover)) is None:
                return None
            if chosen.setdefault(id(fibre.component), (fibre, cover, blocks))[2] != blocks:
                return None
        rigid: Rigid = []
        moving: Moving = []
        for fibre, cover, blocks in chosen.values():
            if fibre.found is not None:
                moving.append((fibre, cover, fibre.found[cover]))
            elif fibre.covering.dimension(cover):
                Y = local_solution(self.problem.f, fibre.component, blocks)
                moving.append((fibre, cover, Y))
            else:
                rigid.append((fibre.component, blocks[0]))
        return rigid, moving

    def _isolated(self, rigid: Rigid) -> Matrix[Scalar]:
        """Return the solution with these blocks that is a polynomial in A.

        The latest is remembered, since for an even f the next is often its negative.
        """
        if (latest := self._latest) is not None:
            if latest[0] == rigid:
                return latest[1]
            if self.problem.f.is_even and all(map(_are_opposite, latest[0], rigid)):
                return -latest[1]
        X = assemble(self.problem.f, rigid, [])
        self._latest = rigid, X
        return X

    def check(self, member: Member) -> None:
        """Verify f(X) = A for a member that is not yet checked, or raise `AssertionError`."""
        if (X := member.unchecked) is not None:
            own = X.field == self.problem.K
            require(self.problem.is_solved_by(X) if own else self.admit(X) is not None)

    def admit(self, X: object) -> Member | None:
        """Return X as a member if it is a solution over the domain, and otherwise None."""
        problem, domain = self.problem, self.problem.domain
        try:
            if isinstance(X, Formula) and X.solves(problem) and not domain.is_exact:
                if domain.is_closed or X.is_evidently_real:
                    return X
                if not all(may_vanish(lambda M: M - M.conjugate(), X.enclosure(d)) for d in DIGITS):
                    return None
            matrix = domain.admit(
                [problem.A, problem.f.constants], X.explicit() if isinstance(X, Member) else X
            )
        except FieldError:
            return None
        return Entries(matrix, checked=True) if problem.is_solved_by(matrix) else None

    def classify(self, X: object) -> Choice | None:
        """Return the class of X, or None if X is no solution."""
        if (member := self.admit(X)) is None:
            return None
        if isinstance(member, Formula) and member.is_numbered_as(self.problem):
            return member.choice
        if self.settled is not None:
            return (cover_of([(self.settled.solutions.index(member.explicit()), 1)]),)
        return self.problem.domain.classify(self.fibres, member)


def _are_opposite(
    first: tuple[Primary[Scalar], Block[Scalar]], second: tuple[Primary[Scalar], Block[Scalar]]
) -> bool:
    """Say whether the eigenvalues of the second block are the negatives of those of the first."""
    h = first[1].factor
    return h.compose(-variable(h.field)).monic() == second[1].factor


def _in_order(solutions: Sequence[Matrix[Scalar]]) -> tuple[Matrix[Scalar], ...]:
    """Return a shortcut's solutions in the order in which the fibre would number them.

    That is the order of their minimal polynomials, which the traces decide if they all differ.
    """
    if len({X.trace() for X in solutions}) == len(solutions):
        return tuple(sorted(solutions, key=lambda X: simplicity(X.field, X.trace())))
    return tuple(sorted(solutions, key=lambda X: canonical_key(X.charpoly())))
