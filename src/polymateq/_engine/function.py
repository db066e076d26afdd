"""The f of f(X) = A, as far as anything outside its fibres may know it."""

from __future__ import annotations

import attrs

from polymateq._algebra.constructions import as_row
from polymateq._algebra.expressions import polynomial_in
from polymateq._algebra.field import Field
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._syntax.tree import Node


@attrs.frozen
class Function:
    """Each member but `expanded` would make sense for a function that is no polynomial."""

    expanded: Polynomial[Scalar]
    """For the fibres, and for what is defined for a polynomial alone."""

    def near(self, minimal: Polynomial[Scalar]) -> Polynomial[Scalar]:
        """A polynomial that agrees with f at each matrix with this minimal polynomial."""
        return self.expanded

    def __call__(self, X: Matrix[Scalar]) -> Matrix[Scalar]:
        return X.evaluate(self.expanded)

    def at(self, x: Scalar | int) -> Scalar:
        return self.expanded(x)

    def over(self, field: Field[Scalar]) -> Function:
        return Function(field.polynomial(self.expanded))

    def expression(self, variable: str | None = None) -> Node:
        return polynomial_in(self.expanded, variable)

    @property
    def constants(self) -> Matrix[Scalar]:
        """The numbers that f is made of by sums and products, in one row."""
        return as_row(self.expanded)

    @property
    def degree(self) -> int:
        """How many roots f(x) = λ has, with their multiplicities."""
        return self.expanded.degree

    @property
    def power(self) -> int | None:
        """The m, if f is x^m."""
        p = self.expanded
        is_monomial = p.degree > 0 and not any(p.coefficients()[:-1])
        return p.degree if is_monomial and p.leading_coefficient() == p.field.one else None

    @property
    def is_even(self) -> bool:
        return not any(self.expanded.coefficients()[1::2])
