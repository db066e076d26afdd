"""The roots of an irreducible integer polynomial that has only real roots.

Such are the factors of a symmetric matrix's characteristic polynomial. Bisection is not slowed by
the clusters of roots that hold FLINT's iteration up.
"""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any, TypeAlias

from flint import arb, ctx, fmpq, fmpz_poly

from polymateq._backends.flint.small_factors import root_bits

Bracket: TypeAlias = tuple[fmpq, fmpq]


def _variations(coefficients: Iterable[Any]) -> int:
    """Return the number of changes of sign."""
    return sum(a != b for a, b in pairwise(c > 0 for c in coefficients if c))


def _scaled(f: Any, bits: int) -> Any:
    """Return an integer polynomial that is a multiple of f(2^bits·x)."""
    low = min(0, bits * f.degree())
    return fmpz_poly([c << (bits * i - low) for i, c in enumerate(f.coeffs())])


def real_intervals(f: Any) -> list[Bracket] | None:
    """Return ascending intervals with one root of f each, or None if some root is not real.

    Descartes' rule counts the roots in an interval exactly when all roots are real, and else too
    many. So as soon as the counts fall short of the degree, some root is not real.
    """
    shift, mirrored = fmpz_poly([1, 1]), f(fmpz_poly([0, -1]))
    if _variations(f.coeffs()) + _variations(mirrored.coeffs()) < f.degree():
        return None
    bits, found = root_bits(f), []
    for sign, g in ((1, f), (-1, mirrored)):
        # Each item has the roots of g between low and low + width, as those of h in (0, 1).
        pending = [(_scaled(g, bits), fmpq(0), fmpq(2) ** bits, _variations(g.coeffs()))]
        while pending:
            h, low, width, count = pending.pop()
            if count == 1:
                found.append((low, low + width) if sign > 0 else (-low - width, -low))
            elif count:
                halves = [left := _scaled(h, -1), left(shift)]
                counts = [_variations(fmpz_poly(u.coeffs()[::-1])(shift).coeffs()) for u in halves]
                if sum(counts) < count:
                    return None
                pending += [(halves[i], low + i * width / 2, width / 2, counts[i]) for i in (0, 1)]
    return sorted(found)


def narrowed(f: Any, interval: Bracket, bits: int) -> Bracket:
    """Narrow the interval of a root to the relative width 2^-bits, and return it.

    This is Abbott's quadratic refinement. The secant picks one of 2^steps parts. Signs decide
    whether the root is in it, and the number of steps doubles if it is, and halves if not.
    """
    (low, high), steps = interval, 2

    def value(x: fmpq) -> Any:
        precision = 64 + 2 * f.degree() + x.height_bits() + 2 * steps
        while True:
            with ctx.workprec(precision):
                if (y := f(arb(x))).rel_accuracy_bits() > 2 * steps + 2:
                    return y
            precision *= 2

    at_low, at_high = value(low), value(high)
    while (high - low) * 2**bits > min(abs(low), abs(high)):
        with ctx.workprec(steps + 32):
            share = (at_low / (at_low - at_high) * 2**steps).mid()
            part = int(share.floor().unique_fmpz() or 0)
        width = (high - low) / 2**steps
        a = low + width * min(part, 2**steps - 1)
        at_a, at_b = value(a), value(a + width)
        if (at_a > 0) != (at_b > 0):
            low, high, at_low, at_high, steps = a, a + width, at_a, at_b, min(2 * steps, bits)
        else:
            steps = max(1, steps // 2)
            if (at_a > 0) == (at_low > 0):
                low, at_low = a + width, at_b
            else:
                high, at_high = a, at_a
    return low, high
