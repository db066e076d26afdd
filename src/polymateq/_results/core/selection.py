"""`Selection`: the result under side conditions, or modulo n."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, NoReturn, TypeVar, cast

import attrs

from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._backends.element import Element
from polymateq._engine.answer import Answer
from polymateq._engine.tally import Status
from polymateq._errors import InputError, InputTypeError, UndecidedError
from polymateq._lazy import lazy
from polymateq._limits import Limits, current_limits, limits
from polymateq._progress import ProgressCallback, current_callback, reporting
from polymateq._reading.arguments import FieldLike, GivenLike
from polymateq._results.core import larger_fields, summary
from polymateq._results.core.question import Question, conditions_in, generically
from polymateq._results.core.result import EXAMPLES, Item, Listed, Result
from polymateq._results.values.closed_form import ClosedForm
from polymateq._results.values.solution import Solution
from polymateq._syntax.document import Prose, joined, prose
from polymateq._syntax.numerals import write_rational
from polymateq._writing.text import text

if TYPE_CHECKING:
    from polymateq._certificates import certificate as certificates
    from polymateq._engine import exceptional as exceptional_values
    from polymateq._engine.conditions import condition as condition_types
    from polymateq._results.core import cases, solution_set
else:
    cases = lazy("polymateq._results.core.cases")
    solution_set = lazy("polymateq._results.core.solution_set")
    certificates = lazy("polymateq._certificates.certificate")
    condition_types = lazy("polymateq._engine.conditions.condition")
    exceptional_values = lazy("polymateq._engine.exceptional")


T = TypeVar("T")
U = TypeVar("U")
_SMALL, _MOST = 4, 24


@attrs.frozen(eq=False, repr=False)
class Selectable(Result[T]):
    """A result that conditions can narrow."""

    def where(
        self,
        *conditions: str | Callable[[T], object],
        progress: ProgressCallback | None = None,
        given: GivenLike = None,
    ) -> Selection[T]:
        """Return the solutions that meet all the conditions.

        A condition is a text or a function of a solution. A text is a name, such as "integer" or
        "upper triangular", or an equation, such as "tr(X) = 3", "XB = BX" or "X = [* 1; 0 *]".
        docs/conditions.md lists them. `given` has the matrices that they name and the equation does
        not.

        >>> print(pm.solve("x^2", [[5, 4], [4, 5]]).where("definite").first())
        [[2, 1],
         [1, 2]]
        """
        asked: list[condition_types.Condition] = list(self._asked)
        predicates = list(self._predicates)
        for condition in conditions:
            if isinstance(condition, str):
                asked += conditions_in(self._question, condition, given)
            elif callable(condition):
                predicates.append(condition)
            else:
                raise InputTypeError(
                    "a condition is a name or a function of a solution, "
                    f"not a {type(condition).__name__}"
                )
        callback = progress or current_callback() or self._progress
        unique = tuple(dict.fromkeys(asked))
        return Selection(
            self._question, asked=unique, predicates=tuple(predicates), progress=callback
        )

    def over(self, field: FieldLike) -> solution_set.SolutionSet[Scalar]:
        """Return the result of the same question, with the same conditions, over another field.

        That field must have the characteristic 0, and hold the numbers of the equation.

        >>> result = pm.solve("X^2 = [2 1; 1 2]")
        >>> result.count, result.over("RR").count
        (0, 4)
        """
        whole = larger_fields.moved(self._question, field).solve(None)
        if not (self._asked or self._predicates):
            return whole
        question = whole._question
        asked = tuple(map(question.fitted, self._asked))
        tests = cast("tuple[Callable[[Solution[Scalar]], object], ...]", self._predicates)
        chosen = Selection(question, asked=asked, predicates=tests, progress=self._progress)
        return cast("solution_set.SolutionSet[Scalar]", chosen)


@attrs.frozen(eq=False, repr=False)
class Selection(Selectable[T]):
    """The solutions that meet some conditions, as `where` and `solve_modulo` return them.

    Nothing is searched until it is asked for.

    >>> chosen = pm.solve("X^2 = I", size=2).where("symmetric", "integer")
    >>> chosen.status, chosen.count
    (<Status.FINITE: 'finite'>, 6)
    """

    _limits: Limits = attrs.Factory(current_limits)

    def _run(self, work: Callable[[], U]) -> U:
        """Do the work under the current limits or, if those are the defaults, under the limits that
        were in force when this selection was made.
        """
        changed = current_limits() != Limits()
        with limits(**({} if changed else attrs.asdict(self._limits))), reporting(self._progress):
            return work()

    @cached_property
    def _answer(self) -> Answer[T]:
        self._require_one_answer()
        answer = self._run(partial(self._question.answer, self._asked))
        if not self._predicates:
            return answer
        return answer.filter(lambda X: all(test(X) for test in self._predicates))

    @property
    def reason(self) -> str | None:
        """Why there is no solution, or why the answer is incomplete; otherwise None.

        >>> pm.solve("X^2 = [4 1; 0 4]").where("symmetric").reason
        'If X is symmetric then so is X^2, and A is not.'
        """
        beyond = [] if self._length else self._beyond
        return text(joined(" ", [*self._reasons, *beyond])) or None

    @cached_property
    def _reasons(self) -> list[Prose]:
        advice = () if self._length else self._question.advice(self._asked)
        return self._run(lambda: [prose("{}", why) for why in (*self._verdict.reasons, *advice)])

    @property
    def certificate(self) -> certificates.Certificate | None:
        """The proof that the equation has no solution even without conditions; otherwise None.

        >>> pm.verify(pm.solve("X^2 = [0 1; 0 0]").where("symmetric").certificate)
        <Report: over QQ, there is no solution>
        """
        self._require_one_answer()
        return self._question.certificate() if self._question.has_disproof else None

    # `solve` is typed to return a `SolutionSet`, but for a text with conditions it returns this.
    # So a selection has all the members of that class, and those that cannot apply say why.

    @property
    def p(self) -> Polynomial[Scalar]:
        """The polynomial of the equation p(X) = A. Modulo n it is written over QQ."""
        return self._question.equation.sides[0].expanded

    @property
    def A(self) -> Matrix[Scalar]:
        """The right side of the equation f(X) = A. Modulo n it is written over QQ."""
        return self._question.equation.sides[1]

    @property
    def field(self) -> Field[Scalar]:
        """The field in which the equation is written."""
        return self._question.equation.domain.K

    @property
    def field_name(self) -> str:
        """The name of the field in which the solutions are sought, or "ZZ/n" modulo n."""
        modulus = self._question.setting.modulus
        return f"ZZ/{write_rational(modulus)}" if modulus else self._question.equation.domain.name

    @property
    def exceptional(self) -> tuple[str, ...]:
        """The irreducible polynomials in the parameter at whose roots the answer may change."""
        return tuple(map(str, self._critical)) if self.field.spec.parameters else ()

    def integer_solutions(self) -> Iterator[T]:
        """Yield those of the solutions that have integer entries, if they are finitely many."""
        if (chosen := self.where("integer")).count is None:
            raise UndecidedError("they are not known to be finitely many; see where('integer')")
        return iter(chosen)

    @property
    def family_count(self) -> NoReturn:
        """Raise `InputError`, since a selection is not made of whole families."""
        raise self._lacking("family_count")

    def families(self) -> NoReturn:
        """Raise `InputError`, since a selection is not made of whole families."""
        raise self._lacking("families()")

    @property
    def obstructions(self) -> NoReturn:
        """Raise `InputError`. It is `reason` that says why a selection is empty."""
        raise self._lacking("obstructions")

    def principal(self, *, extended: bool = False) -> NoReturn:
        """Raise `InputError`, since the principal solution does not depend on conditions."""
        raise self._lacking("principal()")

    def closed_form(self) -> ClosedForm:
        """Raise `InputError`. Each solution of the selection has a closed form of its own."""
        raise self._lacking("closed_form()")

    @property
    def _in_words(self) -> str:
        return summary.in_words(self.status, self._length)

    def _require_one_answer(self) -> None:
        if self._by_cases:
            raise UndecidedError(
                "under these conditions the answer depends on the values of the parameters: "
                "see cases(), or give them values"
            )

    def __contains__(self, X: object) -> bool:
        self._require_one_answer()
        return super().__contains__(X)

    @cached_property
    def _critical(self) -> tuple[Element, ...]:
        if self._predicates:
            raise UndecidedError("cases() cannot follow a predicate through all values")

        return exceptional_values.in_order(self._run(partial(self._question.critical, self._asked)))

    @cached_property
    def _cases(self) -> tuple[cases.Case, ...]:
        return self._run(
            partial(cases.split, self._question.equation.domain, self._critical, self._solved_at)
        )

    def _like(self, question: Question[T]) -> Selection[T]:
        return Selection(question, asked=tuple(map(question.fitted, self._asked)))

    def _solved_at(self, value: cases.At) -> cases.Outcome | str:
        if isinstance(question := self._question.at(value), str):
            return question
        chosen = self._like(question)
        return cases.Outcome(
            chosen.status, chosen.count, None, chosen._in_words, None, lambda: chosen._reasons
        )

    def _steps(self) -> list[Prose]:
        if own := self._run(partial(self._question.steps_under, self._asked)):
            return [*own, prose("That gives {}.", self._in_words), *self._findings()]
        steps = self._run(self._question.steps)
        if not (self._asked or self._predicates) or self._question.has_disproof:
            return steps
        opening = prose(
            "First leave out the conditions, and then keep the solutions {}.", self._conditions
        )
        method = (
            "A single solution is tested as it is. On a family, the conditions become equations "
            "and inequalities for the entries."
        )
        return [
            opening,
            *steps,
            prose("{} With the conditions: {}.", method, self._in_words),
            *self._findings(),
        ]

    def _closing(self) -> list[Prose]:
        meanings = filter(None, (c.meaning(self._question.place) for c in self._asked))
        remarks = (
            [] if self._predicates else self._run(partial(self._question.remarks, self._asked))
        )
        return [*(prose("{}", meaning) for meaning in meanings), *remarks, *self._findings()]

    def _findings(self) -> list[Prose]:
        if self._question.has_disproof:
            return self._reasons
        formula = None if self._predicates else self._question.formula(self._asked)
        return [*([formula] if formula else self._described), *self._reasons]

    def _caveats(self) -> list[Prose]:
        if not self._question.has_disproof:
            return [("This answer has no certificate.",)]
        template = "Its certificate proves that the equation has no solution at all {}."
        return [prose(template, generically(self._question))]

    @property
    def _has_examples(self) -> bool:
        """Whether it is infinite, and so small that more than one member is quick to find."""
        return (
            self.status is Status.INFINITE
            and max(max(u.shape) for u in self._question.equation.unknowns) <= _SMALL
        )

    @cached_property
    def _described(self) -> list[Prose]:
        if not self._has_examples or self._answer.status:
            return []
        _, (single, formulas, is_whole) = self._moved(lambda cursor: cursor.description(_MOST))
        lines = [*map(self._inline, single), *formulas]
        if is_whole and None not in lines and len(lines) <= _MOST:
            return [("They are:",), *filter(None, lines)]
        return [("Among them are:",), *formulas[:_MOST]] if formulas else []

    def _inline(self, solution: T) -> Prose | None:
        """Return one solution as a sentence, if its entries are fit for that."""
        cells = solution._member.cells if isinstance(solution, Solution) else None
        wording = self._question.equation.wording
        return None if cells is None else prose("{}.", wording.assigned(cells))

    def _items(self, limit: int | None) -> Iterator[Item]:
        if not self._has_examples:
            return super()._items(limit)
        shown = EXAMPLES if limit is None else limit
        return (Item(cast("Listed", X)) for X in self._read(shown).found[:shown])

    def _data(self, items: Sequence[Item]) -> dict[str, object]:
        return {"conditions": [condition.label for condition in self._asked], "reason": self.reason}

    def __repr__(self) -> str:
        return f"<Selection: {text(self._headline)}>"

    def __reduce__(self) -> tuple[object, ...]:
        """Pickle the selection without its progress callback, which belongs to this process."""
        restore = partial(type(self), asked=self._asked, predicates=self._predicates)
        return restore, (self._question, self._limits)

    def _lacking(self, member: str) -> InputError:
        instead = "use first(), count and reason, or print the result"
        if not self._question.has_families:
            return InputError(f"{self._question.equation.kind} has no {member}; {instead}")
        return InputError(
            f"{member} belongs to all the solutions over a field, and this result is a selection; "
            f"solve the equation without its conditions or its modulus, or {instead}"
        )
