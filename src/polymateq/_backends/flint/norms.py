"""Factoring over a number field by Trager's method: factor a norm over QQ, then take gcds."""

from collections.abc import Iterator
from math import gcd
from operator import mul
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx, fmpq_poly

from polymateq._algebra.algorithms.constructions import as_row, from_row
from polymateq._algebra.algorithms.factoring import factor_by_norms
from polymateq._algebra.field import Field
from polymateq._algebra.polynomial import Polynomial
from polymateq._backends.element import Element
from polymateq._backends.flint.extension import Extension
from polymateq._backends.flint.modular import Lifter, Reducer, primes, residue_ring
from polymateq._backends.flint.native import NativePolynomial, raw_of
from polymateq._backends.flint.rationals import QQ

# Euclid's algorithm runs in Python here, so few large primes beat many small ones.
_GCD_PRIME_BITS = 512
_SMALL_FIELD = 6


def factor_over(K: Extension, f: Polynomial[Element]) -> Iterator[tuple[Polynomial[Element], int]]:
    """Yield the irreducible factors of f over the number field K, with their multiplicities."""

    def factors_of_norm(g: Polynomial[Element]) -> list[Polynomial[Element]] | None:
        rational = norm(g)
        if rational.gcd(rational.derivative()).degree > 0:
            return None
        return [from_rational(K, u) for u, _ in rational.factor()]

    theta = K.from_coordinates([0, 1])
    if not _is_rational(f):
        yield from factor_by_norms(f, theta, factors_of_norm)
        return
    for u, m in NativePolynomial(QQ, fmpq_poly([c.raw[0] for c in f.coefficients()])).factor():
        # A factor over K has a multiple of deg u / gcd(deg u, [K:QQ]) as its degree.
        if gcd(u.degree, K.spec.degree) == 1:
            yield from_rational(K, u), m
        else:
            parts = factor_by_norms(from_rational(K, u), theta, factors_of_norm, first_shift=1)
            yield from ((h, m) for h, _ in parts)


def _is_rational(f: Polynomial[Element]) -> bool:
    return all(c.raw.degree() <= 0 for c in f.coefficients())


def from_rational(K: Extension, f: Polynomial[Element]) -> Polynomial[Element]:
    """Return a polynomial over QQ as one over K."""
    return K.build_polynomial([K.from_coordinates([c]) for c in raw_of(f).coeffs()])


def norm(f: Polynomial[Element]) -> Polynomial[Element]:
    """Return the product of the conjugates of f, which is a polynomial over QQ.

    It is the resultant of f with the minimal polynomial of the primitive element θ.
    """
    K: Field[Element] = f.field
    if not isinstance(K, Extension):
        return f
    if K.spec.degree > max(_SMALL_FIELD, f.degree) and f.leading_coefficient() == K.one:
        return _by_power_sums(K, f)
    ring: Any = fmpq_mpoly_ctx.get(("theta", "x"), "lex")
    terms = {
        (k, i): c for i, e in enumerate(f.coefficients()) for k, c in enumerate(e.raw.coeffs())
    }
    modulus = ring.from_dict({(k, 0): c for k, c in enumerate(K.modulus.coeffs())})
    resultant = modulus.resultant(ring.from_dict(terms), "theta").to_dict()
    degree = f.degree * K.spec.degree
    return NativePolynomial(QQ, fmpq_poly([resultant.get((0, i), 0) for i in range(degree + 1)]))


def _by_power_sums(K: Extension, f: Polynomial[Element]) -> Polynomial[Element]:
    """Return the norm of a monic f by Newton's identities, which is quicker in a large field.

    The power sums of the roots of the norm are the traces of those of the roots of f.
    """
    modulus, degree = K.modulus, f.degree * K.spec.degree
    of_theta = ((modulus.derivative().left_shift(K.spec.degree)) // modulus).coeffs()[::-1]
    descending, sums = [c.raw for c in reversed(f.coefficients())], list[Any]()
    traces, found = list[Any](), list[Any]([fmpq(1)])
    for k in range(1, degree + 1):
        own = descending[k] * k if k <= f.degree else fmpq_poly()
        sums.append(-sum(map(mul, descending[1:], reversed(sums)), own) % modulus)
        traces.append(sum(map(mul, sums[-1].coeffs(), of_theta), fmpq()))
        found.append(-sum(map(mul, found, reversed(traces))) / k)
    return NativePolynomial(QQ, fmpq_poly(found[::-1]))


def modular_gcd(f: Polynomial[Element], g: Polynomial[Element]) -> Polynomial[Element]:
    """Return the gcd of monic f and g over a number field, lifted from its residues.

    Modulo a prime the gcd can only gain degree, so a lift that divides both is the greatest.
    """
    K, reducers = f.field, (Reducer(as_row(f)), Reducer(as_row(g)))
    lifter = Lifter(K, (1, f.degree + 2))
    for prime in primes(_GCD_PRIME_BITS):
        try:
            ring = residue_ring(K.spec, prime)
            f_mod, g_mod = (from_row(reducer.modulo(ring)) for reducer in reducers)
            image = as_row(f_mod.gcd(g_mod))
        except ZeroDivisionError:
            continue
        if image.shape < lifter.shape:
            lifter = Lifter(K, image.shape)
        if image.shape == lifter.shape:
            lifter.add(image)
            row = lifter.candidate()
            if row is not None and not f % (h := from_row(row)) and not g % h:
                return h
    raise AssertionError("there are infinitely many primes")
