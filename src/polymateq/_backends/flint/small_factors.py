"""The factors of low degree of a polynomial, without factoring the rest.

These functions work on FLINT's own polynomials. An argument x is the variable of their ring.
"""

from collections.abc import Iterator
from itertools import combinations, count, islice
from math import prod
from typing import Any

from flint import fmpq_poly, fmpz, fmpz_mod_poly_ctx, fmpz_poly

_PRIMES_TRIED = 6
_MOST_MODULAR_FACTORS = 12
_LEAST_PRIME = 2**12
_MOST_SHIFTS = 40
CHEAP_DEGREE = 8
"""The degree up to which factors over GF(q) are cheaply found by repeated q-th powers."""


def finite_factors_up_to(f: Any, x: Any, q: int, bound: int) -> Iterator[tuple[Any, int]]:
    """Yield the irreducible factors over GF(q) of degree at most `bound`, with multiplicities.

    x^(q^j) - x is the product of the irreducible polynomials whose degree divides j.
    """
    if bound * q.bit_length() > f.degree():  # so many squarings cost more than factoring
        yield from ((h, m) for h, m in f.factor()[1] if h.degree() <= bound)
        return
    for part, multiplicity in f.factor_squarefree()[1]:
        rest, power = part, x
        for _ in range(min(bound, part.degree())):
            power = power.pow_mod(q, part)
            common = rest.gcd(power - x)
            rest //= common
            yield from ((h, multiplicity) for h, _ in common.factor()[1])


def finite_least_factors(f: Any, x: Any, q: int, d: int) -> Iterator[tuple[Any, int]]:
    """Yield the factors of degree d over GF(q), with multiplicities. f must have no smaller one."""
    if d <= CHEAP_DEGREE:
        return finite_factors_up_to(f, x, q, d)
    return ((h, m) for part, m in f.factor_squarefree()[1] for h in _of_degree(part, x, q, d))


def _of_degree(f: Any, x: Any, q: int, d: int) -> list[Any]:
    """Return the factors of degree d of a squarefree f that has no smaller one.

    Doubling by composition gives x^(q^d), which tells these factors from the others, and then the
    trace of x. That takes a value in GF(q) on each of them, which mostly tells them apart.
    """
    if f.degree() == d:
        return [f]
    power = frobenius = x.pow_mod(q, f)
    steps = []
    for bit in bin(d)[3:]:
        earlier, power = power, power.compose_mod(power, f)
        steps.append((earlier, power * int(bit)))
        power = power.compose_mod(frobenius, f) if bit == "1" else power
    f = f.gcd(power - x)
    if f.degree() <= d:
        return [f] * (f.degree() == d)
    trace, pending, found = x, [f], []
    for earlier, later in steps:
        trace += trace.compose_mod(earlier % f, f) + later % f
    for shift in range(min(q, _MOST_SHIFTS)):
        halves = [h.gcd(((trace + shift) % h).pow_mod(q // 2, h) - 1) for h in pending]
        parts = halves + [h // half for h, half in zip(pending, halves, strict=True)]
        found += [h for h in parts if h.degree() == d]
        pending = [h for h in parts if h.degree() > d]
    return found + [u for h in pending for u, _ in h.factor()[1]]


def rational_factors_up_to(f: fmpq_poly, bound: int) -> list[tuple[fmpq_poly, int]] | None:
    """Return the irreducible factors over QQ of degree at most `bound`, with multiplicities.

    Return None if this way would be no quicker than factoring f in full.
    """
    found = []
    for part, multiplicity in f.numer().factor_squarefree()[1]:
        factors = _of_squarefree(part, bound)
        if factors is None:
            return None
        found += [(fmpq_poly(h), multiplicity) for h in factors]
    return found


def _of_squarefree(f: fmpz_poly, bound: int) -> list[fmpz_poly] | None:
    """Return the small factors of a squarefree f, or None if each prime tried gives too many.

    This is Zassenhaus's method, in which only the small factors are lifted and recombined. If every
    root is below R, a factor of degree at most b, scaled to the leading coefficient of f, has
    coefficients below |lead|·(1 + R)^b. So it is its own residue modulo a larger power of a prime,
    and there it is a product of irreducibles of degree at most b.
    """
    bits = f.leading_coefficient().bit_length() + bound * (root_bits(f) + 1) + 2
    for image in islice(_squarefree_images(f), _PRIMES_TRIED):
        x, prime = image.context().gen(), image.modulus()
        modular = [u for u, _ in finite_factors_up_to(image, x, prime, bound)]
        if len(modular) <= _MOST_MODULAR_FACTORS:
            return list(_recombined(f, [_lifted(f, u, bits) for u in modular], bound))
    return None


def next_prime(n: int, step: int = 1) -> int:
    """Return the first probable prime above n, or with the step -1 the first below it."""
    return next(p for p in count(n + step, step) if fmpz(p).is_probable_prime())


def root_bits(f: fmpz_poly) -> int:
    """Return a b such that no complex root of f exceeds 2^b in absolute value.

    By Fujiwara's bound, none exceeds twice the largest |aₙ₋ₖ|^(1/k), as |aₙ| ≥ 1.
    """
    lower = reversed(f.coeffs()[:-1])
    return 1 + max(-(-c.bit_length() // k) for k, c in enumerate(lower, 1))


def _squarefree_images(f: fmpz_poly) -> Iterator[Any]:
    prime = _LEAST_PRIME
    while True:
        prime = next_prime(prime)
        image = fmpz_mod_poly_ctx(prime)(f)
        if image.degree() == f.degree() and image.is_squarefree():
            yield image.monic()


def _lifted(f: fmpz_poly, u: Any, bits: int) -> Any:
    """Return the monic factor of f that reduces to u, modulo a power of the prime over 2^bits.

    Each of Newton's steps doubles the precision of u, and of the inverse of f/u modulo u.
    """
    inverse = (u.context()(f) // u).inverse_mod(u)
    while u.modulus().bit_length() <= bits:
        ring: Any = fmpz_mod_poly_ctx(u.modulus() ** 2)
        u, inverse = (ring(list(map(int, g.coeffs()))) for g in (u, inverse))
        cofactor, error = divmod(ring(f), u)
        inverse = inverse * (2 - inverse * (cofactor % u)) % u
        u += error * inverse % u
    return u


def _recombined(f: fmpz_poly, modular: list[Any], bound: int) -> Iterator[fmpz_poly]:
    """Yield the irreducible factors of f, up to this degree, that are products of modular ones.

    Smaller sets are tried first, so a divisor that uses no earlier one is irreducible.
    """
    used: set[int] = set()
    for size in range(1, bound + 1):
        for chosen in combinations(range(len(modular)), size):
            if used.isdisjoint(chosen) and sum(modular[i].degree() for i in chosen) <= bound:
                image: Any = prod((modular[i] for i in chosen), start=int(f.leading_coefficient()))
                p = int(image.modulus())
                h = fmpz_poly([(int(c) + p // 2) % p - p // 2 for c in image.coeffs()])
                if _divides(h, f):
                    used.update(chosen)
                    yield h


def _divides(h: fmpz_poly, f: fmpz_poly) -> bool:
    """Say whether h divides f over QQ.

    Dividing by a wrong guess swells, so the values at a point are tried first.
    """
    value = h(2) // h.content()
    return not (value and f(2) % value) and not fmpq_poly(f) % fmpq_poly(h)
