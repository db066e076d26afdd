"""Linear congruences modulo any n, by Howell's normal form, which needs no factors of n."""

from collections.abc import Iterator, Sequence
from math import gcd
from typing import Any, NamedTuple

from flint import fmpz_mod_poly_ctx

from polymateq._progress import tracked


class Coset(NamedTuple):
    """The solutions of linear congruences: `point` plus multiples of the steps.

    Each step is a vector with its order, and is taken any number of times below that order. No two
    such sums are equal.
    """

    point: list[int]
    steps: list[tuple[list[int], int]]


def congruences(columns: Sequence[Sequence[int]], constants: Sequence[int], n: int) -> Coset | None:
    """Return all x with Mx ≡ constants modulo n, or None if there is none.

    M has the given columns. The pairs (Mx, x) modulo n form a lattice. In a triangular basis of it,
    the first vectors reach whatever Mx can be, and the last have Mx ≡ 0. A vector is held as a
    FLINT polynomial.
    """
    r, k, vector = len(constants), len(columns), fmpz_mod_poly_ctx(n)

    def tail(v: Any) -> list[int]:
        return [int(v[r + j]) for j in range(k)]

    graph = [vector([*column, *[0] * j, 1]) for j, column in enumerate(columns)]
    point, steps = -vector(list(constants)), []
    for i, (lead, v) in enumerate(_triangular(graph, r + k, n)):
        times, rest = divmod(int(point[i]), lead)
        if rest and i < r:
            return None
        point -= v * times
        if i >= r and lead < n:
            steps.append((tail(v), n // lead))
    return Coset(tail(point), steps)


def _triangular(rows: list[Any], width: int, n: int) -> Iterator[tuple[int, Any]]:
    """Yield a triangular basis of the lattice that the rows and the multiples of n span.

    For each position, take the lattice vectors that are 0 in all earlier ones. The pair yielded is
    the gcd of their entries there, and a vector with that entry. `rows` is changed in place.
    """
    for i in tracked("normal form", range(width)):
        lead, pivot = n, rows[0] * 0
        for j, row in enumerate(rows):
            if (entry := int(row[i])) % lead:
                d = gcd(lead, entry)
                v = pow(entry // d, -1, lead // d)
                u = (d - v * entry) // lead
                rows[j] = pivot * (entry // d) - row * (lead // d)
                lead, pivot = d, pivot * u + row * v
            elif entry:
                rows[j] = row - pivot * (entry // lead)
        yield lead, pivot
