"""The answer over RR or CC, for a user who named no field and may have meant one of those."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING, Generic, TypeVar

import attrs

from polymateq._algebra.spec import constants
from polymateq._engine.tally import Status
from polymateq._errors import FieldError, LimitError, UndecidedError
from polymateq._limits import current_limits, limits
from polymateq._model.continuum import Continuum
from polymateq._numbers.fields.embedding import is_real
from polymateq._reading.operands import read_field
from polymateq._results.core.equation import MatrixEquation
from polymateq._syntax.document import Hint, Prose, prose
from polymateq._syntax.printing import shorten

if TYPE_CHECKING:
    from polymateq._results.core.question import Question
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
        hint = Hint(f" (result.over('{name}'), or --field {name})")
        verdict = prose("{} it has {}{}.", place, self.result._in_words, hint)
        if self.passed:
            return prose("There is none {} either, but {}", self.passed, verdict)
        return prose("But {}", verdict)

    def instead_of(self, own: Question[T], status: Status) -> tuple[Prose, Prose]:
        """Return the remark that `own` shows no solution, and a hint on which field counts."""
        name, empty = self.result._question.equation.domain.name, own.equation.domain.name
        hint = Hint(
            f"The status, count, iteration and exit status are those over {shorten(empty)}; for "
            f"those over {name}, use result.over('{name}'), or --field {name}."
        )
        if status is Status.INCOMPLETE:
            return prose("It is undecided whether there is a solution {}.", own.place), (hint,)
        places = prose("{} or {}", own.place, self.passed) if self.passed else own.place
        return prose("There is no solution {}.", places), (hint,)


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


def moved(question: Question[T], field: object) -> MatrixEquation:
    """Return the equation of a question over the field that a user names."""
    equation, K = question.equation, question.equation.domain.K
    named = read_field(field, K.backend if isinstance(field, str) else None)
    F, continuum = (K, named.name) if isinstance(named, Continuum) else (named, None)
    if K.spec.characteristic or F.spec.characteristic or question.setting.modulus:
        raise FieldError("over() needs fields of characteristic 0; solve the equation again")
    stays_real = continuum != "CC" and is_real(constants(F.spec))
    if continuum == "RR" and not stays_real:
        raise FieldError(f"RR needs real entries and coefficients, and these generate {K}")
    if equation.wording.is_for_reals and not stays_real:
        raise FieldError("the equation has a conjugate of the unknown, and needs a real field")
    return equation.over(F, continuum)
