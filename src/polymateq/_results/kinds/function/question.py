"""Answering f(X) = A over a field, under any conditions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, Self, cast

import attrs

from polymateq._algebra.algorithms.constructions import compositional_inverse
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._algebra.spec import is_numeric
from polymateq._backends.element import Element
from polymateq._engine.answer import Answer
from polymateq._engine.domains import domain_of
from polymateq._engine.larger_fields import has_all_roots, wider_fields
from polymateq._engine.members import Member
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._engine.tally import Status
from polymateq._forms.primary import Primary
from polymateq._lazy import lazy
from polymateq._results.core.question import Question, disproved
from polymateq._results.kinds.function import summary
from polymateq._results.kinds.function.solution import solution_of
from polymateq._results.values.solution import Origin, Solution, unwrapped
from polymateq._syntax.document import Hint, Phrase, Prose, asking_for

if TYPE_CHECKING:
    from polymateq._certificates.certificate import Certificate
    from polymateq._engine.conditions import critical as critical_values
    from polymateq._engine.conditions import names, selecting
    from polymateq._engine.conditions.condition import Condition
    from polymateq._forms import form
    from polymateq._results.core.cases import At
    from polymateq._results.kinds.function import cases, certifying, outline, worked
    from polymateq._results.kinds.function.equation import FunctionEquation
else:
    cases = lazy("polymateq._results.kinds.function.cases")
    certifying = lazy("polymateq._results.kinds.function.certifying")
    critical_values = lazy("polymateq._engine.conditions.critical")
    form = lazy("polymateq._forms.form")
    names = lazy("polymateq._engine.conditions.names")
    outline = lazy("polymateq._results.kinds.function.outline")
    selecting = lazy("polymateq._engine.conditions.selecting")
    worked = lazy("polymateq._results.kinds.function.worked")


@attrs.frozen
class FunctionQuestion(Question[Solution[E]], Origin):
    """The equation with the solver that has counted its solutions. It is their `Origin` too."""

    equation: FunctionEquation
    solver: Solver

    @property
    def problem(self) -> Problem:
        return self.solver.problem

    def by(self, solver: Solver) -> Self:
        """Return the same kind of question, for the problem of another solver."""
        return attrs.evolve(self, equation=self.equation.of(solver.problem), solver=solver)

    def steps(self) -> list[Prose]:
        solver = self.solver
        is_small = worked.is_small(solver)
        argument = (
            worked.worked(cast("FunctionQuestion[Scalar]", self))
            if is_small
            else outline.outline(solver)
        )
        return [*argument, *summary.remarks(solver)]

    def every(self) -> Answer[Solution[E]]:
        """List the solutions in the order of the families. `answer` puts isolated ones first."""
        return self.solver.answer().map(partial(solution_of, self))

    def answer(self, asked: Sequence[Condition]) -> Answer[Solution[E]]:
        if self.has_disproof:
            return disproved(self)
        return selecting.select(self.solver, asked).map(partial(solution_of, self))

    def solution(self, X: object, asked: Sequence[Condition]) -> Solution[E] | None:
        member = self.solver.admit(unwrapped(X))
        if member is None or (asked and not selecting.admits(self.solver, member, asked)):
            return None
        return solution_of(self, member)

    def critical(self, asked: Sequence[Condition]) -> set[Element]:
        cases.check_values(self.problem)
        conditions = critical_values.with_a_parameter(asked, self.problem.domain)
        return {*self.problem.exceptional, *critical_values.of_isolated(self.problem, conditions)}

    def at(self, value: At) -> Self | str:
        solver = cases.solver_at(self.problem, value)
        return solver if isinstance(solver, str) else self.by(solver)

    def advice(self, asked: Sequence[Condition]) -> Iterator[Phrase]:
        problem = self.problem
        if is_numeric(problem.K.spec):
            yield from filter(
                None, (c.remark(problem) for c in names.implied(asked, problem.domain))
            )

    def widened(self, asked: Sequence[Condition]) -> Iterator[Self]:
        solver, problem = self.solver, self.problem
        is_meant = problem.is_open or any(condition.name == "real" for condition in asked)
        fields = wider_fields(solver) if is_meant else []
        if not fields or (has_all_roots(solver) and (not asked or solver.tally.is_rigid)):
            return
        for name in selecting.worth_asking(problem, asked, fields) if asked else fields:
            yield self.by(Solver.of(problem.over(domain_of(problem.K, name))))

    def elsewhere(self, asked: Sequence[Condition]) -> list[Prose]:
        if not asked:
            return summary.elsewhere(self.solver)
        if is_numeric(self.problem.domain.K.spec) and (
            wider := selecting.wider_for(self.problem, asked)
        ):
            return [(asking_for(wider, "Entries outside the field are admitted by"), Hint("."))]
        return []

    @property
    def has_disproof(self) -> bool:
        return self.solver.tally.status is Status.NONE

    def certificate(self) -> Certificate:
        return certifying.of_result(self.solver)

    def certify(self, member: Member) -> Certificate:
        return certifying.of_solution(self.solver, member)

    def in_A(self, X: Matrix[Scalar]) -> Polynomial[Scalar]:
        minimal = form.CompanionJordanForm.of(X).minimal_polynomial
        return compositional_inverse(self.problem.f.over(X.field).near(minimal), minimal)

    @property
    def components(self) -> Sequence[Primary[Scalar]]:
        return self.problem.components
