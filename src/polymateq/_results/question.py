"""A `SolutionSet` as the source of a `Selection`."""

from collections.abc import Iterator, Sequence
from functools import partial

import attrs

from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import is_numeric
from polymateq._certificates.certificate import Certificate
from polymateq._engine.answer import Answer, nothing
from polymateq._engine.conditions.condition import Condition
from polymateq._engine.conditions.names import implied, named
from polymateq._engine.conditions.selecting import admits, select, wider_for
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._engine.tally import Status
from polymateq._results import certifying, summary
from polymateq._results.result import Source
from polymateq._results.solution import Solution, unwrapped
from polymateq._syntax.document import Phrase
from polymateq._writing.prose import of_node


@attrs.frozen
class Conditioned(Source[Solution[Scalar]]):
    solver: Solver

    def checked_name(self, text: str) -> Condition:
        problem = self.solver.problem
        return named(text, problem.domain, problem.domain.name)

    def answer(self, names: Sequence[Condition]) -> Answer[Solution[Scalar]]:
        if self.is_certified():
            return nothing("The equation has no solution over this field, whatever the conditions.")
        return select(self.solver, names).map(partial(Solution._of, self.solver))

    def member(self, X: object, names: Sequence[Condition]) -> Solution[Scalar] | None:
        member = self.solver.admit(unwrapped(X))
        return (
            Solution._of(self.solver, member)
            if member and admits(self.solver, member, names)
            else None
        )

    def subject(self) -> list[str]:
        problem = self.solver.problem
        return list(map(of_node, [summary.subject(problem), *summary.restated(problem)]))

    def members(self) -> dict[str, object]:
        return equation_as_members(self.solver.problem)

    def closing(self, names: Sequence[Condition], found: bool) -> Iterator[Phrase]:
        problem = self.solver.problem
        if found or not is_numeric(problem.K.spec):
            return
        yield from filter(None, (c.remark(problem) for c in implied(names, problem.domain)))
        if wider := wider_for(problem, names):
            yield f"Entries outside the field are admitted by field='{wider}', or --field {wider}."

    def is_certified(self) -> bool:
        return self.solver.tally.status is Status.NONE

    def certificate(self) -> Certificate | None:
        return certifying.of_result(self.solver) if self.is_certified() else None


def equation_as_members(problem: Problem) -> dict[str, object]:
    p, name = problem.f.expanded(), problem.domain.name
    return {"p": p, "A": problem.A, "field": name, "coefficients": problem.K.name}
