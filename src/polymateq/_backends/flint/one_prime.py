"""Solving p(X) = A for a dense rational A in about n³ steps, without its characteristic polynomial.

docs/mathematics.md has the proof. Modulo a prime at which χ is squarefree, every solution
reduces to a choice of one root of p(x) - λ in each residue field of λ. The choices whose first
column is small are lifted and checked, and they are all once they reach a bound.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import chain, islice, product
from math import prod
from operator import add
from typing import Any

import attrs
import gmpy2
from flint import fmpz_mod_poly_ctx, fq_default_ctx, fq_default_poly_ctx, nmod_mat, nmod_poly

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.settled import Settled
from polymateq._backends.element import Element
from polymateq._backends.flint.modular import Lifter, common_denominator
from polymateq._backends.flint.native import raw_of
from polymateq._backends.flint.residues import WORD_BITS, Residues
from polymateq._progress import report

LEAST_SIZE = 80
"""Below this, an attempt that fails would cost over a fifth of the general route."""
_MOST_DEGREE = 6
_MOST_CHOICES = 4096
_MOST_PRIMES, _MOST_UNLUCKY = 24, 2
_LEAST_BITS, _SLACK_BITS, _SCOUTING_BITS = 24, 8, 9
_TESTED_ENTRIES = 12
_CHEAP_DEGREE = 8


@attrs.frozen
class _Image:
    """The equation modulo a prime at which χ is squarefree."""

    prime: int
    A: Any
    p: Any
    characteristic: Any
    factors: list[Any]
    krylov: Any


@attrs.frozen
class _Equation:
    A: Matrix[Element]
    p: Polynomial[Element]
    numerators: Any
    denominator: int

    def images(self, bits: int, main: bool = False) -> Iterator[_Image]:
        """At the primes from 2^bits up, until χ has had a square factor too often.

        FLINT's `minpoly` can take n⁴ steps, so it waits until χ is known to be squarefree.
        """
        prime, unlucky, f = 2**bits, 0, raw_of(self.p)
        while unlucky < _MOST_UNLUCKY:
            prime = int(gmpy2.next_prime(prime))
            if not (self.denominator * f.denom() * f.numer().leading_coefficient()) % prime:
                continue
            report("reducing modulo a prime")
            A = nmod_mat(self.numerators, prime) * pow(self.denominator, -1, prime)
            minimal, K = _by_krylov(A) if main else (A.minpoly(), None)
            factors = minimal.factor()[1] if minimal.degree() == A.nrows() else []
            if sum(g.degree() for g, _ in factors) < A.nrows():
                unlucky += 1
                continue
            p = nmod_poly(f.numer(), prime) * pow(int(f.denom()), -1, prime)
            yield _Image(prime, A, p, minimal, sorted((g for g, _ in factors), key=len), K)


def settle(A: Matrix[Element], p: Polynomial[Element]) -> Settled[Element] | None:
    """None if the solutions are not small, or χ is not shown to be irreducible."""
    n = A.shape[0]
    if n < LEAST_SIZE or not 2 <= p.degree <= min(_MOST_DEGREE, n - 1):
        return None
    numerators, denominator = raw_of(A).numer_denom()
    equation = _Equation(A, p, numerators, int(denominator))
    bits = _main_bits(equation)
    main = next(equation.images(bits if bits < WORD_BITS else _LEAST_BITS, True), None)
    if main is None or 2 ** len(main.factors) > _MOST_CHOICES:
        return None
    minimal = []
    for g in main.factors:
        if not (found := _roots_in_residue_field(main.p, g)):
            return Settled((), main.prime, g.degree())
        minimal.append(found)
    solutions = _small_solutions(equation, main, minimal) if bits < WORD_BITS else []
    return _completed(equation, main, solutions, [len(found) for found in minimal])


def _main_bits(equation: _Equation) -> int:
    """Enough for the entries of a solution that is as small as A suggests."""
    N = equation.numerators
    height: int = max(N[i, j].bit_length() for i in range(N.nrows()) for j in (0, i))
    bits = (height + 2 * equation.denominator.bit_length()) // equation.p.degree
    return max(bits + 2 * _SLACK_BITS, _LEAST_BITS)


def _completed(
    equation: _Equation, main: _Image, solutions: list[Matrix[Element]], counts: list[int]
) -> Settled[Element] | None:
    """Further primes show that these are all the solutions, or that there is none."""
    n, bound = equation.A.shape[0], equation.p.degree
    if len(solutions) > min(counts):  # then χ is reducible, or the prime is critical
        return None
    degrees, most = -1, _MOST_PRIMES if solutions else 1
    for image in chain([main], islice(equation.images(_SCOUTING_BITS), most)):
        # The degrees that a factor of χ over the integers could have, as the bits of a number.
        degrees &= reduce(lambda sums, g: sums | sums << g.degree(), image.factors, 1)
        for number, g in enumerate(image.factors):
            if image is main or (len(solutions) < bound and g.degree() <= _CHEAP_DEGREE):
                count = (
                    counts[number] if image is main else len(_roots_in_residue_field(image.p, g))
                )
                if not count:
                    return Settled((), image.prime, g.degree())
                if g.compose(image.p).gcd(image.p.derivative()).is_one():
                    bound = min(bound, count)
        if degrees == 1 + 2**n and len(solutions) == bound:
            return Settled(tuple(solutions), image.prime, n)
    return None


def _roots_in_residue_field(p: Any, g: Any) -> list[Any]:
    """The minimal polynomials of the roots of p(x) - λ in the field of a root λ of g.

    They are the factors of g(p(x)) that have the degree d of g. Doubling by composition gives
    x^(ℓ^d) and the trace of x together. The first tells those factors from the others, and the
    second takes a value in GF(ℓ) on each of them, which mostly tells them apart.
    """
    d, f = g.degree(), g.compose(p)
    if d <= _CHEAP_DEGREE:
        return [h for h, _ in f.factor()[1] if h.degree() == d]
    prime, x = f.modulus(), nmod_poly([0, 1], f.modulus())
    power = frobenius = x.pow_mod(prime, f)
    trace = x
    for bit in bin(d)[3:]:
        power, trace = power.compose_mod(power, f), trace + trace.compose_mod(power, f)
        if bit == "1":
            power, trace = power.compose_mod(frobenius, f), trace + power
    pending, found = [f.gcd(power - x)], []
    for shift in range(40):
        found += [h for h in pending if h.degree() == d]
        if not (pending := [h for h in pending if h.degree() > d]):
            return found
        halves = [h.gcd(((trace + shift) % h).pow_mod(prime // 2, h) - 1) for h in pending]
        pending = halves + [h // half for h, half in zip(pending, halves, strict=True)]
    return found + [u for h in pending for u, _ in h.factor()[1]]


def _as_polynomial_in_lambda(p: Any, g: Any, h: Any) -> Any:
    """The common root of h(x) and p(x) - λ, in the field of λ."""
    prime = p.modulus()
    integers = fmpz_mod_poly_ctx(prime)
    K: Any = fq_default_ctx(modulus=integers(list(map(int, g.coeffs()))), check_modulus=False)
    digits = []
    while not h.is_zero():  # h = Σ digitᵢ(x)·p(x)^i
        h, digit = divmod(h, p)
        digits.append(digit)
    value = K.gen() if g.degree() > 1 else K(int(-g[0]))
    ring: Any = fq_default_poly_ctx(K)
    columns = ([int(digit[j]) for digit in digits] for j in range(p.degree()))
    remainder = ring([K(c[:-1]) + c[-1] * value ** (len(c) - 1) for c in columns])
    common = remainder.gcd(ring(list(map(int, p.coeffs()))) - value)
    return nmod_poly(list(map(int, (-common[0]).to_list())), prime)


def _by_krylov(A: Any) -> tuple[Any, Any]:
    """χ, or 0 if the first unit vector is not cyclic; and that vector's Krylov matrix."""
    n, prime = A.nrows(), A.modulus()
    K = _krylov(A, nmod_mat(n, 1, [1] + [0] * (n - 1), prime))
    try:
        lower = K.transpose().solve(A * nmod_mat(n, 1, [-K[n - 1, j] for j in range(n)], prime))
    except ZeroDivisionError:
        return nmod_poly([], prime), K
    return nmod_poly([*lower.entries(), 1], prime), K


def _krylov(A: Any, v: Any) -> Any:
    """The matrix with the rows (Aⁱv)ᵀ."""
    entries = v.entries()
    for _ in range(A.nrows() - 1):
        v = A * v
        entries += v.entries()
    return nmod_mat(A.nrows(), A.nrows(), entries, A.modulus())


def _small_solutions(
    equation: _Equation, image: _Image, minimal: list[list[Any]]
) -> list[Matrix[Element]]:
    n, prime, chi, K = image.A.nrows(), image.prime, image.characteristic, image.krylov
    if prod(map(len, minimal)) > _MOST_CHOICES:
        return []
    parts = []  # for each residue field, the first column of X there, for each root
    for g, roots in zip(image.factors, minimal, strict=True):
        others = chi // g
        unit = others.xgcd(g)[1]
        qs = (_as_polynomial_in_lambda(image.p, g, h) * unit % g * others for h in roots)
        parts.append([nmod_mat(1, n, [*q.coeffs(), *[0] * (n - len(q))], prime) * K for q in qs])
    heads = [
        [([int(v[0, j]) for j in range(min(n, _TESTED_ENTRIES))], v) for v in part]
        for part in parts
    ]
    solutions: list[Matrix[Element]] = []
    even, skipped = not any(equation.p.coefficients()[1::2]), []
    for choice in product(*heads):
        head = [sum(column) % prime for column in zip(*(head for head, _ in choice), strict=True)]
        if common_denominator(head, prime, _SLACK_BITS) is None:
            continue
        first = reduce(add, (v for _, v in choice))
        if first in skipped:
            continue
        if len(solutions) >= equation.p.degree:  # more than an irreducible χ allows
            return []
        lifter = Lifter(equation.A.field, (n, n), _SLACK_BITS)
        residues = K.solve(_krylov(image.A, first.transpose())).transpose()
        lifter.add(Residues(prime).from_layers([residues]))
        if (X := lifter.candidate()) is not None and equation.p(X) == equation.A:
            solutions += [X, -X] if even else [X]
            skipped += [-first] if even else []
    return solutions
