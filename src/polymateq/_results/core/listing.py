"""The solutions of a question under conditions: their status, their count and each in turn."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from itertools import count
from typing import TYPE_CHECKING, ClassVar, Generic, TypeVar, overload

import attrs

from polymateq._engine.answer import Answer, Mark
from polymateq._engine.tally import Status
from polymateq._errors import (
    InfiniteSolutionsError,
    InputTypeError,
    LimitError,
    NoSolutionError,
    UndecidedError,
)
from polymateq._lazy import lazy
from polymateq._limits import enforce
from polymateq._progress import ProgressCallback
from polymateq._results.core.cursor import Cursor, Verdict
from polymateq._results.core.question import Question
from polymateq._syntax.document import Prose
from polymateq._syntax.numerals import write_count
from polymateq._writing.text import as_text

if TYPE_CHECKING:
    from polymateq._engine.conditions import condition as condition_types
else:
    condition_types = lazy("polymateq._engine.conditions.condition")


T = TypeVar("T")
U = TypeVar("U")


@attrs.frozen(eq=False, repr=False)
class Listing(ABC, Generic[T]):
    """The solutions of a question, which are found as they are asked for.

    Its fields hold only what was asked. What is found is cached aside, and so is not pickled.
    """

    _question: Question[T]
    _asked: tuple[condition_types.Condition, ...] = attrs.field(default=(), kw_only=True)
    _predicates: tuple[Callable[[T], object], ...] = attrs.field(default=(), kw_only=True)
    _progress: ProgressCallback | None = attrs.field(default=None, kw_only=True)
    _instead: ClassVar[str] = "first()"
    """What to use, where there are too many to list."""

    @property
    @abstractmethod
    def _summary(self) -> list[Prose]:
        """The answer in a few sentences, which an error quotes."""

    @property
    @abstractmethod
    def _answer(self) -> Answer[T]: ...

    def _run(self, work: Callable[[], U]) -> U:
        return work()

    @cached_property
    def _idle(self) -> list[Cursor[T]]:
        """The cursor that is not in use. It is taken out while it moves, so that after an exception
        the next reader starts afresh.
        """
        return []

    def _moved(self, move: Callable[[Cursor[T]], U]) -> tuple[Cursor[T], U]:
        """Apply `move` to the cursor, and return the cursor with the outcome."""
        try:
            cursor = self._idle.pop()
        except IndexError:
            cursor = Cursor(self._answer.listing())
        outcome = self._run(partial(move, cursor))
        self._idle.append(cursor)
        return cursor, outcome

    def _read(self, wanted: int | None, *, counted: bool = False) -> Cursor[T]:
        """Advance until `wanted` solutions are found, or with None until the verdict is known."""
        promised = counted or self._answer.status is not None
        return self._moved(lambda cursor: cursor.read(wanted, promised))[0]

    @cached_property
    def _verdict(self) -> Verdict:
        answer = self._answer
        if answer.status is not None:
            return Verdict(answer.status)
        if answer.counter is None or not self._read(1).found:
            return self._read(None).verdict
        try:
            return Verdict(Status.FINITE, self._run(answer.counter))
        except LimitError as error:
            return Verdict(Status.INCOMPLETE, 1, (f"They are not counted: {error}.",))

    @property
    def _length(self) -> int:
        """The number of solutions to list: all of them, or those that were found."""
        length, counter = self._verdict.length, self._answer.counter
        return counter() if length is None and counter else length or 0

    @property
    def status(self) -> Status:
        """Whether there are no, finitely many or infinitely many solutions.

        NONE, FINITE and INFINITE are proved. INCOMPLETE leaves open whether there are more.

        >>> pm.solve("X^2 = I_2").status
        <Status.INFINITE: 'infinite'>
        """
        return self._verdict.status

    @property
    def unknowns(self) -> tuple[str, ...]:
        """The names of the matrices and numbers that were solved for.

        >>> pm.solve("x + 2y = 5, 3x + 4y = 6").unknowns
        ('x', 'y')
        """
        return tuple(u.name.name for u in self._question.equation.unknowns)

    @property
    def count(self) -> int | None:
        """The number of solutions, or None if it is infinite or unknown.

        >>> pm.solve("X^2 = I_2", field="GF(3)").count
        14
        """
        return self._length if self.status in (Status.NONE, Status.FINITE) else None

    def first(self) -> T:
        """Return the plainest solution.

        Raises `NoSolutionError` if there is none, and `UndecidedError` if that is not known.

        >>> print(pm.solve("X^2 = [4 1; 0 4]").first())
        [[2, 1/4],
         [0,   2]]
        """
        if not self:
            raise NoSolutionError(as_text(self._summary))
        return self._read(1).found[0]

    def __bool__(self) -> bool:
        """Say whether there is a solution, or raise `UndecidedError` if that is not known."""
        if self._answer.status in (Status.FINITE, Status.INFINITE) or self._read(1).found:
            return True
        if self.status is Status.INCOMPLETE:
            raise UndecidedError(as_text(self._summary))
        return False

    def __iter__(self) -> Iterator[T]:
        """Yield each solution once, lazily. An incomplete answer yields those that are found."""
        answer = self._answer
        if answer.status or not (answer.counter or self._predicates):
            self._require_finite()
        return self._streamed() if answer.counter else self._remembered()

    def _require_finite(self) -> None:
        if self.status is Status.INFINITE:
            raise InfiniteSolutionsError(
                f"there are infinitely many solutions; use {self._instead}"
            )

    def _streamed(self) -> Iterator[T]:
        """Yield the solutions without keeping them, since there may be far too many."""
        step = partial(next, self._answer.listing(), None)
        try:
            while (item := self._run(step)) is not None:
                if not isinstance(item, Mark):
                    yield item
        except LimitError:
            if self._answer.status or self.status is not Status.INCOMPLETE:
                raise
            bool(self)  # which raises if none was found, lest an empty loop pass for a proof

    def _remembered(self) -> Iterator[T]:
        """Yield the solutions, and keep them for the next reader."""
        for index in count() if self else ():
            if index == len(found := self._read(index + 1).found):
                return
            yield found[index]

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> list[T]: ...
    def __getitem__(self, index: int | slice) -> T | list[T]:
        """Return the solution that iteration gives in this place.

        Without conditions the earlier ones are not built, except within its own family over a
        finite field.
        """
        self._require_finite()
        try:
            place = range(self._length)[index]
        except IndexError:
            raise IndexError(f"there are {write_count(self._length)} solutions") from None
        except TypeError:
            raise InputTypeError("solutions are numbered by integers") from None
        if isinstance(place, range):
            return [self[i] for i in place]
        if self._answer.item:
            return self._answer.item(place)
        self._run(partial(enforce, "search", place, "the number of solutions to pass over"))
        return self._read(place + 1, counted=True).found[place]

    def __contains__(self, X: object) -> bool:
        """Say whether X is a solution and meets the conditions."""
        solution = self._question.solution(self._question.candidate(X), self._asked)
        return solution is not None and all(test(solution) for test in self._predicates)
