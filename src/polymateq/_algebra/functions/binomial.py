"""The function c·x^m + d over a finite field or modulo n, kept unexpanded since m may be huge."""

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
"""The largest degree at which a given c·x^m + d is still treated like any other polynomial."""


@attrs.frozen
class Binomial(Function):
    """The polynomial c·x^m + d, stored as c·x + d and m, and expanded only on demand."""

    outer: Polynomial[Scalar]
    """The polynomial c·x + d."""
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
        """Return c·X^m + d·I.

        For a huge m over a finite field, x^m is first reduced modulo the characteristic polynomial.
        Evaluating the remainder, of degree below n, takes about 2√n matrix products, and finding it
        some more, against about log₂ m for repeated squaring.
        """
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
    """Return p(x^m) as a `Function`, which is a `Binomial` if that avoids a high power.

    That is so if p is linear and m > 1; or if the field is finite, and p(x^m) has the form c·x^k +
    d with k over `MOST_EXPANDED`.
    """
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
