"""The units of a finite field K[y]/(h), a cyclic group: powers, roots and logarithms."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate, count, repeat
from math import gcd, isqrt
from random import Random
from typing import Generic

import attrs

from polymateq._algebra.algorithms.constructions import random_polynomial, variable
from polymateq._algebra.polynomial import Polynomial, power_modulo
from polymateq._algebra.scalar import E
from polymateq._limits import enforce
from polymateq._numbers.integers.primes import prime_powers


@attrs.frozen
class Units(Generic[E]):
    """The multiplicative group of K[y]/(h), for an irreducible h over a finite field K.

    An element is held as its remainder by h, the `modulus`. Every random search has a fixed seed.
    """

    modulus: Polynomial[E]

    @cached_property
    def order(self) -> int:
        size: int = (self.modulus.field.spec.order or 0) ** self.modulus.degree
        return size - 1

    @property
    def one(self) -> Polynomial[E]:
        return self.modulus**0

    def times(self, a: Polynomial[E], b: Polynomial[E]) -> Polynomial[E]:
        return a * b % self.modulus

    def power(self, a: Polynomial[E], exponent: int) -> Polynomial[E]:
        return power_modulo(a, exponent % self.order, self.modulus)

    def _powers(self, a: Polynomial[E], length: int) -> Iterator[Polynomial[E]]:
        return accumulate(repeat(a, length - 1), self.times, initial=self.one)

    def extended(self, degree: int) -> tuple[Units[E], Polynomial[E]]:
        """Return the units of the extension field of this degree, and the image of y in it.

        If H is an irreducible factor of h(u), then u is a root of h modulo H.
        """
        h, random = self.modulus, Random(0)
        if degree == 1:
            return self, variable(h.field) % h
        for attempt in count():
            u = random_polynomial(h.field, degree + 1 + attempt // degree, random)
            for H, _ in h.compose(u).factor() if u.degree > 0 else ():
                if H.degree == h.degree * degree:
                    return Units(H), u % H
        raise AssertionError

    def minimal(self, a: Polynomial[E]) -> Polynomial[E]:
        """Return the minimal polynomial of a over K."""
        K, n = self.modulus.field, self.modulus.degree
        padded = (
            (*b.coefficients(), *[K.zero] * (n - 1 - b.degree)) for b in self._powers(a, n + 1)
        )
        powers = K.build_matrix((n + 1, n), [c for row in padded for c in row])
        return K.build_polynomial(powers.transpose().kernel().transpose().rows()[0])

    def of_order(self, order: int) -> Polynomial[E]:
        """Return an element of exactly this order, which must divide that of the group."""
        return self.power(self._raised_to_order(self.order // order, order), self.order // order)

    def _raised_to_order(self, exponent: int, order: int) -> Polynomial[E]:
        """Return a z such that z^exponent has this order, the largest that such a power has."""
        primes, random = set(_primes_of(order)), Random(0)
        while True:
            if z := random_polynomial(self.modulus.field, self.modulus.degree, random):
                power = self.power(z, exponent)
                if all(self.power(power, order // prime) != self.one for prime in primes):
                    return z

    def root(self, a: Polynomial[E], m: int) -> Polynomial[E]:
        """Return one m-th root of a, which must have one, by Adleman, Manders and Miller's method.

        The order of a divides easy·hard, where m is prime to the first factor and has every prime
        of the second. A power of a is right up to an error whose order divides the second.
        """
        rest = self.order // gcd(m, self.order)
        easy = _prime_to(rest, m)
        hard = rest // easy
        guess = self.power(a, hard * pow(m * hard, -1, easy))
        if hard == 1 or self.power(guess, m) == a:
            return guess
        error, cofactor = self.times(a, self.power(guess, -m)), _prime_to(self.order, hard)
        z = self.power(self._raised_to_order(cofactor * m, hard), cofactor)
        return self.times(guess, self.power(z, self.logarithm(error, self.power(z, m), hard)))

    def logarithm(self, a: Polynomial[E], base: Polynomial[E], order: int) -> int:
        """Return the k with base^k = a, found prime by prime (Pohlig and Hellman).

        `order` is the order of the base, and a must be a power of the base.
        """
        found, known = 0, 1
        for prime in _primes_of(order):
            rest = self.power(
                self.times(a, self.power(base, -found % order)), order // (known * prime)
            )
            found += known * self._small_logarithm(rest, self.power(base, order // prime), prime)
            known *= prime
        return found

    def _small_logarithm(self, a: Polynomial[E], base: Polynomial[E], order: int) -> int:
        """Return the k with base^k = a, found by baby steps and giant steps."""
        steps = isqrt(order) + 1
        enforce("search", steps, "the number of steps of a discrete logarithm")
        babies = {b.coefficients(): i for i, b in enumerate(self._powers(base, steps))}
        giants = accumulate(repeat(self.power(base, -steps % order)), self.times, initial=a)
        keys = enumerate(b.coefficients() for b in giants)
        return next(j * steps + babies[key] for j, key in keys if key in babies) % order


def _primes_of(order: int) -> list[int]:
    """Return the prime factors of the order, each as often as it divides."""
    return [p for p, k in prime_powers(order, "a number of roots of unity") for _ in range(k)]


def _prime_to(n: int, m: int) -> int:
    """Return the largest divisor of n that is prime to m."""
    while (m := gcd(n, m)) > 1:
        n //= m
    return n
