"""A Cartesian product whose first item comes at once, however large its factors are."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeVar

T = TypeVar("T")


def lazy_product(factors: Sequence[Callable[[], Iterable[T]]]) -> Iterator[tuple[T, ...]]:
    """Yield the tuples of `itertools.product`, without storing the factors.

    Each factor is given as a function that starts its iteration afresh.
    """
    iterators = [iter(factor()) for factor in factors]
    current = [item for iterator in iterators for item in islice(iterator, 1)]
    if len(current) < len(factors):
        return
    while True:
        yield tuple(current)
        for i in reversed(range(len(factors))):
            if following := list(islice(iterators[i], 1)):
                current[i] = following[0]
                break
            iterators[i] = iter(factors[i]())
            current[i] = next(iterators[i])
        else:
            return
