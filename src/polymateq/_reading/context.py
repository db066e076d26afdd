"""What one reading was asked to do with floats, and what it has to tell the user afterwards."""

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
    """Gives the list that collects the remarks."""
    if floats not in (None, "exact", "nearest"):
        raise InputError("floats is 'exact', for the binary value, or 'nearest', for a fraction")
    remarks: list[str] = []
    token = _current.set((floats, remarks))
    try:
        yield remarks
    finally:
        _current.reset(token)


def float_rule() -> Floats:
    current = _current.get()
    return current[0] if current else None


def remark(sentence: str) -> None:
    if (current := _current.get()) and sentence not in current[1]:
        current[1].append(sentence)
