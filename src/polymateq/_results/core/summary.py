"""An answer in a few lines: the equation as it was taken, the verdict, and what to know of it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING

from polymateq._algebra.expressions import expression, polynomial_in
from polymateq._algebra.field import Field
from polymateq._algebra.scalar import Scalar
from polymateq._backends.element import Element
from polymateq._engine.larger_fields import stays_complete, wider_field
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._engine.tally import Status, Tally
from polymateq._lazy import lazy
from polymateq._numbers.display.phrases import of_matrix
from polymateq._syntax.document import (
    Hint,
    Phrase,
    Prose,
    asking_for,
    brief,
    dimensions,
    equated,
    hinted,
    joined,
    listed,
    prose,
)
from polymateq._syntax.numerals import write_count
from polymateq._syntax.printing import plural
from polymateq._syntax.tree import Sum, Symbol
from polymateq._writing.text import text

if TYPE_CHECKING:
    from polymateq._results.kinds.function import obstructions as reasons_for_none
else:
    reasons_for_none = lazy("polymateq._results.kinds.function.obstructions")

_SMALL, _LONGEST_ENTRY, _MOST_EXCEPTIONAL = 6, 50, 12


def families_in_words(count: int) -> str:
    return plural(count, "family", "families")


def in_words(status: Status, length: int, families: int | None = None) -> str:
    """The verdict, where so many are listed. The number of families is not always known."""
    solutions = plural(length, "solution")
    if status is Status.INCOMPLETE:
        if families is None and not length:
            return "undecided, with no solution found"
        found = solutions if families is None else f"{families_in_words(families)} of solutions"
        return f"{found} found, and there may be more"
    if status is Status.INFINITE:
        solutions = "infinitely many solutions"
    elif families in (None, length):
        return solutions if length else "no solution"
    return solutions if families is None else f"{solutions}, in {families_in_words(families)}"


def answer_in_words(tally: Tally) -> str:
    if tally.is_endless:
        return "infinitely many solutions, in infinitely many families"
    return in_words(tally.status, tally.count or 0, tally.families)


def equation_in_words(problem: Problem) -> Prose:
    f, wording = problem.f, problem.wording
    if wording.equations:
        return wording.as_written
    instead = f"{f.letter} of degree {write_count(f.degree)}"
    return equated(brief(f.expression(wording.variable), instead), wording.constant)


def parameters_in_words(K: Field[Scalar]) -> Prose:
    return joined(", ", map(Symbol, K.spec.parameters))


def restated(problem: Problem) -> list[Prose]:
    """What the matrices were taken to be."""
    wording, given = problem.wording, problem.wording.given(problem.A.shape)
    if not wording.is_constant_new:
        lines = [prose("{}.", listed([_constant(problem), *(M.phrase for M in wording.matrices)]))]
    else:
        lines = [given, _collected(problem)] if wording.matrices else [given]
    return [*lines, *_cancelled(problem), *map(hinted, wording.remarks)]


def introduced(problem: Problem, lines: Iterable[Prose]) -> list[Prose]:
    """An equation in X and I alone gets a letter for its right side only if the lines use that."""
    wording = problem.wording
    is_new = wording.is_constant_new and not wording.matrices
    return [_collected(problem)] if is_new and any(wording.constant in s for s in lines) else []


def _collected(problem: Problem) -> Prose:
    if problem.outright and problem.wording.equations[0].sides[0] == problem.wording.unknown:
        return problem.say("The argument {}.", _constant(problem))
    return problem.say("That is {fX} = {A}, where {}.", _constant(problem))


def _constant(problem: Problem) -> Prose:
    """A is shown if it is small, or if it had to be worked out."""
    shape = dimensions(problem.A.shape)
    if problem.A.shape[0] <= _SMALL or not problem.plain:
        shown = of_matrix(problem.A)
        if not problem.plain or all(len(text(e)) <= _LONGEST_ENTRY for e in chain(*shown.rows)):
            return problem.say("{A} is the {} matrix {}", shape, shown)
    return problem.say("{A} is {}", shape)


def _cancelled(problem: Problem) -> Iterator[Prose]:
    if problem.f.kind == "rational" and problem.f.excluded.degree:
        template = "The equation inverts {}, so no root of that is an eigenvalue of {X}."
        yield problem.say(template, brief(polynomial_in(problem.f.excluded)))


def why_none(solver: Solver, most: int = 3) -> list[Prose]:
    """For the status NONE."""

    problem, settled = solver.problem, solver.settled
    if reason := reasons_for_none.short_reason(problem):
        return [reason]
    if settled is None:
        return at_most(
            [obstruction._prose for obstruction in reasons_for_none.obstructions(solver)], most
        )
    template = (
        "Modulo {}, {A} has distinct eigenvalues, so a solution would reduce to one there. "
        "But for an eigenvalue {λ} of degree {}, {} has no root in its field."
    )
    return [problem.say(template, settled.prime, settled.degree, problem.for_numbers())]


def at_most(reasons: Sequence[Prose], most: int) -> list[Prose]:
    if (left_out := len(reasons) - most) <= 1:
        return list(reasons)
    return [*reasons[:most], prose("({} more obstructions are not shown.)", left_out)]


def elsewhere(solver: Solver) -> list[Prose]:
    if not (wider := wider_field(solver)):
        return []
    kind = {"RR": "a real solution", "CC": "a complex solution"}[wider]
    kind = "a solution in roots of the parameters" if solver.problem.K.spec.parameters else kind
    return [prose("There is {}{}.", kind, asking_for(wider))]


def remarks(solver: Solver) -> list[Prose]:
    return [_where_it_holds(solver)] if solver.problem.K.spec.parameters else []


def _where_it_holds(solver: Solver) -> Prose:
    """Over a field that is not closed, a value can give a polynomial roots that it has not."""
    problem = solver.problem
    unless = unless_vanishes(problem.exceptional if problem.A.shape[0] <= _SMALL else None)
    if stays_complete(solver):
        return prose("This holds {}.", unless)
    more = "Single values can have solutions that no formula in the parameters gives."
    return prose("These are solutions {}. {}", unless, more) if solver.tally.families else (more,)


def unless_vanishes(exceptional: Sequence[Element] | None) -> Phrase:
    """With None, they are too costly to be found just for this."""
    if exceptional is None or len(exceptional) > _MOST_EXCEPTIONAL:
        return "wherever none of the exceptional polynomials vanishes", Hint(
            " (result.exceptional)"
        )
    shown = [
        brief(f, f"a polynomial of {plural(len(f.terms) if isinstance(f, Sum) else 1, 'term')}")
        for f in (expression(e.field, e) for e in exceptional)
    ]
    if len(shown) > 1:
        return prose("wherever none of these vanishes: {}", joined(", ", shown))
    return prose("unless {} vanishes", shown[0]) if shown else "at every value"
