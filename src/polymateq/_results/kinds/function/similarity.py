"""A family of solutions of f(X) = A: one similarity class.

The class is named by a choice: the Jordan blocks of X over each eigenvalue of A.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from itertools import accumulate, repeat
from random import Random
from typing import TYPE_CHECKING, cast

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial, canonical_key
from polymateq._algebra.scalar import E, Scalar
from polymateq._engine.covering import in_order
from polymateq._engine.domains import Domain
from polymateq._engine.fibres.fibre import Choice
from polymateq._engine.general import AffineForm, affine_form
from polymateq._engine.members import Entries
from polymateq._engine.solver import Solver
from polymateq._errors import FieldError, LimitError, NotInvertibleError
from polymateq._forms.blocks import Block
from polymateq._forms.centralizer import centralizer_basis
from polymateq._forms.primary import Primary
from polymateq._results.kinds.function.solution import solution_of
from polymateq._results.values.divisors import divisors_in_words, factor_of
from polymateq._results.values.family import SAMPLING_TRIES, SolutionFamily
from polymateq._results.values.general_form import (
    GeneralForm,
    Parametrization,
    by_conjugation,
    by_elimination,
    general_form,
)
from polymateq._results.values.solution import Solution, unwrapped
from polymateq._syntax.document import Prose, prose
from polymateq._syntax.printing import shorten

if TYPE_CHECKING:
    from polymateq._results.kinds.function.question import FunctionQuestion

_SHORT_SIZE, _SHORT_DIMENSION = 4, 6


@attrs.frozen(repr=False)
class SimilarityClass(SolutionFamily[E]):
    """The solutions S·X·S⁻¹, for one solution X and every invertible S that commutes with A."""

    _question: FunctionQuestion[E] = attrs.field(eq=lambda question: question.problem)
    _choice: Choice

    @property
    def _solver(self) -> Solver:
        return self._question.solver

    @cached_property
    def representative(self) -> Solution[E]:
        return solution_of(self._question, self._solver.member(self._choice))

    @property
    def dimension(self) -> int:
        return self._solver.tally.dimension(self._choice)

    @property
    def count(self) -> int | None:
        return self._solver.tally.size(self._choice)

    @property
    def elementary_divisors(self) -> tuple[Block[E], ...]:
        domain = self._solver.problem.domain
        blocks = [
            Block(cast("Polynomial[E]", factor_of(fibre, root, domain)), size)
            for fibre, cover in zip(self._solver.fibres, self._choice, strict=True)
            for root, size in in_order(cover)
        ]
        if domain.is_exact:
            blocks.sort(key=lambda block: canonical_key(block.factor))
        return tuple(blocks)

    def _random_member(self, random: Random) -> Solution[E]:
        for _ in range(SAMPLING_TRIES):
            member = self._solver.member(self._choice, random)
            if member.differs(self.representative._member):
                break
        return solution_of(self._question, member)

    def centralizer_basis(self) -> Iterator[Matrix[E]]:
        components = cast("tuple[Primary[E], ...]", self._solver.problem.components)
        A = components[0].A
        if all(len(component.sizes) == 1 for component in components):
            yield from accumulate(repeat(A, A.shape[0] - 1), lambda M, N: M @ N, initial=A**0)
            return
        for component in components:
            yield from (component.basis @ Z @ component.dual for Z in centralizer_basis(component))

    def parametrization(self) -> Parametrization[E]:
        chart: Parametrization[E] | None = None
        with suppress(LimitError):
            chart = by_elimination(self.general_form(), self)
        return chart or by_conjugation(self._explicit, self._solver.problem, self)

    @property
    def _domain(self) -> Domain:
        return self._solver.problem.domain

    def _at(self, X: Matrix[Scalar]) -> Solution[E]:
        if self._solver.classify(X) != self._choice:
            raise NotInvertibleError("these values lie on the edge of the family; choose others")
        return solution_of(self._question, Entries(X, checked=True))

    @property
    def _explicit(self) -> Matrix[Scalar]:
        """One solution in the family, over a field that has arithmetic."""
        K = self._solver.problem.K
        if K.spec.characteristic and self.dimension:
            raise FieldError(
                f"over {K} a family is a finite set, whose affine hull and dimension are "
                "not those of a formula; iterate over it instead"
            )
        return self.representative._member.explicit()

    @cached_property
    def _general_form(self) -> GeneralForm:
        X, wording = self._explicit, self._solver.problem.wording
        if not self.dimension:
            return general_form(AffineForm(X, (), (), ()), wording)
        problem = self._solver.problem.moved(X.field)
        return general_form(affine_form(problem.f, problem.A, X), wording)

    @property
    def _is_small(self) -> bool:
        if self.count is not None or self._solver.problem.A.shape[0] > _SHORT_SIZE:
            return False
        return (
            self.dimension <= _SHORT_DIMENSION and self.representative._member.readable is not None
        )

    def _heading(self, number: Prose) -> Prose:
        if not self.dimension:
            return super()._heading(number)
        template = "Family {}, of dimension {}, with elementary divisors {}:"
        divisors = cast("tuple[Block[Scalar], ...]", self.elementary_divisors)
        return prose(template, number, self.dimension, divisors_in_words(divisors))

    def _data(self) -> dict[str, object]:
        return super()._data() | {"elementary_divisors": self.elementary_divisors}

    def __contains__(self, X: object) -> bool:
        return self._solver.classify(unwrapped(X)) == self._choice

    def _members(self) -> Iterator[Solution[E]]:
        return (
            solution_of(self._question, member) for member in self._solver.members(self._choice)
        )

    def __repr__(self) -> str:
        divisors = self.elementary_divisors
        shown = " ".join(map(str, divisors[:8])) + (" ..." if len(divisors) > 8 else "")
        return f"<SolutionFamily of dimension {self.dimension}: {shorten(shown, 120)}>"
