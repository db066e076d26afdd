"""Following the listing of an answer, and the verdict that its marks add up to."""

from collections.abc import Iterator
from typing import Generic, TypeVar

import attrs

from polymateq._engine.answer import Described, Endless, Gap, Mark, Proof
from polymateq._engine.tally import Status
from polymateq._errors import LimitError
from polymateq._syntax.document import Phrase, Prose

T = TypeVar("T")


@attrs.frozen
class Verdict:
    """The status of an answer, with the reasons for it."""

    status: Status
    length: int | None = None
    """How many were found or counted; None if that is left until it is asked for."""
    reasons: tuple[Phrase, ...] = ()


@attrs.define
class Cursor(Generic[T]):
    """A place in the listing of an answer, with all that was learned up to there."""

    items: Iterator[T | Mark]
    found: list[T] = attrs.Factory(list)
    gaps: list[Phrase] = attrs.Factory(list)
    proof: Phrase = "Every candidate fails a condition."
    endless: bool = False
    ended: bool = False
    described: int | None = None
    """How many were found before the further examples began."""
    formulas: list[Prose | None] = attrs.Factory(list)
    examples: list[int] = attrs.Factory(list)
    """The places in `found` of those that stand for the formulas."""

    def read(self, wanted: int | None, promised: bool) -> None:
        """Advance until `wanted` solutions are found, or with None until the verdict is known.

        Reaching a limit leaves the answer open, but is an error if the solutions are `promised`.
        """
        while not self.ended and (not self.endless if wanted is None else len(self.found) < wanted):
            self._advance(promised)

    def _advance(self, promised: bool) -> None:
        try:
            self._take(next(self.items, None))
        except LimitError as error:
            if promised and not self.endless:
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
        elif isinstance(item, Endless):
            self.endless = True
            if item.is_example or item.formula:
                self.formulas.append(item.formula)
            if item.is_example:
                self.examples.append(len(self.found) - 1)
        elif isinstance(item, Described):
            self.described = len(self.found)
        elif item is None:
            self.ended = True
        else:
            self.found.append(item)

    def description(self, most: int) -> tuple[list[T], list[Prose], bool]:
        """Return the single solutions, the formulas of families, and whether these are all.

        It stops after about `most` solutions.
        """
        while not self.ended and self.described is None and len(self.found) <= most:
            self._advance(promised=False)
        single = [
            X for place, X in enumerate(self.found[: self.described]) if place not in self.examples
        ]
        is_read = self.ended or self.described is not None
        is_whole = is_read and not self.gaps and None not in self.formulas
        return single, list(filter(None, self.formulas)), is_whole and bool(self.formulas)

    @property
    def verdict(self) -> Verdict:
        """The verdict, which is valid once the listing has ended or has proved to be endless."""
        if self.endless:
            return Verdict(Status.INFINITE, 1)
        if self.gaps:
            return Verdict(Status.INCOMPLETE, len(self.found), tuple(dict.fromkeys(self.gaps))[-2:])
        if self.found:
            return Verdict(Status.FINITE, len(self.found))
        return Verdict(Status.NONE, 0, (self.proof,))
