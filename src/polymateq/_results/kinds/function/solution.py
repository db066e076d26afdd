"""A single solution of f(X) = A."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E
from polymateq._engine.members import Member
from polymateq._results.values.deferred import matrix_of
from polymateq._results.values.solution import Solution

if TYPE_CHECKING:
    from polymateq._results.kinds.function.question import FunctionQuestion


def solution_of(question: FunctionQuestion[E], member: Member) -> Solution[E]:
    """Check that the member solves the equation, and return it as a user holds it."""
    question.solver.check(member)
    return Solution(cast("Matrix[E]", matrix_of(member)), question)
