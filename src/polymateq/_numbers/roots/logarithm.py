"""Logarithms of algebraic numbers."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

import attrs
from flint import acb, arb, fmpz, fmpz_mat, fmpz_poly

from polymateq._errors import FieldError
from polymateq._numbers.fields.conjugation import is_imaginary, is_on_unit_circle
from polymateq._numbers.integers.reduction import reduced
from polymateq._numbers.roots.isolation import ExactNumber, Root, exact, refine
from polymateq._syntax.tree import Node

_ONE = Root((-1, 1), 0)
_LONGEST = 1000


@attrs.frozen
class Logarithm(ExactNumber):
    """The number (Log λ + 2πi·turns)/rate, where λ is `value` and Im Log λ lies in (-π, π].

    If its real or imaginary part is 0, that part of its ball is exactly 0. By the theorem of
    Gelfond and Schneider, this happens only if the numerator and the rate each lie on an axis.
    """

    value: Root
    turns: int
    rate: Root = _ONE

    @property
    def is_zero(self) -> bool:
        return self.value == _ONE and not self.turns

    @cached_property
    def _axes(self) -> tuple[bool, bool, bool]:
        """Three facts: whether |λ| is 1, whether λ is real, and whether the rate is imaginary."""
        return is_on_unit_circle(self.value), not self.value.side, is_imaginary(self.rate)

    def ball(self) -> acb:
        z, rate, (on_circle, real, imaginary) = self.value.ball(), self.rate.ball(), self._axes
        angle = arb.pi() * self.value.is_negative() if real else z.arg()
        logarithm = acb(0 if on_circle else abs(z).log(), angle + arb.pi() * (2 * self.turns))
        return logarithm * (acb(0, -1 / rate.imag) if imaginary else 1 / rate)

    def conjugate(self) -> Logarithm:
        turns = -self.turns - self.value.is_negative()
        return Logarithm(self.value.conjugate(), turns, self.rate.conjugate())

    def expression(self) -> Node:
        raise transcendental()


def transcendental() -> FieldError:
    """Return the error for a solution with logarithms in it that is asked for exact entries."""
    return FieldError(
        "this solution has logarithms or π in it, which no field here holds; "
        "use closed_form(), enclosure(digits), to_sympy() or to_numpy()"
    )


def half_turns(z: Root, direction: Root) -> Fraction | None:
    """Return the argument of z over π if that is rational, and else None.

    `direction` must be z over its conjugate.
    """
    if not (order := int(fmpz_poly(list(direction.minimal)).is_cyclotomic())):
        return None
    if not z.side:
        return Fraction(z.is_negative())
    return Fraction(int(refine(lambda: (z.ball().arg() * order / arb.pi()).unique_fmpz())), order)


def as_power(value: Fraction) -> tuple[Fraction, int]:
    """Return b > 1 and k with value = b^k, for a positive value other than 1.

    |k| is as large as roots of index up to 64 can make it.
    """
    base, k = (value, 1) if value > 1 else (1 / value, -1)
    for index in range(2, min(base.numerator.bit_length(), 64) + 1):
        while (root := _root(base, index)) ** index == base:
            base, k = root, k * index
    return base, k


def _root(value: Fraction, index: int) -> Fraction:
    return Fraction(*(int(fmpz(part).root(index)) for part in value.as_integer_ratio()))


def near_relations(logarithms: Sequence[Logarithm], bits: int) -> list[list[int]]:
    """Return short integer vectors m with |Σ mⱼ·logarithms[j]| < 2^-bits, by lattice reduction.

    That such a sum is 0 is for the caller to prove.
    """

    def answer() -> list[list[int]] | None:
        balls = [each.ball() * 4**bits for each in logarithms]
        if not all(z.rad() < 1 for z in balls):
            return None
        rows = [
            [
                *(int(i == j) for j in range(len(balls))),
                *(int(exact(x.mid())) for x in (z.real, z.imag)),
            ]
            for i, z in enumerate(balls)
        ]
        vectors = ([int(m) for m in row[:-2]] for row in reduced(fmpz_mat(rows)).tolist())
        short = (v for v in vectors if max(map(abs, v)) <= _LONGEST)
        return [
            v for v in short if abs(sum(m * z for m, z in zip(v, balls, strict=True))) < 2**bits
        ]

    return refine(answer, 3 * bits)
