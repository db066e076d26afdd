"""QQ, on `fmpq`, `fmpq_poly` and `fmpq_mat`."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import isqrt, prod
from typing import Any

from flint import fmpq, fmpq_mat, fmpq_poly, nmod_mat

from polymateq._algebra.evaluation import size_of
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.settled import Settled
from polymateq._algebra.spec import RATIONALS, FieldSpec
from polymateq._backends.element import Element
from polymateq._backends.flint.fast_paths import FastPaths
from polymateq._backends.flint.modular import primes
from polymateq._backends.flint.native import NativeMatrix, NativePolynomial, PrimeField, raw_of
from polymateq._backends.flint.one_prime import settle
from polymateq._backends.flint.small_factors import rational_factors_up_to
from polymateq._progress import report

# From this size on FLINT's own routine is one call of seconds, which Ctrl-C cannot interrupt.
_STEPWISE_CHARPOLY_SIZE = 150


class Rationals(PrimeField):
    @property
    def spec(self) -> FieldSpec:
        return RATIONALS

    def rational(self, value: int | Fraction) -> Element:
        return Element(self, fmpq(value.numerator, value.denominator))

    def sign(self, element: Element) -> int:
        return int(element.raw > 0) - int(element.raw < 0)

    def raw_integer(self, value: int) -> Any:
        return fmpq(value)

    def raw_polynomial(self, coefficients: list[Any]) -> Any:
        return fmpq_poly(coefficients)

    def raw_matrix(self, *arguments: Any) -> Any:
        return fmpq_mat(*arguments)

    def factor_up_to(
        self, f: Polynomial[Element], degree: int
    ) -> Iterable[tuple[Polynomial[Element], int]]:
        found = rational_factors_up_to(raw_of(f), degree)
        if found is None:
            return super().factor_up_to(f, degree)
        return [(NativePolynomial(self, g), m) for g, m in found]

    def from_layers(self, layers: Sequence[Any]) -> Matrix[Element]:
        return RationalMatrix(self, layers[0])


class RationalMatrix(NativeMatrix, FastPaths):
    __slots__ = ()

    def _settle(self, p: Polynomial[Element]) -> Settled[Element] | None:
        return settle(self, p)

    def charpoly(self) -> Polynomial[Element]:
        if size_of(self) < _STEPWISE_CHARPOLY_SIZE:
            return super().charpoly()
        return NativePolynomial(self.field, stepwise_charpoly(self._raw))


def stepwise_charpoly(A: fmpq_mat) -> fmpq_poly:
    """The characteristic polynomial prime by prime, with a report after each.

    A coefficient is a sum of principal minors, so by Hadamard's inequality it is at most the
    product of 1 + |row| over the rows.
    """
    N, denominator = A.numer_denom()
    n, gram = N.nrows(), N * N.transpose()
    bound = 2 * prod(2 + isqrt(int(gram[i, i])) for i in range(n))
    residues, modulus = [0] * (n + 1), 1
    for prime in primes():
        if modulus > bound:
            break
        report("characteristic polynomial", modulus.bit_length(), bound.bit_length())
        image, unit = nmod_mat(N, prime).charpoly(), pow(modulus, -1, prime)
        residues = [
            x + modulus * ((int(image[i]) - x) * unit % prime) for i, x in enumerate(residues)
        ]
        modulus *= prime
    signed = [x - modulus if 2 * x > modulus else x for x in residues]
    return fmpq_poly([fmpq(c, denominator ** (n - i)) for i, c in enumerate(signed)])


QQ = Rationals()
