"""Counting and listing the solutions that narrowed sites allow, the isolated ones first."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from itertools import chain
from math import prod
from operator import contains

import attrs

from polymateq._algebra.spec import RATIONALS
from polymateq._engine.answer import Answer, Budget, Endless, Gap, Mark, Proof
from polymateq._engine.conditions import sums
from polymateq._engine.conditions.entries import meets
from polymateq._engine.conditions.families import Families
from polymateq._engine.conditions.names import Names, is_normal
from polymateq._engine.conditions.signs import is_nonnegative, may_meet
from polymateq._engine.conditions.spectral import Narrowed, numbers
from polymateq._engine.covering import Cover
from polymateq._engine.formulas.formula import Formula
from polymateq._engine.laziness import lazy_product
from polymateq._engine.members import Member
from polymateq._engine.solver import Solver
from polymateq._errors import LimitError
from polymateq._numbers.conjugation import is_one, is_self_conjugate
from polymateq._syntax.numerals import write_count

_BY_SPECTRUM = {"symmetric", "hermitian", "definite", "semidefinite", "unitary", "stochastic"}
"""What holds of an isolated solution once A has passed `obstacle` and its roots are allowed."""
_ENCLOSED_SIZE = 16


@attrs.frozen(eq=False)
class Selector:
    method: Solver
    sites: Sequence[Narrowed]
    names: Names

    @cached_property
    def _real(self) -> bool:
        return self.method.problem.domain.is_real

    @cached_property
    def _open(self) -> Names:
        """The conditions that only the entries of an isolated solution can decide."""
        given = {"real", "orthogonal"} if self._real else set()
        if self.method.problem.domain.is_exact and self.method.problem.K.spec == RATIONALS:
            given |= {"rational"}
        return self.names - _BY_SPECTRUM - given

    @cached_property
    def _options(self) -> list[list[Cover]]:
        """At each site, the covers of the isolated solutions."""
        options, p = [site.single for site in self.sites], self.method.problem.f.expanded()
        for i, site in enumerate(self.method.fibres):
            if "stochastic" in self.names and not site.component.factor(p(1)):
                options[i] = [
                    c for c in options[i] if any(map(is_one, numbers(self.method, i, c[0].root)))
                ]
        return options

    @cached_property
    def _tree(self) -> sums.Tree | None:
        if not all(self._options) or not self._open & {"integer", "nonnegative"}:
            return None
        by = sums.not_negative if "nonnegative" in self._open else sums.integral
        return by(self.method, self._options)

    def answer(self) -> Answer[Member]:
        rigid = all(site.covering.rigid for site in self.sites)
        if not rigid and self.method.problem.K.spec.order:
            members = partial(map, self.method.members)
            every = Answer(lambda: chain.from_iterable(members(self.method.tally.choices())))
            if not self.names:
                return Answer(every.listing, lambda: self.method.tally.count or 0)
            return every.filter(lambda X: meets(X.explicit(), self.names))
        if rigid and not self._open:
            return Answer(self._listing, lambda: prod(map(len, self._options)))
        if rigid and self._open == {"integer"}:
            return Answer(self._listing, lambda: self._tree.count() if self._tree else 0)
        if "unitary" in self.names and self.method.problem.domain.name == "RR" and not self._open:
            planes = [s for s in self.sites if not s.covering.rigid]
            if all(len(s.covering.sizes) == 2 and len(s.single) < 2 for s in planes):
                ways = prod(2 * s.covering.count - len(s.single) for s in self.sites)
                return Answer(self._listing, lambda: ways)
        return Answer(self._listing)

    def _listing(self) -> Iterator[Member | Mark]:
        budget, endless = Budget("the number of candidates"), self._is_endless()
        choices = (
            self._tree.choices()
            if self._tree
            else lazy_product([c.__iter__ for c in self._options])
        )
        yield Proof(self._why_none())
        for choice in choices:
            budget.spend(bool(self._open - {"integer"}))
            try:
                if not self._passes(X := self.method.member(choice)):
                    continue
            except LimitError as error:
                yield Gap(f"No enclosure can tell whether a number is 0, and {error}.")
                continue
            yield X
            if endless:
                yield Endless()
        if not all(site.covering.rigid for site in self.sites):
            yield from Families(self.method, self.sites, self.names, self._real)

    def admits(self, X: Formula) -> bool:
        """Whether an isolated solution is among those that are listed."""
        return all(map(contains, self._options, X.choice)) and self._passes(X)

    def _why_none(self) -> str:
        """What a listing that ends with no find and no gap has shown."""
        if not all(site.covering.rigid for site in self.sites):
            return "In each family with suitable eigenvalues, every candidate was ruled out."
        fault = "fails a condition"
        if len(wanted := self._open & {"integer", "nonnegative"}) == 1 and self._open == wanted:
            fault = (
                "has a negative entry"
                if "nonnegative" in wanted
                else "has an entry that is no integer"
            )
        number = prod(map(len, self._options))
        if number == 1:
            return f"One solution has suitable eigenvalues, and it {fault}."
        return f"{write_count(number)} solutions have suitable eigenvalues, and each {fault}."

    def _passes(self, X: Member) -> bool:
        """Decides what is open, and checks what the spectrum has promised."""
        if not self.names:
            return True
        if not isinstance(X, Formula):
            passes = meets(X.explicit(), self._open)
        else:
            if self._real and self._open == {"nonnegative"}:
                passes = is_nonnegative(self.method, X)
            else:
                passes = not self._open or (
                    may_meet(X, self._open) and meets(X.explicit(), self._open)
                )
        quick = not isinstance(X, Formula) or X.size <= _ENCLOSED_SIZE
        check = may_meet if isinstance(X, Formula) else lambda X, names: meets(X.explicit(), names)
        if passes and quick and self.names and not check(X, self.names - self._open):
            raise AssertionError(
                "the solver built a matrix that fails a condition; please report this"
            )
        return passes

    def _is_endless(self) -> bool:
        """Whether, beside one isolated solution, infinitely many meet the conditions."""
        problem = self.method.problem
        if self._open or "stochastic" in self.names:
            return False
        if not is_normal(self.names) and (problem.domain.is_closed or self.names <= {"real"}):
            return not all(site.covering.rigid for site in self.sites)
        doubtful = is_normal(self.names) and not (self._real or not problem.domain.is_exact)
        if doubtful and ("symmetric" in self.names or not is_self_conjugate(problem.K.spec)):
            return False
        return any(len(s.single) > 1 and len(s.covering.sizes) > 1 for s in self.sites)
