"""A lazy listing of solutions, which also says whether it is complete.

Between its solutions a listing may yield *marks* (`Gap`, `Endless`, `Described`, `Proof`), which
say what is known about the solutions that it does not yield.
"""

from collections.abc import Callable, Iterator
from typing import Generic, TypeAlias, TypeVar

import attrs

from polymateq._engine.tally import Status
from polymateq._limits import current_limits, enforce
from polymateq._progress import report
from polymateq._syntax.document import Phrase, Prose
from polymateq._syntax.numerals import write_count

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)
U = TypeVar("U")


@attrs.frozen
class Gap:
    """A mark that some candidates were not decided, so that solutions may be missing."""

    why: Phrase
    pause: bool = False
    """Whether an open search has only ended a round. A reader with a solution may stop here."""


@attrs.frozen
class Endless:
    """A mark that there are infinitely many solutions, one of which has been yielded."""

    is_example: bool = False
    """Whether the solution yielded last is the example that stands for these infinitely many."""
    formula: Prose | None = None
    """A sentence that gives them by a formula, if there is one."""


@attrs.frozen
class Described:
    """A mark that every solution has been yielded or given by a formula, unless there was a gap.

    Whatever follows is only a further example.
    """


@attrs.frozen
class Proof:
    """A mark that gives the reason why a listing that ends here is complete."""

    why: Phrase


Mark: TypeAlias = Gap | Endless | Described | Proof


@attrs.frozen
class Answer(Generic[T_co]):
    """The solutions of an equation as a lazy listing, with what is known of them in advance.

    A listing that ends with no `Gap`, no `Endless` and no `LimitError` has yielded every solution,
    unless `status` says that there are infinitely many.
    """

    listing: Callable[[], Iterator[T_co | Mark]]
    """A function that starts the listing of solutions and marks afresh."""
    counter: Callable[[], int] | None = None
    """A function that counts what the listing would give, without it. It may raise `LimitError`."""
    status: Status | None = None
    """The status, if it is known without listing. Then there is a `counter` too."""
    item: Callable[[int], T_co] | None = None
    """A function that returns the solution with a given index, without listing the earlier ones."""

    def map(self, convert: Callable[[T_co], U]) -> "Answer[U]":
        """Return the answer with each solution converted, and with the same marks and counts."""

        def listing() -> Iterator[U | Mark]:
            return (each if isinstance(each, Mark) else convert(each) for each in self.listing())

        item = self.item
        return Answer(listing, self.counter, self.status, item and (lambda i: convert(item(i))))

    def filter(self, test: Callable[[T_co], bool]) -> "Answer[T_co]":
        """Return the answer that lists only the solutions that pass the test.

        An `Endless` mark becomes a `Gap`, since only finitely many candidates can be tested.
        """

        def listing() -> Iterator[T_co | Mark]:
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
    """Return the answer that there is no solution, for this reason."""
    return Answer(lambda: iter([Proof(why)]))


def single(solution: T) -> Answer[T]:
    """Return the answer that this is the only solution."""
    return Answer(lambda: iter([solution]), lambda: 1, Status.FINITE)


@attrs.define
class Budget:
    """A count of the steps of one search, which the `search` limit bounds."""

    what: str
    """The name of what is counted, for the error message."""
    spent: int = 0

    def spend(self, steps: int = 1) -> None:
        """Count more steps and report progress. Raise `LimitError` beyond the limit."""
        if self.spent % 64 + steps > 63 or not self.spent:
            report("searching", self.spent, current_limits().search)
        self.spent += steps
        enforce("search", self.spent, self.what)
