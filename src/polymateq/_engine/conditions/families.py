"""Members of infinite families that meet the conditions: built where that is known, else sought."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache, cached_property
from itertools import chain, islice
from math import lcm
from random import Random

import attrs

from polymateq._algebra.constructions import companion_matrix, direct_sum
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial, canonical_key
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import RATIONALS
from polymateq._engine.answer import Budget, Endless, Gap, Mark, Proof
from polymateq._engine.conditions.entries import meets
from polymateq._engine.conditions.names import Names
from polymateq._engine.conditions.rotations import rotations
from polymateq._engine.conditions.space import Space
from polymateq._engine.conditions.spectral import Narrowed
from polymateq._engine.covering import Cover
from polymateq._engine.fibres.fibre import Choice
from polymateq._engine.laziness import lazy_product
from polymateq._engine.members import Entries, Member
from polymateq._engine.residues.congruence import solutions_modulo
from polymateq._engine.solver import Solver
from polymateq._errors import FieldError, LimitError
from polymateq._limits import limits

_MODULI = (2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 25, 27)
_MODULAR_SIZE, _MODULAR_STEPS = 12, 300
_STEPS_FOR_A_FAMILY, _FIRST_ROUND, _SAMPLES = 100, 500, 3
_KEPT_BY_CONJUGATION = {"integer", "rational", "real"}
_KEPT_BY_ROTATION = {
    "rational",
    "real",
    "symmetric",
    "hermitian",
    "definite",
    "semidefinite",
    "orthogonal",
    "unitary",
}
_OPEN = "An infinite family was searched only in part, as this library has no way to decide it."


@attrs.frozen(eq=False)
class Families:
    """The classes of positive dimension that the narrowed sites allow, in characteristic 0."""

    method: Solver
    sites: Sequence[Narrowed]
    names: Names
    real: bool
    """Whether every matrix over the field is real."""
    _seen: set[Matrix[Scalar]] = attrs.field(factory=set, init=False)

    def __iter__(self) -> Iterator[Member | Mark]:
        budget, searches = Budget("the number of steps in the search"), []
        if modulus := self._modulus_without_solution():
            yield Proof(f"There is none modulo {modulus}.")
            return
        for choice in lazy_product([site.covers for site in self.sites]):
            if self._is_isolated(choice):
                continue
            before = len(self._seen)
            try:
                if (search := (yield from self._examined(choice))) is not None:
                    searches.append(search)
            except LimitError as error:
                yield Gap(f"A family was not examined: {error}.")
            budget.spend(_STEPS_FOR_A_FAMILY if len(self._seen) == before else 0)
        steps = _FIRST_ROUND
        while searches:
            for search in list(searches):
                taken = 0
                for taken, X in enumerate(islice(search.points, steps), 1):  # noqa: B007
                    budget.spend()
                    yield from self._tested([] if X is None else [X])
                if taken < steps:
                    searches.remove(search)
                    yield from [] if search.decides else [Gap(_OPEN)]
            if not all(search.decides for search in searches):
                yield Gap(_OPEN, pause=True)
            steps *= 2

    def _examined(self, choice: Choice) -> Generator[Member | Mark, None, _Search | None]:
        """The members that come without a search, and the search for more if there may be any."""
        problem, member = self.method.problem, self.method.member(choice)
        if self.names <= {"real"} and (self.real or not self.names):
            yield from (member, Endless())
            self._seen.add(member.explicit())
        X = member.explicit()
        if "integer" in self.names and problem.A**0 * problem.A[0, 0] == problem.A:
            blocks = sorted(
                self.method.fibres[0].blocks(choice[0]) or [], key=lambda b: canonical_key(b.factor)
            )
            yield from self._tested(
                [direct_sum([companion_matrix(b.factor**b.size) for b in blocks])]
            )
        if "unitary" in self.names and self.real and self._turns_planes(choice):
            turned = islice(
                rotations(problem.f.expanded(), X), _SAMPLES if self._is_free(choice) else None
            )
            yield from self._tested(self._in_field(turned))
            if not self._is_free(choice):
                return None
        yield from self._tested([X])
        space = Space.around(X.field.matrix(problem.A), X, self.names)
        if space is None or not space.directions:
            yield from self._tested([space.offset] if space else [])
            return None
        if "integer" in self.names and problem.K.spec == RATIONALS:
            return _Search(space.points(), space.is_bounded)
        samples = (self.method.member(choice, Random(seed)).explicit() for seed in range(_SAMPLES))
        return _Search(chain(samples, space.points()), False)

    def _is_isolated(self, choice: Choice) -> bool:
        return all(cover in site.single for cover, site in zip(choice, self.sites, strict=True))

    def _turns_planes(self, choice: Choice) -> bool:
        """Whether each eigenvalue has one root, or is a number of the field with one pair."""
        return all(
            cover in site.single
            or (
                len(cover) == 1
                and self.method.fibres[site.site].degree == 1
                and self._kind(site, cover) == 2
            )
            for cover, site in zip(choice, self.sites, strict=True)
        )

    def _kind(self, site: Narrowed, cover: Cover) -> int:
        return self.method.fibres[site.site].covering.roots[cover[0].root].degree

    def _is_free(self, choice: Choice) -> bool:
        """Whether rotations that commute with A move a normal member. They fix a turned plane."""
        return any(
            cover not in site.single
            and (len(cover) > 1 or len(site.covering.sizes) > 2 or "hermitian" in self.names)
            for cover, site in zip(choice, self.sites, strict=True)
        )

    def _in_field(self, matrices: Iterable[Matrix[Scalar]]) -> Iterator[Matrix[Scalar]]:
        for X in matrices:
            with suppress(FieldError):
                yield self.method.problem.K.matrix(X) if self.method.problem.domain.is_exact else X

    def _tested(self, candidates: Iterable[Matrix[Scalar]]) -> Iterator[Member | Mark]:
        for X in candidates:
            p, A = self._equation_over(X.field)
            if p(X) != A or not meets(X, self.names) or X in self._seen:
                continue
            self._seen.add(X)
            choice = self.method.classify(X)
            assert choice is not None
            if self._is_isolated(choice):
                continue  # an isolated solution, which is listed with its like
            yield Entries(X)
            if (self.names <= _KEPT_BY_CONJUGATION and self.real) or (
                self.names <= _KEPT_BY_ROTATION and self.real and self._is_free(choice)
            ):
                yield Endless()

    @cached_property
    def _equation_over(
        self,
    ) -> Callable[[Field[Scalar]], tuple[Polynomial[Scalar], Matrix[Scalar]]]:
        problem = self.method.problem
        return cache(lambda F: (F.polynomial(problem.f.expanded()), F.matrix(problem.A)))

    def _modulus_without_solution(self) -> int | None:
        problem = self.method.problem
        if "integer" not in self.names or problem.A.shape[0] > _MODULAR_SIZE:
            return None
        values = [
            problem.K._as_rational(e) or 0
            for e in chain(problem.f.expanded().coefficients(), *problem.A.rows())
        ]
        d, k = lcm(*(e.denominator for e in values)), problem.f.expanded().degree + 1
        whole = [int(e * d) for e in values]
        for modulus in _MODULI:
            with suppress(LimitError), limits(search=_MODULAR_STEPS):
                if isinstance(
                    next(solutions_modulo(whole[:k], whole[k:], modulus).listing()), Proof
                ):
                    return modulus
        return None


@attrs.frozen(eq=False)
class _Search:
    points: Iterator[Matrix[Scalar] | None]
    decides: bool
    """Whether it will end, and has then found all."""
