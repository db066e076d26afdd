"""Surds: sums of radicals and roots of unity, held in a form in which like terms combine.

Every step is an identity. Ball arithmetic is asked only for a sign, or for a guess that is then
proved. Where it does not answer at once, or a sum grows long, `NoSurdError` is raised. Angles are
counted in *half turns*, that is, in multiples of π.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import floor, prod
from typing import TypeAlias, TypeVar

import attrs
from flint import acb, arb, fmpz, fmpz_poly

from polymateq._algebra.spec import FieldSpec, symbol_of
from polymateq._backends.flint.native import raw_of
from polymateq._numbers.fields.tower import rational_polynomial
from polymateq._numbers.roots.isolation import exact, rational_ball, refine, roots_of
from polymateq._syntax import tree
from polymateq._syntax.tree import Atom, Node, Radical, RootOf

_MOST_BITS, _MOST_TERMS, _MOST_TURNS = 256, 64, 1000
K = TypeVar("K")
HALF = Fraction(1, 2)


class NoSurdError(Exception):
    """The number is no short sum of this kind."""


@attrs.frozen
class Cosine:
    """The number cos(π·angle), for an angle between 0 and 1/2."""

    angle: Fraction


Base: TypeAlias = "int | Cosine | Surd"
"""The base of a power: a positive number, or -1, whose powers are the roots of unity."""
Term: TypeAlias = frozenset[tuple[Base, Fraction]]
"""A product of powers, as (base, exponent) pairs. An integer has an exponent between 0 and 1."""


@attrs.frozen
class Surd:
    """A linear combination, with rational coefficients, of products of rational powers."""

    terms: frozenset[tuple[Term, Fraction]]
    """The products, each with its coefficient."""

    @classmethod
    def of(cls, c: int | Fraction, powers: Mapping[Base, Fraction] | None = None) -> Surd:
        """Return the surd with one term: c times each base to its exponent."""
        c, kept = Fraction(c), []
        for base, exponent in (powers or {}).items():
            if isinstance(base, int):
                c, exponent = c * Fraction(base) ** floor(exponent), exponent % 1
            kept += [(base, exponent)] * bool(exponent)
        return cls(frozenset([(frozenset(kept), c)] if c else []))

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __add__(self, other: Surd) -> Surd:
        return total([self, other])

    def __sub__(self, other: Surd) -> Surd:
        return self + other * Surd.of(-1)

    def __mul__(self, other: Surd) -> Surd:
        return total(
            Surd.of(c * d, _sum_by_key([*s, *t])) for s, c in self.terms for t, d in other.terms
        )

    def __pow__(self, exponent: int) -> Surd:
        if len(self.terms) == 1 and exponent < _MOST_TURNS:
            ((term, c),) = self.terms
            return Surd.of(c**exponent, {base: e * exponent for base, e in term})
        if exponent > _MOST_TERMS:
            raise NoSurdError
        return prod([self] * exponent, start=Surd.of(1))

    def __truediv__(self, other: Surd) -> Surd:
        return self * other.raised(Fraction(-1))

    def raised(self, exponent: Fraction) -> Surd:
        """Return the principal value of a rational power.

        Unless `polar` finds the argument, only the exponents -1 and 1/2 are possible.
        """
        if not self:
            return self
        if (polar := self.polar()) is not None:
            modulus, angle = polar
            powers = {base: e * exponent for base, e in _powers_of(modulus).items()}
            return Surd.of(1, {**powers, -1: angle * exponent})
        x, y = self.parts()
        square = x * x + y * y
        if exponent == -1:
            return (x - y * turn(HALF)) / square
        if exponent != HALF:
            raise NoSurdError
        r, half = square.raised(HALF), Surd.of(HALF)
        real, imag = (((r + x) * half).raised(HALF), ((r - x) * half).raised(HALF))
        return real + imag * turn(HALF * y.sign())

    def polar(self) -> tuple[Surd, Fraction] | None:
        """Return the modulus and the argument over π, or None unless that is evidently rational."""
        if len(self.terms) == 1:
            angle = dict(next(iter(self.terms))[0]).get(-1, Fraction())
        else:
            guess = refine(lambda: exact((self.ball().arg() / arb.pi()).mid()), _MOST_BITS)
            angle = guess.limit_denominator(_MOST_TURNS) % 1
        modulus, rest = (self * turn(-angle)).parts()
        if rest:
            return None
        if modulus.sign() > 0:
            return modulus, angle
        return modulus * Surd.of(-1), angle - 1 if angle else Fraction(1)

    def parts(self) -> tuple[Surd, Surd]:
        """Return the real part and the imaginary part."""
        each = [(Surd.of(c, _without_turn(t)), dict(t).get(-1, Fraction())) for t, c in self.terms]
        x, y = (total(r * _cosine(angle - shift) for r, angle in each) for shift in (0, HALF))
        return x, y

    def ball(self) -> acb:
        """Return a ball around the value, at the working precision."""
        powers = (
            [rational_ball(c), *(_power_ball(*power) for power in term)] for term, c in self.terms
        )
        return sum((prod(factors, start=acb(1)) for factors in powers), acb(0))

    @property
    def may_vanish(self) -> bool:
        """Whether a ball of fixed precision fails to tell the value from 0."""
        return refine(lambda: self.ball().contains(0), _MOST_BITS)

    def sign(self) -> int:
        """Return the sign of a real surd, or raise `NoSurdError` if it may be 0."""
        if self.may_vanish:
            raise NoSurdError
        return refine(lambda: 1 if self.ball().real > 0 else -1, _MOST_BITS)


def total(summands: Iterable[Surd]) -> Surd:
    """Return the sum of some surds, or raise `NoSurdError` if it has too many terms."""
    terms = _sum_by_key(term for summand in summands for term in summand.terms)
    if len(terms) > _MOST_TERMS:
        raise NoSurdError
    return Surd(frozenset((term, c) for term, c in terms.items() if c))


def turn(half_turns: Fraction) -> Surd:
    """Return the root of unity exp(iπ·half_turns)."""
    return Surd.of(1, {-1: half_turns})


def surd(node: Node, known: Mapping[Node, Surd] | None = None) -> Surd:
    """Return the value of an expression as a surd, or raise `NoSurdError`.

    `known` gives the values of names in the expression.
    """

    def leaf(atom: Atom) -> Surd:
        match atom:
            case Radical(base, index):
                return surd(base, known).raised(Fraction(1, index))
            case RootOf():
                return _root_of_unity(atom)
        if known and atom in known:
            return known[atom]
        if atom.name != "i" or (isinstance(atom.home, FieldSpec) and symbol_of(atom.home)):
            raise NoSurdError
        return turn(HALF)

    return tree.evaluate(node, Surd.of, leaf)


def _root_of_unity(root: RootOf) -> Surd:
    f = raw_of(rational_polynomial(root.polynomial))
    order = f.denom() == 1 and fmpz_poly(f.numer()).is_cyclotomic()
    if not order:
        raise NoSurdError
    z = roots_of(f)[root.index]
    steps = refine(lambda: (z.ball().arg() / arb.pi() * order).unique_fmpz())
    return turn(Fraction(int(steps), order))


def _sum_by_key(pairs: Iterable[tuple[K, Fraction]]) -> dict[K, Fraction]:
    sums: dict[K, Fraction] = {}
    for key, value in pairs:
        sums[key] = sums.get(key, 0) + value
    return sums


def _without_turn(term: Term) -> dict[Base, Fraction]:
    return {base: exponent for base, exponent in term if base != -1}


def _powers_of(positive: Surd) -> dict[Base, Fraction]:
    """Return a positive surd as a product of powers. Small primes leave its coefficient."""
    if len(positive.terms) > 1:
        return {positive: Fraction(1)}
    ((term, c),) = positive.terms
    if max(c.numerator, c.denominator).bit_length() > _MOST_BITS:
        raise NoSurdError
    sides = ((c.numerator, 1), (c.denominator, -1))
    primes = ((int(p), Fraction(k * s)) for n, s in sides for p, k in fmpz(n).factor_smooth(12, 0))
    return _sum_by_key([*term, *primes])


def _cosine(angle: Fraction) -> Surd:
    """Return cos(π·angle), as a radical if its square is rational."""
    angle = min(angle % 2, -angle % 2)
    sign, angle = (1, angle) if angle <= HALF else (-1, 1 - angle)
    quarters = {1: 4, 2: 0, 3: 1, 4: 2, 6: 3}.get(angle.denominator)  # 4·cos²
    if quarters is None:
        return Surd.of(sign, {Cosine(angle): Fraction(1)})
    if not quarters:
        return Surd.of(0)
    return Surd.of(sign, {p: e / 2 for p, e in _powers_of(Surd.of(Fraction(quarters, 4))).items()})


def _power_ball(base: Base, exponent: Fraction) -> acb:
    if isinstance(base, Cosine):
        return rational_ball(base.angle).cos_pi() ** rational_ball(exponent)
    if isinstance(base, Surd):
        return base.ball() ** rational_ball(exponent)
    return (
        rational_ball(exponent).exp_pi_i()
        if base == -1
        else rational_ball(base) ** rational_ball(exponent)
    )
