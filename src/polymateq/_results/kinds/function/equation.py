"""The kind f(X) = A, for a polynomial or a rational function f."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from itertools import chain
from typing import TYPE_CHECKING, Literal, Self

import attrs

from polymateq._algebra.expressions import polynomial_in
from polymateq._algebra.field import Field
from polymateq._algebra.functions.function import Function
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar, as_rational
from polymateq._algebra.spec import RATIONALS
from polymateq._engine.domains import Domain, domain_of
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._engine.strategy import Strategy, apply_strategy
from polymateq._lazy import lazy
from polymateq._model.operands import Operands, Scope
from polymateq._model.unknowns import UnknownMatrix
from polymateq._model.wording import Wording
from polymateq._numbers.display.phrases import of_matrix
from polymateq._reading.problems import Read
from polymateq._results.core.equation import MatrixEquation
from polymateq._results.core.question import Question
from polymateq._results.core.solution_set import SolutionSet
from polymateq._results.kinds.function.question import FunctionQuestion
from polymateq._results.kinds.function.solution_set import FunctionSolutions
from polymateq._results.values.modular_solution import ModularSolution
from polymateq._syntax.document import Prose, brief, dimensions, equated, hinted, listed, prose
from polymateq._syntax.numerals import write_count
from polymateq._syntax.printing import shorten
from polymateq._syntax.writer import write_node
from polymateq._writing.text import text

if TYPE_CHECKING:
    from polymateq._certificates import verify
    from polymateq._results.core import checking
    from polymateq._results.kinds.function import congruence
else:
    checking = lazy("polymateq._results.core.checking")
    congruence = lazy("polymateq._results.kinds.function.congruence")
    verify = lazy("polymateq._certificates.verify")


_SMALL, _LONGEST_ENTRY = 6, 50
"""A given A is restated if it has at most so many rows, and no entry has more characters."""
_MOST_STATES = 30


def posed(read: Read) -> MatrixEquation:
    """Return the equation that was read."""
    assert isinstance(read.operands, Operands)
    return FunctionEquation(Problem.of(read.operands), read.scope)


def _has_percentages(A: Matrix[Scalar]) -> bool:
    """Say whether A looks like a transition matrix whose entries lack their sign for percent."""
    if A.field.spec != RATIONALS or not 1 < A.shape[0] <= _MOST_STATES:
        return False
    rows = ([Fraction(as_rational(A.field, entry) or 0) for entry in row] for row in A.rows())
    return all(min(row) >= 0 and 99 <= sum(row) <= 101 for row in rows)


@attrs.frozen
class FunctionEquation(MatrixEquation):
    """An equation f(X) = A. Its problem is what the engine solves."""

    problem: Problem
    scope: Scope = attrs.field(eq=False)

    kind = "of the form f(X) = A"

    def of(self, problem: Problem) -> Self:
        """Return the same kind of equation, with the same names, for another problem."""
        return attrs.evolve(self, problem=problem)

    @property
    def domain(self) -> Domain:
        return self.problem.domain

    @property
    def wording(self) -> Wording:
        return self.problem.wording

    @property
    def unknowns(self) -> tuple[UnknownMatrix, ...]:
        return (UnknownMatrix(self.wording.unknown, self.problem.A.shape),)

    @property
    def sides(self) -> tuple[Function, Matrix[Scalar]]:
        return self.problem.f, self.problem.A

    def solve(self, strategy: Strategy | None) -> SolutionSet[Scalar]:
        return FunctionSolutions(FunctionQuestion[Scalar](self, self._solver(strategy)))

    def _solver(self, strategy: Strategy | None) -> Solver:
        return (
            Solver.of(self.problem) if strategy is None else apply_strategy(self.problem, strategy)
        )

    def over(self, K: Field[Scalar], continuum: Literal["RR", "CC"] | None) -> Self:
        problem, domain = self.problem, domain_of(K, continuum)
        return self.of(
            attrs.evolve(problem.moved(K), domain=domain, plain=problem.plain, is_open=False)
        )

    def modulo(self, modulus: int) -> Question[ModularSolution]:
        return congruence.Congruence(self, modulus)

    def mismatch(self, X: Matrix[Scalar]) -> Prose | None:
        moved = self.problem.moved(X.field)
        f = moved.f
        if f.kind == "rational" and not (f.ratio.bottom * f.excluded)(X).det():
            return ("The equation inverts a matrix that is then singular.",)
        return checking.difference(self.problem.left, f(X), moved.A)

    def data(self) -> dict[str, object]:
        f, A = self.sides
        return {f.letter: write_node(f.expression()), "A": A}

    def as_certified(self) -> verify.Statement:
        return verify.Statement(self.domain.name, self.sides)

    @property
    def written(self) -> Prose:
        f, wording = self.problem.f, self.wording
        if wording.equations:
            return wording.as_written
        instead = f"{f.letter} of degree {write_count(f.degree)}"
        return equated(brief(f.expression(wording.variable), instead), wording.constant)

    @property
    def restated(self) -> list[Prose]:
        wording, f = self.wording, self.problem.f
        if not wording.is_constant_new:
            lines = [prose("{}.", listed([self._constant, *wording.known]))]
        else:
            lines = [wording.given(self.shape), *([self._collected] if wording.matrices else [])]
        if f.kind == "rational" and f.excluded.degree:
            template = "The equation inverts {}, so no root of that is an eigenvalue of {X}."
            lines.append(self.problem.say(template, brief(polynomial_in(f.excluded))))
        if _has_percentages(self.problem.A):
            template = (
                "Each row of {A} adds up to about 100. If those are percentages, write {A}/100."
            )
            lines.append(self.problem.say(template))
        return [*lines, *map(hinted, wording.remarks)]

    def introduced(self, lines: Iterable[Prose]) -> list[Prose]:
        """Name the right side of an equation in X and I alone, if these lines use that name."""
        wording = self.wording
        is_new = wording.is_constant_new and not wording.matrices
        return [self._collected] if is_new and any(wording.constant in s for s in lines) else []

    @property
    def _collected(self) -> Prose:
        """The sentence that brings the equation into the form f(X) = A."""
        return self.problem.say("That is {fX} = {A}, where {}.", self._constant)

    @property
    def _constant(self) -> Prose:
        """The words that say what A is. Its entries are shown if it is small, or was worked out."""
        problem, shape = self.problem, dimensions(self.shape)
        if problem.A.shape[0] <= _SMALL or not problem.plain:
            shown = self.wording.as_typed(of_matrix(problem.A))
            if not problem.plain or all(len(text(e)) <= _LONGEST_ENTRY for e in chain(*shown.rows)):
                return problem.say("{A} is the {} matrix {}", shape, shown)
        return problem.say("{A} is {}", shape)

    def __str__(self) -> str:
        n = self.shape[0]
        return f"{shorten(text(self.written), 64)}, {n}x{n} over {shorten(self.domain.name)}"
