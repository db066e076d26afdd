"""A `SolutionSet` as the source of a `Selection`."""

from collections.abc import Iterator, Sequence
from functools import partial

import attrs

from polymateq._algebra.matrix import is_matrix
from polymateq._algebra.scalar import Scalar
from polymateq._algebra.spec import is_numeric
from polymateq._certificates.certificate import Certificate
from polymateq._engine.answer import Answer, nothing
from polymateq._engine.conditions.entries import obstacle
from polymateq._engine.conditions.names import checked_name, implied
from polymateq._engine.conditions.selecting import admits, select
from polymateq._engine.conditions.signs import principal_failure
from polymateq._engine.tally import Status, Tally
from polymateq._numbers.embedding import is_real
from polymateq._reading.operands import read_operands
from polymateq._results import certifying, explaining
from polymateq._results.selection import Source
from polymateq._results.solution import Solution, checked, matrix_of

_QUICK_SIZE = 30


@attrs.frozen
class Conditioned(Source[Solution[Scalar]]):
    tally: Tally[Scalar]

    def checked_name(self, text: str) -> str:
        problem = self.tally.method.problem
        return checked_name(text, problem.K.spec, problem.field_name)

    def answer(self, names: Sequence[str]) -> Answer[Solution[Scalar]]:
        if self.is_certified():
            return nothing("The equation has no solution over this field, whatever the conditions.")
        return select(self.tally.method, names).map(partial(checked, self.tally.method))

    def member(self, X: object, names: Sequence[str]) -> Solution[Scalar] | None:
        method, X = self.tally.method, matrix_of(X)
        if not method.solves(X):
            return None
        problem = method.problem
        if is_matrix(X) and problem.continuum:
            matrix = X
        else:
            (matrix,) = read_operands(0, [X], problem.continuum or problem.K, None).matrices
        return Solution(matrix, method) if admits(method, matrix, names) else None

    def subject(self) -> list[str]:
        problem = self.tally.method.problem
        return [explaining.subject(problem), *explaining.restated(problem)]

    def members(self) -> dict[str, object]:
        return explaining.equation_as_members(self.tally.method.problem)

    def closing(self, names: Sequence[str], found: bool) -> Iterator[str]:
        problem = self.tally.method.problem
        if found or not is_numeric(problem.K.spec):
            return
        real, wanted = is_real(problem.K.spec), implied(names, False)
        quick = problem.continuum or problem.A.shape[0] <= _QUICK_SIZE
        if "nonnegative" in wanted and real and quick and (entry := principal_failure(problem)):
            yield entry
        if not problem.continuum and "rational" not in wanted and not obstacle(problem, wanted):
            wider = "RR" if real and not {"unitary", "hermitian"} & {*names} else "CC"
            yield f"Entries outside the field are admitted by field='{wider}', or --field {wider}."

    def is_certified(self) -> bool:
        return self.tally.status is Status.NONE

    def certificate(self) -> Certificate | None:
        return certifying.of_result(self.tally) if self.is_certified() else None
