"""A function of a matrix as a sum over its eigenvalues.

f(A) is the sum of f⁽ʲ⁾(λ)/j!·(A - λ)ʲ·E, where E is the projector for the eigenvalue λ. Each
(A - λ)ʲ·E is a polynomial in A and λ, which all roots λ of one irreducible factor share.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import factorial, prod
from typing import Literal, NamedTuple

import attrs

from polymateq._algebra.algorithms.constructions import product, variable
from polymateq._algebra.functions.linear import flattened, unflattened
from polymateq._algebra.functions.ratio import inverse_modulo
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar
from polymateq._errors import InputError

Polynomials = list[Polynomial[Scalar]]


class Taylor(NamedTuple):
    """The number f⁽ʲ⁾(λ)/j!, as a product of a fraction, a power of 1/λ, and two other factors."""

    fraction: Fraction
    inverse_power: int
    order: int
    """The j of the factor tʲ for exp(tλ), or of the binomial coefficient C(n, j) for λⁿ."""
    has_value: bool
    """Whether f(λ) is a factor too."""


@attrs.frozen
class Analytic:
    """One of the functions exp(x), exp(tx), xⁿ, log(x) and x^(p/q), with their principal values."""

    name: Literal["exp", "power", "log", "root"]
    variable: str | None = None
    """The letter t or n."""
    exponent: Fraction = Fraction(1)
    """The p/q of a root."""

    def taylor(self, j: int) -> Taylor:
        match self.name:
            case "exp":
                return Taylor(Fraction(1, factorial(j)), 0, j if self.variable else 0, True)
            case "power":
                return Taylor(Fraction(1), j, j, True)
            case "log":
                return Taylor(Fraction(1 if j % 2 else -1, j) if j else Fraction(1), j, 0, not j)
        falling = prod((self.exponent - i for i in range(j)), start=Fraction(1))
        return Taylor(falling / factorial(j), j, 0, True)

    def check_at_zero(self, index: int) -> None:
        """Refuse a matrix with a Jordan block of this size at 0, if f has no value there."""
        if self.name == "log" or self.exponent < 0:
            what = "logarithm" if self.name == "log" else "negative power"
            raise InputError(f"the matrix is singular, so it has no {what}")
        if self.name == "root" and index > 1:
            raise InputError(
                "the matrix has no principal root, since it has a Jordan block of size "
                f"{index} at the eigenvalue 0"
            )


class Summand(NamedTuple):
    """For each root λ of `factor`: Σ tops[k](λ)/bottom(λ)·Aᵏ, times the `Taylor` factors."""

    factor: Polynomial[Scalar]
    order: int
    has_value: bool
    tops: Sequence[Polynomial[Scalar]]
    bottom: Polynomial[Scalar]

    def without_bottom(self) -> Summand:
        """Return the same summand with the denominator 1."""
        g = self.factor
        inverse = inverse_modulo(self.bottom, g)
        return Summand(g, self.order, self.has_value, [f * inverse % g for f in self.tops], g**0)

    @property
    def coefficients(self) -> Matrix[Scalar]:
        """The coefficients of the `tops`, with one column for each."""
        tops = {(p, k): c for k, f in enumerate(self.tops) for p, c in enumerate(f.coefficients())}
        return self.factor.field.build_sparse((self.factor.degree, len(self.tops)), tops)

    def layers(self, powers: Matrix[Scalar], shape: tuple[int, int]) -> list[Matrix[Scalar]]:
        """Return the matrices that multiply 1, λ, λ², ... in the numerator.

        The rows of `powers` have the entries of I, A, A², ..., perhaps after a linear map.
        """
        return unflattened(powers.field.matrix(self.coefficients) @ powers, shape)


@attrs.frozen
class SpectralSum:
    """A square matrix with the factors of its minimal polynomial."""

    A: Matrix[Scalar]
    indices: Sequence[tuple[Polynomial[Scalar], int]]
    """Each irreducible factor, with the size of its largest block."""

    @classmethod
    def of(cls, A: Matrix[Scalar]) -> SpectralSum:
        def index(g: Polynomial[Scalar], multiplicity: int) -> int:
            size, least = 1, A.shape[0] - g.degree * multiplicity
            N = power = g(A) if multiplicity > 1 else A
            while size < multiplicity and power.rank() > least:
                size, power = size + 1, power @ N
            return size

        return cls(A, [(g, index(g, multiplicity)) for g, multiplicity in A.charpoly().factor()])

    @property
    def index_at_zero(self) -> int:
        """The size of the largest Jordan block at 0, which is 0 if A is invertible."""
        return sum(index for g, index in self.indices if not g(0))

    def powers(self) -> list[Matrix[Scalar]]:
        """Return I, A, A², ..., below the degree of the minimal polynomial."""
        found = [self.A**0]
        for _ in range(1, sum(g.degree * index for g, index in self.indices)):
            found.append(found[-1] @ self.A)
        return found

    def summands(self, f: Analytic) -> Iterator[Summand]:
        """Yield the terms of f(A). For Aⁿ, those at 0 are left out, as they vanish for large n."""
        K = self.A.field
        minimal, x = product(K, (g**index for g, index in self.indices)), variable(K)
        for g, index in self.indices:
            if f.name != "exp" and not g(0):
                f.check_at_zero(index)
                continue
            parts, bottom = _nilpotent_parts(minimal, g, index)
            most, sums = f.taylor(index - 1).inverse_power, dict[tuple[int, bool], Polynomials]()
            for j, part in enumerate(parts):
                fraction, inverse_power, order, has_value = f.taylor(j)
                scale = x ** (most - inverse_power) * fraction
                before = sums.get((order, has_value), [g * 0] * len(part))
                sums[order, has_value] = [
                    (a + b * scale) % g for a, b in zip(before, part, strict=True)
                ]
            yield from (Summand(g, *key, tops, bottom * x**most % g) for key, tops in sums.items())


def in_rows(matrices: Sequence[Matrix[Scalar]]) -> Matrix[Scalar]:
    """Return the matrix that has the entries of each of these in one row."""
    return flattened(matrices[0].field, prod(matrices[0].shape), matrices)


def _nilpotent_parts(
    minimal: Polynomial[Scalar], g: Polynomial[Scalar], index: int
) -> tuple[list[Polynomials], Polynomial[Scalar]]:
    """Return each (A - λ)ʲ·E by its coefficients as a polynomial in A, and their denominator.

    These are polynomials in λ modulo g. If the minimal polynomial is (x - λ)^index·h(x), then E is
    h(A) times the beginning of the Taylor series of 1/h at λ.
    """
    x, zero = variable(g.field), g * 0
    quotient, quotients, taylor = [zero + c for c in minimal.coefficients()], [], []
    for _ in range(2 * index):  # each division by x - λ leaves the next Taylor coefficient
        descending = [zero]
        for c in reversed(quotient):
            descending.append((descending[-1] * x + c) % g)
        remainder, *quotient = reversed(descending)
        quotients.append(quotient[: minimal.degree] + [zero] * (minimal.degree - len(quotient)))
        taylor.append(remainder)
    h, series = taylor[index:], [g**0]
    for i in range(1, index):  # the coefficient number i of 1/h, times h(λ)^(i + 1)
        series.append(
            -sum((h[r] * series[i - r] * h[0] ** (r - 1) for r in range(1, i + 1)), zero) % g
        )
    weights = [w * h[0] ** (index - 1 - i) % g for i, w in enumerate(series)]

    def part(j: int) -> Polynomials:
        pairs = list(zip(weights, reversed(quotients[: index - j]), strict=False))
        return [sum((w * q[k] for w, q in pairs), zero) % g for k in range(minimal.degree)]

    return list(map(part, range(index))), h[0] ** index % g
