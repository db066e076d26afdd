"""Claims about given discs, proved in ball arithmetic. No root is sought.

Each test runs at one precision, so a claim that is not proved may still be true.
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any, TypeAlias

from flint import acb, acb_mat, acb_poly, arb, fmpq

from polymateq._algebra.algorithms.constructions import as_row
from polymateq._algebra.functions.ratio import Ratio
from polymateq._algebra.polynomial import Polynomial, height_of
from polymateq._algebra.scalar import E
from polymateq._numbers.fields.embedding import matrix_ball, value_ball
from polymateq._numbers.roots.enclosure import Enclosure, Enclosures, enclose_number
from polymateq._numbers.roots.isolation import ExactNumber, refine

Balls: TypeAlias = Any
"""A matrix of FLINT's complex balls."""


def _real(value: Fraction) -> arb:
    return arb(fmpq(value.numerator, value.denominator))


def box(disc: Enclosure) -> acb:
    """Return a FLINT ball, which is a square, that contains the disc."""
    around = arb(0, 1) * _real(disc.radius)
    return acb(_real(disc.real) + around, _real(disc.imag) + around)


def _holds(f: Polynomial[E], discs: Sequence[Enclosure], claim: Callable[[Any], bool]) -> bool:
    """Say whether a claim about f in balls is proved, at a precision that the data alone fix."""
    parts = (n for d in discs for x in (d.real, d.imag, d.radius) for n in x.as_integer_ratio())
    bits = 64 + 2 * max(n.bit_length() for n in parts) + height_of(f)
    return refine(lambda: claim(acb_poly(matrix_ball(as_row(f)).entries())), bits)


def isolates(f: Polynomial[E], disc: Enclosure) -> bool:
    """Say whether f is proved to have exactly one root in the disc.

    By Rouché's theorem it has, if on the edge |f(z) - f'(c)(z - c)| < |f'(c)(z - c)|, where c is
    the centre.
    """

    def claim(ball: Any) -> bool:
        centre, radius = acb(_real(disc.real), _real(disc.imag)), _real(disc.radius)
        slope, slopes = ball.derivative()(centre), ball.derivative()(box(disc))
        return bool(abs(ball(centre)) + radius * abs(slopes - slope) < radius * abs(slope))

    return disc.radius > 0 and _holds(f, [disc], claim)


def maps_into(f: Ratio[E], disc: Enclosure, target: Enclosure) -> bool:
    """Say whether f is proved to map the disc into the target."""

    def claim(top: Any) -> bool:
        centre = acb(_real(target.real), _real(target.imag))
        value = top(box(disc)) / value_ball(f.bottom, box(disc))
        return bool(abs(value - centre) < _real(target.radius))

    return _holds(f.top, [disc, target], claim)


def at_balls(f: Polynomial[E], X: Balls) -> Balls:
    """Return the value of a polynomial at a square matrix of balls, by Horner's rule."""
    value, one = X * 0, X**0
    for c in reversed(matrix_ball(as_row(f)).entries() if f else []):
        value = value * X + one * c
    return value


def may_vanish(
    defect: Callable[[Balls], Balls],
    discs: Enclosures,
    groups: Iterable[Iterable[tuple[int, int]]] | None = None,
) -> bool:
    """Say whether `defect` may be 0 at some matrix in these discs. Only False is a proof.

    `defect` is a formula in a matrix of balls. With `groups`, what must vanish is the sum of its
    entries at the positions in each group.
    """

    def is_nonzero(X: Balls) -> bool:
        M = defect(X)
        values = (
            M.entries()
            if groups is None
            else (sum((M[at] for at in group), acb()) for group in groups)
        )
        return not all(z.contains(0) for z in values)

    return not holds_surely(is_nonzero, discs)


def holds_surely(claim: Callable[[Balls], object], discs: Enclosures) -> bool:
    """Say whether a comparison of balls is proved for every matrix in these discs."""
    return refine(lambda: bool(claim(acb_mat([list(map(box, row)) for row in discs]))), 128)


def definiteness(discs: Enclosures, digits: int) -> bool | None:
    """Judge a Hermitian matrix in these discs, which are accurate to so many digits.

    Return True if it is definite, False if it is not even semidefinite, and None if Gaussian
    elimination meets a pivot that may be 0.
    """

    def first_doubt() -> arb:
        rows = [list(map(box, row)) for row in discs]
        while rows[1:] and rows[0][0].real > 0:
            (pivot, *top), *rest = rows
            pairs = ((row[0] / pivot, zip(row[1:], top, strict=True)) for row in rest)
            rows = [[z - factor * w for z, w in entries] for factor, entries in pairs]
        return rows[0][0].real

    pivot = refine(first_doubt, 64 + 4 * digits)
    return None if pivot.contains(0) else bool(pivot > 0)


def is_outside_sector(number: ExactNumber, n: int) -> bool:
    """Say whether a number is proved to lie outside a sector around the negative real axis.

    The sector has its tip at 0 and the half angle π/2 - π/n, which is taken as 0 for n = 1.
    """

    def answer() -> bool:
        z, angle = number.ball(), arb.pi() / max(n, 2)
        return bool(z.real > 0 or abs(z.imag) * angle.sin() + z.real * angle.cos() > 0)

    return refine(answer, 128)


def are_apart(discs: Sequence[Enclosure]) -> bool:
    """Say whether the discs are disjoint, and even the squares around them."""
    return all(
        max(abs(a.real - b.real), abs(a.imag - b.imag)) > a.radius + b.radius
        for a, b in combinations(discs, 2)
    )


def around(number: ExactNumber, bits: int) -> Enclosure:
    """Return a disc of radius 2^-bits around a number. Its centre is short, and real if that is."""
    scale = 2 ** (bits + 8)
    disc = enclose_number(number, Fraction(1, scale << 32))
    x, y = (Fraction(round(part * scale), scale) for part in (disc.real, disc.imag))
    return Enclosure(x, y, Fraction(1, 2**bits))
