"""The equation f(X) = A modulo n."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import attrs

from polymateq._algebra.algorithms.constructions import from_row
from polymateq._algebra.functions.binomial import composed
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import Scalar
from polymateq._engine.answer import Answer, nothing
from polymateq._engine.conditions.condition import Condition, Conditions
from polymateq._engine.domains import Exact
from polymateq._engine.members import Entries, Member
from polymateq._engine.problem import Problem
from polymateq._engine.residues import rings
from polymateq._engine.residues.congruence import solutions_modulo
from polymateq._engine.solver import Solver
from polymateq._errors import FieldError
from polymateq._numbers.integers.primes import is_prime, prime_powers
from polymateq._reading.operands import read_operands
from polymateq._reading.values.entries import Univariate
from polymateq._results.kinds.function.question import FunctionQuestion
from polymateq._results.kinds.modular import Modulo
from polymateq._results.values.modular_solution import ModularSolution
from polymateq._syntax.document import Prose, prose

if TYPE_CHECKING:
    from polymateq._results.kinds.function.equation import FunctionEquation


@attrs.frozen
class Congruence(Modulo):
    equation: FunctionEquation
    modulus: int

    @property
    def problem(self) -> Problem:
        return self.equation.problem

    @cached_property
    def _residual(self) -> Problem:
        f, A = self.problem.f, self._reduced(self.problem.A)
        if f.is_polynomial:
            p = from_row(self._reduced(f.constants))
            return Problem(
                composed(p, f.as_composition[1]), A, Exact(A.field), self.equation.wording
            )
        if not is_prime(self.modulus):
            raise FieldError(
                "modulo a number that is not prime, an inverse of the unknown is not read; "
                "multiply it out, as X + X^-1 = 3I becomes X^2 + I = 3X"
            )
        left = Univariate(f.expression("x"), "x", kind=f.kind)
        return Problem.of(
            attrs.evolve(read_operands(left, [A], A.field, None), wording=self.equation.wording)
        )

    def _is_solved_by(self, X: Matrix[Scalar]) -> bool:
        return self._residual.is_solved_by(X)

    def _mismatch(self, X: Matrix[Scalar]) -> Prose | None:
        return self.equation.of(self._residual).mismatch(X)

    def _modulo(self, modulus: int) -> Congruence:
        return Congruence(self.equation, modulus)

    def _method(self) -> list[Prose]:
        ((prime, k),) = prime_powers(self.modulus, "the modulus")
        if k == 1 and self._residual.f.degree > 0:
            return FunctionQuestion[Scalar](
                self.equation.of(self._residual), Solver.of(self._residual)
            ).steps()
        if k == 1:
            return [
                ("The unknown drops out, so every matrix is a solution or none is.",),
                self._verdict,
            ]
        opening = prose(
            "A solution is one modulo {} too. The ways to lift a solution to a higher power of {} "
            "solve a system of linear congruences, which may have none, one or many.",
            *(prime, prime),
        )
        return [opening, self._modulo(prime)._verdict, self._verdict]

    @cached_property
    def _every(self) -> Answer[Member]:
        if not self._residual.f.is_polynomial:
            return Solver.of(self._residual).answer()
        f, A = self._residual.f, self._residual.A
        p, (_, m) = f.constants, f.as_composition
        found = solutions_modulo(rings.integers(p) or [0], rings.integers(A), self.modulus, m)
        return found.map(lambda entries: Entries(A.field.build_matrix(A.shape, entries)))

    def answer(self, asked: Sequence[Condition]) -> Answer[ModularSolution]:
        conditions = Conditions(tuple(asked))
        if why := conditions.obstacle(self._residual):
            return nothing(why)
        found = self._every.filter(conditions.hold) if asked else self._every
        return found.map(lambda member: self._checked(member.explicit()))
