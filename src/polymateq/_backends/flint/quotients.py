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
    """A fraction in lowest terms, whose denominator has a positive leading coefficient."""

    top: Any
    bottom: Any

    @classmethod
    def of(cls, top: Any, bottom: Any) -> Quotient:
        """Return top/bottom, brought to lowest terms."""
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
    """Return the numerators over the least common denominator, and that denominator."""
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
    """The largest degree in each variable for which there is room."""
    bits: int
    """The number of bits for each coefficient, with its sign."""

    @property
    def length(self) -> int:
        """The number of bits of a packed polynomial."""
        return self.bits * prod(degree + 1 for degree in self.degrees)

    @cached_property
    def _point(self) -> list[fmpz]:
        steps = accumulate((degree + 1 for degree in self.degrees[:-1]), mul, initial=self.bits)
        return [fmpz(2) ** step for step in steps]

    def pack(self, polynomial: Any) -> Any:
        """Return the integer for a polynomial, which is its value at some powers of 2."""
        return polynomial(*self._point)

    def unpack(self, value: Any) -> Any:
        """Return the polynomial that was packed into an integer.

        If that did not fit these degrees and bits, the result is some other polynomial.
        """
        rest, half, terms = _gmp.mpz(int(value)), 1 << (self.bits - 1), {}
        for powers in product(*(range(degree + 1) for degree in reversed(self.degrees))):
            terms[powers[::-1]] = digit = int((rest + half) & (2 * half - 1)) - half
            if not (rest := (rest - digit) >> self.bits):
                break
        return self.ring.from_dict(terms)
