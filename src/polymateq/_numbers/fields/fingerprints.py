"""Hashes that depend on complex values alone, and not on the field or formula that holds them.

The hash is the cell of a fixed grid in which asinh(s) lies, for a weighted sum s of the values. As
s is algebraic, asinh(s) is 0 or transcendental, by Lindemann's theorem. It is therefore never on
the edge of a cell, and balls always find its cell.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import chain

from flint import acb, acb_poly, arb, ctx

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E
from polymateq._errors import FieldError
from polymateq._numbers.fields.embedding import matrix_ball
from polymateq._numbers.roots.discs import box
from polymateq._numbers.roots.enclosure import Enclosures
from polymateq._numbers.roots.isolation import ExactNumber, refine

_CELLS = 2**40


def _cell(values: Callable[[], list[acb]]) -> int:
    def answer() -> int | None:
        balls = values()
        z = acb_poly(balls)(1 - arb(1_000_003) / (333_331 * (len(balls) + 8)))
        cell = (((z.real + z.imag * 5 / 7).asinh() * 2 * _CELLS + 1) / 2).floor().unique_fmpz()
        return None if cell is None else int(cell)

    return refine(answer)


def of_entries(A: Matrix[E]) -> int:
    """Return the hash of a matrix.

    Entries that are no complex numbers are hashed by their texts: they are equal only if those are.
    """
    if not A.field.spec.characteristic:
        with suppress(FieldError):
            return _cell(lambda: matrix_ball(A).entries())
    return hash(tuple(chain(*A.to_strings())))


def of_enclosed(enclosure: Callable[[int], Enclosures]) -> int:
    """Return the hash of the matrix whose discs `enclosure` gives, to any number of digits."""
    return _cell(lambda: list(map(box, chain(*enclosure(ctx.prec // 3)))))


def of_roots(roots: Sequence[ExactNumber]) -> int:
    """Return the hash of the coefficients of the monic polynomial with these roots."""
    return _cell(lambda: acb_poly.from_roots([z.ball() for z in roots]).coeffs())
