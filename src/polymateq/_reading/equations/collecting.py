"""A linear equation multiplied out, with the terms in the unknown on the left."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import attrs

from polymateq._reading.equations import expressions
from polymateq._reading.equations.expressions import (
    Expression,
    Mapped,
    Multiple,
    MultipleOfIdentity,
    Multiplied,
    Side,
    Transposed,
    Unknown,
)
from polymateq._reading.equations.kinds import Equation, as_polynomial
from polymateq._syntax import tree
from polymateq._syntax.tree import ONE, ZERO, Node, Number

_MINUS = Number(-1)


@attrs.frozen
class LinearTerm:
    """The term number·left·X·right, with Xᵀ for X if it is `transposed`. None stands for I."""

    left: Expression | None = None
    right: Expression | None = None
    transposed: bool = False
    number: Node = ONE

    def times(self, number: Node) -> LinearTerm:
        return attrs.evolve(self, number=tree.times(number, self.number))

    def between(self, before: Sequence[Expression], after: Sequence[Expression]) -> LinearTerm:
        """Return the term multiplied by `before` on the left and by `after` on the right."""
        numbers = (as_polynomial(M) for M in (*before, *after) if is_a_number(M))
        left, right = _product([*before, self.left]), _product([self.right, *after])
        return LinearTerm(left, right, self.transposed, tree.times(*numbers, self.number))

    @property
    def T(self) -> LinearTerm:
        right, left = (M and expressions.transposed(M) for M in (self.left, self.right))
        return LinearTerm(left, right, not self.transposed, self.number)

    def conjugated(self, M: Mapped) -> LinearTerm:
        """Return the term under the conjugation M, assuming that X is real."""
        sides = self.on_the_left(M.rows) if any(tree.atoms(self.number)) else self.left, self.right
        left, right = (side and _conjugate(side, M) for side in sides)
        return LinearTerm(
            left, right, self.transposed, self.number if sides[0] is self.left else ONE
        )

    def on_the_left(self, rows: Side) -> Expression:
        """Return the number times the left coefficient, as one matrix."""
        return _multiple(self.number, self.left, rows)


def is_a_number(M: Expression) -> bool:
    """Say whether it is a multiple of the identity by its form. A zero matrix may be oblong."""
    return M.is_scalar and M.shape[0] == M.shape[1]


def _product(factors: Sequence[Expression | None]) -> Expression | None:
    kept = [M for M in factors if M and not is_a_number(M)]
    return expressions.multiplied(kept) if kept else None


def _multiple(number: Node, M: Expression | None, size: Side) -> Expression:
    return (
        expressions.multiple(number, M) if M else MultipleOfIdentity(size, size, "I", number=number)
    )


def _conjugate(part: Expression, whole: Mapped) -> Expression:
    return expressions.mapped(whole.function, part, whole.place)


class Collected(NamedTuple):
    """A side of a linear equation, multiplied out into a sum."""

    terms: list[LinearTerm]
    """The terms with the unknown."""
    known: list[Expression]
    """The terms without the unknown."""

    def times(self, number: Node) -> Collected:
        known = [expressions.multiple(number, M) for M in self.known]
        return Collected([term.times(number) for term in self.terms], known)


def _expanded(M: Expression) -> Collected:
    if not M.has_unknown:
        return Collected([], [] if isinstance(M, MultipleOfIdentity) and M.number == ZERO else [M])
    if isinstance(M, Unknown):
        return Collected([LinearTerm()], [])
    if isinstance(M, Multiplied):
        i = next(i for i, part in enumerate(M.parts) if part.has_unknown)
        (terms, known), before, after = _expanded(M.parts[i]), M.parts[:i], M.parts[i + 1 :]
        products = [expressions.multiplied([*before, part, *after]) for part in known]
        return Collected([term.between(before, after) for term in terms], products)
    parts = list(map(_expanded, M.parts))
    terms, known = [t for part in parts for t in part.terms], [k for p in parts for k in p.known]
    if isinstance(M, Transposed):
        return Collected([term.T for term in terms], list(map(expressions.transposed, known)))
    if isinstance(M, Mapped):
        return Collected([t.conjugated(M) for t in terms], [_conjugate(k, M) for k in known])
    return Collected(terms, known).times(M.number if isinstance(M, Multiple) else ONE)


def collected(equation: Equation) -> tuple[list[LinearTerm], Expression]:
    """Bring a linear equation into the form Σ L·X·R = C, and return the terms and C.

    A term may have Xᵀ for X. Its `number` is 1, since numbers are moved into the coefficients.
    """
    left, right = equation if equation.left.has_unknown else equation[::-1]
    first, second = _expanded(left), _expanded(right)
    terms = [*first.terms, *second.times(_MINUS).terms]
    known = [*second.known, *first.times(_MINUS).known]
    zero = MultipleOfIdentity(left.rows, left.columns, "0", number=ZERO)
    grouped = (_grouped([t for t in terms if t.transposed == kind], left) for kind in (False, True))
    return [term for group in grouped for term in group], expressions.added(known or [zero])


def _grouped(terms: Sequence[LinearTerm], side: Expression) -> list[LinearTerm]:
    """Combine terms: AX + BX + 3X into (A + B + 3I)X, and XA + XB + 3X into X(A + B + 3I)."""
    on_the_right = any(t.right and not t.left for t in terms) and not any(
        t.left and not t.right for t in terms
    )
    groups: dict[object, list[LinearTerm]] = {}
    for term in terms:
        side_of_x = "right" if term.right or (on_the_right and not term.left) else "left"
        groups.setdefault(term if term.left and term.right else side_of_x, []).append(term)
    return [_together(group, key == "right", side) for key, group in groups.items()]


def _together(terms: Sequence[LinearTerm], on_the_right: bool, side: Expression) -> LinearTerm:
    first = terms[0]
    if not any(term.left or term.right for term in terms):
        terms = [LinearTerm(number=tree.sum_node([term.number for term in terms]))]
    if on_the_right:
        right = expressions.added([_multiple(t.number, t.right, side.columns) for t in terms])
        return LinearTerm(None, right, first.transposed)
    left = expressions.added([term.on_the_left(side.rows) for term in terms])
    return LinearTerm(left, first.right, first.transposed)
