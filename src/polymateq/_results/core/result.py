"""`Result`: what a whole answer and a selection share, to state and explain themselves."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Literal, NamedTuple, Protocol, TypeVar, cast

import attrs

from polymateq._algebra.scalar import Scalar
from polymateq._backends.element import Element
from polymateq._engine.tally import Status
from polymateq._errors import LimitError, UndecidedError
from polymateq._lazy import lazy
from polymateq._results.core import summary
from polymateq._results.core.display import Displayable, Explanation
from polymateq._results.core.larger_fields import Wider, widened
from polymateq._results.core.listing import Listing
from polymateq._results.core.question import Question, generically
from polymateq._results.values.showing import Style
from polymateq._syntax.document import Passage, Phrase, Prose, Typed, hinted, joined, prose
from polymateq._syntax.tree import Symbol

if TYPE_CHECKING:
    from polymateq._results.core import cases as by_cases
    from polymateq._results.core import checking, report
    from polymateq._results.values.family import SolutionFamily
else:
    by_cases = lazy("polymateq._results.core.cases")
    checking = lazy("polymateq._results.core.checking")
    report = lazy("polymateq._results.core.report")

T = TypeVar("T")

LISTED, EXAMPLES = 10, 3
"""How many a document lists by default, and how many of infinitely many."""


class Listed(Protocol):
    """A solution, as a document lists it."""

    def _document(self, name: Symbol, style: Style) -> Iterator[Passage]: ...

    def _table(self, digits: int | None) -> list[list[str]]: ...

    def _data(self) -> dict[str, object]: ...

    def _closed_text(self) -> str | None: ...


class Item(NamedTuple):
    """A solution that a document lists, perhaps as the representative of a family."""

    solution: Listed
    family: SolutionFamily[Scalar] | None = None


@attrs.frozen(eq=False, repr=False)
class Result(Listing[T], Displayable):
    """A listing of solutions that can state and explain its answer."""

    @property
    @abstractmethod
    def _in_words(self) -> str:
        """The verdict, such as "2 solutions"."""

    @property
    @abstractmethod
    def _cases(self) -> tuple[by_cases.Case, ...]: ...

    @property
    @abstractmethod
    def _critical(self) -> tuple[Element, ...]:
        """The polynomials in the parameters off whose roots the answer does not change."""

    @abstractmethod
    def _closing(self) -> list[Prose]:
        """Return what the summary says after it has restated the equation."""

    @property
    def _has_certificate(self) -> bool:
        """Whether a certificate covers this answer."""
        return self._question.has_disproof

    @abstractmethod
    def _like(self, question: Question[T]) -> Result[T]:
        """Return the same kind of result, with the same conditions, for another question."""

    @abstractmethod
    def _steps(self) -> list[Prose]:
        """Return the argument for the verdict."""

    @abstractmethod
    def _data(self, items: Sequence[Item]) -> dict[str, object]:
        """Return the members of a JSON object that are special to this kind of result."""

    def _caveats(self) -> list[Prose]:
        """Return the last sentences of the summary."""
        return []

    def cases(self) -> tuple[by_cases.Case, ...]:
        """Split all values of the one parameter into cases with the same status and counts.

        The values are real over RR, and complex otherwise.

        >>> pm.solve("X^2 = [t 1; 0 t]", field="RR").cases()
        (<Case t <= 0: no solution>, <Case t > 0: 2 solutions>)
        """
        return self._cases

    @property
    def _by_cases(self) -> bool:
        """Whether the answer can be given only case by case."""
        return self._question.is_by_cases(self._asked)

    def explain(self, format: Literal["text", "latex"] = "text") -> str:
        """Return the argument for this answer in words. A small equation is worked out in full.

        >>> "no solution" in pm.solve("X^2 = [0 1; 0 0]").explain()
        True
        """
        headline = self._leading._headline
        heading = joined(" ", [prose("{}.", headline), *self._question.equation.restated])
        return Explanation.of([heading, *self._explanation], format)

    @cached_property
    def _explanation(self) -> list[Prose]:
        if self._by_cases:
            return self._cases_explained()
        steps = self._steps()
        if (wider := self._instead_of_none) is not None:
            first, turn = wider._steps(), prose("Now look {}.", self._question.place)
            steps = [*first, turn, *(step for step in steps if step not in first)]
        return self._introduced(steps if self._wider else [*steps, *self._beyond])

    def _introduced(self, lines: list[Prose]) -> list[Prose]:
        """Put before these lines the definitions of the names that they use."""
        return [*self._question.equation.introduced(lines), *lines]

    def _cases_explained(self) -> list[Prose]:
        return self._introduced(by_cases.explained(self._critical, self.cases()))

    def _case_lines(self) -> list[Prose]:
        return [prose("For {}.", case._prose) for case in self.cases()]

    def check(self, X: object) -> checking.Check:
        """Test a matrix. The outcome is true for a solution, and otherwise says what fails.

        >>> pm.solve("X^2 = [4 1; 0 4]").check("[2 1/4; 0 2]")
        <Check: This is a solution of X^2 = A over QQ.>
        """
        return checking.checked(self, X)

    @property
    def _conditions(self) -> Prose:
        """The conditions as a phrase, such as "with X symmetric". It is empty if there are none."""
        names = [condition.adjective for condition in self._asked if not condition.is_equation]
        names += ["as a predicate asks"] if self._predicates else []
        unknown = self._question.equation.wording.unknown
        phrases: list[Phrase] = [prose("{} {}", unknown, " and ".join(names))] if names else []
        phrases += [Typed(c.label, c.typeset) for c in self._asked if c.is_equation]
        return prose("with {}", joined(" and ", phrases)) if phrases else ()

    def _subject(self, place: Prose) -> Prose:
        """Return the equation, the place where it is solved, and the conditions, as one phrase."""
        whole = prose("{} {}", self._question.equation.written, place)
        return joined(", ", filter(None, [whole, self._conditions]))

    @property
    def _headline(self) -> Prose:
        question = self._question
        if not self._by_cases:
            return prose("{}: {}", self._subject(generically(question)), self._in_words)
        names = summary.parameters_in_words(question.equation.domain.K)
        return prose("{}: the answer depends on {}", self._subject(question.place), names)

    @cached_property
    def _wider(self) -> Wider[T] | None:
        """The answer over RR or CC, if the user named no field and may have meant one of those."""
        return None if self._by_cases else widened(self)

    @property
    def _instead_of_none(self) -> Result[T] | None:
        """The result over a larger field whose solutions are shown because this one has none."""
        wider = self._wider
        return wider.result if wider and not self._length and wider.result._length else None

    @property
    def _leading(self) -> Result[T]:
        """The result with which a document opens: this one, or that over a larger field."""
        return self if (wider := self._instead_of_none) is None else wider

    @property
    def _opening(self) -> list[Prose]:
        """The summary that a document has. It speaks first of the solutions that are shown."""
        if (wider := self._instead_of_none) is None:
            return self._summary
        lines = [*wider._introduced(wider._closing()), *wider._caveats()]
        return [prose("{}.", wider._headline), *self._question.equation.restated, *lines]

    @property
    def _afterword(self) -> list[Prose]:
        """What follows the solutions over a larger field: that this field has none, and why."""
        if self._wider is None or self._instead_of_none is None:
            return []
        verdict, hint = self._wider.instead_of(self._question, self.status)
        reasons = (line for line in self._introduced(self._closing()) if line not in self._opening)
        return [verdict, *reasons, hint]

    @property
    def _beyond(self) -> list[Prose]:
        """The sentences that say what larger fields have."""
        if self._wider:
            return [self._wider.sentence]
        return [] if self._length else self._question.elsewhere(self._asked)

    @cached_property
    def _summary(self) -> list[Prose]:
        opening = [prose("{}.", self._headline), *self._question.equation.restated]
        if not self._by_cases:
            return [*opening, *self._introduced(self._closing()), *self._caveats(), *self._beyond]
        try:
            return [*opening, *self._case_lines()]
        except (UndecidedError, LimitError) as error:
            return [*opening, hinted(f"It is not worked out: {error}.")]

    def _document(self) -> Iterator[Passage]:
        return report.document(self, report.BRIEFLY)

    def _items(self, limit: int | None) -> Iterator[Item]:
        """Yield the solutions that a document lists: at most `limit`, and by default a few."""
        shown = min(LISTED if limit is None else limit, self._length)
        solutions = self._read(shown).found if self.count is None else self
        return (Item(cast("Listed", solution)) for solution in islice(solutions, shown))

    @property
    def _listable(self) -> tuple[int | None, str]:
        """The number of items that could be listed, or None if they never end; and their noun."""
        return None if self.status is Status.INFINITE else self._length, "solution"
