"""Solving p(X) = A for a dense rational A in about n³ steps, without its characteristic polynomial.

Call that polynomial χ. Modulo a prime at which χ is squarefree, every solution reduces to a choice
of one root of p(x) - λ in the residue field of each eigenvalue λ. The choices whose first column is
small are lifted from one *main* prime and checked. Further primes bound the number of solutions,
and once that many are found, they are all. docs/mathematics.md has the proof.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import chain, islice
from math import gcd, prod
from typing import Any

import attrs
from flint import nmod_mat, nmod_poly

from polymateq._algebra.algorithms.factoring import stages_of
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.shortcut import ShortcutAnswer
from polymateq._backends.element import Element
from polymateq._backends.flint.cyclic import krylov
from polymateq._backends.flint.native import raw_of
from polymateq._backends.flint.residues import WORD_BITS
from polymateq._backends.flint.small_factors import CHEAP_DEGREE, finite_least_factors, next_prime
from polymateq._backends.flint.small_solutions import (
    MOST_CHOICES,
    SLACK_BITS,
    Image,
    small_solutions,
)
from polymateq._progress import report

LEAST_SIZE = 32
"""The least n for this route.

Below it both routes take milliseconds, and the general one gives the plainer reasons.
"""
_MOST_STAGE = 12
_MOST_PRIMES, _MOST_MAIN_PRIMES, _MOST_UNLUCKY = 24, 4, 2
_LEAST_BITS, _SCOUTING_BITS = 20, 9


@attrs.frozen
class _Equation:
    """The equation p(X) = A, with A = numerators/denominator and p the composition of `stages`."""

    A: Matrix[Element]
    p: Polynomial[Element]
    stages: Sequence[Polynomial[Element]]
    numerators: Any
    denominator: int

    def images(self, bits: int, main: bool = False) -> Iterator[Image]:
        """Yield the equation modulo primes from 2^bits up, until too many have been unlucky.

        A prime is unlucky if χ is not shown to be squarefree there. With `main`, χ comes from a
        Krylov matrix, which the image keeps. FLINT's `minpoly` can take n⁴ steps, so it is used
        only later, when χ is known to be squarefree. Only primes with few roots of unity are taken,
        since they leave x^m few roots.
        """
        prime, unlucky, parts = 2**bits, 0, list(map(raw_of, (self.p, *self.stages)))
        bad = self.denominator * prod(f.denom() * f.numer().leading_coefficient() for f in parts)
        while unlucky < _MOST_UNLUCKY:
            prime = next_prime(prime)
            if not bad % prime or gcd(prime - 1, self.p.degree) > 2:
                continue
            report("reducing modulo a prime")
            A = nmod_mat(self.numerators, prime) * pow(self.denominator, -1, prime)
            minimal, K = _by_krylov(A) if main else (A.minpoly(), None)
            factors = minimal.factor()[1] if minimal.degree() == A.nrows() else []
            if sum(g.degree() for g, _ in factors) < A.nrows():
                unlucky += 1
                continue
            p, *stages = (
                nmod_poly(f.numer(), prime) * pow(int(f.denom()), -1, prime) for f in parts
            )
            yield Image(prime, A, p, stages, minimal, sorted((g for g, _ in factors), key=len), K)


def settle(A: Matrix[Element], p: Polynomial[Element]) -> ShortcutAnswer[Element] | None:
    """Return all rational solutions of p(X) = A, or None if this route does not decide.

    It does not if A is small or p is unfit, if the solutions are not small, or if there are some
    and χ is not shown to be irreducible.
    """
    n = A.shape[0]
    if n < LEAST_SIZE or not 2 <= p.degree < n:
        return None
    stages = stages_of(p)
    if max(stage.degree for stage in stages) > _MOST_STAGE:
        return None
    numerators, denominator = raw_of(A).numer_denom()
    equation = _Equation(A, p, stages, numerators, int(denominator))
    bits = _main_bits(equation)
    own_bits = bits if bits < WORD_BITS else WORD_BITS // 2
    for main in islice(equation.images(own_bits, True), _MOST_MAIN_PRIMES):
        if 2 ** len(main.factors) > MOST_CHOICES:
            break
        minimal = []
        for g in main.factors:
            if not (found := _roots_in_residue_field(main, g)):
                return ShortcutAnswer((), main.prime, g.degree())
            minimal.append(found)
        if prod(counts := list(map(len, minimal))) <= MOST_CHOICES:
            solutions = small_solutions(A, p, main, minimal, -(-bits // own_bits))
            return _completed(equation, main, solutions, counts)
    return None


def _main_bits(equation: _Equation) -> int:
    """Return the bits of a modulus that suffices for a solution as small as A suggests."""
    N = equation.numerators
    height: int = max(N[i, j].bit_length() for i in range(N.nrows()) for j in (0, i))
    bits = (height + 2 * equation.denominator.bit_length()) // equation.p.degree
    return max(bits + 2 * SLACK_BITS, _LEAST_BITS)


def _completed(
    equation: _Equation, main: Image, solutions: list[Matrix[Element]], counts: list[int]
) -> ShortcutAnswer[Element] | None:
    """Prove by further primes that these solutions are all, or that there is none; or return None.

    `counts` has the number of roots in each residue field at the main prime.
    """
    n, bound = equation.A.shape[0], equation.p.degree
    if len(solutions) > min(counts):  # then χ is reducible, or the prime is critical
        return None
    degrees, most = -1, _MOST_PRIMES if solutions else 1
    for image in chain([main], islice(equation.images(_SCOUTING_BITS), most)):
        # The degrees that a factor of χ over the integers could have, as the bits of a number.
        degrees &= reduce(lambda sums, g: sums | sums << g.degree(), image.factors, 1)
        for number, g in enumerate(image.factors):
            if image is main or (len(solutions) < bound and g.degree() <= CHEAP_DEGREE):
                count = counts[number] if image is main else len(_roots_in_residue_field(image, g))
                if not count:
                    return ShortcutAnswer((), image.prime, g.degree())
                if g.compose(image.p).gcd(image.p.derivative()).is_one():
                    bound = min(bound, count)
        if degrees == 1 + 2**n and len(solutions) == bound:
            return ShortcutAnswer(tuple(solutions), image.prime, n)
    return None


def _roots_in_residue_field(image: Image, g: Any) -> list[Any]:
    """Return the minimal polynomials of the roots of p(x) - λ in the field of a root λ of g.

    They are the factors of g(p(x)) that have the degree of g, found stage by stage.
    """
    x, found = nmod_poly([0, 1], image.prime), [g]
    for stage in image.stages:
        each = (finite_least_factors(u.compose(stage), x, image.prime, g.degree()) for u in found)
        found = [h * (1 / h.leading_coefficient()) for factors in each for h, _ in factors]
    return found


def _by_krylov(A: Any) -> tuple[Any, Any]:
    """Return χ, or 0 if the first unit vector is not cyclic; and that vector's Krylov matrix."""
    n, prime = A.nrows(), A.modulus()
    K = nmod_mat(n, n, krylov(A, nmod_mat(n, 1, [1] + [0] * (n - 1), prime), n), prime)
    try:
        lower = K.transpose().solve(A * nmod_mat(n, 1, [-K[n - 1, j] for j in range(n)], prime))
    except ZeroDivisionError:
        return nmod_poly([], prime), K
    return nmod_poly([*lower.entries(), 1], prime), K
