"""The state of one reading of input: its rule for floats, and its remarks.

A remark is a sentence that tells the user how the input was interpreted.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, TypeAlias

from polymateq._errors import InputError

Floats: TypeAlias = Literal["exact", "nearest"] | None

_current: ContextVar[tuple[Floats, list[str]] | None] = ContextVar(
    "polymateq_reading", default=None
)


@contextmanager
def reading(floats: Floats) -> Iterator[list[str]]:
    """Read with this rule for floats inside the block, and yield the list of remarks made there."""
    if floats not in (None, "exact", "nearest"):
        raise InputError("floats is 'exact', for the binary value, or 'nearest', for a fraction")
    remarks: list[str] = []
    token = _current.set((floats, remarks))
    try:
        yield remarks
    finally:
        _current.reset(token)


def float_rule() -> Floats:
    """Return the current rule for floats, or None if the user chose none."""
    current = _current.get()
    return current[0] if current else None


def remark(sentence: str) -> None:
    """Record a remark for the user, once. Outside a `reading` block, do nothing."""
    if (current := _current.get()) and sentence not in current[1]:
        current[1].append(sentence)


@contextmanager
def tentatively() -> Iterator[None]:
    """Take back the remarks that were made inside the block, if it raises."""
    remarks = current[1] if (current := _current.get()) else []
    before = len(remarks)
    try:
        yield
    except InputError:
        del remarks[before:]
        raise
