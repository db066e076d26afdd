"""The factors of low degree of a rational polynomial, without factoring the rest."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, islice
from math import prod
from typing import Any

import gmpy2
from flint import fmpq_poly, fmpz_mod_poly_ctx, fmpz_poly

_PRIMES_TRIED = 3
_MOST_MODULAR_FACTORS = 12
_MOST_PRIME_BITS = 2048


def factors_up_to(f: fmpq_poly, bound: int) -> list[tuple[fmpq_poly, int]] | None:
    """The irreducible factors of degree at most `bound`, or None if this way is no shortcut."""
    found = []
    for part, multiplicity in f.numer().factor_squarefree()[1]:
        factors = _of_squarefree(part, bound)
        if factors is None:
            return None
        found += [(fmpq_poly(h), multiplicity) for h in factors]
    return found


def _of_squarefree(f: fmpz_poly, bound: int) -> list[fmpz_poly] | None:
    """Zassenhaus's method with one large prime, in which only small factors are recombined.

    If every root is below R, a factor of degree at most b, scaled to the leading coefficient of
    f, has coefficients below |lead|·(1 + R)^b. So it is its own residue modulo a larger prime,
    and there it is a product of irreducibles of degree at most b.
    """
    lead = int(f.leading_coefficient())
    bits = lead.bit_length() + bound * (_root_bits(f) + 1) + 2
    if bits > _MOST_PRIME_BITS:
        return None
    for image in islice(_squarefree_images(f, max(bits, 20)), _PRIMES_TRIED):
        modular = list(_modular_factors(image, bound))
        if len(modular) <= _MOST_MODULAR_FACTORS:
            return list(_recombined(f, modular, bound))
    return None


def _root_bits(f: fmpz_poly) -> int:
    """Fujiwara's bound: no root exceeds twice the largest |aₙ₋ₖ|^(1/k), as |aₙ| ≥ 1."""
    lower = reversed(f.coeffs()[:-1])
    return 1 + max(-(-c.bit_length() // k) for k, c in enumerate(lower, 1))


def _squarefree_images(f: fmpz_poly, bits: int) -> Iterator[Any]:
    prime = 2**bits
    while True:
        prime = int(gmpy2.next_prime(prime))
        image = fmpz_mod_poly_ctx(prime)(f)
        if image.is_squarefree():
            yield image.monic()


def _modular_factors(f: Any, bound: int) -> Iterator[Any]:
    """x^(p^j) - x is the product of the irreducibles whose degree divides j."""
    x = power = f.context().gen()
    rest = f
    for _ in range(bound):
        power = power.pow_mod(f.modulus(), f)
        common = rest.gcd(power - x)
        rest //= common
        yield from (h for h, _ in common.factor()[1])


def _recombined(f: fmpz_poly, modular: list[Any], bound: int) -> Iterator[fmpz_poly]:
    """Smaller sets are tried first, so a divisor that uses no earlier one is irreducible."""
    used: set[int] = set()
    for size in range(1, bound + 1):
        for chosen in combinations(range(len(modular)), size):
            if used.isdisjoint(chosen) and sum(modular[i].degree() for i in chosen) <= bound:
                image: Any = prod((modular[i] for i in chosen), start=int(f.leading_coefficient()))
                p = int(image.modulus())
                h = fmpz_poly([(int(c) + p // 2) % p - p // 2 for c in image.coeffs()])
                if not fmpq_poly(f) % fmpq_poly(h):
                    used.update(chosen)
                    yield h
