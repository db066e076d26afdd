"""A rational point in each region into which some rational polynomials cut real space."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, pairwise

from polymateq._numbers.roots.enclosure import inside
from polymateq._numbers.roots.isolation import ordered, roots_of
from polymateq._numbers.systems.forms import Form

_STEP = 20


def open_cells(
    forms: Sequence[Form], unknowns: Sequence[int], spend: Callable[[int], None]
) -> Iterator[dict[int, int | Fraction]]:
    """Yield at least one rational point in each open region on which no form vanishes.

    This is cylindrical algebraic decomposition, for the open cells alone. Where no leading
    coefficient, discriminant or resultant in the last unknown vanishes, the real roots in that
    unknown neither appear nor meet. So it suffices to sample the other unknowns there.

    `spend` is told of the work, and may raise to end it.
    """
    if not unknowns:
        yield {}
        return
    *others, v = unknowns
    factors = list(dict.fromkeys(h for f in forms for h in f.rational_factors()))
    own, below = ([f for f in factors if (v in f.unknowns) == side] for side in (True, False))
    if others:
        for f, g in (*((f, f.derivative(v)) for f in own), *combinations(own, 2)):
            spend(_STEP + f.words * g.words * f.degree(v) * g.degree(v))
            below.append(g.resultant(f, v))
        below += [f.coefficients(v)[-1] for f in own]
    for point in open_cells(below, others, spend):
        spend(_STEP * len(own))
        here = (f.composed(f.ring, {u: f.ring.number(c) for u, c in point.items()}) for f in own)
        irreducible = {h for f in here for h in f.rational_factors()}
        roots = (z for h in irreducible for z in roots_of(h.as_rational_polynomial()))
        ascending = ordered([z for z in roots if not z.side])[::-1]
        for low, high in pairwise([None, *ascending, None]):
            yield point | {v: inside(low, high)}
