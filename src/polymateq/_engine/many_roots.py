"""The covering problem where the roots of f(x) = λ are too many to list.

A *cover* is a choice of blocks of X at those roots which f turns into exactly the blocks of A at λ
(see `covering`). The *kind* of a root is its degree and multiplicity.

Roots of one kind are interchangeable. If the series G counts the ways in which one of them covers
some of the blocks, then N of them give (1 + G)^N = Σ C(N, j)·G^j, where j roots are in use.
"""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from itertools import accumulate, product
from math import comb
from operator import sub
from typing import TypeAlias

import attrs

from polymateq._engine.covering import Cover, Covering, RootKind, Use, covering
from polymateq._limits import enforce
from polymateq._progress import tracked

Part: TypeAlias = tuple[int, ...]
"""A subset of the blocks of A, as the number of blocks of each size."""
Series: TypeAlias = Mapping[Part, int]
"""A generating function: the number of ways to cover each subset of the blocks."""
Weigh: TypeAlias = Callable[[Covering], tuple[int, int]]
"""A function that gives the total weight of the covers by one root, as (numerator, denominator)."""

_MOST_LISTED = 64


def covering_by_kinds(sizes: tuple[int, ...], kinds: Mapping[RootKind, int]) -> Covering:
    """Return the covers of these block sizes, given the number of roots of each kind.

    The roots are numbered kind after kind.
    """
    if sum(kinds.values()) > _MOST_LISTED:
        return ManyRoots(sizes, kinds)
    return covering(sizes, tuple(Counter(kinds).elements()))


class ManyRoots(Covering):
    """A `Covering` that counts and finds its covers from the number of roots of each kind."""

    def __init__(self, sizes: tuple[int, ...], kinds: Mapping[RootKind, int]) -> None:
        self.sizes, self.wanted, self._kinds = sizes, Counter(sizes), kinds
        self._whole = tuple(self.wanted.values())
        self._starts = list(accumulate(kinds.values(), initial=0))
        self._tables, self.count = self._products(1, lambda one: (one.count, 1))
        self.rigid = self.count == sum(N for root, N in kinds.items() if root.keeps_whole(sizes))

    def __reduce__(self) -> tuple[object, ...]:
        return ManyRoots, (self.sizes, self.kinds)

    @cached_property
    def roots(self) -> tuple[RootKind, ...]:
        enforce("search", self._starts[-1], "the number of roots to list")
        return tuple(Counter(self.kinds).elements())

    @property
    def kinds(self) -> Mapping[RootKind, int]:
        return self._kinds

    def kind(self, root: int) -> RootKind:
        return list(self.kinds)[bisect(self._starts, root) - 1]

    def total(self, start: int, weigh: Weigh) -> int:
        """Return the sum over all covers of `start` times the weights at the cover's roots.

        `start` must make every division by the denominator of a weight exact.
        """
        return self._products(start, weigh)[1]

    def _alone(self, kind: RootKind, part: Part) -> Covering:
        """Return the covers of this subset of the blocks by a single root of this kind."""
        sizes = (size for size, w in zip(self.wanted, part, strict=True) for _ in range(w))
        return covering(tuple(sizes), (kind,))

    def _products(self, start: int, weigh: Weigh) -> tuple[list[list[Series]], int]:
        """Return the tables from which covers are found, and the weighted number of covers.

        For each kind and each j, the tables hold G^j times the series of the later kinds.
        """
        tables: list[list[Series]] = []
        series: Series = {(0,) * len(self._whole): start}
        for kind, N in tracked("counting covers", list(self.kinds.items())[::-1]):
            alone = ((u, self._alone(kind, u)) for u in _within(self._whole) if any(u))
            G, powers = {u: weigh(one) for u, one in alone if one.count}, [series]
            while len(powers) <= N and (following := self._times(powers[-1], G)):
                powers.append(following)
            tables.insert(0, powers)
            series = {
                v: sum(comb(N, j) * each.get(v, 0) for j, each in enumerate(powers))
                for v in set[Part]().union(*powers)
            }
        return tables, series.get(self._whole, 0)

    def _times(self, series: Series, G: Mapping[Part, tuple[int, int]]) -> Series:
        """Return the product of the series and G, less the terms with more blocks than A has."""
        result: dict[Part, int] = defaultdict(int)
        for v, value in series.items():
            for u in _within(_less(self._whole, v)):
                if u in G:
                    result[tuple(map(sum, zip(u, v, strict=True)))] += value * G[u][0] // G[u][1]
        return result

    def _cover(self, index: int) -> Cover:
        left, uses = self._whole, list[Use]()
        groups = zip(self.kinds.items(), self._starts, self._tables, strict=False)
        for (kind, N), start, powers in groups:
            for j in (*range(1, len(powers)), 0):
                if index < (ways := comb(N, j) * powers[j].get(left, 0)):
                    break
                index -= ways
            chosen, index = divmod(index, powers[j][left])
            for later in reversed(range(j)):
                root = _largest(later + 1, chosen)
                chosen -= comb(root, later + 1)
                left, own, index = self._share(kind, left, powers[later], index)
                uses += [attrs.evolve(use, root=start + root) for use in own]
        return tuple(sorted(uses))

    def _share(
        self, kind: RootKind, left: Part, later: Series, index: int
    ) -> tuple[Part, Cover, int]:
        """Give one root its share of the blocks `left`, in the way that has this index.

        Return the blocks that remain, the root's own cover, and the index among the ways in which
        the `later` roots cover the remainder.
        """
        for u in filter(any, _within(left)):
            if ways := later.get(_less(left, u), 0):
                one = self._alone(kind, u)
                if index < one.count * ways:
                    return _less(left, u), one.cover(index // ways), index % ways
                index -= one.count * ways
        raise IndexError(index)


def _within(part: Part) -> Iterator[Part]:
    """Yield every subset of these blocks, from all of them down to none."""
    return product(*(range(w, -1, -1) for w in part))


def _less(v: Part, u: Part) -> Part:
    return tuple(map(sub, v, u))


def _largest(j: int, index: int) -> int:
    """Return the largest element of the index-th set of j natural numbers in colex order."""
    found = 0
    for bit in reversed(range((index + j).bit_length())):
        if comb(found | 1 << bit, j) <= index:
            found |= 1 << bit
    return found
