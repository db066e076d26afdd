"""Linear maps Z -> Δf(W, Y)(Z), as the expressions that the rules of calculus build."""

from __future__ import annotations

from typing import Generic, TypeAlias

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import E


@attrs.frozen
class OfPolynomial(Generic[E]):
    """Σ pₘ Σⱼ W^(m-1-j) Z Y^j."""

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


@attrs.frozen
class Between(Generic[E]):
    """left·rule(Z)·right."""

    left: Matrix[E]
    rule: Rule[E]
    right: Matrix[E]

    def __call__(self, Z: Matrix[E]) -> Matrix[E]:
        return self.left @ self.rule(Z) @ self.right


@attrs.frozen
class Plus(Generic[E]):
    first: Rule[E]
    second: Rule[E]

    def __call__(self, Z: Matrix[E]) -> Matrix[E]:
        return self.first(Z) + self.second(Z)


@attrs.frozen
class After(Generic[E]):
    outer: Rule[E]
    inner: Rule[E]

    def __call__(self, Z: Matrix[E]) -> Matrix[E]:
        return self.outer(self.inner(Z))


Rule: TypeAlias = OfPolynomial[E] | Between[E] | Plus[E] | After[E]
