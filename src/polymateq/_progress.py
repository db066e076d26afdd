"""Progress reports from long computations."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

import attrs

T = TypeVar("T")


@attrs.frozen
class Progress:
    """`done` of `total` steps of `stage` are finished; `total` is None where it is unknown."""

    stage: str
    done: int
    total: int | None


ProgressCallback = Callable[[Progress], object]

_callback: ContextVar[ProgressCallback | None] = ContextVar("polymateq_progress", default=None)


@contextmanager
def reporting(callback: ProgressCallback | None) -> Iterator[None]:
    """Send the progress of all work inside a `with` block to `callback`.

    An exception from the callback stops the work and reaches the caller.

    >>> seen = []
    >>> with pm.reporting(seen.append):
    ...     solutions = list(pm.solve("x^2", [[4, 1], [0, 4]]))
    >>> seen[0].stage
    'characteristic polynomial'
    """
    token = _callback.set(callback or _callback.get())
    try:
        yield
    finally:
        _callback.reset(token)


def current_callback() -> ProgressCallback | None:
    return _callback.get()


def report(stage: str, done: int = 0, total: int | None = None) -> None:
    callback = _callback.get()
    if callback is not None:
        callback(Progress(stage, done, total))


def tracked(stage: str, items: Sequence[T]) -> Iterator[T]:
    """The items, with a report before each and after the last."""
    for done, item in enumerate(items):
        report(stage, done, len(items))
        yield item
    report(stage, len(items), len(items))
