"""Multiplying away the inverse of an unknown, as P⁻¹AP = B becomes AP = PB for an invertible P."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from polymateq._reading.equations import expressions
from polymateq._reading.equations.expressions import Expression, Multiplied, Raised
from polymateq._reading.equations.kinds import Equation, terms_of
from polymateq._syntax import tree
from polymateq._syntax.tree import ONE, ZERO


class Cleared(NamedTuple):
    """An equation, and the matrices that must be invertible for it to be the one that was given."""

    equation: Equation
    inverted: tuple[Expression, ...] = ()


def _is_inverse(M: Expression) -> bool:
    return isinstance(M, Raised) and M.exponent < 0 and M.has_unknown


def cleared(equation: Equation, is_invertible: Callable[[Expression], bool]) -> Cleared:
    """Multiply away an inverse at either end of a term, if no other term has an inverse.

    `is_invertible` says of a known matrix whether it may be moved out of the way first.
    """
    minus = tree.negative(ONE)
    terms = [*terms_of(equation.left, ONE), *terms_of(equation.right, minus)]
    having = [(c, M) for c, M in terms if any(map(_is_inverse, M.walk()))]
    if len(having) != 1:
        return Cleared(equation)
    ((c, term),) = having
    others = [expressions.multiple(tree.times(minus, d), M) for d, M in terms if M is not term]
    zero = expressions.MultipleOfIdentity(term.rows, term.columns, "0", number=ZERO)
    right, inverted = expressions.added(others or [zero]), list[Expression]()
    factors = list(term.parts) if isinstance(term, Multiplied) else [term]
    for end in (0, -1):
        while any(map(_is_inverse, factors)):
            outer = factors[end]
            if isinstance(outer, Raised) and _is_inverse(outer):
                inverted.append(outer.parts[0])
                moved = expressions.raised(outer.parts[0], -outer.exponent)
            elif not outer.has_unknown and is_invertible(outer):
                moved = expressions.raised(outer, -1)
            else:
                break
            del factors[end]
            right = expressions.multiplied([right, moved] if end else [moved, right])
    if not inverted:
        return Cleared(equation)
    one = expressions.MultipleOfIdentity(right.rows, right.columns, "I", number=ONE)
    left = expressions.multiple(c, expressions.multiplied(factors or [one]))
    is_implied = not factors and c in (ONE, minus)  # a factor of the identity is invertible
    return Cleared(Equation(left, right), () if is_implied else tuple(inverted))
