"""Roots to a higher precision from their balls at a lower one, by Newton's method.

FLINT would start afresh, which in a browser takes seconds for a thousand bits.
"""

from collections.abc import Sequence
from typing import Any

from flint import acb, acb_poly, arb, ctx


def sharpened(ascending: Sequence[int], balls: Sequence[acb]) -> list[acb] | None:
    """Return the balls of the roots at the working precision, or None if two steps do not do.

    `balls` must have one ball for each root, and a real one for a real root. Some root lies within
    n·|f(z)/f'(z)| of any z. If that disc meets no other ball, it holds the root of this one.
    """
    wanted, found = ctx.prec, []
    with ctx.workprec(2 * wanted):
        f: Any = acb_poly(list(ascending))
        slope = f.derivative()
        for i, ball in enumerate(balls):
            z = ball.mid()
            for _ in range(2):
                z = (z - f(z) / slope(z)).mid()
            error = arb(0, (abs(f(z) / slope(z)) * len(balls)).upper())
            disc = z + acb(error, error)
            is_alone = not any(disc.overlaps(other) for j, other in enumerate(balls) if j != i)
            if not (disc.is_finite() and is_alone and disc.rel_accuracy_bits() >= wanted):
                return None
            found.append(acb(disc.real) if ball.imag.is_zero() else disc)
    return found
