"""The checker's combinatorics, written apart from the solver's so that each tests the other.

A root μ of p(x) - λ is given as (r, m): its degree over the field of λ, and its multiplicity.
`sizes` are those of the Jordan blocks of A at λ. For a matrix M over a finite field, u(M) is the
number of invertible matrices that commute with M.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache, partial
from math import comb, prod
from typing import TYPE_CHECKING

from polymateq._lazy import lazy

if TYPE_CHECKING:
    from polymateq import _gmp
else:
    _gmp = lazy("polymateq._gmp")


Roots = Sequence[tuple[int, int]]
State = tuple[tuple[int, ...], frozenset[tuple[int, int]]]
Weight = Callable[[int, int, int, int], int]


def image(r: int, m: int, e: int) -> Counter[int]:
    """Return the sizes of the blocks that p makes of one block of size e at the root (r, m)."""
    a, b = divmod(e, m)
    return +Counter({a + 1: r * b, a: r * (m - b) if a else 0})


def classes(sizes: Sequence[int], roots: Roots) -> int:
    """Count the similarity classes: the sets of blocks whose images have exactly these sizes."""
    return _total(sizes, roots, 1, None)


def single_matrices(sizes: Sequence[int], roots: Roots) -> int:
    """Count the classes that hold only one matrix: those whose one root keeps all blocks whole."""
    return sum(r == 1 and (m == 1 or max(sizes) == 1) for r, m in roots)


def matrices(sizes: Sequence[int], roots: Roots, Q: int) -> int:
    """Count the solutions where the field of λ has Q elements, as Σ u(A)/u(X) over the classes."""
    return _total(sizes, roots, units(sizes, Q), cache(partial(_units_added, Q)))


def units(sizes: Sequence[int], Q: int) -> int:
    """Return u(A), the number of invertible matrices over GF(Q) that commute with these blocks."""
    counts = Counter(sizes).items()
    return prod(_units_added(Q, 1, e, w, sum(s > e for s in sizes)) for e, w in counts)


def _units_added(Q: int, r: int, e: int, copies: int, larger: int) -> int:
    """Return the factor that `copies` blocks of size e bring to u, after `larger` larger blocks."""
    power = e * copies * (copies + 2 * larger) - copies * (copies + 1) // 2
    return int(Q ** (r * power) * prod(Q ** (r * j) - 1 for j in range(1, copies + 1)))


def _total(sizes: Sequence[int], roots: Roots, start: int, weight: Weight | None) -> int:
    """Return the sum, over all classes, of `start` divided by the weights of the class.

    This dynamic programme takes the blocks of X one kind at a time, a kind being a root and a size.
    It remembers which blocks of A are still to be made. Each division is exact by Lagrange's
    theorem, as the weights are the orders of subgroups.

    A weight also needs to know how many blocks each root has so far. Going root by root keeps that
    memory short, and going size by size keeps the other short.
    """
    wanted = Counter(sizes)
    kinds = [
        (index, e)
        for size in sorted(wanted, reverse=True)
        for index, (r, m) in enumerate(roots)
        for e in range((size - 1) * m + min(m, len(sizes)), (size - 1) * m, -1)
        if image(r, m, e) <= wanted
    ]
    if weight and prod(w + 1 for w in wanted.values()) < comb(len(sizes) + len(roots), len(roots)):
        kinds.sort(key=lambda kind: kind[0])
    last_for_root = {index: step for step, (index, _) in enumerate(kinds)}
    last_for_size = {s: step for step, (i, e) in enumerate(kinds) for s in image(*roots[i], e)}

    states: dict[State, _gmp.mpz] = {(tuple(wanted.values()), frozenset()): _gmp.mpz(start)}
    for step, (index, e) in enumerate(kinds):
        made = [image(*roots[index], e)[size] for size in wanted]
        finished = [i for i, size in enumerate(wanted) if last_for_size.get(size, -1) <= step]
        following: dict[State, _gmp.mpz] = {}
        for (left, taken), value in states.items():
            larger, pairs = dict(taken).get(index, 0), list(zip(left, made, strict=True))
            for copies in range(min(w // each for w, each in pairs if each) + 1):
                rest = tuple(w - copies * each for w, each in pairs)
                if any(rest[i] for i in finished):
                    continue
                memory = taken - {(index, larger)}
                if weight and step < last_for_root[index]:
                    memory |= {(index, larger + copies)}
                factor = weight(roots[index][0], e, copies, larger) if weight else 1
                following[rest, memory] = (
                    following.get((rest, memory), _gmp.mpz()) + value // factor
                )
        states = following
    return sum(int(value) for (left, _), value in states.items() if not any(left))
