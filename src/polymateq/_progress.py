"""Progress reports from long computations."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

import attrs

T = TypeVar("T")


@attrs.frozen
class Progress:
    """A report on how far a computation has come, as `reporting` passes it to a callback.

    >>> def show(progress):
    ...     print(f"{progress.stage}: {progress.done} of {progress.total or '?'}")
    >>> show(pm.Progress("searching", 3, 10))
    searching: 3 of 10
    """

    stage: str
    """The name of the work in hand, such as "characteristic polynomial"."""
    done: int
    """The number of steps of this stage that are finished."""
    total: int | None
    """The number of steps in this stage, or None if it is unknown."""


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
    """Send a `Progress` to the callback of the enclosing `reporting` block, if there is one."""
    callback = _callback.get()
    if callback is not None:
        callback(Progress(stage, done, total))


def tracked(stage: str, items: Sequence[T]) -> Iterator[T]:
    """Yield the items, and report progress before each one and after the last."""
    for done, item in enumerate(items):
        report(stage, done, len(items))
        yield item
    report(stage, len(items), len(items))
