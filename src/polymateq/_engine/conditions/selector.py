"""Counting and listing the solutions that meet conditions, the isolated ones first.

A solution is *isolated* if no other is similar to it. The conditions have already struck out roots
from each *fibre*, the roots of f(x) = λ for one eigenvalue λ of A. A condition is *open* if only
the entries of an isolated solution can decide it. condition.py explains the other words.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice
from math import prod

import attrs

from polymateq._engine.answer import Answer, Budget, Endless, Gap, Mark, Proof
from polymateq._engine.conditions.condition import Condition, Conditions, Moves
from polymateq._engine.conditions.families import Families
from polymateq._engine.conditions.sieves import Sieve
from polymateq._engine.conditions.spectral import Narrowed
from polymateq._engine.fibres.fibre import Choice
from polymateq._engine.laziness import lazy_product
from polymateq._engine.members import Member
from polymateq._engine.solver import Solver
from polymateq._errors import FieldError, LimitError
from polymateq._numbers.fields.conjugation import is_self_conjugate
from polymateq._syntax.printing import plural

_ENCLOSED_SIZE, _FEW = 16, 1000


@attrs.frozen(eq=False)
class Selector:
    """The search for solutions that meet the conditions, among those that the fibres allow."""

    solver: Solver
    fibres: Sequence[Narrowed]
    conditions: Conditions

    @cached_property
    def _open(self) -> Conditions:
        return self.conditions.open(self.solver.problem.domain)

    @cached_property
    def _promised(self) -> Conditions:
        """The conditions that are not open: the eigenvalues of an isolated solution decide them."""
        return self.conditions.that(lambda c: c not in self._open.each)

    @property
    def _all_isolated(self) -> bool:
        return all(fibre.covering.rigid for fibre in self.fibres)

    @property
    def _isolated(self) -> int:
        """The number of isolated solutions that have suitable eigenvalues."""
        return prod(len(fibre.single) for fibre in self.fibres)

    @cached_property
    def _sieve(self) -> Sieve | None:
        """The sieve of the costliest open condition that has one."""
        options = [fibre.single for fibre in self.fibres]
        sieves = (c.sieve(self.solver, options) for c in reversed(self._open.each) if all(options))
        return next(filter(None, sieves), None)

    @property
    def _sieve_decides(self) -> bool:
        return len(self._open.each) == 1 and self._open.each[0].sieve_decides

    def answer(self) -> Answer[Member]:
        """Return the lazy listing of the solutions, with a way to count them if there is one."""
        if self._all_isolated and not self._open:
            return Answer(self._listing, lambda: self._isolated)
        if self._all_isolated and self._sieve_decides:
            return Answer(self._listing, lambda: self._sieve.count() if self._sieve else 0)
        is_kept = all(Moves.ROTATIONS in c.kept_by and not c.is_of_classes for c in self.conditions)
        countable = self.conditions if is_kept and not self._open else ()
        counts = (condition.count(self.solver, self.fibres) for condition in countable)
        count = next(filter(None, counts), None)
        return Answer(self._listing, None if count is None else lambda: count)

    def admits(self, choice: Choice, member: Member) -> bool:
        """Say whether a solution, which lies in the class `choice`, meets the conditions."""
        pairs = list(zip(self.fibres, choice, strict=True))
        if self.solver.tally.dimension(choice):
            if not all(use.root in fibre.roots for fibre, cover in pairs for use in cover):
                return False
            return self.conditions.hold_near(member) or self.conditions.hold(member)
        return all(cover in fibre.single for fibre, cover in pairs) and self._passes(member)

    def _listing(self) -> Iterator[Member | Mark]:
        budget, endless = Budget("the number of candidates"), self._is_endless()
        every = lazy_product([fibre.single.__iter__ for fibre in self.fibres])
        is_endless = False
        yield Proof(self._why_none())
        for choice in self._sieve.choices() if self._sieve else every:
            budget.spend(bool(self._open) and not self._sieve_decides)
            try:
                if not self._passes(member := self.solver.member(choice)):
                    continue
            except (LimitError, FieldError) as error:
                yield Gap(f"No enclosure can tell whether a number is 0, and {error}.")
                continue
            yield member
            if is_endless := endless:
                yield Endless()
        if not self._all_isolated:
            yield from Families(self.solver, self.fibres, self.conditions, is_endless)

    def _why_none(self) -> str:
        """Return why there is no solution, in case the listing finds none and leaves no gap."""
        if not self._all_isolated:
            return "In each family with suitable eigenvalues, every candidate was ruled out."
        fault = self._open.each[0].fault if len(self._open.each) == 1 else Condition.fault
        if self._isolated <= 1:
            one = f"One solution has suitable eigenvalues, and it {fault}."
            return one if self._isolated else "No solution has suitable eigenvalues."
        return f"{plural(self._isolated, 'solution')} have suitable eigenvalues, and each {fault}."

    def _passes(self, member: Member) -> bool:
        """Decide the open conditions for an isolated solution, and double-check the others."""
        if not self._open.hold(member):
            return False
        if member.is_enclosed:
            kept = member.size > _ENCLOSED_SIZE or self._promised.may_hold(member)
        else:
            kept = self._promised.hold(member)
        if not kept:
            raise AssertionError(
                "the solver built a matrix that fails a condition; please report this"
            )
        return True

    def _is_endless(self) -> bool:
        """Say whether one isolated solution that meets the conditions proves infinitely many."""
        if self._open:
            return False
        if not self._fill_every_family():
            return self._can_split()
        covers = ((fibre, cover) for fibre in self.fibres for cover in islice(fibre.covers(), _FEW))
        return any(cover not in fibre.single for fibre, cover in covers)

    def _fill_every_family(self) -> bool:
        """Say whether each family with suitable eigenvalues surely has infinitely many that pass.

        No condition may be open. Those that shears preserve then say nothing more within a family.
        And over a closed field each class has symmetric members, of which any two are orthogonally
        similar.
        """
        moves, closed = self.conditions.kept_by, self.solver.problem.domain.is_closed
        return Moves.SHEARS in moves or (closed and Moves.ORTHOGONAL in moves)

    def _can_split(self) -> bool:
        """Say whether two roots can share the blocks of an eigenvalue in infinitely many ways.

        They can share them along any splitting that preserves the conditions. There are infinitely
        many of those if the domain has the matrices that move one.
        """
        moves, domain = self.conditions.kept_by, self.solver.problem.domain
        if not any(fibre.single[1:] and fibre.covering.sizes[1:] for fibre in self.fibres):
            return False
        if Moves.ORTHOGONAL in moves:
            return True
        if domain.is_real or domain.is_closed:
            return Moves.ROTATIONS in moves
        return Moves.UNITARY in moves and is_self_conjugate(domain.K.spec)
