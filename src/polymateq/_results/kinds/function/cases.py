"""The equation f(X) = A at single values of its parameter."""

from __future__ import annotations

from functools import partial

import attrs

from polymateq._algebra.functions.rational import UNKNOWN
from polymateq._algebra.spec import constants
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._errors import UndecidedError
from polymateq._reading.operands import read_operands
from polymateq._reading.values.entries import Univariate
from polymateq._results.core.cases import At, Case, Outcome, split, the_parameter
from polymateq._results.kinds.function.certifying import of_result
from polymateq._results.kinds.function.summary import answer_in_words, why_none


def cases_of(problem: Problem) -> tuple[Case, ...]:
    """Split the values of the parameter into cases, each with its own answer."""
    check_values(problem)
    return split(problem.domain, problem.exceptional, partial(_solved_at, problem))


def check_values(problem: Problem) -> None:
    """Refuse to split into cases unless there is one parameter, with values in RR or CC."""
    name = the_parameter(problem.K)
    if problem.domain.is_exact:
        raise UndecidedError(
            f"which values of {name} give a solution over "
            f"{constants(problem.K.spec).name} is a Diophantine question, which cases() "
            "cannot answer: solve with field='RR' or field='CC', or solve at one value"
        )


def solver_at(problem: Problem, at: At) -> Solver | str:
    """Return the solver at one value of the parameter, or why there is no equation there."""
    f, x = problem.f, UNKNOWN.name
    left = Univariate(at.expression(f.expression(x)), x, kind=f.kind)
    read = read_operands(left, [at(problem.A)], problem.domain.reader, None)
    if read.f.degree < 1:
        return f"no equation, as {f.letter} is constant"
    return Solver.of(Problem.of(attrs.evolve(read, wording=problem.wording)))


def _solved_at(problem: Problem, at: At) -> Outcome | str:
    if isinstance(solver := solver_at(problem, at), str):
        return solver
    tally, certify, reasons = solver.tally, partial(of_result, solver), partial(why_none, solver)
    return Outcome(
        tally.status, tally.count, tally.families, answer_in_words(tally), certify, reasons
    )
