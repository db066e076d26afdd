"""The exponential function, as the left side of exp(X) = A."""

from __future__ import annotations

from itertools import accumulate

import attrs

from polymateq._algebra.algorithms.constructions import as_row, variable
from polymateq._algebra.expressions import polynomial_in
from polymateq._algebra.field import Field
from polymateq._algebra.functions.function import Function
from polymateq._algebra.functions.ratio import Ratio
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._syntax.tree import Applied, Node


@attrs.frozen
class Exponential(Function):
    """The function exp(rate·x).

    By Lindemann's theorem, 0 is the only algebraic number at which its value is algebraic. So
    within a number field it is a function of nilpotent matrices, and `near` and a call assume a
    nilpotent matrix, at which the Taylor series ends.
    """

    exponent: Polynomial[Scalar]
    """The polynomial rate·x."""
    kind = "exp"

    @property
    def ratio(self) -> Ratio[Scalar]:
        return Ratio(self.exponent)

    @property
    def constants(self) -> Matrix[Scalar]:
        return as_row(self.exponent)

    def over(self, field: Field[Scalar]) -> Function:
        return Exponential(field.polynomial(self.exponent))

    def expression(self, variable: str | None = None) -> Node:
        return Applied("exp", argument=polynomial_in(self.exponent, variable))

    def near(self, minimal: Polynomial[Scalar]) -> Polynomial[Scalar]:
        rate, steps = self.exponent.leading_coefficient(), range(1, minimal.degree)
        series = accumulate(steps, lambda c, k: c * rate / k, initial=self.field.one)
        return self.field.build_polynomial(list(series))

    def __call__(self, X: Matrix[Scalar]) -> Matrix[Scalar]:
        return self.near(variable(self.field) ** X.shape[0])(X)

    def maps(self, X: Matrix[Scalar], A: Matrix[Scalar]) -> bool:
        return not any(X.charpoly().coefficients()[:-1]) and self(X) == A

    def pullback(self, g: Polynomial[Scalar]) -> Polynomial[Scalar]:
        return variable(self.field) ** int(not g(1))

    def at(self, x: Scalar) -> Scalar | None:
        return None if x else self.field.one
