"""Standard matrices and polynomials, and ways to build them from one another."""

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
    """Return the polynomial x."""
    return field.build_polynomial([field.zero, field.one])


def companion_matrix(g: Polynomial[E]) -> Matrix[E]:
    """Return the companion matrix of a monic g.

    It has ones just above the diagonal, and the negated coefficients of g in the last row.
    """
    K, k = g.field, g.degree
    entries = dict.fromkeys(((i, i + 1) for i in range(k - 1)), K.one)
    entries |= {(k - 1, j): -c for j, c in enumerate(g.coefficients()[:-1])}
    return K.build_sparse((k, k), entries)


def unit_vector(field: Field[E], n: int, i: int) -> Matrix[E]:
    """Return the column of length n with 1 in row i and zeros elsewhere."""
    return field.build_sparse((n, 1), {(i, 0): field.one})


def columns(A: Matrix[E], which: Sequence[int]) -> Matrix[E]:
    """Return the submatrix of these columns of A, in the order given."""
    return A.take(range(A.shape[0]), which)


def side_by_side(matrices: Iterable[Matrix[E]]) -> Matrix[E]:
    """Join one or more matrices of the same height, from left to right."""
    first, *rest = matrices
    return first.beside(*rest) if rest else first


def stacked(matrices: Iterable[Matrix[E]]) -> Matrix[E]:
    """Join one or more matrices of the same width, from top to bottom."""
    return side_by_side(M.transpose() for M in matrices).transpose()


def from_blocks(field: Field[E], n: int, placed: Iterable[tuple[int, int, Matrix[E]]]) -> Matrix[E]:
    """Return the n x n matrix with these blocks, and zeros elsewhere.

    Each item of `placed` is (row, column, block), and gives the block's top left corner.
    """
    entries = {
        (top + i, left + j): entry
        for top, left, block in placed
        for i, row in enumerate(block.rows())
        for j, entry in enumerate(row)
        if entry
    }
    return field.build_sparse((n, n), entries)


def direct_sum(blocks: Sequence[Matrix[E]]) -> Matrix[E]:
    """Return the block diagonal matrix of one or more square blocks."""
    if len(blocks) == 1:
        return blocks[0]
    placed, n = [], 0
    for block in blocks:
        placed.append((n, n, block))
        n += block.shape[0]
    return from_blocks(blocks[0].field, n, placed)


def block_toeplitz(pieces: Sequence[Matrix[E]], d: int) -> Matrix[E]:
    """Return the upper triangular block Toeplitz matrix with d block rows and d block columns.

    Its first block row starts with `pieces`, and continues with zeros.
    """
    k = pieces[0].shape[0]
    placed = [
        (i * k, (i + shift) * k, piece)
        for shift, piece in enumerate(pieces)
        for i in range(d - shift)
    ]
    return from_blocks(pieces[0].field, k * d, placed)


def compositional_inverse(p: Polynomial[E], modulus: Polynomial[E]) -> Polynomial[E]:
    """Return the q of least degree with q(p(x)) = x modulo the monic `modulus`.

    Raise `InconsistentError` if there is none.
    """
    K, n = p.field, modulus.degree
    times_x, one = companion_matrix(modulus).transpose(), unit_vector(K, n, 0)
    q = p(times_x).krylov(one, n).solve(times_x @ one)
    return K.build_polynomial(q.transpose().rows()[0])


def product(field: Field[E], factors: Iterable[Polynomial[E]]) -> Polynomial[E]:
    """Return the product of the polynomials, which is 1 if there are none."""
    first, *rest = [*factors] or [field.build_polynomial([field.one])]
    return reduce(mul, rest, first)


def as_row(f: Polynomial[E]) -> Matrix[E]:
    """Return the coefficients of f as a matrix of one row, the constant term first."""
    return f.field.build_matrix((1, f.degree + 1), f.coefficients())


def from_row(row: Matrix[E]) -> Polynomial[E]:
    """Return the polynomial whose coefficients are this row, the constant term first."""
    return row.field.build_polynomial(row.rows()[0])


def coordinate(M: Matrix[Scalar], k: int, QQ: Field[E]) -> Matrix[E]:
    """Return the rational matrix M_k in M = Σ M_k·θ^k, for M over the number field QQ(θ)."""
    values = (as_coordinates(M.field, e)[k : k + 1] for e in chain(*M.rows()))
    return QQ.build_matrix(M.shape, [QQ.rational(sum(value)) for value in values])


def generators_of(K: Field[E]) -> Matrix[E]:
    """Return the matrix of one row that holds 1, and the generators and parameters of K.

    A field that contains its entries contains K.
    """
    return K.build_matrix((1, len(K.generators()) + 1), [K.one, *K.generators()])


def random_polynomial(K: Field[E], terms: int, random: Random) -> Polynomial[E]:
    """Return a random polynomial of degree less than `terms`.

    The coefficients are uniform in a finite field, and small integers in any other.
    """
    p, k = K.spec.characteristic, K.spec.degree
    if not p:
        return K.build_polynomial([K.rational(random.randint(-4, 4)) for _ in range(terms)])
    digits = ([random.randrange(p) for _ in range(k)] for _ in range(terms))
    return K.build_polynomial([from_coordinates(K, each) for each in digits])


def is_scalar(M: Matrix[E]) -> bool:
    """Say whether the square matrix M is a multiple of the identity."""
    return M**0 * M[0, 0] == M


def adjugate(A: Matrix[E]) -> Matrix[E]:
    """Return the transposed matrix of cofactors. By Cayley-Hamilton it is a polynomial in A."""
    quotient = A.field.build_polynomial(A.charpoly().coefficients()[1:])
    return A.evaluate(quotient) * (1 if A.shape[0] % 2 else -1)


def kronecker(A: Matrix[E], B: Matrix[E]) -> Matrix[E]:
    """Return the Kronecker product A ⊗ B, whose blocks are the aᵢⱼ·B."""
    return stacked(side_by_side(B * a for a in row) for row in A.rows())
