"""Discs that isolate roots, proved by Rouché's theorem in ball arithmetic. No root is sought."""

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
    around = arb(0, 1) * _real(disc.radius)
    return acb(_real(disc.real) + around, _real(disc.imag) + around)


def _holds(f: Polynomial[E], discs: Sequence[Enclosure], claim: Callable[[Any], bool]) -> bool:
    """Whether the claim about f is certain at a precision that the data alone fix."""
    parts = (n for d in discs for x in (d.real, d.imag, d.radius) for n in x.as_integer_ratio())
    bits = 64 + 2 * max(n.bit_length() for n in parts) + height_of(f)
    return refine(lambda: claim(acb_poly(matrix_ball(as_row(f)).entries())), bits)


def isolates(f: Polynomial[E], disc: Enclosure) -> bool:
    """Whether f has exactly one root in the disc: on its edge, f is nearer to its tangent at the
    centre, less the constant, than that is to 0."""

    def claim(ball: Any) -> bool:
        centre, radius = acb(_real(disc.real), _real(disc.imag)), _real(disc.radius)
        slope, slopes = ball.derivative()(centre), ball.derivative()(box(disc))
        return bool(abs(ball(centre)) + radius * abs(slopes - slope) < radius * abs(slope))

    return disc.radius > 0 and _holds(f, [disc], claim)


def maps_into(f: Ratio[E], disc: Enclosure, target: Enclosure) -> bool:
    def claim(top: Any) -> bool:
        centre = acb(_real(target.real), _real(target.imag))
        value = top(box(disc)) / value_ball(f.bottom, box(disc))
        return bool(abs(value - centre) < _real(target.radius))

    return _holds(f.top, [disc, target], claim)


def may_vanish(
    defect: Callable[[Balls], Balls],
    discs: Enclosures,
    groups: Iterable[Iterable[tuple[int, int]]] | None = None,
) -> bool:
    """False if `defect`, a formula in a matrix of balls, is 0 for no matrix in these discs.

    With `groups`, only the sums of its entries at those places count.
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
    """Whether a comparison of balls holds for every matrix in these discs."""
    return refine(lambda: bool(claim(acb_mat([list(map(box, row)) for row in discs]))), 128)


def is_outside_sector(number: ExactNumber, n: int) -> bool:
    """That of the half angle π/2 - π/n around the negative axis. True only if that is certain."""

    def answer() -> bool:
        z, angle = number.ball(), arb.pi() / max(n, 2)
        return bool(z.real > 0 or abs(z.imag) * angle.sin() + z.real * angle.cos() > 0)

    return refine(answer, 128)


def are_apart(discs: Sequence[Enclosure]) -> bool:
    return all(
        max(abs(a.real - b.real), abs(a.imag - b.imag)) > a.radius + b.radius
        for a, b in combinations(discs, 2)
    )


def around(number: ExactNumber, bits: int) -> Enclosure:
    """A disc of radius 2^-bits with a short centre, which is real if the number is."""
    scale = 2 ** (bits + 8)
    disc = enclose_number(number, Fraction(1, scale << 32))
    x, y = (Fraction(round(part * scale), scale) for part in (disc.real, disc.imag))
    return Enclosure(x, y, Fraction(1, 2**bits))
