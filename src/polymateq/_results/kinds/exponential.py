"""The kind exp(X) = A. It is f(X) = A, with infinitely many roots over each eigenvalue.

A fibre holds those roots, the logarithms of one eigenvalue of A.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

import attrs

from polymateq._algebra.expressions import polynomial_in
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E, Scalar
from polymateq._engine.conditions.condition import Condition
from polymateq._engine.fibres.fibre import Fibre
from polymateq._engine.formulas import logarithms
from polymateq._engine.problem import Problem
from polymateq._engine.strategy import Strategy
from polymateq._errors import FieldError
from polymateq._model.operands import Operands
from polymateq._reading.problems import Read
from polymateq._results.core.equation import MatrixEquation
from polymateq._results.core.solution_set import SolutionSet
from polymateq._results.kinds.function import summary
from polymateq._results.kinds.function.equation import FunctionEquation
from polymateq._results.kinds.function.obstructions import blocks_at
from polymateq._results.kinds.function.outline import NONE
from polymateq._results.kinds.function.question import FunctionQuestion
from polymateq._results.kinds.function.solution_set import FunctionSolutions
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


def posed(read: Read) -> MatrixEquation:
    """Return the equation that was read."""
    assert isinstance(read.operands, Operands)
    return ExponentialEquation(Problem.of(read.operands), read.scope)


@attrs.frozen
class ExponentialEquation(FunctionEquation):
    """An equation exp(a·X) = A."""

    def solve(self, strategy: Strategy | None) -> SolutionSet[Scalar]:
        return Logarithms(ExponentialQuestion[Scalar](self, self._solver(strategy)))

    def mismatch(self, X: Matrix[Scalar]) -> Prose | None:
        if X.field.spec.parameters:
            raise FieldError("only a matrix of algebraic numbers can be checked in an exponential")
        if (X ** X.shape[0]).is_zero():
            return super().mismatch(X)
        return self.problem.say(
            "It has an algebraic eigenvalue other than 0. So by Lindemann's theorem {fX} has an "
            "eigenvalue that is not algebraic. Rounded entries are not enough."
        )


@attrs.frozen
class ExponentialQuestion(FunctionQuestion[E]):
    """The question exp(a·X) = A, whose argument is about branches of the logarithm."""

    def advice(self, asked: Sequence[Condition]) -> Iterator[Phrase]:
        yield from summary.why_none(self.solver) if self.has_disproof else ()
        yield from super().advice(asked)

    @cached_property
    def closed_form(self) -> ClosedForm:
        return ClosedForm(self.problem.A, logarithms.general(self.problem, self.solver.fibres))

    def in_general(self) -> Iterator[Prose]:
        if not self.solver.tally.is_endless or self.problem.A.shape[0] > _SHOWN_SIZE:
            return
        if is_short(formula := self.closed_form._formula):
            yield prose("{}.", formula.inline())
            if any(fibre.is_endless and fibre.component.sizes[1:] for fibre in self.solver.fibres):
                problem = self.problem
                S, X = problem.letter("STU"), problem.wording.unknown
                template = (
                    "The others are {} for these {X}, and the invertible {} that commute with {A}."
                )
                yield problem.say(template, beside(S, X, Power(S, -1)), S)

    def steps(self) -> list[Prose]:
        problem, solver = self.problem, self.solver
        turn = Product((Number(2), PI, IMAGINARY_UNIT, Symbol("k")))
        exponent = polynomial_in(problem.f.ratio.top, problem.letter("μν").name)
        opening = problem.say(
            "Each eigenvalue {μ} of {X} has {} for an eigenvalue {λ} of {A}. Unless {λ} is 0, that "
            "means {} for an integer k. These roots are simple, so each Jordan block of {X} gives "
            "one block of {A}, of the same size.",
            problem.for_numbers(),
            equated(exponent, Sum((Applied("log", argument=problem.letter("λκ")), turn))),
        )
        if self.has_disproof:
            return [opening, *summary.why_none(solver), NONE, *summary.remarks(solver)]
        steps = [joined(" ", self._at(fibre)) for fibre in solver.fibres[:_MOST_PARAGRAPHS]]
        ending = "infinitely many families" if self.solver.tally.is_endless else "one solution"
        conclusion = f"The choices at all eigenvalues are independent, which makes {ending}."
        return [opening, *steps, (conclusion,), *self.in_general()]

    def _at(self, fibre: Fibre) -> Iterator[Phrase]:
        yield blocks_at(self.problem, fibre, self.problem.eigenvalue(fibre)[0])
        if self.problem.domain.is_exact:
            yield "The only logarithm in the field is 0."
        elif fibre.degree > 1:
            yield "Each block takes any k, and that of the conjugate eigenvalue takes -k."
        elif self.problem.domain.is_closed:
            yield "Each block takes any k."
        elif fibre.covering.kind(0).degree > 1:
            yield "No logarithm is real, so the blocks take conjugate ones, two by two."
        elif fibre.is_endless:
            yield "A block takes the real logarithm, or two of one size take k and -k."
        else:
            yield "No two blocks have one size, so each takes the real logarithm."


@attrs.frozen(repr=False, eq=False)
class Logarithms(FunctionSolutions[E]):
    """The solutions of exp(a·X) = A, which one formula with integers in it may give."""

    _question: ExponentialQuestion[E]

    def closed_form(self) -> ClosedForm:
        is_endless = self._family_count is None
        return self._question.closed_form if is_endless else self.first().closed_form()

    def _closing(self) -> list[Prose]:
        return [*super()._closing(), *self._question.in_general()]
