"""Factoring a whole number, and testing whether it is prime."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import count
from math import prod
from typing import TYPE_CHECKING

from flint import fmpz

from polymateq._lazy import lazy
from polymateq._limits import enforce
from polymateq._progress import report

if TYPE_CHECKING:
    from polymateq import _gmp
else:
    _gmp = lazy("polymateq._gmp")

_SMOOTH_BITS = 24


class Factored(int):
    """An integer that remembers the product of powers as which it was written.

    The bases need not be prime, but they are easier to factor than their product.
    """

    powers: tuple[tuple[int, int], ...] = ()

    @classmethod
    def of(cls, powers: Iterable[tuple[int, int]]) -> "Factored":
        """Return the product of these (base, exponent) pairs."""
        powers = tuple(powers)
        number = cls(prod(base**k for base, k in powers))
        number.powers = powers
        return number


def prime_powers(n: int, what: str) -> list[tuple[int, int]]:
    """Return the prime factors of n with their exponents, in ascending order.

    `what` names the number in the progress report, and in the `LimitError` if it is too hard.
    """
    report(f"factoring {what}")
    found: Counter[int] = Counter()
    for base, k in n.powers if isinstance(n, Factored) else [(n, 1)]:
        for prime, power in _factors(base, what):
            found[prime] += k * power
    return sorted((+found).items())


def _factors(n: int, what: str) -> Iterator[tuple[int, int]]:
    """Yield the prime factors of n with their exponents.

    Small factors are taken out first. What is left must be a prime power, or within the limit
    `modulus_bits`.
    """
    for factor, power in fmpz(n).factor_smooth(_SMOOTH_BITS, 0):
        while factor.is_perfect_power():
            k = next(k for k in count(2) if factor.root(k) ** k == factor)
            factor, power = factor.root(k), power * k
        parts = [(factor, 1)]
        if not factor.is_probable_prime():
            enforce("modulus_bits", factor.bit_length(), f"the part of {what} left to factor")
            parts = factor.factor()
        yield from ((int(prime), k * power) for prime, k in parts)


@lru_cache(maxsize=16)
def is_prime(n: int) -> bool:
    return _gmp.is_prime(n)
