"""The ways to choose eigenvalues of H for a subspace of a given dimension.

A *slot* is one eigenvalue, or all roots of one irreducible factor. A *tie* is a permutation of the
slots, which says that the count at one slot decides that at its image.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import attrs


class Slot(NamedTuple):
    degree: int
    """The number of eigenvalues that it stands for."""
    multiplicity: int
    allowed: Sequence[int]
    """The numbers of times that a subspace may have each of them."""


class Tie(NamedTuple):
    images: Sequence[int | None]
    is_opposite: bool
    """Whether the image is taken as often as the slot is left out. Otherwise they are alike."""


@attrs.frozen(eq=False)
class Choices:
    """The lists of counts, one for each slot, that respect the ties and add up to `dimension`."""

    slots: Sequence[Slot]
    ties: Sequence[Tie]
    dimension: int

    def _following(self, first: int, count: int) -> tuple[dict[int, int], bool]:
        """Return the counts that follow from one by the ties, and whether they are allowed."""
        counts, pending, fits = {first: count}, [first], True
        for k in pending:
            for images, is_opposite in self.ties:
                if (j := images[k]) is not None:
                    wanted = self.slots[k].multiplicity - counts[k] if is_opposite else counts[k]
                    pending += [j] * (j not in counts)
                    fits &= counts.setdefault(j, wanted) == wanted
        return counts, fits and all(counts[k] in self.slots[k].allowed for k in counts)

    @cached_property
    def _groups(self) -> list[list[tuple[int, dict[int, int]]]]:
        """For each set of slots that are tied together, its counts with their dimension."""
        groups, seen = [], set[int]()
        for first, slot in enumerate(self.slots):
            if first not in seen:
                tried = [self._following(first, e) for e in range(slot.multiplicity, -1, -1)]
                seen |= tried[0][0].keys()
                groups.append([(self._dimension(counts), counts) for counts, fits in tried if fits])
        return groups

    def _dimension(self, counts: dict[int, int]) -> int:
        return sum(self.slots[k].degree * count for k, count in counts.items())

    @cached_property
    def _ways(self) -> list[Counter[int]]:
        """For the groups from each one on, the number of ways to reach each dimension."""
        ways = [Counter({0: 1})]
        for group in reversed(self._groups):
            ways.append(Counter())
            for total, number in ways[-2].items():
                for own, _ in group:
                    ways[-1][total + own] += number
        return ways[::-1]

    @property
    def count(self) -> int:
        return self._ways[0][self.dimension]

    def __getitem__(self, index: int) -> list[int]:
        counts, left = dict[int, int](), self.dimension
        for group, later in zip(self._groups, self._ways[1:], strict=True):
            for own, chosen in group:
                if index < later[left - own]:
                    counts, left = counts | chosen, left - own
                    break
                index -= later[left - own]
        return [counts[k] for k in range(len(self.slots))]

    def __iter__(self) -> Iterator[list[int]]:
        return map(self.__getitem__, range(self.count))

    def __contains__(self, counts: Sequence[int]) -> bool:
        return all(
            any(all(counts[k] == e for k, e in chosen.items()) for _, chosen in group)
            for group in self._groups
        )
