"""The names of the conditions, and which follow from which."""

from collections.abc import Collection
from difflib import get_close_matches

from polymateq._algebra.spec import is_numeric
from polymateq._engine.conditions.condition import Condition, Conditions
from polymateq._engine.conditions.markov import Generator, Nonnegative, OffDiagonal, Stochastic
from polymateq._engine.conditions.structural import (
    Definite,
    Hermitian,
    Integer,
    Normal,
    Orthogonal,
    Rational,
    Real,
    Semidefinite,
    Symmetric,
    Unitary,
)
from polymateq._engine.domains import Domain
from polymateq._errors import FieldError, InputError
from polymateq._syntax.printing import shorten

_NAMED = (
    *(Integer(), Rational(), Real(), Symmetric(), Hermitian(), Definite(), Semidefinite()),
    *(Orthogonal(), Unitary(), Nonnegative(), Stochastic(), Generator()),
)
NAMES = tuple(condition.name for condition in _NAMED)


def named(text: str, domain: Domain, over: str) -> Condition:
    """The condition with this name, if it makes sense over the domain, which is called `over`."""
    name = text.strip().lower().replace("-", "")
    if name not in NAMES:
        close = get_close_matches(name, NAMES, 1, 0.75)
        advice = f"did you mean {close[0]!r}?" if close else f"there are {', '.join(NAMES)}"
        raise InputError(f"there is no condition {shorten(text)!r}; {advice}")
    condition = _NAMED[NAMES.index(name)]
    if domain.K.spec.parameters and not domain.is_exact:
        raise FieldError(f"over {over}, {name!r} needs values for the parameters")
    if condition.needs_numbers and not is_numeric(domain.K.spec):
        usable = ", ".join(repr(other.name) for other in _NAMED if not other.needs_numbers)
        raise FieldError(
            f"{name!r} makes no sense over {shorten(over)}, whose elements are not complex "
            f"numbers; {usable} and predicates do"
        )
    return condition


def implied(asked: Collection[Condition], domain: Domain) -> Conditions:
    """All that holds of a matrix with these conditions, less what holds of every matrix."""
    found, pairs = set(asked), [{c, c.with_conjugates} for c in _NAMED if c.with_conjugates]
    while True:
        more = {other for condition in found for other in condition.implies}
        # Of a condition, its form with conjugates and being real, any two give the third.
        more |= {Real() for pair in pairs if domain.is_real or pair <= found}
        more |= {c for pair in pairs if Real() in found and pair & found for c in pair}
        if more <= found:
            each = (
                c
                for c in (*_NAMED, Normal(), OffDiagonal())
                if c in found and not c.is_given(domain)
            )
            return Conditions(tuple(each))
        found |= more
