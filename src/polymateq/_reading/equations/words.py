"""An expression multiplied out into *words*: products of known matrices and the unknown X.

Beside its words it may have one *quotient* L·M⁻¹·R, in which L, M and R are sums of words.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from itertools import chain
from typing import NamedTuple

import attrs

from polymateq._reading.equations.collecting import is_a_number
from polymateq._reading.equations.expressions import (
    Added,
    Expression,
    Multiple,
    MultipleOfIdentity,
    Multiplied,
    Raised,
    Unknown,
)
from polymateq._reading.equations.kinds import Equation, as_polynomial
from polymateq._syntax import tree
from polymateq._syntax.tree import ONE, ZERO, Node

Factors = tuple[Expression, ...]
_MOST_WORDS, _MOST_DEGREE = 200, 200


class OtherFormError(Exception):
    """The expression is no sum of a few words and one quotient."""


class Word(NamedTuple):
    """A number times the products of known matrices `between`, with X between each two of them."""

    number: Node
    between: tuple[Factors, ...]

    @property
    def degree(self) -> int:
        return len(self.between) - 1


@attrs.frozen
class Quotient:
    left: Sequence[Word]
    middle: Sequence[Word]
    right: Sequence[Word]
    inverse: Expression
    """The inverse of the middle, as it was written."""

    @property
    def parts(self) -> tuple[Sequence[Word], ...]:
        return self.left, self.middle, self.right


class Words(NamedTuple):
    words: Sequence[Word]
    quotient: Quotient | None = None


def _number(number: Node) -> Words:
    return Words([Word(number, ((),))])


def difference(equation: Equation) -> Words:
    """Return the left side minus the right side, or raise `OtherFormError`."""
    left, right = map(_expanded, equation)
    return _sum([left, _product(_number(tree.negative(ONE)), right)])


def _expanded(M: Expression) -> Words:
    if isinstance(M, MultipleOfIdentity) and M.number == ZERO and not M.name:
        return Words([])
    if not M.has_unknown and is_a_number(M) and not M.name:
        return _number(as_polynomial(M))
    if isinstance(M, Multiple):
        return _product(_number(M.number), _expanded(M.parts[0]))
    if not M.has_unknown:
        return Words([Word(ONE, ((M,),))])
    parts = list(map(_expanded, M.parts))
    match M:
        case Unknown():
            return Words([Word(ONE, ((), ()))])
        case Added():
            return _sum(parts)
        case Multiplied():
            return reduce(_product, parts)
        case Raised(exponent=-1) if parts[0].quotient is None:
            one = _number(ONE).words
            return Words([], Quotient(one, parts[0].words, one, M))
        case Raised() if 0 <= M.exponent <= _MOST_DEGREE:
            return reduce(_product, parts * M.exponent, _number(ONE))
    raise OtherFormError


def _sum(terms: Sequence[Words]) -> Words:
    quotients = [term.quotient for term in terms if term.quotient]
    if quotients[1:]:
        raise OtherFormError
    return Words([*chain(*(term.words for term in terms))], *quotients)


def _product(first: Words, second: Words) -> Words:
    words = _each_with_each(first.words, second.words)
    if first.quotient and second.quotient:
        raise OtherFormError
    if own := first.quotient:
        return Words(words, attrs.evolve(own, right=_each_with_each(own.right, second.words)))
    if own := second.quotient:
        return Words(words, attrs.evolve(own, left=_each_with_each(first.words, own.left)))
    return Words(words)


def _each_with_each(first: Sequence[Word], second: Sequence[Word]) -> list[Word]:
    if len(first) * len(second) > _MOST_WORDS:
        raise OtherFormError
    words = [
        Word(tree.times(a, b), (*before[:-1], before[-1] + after[0], *after[1:]))
        for a, before in first
        for b, after in second
    ]
    if any(word.degree > _MOST_DEGREE for word in words):
        raise OtherFormError
    return words
