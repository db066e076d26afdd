"""Rational functions as the left side of f(X) = A, as in X + X^-1 = A."""

from __future__ import annotations

import attrs

from polymateq._algebra.algorithms.constructions import as_row, side_by_side
from polymateq._algebra.expressions import free_variable
from polymateq._algebra.field import Field
from polymateq._algebra.functions.function import Function
from polymateq._algebra.functions.ratio import Ratio, without_roots_of
from polymateq._algebra.matrix import Matrix, rational_root
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._syntax import tree
from polymateq._syntax.tree import Node, Symbol

UNKNOWN = Symbol("the unknown", declared=True)
"""The symbol that stands for X in `RationalFunction.written`. No user can type its name."""


@attrs.frozen
class RationalFunction(Function):
    """A rational function as it was typed, defined only where all that it inverts is invertible.

    So (x² - 1)/(x - 1) differs from x + 1: it is undefined at a matrix with the eigenvalue 1.
    """

    quotient: Ratio[Scalar]
    """The function in lowest terms."""
    inverted: Polynomial[Scalar] = attrs.field(eq=False)
    """The product of the numerators of all the subexpressions that are inverted."""
    written: Node = attrs.field(eq=False)
    """The tree of the function as it was typed, in the symbol `UNKNOWN`."""
    _cancelled: Polynomial[Scalar] = attrs.field(init=False)
    kind = "rational"

    @_cancelled.default
    def _not_in_the_denominator(self) -> Polynomial[Scalar]:
        return without_roots_of(self.inverted.monic(), self.quotient.bottom)

    @property
    def ratio(self) -> Ratio[Scalar]:
        return self.quotient

    @property
    def excluded(self) -> Polynomial[Scalar]:
        return self._cancelled

    @property
    def constants(self) -> Matrix[Scalar]:
        return side_by_side(map(as_row, (self.ratio.top, self.ratio.bottom, self.inverted)))

    def over(self, field: Field[Scalar]) -> Function:
        parts = self.ratio.top, self.ratio.bottom, self.inverted
        top, bottom, inverted = map(field.polynomial, parts)
        return RationalFunction(Ratio(top, bottom), inverted, self.written)

    def expression(self, variable: str | None = None) -> Node:
        x = Symbol(variable or free_variable(self.field.spec))
        return tree.substitute(self.written, lambda atom: x if atom == UNKNOWN else atom)

    def near(self, minimal: Polynomial[Scalar]) -> Polynomial[Scalar]:
        return self.ratio.near(minimal)

    def __call__(self, X: Matrix[Scalar]) -> Matrix[Scalar]:
        return self.ratio.bottom(X).solve(self.ratio.top(X))

    def maps(self, X: Matrix[Scalar], A: Matrix[Scalar]) -> bool:
        """Say whether f(X) is defined and equals A.

        For f = u/v in lowest terms, u(X) = A·v(X) already shows that v(X) is invertible. So only
        the denominators that cancelled need a check of their own.
        """
        return self.ratio.maps(X, A) and self.excluded(X).rank() == X.shape[0]

    def pullback(self, g: Polynomial[Scalar]) -> Polynomial[Scalar]:
        return without_roots_of(self.ratio.pullback(g), self.excluded)

    def preimage(self, A: Matrix[Scalar], minimal: Polynomial[Scalar]) -> Matrix[Scalar]:
        return rational_root(A, self.ratio, minimal)

    def at(self, x: Scalar) -> Scalar | None:
        return self.ratio.top(x) / self.ratio.bottom(x) if self.inverted(x) else None
