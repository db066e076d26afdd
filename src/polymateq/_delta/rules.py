"""Linear maps Z -> Δf(W, Y)(Z), as the expressions that the rules of calculus build.

Calling a rule applies it to Z. Its method `terms` writes it as a sum of products L·Z·R.
"""

from __future__ import annotations

from itertools import accumulate, product, repeat, zip_longest
from operator import matmul
from typing import Generic, TypeAlias

import attrs

from polymateq._algebra.algorithms.constructions import variable
from polymateq._algebra.functions.linear import fewest
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E

Terms: TypeAlias = list[tuple[Matrix[E], Matrix[E]]]
"""The pairs (L, R) of a linear map Z -> Σ L·Z·R."""


@attrs.frozen
class OfPolynomial(Generic[E]):
    """The operator of a polynomial p = Σ pₘ·x^m, which sends Z to Σ pₘ Σⱼ W^(m-1-j)·Z·Y^j."""

    p: Polynomial[E]
    W: Matrix[E]
    Y: Matrix[E]

    def __call__(self, Z: Matrix[E]) -> Matrix[E]:
        # Horner's rule: for p = c + x·r, Δp(Z) = W·Δr(Z) + Z·r(Y).
        delta = Z_times_r = Z * 0
        for c in reversed(self.p.coefficients()[1:]):
            Z_times_r = Z_times_r @ self.Y + Z * c
            delta = self.W @ delta + Z_times_r
        return delta

    def terms(self) -> Terms[E]:
        """Return pairs (Lⱼ, Y^j), at most as many as Y has rows.

        This is Horner's rule again, with r reduced modulo the characteristic polynomial of Y.
        """
        x, characteristic, one = variable(self.W.field), self.Y.charpoly(), self.W**0
        r, lefts = x * 0, list[Matrix[E]]()
        for c in reversed(self.p.coefficients()[1:]):
            r = (r * x + c) % characteristic
            multiples = (one * coefficient for coefficient in r.coefficients())
            pairs = zip_longest((self.W @ L for L in lefts), multiples, fillvalue=one * 0)
            lefts = [L + M for L, M in pairs]
        return list(zip(lefts, accumulate(repeat(self.Y), matmul, initial=self.Y**0), strict=False))


@attrs.frozen
class Between(Generic[E]):
    """The map Z -> left·rule(Z)·right."""

    left: Matrix[E]
    rule: Rule[E]
    right: Matrix[E]

    def __call__(self, Z: Matrix[E]) -> Matrix[E]:
        return self.left @ self.rule(Z) @ self.right

    def terms(self) -> Terms[E]:
        return [(self.left @ L, R @ self.right) for L, R in self.rule.terms()]


@attrs.frozen
class Plus(Generic[E]):
    """The sum of two maps."""

    first: Rule[E]
    second: Rule[E]

    def __call__(self, Z: Matrix[E]) -> Matrix[E]:
        return self.first(Z) + self.second(Z)

    def terms(self) -> Terms[E]:
        return fewest([*self.first.terms(), *self.second.terms()])


@attrs.frozen
class After(Generic[E]):
    """The composition Z -> outer(inner(Z))."""

    outer: Rule[E]
    inner: Rule[E]

    def __call__(self, Z: Matrix[E]) -> Matrix[E]:
        return self.outer(self.inner(Z))

    def terms(self) -> Terms[E]:
        pairs = product(self.outer.terms(), self.inner.terms())
        return fewest([(A @ L, R @ B) for (A, B), (L, R) in pairs])


Rule: TypeAlias = OfPolynomial[E] | Between[E] | Plus[E] | After[E]
