"""Certified approximations: discs with rational centres around exact numbers and matrix entries."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import floor
from typing import Any

import attrs
from flint import acb, acb_mat, arb, ctx

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E
from polymateq._algebra.spec import is_numeric
from polymateq._errors import FieldError, InputError
from polymateq._limits import enforce
from polymateq._numbers.fields.embedding import matrix_ball
from polymateq._numbers.fields.rings import JordanBasis
from polymateq._numbers.roots.isolation import ExactNumber, between, exact, refine
from polymateq._syntax.document import Rounded
from polymateq._syntax.numerals import write_decimal, write_significant

_FLOAT_BITS = 64
_UNDERFLOW_BITS = 1100


@attrs.frozen(repr=False)
class Enclosure:
    """A disc in the complex plane that provably contains an exact number.

    >>> (disc,), = pm.field("QQ<sqrt(2)>").matrix([["sqrt(2)"]]).enclosure(30)
    >>> disc.decimal(25)
    '1.4142135623730950488016887'
    """

    real: Fraction
    """The real part of the centre."""
    imag: Fraction
    """The imaginary part of the centre."""
    radius: Fraction
    """A bound on the distance from the centre to the exact number."""

    def decimal(self, places: int) -> str:
        """Return the centre as text, rounded to this many decimal places.

        Places beyond the accuracy of the disc are those of the centre, not of the exact number.

        >>> (disc,), = pm.field("QQ<sqrt(-3)>").matrix([["1 + sqrt(-3)"]]).enclosure(10)
        >>> disc.decimal(4)
        '1.0000 + 1.7321*i'
        """
        tolerance(places)
        real, imag = write_decimal(self.real, places), write_decimal(abs(self.imag), places)
        if not imag.strip("0."):
            return real
        return f"{real} {'-' if self.imag < 0 else '+'} {imag}*i"

    def __contains__(self, value: int | Fraction | complex) -> bool:
        x, y = Fraction(value.real) - self.real, Fraction(value.imag) - self.imag
        return x * x + y * y <= self.radius**2

    def __complex__(self) -> complex:
        return complex(self.real, self.imag)

    def __repr__(self) -> str:
        bits = self.radius.denominator.bit_length() - self.radius.numerator.bit_length() - 1
        places = max(0, min(bits * 3 // 10 - 1, 30)) if self.radius else 30
        bound = f" +/- 1e-{places}" if self.radius < Fraction(1, 4) else " and far around"
        return f"<Enclosure {self.decimal(places)}{bound}>"


Enclosures = tuple[tuple[Enclosure, ...], ...]
"""A disc for each entry of a matrix, row by row."""


def rounded(disc: Enclosure, digits: int = 10) -> Rounded:
    """Return the centre to this many significant digits, without any part that may be 0."""
    parts = disc.real, disc.imag
    return Rounded(*(write_significant(x, digits) if abs(x) > disc.radius else None for x in parts))


def approximately(number: ExactNumber) -> Rounded:
    """Return a number rounded to ten significant digits, for showing."""
    return rounded(enclose_number(number, None))


def tolerance(digits: int) -> Fraction:
    """Return 10^-digits. Refuse digits that are no whole number, or are beyond the limit."""
    if not isinstance(digits, int) or digits < 0:
        raise InputError("the number of digits must be a whole number")
    enforce("digits", digits, "the number of digits")
    return Fraction(1, 10**digits)


def enclose_matrix(A: Matrix[E], digits: int | None) -> Enclosures:
    """Return a disc of radius at most 10^-digits around each entry.

    With None for the digits, the discs are small enough to round to floats.
    """
    if not is_numeric(A.field.spec):
        raise FieldError(f"the elements of {A.field} are not complex numbers")
    radius = None if digits is None else tolerance(digits)
    return enclose(lambda ring: ring.convert(A), radius)


def enclose_number(number: ExactNumber, radius: Fraction | None) -> Enclosure:
    """Return a disc of at most this radius around a number; with None, fit to round to floats."""
    return enclose(lambda ring: [[ring.number(number)]], radius)[0][0]


def inside(low: ExactNumber | None, high: ExactNumber | None) -> int | Fraction:
    """Return a short rational between two real numbers. An end that is None is infinite."""
    if low and high:
        return between(low, high)
    if end := low or high:
        centre = floor(enclose_number(end, Fraction(1, 2)).real)
        return centre + 2 if low else centre - 1
    return 0


def enclose(
    formula: Callable[[_Balls], list[list[Any]]], radius: Fraction | None, precision: int = 128
) -> Enclosures:
    """Return a disc of at most this radius around each entry of the matrix that a formula gives.

    With None for the radius, the discs are small enough to round to floats. The formula is
    evaluated in balls, first at `precision` bits, and then at twice as many until they suffice.
    """

    wanted = (
        _FLOAT_BITS if radius is None else (radius.denominator // radius.numerator).bit_length()
    )
    bound = arb((1, -wanted - 1))

    def fine(z: acb) -> bool:
        if not z.is_finite():
            return False
        if radius is None:
            return _rounds_to_float(z.real) and _rounds_to_float(z.imag)
        return z.real.rad() <= bound and z.imag.rad() <= bound

    def answer() -> Enclosures | None:
        try:
            rows = formula(_Balls(wanted + ctx.prec // 16))
        except ZeroDivisionError:  # this precision is too low to certify some step
            return None
        if not all(fine(z) for row in rows for z in row):
            return None
        return tuple(tuple(map(_disc, row)) for row in rows)

    return refine(answer, precision)


@attrs.frozen
class _Balls:
    """FLINT's complex balls, as a ring in which to evaluate a formula."""

    bits: int
    """The accuracy to which a matrix is wanted. It grows with the working precision."""

    def rational(self, value: int) -> Any:
        return acb(value)

    def number(self, value: ExactNumber) -> Any:
        return value.ball()

    def convert(self, A: Matrix[E]) -> list[list[Any]]:
        return list(matrix_ball(A).tolist())

    def similar(self, basis: JordanBasis[E, Any], Y: list[list[Any]]) -> list[list[Any]]:
        """Return U·Y·U⁻¹, or raise ZeroDivisionError if U is not yet accurate enough.

        Eigenvectors take far more precision to find than to use, so it is lowered here.
        """
        columns = (matrix_ball(basis.P) * acb_mat(basis.V)).transpose().tolist()
        if min(max(z.rel_accuracy_bits() for z in column) for column in columns) < self.bits:
            raise ZeroDivisionError
        with ctx.workprec(self.bits + 32):
            rows: Any = acb_mat([[+z for z in column] for column in columns])
            if not basis.orthogonal:
                image = acb_mat(Y).transpose() * rows
                return list(rows.solve(image, algorithm="precond").transpose().tolist())
            weights = (Y[j][j] / sum(z * z for z in column) for j, column in enumerate(columns))
            scaled = [[z * w for z in column] for column, w in zip(columns, weights, strict=True)]
            return list((rows.transpose() * acb_mat(scaled)).tolist())


def _rounds_to_float(x: arb) -> bool:
    return x.rel_accuracy_bits() >= _FLOAT_BITS or abs(x) < arb(2) ** -_UNDERFLOW_BITS


def _disc(z: acb) -> Enclosure:
    radius = exact(z.real.rad()) + exact(z.imag.rad())
    return Enclosure(exact(z.real.mid()), exact(z.imag.mid()), radius)
