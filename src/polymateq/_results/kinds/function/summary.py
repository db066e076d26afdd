"""What the answer to f(X) = A says besides its verdict: why there is none, and where it holds."""

from __future__ import annotations

from typing import TYPE_CHECKING

from polymateq._engine.larger_fields import stays_complete, wider_field
from polymateq._engine.solver import Solver
from polymateq._engine.tally import Tally
from polymateq._lazy import lazy
from polymateq._results.core.summary import at_most, in_words, unless_vanishes
from polymateq._syntax.document import Prose, asking_for, prose

if TYPE_CHECKING:
    from polymateq._results.kinds.function import obstructions
else:
    obstructions = lazy("polymateq._results.kinds.function.obstructions")


_SMALL = 6


def answer_in_words(tally: Tally) -> str:
    if tally.is_endless:
        return "infinitely many solutions, in infinitely many families"
    return in_words(tally.status, tally.count or 0, tally.families)


def why_none(solver: Solver, most: int = 3) -> list[Prose]:
    """Return the reasons why there is no solution. The status must be NONE."""

    problem, settled = solver.problem, solver.settled
    if reason := obstructions.short_reason(problem):
        return [reason]
    if settled is None:
        return at_most(
            [obstruction._prose for obstruction in obstructions.obstructions(solver)], most
        )
    template = (
        "Modulo {}, {A} has distinct eigenvalues, so a solution would reduce to one there. "
        "But for an eigenvalue {λ} of degree {}, {} has no root in its field."
    )
    return [problem.say(template, settled.prime, settled.degree, problem.for_numbers())]


def elsewhere(solver: Solver) -> list[Prose]:
    """Return a sentence that points to a larger field with a solution, if one is known."""
    if not (wider := wider_field(solver)):
        return []
    kind = {"RR": "a real solution", "CC": "a complex solution"}[wider]
    kind = "a solution in roots of the parameters" if solver.problem.K.spec.parameters else kind
    return [prose("There is {}{}.", kind, asking_for(wider))]


def remarks(solver: Solver) -> list[Prose]:
    """Return a sentence on where the answer holds, if the equation has parameters."""
    return [_where_it_holds(solver)] if solver.problem.K.spec.parameters else []


def _where_it_holds(solver: Solver) -> Prose:
    """Return the sentence that says for which values of the parameters the answer holds.

    Over a field that is not closed, a polynomial can gain roots at a single value.
    """
    problem = solver.problem
    unless = unless_vanishes(problem.exceptional if problem.A.shape[0] <= _SMALL else None)
    if stays_complete(solver):
        return prose("This holds {}.", unless)
    more = "Single values can have solutions that no formula in the parameters gives."
    return prose("These are solutions {}. {}", unless, more) if solver.tally.families else (more,)
