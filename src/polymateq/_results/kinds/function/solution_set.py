"""All solutions of f(X) = A, in their similarity classes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, cast

import attrs

from polymateq._algebra.scalar import E
from polymateq._backends.element import Element
from polymateq._engine.answer import Answer
from polymateq._engine.domains import Exact
from polymateq._engine.larger_fields import wider_field
from polymateq._engine.solver import Solver
from polymateq._engine.tally import Status
from polymateq._errors import FieldError, UndecidedError
from polymateq._lazy import lazy
from polymateq._results.core.result import Item
from polymateq._results.core.solution_set import SolutionSet
from polymateq._results.kinds.function import summary
from polymateq._results.kinds.function.question import FunctionQuestion
from polymateq._results.values.solution import Solution
from polymateq._syntax.document import Prose
from polymateq._writing.text import text

if TYPE_CHECKING:
    from polymateq._engine import principal as principal_roots
    from polymateq._engine.conditions import names
    from polymateq._results.core.cases import Case
    from polymateq._results.kinds.function import cases, similarity
    from polymateq._results.kinds.function import obstructions as reasons
    from polymateq._results.values.family import SolutionFamily
    from polymateq._results.values.obstruction import Obstruction
else:
    cases = lazy("polymateq._results.kinds.function.cases")
    names = lazy("polymateq._engine.conditions.names")
    principal_roots = lazy("polymateq._engine.principal")
    reasons = lazy("polymateq._results.kinds.function.obstructions")
    similarity = lazy("polymateq._results.kinds.function.similarity")


@attrs.frozen(repr=False, eq=False)
class FunctionSolutions(SolutionSet[E]):
    """The solutions of f(X) = A. They are counted from the blocks of A, and built on demand."""

    _question: FunctionQuestion[E]

    @property
    def _solver(self) -> Solver:
        return self._question.solver

    @cached_property
    def _answer(self) -> Answer[Solution[E]]:
        return self._question.every()

    def families(self) -> Iterator[SolutionFamily[E]]:
        choices = self._solver.tally.choices()
        return (similarity.SimilarityClass(self._question, choice) for choice in choices)

    @property
    def _family_count(self) -> int | None:
        tally = self._solver.tally
        return None if tally.is_endless else tally.families

    @property
    def obstructions(self) -> tuple[Obstruction[E], ...]:
        return self._obstructions

    @cached_property
    def _obstructions(self) -> tuple[Obstruction[E], ...]:
        found = reasons.obstructions(self._solver) if self.status is Status.NONE else ()
        return cast("tuple[Obstruction[E], ...]", tuple(found))

    @property
    def _critical(self) -> tuple[Element, ...]:
        return self._solver.problem.exceptional

    @cached_property
    def _cases(self) -> tuple[Case, ...]:
        return cases.cases_of(self._solver.problem)

    def principal(self, *, extended: bool = False) -> Solution[E]:
        self._equation.domain.require_one_answer()
        choice = principal_roots.principal_choice(self._solver, extended)
        return similarity.SimilarityClass(self._question, choice).representative

    def integer_solutions(self) -> Iterator[Solution[E]]:
        """The solutions with integer entries, lazily, if the rational ones are finitely many."""
        problem, exact = self._solver.problem, self
        problem.domain.require_one_answer()
        if problem.K.spec.characteristic:
            raise FieldError(f"{problem.K} does not contain the integers")
        if not problem.domain.is_exact:
            exact = FunctionSolutions(self._question.by(Solver.of(problem.over(Exact(problem.K)))))
        if exact.count is None:
            why = "a heuristic was used" if exact.status is Status.INCOMPLETE else None
            raise UndecidedError(
                "whether there are integer solutions is not decided, because "
                + (why or f"there are infinitely many over {problem.K}; try where('integer')")
            )
        return (solution for solution in exact if names.INTEGER.decide(solution._member))

    @property
    def _in_words(self) -> str:
        return summary.answer_in_words(self._solver.tally)

    def _closing(self) -> list[Prose]:
        reasons = summary.why_none(self._solver) if self.status is Status.NONE else []
        return [*reasons, *summary.remarks(self._solver)]

    def _data(self, items: Sequence[Item]) -> dict[str, object]:
        obstructions = [
            {"kind": type(o).__name__, "factor": o.factor, "sizes": o.sizes, "reason": str(o)}
            for o in self.obstructions
        ]
        return super()._data(items) | {"obstructions": obstructions}

    def __repr__(self) -> str:
        if self._by_cases:
            return f"<SolutionSet: {text(self._headline)}; see cases()>"
        wider = wider_field(self._solver)
        return f"<SolutionSet: {text(self._headline)}{f'; try field={wider!r}' if wider else ''}>"
