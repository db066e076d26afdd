"""Factoring a whole number."""

from collections import Counter
from itertools import count

from flint import fmpz

from polymateq._limits import enforce
from polymateq._progress import report

_SMOOTH_BITS = 24


def prime_powers(n: int, what: str = "the modulus") -> list[tuple[int, int]]:
    """Small factors are taken out first, and what is left must be a prime's power, or short."""
    report(f"factoring {what}")
    found: Counter[int] = Counter()
    for factor, power in fmpz(n).factor_smooth(_SMOOTH_BITS, 0):
        while factor.is_perfect_power():
            k = next(k for k in count(2) if factor.root(k) ** k == factor)
            factor, power = factor.root(k), power * k
        parts = [(factor, 1)]
        if not factor.is_probable_prime():
            enforce("modulus_bits", factor.bit_length(), f"the part of {what} left to factor")
            parts = factor.factor()
        found.update({int(prime): k * power for prime, k in parts})
    return sorted(found.items())
