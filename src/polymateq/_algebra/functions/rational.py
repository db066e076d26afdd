"""An f that inverts the unknown."""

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
"""No user can type it."""


@attrs.frozen
class RationalFunction(Function):
    quotient: Ratio[Scalar]
    inverted: Polynomial[Scalar] = attrs.field(eq=False)
    """The product of the numerators of all that is inverted."""
    written: Node = attrs.field(eq=False)
    """As it was typed, in `UNKNOWN`."""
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
        """With u and v coprime, u(X) = A·v(X) shows already that v(X) is invertible."""
        return self.ratio.maps(X, A) and self.excluded(X).rank() == X.shape[0]

    def pullback(self, g: Polynomial[Scalar]) -> Polynomial[Scalar]:
        return without_roots_of(self.ratio.pullback(g), self.excluded)

    def preimage(self, A: Matrix[Scalar], minimal: Polynomial[Scalar]) -> Matrix[Scalar]:
        return rational_root(A, self.ratio, minimal)

    def at(self, x: Scalar) -> Scalar | None:
        return self.ratio.top(x) / self.ratio.bottom(x) if self.inverted(x) else None
