"""A `SolutionSet` as the source of a `Selection`."""

from collections.abc import Iterator, Sequence
from functools import partial

import attrs

from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import is_numeric
from polymateq._certificates.certificate import Certificate
from polymateq._engine.answer import Answer, nothing
from polymateq._engine.conditions.entries import obstacle
from polymateq._engine.conditions.names import checked_name, implied
from polymateq._engine.conditions.selecting import admits, select
from polymateq._engine.conditions.signs import principal_failure
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._engine.tally import Status
from polymateq._numbers.embedding import is_real
from polymateq._results import certifying, summary
from polymateq._results.selection import Source
from polymateq._results.solution import Solution, unwrapped
from polymateq._writing.prose import of_node

_QUICK_SIZE = 30


@attrs.frozen
class Conditioned(Source[Solution[Scalar]]):
    solver: Solver

    def checked_name(self, text: str) -> str:
        problem = self.solver.problem
        return checked_name(text, problem.K.spec, problem.domain.name)

    def answer(self, names: Sequence[str]) -> Answer[Solution[Scalar]]:
        if self.is_certified():
            return nothing("The equation has no solution over this field, whatever the conditions.")
        return select(self.solver, names).map(partial(Solution._of, self.solver))

    def member(self, X: object, names: Sequence[str]) -> Solution[Scalar] | None:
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

    def closing(self, names: Sequence[str], found: bool) -> Iterator[str]:
        problem = self.solver.problem
        if found or not is_numeric(problem.K.spec):
            return
        real, wanted = is_real(problem.K.spec), implied(names, False)
        quick = not problem.domain.is_exact or problem.A.shape[0] <= _QUICK_SIZE
        if "nonnegative" in wanted and real and quick and (entry := principal_failure(problem)):
            yield entry
        if problem.domain.is_exact and "rational" not in wanted and not obstacle(problem, wanted):
            wider = "RR" if real and not {"unitary", "hermitian"} & {*names} else "CC"
            yield f"Entries outside the field are admitted by field='{wider}', or --field {wider}."

    def is_certified(self) -> bool:
        return self.solver.tally.status is Status.NONE

    def certificate(self) -> Certificate | None:
        return certifying.of_result(self.solver) if self.is_certified() else None


def equation_as_members(problem: Problem) -> dict[str, object]:
    p, name = problem.f.expanded(), problem.domain.name
    return {"p": p, "A": problem.A, "field": name, "coefficients": problem.K.name}
