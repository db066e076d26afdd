"""From QQ or a number field to its residues modulo primes, and back."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache, lru_cache
from itertools import count
from math import gcd, lcm
from typing import Any

from flint import fmpq_mat, fmpz, fmpz_mat

from polymateq._algebra.algorithms.constructions import as_row
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.spec import FieldSpec, simple_extension
from polymateq._backends.element import Element
from polymateq._backends.flint.extension import FiniteExtension
from polymateq._backends.flint.native import FlintField, layers_of
from polymateq._backends.flint.residues import WORD_BITS, Residues
from polymateq._backends.flint.small_factors import next_prime

# A wrong reconstruction passes with odds of about 2^-24, and is then caught by an exact check.
_SLACK_BITS = 24


def primes(bits: int = WORD_BITS) -> Iterator[int]:
    """Yield the primes below 2^bits, in descending order."""
    return (_prime(bits, index) for index in count())


@cache
def _prime(bits: int, index: int) -> int:
    return next_prime(_prime(bits, index - 1) if index else 2**bits, -1)


@lru_cache(maxsize=512)
def residue_ring(spec: FieldSpec, prime: int) -> FlintField:
    """Return ZZ[θ] modulo the prime, for the primitive element θ of a number field.

    It is not always a field, so divisions in it may fail. Raise ZeroDivisionError if the prime
    divides a denominator or the discriminant of θ.
    """
    base = Residues(prime)
    if not spec.modulus:
        return base
    modulus = base.polynomial_ascending(spec.modulus)
    if modulus.gcd(modulus.derivative()).degree > 0:
        raise ZeroDivisionError
    residues = tuple(Fraction(int(c.raw)) for c in modulus.coefficients())
    return FiniteExtension(simple_extension(prime, residues, "θ"), base)


class Reducer:
    """A matrix with its denominators cleared once, to be reduced modulo many primes."""

    def __init__(self, A: Matrix[Element]) -> None:
        self._cleared = [layer.numer_denom() for layer in layers_of(A)]

    @property
    def denominator(self) -> int:
        """The least common denominator of all coordinates of the entries."""
        return lcm(*(int(denominator) for _, denominator in self._cleared))

    def modulo(self, ring: FlintField) -> Matrix[Element]:
        """Return the matrix over a residue ring, in which no denominator may be 0."""
        base: Any = getattr(ring, "base", ring)
        return ring.from_layers(
            [
                base.raw_matrix(numerator) * (base.one / int(denominator)).raw
                for numerator, denominator in self._cleared
            ]
        )


def modulo_one_prime(A: Matrix[Element]) -> Matrix[Element]:
    """Return A modulo the first of `primes`, or raise ZeroDivisionError if that is unfit for A."""
    return Reducer(A).modulo(residue_ring(A.field.spec, next(primes())))


def height_bits(f: Polynomial[Element]) -> int:
    """Return the bit length of the longest numerator or denominator in the coefficients of f."""
    return max(int(c.height_bits()) for layer in layers_of(as_row(f)) for c in layer.entries())


class Lifter:
    """A matrix that is being recovered from its residues, by the Chinese remainder theorem."""

    def __init__(self, field: Any, shape: tuple[int, int], slack: int = _SLACK_BITS) -> None:
        self._field: FlintField = field
        self._slack = slack
        self.shape = shape
        self.modulus = 1
        self._residues: list[int] = []
        self._next_try = 0

    def add(self, image: Matrix[Element]) -> None:
        """Take in the residues modulo one more number, which is prime to the earlier ones."""
        prime, modulus = image.field.spec.characteristic, self.modulus
        new = [x for layer in layers_of(image) for x in map(int, layer.entries())]
        if modulus > 1:
            unit = pow(modulus, -1, prime)
            pairs = zip(self._residues, new, strict=True)
            new = [x + modulus * ((r - x % prime) * unit % prime) for x, r in pairs]
        self._residues, self.modulus = new, modulus * prime

    def candidate(self) -> Matrix[Element] | None:
        """Return a matrix of small height with these residues, or None. The caller must check it.

        After each try, the next waits until the modulus has a quarter more bits.
        """
        bits = self.modulus.bit_length()
        if bits < self._next_try:
            return None
        self._next_try = bits + bits // 4
        denominator = common_denominator(self._residues, self.modulus, self._slack)
        if denominator is None:
            return None
        M, half, size = self.modulus, self.modulus // 2, self.shape[0] * self.shape[1]
        scaled = (
            self._residues if denominator == 1 else [x * denominator % M for x in self._residues]
        )
        numerators = [x - M if x > half else x for x in scaled]
        return self._field.from_layers(
            [
                fmpq_mat(fmpz_mat(*self.shape, numerators[start : start + size])) / denominator
                for start in range(0, len(numerators), size)
            ]
        )


def common_denominator(residues: Iterable[int], modulus: int, slack: int) -> int | None:
    """Return a small unit whose product with each residue is small, or None if none is found.

    Small means at most modulus/2^slack in absolute value.
    """
    low = modulus >> slack
    high, denominator = modulus - low, 1
    for x in residues:
        if denominator > 1:
            x = x * denominator % modulus
        if low < x < high:
            factor = _denominator(x, modulus, slack)
            if factor is None or (denominator := denominator * factor) > low:
                return None
    return denominator if gcd(denominator, modulus) == 1 else None


def _denominator(residue: int, modulus: int, slack: int) -> int | None:
    """Return the first b in Euclid's algorithm with residue = a/b and a small a·b, or None.

    Small means that a·b has `slack` bits fewer than the modulus.
    """
    room = modulus.bit_length() - slack
    (r, a), (s, b) = (fmpz(modulus), fmpz(residue)), (fmpz(0), fmpz(1))
    while a.bit_length() + b.bit_length() > room:
        if not a:
            return None
        quotient, remainder = divmod(r, a)
        r, a, s, b = a, remainder, b, s - quotient * b
    return abs(int(b))
