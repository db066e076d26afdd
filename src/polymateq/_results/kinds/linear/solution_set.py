"""The solutions of linear equations: none, or one family."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from math import prod
from random import Random

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E, Scalar
from polymateq._backends.element import Element
from polymateq._delta.flat import Flat
from polymateq._engine.answer import Answer
from polymateq._engine.domains import Domain
from polymateq._engine.linear.problem import LinearProblem, element_number
from polymateq._errors import FieldError
from polymateq._numbers.display.phrases import plain_cells
from polymateq._results.core import summary
from polymateq._results.core.cases import At, Case, Outcome, split
from polymateq._results.core.result import Item
from polymateq._results.core.solution_set import SolutionSet
from polymateq._results.kinds.linear import certifying, forms
from polymateq._results.kinds.linear.question import LinearOverField, at_value
from polymateq._results.kinds.linear.worked import explanation
from polymateq._results.values.family import SolutionFamily
from polymateq._results.values.general_form import GeneralForm, Parametrization
from polymateq._results.values.solution import Solution
from polymateq._syntax.document import Prose, equated, joined, prose
from polymateq._syntax.tree import Symbol
from polymateq._writing.text import text

_MOST_FOR_EXCEPTIONAL = 16


@attrs.frozen(repr=False)
class AffineFamily(SolutionFamily[E]):
    """The one family of a solvable linear system: an affine space of matrices."""

    _question: LinearOverField[E]

    @property
    def _linear(self) -> LinearProblem:
        return self._question.linear

    @property
    def _flat(self) -> Flat[Scalar]:
        assert self._linear.plainest is not None
        return self._linear.plainest

    @cached_property
    def representative(self) -> Solution[E]:
        if only := self._linear.only:
            return self._question.of_member(only)
        return self._question.checked(self._flat.point)

    @property
    def _example(self) -> Solution[E]:
        """The representative; but in the place of the zero matrix, a member that tells more."""
        if not (self.dimension and self._flat.point.is_zero()):
            return self.representative
        return self._question.checked(next(iter(self._flat.directions())))

    @property
    def dimension(self) -> int:
        return self._linear.dimension or 0

    @property
    def count(self) -> int | None:
        return self._linear.count

    def _random_member(self, random: Random) -> Solution[E]:
        K, X = self._linear.K, self._flat.point
        order = K.spec.order
        for number, W in enumerate(self._flat.directions()):
            least = int(number == 0)  # so that it is not the representative
            c = random.randrange(least, order) if order else random.randint(least, 9)
            X += W * (element_number(K, c) if order else c * random.choice([-1, 1]))
        return self._question.checked(X)

    @cached_property
    def _general_form(self) -> GeneralForm:
        flat, places = self._linear.form
        return forms.general_form(self._linear, flat, forms.names_at(self._linear, places))

    def parametrization(self) -> Parametrization[E]:
        form = self.general_form()
        return Parametrization(form.parameters, form._cells, None, form._spec, self, form._wording)

    @property
    def _domain(self) -> Domain:
        return self._linear.domain

    def _at(self, X: Matrix[Scalar]) -> Solution[E]:
        if (solution := self._question.solution(X, ())) is None:
            raise FieldError(f"these values are not in {self._domain.name}")
        return solution

    @property
    def _is_small(self) -> bool:
        return self._linear.is_small and forms.is_short(self._linear, self._flat)

    def _heading(self, number: Prose) -> Prose:
        free = self._short_form.parameters if self._short_form else ()
        ending = prose(", for any {}", joined(", ", map(Symbol, free))) if free else ""
        return prose("The family, of dimension {}{}:", self.dimension, ending)

    def __contains__(self, X: object) -> bool:
        return self._question.solution(self._question.candidate(X), ()) is not None

    def _members(self) -> Iterator[Solution[E]]:
        return iter(LinearSolutionSet(self._question))

    def __repr__(self) -> str:
        equation = text(self._question.equation.written)
        return f"<SolutionFamily of dimension {self.dimension}: {equation}>"


@attrs.frozen(repr=False, eq=False)
class LinearSolutionSet(SolutionSet[E]):
    """The solutions of linear equations over a field."""

    _question: LinearOverField[E]

    @property
    def _linear(self) -> LinearProblem:
        return self._question.linear

    @cached_property
    def _answer(self) -> Answer[Solution[E]]:
        return self._question.every()

    @cached_property
    def _families(self) -> list[AffineFamily[E]]:
        return [] if self._linear.dimension is None else [AffineFamily(self._question)]

    def families(self) -> Iterator[SolutionFamily[E]]:
        return iter(self._families)

    @property
    def _critical(self) -> tuple[Element, ...]:
        return self._linear.exceptional

    @cached_property
    def _cases(self) -> tuple[Case, ...]:
        linear = self._linear
        return split(linear.domain, linear.exceptional, partial(_solved_at, linear))

    def _case_lines(self) -> list[Prose]:
        """Return a line for each case, and for a small equation the solutions in each."""
        linear, lines = self._linear, super()._case_lines()
        in_general = _solutions(linear)
        for case in self.cases():
            here = case.status and at_value(linear, At(case._name.name, case._value))
            if here and _in_words(here) != _in_words(linear) and (shown := _solutions(here)):
                lines.append(prose("At {}: {}", equated(case._name, case._value), shown))
        return (
            [*lines, prose("In general, where this is defined: {}", in_general)]
            if in_general
            else lines
        )

    def _steps(self) -> list[Prose]:
        return [*explanation(self._linear), *self._where_it_holds()]

    @property
    def _in_words(self) -> str:
        return _in_words(self._linear)

    def _closing(self) -> list[Prose]:
        if self._linear.dimension is None:
            reason = "A combination of the equations for its entries reads 0 = 1."
            return [(reason,), *self._where_it_holds()]
        form = self._families[0]._short_form if self.count else None
        return [*map(forms.for_any, filter(None, [form])), *self._where_it_holds()]

    def _where_it_holds(self) -> list[Prose]:
        linear, (m, n) = self._linear, self._linear.shape
        if not linear.K.spec.parameters:
            return []
        exceptional = linear.exceptional if m * n <= _MOST_FOR_EXCEPTIONAL else None
        return [prose("This holds {}.", summary.unless_vanishes(exceptional))]

    def _data(self, items: Sequence[Item]) -> dict[str, object]:
        return super()._data(items) | {"dimension": self._linear.dimension}


def _in_words(linear: LinearProblem) -> str:
    words = summary.in_words(linear.status, linear.count or 0)
    dimension = linear.dimension
    return f"{words}, in a family of dimension {dimension}" if dimension else words


def _solutions(linear: LinearProblem) -> Prose | None:
    """Return the sentence that gives all solutions, or None if it is long or there are none."""
    if linear.flat is None or prod(linear.shape) > _MOST_FOR_EXCEPTIONAL:
        return None
    flat, places = linear.form
    if places:
        return forms.for_any(forms.general_form(linear, flat, forms.names_at(linear, places)))
    return prose("{}.", linear.wording.assigned(plain_cells(flat.point)))


def _solved_at(linear: LinearProblem, at: At) -> Outcome:
    here = at_value(linear, at)
    certify = partial(certifying.of_result, here)
    return Outcome(here.status, here.count, int(bool(here.flat)), _in_words(here), certify)
