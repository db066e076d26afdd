"""From the roots in each residue field modulo a prime to the rational solutions that are small.

This is the lifting step of `one_prime`. The equation is p(X) = A, and χ is the characteristic
polynomial of A. Each irreducible factor of χ modulo the prime gives a residue field, and a *choice*
takes one root of p(x) - λ in each.
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import product
from operator import add
from typing import Any

import attrs

from polymateq._algebra.algorithms.constructions import as_row
from polymateq._algebra.matrix import Matrix
from polymateq._algebra.polynomial import Polynomial
from polymateq._backends.element import Element
from polymateq._backends.flint.cyclic import inverse_of, krylov, row_of
from polymateq._backends.flint.modular import Lifter, Reducer, common_denominator
from polymateq._backends.flint.native import raw_of
from polymateq._backends.flint.residues import Residues
from polymateq._progress import report

MOST_CHOICES = 2**14
SLACK_BITS = 8
_TESTED_ENTRIES = 12


@attrs.frozen
class Image:
    """The equation modulo a prime at which χ is squarefree."""

    prime: int
    A: Any
    p: Any
    stages: list[Any]
    """Polynomials whose composition is p, the outermost first."""
    characteristic: Any
    factors: list[Any]
    """The irreducible factors of χ, by ascending degree."""
    krylov: Any
    """The matrix with the rows Aⁱv, for the first unit vector v; None but at a main prime."""


def small_solutions(
    A: Matrix[Element], p: Polynomial[Element], image: Image, minimal: list[list[Any]], digits: int
) -> list[Matrix[Element]]:
    """Return the solutions that can be read off their residues modulo prime^digits, each checked.

    `minimal` has, for each factor of χ, the minimal polynomials of the roots in its residue field.
    The list is empty, too, if there are signs of more solutions than an irreducible χ allows.
    """
    n, modulus = A.shape[0], image.prime**digits
    R, roots = Residues(modulus), list(_roots(image, minimal))
    B, K, inverse = image.A, image.krylov, None
    if digits > 1:
        report("lifting a solution", modulus.bit_length())
        B = raw_of(Reducer(A).modulo(R))
        K = R.raw_matrix(
            n, n, krylov(B, row_of(R.raw_polynomial([1]), n, R.raw_matrix).transpose(), n)
        )
        inverse = _inverse(K, image.krylov.inv(), R, digits)
        last = R.raw_matrix(1, n, [-K[n - 1, j] for j in range(n)]) * B.transpose()
        chi = R.raw_polynomial([*(last * inverse).entries(), 1])
        f = R.raw_polynomial(raw_of(Reducer(as_row(p)).modulo(R)).entries())
        roots = [[_lifted(image, *root, f, chi, R, digits) for root in each] for each in roots]
    parts = [[row_of(q, n, R.raw_matrix) * K for q, _ in each] for each in roots]
    solutions: list[Matrix[Element]] = []
    even, skipped = not any(p.coefficients()[1::2]), []
    for first in _small_sums(parts, modulus):
        if first in skipped:
            continue
        if len(solutions) >= p.degree:  # more than an irreducible χ allows
            return []
        images = R.raw_matrix(n, n, krylov(B, first.transpose(), n))
        lifter = Lifter(A.field, (n, n), SLACK_BITS)
        residues = K.solve(images) if inverse is None else inverse * images
        lifter.add(R.from_layers([residues.transpose()]))
        if (X := lifter.candidate()) is not None and p(X) == A:
            solutions += [X, -X] if even else [X]
            skipped += [-first] if even else []
    return solutions


def _roots(image: Image, minimal: list[list[Any]]) -> Iterator[list[tuple[Any, Any]]]:
    """Yield, for each factor g of χ, a pair (q, g) for each root in its residue field.

    The polynomial q is that root modulo g, and 0 modulo the other factors.
    """
    chi, polynomial = image.characteristic, Residues(image.prime).raw_polynomial
    for g, each in zip(image.factors, minimal, strict=True):
        others = chi // g
        unit = others.xgcd(g)[1]
        yield [(inverse_of(image.p, h, g, polynomial) * unit % g * others, g) for h in each]


def _inverse(K: Any, known: Any, R: Residues, digits: int) -> Any:
    """Return the inverse of K over R, by Newton's method from the `known` one modulo the prime."""
    W = R.raw_matrix(K.nrows(), K.ncols(), list(map(int, known.entries())))
    for _ in range((digits - 1).bit_length()):
        W = W + W - W * (K * W)
    return W


def _lifted(
    image: Image, q: Any, g: Any, p: Any, chi: Any, R: Residues, digits: int
) -> tuple[Any, Any]:
    """Lift a pair (q, g) of `_roots` from the prime to R; g stays as it is.

    Newton's method runs at once for the idempotent e of g, for w = e/p'(q), and for p(q) = x.
    """
    others = image.characteristic // g
    e, w = ((others * f).xgcd(g)[1] * others for f in (1, image.p.derivative().compose_mod(q, g)))
    e, w, q, x = (
        R.raw_polynomial(list(map(int, f))) for f in (e.coeffs(), w.coeffs(), q.coeffs(), (0, 1))
    )
    for _ in range((digits - 1).bit_length()):
        e = e * e % chi * (3 - 2 * e) % chi
        q = (q - w * (p.compose_mod(q, chi) - x)) % chi * e % chi
        w = w * (2 - w * p.derivative().compose_mod(q, chi) % chi) % chi * e % chi
    return q, g


def _small_sums(parts: Sequence[Sequence[Any]], modulus: int) -> Iterator[Any]:
    """Yield each sum of one row from each part whose first entries lift to small fractions."""
    width = min(parts[0][0].ncols(), _TESTED_ENTRIES)
    heads = [[([int(v[0, j]) for j in range(width)], v) for v in part] for part in parts]
    for choice in product(*heads):
        head = (sum(column) % modulus for column in zip(*(head for head, _ in choice), strict=True))
        if common_denominator(head, modulus, SLACK_BITS) is not None:
            yield reduce(add, (v for _, v in choice))
