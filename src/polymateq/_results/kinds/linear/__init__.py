"""What users hold of a linear equation. It is imported at the first one, by way of `later`."""

from polymateq._algebra.scalar import E
from polymateq._engine.linear.problem import LinearProblem
from polymateq._results.core.solution_set import SolutionSet
from polymateq._results.kinds.linear import certifying
from polymateq._results.kinds.linear.question import LinearCongruence, LinearOverField
from polymateq._results.kinds.linear.solution_set import LinearSolutionSet
from polymateq._syntax.printing import shorten
from polymateq._writing.text import text

__all__ = ["LinearCongruence", "LinearProblem", "certifying", "in_brief", "solved"]


def solved(problem: LinearProblem) -> SolutionSet[E]:
    """The work is done here, under the limits and the progress that are in force."""
    result = LinearSolutionSet[E](LinearOverField(problem))
    bool(result)
    return result


def in_brief(problem: LinearProblem) -> str:
    equation, (m, n) = text(LinearOverField(problem).equation), problem.shape
    return f"{shorten(equation)}, {m}x{n} over {shorten(problem.domain.name)}"
