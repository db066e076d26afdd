"""The names of the conditions, and which follow from which."""

import re
from collections.abc import Collection
from difflib import get_close_matches

from polymateq._algebra.spec import is_numeric
from polymateq._engine.conditions.adjoint import (
    Definite,
    Hermitian,
    Normal,
    Orthogonal,
    Semidefinite,
    Symmetric,
    Unitary,
)
from polymateq._engine.conditions.classes import (
    Diagonalizable,
    Invertible,
    Nilpotent,
    NotDiagonalizable,
    NotNilpotent,
    Singular,
)
from polymateq._engine.conditions.condition import Condition, Conditions
from polymateq._engine.conditions.entries import Integer, Rational, Real
from polymateq._engine.conditions.markov import (
    ColumnStochastic,
    DoublyStochastic,
    Generator,
    Nonnegative,
    OffDiagonal,
    Stochastic,
)
from polymateq._engine.conditions.shapes import (
    Diagonal,
    Lower,
    Skew,
    SkewHermitian,
    Triangular,
    Upper,
)
from polymateq._engine.conditions.stabilizing import Stabilizing
from polymateq._engine.domains import Domain
from polymateq._errors import FieldError, InputError
from polymateq._model.condition_names import names_in_words
from polymateq._syntax.printing import shorten

_NAMED = (
    *(Diagonal(), Upper(), Lower(), Triangular(), Integer(), Rational(), Real(), Symmetric()),
    *(Skew(), Hermitian(), Definite(), Semidefinite(), Orthogonal(), Unitary(), Nonnegative()),
    *(Stochastic(), ColumnStochastic(), DoublyStochastic(), Generator(), Normal(), Invertible()),
    *(Singular(), Nilpotent(), NotNilpotent(), Diagonalizable(), NotDiagonalizable()),
    Stabilizing(),
)
NAMES = tuple(condition.name for condition in _NAMED)
INTEGER = Integer()


def named(text: str) -> list[Condition]:
    """Return the conditions that a phrase names, or refuse it with advice."""
    if (found := names_in_words(text, NAMES)) is not None:
        return [_NAMED[NAMES.index(name)] for name in found]
    close = get_close_matches(text.strip().lower(), NAMES, 1, 0.75)
    advice = f"did you mean {close[0]!r}?" if close else f"there are {', '.join(NAMES)}"
    if names_in_words(re.sub(r"\A\s*not\b", "", text)):
        advice = "'not' stands only before invertible, singular, nilpotent and diagonalizable"
    raise InputError(f"there is no condition {shorten(text.strip())!r}; {advice}")


def fitted(condition: Condition, domain: Domain, over: str) -> Condition:
    """Return the condition as it is meant over the domain, or refuse it if it makes no sense.

    `over` is the name of the domain, for the message.
    """
    spec = domain.K.spec
    if condition.needs_numbers and domain.is_exact and not is_numeric(spec):
        advice = "; with field='RR', cases() takes it" if spec.parameters else ""
        raise FieldError(
            f"{condition.label!r} makes no sense over {shorten(over)}, whose elements are not "
            f"complex numbers{advice}"
        )
    if condition.needs_blocks and not domain.is_field:
        raise FieldError(f"{condition.label!r} needs a field, and {shorten(over)} is none")
    return condition.over(domain)


def implied(asked: Collection[Condition], domain: Domain) -> Conditions:
    """Return the asked conditions and all that they imply, the cheapest to test first.

    Those that every matrix over the domain meets are left out.
    """
    found, pairs = set(asked), [{c, c.with_conjugates} for c in _NAMED if c.with_conjugates]
    while True:
        more = {other for condition in found for other in condition.implies}
        # Of a condition, its form with conjugates and being real, any two give the third.
        more |= {Real() for pair in pairs if domain.is_real or pair <= found}
        more |= {c for pair in pairs if Real() in found and pair & found for c in pair}
        if more <= found:
            order = dict.fromkeys((*_NAMED, SkewHermitian(), OffDiagonal(), *asked))
            return Conditions(tuple(c for c in order if c in found and not c.is_given(domain)))
        found |= more
