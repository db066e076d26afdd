"""Lifts the solutions modulo a prime ℓ to solutions modulo its power, on one summand of A.

The next digit Z of a solution X of f(X) = A solves a linear equation in Δ(Z), where Δ is the
derivative of f at X. If Δ is invertible modulo ℓ, X is *regular* and has exactly one lift.
Otherwise it is *singular*, and may have none or many.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Protocol

import attrs

from polymateq._algebra.algorithms.constructions import (
    as_row,
    compositional_inverse,
    is_scalar,
    product,
    variable,
)
from polymateq._algebra.functions.binomial import composed
from polymateq._algebra.functions.function import Function
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._engine.answer import Budget
from polymateq._engine.covering import Covering
from polymateq._engine.domains import Exact
from polymateq._engine.fibres.fibre import Choice
from polymateq._engine.many_roots import ManyRoots
from polymateq._engine.orbits import class_size, lifted_size
from polymateq._engine.problem import Problem
from polymateq._engine.residues.rings import integers, inverse, moved, moved_polynomial, ring
from polymateq._engine.residues.singular import Lifts
from polymateq._engine.solver import Solver

LIFTS = "the number of singular lifts to follow"
_MOST_NESTED, _STEPS_FOR_AN_EQUATION = 64, 50


class Smaller(Protocol):
    """A congruence of the same kind modulo a lower power, whose solutions are lists of entries."""

    def count(self, budget: Budget) -> int: ...

    def __iter__(self) -> Iterator[list[int]]: ...


def is_regular(covering: Covering) -> bool:
    """Say whether Δ is invertible at every solution on this eigenvalue λ of A.

    That is so if each solution uses just one root of f(x) = λ, and that root is simple.
    """
    return covering.rigid and (
        max(covering.sizes) > 1 or all(r.multiplicity == 1 for r in covering.kinds if r.degree == 1)
    )


@attrs.frozen(eq=False)
class Summand:
    """The congruence p(X^m) = A modulo prime^power, where p is not constant modulo the prime.

    Iteration yields the solutions.
    """

    p: Polynomial[Scalar]
    A: Matrix[Scalar]
    prime: int
    power: int
    m: int
    smaller: Callable[[Sequence[int], list[int], int, int, int], Smaller]
    """The constructor of another such congruence, from p, A, the size, the prime and the power."""

    @cached_property
    def f(self) -> Function:
        return composed(self.p, self.m)

    @cached_property
    def below(self) -> Solver:
        """The solver of the same equation modulo the prime."""
        F = ring(self.prime)
        f = composed(moved_polynomial(self.p, F), self.m)
        return Solver(Problem(f, moved(self.A, F), Exact(F)))

    def _members_below(self, choice: Choice) -> Iterator[Matrix[Scalar]]:
        return (member.explicit() for member in self.below.members(choice))

    @cached_property
    def _regular(self) -> bool:
        return all(is_regular(fibre.covering) for fibre in self.below.fibres)

    def count(self, budget: Budget) -> int:
        """Return the number of solutions."""
        if self.power == 1 or self._regular:
            return self.below.tally.count or 0
        total, covering = 0, self.below.fibres[0].covering
        are_simple = all(kind.multiplicity == 1 for kind in covering.kinds)
        if isinstance(covering, ManyRoots) and are_simple and is_scalar(self.A):
            return lifted_size(covering, self.prime, self.prime ** (self.power - 1))
        for choice in self.below.tally.choices():
            budget.spend()
            if not is_scalar(self.A):
                total += sum(self._count_over(X, budget) for X in self._members_below(choice))
                continue
            # Every conjugation lifts, so all members of a class have equally many lifts.
            (cover,) = choice
            if all(covering.kind(use.root).multiplicity == 1 for use in cover):
                each = self.prime ** ((self.power - 1) * covering.dimension(cover))
            else:
                each = self._count_over(self.below.member(choice).explicit(), budget)
            total += each * class_size(covering, cover, self.prime)
        return total

    def __iter__(self) -> Iterator[Matrix[Scalar]]:
        budget = Budget(LIFTS)
        for choice in self.below.tally.choices():
            if self._regular and self.power > 1:
                yield self._by_newton(choice)
                continue
            is_lifted = False
            for X in self._members_below(choice):
                for lift in self._lifts_of(X, budget):
                    budget.spent, is_lifted = 0, True
                    yield lift
                if not is_lifted and is_scalar(self.A):
                    break

    def _count_over(self, X: Matrix[Scalar], budget: Budget) -> int:
        """Return the number of lifts of X, a solution modulo the prime."""
        if (smaller := self._around(X)) is not None:
            budget.spend(_STEPS_FOR_AN_EQUATION)
            return smaller.count(budget)
        return Lifts(self.f, self.A, self.prime, self.power, X, budget).count()

    def _lifts_of(self, X: Matrix[Scalar], budget: Budget) -> Iterator[Matrix[Scalar]]:
        R = self.A.field
        if self.power == 1:
            return iter([moved(X, R)])
        if (smaller := self._around(X)) is not None:
            return (moved(X, R) + R.build_matrix(X.shape, Z) * self.prime for Z in smaller)
        return iter(Lifts(self.f, self.A, self.prime, self.power, X, budget))

    def _around(self, X: Matrix[Scalar]) -> Smaller | None:
        """Return the congruence in Z whose solutions give the lifts μ + ℓZ of a scalar X = μ.

        It is f(μ + ℓZ) = A, divided by ℓ. Return None if X is not scalar, or if the power is too
        low to gain by this or too high to recurse on.
        """
        if not (is_scalar(X) and 2 < self.power <= _MOST_NESTED):
            return None
        x, mu, n = variable(self.A.field), integers(X)[0], X.shape[0]
        g = self.f.near((x - mu) ** self.power).compose(x * self.prime + mu)
        p, A = (
            [entry // self.prime for entry in integers(M)]
            for M in (as_row(g - g(0)), self.A - self.A**0 * g(0))
        )
        return self.smaller(p, A, n, self.prime, self.power - 1)

    def _by_newton(self, choice: Choice) -> Matrix[Scalar]:
        """Return the one lift of the regular solution of this class, by Newton's method.

        X is a polynomial in A, so everything commutes and Δ(Z) is f'(X)·Z.
        """
        pairs = zip(self.below.fibres, choice, strict=True)
        powers = (fibre.minimal(cover[-1].root) ** cover[-1].size for fibre, cover in pairs)
        minimal = product(ring(self.prime), powers)
        q = compositional_inverse(self.below.problem.f.near(minimal), minimal)
        X = moved_polynomial(q, self.A.field)(self.A)
        while not (error := self.f(X) - self.A).is_zero():
            slope = composed(self.p.derivative(), self.m)(X) @ X ** (self.m - 1) * self.m
            X -= error @ inverse(slope, self.prime)
        return X
