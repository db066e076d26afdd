"""Matrices built from polynomials and from other matrices."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import chain
from operator import mul
from random import Random
from typing import TYPE_CHECKING

from polymateq._algebra.scalar import E, Scalar, as_coordinates, from_coordinates

if TYPE_CHECKING:
    from polymateq._algebra.field import Field
    from polymateq._algebra.matrix import Matrix
    from polymateq._algebra.polynomial import Polynomial


def variable(field: Field[E]) -> Polynomial[E]:
    return field.build_polynomial([field.zero, field.one])


def companion_matrix(g: Polynomial[E]) -> Matrix[E]:
    """Ones above the diagonal, and the negated coefficients of the monic g in the last row."""
    K, k = g.field, g.degree
    entries = dict.fromkeys(((i, i + 1) for i in range(k - 1)), K.one)
    entries |= {(k - 1, j): -c for j, c in enumerate(g.coefficients()[:-1])}
    return K.build_sparse((k, k), entries)


def unit_vector(field: Field[E], n: int, i: int) -> Matrix[E]:
    return field.build_sparse((n, 1), {(i, 0): field.one})


def columns(A: Matrix[E], which: Sequence[int]) -> Matrix[E]:
    return A.take(range(A.shape[0]), which)


def side_by_side(matrices: Iterable[Matrix[E]]) -> Matrix[E]:
    first, *rest = matrices
    return first.beside(*rest) if rest else first


def stacked(matrices: Iterable[Matrix[E]]) -> Matrix[E]:
    return side_by_side(M.transpose() for M in matrices).transpose()


def from_blocks(field: Field[E], n: int, placed: Iterable[tuple[int, int, Matrix[E]]]) -> Matrix[E]:
    """The n x n matrix with each block's first entry at its (row, column), and zeros elsewhere."""
    entries = {
        (top + i, left + j): entry
        for top, left, block in placed
        for i, row in enumerate(block.rows())
        for j, entry in enumerate(row)
        if entry
    }
    return field.build_sparse((n, n), entries)


def direct_sum(blocks: Sequence[Matrix[E]]) -> Matrix[E]:
    if len(blocks) == 1:
        return blocks[0]
    placed, n = [], 0
    for block in blocks:
        placed.append((n, n, block))
        n += block.shape[0]
    return from_blocks(blocks[0].field, n, placed)


def block_toeplitz(pieces: Sequence[Matrix[E]], d: int) -> Matrix[E]:
    """The d x d block upper triangular Toeplitz matrix whose first row starts with `pieces`."""
    k = pieces[0].shape[0]
    placed = [
        (i * k, (i + shift) * k, piece)
        for shift, piece in enumerate(pieces)
        for i in range(d - shift)
    ]
    return from_blocks(pieces[0].field, k * d, placed)


def compositional_inverse(p: Polynomial[E], modulus: Polynomial[E]) -> Polynomial[E]:
    """The q of least degree with q(p(x)) = x modulo the monic `modulus`.

    Raises `InconsistentError` if there is none.
    """
    K, n = p.field, modulus.degree
    times_x, one = companion_matrix(modulus).transpose(), unit_vector(K, n, 0)
    q = p(times_x).krylov(one, n).solve(times_x @ one)
    return K.build_polynomial(q.transpose().rows()[0])


def product(field: Field[E], factors: Iterable[Polynomial[E]]) -> Polynomial[E]:
    first, *rest = [*factors] or [field.build_polynomial([field.one])]
    return reduce(mul, rest, first)


def as_row(f: Polynomial[E]) -> Matrix[E]:
    return f.field.build_matrix((1, f.degree + 1), f.coefficients())


def from_row(row: Matrix[E]) -> Polynomial[E]:
    return row.field.build_polynomial(row.rows()[0])


def coordinate(M: Matrix[Scalar], k: int, QQ: Field[E]) -> Matrix[E]:
    """The coefficient of θ^k in a matrix over a number field."""
    values = (as_coordinates(M.field, e)[k : k + 1] for e in chain(*M.rows()))
    return QQ.build_matrix(M.shape, [QQ.rational(sum(value)) for value in values])


def generators_of(K: Field[E]) -> Matrix[E]:
    return K.build_matrix((1, len(K.generators()) + 1), [K.one, *K.generators()])


def random_polynomial(K: Field[E], terms: int, random: Random) -> Polynomial[E]:
    """Its coefficients are uniform in a finite field, and else small integers."""
    p, k = K.spec.characteristic, K.spec.degree
    if not p:
        return K.build_polynomial([K.rational(random.randint(-4, 4)) for _ in range(terms)])
    digits = ([random.randrange(p) for _ in range(k)] for _ in range(terms))
    return K.build_polynomial([from_coordinates(K, each) for each in digits])


def is_scalar(M: Matrix[E]) -> bool:
    return M**0 * M[0, 0] == M
