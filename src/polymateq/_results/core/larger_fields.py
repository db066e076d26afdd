"""The answer over RR or CC, for a user who named no field and may have meant one of those."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING, Generic, TypeVar

import attrs

from polymateq._engine.tally import Status
from polymateq._errors import FieldError, LimitError, UndecidedError
from polymateq._limits import current_limits, limits
from polymateq._syntax.document import Hint, Prose, prose

if TYPE_CHECKING:
    from polymateq._results.core.result import Result

T = TypeVar("T")

_SEARCH = 5000
"""The `search` limit for this answer. Nobody asked for it, so little is spent on it."""


@attrs.frozen
class Wider(Generic[T]):
    """A result over RR or CC, which is mentioned beside the one that was asked for."""

    result: Result[T]
    passed: Prose = ()
    """The place RR, if that has no solution and this is over CC."""

    @property
    def sentence(self) -> Prose:
        place, name = self.result._question.place, self.result._question.equation.domain.name
        if self.result.status is Status.NONE:
            both = prose("{} or {}", self.passed, place) if self.passed else place
            return prose("There is none {} either.", both)
        hint = Hint(f" (field='{name}', or --field {name})")
        verdict = prose("{} it has {}{}.", place, self.result._in_words, hint)
        if self.passed:
            return prose("There is none {} either, but {}", self.passed, verdict)
        return prose("But {}", verdict)


def widened(own: Result[T]) -> Wider[T] | None:
    """Return the result over RR, or else over CC, if it is quick to find and worth a mention.

    If `own` has solutions, it is worth one only if it has more.
    """
    is_enough = own.status is Status.INCOMPLETE or own._question.equation.domain.name == "RR"
    if own._predicates or (own._length and is_enough):
        return None
    if own._asked and own.status is Status.INFINITE:
        return None
    found = None
    search = min(_SEARCH, current_limits().search)
    with suppress(LimitError, UndecidedError, FieldError), limits(search=search):
        for question in own._question.widened(own._asked):
            result = own._like(question)
            if own._length:
                return Wider(result) if _has_more(result, own) else None
            found = Wider(result, found.result._question.place if found else ())
            if result.status is not Status.NONE:
                return found if result._length else None
        return found
    return None


def _has_more(wider: Result[T], own: Result[T]) -> bool:
    if wider.status is Status.INCOMPLETE:
        return False
    return wider.status is not own.status or wider._length > own._length
