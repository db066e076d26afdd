"""The state of one reading of input: its rule for floats, its remarks, and the style of the input.

A remark is a sentence that tells the user how the input was interpreted.
"""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, TypeAlias

import attrs

from polymateq._errors import InputError

Floats: TypeAlias = Literal["exact", "nearest"] | None


@attrs.define
class Notes:
    """What one reading has noticed so far."""

    floats: Floats
    remarks: list[str] = attrs.Factory(list)
    has_decimals: bool = False
    labels: list[tuple[Hashable, ...]] = attrs.Factory(list)
    """The labels of each square table whose rows and columns are not labelled differently."""


_current: ContextVar[Notes | None] = ContextVar("polymateq_reading", default=None)


@contextmanager
def reading(floats: Floats) -> Iterator[list[str]]:
    """Read with this rule for floats inside the block, and yield the list of remarks made there."""
    if floats not in (None, "exact", "nearest"):
        raise InputError("floats is 'exact', for the binary value, or 'nearest', for a fraction")
    token = _current.set(own := Notes(floats))
    try:
        yield own.remarks
    finally:
        _current.reset(token)


def notes() -> Notes:
    """Return the notes of the current reading. Outside one, what is written in them is lost."""
    return _current.get() or Notes(None)


def float_rule() -> Floats:
    """Return the current rule for floats, or None if the user chose none."""
    return notes().floats


def remark(sentence: str) -> None:
    """Record a remark for the user, once."""
    if sentence not in (remarks := notes().remarks):
        remarks.append(sentence)


def note_labels(top: Sequence[Hashable], side: Sequence[Hashable], shape: tuple[int, int]) -> None:
    """Record the labels of the columns and the rows of a table, of which either may be missing."""
    given = [labels for labels in (side, top) if len(labels) == shape[0] == shape[1]]
    given = [labels for labels in given if [*map(str, labels)] != [*map(str, range(shape[0]))]]
    if len({tuple(map(str, labels)) for labels in given}) == 1:
        notes().labels.append(tuple(given[0]))


@contextmanager
def tentatively() -> Iterator[None]:
    """Take back the remarks that were made inside the block, if it raises."""
    remarks = notes().remarks
    before = len(remarks)
    try:
        yield
    except InputError:
        del remarks[before:]
        raise
