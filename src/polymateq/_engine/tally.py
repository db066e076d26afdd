"""The status and the number of solutions of f(X) = A, from the counts at each eigenvalue of A.

A *slot* stands for one eigenvalue, and lists its *covers*: the ways to choose the blocks of X over
it. A *choice* of one cover for each slot is a similarity class of solutions, which users call a
family.
"""

from collections.abc import Callable, Iterator, Sequence
from enum import Enum
from functools import cached_property, partial
from itertools import chain
from itertools import count as naturals
from math import prod

import attrs

from polymateq._engine.covering import Cover
from polymateq._engine.fibres.fibre import Choice, Slot
from polymateq._engine.laziness import lazy_product
from polymateq._engine.orbits import class_size, total_size
from polymateq._limits import enforce


class Status(Enum):
    """Whether an equation has no solution, finitely many or infinitely many, or that is open.

    >>> pm.solve("x^2", [[4]]).status
    <Status.FINITE: 'finite'>
    >>> pm.solve("x^2", [[1, 0], [0, 1]]).status is pm.Status.INFINITE
    True
    """

    NONE = "none"
    """It is proved that there is no solution."""
    FINITE = "finite"
    """It is proved that there is a solution, and that there are only finitely many."""
    INFINITE = "infinite"
    """It is proved that there are infinitely many solutions."""
    INCOMPLETE = "incomplete"
    """A heuristic was used or a search was left open, so there may be solutions not yet found."""


@attrs.frozen(eq=False)
class Tally:
    """The counts and the numbering of the classes that these slots give."""

    slots: Sequence[Slot]
    order: int | None
    """The number of elements of the field in which X is sought, or None if it is infinite."""
    exhaustive: bool
    """Whether the slots are known to list every class."""

    @cached_property
    def families(self) -> int:
        """The number of classes, unless `is_endless`."""
        return prod(slot.count for slot in self.slots)

    @property
    def status(self) -> Status:
        if not self.exhaustive:
            return Status.INCOMPLETE
        if not self.families:
            return Status.NONE
        is_finite = (self.is_rigid or self.order) and not self.is_endless
        return Status.FINITE if is_finite else Status.INFINITE

    @property
    def is_endless(self) -> bool:
        """Whether there are infinitely many classes. Then `families` is not their number."""
        return bool(self.families) and any(slot.is_endless for slot in self.slots)

    @property
    def is_rigid(self) -> bool:
        """Whether each class is a single matrix."""
        return all(slot.covering.rigid for slot in self.slots)

    @cached_property
    def count(self) -> int | None:
        """The number of solutions, or None if it is infinite or unknown."""
        if self.status in (Status.INFINITE, Status.INCOMPLETE):
            return None
        return self.families and prod(map(self._total, self.slots))

    def _total(self, slot: Slot) -> int:
        """Return the factor that this slot contributes to the length of the listing."""
        if self.order and self.exhaustive:
            return total_size(slot.covering, self.order**slot.degree)
        return slot.count

    def choices(self) -> Iterator[Choice]:
        """Yield every class, lazily. If there are infinitely many, they come level by level."""
        if self.is_endless:
            return chain.from_iterable(map(self._choices_at, naturals()))
        return lazy_product([partial(map, slot.cover, range(slot.count)) for slot in self.slots])

    def _choices_at(self, level: int) -> Iterator[Choice]:
        """Yield the classes whose highest level is this one, by the first slot that reaches it.

        The level of a cover is the largest |k| among its logarithms Log λ + 2πik.
        """

        def between(slot: Slot, low: int, high: int) -> Callable[[], Iterator[Cover]]:
            return lambda: chain.from_iterable(map(slot.covers_at, range(low, high + 1)))

        for i, slot in enumerate(self.slots):
            before = [between(other, 0, level - 1) for other in self.slots[:i]]
            after = [between(other, 0, level) for other in self.slots[i + 1 :]]
            yield from lazy_product([*before, between(slot, level, level), *after])

    def dimension(self, choice: Choice) -> int:
        """Return the dimension of a class, which is 0 if its member is a polynomial in A."""
        pairs = zip(self.slots, choice, strict=True)
        return sum(slot.degree * slot.covering.dimension(cover) for slot, cover in pairs)

    def size(self, choice: Choice) -> int | None:
        """Return the number of matrices in a class, or None if there are infinitely many."""
        if self.order is None:
            return None if self.dimension(choice) else 1
        pairs = zip(self.slots, choice, strict=True)
        return prod(class_size(s.covering, cover, self.order**s.degree) for s, cover in pairs)

    def locate(self, index: int) -> tuple[Choice, int]:
        """Return the class of the solution with this index, and its index within that class."""
        order, totals = self.order, list(map(self._total, self.slots))
        choice, earlier, later = [], 1, prod(totals)
        for slot, total in zip(self.slots, totals, strict=True):
            later //= total
            if order is None or total == slot.count:
                number, index = divmod(index, earlier * later)
            else:
                for number in range(slot.count):
                    enforce("search", number, "the number of families to pass over")
                    size = class_size(slot.covering, slot.cover(number), order**slot.degree)
                    if index < earlier * size * later:
                        break
                    index -= earlier * size * later
                earlier *= size
            choice.append(slot.cover(number))
        return tuple(choice), index
