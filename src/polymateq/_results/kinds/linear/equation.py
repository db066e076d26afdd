"""The linear kind: one or more equations that are linear in X and Xᵀ."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.functions.linear import System
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.domains import Domain, domain_of
from polymateq._engine.linear.problem import LinearProblem
from polymateq._engine.strategy import Strategy
from polymateq._errors import of_another_kind
from polymateq._lazy import lazy
from polymateq._model.linear import LinearOperands
from polymateq._model.operands import Scope
from polymateq._model.unknowns import UnknownMatrix
from polymateq._model.wording import Wording
from polymateq._reading.problems import Read
from polymateq._results.core.checking import difference, sides_differ
from polymateq._results.core.equation import MatrixEquation
from polymateq._results.core.question import Question
from polymateq._results.core.solution_set import SolutionSet
from polymateq._results.kinds.linear import certifying
from polymateq._results.kinds.linear.question import LinearCongruence, LinearOverField
from polymateq._results.kinds.linear.solution_set import LinearSolutionSet
from polymateq._results.values.modular_solution import ModularSolution
from polymateq._syntax.document import Prose, brief
from polymateq._syntax.printing import shorten
from polymateq._writing.text import text

if TYPE_CHECKING:
    from polymateq._certificates import verify
else:
    verify = lazy("polymateq._certificates.verify")


def posed(read: Read) -> MatrixEquation:
    """Return the equations that were read."""
    assert isinstance(read.operands, LinearOperands)
    return LinearEquations(LinearProblem.of(read.operands), read.scope, read.is_open)


@attrs.frozen
class LinearEquations(MatrixEquation):
    """Linear equations in the unknowns. Their problem is what the engine solves."""

    problem: LinearProblem
    scope: Scope = attrs.field(eq=False)
    is_open: bool = attrs.field(default=False, eq=False)
    """Whether no field was named."""

    kind = "linear"

    @property
    def domain(self) -> Domain:
        return self.problem.domain

    @property
    def wording(self) -> Wording:
        return self.problem.wording

    @property
    def unknowns(self) -> tuple[UnknownMatrix, ...]:
        return self.wording.unknowns(self.problem.shape)

    def solve(self, strategy: Strategy | None) -> SolutionSet[Scalar]:
        if strategy:
            raise of_another_kind("a strategy", self.kind)
        result = LinearSolutionSet(LinearOverField[Scalar](self))
        bool(result)  # which does the work now
        return result

    def over(self, K: Field[Scalar], continuum: Literal["RR", "CC"] | None) -> LinearEquations:
        domain = domain_of(K, continuum, generic=True)
        system = self.problem.system if K == self.domain.K else self.problem.converted(K.matrix)
        return LinearEquations(LinearProblem(system, domain, self.wording), self.scope)

    def modulo(self, modulus: int) -> Question[ModularSolution]:
        return LinearCongruence(self, modulus)

    def mismatch(self, X: Matrix[Scalar]) -> Prose | None:
        return self.mismatch_in(self.problem.converted(X.field.matrix), X)

    def mismatch_in(self, system: System[Scalar], X: Matrix[Scalar]) -> Prose | None:
        """Say where X first fails these equations, which are ours in the ring of X."""
        differences = (
            difference(brief(said.collected[0]), e.defect(X) + e.constant, e.constant)
            if said.coefficients
            else sides_differ(said, e.defect(X))
            for e, said in zip(system, self.wording.equations, strict=False)
        )
        return next(filter(None, differences), None)

    def data(self) -> dict[str, object]:
        members = attrs.asdict(certifying.as_data(self.problem.system))
        return {"equation": text(self.written), **members}

    def as_certified(self) -> verify.Statement:
        return verify.Statement(self.domain.name, system=certifying.certified(self.problem.system))

    def __str__(self) -> str:
        m, n = self.shape
        return f"{shorten(text(self.written))}, {m}x{n} over {shorten(self.domain.name)}"
