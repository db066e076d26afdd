"""Bounds on input, so that a slip of the keyboard fails at once instead of filling memory."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

import attrs

from polymateq._errors import InputError, LimitError


@attrs.frozen
class Limits:
    """The bounds on the size of input and of searches.

    Input that exceeds a bound raises `LimitError`. `Limits()` holds the defaults, and `limits`
    changes them inside a `with` block.

    >>> pm.Limits().size
    2000
    >>> with pm.limits(size=5_000) as in_force:
    ...     in_force.size
    5000
    """

    size: int = 2_000
    """The most rows, and the most columns, of a matrix."""
    degree: int = 10_000
    """The highest degree of a polynomial."""
    exponent: int = 100_000
    """The largest exponent in an expression."""
    digits: int = 10_000_000
    """The most digits that the powers in one expression may expand to."""
    nesting: int = 100
    """The greatest depth of nested brackets."""
    field_degree: int = 64
    """The highest degree of a number field over QQ."""
    proposals: int = 1_000
    """The most matrices taken from a `Strategy` for one primary component of A."""
    search: int = 100_000
    """The most candidates that one search tries, or terms that one general form collects."""
    unknowns: int = 100
    """The most free parameters in the formula for a family, or in a family that is searched.

    For a general form, this bounds the dimension of the matrices that commute with A, on each
    primary component where the solutions of the family differ.
    """
    field_digits: int = 20_000
    """The most digits in a coefficient of the minimal polynomial that defines a number field."""
    field_bits: int = 8_192
    """The most bits in the order of a finite field, or in a modulus."""
    finite_degree: int = 1_024
    """The highest degree of a finite field over its prime field."""
    factoring: int = 500_000_000
    """The largest size of a polynomial to be factored.

    The size is (digits of the longest coefficient) · (degree + 1,000).
    """
    modulus_bits: int = 160
    """The most bits in the composite part of a modulus, once its small factors are removed."""
    entries: int = 1_024
    """The most unknown entries of a linear equation that is solved entry by entry.

    It also bounds the free entries in the general form of the solutions of a linear equation.
    """


_current: ContextVar[Limits | None] = ContextVar("polymateq_limits", default=None)
_DEFAULT = Limits()


def current_limits() -> Limits:
    """Return the limits in force: those of the innermost `limits` block, or the defaults."""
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
    """Return the error which says that `what` is over the limit `name`, and how to raise that."""
    return LimitError(
        f"{what} is over the {name} limit of {getattr(current_limits(), name):,}; to raise it, "
        f"use `with polymateq.limits({name}=N)`, or --max {name}=N on the command line"
    )
