"""`Selection`: the solutions that meet side conditions, or those modulo n."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from itertools import count
from typing import Generic, TypeVar

import attrs

from polymateq._certificates.certificate import Certificate
from polymateq._engine.answer import Answer, Endless, Gap, Mark, Proof
from polymateq._engine.conditions.condition import Condition
from polymateq._engine.tally import Status
from polymateq._errors import (
    InfiniteSolutionsError,
    InputTypeError,
    LimitError,
    NoSolutionError,
    UndecidedError,
)
from polymateq._limits import Limits, current_limits, limits
from polymateq._progress import ProgressCallback, current_callback, reporting
from polymateq._syntax.document import Phrase
from polymateq._syntax.printing import plural
from polymateq._writing.prose import as_latex, as_text, of_node

T = TypeVar("T")
U = TypeVar("U")


class Source(ABC, Generic[T]):
    """An equation that solutions are selected from."""

    @abstractmethod
    def checked_name(self, text: str) -> Condition: ...

    @abstractmethod
    def answer(self, names: Sequence[Condition]) -> Answer[T]: ...

    @abstractmethod
    def member(self, X: object, names: Sequence[Condition]) -> T | None:
        """X as a solution, if it is one and meets the conditions."""

    @abstractmethod
    def subject(self) -> list[str]:
        """The equation in words, and then the sentences that restate it."""

    @abstractmethod
    def members(self) -> dict[str, object]:
        """The equation, for a JSON document."""

    @abstractmethod
    def closing(self, names: Sequence[Condition], found: bool) -> Iterator[Phrase]: ...

    def is_certified(self) -> bool:
        return False

    def certificate(self) -> Certificate | None:
        return None


@attrs.define
class _Reading(Generic[T]):
    """How far a listing has been read, and what it has said."""

    items: Iterator[T | Mark]
    found: list[T] = attrs.Factory(list)
    gaps: list[str] = attrs.Factory(list)
    proof: str | None = None
    endless: bool = False
    ended: bool = False

    def advance(self) -> None:
        try:
            item = next(self.items, None)
        except LimitError as error:
            self.gaps.append(f"The search gave up: {error}.")
            item = None
        if isinstance(item, Gap):
            self.ended = item.pause and bool(self.found)
            self.gaps += [of_node(item.why)] if self.ended or not item.pause else []
        elif isinstance(item, Proof):
            self.proof = of_node(item.why)
        elif item is None or isinstance(item, Endless):
            self.endless, self.ended = item is not None, True
        else:
            self.found.append(item)


@attrs.define(eq=False, repr=False)
class Selection(Generic[T]):
    """What `where` and `solve_modulo` give. Nothing is searched until it is asked for.

    >>> chosen = pm.solve("X^2 = I", size=2).where("symmetric", "integer")
    >>> chosen.status, chosen.count
    (<Status.FINITE: 'finite'>, 6)
    """

    _source: Source[T]
    _progress: ProgressCallback | None = None
    _names: tuple[Condition, ...] = ()
    _predicates: tuple[Callable[[T], object], ...] = ()
    _limits: Limits = attrs.field(factory=current_limits, init=False)
    _state: _Reading[T] | None = attrs.field(default=None, init=False)

    def where(
        self, *conditions: str | Callable[[T], object], progress: ProgressCallback | None = None
    ) -> Selection[T]:
        """Those that meet further conditions too."""
        names, predicates = list(self._names), list(self._predicates)
        for condition in conditions:
            if isinstance(condition, str):
                names += map(self._source.checked_name, condition.split(","))
            elif callable(condition):
                predicates.append(condition)
            else:
                raise InputTypeError(
                    "a condition is a name or a function of a solution, "
                    f"not a {type(condition).__name__}"
                )
        callback = progress or current_callback() or self._progress
        return Selection(self._source, callback, tuple(dict.fromkeys(names)), tuple(predicates))

    def _run(self, work: Callable[[], U]) -> U:
        """Under the limits in force or, if those are the defaults, the ones it was made under."""
        changed = current_limits() != Limits()
        with limits(**({} if changed else attrs.asdict(self._limits))), reporting(self._progress):
            return work()

    @cached_property
    def _answer(self) -> Answer[T]:
        answer = self._run(lambda: self._source.answer(self._names))
        if not self._predicates:
            return answer
        return answer.filter(lambda X: all(test(X) for test in self._predicates))

    def _read(self, wanted: int | None) -> _Reading[T]:
        """Until so many are found, or to the end. After an exception it starts afresh."""
        state, self._state = self._state or _Reading(self._answer.listing()), None

        def work() -> None:
            while not state.ended and (wanted is None or len(state.found) < wanted):
                state.advance()

        self._run(work)
        self._state = state
        return state

    @cached_property
    def _verdict(self) -> tuple[Status, int | None, list[str]]:
        state = self._read(1)
        if state.found and self._answer.counter:
            try:
                return Status.FINITE, self._run(self._answer.counter), []
            except LimitError as error:
                return Status.INCOMPLETE, None, [f"They are not counted: {error}."]
        state = self._read(None)
        if state.endless:
            return Status.INFINITE, None, []
        if state.gaps:
            return Status.INCOMPLETE, None, list(dict.fromkeys(state.gaps))[-2:]
        if state.found:
            return Status.FINITE, len(state.found), []
        return Status.NONE, 0, [state.proof or "Every candidate fails a condition."]

    @property
    def status(self) -> Status:
        """NONE, FINITE and INFINITE are proved. INCOMPLETE leaves open whether there are more."""
        return self._verdict[0]

    @property
    def count(self) -> int | None:
        """The number of solutions; None if it is infinite or unknown."""
        return self._verdict[1]

    @property
    def reason(self) -> str | None:
        """Why there is none, or why the answer is incomplete."""
        return as_text(" ".join(self._reasons)) or None

    @cached_property
    def _reasons(self) -> list[str]:
        closing = self._source.closing(self._names, bool(self._read(1).found))
        return [*self._verdict[2], *self._run(lambda: list(map(of_node, closing)))]

    @property
    def certificate(self) -> Certificate | None:
        """If the equation has no solution at all, the proof of that. Otherwise there is none."""
        return self._source.certificate()

    def first(self) -> T:
        """One solution; else `NoSolutionError`, or `UndecidedError` if that is not proved."""
        if not self:
            raise NoSolutionError(str(self))
        return self._read(1).found[0]

    def __bool__(self) -> bool:
        if not self._read(1).found and self.status is Status.INCOMPLETE:
            raise UndecidedError(str(self))
        return bool(self._read(1).found)

    def __iter__(self) -> Iterator[T]:
        """Each solution once, lazily. If the answer is incomplete, those that were found."""
        if self._answer.counter:
            items = self._answer.listing()
            while (item := self._run(partial(next, items, None))) is not None:
                yield from () if isinstance(item, Mark) else (item,)
            return
        if not self._predicates and self.status is Status.INFINITE:
            raise InfiniteSolutionsError("there are infinitely many solutions; use first()")
        for given in count():
            state = self._read(given + 1)
            if given == len(state.found):
                if not given:
                    bool(self)  # which raises, lest an empty loop pass for a proof
                return
            yield state.found[given]

    def __contains__(self, X: object) -> bool:
        solution = self._source.member(X, self._names)
        return solution is not None and all(test(solution) for test in self._predicates)

    @property
    def _headline(self) -> str:
        number = len(self._read(1).found) if self.count is None else self.count
        many = plural(number, "solution")
        answer = {
            Status.NONE: "no solution",
            Status.FINITE: many,
            Status.INFINITE: "infinitely many solutions",
            Status.INCOMPLETE: f"{many} found, and there may be more"
            if number
            else "undecided, with no solution found",
        }[self.status]
        asked = [c.name for c in self._names] + ["as a predicate asks"][: len(self._predicates)]
        conditions = " and ".join(asked)
        return f"{self._source.subject()[0]}{conditions and f', with X {conditions}'}: {answer}"

    @property
    def _summary(self) -> list[str]:
        proof = (
            "Its certificate proves that the equation has no solution at all."
            if self.status is Status.NONE and self._source.is_certified()
            else "This answer has no certificate."
        )
        return [f"{self._headline}.", *self._source.subject()[1:], *self._reasons, proof]

    def __str__(self) -> str:
        return as_text("\n".join(self._summary))

    def __repr__(self) -> str:
        return f"<Selection: {as_text(self._headline)}>"

    def _repr_latex_(self) -> str:
        return as_latex(" ".join(self._summary))
