"""The solutions of exp(X) = A."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import attrs

from polymateq._algebra.expressions import polynomial_in
from polymateq._algebra.scalar import E
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.formulas import logarithms
from polymateq._results.core import summary
from polymateq._results.core.solution_set import SolutionSet
from polymateq._results.kinds.function.obstructions import blocks_at
from polymateq._results.kinds.function.outline import NONE
from polymateq._results.values.closed_form import ClosedForm, is_short
from polymateq._syntax.document import Phrase, Prose, equated, joined, prose
from polymateq._syntax.tree import (
    IMAGINARY_UNIT,
    PI,
    Applied,
    Number,
    Power,
    Product,
    Sum,
    Symbol,
    beside,
)

_SHOWN_SIZE, _MOST_PARAGRAPHS = 4, 12


@attrs.frozen(repr=False, eq=False)
class LogarithmSet(SolutionSet[E]):
    @property
    def _is_endless(self) -> bool:
        return self._solver.tally.is_endless

    def closed_form(self) -> ClosedForm:
        return self._formula if self._is_endless else self.first().closed_form()

    @cached_property
    def _formula(self) -> ClosedForm:
        return ClosedForm(self._problem.A, logarithms.general(self._problem, self._solver.fibres))

    def _closing(self) -> list[Prose]:
        return [*super()._closing(), *self._in_general()]

    def _in_general(self) -> Iterator[Prose]:
        if not self._is_endless or self._problem.A.shape[0] > _SHOWN_SIZE:
            return
        if is_short(formula := self._formula._formula):
            yield prose("{}.", formula.inline())
            if any(fibre.is_endless and fibre.component.sizes[1:] for fibre in self._solver.fibres):
                problem = self._problem
                S, X = problem.letter("STU"), problem.wording.unknown
                template = (
                    "The others are {} for these {X}, and the invertible {} that commute with {A}."
                )
                yield problem.say(template, beside(S, X, Power(S, -1)), S)

    def _steps(self) -> list[Prose]:
        problem, solver = self._problem, self._solver
        turn = Product((Number(2), PI, IMAGINARY_UNIT, Symbol("k")))
        exponent = polynomial_in(problem.f.ratio.top, problem.letter("μν").name)
        opening = problem.say(
            "Each eigenvalue {μ} of {X} has {} for an eigenvalue {λ} of {A}. Unless {λ} is 0, that "
            "means {} for an integer k. These roots are simple, so each Jordan block of {X} gives "
            "one block of {A}, of the same size.",
            problem.for_numbers(),
            equated(exponent, Sum((Applied("log", argument=problem.letter("λκ")), turn))),
        )
        if not self:
            return [opening, *summary.why_none(solver), NONE, *summary.remarks(solver)]
        steps = [joined(" ", self._at(fibre)) for fibre in solver.fibres[:_MOST_PARAGRAPHS]]
        ending = "infinitely many families" if self._is_endless else "one solution"
        conclusion = f"The choices at all eigenvalues are independent, which makes {ending}."
        return [opening, *steps, (conclusion,), *self._in_general()]

    def _at(self, fibre: Fibre) -> Iterator[Phrase]:
        yield blocks_at(self._problem, fibre, self._problem.eigenvalue(fibre)[0])
        if self._domain.is_exact:
            yield "The only logarithm in the field is 0."
        elif fibre.degree > 1:
            yield "Each block takes any k, and that of the conjugate eigenvalue takes -k."
        elif self._domain.is_closed:
            yield "Each block takes any k."
        elif fibre.covering.kind(0).degree > 1:
            yield "No logarithm is real, so the blocks take conjugate ones, two by two."
        elif fibre.is_endless:
            yield "A block takes the real logarithm, or two of one size take k and -k."
        else:
            yield "No two blocks have one size, so each takes the real logarithm."
