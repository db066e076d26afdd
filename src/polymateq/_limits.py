"""Bounds on input, so that a slip of the keyboard fails at once instead of filling memory."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

import attrs

from polymateq._errors import InputError, LimitError


@attrs.frozen
class Limits:
    """The bounds in force."""

    size: int = 2_000
    """Rows or columns of a matrix."""
    degree: int = 10_000
    """Degree of a polynomial."""
    exponent: int = 100_000
    """Any exponent in an expression."""
    digits: int = 10_000_000
    """Digits that the powers in one expression may expand to."""
    nesting: int = 100
    """Depth of brackets."""
    field_degree: int = 64
    """Degree of a number field over QQ."""
    proposals: int = 1_000
    """Matrices taken from a strategy for one component."""
    search: int = 100_000
    """Candidates that one search tries, or terms that one general form collects."""
    unknowns: int = 100
    """Dimension of the matrices that commute with A, where they move a family."""
    field_digits: int = 20_000
    """Digits in a coefficient of the minimal polynomial of a number field."""
    field_bits: int = 8_192
    """Bits in the order of a finite field."""
    finite_degree: int = 1_024
    """Degree of a finite field over its prime field."""
    factoring: int = 500_000_000
    """For a polynomial to be factored: the digits of a coefficient, times its degree plus 1,000."""
    modulus_bits: int = 160
    """Bits in the composite part of a modulus that is left when its small factors are gone."""
    entries: int = 1_024
    """Unknown entries of a linear equation that is solved entry by entry, or free ones in the
    general form of its solutions."""


_current: ContextVar[Limits | None] = ContextVar("polymateq_limits", default=None)
_DEFAULT = Limits()


def current_limits() -> Limits:
    return _current.get() or _DEFAULT


@contextmanager
def limits(**changes: int) -> Iterator[Limits]:
    """Change some of the `Limits` inside a `with` block.

    >>> with pm.limits(degree=20_000):
    ...     pm.field("QQ").polynomial("x^20000").degree
    20000
    """
    names = attrs.fields_dict(Limits)
    for name, value in changes.items():
        if name not in names:
            raise InputError(f"there is no limit {name!r}; the limits are {', '.join(names)}")
        if not isinstance(value, int) or value < 1:
            raise InputError(f"the limit {name} must be a positive integer")
    token = _current.set(attrs.evolve(current_limits(), **changes))
    try:
        yield current_limits()
    finally:
        _current.reset(token)


def enforce(name: str, value: int, what: str) -> None:
    """Refuse `value` if it is over the limit called `name`."""
    if value > getattr(current_limits(), name):
        raise over_limit(name, what)


def over_limit(name: str, what: str) -> LimitError:
    return LimitError(
        f"{what} is over the {name} limit of {getattr(current_limits(), name):,}; to raise it, "
        f"use `with polymateq.limits({name}=N)`, or --max {name}=N on the command line"
    )
