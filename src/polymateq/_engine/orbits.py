"""Counts and lists the matrices in a similarity class of solutions over a finite field.

A class is one orbit of the units of A's centralizer, so it has u(A)/u(X) members, where u(M) counts
the invertible matrices that commute with M. Everything here is for one eigenvalue of A, whose field
has Q elements. There a class is given by its *cover*: the blocks of X (see `covering`).
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from math import comb, prod
from operator import itemgetter
from random import Random
from typing import TYPE_CHECKING, TypeAlias

from polymateq._algebra.matrix import Matrix
from polymateq._algebra.scalar import E
from polymateq._engine.covering import Cover, Covering, Piece, in_order
from polymateq._engine.many_roots import ManyRoots
from polymateq._forms.centralizer import centralizer_dimension, random_unit
from polymateq._forms.primary import Primary
from polymateq._lazy import lazy

if TYPE_CHECKING:
    from polymateq import _gmp
else:
    _gmp = lazy("polymateq._gmp")

# How many of A's blocks of each size are uncovered, and how many blocks X has at each root.
_State: TypeAlias = tuple[tuple[int, ...], tuple[int, ...]]


@lru_cache(maxsize=4096)
def _units_added(Q: int, size: int, copies: int, larger: int) -> int:
    """Return the factor by which u grows when `copies` blocks of this size are added.

    They join `larger` blocks of larger sizes at the same eigenvalue.
    """
    general_linear = prod(Q**copies - Q**j for j in range(copies))
    return int(general_linear * Q ** (copies * ((size - 1) * copies + 2 * size * larger)))


def _units(Q: int, sizes: Sequence[int]) -> int:
    """Return u(M) for an M with blocks of these sizes, at an eigenvalue that generates GF(Q)."""
    counts = Counter(sizes).items()
    return prod(_units_added(Q, s, w, sum(t > s for t in sizes)) for s, w in counts)


def class_size(covering: Covering, cover: Cover, Q: int) -> int:
    """Return the number of matrices in the class of this cover."""
    fixing = prod(
        _units(Q ** covering.kind(root).degree, [size for _, size in blocks])
        for root, blocks in groupby(in_order(cover), itemgetter(0))
    )
    return _units(Q, covering.sizes) // fixing


def total_size(covering: Covering, Q: int) -> int:
    """Return the number of matrices in all classes, by a dynamic programme that sums u(A)/u(X).

    Every division is exact, since the units of a part of X form a subgroup of those of A.
    """
    if covering.rigid:
        return covering.count
    if isinstance(covering, ManyRoots):
        return lifted_size(covering, Q, 1)
    tops, roots = list(covering.wanted), covering.roots
    start = tuple(covering.wanted.values()), (0,) * len(roots)
    states: dict[_State, _gmp.mpz] = {start: _gmp.mpz(_units(Q, covering.sizes))}
    pieces = _cheapest_order(covering)
    for step, piece in enumerate(pieces):
        later = pieces[step + 1 :]
        root_returns = any(other.root == piece.root for other in later)
        reachable = {size for other in later for size in other.image}
        closed = [i for i, top in enumerate(tops) if top not in reachable]
        cost = [piece.image.count(top) for top in tops]
        order = Q ** roots[piece.root].degree
        before, states = states, defaultdict(_gmp.mpz)
        for (left, taken), weight in before.items():
            copies, larger = 0, taken[piece.root]
            while min(left) >= 0:
                if not any(left[i] for i in closed):
                    now = larger + copies if root_returns else 0
                    key = left, (*taken[: piece.root], now, *taken[piece.root + 1 :])
                    states[key] += weight // _units_added(order, piece.size, copies, larger)
                left, copies = tuple(w - c for w, c in zip(left, cost, strict=True)), copies + 1
    return int(sum(states.values(), _gmp.mpz()))


def lifted_size(covering: ManyRoots, Q: int, lifts: int) -> int:
    """Return the number of matrices in all classes, each counted lifts^d times.

    Here d is the dimension of its class. This counts the lifts of solutions to a prime power.
    """

    def units(sizes: Sequence[int]) -> int:
        spread: int = lifts ** centralizer_dimension(sizes)
        return _units(Q, sizes) * spread

    def weigh(one: Covering) -> tuple[int, int]:
        """Return the weight of the covers by one root, as (numerator, denominator).

        If `lifts` exceeds 1, the root must be simple, and so have a single cover.
        """
        spread: int = lifts ** one.dimension(one.cover(0))
        return total_size(one, Q) * spread, units(one.sizes)

    return covering.total(units(covering.sizes), weigh)


def _cheapest_order(covering: Covering) -> list[Piece]:
    """Return the pieces root by root or size by size, whichever needs fewer states.

    Either way, the sizes at each root descend.
    """
    by_root = prod(count + 1 for count in covering.wanted.values())
    by_size = comb(len(covering.sizes) + len(covering.roots), len(covering.roots))
    if by_root < by_size:
        return sorted(covering.pieces, key=lambda piece: (piece.root, -piece.size))
    return sorted(covering.pieces, key=lambda piece: (-piece.top, piece.root, -piece.size))


def orbit(component: Primary[E], Y: Matrix[E], size: int) -> Iterator[Matrix[E]]:
    """Yield each of the `size` conjugates of Y by the component's centralizer once, Y first.

    Seeded random units are added until they reach the known number, so chance affects the order
    alone. All conjugates that have been yielded are kept in memory.
    """
    members, seen, random = [Y], {Y}, Random(0)
    units: list[tuple[Matrix[E], Matrix[E]]] = []
    yield Y
    while len(members) < size:
        units += [(S := random_unit(component, random), S.inverse())]
        for member in members:  # which grows as it is walked
            for S, inverse in units:
                if (conjugate := S @ member @ inverse) not in seen:
                    seen.add(conjugate)
                    members.append(conjugate)
                    yield conjugate
            if len(members) == size:
                return
