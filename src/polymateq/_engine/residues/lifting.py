"""From the solutions modulo a prime to those modulo its power, on one summand of A."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property, lru_cache, partial
from itertools import chain

import attrs

from polymateq._algebra.constructions import compositional_inverse, product
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._backends.element import Element
from polymateq._backends.flint.native import Residues
from polymateq._delta.operator import DeltaOperator, DeltaSolution
from polymateq._engine.answer import Budget
from polymateq._engine.covering import Covering
from polymateq._engine.fibres.exact import ExactMethod
from polymateq._engine.laziness import lazy_product
from polymateq._engine.orbits import class_size
from polymateq._engine.problem import Choice, Problem
from polymateq._engine.tally import Tally
from polymateq._errors import InconsistentError

_LIFTS = "the number of singular lifts to follow"

ring = lru_cache(maxsize=64)(Residues)
"""The integers modulo n. Unless n is prime, nothing may be divided there."""


def integers(M: Matrix[Element]) -> list[int]:
    return [int(entry.raw) for entry in chain(*M.rows())]


def moved(M: Matrix[Element], R: Field[Element]) -> Matrix[Element]:
    """The least nonnegative residues of M, modulo another number."""
    return R.build_matrix(M.shape, integers(M))


def moved_polynomial(f: Polynomial[Element], R: Field[Element]) -> Polynomial[Element]:
    return R.build_polynomial([R.rational(int(c.raw)) for c in f.coefficients()])


def inverse(M: Matrix[Element], prime: int) -> Matrix[Element]:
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
        max(covering.sizes) > 1 or all(r.multiplicity == 1 for r in covering.roots if r.degree == 1)
    )


@attrs.frozen(eq=False)
class Summand:
    """p(X) = A modulo prime^power, where p is not constant modulo the prime."""

    p: Polynomial[Element]
    A: Matrix[Element]
    prime: int
    power: int

    @cached_property
    def below(self) -> ExactMethod[Element]:
        F = ring(self.prime)
        return ExactMethod.of(Problem(moved_polynomial(self.p, F), moved(self.A, F), None))

    @cached_property
    def _regular(self) -> bool:
        return all(is_regular(site.covering) for site in self.below.sites)

    def count(self) -> int:
        if self.power == 1 or self._regular:
            return Tally(self.below).count or 0
        budget, total = Budget(_LIFTS), 0
        scalar = self.A**0 * self.A[0, 0] == self.A
        for choice in self.below.choices():
            budget.spend()
            if not scalar:
                total += sum(self._lifts_of(X, budget) for X in self.below.members(choice))
                continue
            # Every conjugation lifts, so all members of a class have equally many lifts.
            (cover,), covering = choice, self.below.sites[0].covering
            if all(covering.roots[use.root].multiplicity == 1 for use in cover):
                each = self.prime ** ((self.power - 1) * covering.dimension(cover))
            else:
                each = self._lifts_of(self.below.matrix(choice), budget)
            total += each * class_size(covering, cover, self.prime)
        return total

    def __iter__(self) -> Iterator[Matrix[Element]]:
        budget = Budget(_LIFTS)
        for choice in self.below.choices():
            if self._regular and self.power > 1:
                yield self._by_newton(choice)
                continue
            for X in self.below.members(choice):
                for lift in self._lifts(
                    X, DeltaOperator(self.below.problem.p, X, X), self.power, budget
                ):
                    budget.spent = 0
                    yield lift

    def _by_newton(self, choice: Choice) -> Matrix[Element]:
        """X is a polynomial in A, so everything commutes and Δ(Z) is p'(X)·Z."""
        covers = zip(self.below.roots, choice, strict=True)
        largest = (roots.blocks(cover)[0] for roots, cover in covers)
        minimal = product(ring(self.prime), (b.factor**b.size for b in largest))
        q = compositional_inverse(self.below.problem.p, minimal)
        X = moved_polynomial(q, self.A.field)(self.A)
        while not (error := self.p(X) - self.A).is_zero():
            X -= error @ inverse(self.p.derivative()(X), self.prime)
        return X

    def _lifts_of(self, X: Matrix[Element], budget: Budget) -> int:
        """The last digit is counted, not listed."""
        delta, last = DeltaOperator(self.below.problem.p, X, X), self.power - 1
        found = (self._digits(Y, last, delta, budget) for Y in self._lifts(X, delta, last, budget))
        return sum(self.prime ** len(digits.kernel) for digits in found if digits)

    def _digits(
        self, X: Matrix[Element], known: int, delta: DeltaOperator[Element], budget: Budget
    ) -> DeltaSolution[Element] | None:
        """The Z for which X + prime^known·Z solves the equation to one more digit."""
        budget.spend()
        rest = [entry // self.prime**known for entry in integers(self.A - self.p(X))]
        try:
            return delta.solve(delta.field.build_matrix(X.shape, rest))
        except InconsistentError:
            return None

    def _lifts(
        self, X: Matrix[Element], delta: DeltaOperator[Element], power: int, budget: Budget
    ) -> Iterator[Matrix[Element]]:
        def above(Y: Matrix[Element], known: int) -> Iterator[Matrix[Element]]:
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
