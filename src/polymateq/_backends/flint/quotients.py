"""Quotients of FLINT's multivariate integer polynomials, for which python-flint has no type."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate, product
from math import prod
from operator import mul
from typing import TYPE_CHECKING, Any

import attrs
from flint import fmpz

from polymateq._lazy import lazy

if TYPE_CHECKING:
    from polymateq import _gmp
else:
    _gmp = lazy("polymateq._gmp")


@attrs.frozen(eq=False)
class Quotient:
    """In lowest terms, and the denominator's leading coefficient is positive."""

    top: Any
    bottom: Any

    @classmethod
    def of(cls, top: Any, bottom: Any) -> Quotient:
        if bottom.is_one():
            return cls(top, bottom)
        common = top.gcd(bottom) * (1 if bottom.leading_coefficient() > 0 else -1)
        return cls(top / common, bottom / common)

    def __add__(self, other: Quotient) -> Quotient:
        if self.bottom == other.bottom:
            return Quotient.of(self.top + other.top, self.bottom)
        return Quotient.of(
            self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom
        )

    def __neg__(self) -> Quotient:
        return Quotient(-self.top, self.bottom)

    def __sub__(self, other: Quotient) -> Quotient:
        return self + -other

    def __mul__(self, other: Quotient) -> Quotient:
        return Quotient.of(self.top * other.top, self.bottom * other.bottom)

    def __bool__(self) -> bool:
        return not self.top.is_zero()


def cleared(quotients: Sequence[Quotient], one: Any) -> tuple[list[Any], Any]:
    """The numerators over the least common denominator, and that denominator."""
    common = one
    for q in quotients:
        if not q.bottom.is_one():
            common *= q.bottom / q.bottom.gcd(common)
    return [q.top if q.bottom == common else q.top * (common / q.bottom) for q in quotients], common


@attrs.frozen
class Packing:
    """Kronecker's substitution, which makes one integer of a polynomial by spacing its terms."""

    ring: Any
    degrees: tuple[int, ...]
    bits: int
    """Of each coefficient with its sign."""

    @property
    def length(self) -> int:
        return self.bits * prod(degree + 1 for degree in self.degrees)

    @cached_property
    def _point(self) -> list[fmpz]:
        steps = accumulate((degree + 1 for degree in self.degrees[:-1]), mul, initial=self.bits)
        return [fmpz(2) ** step for step in steps]

    def pack(self, polynomial: Any) -> Any:
        return polynomial(*self._point)

    def unpack(self, value: Any) -> Any:
        """The polynomial, if it has these degrees and bits; and some other, if not."""
        rest, half, terms = _gmp.mpz(int(value)), 1 << (self.bits - 1), {}
        for powers in product(*(range(degree + 1) for degree in reversed(self.degrees))):
            terms[powers[::-1]] = digit = int((rest + half) & (2 * half - 1)) - half
            if not (rest := (rest - digit) >> self.bits):
                break
        return self.ring.from_dict(terms)
