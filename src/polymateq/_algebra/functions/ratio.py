"""Quotients of polynomials."""

from __future__ import annotations

from typing import Generic

import attrs

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial, checked_inner
from polymateq._algebra.scalar import E
from polymateq._errors import NotInvertibleError


@attrs.frozen
class Ratio(Generic[E]):
    """A rational function f = top/bottom, in lowest terms, with a monic denominator.

    The constructor assumes that form, and `of` brings any quotient into it.
    """

    top: Polynomial[E]
    bottom: Polynomial[E] = attrs.Factory(lambda self: self.top**0, takes_self=True)

    @classmethod
    def of(cls, top: Polynomial[E], bottom: Polynomial[E]) -> Ratio[E]:
        """Return top/bottom in lowest terms, with a monic denominator."""
        common = top.gcd(bottom) * bottom.leading_coefficient()
        return cls(top // common, bottom // common)

    def __add__(self, other: Ratio[E]) -> Ratio[E]:
        return self.of(
            self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom
        )

    def __sub__(self, other: Ratio[E]) -> Ratio[E]:
        return self + Ratio(-other.top, other.bottom)

    def __mul__(self, other: Ratio[E]) -> Ratio[E]:
        return self.of(self.top * other.top, self.bottom * other.bottom)

    def __truediv__(self, other: Ratio[E]) -> Ratio[E]:
        return self.of(self.top * other.bottom, self.bottom * other.top)

    def __pow__(self, exponent: int) -> Ratio[E]:
        return Ratio(self.top**exponent, self.bottom**exponent)

    @property
    def degree(self) -> int:
        """The larger degree of numerator and denominator: how often f takes almost every value."""
        return max(self.top.degree, self.bottom.degree)

    @property
    def critical(self) -> Polynomial[E]:
        """The polynomial f'·bottom², which vanishes at the critical points of f."""
        return self.top.derivative() * self.bottom - self.top * self.bottom.derivative()

    def taylor(self, terms: int) -> list[Ratio[E]]:
        """Return the first `terms` coefficients of f(x + z) as a series in z.

        The list ends early if the remaining ones are 0.
        """
        series = [self]
        while len(series) < terms and (slope := series[-1].critical):
            series.append(self.of(slope / len(series), series[-1].bottom ** 2))
        return series

    def pullback(self, g: Polynomial[E]) -> Polynomial[E]:
        """Return the numerator of g(f(x)), which is g(f(x))·bottom^(deg g)."""
        if not self.bottom.degree:
            return g.compose(self.top)
        for part in (self.top, self.bottom):
            checked_inner(g, part)
        value, scale = self.top * 0, self.top**0
        for c in reversed(g.coefficients()):
            value, scale = value * self.top + scale * c, scale * self.bottom
        return value

    def near(self, minimal: Polynomial[E]) -> Polynomial[E]:
        """Return a polynomial that agrees with f at every matrix with this minimal polynomial."""
        return self.top * inverse_modulo(self.bottom, minimal) % minimal

    def maps(self, X: Matrix[E], A: Matrix[E]) -> bool:
        """Say whether f(X) = A, for an X at which f is defined."""
        return self.top(X) == (A @ self.bottom(X) if self.bottom.degree else A)


def inverse_modulo(f: Polynomial[E], modulus: Polynomial[E]) -> Polynomial[E]:
    """Return the inverse of f modulo `modulus`, by the extended Euclidean algorithm.

    Raise `NotInvertibleError` if the two have a common factor.
    """
    (r, s), (remainder, inverse) = (modulus, f * 0), (f % modulus, f**0)
    while remainder.degree > 0:
        quotient, rest = divmod(r, remainder)
        r, s, remainder, inverse = remainder, inverse, rest, s - quotient * inverse
    if not remainder:
        raise NotInvertibleError("a denominator vanishes at an eigenvalue")
    return inverse / remainder


def without_roots_of(f: Polynomial[E], other: Polynomial[E]) -> Polynomial[E]:
    """Return the largest factor of f that is coprime to `other`."""
    while (other := f.gcd(other)).degree > 0:
        f //= other
    return f
