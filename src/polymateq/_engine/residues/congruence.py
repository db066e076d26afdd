"""Solves p(X^m) = A modulo an integer, by splitting it into smaller congruences.

The Chinese remainder theorem splits it into prime powers. Modulo each of those, the primary
decomposition of A modulo the prime lifts, and splits it into direct summands.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import accumulate, chain, pairwise
from math import gcd, isqrt, lcm, prod
from operator import mul

import attrs

from polymateq._algebra.algorithms.constructions import (
    columns,
    companion_matrix,
    direct_sum,
    from_row,
    product,
    side_by_side,
    unit_vector,
)
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._algebra.scalar import Scalar, as_rational
from polymateq._engine.answer import Answer, Budget, Mark, Proof
from polymateq._engine.laziness import lazy_product
from polymateq._engine.residues.lifting import LIFTS, Summand, is_regular
from polymateq._engine.residues.rings import (
    digit_tuples,
    integers,
    inverse,
    moved,
    moved_polynomial,
    ring,
)
from polymateq._errors import LimitError
from polymateq._forms.primary import Primary
from polymateq._limits import enforce, limits
from polymateq._numbers.integers.primes import prime_powers
from polymateq._syntax.numerals import write_count

Flat = list[int]
"""A matrix of integers, listed row after row."""

_SCOUTED_MODULI = (2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 25, 27)
_SCOUTED_SIZE, _SCOUTING_STEPS = 12, 300


@attrs.frozen(eq=False)
class PrimePower:
    """The congruence p(X^m) = A modulo prime^power, for an n x n matrix A.

    p is given by its ascending coefficients, and has no constant term. Iteration yields the
    solutions.
    """

    p: Sequence[int]
    A: Flat
    n: int
    prime: int
    power: int
    m: int = 1

    @property
    def modulus(self) -> int:
        modulus: int = self.prime**self.power
        return modulus

    @cached_property
    def _content(self) -> int:
        """The gcd c of the modulus and the coefficients of p. X matters only modulo modulus/c."""
        return gcd(self.modulus, *self.p)

    @cached_property
    def _whole(self) -> Summand | None:
        """The equation divided by its content, or None if p is 0 modulo the modulus."""
        c = self._content
        if c == self.modulus:
            return None
        R = ring(self.modulus // c)
        power = self.power - next(k for k in range(self.power) if self.prime**k == c)
        p = R.build_polynomial([R.rational(a // c) for a in self.p])
        return Summand(
            p,
            R.build_matrix((self.n, self.n), [a // c for a in self.A]),
            self.prime,
            power,
            self.m,
            PrimePower,
        )

    @cached_property
    def _split(self) -> tuple[list[Summand], tuple[Matrix[Scalar], Matrix[Scalar]] | None]:
        """The direct summands of the equation, and the change of basis with its inverse, if any.

        Each eigenvalue modulo the prime at which lifts may be singular has a summand of its own,
        and the other eigenvalues share one.
        """
        whole = self._whole
        if whole is None or whole.power == 1:
            return [whole] if whole else [], None
        regular = [s.component for s in whole.below.fibres if is_regular(s.covering)]
        groups = [[s.component] for s in whole.below.fibres if not is_regular(s.covering)]
        groups += [regular] if regular else []
        if len(groups) == 1:
            return [whole], None
        bases = [_lifted_basis(whole, group) for group in groups]
        T = side_by_side(bases)
        T_inverse = inverse(T, self.prime)
        A, ends = T_inverse @ whole.A @ T, accumulate((B.shape[1] for B in bases), initial=0)
        places = [range(start, stop) for start, stop in pairwise(ends)]
        return [attrs.evolve(whole, A=A.take(r, r)) for r in places], (T, T_inverse)

    @property
    def _fails_at_once(self) -> bool:
        """Whether the content does not divide A, or else there is no solution modulo the prime."""
        if any(a % self._content for a in self.A):
            return True
        return self._whole is not None and not all(s.count for s in self._whole.below.fibres)

    def count(self, budget: Budget) -> int:
        """Return the number of solutions."""
        if self._fails_at_once:
            return 0
        free: int = self._content ** len(self.A)
        return free * prod(part.count(budget) for part in self._split[0])

    def __iter__(self) -> Iterator[Flat]:
        if self._fails_at_once:
            return
        (parts, change), step = self._split, self.modulus // self._content
        for blocks in lazy_product([part.__iter__ for part in parts]):
            low = [0] * len(self.A)
            if blocks:
                X = direct_sum(blocks)
                low = integers(change[0] @ X @ change[1] if change else X)
            if self._content == 1:
                yield low
                continue
            for top in digit_tuples(self._content, len(low)):
                yield [a + step * b for a, b in zip(low, top, strict=True)]


def _lifted_basis(whole: Summand, group: Sequence[Primary[Scalar]]) -> Matrix[Scalar]:
    """Return a basis of the summand of A that reduces to these components modulo the prime.

    It is the image of their idempotent, a polynomial in A that Newton's method lifts.
    """
    F, R = ring(whole.prime), whole.A.field
    inside = product(F, (c.factor ** c.sizes[0] for c in group))
    others = [
        at.component for at in whole.below.fibres if all(at.component is not c for c in group)
    ]
    outside = product(F, (c.factor ** c.sizes[0] for c in others))
    times = outside(companion_matrix(inside).transpose())
    unit = from_row(times.solve(unit_vector(F, inside.degree, 0)).transpose())
    E = moved_polynomial(unit * outside, R)(whole.A)
    while (square := E @ E) != E:
        E = square * 3 - square @ E * 2
    return columns(E, moved(E, F).rref()[1])


def solutions_modulo(p: Sequence[int], A: Flat, modulus: int, m: int = 1) -> Answer[Flat]:
    """Return the solutions of p(X^m) = A modulo the modulus.

    p is given by its coefficients, the constant first. A and the solutions are listed row after
    row.
    """
    n = isqrt(len(A))
    shifted = [a - p[0] * (place % (n + 1) == 0) for place, a in enumerate(A)]
    parts = [PrimePower([0, *p[1:]], shifted, n, *pair, m) for pair in _prime_powers(modulus)]
    units = [(rest := modulus // part.modulus) * pow(rest, -1, part.modulus) for part in parts]

    def listing() -> Iterator[Flat | Mark]:
        limit = None
        for part in parts:  # one without a solution decides, even if another exceeds a limit
            try:
                if next(iter(part), None) is None:
                    yield Proof(_failure(part))
                    return
            except LimitError as error:
                limit = error
        if limit:
            raise limit
        for each in lazy_product([part.__iter__ for part in parts]):
            yield [sum(map(mul, units, residues)) % modulus for residues in zip(*each, strict=True)]

    return Answer(listing, lambda: prod(part.count(Budget(LIFTS)) for part in parts))


def _prime_powers(modulus: int) -> list[tuple[int, int]]:
    enforce("field_bits", modulus.bit_length() - 1, "the length of the modulus")
    try:
        return prime_powers(modulus, "the modulus")
    except LimitError as error:
        hint = 'If you know its factors, write the modulus as their product, as in "1009^2 * 1013"'
        raise LimitError(f"{error}. {hint}") from None


def modulus_without_solution(p: Polynomial[Scalar], A: Matrix[Scalar]) -> int | None:
    """Return a small modulus that proves that the rational p(X) = A has no integer solution.

    Return None if a quick search finds no such modulus.
    """
    if A.shape[0] > _SCOUTED_SIZE:
        return None
    values = [as_rational(A.field, e) or 0 for e in chain(p.coefficients(), *A.rows())]
    d, k = lcm(*(e.denominator for e in values)), p.degree + 1
    whole = [int(e * d) for e in values]
    for modulus in _SCOUTED_MODULI:
        with suppress(LimitError), limits(search=_SCOUTING_STEPS):
            if isinstance(next(solutions_modulo(whole[:k], whole[k:], modulus).listing()), Proof):
                return modulus
    return None


def _failure(part: PrimePower) -> str:
    """Return the sentence that says why there is no solution modulo this prime power."""
    prime, power = write_count(part.prime), write_count(part.modulus)
    if any(a % part._content for a in part.A):
        return f"Modulo {write_count(part._content)}, the unknown drops out, and the rest is false."
    if not part._fails_at_once:
        return f"No solution modulo {prime} lifts to one modulo {power}."
    if part._content > 1:
        return f"With {write_count(part._content)} cancelled, there is none modulo {prime}."
    return f"There is none over GF({prime}); solving there gives the reason and a certificate."
