"""From the solutions modulo a prime to those modulo its power, on one summand of A."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property, lru_cache, partial

import attrs

from polymateq._algebra.binomial import composed
from polymateq._algebra.constructions import as_row, compositional_inverse, from_row, product
from polymateq._algebra.field import Field
from polymateq._algebra.function import Function
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import FieldSpec
from polymateq._backends import registry
from polymateq._backends.flint.native import raw_of
from polymateq._delta.operator import DeltaOperator, DeltaSolution
from polymateq._engine.answer import Budget
from polymateq._engine.covering import Covering
from polymateq._engine.domains import Exact
from polymateq._engine.fibres.fibre import Choice
from polymateq._engine.laziness import lazy_product
from polymateq._engine.orbits import class_size
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._errors import InconsistentError

_LIFTS = "the number of singular lifts to follow"


@lru_cache(maxsize=64)
def ring(n: int) -> Field[Scalar]:
    """The integers modulo n. Unless n is prime, nothing may be divided there."""
    return registry.build_field(FieldSpec(int(n)), "flint")


def integers(M: Matrix[Scalar]) -> list[int]:
    return list(map(int, raw_of(M).entries()))


def moved(M: Matrix[Scalar], R: Field[Scalar]) -> Matrix[Scalar]:
    """The least nonnegative residues of M, modulo another number."""
    return R.build_matrix(M.shape, integers(M))


def moved_polynomial(f: Polynomial[Scalar], R: Field[Scalar]) -> Polynomial[Scalar]:
    return from_row(moved(as_row(f), R))


def inverse(M: Matrix[Scalar], prime: int) -> Matrix[Scalar]:
    """By Newton's method, from the inverse modulo the prime."""
    W, one = moved(moved(M, ring(prime)).inverse(), M.field), M**0
    while not (error := one - M @ W).is_zero():
        W += W @ error
    return W


def digit_tuples(base: int, length: int) -> Iterator[tuple[int, ...]]:
    return lazy_product([partial(range, base)] * length)


def is_regular(covering: Covering) -> bool:
    """Whether Δ is invertible at every solution: each has one simple root here."""
    return covering.rigid and (
        max(covering.sizes) > 1 or all(r.multiplicity == 1 for r in covering.kinds if r.degree == 1)
    )


@attrs.frozen(eq=False)
class Summand:
    """p(X^m) = A modulo prime^power, where p is not constant modulo the prime."""

    p: Polynomial[Scalar]
    A: Matrix[Scalar]
    prime: int
    power: int
    m: int

    @cached_property
    def f(self) -> Function:
        return composed(self.p, self.m)

    @cached_property
    def below(self) -> Solver:
        F = ring(self.prime)
        f = composed(moved_polynomial(self.p, F), self.m)
        return Solver(Problem(f, moved(self.A, F), Exact(F)))

    def _delta(self, X: Matrix[Scalar]) -> DeltaOperator[Scalar]:
        return DeltaOperator(self.below.problem.f.near(X.charpoly() ** 2), X, X)

    def _members_below(self, choice: Choice) -> Iterator[Matrix[Scalar]]:
        return (member.explicit() for member in self.below.members(choice))

    @cached_property
    def _regular(self) -> bool:
        return all(is_regular(fibre.covering) for fibre in self.below.fibres)

    def count(self) -> int:
        if self.power == 1 or self._regular:
            return self.below.tally.count or 0
        budget, total = Budget(_LIFTS), 0
        scalar = self.A**0 * self.A[0, 0] == self.A
        for choice in self.below.tally.choices():
            budget.spend()
            if not scalar:
                total += sum(self._lifts_of(X, budget) for X in self._members_below(choice))
                continue
            # Every conjugation lifts, so all members of a class have equally many lifts.
            (cover,), covering = choice, self.below.fibres[0].covering
            if all(covering.kind(use.root).multiplicity == 1 for use in cover):
                each = self.prime ** ((self.power - 1) * covering.dimension(cover))
            else:
                each = self._lifts_of(self.below.member(choice).explicit(), budget)
            total += each * class_size(covering, cover, self.prime)
        return total

    def __iter__(self) -> Iterator[Matrix[Scalar]]:
        budget = Budget(_LIFTS)
        for choice in self.below.tally.choices():
            if self._regular and self.power > 1:
                yield self._by_newton(choice)
                continue
            for X in self._members_below(choice):
                if self.power == 1:
                    yield moved(X, self.A.field)
                    continue
                for lift in self._lifts(X, self._delta(X), self.power, budget):
                    budget.spent = 0
                    yield lift

    def _by_newton(self, choice: Choice) -> Matrix[Scalar]:
        """X is a polynomial in A, so everything commutes and Δ(Z) is p'(X)·Z."""
        pairs = zip(self.below.fibres, choice, strict=True)
        powers = (fibre.minimal(cover[-1].root) ** cover[-1].size for fibre, cover in pairs)
        minimal = product(ring(self.prime), powers)
        q = compositional_inverse(self.below.problem.f.near(minimal), minimal)
        X = moved_polynomial(q, self.A.field)(self.A)
        while not (error := self.f(X) - self.A).is_zero():
            slope = composed(self.p.derivative(), self.m)(X) @ X ** (self.m - 1) * self.m
            X -= error @ inverse(slope, self.prime)
        return X

    def _lifts_of(self, X: Matrix[Scalar], budget: Budget) -> int:
        """The last digit is counted, not listed."""
        delta, last = self._delta(X), self.power - 1
        found = (self._digits(Y, last, delta, budget) for Y in self._lifts(X, delta, last, budget))
        return sum(self.prime ** len(digits.kernel) for digits in found if digits)

    def _digits(
        self, X: Matrix[Scalar], known: int, delta: DeltaOperator[Scalar], budget: Budget
    ) -> DeltaSolution[Scalar] | None:
        """The Z for which X + prime^known·Z solves the equation to one more digit."""
        budget.spend()
        rest = [entry // self.prime**known for entry in integers(self.A - self.f(X))]
        try:
            return delta.solve(delta.field.build_matrix(X.shape, rest))
        except InconsistentError:
            return None

    def _lifts(
        self, X: Matrix[Scalar], delta: DeltaOperator[Scalar], power: int, budget: Budget
    ) -> Iterator[Matrix[Scalar]]:
        def above(Y: Matrix[Scalar], known: int) -> Iterator[Matrix[Scalar]]:
            if digits := self._digits(Y, known, delta, budget):
                for weights in digit_tuples(self.prime, len(digits.kernel)):
                    terms = (Z * w for Z, w in zip(digits.kernel, weights, strict=True) if w)
                    yield Y + moved(sum(terms, digits.particular), Y.field) * self.prime**known

        path = [iter([moved(X, self.A.field)])]
        while path:
            if (Y := next(path[-1], None)) is None:
                path.pop()
            elif len(path) == power:
                yield Y
            else:
                path.append(above(Y, len(path)))
