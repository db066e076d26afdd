"""Solutions that are found one by one, with what is known about the rest."""

from collections.abc import Callable, Iterator
from typing import Generic, TypeAlias, TypeVar

import attrs

from polymateq._engine.tally import Status
from polymateq._limits import current_limits, enforce
from polymateq._progress import report
from polymateq._syntax.document import Phrase, Prose
from polymateq._syntax.numerals import write_count

T = TypeVar("T")
U = TypeVar("U")


@attrs.frozen
class Gap:
    """Some candidates were not decided."""

    why: Phrase
    pause: bool = False
    """Whether an open search has ended a round, so that whoever has a find may stop here."""


@attrs.frozen
class Endless:
    """There are infinitely many, and one has been given."""

    is_example: bool = False
    """Whether the last that was given stands for them."""
    formula: Prose | None = None


@attrs.frozen
class Described:
    """Up to here all were given or had their formula, unless there was a gap. Examples follow."""


@attrs.frozen
class Proof:
    """Why a listing that ends here is complete."""

    why: Phrase


Mark: TypeAlias = Gap | Endless | Described | Proof


@attrs.frozen
class Answer(Generic[T]):
    """A listing that ends with no `Gap`, no `Endless` and no `LimitError` has given all."""

    listing: Callable[[], Iterator[T | Mark]]
    counter: Callable[[], int] | None = None
    """The length of the listing, found without it. This may raise `LimitError`."""
    status: Status | None = None
    """If it is known beforehand. Then there is a `counter` too."""
    item: Callable[[int], T] | None = None
    """The one with this index, found without those before it."""

    def map(self, convert: Callable[[T], U]) -> "Answer[U]":
        def listing() -> Iterator[U | Mark]:
            return (each if isinstance(each, Mark) else convert(each) for each in self.listing())

        item = self.item
        return Answer(listing, self.counter, self.status, item and (lambda i: convert(item(i))))

    def filter(self, test: Callable[[T], bool]) -> "Answer[T]":
        def listing() -> Iterator[T | Mark]:
            budget = Budget("the number of candidates")
            for item in self.listing():
                if not isinstance(item, Mark):
                    budget.spend()
                    if test(item):
                        yield item
                elif isinstance(item, Endless):
                    yield Gap("Only some of infinitely many candidates were tested.")
                else:
                    yield item
            if budget.spent:  # any earlier proof was about the unfiltered listing
                yield Proof(f"Every candidate was tested, {write_count(budget.spent)} in all.")

        return Answer(listing)


def nothing(why: Phrase) -> Answer[T]:
    return Answer(lambda: iter([Proof(why)]))


@attrs.define
class Budget:
    """The steps of one search, which the `search` limit bounds."""

    what: str
    spent: int = 0

    def spend(self, steps: int = 1) -> None:
        if self.spent % 64 + steps > 63 or not self.spent:
            report("searching", self.spent, current_limits().search)
        self.spent += steps
        enforce("search", self.spent, self.what)
