"""The complex roots of an integer polynomial, some of which may lie extremely close together.

Weierstrass's iteration closes in on a cluster of roots by only a bit at each step, and FLINT, which
uses it, doubles its precision many times while it waits. Here a cluster is started afresh on a
circle of its own size. The corrections of the iteration prove the result: the discs of n times
their length hold all the roots, and k discs that hang together hold exactly k.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain, compress
from math import prod
from operator import not_
from typing import Any

from flint import acb, acb_poly, arb, ctx, fmpq

_STEPS, _TIGHT = 30, 1000


def separated_roots(ascending: tuple[int, ...]) -> list[acb] | None:
    """Return a ball for each root of an irreducible polynomial, to the working precision.

    A real root gets a real ball. Return None if the iteration has not succeeded at a precision
    that is well beyond the least possible distance of two roots.
    """
    balls, wanted = _best_so_far(ascending), ctx.prec
    precision = 2 * max(wanted, *(z.mid().bits() for z in balls))
    enough = 8 * (precision + len(balls) * max(map(int.bit_length, ascending)))
    while min(z.rel_accuracy_bits() for z in balls) < wanted or not _are_separated(balls):
        if precision > enough:
            return None
        with ctx.workprec(precision):
            balls[:] = _improved(acb_poly(list(ascending)), balls)
        precision *= 2
    return [acb(z.real) if z.imag.contains(0) else z for z in balls]


@lru_cache(maxsize=256)
def _best_so_far(ascending: tuple[int, ...]) -> list[acb]:
    """Return the cached balls of the roots, which at first all stand around 0.

    The list is improved in place, so that a higher precision starts from the last.
    """
    return [acb(0, arb(0, 1))] * (len(ascending) - 1)


def _are_separated(balls: Sequence[acb]) -> bool:
    """Say whether each ball meets no other, and its mirror image meets only one."""
    images = (image for z in balls for image in (z, z.conjugate(exact=True)))
    return all(sum(map(image.overlaps, balls)) == 1 for image in images)


def _improved(f: Any, balls: Sequence[acb]) -> list[acb]:
    """Return the discs after a round of the iteration, in which each cluster starts afresh."""
    points: list[acb] = []
    for group in _hanging_together(balls):
        own = [z.mid() for z in group]
        if all(z.is_zero() for z in own):
            own = _circles(f, acb(0), len(own))
        elif own[1:] and all(abs(z - own[0]) * _TIGHT < abs(z) for z in own):
            own = _circles(f, _centre(f, own), len(own))
        points += own
    for _ in range(_STEPS):
        before = points.copy()
        for i, z in enumerate(before):
            step = _correction(f, points, i)
            points[i] = (z - step).mid() if step.is_finite() and not step.contains(0) else z
        if points == before:
            break
    lengths = (abs(_correction(f, points, i)) * len(points) for i in range(len(points)))
    radii = (arb(0, length.upper() if length.is_finite() else "inf") for length in lengths)
    return [z + acb(r, r) for z, r in zip(points, radii, strict=True)]


def _correction(f: Any, points: Sequence[acb], i: int) -> Any:
    """Return Weierstrass's correction of the i-th point."""
    z, others = points[i], (w for j, w in enumerate(points) if j != i)
    return f(z) / prod((z - w for w in others), start=f[f.degree()])


def _centre(f: Any, cluster: Sequence[acb]) -> acb:
    """Return the middle of k close roots, where the derivative of order k - 1 has a simple root."""
    for _ in cluster[1:]:
        f = f.derivative()
    centre, slope = (sum(cluster, acb(0)) / len(cluster)).mid(), f.derivative()
    for _ in range(ctx.prec.bit_length()):
        nearer = (centre - f(centre) / slope(centre)).mid()
        centre = nearer if nearer.is_finite() else centre
    return centre


def _circles(f: Any, centre: acb, k: int) -> list[acb]:
    """Return starting points for the k roots that are nearest to the centre.

    Each edge of the Newton polygon of f at the centre gives a circle, and its share of them.
    """
    sizes, points = [abs(c).upper() for c in f(acb_poly([centre, 1])).coeffs()], list[acb]()
    while k:
        radius, j = max(((sizes[j] / sizes[k]).root(k - j).mid(), j) for j in range(k))
        turns = (fmpq(14 * i + 1, 7 * (k - j)) + fmpq(k, 11) for i in range(k - j))
        points, k = points + [(centre + acb(turn).exp_pi_i() * radius).mid() for turn in turns], j
    return points


def _hanging_together(discs: Sequence[acb]) -> list[list[acb]]:
    """Return the connected parts of the union of the discs."""
    groups: list[list[acb]] = []
    for disc in discs:
        meets = [any(map(disc.overlaps, group)) for group in groups]
        joined = [disc, *chain(*compress(groups, meets))]
        groups = [*compress(groups, map(not_, meets)), joined]
    return groups
