"""Certified approximations of entries."""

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
from polymateq._numbers.fields.rings import InAnyRing, JordanBasis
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
    imag: Fraction
    radius: Fraction

    def decimal(self, places: int) -> str:
        """The centre, rounded to so many decimal places."""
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


def rounded(disc: Enclosure, digits: int = 10) -> Rounded:
    """The centre to so many significant digits."""
    parts = disc.real, disc.imag
    return Rounded(*(write_significant(x, digits) if abs(x) > disc.radius else None for x in parts))


def approximately(number: ExactNumber) -> Rounded:
    return rounded(enclose_number(number, None))


def tolerance(digits: int) -> Fraction:
    if not isinstance(digits, int) or digits < 0:
        raise InputError("the number of digits must be a whole number")
    enforce("digits", digits, "the number of digits")
    return Fraction(1, 10**digits)


def enclose_matrix(A: Matrix[E], digits: int | None) -> Enclosures:
    """Discs to so many digits; with None, small enough to round to floats."""
    if not is_numeric(A.field.spec):
        raise FieldError(f"the elements of {A.field} are not complex numbers")
    radius = None if digits is None else tolerance(digits)
    return enclose(lambda ring: ring.convert(A), radius)


def enclose_number(number: ExactNumber, radius: Fraction | None) -> Enclosure:
    return enclose(lambda ring: [[ring.number(number)]], radius)[0][0]


def inside(low: ExactNumber | None, high: ExactNumber | None) -> int | Fraction:
    """A short rational between two real numbers. An end that is None is infinite."""
    if low and high:
        return between(low, high)
    if end := low or high:
        centre = floor(enclose_number(end, Fraction(1, 2)).real)
        return centre + 2 if low else centre - 1
    return 0


def enclose(formula: InAnyRing, radius: Fraction | None, precision: int = 128) -> Enclosures:
    """Discs of at most this radius; with None, small enough to round to floats."""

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
        except ZeroDivisionError:  # what this precision cannot certify
            return None
        if not all(fine(z) for row in rows for z in row):
            return None
        return tuple(tuple(map(_disc, row)) for row in rows)

    return refine(answer, precision)


@attrs.frozen
class _Balls:
    bits: int
    """That a matrix is wanted to; it grows with the working precision."""

    def rational(self, value: int) -> Any:
        return acb(value)

    def number(self, value: ExactNumber) -> Any:
        return value.ball()

    def convert(self, A: Matrix[E]) -> list[list[Any]]:
        return list(matrix_ball(A).tolist())

    def similar(self, basis: JordanBasis[E, Any], Y: list[list[Any]]) -> list[list[Any]]:
        """Eigenvectors take far more precision to find than to use, so it is lowered here."""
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
