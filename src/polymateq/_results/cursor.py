"""Following the listing of an answer, and the verdict that its marks add up to."""

from collections.abc import Iterator
from typing import Generic, TypeVar

import attrs

from polymateq._engine.answer import Endless, Gap, Mark, Proof
from polymateq._engine.tally import Status
from polymateq._errors import LimitError
from polymateq._syntax.document import Phrase

T = TypeVar("T")


@attrs.frozen
class Verdict:
    status: Status
    length: int | None = None
    """How many were found or counted; None if that is left until it is asked for."""
    reasons: tuple[Phrase, ...] = ()


@attrs.define
class Cursor(Generic[T]):
    items: Iterator[T | Mark]
    found: list[T] = attrs.Factory(list)
    gaps: list[Phrase] = attrs.Factory(list)
    proof: Phrase = "Every candidate fails a condition."
    endless: bool = False
    ended: bool = False

    def read(self, wanted: int | None, promised: bool) -> None:
        """Until so many are found, or to the end.

        A limit leaves the answer open, but is an error if they are known to exist.
        """
        while not self.ended and (wanted is None or len(self.found) < wanted):
            try:
                self._take(next(self.items, None))
            except LimitError as error:
                if promised:
                    raise
                self.gaps.append(f"The search gave up: {error}.")
                self.ended = True

    def _take(self, item: T | Mark | None) -> None:
        if isinstance(item, Gap):
            self.ended = item.pause and bool(self.found)
            if self.ended or not item.pause:
                self.gaps.append(item.why)
        elif isinstance(item, Proof):
            self.proof = item.why
        elif item is None or isinstance(item, Endless):
            self.endless, self.ended = item is not None, True
        else:
            self.found.append(item)

    @property
    def verdict(self) -> Verdict:
        """Once it has ended."""
        if self.endless:
            return Verdict(Status.INFINITE, 1)
        if self.gaps:
            return Verdict(Status.INCOMPLETE, len(self.found), tuple(dict.fromkeys(self.gaps))[-2:])
        if self.found:
            return Verdict(Status.FINITE, len(self.found))
        return Verdict(Status.NONE, 0, (self.proof,))
