"""What every result does."""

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

    def _document(self, name: Symbol) -> Iterator[Passage]: ...

    def _data(self) -> dict[str, object]: ...

    def _closed_text(self) -> str | None: ...


class Item(NamedTuple):
    solution: Listed
    family: SolutionFamily[Scalar] | None = None
    """The one that it stands for."""


@attrs.frozen(eq=False, repr=False)
class Result(Listing[T], Displayable):
    """A listing that can be narrowed, and that tells its answer."""

    @property
    @abstractmethod
    def _in_words(self) -> str:
        """The verdict."""

    @property
    @abstractmethod
    def _cases(self) -> tuple[by_cases.Case, ...]: ...

    @property
    @abstractmethod
    def _critical(self) -> tuple[Element, ...]:
        """The polynomials in the parameters off whose roots the answer does not change."""

    @abstractmethod
    def _closing(self) -> list[Prose]:
        """What the summary says after it has restated the equation."""

    @property
    def _has_certificate(self) -> bool:
        """Whether a certificate covers this answer."""
        return self._question.has_disproof

    @abstractmethod
    def _like(self, question: Question[T]) -> Result[T]:
        """The same kind of result, under the same conditions, for one that is `widened`."""

    @abstractmethod
    def _steps(self) -> list[Prose]:
        """The argument for the verdict."""

    @abstractmethod
    def _data(self, items: Sequence[Item]) -> dict[str, object]:
        """What this kind of result has in a JSON object, which lists these items."""

    def _caveats(self) -> list[Prose]:
        """What the summary says last."""
        return []

    def cases(self) -> tuple[by_cases.Case, ...]:
        """All values of the one parameter, split by their status and counts; over RR or CC."""
        return self._cases

    @property
    def _by_cases(self) -> bool:
        """Whether there is no other answer."""
        return self._question.is_by_cases(self._asked)

    def explain(self, format: Literal["text", "latex"] = "text") -> str:
        """The argument for this answer in words. A small equation is worked out in full."""
        heading = joined(" ", [prose("{}.", self._headline), *self._question.equation.restated])
        return Explanation.of([heading, *self._explanation], format)

    @cached_property
    def _explanation(self) -> list[Prose]:
        if self._by_cases:
            return self._cases_explained()
        steps = self._steps()
        if (wider := self._instead_of_none) is not None:
            turn = prose("Now solve it {}.", wider._question.place)
            steps += [turn, *(step for step in wider._steps() if step not in steps)]
        return self._introduced(steps if self._wider else [*steps, *self._beyond])

    def _introduced(self, lines: list[Prose]) -> list[Prose]:
        return [*self._question.equation.introduced(lines), *lines]

    def _cases_explained(self) -> list[Prose]:
        return self._introduced(by_cases.explained(self._critical, self.cases()))

    def _case_lines(self) -> list[Prose]:
        return [prose("For {}.", case._prose) for case in self.cases()]

    def check(self, X: object) -> checking.Check:
        """True if X is a solution and meets the conditions. Else it says what fails."""
        return checking.checked(self, X)

    @property
    def _conditions(self) -> Prose:
        """As in "with X symmetric"; empty if there are none."""
        names = [condition.adjective for condition in self._asked if not condition.is_equation]
        names += ["as a predicate asks"] if self._predicates else []
        unknown = self._question.equation.wording.unknown
        phrases: list[Phrase] = [prose("{} {}", unknown, " and ".join(names))] if names else []
        phrases += [Typed(c.label, c.typeset) for c in self._asked if c.is_equation]
        return prose("with {}", joined(" and ", phrases)) if phrases else ()

    def _subject(self, place: Prose) -> Prose:
        """The equation, the place and the conditions."""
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
        return None if self._by_cases else widened(self)

    @property
    def _instead_of_none(self) -> Result[T] | None:
        """The one whose solutions are shown, since this has none."""
        wider = self._wider
        return wider.result if wider and not self._length and wider.result._length else None

    @property
    def _beyond(self) -> list[Prose]:
        """What other fields have."""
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
        """What a document lists: at most so many, and by default a few."""
        shown = min(LISTED if limit is None else limit, self._length)
        solutions = self._read(shown).found if self.count is None else self
        return (Item(cast("Listed", solution)) for solution in islice(solutions, shown))

    @property
    def _listable(self) -> tuple[int | None, str]:
        """How many `_items` there are, with None for no end; and what they are."""
        return None if self.status is Status.INFINITE else self._length, "solution"
