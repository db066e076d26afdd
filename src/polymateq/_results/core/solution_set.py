"""`SolutionSet`: the whole answer, with its families and its proof."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Generic, cast

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E, Scalar
from polymateq._backends.element import Element
from polymateq._engine.answer import Answer
from polymateq._engine.domains import Domain, Exact
from polymateq._engine.larger_fields import wider_field
from polymateq._engine.problem import Problem
from polymateq._engine.solver import Solver
from polymateq._engine.tally import Status
from polymateq._errors import FieldError, InfiniteSolutionsError, InputError, UndecidedError
from polymateq._lazy import lazy
from polymateq._results.core import summary
from polymateq._results.core.question import OverField, Question
from polymateq._results.core.result import EXAMPLES, LISTED, Item, Result
from polymateq._results.values.solution import Solution
from polymateq._syntax.document import Prose
from polymateq._writing.text import text

if TYPE_CHECKING:
    from polymateq._certificates.certificate import Certificate
    from polymateq._engine import principal as principal_module
    from polymateq._engine.conditions import names
    from polymateq._results.core import cases
    from polymateq._results.core.cases import Case
    from polymateq._results.kinds.function import obstructions as reasons_for_none
    from polymateq._results.kinds.function import outline as explaining
    from polymateq._results.kinds.function import similarity
    from polymateq._results.kinds.function import worked as worked_module
    from polymateq._results.kinds.function.obstructions import Obstruction
    from polymateq._results.kinds.linear.question import LinearOverField
    from polymateq._results.values.closed_form import ClosedForm
    from polymateq._results.values.family import SolutionFamily
else:
    cases = lazy("polymateq._results.core.cases")
    explaining = lazy("polymateq._results.kinds.function.outline")
    names = lazy("polymateq._engine.conditions.names")
    principal_module = lazy("polymateq._engine.principal")
    reasons_for_none = lazy("polymateq._results.kinds.function.obstructions")
    similarity = lazy("polymateq._results.kinds.function.similarity")
    worked_module = lazy("polymateq._results.kinds.function.worked")


class Stated(ABC, Generic[E]):
    """The equation, as both it and its result show it."""

    __slots__ = ()

    @property
    @abstractmethod
    def _problem(self) -> Problem: ...

    @property
    @abstractmethod
    def _domain(self) -> Domain: ...

    @property
    def p(self) -> Polynomial[E]:
        return cast("Polynomial[E]", self._problem.f.expanded)

    @property
    def A(self) -> Matrix[E]:
        return cast("Matrix[E]", self._problem.A)

    @property
    def field(self) -> Field[E]:
        """That of the equation, and of the solutions too unless they are in RR or CC."""
        return cast("Field[E]", self._domain.K)


@attrs.frozen(repr=False, eq=False)
class SolutionSet(Result[Solution[E]], Stated[E]):
    """All solutions of an equation. Counting builds no matrix, and listing is lazy.

    >>> result = pm.solve("x^2", [[4, 1], [0, 4]])
    >>> result.status, result.count
    (<Status.FINITE: 'finite'>, 2)
    >>> [solution.matrix.to_strings() for solution in result]
    [[['2', '1/4'], ['0', '2']], [['-2', '-1/4'], ['0', '-2']]]
    """

    _question: OverField[E] | LinearOverField[E]
    _instead = "families() or first()"

    @property
    def _solver(self) -> Solver:
        return self._question.solver

    @property
    def _problem(self) -> Problem:
        return self._question.problem

    @property
    def _domain(self) -> Domain:
        return self._question.domain

    @cached_property
    def _answer(self) -> Answer[Solution[E]]:
        return self._question.every()

    @property
    def field_name(self) -> str:
        """The name of the field of the solutions."""
        return self._question.domain.name

    @property
    def family_count(self) -> int:
        """The number of similarity classes of solutions; after a heuristic, of those it found."""
        if self._is_endless:
            raise InfiniteSolutionsError("there are infinitely many; families() lists them lazily")
        return self._solver.tally.families

    @property
    def _is_endless(self) -> bool:
        """Whether there are infinitely many families."""
        return False

    @cached_property
    def obstructions(self) -> tuple[Obstruction[E], ...]:
        """The reasons why there is no solution; empty for any other status."""
        solver = self._solver

        found = reasons_for_none.obstructions(solver) if self.status is Status.NONE else ()
        return cast("tuple[Obstruction[E], ...]", tuple(found))

    @cached_property
    def certificate(self) -> Certificate:
        """The proof of the status and the counts."""
        return self._question.certificate()

    @property
    def exceptional(self) -> tuple[str, ...]:
        """Irreducible polynomials in the parameters. Where none vanishes, the answer is generic.

        Over a field that is not closed, a value may still gain solutions by giving a root to a
        polynomial that has none in general.
        """
        return tuple(map(str, self._critical))

    @property
    def _critical(self) -> tuple[Element, ...]:
        return self._problem.exceptional

    @cached_property
    def _cases(self) -> tuple[Case, ...]:
        return cases.cases_of(self._problem)

    def families(self) -> Iterator[SolutionFamily[E]]:
        """The similarity classes, in the same order on every run and backend."""

        return (
            similarity.SimilarityClass(self._solver, choice)
            for choice in self._solver.tally.choices()
        )

    def principal(self, *, extended: bool = False) -> Solution[E]:
        """For p = x^m, the root whose eigenvalues have |arg| < π/m, and for exp the logarithm
        whose eigenvalues have |Im| < π; or `NoSolutionError`.

        With `extended`, a negative eigenvalue is accepted, and its root has the argument π/m.

        >>> print(pm.solve("x^2", [[2, 1], [0, 2]], field="RR").principal())
        [[sqrt(2), sqrt(2)/4],
         [      0,   sqrt(2)]]
        """
        self._problem.domain.require_one_answer()

        choice = principal_module.principal_choice(self._solver, extended)
        return similarity.SimilarityClass[E](self._solver, choice).representative

    def closed_form(self) -> ClosedForm:
        """For exp(X) = A, the solutions in one formula, with integers k₁, k₂, ...

        Where an eigenvalue of A has several blocks, the others are S·X·S⁻¹ for the invertible S
        that commute with A.

        >>> print(pm.solve("exp(X) = [0 -1; 1 0]").closed_form())
        X = [[0, -pi/2 - 2*pi*k₁], [pi/2 + 2*pi*k₁, 0]], where
          k₁ is any integer
        """
        raise InputError("only exp(X) = A has one formula; each solution has its closed_form()")

    def integer_solutions(self) -> Iterator[Solution[E]]:
        """The solutions with integer entries, lazily, if the rational ones are finitely many."""
        problem, exact = self._problem, self
        problem.domain.require_one_answer()
        if problem.K.spec.characteristic:
            raise FieldError(f"{problem.K} does not contain the integers")
        if not problem.domain.is_exact:
            exact = SolutionSet(OverField(Solver.of(problem.over(Exact(problem.K)))))
        if exact.count is None:
            why = "a heuristic was used" if exact.status is Status.INCOMPLETE else None
            raise UndecidedError(
                "whether there are integer solutions is not decided, because "
                + (why or f"there are infinitely many over {problem.K}; try where('integer')")
            )
        return (solution for solution in exact if names.INTEGER.decide(solution._member))

    def _like(self, question: Question[Solution[E]]) -> SolutionSet[E]:
        return cast("OverField[E]", question).result()

    def _steps(self) -> list[Prose]:
        solver = self._solver
        return [
            *(worked_module.worked if worked_module.is_small(solver) else explaining.outline)(
                solver
            ),
            *summary.remarks(solver),
        ]

    @property
    def _in_words(self) -> str:
        return summary.answer_in_words(self._solver.tally)

    def _closing(self) -> list[Prose]:
        reasons = summary.why_none(self._solver) if self.status is Status.NONE else []
        return [*reasons, *summary.remarks(self._solver)]

    def _items(self, limit: int | None) -> Iterator[Item]:
        """Without a count, each family stands for its members."""
        if self.count is not None:
            return super()._items(limit)
        shown = (EXAMPLES if self._is_endless else LISTED) if limit is None else limit
        families = cast("Iterator[SolutionFamily[Scalar]]", islice(self.families(), shown))
        return (Item(family.representative, family) for family in families)

    @property
    def _listable(self) -> tuple[int | None, str]:
        if self.count is not None:
            return super()._listable
        return None if self._is_endless else self.family_count, "family"

    def _data(self, items: Sequence[Item]) -> dict[str, object]:
        obstructions = [
            {"kind": type(o).__name__, "factor": o.factor, "sizes": o.sizes, "reason": str(o)}
            for o in self._obstructions
        ]
        forms = (family and family._short_form for _, family in items)
        return {
            "family_count": None if self._is_endless else self.family_count,
            "general_forms": [form and form._data() for form in forms],
            "obstructions": obstructions,
            **({"exceptional": self.exceptional} if self.field.spec.parameters else {}),
        }

    @property
    def _obstructions(self) -> Sequence[Obstruction[E]]:
        return self.obstructions

    def __repr__(self) -> str:
        if self._by_cases:
            return f"<SolutionSet: {text(self._headline)}; see cases()>"
        wider = wider_field(self._solver)
        return f"<SolutionSet: {text(self._headline)}{f'; try field={wider!r}' if wider else ''}>"
