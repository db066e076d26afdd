"""c·x^m + d over a finite field or modulo n, which is never expanded."""

from __future__ import annotations

from math import isqrt

import attrs

from polymateq._algebra.algorithms.constructions import as_row, variable
from polymateq._algebra.expressions import expression, free_variable
from polymateq._algebra.field import Field
from polymateq._algebra.functions.function import Function, PolynomialFunction
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial, power_modulo
from polymateq._algebra.scalar import Scalar
from polymateq._limits import enforce
from polymateq._syntax.tree import ONE, Node, Power, Symbol, combination

MOST_EXPANDED = 64
"""Up to this degree, a polynomial is factored as any other."""


@attrs.frozen
class Binomial(Function):
    outer: Polynomial[Scalar]
    """c·x + d."""
    m: int
    kind = "polynomial"

    @property
    def constants(self) -> Matrix[Scalar]:
        return as_row(self.outer)

    def over(self, field: Field[Scalar]) -> Function:
        return composed(field.polynomial(self.outer), self.m)

    def expression(self, variable: str | None = None) -> Node:
        d, c = (expression(self.field, a) for a in self.outer.coefficients())
        x = Symbol(variable or free_variable(self.field.spec))
        return combination([(c, Power(x, self.m)), (d, ONE)])

    def near(self, minimal: Polynomial[Scalar]) -> Polynomial[Scalar]:
        return self.outer.compose(power_modulo(variable(self.field), self.m, minimal))

    def __call__(self, X: Matrix[Scalar]) -> Matrix[Scalar]:
        """A polynomial of degree n takes about 2√n products, and finding it some more."""
        if self.field.spec.characteristic and self.m.bit_length() > 32 + 2 * isqrt(X.shape[0]):
            return self.near(X.charpoly())(X)
        return self.outer(X**self.m)

    def maps(self, X: Matrix[Scalar], A: Matrix[Scalar]) -> bool:
        return self(X) == A

    def pullback(self, g: Polynomial[Scalar]) -> Polynomial[Scalar]:
        return g.compose(self.expanded)

    def at(self, x: Scalar) -> Scalar:
        return self.outer(x**self.m)

    @property
    def excluded(self) -> Polynomial[Scalar]:
        return self.outer**0

    @property
    def expanded(self) -> Polynomial[Scalar]:
        return _expanded(self.outer, self.m)

    @property
    def as_composition(self) -> tuple[Polynomial[Scalar], int]:
        return self.outer, self.m

    @property
    def degree(self) -> int:
        return self.m

    @property
    def power(self) -> int | None:
        return self.m if self.outer == variable(self.field) else None

    @property
    def is_even(self) -> bool:
        return self.m % 2 == 0


def composed(p: Polynomial[Scalar], m: int = 1) -> Function:
    """p(x^m). With m = 1, p is searched for a high power only if the field is finite."""
    if m > 1 and p.degree == 1:
        return Binomial(p, m)
    if m > 1 and p.degree > 1:
        p = _expanded(p, m)
    if p.field.spec.characteristic and p.degree > MOST_EXPANDED:
        d, *middle, c = p.coefficients()
        if not any(middle):
            return Binomial(p.field.build_polynomial([d, c]), p.degree)
    return PolynomialFunction(p)


def _expanded(p: Polynomial[Scalar], m: int) -> Polynomial[Scalar]:
    enforce("degree", p.degree * m, "the degree")
    return p.compose(variable(p.field) ** m)
